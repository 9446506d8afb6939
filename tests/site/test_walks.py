"""The lists that take a reader through a picture, one step at a time."""

import json
from collections import Counter
from pathlib import Path

import pytest
from looking import KINDS, PHONE, SHAPES, wait_for_mathematics
from playwright.sync_api import expect

ROOT = Path(__file__).parents[2]
SOURCES = [*sorted(ROOT.glob("book/*.md")), *sorted(ROOT.glob("notebooks/*.py"))]
WITH_WALKS = [
    str(path.relative_to(ROOT).with_suffix(".html"))
    for path in SOURCES
    if ". <span data-step" in path.read_text(encoding="utf-8")
]
WALKED = "pir-widget:has(.book-walk)"
DESK, TABLET = {"width": 1280, "height": 900}, {"width": 1024, "height": 768}
# What is on the screen at each place, as a walk is scrolled past from top to bottom.
SCROLLED = """async (walk) => {
  const [start, seen] = [walk.getBoundingClientRect().top + scrollY - innerHeight, []];
  for (let y = start; y < start + innerHeight + walk.offsetHeight; y += 40) {
    scrollTo(0, y);
    await new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
    const steps = [...walk.querySelectorAll(".book-walk li")];
    const at = steps.findIndex((step) => step.ariaCurrent);
    const [words, drawing, sections] = [steps[at].firstElementChild, walk.querySelector(".pir"),
      document.querySelector(".book-sections")];
    const whole = [words, drawing].map((e) => e.getBoundingClientRect())
      .every(({ top, bottom }) => top >= 52 && bottom <= innerHeight);
    const [a, b] = [walk, sections ?? walk].map((e) => e.getBoundingClientRect());
    const clash = !!sections?.checkVisibility({ visibilityProperty: true })
      && a.left < b.right && a.top < b.bottom && b.top < a.bottom;
    seen.push({ at, whole, clash, height: walk.offsetHeight });
  }
  return seen;
}"""


@pytest.mark.parametrize("path", WITH_WALKS)
@pytest.mark.parametrize("viewport", [TABLET, PHONE], ids=["tablet", "phone"])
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


@pytest.mark.parametrize("path", WITH_WALKS)
def test_on_a_large_screen_scrolling_shows_each_step_whole_beside_its_picture(visit, path):
    page = visit(path, reduced_motion="reduce", viewport=DESK)
    wait_for_mathematics(page)
    for picture in page.locator(WALKED).all():
        steps, seen = picture.locator(".book-walk li").all(), picture.evaluate(SCROLLED)
        name, order = steps[0].inner_text(), [place["at"] for place in seen]
        assert all(step.is_visible() for step in steps) and order == sorted(order), name
        whole = Counter(place["at"] for place in seen if place["whole"])
        assert min(whole[n] for n in range(len(steps))) >= 2, (name, whole)
        assert len({place["height"] for place in seen}) == 1, name
        assert not any(place["clash"] for place in seen), name


@pytest.mark.parametrize("control", ["a step", "the picture"])
def test_scrolling_does_not_undo_what_the_reader_has_set(visit, control):
    page = visit("book/looking_back.html", reduced_motion="reduce", viewport=DESK)
    picture = page.locator(WALKED)
    if control == "a step":
        picture.get_by_text("RCS trims every bulge").click()
    else:
        picture.evaluate(SCROLLED)
        picture.get_by_role("slider").dispatch_event("keydown", {"key": "End"})
    before = picture.locator(".pir-drawings").evaluate(SHAPES)
    assert {place["at"] for place in picture.evaluate(SCROLLED)} == {
        2 if control == "a step" else 5
    }
    assert picture.locator(".pir-drawings").evaluate(SHAPES) == before


@pytest.mark.parametrize("viewport", [DESK, PHONE], ids=["desk", "phone"])
def test_start_again_goes_back_to_the_last_step_from_the_cards_edge(visit, viewport):
    page = visit("notebooks/08_real_cache.html", reduced_motion="reduce", viewport=viewport)
    picture = page.locator(WALKED, has_text="Fill box 0 to the brim")
    again, yours = picture.locator(".pir-again"), picture.locator("[aria-pressed=true]")
    picture.get_by_role("button", name="Step 4").click()
    expect(again).to_have_attribute("aria-disabled", "true")
    picture.get_by_role("button", name="Take box 4").click()
    card = picture.locator(".pir") if viewport == DESK else picture
    assert round(again.bounding_box()["y"] - card.bounding_box()["y"]) == -24
    again.click()
    expect(yours).to_have_attribute("aria-label", "Take box 2: sent 67%")


def test_scrolling_does_not_undo_a_piece_that_was_dragged(visit):
    page = visit("notebooks/06_beyond.html", reduced_motion="reduce", viewport=DESK)
    wait_for_mathematics(page)
    picture = page.locator(WALKED, has_text="Now find the best")
    picture.evaluate("(walk) => { walk.scrollIntoView({ block: 'end' }); scrollBy(0, 300); }")
    expect(picture.locator(".pir-goal")).to_be_visible()
    source, target = (picture.get_by_role("button", name=f"Query {q}:") for q in (10, 2))
    source.drag_to(target)
    assert {place["at"] for place in picture.evaluate(SCROLLED)} == {3}
    assert target.get_attribute("aria-label") == "Query 2: star and heart, house and tree"


@pytest.mark.parametrize(
    ("path", "words", "values"),
    [
        (
            "book/index.html",
            "30 in each row want the star",
            {"wish": [10] * 5 + [5, 30, 5, 5, 5] * 4 + [30, 5, 5, 5, 5]},
        ),
        ("notebooks/06_beyond.html", "16 of them hold", {"popping": [16 / 26] * 6}),
        ("notebooks/06_beyond.html", "just 3 in 11 do", {"held": [2] * 4 + [3] * 4 + [4] * 3}),
        ("notebooks/06_beyond.html", "fills only 16", {"laid": [16]}),
        ("notebooks/06_beyond.html", "21 pairs to spend", {"cap": [4, 4, 4, 3, 3, 3]}),
        ("notebooks/07_large_caches.html", "one time in three", {"wish-2": [3, 3, 3, 2, 2, 2]}),
        (
            "notebooks/07_large_caches.html",
            "You lack card 5",
            {"odds": [1, 1 / 3, 1 / 3, 1, 0, *[1 / 3] * 4]},
        ),
        ("notebooks/07_large_caches.html", "all 28 ways", {"deals": [15, 6, 6, 1]}),
        ("notebooks/07_large_caches.html", "cannot be copied", {"deals": [20, 15, 15, 6]}),
        (
            "notebooks/08_real_cache.html",
            "never the star",
            {"joins": pytest.approx([0, 0, 0.5, 1, 1, 1], abs=1e-12)},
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
