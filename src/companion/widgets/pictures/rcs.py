"""The pictures of chapters 4 and 5."""

from collections.abc import Iterable

from matplotlib.figure import Figure

from companion import plots
from companion.checks import TooLarge
from companion.limits import MAX_DRAWN_COUNTS
from companion.plots.output import text
from companion.plots.palette import GREY, INK, SCHEMES, WANTED
from companion.plots.style import canvas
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
    """Chapter 4: the bars of P(S|w), cut at `level`. None is half the best cut."""

    module = "cut"
    caption = "RCS cuts every bar at the height of the lowest."
    level = Drawn(None, chance)

    def still(self) -> Figure:
        return plots.cut(self.problem)


class Pigeonhole(Picture):
    """Chapter 4: a partition of `K` cards, 12, 9 or 6, and its link to the reference user's."""

    module = "pigeonhole"
    caption = (
        "Partitions that share a box have the same level. The reference user's cards are 1, 2 "
        "and 3."
    )
    K = Drawn(12, one_of(12, 9, 6))
    chains = Drawn[object](_CHAINS)

    def still(self) -> Figure:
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
    """Chapter 5: one profile from a `law`, against the `means` over many."""

    module = "laws"
    caption = "The rates of RCS and MDS as shares of the bound, averaged over random profiles."
    law = Drawn(LAWS[0].name, one_of(*(law.name for law in LAWS)))
    K = Drawn(24, whole(2, MAX_DRAWN_COUNTS))
    M = Drawn(2, whole(1))
    seed = Drawn(0, whole(0))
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
        self._points: dict[tuple[str, int], list[Point]] = {
            (law.name, M): [
                simulate(law, K, M, n_profiles, curves=["RCS", "MDS"]) for K in sizes if K > M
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
        super().__init__(**{"M": caches[len(caches) // 2], "laws": laws, "means": means, **traits})

    def still(self) -> Figure:
        nearest = min((M for _, M in self._points), key=lambda M: abs(M - self.M))
        points = self._points[self.law, nearest]
        scores = {name: {p.K: p.ratio(name)[0] for p in points} for name in ("RCS", "MDS")}
        return plots.lines(scores, f"Cards K, with M={nearest}", "Rate ÷ the bound")
