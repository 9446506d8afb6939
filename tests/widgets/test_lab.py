"""Notebooks in a real JupyterLab, started as `make lab` starts it, and exported from there."""

import json
import os
import re
import shlex
import shutil
import subprocess
import time
from fractions import Fraction as F
from pathlib import Path

import nbformat
import pytest
from handling import paste
from oracle import Oracle
from playwright.sync_api import expect

from companion.plots.output import SITE_VARIABLE
from companion.site.sources import copy_sources
from companion.widgets.picture import NEEDS_KERNEL

pytestmark = pytest.mark.xdist_group("lab")

ROOT = Path(__file__).parents[2]
CHAPTERS = sorted(path.name for path in ROOT.glob("notebooks/*.ipynb"))
PATIENCE = 300_000  # milliseconds
PANELS = ["setup", "example", "converse", "rcs", "simulations", "beyond", "large_caches"]
TABLE = "from companion.notebook.chapter import Chapter\nChapter('').table('', [{'a': '$x$'}], '')"
# `interact` would catch an exception, so this calls the cell's function itself.
EVERY_CORNER = """
import itertools, warnings
import matplotlib.pyplot

def ends(control):
    if hasattr(control, "min"):
        return control.min, control.max
    return getattr(control, "_options_values", (False, True))

controls = live.widget.kwargs_widgets
for corner in itertools.product(*map(ends, controls)):
    with warnings.catch_warnings(action="error"):
        live(**{control.description: value for control, value in zip(controls, corner)})
    matplotlib.pyplot.close("all")
"""
SAVED = [
    "from companion import widgets\nwidgets.Opening()",
    "widgets.Cut()",
    "from ipywidgets import interact\n@interact(n=(1, 3))\ndef live(n): print(n)",
]


@pytest.fixture(scope="module")
def book(tmp_path_factory):
    folder = tmp_path_factory.mktemp("lab")
    copy_sources(folder)
    shutil.copytree(ROOT / "src/companion/site/lab", folder / "src/companion/site/lab")
    return folder


@pytest.fixture(scope="module")
def environment(book):
    folders = ["JUPYTER_CONFIG_DIR", "JUPYTER_DATA_DIR", "JUPYTER_RUNTIME_DIR"]
    env = os.environ | dict.fromkeys(folders, str(book / ".jupyter"))
    env.pop(SITE_VARIABLE, None)
    return env


@pytest.fixture(scope="module")
def server(book, environment):
    make = ["make", "--dry-run", "--silent", "--assume-old=.venv/.has-lab", "lab"]
    recipe = subprocess.check_output(make, cwd=ROOT, text=True).replace("\\\n", "")
    command = ["jupyter", *shlex.split(recipe)[1:], "--no-browser", "--ip=127.0.0.1", "--port=0"]
    command += ["--expose-app-in-browser", "--LabApp.news_url=None"]
    command += ["--LabApp.extension_manager=readonly"]
    command += ["--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate"]
    with subprocess.Popen(command, cwd=book, env=environment) as process:
        try:
            while process.poll() is None and not any(book.glob(".jupyter/jpserver-*.html")):
                time.sleep(0.1)
            yield json.loads(next(book.glob(".jupyter/jpserver-*.json")).read_bytes())
        finally:
            process.terminate()


@pytest.fixture
def lab(browser, server):
    """A page that may ask only the server. `lab.open(path)` opens a notebook with a new kernel."""
    page = browser.new_page(viewport={"width": 1200, "height": 16000})
    page.route(
        lambda url: not url.startswith((server["url"], "file:")), lambda route: route.abort()
    )

    def open_notebook(path):
        page.goto(f"{server['url']}lab/tree/{path}?reset&token={server['token']}")
        expect(page.get_by_text("| Idle")).to_be_visible(timeout=PATIENCE)

    page.open = open_notebook
    yield page
    page.evaluate("window.jupyterapp?.serviceManager.sessions.shutdownAll()")
    page.close()


def write(path, cells):
    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(cell) for cell in cells])
    notebook.metadata.kernelspec = {"name": "python3", "display_name": "Python 3"}
    nbformat.write(notebook, path)
    return path


def command(lab, name):
    lab.evaluate("(name) => jupyterapp.commands.execute(name).then(() => true)", name)


def run(lab, code=""):
    """Send code to the notebook's kernel, and wait until it has done all that it was sent."""
    reply = lab.evaluate(
        "(code) => jupyterapp.shell.currentWidget.sessionContext.session.kernel"
        ".requestExecute({code}).done.then((reply) => reply.content)",
        code,
    )
    assert reply["status"] == "ok", "\n".join(reply.get("traceback", []))


def expect_shown(page, pictures, stills):
    expect(page.locator(".pir:visible")).to_have_count(pictures, timeout=PATIENCE)
    expect(page.locator(".pir-figure img:visible")).to_have_count(stills)


def expect_stills_in_the_export(lab, path, environment):
    subprocess.run(["jupyter", "nbconvert", "--to=html", path], check=True, env=environment)
    export = lab.context.browser.new_page()
    export.route(lambda url: not url.startswith("file:"), lambda route: route.abort())
    export.goto(path.with_suffix(".html").as_uri())
    expect_shown(export, pictures=0, stills=2)
    text = export.locator("body").inner_text()
    export.close()
    return text


def test_a_notebook_that_was_saved_shows_stills_until_it_runs_again(lab, book, environment):
    path = write(book / "saved.ipynb", SAVED)
    lab.open(path.name)
    command(lab, "notebook:run-all-cells")
    expect_shown(lab, pictures=2, stills=0)
    command(lab, "docmanager:save")
    lab.evaluate("jupyterapp.serviceManager.sessions.shutdownAll()")

    lab.open(path.name)
    lost = lab.get_by_text("model not found")
    expect(lost).to_have_count(3)
    expect_shown(lab, pictures=0, stills=2)
    expect(lost.locator("visible=true")).to_have_css("font-size", "0px")
    assert NEEDS_KERNEL in lost.last.evaluate("(e) => getComputedStyle(e, '::after').content")
    text = expect_stills_in_the_export(lab, path, environment)
    assert NEEDS_KERNEL in text and "children=" not in text

    command(lab, "notebook:run-cell")
    expect_shown(lab, pictures=1, stills=1)


def test_papermills_output_shows_stills_and_once_trusted_its_pictures(lab, book, environment):
    path = book / "out.ipynb"
    papermill = ["papermill", write(book / "in.ipynb", SAVED), path]
    subprocess.run(papermill, check=True, env=environment)
    expect_stills_in_the_export(lab, path, environment)
    lab.open(path.name)
    expect_shown(lab, pictures=0, stills=2)
    subprocess.run(["jupyter", "trust", path], check=True, env=environment)
    lab.open(path.name)
    expect_shown(lab, pictures=2, stills=0)


@pytest.mark.parametrize(
    ("target", "heading"),
    [("../book/running.md", "Publish the site"), ("04_rcs.ipynb", "Any size of hand")],
)
def test_a_link_opens_another_page_at_its_heading(lab, book, target, heading):
    path = write(book / "notebooks/links.ipynb", [])
    notebook = nbformat.read(path, 4)
    notebook.cells = [
        nbformat.v4.new_markdown_cell(f"[There]({target}#{heading.replace(' ', '-')})")
    ]
    nbformat.write(notebook, path)
    lab.set_viewport_size({"width": 1200, "height": 700})
    lab.open("notebooks/links.ipynb")
    lab.get_by_role("link", name="There").click()
    expect(lab.get_by_role("heading", name=heading)).to_be_in_viewport(timeout=60_000)


@pytest.mark.parametrize("name", CHAPTERS)
def test_a_chapters_live_cell_follows_its_controls_and_never_fails(lab, book, name):
    notebook = nbformat.read(book / "notebooks" / name, 4)
    notebook.cells = [cell for cell in notebook.cells if cell.cell_type == "code"]
    for cell in notebook.cells:
        if "parameters" in cell.metadata.get("tags", []):
            cell.source = re.sub(r"(?m)^n_profiles = \d+", "n_profiles = 3", cell.source)
        cell.metadata.jupyter = {"source_hidden": True}
    nbformat.write(notebook, book / name)
    lab.open(name)
    command(lab, "notebook:run-all-cells")
    run(lab)
    live = lab.locator(".widget-interact")
    live.scroll_into_view_if_needed()
    drawing = live.locator(".widget-output img")
    expect(drawing).to_be_visible()

    # The first slider sets K, and the second the size of the hand.
    for slider, value in (0, "40"), (0, "500"), (1, "7"):
        before = drawing.get_attribute("src")
        live.locator(".widget-readout").nth(slider).fill(value)
        live.locator(".widget-readout").nth(slider).press("Enter")
        expect(drawing).not_to_have_attribute("src", before, timeout=PATIENCE)
        expect(drawing).to_be_visible(timeout=PATIENCE)
    run(lab, EVERY_CORNER)
    expect(live.locator("[data-mime-type='application/vnd.jupyter.stderr']")).to_have_text([])
    expect(lab.locator(".pir-error:not(:empty)")).to_have_text([])


def test_pictures_and_released_panels_work_with_a_kernel(lab, book):
    cells = ["from companion import widgets", TABLE, *(f"widgets.{name}()" for name in PANELS)]
    cells += ["mine = widgets.Opening()\nmine", "play = widgets.Playground()\nplay"]
    lab.open(write(book / "live.ipynb", cells).name)
    command(lab, "notebook:run-all-cells")
    expect(lab.locator(".pir-table td")).to_have_text("$x$")
    check_traits(lab)
    check_playground(lab)
    check_panels(lab)


def check_playground(lab):
    """500 counts that are typed in the browser give the right downloads, and reach Python."""
    play = lab.locator(".jp-CodeCell", has_text="play = ")
    paste(play.get_by_label("Popularities: type"), "1\n" * 500)
    play.get_by_role("slider", name="held").fill("4")
    for scheme, download in ("MDS", 496), ("RCS", 100):
        play.get_by_role("button", name=scheme, exact=True).click()
        shown = play.locator("[data-name=download]")
        expect(shown).to_have_attribute("data-value", re.compile(rf"^{download}(\.0{{6}}|$)"))
    run(lab, "assert (len(play.popularity), play.M) == (500, 4)")


def check_traits(lab):
    """A click reaches Python, and what Python then sets reaches the picture."""
    mine = lab.locator(".jp-CodeCell", has_text="mine = ")
    run(lab, "mine.observe(lambda c: setattr(mine, 'popularity', [1, 1, c.new, 1, 1, 1]), 'want')")
    mine.locator(".jp-OutputArea [role=button]").nth(4).click()
    bar = mine.get_by_role("slider", name="Popularity of card 3")
    expect(bar).to_have_attribute("aria-valuetext", "5")


def check_panels(lab):
    panels = lab.locator(".pir-live")
    expect(panels).to_have_count(len(PANELS))
    for panel in panels.all():
        panel.get_by_text("Your own numbers, at any size").click()

    def enter(index, expected, **fields):
        for label, value in fields.items():
            box = panels.nth(index).get_by_label(label.replace("_", " "), exact=True)
            box.fill(str(value))
            box.press("Enter")
        expect(panels.nth(index).locator(".pir-result")).to_contain_text(expected, timeout=90_000)

    oracle, mine = Oracle([1, 7, 2, 2, 5], 2), {"Popularity": "1, 7, 2, 2, 5", "M": 2}
    harmonic = Oracle([F(1, i) for i in range(1, 41)], 1)
    enter(0, f"wanted {float(harmonic.demand[1]):.2%}", K=40)
    enter(0, f"wanted {float(oracle.demand[2]):.2%}", **mine)
    enter(0, "from 1 to 4, got 9", M=9)
    enter(0, "'<b>'", Popularity="1,<b>")
    enter(1, "takes message", **mine)
    panels.nth(1).get_by_label("Scheme", exact=True).select_option("RCS")
    enter(1, "moves no belief")
    enter(2, "has 8 rows, and that of MDS has 27", K=30, M=3)
    gamma = oracle.gammas()[4, frozenset({2, 5})]
    enter(3, f"Γ = {float(gamma):.4f}", **mine, Demand=4, Side_messages="2, 5")
    enter(4, f"MDS {100 / 496:.1%}", K=500, M=4)
    enter(4, f"RCS reaches {float(2 / oracle.rcs()):.1%}", **mine)
    enter(5, f"RCS: {float(oracle.rcs()):.6g}", **mine)
    enter(6, f"RCS downloads {float(oracle.rcs()):.6g}", **mine)
