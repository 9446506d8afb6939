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

from companion.notebook.markup import SITE_VARIABLE

NAMES = ["setup", "example", "converse", "rcs", "simulations", "beyond", "playground"]
TABLE = "from companion.notebook.chapter import Chapter\nChapter('').table('', [{'a': '$x$'}], '')"


@pytest.fixture
def lab(browser, tmp_path):
    cells = ["from companion import widgets", TABLE, *(f"widgets.{name}()" for name in NAMES)]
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
    page = browser.new_page(viewport={"width": 1200, "height": 9000})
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
        expect(page.locator(".pir-playground")).to_be_visible(timeout=90_000)
        yield page
    finally:
        page.close()
        server.terminate()
        server.wait()


def test_every_chapters_live_panel_recomputes(lab):
    panels = lab.locator(".pir-live")
    expect(panels).to_have_count(6)

    def enter(index, expected, **fields):
        for label, value in fields.items():
            box = panels.nth(index).get_by_label(label.replace("_", " "), exact=True)
            box.fill(str(value))
            box.press("Enter")
        expect(panels.nth(index).locator(".pir-frame")).to_contain_text(expected)

    oracle, mine = Oracle([1, 7, 2, 2, 5], 2), {"Popularity": "1, 7, 2, 2, 5", "M": 2}
    harmonic = Oracle([F(1, i) for i in range(1, 41)], 1)
    enter(0, f"{float(harmonic.demand[1]):.4g}", K=40)
    enter(0, f"{float(oracle.demand[2]):.4g}", **mine)
    enter(0, "from 1 to 4, got 9", M=9)
    enter(0, "holds '<b>'", Popularity="1,<b>")
    enter(1, f"{float(oracle.demand[2]):.4g}", **mine)
    panels.nth(1).get_by_label("Scheme").select_option("RCS")
    enter(1, "leaks 0 bits")
    enter(1, f"{float(harmonic.demand[1]):.4g}", Popularity="", K=40, M=1)
    panels.nth(2).get_by_label("Scheme").select_option("MDS")
    enter(2, "5 of 27 messages", K=30, M=3, Step=5)
    gamma = oracle.gammas()[4, frozenset({2, 5})]
    enter(3, f"Γ = {float(gamma):.4f}", **mine, Demand=4, Side_messages="2, 5")
    enter(4, f"MDS {100 / 496:.1%}", K=500, M=4)
    enter(4, f"RCS reaches {float(2 / oracle.rcs()):.1%}", **mine)
    enter(5, f"{float(1 / oracle.rcs()):.6g}", **mine)
    expect(lab.locator(".pir-table td")).to_have_text("$x$")
