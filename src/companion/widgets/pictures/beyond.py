"""The pictures of chapter 6."""

from matplotlib.figure import Figure
from traitlets import validate

from companion import plots
from companion.limits import MAX_CARDS
from companion.model.problem import Problem
from companion.plots.output import text
from companion.plots.palette import GREY, SCHEMES
from companion.plots.style import plot
from companion.widgets.picture import Picture
from companion.widgets.pictures.common import Budgets
from companion.widgets.traits import (
    Drawn,
    one_of,
    profile,
    several,
    whole,
)

_MOST_POPULAR = 60


class Layers(Budgets):
    """Chapter 6: the bars of P(S|w), as the bound counts them or as RCS or Nested spends them.

    Where the bars are too many to see, it shows those of the card `want`, and the others stacked.
    """

    module = "layers"
    caption = "The bars of P(S|w), with the share of each that goes to each kind of query."
    popularity = Drawn([10.0, 9.0, 8.0, 7.0, 1.0, 1.0], profile(MAX_CARDS))
    scheme = Drawn("nested", one_of("bound", "rcs", "nested"))
    want = Drawn(4, whole(1, MAX_CARDS))

    def still(self) -> Figure:
        return plots.cut(self.problem, layers=self.scheme == "nested")


class Pairs(Picture):
    """Chapter 6: the two terms of Theorem 2 on the profile 20, 20, 16, `last`."""

    module = "pairs"
    caption = (
        "The two terms of Theorem 2, as the last card of 20, 20, 16, 4 grows. The least download "
        "is the larger one."
    )
    last = Drawn(4, whole(1, _MOST_POPULAR))

    def still(self) -> Figure:
        lasts = range(1, _MOST_POPULAR + 1)
        first, parity = zip(*map(_terms, lasts), strict=True)
        now = " and ".join(map(text, _terms(self.last)))
        alt = f"Two bounds against the popularity of card 4. At {self.last} they are {now}."
        with plot("Popularity of card 4", "Bound on the download", alt, 2.6) as (figure, axes):
            axes.plot(lasts, first, color=GREY, label="all pairs")
            axes.plot(lasts, parity, color=SCHEMES["partition"], label="parity")
        return figure


class Arrows(Picture):
    """Chapter 6: for one query, someone who wants card w holds card `holds[w - 1]`."""

    module = "arrows"
    caption = "An arrow runs from each wanted card to one that its user could hold."
    holds = Drawn([2, 1, 2, 5, 6, 4], several(whole(1, MAX_CARDS), 2, MAX_CARDS))
    selected = Drawn(0, whole(0, MAX_CARDS))  # the card whose arrow is being moved, or 0

    @validate("holds")
    def _check_arrows(self, proposal: dict[str, list[int]]) -> list[int]:
        for w, s in enumerate(holds := proposal["value"], 1):
            if s == w or s > len(holds):
                raise ValueError(
                    f"Card {w} points to {s}. Point it to another of the {len(holds)} cards."
                )
        return holds

    def still(self) -> Figure:
        return plots.graphs(
            len(self.holds), [("One query", list(enumerate(self.holds, 1)))], directed=True
        )


def _terms(last: int) -> tuple[float, float]:
    """The bound from all six pairs, and the parity bound."""
    height = Problem(sorted([20, 20, 16, last], reverse=True), 1).p_side
    m = {(s, w): float(height(s, {w})) for w in range(2, 5) for s in range(1, w)}
    return 4 - sum(m.values()), 3 - sum(m[s, 4] for s in range(1, 4))
