"""Figures against the number of messages."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import LogLocator, MaxNLocator, NullFormatter, StrMethodFormatter

from companion.plots.style import BLUE, COLOURS, INK, MARKERS, figure_of, plot
from companion.simulation import Point

Groups = Mapping[str, Sequence[Point]]
_DASHES = {"RCS": "-", "MDS": "--", "best": "-.", "nested": "--", "cascade": "-.", "converse": ":"}


def ratios(groups: Groups, curves: Sequence[str] = ("RCS", "MDS")) -> Figure:
    """The rate over the paper's upper bound, for each group of points and each curve."""
    alt = "Rate over the upper bound against K. " + _describe(groups, curves, Point.ratio)
    with plot("Number of messages, K", "Rate ÷ the paper's upper bound", alt, 4) as axes:
        axes.axhline(1, color=INK, linewidth=0.8)
        where = axes.get_yaxis_transform()
        axes.annotate("upper bound", (0, 1), (5, 4), xycoords=where, textcoords="offset points")
        _draw(axes, groups, curves, Point.ratio)
        axes.margins(y=0.1)
    return figure_of(axes)


def excess(groups: Groups, curves: Sequence[str]) -> Figure:
    """The download above ceil(K/(M+1))."""
    alt = "Download above the paper's bound against K. " + _describe(groups, curves, Point.excess)
    with plot("Number of messages, K", "Messages above ⌈K/(M+1)⌉", alt) as axes:
        _draw(axes, groups, curves, Point.excess)
        axes.set_ylim(bottom=0)
    return figure_of(axes)


def counts(values: Iterable[Any]) -> Figure:
    """Popularity against rank, on logarithmic axes."""
    ranked = np.sort(np.array(values, dtype=float))[::-1]
    ranks = np.unique(np.geomspace(1, len(ranked), 300).round().astype(int))
    alt = f"Popularity falls from {ranked[0]:g} at rank 1 to {ranked[-1]:g} at rank {len(ranked)}."
    with plot("Rank", "Popularity", alt, 3) as axes:
        axes.loglog(ranks, ranked[ranks - 1], color=BLUE)
        for axis in (axes.xaxis, axes.yaxis):
            _plain_ticks(axis)
        axes.grid()
    return figure_of(axes)


Measure = Callable[[Point, str], tuple[float, float]]


def _draw(axes: Axes, groups: Groups, curves: Sequence[str], measure: Measure) -> None:
    """With several groups, colour and marker tell the groups apart, and dashes the curves.

    The first curve's markers are filled, since a single K leaves no line to dash.
    """
    for g, (name, points) in enumerate(groups.items()):
        K = [point.K for point in points]
        for c, curve in enumerate(curves):
            look = (g if len(groups) > 1 else c) % len(COLOURS)
            mean, error = np.array([measure(point, curve) for point in points]).T
            colour = COLOURS[look]
            axes.fill_between(K, mean - 2 * error, mean + 2 * error, color=colour, alpha=0.25, lw=0)
            axes.plot(
                K,
                mean,
                color=colour,
                linestyle=_DASHES[curve],
                marker=MARKERS[look],
                markerfacecolor="none" if c else colour,
                markersize=5,
                label=f"{curve}, {name}" if len(groups) > 1 else curve,
            )
    low, high = axes.dataLim.intervalx
    if high > 30 * low:
        axes.set_xscale("log")
        _plain_ticks(axes.xaxis)
    else:
        axes.xaxis.set_major_locator(MaxNLocator(steps=[1, 2, 5, 10], integer=True, min_n_ticks=1))
    axes.grid()


def _plain_ticks(axis: Any) -> None:
    """Logarithmic ticks are TeX by default, which the style turns off."""
    low, high = axis.get_view_interval()
    plain = StrMethodFormatter("{x:,.10g}")
    axis.set_major_locator(LogLocator(subs=(1, 3) if high < 1000 * low else (1,)))
    axis.set_major_formatter(plain)
    axis.set_minor_formatter(plain if high < 10 * low else NullFormatter())


def _describe(groups: Groups, curves: Sequence[str], measure: Measure) -> str:
    return " ".join(
        f"{curve}, {name}: {measure(points[0], curve)[0]:.3f} at K={points[0].K}, "
        f"{measure(points[-1], curve)[0]:.3f} at K={points[-1].K}."
        for name, points in groups.items()
        for curve in curves
    )
