"""Numbers, tables and figures as text and HTML. Users' text is always escaped."""

import os
from collections.abc import Iterable, Mapping, Sequence, Set
from dataclasses import dataclass
from fractions import Fraction
from html import escape
from numbers import Real
from typing import Any

SITE_VARIABLE = "COMPANION_SITE"
NO_MATH = "tex2jax_ignore mathjax_ignore"
Rows = Sequence[Mapping[str, Any]]


def on_site() -> bool:
    """Whether this kernel runs for a build of the website, whose readers have no kernel."""
    return SITE_VARIABLE in os.environ


@dataclass(frozen=True)
class Link:
    """A table cell that links to another page."""

    text: str
    target: str

    def __str__(self) -> str:
        return self.text


def text(value: Any) -> str:
    """Write a value briefly: a fraction if it is short, else six digits.

    >>> text(Fraction(40, 13)), text(Fraction(1, 3**9)), text({3, 1}), text(True)
    ('40/13', '5.08053e-05', '{1,3}', 'yes')
    """
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, Fraction) and max(value.denominator, abs(value.numerator)) < 10_000:
        return str(value)
    if isinstance(value, Fraction | float):
        return f"{float(value):.6g}"
    if isinstance(value, Set):
        members = [str(i) for i in sorted(value)]
        return "{" + ",".join(members if len(members) < 5 else [*members[:2], "…"]) + "}"
    return "–" if value is None else str(value)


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


def figure(picture: str, caption: str) -> str:
    """Put a caption under a picture that is already HTML."""
    return (
        f'<figure class="pir-figure {NO_MATH}">{picture}'
        f"<figcaption>{escape(caption)}</figcaption></figure>"
    )


def _cell(value: Any) -> str:
    if isinstance(value, Link):
        return f'<a href="{escape(value.target)}">{escape(value.text)}</a>'
    return escape(text(value))
