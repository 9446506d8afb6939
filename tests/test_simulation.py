import numpy as np
import pytest
from oracle import Oracle
from scipy import stats

from companion.simulation import GAMMA, WEIBULL, ZIPF, evaluate, simulate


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
