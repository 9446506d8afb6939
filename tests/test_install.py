"""The package in a new environment and an empty folder."""

import json
import subprocess
import sys
import zipfile

import pytest

pytestmark = pytest.mark.install


@pytest.mark.parametrize("source", ["wheel", "git"])
def test_copy_and_build_outside_the_checkout(root, tmp_path, source):
    empty, commands = tmp_path / "empty", tmp_path / "environment/bin"
    empty.mkdir()

    def run(*command, **options):
        return subprocess.check_output(command, cwd=empty, text=True, **options)

    package = f"git+{root.as_uri()}"
    if source == "wheel":
        run(sys.executable, "-m", "build", root, "--outdir", tmp_path)
        (package,) = tmp_path.glob("pa_pir_si_companion-*.whl")
        names = zipfile.ZipFile(package).namelist()
        assert [n for n in names if not n.startswith(("companion/", "pa_pir_si_companion-"))] == []
    run(sys.executable, "-m", "venv", commands.parent)
    run(commands / "pip", "install", "--quiet", "-c", root / "constraints.txt", package)

    installed = run(commands / "pip", "list", "--format=freeze", "--exclude=pa-pir-si-companion")
    pinned = (root / "constraints.txt").read_text(encoding="utf-8").split()
    loose = {line.split("==")[0] for line in installed.split() if line not in pinned}
    assert loose <= {"pip", "setuptools", "appnope"}  # the last is for macOS only

    rates = run(commands / "companion", "rate", "-", "-M", "1", "--json", input="2\n1\n1\n1\n1\n1")
    assert json.loads(rates)["rates"]["rcs"] == pytest.approx(13 / 40)
    run(commands / "companion", "copy", "my book")
    for name in ["_toc.yml", "book/index.md", "notebooks/04_rcs.py", "notebooks/jupytext.toml"]:
        assert (empty / "my book" / name).is_file()
    run(commands / "companion", "build", "my book")
    script = (empty / "my book/_build/html/_static/widgets.js").read_text(encoding="utf-8")
    assert "pir-widget" in script
    pages = {path.stem for path in (empty / "my book/_build/html").glob("*/*.html")}
    assert pages >= {
        path.stem for path in [*root.glob("book/*.md"), *root.glob("notebooks/*.ipynb")]
    }
