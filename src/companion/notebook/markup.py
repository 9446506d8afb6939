"""Numbers, tables and figures as text and HTML. Users' text is always escaped."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from html import escape
from numbers import Real
from typing import Any

from companion.plots.output import NO_MATH, SITE_VARIABLE, on_site, text
from companion.plots.output import captioned as figure

__all__ = ["NO_MATH", "SITE_VARIABLE", "Link", "Rows", "figure", "on_site", "table", "text"]

Rows = Sequence[Mapping[str, Any]]


@dataclass(frozen=True)
class Link:
    """A table cell that links to another page."""

    text: str
    target: str

    def __str__(self) -> str:
        return self.text


def table(rows: Rows, caption: str) -> str:
    """An HTML table whose columns are the rows' keys."""
    numeric = {key for row in rows for key, value in row.items() if isinstance(value, Real)}

    def line(tag: str, cells: Iterable[tuple[str, Any]]) -> str:
        opening = {False: f"<{tag}>", True: f'<{tag} class="pir-number">'}
        return "".join(f"{opening[key in numeric]}{_cell(value)}</{tag}>" for key, value in cells)

    head = line("th", ((key, key) for key in rows[0]))
    body = "".join(f"<tr>{line('td', row.items())}</tr>" for row in rows)
    return (
        f'<figure class="pir-table {NO_MATH}" tabindex="0"><figcaption>{escape(caption)}'
        f"</figcaption><table><thead><tr>{head}</tr></thead><tbody>{body}</tbody></table></figure>"
    )


def _cell(value: Any) -> str:
    if isinstance(value, Link):
        return f'<a href="{escape(value.target)}">{escape(value.text)}</a>'
    return escape(text(value))
