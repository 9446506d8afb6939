"""The pictures of chapters 1 to 3 in Chromium, against the paper and the oracle."""

from fractions import Fraction as F

import pytest
from handling import close, parts
from oracle import Oracle
from playwright.sync_api import expect

from companion import widgets


def test_each_mixture_shows_its_own_amounts(show):
    shown = show(widgets.Converse, {"K": 6, "scheme": "mds"})
    bars = shown.page.locator(".pir-amount")
    heights = bars.evaluate_all("(all) => all.map((bar) => bar.getBBox().height)")
    assert heights == close([heights[0] * (i**j % 13) for j in range(5) for i in range(1, 7)])


def test_holding_cards_renormalises_the_demand(show):
    shown = show(widgets.Demand, {"popularity": [4, 3, 2, 1]})
    shown.card(3).click()
    assert shown.values("given") == close([0, F(3, 4), 0, F(1, 4)])
    shown.slider("Popularity of card 4").press("ArrowUp")
    assert shown.values("prior") == close(Oracle([4, 3, 2, 2], 2).demand.values())
    assert "With hands of 2 cards, 50% of users" in shown.story
    shown.button("Start again").click()
    assert shown.values("prior") == close(Oracle([4, 3, 2, 1], 1).demand.values())


def test_the_papers_coin_can_be_found_by_hand(show):
    shown = show(widgets.Coin)
    assert shown.values("belief")[:2] == close([F(5, 18), F(1, 6)])
    for name, presses, found in [("Holds card 1", 17, "5/6"), ("Wants card 1", 4, "25/26")]:
        assert "Leaks" in shown.story
        for _ in range(presses):
            shown.slider(name).press("ArrowLeft")
        expect(shown.slider(name)).to_have_attribute("aria-valuetext", found)
    assert "as cheap as" in shown.story and shown.value("download") == close(F(40, 13))
    assert shown.drag("Everyone else", dx=-60) < 0.9 and "Leaks" in shown.story
    shown.button("Show the answer").click()
    assert shown.values("belief") == close([F(5, 18)] + [F(13, 90)] * 5)


def test_the_coins_last_leak_is_magnified(show):
    shown = show(widgets.Coin, {"biases": [1, 5 / 6, 1]})
    pairs = zip(shown.values("belief"), shown.values("belief", "prior"), strict=True)
    assert shown.values("change") == close([100 * (after - before) for after, before in pairs])
    assert shown.page.locator("[data-name=change]").first.bounding_box()["height"] > 15


def test_the_readers_own_sums_rule_cards_out_until_there_are_enough(show):
    shown = show(widgets.Converse, {"K": 6})
    assert "decode cards 5 and 6" in shown.story and shown.values("covered") == []
    for _ in range(2):
        shown.button("Card 1 in sum 1").click()
    assert shown.value("covered") == 4
    for name, out in [("Card 5 in sum 2", 4), ("Card 3 in sum 2", 2), ("Add a sum", 2)]:
        shown.button(name).click()
        assert shown.value("ruled") == out
    assert "decode cards 3 and 6" in shown.story
    for w in (3, 6):
        shown.button(f"Card {w} in sum 3").press("Enter")
    assert "No card is ruled out" in shown.story
    shown.button("Take a sum away").click()
    assert shown.value("ruled") == 2
    shown.button("See why not").click()
    assert len(parts(shown)) == 3


@pytest.mark.parametrize("scheme", ["Partition", "MDS"])
@pytest.mark.parametrize(("K", "M", "steps"), [(8, 1, 4), (7, 2, 3), (9, 5, 2)])
def test_the_converse_takes_the_same_steps_in_any_order(show, scheme, K, M, steps):
    shown = show(widgets.Converse, {"K": K, "scheme": "mds"})
    shown.slider("Cards held").fill(str(M))
    for order in (range(1, K + 1), range(K, 0, -1)):
        shown.button(scheme).click()
        for w in order:
            shown.card(w).click()
        assert shown.value("steps") == steps and "Every card is pinned" in shown.story
