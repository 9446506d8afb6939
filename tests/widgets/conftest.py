"""One picture on a bare page, with the site's script and no kernel."""

import pytest

from companion.plots.output import SITE_VARIABLE
from companion.widgets import bundle


class Shown:
    """A picture as its reader handles it."""

    def __init__(self, page):
        self.page = page

    def values(self, name, attribute="value"):
        found = self.page.locator(f"[data-name={name}]")
        return found.evaluate_all(f"(all) => all.map((e) => Number(e.dataset.{attribute}))")

    def value(self, name):
        (found,) = self.values(name)
        return found

    def button(self, name):
        return self.page.get_by_role("button", name=name, exact=isinstance(name, str))

    def card(self, w):
        return self.page.locator("[role=button]").nth(w - 1)

    def slider(self, name):
        return self.page.get_by_role("slider", name=name)

    def drag(self, name, dx=0, dy=0):
        """Take a slider by its knob, and return its new value."""
        knob = self.slider(name).locator(".pir-knob")
        knob.scroll_into_view_if_needed()
        box = knob.bounding_box()
        x, y = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
        self.page.mouse.move(x, y)
        self.page.mouse.down()
        self.page.mouse.move(x + dx, y + dy, steps=4)
        self.page.mouse.up()
        return float(self.slider(name).get_attribute("aria-valuenow"))

    def carry(self, source, target, height=0.5):
        """Drag with the mouse, from some way down one shape to the middle of another."""
        start, end = source.bounding_box(), target.bounding_box()
        self.page.mouse.move(start["x"] + start["width"] / 2, start["y"] + height * start["height"])
        self.page.mouse.down()
        self.page.mouse.move(end["x"] + end["width"] / 2, end["y"] + end["height"] / 2, steps=4)
        carried = self.page.locator(".pir-carried").bounding_box()
        assert carried["x"] < end["x"] + end["width"] / 2 < carried["x"] + carried["width"]
        self.page.mouse.up()
        assert self.page.locator(".pir-carried, [style*='translate:']").count() == 0

    @property
    def solved(self):
        return "Solved" in self.page.locator(".pir-goal").inner_text()

    @property
    def revealed(self):
        """Whether the goal is met, but not by the reader."""
        return self.page.locator(".pir-goal[data-solved=true] b").all_inner_texts() == ["Answer"]

    @property
    def story(self):
        return " ".join(self.page.get_by_role("status").all_inner_texts())


@pytest.fixture
def show(browser, tmp_path, monkeypatch):
    """`show(kind, traits)` opens a picture by file://. An error in its script fails the test."""
    monkeypatch.setenv(SITE_VARIABLE, "1")
    errors, contexts = [], []

    def open_picture(kind, traits=None, fragment="", **options):
        html = kind(**traits or {})._repr_mimebundle_()[0]["text/html"]
        head = f"<style>{bundle.stylesheet()}</style><script>{bundle.site_script()}</script>"
        path = tmp_path / f"{len(contexts)}.html"
        path.write_text(f"<!doctype html><meta charset=utf-8>{head}<body>{html}", encoding="utf-8")
        contexts.append(browser.new_context(**{"reduced_motion": "reduce"} | options))
        page = contexts[-1].new_page()
        page.on("pageerror", lambda error: errors.append(str(error)))
        page.on("console", lambda m: m.type == "error" and errors.append(m.text))
        page.goto(path.as_uri() + fragment)
        return Shown(page)

    yield open_picture
    for context in contexts:
        context.close()
    assert errors == []
