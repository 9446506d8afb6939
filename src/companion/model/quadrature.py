"""Sums over all M-subsets in floating point, without listing a subset.

The method is set out in the book's page "How the numbers are computed".
"""

from functools import cache
from typing import Any

import numpy as np
from numpy.polynomial.laguerre import laggauss
from numpy.typing import NDArray

Floats = NDArray[np.float64]

_BLOCK = 8192
_TOLERANCE = 2e-14
_MOST_LAGUERRE_NODES = 24
_laguerre = cache(laggauss)


def running_sum(values: NDArray[Any], out: NDArray[Any] | None = None) -> NDArray[Any]:
    """`cumsum` along the last axis, in blocks: a million equal terms would drift by 1e-11."""
    out = np.empty_like(values) if out is None else out
    for start in range(0, values.shape[-1], _BLOCK):
        block = out[..., start : start + _BLOCK]
        np.add.accumulate(values[..., start : start + _BLOCK], axis=-1, out=block)
        if start:
            block += out[..., start - 1 : start]
    return out


def rule(span: float) -> tuple[Floats, Floats]:
    """Nodes t and weights a such that 1/x = sum of a exp(-t (x - 1)) for 1 <= x <= span."""
    centre = np.sqrt(span)
    ends = np.array([1.0, span])
    for count in range(1, _MOST_LAGUERRE_NODES + 1):
        roots, weights = _laguerre(count)
        t = roots / centre
        a = weights / centre * np.exp(roots - t)
        # Gauss-Laguerre errs most at the ends of the range.
        if np.abs(ends * (np.exp(-np.outer(ends - 1, t)) @ a) - 1).max() < _TOLERANCE:
            return t, a
    step = 0.25
    u = np.arange(-3.75, np.log(40 * span) + 2 * step, step)
    t = np.exp(u - np.exp(-u)) / span
    return t, step * t * (1 + np.exp(-u)) * np.exp(-t)


def subset_sums(lam: Floats, M: int) -> tuple[Floats, Floats]:
    """Sum 1/(weight outside T) over the M-subsets T that avoid w, and over those before w.

    `lam` holds one profile, or one in each row, in descending order. Both results have its shape.
    """
    rows = lam.reshape(-1, lam.shape[-1])
    n = rows.shape[1] - M
    least = rows[:, M:].sum(axis=1, keepdims=True)
    nodes, weights = rule(float((rows[:, :n].sum(axis=1, keepdims=True) / least).max()))
    avoiding, before = np.zeros_like(rows), np.zeros_like(rows)

    # A subset is a path: its k-th member is message k + j, and j never falls as k grows.
    # Against the top M messages, that member costs exp(-t (lam[k] - lam[k + j])) <= 1,
    # so nothing overflows and nothing is subtracted from a sum.
    together = min(len(nodes), max(1, _BLOCK // (len(rows) * n)))
    work = np.empty((2, M + 1, together, len(rows), n + 1))
    for first in range(0, len(nodes), together):
        t = nodes[first : first + together, None, None] / least
        cost, tails = work[:, :, : len(t)]
        tails[M] = weights[first : first + together, None, None] / least
        for k in reversed(range(M)):
            np.subtract(rows[:, k : k + n + 1], rows[:, k : k + 1], out=cost[k])
            cost[k] *= t
            np.exp(cost[k], out=cost[k])
            np.multiply(cost[k], tails[k + 1], out=tails[k])
            running_sum(tails[k, ..., ::-1], out=tails[k, ..., ::-1])
        avoiding[:, :n] += _over_nodes(tails[0, ..., 1:])
        for k in range(M):
            heads = cost[k]
            if k:
                heads *= cost[k - 1]
            running_sum(heads, out=heads)
            tails[k + 1, ..., 1:] *= heads[..., :n]
            paths = _over_nodes(tails[k + 1, ..., 1:])
            avoiding[:, k + 1 : k + 1 + n] += paths
        before[:, M:] += paths
    return avoiding.reshape(lam.shape), before.reshape(lam.shape)


def _over_nodes(terms: Floats) -> Any:
    return terms[0] if len(terms) == 1 else terms.sum(axis=0)
