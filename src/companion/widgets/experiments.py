"""One experiment for each chapter: its controls, with and without a kernel."""

from collections.abc import Callable
from dataclasses import replace
from functools import cache
from typing import Any

import ipywidgets as ipw
import numpy as np

from companion import MDS, RCS, Audit, PartitionAndCode, Problem, Query, audit
from companion.checks import TooLarge, whole_number
from companion.notebook import parameters
from companion.privacy import auditing
from companion.simulation import LAWS, Law, most_popular, simulate
from companion.study.claims import EXAMPLE_QUERY
from companion.study.overview import power_law
from companion.widgets import views
from companion.widgets.controls import Knob, field, panel, show, slider

_SCHEMES = {"Partition-and-Code": PartitionAndCode, "RCS": RCS, "MDS": MDS}
_SKEWS = (0, 0.25, 0.5, 1, 1.5, 2, 3)
_LIVE_CASES = 20_000


def setup() -> None:
    """Chapter 1: how skew and side information shape the demand."""
    show(
        "Is a message wanted as often as its popularity says? Here K=6, and message i has "
        "popularity 1/i to the power of the skew. Raise the skew, then M, and watch message 1.",
        [slider("Skew", _SKEWS, 1.5), slider("M", range(1, 6), 2)],
        lambda skew, M: views.demand(power_law(6, skew, M)),
        lambda: _live(views.demand),
    )


def example() -> None:
    """Chapter 2: what the server believes after one query."""

    @cache
    def report(top: int, scheme: Any) -> Audit:
        return audit(scheme(Problem([top, 1, 1, 1, 1, 1], 1, exact=True)))

    def own(problem: Problem, kind: Any, draw: int) -> str:
        scheme = kind(problem)
        query = _drawn(scheme, draw)
        try:  # in fractions, no leak is exactly no leak
            auditing.check_size(scheme, _LIVE_CASES)
            return views.posterior(audit(kind(Problem(problem.popularity, problem.M, True))), query)
        except TooLarge:
            return views.posterior_alone(scheme, query)

    queries = {str(q): q for q in sorted(report(2, RCS).p_query, key=str, reverse=True)}
    show(
        "What does one query tell the server? Raise λ₁, and find the message that is paired with "
        "message 1. Then switch to RCS.",
        [
            slider("λ₁", (1, 2, 3, 5, 10), 5),
            Knob("Scheme", dict(list(_SCHEMES.items())[:2]), kind=ipw.Dropdown),
            Knob("Query", queries, list(queries).index(str(EXAMPLE_QUERY)), ipw.Dropdown),
        ],
        lambda top, scheme, query: views.posterior(report(top, scheme), query),
        lambda: _live(own, field(ipw.Dropdown, "Scheme", options=_SCHEMES), _draw_field()),
    )


def converse() -> None:
    """Chapter 3: the entropy chain, step by step."""
    scheme = PartitionAndCode(Problem([1] * 9, 2))
    queries = [_drawn(scheme, 1), _drawn(scheme, 2), Query.mds(9, 2)]
    show(
        "Why can no answer be shorter than 3 messages when K=9 and M=2? Step through a partition, "
        "then through the MDS query, and compare what is left over.",
        [Knob("Query", {str(q): q for q in queries}, 0, ipw.Dropdown), slider("Step", range(4), 2)],
        lambda query, step: views.chain(query, 2, step),
        lambda: _live(
            lambda problem, kind, draw, step: views.chain(
                _drawn(kind(problem), draw), problem.M, step
            ),
            field(ipw.Dropdown, "Scheme", options=_SCHEMES, value=RCS),
            _draw_field(),
            field(ipw.IntText, "Step", value=1),
        ),
    )


def rcs() -> None:
    """Chapter 4: one retrieval from both sides."""
    scheme = RCS(Problem([8, 4, 2, 1, 1, 1], 1, exact=True))
    show(
        "Who pays for privacy? The popularities are 8, 4, 2, 1, 1, 1. Hold message 1, then "
        "message 6, and compare Γ. Each draw tosses the coin again.",
        [
            slider("Demand", range(1, 7), 2),
            slider("Side message", range(1, 7), 1),
            slider("Draw", range(1, 5), 1),
        ],
        lambda w, side, draw: views.exchange(scheme, w, [side], draw),
        lambda: _live(
            lambda problem, w, side, draw: views.exchange(
                RCS(problem), w, parameters.whole_list(side, "the side messages", 1), draw
            ),
            field(ipw.IntText, "Demand", value=2),
            field(ipw.Text, "Side messages", value="1", continuous_update=False),
            _draw_field(),
        ),
    )


def simulations() -> None:
    """Chapter 5: the rates against K."""
    laws = {law.name: law for law in LAWS}

    def drawn(law: Law, shape: float, M: int, K: int = 240) -> str:
        law = replace(law, shape=shape)
        points = [
            simulate(law, k, M, max(2, min(200, 10**6 // K)), 0, ("RCS", "MDS"))
            for k in sizes(K, M)
        ]
        return views.rates(f"{law.name}({shape:g}), M={M}", points)

    def sizes(K: int, M: int) -> list[int]:
        part = whole_number(M, "M", 1, whole_number(K, "K", 2) - 1) + 1
        return sorted(
            {max(part, K * twentieths // 20 // part * part) for twentieths in (1, 2, 3, 5, 10, 15)}
            | {K}
        )

    def own(popularity: str, law: Law, shape: float, M: int, K: int) -> str:
        if not popularity.strip():
            return drawn(law, shape, M, K)
        problem = Problem(parameters.profile(popularity), M)
        return views.rates("Your profile", most_popular(problem.popularity, sizes(problem.K, M), M))

    show(
        "Does the law matter, or only M and K? Each point is a mean over 200 profiles. The "
        "parameter is Zipf's exponent, or the shape of Gamma or Weibull, against the paper's.",
        [
            Knob("Distribution", laws, kind=ipw.Dropdown),
            Knob("Parameter", {"× 0.5": 0.5, "× 1": 1, "× 2": 2}, 1),
            slider("M", (1, 2, 3), 2),
        ],
        lambda law, factor, M: drawn(law, law.shape * factor, M),
        lambda: panel(
            [
                _popularity_field("the distribution"),
                field(ipw.Dropdown, "Distribution", options=laws),
                field(ipw.FloatText, "Parameter", value=1, step=0.1),
                field(ipw.IntText, "M", value=2),
                field(ipw.IntText, "K", value=240),
            ],
            own,
        ),
    )


def beyond() -> None:
    """Chapter 6: the capacity's interval, before and after."""
    show(
        "Where can the capacity still be? Message i has popularity 1/i to the power of the skew. "
        "Raise the skew, and see how much of the paper's interval is left.",
        [slider("Skew", _SKEWS, 2), slider("K", (6, 24, 120), 24), slider("M", (1, 2, 3), 1)],
        lambda skew, K, M: views.capacity(power_law(K, skew, M)),
        lambda: _live(views.capacity),
    )


def _live(view: Callable[..., str], *extra: ipw.Widget) -> ipw.Widget:
    """A live panel whose first controls describe a problem."""

    def with_problem(popularity: str, K: int, skew: float, M: int, *rest: Any) -> str:
        fields[1].disabled = fields[2].disabled = typed = bool(popularity.strip())
        problem = Problem(parameters.profile(popularity), M) if typed else power_law(K, skew, M)
        return view(problem, *rest)

    fields = [
        _popularity_field("K and the skew"),
        field(ipw.IntText, "K", value=6),
        field(ipw.FloatText, "Skew", value=1, step=0.1),
        field(ipw.IntText, "M", value=1),
    ]
    return panel([*fields, *extra], with_problem)


def _popularity_field(otherwise: str) -> ipw.Widget:
    hint = f"5,3,2,1 or a file; if empty, {otherwise}"
    return field(ipw.Text, "Popularity", placeholder=hint, continuous_update=False)


def _draw_field() -> ipw.Widget:
    return field(ipw.IntText, "Draw", value=1)


def _drawn(scheme: Any, draw: int) -> Any:
    rng = np.random.default_rng(whole_number(draw, "The draw", 0))
    return scheme.query(*scheme.problem.sample(rng), rng)
