"""Writing each line's name beside it, where there is most room."""

from itertools import product

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.transforms import Bbox
from numpy.typing import NDArray

Pixels = NDArray[np.float64]
_GAP = 5  # pixels between a line and its name
_ROOM = 22  # pixels from other lines, beyond which more room is no better


def label_lines(figure: Figure) -> None:
    """Name every line that has a label, in its own colour. Call it when all else is drawn."""
    figure.draw_without_rendering()
    figure.set_layout_engine("none")  # the places hold for this layout only
    for axes in figure.axes:
        traces = {line: _trace(line) for line in axes.lines}
        taken: list[Bbox] = []
        for line, own in traces.items():
            if not str(line.get_label()).startswith("_"):
                others = [trace for other, trace in traces.items() if other is not line]
                taken.append(_label(axes, line, own, others, taken))


def _label(axes: Axes, line: Line2D, own: Pixels, others: list[Pixels], taken: list[Bbox]) -> Bbox:
    name = axes.text(0, 0, str(line.get_label()), color=line.get_color(), va="bottom")
    width, height = name.get_window_extent().size
    frame = axes.get_window_extent()

    def merit(box: Bbox) -> float:
        inside = frame.x0 <= box.x0 and frame.y0 <= box.y0 and box.y1 <= frame.y1 + _GAP
        room = min([_ROOM, *(_distance(box, trace) for trace in others)])
        clashes = (room < 2) + 2 * box.padded(2 * _GAP, 2).count_overlaps(taken) + 3 * (not inside)
        off_centre = abs(box.x0 + box.x1 - frame.x0 - frame.x1) / frame.width
        return float(room - 100 * clashes - _distance(box, own) - 3 * off_centre)

    boxes = []
    for x, above in product(np.linspace(frame.x0 + _GAP, frame.x1 - width, 24), (True, False)):
        heights = np.interp(np.linspace(x, x + width, 8), *own.T)
        y = heights.max() + _GAP if above else heights.min() - _GAP - height
        boxes.append(Bbox.from_bounds(x, y, width, height))
    best = max(boxes, key=merit)
    name.set_position(tuple(axes.transData.inverted().transform(best.p0)))
    return best


def _trace(line: Line2D) -> Pixels:
    """Close points along a line that runs from left to right."""
    corners = line.get_transform().transform(np.asarray(line.get_xydata()))
    x = np.linspace(corners[0, 0], corners[-1, 0], 200)
    return np.column_stack([x, np.interp(x, *corners.T)])


def _distance(box: Bbox, points: Pixels) -> float:
    return float(np.hypot(*(points - np.clip(points, box.p0, box.p1)).T).min())
