import numpy as np
import pytest
from oracle import Oracle, TwoLevel
from scipy import stats

from companion.simulation import (
    GAMMA,
    LAWS,
    WEIBULL,
    ZIPF,
    Law,
    against_cache,
    evaluate,
    most_popular,
    simulate,
    wikipedia,
)


@pytest.mark.parametrize(
    ("law", "M", "expected"),
    [
        (ZIPF, 1, [0.961, 0.984, 0.992]),
        (GAMMA, 1, [0.960, 0.984, 0.992]),
        (WEIBULL, 1, [0.960, 0.984, 0.992]),
        (ZIPF, 2, [0.865, 0.941, 0.969]),
        (ZIPF, 3, [0.750, 0.878, 0.934]),
    ],
)
def test_mean_ratios_match_an_independent_simulation(law, M, expected):
    ratios = [simulate(law, K, M).ratio("RCS")[0] for K in (24, 60, 120)]
    assert ratios == pytest.approx(expected, abs=0.003)


@pytest.mark.parametrize(("M", "share"), [(1, 0.98), (2, 0.88), (3, 0.86)])
def test_the_share_of_the_gap_that_is_closed(M, share):
    point = simulate(ZIPF, 120, M, curves=["RCS", "nested", "cascade", "converse"])
    assert point.narrowing / point.excess("RCS")[0] == pytest.approx(share, abs=0.01)


def test_each_row_of_a_batch_equals_the_oracle():
    profiles = 10 ** np.random.default_rng(0).uniform(0, 1, (6, 7)) ** 2
    profiles[3] **= 14
    downloads = evaluate(profiles, 2).downloads
    for i, oracle in enumerate(Oracle(row, 2) for row in profiles.tolist()):
        for curve in ("RCS", "nested", "cascade", "sieve", "converse"):
            expected = float(getattr(oracle, curve.lower())())
            assert downloads[curve][i] == pytest.approx(expected, rel=1e-11)


@pytest.mark.parametrize(
    ("law", "reference"),
    [
        (ZIPF, stats.zipfian(1, 100)),
        (GAMMA, stats.gamma(0.62, scale=31.22)),
        (WEIBULL, stats.weibull_min(0.79, scale=16.80)),
    ],
)
def test_the_laws_are_the_papers(law, reference):
    sample = law.draw(np.random.default_rng(0), 400_000)
    assert law.moments() == pytest.approx(reference.stats())
    assert (sample.mean(), sample.var()) == pytest.approx(reference.stats(), rel=0.02)


def test_reference_values_on_the_wikipedia_counts():
    points = against_cache(wikipedia(), [10, 30, 100, 400])
    assert [(point.K, point.M) for point in points] == [(988, M) for M in (10, 30, 100, 400)]
    for curve, expected, tolerance in [
        ("RCS", [95.0062, 47.7521, 60.8942, 151.6114], 1e-4),
        ("sieve", [90.051132, 32.017662, 10.000196, 3], 1e-6),
        ("converse", [90, 32, 10, 3], 1e-9),
        ("MDS", [978, 958, 888, 588], 0),
    ]:
        found = [point.downloads[curve][0] for point in points]
        assert found == pytest.approx(expected, abs=tolerance)


def test_each_row_of_a_batch_with_a_large_cache_equals_the_oracle():
    K, M, levels = 4000, 399, [(5, 300.0), (2000, 2.5), (1, 1.0)]
    profiles = np.array([[1.0] * (K - hits) + [high] * hits for hits, high in levels])
    downloads = evaluate(profiles, M).downloads
    for i, oracle in enumerate(TwoLevel(K, M, *level) for level in levels):
        for curve in ("RCS", "sieve", "converse"):
            assert downloads[curve][i] == pytest.approx(getattr(oracle, curve.lower()), rel=1e-11)


@pytest.mark.parametrize(
    ("curve", "expected"),
    [
        ("RCS", [0.474, 1.264, 2.133]),
        ("sieve", [0.474, 0.316, 0.237]),
        ("converse", [0.312, 0.266, 0.216]),
    ],
)
def test_reference_values_of_the_limits(curve, expected):
    assert [ZIPF.limit(curve, M) for M in (1, 2, 3)] == pytest.approx(expected, abs=5e-4)


@pytest.mark.parametrize("law", [*LAWS, Law("Gamma", 3, 2), Law("Zipf", 0.5, 4)], ids=str)
@pytest.mark.parametrize("M", [1, 3])
def test_a_large_K_comes_close_to_each_limit(law, M):
    point = simulate(law, 24_000, M, n_profiles=8, curves=["RCS", "sieve", "converse"])
    for curve in ("RCS", "sieve", "converse"):
        assert point.excess(curve)[0] == pytest.approx(law.limit(curve, M), rel=0.03)


def test_the_most_popular_items_are_compared_without_a_sieve_that_is_past_its_limits():
    (point,) = most_popular(np.geomspace(1, 1e15, 3000), [], 2998)
    assert "sieve" not in point.downloads
    assert point.downloads["RCS"] == point.downloads["MDS"] == 2


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: Law("Zipf", "1", 100), "from 0.2 to 20"),
        (lambda: Law("Zipf", 1, 10**12), "from 1 to 1000000"),
        (lambda: Law("Gamma", 1, -2), "scale must be a positive"),
        (lambda: ZIPF.limit("nested", 1), "RCS, sieve, converse"),
        (lambda: ZIPF.limit("RCS", 0), "M must be"),
        (lambda: simulate("Zipf", 24, 1), "must be a Law"),
        (lambda: simulate(ZIPF, 24, 1, seed=None), "seed must be"),
        (lambda: simulate(ZIPF, 24, 1, curves="RCS"), "must be a list"),
        (lambda: simulate(ZIPF, 24, 1, curves=["rcs"]), "one of MDS, RCS"),
        (lambda: simulate(ZIPF, 24, 1, curves=["MDS"]).ratio("RCS"), "one of MDS, N"),
        (lambda: evaluate([[2, 1]], 1), "array of rows"),
        (lambda: evaluate(np.ones((2, 3)), 3), "from 1 to 2"),
        (lambda: most_popular([3, 2, 1], 2, 1), "in a list"),
        (lambda: against_cache([3, 2, 1], [3]), "from 1 to 2, got 3"),
        (lambda: against_cache([3, 0, 1], [1]), "message 2 is 0"),
    ],
)
def test_misuse_is_explained(call, message):
    with pytest.raises(ValueError, match=message):
        call()
