"""The paper's claims, each beside the value computed now. Only the paper's values are typed."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import partial
from itertools import pairwise
from typing import Any

from companion import MDS, RCS, PartitionAndCode, Problem, Query, Scheme, audit
from companion.privacy.replay import paths
from companion.simulation import LAWS, ZIPF, Law, Point
from companion.study import converse, paper

EXAMPLE_QUERY = Query.sums(6, [{1, 2}, {3, 5}, {4, 6}])
Sweep = Mapping[tuple[Law, int], Sequence[Point]]


@dataclass(frozen=True)
class Claim:
    """One statement of the paper. `place` is the chapter and section that discuss it."""

    text: str
    paper: str
    computed: str
    holds: bool
    place: str


def require(claims: Iterable[Claim]) -> None:
    """Fail if any claim does not hold."""
    failed = [f"{c.text}: paper {c.paper}, computed {c.computed}" for c in claims if not c.holds]
    if failed:
        raise AssertionError("These claims were not reproduced. " + "; ".join(failed))


def p_query_given(scheme: Scheme, query: Query, w: int, side: Iterable[int]) -> Fraction:
    """P(Q = query | W = w, S = side)."""
    runs = paths(partial(scheme.query, w, side))
    return sum((run.probability for drawn, run in runs if drawn == query), Fraction())


def _equal(place: str, rows: Iterable[tuple[str, str, Any]]) -> list[Claim]:
    """A list of values matches only if they are all the same."""
    claims = []
    for text, stated, values in rows:
        distinct = sorted(set(values)) if isinstance(values, list) else [values]
        found = ", ".join(("no", "yes")[v] if isinstance(v, bool) else str(v) for v in distinct)
        claims.append(Claim(text, stated, found, found == stated, place))
    return claims


def uniform_example() -> list[Claim]:
    """Section III, case (i)."""
    problem, Q = Problem([1] * 6, 1, exact=True), EXAMPLE_QUERY
    scheme = PartitionAndCode(problem)
    report, users = audit(scheme), list(problem.pairs())
    given = {(w, S): p_query_given(scheme, Q, w, S) for w, S in users}
    fits = [(w, S) for w, S in users if tuple(sorted({w, *S})) in (Q.parts or ())]
    return _equal(
        "02_example#equal-popularities",
        [
            ("P(W=i, S={j})", "1/30", [problem.p_joint(*user) for user in users]),
            ("P(W=i)", "1/6", list(report.prior.values())),
            ("P(Q | W=i, S={j}), {i,j} a part of Q", "1/3", [given[u] for u in fits]),
            ("P(Q | W=i, S={j}), otherwise", "0", [given[u] for u in users if u not in fits]),
            ("P(Q)", "1/15", report.p_query[Q]),
            ("P(W=i | Q)", "1/6", list(report.posterior(Q).values())),
            ("Partition-and-Code is private", "yes", report.private),
            ("Rate of Partition-and-Code", "1/3", 1 / report.download),
            ("That rate is optimal", "yes", report.download * problem.rate_upper_bound == 1),
            ("Rate of MDS", "1/5", 1 / audit(MDS(problem)).download),
        ],
    )


def _by_kind(function: Any) -> tuple[list[Any], list[Any], list[Any]]:
    rest = range(2, 7)
    return (
        [function(1, {j}) for j in rest],
        [function(i, {1}) for i in rest],
        [function(i, {j}) for i in rest for j in rest if i != j],
    )


def skewed_example() -> list[Claim]:
    """Section III, case (ii), before RCS."""
    problem = Problem([2, 1, 1, 1, 1, 1], 1, exact=True)
    report, mds = audit(PartitionAndCode(problem)), audit(MDS(problem))
    wants_1, holds_1, others = _by_kind(problem.p_joint)
    return _equal(
        "02_example#the-leak",
        [
            ("P(W=1, S={j})", "1/18", wants_1),
            ("P(W=i, S={1})", "1/30", holds_1),
            ("P(W=i, S={j}), neither is 1", "1/36", others),
            ("P(W=1)", "5/18", problem.p_demand(1)),
            ("P(W=i), i > 1", "13/90", [problem.p_demand(i) for i in range(2, 7)]),
            ("P(W=1 | Q)", "5/18", report.posterior(EXAMPLE_QUERY)[1]),
            ("P(W=2 | Q)", "1/6", report.posterior(EXAMPLE_QUERY)[2]),
            ("Partition-and-Code is private", "no", report.private),
            ("MDS is private and decodable", "yes", mds.private and mds.decodable),
            ("Rate of MDS", "1/5", 1 / mds.download),
        ],
    )


def rcs_example() -> list[Claim]:
    """Section III, the proposed scheme."""
    rcs, Q = RCS(Problem([2, 1, 1, 1, 1, 1], 1, exact=True)), EXAMPLE_QUERY
    report = audit(rcs)
    wants_1, holds_1, others = _by_kind(rcs.gamma)
    return _equal(
        "02_example#closing-the-leak",
        [
            ("Γ for W=1, S={j}", "25/26", wants_1),
            ("Γ for W=i, S={1}", "5/6", holds_1),
            ("Γ when neither is 1", "1", others),
            ("P(MDS | W=1, S={2})", "1/26", p_query_given(rcs, Query.mds(6, 1), 1, {2})),
            ("P(Q | W=1, S={2})", "25/78", p_query_given(rcs, Q, 1, {2})),
            ("P(Q | W=2, S={1})", "5/18", p_query_given(rcs, Q, 2, {1})),
            ("P(Q)", "5/78", report.p_query[Q]),
            ("P(W=1 | Q)", "5/18", report.posterior(Q)[1]),
            ("P(W=i | Q), i > 1", "13/90", [report.posterior(Q)[i] for i in range(2, 7)]),
            ("RCS is private and decodable", "yes", report.private and report.decodable),
            ("Expected download", "40/13", [report.download, rcs.download]),
            ("Rate", "13/40", rcs.rate),
        ],
    )


class _HalvedCoin(RCS):
    def gamma(self, w: int, side: Iterable[int]) -> Any:
        return super().gamma(w, side) / 2


def theorem() -> list[Claim]:
    """Sections IV and V, by enumeration on cases inside and outside Theorem 1's range."""
    cases = [([81, 68, 54, 38, 27, 18], 1), ([1, 8, 2, 5, 3, 2, 1, 1], 1)]
    cases += [([5, 3, 2, 1, 1, 1], 2), ([8, 4, 2, 1, 1, 1, 1], 2)]
    rows: dict[tuple[str, str], list[bool]] = {}
    for popularity, M in cases:
        problem = Problem(popularity, M, exact=True)
        rcs, K, users = RCS(problem), problem.K, paper.all_users(problem)
        report, entropy = audit(rcs), converse.entropy
        sides = [(q, w, converse.witness(q, w, M)) for q in report.p_query for w in report.prior]
        steps = [step for query in report.p_query for step in converse.chain(query, M)]
        least = paper.first_gamma(problem, paper.last_users(problem))
        checks = {
            ("Lemma 1: every message can be decoded from every query", "03_converse#lemma-1"): all(
                entropy(q, S) == entropy(q, S | {w}) + 1 for q, w, S in sides
            ),
            ("Lemma 2: each step uses up a message", "03_converse#lemma-2"): all(
                step.before >= 1 + step.after for step in steps
            ),
            ("Theorem 1: no answer is below ⌈K/(M+1)⌉", "03_converse#the-bound"): all(
                entropy(query) * problem.rate_upper_bound >= 1 for query in report.p_query
            ),
            ("The coin (11) meets Lemma 3's condition", "04_rcs#privacy"): (
                len({rcs.gamma(*user) * paper.p_side(problem, user) for user in users}) == 1
            ),
            ("RCS is private and decodable", "04_rcs#privacy"): report.private and report.decodable,
            ("Lemma 4: the minimum (8) equals the full one", "04_rcs#the-best-coin"): (
                least == paper.first_gamma(problem, users) == rcs.gamma(*paper.first_user(problem))
            ),
            ("A smaller coin gives a lower rate", "04_rcs#the-best-coin"): (
                audit(_HalvedCoin(problem)).download > report.download
            ),
            ("Equal popularities give back the capacity of PIR-SI", "04_rcs#the-rate"): (
                RCS(Problem([1] * K, M, exact=True)).rate == problem.rate_upper_bound
            ),
            ("Theorem 1: formula (7) is the rate of RCS", "04_rcs#the-rate"): (
                paper.theorem_rate(problem) == paper.direct_rate(problem) == 1 / report.download
            ),
            ("Remark 2: 1/K < 1/(K−M) < rate ≤ bound", "04_rcs#the-two-remarks"): (
                Fraction(1, K) < MDS(problem).rate < rcs.rate <= problem.rate_upper_bound
            ),
        }
        if not paper.in_theorem(K, M):
            key = ("Remark 1: RCS extends to other K and M", "04_rcs#the-two-remarks")
            checks[key] = report.private and report.decodable
        for key, holds in checks.items():
            rows.setdefault(key, []).append(holds)
    return [
        Claim(text, "always", f"in {sum(found)} of {len(found)} cases", all(found), place)
        for (text, place), found in rows.items()
    ]


def moments() -> list[Claim]:
    """Section VI: the three laws' means and variances, held to 1%."""
    return [
        Claim(
            f"The three laws share their {name}",
            "equal",
            ", ".join(f"{value:.2f}" for value in values) + " (held to 1%)",
            max(values) < 1.01 * min(values),
            "05_simulations#the-three-laws",
        )
        for name, *values in zip(
            ("mean", "variance"), *(law.moments() for law in LAWS), strict=True
        )
    ]


def trends(sweep: Sweep) -> list[Claim]:
    """Section VI: the trends, on those points of the sweep that are in Theorem 1's range."""
    place = "05_simulations#the-trends"
    claims = []
    by_K: dict[int, list[float]] = {}
    for (law, M), all_points in sorted(sweep.items(), key=lambda item: item[0][1]):
        points = [point for point in all_points if paper.in_theorem(point.K, M)]
        gains = [point.ratio("RCS")[0] / point.ratio("MDS")[0] for point in points]
        for point, gain in zip(points, gains, strict=True):
            if law == ZIPF:
                by_K.setdefault(point.K, []).append(gain)
        if len(points) < 2:
            continue
        for curve, limit in [("RCS", Fraction(1)), ("MDS", Fraction(1, M + 1))]:
            ratios = [point.ratio(curve)[0] for point in points]
            gaps = [abs(limit / ratio - 1) for ratio in ratios]
            # A finite run cannot show a limit. Ask that the gap falls at every step, like 1/K.
            holds = _rising(gaps[::-1]) and gaps[-1] * points[-1].K < 1.5 * gaps[0] * points[0].K
            text = f"{law.name}, M={M}: {curve} over the bound, as K grows"
            claims.append(Claim(text, f"tends to {limit}", _span(ratios), holds, place))
        if law == ZIPF:
            text = f"Zipf, M={M}: RCS over MDS, as K grows"
            claims.append(Claim(text, "grows", _span(gains), _rising(gains), place))
    if rising := [_rising(gains) for gains in by_K.values() if len(gains) > 1]:
        found = f"at {sum(rising)} of {len(rising)} values of K"
        claims.append(Claim("Zipf: RCS over MDS, as M grows", "grows", found, all(rising), place))
    return claims


def _rising(values: Sequence[float]) -> bool:
    return all(a < b for a, b in pairwise(values))


def _span(values: Sequence[float]) -> str:
    return f"{values[0]:.3f} → {values[-1]:.3f}"
