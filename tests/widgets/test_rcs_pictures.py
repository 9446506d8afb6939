"""The pictures of chapters 4 and 5 in Chromium, against the paper and the oracle."""

import random
import re
from fractions import Fraction as F
from itertools import combinations, pairwise

import pytest
from handling import PHONE, close, numbers, parts
from oracle import Oracle
from playwright.sync_api import expect

from companion import RCS, Problem, widgets
from companion.simulation import ZIPF, simulate

SKEWED = Oracle([20, 10, 4, 3, 2, 1], 1)
LOWEST = min(SKEWED.given.values())


def partitions(cards):
    if not cards:
        yield frozenset()
    for mates in combinations(cards[1:], 2):
        box = frozenset({cards[0], *mates})
        yield from (rest | {box} for rest in partitions([i for i in cards if i not in box]))


@pytest.mark.parametrize("K", [12, 9, 6])
def test_the_chain_of_partitions_is_as_short_as_can_be(show, K):
    shown = show(widgets.Pigeonhole)
    shown.button(str(K)).click()
    names = shown.page.get_by_role("img").evaluate_all("(all) => all.map((e) => e.ariaLabel)")
    chain = [
        frozenset(frozenset(map(int, box.split(","))) for box in re.findall(r"\{(.*?)\}", name))
        for name in names
    ]
    every, reference = set(partitions(list(range(1, K + 1)))), frozenset({1, 2, 3})
    assert set(chain) <= every and reference in chain[-1]
    reached, links = {chain[0]}, 0
    while links < 3 and not any(reference in boxes for boxes in reached):
        seen = frozenset().union(*reached)
        reached, links = {boxes for boxes in every if boxes & seen}, links + 1
    drawn = sum(bool(a & b) for a, b in pairwise(chain))
    assert drawn == shown.page.locator(".pir-link").count() == (links if links < 3 else 0)
    assert ("Not linked" in shown.story) == (links == 3)
    shown.slider("Move the top cut").fill("20")
    assert (set(shown.values("cut")) == {0.2}) == (links < 3)


@pytest.mark.parametrize("part", [None, "senders", "piles", "lowest"])
@pytest.mark.parametrize(("M", "captions"), [(1, 0), (2, 1)])
def test_bars_too_narrow_to_name_say_what_they_are(show, part, M, captions):
    page = show(widgets.Cut, {"part": part, "M": M}, viewport={"width": 375, "height": 700}).page
    assert page.locator(".pir").get_by_text("a bar for each hand").count() == captions


def test_the_cuts_bars_keep_their_hands_on_a_phone(show):
    assert show(widgets.Cut, **PHONE).page.locator("g:has(> title) > text").count() == 8 * 7


@pytest.mark.parametrize("options", [{}, PHONE])
def test_the_cuts_puzzle_names_its_height_and_its_colours_once(show, options):
    picture = show(widgets.Cut, {"part": "line", "level": 0.123}, **options).page.locator(".pir")
    expect(picture.get_by_text("12.3%")).to_have_count(1)
    for colour in "MDS", "partition":
        expect(picture.get_by_text(colour, exact=True)).to_have_count(1)


def test_the_cut_is_wasteful_then_best_then_leaks(show):
    shown = show(widgets.Cut)
    shown.button("The paper’s example").click()
    assert "wasteful" in shown.story and shown.value("download") == close(F(105, 26))
    assert shown.values("belief") == close(shown.values("belief", "prior"))
    shown.button("Best cut").click()
    expect(shown.slider("The line c")).to_have_attribute("aria-valuetext", "5/26")
    assert shown.value("download") == close(F(40, 13))
    assert (shown.value("height"), shown.value("gamma")) == close([F(3, 13), F(5, 6)])
    shown.card(1).click()
    assert (shown.value("height"), shown.value("gamma")) == close([F(1, 5), F(25, 26)])
    assert shown.drag("The line c", dy=-100) > 3 / 13 and "leaks" in shown.story
    assert shown.value("download") == close(3) and close(F(1, 6)) in shown.values("belief")


@pytest.mark.parametrize("M", [1, 2])
def test_the_cuts_guess_is_for_a_query_that_the_reader_could_send(show, M):
    shown = show(widgets.Cut, {"popularity": [2, 1, 1, 1, 1, 1], "M": M, "held": [1, 6][:M]})
    for key in ("ArrowUp", "End"):
        shown.slider("The line c").press(key)
        for w in (3, 4, 5):
            shown.card(w).click()
            own = ",".join(map(str, sorted([w, *[1, 6][:M]])))
            assert f"{{{own}}}" in shown.page.get_by_text("guess on seeing").inner_text()
    shown.slider("The line c").press("Home")
    expect(shown.page.get_by_text("The server’s guess on seeing MDS")).to_be_visible()


def test_the_cuts_handle_hides_no_bar(show):
    for options in ({}, PHONE):
        shown = show(widgets.Cut, **options)
        bar = shown.page.locator("g:has(> title)").last.bounding_box()
        knob = shown.slider("The line c").locator(".pir-knob").bounding_box()
        assert bar["x"] + bar["width"] <= knob["x"]


def test_moving_one_popularity_moves_no_other_knob(show):
    shown = show(widgets.Cut, {"part": "lowest"})
    other = shown.slider("Popularity of card 2").locator(".pir-knob")
    before = other.bounding_box()
    assert shown.drag("Popularity of card 1", dy=60) < 10
    assert other.bounding_box() == before


def test_a_wish_that_is_alone_in_its_box_is_explained(show):
    traits = {"part": "toss", "popularity": [8, 4, 2, 1, 1, 1, 1], "M": 2, "held": [4, 6]}
    shown, seen = show(widgets.Cut, traits), set()
    for _ in range(30):
        seen.add(alone := {2} in parts(shown))
        assert ("alone" in shown.story) == alone
        shown.button("Toss the coin").click()
    assert seen == {True, False}


def test_many_tosses_fall_on_blue_as_often_as_the_coin_says(show):
    shown = show(widgets.Cut, {"part": "toss", "popularity": [9, 1, 1, 1, 1, 1]})
    for presses in range(1, 11):
        shown.button("100 times").click()
        expect(shown.page.get_by_text(f"of {100 * presses} tosses")).to_be_visible()
    coin = float(Oracle([9, 1, 1, 1, 1, 1], 1).gammas()[2, frozenset({1})])
    assert shown.value("heads") == pytest.approx(coin, abs=3.5 * (0.25 / 1000) ** 0.5)


def test_one_group_has_a_bar_for_each_hand(show):
    shown = show(widgets.Cut, {"part": "group"})
    assert shown.values("height") == close(SKEWED.given[2, frozenset({s})] for s in (1, 3, 4, 5, 6))
    assert shown.value("blue") == close(5 * 0.12)
    shown.slider("The line c").press("End")
    assert "Too high" in shown.story


def test_the_line_alone_moves_the_guess_once_it_passes_the_lowest_bar(show):
    shown = show(widgets.Cut, {"part": "line"})
    shown.button("Best cut").click()
    assert shown.value("download") == close(SKEWED.rcs())
    assert shown.values("belief") == close(SKEWED.demand.values())
    shown.slider("The line c").press("ArrowUp")
    assert "leaks" in shown.story and shown.values("belief") != close(SKEWED.demand.values())
    risen = [now > p for now, p in zip(shown.values("belief"), SKEWED.demand.values(), strict=True)]
    assert shown.page.locator(".pir-prior.pir-leak").count() == sum(risen) > 0
    shown.button("The paper’s example").click()
    assert shown.value("download") == close(F(105, 26))
    shown.button("Start again").click()
    assert shown.values("belief") == close(SKEWED.demand.values())


def test_a_toss_sends_either_query_with_the_users_coin(show):
    shown, stories = show(widgets.Cut, {"part": "toss"}), set()
    assert shown.value("partition") == close(SKEWED.gammas()[2, frozenset({1})])
    for _ in range(8):
        assert "mixtures" in shown.story or {1, 2} in parts(shown)
        stories.add(shown.story)
        shown.button("Toss the coin").click()
    assert stories == {"You download 3 sums.", "You download 5 mixtures."}


@pytest.mark.parametrize("level", [0.12, 0.1575, 0.19])
def test_the_lit_bars_are_those_of_the_partitions_senders(show, level):
    shown, seen = show(widgets.Cut, {"part": "senders", "level": level}), set()
    for _ in range(5):
        hands = {w: frozenset(box - {w}) for box in parts(shown) for w in box}
        heights = [SKEWED.given[w, hands[w]] for w in range(1, 7)]
        assert shown.values("blue") == close(min(height, level) for height in heights)
        assert ("Leaks" in shown.story) == (min(heights) < level)
        assert ("Private" in shown.story) == (min(SKEWED.given.values()) >= level)
        seen.add(hands[1])
        shown.button("Deal another partition").click()
    assert len(seen) == 5


def test_the_piles_are_the_chance_of_mds_and_reach_one_height(show):
    shown = show(widgets.Cut, {"part": "piles"})
    assert shown.values("pile") == close([1 - 5 * LOWEST] * 6)
    pieces = shown.page.locator(".pir-cut-piece")
    tops = pieces.evaluate_all("(all) => all.map((e) => e.getBBox().y)")[4::5]
    assert tops == pytest.approx([tops[0]] * 6)


def test_the_cost_stops_at_that_of_rcs(show):
    shown = show(widgets.Cut, {"part": "cost"})
    assert shown.drag("The share that sends", dy=-80) == close(5 * LOWEST)
    assert shown.value("download") == close(SKEWED.rcs())


@pytest.mark.parametrize(
    ("popularity", "M"),
    [([20, 10, 4, 3, 2, 1], 1), ([3, 1, 9, 2, 20, 5], 1), ([100, 5, 4, 3, 2, 1], 2)],
)
def test_the_marked_bar_is_the_lowest(show, popularity, M):
    shown = show(widgets.Cut, {"part": "lowest", "popularity": popularity, "M": M})
    given = Oracle(popularity, M).given
    w, *side = map(int, re.findall(r"\d+", shown.story))
    assert shown.value("lowest") == close(min(given.values()))
    assert given[w, frozenset(side)] == min(given.values())
    wishes = range(1, len(popularity) + 1)
    assert shown.values("low") == close(
        min(p for (v, _), p in given.items() if v == w) for w in wishes
    )


def oracles(shown, M):
    found = shown.page.locator("[data-name=profile]").all()
    return [Oracle(map(float, e.get_attribute("data-value").split(",")), M) for e in found]


def test_a_drawn_profile_gets_its_own_point(show):
    profiles = set()
    for law, M, seed in [("Gamma", 2, 0), ("Gamma", 1, 0), ("Gamma", 1, 1), ("Weibull", 1, 1)]:
        shown = show(widgets.Laws, {"n_profiles": 2, "law": law, "seed": seed})
        shown.button(str(M)).click()
        shown.slider("Number of cards").press("Home")
        shown.slider("Number of cards").press("ArrowRight")
        (oracle,) = oracles(shown, M)
        assert oracle.N == 3 and shown.value("ratio") == close(3 / oracle.rcs())
        profiles.add(tuple(oracle.lam.values()))
    assert len(profiles) == 4


def test_the_means_follow_the_parameters():
    mean = widgets.Laws([12], [2], n_profiles=3, seed=5).means[0]
    assert mean["ratio"] == simulate(ZIPF, 12, 2, 3, seed=5).ratio("RCS")[0]


@pytest.mark.parametrize(
    ("part", "names"),
    [("tip", ["extra"]), ("sliver", ["chance"]), ("rectangle", ["chance", "price", "extra"])],
)
def test_the_coins_cost_in_a_growing_catalogue(show, part, names):
    shown = show(widgets.Laws, {"part": part, "n_profiles": 2, "K": 15})
    (before,) = oracles(shown, 2)
    shown.slider("Number of cards").press("ArrowRight")
    (oracle,) = oracles(shown, 2)
    assert oracle.K == 18 and before.lam.items() <= oracle.lam.items()
    extra = oracle.rcs() - 6
    expected = {"extra": extra, "price": 10, "chance": extra / 10}
    assert [shown.value(name) for name in names] == close(expected[name] for name in names)


def test_the_coin_pays_for_the_share_above_the_floor(show):
    shown, floors = show(widgets.Laws, {"part": "floor", "n_profiles": 2}), []
    for key in "Home", "End":
        shown.slider("Added").press(key)
        drawn = shown.page.locator("[data-name=profile]").get_attribute("data-value")
        lam = [float(x) for x in drawn.split(",")]
        problem = Problem(lam, 2)
        assert shown.value("extra") == pytest.approx(RCS(problem).download - problem.N)
        assert shown.value("share") == close(sum(x - min(lam) for x in lam) / sum(lam))
        assert shown.value("extra") == pytest.approx(shown.value("share") * 4 / 3, rel=0.02)
        floors.append(min(lam))
    assert floors == [1, 201]


def test_each_law_has_its_profile_and_its_cost(show):
    shown = show(widgets.Laws, {"part": "profiles", "n_profiles": 2, "K": 6})
    before = shown.values("extra")
    shown.button("Draw three more").click()
    assert before != shown.values("extra") == close(o.rcs() - o.N for o in oracles(shown, 2))


def test_a_shape_that_comes_or_goes_moves_none_of_the_others(show):
    page = show(widgets.Pigeonhole, {"part": "six", "step": 1}).page
    stuck = page.locator("[data-name=tied]").element_handles()
    names = [group.get_attribute("aria-label") for group in stuck]
    page.locator("pir-widget").evaluate(
        "(e) => e.dispatchEvent(new CustomEvent('show', { detail: { step: 2 } }))"
    )
    assert page.locator(".pir-tie").count() == 1
    assert [group.get_attribute("aria-label") for group in stuck] == names
    assert all(group.evaluate("(e) => e.isConnected") for group in stuck)


def test_every_way_to_pair_six_cards_is_tied_to_the_lowest_bar(show):
    given = Oracle([20, 10, 4, 3, 2, 1], 1).given
    shown, seen = show(widgets.Pigeonhole, {"part": "six"}), set()
    order, rng = [1, 6, 2, 5, 3, 4], random.Random(0)
    while len(seen) < 15:
        boxes = frozenset(frozenset(order[i : i + 2]) for i in (0, 2, 4))
        seen.add(boxes)
        name = shown.page.locator("[data-name=tied][data-value='1']").get_attribute("aria-label")
        tied = {frozenset(numbers(box)) for box in name.split()[-3:]}
        assert {5, 6} in tied and tied & boxes
        own = min(given[w, box - {w}] for box in boxes for w in box)
        assert shown.values("own") == close([own] if own > min(given.values()) else [])
        bars = [given[w, frozenset({order[place ^ 1]})] for place, w in enumerate(order)]
        assert shown.values("suspect")[-6:] == close(bars)
        i, j = rng.sample(range(6), 2)
        for place in i, j:
            shown.button(f"Swap card {order[place]}").click()
        order[i], order[j] = order[j], order[i]


@pytest.mark.parametrize("popularity", [[20, 10, 4, 3, 2, 1], [1, 5, 2, 9]])
def test_rows_of_the_same_blocks_stretch_into_the_bars(show, popularity):
    shown = show(widgets.Cut, {"part": "stretch", "popularity": popularity, "step": 0})
    cards, bars = range(1, len(popularity) + 1), Oracle(popularity, 1).given
    hands = sorted(cards, key=lambda s: popularity[s - 1])
    assert len({tuple(shown.values(f"wish-{w}")) for w in cards}) == 1
    shown.page.locator("[type=range]").fill("1")
    rows = {w: shown.values(f"wish-{w}") for w in cards}
    assert sorted(cards, key=lambda w: -sum(rows[w])) == hands
    shown.page.locator("[type=range]").fill("2")
    for w, row in rows.items():
        expected = close([bars.get((w, frozenset({s})), 0) for s in hands])
        assert shown.values(f"wish-{w}") == expected == [wide / sum(row) for wide in row]
    w, (s,) = min(bars, key=bars.get)
    names = dict(enumerate(["star", "heart", "house", "tree", "moon", "fish"], 1))
    assert f"wanting the {names[w]} and holding the {names[s]}" in shown.story
