"""Writing out the book's sources."""

from contextlib import ExitStack
from pathlib import Path

_PACKAGE = Path(__file__).parents[1]
_ENTRIES = ("_config.yml", "_toc.yml", "book", "notebooks")


def copy_sources(folder: Path) -> int:
    """Write every source file under `folder`, or none if one is in the way. Return the count."""
    # A wheel carries the sources; an editable install finds them in its checkout.
    root = _PACKAGE / "_sources" if (_PACKAGE / "_sources").is_dir() else _PACKAGE.parents[1]
    for entry in _ENTRIES:
        if not (root / entry).exists():
            raise ValueError(f"{root / entry} is missing. Install the package again.")
    found = [path for entry in _ENTRIES for path in [root / entry, *(root / entry).rglob("*")]]
    files = [
        path.relative_to(root)
        for path in found
        if path.is_file()
        and not any(part.startswith((".", "__")) for part in path.relative_to(root).parts)
    ]
    for name in files:
        target = folder / name
        blocked = [p for p in target.parents if p.exists() and not p.is_dir()]
        if blocked or target.exists() or target.is_symlink():
            raise ValueError(
                f"{[*blocked, target][0]} already exists, so nothing was written. "
                "Choose a new or empty folder."
            )
    with ExitStack() as undo:
        for name in files:
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            with (folder / name).open("xb") as file:
                undo.callback((folder / name).unlink)
                file.write((root / name).read_bytes())
        undo.pop_all()
    return len(files)
