"""The pictures of chapter 6."""

from collections import Counter
from itertools import combinations
from typing import ClassVar

from matplotlib.figure import Figure
from traitlets import validate

from companion import plots
from companion.limits import MAX_CARDS
from companion.model.problem import Problem
from companion.plots.output import text
from companion.plots.palette import GREY, SCHEMES
from companion.plots.style import plot
from companion.privacy.auditing import audit
from companion.schemes.rcs import RCS
from companion.study import converse
from companion.widgets.picture import Picture
from companion.widgets.pictures.common import EXAMPLE, YES_OR_NO, Budgets, sent_by
from companion.widgets.traits import (
    Drawn,
    one_of,
    profile,
    several,
    whole,
)

_MOST_POPULAR = 12
_FIRST_THREE = [4, 4, 4]
_QUERIES = 11  # in so many, every cap of the profile 4, 4, 4, 1 is a whole number
_DOMINOES = 4 * [(1, 2)] + 4 * [(1, 3)] + 4 * [(2, 3)] + 3 * [(1, 4)] + 3 * [(2, 4)] + 3 * [(3, 4)]
_JAMMED = [1, 2, 3, 4, 5, 6, 7, 8, 9, 0, 0, 0, 9, 0, 0, 5, 6, 7, 1, 10, 11]  # the puzzle's start


class Layers(Budgets):
    """Chapter 6: the bars of P(S|w), as the bound counts them or as RCS or Nested spends them.

    Where the bars are too many to see, it shows those of the card `want`, and the others stacked.
    In a part, `step` counts the cards gone through, or the stages of "mix". "second" has its own
    six cards, and two lines that are counted in notches: the `cut` and the `cover`.
    """

    module = "layers"
    caption = "The bars of P(S|w), with the share of each that goes to each kind of query."
    parts: ClassVar = {
        "decode": "Three sums of pairs. Taken in order, the later card of each pair pops out.",
        "mix": "On the paper's example, a card pops out equally often, whatever the wish.",
        "solid": "How often each card must pop out. The total is a bound on the download.",
        "second": "The bars of P(S|w), as the nested scheme cuts them.",
    }
    popularity = Drawn([10.0, 9.0, 8.0, 7.0, 1.0, 1.0], profile(MAX_CARDS))
    scheme = Drawn("nested", one_of("bound", "rcs", "nested"))
    want = Drawn(4, whole(1, MAX_CARDS))
    step = Drawn[int | None](None, whole(0, MAX_CARDS))
    cut = Drawn(0, whole(0, 11))
    cover = Drawn(0, whole(0, 11))
    slipped = Drawn(False, YES_OR_NO)  # whether the reader's last answer in "decode" was wrong

    def still(self) -> Figure:
        if self.part == "decode":
            return plots.graphs(6, [("One query", [(1, 2), (3, 5), (4, 6)])])
        if self.part == "mix":
            w = min(self.want, len(EXAMPLE))
            return plots.bars({"chance": _pops_out(w)}, "Wish", f"Card {w} pops out")
        problem = self.problem
        if self.part == "solid":
            chances = dict.fromkeys(problem.ranking.tolist(), 0.0)
            for w, side in problem.pairs():
                if all(problem.rank[s] < problem.rank[w] for s in side):
                    chances[w] += float(problem.p_side(w, side))
            return plots.bars({"chance": chances}, "Wanted card", "Holds only earlier cards")
        return plots.cut(problem, layers=self.part == "second" or self.scheme == "nested")


def _pops_out(w: int) -> dict[int, float]:
    """For each wish of the paper's example, how often the cards before w unlock w under RCS."""
    report, earlier = audit(RCS(Problem(EXAMPLE, 1))), set(range(1, w))
    chances = dict.fromkeys(report.prior, 0.0)
    for query in report.p_query:
        if converse.entropy(query, earlier) > converse.entropy(query, earlier | {w}):
            for wish, p in sent_by(report, query).items():
                chances[wish] += p
    return chances


class Pairs(Picture):
    """Chapter 6: the two terms of Theorem 2 on the profile 4, 4, 4, `last`.

    In "dominoes" the last is 1, and `laid` has the query of each domino, or 0 if it is unused.
    """

    module = "pairs"
    caption = (
        "The two terms of Theorem 2, as the last card of 4, 4, 4, 1 grows. The least download "
        "is the larger one."
    )
    parts: ClassVar = {"dominoes": "In how many of 11 queries each pair can be summed, at most."}
    last = Drawn(1, whole(1, _MOST_POPULAR))
    step = Drawn(3, whole(0, 3))  # in "dominoes": one cap, all six, who sends what, and the puzzle
    laid = Drawn(_JAMMED, several(whole(0, _QUERIES), len(_DOMINOES), len(_DOMINOES)))
    picked = Drawn[int | None](None, whole(0, len(_DOMINOES) - 1))  # the domino that is moving
    twice = Drawn[list[int]]([], several(whole(1, 4), 0, 2))  # the cards of the last clash

    @validate("laid")
    def _check_queries(self, proposal: dict[str, list[int]]) -> list[int]:
        laid = proposal["value"]
        asked = Counter((q, w) for q, pair in zip(laid, _DOMINOES, strict=True) for w in pair if q)
        for (q, w), count in asked.items():
            if count > 1:
                raise ValueError(f"Query {q} has card {w} in {count} pairs. Leave it in one.")
        return laid

    def still(self) -> Figure:
        if self.part:
            named = {f"{s} + {w}": _QUERIES * m for (s, w), m in _caps(1).items()}
            return plots.bars({"partition": named}, "Pair", f"Queries in {_QUERIES}, at most")
        lasts = range(1, _MOST_POPULAR + 1)
        first, parity = zip(*map(_terms, lasts), strict=True)
        now = " and ".join(map(text, _terms(self.last)))
        alt = f"Two bounds against the popularity of card 4. At {self.last} they are {now}."
        with plot("Popularity of card 4", "Bound on the download", alt, 2.6) as (figure, axes):
            axes.plot(lasts, first, color=GREY, label="pairs")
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


def _caps(last: int) -> dict[tuple[int, int], float]:
    """The lower of the two bars of each pair."""
    bar = Problem([*_FIRST_THREE, last], 1).p_side
    pairs = combinations(range(1, 5), 2)
    return {(s, w): min(float(bar(s, {w})), float(bar(w, {s}))) for s, w in pairs}


def _terms(last: int) -> tuple[float, float]:
    """The bound from all six pairs, and the parity bound."""
    caps, rarest = _caps(last), 4 if last <= _FIRST_THREE[-1] else 3
    return 4 - sum(caps.values()), 3 - sum(m for pair, m in caps.items() if rarest in pair)
