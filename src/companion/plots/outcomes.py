"""Figures of what the schemes cost, and of queries for M=1 as graphs."""

from collections.abc import Mapping, Sequence
from typing import SupportsFloat

import numpy as np
from matplotlib.figure import Figure

from companion.plots.output import text
from companion.plots.palette import GREY, INK, SCHEMES
from companion.plots.style import canvas, plot

Edges = Sequence[tuple[int, int]]
_ACROSS = 4


def ladder(downloads: Mapping[str, float]) -> Figure:
    """A bar for each download. A scheme's has its colour, and a bound's is an outline."""
    names = sorted(downloads, key=lambda name: (downloads[name], name.lower() in SCHEMES))
    alt = "Mean downloads. " + " ".join(f"{name}: {text(downloads[name])}." for name in names)
    with plot("Mean download, in messages", "", alt, 0.7 + 0.32 * len(names)) as (figure, axes):
        for name in names:
            colour = SCHEMES.get(name.lower())
            bar = axes.barh(name, downloads[name], 0.6, color=colour or "none", ec=colour or INK)
            axes.bar_label(bar, [text(downloads[name])], padding=4)
        axes.margins(x=0.15)
    return figure


def dropped(chances: Sequence[SupportsFloat]) -> Figure:
    """The law of the number of side messages that the sieve drops."""
    heights = [float(chance) for chance in chances]
    alt = "The chance of dropping 0, 1, 2… side messages: " + ", ".join(map(text, heights)) + "."
    with plot("Side messages dropped", "Probability", alt, 2.4) as (figure, axes):
        axes.bar([str(k) for k in range(len(heights))], heights, 0.7, color=SCHEMES["sieve"])
    return figure


def graphs(K: int, panels: Sequence[tuple[str, Edges]], directed: bool = False) -> Figure:
    """K messages in a ring, once for each title and its edges: sums of pairs, or arrows."""
    alt = " ".join(
        f"{', '.join(title.splitlines())}: {', '.join(f'{a}–{b}' for a, b in edges) or 'no pair'}."
        for title, edges in panels
    )
    angles = 2 * np.pi * (np.arange(K) - 0.5) / K
    places = np.column_stack([np.sin(angles), np.cos(angles)])
    across = min(len(panels), _ACROSS)
    down = -(-len(panels) // across)
    look = (
        {"arrowstyle": "-|>", "color": INK, "connectionstyle": "arc3,rad=-0.2"}
        if directed
        else {"arrowstyle": "-", "color": SCHEMES["partition"], "lw": 4}
    )
    with canvas(alt, down * (1.45 if across > 1 else 2.6)) as figure:
        for i, (title, edges) in enumerate(panels, 1):
            axes = figure.add_subplot(down, across, i, title=title, aspect="equal")
            for w, (x, y) in enumerate(places, 1):
                card = {"boxstyle": "round", "fc": "none", "ec": GREY}
                axes.text(x, y, str(w), ha="center", va="center", bbox=card)
            for a, b in edges:
                arrow = look | {"shrinkA": 11, "shrinkB": 11}
                axes.annotate("", places[b - 1], places[a - 1], arrowprops=arrow)
            axes.set(xlim=(-1.25, 1.25), ylim=(-1.25, 1.25))
            axes.set_axis_off()
    return figure
