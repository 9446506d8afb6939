"""Choosing among the schemes."""

from companion.model.bounds import download_lower_bound
from companion.model.problem import Problem
from companion.privacy.scheme import Scheme
from companion.schemes.cascade import Cascade
from companion.schemes.nested import Nested
from companion.schemes.optimised import MAX_K, Optimised
from companion.schemes.rcs import RCS


def best_scheme(problem: Problem) -> Scheme:
    """The cheapest of `RCS`, `Nested`, `Cascade` and `Optimised` that applies to the problem.

    A tie goes to the earlier one. `Optimised`, private only to a tolerance, is chosen only if it
    saves more than 1e-9 of a message.

    Examples:
        >>> best_scheme(Problem([2, 1, 1, 1, 1, 1], M=1, exact=True))
        RCS(<Problem K=6, M=1, exact>)
    """
    best: Scheme = RCS(problem)
    rounding = 0 if problem.exact else 1e-13 * problem.K
    for scheme in [Nested(problem), *([Cascade(problem)] if problem.M > 1 else [])]:
        if scheme.download < best.download - rounding:
            best = scheme
    if problem.K <= MAX_K and best.download > download_lower_bound(problem) + 1e-9:
        optimised = Optimised(problem)
        if optimised.download < best.download - 1e-9:
            best = optimised
    return best
