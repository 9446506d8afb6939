"""How each user of a small problem divides P(S|w) among the queries of RCS or Nested."""

import math
from itertools import combinations, pairwise

from companion.checks import TooLarge, format_count
from companion.limits import MAX_USERS_DRAWN
from companion.model.problem import Problem


def budgets(problem: Problem, nested: bool = False) -> dict[int, list[dict[str, float]]]:
    """For each demand, what each of its side sets spends, the most popular side set first.

    The options are "partition" (of all K messages), "level" (of fewer, the user's among them),
    "earlier level" (one that ends before the demand) and "mds". RCS has no levels.
    """
    K, M, ranking = problem.K, problem.M, problem.ranking.tolist()
    if (count := K * math.comb(K - 1, M)) > MAX_USERS_DRAWN:
        raise TooLarge(
            f"There are {format_count(count)} pairs (W, S) to draw; the limit is "
            f"{MAX_USERS_DRAWN}. Use a smaller K or M."
        )
    users = [  # the demand, the number of top messages that hold the user, and P(S|w)
        (w, 1 + max(map(ranking.index, (w, *side))), float(problem.p_side(w, side)))
        for w in ranking
        for side in combinations([i for i in ranking if i != w], M)
    ]
    levels = [*range(M + 1, K, M + 1), K] if nested else [K]
    floor = {h: min(p for _, reach, p in users if reach <= h) for h in levels}
    share = {h: math.comb(h - 1, M) * (floor[h] - floor[above]) for h, above in pairwise(levels)}
    p_mds = max(1 - math.comb(K - 1, M) * floor[K] - sum(share.values()), 0)

    groups: dict[int, list[dict[str, float]]] = {w: [] for w in ranking}
    for w, reach, p in users:
        inside = floor[min(h for h in levels if h >= reach)]
        p_earlier = sum(chance for h, chance in share.items() if h <= ranking.index(w))
        earlier = (p - inside) * p_earlier / (p_earlier + p_mds) if p_earlier else 0
        spent = {"partition": floor[K], "level": inside - floor[K], "earlier level": earlier}
        groups[w].append(spent | {"mds": p - inside - earlier})
    return groups
