"""The checks that the book runs on the paper: they pass on it, and fail on a fault."""

import math
from fractions import Fraction as F

import numpy as np
import pytest
from oracle import Oracle, profile, sizes

from companion import MDS, RCS, PartitionAndCode, Problem, Query, audit
from companion.simulation import ZIPF, evaluate, simulate
from companion.study import bayes, claims, converse, paper
from companion.study.leaks import leak_bits


@pytest.mark.parametrize(("K", "M"), [*sizes(7), (12, 2)])
def test_theorem_1s_formula_is_the_direct_expectation(K, M):
    problem = Problem(profile(K, M), M, exact=True)
    expected = 1 / Oracle(profile(K, M), M).rcs()
    assert paper.theorem_rate(problem) == paper.direct_rate(problem) == expected


def test_a_broken_scheme_fails_the_reproduction(monkeypatch):
    claims.require(claims.rcs_example())
    monkeypatch.setattr(RCS, "gamma", lambda self, w, side: F(25, 26))
    for table in (claims.rcs_example, claims.theorem):
        with pytest.raises(AssertionError, match="RCS is private"):
            claims.require(table())


def test_a_ratio_that_stalls_fails_the_trend():
    points = [evaluate(np.array([[K**2] + [1] * (K - 1)]), 1) for K in (20, 200)]
    with pytest.raises(AssertionError, match="RCS over the bound"):
        claims.require(claims.trends({(ZIPF, 1): points}))


@pytest.mark.parametrize(("M", "sizes"), [(3, (20, 2400)), (8, (90, 900))])
def test_a_wide_range_of_K_passes_the_trends(M, sizes):
    found = claims.trends({(ZIPF, M): [simulate(ZIPF, K, M, 20) for K in sizes]})
    assert [claim.holds for claim in found] == [True] * 3


@pytest.mark.parametrize(("K", "M"), sizes(6))
@pytest.mark.parametrize("kind", [PartitionAndCode, RCS])
def test_bayes_rule_for_one_query_agrees_with_enumeration(K, M, kind):
    report = audit(kind(Problem(profile(K, 0), M, exact=True)))
    for query in report.p_query:
        found = bayes.posterior(kind(Problem(profile(K, 0), M)), query)
        assert found == pytest.approx({w: float(p) for w, p in report.posterior(query).items()})


def test_the_entropy_chain():
    steps = converse.chain(Query.sums(5, [(1, 4), (2,), (3, 5)]), 1)
    assert [(s.w, s.side, s.before, s.after) for s in steps] == [
        (1, {4}, 3, 2),
        (2, {1}, 2, 1),
        (3, {5}, 1, 0),
    ]
    assert [s.after for s in converse.chain(Query.mds(9, 2), 2)] == [6, 5, 4]
    with pytest.raises(ValueError, match="no private scheme"):
        converse.chain(Query.sums(6, [(1, 2, 3), (4, 5, 6)]), 1)


def test_leaks_outside_the_guarantee():
    problem = Problem([1] * 6, 1, exact=True)
    scheme = PartitionAndCode(problem)
    # Two partitions are equal 1 time in 3; otherwise they share only the user's pair.
    assert leak_bits(scheme, repeats=2) == pytest.approx(2 / 3 * math.log2(3))
    assert leak_bits(scheme) == leak_bits(MDS(problem), repeats=2) == 0
    # The partner of message 1 goes from 6/35 to 2/7, and four others from 6/35 to 1/7.
    skewed = leak_bits(scheme, side_weight=lambda side: 2 if 1 in side else 1)
    assert skewed == pytest.approx(2 / 7 * math.log2(5 / 3) + 4 / 7 * math.log2(5 / 6))
    assert leak_bits(PartitionAndCode(Problem([2, 1, 1, 1, 1, 1], 1, True)), about_side=True) > 0
