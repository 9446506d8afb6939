"""How much an observation says about a secret."""

import math
from collections import defaultdict
from collections.abc import Mapping
from fractions import Fraction
from typing import Any


def dependence(joint: Mapping[Any, Mapping[Any, Fraction]]) -> tuple[float, Fraction]:
    """Measure a joint distribution, given as joint[observation][secret].

    Returns the mutual information in bits, and the largest total variation distance between
    the observation's law given one secret and its overall law.
    """
    prior: dict[Any, Fraction] = defaultdict(Fraction)
    for row in joint.values():
        for secret, p in row.items():
            prior[secret] += p
    distance = dict.fromkeys(prior, Fraction())
    nats = 0.0
    for row in joint.values():
        p = sum(row.values(), Fraction())
        for secret, p_secret in prior.items():
            if gap := row.get(secret, 0) / p_secret - p:
                distance[secret] += abs(gap) / 2
                nats += float(p_secret * p) * _divergence(gap / p)
    return nats / math.log(2), max(distance.values())


def _divergence(excess: Fraction) -> float:
    """r ln r - r + 1 at r = 1 + excess. Never negative, so a small leak does not cancel."""
    x, r = float(excess), float(1 + excess)
    if abs(x) < 1e-4:
        return x * x * (1 / 2 - x / 6 + x * x / 12)
    return r * math.log(r) - x if r else 1.0
