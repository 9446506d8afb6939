"""What several pictures share. Messages are numbered from 1.

`want` and `held` describe the user. If they do not fit K and M, the picture takes the nearest user
who does.
"""

import math
from collections.abc import Iterable
from typing import Any

from matplotlib.figure import Figure
from traitlets import validate

from companion import plots
from companion.checks import TooLarge
from companion.limits import MAX_BARS, MAX_CARDS
from companion.model.problem import Problem
from companion.privacy.auditing import Audit, audit
from companion.protocol.query import Query
from companion.schemes.partition import PartitionAndCode
from companion.widgets.picture import Picture
from companion.widgets.traits import (
    Drawn,
    one_of,
    profile,
    several,
    whole,
)

EXAMPLE = [2.0, 1.0, 1.0, 1.0, 1.0, 1.0]

FALLING = [8.0, 5.0, 3.0, 2.0, 2.0, 1.0, 1.0, 1.0]

CARDS = several(whole(1, MAX_CARDS), 0, MAX_CARDS, distinct=True)

YES_OR_NO = one_of(False, True)


class User(Picture):
    """A picture in which the reader picks the wanted card and the held ones."""

    want = Drawn(2, whole(1, MAX_CARDS))
    held = Drawn([1], CARDS)
    picking = Drawn("want", one_of("want", "hold"))  # what the next click picks


class OneProblem(Picture):
    """A picture of a small problem."""

    popularity = Drawn(FALLING, profile(MAX_CARDS))
    M = Drawn(1, whole(1))

    @property
    def problem(self) -> Problem:
        """The problem on show."""
        return Problem(self.popularity, self.M)


class Budgets(OneProblem):
    """A picture with a bar for every user."""

    @validate("popularity", "M")
    def _check_bars(self, proposal: dict[str, Any]) -> object:
        traits = {
            "popularity": self.popularity,
            "M": self.M,
            proposal["trait"].name: proposal["value"],
        }
        problem = Problem(**traits)
        if (bars := problem.K * math.comb(problem.K - 1, problem.M)) > MAX_BARS:
            raise TooLarge(
                f"K={problem.K} and M={problem.M} would take {bars} bars; the limit is {MAX_BARS}."
            )
        return proposal["value"]


def sent_by(report: Audit, query: Query) -> dict[int, float]:
    """How often each wish sends a query."""
    after = report.posterior(query)
    return {w: float(report.p_query[query] * after[w] / p) for w, p in report.prior.items()}


def leak_of_one_query(
    popularity: Iterable[float], boxes: Iterable[set[int]] = ({1, 2}, {3, 5}, {4, 6})
) -> Figure:
    query = Query.sums(6, boxes)
    report = audit(PartitionAndCode(Problem(popularity, 1)))
    series = {"prior": report.prior, "after the query": report.posterior(query)}
    return plots.bars(series, "Card", "Chance that it is wanted")
