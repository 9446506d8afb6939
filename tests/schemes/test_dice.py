"""The dice scheme and its bound, against dice that are thrown forwards."""

import math
from collections import Counter
from fractions import Fraction as F
from importlib.resources import files

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from oracle import cache_converse, dice_law, die, levelled_cache
from scipy.stats import chisquare

from companion import (
    RCS,
    Cache,
    Dice,
    Optimised,
    Problem,
    Query,
    answer,
    audit,
    decode,
    download_lower_bound,
    read_popularity,
)
from companion.simulation import wikipedia

chances = st.fractions(F(1, 4), 1, max_denominator=12) | st.sampled_from([F(0), F(1)])


def seeded(examples):
    return settings(max_examples=examples, derandomize=True, database=None, deadline=None)


def figures(cache):
    return download_lower_bound(cache), Dice(cache).download


@pytest.mark.parametrize(
    ("p_held", "bound", "download"),
    [
        ("1/2 1/2 1/2 1/2 1/2 1/2", F(63, 64), F(63, 64)),
        ("1/3 1/2 1/6 1/3 1/4 1/2", F(85, 36), F(85, 36)),
        ("2/5 9/10 3/10 2/5 3/5", F(4634, 3125), F(18949, 12500)),
        ("1 1/2 1/10", F(27, 20), F(27, 20)),
        ("1 1", 0, 0),
        ("0 0 0", 3, 3),
    ],
)
def test_reference_values(p_held, bound, download):
    p_held = list(map(F, p_held.split()))
    exact = figures(Cache(p_held, exact=True))
    assert exact == (bound, download) and set(map(type, exact)) == {F}
    assert figures(Cache(p_held)) == pytest.approx(exact, rel=1e-14)


@pytest.mark.parametrize(
    ("K", "size", "bound", "download", "hits", "chosen"),
    [
        (988, 10, 193.653248, 193.655096, 0.031, 97.995490),
        (988, 100, 18.466114, 18.728802, 0.235, 9),
        (988, 400, 2.893821, 3, 0.582, 2),
        (10**6, 10_000, 696.007879, 696.073494, 0.585, 99),
    ],
)
def test_reference_values_for_timer_caches(K, size, bound, download, hits, chosen):
    views = read_popularity(files("companion") / "data/wikipedia-views-2023-10.csv")
    cache = Cache.timer(views if K == 988 else 1 / np.arange(1, K + 1), size)
    assert figures(cache) == pytest.approx((bound, download), abs=1e-6)
    assert cache.hit_rate == pytest.approx(hits, abs=5e-4)
    assert Dice(Cache.chosen(K, size)).download == pytest.approx(chosen, abs=1e-6)


@seeded(25)
@given(st.lists(chances, min_size=2, max_size=4))
def test_every_demand_sends_independent_throws_and_gets_its_bytes(p_held):
    dice = Dice(Cache(p_held, range(1, len(p_held) + 1), exact=True))
    report = audit(dice)
    assert (report.residual, report.leak_bits, report.exact, report.decodable) == (0, 0, True, True)
    assert {query.parts: p for query, p in report.p_query.items()} == dice_law(p_held)
    assert report.download == dice.download


@seeded(60)
@given(st.lists(chances, min_size=2, max_size=5))
def test_the_formulas_and_the_theorem(p_held):
    bound, download = figures(Cache(p_held, exact=True))
    assert bound == cache_converse(p_held)
    assert download == sum(p * len(boxes) for boxes, p in dice_law(p_held).items())
    assert bound <= download < bound + 1
    if all(p.numerator <= 1 for p in p_held):
        assert download == bound
    assert figures(Cache(p_held)) == pytest.approx((bound, download), rel=1e-14)


@pytest.mark.parametrize(
    "p_held",
    [
        [0.9, 0.4, 0.3],
        [np.nextafter(1 / 3, 1), np.nextafter(1 / 3, 0), 1 / 3],  # 1/π is a whole number, or nearly
        [np.nextafter(0.5, 1), np.nextafter(1, 0), 1],
        [0.5, 0, 1e-300, 2.0**-53],  # these have no die
    ],
)
def test_floats_leak_no_more_than_their_rounding(p_held):
    dice = Dice(Cache(p_held))
    report = audit(dice)
    assert report.residual < 1e-15 and report.decodable
    assert dice.download == pytest.approx(report.download, rel=1e-14)


@pytest.mark.parametrize(
    "levels",
    [
        {1e-6: 10**6},
        {1e-15: 1000, 3e-13: 1000, 0.7: 1000},
        {1e-9: 1, 0.3: 999_999},
        {1 - 1e-12: 500, 1: 5},
        {1 / 49: 30, np.nextafter(1 / 49, 1): 30, np.nextafter(1 / 49, 0): 30, 1 / 93: 7},
        {0.0101: 40, 0.01005: 40, 0.0102: 40, 0.00015: 100},
    ],
)
def test_floats_are_accurate_at_any_size(levels):
    p_held = np.random.default_rng(0).permutation(np.repeat(list(levels), list(levels.values())))
    assert figures(Cache(p_held)) == pytest.approx(levelled_cache(levels), rel=1e-11, abs=0)


def test_a_user_who_holds_everything_downloads_nothing():
    dice, messages = Dice(Cache([1, 1])), [b"one", b"two"]
    query = Query.from_bytes(dice.query(2, {1, 2}).to_bytes())
    assert (query.parts, query.download, dice.rate) == ((), 0, math.inf)
    reply = answer(query, messages)
    assert len(reply) == 16  # the header
    assert decode(query, reply, 2, dict(enumerate(messages, 1))) == b"two"
    with pytest.raises(ValueError, match="cannot be decoded"):
        decode(query, reply, 2, {1: b"one"})


@pytest.mark.parametrize("exact", [False, True])
@pytest.mark.parametrize("w", [1, 3])
def test_the_wire_has_the_law_of_the_dice(w, exact):
    p_held, rng, draws = [F(7, 10), F(2, 5), F(3, 10)], np.random.default_rng(w), 1500
    cache = Cache(p_held, exact=exact)
    dice, law = Dice(cache), dice_law(p_held)
    seen = Counter(dice.query(w, cache.sample(rng), rng).to_bytes() for _ in range(draws))
    found = [seen[Query.sums(3, boxes).to_bytes()] for boxes in law]
    assert chisquare(found, [draws * float(p) for p in law.values()]).pvalue > 1e-3


def test_at_a_large_K_the_users_box_is_like_the_others():
    # The boxes can be told apart by size: box 1 is the fullest, and box 3 the emptiest.
    levels, rng, each = [0.36, 0.3], np.random.default_rng(0), 30_000
    cache = Cache(np.repeat(levels, each))
    held = cache.sample(rng) - {1}
    parts = Dice(cache).query(1, held, rng).parts
    assert set(parts[0]) - held == {1}
    counts = [np.bincount((np.array(part) - 1) // each, minlength=2) for part in parts]
    last, second, first = sorted(counts, key=sum)
    for level, p in enumerate(levels):
        found = [box[level] for box in (first, second, last)][: len(die(p)) - 1]
        assert chisquare([each - sum(found), *found], each * np.array(die(p))).pvalue > 1e-3


@pytest.mark.parametrize(("K", "size", "users"), [(5, 3, 60), (300, 40, 20), (65_536, 655, 2)])
def test_it_retrieves_real_bytes(K, size, users):
    rng = np.random.default_rng(K)
    cache = Cache.timer(rng.permutation(1 / np.arange(1, K + 1)), size)
    dice, messages = Dice(cache), [rng.bytes(i % 9) for i in range(K)]
    for w in rng.integers(1, K + 1, users):
        held = {i: messages[i - 1] for i in cache.sample(rng)}
        query = Query.from_bytes(dice.query(w, held, rng).to_bytes())
        assert decode(query, answer(query, messages), w, held) == messages[w - 1]


def test_a_message_that_should_never_be_held_is_still_asked_for():
    assert Dice(Cache([1, 0])).query(2, {1, 2}).parts == ((2,),)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: Dice(Problem([1, 2], 1)), "Dice takes a Cache"),
        (lambda: RCS(Cache([0.5, 0.5])), "RCS takes a Problem"),
        (lambda: Optimised(Cache([0.5, 0.5])), "Optimised takes a Problem"),
        (lambda: Dice(Cache([0.5, 1])).query(1, {1}), "Message 2 is held with the chance 1"),
        (lambda: Dice(Cache.timer([1e6, 1, 1], 2)).query(1, {2}), "Message 1 .* lacks it"),
        (lambda: Dice(Cache([0.5, 0.5])).query(3, {1}), "from 1 to 2, got 3"),
        (lambda: Dice(Cache([0.5, 0.5])).query(1, {0}), "from 1 to 2, got 0"),
    ],
)
def test_errors_name_the_cause(call, message):
    with pytest.raises(ValueError, match=message):
        call()


def test_the_dice_beat_one_die_for_all_cards_only_on_a_steep_tail():
    """Chapter 8's comparison. A box is sent unless every card misses it."""

    def sums(p_held):
        boxes = np.arange(1, math.ceil(1 / p_held.min()))[:, None]
        return (1 - (1 - np.clip(1 - boxes * p_held, 0, p_held)).prod(axis=1)).sum()

    for counts, stated in (wikipedia(), [19, 18.7]), (np.arange(1, 989) ** -2.0, [275, 190]):
        p_held = Cache.timer(counts, 100).p_held
        costs = [sums(np.full(988, p_held.min())), sums(p_held)]
        assert costs == pytest.approx(stated, rel=2e-3)
