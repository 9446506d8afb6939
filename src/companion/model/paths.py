"""Sums over all M-subsets in floats, in K M steps for each node. It suits a small K or M.

The method is set out in the book's page "How the numbers are computed".
"""

import math

import numpy as np

from companion.model.arithmetic import CACHED_FLOATS, Floats, running_sum
from companion.model.quadrature import reciprocal_rule


def suits(K: int, M: int) -> bool:
    """Whether the steps are few, and a float can count the subsets."""
    return K * M <= 10**7 and math.comb(K, M) <= 10**300


def subset_means(lam: Floats, M: int) -> tuple[Floats, Floats]:
    """Sum 1/(weight outside T) over the M-subsets T that avoid w, and over those before w.

    `lam` holds one profile, or one in each row, in descending order. Both results have its shape,
    and are divided by C(K-1,M).
    """
    rows = lam.reshape(-1, lam.shape[-1])
    n = rows.shape[1] - M
    least = rows[:, M:].sum(axis=1, keepdims=True)
    nodes, weights = reciprocal_rule(float((rows[:, :n].sum(axis=1, keepdims=True) / least).max()))
    avoiding, before = np.zeros_like(rows), np.zeros_like(rows)

    # A subset is a path: its k-th member is message k + j, and j never falls as k grows.
    # Against the top M messages, that member costs exp(-t (lam[k] - lam[k + j])) <= 1,
    # so nothing overflows and nothing is subtracted from a sum.
    together = min(len(nodes), max(1, CACHED_FLOATS // (len(rows) * n)))
    work = np.empty((2, M + 1, together, len(rows), n + 1))
    for first in range(0, len(nodes), together):
        t = nodes[first : first + together, None, None] / least
        cost, tails = work[:, :, : len(t)]
        tails[M] = weights[first : first + together, None, None] / least
        _fill_costs(cost[:M], t, rows)
        for k in reversed(range(M)):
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
    count = float(math.comb(rows.shape[1] - 1, M))
    avoiding /= count
    before /= count
    return avoiding.reshape(lam.shape), before.reshape(lam.shape)


def _fill_costs(costs: Floats, t: Floats, rows: Floats) -> None:
    """Set costs[k, ..., j] to exp(-t (lam[k] - lam[k + j]))."""
    width = costs.shape[-1]
    if len(costs) * (t * rows[:, 0, None]).max() < 100:  # ratios of one exponential lose little
        grown = t * rows
        np.exp(grown, out=grown)
        for k, cost in enumerate(costs):
            np.multiply(grown[..., k : k + width], 1 / grown[..., k : k + 1], out=cost)
    else:
        for k, cost in enumerate(costs):
            np.exp(t * (rows[:, k : k + width] - rows[:, k : k + 1]), out=cost)


def _over_nodes(terms: Floats) -> Floats:
    total: Floats = terms[0] if len(terms) == 1 else terms.sum(axis=0)
    return total
