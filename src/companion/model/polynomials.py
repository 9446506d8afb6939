"""Products of many polynomials, cut after a number of terms. Nothing is subtracted.

Axis 0 of an array holds the coefficients, lowest first. Axis 1 runs over the factors of one
product, and any further axes over separate products. Factors are multiplied in pairs, as a tree.
"""

import numpy as np

from companion.model.arithmetic import Floats


def product(factors: Floats, terms: int) -> Floats:
    """The product of all the factors. The result has no axis 1."""
    while factors.shape[1] > 1:
        factors = _multiply(*_pairs(factors), terms)
    return factors[:, 0]


def without_each(factors: Floats, start: Floats, terms: int, only_earlier: bool) -> Floats:
    """For each factor, `start` times all the other factors.

    With `only_earlier`, the factors after it give only their constant terms.
    """
    count = factors.shape[1]
    if count == 1:
        return start[:, None]
    left, right = _pairs(factors)
    outside = without_each(_multiply(left, right, terms), start, terms, only_earlier)
    siblings = np.stack([right, left])
    if only_earlier:
        siblings[0, 1:] = 0
    result = np.empty((terms, 2 * left.shape[1], *factors.shape[2:]))
    for side, sibling in enumerate(siblings):
        result[:, side::2] = _multiply(outside, sibling, terms)
    return result[:, :count]


def one(terms: int, shape: tuple[int, ...]) -> Floats:
    """An array of the polynomial 1."""
    ones = np.zeros((terms, *shape))
    ones[0] = 1
    return ones


def _pairs(factors: Floats) -> tuple[Floats, Floats]:
    if factors.shape[1] % 2:
        factors = np.concatenate([factors, one(len(factors), (1, *factors.shape[2:]))], axis=1)
    return np.ascontiguousarray(factors[:, 0::2]), np.ascontiguousarray(factors[:, 1::2])


def _multiply(long: Floats, short: Floats, terms: int) -> Floats:
    result = np.zeros((min(len(long) + len(short) - 1, terms), *long.shape[1:]))
    for power, coefficient in enumerate(short[:terms]):
        result[power : power + len(long)] += coefficient * long[: len(result) - power]
    return result
