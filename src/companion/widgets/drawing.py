"""The small HTML pictures inside the widgets. They follow the page's width and theme."""

from collections.abc import Iterable, Mapping
from html import escape
from typing import Any


def paragraph(words: str, kind: str = "pir-note") -> str:
    """A line of text."""
    return f'<p class="{kind}">{escape(words)}</p>'


def bars(series: Mapping[str, Mapping[str, Any]], heading: str, full: float) -> str:
    """Horizontal bars: one group for each label, one bar in it for each series."""
    legend = "".join(
        f'<span><i class="pir-bar pir-series-{i}"></i> {escape(name)}</span>'
        for i, name in enumerate(series)
    )
    rows = ""
    for label in next(iter(series.values())):
        lines = "".join(
            f'<div><i class="pir-bar pir-series-{i}" style="width:{75 * value / full:.1f}%"></i>'
            f"<output>{value:.4g}</output></div>"
            for i, value in enumerate(float(values[label]) for values in series.values())
        )
        rows += f"<b>{escape(label)}</b><div>{lines}</div>"
    return (
        f'<div class="pir-legend">{legend}</div>'
        f'<div class="pir-bars"><b>{escape(heading)}</b><span></span>{rows}</div>'
    )


def grid(corner: str, columns: Iterable[str], rows: Mapping[str, list[float | None]]) -> str:
    """A table of numbers, each cell shaded by its size."""
    most = max(value or 0 for row in rows.values() for value in row) or 1
    body = ""
    for label, row in rows.items():
        cells = "".join(
            "<td></td>"
            if value is None
            else f'<td style="--shade:{value / most:.2f}">{value:.2g}</td>'
            for value in row
        )
        body += f"<tr><th>{escape(label)}</th>{cells}</tr>"
    head = "".join(f"<th>{escape(label)}</th>" for label in [corner, *columns])
    return f'<div class="pir-grid"><table><tr>{head}</tr>{body}</table></div>'


def tiles(items: Iterable[tuple[str, str]]) -> str:
    """Small boxes, each with its text and its kind."""
    boxes = "".join(f'<span class="pir-{kind}">{escape(words)}</span>' for words, kind in items)
    return f'<div class="pir-tiles">{boxes}</div>'


def panels(contents: Mapping[str, list[str]]) -> str:
    """Titled lists, side by side where there is room."""
    boxes = "".join(
        f"<div><b>{escape(title)}</b>{''.join(map(paragraph, lines))}</div>"
        for title, lines in contents.items()
    )
    return f'<div class="pir-panels">{boxes}</div>'


def intervals(spans: Mapping[str, tuple[float, float]], low: float, high: float) -> str:
    """Intervals on one axis that runs from `low` to `high`."""
    scale = 100 / (high - low) if high > low else 0
    return "".join(
        f'<p class="pir-note">{escape(name)}: <output>{a:.6g}</output> to <output>{b:.6g}</output>'
        f'</p><div class="pir-track"><i class="pir-bar pir-series-{i}" '
        f'style="left:{(a - low) * scale:.1f}%;width:{max(b - a, 0) * scale:.1f}%"></i></div>'
        for i, (name, (a, b)) in enumerate(spans.items())
    )
