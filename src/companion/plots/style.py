"""One look for all figures, and their export."""

import io
import re
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from html import escape
from itertools import count
from typing import Any

import matplotlib as mpl
from matplotlib.axes import Axes
from matplotlib.figure import Figure

INK = "#1a1b1c"  # replaced by the page's text colour in SVG
# From Okabe and Ito's palette. Markers, dashes or hatching always repeat what colour says.
BLUE, ORANGE, GREEN, PURPLE, GREY = "#0f82c8", "#d55e00", "#009e73", "#cc79a7", "#8c8c8c"
COLOURS = (BLUE, ORANGE, GREEN, PURPLE, GREY)
PIXELS_PER_INCH = 110  # on a page
MARKERS = ("o", "s", "^", "D", "v")
HATCHES = ("", "///", "..", "xx")

_STYLE: Any = {
    "font.size": 11,
    "legend.fontsize": 10,
    "legend.handlelength": 3,
    "legend.columnspacing": 1,
    "legend.frameon": False,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.axisbelow": True,
    "grid.color": GREY,
    "grid.alpha": 0.25,
    "text.parse_math": False,  # a name such as $x$ stays text
    "svg.fonttype": "none",
    **dict.fromkeys(
        ["text.color", "axes.edgecolor", "axes.labelcolor", "xtick.color", "ytick.color"], INK
    ),
}
_figures = count()


@contextmanager
def plot(x: str, y: str, alt: str, height: float = 3.5) -> Iterator[Axes]:
    """Axes in the book's style. Whatever has a label gets a legend above them."""
    with mpl.rc_context(_STYLE):
        figure = Figure(figsize=(5.8, height), layout="constrained")
        figure.set_label(alt)
        axes = figure.add_subplot(xlabel=x, ylabel=y)
        yield axes
        if entries := len(axes.get_legend_handles_labels()[0]):
            figure.legend(loc="outside upper center", ncols=2 if entries == 4 else 3)


def figure_of(axes: Axes) -> Figure:
    """The figure that `plot` made."""
    figure = axes.get_figure()
    assert isinstance(figure, Figure)
    return figure


def as_bytes(figure: Figure, kind: str) -> bytes:
    """The figure as a PNG, PDF or SVG file, with no date in it."""
    file = io.BytesIO()
    metadata = {"pdf": {"CreationDate": None}}.get(kind)
    with mpl.rc_context(_STYLE | {"svg.hashsalt": str(next(_figures))}), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")
        figure.savefig(file, format=kind, dpi=180, transparent=kind == "svg", metadata=metadata)
    return file.getvalue()


def as_svg(figure: Figure) -> str:
    """The figure as inline SVG that takes its text colour from the page."""
    svg = as_bytes(figure, "svg").decode()
    box = re.findall(r'viewBox="[^"]*"', svg)[0]
    body = svg[svg.index('<g id="figure_1"') :].replace(INK, "currentColor")
    body = re.sub(r"\s+", " ", re.sub(r'<g id="[^"]*"', "<g", body))
    return (
        f'<svg {box} role="img" aria-label="{escape(str(figure.get_label()))}" '
        f'style="width:100%;max-width:40rem;stroke-linejoin:round">{body}'
    )
