"""Choosing among the schemes."""

from collections.abc import Callable
from contextlib import suppress

from companion.checks import TooLarge
from companion.model.arithmetic import Number
from companion.model.bounds import download_lower_bound
from companion.model.problem import Problem, check_problem
from companion.privacy.scheme import Scheme
from companion.schemes.cascade import Cascade
from companion.schemes.nested import Nested
from companion.schemes.optimised import Optimised
from companion.schemes.rcs import RCS
from companion.schemes.sieve import Sieve


def best_scheme(problem: Problem) -> Scheme:
    """The cheapest of `RCS`, `Nested`, `Sieve`, `Cascade` and `Optimised`.

    A tie goes to the earlier one, and one that is past its limits is left out. `Optimised`, private
    only to a tolerance, is chosen only if it saves more than 1e-9 of a message.

    Examples:
        >>> best_scheme(Problem([2, 1, 1, 1, 1, 1], M=1, exact=True))
        RCS(<Problem K=6, M=1, exact>)
    """
    check_problem(problem, "best_scheme")
    best: Scheme = RCS(problem)
    rounding = 0 if problem.exact else 1e-13 * problem.K
    bound: Number = problem.N
    with suppress(TooLarge):
        bound = download_lower_bound(problem)
    kinds: list[Callable[[Problem], Scheme]] = [Nested]
    if problem.M > 1:  # for M = 1 the sieve never beats RCS
        kinds += [Sieve, Cascade]  # Cascade wins only where the sieve is past its limits
    for kind in [*kinds, Optimised]:
        to_beat = best.download - (1e-9 if kind is Optimised else rounding)
        with suppress(TooLarge):
            if bound < to_beat and (scheme := kind(problem)).download < to_beat:
                best = scheme
    return best
