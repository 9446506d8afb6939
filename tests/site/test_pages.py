"""Every page of the built site, as Chromium loads and draws it."""

import json
import re
from io import BytesIO
from itertools import groupby
from pathlib import Path
from urllib.parse import unquote, urlsplit

import pytest
from bs4 import BeautifulSoup
from looking import (
    KINDS,
    PHONE,
    SHAPES,
    cut_off,
    is_dark,
    stranded_punctuation,
    unfold,
    unsigned_overflow,
    wait_for_mathematics,
)
from matplotlib.image import imread
from playwright.sync_api import expect

TOC = (Path(__file__).parents[2] / "_toc.yml").read_text(encoding="utf-8")
PAGES = [f"{name}.html" for name in re.findall(r"(?:root|file): (\S+)", TOC)]
WITH_WIDGETS = [page for page in PAGES if re.search("notebooks/|playground|index|looking", page)]
MAX_BYTES = 4_500_000
PROSE = """() => {
  const copy = document.querySelector("article").cloneNode(true);
  copy.querySelectorAll("pre, code, script, style, mjx-container, .book-tex")
    .forEach((node) => node.remove());
  return copy.textContent;
}"""
# Notes each widget's size in every frame that changes it, and whether it is drawn once parsed.
WATCH_WIDGETS = """
window.sizes = [];
const widgets = [];
const resized = new ResizeObserver((entries) => {
  for (const { target, contentRect } of entries) {
    sizes.push([widgets.indexOf(target), contentRect.width, contentRect.height]);
  }
});
new MutationObserver(() => {
  for (const widget of document.querySelectorAll("pir-widget")) {
    if (widgets.includes(widget)) continue;
    widgets.push(widget);
    resized.observe(widget);
    window.late ||= !widget.querySelector(":scope > :not(.pir-still)");
  }
}).observe(document, { childList: true, subtree: true });
"""


def test_no_link_is_broken_and_every_figure_is_described(site):
    pages = {
        (site / p).resolve(): BeautifulSoup((site / p).read_bytes(), "html.parser") for p in PAGES
    }
    for path, soup in pages.items():
        for tag in soup.select("[href], [src]"):
            link = urlsplit(tag.get("href") or tag["src"])
            assert not link.netloc, f"{path.name} names another host: {link.geturl()}"
            target = (path.parent / unquote(link.path)).resolve() if link.path else path
            assert link.scheme == "data" or target.exists(), f"{path.name}: {link.geturl()}"
            if link.fragment:
                assert pages[target].find(id=link.fragment), f"{path.name}: {link.geturl()}"
        for figure in soup.select(".pir-figure"):
            assert figure.figcaption.text and all(svg["aria-label"] for svg in figure("svg"))


@pytest.mark.parametrize("path", PAGES)
def test_each_page_is_light_and_accessible(visit, axe, path):
    responses = []
    page = visit(path, before=lambda page: page.on("response", lambda r: responses.append(r)))
    assert not is_dark(page)
    wait_for_mathematics(page)
    assert sum(len(response.body()) for response in responses) < MAX_BYTES
    scripts = [response for response in responses if "/_static/widgets.js" in response.url]
    assert bool(scripts) == bool(page.locator("pir-widget").count())
    unfold(page)
    assert axe(page) == []


@pytest.mark.parametrize("path", PAGES)
def test_each_page_works_from_disk_on_a_dark_phone(visit, axe, path):
    page = visit(path, from_disk=True, viewport=PHONE, color_scheme="dark")
    assert is_dark(page)
    wait_for_mathematics(page)
    assert page.locator("pir-widget:not(:defined)").count() == 0
    assert page.locator("mjx-merror, mjx-mtext[style*='red'], .pir-live").count() == 0
    assert re.findall(r"\\[a-zA-Z(\[]+|\$|:::", page.evaluate(PROSE)) == []
    assert stranded_punctuation(page) == []
    unfold(page)
    assert cut_off(page, "article .math") == []
    assert unsigned_overflow(page) == []
    assert page.evaluate("document.documentElement.scrollWidth") <= PHONE["width"]
    assert axe(page) == []


@pytest.mark.parametrize("path", WITH_WIDGETS)
def test_widgets_are_drawn_with_the_text_and_do_not_move_it(visit, path):
    page = visit(path, before=lambda page: page.add_init_script(WATCH_WIDGETS))
    wait_for_mathematics(page)
    page.wait_for_load_state("networkidle")
    assert page.evaluate("window.late") is False
    sizes = {tuple(size) for size in page.evaluate("sizes")}
    assert sizes and len(sizes) == len({(widget, width) for widget, width, _ in sizes}), sizes
    expect(page.locator("pir-widget .pir-still:visible")).to_have_count(0)


@pytest.mark.parametrize("path", WITH_WIDGETS)
def test_without_scripts_each_widget_is_a_still_figure(visit, path):
    page = visit(path, java_script_enabled=False)
    count = page.locator("pir-widget").count()
    assert count
    for closed in page.locator("article details:has(pir-widget) > summary").all():
        closed.click()
    expect(page.locator("pir-widget .pir-still:visible")).to_have_count(count)


def test_the_dark_theme_prints_in_dark_ink(visit):
    page = visit("notebooks/04_rcs.html", color_scheme="dark")
    page.emulate_media(media="print")
    colours = page.locator("article :is(h1, h2, p, a, td, figcaption, pre span)").evaluate_all(
        "(all) => [...new Set(all.map((element) => getComputedStyle(element).color))]"
    )
    pale = [rgb for rgb in colours if sum(map(int, re.findall(r"\d+", rgb)[:3])) > 3 * 128]
    assert colours and pale == []


def test_axe_sees_a_planted_fault(visit, axe):
    page = visit("book/running.html")
    page.locator("article h1").evaluate("(title) => title.after(document.createElement('input'))")
    assert [fault.split(":")[0] for fault in axe(page)] == ["label"]


def test_the_opening_is_whole_on_the_first_screen(visit):
    page = visit("book/index.html", viewport={"width": 1280, "height": 900})
    wait_for_mathematics(page)
    picture = page.locator("pir-widget > .pir").first
    for part in page.locator("h1"), page.locator("h1 + p"), picture:
        expect(part).to_be_in_viewport(ratio=1)
    assert picture.bounding_box()["width"] == 1120


@pytest.mark.parametrize("options", [{}, {"viewport": PHONE}], ids=["wide", "phone"])
def test_pointing_at_a_formula_explains_its_symbols(visit, options):
    page = visit("notebooks/01_setup.html", **options)
    wait_for_mathematics(page)
    key = page.locator("#book-symbols")
    page.locator(".book-formula", has_text=r"\tag{1}").locator(".math").first.hover()
    meanings = [re.compile(words) for words in ("on the server$", "a user holds$", "^The hand")]
    expect(key.locator("dd:visible")).to_have_text(meanings)
    expect(key).to_be_in_viewport(ratio=1)
    page.keyboard.press("Escape")
    expect(key).to_be_hidden()
    low = page.locator(".book-formula", has_text=r"\tag{4}").locator(".math").first
    low.evaluate("(formula) => formula.scrollIntoView({ block: 'end', behavior: 'instant' })")
    low.hover()
    expect(key).to_be_in_viewport(ratio=1)


@pytest.mark.parametrize("options", [{}, {"viewport": PHONE}], ids=["wide", "phone"])
def test_pointing_at_a_word_of_an_earlier_chapter_explains_it(visit, options):
    page = visit("notebooks/06_beyond.html", **options)
    wait_for_mathematics(page)
    key = page.locator("#book-symbols")
    for word, meaning in ("paper’s example", "twice as popular"), ("RCS", "A private coin"):
        page.locator(".book-word", has_text=word).hover()  # it must be marked just once
        expect(key.locator("dd:visible")).to_contain_text([meaning])
        expect(key).to_be_in_viewport(ratio=1)
    assert page.locator(".book-word", has_text="sieve").count() == 0, "It comes in chapter 7."
    assert page.locator(":is(a, .book-shows) .book-word").count() == 0


def test_an_examples_popularities_are_drawn_beside_their_numbers(visit):
    opening = visit("notebooks/04_rcs.html").locator("article p").first
    assert "popularities 20, 10, 4, 3, 2 and 1. Each" in opening.text_content()
    heights = [bar.bounding_box()["height"] for bar in opening.locator(".book-profile i").all()]
    assert [20 * h / heights[0] for h in heights] == pytest.approx([20, 10, 4, 3, 2, 1], abs=0.4)


def test_the_servers_verdict_is_on_a_phones_first_screen(visit):
    page = visit("book/index.html", viewport=PHONE)
    wait_for_mathematics(page)
    expect(page.get_by_text("It has learned nothing.").first).to_be_in_viewport(ratio=1)


def test_experiments_are_in_sight_until_the_reader_hides_them_all(visit):
    page = visit("notebooks/02_example.html")
    wait_for_mathematics(page)
    code, summary = page.locator(".book-python .cell_input"), page.get_by_text("In Python").nth(2)
    assert code.count() == code.locator("visible=true").count() > 2
    summary.click()
    expect(code.locator("visible=true")).to_have_count(0)
    expect(summary).to_be_in_viewport()
    page.get_by_role("link", name="No shorter answer").first.click()
    page.wait_for_url("**/03_converse.html")
    assert code.count() and not code.locator("visible=true").count()


def test_a_silent_experiment_stands_open_under_its_figure(visit):
    page = visit("notebooks/05_simulations.html")
    code = page.locator(".book-python", has_text="figure_1 =")
    expect(code.locator("pre")).to_be_visible()
    figure = page.locator(".cell", has=code).locator(".pir-figure", has_text="Figure 1")
    assert figure.bounding_box()["y"] < code.bounding_box()["y"]
    printing = page.locator(".cell", has=page.locator(".book-python", has_text="30 cards:"))
    assert (printing.count(), printing.locator(".pir-figure").count()) == (1, 0)


def test_no_docstring_is_misread_as_a_type_or_a_list(site):
    page = BeautifulSoup((site / "book/api.html").read_bytes(), "html.parser")
    fields = {field.text.rstrip(":") for field in page.select(".field-list > dt")}
    assert "Parameters" in fields and "Type" not in fields and page.select("dl ol") == []


def test_a_docstrings_formula_is_set_and_no_caption_has_a_straight_apostrophe(site):
    api, table = (
        BeautifulSoup((site / f"book/{name}.html").read_bytes(), "html.parser")
        for name in ("api", "reproduction")
    )
    assert "1 - exp(-λ<sub>i</sub> T)" in str(api) and "2<sup>K</sup>" in str(api)
    assert {len(script.text) for script in api.select("sub")} <= {1, 3}, "A name was lowered."
    labels = " ".join(label.text for label in table.select("summary, figcaption, td"))
    assert "paper’s" in labels and "'s" not in labels


@pytest.mark.parametrize("way", ["solving", "clicking", "the keyboard"])
def test_an_answer_is_covered_until_the_reader_wants_it(visit, way):
    page = visit("book/index.html")
    covers = page.locator(".book-cover")
    answer = page.locator("p", has_text="of the 30 gone")
    expect(covers).to_have_count(3)
    assert answer.locator(covers).bounding_box()["height"] >= answer.bounding_box()["height"]
    if way == "solving":
        slider = page.get_by_role("slider", name="to mixtures").first
        slider.fill("4")
        expect(covers).to_have_count(3)
        slider.fill("5")
    elif way == "clicking":
        answer.locator(covers).click()
    else:
        answer.locator(covers).press("Enter")
    expect(answer.locator(covers)).to_have_count(0)
    expect(covers).to_have_count(2)


OPEN = "(all) => all.forEach((d) => (d.open = true))"


@pytest.mark.parametrize("path", [path for path in WITH_WIDGETS if re.search("/0|index", path)])
def test_a_cover_shows_its_answer_in_the_picture_too(visit, path):
    page = visit(path, reduced_motion="reduce")
    page.locator("details:has(.book-cover)").evaluate_all(OPEN)
    covers = page.locator(".book-cover").count()
    assert covers
    expect(page.get_by_role("button", name="Show the answer", exact=True)).to_have_count(0)
    covered = page.locator(".cell:has(+ p > .book-cover) .pir-goal").element_handles()
    for _ in range(covers):
        page.locator(".book-cover").first.click()
    by_luck = re.compile("holds the wish|both wishes")  # these games are won only by playing
    for goal in page.locator("pir-widget:not(:has(.book-walk)) .pir-goal:visible").all():
        if not by_luck.search(goal.inner_text()):
            expect(goal, goal.inner_text()).to_have_attribute("data-solved", "true")
    for goal in covered:  # these include a puzzle that ends a walk
        if not by_luck.search(goal.text_content()):
            assert goal.get_attribute("data-solved") == "true", goal.text_content()
            assert goal.inner_text().startswith("Answer"), goal.text_content()
    for reply in page.locator("ul:has([data-guess]) output").all():
        expect(reply).to_contain_text("Right.")


@pytest.mark.parametrize("stops", [True, False], ids=["stopping there", "passing it"])
def test_a_drag_uncovers_an_answer_only_if_it_ends_there(visit, stops):
    page = visit("book/index.html", reduced_motion="reduce")
    wait_for_mathematics(page)
    slider = page.get_by_role("slider", name="to mixtures").first
    goal = page.locator(".pir-goal", has_text="rows level")
    slider.hover(position={"x": 12, "y": 14})
    box = slider.bounding_box()
    page.mouse.down()
    solved = []
    for step in range(1, 41):
        page.mouse.move(box["x"] + step / 40 * box["width"], box["y"] + 14)
        page.evaluate("new Promise(requestAnimationFrame)")
        solved.append(goal.get_attribute("data-solved") == "true")
        if stops and solved[-1]:
            break
    page.mouse.up()
    page.evaluate("new Promise(requestAnimationFrame)")
    assert any(solved) and solved[-1] == stops
    expect(page.locator(".book-cover")).to_have_count(2 if stops else 3)


@pytest.mark.parametrize("path", WITH_WIDGETS)
def test_dotted_words_set_their_picture_and_start_again_undoes_it(visit, path):
    page = visit(path, reduced_motion="reduce", viewport={"width": 1280, "height": 900})
    wait_for_mathematics(page)
    page.locator("details:has(.book-shows)").evaluate_all(OPEN)
    links = page.locator(".book-shows").all()
    assert links
    for words in links:
        way = "preceding" if words.get_attribute("data-above") else "following"
        picture = words.locator(f"xpath={way}::pir-widget[1]")
        traits = json.loads(words.get_attribute("data-above") or words.get_attribute("data-below"))
        drawing, kind = (
            picture.locator(".pir-drawings"),
            KINDS[picture.get_attribute("data-picture")],
        )
        for name, value in traits.items():
            kind.class_traits()[name].validate(None, value)
        again = picture.get_by_role("button", name="Start again")
        if picture.locator(".book-walk").count():  # then it goes back to the last step
            picture.locator(".book-walk button:nth-last-child(2)").click()
        before = drawing.text_content(), drawing.evaluate(SHAPES)
        words.press("Enter")
        assert (drawing.text_content(), drawing.evaluate(SHAPES)) != before, words.inner_text()
        expect(drawing).to_be_in_viewport()
        if "playground" not in path:  # which fills the screen by itself
            expect(words, words.inner_text()).to_be_in_viewport()
        again.click()
        assert (drawing.text_content(), drawing.evaluate(SHAPES)) == before, words.inner_text()


@pytest.mark.parametrize("path", WITH_WIDGETS)
def test_start_again_has_the_same_corner_of_every_picture(visit, path):
    corners = (
        visit(path)
        .locator("pir-widget .pir-again:visible")
        .evaluate_all(
            """(all) => all.map((button) => Math.round(button.getBoundingClientRect().top
          - button.closest("pir-widget").getBoundingClientRect().top))"""
        )
    )
    assert set(corners) == {-24}


# Pairs of labels in one drawing that run into each other, at every step of every walk.
COLLISIONS = """(all) => all.flatMap((picture) => {
  const strong = (e) => !e || e === picture
    || (getComputedStyle(e).opacity > 0.3 && strong(e.parentElement));
  function found() {
    const labels = [...picture.querySelectorAll(".pir svg text")]
      .filter((text) => text.textContent.trim() && strong(text))
      .map((text) => [text.textContent, text.getBoundingClientRect()]);
    const shared = (a, b, low, high) => Math.min(a[high], b[high]) - Math.max(a[low], b[low]);
    return labels.flatMap(([one, a], i) => labels.slice(0, i)
      .filter(([, b]) => shared(a, b, "left", "right") > -1
        && shared(a, b, "top", "bottom") > 0.4 * Math.min(a.height, b.height))
      .map(([other]) => `${other} | ${one}`));
  }
  const steps = [...picture.querySelectorAll(".book-walk button:not(.book-next)")];
  return [...found(), ...steps.flatMap((step) => (step.click(), found()))];
})"""


@pytest.mark.parametrize("path", WITH_WIDGETS)
def test_no_two_labels_of_a_picture_run_together(visit, path):
    for viewport in {"width": 1280, "height": 900}, PHONE:
        page = visit(path, reduced_motion="reduce", viewport=viewport)
        unfold(page)
        assert page.locator("pir-widget").evaluate_all(COLLISIONS) == [], viewport


SLIDER_SHIFTS = """(all) => all.map((input) => {
  const [low, high, card] = [Number(input.min), Number(input.max), input.closest("pir-widget")];
  const places = Array.from({ length: 13 }, (_, n) => {
    input.value = low + ((high - low) * n) / 12;
    input.dispatchEvent(new Event("input"));
    const [own, outer] = [input, card].map((e) => e.getBoundingClientRect());
    return [own.left - outer.left, own.top - outer.top];
  });
  const shift = Math.max(...places.map(([x, y]) => Math.hypot(x - places[0][0], y - places[0][1])));
  return [input.parentNode.textContent, shift];
})"""


WITH_SLIDERS = [path for path in WITH_WIDGETS if "03_converse" not in path]  # it is all clicks


@pytest.mark.parametrize("path", WITH_SLIDERS)
def test_no_slider_moves_while_it_is_dragged(visit, path):
    for viewport in {"width": 1280, "height": 900}, PHONE:
        page = visit(path, reduced_motion="reduce", viewport=viewport)
        unfold(page)
        shifts = page.locator("pir-widget [type=range]").evaluate_all(SLIDER_SHIFTS)
        assert shifts and [name for name, shift in shifts if shift > 1] == []


@pytest.mark.parametrize("viewport", [{"width": 1280, "height": 900}, PHONE], ids=["desk", "phone"])
def test_a_challenge_stays_in_sight_while_it_is_solved(visit, viewport):
    page = visit("book/playground.html", reduced_motion="reduce", viewport=viewport)
    page.get_by_text("one hit with Partition").click()
    expect(page.locator(".pir-goal")).to_be_in_viewport(ratio=1)
    page.get_by_role("slider", name="Cards held").fill("7")
    page.mouse.wheel(0, 200)
    page.wait_for_timeout(200)
    expect(page.locator(".pir-goal[data-solved=true]")).to_be_in_viewport(ratio=1)


def test_a_bar_in_a_subscript_stands_clear_of_its_letter(visit):
    page = visit("book/notation.html")
    wait_for_mathematics(page)
    shot = page.locator("table mjx-script mjx-mover").first.screenshot()
    inked = (imread(BytesIO(shot))[..., 0] < 0.75).any(axis=1)
    assert sum(ink for ink, _ in groupby(inked)) == 2


def test_at_the_foot_of_a_page_the_margin_shows_its_last_section(visit):
    page = visit("book/references.html", viewport={"width": 1280, "height": 900})
    page.keyboard.press("End")
    expect(page.locator(".book-sections [aria-current=true]")).to_have_text("Data")


def test_search_finds_vandermonde(visit):
    page = visit("search.html?q=Vandermonde")
    expect(page.locator("#search-results a[href*='04_rcs']").first).to_be_visible()
