"""The picture of privacy, in chapter 1 and on the closing page."""

from collections.abc import Callable
from functools import cache
from typing import ClassVar

import numpy as np
from matplotlib.figure import Figure
from traitlets import observe

from companion.model.cache import Cache
from companion.model.problem import Problem
from companion.plots.palette import SCHEMES
from companion.plots.style import plot
from companion.privacy.auditing import Audit, audit
from companion.schemes.dice import Dice
from companion.schemes.partition import PartitionAndCode
from companion.schemes.rcs import RCS
from companion.schemes.sieve import Sieve
from companion.widgets.picture import Picture
from companion.widgets.pictures.common import sent_by
from companion.widgets.pictures.real_cache import TIMER
from companion.widgets.traits import Drawn, chance, one_of

Law = list[tuple[object, int, list[float]]]
_STAR = [6, 1, 1, 1, 1, 1]  # as on the title page
_SIX: dict[str, Callable[[], Audit]] = {
    "equal": lambda: audit(PartitionAndCode(Problem([1] * 6, 1))),
    "star": lambda: audit(PartitionAndCode(Problem(_STAR, 1))),
    "rcs": lambda: audit(RCS(Problem(_STAR, 1))),
    "wrong": lambda: audit(RCS(Problem(_STAR, 1)), Problem([20, *_STAR[1:]], 1)),
    "sieve": lambda: audit(Sieve(Problem(_STAR, 2))),
    "dice": lambda: audit(Dice(Cache(TIMER))),
}
_FOUR: dict[str, Callable[[], Audit]] = {
    "equal": lambda: audit(PartitionAndCode(Problem([1] * 4, 1))),
    "star": lambda: audit(PartitionAndCode(Problem([6, 3, 2, 1], 1))),
}


@cache
def _law(run_audit: Callable[[], Audit]) -> Law:
    """Every query of a scheme, the cheapest first: its boxes, its download and its chances."""
    report = run_audit()
    queries = sorted(report.p_query, key=lambda query: (query.download, query.parts or ()))
    return [
        (query.parts, query.download, [round(p, 9) for p in sent_by(report, query).values()])
        for query in queries
    ]


class Stripes(Picture):
    """How often each wish sends each query, in one `case` on six cards, as the audit finds it.

    The query on show is the one at a `place` from 0 to 1 along the first wish's row.
    The part "four" has only the first two cases, and shows "star" for any other.
    """

    module = "stripes"
    caption = "Each stripe is one query. A scheme is private if it is as wide in every wish's row."
    parts: ClassVar = {
        "four": "Each stripe is one query of four cards. Unequal popularities bend them."
    }
    case = Drawn("equal", one_of(*_SIX))
    place = Drawn(0.1, chance)
    laws = Drawn[dict[str, Law]]({})

    def __init__(self, **traits: object) -> None:
        super().__init__(**traits)
        self._audit()

    @observe("part")
    def _audit(self, _: object = None) -> None:
        cases = _FOUR if self.part else _SIX
        self.laws = {case: _law(run_audit) for case, run_audit in cases.items()}

    def still(self) -> Figure:
        law = self.laws.get(self.case, self.laws["star"])
        widths = np.array([chances for *_, chances in law])
        wishes = range(1, widths.shape[1] + 1)
        hue = SCHEMES.get(self.case, SCHEMES["partition"])
        with plot("Share of the queries", "Wish", self.caption, 2.6) as (figure, axes):
            for width, end in zip(widths, widths.cumsum(axis=0), strict=True):
                axes.barh(wishes, width, 0.9, end - width, color=hue, ec="white", lw=0.4)
            axes.set(xlim=(0, 1), ylim=(len(wishes) + 0.5, 0.5), yticks=wishes)
            axes.grid(False)
        return figure
