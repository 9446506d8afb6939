"""The title page's pictures in Chromium, against the brute-force oracle."""

from fractions import Fraction as F

import pytest
from handling import PHONE, close, decoded, parts
from oracle import Oracle
from playwright.sync_api import expect

from companion import widgets


def test_the_opening_shows_the_trick_the_leak_a_safe_way_and_the_coin(show):
    shown = show(widgets.Opening)
    shown.card(5).click()
    assert {4, 5} in parts(shown) and (shown.value("rows"), decoded(shown)) == (3, 5)
    assert shown.values("belief") == close([F(1, 6)] * 6)

    shown.button("Next: the leak").click()
    shown.button("hold").click()
    shown.card(1).press("Enter")
    for _ in range(9):
        shown.slider("Popularity of card 4").press("ArrowDown")
    assert "has not moved" in shown.story and {1, 5} in parts(shown)
    assert shown.drag("Popularity of card 1", dy=-200) == 10
    oracle = Oracle([10, 1, 1, 1, 1, 1], 1)
    assert shown.values("belief", "prior") == close(oracle.demand.values())
    assert shown.value("after") == close(F(1, 6)) and "from 8% to 17%" in shown.story
    assert shown.story.count("%") == 2 and "too many hold card 1" in shown.story
    assert shown.values("row") == close([F(14, 34)] + [F(5, 34)] * 4)
    assert shown.page.locator("[data-name=row] > .pir-leak").count() == 9

    shown.button("Next: a safe way").click()
    assert (shown.value("rows"), decoded(shown)) == (5, 5)
    assert shown.values("belief") == close(oracle.demand.values())

    shown.button("Next: the coin").press("Enter")
    expect(shown.button("Toss again")).to_be_focused()
    shown.button("Take the coin away").click()
    assert shown.values("row") == close([F(14, 34)] + [F(5, 34)] * 4)
    assert "too many hold card 1" in shown.story and close(F(1, 6)) in shown.values("belief")

    shown.button("Put the coin back").click()
    assert shown.value("coin") == close(F(5, 14))
    assert shown.value("download") == close(oracle.rcs()) and "3.53" in shown.story
    assert shown.value("fallback") == close(F(9, 34))
    people = [shown.page.locator(f"[data-name=row] > .pir-{hue}") for hue in ("partition", "mds")]
    assert [found.count() for found in people] == [25, 9]
    rows = set()
    for _ in range(4):
        assert shown.values("belief") == close(oracle.demand.values())
        rows.add(shown.value("rows"))
        you = [found.locator(".pir-you").count() for found in people]
        assert you == ([1, 0] if shown.value("rows") == 3 else [0, 1])
        expect(shown.page.get_by_label("Your coin")).to_contain_text(
            "says boxes" if you[0] else "says mixtures"
        )
        shown.button("Toss again").click()
    assert rows == {3, 5}
    for w in range(1, 7):
        shown.card(w).click()
        assert shown.values("row") == close([F(5, 34)] * 5)
        expect(shown.page.get_by_text("mixtures: 26%")).to_be_visible()


@pytest.mark.parametrize("options", [{}, PHONE], ids=["wide", "phone"])
def test_each_tab_of_the_opening_is_whole_on_arrival(show, axe, options):
    by_tab, by_button = (show(widgets.Opening, **options) for _ in range(2))
    assert "Each card is a page" in by_tab.story
    for name, words in [("The leak", "Leaks"), ("A safe way", "costly"), ("The coin", "again")]:
        by_tab.button(name).click()
        by_button.page.locator(".pir-main").click()
        expect(by_button.button(name)).to_have_attribute("aria-pressed", "true")
        assert words in by_tab.story and by_button.story == by_tab.story
        assert by_tab.button(name).bounding_box()["height"] < 40  # one line
        assert axe(by_tab.page, ".pir") == []
    assert by_tab.values("row") == close([F(5, 34)] * 5) and by_tab.value("coin") == close(F(5, 14))
    assert by_tab.values("belief") == close(by_tab.values("belief", "prior"))
    assert by_tab.page.locator(".pir-main").count() == 0


def test_the_leaks_crowd_is_that_of_the_card_whose_guess_rose(show):
    shown = show(widgets.Opening, {"popularity": [1, 1, 1, 10, 1, 1], "want": 4, "held": [2]})
    expect(shown.page.get_by_label("Everyone who wants card 2")).to_be_visible()
    assert "guess at card 2" in shown.story and shown.page.locator(".pir-you").count() == 0


def test_the_opening_shows_the_whole_trick_on_its_first_screen(show):
    shown = show(widgets.Opening, viewport={"width": 916, "height": 900})
    assert parts(shown)[1] == {2, 4} and decoded(shown) == 2
    assert shown.values("belief") == close([F(1, 6)] * 6)
    assert shown.page.locator(".pir").bounding_box()["height"] <= 520
    assert shown.page.get_by_role("slider").count() == shown.button("hold").count() == 0


def test_asking_for_the_card_alone_is_caught(show):
    shown = show(widgets.Opening)
    shown.button("Ask for just card 2").click()
    shown.card(6).click()
    assert parts(shown) == [{6}] and decoded(shown) == 6 and "Caught" in shown.story
    assert shown.values("belief") == [0, 0, 0, 0, 0, 1]
    shown.button("Hide it in boxes").click()
    assert shown.values("belief") == close([F(1, 6)] * 6)


def test_a_finger_drags_a_bar_without_scrolling_the_page(show):
    shown = show(widgets.Opening, **PHONE)
    shown.button("The leak").tap()
    shown.card(1).tap()
    box = shown.slider("Popularity of card 3").locator(".pir-knob").bounding_box()
    touch = shown.page.context.new_cdp_session(shown.page)
    for kind, dy in [("touchStart", 0), ("touchMove", -20), ("touchMove", -90), ("touchEnd", None)]:
        points = [] if dy is None else [{"x": box["x"] + 10, "y": box["y"] + 4 + dy}]
        touch.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})
    expect(shown.slider("Popularity of card 3")).to_have_attribute("aria-valuetext", "10")
    assert shown.page.evaluate("scrollY") == 0
    shown.button("The trick").tap()
    assert {1, 4} in parts(shown)


@pytest.mark.parametrize("motion", ["reduce", "no-preference"])
def test_cards_move_unless_the_reader_asks_for_less_motion(show, motion):
    shown = show(widgets.Opening, {"asked": False}, reduced_motion=motion)
    moving = shown.button("Ask the server").evaluate(
        "(b) => (b.click(), document.getAnimations().length)"
    )
    assert (moving > 0) == (motion == "no-preference")
