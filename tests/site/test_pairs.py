"""The chapters are paired with their scripts, and papermill's outputs with nothing."""

import os
import subprocess

import jupytext
import nbformat
import pytest
from jupyter_server.services.contents.largefilemanager import LargeFileManager
from tornado.web import HTTPError

from companion.site import pairs
from companion.site.sources import copy_sources


@pytest.fixture
def notebooks(tmp_path):
    copy_sources(tmp_path)
    return tmp_path / "notebooks"


def lab_files(folder):
    """What opens and saves files for a JupyterLab that was started in `folder`."""
    return jupytext.build_sync_jupytext_contents_manager_class(LargeFileManager)(
        root_dir=str(folder)
    )


def save_rerun_and_reopen(notebooks, output):
    lab, chapter = lab_files(notebooks.parent), notebooks / "04_rcs.ipynb"
    lab.save(lab.get("notebooks/04_rcs.ipynb"), "notebooks/04_rcs.ipynb")
    papermill = ["papermill", "--prepare-only", chapter, notebooks.parent / output]
    subprocess.run(papermill, check=True, capture_output=True)
    lab.save(lab.get(output), output)
    subprocess.run([*papermill, "-p", "M", "3"], check=True, capture_output=True)
    a_minute_on = chapter.stat().st_mtime + 60
    os.utime(notebooks.parent / output, (a_minute_on, a_minute_on))
    return lab.get(output)["content"]


@pytest.mark.parametrize("output", ["out.ipynb", "notebooks/out.ipynb", "notebooks/04_rcs_3.ipynb"])
def test_an_output_that_was_saved_in_lab_opens_after_a_second_run(notebooks, output):
    reopened = save_rerun_and_reopen(notebooks, output)
    assert any("M = 3" in cell.source for cell in reopened.cells)
    assert not (notebooks.parent / output).with_suffix(".py").exists()


def test_pairing_in_the_metadata_would_break_that(notebooks):
    command = ["jupytext", "--set-formats", "ipynb,py:percent", notebooks / "04_rcs.ipynb"]
    subprocess.run(command, check=True, capture_output=True)
    with pytest.raises(HTTPError, match="more recent"):
        save_rerun_and_reopen(notebooks, "out.ipynb")


def test_saving_any_chapter_in_lab_updates_its_script(notebooks):
    lab, chapters = lab_files(notebooks), sorted(notebooks.glob("*.ipynb"))
    assert chapters
    for chapter in chapters:
        model = lab.get(chapter.name)
        model["content"].cells.append(nbformat.v4.new_code_cell("mine = 1"))
        lab.save(model, chapter.name)
        assert "mine = 1" in chapter.with_suffix(".py").read_text(encoding="utf-8"), chapter.name
    pairs.check(chapters)


@pytest.mark.parametrize(("old", "new"), [("import", "import  "), ('"parameters"', '"other"')])
def test_a_changed_line_or_tag_is_a_difference(notebooks, old, new):
    script = notebooks / "04_rcs.py"
    script.write_text(script.read_text(encoding="utf-8").replace(old, new), encoding="utf-8")
    with pytest.raises(ValueError, match=r"jupytext --sync \S*04_rcs.ipynb$"):
        pairs.check(notebooks.glob("*.ipynb"))


def test_a_script_counts_only_if_it_is_paired(tmp_path):
    path, notebook = tmp_path / "mine.ipynb", nbformat.v4.new_notebook()
    nbformat.write(notebook, path)
    path.with_suffix(".py").write_text("unrelated = True\n", encoding="utf-8")
    pairs.check([path])
    notebook.metadata.jupytext = {"formats": "ipynb,py:percent"}
    nbformat.write(notebook, path)
    with pytest.raises(ValueError, match=r"mine\.ipynb"):
        pairs.check([path])
