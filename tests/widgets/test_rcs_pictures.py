"""The pictures of chapters 4 and 5 in Chromium, against the paper and the oracle."""

import re
from fractions import Fraction as F
from itertools import combinations, pairwise

import pytest
from handling import PHONE, close
from oracle import Oracle
from playwright.sync_api import expect

from companion import widgets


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


def test_the_cuts_bars_keep_their_hands_on_a_phone(show):
    assert show(widgets.Cut, **PHONE).page.locator("g:has(> title) > text").count() == 8 * 7


def test_the_cut_is_wasteful_then_best_then_leaks(show):
    shown = show(widgets.Cut)
    shown.button("The paper's example").click()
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
            assert f"{{{own}}}" in shown.page.get_by_text("The guess if you send").inner_text()
    shown.slider("The line c").press("Home")
    expect(shown.page.get_by_text("The guess if you send MDS")).to_be_visible()


def test_the_cuts_handle_hides_no_bar(show):
    for options in ({}, PHONE):
        shown = show(widgets.Cut, **options)
        bar = shown.page.locator("g:has(> title)").last.bounding_box()
        knob = shown.slider("The line c").locator(".pir-knob").bounding_box()
        assert bar["x"] + bar["width"] <= knob["x"]


def test_a_drawn_profile_gets_its_own_point(show):
    shown, profiles = show(widgets.Laws, {"n_profiles": 2}), set()
    for name, M in [("Gamma", 2), ("1", 1), ("Draw a profile", 1), ("Weibull", 1)]:
        shown.button(name).click()
        shown.slider("Number of cards").press("Home")
        shown.slider("Number of cards").press("ArrowRight")
        text = shown.page.locator("[data-name=profile]").get_attribute("data-value")
        oracle = Oracle(map(float, text.split(",")), M)
        assert oracle.N == 3 and shown.value("ratio") == close(3 / oracle.rcs())
        profiles.add(text)
    assert len(profiles) == 4
