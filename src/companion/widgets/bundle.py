"""Joining the JavaScript modules into one script, and the palette with the style sheet.

Jupyter hands a widget its module as text, and a page opened by file:// cannot import a file. So
each module becomes a function that returns its exports. Modules may use only these two forms:
`import { a, b } from "./path.js";` and `export function` or `export const`.
"""

import re
from functools import cache
from pathlib import Path

from companion.plots import palette

_FOLDER = Path(__file__).parent
_IMPORT = re.compile(r'^import (\{[^}]*\}) from "([^"]+)";', re.MULTILINE)
_EXPORT = re.compile(r"^export ((?:function|const) (\w+))", re.MULTILINE)
_OTHER_EXPORT = re.compile(r"^export (?!(?:function|const) \w).*", re.MULTILINE)


def join(entry: str) -> str:
    """A JavaScript expression whose value holds the exports of a module under js/."""
    numbers: dict[Path, int] = {}
    bodies: list[str] = []

    def add(path: Path) -> str:
        if path not in numbers:
            source = path.read_text(encoding="utf-8")
            if odd := _OTHER_EXPORT.search(source):
                raise ValueError(f"{path.name} has {odd[0]!r}. Export one name at a time.")
            names = ", ".join(name for _, name in _EXPORT.findall(source))
            source = _IMPORT.sub(
                lambda found: f"const {found[1]} = {add((path.parent / found[2]).resolve())};",
                _EXPORT.sub(r"\1", source),
            )
            numbers[path] = len(bodies)
            bodies.append(
                f"const module{len(bodies)} = (() => {{\n{source}return {{ {names} }};\n}})();\n"
            )
        return f"module{numbers[path]}"

    last = add((_FOLDER / "js" / entry).resolve())
    return f'(() => {{\n"use strict";\n{"".join(bodies)}return {last};\n}})()'


def site_script() -> str:
    """A classic script that defines the element <pir-widget>."""
    return f"{join('site.js')};\n"


@cache
def jupyter_module(picture: str) -> str:
    """The anywidget module of one picture."""
    return f"export default {{ render: {join('index.js')}.renderer({picture!r}) }};\n"


def stylesheet() -> str:
    """The widgets' CSS, after a variable for each colour of the palette."""
    colours = palette.SCHEMES | {"grey": palette.GREY, "want": palette.WANTED, "leak": palette.LEAK}
    variables = "".join(f"--pir-{name}: {colour}; " for name, colour in colours.items())
    schemes = "".join(f".pir-{name} {{ --pir-hue: var(--pir-{name}); }}\n" for name in colours)
    sheets = sorted(_FOLDER.glob("css/*.css"), key=lambda path: (path.stem != "shared", path))
    rules = "".join(path.read_text(encoding="utf-8") for path in sheets)
    return f":root {{ {variables}--pir-ink: {palette.INK}; }}\n{schemes}{rules}"
