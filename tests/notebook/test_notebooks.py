"""Every notebook through the papermill command, from a folder outside the checkout."""

import csv
import json
import re
import subprocess
import sys
from pathlib import Path

import jupytext
import nbformat
import pytest
from oracle import Oracle, two_level

from companion.simulation import GAMMA, simulate

NOTEBOOKS = sorted((Path(__file__).parents[2] / "notebooks").glob("*.ipynb"))
DEFAULT = Oracle([8, 5, 3, 2, 2, 1, 1, 1], 1)


@pytest.fixture
def run(tmp_path):
    def papermill(chapter, *options, fails=False):
        command = ["papermill", NOTEBOOKS[chapter - 1], "out.ipynb", "-p", "output_dir", "results"]
        done = subprocess.run([*command, *options], cwd=tmp_path, capture_output=True, text=True)
        assert bool(done.returncode) == fails, done.stderr[-3000:]
        if fails:
            return done.stderr
        saved = json.loads((tmp_path / "results/results.json").read_bytes())
        assert saved["format_version"] == 1 and "numpy" in saved["versions"]
        assert saved["chapter"] == NOTEBOOKS[chapter - 1].stem
        assert saved["parameters"]["output_dir"] == "results"
        return saved["results"]

    return papermill


@pytest.mark.parametrize("path", NOTEBOOKS, ids=lambda path: path.stem)
def test_each_matches_its_script_and_has_parameters_but_no_outputs(path):
    notebook, script = nbformat.read(path, 4), jupytext.read(path.with_suffix(".py"))

    def content(cells):
        return [(c.cell_type, c.source, c.metadata.get("tags")) for c in cells]

    assert content(notebook.cells) == content(script.cells), "run jupytext --sync"
    assert not any(cell.get("outputs") or cell.get("execution_count") for cell in notebook.cells)
    assert sum("parameters" in c.metadata.get("tags", ()) for c in notebook.cells) == 1
    assert "formats" not in notebook.metadata.jupytext, "papermill's output would inherit it"
    assert notebook.metadata.kernelspec.name == "python3"


@pytest.mark.parametrize("path", NOTEBOOKS, ids=lambda path: path.stem)
def test_each_says_what_to_install_and_hides_only_the_code_of_pictures(path):
    cells = nbformat.read(path, 4).cells
    assert f"papermill {path.name}" in cells[1].source and "pip install" in cells[2].source
    removed = [
        c.source for c in cells if {"remove-input", "remove-cell"} & {*c.metadata.get("tags", ())}
    ]
    picture = r"(\w+) = widgets\.[\w.]+\([^;]*\)\n\1"
    assert removed and all(re.fullmatch(picture, source) for source in removed)
    (live,) = (cell for cell in cells if "@interact" in cell.source)
    assert live.metadata.tags == ["live", "skip-execution"], "papermill may hang on its output"


@pytest.mark.parametrize("chapter", range(1, 9))
def test_the_defaults(chapter, run, tmp_path):
    results = run(chapter)
    assert results["skipped"] == []
    figures = list((tmp_path / "results").glob("*.png"))
    assert figures and list((tmp_path / "results").glob("*.csv"))
    assert all(path.with_suffix(".pdf").read_bytes().startswith(b"%PDF") for path in figures)
    outputs = [
        output.data
        for cell in nbformat.read(tmp_path / "out.ipynb", 4).cells
        for output in cell.get("outputs", ())
        if output.output_type == "display_data"
    ]
    assert sum("image/png" in data for data in outputs) >= len(figures)
    tables = [data for data in outputs if "\n|" in data.get("text/markdown", "")]
    assert len(tables) == len(list((tmp_path / "results").glob("*.csv")))
    if chapter in (1, 4):
        assert results["rate"] == pytest.approx(float(1 / DEFAULT.rcs()))
    if chapter == 4:
        measured = results["bytes"]["RCS"]
        assert abs(measured["data"] - measured["theory"]) < 4 * measured["standard error"]
    if chapter == 5:
        assert len(results["trends"]) >= 14 and all(row["Agrees"] for row in results["trends"])
    if chapter == 6:
        closed = [row["Closed, % of gap"] for row in results["gap_closed"][:3]]
        assert closed[0] == pytest.approx(98, abs=1) and all(80 < share < 100 for share in closed)
        assert results["largest_saving"]["K"] == 24
    if chapter == 8:
        assert (results["download"], results["bound"]) == pytest.approx((18.728802, 18.466114))
        totals = {row["n"]: row["Total"] for row in results["lookups"]}
        assert totals == pytest.approx({1: 18.7, 2: 74.4, 3: 166.5, 5: 455, 10: 1728.8}, abs=0.05)
        scores = results["game"] | results["trust"]
        edge = {name: row["Right"] - row["With no leak"] for name, row in scores.items()}
        assert scores["Timer cache"]["Right"] > 0.99 and edge["Timer, 25% longer"] > 0.25
        assert edge["LRU"] < -0.02
        for name in ("Uniform hand", "Timer cache, dice", "Timer, as assumed", "Chosen"):
            assert abs(edge[name]) < 0.025
        leaks = [row["Leak, bits"] for row in results["leaks"]]
        assert leaks[:2] == pytest.approx([0.0030, 1.6e-6], rel=0.05)
        down = [row["Down, kB"] for row in results["field"]]
        assert down == pytest.approx([9396.1583, 100.009394, 696.073494, 99])
    if chapter == 7:
        expected = {"M": 100, "MDS": 888, "RCS": 60.8942, "Sieve": 10.000196, "Bound": 10}
        assert results["headline"] == pytest.approx(expected, rel=1e-6)


def test_chapter_1_on_a_file_whose_names_stay_text(run, tmp_path):
    names = ["<b>", "$x^$", "=1+1", "東京"]
    rows = "".join(f"{name},{count},7\n" for name, count in zip(names, (1, 5, 3, 2), strict=True))
    (tmp_path / "my, counts.csv").write_text("item,a,b\n" + rows, encoding="utf-8")
    results = run(1, "-p", "popularity", "my, counts.csv", "-p", "column", "a", "-p", "M", "2")
    assert results["p_demand"]["2"] == pytest.approx(float(Oracle([1, 5, 3, 2], 2).demand[2]))
    with (tmp_path / "results/demand.csv").open(encoding="utf-8") as file:
        assert [row["Name"] for row in csv.DictReader(file)] == ["$x^$", "'=1+1", "東京", "<b>"]
    assert "<td>&lt;b&gt;</td>" in (tmp_path / "out.ipynb").read_text(encoding="utf-8")


def test_chapter_2_with_a_seed_as_text_and_injected_paths(run):
    assert run(2, "-r", "seed", "7", "--inject-paths")["rate"] == 13 / 40


def test_chapter_3_with_a_yaml_list_and_a_short_part(run):
    results = run(3, "-y", "{popularity: [1, 8, 1/2, 1, 4, 1, 2], M: 2}")
    assert results["entropy"] == {"partition": 3, "MDS": 5}


def test_chapter_4_at_a_large_K_skips_enumeration(run, tmp_path):
    (tmp_path / "counts.txt").write_text("1\n" * 495 + "30\n" * 5, encoding="utf-8")
    options = ["-p", "popularity", "counts.txt", "-p", "M", "3", "-p", "seed", "3"]
    results = run(4, *options)
    assert results["rate"] == pytest.approx(float(1 / two_level(500, 3, 5, 30, 1)[2]))
    assert "the audit" in results["skipped"] and "bytes" in results
    assert "Skipped: the audit" in (tmp_path / "out.ipynb").read_text(encoding="utf-8")


def test_chapter_5_points_do_not_depend_on_the_others(run, tmp_path):
    results = run(5, "-p", "K_values", "3,60,25", "-p", "M_values", "4", "-r", "n_profiles", "20")
    (point,) = (row for row in results["points"] if (row["Law"], row["K"]) == ("Gamma", 60))
    assert point["RCS"] == simulate(GAMMA, 60, 1, 20).ratio("RCS")[0]
    assert "Simulating: 100%" in (tmp_path / "out.ipynb").read_text(encoding="utf-8")


def test_chapter_6_where_cascade_and_the_programme_do_not_apply(run):
    popularity = [3, 9, 1, 1, 4, 7, 2, 2, 8, 5]
    results = run(6, "-y", f"{{popularity: {popularity}, M: 1, n_profiles: 3}}")
    assert results["skipped"] == ["the linear programme"]
    downloads = results["downloads"]
    assert downloads["Converse"] <= downloads["Capacity"] <= downloads["Nested"]
    assert results["downloads"]["Nested"] == pytest.approx(float(Oracle(popularity, 1).nested()))


def test_chapter_8_on_a_log_with_its_own_size_and_lookups(run, tmp_path):
    pages = [f"/page/{i}" for i in range(1, 21) for _ in range(60 // i)]
    (tmp_path / "log.csv").write_text("url\n" + "\n".join(pages), encoding="utf-8")
    options = ["-p", "popularity", "log.csv", "-p", "by", "url", "-p", "size", "5"]
    results = run(8, *options, "-r", "lookups", "4")
    assert (results["K"], results["size"]) == (20, 5)
    assert [row["n"] for row in results["lookups"]] == [1, 2, 3, 4, 5, 10]
    (row,) = (row for row in results["costs"] if row["Size"] == 5)
    assert row["Chosen"] == pytest.approx(3 * (1 - 0.75**20))  # three boxes, each with π = 1/4
    assert row["Its bound"] <= row["Timer"] < row["Its bound"] + 1


def test_the_manuals_sweep(root, tmp_path):
    (recipe,) = re.findall(
        r"```python\n(.*?)```", (root / "book/running.md").read_text("utf-8"), re.S
    )
    (tmp_path / "notebooks").symlink_to(root / "notebooks")
    script = recipe + "print(json.dumps(plt.gca().lines[0].get_ydata().tolist()))"
    printed = subprocess.check_output([sys.executable, "-c", script], cwd=tmp_path)
    expected = [float(Oracle([9, 5, 3, 2, 1, 1], M).rcs()) for M in (1, 2, 3)]
    assert json.loads(printed) == pytest.approx(expected)
    assert (tmp_path / "sweep/download.png").stat().st_size > 5000


def test_a_misspelt_parameter_fails_and_writes_nothing(run, tmp_path):
    assert "Did you mean 'popularity'?" in run(4, "-p", "popularty", "1,2,3", fails=True)
    assert not (tmp_path / "results").exists()
