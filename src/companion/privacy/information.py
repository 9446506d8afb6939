"""How much an observation says about a secret."""

import math
from collections import defaultdict
from collections.abc import Mapping
from fractions import Fraction
from typing import TypeVar

Seen = TypeVar("Seen")
Secret = TypeVar("Secret")


def dependence(joint: Mapping[Seen, Mapping[Secret, Fraction]]) -> tuple[float, Fraction]:
    """Measure a joint distribution, given as joint[observation][secret].

    Returns the mutual information in bits, and the largest total variation distance between
    the observation's law given one secret and its overall law.
    """
    prior: dict[Secret, Fraction] = defaultdict(Fraction)
    for row in joint.values():
        for secret, p in row.items():
            prior[secret] += p
    # The distance is P(A | secret) - P(A), for the set A of observations that the secret favours.
    # The prior may be a very long fraction, so no fraction that holds it is reduced in the loop.
    favoured, favoured_jointly = dict.fromkeys(prior, Fraction()), dict.fromkeys(prior, Fraction())
    nats = []
    for row in joint.values():
        p_seen = sum(row.values(), Fraction())
        for secret, p_secret in prior.items():
            p_both = row.get(secret, Fraction())
            both = p_both.numerator * p_seen.denominator * p_secret.denominator
            apart = p_both.denominator * p_seen.numerator * p_secret.numerator
            if both > apart:
                favoured[secret] += p_seen
                favoured_jointly[secret] += p_both
            if both != apart:
                product = float(p_secret) * float(p_seen)
                nats.append(_divergence(float(p_both), product, both, apart))
    distance = max(favoured_jointly[secret] / p - favoured[secret] for secret, p in prior.items())
    return math.fsum(nats) / math.log(2), distance


def _divergence(p: float, q: float, both: int, apart: int) -> float:
    """p ln(p/q) - p + q, for p/q = both/apart. Never negative, so a small leak does not cancel."""
    if abs(both - apart) * 10_000 < apart:
        x = (both - apart) / apart
        return q * x * x * (1 / 2 - x / 6 + x * x / 12)
    return p * math.log(p / q) - p + q if p and q else q
