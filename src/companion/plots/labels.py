"""The words of a figure: each line's name beside it, plain ticks, and a description."""

from itertools import product

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection
from matplotlib.container import BarContainer
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.text import Text
from matplotlib.ticker import LogFormatter, LogLocator, NullFormatter, StrMethodFormatter
from matplotlib.transforms import Bbox
from numpy.typing import NDArray

Pixels = NDArray[np.float64]
_GAP = 5  # pixels between a line and its name
_ROOM = 22  # pixels from other lines, beyond which more room is no better


def label_lines(figure: Figure) -> list[Text]:
    """Write each line's label beside it, unless a legend or a text names it. Return the texts."""
    unnamed = [
        (axes, line)
        for axes in figure.axes
        if not (figure.legends or axes.get_legend())
        for line in axes.lines
        if _name(line) and _name(line) not in [text.get_text() for text in axes.texts]
    ]
    if unnamed:
        figure.draw_without_rendering()
    names = []
    for axes, line in unnamed:
        others = [_trace(other) for other in axes.lines if other is not line]
        taken = [text.get_window_extent() for text in axes.texts]
        names.append(_label(axes, line, _trace(line), others, taken))
    return names


def plain_ticks(figure: Figure) -> None:
    """Logarithmic ticks are TeX by default, which the style turns off."""
    for axis in (axis for axes in figure.axes for axis in (axes.xaxis, axes.yaxis)):
        if isinstance(axis.get_major_formatter(), LogFormatter):
            low, high = sorted(axis.get_view_interval())
            most = 7 if len(figure.axes) == 1 or axis.axis_name == "y" else 3
            plain = StrMethodFormatter("{x:,.10g}")
            thirds = 2 * np.log10(high / low) < most
            axis.set_major_locator(LogLocator(subs=(1, 3)) if thirds else LogLocator(numticks=most))
            axis.set_major_formatter(plain)
            axis.set_minor_formatter(plain if high < 5 * low else NullFormatter())


def describe(figure: Figure) -> str:
    """What a figure plots, for someone who cannot see it."""
    sentences = []
    for axes in figure.axes:
        words = [axes.get_title(), axes.get_ylabel() or figure.get_supylabel()]
        words.append(axes.get_xlabel() or figure.get_supxlabel())
        sentences.append("; ".join(filter(None, words)))
        for line in filter(_name, axes.lines):
            heights = np.asarray(line.get_xydata())[:, 1]
            sentences.append(f"{_name(line)}: from {heights[0]:.3g} to {heights[-1]:.3g}")
        for bars in axes.containers:
            if isinstance(bars, BarContainer):
                values = ", ".join(f"{value:.3g}" for value in np.array(bars.datavalues, float))
                sentences.append(f"{_name(bars) or 'Bars'}: {values}")
    return "".join(f"{sentence}. " for sentence in sentences if sentence).strip()


def _name(artist: Line2D | BarContainer) -> str:
    label = str(artist.get_label())
    return "" if label.startswith("_") else label


def _label(axes: Axes, line: Line2D, own: Pixels, others: list[Pixels], taken: list[Bbox]) -> Text:
    name = axes.text(0, 0, str(line.get_label()), color=line.get_color(), va="bottom")
    name.set_in_layout(False)
    width, height = name.get_window_extent().size
    frame = axes.get_window_extent()
    fills = [fill for fill in axes.collections if isinstance(fill, PolyCollection)]
    shades = [path.transformed(axes.transData) for fill in fills for path in fill.get_paths()]

    def merit(box: Bbox) -> float:
        inside = frame.x0 <= box.x0 and frame.y0 <= box.y0 and box.y1 <= frame.y1 + _GAP
        room = min([_ROOM, *(_distance(box, trace) for trace in others)])
        clashes: float = room < 2
        clashes += 2 * box.padded(2 * _GAP, 2).count_overlaps(taken) + 3 * (not inside)
        clashes += any(shade.contains_point(box.get_points().mean(axis=0)) for shade in shades) / 2
        off_centre = abs(box.x0 + box.x1 - frame.x0 - frame.x1) / frame.width
        return float(room - 100 * clashes - _distance(box, own) - 3 * off_centre)

    boxes = []
    for x, above in product(np.linspace(frame.x0 + _GAP, frame.x1 - width, 24), (True, False)):
        heights = np.interp(np.linspace(x - _GAP, x + width + _GAP, 8), *own.T)
        y = heights.max() + _GAP if above else heights.min() - _GAP - height
        boxes.append(Bbox.from_bounds(x, y, width, height))
    best = max(boxes, key=merit)
    name.set_position(tuple(axes.transData.inverted().transform(best.p0)))
    return name


def _trace(line: Line2D) -> Pixels:
    """Close points along a line that runs from left to right."""
    corners = line.get_transform().transform(np.asarray(line.get_xydata()))
    x = np.linspace(corners[0, 0], corners[-1, 0], 200)
    return np.column_stack([x, np.interp(x, *corners.T)])


def _distance(box: Bbox, points: Pixels) -> float:
    return float(np.hypot(*(points - np.clip(points, box.p0, box.p1)).T).min())
