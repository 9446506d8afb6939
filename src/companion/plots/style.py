"""One look for all figures, and their export."""

import io
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import count
from typing import Any

import matplotlib as mpl
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.rcsetup import cycler

from companion.plots.labels import describe, label_lines, plain_ticks
from companion.plots.palette import GREY, INK, SCHEMES

WIDTH = 6.6  # inches
PHONE_WIDTH = 4.2  # on a screen 375 px wide, a point of type is then over a pixel
DESK_WIDTH = 8.3  # on a wider screen it fills its card, with type as large as the widgets'
PIXELS_PER_INCH = 94

STYLE: dict[str, Any] = {
    "figure.figsize": (WIDTH, 3),
    "figure.constrained_layout.use": True,
    "font.size": 10.5,
    "axes.titlesize": 10.5,
    "axes.titleweight": "bold",
    "figure.labelsize": 10.5,
    "legend.columnspacing": 1.2,
    "legend.handlelength": 1.4,
    "legend.handletextpad": 0.5,
    "legend.frameon": False,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.spines.left": False,
    "axes.axisbelow": True,
    "axes.edgecolor": GREY,
    "axes.grid": True,
    "axes.grid.axis": "y",
    "axes.prop_cycle": cycler(color=[GREY, *SCHEMES.values()]),
    **dict.fromkeys([f"{a}tick.{kind}.size" for a in "xy" for kind in ("major", "minor")], 0),
    **dict.fromkeys(["xtick.major.pad", "ytick.major.pad"], 6),
    "lines.linewidth": 2,
    "lines.markersize": 4,
    "grid.color": GREY,
    "grid.alpha": 0.2,
    "text.parse_math": False,  # a name such as $x$ stays text
    "svg.fonttype": "none",
    **dict.fromkeys(["xtick.color", "ytick.color"], GREY),
    **dict.fromkeys(["text.color", "axes.labelcolor", "xtick.labelcolor", "ytick.labelcolor"], INK),
}
_figures = count()


class _Shown(Figure):
    """A figure that Jupyter shows as a picture, even before pyplot is loaded."""

    def _repr_png_(self) -> tuple[bytes, dict[str, int]]:
        return as_bytes(self, "png"), {"width": round(WIDTH * PIXELS_PER_INCH)}


@contextmanager
def _styled() -> Iterator[None]:
    with mpl.rc_context(STYLE), warnings.catch_warnings():  # type: ignore[arg-type]
        warnings.filterwarnings("ignore", "Glyph .* missing")
        yield


@contextmanager
def canvas(alt: str, height: float) -> Iterator[Figure]:
    """An empty figure in the book's style, whose label is its alt text."""
    with _styled():
        figure = _Shown(figsize=(WIDTH, height))
        figure.set_label(alt)
        yield figure


@contextmanager
def plot(x: str, y: str, alt: str = "", height: float = 3) -> Iterator[tuple[Figure, Axes]]:
    """A figure with one pair of labelled axes."""
    with canvas(alt, height) as figure:
        yield figure, figure.add_subplot(xlabel=x, ylabel=y)


def key_above(figure: Figure) -> None:
    """Name the kinds of bar in one line above the figure. Lines are labelled where they run."""
    figure.legend(loc="outside upper center", ncols=3)


def alt_text(figure: Figure) -> str:
    """The figure's own label or, if it has none, what it plots."""
    return str(figure.get_label()) or describe(figure)


def as_bytes(figure: Figure, kind: str, width: float | None = None) -> bytes:
    """The figure as a PNG, PDF or SVG file, with its lines named and no date in it."""
    file, own_width = io.BytesIO(), figure.get_figwidth()
    metadata = {"pdf": {"CreationDate": None}}.get(kind)
    with _styled():
        mpl.rcParams["svg.hashsalt"] = str(next(_figures))  # ids differ within a page
        figure.set_figwidth(width or own_width)
        plain_ticks(figure)
        names = label_lines(figure)
        figure.savefig(file, format=kind, dpi=200, transparent=kind == "svg", metadata=metadata)
    for name in names:
        name.remove()
    figure.set_figwidth(own_width)
    return file.getvalue()
