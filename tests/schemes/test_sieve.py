"""The sieve. What it shares with the other schemes is in test_schemes.py."""

from collections import Counter
from fractions import Fraction as F

import numpy as np
import pytest
from oracle import Oracle, TwoLevel, profile, sizes
from scipy.stats import chisquare

from companion import RCS, Cascade, Problem, Query, Sieve, answer, audit, best_scheme, decode
from companion.model.chance import Sampler
from companion.simulation import wikipedia


@pytest.mark.parametrize(
    ("popularity", "M", "download"),
    [
        ([2, 1, 1, 1, 1, 1], 1, F(40, 13)),
        ([8, 4, 2, 1, 1, 1, 1], 2, F(10, 3)),
        ([9, 7, 4, 3, 2, 1], 2, F(8537890384, 3497698941)),
        ([1000, 900, 3, 2, 1, 1, 1], 2, pytest.approx(4.846396, abs=1e-6)),
        ([13, 8, 5, 3, 2, 1, 1, 1], 3, pytest.approx(2.579484, abs=1e-6)),
        ([9, 8, 6, 5, 3, 3, 2, 1, 1], 4, pytest.approx(2.551818, abs=1e-6)),
    ],
)
def test_reference_values(popularity, M, download):
    assert Sieve(Problem(popularity, M, exact=True)).download == download


def test_no_leak_where_the_least_popular_demand_does_not_set_the_law():
    report = audit(Sieve(Problem([1000, 900, 3, 2, 1, 1, 1], 2, exact=True)))
    assert report.exact and report.decodable and report.residual == 0 and report.leak_bits == 0


def test_it_leaks_without_evening_out():
    class Uneven(Sieve):
        def even_out(self, w, k, chance):
            return k

    assert not audit(Uneven(Problem([9, 7, 4, 3, 2, 1], 2, exact=True))).private


@pytest.mark.parametrize(("K", "M"), sizes(9))
def test_the_law_of_the_number_dropped_and_the_order_of_the_downloads(K, M):
    popularity = profile(K, M)
    problem, expected = Problem(popularity, M, exact=True), Oracle(popularity, M).p_dropped()
    sieve = Sieve(problem)
    assert list(sieve.p_dropped) == expected
    assert {type(p) for p in sieve.p_dropped} == {F}
    floats = Sieve(Problem(popularity, M)).p_dropped
    assert [*floats, *[0] * (M + 1 - len(floats))] == pytest.approx(expected, abs=1e-14)
    if M == 1:
        assert sieve.download >= RCS(problem).download
    else:
        assert sieve.download <= Cascade(problem).download


def test_floats_agree_with_fractions_when_nearly_all_is_held():
    popularity = profile(30, 0)
    exact, floats = (Sieve(Problem(popularity, 27, exact)) for exact in (True, False))
    assert floats.p_dropped == pytest.approx(exact.p_dropped, abs=1e-14)


def test_past_its_limits_it_is_refused_and_the_best_scheme_is_still_found():
    problem = Problem([2**i for i in range(24)], 21, exact=True)
    with pytest.raises(ValueError, match="exact=True"):
        _ = Sieve(problem).download
    assert best_scheme(problem).download <= Cascade(problem).download


@pytest.mark.parametrize("w", [1, 400])
def test_every_demand_draws_the_same_sizes_of_part(w):
    K, M, hits, high, draws = 400, 60, 6, 200, 1500
    sieve, rng = Sieve(Problem([high] * hits + [1] * (K - hits), M)), np.random.default_rng(w)
    others = np.delete(np.arange(1, K + 1), w - 1)
    dropped = Counter()
    while dropped.total() < draws:
        side = rng.choice(others, M, replace=False)
        outside = K - M + (high - 1) * (hits - (side <= hits).sum())
        if rng.random() < (K - M) / outside:  # so that S follows P(S|w)
            dropped[min(M + 1 - max(map(len, sieve.query(w, side, rng).parts)), 2)] += 1
    none, one = TwoLevel(K, M, hits, high).p_dropped[:2]
    expected = draws * np.array([none, one, 1 - none - one])
    assert chisquare([dropped[k] for k in range(3)], expected)[1] > 1e-3


def test_more_marks_than_the_series_has_terms_still_give_a_query():
    K, M = 2000, 20
    sieve = Sieve(Problem([50] * M + [1] * (K - M), M))

    class Eager(Sampler):
        def choose(self, weights):
            return next(i for i, weight in enumerate(weights) if weight)

    assert len(sieve.p_dropped) <= M
    assert sieve.query(K, range(1, M + 1), Eager(np.random.default_rng(0).bytes)) == Query.mds(K, M)


@pytest.mark.parametrize(
    ("K", "M", "users", "kinds"), [(7, 2, 60, 2), (300, 40, 20, 1), (65_536, 655, 1, 1)]
)
def test_it_retrieves_real_bytes(K, M, users, kinds):
    rng = np.random.default_rng(K)
    problem = Problem(rng.permutation(1 / np.arange(1, K + 1) ** 1.5), M)
    messages = [rng.bytes(i % 9) for i in range(K)]
    sieve, seen = Sieve(problem), set()
    for w, side in (problem.sample(rng) for _ in range(users)):
        query = Query.from_bytes(sieve.query(w, side, rng).to_bytes())
        held = {i: messages[i - 1] for i in side}
        assert decode(query, answer(query, messages), w, held) == messages[w - 1]
        seen.add(query.parts is None)
    assert len(seen) == kinds


def test_on_wikipedia_the_coin_fails_and_a_dart_marks_one_time_in_17():
    """Chapter 7's remark, by sampling hands of 100."""
    lam, rng = np.sort(wikipedia()).astype(float), np.random.default_rng(0)
    held = rng.permuted(np.tile(lam, (4000, 1)), axis=1)[:, :100].sum(axis=1)
    marks = (held - 100 * lam[0]) / (lam.sum() - 100 * lam[0])
    fails = 1 - 1 / (lam[100:].sum() * np.mean(1 / (lam.sum() - held)))
    assert round(1 / marks.mean()) == round(1 / fails) == 17


def test_ignoring_cards_at_random_leaves_rcs_above_forty_on_wikipedia():
    """Chapter 7's remark, by sampling: RCS's cut for m cards of a hand of 100."""
    lam, rng = np.sort(wikipedia())[::-1].astype(float), np.random.default_rng(0)
    downloads = []
    for m in range(10, 101, 3):
        w = 987 - m  # the lowest bar's wish. Its m cards are the rarest
        hands = rng.permuted(np.tile(np.delete(np.arange(988), w), (500, 1)), axis=1)
        unused = hands[hands < w].reshape(500, -1)[:, : 100 - m]
        lowest = 1 / (lam[: w + 1].sum() - lam[unused].sum(axis=1))
        blue = lowest.mean() / np.mean(1 / (lam.sum() - lam[hands[:, :100]].sum(axis=1)))
        downloads.append(blue * -(-988 // (m + 1)) + (1 - blue) * 888)
    assert 40 < min(downloads) < 46 and downloads[-1] == pytest.approx(60.9, abs=2)
