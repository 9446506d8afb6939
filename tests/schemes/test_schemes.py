"""Seeded properties of every scheme, against the brute-force oracle."""

import os
from collections import Counter
from fractions import Fraction as F

import numpy as np
import pytest
from oracle import Oracle, profile, sizes
from scipy.stats import chisquare

from companion import (
    MDS,
    RCS,
    Cascade,
    Nested,
    Optimised,
    PartitionAndCode,
    Problem,
    Query,
    Scheme,
    Sieve,
    audit,
    best_scheme,
    download_lower_bound,
)
from companion.privacy.replay import paths
from companion.schemes.partition import partition_query

SMALL = [*sizes(7), (8, 2), (8, 3)]


def closed_forms(M):
    return [RCS, Nested, Sieve, *([Cascade] if M > 1 else [])]


@pytest.mark.parametrize("seed", [0, 1])
@pytest.mark.parametrize(("K", "M"), SMALL)
def test_no_leak_and_the_audited_download_is_the_formulas(K, M, seed):
    popularity = profile(K, seed)
    problem, oracle = Problem(popularity, M, exact=True), Oracle(popularity, M)
    expected = {RCS: oracle.rcs, Nested: oracle.nested, Cascade: oracle.cascade, MDS: lambda: K - M}
    expected[Sieve] = oracle.sieve
    for kind in [MDS, *closed_forms(M)]:
        report = audit(kind(problem))
        assert report.private and report.exact and report.decodable
        assert report.leak_bits == 0 and report.residual == 0
        assert report.download == kind(problem).download == expected[kind]()
    assert download_lower_bound(problem) == oracle.converse()
    assert {user: RCS(problem).gamma(*user) for user in problem.pairs()} == oracle.gammas()


@pytest.mark.parametrize(("K", "M"), SMALL)
def test_partition_and_code_is_private_for_equal_popularities(K, M):
    problem = Problem([3] * K, M, exact=True)
    report = audit(PartitionAndCode(problem))
    assert report.private and report.decodable
    assert report.download == -(-K // (M + 1)) == RCS(problem).download


@pytest.mark.parametrize("seed", [2, 3])
@pytest.mark.parametrize(("K", "M"), SMALL)
def test_downloads_are_ordered(K, M, seed):
    problem = Problem(profile(K, seed), M)
    lp = Optimised(problem)
    chain = [download_lower_bound(problem), lp.download]
    chain += [kind(problem).download for kind in (Nested, RCS, MDS)]
    assert np.diff(chain).min() > -1e-9
    assert M == 1 or lp.download < Cascade(problem).download + 1e-9
    assert best_scheme(problem).download == pytest.approx(lp.download, abs=2e-9)
    report = audit(lp)
    assert report.private and report.decodable and lp.residual < 1e-9
    assert float(report.download) == pytest.approx(lp.download, abs=1e-9)


@pytest.mark.parametrize(("K", "M"), sizes(6))
def test_float_schemes_pass_the_audit_on_extreme_profiles(K, M):
    problem = Problem(10 ** np.random.default_rng([K, M]).uniform(0, 15, K), M)
    for kind in [*closed_forms(M), Optimised]:
        report = audit(kind(problem))
        assert report.private and report.decodable
        assert float(report.download) == pytest.approx(kind(problem).download, abs=1e-9)


@pytest.mark.parametrize(("K", "M"), SMALL)
def test_scaling_and_reordering_change_nothing(K, M):
    popularity = profile(K, 4 + M)
    shuffled = [F(7, 3) * x for x in np.random.default_rng(K).permutation(popularity).tolist()]
    one, other = (Problem(p, M, exact=True) for p in (popularity, shuffled))
    assert download_lower_bound(one) == download_lower_bound(other)
    for kind in closed_forms(M):
        assert kind(one).download == kind(other).download
    assert Optimised(one).download == pytest.approx(Optimised(other).download, abs=1e-9)


@pytest.mark.parametrize(
    ("popularity", "M", "bound", "lp"),
    [
        ([2, 1, 1, 1, 1, 1], 1, 40 / 13, 3.076923),
        ([81, 68, 54, 38, 27, 18], 1, 3.154629, 3.154629),
        ([58, 49, 42, 30, 17, 9, 5, 2, 1], 2, 3.287145, 3.287145),
        ([20, 20, 16, 4], 1, 2.118030, 2.192288),
    ],
)
def test_reference_values_of_the_linear_programme(popularity, M, bound, lp):
    problem = Problem(popularity, M)
    assert download_lower_bound(problem) == pytest.approx(bound, abs=1e-6)
    assert Optimised(problem).download == pytest.approx(lp, abs=1e-6)


@pytest.mark.parametrize("kind", [PartitionAndCode, RCS, Nested, Cascade, Sieve, Optimised])
@pytest.mark.parametrize("user", [(2, {1, 4}), (5, {2, 7})])
def test_the_sampler_draws_what_the_audit_enumerates(kind, user):
    scheme, draws = kind(Problem([9, 20, 4, 1, 2, 6, 5], 2)), 4000
    expected = Counter()
    for query, run in paths(lambda chance: scheme.query(*user, chance)):
        expected[query] += draws * float(run.probability)
    rng = np.random.default_rng(0)
    seen = Counter(scheme.query(*user, rng) for _ in range(draws))
    assert seen.keys() <= expected.keys()
    if len(expected) > 1:
        assert chisquare([seen[q] for q in expected], list(expected.values()))[1] > 1e-3


def test_queries_come_from_the_secure_source_unless_a_generator_is_given(monkeypatch):
    scheme = PartitionAndCode(Problem(range(1, 41), 1))
    seeded = scheme.query(1, {2}, rng=np.random.default_rng(5))
    assert scheme.query(1, {2}) != scheme.query(1, {2})
    monkeypatch.setattr(os, "urandom", np.random.default_rng(5).bytes)
    assert scheme.query(1, {2}) == seeded


def test_the_best_scheme_prefers_exact_privacy_and_skips_what_does_not_apply():
    assert type(best_scheme(Problem([2, 1, 1, 1, 1, 1], 1))) is RCS
    assert type(best_scheme(Problem([20, 20, 16, 4], 1))) is Optimised
    assert type(best_scheme(Problem(range(1, 121), 1))) is Nested
    assert type(best_scheme(Problem(range(1, 121), 3))) is Sieve


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: Optimised(Problem([1] * 10, 1)), "up to 9, got K=10"),
        (lambda: Cascade(Problem([1] * 4, 1)), "at least 2, got M=1"),
        (lambda: RCS([1, 2, 3]), "takes a Problem"),
        (lambda: RCS(Problem([1, 2], 1)).query(1, {2}, rng=7), "default_rng"),
    ],
)
def test_misuse_is_explained(call, message):
    with pytest.raises(ValueError, match=message):
        call()


def test_a_reader_can_write_the_papers_scheme_with_the_documented_names():
    class Mine(Scheme):
        def draw(self, w, side, chance):
            problem = self.problem
            last = set(problem.ranking[-problem.M - 1 :])
            least = min(problem.p_side(v, last - {v}) for v in last)
            if chance.flip(least / problem.p_side(w, side)):
                return partition_query(problem.K, w, side, chance)
            return Query.mds(problem.K, problem.M)

    report = audit(Mine(Problem([1, 1, 2, 1, 1, 1], 1, exact=True)))
    assert report.private and report.exact and report.download == F(40, 13)
