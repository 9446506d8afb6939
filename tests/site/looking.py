"""What a reader would notice on a page that is open in the browser."""

import re

from playwright.sync_api import expect

from companion import widgets

KINDS = {kind.module: kind for kind in (getattr(widgets, name) for name in widgets.__all__)}
SHAPES = """(drawing) => [...drawing.querySelectorAll("svg *")].map((shape) =>
  [...shape.attributes].map(({ name, value }) => name + value).sort().join())"""
PHONE = {"width": 375, "height": 700}


def wait_for_mathematics(page):
    expect(page.locator(".math:not(:has(mjx-container))")).to_have_count(0)
    _settle(page)


def unfold(page):
    """Open every fold, and go to the end of every walk, where its picture has its controls."""
    page.locator(".book-walk button:nth-last-child(2)").evaluate_all(
        "(all) => all.forEach((e) => e.click())"
    )
    page.locator("article details").evaluate_all("(all) => all.forEach((e) => (e.open = true))")
    _settle(page)


def _settle(page):
    page.evaluate("""async () => {
      const frame = () => new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
      await frame();
      await document.fonts.ready;
      await frame();
    }""")


def is_dark(page):
    paper = page.evaluate("getComputedStyle(document.body).backgroundColor")
    return max(map(int, re.findall(r"\d+", paper))) < 128


def cut_off(page, selector):
    """The TeX of each formula that runs out of the screen, or out of a box that holds it.

    A table scrolls as a whole, with its sign.
    """
    return page.locator(selector).evaluate_all("""(all) => all.flatMap((math) => {
      if (math.closest(".pir-table")) return [];
      const box = math.closest(".book-lines") ?? document.documentElement;
      const [inner, outer] = [math, box].map((e) => e.getBoundingClientRect());
      if (inner.left >= outer.left - 1 && inner.right <= outer.right + 1) return [];
      return [math.closest(".book-lines, p, li").querySelector(".book-tex").textContent];
    })""")


def unsigned_overflow(page):
    """The text of each box that hides some of it, and shows no arrow or takes no focus."""
    return page.locator("article *:not(mjx-container *, pir-widget *)").evaluate_all("""(all) => all
      .filter((e) => e.scrollWidth > e.clientWidth && getComputedStyle(e).overflowX !== "visible")
      .filter((e) => !getComputedStyle(e, "::after").content.includes("›") || e.tabIndex < 0)
      .map((e) => e.textContent)""")


def stranded_punctuation(page):
    """Each mark that follows a formula, and begins a line."""
    return page.locator("article span.math").evaluate_all("""(all) => all.flatMap((math) => {
      const after = math.nextSibling ?? math.parentNode.nextSibling;
      if (after?.nodeType !== Node.TEXT_NODE || !/^[.,;:?)]/.test(after.data)) return [];
      const mark = new Range();
      mark.setStart(after, 0);
      mark.setEnd(after, 1);
      const stranded = mark.getBoundingClientRect().left < math.getBoundingClientRect().right - 1;
      return stranded ? [math.textContent + after.data] : [];
    })""")
