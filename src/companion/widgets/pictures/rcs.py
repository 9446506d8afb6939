"""The pictures of chapters 4 and 5."""

from collections.abc import Iterable
from typing import ClassVar

from matplotlib.figure import Figure

from companion import plots
from companion.checks import TooLarge
from companion.limits import MAX_DRAWN_COUNTS
from companion.model.problem import Problem
from companion.plots.output import text
from companion.plots.palette import GREY, INK, SCHEMES, WANTED
from companion.plots.style import canvas
from companion.schemes.rcs import MDS, RCS
from companion.simulation import K_VALUES, LAWS, Point, simulate
from companion.widgets.picture import Picture
from companion.widgets.pictures.common import Budgets, User
from companion.widgets.traits import (
    Drawn,
    chance,
    one_of,
    several,
    whole,
)

_SKEWED = [20.0, 10.0, 4.0, 3.0, 2.0, 1.0]
_LEVELS = {"group": 0.12, "line": 0.1, "senders": 0.12, "cost": 0.12}
_SIZES = {"tip": 90, "sliver": 9, "rectangle": 30, "profiles": 60}
_HELD = 2  # in the parts of Laws
# For each K, partitions that lead to the reference user's box. A shared box keeps its place.
_CHAINS = {
    "12": [
        [[1, 5, 9], [2, 6, 10], [3, 7, 11], [4, 8, 12]],
        [[1, 2, 3], [5, 6, 7], [9, 10, 11], [4, 8, 12]],
    ],
    "9": [
        [[1, 4, 7], [2, 5, 8], [3, 6, 9]],
        [[1, 2, 4], [5, 7, 8], [3, 6, 9]],
        [[1, 2, 3], [5, 7, 8], [4, 6, 9]],
    ],
    "6": [[[1, 2, 4], [3, 5, 6]], [[1, 2, 3], [4, 5, 6]]],
}


class Cut(Budgets, User):
    """Chapter 4: the bars of P(S|w), cut at `level`, by default half the best cut.

    The parts start on six skewed cards. `seed` draws a query, and `piled`, from 0 to 1, is how
    far the parts above the line have been piled up. "stretch" is for one held card, up to a `step`.
    """

    module = "cut"
    caption = "RCS cuts every bar at the height of the lowest."
    parts: ClassVar[dict[str, str]] = {
        "group": "Among those with one wish, the share that has each hand.",
        "line": "A group of bars for each wish, cut at the height of the lowest.",
        "toss": "The coin of one user: the chances of a partition and of MDS.",
        "senders": "Below the line all bars are equal, so a partition favours no wish.",
        "piles": "Every wish has the same chance of MDS.",
        "cost": "The mean download of RCS lies between the bound and that of MDS.",
        "lowest": "The lowest bar is that of a user who wants and holds the least popular cards.",
        "stretch": "With one held card: the lowest bar of each wish.",
    }
    step = Drawn(2, whole(0, 2))
    level = Drawn(None, chance)
    seed = Drawn(0, whole(0))
    tosses = Drawn(0, whole(0))  # how many seeds, up to this one, the reader has tossed
    piled = Drawn(1.0, chance)

    def __init__(self, **traits: object) -> None:
        if part := traits.get("part"):
            level = _LEVELS.get(str(part))
            traits = {"popularity": _SKEWED} | ({"level": level} if level else {}) | traits
        super().__init__(**traits)

    def still(self) -> Figure:
        problem = self.problem
        if self.part == "group":
            want = min(self.want, problem.K)
            shares = {text(set(S)): problem.p_side(w, S) for w, S in problem.pairs() if w == want}
            return plots.bars({"share": shares}, "Hand", f"Share of those who want card {want}")
        if self.part == "toss":
            want = min(self.want, problem.K)
            others = [i for i in [*self.held, *range(1, problem.K + 1)] if want != i <= problem.K]
            coin = RCS(problem).gamma(want, list(dict.fromkeys(others))[: self.M])
            return plots.bars({"coin": {"partition": coin, "MDS": 1 - coin}}, "", "Chance")
        if self.part == "stretch":
            one = Problem(self.popularity, 1)
            cards = range(1, one.K + 1)
            lowest = {w: min(one.p_side(w, {s}) for s in cards if s != w) for w in cards}
            return plots.bars({"partition": lowest}, "Wanted card", "Its lowest bar")
        if self.part == "piles":
            rcs, piles = RCS(problem), dict.fromkeys(range(1, problem.K + 1), 0.0)
            for w, S in problem.pairs():
                piles[w] += float(problem.p_side(w, S) * (1 - rcs.gamma(w, S)))
            return plots.bars({"MDS": piles}, "Wanted card", "Chance of MDS")
        return _downloads(problem) if self.part == "cost" else plots.cut(problem)


def _downloads(problem: Problem) -> Figure:
    downloads = {"MDS": MDS(problem).download, "RCS": RCS(problem).download, "bound": problem.N}
    return plots.bars({"download": downloads}, "", "Download, in cards")


class Pigeonhole(Picture):
    """Chapter 4: a partition of `K` cards, 12, 9 or 6, and its link to the box of cards 1 to 3.

    In the part "six", the cards are paired off in the given `order`.
    """

    module = "pigeonhole"
    caption = "Partitions that share a box have the same level. Your cards are 1, 2 and 3."
    parts: ClassVar[dict[str, str]] = {
        "six": "Every pairing of six cards shares a box with one that pairs card 5 with card 6."
    }
    order = Drawn([1, 6, 2, 5, 3, 4], several(whole(1, 6), 6, 6, distinct=True))
    picked = Drawn(0, whole(0, 6))  # the card that waits to be swapped, or 0
    step = Drawn(3, whole(0, 3))  # "six" shows the stuck ones, yours, their tie, and how to swap
    K = Drawn(12, one_of(12, 9, 6))
    level = Drawn(0.9, chance)  # the first partition's cut, as a share of the picture's height
    chains = Drawn[object](_CHAINS)

    def still(self) -> Figure:
        if self.part:
            yours = [*zip(self.order[::2], self.order[1::2], strict=True)]
            shared = next(box for box in yours if max(box) < 5)
            one, other = {1, 2, 3, 4} - {*shared}
            return plots.graphs(6, [("Yours", yours), ("Tied to", [shared, (one, other), (5, 6)])])
        chain = _CHAINS[str(self.K)]
        alt = " Then ".join(" ".join(text(set(box)) for box in boxes) + "." for boxes in chain)
        with canvas(alt, 0.7 * len(chain)) as figure:
            axes = figure.add_subplot(xlim=(-0.5, self.K / 3 - 0.5), ylim=(len(chain) - 0.5, -0.5))
            for y, boxes in enumerate(chain):
                for x, box in enumerate(boxes):
                    depth = 0.5 if sum(box in other for other in chain) > 1 else 0.15
                    axes.barh(y, 0.94, 0.8, x - 0.47, color=SCHEMES["partition"], alpha=depth)
                    for n, w in enumerate(box, -1):
                        fill, ink = (WANTED, "black") if w < 4 else ("none", INK)
                        card = {"boxstyle": "round", "fc": fill, "ec": GREY}
                        at = x + 0.3 * n
                        axes.text(at, y, str(w), c=ink, ha="center", va="center", bbox=card)
            axes.set_axis_off()
        return figure


class Laws(Picture):
    """Chapter 5: one profile from a `law`, against the `means` over many.

    The parts draw single profiles of up to 120 cards, with two cards held. In "floor", the
    popularity `added` is given to every card.
    """

    module = "laws"
    caption = "The rates of RCS and MDS as shares of the bound, averaged over random profiles."
    parts: ClassVar[dict[str, str]] = {
        "tip": "On a random profile, RCS downloads little more than the bound.",
        "sliver": "The chance of falling back to MDS shrinks as the catalogue grows.",
        "rectangle": "The chance of falling back, times its price, hardly changes with K.",
        "profiles": "A profile from each law, in falling order.",
        "floor": "The coin costs less, the more popularity all the cards have in common.",
    }
    law = Drawn(LAWS[0].name, one_of(*(law.name for law in LAWS)))
    K = Drawn(24, whole(2, MAX_DRAWN_COUNTS))
    M = Drawn(2, whole(1))
    seed = Drawn(0, whole(0))
    added = Drawn(20, whole(0, 200))
    laws = Drawn[object]([])
    means = Drawn[object]([])

    def __init__(
        self,
        K_values: Iterable[int] = K_VALUES,
        M_values: Iterable[int] = (1, 2, 3),
        n_profiles: int = 200,
        **traits: object,
    ) -> None:
        sizes = sorted(several(whole(2), 1, MAX_DRAWN_COUNTS)(K_values, "K_values"))
        if sizes[-1] > MAX_DRAWN_COUNTS:
            raise TooLarge(f"This picture draws K up to {MAX_DRAWN_COUNTS}, got {sizes[-1]}.")
        caches = sorted(several(whole(1, sizes[-1] - 1), 1, MAX_DRAWN_COUNTS)(M_values, "M_values"))
        seed = whole(0)(traits.get("seed", 0), "seed")
        self._points: dict[tuple[str, int], list[Point]] = {
            (law.name, M): [
                simulate(law, K, M, n_profiles, seed, ["RCS", "MDS"]) for K in sizes if K > M
            ]
            for law in LAWS
            for M in caches
        }
        laws = [
            {
                "name": law.name,
                "shape": law.shape,
                "size": law.size,
                "mean": law.moments()[0],
                "least": int(law.name == "Zipf"),
            }
            for law in LAWS
        ]
        means = [
            {"law": name, "M": M, "K": point.K, "ratio": point.ratio("RCS")[0]}
            for (name, M), points in self._points.items()
            for point in points
        ]
        K = _SIZES.get(str(traits.get("part")), 102)
        start = {"K": K, "M": caches[len(caches) // 2], "laws": laws, "means": means}
        super().__init__(**start | traits)

    def still(self) -> Figure:
        drawn = {law.name: law.profiles(120, 1, self.seed)[0] for law in LAWS}
        if self.part == "profiles":
            ranked = {name: dict(enumerate(sorted(row)[::-1], 1)) for name, row in drawn.items()}
            return plots.lines(ranked, "Rank", "Popularity")
        if self.part == "tip":
            return _downloads(Problem(drawn[self.law][: max(self.K, _HELD + 1)], _HELD))
        if self.part == "floor":
            raised = {n: RCS(Problem(drawn[self.law] + n, _HELD)) for n in range(0, 201, 20)}
            extra = {n: rcs.download - rcs.problem.N for n, rcs in raised.items()}
            return plots.lines({"RCS": extra}, "Added to every popularity", "Cards above the bound")
        if self.part:
            growing = {K: RCS(Problem(drawn[self.law][:K], _HELD)) for K in range(12, 121, 12)}
            if self.part == "sliver":
                chances = {K: 1 - rcs.p_partition for K, rcs in growing.items()}
                return plots.lines({"MDS": chances}, "Cards K", "Chance of falling back")
            extra = {K: rcs.download - rcs.problem.N for K, rcs in growing.items()}
            return plots.bars({"RCS": extra}, "Cards K", "Cards above the bound")
        nearest = min((M for _, M in self._points), key=lambda M: abs(M - self.M))
        points = self._points[self.law, nearest]
        scores = {name: {p.K: p.ratio(name)[0] for p in points} for name in ("RCS", "MDS")}
        return plots.lines(scores, f"Cards K, with M={nearest}", "Rate ÷ the bound")
