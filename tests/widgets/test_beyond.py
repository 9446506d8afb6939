"""The pictures of chapter 6 in Chromium, against the package and the oracle."""

import re
from collections import Counter
from fractions import Fraction as F
from itertools import combinations

import numpy as np
import pytest
from handling import close, numbers
from oracle import Oracle, least_download

from companion import RCS, Nested, Problem, audit, widgets

LAYER_HEIGHTS = (
    "(all) => all.map((g) => [...g.querySelectorAll('rect')].map((r) => r.getBBox().height))"
)


def test_layers_follow_the_profile(show):
    shown = show(widgets.Layers, {"popularity": [20, 20, 16, 4]})
    assert shown.value("least") == close(F(4207, 1919))
    oracle = Oracle([20, shown.drag("Popularity of card 2", dy=25), 16, 4], 1)
    assert oracle.lam[2] < 16 and shown.value("bound") == close(oracle.converse())
    assert shown.value("download") == shown.value("nested") == close(oracle.nested())
    shown.button("RCS: one cut").click()
    assert shown.value("download") == close(oracle.rcs())


def test_a_card_pops_out_when_its_partner_came_earlier(show):
    shown = show(widgets.Layers, {"part": "decode", "step": 0})
    pictures = "(all) => all.map((e) => e.querySelector('g').innerHTML)"
    for step in range(7):
        if step:
            wrong, right = ["I can work it out", "Tell me"][:: -1 if step in (2, 5, 6) else 1]
            shown.button(wrong).click()
            assert shown.story.startswith("No") and not shown.solved
            shown.button(right).click()
        assert shown.solved == (step == 6)
        out = [w if w <= step else 0 for w in map(max, [(1, 2), (3, 5), (4, 6)])]
        assert shown.values("slot") == out and shown.value("out") == 3 - out.count(0)
    cards = shown.page.locator(".pir-card-want:not([data-name])").evaluate_all(pictures)
    assert shown.page.locator("[data-name=slot]").evaluate_all(pictures) == cards


def yellow_runs(oracle):
    return [
        sum(p for (v, side), p in oracle.given.items() if v == w and max(side) < w)
        for w in range(1, 7)
    ]


@pytest.mark.parametrize("traits", [{"part": "solid"}, {"scheme": "bound"}])
def test_the_yellow_bars_are_laid_end_to_end_on_one_scale(show, traits):
    shown = show(widgets.Layers, {"popularity": [2, 1, 1, 1, 1, 1]} | traits)
    assert shown.value("solid") == close(F(40, 13)) and "best possible" in shown.story
    if "part" in traits:
        shown.button("popular").click()
    else:
        shown.slider("Popularity of card 2").press("ArrowUp")
    oracle = Oracle([2, 2, 1, 1, 1, 1], 1)
    runs = yellow_runs(oracle)
    assert shown.values("run") == pytest.approx(runs) and "gap" in shown.story
    zero = shown.page.locator("[data-name=rcs] rect").get_attribute("x")
    unit = (float(shown.page.locator("[data-name=N]").get_attribute("x1")) - float(zero)) / 3
    assert shown.value("N") == 3
    for name, value in {"solid": sum(runs), "rcs": oracle.rcs()}.items():
        pieces = shown.page.locator(f"[data-name={name}] rect")
        length = sum(
            pieces.evaluate_all("(all) => all.map((e) => e.getBoundingClientRect().width)")
        )
        assert shown.value(name) == close(value) and length / unit == pytest.approx(value, 1e-4)
    zoom = shown.page.get_by_label("The same, from").locator("rect")
    full, yellow, _ = zoom.evaluate_all("(all) => all.map((e) => e.getBBox().width)")
    assert yellow / full == pytest.approx((sum(runs) - 3) / float(oracle.rcs() - 3), 1e-4)


def test_each_card_has_its_share_of_yellow_beside_it(show):
    shown = show(widgets.Layers, {"part": "solid", "popularity": [2, 1, 1, 1, 1, 1]})
    runs = yellow_runs(Oracle([2, 1, 1, 1, 1, 1], 1))
    labels = shown.page.get_by_label("The chance of each hand").locator("text", has_text="%")
    assert labels.all_text_contents() == [f"{float(run):.0%}" for run in runs]


def test_the_bound_grows_card_by_card(show):
    popularity = [5, 4, 3, 2, 1, 1]
    traits = {"part": "solid", "popularity": popularity}
    shown, runs = show(widgets.Layers, traits), yellow_runs(Oracle(popularity, 1))
    for step in range(7):
        shown.slider("Cards counted").fill(str(step))
        assert shown.value("solid") == close(sum(runs[:step]))
    still = widgets.Layers(**traits).still()
    assert [bar.get_height() for bar in still.axes[0].patches] == close(runs)


def test_a_card_pops_out_for_every_wish_as_often_as_its_own_users_hold_an_earlier_one(show):
    shown, runs = show(widgets.Layers, {"part": "mix"}), yellow_runs(Oracle([2, 1, 1, 1, 1, 1], 1))
    for w, chance in enumerate(runs, 1):
        shown.button(f"Follow card {w}").click()
        assert shown.values("popping") == close([chance] * 6)
        coins = Oracle([2, 1, 1, 1, 1, 1], 1).gammas()
        falling_back = [s for (wish, (s,)), coin in coins.items() if wish == w and coin < 1]
        partners = [s for s in range(1, 7) if s != w]
        assert shown.values("held") == falling_back * (len(falling_back) == 1) + partners
        still = widgets.Layers(part="mix", want=w).still()
        assert [bar.get_height() for bar in still.axes[0].patches] == close([chance] * 6)


def test_each_cut_is_spent_equally_by_every_wish(show):
    shown, oracle = show(widgets.Layers, {"part": "cuts"}), Oracle([10, 9, 8, 7, 1, 1], 1)
    for count, download in enumerate([5, oracle.rcs(), oracle.nested(), oracle.nested()]):
        shown.slider("Cuts").fill(str(count))
        assert shown.value("download") == close(download)
        bars = shown.page.locator(".pir g:has(> title)").evaluate_all(LAYER_HEIGHTS)
        for group in np.reshape(bars, (6, 5, 4)).sum(axis=1):
            assert group / group.sum() == pytest.approx(shown.values("chance"), abs=1e-5)


@pytest.mark.parametrize("scheme", [RCS, Nested])
@pytest.mark.parametrize(
    ("popularity", "M"), [([10, 9, 8, 7, 1, 1], 1), ([9, 8, 7, 3, 2, 1, 1], 2)]
)
def test_the_kinds_of_query_are_those_that_the_audit_finds(show, scheme, popularity, M):
    traits = {"popularity": popularity, "M": M, "scheme": scheme.__name__.lower()}
    shown, kinds = show(widgets.Layers, traits), Counter()
    for query, p in audit(scheme(Problem(popularity, M, exact=True))).p_query.items():
        kinds[query.download, len(query.parts or [0])] += p
    boxes = [row.locator(".pir-fill").count() for row in shown.page.locator(".pir-kinds > *").all()]
    drawn = Counter()
    for sums, count, p in zip(shown.values("sums"), boxes, shown.values("chance"), strict=True):
        drawn[sums, count] += p
    assert +drawn == pytest.approx(kinds)


def test_too_many_bars_are_shown_one_group_at_a_time(show):
    popularity = [40, 28, 19, 13, 8, 5, 2, 1]
    shown, oracle = show(widgets.Layers, {"popularity": popularity, "M": 2}), Oracle(popularity, 2)
    shown.card(7).click()
    bars = shown.page.locator(".pir g:has(> title)")
    heights = bars.evaluate_all(LAYER_HEIGHTS)
    expected = [p for (w, _), p in oracle.given.items() if w == 7]
    scale = sum(heights[0]) / expected[0]
    assert [sum(bar) / scale for bar in heights] == pytest.approx(expected, rel=1e-4)
    stacks = shown.page.get_by_label("Each group of bars").locator("rect.pir-mds")
    shares = stacks.evaluate_all(
        "(all) => all.map((r) => r.getBBox().height / r.parentNode.getBBox().height)"
    )
    assert shares == pytest.approx([shown.values("chance")[-1]] * 8, rel=1e-4)


@pytest.mark.parametrize("last", [1, 11, 17, 40])
def test_a_pair_is_capped_by_the_lower_of_its_bars(show, last):
    shown = show(widgets.Pairs, {"part": "pair", "last": last})
    oracle = Oracle([14, 14, 11, last], 1)
    for i, (s, w) in enumerate(combinations(range(1, 5), 2)):
        shown.button(re.compile(f"Pair {s} and {w}")).click()
        bars = [oracle.given[s, frozenset({w})], oracle.given[w, frozenset({s})]]
        assert shown.values("bar") == close(bars)
        assert shown.value("cap") == shown.values("m")[i] == close(min(bars))
    assert 4 - shown.value("all") == close(oracle.converse())


@pytest.mark.parametrize("last", [1, 11, 17, 40])
def test_each_full_pairing_is_capped_by_its_pair_with_the_rarest_card(show, last):
    shown, popularity = show(widgets.Pairs, {"part": "pairings", "last": last}), [14, 14, 11, last]
    given, knobs = Oracle(popularity, 1).given, shown.slider("Pairs").all()
    drawn = [tuple(numbers(knob.get_attribute("aria-label"))) for knob in knobs]
    assert len(set(drawn)) == 3 and all(sorted(cards) == [1, 2, 3, 4] for cards in drawn)
    assert all(popularity[rare - 1] == min(popularity) for *_, rare in drawn)
    caps = [given[w, frozenset({s})] for *_, w, s in drawn]
    assert shown.values("cap") == pytest.approx(caps) and "room for more" in shown.story
    for knob in knobs:
        assert any(knob.press("ArrowRight") or "Leaks" in shown.story for _ in range(45))
        knob.press("ArrowLeft")
    assert shown.solved and "No room" in shown.story
    assert shown.value("parity") == pytest.approx(3 - sum(caps))


@pytest.mark.parametrize(
    ("last", "verdict"),
    [(2, "parity bound"), (11, "tie"), (17, "parity bound"), (40, "pairs bound")],
)
def test_the_larger_term_is_the_least_download(show, last, verdict):
    shown, popularity = show(widgets.Pairs, {"last": last - 1}), [14, 14, 11, last]
    shown.slider("Popularity of card 4").press("ArrowRight")
    assert shown.value("first") == pytest.approx(Oracle(popularity, 1).converse())
    assert max(map(shown.value, ["first", "parity"])) == pytest.approx(least_download(popularity))
    assert verdict in shown.story


def test_the_still_of_the_pairs_plots_the_same_terms():
    first, parity = (line.get_ydata() for line in widgets.Pairs().still().axes[0].lines)
    for last in (1, 17, 40):
        least = least_download([14, 14, 11, last])
        assert max(first[last - 1], parity[last - 1]) == pytest.approx(least)
    assert first[0] == pytest.approx(Oracle([14, 14, 11, 1], 1).converse()) and first[0] < parity[0]
    # P(s|w) is in proportion to 1 / (40 - popularity of s), which is 87 : 87 : 78 : 58.
    with_rarest, without = 2 * 58 / 223 + 58 / 232, (87 + 2 * 78) / 223
    assert (first[0], parity[0]) == pytest.approx((4 - with_rarest - without, 3 - with_rarest))


def test_only_a_perfect_matching_of_arrows_costs_half(show):
    shown = show(widgets.Arrows)
    for w, s, cost in [(5, 4, 4), (6, 3, 4), (3, 6, 3), (1, 3, 4)]:
        shown.card(w).click()
        shown.card(s).click()
        assert shown.value("cost") == cost and ("perfect" in shown.story) == (cost == 3)
