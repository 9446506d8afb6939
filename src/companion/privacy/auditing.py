"""The audit: what a server can learn from any scheme, by listing every case."""

import math
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import partial
from itertools import islice

from companion.checks import TooLarge, format_count, quote
from companion.model.problem import Problem
from companion.privacy.information import dependence
from companion.privacy.replay import paths
from companion.privacy.scheme import Scheme
from companion.protocol import coding
from companion.protocol.query import Query

MAX_CASES = 500_000
TOLERANCE = 1e-9
_SKIMMED = 200


@dataclass(frozen=True, repr=False)
class Audit:
    """The result of `audit`.

    Attributes:
        prior: P(W = w) for each message number w.
        p_query: P(Q = q) for each query that can occur.
        leak_bits: The mutual information I(W; Q). It is 0.0 if the two are independent.
        residual: The largest total variation distance between P(Q | W = w) and P(Q).
        exact: Whether all the scheme's probabilities were exact numbers, not floats.
        decodable: Whether every user can decode from every query that they may draw.
        download: The expected download, in messages.
        cases: The number of paths (W, S, choices) that were run.
    """

    prior: Mapping[int, Fraction]
    p_query: Mapping[Query, Fraction]
    leak_bits: float
    residual: Fraction
    exact: bool
    decodable: bool
    download: Fraction
    cases: int
    _joint: Mapping[Query, Mapping[int, Fraction]]

    @property
    def private(self) -> bool:
        """Whether the residual is zero or, for a scheme that works in floats, below 1e-9."""
        return self.residual <= (0 if self.exact else TOLERANCE)

    def posterior(self, query: Query) -> dict[int, Fraction]:
        """P(W = w | Q = query) for each message number w."""
        if query not in self.p_query:
            raise ValueError(f"The scheme never sends {quote(str(query))}. Pick one from p_query.")
        return {w: self._joint[query].get(w, 0) / self.p_query[query] for w in self.prior}

    def __repr__(self) -> str:
        return (
            f"Audit(private={self.private}, leak_bits={self.leak_bits:.3g}, "
            f"decodable={self.decodable}, download={float(self.download):.6g}, cases={self.cases})"
        )


def audit(scheme: Scheme, problem: Problem | None = None) -> Audit:
    """Run `scheme.query` for every (W, S) and every outcome of its random choices.

    The arithmetic is exact: a float that the scheme uses counts as the fraction that it is.
    More than 500,000 cases are refused.

    Args:
        scheme: Any scheme, a reader's own included.
        problem: The model that users really follow, if not the one the scheme was built for.

    Examples:
        >>> from companion import RCS, PartitionAndCode
        >>> problem = Problem([2, 1, 1, 1, 1, 1], M=1, exact=True)
        >>> audit(RCS(problem)).private, audit(PartitionAndCode(problem)).private
        (True, False)
    """
    if not isinstance(scheme, Scheme):
        raise ValueError(f"audit takes a scheme, such as RCS(problem), got {quote(scheme)}.")
    problem = problem or scheme.problem
    if (problem.K, problem.M) != (scheme.problem.K, scheme.problem.M):
        raise ValueError(f"The scheme is for {scheme.problem}. Give a problem of that K and M.")
    check_size(scheme)
    try:
        model = problem if problem.exact else Problem(problem.popularity, problem.M, exact=True)
    except TooLarge:
        raise TooLarge(
            f"The audit's fractions would be too long for this profile with K={problem.K}, "
            f"M={problem.M}. Audit a smaller problem, or round the popularities to small integers."
        ) from None

    joint: dict[Query, dict[int, Fraction]] = defaultdict(lambda: defaultdict(Fraction))
    exact, decodable, cases = True, True, 0
    for w, side in model.pairs():
        weight = Fraction(model.p_joint(w, side))
        draw = partial(scheme.query, w, side)
        if next(paths(draw))[0] != next(paths(draw))[0]:
            raise ValueError(
                f"{scheme!r} gave two different queries for the same choices. Make every random "
                "choice through the `chance` argument of draw()."
            )
        for query, run in paths(draw):
            joint[query][w] += weight * run.probability
            exact &= run.exact
            decodable &= coding.needed(query, w, side) is not None
            cases += 1
            _check_cases(cases, "more than", problem)

    prior = {w: Fraction(model.p_demand(w)) for w in range(1, model.K + 1)}
    p_query = {query: sum(row.values(), Fraction()) for query, row in joint.items()}
    download = sum((p * query.download for query, p in p_query.items()), Fraction())
    leak, residual = dependence(joint)
    return Audit(prior, p_query, leak, residual, exact, decodable, download, cases, dict(joint))


def check_size(scheme: Scheme, limit: int = MAX_CASES) -> None:
    """Refuse at once if the first user's paths, times the number of users, pass the limit."""
    problem = scheme.problem
    users = problem.K * math.comb(problem.K - 1, problem.M)
    _check_cases(users, "at least", problem, limit)
    runs = paths(partial(scheme.query, *next(problem.pairs())), skim=True)
    each = sum(run.stands_for for _, run in islice(runs, _SKIMMED))
    _check_cases(users * each, "about", problem, limit)


def _check_cases(cases: int, how: str, problem: Problem, limit: int = MAX_CASES) -> None:
    if cases > limit:
        raise TooLarge(
            f"The audit would run {how} {format_count(cases)} cases for K={problem.K}, M={problem.M}; "
            f"its limit is {format_count(limit)}. Audit a smaller problem, such as K <= 9."
        )
