"""Sums over all M-subsets in exact fractions, by listing the subsets."""

import math
from collections import Counter
from fractions import Fraction
from itertools import combinations
from typing import Any

import numpy as np
from numpy.typing import NDArray

from companion.checks import TooLarge, format_count

MAX_SUBSETS = 200_000
MAX_BITS = 2_000_000  # reducing a fraction this long takes a few seconds
_REMEDY = "Leave out exact=True: floats agree with fractions to 1e-11."


def check_size(lam: NDArray[Any], M: int) -> None:
    """Refuse a descending profile whose subsets are too many or whose fractions are too long."""
    K = len(lam)
    integers, _ = _as_integers(lam)
    largest, smallest = sum(integers[: K - M]), sum(integers[M:])
    distinct = min(math.comb(K, M), largest - smallest + 1)
    # There are K fractions to reduce, each in a time quadratic in its length.
    _check_bits(distinct * largest.bit_length(), MAX_BITS // math.isqrt(K))


def check_count(K: int, M: int) -> None:
    """Refuse more subsets than exact mode lists."""
    if (count := math.comb(K, M)) > MAX_SUBSETS:
        raise TooLarge(
            f"Exact mode would list {format_count(count)} subsets for K={K}, M={M}; "
            f"its limit is {format_count(MAX_SUBSETS)}. {_REMEDY}"
        )


def add(terms: NDArray[Any]) -> Fraction:
    """Sum fractions, unless their common denominator would be too long to work with."""
    _check_bits(sum(d.bit_length() for d in {term.denominator for term in terms}), MAX_BITS)
    return sum(terms, Fraction(0))


def subset_sums(lam: NDArray[Any], M: int) -> tuple[NDArray[Any], NDArray[Any]]:
    """The exact twin of `quadrature.subset_sums`, for one profile."""
    K = len(lam)
    integers, scale = _as_integers(lam)
    total = sum(integers)
    # List whichever is shorter, the subsets or their complements.
    inside = 2 * M <= K
    holding: list[Counter[int]] = [Counter() for _ in range(K)]
    ending: list[Counter[int]] = [Counter() for _ in range(K)]
    for listed in combinations(range(K), M if inside else K - M):
        weight = sum(integers[i] for i in listed)
        outside = total - weight if inside else weight
        for i in listed:
            holding[i][outside] += 1
        last = listed[-1] if inside else next(i for i in reversed(range(K)) if i not in listed)
        ending[last][outside] += 1

    denominators = set().union(*ending)
    common = math.lcm(*denominators)
    share = {d: common // d for d in denominators}
    held, ended = (
        np.array([sum(share[d] * n for d, n in tally.items()) for tally in tallies], dtype=object)
        for tallies in (holding, ending)
    )
    unit = scale / common
    return (ended.sum() - held if inside else held) * unit, (ended.cumsum() - ended) * unit


def _as_integers(lam: NDArray[Any]) -> tuple[list[int], Fraction]:
    """The profile in lowest whole numbers, and the factor that made it so."""
    scale = Fraction(math.lcm(*(x.denominator for x in lam)), math.gcd(*(x.numerator for x in lam)))
    return [int(x * scale) for x in lam], scale


def _check_bits(bits: int, limit: int) -> None:
    if bits > limit:
        raise TooLarge(
            f"Exact mode would need fractions of up to {format_count(bits)} bits for this profile; "
            f"its limit here is {format_count(limit)}. {_REMEDY}"
        )
