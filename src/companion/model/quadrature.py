"""Nodes and weights for integrals over t > 0 of decaying exponentials."""

import math
from collections.abc import Iterator
from functools import cache

import numpy as np
from numpy.polynomial.laguerre import laggauss

from companion.model.arithmetic import Floats

_MOST_LAGUERRE_NODES = 24
_laguerre_roots = cache(laggauss)


def reciprocal_rule(span: float) -> tuple[Floats, Floats]:
    """Nodes t and weights a such that 1/x = sum of a exp(-t (x - 1)) for 1 <= x <= span."""
    ends = np.array([1.0, span])  # Gauss-Laguerre errs most at the ends of the range
    for t, a in _laguerre_rules(span):
        if np.abs(ends * (np.exp(-np.outer(ends, t)) @ a) - 1).max() < 2e-14:
            break
    else:
        t, a = _trapezoid_rule(span, step=0.25, end=40)
    return t, a * np.exp(-t)


def moment_rule(span: float, shares: Floats, tolerance: float) -> tuple[Floats, Floats]:
    """Nodes t and weights a such that k!/x^(k+1) = sum of a t^k exp(-t x) for 1 <= x <= span.

    The relative errors for k = 1, 2, ..., each times its share, sum to less than the tolerance.
    """
    k = np.arange(1, len(shares) + 1)
    if len(shares) < 2 * _MOST_LAGUERRE_NODES:
        x = np.geomspace(1, span, 5)[:, None]
        for t, a in _laguerre_rules(span):
            moments = a * x * np.exp(k[:, None, None] * np.log(t * x) - t * x)
            errors = moments.sum(axis=-1) / k.cumprod(dtype=float)[:, None] - 1
            if shares @ np.abs(errors).max(axis=-1) < tolerance:
                return t, a
    step = 0.25
    while shares @ _trapezoid_errors(step, len(shares)) > tolerance:
        step *= 0.95
    return _trapezoid_rule(span, step, end=40 + len(shares) + 9 * math.sqrt(len(shares)))


def _laguerre_rules(span: float) -> Iterator[tuple[Floats, Floats]]:
    """Gauss-Laguerre rules of more and more nodes, exact at the middle of the range."""
    centre = math.sqrt(span)
    for count in range(1, _MOST_LAGUERRE_NODES + 1):
        roots, weights = _laguerre_roots(count)
        yield roots / centre, weights / centre * np.exp(roots)


def _trapezoid_rule(span: float, step: float, end: float) -> tuple[Floats, Floats]:
    """Equal steps in u, where t = exp(u - exp(-u))/span, until t passes `end`."""
    u = step * np.arange(math.floor(-3.75 / step), math.log(end * span) / step + 2)
    t = np.exp(u - np.exp(-u)) / span
    return t, step * t * (1 + np.exp(-u))


def _trapezoid_errors(step: float, count: int) -> Floats:
    """The rule's relative error on t^k exp(-t), k = 1..count: 2 |Gamma(k+1 + 2 pi i/step)| / k!."""
    y = 2 * math.pi / step
    growth = np.log1p((y / np.arange(1, count + 1)) ** 2).cumsum()
    errors: Floats = 2 * np.exp((math.log(2 * math.pi * y) - math.pi * y + growth) / 2)
    return errors
