"""Figures of one problem's probabilities."""

from collections.abc import Callable, Mapping
from typing import SupportsFloat

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from companion.limits import MAX_CARDS
from companion.model.problem import Problem
from companion.plots.output import text
from companion.plots.palette import GREY, INK, LEAK, SCHEMES
from companion.plots.style import DASHES, key_above, plot
from companion.study import overview, spending

Chances = Mapping[int, SupportsFloat]
_SPENT_ON = {  # a name in the key, a colour and its opacity
    "partition": ("Partition-and-Code", SCHEMES["partition"], 1.0),
    "level": ("Nested", SCHEMES["nested"], 1.0),
    "earlier level": ("_", SCHEMES["nested"], 0.45),
    "mds": ("MDS", SCHEMES["mds"], 1.0),
}


def beliefs(problem: Problem, prior: Chances, posterior: Chances) -> Figure:
    """The server's belief about the most popular demands, before and after a query."""
    messages = sorted(overview.top(problem, MAX_CARDS))
    before, after = _heights(prior, messages), _heights(posterior, messages)
    alt = _describe({"before": prior, "after": posterior}, messages)
    with plot("Message", "Chance that it is wanted", alt) as (figure, axes):
        _outline(axes, problem, messages, before, "before")
        axes.bar(range(len(messages)), np.minimum(before, after), 0.7, color=GREY, label="after")
        if len(raised := np.flatnonzero(after > before * (1 + 1e-9))):
            axes.bar(
                raised, (after - before)[raised], 0.7, before[raised], color=LEAK, label="leak"
            )
        axes.set_ylim(0, 1.08 * max(*before, *after))
        key_above(figure)
    return figure


def by_message(problem: Problem, series: Mapping[str, Chances]) -> Figure:
    """Probabilities for each message: the first series as an outline, over bars of the others."""
    first, *others = series
    messages = sorted(series[first])
    with plot("Message", "Probability", _describe(series, messages)) as (figure, axes):
        _outline(axes, problem, messages, _heights(series[first], messages), first)
        for i, name in enumerate(others):
            width = 0.7 / len(others)
            x = np.arange(len(messages)) + (i + 0.5) * width - 0.35
            heights = _heights(series[name], messages)
            axes.bar(x, heights, width, color=GREY, alpha=0.6**i, label=name)
        key_above(figure)
    return figure


def by_user(
    problem: Problem,
    value: Callable[[int, frozenset[int]], SupportsFloat],
    name: str,
    colour: str = GREY,
) -> Figure:
    """A value for each of the most popular demands and a spread of side sets."""
    demands, sides = overview.top(problem), overview.side_sets(problem, 4 if problem.names else 6)
    cells = {
        (row, column): float(value(w, side))
        for row, w in enumerate(demands)
        for column, side in enumerate(sides)
        if w not in side
    }
    low, high = min(cells.values()), max(cells.values())
    alt = f"Grid of {name} by demand and side set. It runs from {text(low)} to {text(high)}."
    with plot("Side set S, most popular first", "Demand W", alt, 3.6) as (figure, axes):
        for (row, column), cell in cells.items():
            depth = (cell - low) / (high - low) if high > low * (1 + 1e-9) else 0.5
            axes.bar(column, 0.94, 0.97, row - 0.47, color=colour, alpha=0.08 + 0.6 * depth, lw=0)
            label = text(cell) if cell >= 0.001 else f"{cell:.1e}"
            axes.text(column, row, label, ha="center", va="center", size=10)
        _ticks(axes, [text(side) for side in sides], tilted=problem.M > 1)
        axes.set_yticks(range(len(demands)), [overview.name(problem, w) for w in demands])
        axes.set(title=name, xlim=(-0.5, len(sides) - 0.5), ylim=(len(demands) - 0.5, -0.5))
        axes.spines[:].set_visible(False)
        axes.tick_params(length=0)
    return figure


def cut(problem: Problem, layers: bool = False) -> Figure:
    """A group of bars of P(S|w) for each w, cut at c: RCS, or with `layers` the nested scheme."""
    groups = spending.budgets(problem, layers)
    c = groups[1][0]["partition"]
    tallest = max(sum(bar.values()) for bars in groups.values() for bar in bars)
    alt = (
        f"Bars of P(S|w) for each demand, from {text(c)} to {text(tallest)}, cut at the lowest. "
        f"Below the cut is Partition-and-Code, and above it {'Nested or ' * layers}MDS."
    )
    demands = overview.top(problem, problem.K)
    bars = [bar for w in demands for bar in groups[w]]
    step = 0.84 / len(groups[1])
    x = np.add.outer(range(problem.K), step * (np.arange(len(groups[1])) + 0.5) - 0.42).ravel()
    width = step * (0.85 if len(bars) < 100 else 1)
    with plot("Demand w, with a bar for each side set S", "P(S | w)", alt) as (figure, axes):
        bottom = np.zeros(len(bars))
        for option, (label, colour, alpha) in _SPENT_ON.items():
            heights = np.array([float(bar[option]) for bar in bars])
            if len(drawn := np.flatnonzero(heights > 1e-12)):
                sizes = x[drawn], heights[drawn], width, bottom[drawn]
                axes.bar(*sizes, color=colour, alpha=alpha, lw=0, snap=False, label=label)
            bottom += heights
        axes.axhline(float(c), color=INK, lw=1)
        axes.text(1.01, float(c), "c", transform=axes.get_yaxis_transform(), va="center")
        axes.set(xlim=(-0.6, problem.K - 0.5), ylim=(0, 1.06 * float(tallest)))
        _ticks(axes, [overview.name(problem, w) for w in demands], tilted=bool(problem.names))
        key_above(figure)
    return figure


def _outline(
    axes: Axes, problem: Problem, messages: list[int], heights: np.ndarray, name: str
) -> None:
    """The dashed outline that stands for a prior."""
    x = range(len(messages))
    axes.bar(x, heights, 0.7, fill=False, ec=INK, ls=DASHES, lw=1.2, zorder=3, label=name)
    _ticks(axes, [overview.name(problem, w) for w in messages], tilted=bool(problem.names))
    axes.grid(axis="y")


def _ticks(axes: Axes, labels: list[str], tilted: bool) -> None:
    turn, anchor = (35, "right") if tilted else (0, "center")
    axes.set_xticks(range(len(labels)), labels, rotation=turn, ha=anchor, rotation_mode="anchor")


def _heights(chances: Chances, messages: list[int]) -> np.ndarray:
    return np.array([float(chances[w]) for w in messages])


def _describe(series: Mapping[str, Chances], messages: list[int]) -> str:
    return "Bar chart by message. " + " ".join(
        f"{name}: {', '.join(map(text, _heights(chances, messages)))}."
        for name, chances in series.items()
    )
