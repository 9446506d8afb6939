"""Floats against exact fractions."""

import numpy as np
import pytest
from oracle import Oracle, sizes, two_level

from companion import RCS, Cascade, Nested, Problem, download_lower_bound
from companion.model.quadrature import reciprocal_rule


def close(expected):
    return pytest.approx(float(expected), rel=1e-11, abs=0)


@pytest.mark.parametrize("span", [1, 1 + 1e-9, 1.001, 1.2, 2, 5, 8, 12, 50, 1e6, 1e18, 1e100])
def test_the_rule_gives_the_reciprocal_over_its_whole_range(span):
    nodes, weights = reciprocal_rule(span)
    x = np.geomspace(1, span, 2000)
    assert np.abs(x * (np.exp(-np.outer(x - 1, nodes)) @ weights) - 1).max() < 1e-13


@pytest.mark.parametrize(("K", "M"), [*sizes(7), (16, 1), (12, 2), (11, 9)])
@pytest.mark.parametrize("shape", ["spread", "hits", "nearly equal"])
def test_floats_agree_with_fractions_at_any_skew_and_scale(K, M, shape):
    rng = np.random.default_rng([K, M])
    popularity = {
        "spread": 10 ** rng.uniform(0, 15, K),
        "hits": np.where(rng.random(K) < 0.4, 5e14, 1) * rng.uniform(1, 2, K),
        "nearly equal": 1 + 1e-9 * rng.random(K),
    }[shape]
    oracle = Oracle(popularity.tolist(), M)
    problem = Problem(popularity * rng.choice([1e-300, 1, 1.7e293]), M)
    rcs = RCS(problem)
    for user, gamma in oracle.gammas().items():
        assert rcs.gamma(*user) == close(gamma)
        assert problem.p_joint(*user) == close(oracle.joint[user])
    for w, p in oracle.demand.items():
        assert problem.p_demand(w) == close(p)
    assert rcs.download == close(oracle.rcs())
    assert Nested(problem).download == close(oracle.nested())
    assert download_lower_bound(problem) == close(oracle.converse())
    if M > 1:
        assert Cascade(problem).download == close(oracle.cascade())


@pytest.mark.parametrize(
    ("K", "M", "hits", "high"),
    [
        (10**6, 10, 300_000, 7.3),
        (10**6, 3, 1, 1e4),
        (50_000, 10, 10, 1e15),
        (1000, 500, 400, 3),
        (1000, 500, 3, 1e15),
        (1000, 500, 500, 1e15),
        (1000, 998, 600, 1e15),
        (1000, 999, 1, 1e15),
    ],
)
def test_floats_stay_accurate_at_the_largest_sizes(K, M, hits, high):
    popularity = np.ones(K)
    popularity[-hits:] = high
    problem = Problem(popularity, M)
    p_hit, p_other, download = two_level(K, M, hits, high, 1)
    assert problem.p_demand(K) == close(p_hit)
    assert problem.p_demand(1) == close(p_other)
    assert RCS(problem).download == close(download)
    assert download_lower_bound(problem) <= Nested(problem).download * (1 + 1e-11)
    assert Nested(problem).download <= float(download) * (1 + 1e-11)
    assert download_lower_bound(problem) <= Cascade(problem).download * (1 + 1e-11)


@pytest.mark.parametrize("scheme", [RCS, Nested, Cascade])
def test_queries_are_drawn_at_a_large_K(scheme):
    K = 100_000
    query = scheme(Problem(1 / np.arange(1, K + 1), 3)).query(5, {1, 70, K})
    assert query.parts is None or sorted(i for p in query.parts for i in p) == [*range(1, K + 1)]
