"""One call for each chapter. It displays the picture and, with a kernel, a live panel below."""

from collections.abc import Iterable
from dataclasses import replace

import ipywidgets as ipw
from IPython.display import display

from companion import widgets
from companion.checks import quote, whole_number, whole_numbers
from companion.model.problem import Problem
from companion.plots.output import on_site
from companion.released.panels import views
from companion.released.panels.live import field, show_panel, show_problem_panel, text_field
from companion.released.ranks import most_popular
from companion.schemes.partition import PartitionAndCode
from companion.schemes.rcs import MDS, RCS
from companion.simulation import K_VALUES, LAWS, Law, simulate, spread, wikipedia
from companion.study.given import numbers_from, profile_from
from companion.widgets.pictures.common import EXAMPLE, FALLING


def setup(problem: Problem | None = None) -> None:
    """Chapter 1: what holding some messages does to the demand."""
    problem = _or_default(problem)
    held = problem.ranking[: problem.M]
    display(widgets.Demand.or_example(popularity=problem.popularity, held=held))
    if not on_site():
        show_problem_panel(views.demand, problem)


def example() -> None:
    """Chapter 2: the coin of the paper's example, set by hand."""

    def view(problem: Problem, kind: type[RCS], seed: int) -> views.View:
        return views.beliefs(scheme := kind(problem), views.drawn(scheme, seed))

    display(widgets.Coin.or_example())
    if not on_site():
        kinds = field(
            ipw.Dropdown,
            "Scheme",
            options={"Partition-and-Code": PartitionAndCode, "RCS": RCS, "MDS": MDS},
        )
        show_problem_panel(view, Problem(EXAMPLE, 1), kinds, _draw_field())


def converse(problem: Problem | None = None) -> None:
    """Chapter 3: one imagined user after another."""
    problem = _or_default(problem)
    display(widgets.Converse.or_example(K=problem.K, M=problem.M))
    if not on_site():
        show_problem_panel(views.chain, problem, _draw_field())


def rcs(problem: Problem | None = None) -> None:
    """Chapter 4: the cut."""

    def view(problem: Problem, w: int, side: str, seed: int) -> views.View:
        held = whole_numbers(numbers_from(side), "A side message's number", 1, problem.K)
        return views.coin(problem, w, held, seed)

    problem = _or_default(problem)
    display(widgets.Cut.or_example(popularity=problem.popularity, M=problem.M))
    if not on_site():
        show_problem_panel(
            view,
            problem,
            field(ipw.IntText, "Demand", value=problem.M + 1),
            text_field("Side messages", value=", ".join(map(str, range(1, problem.M + 1)))),
            _draw_field(),
        )


def simulations(
    K_values: Iterable[int] = K_VALUES, M_values: Iterable[int] = (1, 2, 3), n_profiles: int = 200
) -> None:
    """Chapter 5: one profile's point on the paper's curve."""

    def view(text: str, law: Law, shape: float, M: int, K: int) -> views.View:
        counts = profile_from(text) if text.strip() else None
        K = len(counts) if counts else whole_number(K, "K", 2)
        part = whole_number(M, "M", 1, K - 1) + 1
        sizes = sorted({K, *(n * part for n in spread(K // part, 8))})
        if counts:
            return views.rates("Your profile", most_popular(counts, sizes, M))
        law, draws = replace(law, shape=shape), max(2, min(200, 10**6 // K))
        return views.rates(law.name, [simulate(law, k, M, draws, 0, ("RCS", "MDS")) for k in sizes])

    display(widgets.Laws.or_example(K_values=K_values, M_values=M_values, n_profiles=n_profiles))
    if not on_site():
        show_panel(
            view,
            text_field("Popularity", placeholder="5,3,2,1 or a file's path; if empty, the law"),
            field(ipw.Dropdown, "Law", options={law.name: law for law in LAWS}),
            field(ipw.FloatText, "Shape", value=1, step=0.1),
            field(ipw.IntText, "M", value=2),
            field(ipw.IntText, "K", value=240),
        )


def beyond(problem: Problem | None = None) -> None:
    """Chapter 6: the bars cut in layers."""
    problem = _or_default(problem)
    display(widgets.Layers.or_example(popularity=problem.popularity, M=problem.M))
    if not on_site():
        show_problem_panel(views.downloads, problem)


def large_caches(counts: Iterable[float] | None = None) -> None:
    """Chapter 7: the download as the cache grows, on the Wikipedia views or on `counts`."""
    profile = Problem(wikipedia() if counts is None else counts, 1).popularity
    display(widgets.Cache.or_example(popularity=profile))
    if not on_site():
        show_problem_panel(views.cache, Problem(profile, min(max(len(profile) // 10, 1), 1000)))


def playground() -> None:
    """The playground. On the website it keeps its state in the address."""
    display(widgets.Playground.or_example())


def _or_default(problem: Problem | None) -> Problem:
    if problem is None:
        return Problem(FALLING, 1)
    if not isinstance(problem, Problem):
        raise ValueError(
            f"A chapter's widget takes a Problem(popularity, M), got {quote(problem)}."
        )
    return problem


def _draw_field() -> ipw.Widget:
    return field(ipw.IntText, "Draw", value=1)
