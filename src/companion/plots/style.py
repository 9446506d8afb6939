"""One look for all figures, and their export."""

import io
import re
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from html import escape
from itertools import count

import matplotlib as mpl
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from companion.plots.palette import GREY, INK

WIDTH = 4.8  # inches: on a phone 375 px wide, a point of type is then about a pixel
PIXELS_PER_INCH = 105  # on a wider screen
DASHES = (0, (4, 2))  # of bounds and priors

_STYLE = {
    "font.size": 11,
    "axes.titlesize": 11,
    "figure.labelsize": 11,
    "legend.columnspacing": 1.2,
    "legend.handlelength": 1.4,
    "legend.handletextpad": 0.5,
    "legend.frameon": False,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.axisbelow": True,
    "grid.color": GREY,
    "grid.alpha": 0.2,
    "text.parse_math": False,  # a name such as $x$ stays text
    "svg.fonttype": "none",
    **dict.fromkeys(
        ["text.color", "axes.edgecolor", "axes.labelcolor", "xtick.color", "ytick.color"], INK
    ),
}
_figures = count()


@contextmanager
def _styled() -> Iterator[None]:
    with mpl.rc_context(), warnings.catch_warnings():
        mpl.rcParams.update(_STYLE)  # type: ignore[arg-type]
        warnings.filterwarnings("ignore", "Glyph .* missing")
        yield


@contextmanager
def canvas(alt: str, height: float) -> Iterator[Figure]:
    """An empty figure in the book's style, whose label is its alt text."""
    with _styled():
        figure = Figure(figsize=(WIDTH, height), layout="constrained")
        figure.set_label(alt)
        yield figure


@contextmanager
def plot(x: str, y: str, alt: str, height: float = 3) -> Iterator[tuple[Figure, Axes]]:
    """A figure with one pair of labelled axes."""
    with canvas(alt, height) as figure:
        yield figure, figure.add_subplot(xlabel=x, ylabel=y)


def key_above(figure: Figure) -> None:
    """Name the kinds of bar in one line above the figure. Lines are labelled where they run."""
    figure.legend(loc="outside upper center", ncols=3)


def as_bytes(figure: Figure, kind: str) -> bytes:
    """The figure as a PNG, PDF or SVG file, with no date in it."""
    file = io.BytesIO()
    metadata = {"pdf": {"CreationDate": None}}.get(kind)
    with _styled():
        mpl.rcParams["svg.hashsalt"] = str(next(_figures))  # ids differ within a page
        figure.savefig(file, format=kind, dpi=200, transparent=kind == "svg", metadata=metadata)
    return file.getvalue()


def as_svg(figure: Figure) -> str:
    """The figure as inline SVG that takes its text colour from the page."""
    svg = as_bytes(figure, "svg").decode()
    box = re.findall(r'viewBox="[^"]*"', svg)[0]
    body = svg[svg.index('<g id="figure_1"') :].replace(INK, "currentColor")
    body = re.sub(r"\s+", " ", re.sub(r'<g id="[^"]*"', "<g", body))
    size = f"display:block;margin:auto;width:100%;max-width:{WIDTH * PIXELS_PER_INCH:.0f}px"
    return (
        f'<svg {box} role="img" aria-label="{escape(str(figure.get_label()))}" '
        f'style="{size};stroke-linejoin:round">{body}'
    )
