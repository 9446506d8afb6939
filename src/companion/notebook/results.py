"""Writing a chapter's results. The format is on the book's page "Formats"."""

import csv
import hashlib
import io
import json
import platform
import re
from collections.abc import Mapping, Sequence, Set
from fractions import Fraction
from importlib.metadata import version
from itertools import count
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np

from companion.model.profile import Profile
from companion.notebook import released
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
    columns = list(rows[0])
    lines: list[Sequence[object]] = [columns, *([row[key] for key in columns] for row in rows)]
    csv.writer(file).writerows([_cell(value) for value in line] for line in lines)
    return file.getvalue().encode(errors="replace")


def as_json(
    chapter: str,
    parameters: Mapping[str, object],
    results: Mapping[str, object],
    files: Mapping[str, bytes],
) -> bytes:
    """The contents of results.json."""
    versions = {"python": platform.python_version()} | {name: version(name) for name in _PACKAGES}
    document = {
        "format_version": FORMAT_VERSION,
        "chapter": chapter,
        "parameters": parameters,
        "versions": versions,
        "results": results,
        "files": {name: _digest(files[name]) for name in sorted(files)},
    }
    return json.dumps(document, indent=2, default=_plain, allow_nan=False).encode() + b"\n"


def write(folder: Path, chapter: str, files: Mapping[str, bytes]) -> None:
    """Write all the files aside, then put them in place of this chapter's earlier ones."""
    folder.mkdir(parents=True, exist_ok=True)
    for name in files:
        if (folder / name).is_dir():
            raise ValueError(f"{folder / name} is a folder. Move it, or choose another output_dir.")
    with TemporaryDirectory(dir=folder, prefix=".partial-") as staging:
        for name, content in files.items():
            Path(staging, name).write_bytes(content)
        for path in _own_files(folder, chapter):
            path.unlink()
        if (others := folder / "results.json").exists():
            names = (folder / f"results.{n}.json" for n in count(1))
            others.rename(next(name for name in names if not name.exists()))
        for name in files:
            Path(staging, name).replace(folder / name)


def _own_files(folder: Path, chapter: str) -> set[Path]:
    """What earlier runs of this chapter wrote here, and nobody has changed since."""
    present = [path for path in folder.iterdir() if path.is_file()]
    own = set()
    for summary in (path for path in present if re.fullmatch(r"results(\.\d+)?\.json", path.name)):
        try:
            document = json.loads(summary.read_bytes())
            if document["chapter"] != chapter:
                continue
        except (ValueError, KeyError, TypeError):  # somebody else's file
            continue
        own.add(summary)
        if isinstance(digests := document.get("files"), dict):
            listed = [path for path in present if path.name in digests]
            own.update(path for path in listed if _digest(path.read_bytes()) == digests[path.name])
        else:
            own.update(released.files_written_with(summary, chapter))
    return own


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def _plain(value: object) -> object:
    if isinstance(value, Fraction):
        return float(value)
    if isinstance(value, np.generic | np.ndarray):
        return value.tolist()
    if isinstance(value, Profile | range):
        return list(value)
    return sorted(value) if isinstance(value, Set) else str(value)


def _cell(value: object) -> object:
    if value is None or isinstance(value, int | float):
        return value
    value = _plain(value)
    if isinstance(value, str) and value.lstrip().startswith(("=", "+", "-", "@")):
        return "'" + value
    return value
