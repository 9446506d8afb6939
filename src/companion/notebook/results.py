"""Writing a chapter's results. The format is on the book's page "Formats"."""

import csv
import io
import json
import platform
from collections.abc import Mapping, Set
from fractions import Fraction
from importlib.metadata import version
from itertools import count
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import numpy as np

from companion.notebook.markup import Rows

FORMAT_VERSION = 1
_PACKAGES = ("pa-pir-si-companion", "numpy", "scipy", "matplotlib", "papermill")


def check_folder(folder: Path) -> None:
    """Refuse a folder that cannot be written, before the chapter does its work."""
    try:
        existing = next(path for path in [folder, *folder.absolute().parents] if path.exists())
        TemporaryDirectory(dir=existing).cleanup()
    except OSError as error:
        raise ValueError(
            f"output_dir {str(folder)!r} cannot be written ({error.strerror}). Choose another."
        ) from None


def as_csv(rows: Rows) -> bytes:
    """A table as CSV. Text that a spreadsheet would run as a formula gets a leading apostrophe."""
    file = io.StringIO()
    lines = [list(rows[0]), *(list(row.values()) for row in rows)]
    csv.writer(file).writerows([_cell(value) for value in line] for line in lines)
    return file.getvalue().encode(errors="replace")


def as_json(chapter: str, parameters: Mapping[str, Any], results: Mapping[str, Any]) -> bytes:
    """The contents of results.json."""
    versions = {"python": platform.python_version()} | {name: version(name) for name in _PACKAGES}
    document = {
        "format_version": FORMAT_VERSION,
        "chapter": chapter,
        "parameters": parameters,
        "versions": versions,
        "results": results,
    }
    return json.dumps(document, indent=2, default=_plain, allow_nan=False).encode() + b"\n"


def write(folder: Path, chapter: str, files: Mapping[str, bytes]) -> None:
    """Write all the files aside first, then move them in. Another chapter's results are kept."""
    folder.mkdir(parents=True, exist_ok=True)
    with TemporaryDirectory(dir=folder, prefix=".partial-") as staging:
        for name, content in files.items():
            Path(staging, name).write_bytes(content)
        earlier = folder / "results.json"
        if earlier.is_file() and _chapter_of(earlier) != chapter:
            names = (folder / f"results.{n}.json" for n in count(1))
            earlier.rename(next(name for name in names if not name.exists()))
        for name in files:
            Path(staging, name).replace(folder / name)


def _chapter_of(path: Path) -> Any:
    try:
        return json.loads(path.read_bytes())["chapter"]
    except (ValueError, KeyError, TypeError):
        return None


def _plain(value: Any) -> Any:
    if isinstance(value, Fraction):
        return float(value)
    if isinstance(value, np.generic | np.ndarray):
        return value.tolist()
    return sorted(value) if isinstance(value, Set) else str(value)


def _cell(value: Any) -> Any:
    if value is None or isinstance(value, int | float):
        return value
    value = _plain(value)
    if isinstance(value, str) and value.lstrip().startswith(("=", "+", "-", "@")):
        return "'" + value
    return value
