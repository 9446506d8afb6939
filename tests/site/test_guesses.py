"""The questions that a reader answers before the picture does."""

import re
from pathlib import Path

import pytest
from playwright.sync_api import expect

# For each chapter: the values that its picture shows, and the answer that they give.
QUESTIONS = {
    "01_setup": ("rcs", lambda old, new: old[0] < new[0] < 7 and "Up towards MDS"),
    "02_example": ("belief", lambda _, new: sum(p > 0 for p in new) == 2 and "Two"),
    "03_converse": ("rank", lambda old, new: old == new == [2] and "Two"),
    "04_rcs": ("pile", lambda _, new: new == pytest.approx([new[0]] * 6) and "They all tie"),
    "05_simulations": ("extra", lambda old, new: new < old and "It falls"),
    "07_large_caches": ("sieve", lambda _, new: f"{new[0]:g} sums"),
    "08_real_cache": ("total", lambda old, new: old[0] < 988 and new[0] > 1000 and "Over 1,000"),
}


def test_every_question_is_checked():
    chapters = (Path(__file__).parents[2] / "notebooks").glob("*.py")
    texts = {path.stem: path.read_text(encoding="utf-8") for path in chapters}
    asked = [name for name, text in texts.items() for _ in re.findall("Guess first", text)]
    assert sorted(asked) == list(QUESTIONS)


@pytest.mark.parametrize("chapter", QUESTIONS)
def test_the_option_that_is_called_right_is_the_one_that_the_picture_shows(visit, chapter):
    name, answer = QUESTIONS[chapter]
    options = visit(f"notebooks/{chapter}.html").locator("article ul:has([data-guess])")
    shapes = options.locator("xpath=following::pir-widget[1]").locator(f"[data-name={name}]")
    read = "(all) => all.map((e) => Number(e.dataset.value))"
    old = shapes.evaluate_all(read)
    expect(options.get_by_role("status")).to_be_empty()
    cover = options.locator("xpath=following-sibling::p[1]").locator(".book-cover")
    expect(cover).to_be_visible()
    for option in options.get_by_role("button").all():
        option.click()
        expect(cover).to_have_count(0)
        right = option.inner_text() == answer(old, shapes.evaluate_all(read))
        expect(options.get_by_role("status")).to_contain_text("Right." if right else "No.")
        expect(options.get_by_role("status")).to_contain_text(option.get_attribute("data-reply"))
        expect(options.get_by_role("button", pressed=True)).to_have_text(option.inner_text())
    assert options.locator("[data-guess=right]").count() == 1
