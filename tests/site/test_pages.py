import re
from pathlib import Path
from urllib.parse import unquote, urlsplit

import pytest
from bs4 import BeautifulSoup
from playwright.sync_api import expect

TOC = (Path(__file__).parents[2] / "_toc.yml").read_text(encoding="utf-8")
PAGES = [f"{name}.html" for name in re.findall(r"(?:root|file): (\S+)", TOC)]
WITH_WIDGETS = [page for page in PAGES if "notebooks/" in page or "playground" in page]
PROSE = """() => {
  const copy = document.querySelector("article.bd-article").cloneNode(true);
  copy.querySelectorAll("pre, code, script, style, mjx-container").forEach((node) => node.remove());
  return copy.textContent;
}"""


def test_pages_are_small_and_no_link_is_broken(site):
    pages = {
        (site / p).resolve(): BeautifulSoup((site / p).read_bytes(), "html.parser") for p in PAGES
    }
    for path, soup in pages.items():
        assert path.stat().st_size < 2_000_000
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
def test_each_page_is_typeset_and_fits_a_dark_phone(visit, path):
    page = visit(path, viewport={"width": 375, "height": 700}, color_scheme="dark")
    expect(page.locator("html")).to_have_attribute("data-theme", "dark")
    expect(page.locator(".math:not(:has(mjx-container))")).to_have_count(0)
    if path in WITH_WIDGETS:
        expect(page.locator(".pir-guided .pir-frame, .pir-playground")).to_be_visible()
        expect(page.locator(".pir-still")).to_be_hidden()
    page.evaluate("document.fonts.ready.then(() => true)")
    assert page.locator("mjx-merror, mjx-mtext[style*='red'], .pir-live").count() == 0
    assert re.findall(r"\\[a-zA-Z(\[]+|\$|:::", page.evaluate(PROSE)) == []
    assert page.evaluate("document.documentElement.scrollWidth") <= 375


@pytest.mark.parametrize("path", WITH_WIDGETS)
def test_without_scripts_a_plain_figure_remains(visit, path):
    page = visit(path, java_script_enabled=False)
    expect(page.locator(".pir-still figure")).to_be_visible()


def test_search_finds_vandermonde(visit):
    page = visit("search.html?q=Vandermonde")
    expect(page.locator("#search-results a[href*='04_rcs']").first).to_be_visible()
