"""The lists that take a reader through a picture, one step at a time."""

import json
from pathlib import Path

import pytest
from looking import KINDS, PHONE, SHAPES, wait_for_mathematics
from playwright.sync_api import expect

ROOT = Path(__file__).parents[2]
SOURCES = [*ROOT.glob("book/index.md"), *sorted(ROOT.glob("notebooks/*.py"))]
WITH_WALKS = [
    str(path.relative_to(ROOT).with_suffix(".html"))
    for path in SOURCES
    if "data-step" in path.read_text(encoding="utf-8")
]
WALKED = "pir-widget:has(.book-walk)"


@pytest.mark.parametrize("path", WITH_WALKS)
@pytest.mark.parametrize("viewport", [{"width": 1280, "height": 900}, PHONE], ids=["desk", "phone"])
def test_each_step_shows_its_own_words_and_picture_and_next_stays_put(visit, path, viewport):
    page = visit(path, reduced_motion="reduce", viewport=viewport)
    wait_for_mathematics(page)
    assert page.locator(WALKED).count() == page.locator("ol:has([data-step])").count() > 0
    for picture in page.locator(WALKED).all():
        steps, onward = picture.locator(".book-walk li").all(), picture.locator(".book-next")
        drawing, kind = picture.locator(".pir-drawings"), picture.get_attribute("data-picture")
        seen, places = [], set()
        for step in steps:
            traits = json.loads(step.locator("[data-step]").get_attribute("data-step"))
            for name, value in traits.items():
                KINDS[kind].class_traits()[name].validate(None, value)
            assert [each for each in steps if each.is_visible()] == [step]
            assert picture.locator(".pir-tray").is_visible() == (step is steps[-1])
            shapes = drawing.evaluate(SHAPES)
            assert shapes not in seen, step.inner_text()
            seen.append(shapes)
            top, button, drawn = (each.bounding_box() for each in (picture, onward, drawing))
            assert drawn["y"] + drawn["height"] - button["y"] <= 667
            places.add((button["x"], round(button["y"] - top["y"])))
            onward.press("Enter")
        assert len(places) == 1 and drawing.evaluate(SHAPES) == seen[0]
        picture.get_by_role("button", name="Step 2").click()
        assert drawing.evaluate(SHAPES) == seen[1]


@pytest.mark.parametrize(
    ("path", "words", "values"),
    [
        (
            "book/index.html",
            "50 in each row want the star",
            {"wish": [14] * 5 + [5, 50, 5, 5, 5] * 4 + [50, 5, 5, 5, 5]},
        ),
        ("notebooks/06_beyond.html", "16 of them hold", {"popping": [16 / 26] * 6}),
        ("notebooks/07_large_caches.html", "one time in three", {"wish-2": [3, 3, 3, 2, 2, 2]}),
        (
            "notebooks/07_large_caches.html",
            "You lack card 5",
            {"odds": [1, 1 / 3, 1 / 3, 1, 0, *[1 / 3] * 4]},
        ),
        ("notebooks/08_real_cache.html", "and this one does", {"face": [2, 2, 2]}),
        ("notebooks/07_large_caches.html", "so you have two marks", {"marked": [2]}),
        ("notebooks/07_large_caches.html", "drop two cards in all", {"dropped": [2]}),
        ("notebooks/07_large_caches.html", "You download 3 sums", {"rows": [3]}),
    ],
)
def test_a_steps_numbers_are_those_of_its_picture(visit, path, words, values):
    picture = visit(path).locator(WALKED, has_text=words)
    texts = picture.locator(".book-walk li").all_text_contents()
    (number,) = (n for n, text in enumerate(texts, 1) if words in text)
    picture.get_by_role("button", name=f"Step {number}").click()
    for name, expected in values.items():
        shown = picture.locator(f"[data-name={name}]")
        assert shown.evaluate_all("(all) => all.map((e) => Number(e.dataset.value))") == expected


@pytest.mark.parametrize("reader", ["a search", "no script", "a printer"])
def test_every_step_can_be_read_without_walking(visit, reader):
    page = visit(
        "book/index.html" + "?mark=heart" * (reader == "a search"),
        java_script_enabled=reader != "no script",
    )
    if reader == "a printer":
        page.emulate_media(media="print")
    steps = page.locator("[data-step]").all()
    assert len(steps) == 4
    for step in steps:
        expect(step).to_be_visible()
