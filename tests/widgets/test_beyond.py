"""The pictures of chapter 6 in Chromium, against the package and the oracle."""

import re
from collections import Counter
from fractions import Fraction as F
from itertools import combinations

import pytest
from handling import close
from oracle import Oracle, least_download

from companion import RCS, Nested, Problem, audit, widgets


def test_layers_follow_the_profile(show):
    shown = show(widgets.Layers, {"popularity": [20, 20, 16, 4]})
    assert shown.value("least") == close(F(4207, 1919))
    oracle = Oracle([20, shown.drag("Popularity of card 2", dy=25), 16, 4], 1)
    assert oracle.lam[2] < 16 and shown.value("bound") == close(oracle.converse())
    assert shown.value("download") == shown.value("nested") == close(oracle.nested())
    shown.button("RCS: one cut").click()
    assert shown.value("download") == close(oracle.rcs())


def test_the_solid_bars_are_laid_end_to_end_in_slots_of_one_card(show):
    shown = show(widgets.Layers, {"popularity": [2, 1, 1, 1, 1, 1], "scheme": "bound"})
    assert "3 whole cards and 1/13" in shown.story
    shown.slider("Popularity of card 2").press("ArrowUp")
    oracle = Oracle([2, 2, 1, 1, 1, 1], 1)
    runs = [
        sum(p for (v, side), p in oracle.given.items() if v == w and max(side) < w)
        for w in range(1, 7)
    ]
    assert shown.values("run") == pytest.approx(runs)
    slot = shown.page.locator(".pir-slot").first.evaluate("(e) => e.getBBox().width")
    for name, value in {"solid": sum(runs), "rcs": oracle.rcs(), "N": 3}.items():
        pieces = shown.page.locator(f"[data-name={name}] rect:not(.pir-slot)")
        length = sum(pieces.evaluate_all("(all) => all.map((e) => e.getBBox().width)"))
        assert shown.value(name) == close(value) and length / slot == pytest.approx(value, 1e-4)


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
    assert drawn == pytest.approx(kinds)


def test_too_many_bars_are_shown_one_group_at_a_time(show):
    popularity = [40, 28, 19, 13, 8, 5, 2, 1]
    shown, oracle = show(widgets.Layers, {"popularity": popularity, "M": 2}), Oracle(popularity, 2)
    shown.card(7).click()
    bars = shown.page.locator(".pir g:has(> title)")
    heights = bars.evaluate_all(
        "(all) => all.map((g) => [...g.querySelectorAll('rect')].map((r) => r.getBBox().height))"
    )
    expected = [p for (w, _), p in oracle.given.items() if w == 7]
    scale = sum(heights[0]) / expected[0]
    assert [sum(bar) / scale for bar in heights] == pytest.approx(expected, rel=1e-4)
    stacks = shown.page.get_by_label("Each group of bars").locator("rect.pir-mds")
    shares = stacks.evaluate_all(
        "(all) => all.map((r) => r.getBBox().height / r.parentNode.getBBox().height)"
    )
    assert shares == pytest.approx([shown.value("fallback")] * 8, rel=1e-4)


@pytest.mark.parametrize(
    ("last", "larger"), [(4, "Parity"), (16, None), (25, "Parity"), (60, "All pairs")]
)
def test_the_larger_term_is_the_least_download(show, last, larger):
    shown, popularity = show(widgets.Pairs, {"last": last - 1}), [20, 20, 16, last]
    shown.slider("Popularity of card 4").press("ArrowRight")
    given = Oracle(popularity, 1).given
    m = [
        min(given[s, frozenset({w})], given[w, frozenset({s})])
        for s, w in combinations(range(1, 5), 2)
    ]
    assert shown.values("m") == pytest.approx(m)
    assert shown.value("first") == pytest.approx(Oracle(popularity, 1).converse())
    assert max(map(shown.value, ["first", "parity"])) == pytest.approx(least_download(popularity))
    caps = shown.page.locator("[data-name=cap]").evaluate_all(
        "(all) => all.map((e) => e.ariaLabel)"
    )
    drawn = [tuple(map(int, re.findall(r"\d+", name)[:4])) for name in caps]
    assert len(set(drawn)) == 3 and all(sorted(cards) == [1, 2, 3, 4] for cards in drawn)
    assert all(popularity[rare - 1] == min(popularity) for *_, rare in drawn)
    assert shown.values("cap") == pytest.approx([given[w, frozenset({s})] for *_, w, s in drawn])
    assert shown.value("parity") == pytest.approx(3 - sum(shown.values("cap")))
    marked = shown.page.locator(".pir-larger").all_inner_texts()
    assert [text.split(":")[0] for text in marked] == ([larger] if larger else [])


def test_the_still_of_the_pairs_plots_the_same_terms():
    first, parity = (line.get_ydata() for line in widgets.Pairs().still().axes[0].lines)
    for last in (4, 25, 60):
        least = least_download([20, 20, 16, last])
        assert max(first[last - 1], parity[last - 1]) == pytest.approx(least)
    assert (first[3], parity[3]) == pytest.approx((2.118030, 4207 / 1919))


def test_only_a_perfect_matching_of_arrows_costs_half(show):
    shown = show(widgets.Arrows)
    for w, s, cost in [(5, 4, 4), (6, 3, 4), (3, 6, 3), (1, 3, 4)]:
        shown.card(w).click()
        shown.card(s).click()
        assert shown.value("cost") == cost and ("perfect" in shown.story) == (cost == 3)
