"""The live widgets in a real JupyterLab, with a kernel behind them."""

import json
import os
import subprocess
import time
from fractions import Fraction as F

import nbformat
import pytest
from oracle import Oracle
from playwright.sync_api import expect

from companion.plots.output import SITE_VARIABLE

NAMES = ["setup", "example", "converse", "rcs", "simulations", "beyond", "large_caches"]
TABLE = "from companion.notebook.chapter import Chapter\nChapter('').table('', [{'a': '$x$'}], '')"


@pytest.fixture
def lab(browser, tmp_path):
    cells = ["from companion import widgets", TABLE, *(f"widgets.{name}()" for name in NAMES)]
    cells += ["mine = widgets.Opening()\nmine", "print('all shown')"]
    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(cell) for cell in cells])
    notebook.metadata.kernelspec = {"name": "python3", "display_name": "Python 3"}
    nbformat.write(notebook, tmp_path / "live.ipynb")
    folders = ["JUPYTER_CONFIG_DIR", "JUPYTER_DATA_DIR", "JUPYTER_RUNTIME_DIR"]
    env = os.environ | dict.fromkeys(folders, str(tmp_path / "jupyter"))
    env.pop(SITE_VARIABLE, None)
    command = ["jupyter", "lab", "--no-browser", "--allow-root", "--ip=127.0.0.1", "--port=0"]
    command += ["--expose-app-in-browser", "--LabApp.news_url=None"]
    command += ["--LabApp.extension_manager=readonly"]
    command += ["--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate"]
    server = subprocess.Popen(command, cwd=tmp_path, env=env)
    page = browser.new_page(viewport={"width": 1200, "height": 16000})
    try:
        for _ in range(600):
            if any(tmp_path.glob("jupyter/jpserver-*.html")):
                break
            time.sleep(0.1)
        info = json.loads(next(tmp_path.glob("jupyter/jpserver-*.json")).read_bytes())
        page.route(lambda url: not url.startswith(info["url"]), lambda route: route.abort())
        page.goto(f"{info['url']}lab/tree/live.ipynb?token={info['token']}")
        expect(page.get_by_text("| Idle")).to_be_visible(timeout=90_000)
        page.evaluate("jupyterapp.commands.execute('notebook:run-all-cells')")
        expect(page.locator(".jp-OutputArea").get_by_text("all shown")).to_be_visible(
            timeout=90_000
        )
        yield page
    finally:
        page.close()
        server.terminate()
        server.wait()


def run(lab, code):
    """Send code to the notebook's kernel."""
    lab.evaluate(
        "(code) => jupyterapp.shell.currentWidget.sessionContext.session.kernel"
        ".requestExecute({code}).done.then(() => true)",
        code,
    )


def test_pictures_and_live_panels_work_with_a_kernel(lab):
    expect(lab.locator(".pir-table td")).to_have_text("$x$")
    check_traits(lab)
    check_panels(lab)


def check_traits(lab):
    """A click reaches Python, and what Python then sets reaches the picture."""
    mine = lab.locator(".jp-CodeCell", has_text="mine = ")
    run(lab, "mine.observe(lambda c: setattr(mine, 'popularity', [1, 1, c.new, 1, 1, 1]), 'want')")
    mine.locator(".jp-OutputArea [role=button]").nth(4).click()
    bar = mine.get_by_role("slider", name="Popularity of card 3")
    expect(bar).to_have_attribute("aria-valuetext", "5")


def check_panels(lab):
    panels = lab.locator(".pir-live")
    expect(panels).to_have_count(len(NAMES))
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
    enter(4, f"RCS reaches {float(2 / oracle.rcs()):.1%}", **mine)
    enter(5, f"RCS: {float(oracle.rcs()):.6g}", **mine)
    enter(6, f"RCS downloads {float(oracle.rcs()):.6g}", **mine)
