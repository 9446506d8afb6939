"""The playground in Chromium, against the brute-force oracle."""

import re
from fractions import Fraction as F

import pytest
from handling import close, decoded, parts, paste
from oracle import Oracle, least_download
from playwright.sync_api import expect

from companion import widgets
from companion.simulation import wikipedia


def test_the_playground_on_typed_counts_and_its_link(show):
    shown, oracle = show(widgets.Playground), Oracle([8, 4, 2, 1, 1, 1, 1], 2)
    shown.page.get_by_label("Popularities: type").fill("views\n8\n4\n2\n1\n1\n1\n1\n")
    shown.slider("Cards held").fill("2")
    downloads = {"MDS": 5, "RCS": oracle.rcs(), "Nested": oracle.nested(), "Sieve": F(10, 3)}
    for name, download in (downloads | {"Partition": 3}).items():
        shown.button(name).click()
        assert shown.value("download") == close(download) and decoded(shown) == 2
        assert shown.value(name.lower()) == close(download)
        assert ("Leaks" in shown.story) == (name == "Partition")
    shown.button("Draw again").click()
    shown.page.wait_for_url(re.compile("draw=3"))
    other = show(widgets.Playground, fragment="#" + shown.page.url.split("#")[1])
    assert parts(other) == parts(shown) and other.values("belief") == shown.values("belief")


def test_the_playground_takes_a_typed_size_and_says_what_a_large_problem_leaks(show):
    shown = show(widgets.Playground, {"popularity": wikipedia()})
    box = shown.page.get_by_role("spinbutton", name="Cards held")
    box.fill("100")
    assert shown.value("download") == pytest.approx(60.8942, rel=1e-6)  # an independent run's
    assert 1 < shown.value("factor") < 1.1 and 1e-5 < shown.value("bits") < 1e-3
    strokes = shown.page.get_by_label("How far the query").locator("path").all()
    rises, falls = (path.get_attribute("d").count("M") for path in strokes)
    assert rises + falls == 988 and 100 <= rises < 988  # a box of 101 moves as one
    for typed, kept in [("", "100"), ("9999", "494"), ("-3", "1"), ("2.6", "3")]:
        box.fill(typed)
        box.press("Enter")
        expect(box).to_have_value(kept)
        expect(shown.slider("Cards held")).to_have_value(kept)
    paste(shown.page.get_by_label("Popularities: type"), "7\n" * 50)
    assert "leaks nothing" in shown.story


def test_the_wikipedia_example_brings_its_hand_and_writes_each_number_one_way(show):
    shown = show(widgets.Playground)
    shown.button("Wikipedia").click()
    expect(shown.slider("Cards held")).to_have_value("100")
    for name in ("MDS", "RCS", "Nested", "Sieve"):
        shown.button(name).click()
        written = shown.page.locator("[data-name=download]").inner_text()
        bar = shown.page.locator(f"[data-name={name.lower()}]")
        expect(bar).to_have_attribute("aria-label", f"{name}: {written} cards")
    shown.button("One hit").click()
    expect(shown.slider("Cards held")).to_have_value("1")


def test_the_playgrounds_timer_cache_and_its_link(show):
    shown = show(widgets.Playground, {"popularity": wikipedia(), "M": 100})
    shown.button("a timer cache").click()
    found = [shown.value(name) for name in ("download", "dice", "bound")]
    assert found == pytest.approx([18.728802, 18.728802, 18.466114])  # an independent run's
    assert "23.5% of your wishes" in shown.story
    expect(shown.page.get_by_text("The other schemes assume")).to_contain_text("chapter 8")
    shown.page.wait_for_url(re.compile("hand=timer"))
    other = show(widgets.Playground, fragment="#" + shown.page.url.split("#")[1])
    assert other.value("dice") == found[1]
    other.page.evaluate("location.hash = 'p=2;1;1;1;1;1&M=1&w=2&S=1&scheme=rcs&draw=2'")
    expect(other.button("a uniform hand")).to_have_attribute("aria-pressed", "true")
    assert other.value("download") == close(F(40, 13))


def test_the_playgrounds_chosen_cache_and_its_link(show):
    shown = show(widgets.Playground, {"popularity": [9, 5, 3, 2, 1, 1], "M": 2})
    shown.button("a chosen cache").click()
    two_boxes_unless_empty = 2 * (1 - F(2, 3) ** 6)
    assert [shown.value("dice"), shown.value("bound")] == close([two_boxes_unless_empty] * 2)
    assert shown.value("hits") == close(F(1, 3))
    shown.page.wait_for_url(re.compile("hand=chosen"))
    other = show(widgets.Playground, fragment="#" + shown.page.url.split("#")[1])
    assert other.value("dice") == close(two_boxes_unless_empty)


def test_the_server_finds_a_timer_cache_in_the_readers_counts_unless_it_throws_dice(show):
    shown = show(widgets.Playground, {"popularity": wikipedia(), "M": 100, "hand": "timer"})
    assert shown.values("timer-wins") == []
    shown.button("Play 200 rounds").click()
    assert shown.value("timer-wins") > 190 and shown.value("timer-blind") < 70
    assert abs(shown.value("dice-wins") - shown.value("dice-blind")) < 3 * (200 / 4) ** 0.5
    assert shown.story.count("That is a leak") == shown.story.count("Luck can explain") == 1
    shown.slider("Mean size").fill("50")
    assert shown.values("timer-wins") == [], "Those scores were for another cache."


def test_the_dice_retrieve_the_wanted_card_unless_it_is_held(show):
    shown, hits = show(widgets.Playground, {"hand": "timer", "M": 3, "want": 3}), set()
    for _ in range(8):
        hit = not any(3 in part for part in parts(shown))
        assert hit == ("3" in re.search("you hold (.*?)[.]", shown.story)[1])
        assert hit or decoded(shown) == 3
        hits.add(hit)
        shown.button("Draw again").click()
    assert hits == {True, False}


def test_a_link_from_the_first_release_opens(show):
    shown = show(
        widgets.Playground, fragment="#p=2%2C1%2C1%2C1%2C1%2C1&M=1&w=3&S=1&scheme=rcs&draw=1"
    )
    assert shown.value("download") == close(F(40, 13)) and decoded(shown) == 3


def test_bad_counts_get_a_message_and_keep_the_results(show):
    shown = show(widgets.Playground, fragment="#p=<b>x</b>&M=x&scheme=constructor&S=0,99")
    error, box = shown.page.get_by_role("alert"), shown.page.get_by_label("Popularities: type")
    expect(error).to_contain_text("“<b>x</b>” is not a positive number")
    paste(box, "1\n" * 2000)
    assert shown.value("download") == close(1000)
    for typed, message in [
        ("1, 0", "“0”"),
        ("1\n" * 2001, "not 2,001"),
        ("1.200 560", "two ways"),
        ("1e13, 1", "times the least"),
    ]:
        paste(box, typed)
        expect(error).to_contain_text(message)
        assert shown.value("download") == close(1000)


def test_on_a_wide_page_the_controls_stand_beside_what_they_change(show):
    shown = show(widgets.Playground, viewport={"width": 1104, "height": 900})
    shown.button("MDS").click()
    control = shown.button("Sieve").bounding_box()
    chart = shown.page.get_by_label("Mean download, in cards").bounding_box()
    assert shown.value("download") == 5 and control["x"] + control["width"] < chart["x"]
    assert shown.page.evaluate("document.documentElement.scrollWidth") == 1104


def test_the_solutions_of_the_challenges_are_the_oracles(show, root):
    page = (root / "book/playground.md").read_text(encoding="utf-8")
    hit, rare = [100, 1, 1, 1, 1, 1], Oracle([20, 20, 20, 20, 20, 1], 1)
    assert f"RCS downloads {float(Oracle(hit, 1).rcs()):.2f}. But so does" in page
    assert least_download(hit) == close(Oracle(hit, 1).rcs())
    assert f"Nested downloads {float(rare.nested()):.2f} and RCS {float(rare.rcs()):.2f}" in page
    shown = show(widgets.Playground, {"popularity": [20] + [1] * 7, "scheme": "partition"})
    for M in range(1, 8):
        shown.slider("Cards held").fill(str(M))
        assert ("Leaks" in shown.story) == (M < 7)
