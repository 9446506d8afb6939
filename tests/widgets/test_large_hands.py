"""The pictures of chapter 7 in Chromium, against the package and the oracle."""

import re

import pytest
from handling import close, named, numbers
from oracle import Oracle, sieve_download

from companion import PartitionAndCode, Problem, Query, Scheme, audit, widgets

UNDER_THE_NEEDLES = """() => ["hold", "sieve"].map((hue, i) => {
  const { x, width } = document.querySelectorAll(".pir-needle path")[i].getBoundingClientRect();
  return [...document.querySelectorAll(`.pir-segment.pir-${hue}`)].findLastIndex(
    (slice) => slice.getBoundingClientRect().left <= x + width / 2);
})"""


def test_the_sieve_marks_drops_keeps_and_sends(show):
    shown, drops, hands = show(widgets.SieveSteps), set(), set()
    for _ in range(25):
        marked, dropped = shown.value("marked"), int(shown.value("dropped"))
        suspects = set(numbers(shown.page.locator("[data-name=marked]").text_content()))
        held, dealt, kept = (
            set(numbers(named(shown, row))) for row in ("Held:", "Dealt:", "Kept:")
        )
        assert shown.page.get_by_label("Held:").locator(".pir-card-planted").count() == marked
        assert shown.page.evaluate(UNDER_THE_NEEDLES) == [marked, dropped]
        assert len(dealt) == len(kept) == 4 - dropped and 5 not in dealt
        assert len(held) == 4 and kept | suspects <= held and dealt & suspects == kept & suspects
        assert marked <= dropped == shown.page.get_by_label("Kept:").locator(".pir-let-go").count()
        assert shown.value("rows") == min(5, -(-9 // (5 - dropped)))
        boxes = [set(numbers(box)) for box in re.findall(r"\{.*?\}", named(shown, "The query:"))]
        assert all(box <= kept | {5} for box in boxes if 5 in box)
        drops.add(dropped)
        hands.add(frozenset(held))
        shown.button("Deal again").click()
    assert len(drops) > 2 and len(hands) > 10


def test_the_spinner_weighs_excess_against_the_cards_not_held(show):
    shown = show(widgets.SieveSteps, {"part": "spinner", "seed": 27})
    for slices, marks in ([8, 7, 4, 0, 15], 1), ([7, 4, 0, 15], 2), ([7, 0, 15], 2):
        assert shown.values("slice") == slices and shown.value("marked") == marks
        assert shown.page.locator(".pir-card-planted").count() == marks
        shown.page.locator(".pir-tray button").click()
    assert len(shown.values("slice")) == 5


@pytest.mark.parametrize(
    ("popularity", "M"), [([9, 8, 6, 5, 3, 3, 2, 1, 1], 4), ([10, 1, 1, 1, 1, 1], 2)]
)
def test_a_crowd_holds_unevenly_and_keeps_evenly(show, axe, popularity, M):
    oracle, K, runs = Oracle(popularity, M), len(popularity), set()
    fair = float(M - sum(k * p for k, p in enumerate(oracle.p_dropped()))) / (K - 1)
    noise = 3.5 * (0.25 / 2000) ** 0.5
    for want, presses in (5, 0), (5, 1), (2, 2):
        traits = {"part": "crowd", "popularity": popularity, "M": M, "want": want}
        shown = show(widgets.SieveSteps, traits)
        for _ in range(presses):
            shown.button("Run another 2,000 users").press("Enter")
        held = [
            float(sum(p for (w, side), p in oracle.given.items() if w == want and i in side))
            for i in range(1, K + 1)
            if i != want
        ]
        assert max(held) - min(held) > 2 * noise and shown.value("fair-kept") == close(fair)
        assert shown.values("share-held") == pytest.approx(held, abs=noise)
        assert shown.values("share-kept") == pytest.approx([fair] * (K - 1), abs=noise)
        runs.add(tuple(shares := shown.values("share-held") + shown.values("share-kept")))
        bars = shown.page.locator("[data-name^=share] rect")
        heights = bars.evaluate_all("(all) => all.map((e) => e.getBBox().height)")
        assert heights == pytest.approx([x * heights[0] / shares[0] for x in shares], rel=1e-4)
    assert len(runs) == 3 and axe(shown.page, ".pir") == []


FOUR = Problem([3, 1, 1, 1], 2, exact=True)
ORACLE = Oracle([3, 1, 1, 1], 2)
QUERIES = [Query.sums(4, [{1, 2, 3}, {4}]), Query.sums(4, [{1, 2}, {3, 4}])]


class SieveWithout(Scheme):
    """The sieve less one step, written out for four cards, and then Partition-and-Code."""

    def __init__(self, omitted):
        super().__init__(FOUR)
        self.omitted = omitted

    def kept(self, w, side, chance):
        if self.omitted == "marks":
            return side
        if 1 in side and chance.choose([2, 2]):  # λ₁ - λ₄ against the rest
            return {1} if self.omitted != "the deal" and chance.choose([2, 1]) else side - {1}
        if self.omitted != "evening out" and w == 1 and chance.flip(ORACLE.p_dropped()[1]):
            return chance.subset(side, 1)
        return side

    def draw(self, w, side, chance):
        kept = self.kept(w, side, chance)
        return PartitionAndCode(Problem([1] * 4, len(kept), exact=True)).query(w, kept, chance)


def test_the_piles_come_apart_into_two_level_layers(show):
    shown = show(widgets.FairHand, {"part": "layers"})
    piles = [15 * ORACLE.given[2, frozenset(hand)] for hand in ({1, 3}, {1, 4}, {3, 4})]
    shown.slider("Pull apart").press("End")
    level = 15 * ORACLE.p_dropped()[0] / 3
    assert shown.values("plain") == [level] * 3
    assert shown.values("planted") == [pile - level for pile in piles] == [3, 3, 0]


def test_a_lot_marks_the_share_of_a_pile_that_is_above_the_cut(show):
    shown = show(widgets.FairHand, {"part": "mark"})
    for a, b in (1, 3), (1, 4), (3, 4):
        marks = set()
        for _ in range(10):
            shown.button(f"Hold cards {a} and {b}").click()
            marks.add(shown.value("marked"))
        assert shown.value("chance") == 1 - ORACLE.gammas()[2, frozenset({a, b})]
        assert marks == {0, a == 1}


def test_the_best_line_drops_as_often_as_the_sieve(show):
    shown, best = show(widgets.FairHand, {"part": "even", "evened": 0}), 15 * ORACLE.p_dropped()[1]
    for past in range(9):
        assert shown.values("losers") == [past, *[max(past, best)] * 3]
        assert ("Leaks" in shown.story) == (past < best)
        assert ("says nothing" in shown.story) == (past == best)
        shown.slider("Users").press("ArrowLeft")
    assert shown.drag("Users", dx=600) == 15


def test_those_who_keep_both_cards_have_fair_hands_whatever_they_want(show):
    shown = show(widgets.FairHand, {"part": "even", "evened": 6})
    for w in range(1, 5):
        piles = shown.values(f"keeper-{w}")
        assert [piles.count(pile) for pile in range(3)] == [15 * ORACLE.p_dropped()[0] / 3] * 3


def test_only_the_imagined_deal_leaves_level_piles(show):
    shown = show(widgets.FairHand, {"part": "keep"})
    assert shown.values("kept") == [15 * ORACLE.p_dropped()[1] / 3] * 3
    shown.button("Always drop card 1").click()
    assert shown.values("kept") == [0, 3, 3] and "Unfair" in shown.story


def test_two_wishes_start_unlike_and_end_as_the_sieves_law(show):
    shown = show(widgets.FairHand, {"part": "whole", "step": 0})
    for w in 1, 2:
        hands = [15 * p for (wish, _), p in ORACLE.given.items() if wish == w]
        assert shown.values(f"wish-{w}") == close([*hands, 0, 0, 0])
    assert shown.page.locator(".pir-card-planted").count() == 0
    shown.page.locator("[type=range]").fill("3")
    both, one = (15 * p / 3 for p in ORACLE.p_dropped()[:2])
    assert shown.values("wish-1") == shown.values("wish-2") == close([both] * 3 + [one] * 3)
    assert shown.page.locator(".pir-card-planted").count() == 3 * one
    assert shown.page.locator(".pir-let-go").count() == 2 * 3 * one


def test_the_guess_without_each_step_is_the_audits(show):
    shown = show(widgets.FairHand)
    for omitted in "marks", "evening out", "the deal", "nothing":
        shown.button(omitted).click()
        report = audit(SieveWithout(omitted))
        guesses = [
            report.posterior(q).values() if q in report.p_query else [0] * 4 for q in QUERIES
        ]
        assert shown.values("belief") == pytest.approx([p for guess in guesses for p in guess])
        assert (
            report.private
            == (omitted == "nothing")
            == (shown.page.locator(".pir-verdict.pir-leak").count() == 0)
        )


def test_growing_the_cache(show):
    shown = show(widgets.Cache, {"M": 90})
    shown.slider("Cards held").press("ArrowRight")
    found = [shown.value(name) for name in ("rcs", "sieve", "bound")]
    assert found == pytest.approx([60.8942, 10.000196, 10], rel=1e-6)  # an independent run's
    assert shown.drag("Cards held", dx=300) == 494


def test_the_price_of_dropping_cards(show):
    shown = show(widgets.Cache, {"part": "price"})
    for dropped in 0, 1, 3, 50, 99, 100:
        shown.slider("Cards dropped").fill(str(dropped))
        assert shown.value("sieve") == sieve_download(988, 100, [0] * dropped + [1])
        assert shown.page.locator(".pir-spent").count() == dropped
    assert shown.value("mds") == 888


@pytest.mark.parametrize("hit", [1, 2, 3, 5])
def test_the_area_that_a_pile_loses_at_the_side_is_its_planted_layer(show, hit):
    shown = show(widgets.FairHand, {"part": "excess"})
    shown.slider("popularity").fill(str(hit))
    shown.slider("Move the excess").press("End")
    bars = Oracle([hit, 1, 1, 1], 2).given
    rich, plain = (bars[2, frozenset(hand)] for hand in ({1, 3}, {3, 4}))
    boxes = [
        shown.page.locator(f"[data-name={name}]").evaluate(
            "(e) => [e.getBBox().width, e.getBBox().height]"
        )
        for name in ("excess", "planted", "outside")
    ]
    excess, planted, outside = (width * height for width, height in boxes)
    assert excess == pytest.approx(planted, abs=1)
    assert planted / (planted + outside) == pytest.approx(float(1 - plain / rich), abs=1e-6)
    assert shown.value("chance") == close(1 - plain / rich)
