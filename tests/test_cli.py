import json
import shutil
import subprocess

import pytest
from oracle import Oracle

from companion.cli import main
from companion.site import building, sources, vendor

COUNTS = [1200, 300, 4500, 80, 80, 950]
TABLE = "title,views\n" + "".join(f"item {i},{n}\n" for i, n in enumerate(COUNTS))


def rate(*arguments, text=TABLE):
    command = ["companion", "rate", *arguments]
    return subprocess.run(command, input=text, capture_output=True, text=True)


def test_rate_as_json_from_standard_input():
    done = rate("-", "-M", "1", "--json", text=TABLE + "Total,7110\n")
    result, oracle = json.loads(done.stdout), Oracle(COUNTS, 1)
    assert (result["K"], result["M"], result["column"]) == (6, 1, "views")
    rates = result["rates"]
    assert (rates["mds"], rates["upper_bound"]) == (1 / 5, 1 / 3)
    assert rates["rcs"] == pytest.approx(float(1 / oracle.rcs()))
    assert rates["popularity_bound"] == pytest.approx(float(1 / oracle.converse()))
    assert 1 / oracle.nested() - 1e-9 < rates["best"] < rates["popularity_bound"] + 1e-9
    assert "Total" in done.stderr


def test_rate_as_text(tmp_path):
    (tmp_path / "counts.csv").write_text(TABLE + "never,0\n", encoding="utf-8")
    shown = rate(tmp_path / "counts.csv", "-M", "2", "--drop-zeros").stdout
    assert "K = 6" in shown and "'views'" in shown
    assert f"{float(Oracle(COUNTS, 2).rcs()):.4f}" in shown


@pytest.mark.parametrize(
    ("arguments", "text", "message"),
    [
        (["-", "-M", "6"], TABLE, "from 1 to 5, got 6"),
        (["-", "-M", "1"], TABLE + "never,0\n", "--drop-zeros"),
        (["-", "-M", "1", "--column", "hits"], TABLE, "views"),
        (["absent.csv", "-M", "1"], "", "absent.csv"),
    ],
)
def test_errors_go_to_standard_error(arguments, text, message):
    done = rate(*arguments, text=text)
    assert (done.returncode, done.stdout) == (2, "")
    assert message in done.stderr and "Traceback" not in done.stderr


@pytest.mark.parametrize("mine", ["notebooks/04_rcs.py", "book"])
def test_copy_writes_nothing_if_a_file_is_in_the_way(tmp_path, capsys, mine):
    (tmp_path / mine).parent.mkdir(exist_ok=True)
    (tmp_path / mine).write_bytes(b"mine")
    assert main(["copy", str(tmp_path)]) == 2
    assert "already exists" in capsys.readouterr().err
    assert [p.read_bytes() for p in tmp_path.rglob("*") if p.is_file()] == [b"mine"]


def test_copy_refuses_an_incomplete_install(tmp_path, monkeypatch):
    (tmp_path / "package/_sources/book").mkdir(parents=True)
    monkeypatch.setattr(sources, "_PACKAGE", tmp_path / "package")
    with pytest.raises(ValueError, match=r"_config\.yml is missing"):
        sources.copy_sources(tmp_path / "copy")
    assert not (tmp_path / "copy").exists()


@pytest.fixture
def small_book(root, tmp_path):
    """The real configuration around one small notebook."""
    shutil.copy(root / "_config.yml", tmp_path)
    (tmp_path / "_toc.yml").write_text("format: jb-book\nroot: playground\n", encoding="utf-8")
    page = (root / "book/playground.md").read_text(encoding="utf-8").split("[Chapter 4]")[0]
    (tmp_path / "playground.md").write_text(page, encoding="utf-8")
    return tmp_path


def test_build_without_npm_says_so_and_a_failed_build_keeps_the_site(
    small_book, monkeypatch, capfd
):
    monkeypatch.setattr(vendor.shutil, "which", lambda name: None)
    url = "https://github.com/OWNER/NAME"
    assert main(["build", str(small_book), "--repository", url + ".git"]) == 0
    assert "npm was not found" in capfd.readouterr().err
    page = small_book / "_build/html/playground.html"
    html = page.read_text(encoding="utf-8")
    assert 'data-manager="https://cdn.jsdelivr.net' in html and f'href="{url}"' in html
    assert "mybinder.org/v2/gh/OWNER/NAME/main" in html and f"{url}/blob/main/playground.md" in html

    with (small_book / "playground.md").open("a", encoding="utf-8") as file:
        file.write("\n```{code-cell}\n1 / 0\n```\n")
    assert main(["build", str(small_book)]) == 2
    assert "ZeroDivisionError" in capfd.readouterr().err
    assert page.read_text(encoding="utf-8") == html
    assert [path.name for path in (small_book / "_build").iterdir()] == ["html"]


def test_plain_jupyter_book_builds_too(small_book):
    subprocess.run(["jupyter-book", "build", small_book, "-W"], check=True, capture_output=True)
    assert "pir-still" in (small_book / "_build/html/playground.html").read_text(encoding="utf-8")


def test_build_explains_bad_arguments(small_book):
    with pytest.raises(ValueError, match="companion copy"):
        building.build(small_book / "elsewhere")
    with pytest.raises(ValueError, match="OWNER/NAME"):
        building.build(small_book, repository="my repository")
