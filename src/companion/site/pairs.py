"""Finding notebooks that differ from the scripts that they are paired with."""

import shlex
from collections.abc import Iterable
from pathlib import Path

import jupytext
from jupytext.config import load_jupytext_config


def check(pages: Iterable[Path]) -> None:
    """Refuse pages that would be built without an edit that was made to their scripts."""
    stale = [str(page) for page in sorted(pages) if page.suffix == ".ipynb" and _differs(page)]
    if stale:
        raise ValueError(
            "These notebooks differ from their .py scripts, and the build reads only the "
            "notebooks. To give each pair the text of its newer file, run:\n"
            f"  jupytext --sync {shlex.join(stale)}"
        )


def _differs(notebook: Path) -> bool:
    script = notebook.with_suffix(".py")
    return script.is_file() and _is_paired(notebook) and _cells(notebook) != _cells(script)


def _is_paired(notebook: Path) -> bool:
    config = load_jupytext_config(str(notebook))
    by_config = config is not None and config.default_formats(str(notebook))
    return bool(by_config or jupytext.read(notebook).metadata.get("jupytext", {}).get("formats"))


def _cells(path: Path) -> list[tuple[object, ...]]:
    """What the build reads of each cell."""
    return [
        (
            cell.cell_type,
            cell.source.strip(),
            cell.metadata.get("tags", []),
            cell.metadata.get("mystnb"),
        )
        for cell in jupytext.read(path).cells
    ]
