"""Figures of one problem."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

import numpy as np
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from companion.model.problem import Problem
from companion.plots.output import text
from companion.plots.style import BLUE, COLOURS, GREY, HATCHES, INK, ORANGE, figure_of, plot
from companion.privacy.auditing import Audit
from companion.study import overview
from companion.study.converse import Step


def by_message(problem: Problem, series: Mapping[str, Mapping[int, Any]]) -> Figure:
    """Probabilities side by side for each message. The first series is the grey reference."""
    messages = list(next(iter(series.values())))
    alt = "Bar chart by message. " + " ".join(
        f"{name}: {', '.join(f'{float(values[w]):.3g}' for w in messages)}."
        for name, values in series.items()
    )
    with plot("Message", "Probability", alt, 3.8 if problem.names else 3.2) as axes:
        width = 0.8 / len(series)
        for i, (name, values) in enumerate(series.items()):
            axes.bar(
                np.arange(len(messages)) + (i + 0.5) * width - 0.4,
                [float(values[w]) for w in messages],
                width,
                label=name,
                color=(GREY, *COLOURS)[i],
                hatch=HATCHES[i],
                edgecolor="white",
                linewidth=0,
            )
        tilt: Any = {"rotation": 30, "ha": "right"} if problem.names else {}
        axes.set_xticks(range(len(messages)), [overview.name(problem, w) for w in messages], **tilt)
        axes.grid(axis="y")
    return figure_of(axes)


def by_user(problem: Problem, value: Callable[[int, frozenset[int]], Any], name: str) -> Figure:
    """A value for each of the most popular demands and a spread of side sets."""
    demands, sides = overview.top(problem), overview.side_sets(problem)
    grid = np.array([[np.nan if w in S else float(value(w, S)) for S in sides] for w in demands])
    low, high = np.nanmin(grid), np.nanmax(grid)
    alt = f"Grid of {name} by demand and side set. It runs from {low:.3g} to {high:.3g}."
    with plot("Side set S, most popular first", "Demand W", alt, 4) as axes:
        mesh = axes.pcolormesh(grid, cmap="cividis", vmin=min(low, 0.99 * high), vmax=high)
        for (i, j), cell in np.ndenumerate(grid):
            if not np.isnan(cell):
                colour = "black" if cell > sum(mesh.get_clim()) / 2 else "white"
                label = f"{cell:.3f}" if cell >= 0.001 else f"{cell:.0e}"
                axes.text(j + 0.5, i + 0.5, label, ha="center", va="center", color=colour, size=9)
        tilt: Any = {"rotation": 30, "ha": "right"} if problem.M > 1 else {}
        axes.set_xticks(np.arange(len(sides)) + 0.5, [text(S) for S in sides], **tilt)
        axes.set_yticks(np.arange(len(demands)) + 0.5, [overview.name(problem, w) for w in demands])
        axes.invert_yaxis()
        figure_of(axes).colorbar(mesh, label=name)
    return figure_of(axes)


def entropy_chain(chains: Mapping[str, Sequence[Step]]) -> Figure:
    """The entropy left in the answer after each step, above what the steps to come will need."""
    left = {name: [steps[0].before, *(s.after for s in steps)] for name, steps in chains.items()}
    N = len(next(iter(chains.values())))
    alt = f"Entropy left after each of {N} steps. " + " ".join(
        f"{name}: from {values[0]} to {values[-1]} messages." for name, values in left.items()
    )
    with plot("Steps taken", "Entropy left, in messages", alt, 3.2) as axes:
        axes.fill_between([0, N], [N, 0], color=GREY, alpha=0.3, lw=0, label="ruled out")
        for (name, values), colour, look in zip(left.items(), COLOURS, ("o-", "s--"), strict=False):
            axes.plot(values, look, color=colour, label=name, markevery=max(1, N // 20))
        for axis in (axes.xaxis, axes.yaxis):
            axis.set_major_locator(MaxNLocator(integer=True))
    return figure_of(axes)


def query_shapes(report: Audit) -> Figure:
    """Each kind of query that a scheme sends, as boxes of messages, with its chance and cost."""
    shapes, K = overview.shapes(report), len(report.prior)
    labels = [
        f"{float(p):.1%}: {shape if isinstance(shape, int) else len(shape)} rows"
        for shape, p in shapes.items()
    ]
    alt = "Kinds of query. " + " ".join(
        f"{label}, {'MDS' if isinstance(shape, int) else f'parts of sizes {shape}'}."
        for label, shape in zip(labels, shapes, strict=True)
    )
    height = 0.9 + 0.5 * len(shapes)
    with plot("Messages (each box is one sum)", "Chance, cost", alt, height) as axes:
        for y, shape in enumerate(shapes):
            if isinstance(shape, int):
                axes.barh(y, K - 0.2, 0.7, left=0.1, color=ORANGE, alpha=0.4)
                axes.text(K / 2, y, "MDS code of all messages", ha="center", va="center")
            else:
                sizes = np.array(shape)
                axes.barh(y, sizes - 0.2, 0.7, sizes.cumsum() - sizes + 0.1, color=BLUE, alpha=0.4)
                axes.plot(np.arange(sizes.sum()) + 0.5, [y] * sizes.sum(), "o", color=INK)
        axes.set_yticks(range(len(shapes)), labels)
        axes.set(xticks=[], xlim=(0, K))
        axes.invert_yaxis()
        axes.spines[["left", "bottom"]].set_visible(False)
    return figure_of(axes)


def traffic(measured: Mapping[str, Mapping[str, float]]) -> Figure:
    """Measured bytes by purpose for each scheme, with the theory's value for the data."""
    alt = "Stacked bars of mean bytes. " + " ".join(
        f"{name}: {row['data']:.0f} of data, against {row['theory']:.0f} in theory."
        for name, row in measured.items()
    )
    with plot("Kilobytes for one retrieval, on average", "Scheme", alt, 3) as axes:
        names = list(measured)
        left = np.zeros(len(names))
        parts = ("data", "padding", "framing", "query")
        for part, colour, hatch in zip(parts, COLOURS, HATCHES, strict=False):
            size = np.array([row[part] for row in measured.values()]) / 1000
            axes.barh(names, size, 0.6, left, label=part, color=colour, hatch=hatch, ec="w", lw=0)
            left += size
        theory = [row["theory"] / 1000 for row in measured.values()]
        axes.plot(theory, names, "D", color=INK, label="data in theory")
        axes.invert_yaxis()
    return figure_of(axes)
