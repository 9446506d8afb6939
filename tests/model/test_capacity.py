"""The capacity for M = 1, against two linear programmes and reference values."""

from fractions import Fraction as F
from itertools import chain, combinations, permutations

import numpy as np
import pytest
from oracle import Oracle, TwoLevel, least_download, profile
from scipy.optimize import linprog

from companion import Nested, Optimised, Problem, capacity, download_lower_bound


@pytest.mark.parametrize(
    ("popularity", "download"),
    [
        ([2, 1, 1, 1, 1, 1], F(40, 13)),
        ([20, 20, 16, 4], F(4207, 1919)),
        ([3, 3, 3, 3, 3, 1], F(227, 73)),
        ([5, 3, 2, 1, 1], F(3)),
        ([1, 1, 100, 1, 1], F(436, 115)),
        ([3, 1], F(1)),
    ],
)
def test_reference_values(popularity, download):
    exact = capacity(Problem(popularity, 1, exact=True))
    assert (type(exact), exact) == (F, 1 / download)
    assert capacity(Problem(popularity, 1)) == pytest.approx(float(1 / download), rel=1e-14)


@pytest.mark.parametrize("K", range(2, 9))
@pytest.mark.parametrize("seed", range(6))
def test_both_linear_programmes_reach_it(K, seed):
    popularity = profile(K, seed)
    problem = Problem(popularity, 1)
    assert 1 / capacity(problem) == pytest.approx(least_download(popularity), abs=1e-8)
    assert 1 / capacity(problem) == pytest.approx(Optimised(problem).download, abs=1e-8)


@pytest.mark.parametrize("K", [4, 6, 8])
def test_one_rare_message_puts_it_below_the_converse_that_sees_popularity(K):
    popularity = [*range(50, 49 + K), 1]
    download = 1 / capacity(Problem(popularity, 1, exact=True))
    assert download > Oracle(popularity, 1).converse()
    assert float(download) == pytest.approx(least_download(popularity), abs=1e-8)


@pytest.mark.parametrize("K", range(2, 9))
@pytest.mark.parametrize("decades", [15, 99])
def test_floats_agree_with_fractions_on_a_skewed_profile(K, decades):
    popularity = 10 ** np.random.default_rng(K).uniform(0, decades, K)
    exact = capacity(Problem(popularity, 1, exact=True))
    assert capacity(Problem(popularity, 1)) == pytest.approx(float(exact), rel=1e-14)


def test_at_the_largest_K_it_lies_between_the_bounds():
    K = 10**6
    problem = Problem(np.where(np.arange(K) < 1000, 5000, 1), 1)
    download = 1 / capacity(problem)
    assert download == pytest.approx(TwoLevel(K, 1, 1000, 5000).converse, rel=1e-12)
    assert download_lower_bound(problem) - 1e-6 < download < Nested(problem).download + 1e-6


def test_boxes_dealt_unevenly_beat_rcs_with_its_own_two_queries():
    """Chapter 4 calls RCS's coin the best only for boxes that are dealt uniformly."""
    oracle = Oracle([20, 10, 4, 3, 2, 1], 1)
    pairs = list(combinations(range(1, 7), 2))
    partitions = [q for q in combinations(pairs, 3) if len({*chain(*q)}) == 6]
    caps = [min(oracle.given[w, frozenset({s})] for w, s in permutations(pair)) for pair in pairs]
    uses = [[pair in q for q in partitions] for pair in pairs]
    cheap = -linprog([-1] * len(partitions), uses, caps).fun  # the rest of every wish sends MDS
    assert least_download([20, 10, 4, 3, 2, 1]) - 1e-9 <= 5 - 2 * cheap < oracle.rcs() - 0.05


def test_for_a_larger_M_the_error_names_the_two_bounds():
    with pytest.raises(ValueError, match=r"M=2.*best_scheme.*download_lower_bound"):
        capacity(Problem([3, 2, 1], 2))
