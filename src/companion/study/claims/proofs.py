"""Sections IV and V: each step of the paper's proofs, run on small cases in fractions."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from fractions import Fraction

from companion.model.arithmetic import Number
from companion.model.problem import Problem
from companion.privacy.auditing import Audit, audit
from companion.protocol.query import Query
from companion.schemes.rcs import MDS, RCS
from companion.study import converse, paper
from companion.study.claims.claim import Claim

Case = tuple[Sequence[int], int]  # a profile and M
Verdicts = dict[tuple[str, str], bool]  # by the claim's text and place

CASES: Sequence[Case] = (
    ([81, 68, 54, 38, 27, 18], 1),
    ([1, 8, 2, 5, 3, 2, 1, 1], 1),
    ([9, 7, 5, 4, 3, 3, 2, 2, 1, 1, 1, 1], 2),
    # Outside Theorem 1's range:
    ([5, 3, 2, 1, 1], 1),
    ([5, 3, 2, 1, 1, 1], 2),
    ([8, 4, 2, 1, 1, 1, 1], 2),
)


class _RememberingRCS(RCS):
    """RCS, with each user's coin worked out once, not on each of hundreds of paths."""

    def __init__(self, problem: Problem) -> None:
        super().__init__(problem)
        self._coins = {user: RCS.gamma(self, *user) for user in problem.pairs()}

    def gamma(self, w: int, side: Iterable[int]) -> Number:
        return self._coins[w, frozenset(side)]


def theorem(cases: Iterable[Case] = CASES) -> list[Claim]:
    """The lemmas and Theorem 1 on the cases in its range, and Remark 1 on the others."""
    found: dict[tuple[str, str], list[bool]] = defaultdict(list)
    for popularity, M in cases:
        problem = Problem(popularity, M, exact=True)
        rcs = _RememberingRCS(problem)
        report = audit(rcs)
        if paper.in_theorem(problem.K, M):
            verdicts = _converse(problem, report) | _achievability(rcs, report)
        else:
            verdicts = _remark_1(problem, report)
        for key, holds in verdicts.items():
            found[key].append(holds)
    return [
        Claim(text, "always", f"{sum(holds)} of {len(holds)} cases", all(holds), place)
        for (text, place), holds in found.items()
    ]


def _converse(problem: Problem, report: Audit) -> Verdicts:
    K, M = problem.K, problem.M
    sent = {converse.shape(query): query for query in report.p_query}.values()
    allowed = converse.admissible(K, M)
    return {
        (
            "Lemma 1: every message can be decoded from each query of RCS",
            "03_converse#every-card-can-be-unlocked",
        ): all(converse.meets_lemma_1(query, M) for query in sent),
        (
            "Lemma 2: each step uses up a message",
            "03_converse#each-new-card-uses-up-the-answer",
        ): bool(allowed) and all(_meets_lemma_2(query, M) for query in allowed),
        ("Theorem 1: any answer below K/(M+1) fails Lemma 1", "03_converse#the-bound"): (
            _least_answer(allowed) == Fraction(K, M + 1) == 1 / problem.rate_upper_bound
        ),
    }


def _achievability(rcs: RCS, report: Audit) -> Verdicts:
    problem = rcs.problem
    K, M, users = problem.K, problem.M, paper.all_users(problem)
    first_gamma = paper.first_gamma(problem, paper.last_users(problem))
    return {
        ("The coin meets Lemma 3's condition", "04_rcs#privacy"): (
            len({rcs.gamma(*user) * paper.p_side(problem, user) for user in users}) == 1
        ),
        ("RCS is private", "04_rcs#privacy"): report.private,
        ("RCS is decodable: every user gets the bytes", "04_rcs#privacy"): report.decodable,
        ("Lemma 3 fixes the coin up to one factor", "04_rcs#the-best-coin"): (
            _ties_all_parts(report.p_query)
        ),
        ("That factor is as large as a probability allows", "04_rcs#the-best-coin"): (
            max(rcs.gamma(*user) for user in users) == 1
        ),
        ("Lemma 4: the minimum (8) equals the full one", "04_rcs#the-best-coin"): (
            first_gamma
            == paper.first_gamma(problem, users)
            == rcs.gamma(*paper.first_user(problem))
        ),
        ("Theorem 1: formula (7) is the rate of RCS", "04_rcs#the-rate"): (
            paper.theorem_rate(problem)
            == paper.direct_rate(problem)
            == 1 / report.download
            == rcs.rate
        ),
        ("Equal popularities give back the known capacity (M+1)/K", "04_rcs#the-rate"): (
            RCS(Problem([1] * K, M, exact=True)).rate == Fraction(M + 1, K)
        ),
        ("Remark 2: 1/K < 1/(K−M) < rate ≤ (M+1)/K", "04_rcs#any-size-of-hand"): (
            Fraction(1, K) < MDS(problem).rate == Fraction(1, K - M) < rcs.rate
            and rcs.rate <= Fraction(M + 1, K)
        ),
    }


def _remark_1(problem: Problem, report: Audit) -> Verdicts:
    K, M = problem.K, problem.M
    return {
        ("Remark 1: the bound K/(M+1) holds for other K and M", "03_converse#the-bound"): (
            _least_answer(converse.admissible(K, M)) >= Fraction(K, M + 1)
        ),
        ("Remark 1: RCS extends to other K and M", "04_rcs#any-size-of-hand"): (
            report.private and report.decodable and report.download < K - M
        ),
    }


def _least_answer(queries: Iterable[Query]) -> int:
    return min(map(converse.entropy, queries), default=0)


def _meets_lemma_2(query: Query, M: int) -> bool:
    try:
        steps = converse.chain(query, M)
    except ValueError:
        return False
    return len(steps) * (M + 1) >= query.K and all(
        step.before >= step.given_side == step.after + 1 for step in steps
    )


def _ties_all_parts(queries: Iterable[Query]) -> bool:
    """Whether shared partitions link all parts. Lemma 3 then gives every user one Γ·P(S|W)."""
    groups = [set(query.parts) for query in queries if query.parts]
    tied = set(groups[0]) if groups else set()
    while reached := [group for group in groups if group & tied and not group <= tied]:
        tied = tied.union(*reached)
    return bool(groups) and all(group <= tied for group in groups)
