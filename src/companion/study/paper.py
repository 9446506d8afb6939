"""The paper's formulas as it writes them, to be held against the package's shorter forms."""

import math
from collections.abc import Iterable

from companion.checks import TooLarge, format_count
from companion.limits import MAX_USERS_LISTED
from companion.model.arithmetic import Number
from companion.model.problem import Problem
from companion.privacy.enumeration import User


def in_theorem(K: int, M: int) -> bool:
    """Whether M+1 divides K and is below its square root, as Theorem 1 asks."""
    return K % (M + 1) == 0 and (M + 1) ** 2 < K


def all_users(problem: Problem) -> list[User]:
    """Every pair (w, S), if they are few enough to list."""
    if (count := problem.K * math.comb(problem.K - 1, problem.M)) > MAX_USERS_LISTED:
        raise TooLarge(
            f"There are {format_count(count)} pairs (W, S) to list; the limit is "
            f"{format_count(MAX_USERS_LISTED)}. Use a smaller K or M."
        )
    return list(problem.pairs())


def last_users(problem: Problem) -> list[User]:
    """The M+1 pairs (w, S) inside the M+1 least popular messages."""
    last = frozenset(problem.ranking[-problem.M - 1 :].tolist())
    return [(w, last - {w}) for w in sorted(last)]


def first_user(problem: Problem) -> User:
    """The paper's reference pair: the most popular message, and the next M as side messages."""
    w, *side = problem.ranking[: problem.M + 1].tolist()
    return w, frozenset(side)


def p_side(problem: Problem, user: User) -> Number:
    """P(S | W), as the ratio of equations (3) and (4)."""
    return problem.p_joint(*user) / problem.p_demand(user[0])


def first_gamma(problem: Problem, users: Iterable[User]) -> Number:
    """Equation (8) over `last_users`, or equation (17) over `all_users`."""
    reference = p_side(problem, first_user(problem))
    return min(reference, *(p_side(problem, user) for user in users)) / reference


def theorem_rate(problem: Problem) -> Number:
    """Equation (7), with ceil(K/(M+1)) for K/(M+1)."""
    K, M, N = problem.K, problem.M, problem.N
    share = p_side(problem, first_user(problem)) * math.comb(K - 1, M)
    return 1 / (K - M - (K - M - N) * first_gamma(problem, last_users(problem)) * share)


def direct_rate(problem: Problem) -> Number:
    """Equation (15): the download averaged over every user, with the coins of equation (11)."""
    K, M, N = problem.K, problem.M, problem.N
    users = all_users(problem)
    level = first_gamma(problem, users) * p_side(problem, first_user(problem))
    coins = ((user, level / p_side(problem, user)) for user in users)
    return 1 / sum(problem.p_joint(*user) * (g * N + (1 - g) * (K - M)) for user, g in coins)
