"""What a private scheme still reveals, by enumeration on a small problem."""

from collections import defaultdict
from collections.abc import Callable
from fractions import Fraction
from functools import partial
from itertools import product
from typing import Any

from companion.privacy.information import dependence
from companion.privacy.replay import paths
from companion.privacy.scheme import Scheme
from companion.protocol.query import Query
from companion.study.paper import all_users


def leak_bits(
    scheme: Scheme,
    about_side: bool = False,
    repeats: int = 1,
    side_weight: Callable[[frozenset[int]], Any] = lambda side: 1,
) -> float:
    """The mutual information between W (or S) and the queries of one user.

    Args:
        scheme: A scheme on a small exact problem.
        about_side: Measure S, not W.
        repeats: How often the user draws a query for the same (W, S).
        side_weight: The relative chance of each side set, if S is not uniform.
    """
    problem = scheme.problem
    weights = {u: problem.p_joint(*u) * side_weight(u[1]) for u in all_users(problem)}
    total = sum(weights.values())
    joint: dict[tuple[Query, ...], dict[Any, Fraction]] = defaultdict(lambda: defaultdict(Fraction))
    for (w, side), weight in weights.items():
        for runs in product(paths(partial(scheme.query, w, side)), repeat=repeats):
            p = Fraction(weight / total)
            for _, run in runs:
                p *= run.probability
            joint[tuple(query for query, _ in runs)][side if about_side else w] += p
    return dependence(joint)[0]
