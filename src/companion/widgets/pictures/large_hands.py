"""The pictures of chapter 7."""

import numpy as np
from matplotlib.figure import Figure
from traitlets import observe

from companion import plots
from companion.limits import MAX_CARDS, MAX_DRAWN_COUNTS
from companion.model.problem import Problem
from companion.plots.output import text
from companion.plots.palette import SCHEMES
from companion.plots.style import key_above, plot
from companion.schemes.sieve import Sieve
from companion.simulation import against_cache, spread, wikipedia
from companion.widgets.picture import Picture
from companion.widgets.pictures.common import CARDS, FALLING, OneProblem, User
from companion.widgets.traits import (
    Drawn,
    profile,
    whole,
)


class Cache(Picture):
    """Chapter 7: the download at one M, on a `curve` that follows the `popularity`."""

    module = "cache"
    caption = "As the cache grows, RCS leaves the bound and the sieve stays on it."
    popularity = Drawn(FALLING, profile(MAX_DRAWN_COUNTS))
    M = Drawn(3, whole(1))
    curve = Drawn[object]([])

    def __init__(self, **traits: object) -> None:
        super().__init__(**{"popularity": wikipedia(), **traits})
        self._trace()

    @observe("popularity")
    def _trace(self, _: object = None) -> None:
        self._points = against_cache(self.popularity, spread(len(self.popularity) // 2, 25))
        names = {"mds": "MDS", "rcs": "RCS", "sieve": "sieve", "bound": "converse"}
        self.curve = [
            {"M": point.M} | {key: float(point.downloads[name][0]) for key, name in names.items()}
            for point in self._points
        ]

    def still(self) -> Figure:
        names = {"MDS": "MDS", "RCS": "RCS", "sieve": "sieve", "bound": "converse"}
        series = {n: {p.M: p.downloads[key][0] for p in self._points} for n, key in names.items()}
        return plots.lines(series, "Cards held, M", "Download, in cards", log=True)


class FairHand(Picture):
    """Chapter 7: the sieve on the profile 3, 1, 1, 1 with M=2, at a `step` from 0 to 3."""

    module = "fairhand"
    caption = (
        "On the profile 3, 1, 1, 1, the hands of two cards have uneven bars. Those that the sieve "
        "keeps whole are level, and the same share of each wish drops a card."
    )
    step = Drawn(0, whole(0, 3))

    def still(self) -> Figure:
        problem = Problem([3, 1, 1, 1], 2)
        users = list(problem.pairs())
        heights = np.array([problem.p_side(*user) for user in users])
        level = float(Sieve(problem).p_dropped[0]) / 3
        x = [w + (i % 3 - 1) * 0.28 for i, (w, _) in enumerate(users)]
        alt = f"Bars from {text(heights.min())} to {text(heights.max())}, level at {text(level)}."
        with plot("Wanted card, with a bar for each hand", "P(S | w)", alt, 2.6) as (figure, axes):
            axes.bar(x, level, 0.25, color=SCHEMES["partition"], label="keeps two")
            axes.bar(x, heights - level, 0.25, level, color=SCHEMES["sieve"], label="keeps one")
            axes.set_xticks(range(1, problem.K + 1))
            key_above(figure)
        return figure


class SieveSteps(OneProblem, User):
    """Chapter 7: one query of the sieve, at a `step` from 0 to 4."""

    module = "sieve"
    caption = "How many of the held cards the sieve drops. The law is the same for every wish."
    popularity = Drawn([9.0, 8.0, 6.0, 5.0, 3.0, 3.0, 2.0, 1.0, 1.0], profile(MAX_CARDS))
    M = Drawn(4, whole(1))
    want = Drawn(5, whole(1, MAX_CARDS))
    held = Drawn([1, 2, 4, 8], CARDS)
    step = Drawn(0, whole(0, 4))
    seed = Drawn(1, whole(0))

    def still(self) -> Figure:
        chances = dict(enumerate(Sieve(self.problem).p_dropped))
        return plots.bars({"sieve": chances}, "Cards dropped", "Probability")
