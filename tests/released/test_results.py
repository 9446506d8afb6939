"""Readers' copies of the released notebooks still run, and no key of the JSON formats is lost."""

import json
import subprocess
from pathlib import Path

import jupytext
import pytest

HERE = Path(__file__).parent
KEYS = json.loads((HERE / "keys.json").read_bytes())
CHAPTERS = sorted(path.stem for path in HERE.glob("notebooks/*.py"))


def paths(value, path=""):
    """The path to each value. The first row of a table stands for all."""
    if isinstance(value, list) and value and isinstance(value[0], dict):
        value = {0: value[0]}
    if not isinstance(value, dict):
        return {path}
    return {found for key, item in value.items() for found in paths(item, f"{path}/{key}")}


@pytest.mark.parametrize("chapter", CHAPTERS)
@pytest.mark.parametrize("folder", [HERE, HERE.parents[1]], ids=["released", "current"])
def test_a_chapter_runs_and_writes_the_released_keys(folder, chapter, tmp_path):
    notebook = jupytext.read(folder / "notebooks" / f"{chapter}.py")
    jupytext.write(notebook, tmp_path / "in.ipynb")
    command = ["papermill", "in.ipynb", "out.ipynb", "-k", "python3", "-l", "python"]
    command += ["-p", "output_dir", "results"]
    if "/parameters/n_profiles" in KEYS[chapter]:
        command += ["-p", "n_profiles", "10"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr[-3000:]
    saved = json.loads((tmp_path / "results/results.json").read_bytes())
    assert (saved["format_version"], saved["chapter"]) == (1, chapter)
    assert set(KEYS[chapter]) - paths(saved) == set()


def test_the_rate_command_writes_the_released_keys():
    command = ["companion", "rate", "-", "-M", "1", "--json"]
    printed = json.loads(subprocess.check_output(command, input=b"5\n3\n2\n"))
    assert printed["format_version"] == 1
    assert set(KEYS["rate"]) - paths(printed) == set()
