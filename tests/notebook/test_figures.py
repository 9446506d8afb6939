"""What the chapters' figures plot, against brute force, and their live cells at every corner."""

from fractions import Fraction as F
from itertools import product
from math import ceil, prod

import numpy as np
import pytest
from matplotlib.figure import Figure
from oracle import Oracle, least_download

from companion.simulation import LAWS, ZIPF

pytestmark = pytest.mark.xdist_group("chapters")  # they share the runs
PROFILE = (3, 9, 1, 5, 2, 1)
OWN = {"popularity": PROFILE, "M": 2}
ORACLE = Oracle(PROFILE, 2)
SMALL = {  # quick parameters for each chapter
    1: OWN,
    2: {},
    3: OWN,
    4: OWN,
    5: {"n_profiles": 3, "K_values": (8, 12), "popularity": (*PROFILE, 4, 7, 6, 8)},
    6: OWN | {"n_profiles": 2},
    7: {"popularity": PROFILE},
    8: {"popularity": PROFILE, "size": 2, "lookups": 2},
}


@pytest.fixture
def figure(chapter):
    return lambda number, name: chapter(number, **SMALL[number]).figures[name]


def lines(axes):
    return {line.get_label(): dict(line.get_xydata().tolist()) for line in axes.lines}


def columns(figure):
    """The lines of two rows of panels, by the title of their column."""
    pairs = np.reshape(figure.axes, (2, -1)).T
    return {upper.get_title(): lines(upper) | lines(lower) for upper, lower in pairs}


def bars(figure):
    return {group.get_label(): list(group.datavalues) for group in figure.axes[0].containers}


def cells(figure):
    """The numbers of a grid, by the labels of their row and column."""
    axes = figure.axes[0]
    wishes = [int(label.get_text()) for label in axes.get_yticklabels()]
    hands = [frozenset(eval(label.get_text())) for label in axes.get_xticklabels()]
    return {(wishes[t.get_position()[1]], hands[t.get_position()[0]]): t for t in axes.texts}


def near(values):
    if isinstance(values, dict):
        return pytest.approx({key: float(value) for key, value in values.items()})
    return pytest.approx([float(value) for value in values])


def mean_scores(profiles, M):
    oracles = [Oracle(profile, M) for profile in profiles]
    return 100 * np.mean([float(oracle.N / oracle.rcs()) for oracle in oracles])


def test_chapter_1(figure):
    drawn = bars(figure(1, "demand"))
    assert drawn["prior"] == near(ORACLE.demand[w] for w in ORACLE.order)
    assert drawn["share of popularity"] == near(F(n, 21) for n in (9, 5, 3, 2, 1, 1))
    grid = cells(figure(1, "joint"))
    assert len(grid) == 5 * 4
    for user, label in grid.items():
        assert label.get_text() == f"{float(100 * ORACLE.given[user]):.1f}"


def test_chapter_2(figure):
    prior = [F(5, 18)] + [F(13, 90)] * 5
    leaky, fixed = bars(figure(2, "leak")), bars(figure(2, "no_leak"))
    assert leaky["before"] == near(prior)
    assert leaky["after"] == near([F(5, 18), F(1, 6)] + [F(5, 36)] * 4)
    assert leaky["leak"] == near([0, F(1, 45), 0, 0, 0, 0])
    assert fixed == {"before": near(prior), "after": near(prior)}


def test_chapter_3(figure):
    drawn = lines(figure(3, "chain").axes[0])
    assert drawn == {"partition": {0: 2, 1: 1, 2: 0}, "MDS": {0: 4, 1: 3, 2: 2}}


def test_chapter_4(figure):
    coins, grid = ORACLE.gammas(), cells(figure(4, "gamma"))
    assert len(grid) == 5 * 4
    assert all(label.get_text() == f"{float(coins[user]):.2f}" for user, label in grid.items())
    data, _, theory = bars(figure(4, "bytes")).values()
    kilobytes = 12 * (60 + 7 * 2.5) / 1000  # the mean text
    assert theory == near([4 * kilobytes, ORACLE.rcs() * kilobytes])
    assert data == pytest.approx(theory, rel=0.05)


@pytest.mark.parametrize(
    ("name", "panels"),
    [
        ("figure_1", {law.name: (law, 1) for law in LAWS}),
        ("figure_2", {f"M={M}": (ZIPF, M) for M in (1, 2, 3)}),
    ],
)
def test_the_papers_figures(figure, name, panels):
    drawn = columns(figure(5, name))
    assert list(drawn) == list(panels)
    for title, (law, M) in panels.items():
        assert drawn[title]["RCS"] == near({K: mean_scores(law.profiles(K, 3), M) for K in (8, 12)})
        assert drawn[title]["MDS"] == near({K: 100 * ceil(K / (M + 1)) / (K - M) for K in (8, 12)})


def test_the_rest_of_chapter_5(figure):
    ranked = sorted(SMALL[5]["popularity"], reverse=True)
    assert [*figure(5, "counts").axes[0].lines[0].get_ydata()] == ranked
    extra, mean = figure(5, "extra").axes[0], 100 / sum(1 / k for k in range(1, 101))
    panels = columns(figure(5, "real")).values()
    for M, real, level in zip((1, 2, 3), panels, extra.lines[1::2], strict=True):
        assert real["RCS"] == near({K: mean_scores([ranked[:K]], M) for K in (8, 10)})
        oracles = [Oracle(profile, M) for profile in ZIPF.profiles(12, 3)]
        assert lines(extra)[f"M={M}"][12] == pytest.approx(sum(o.rcs() - o.N for o in oracles) / 3)
        assert level.get_ydata()[0] == pytest.approx((1 - 1 / mean) * M * M / (M + 1))


def test_the_prediction_on_the_counts_uses_the_floor_and_the_mean_of_each_top(figure):
    ranked, axes = sorted(SMALL[5]["popularity"], reverse=True), figure(5, "real_extra").axes[0]
    for M, dashed in zip((1, 2, 3), axes.lines[1::2], strict=True):
        oracles = {K: Oracle(ranked[:K], M) for K in (8, 10)}
        assert lines(axes)[f"M={M}"] == near({K: o.rcs() - o.N for K, o in oracles.items()})
        above = [sum(x - ranked[K - 1] for x in ranked[:K]) / sum(ranked[:K]) for K in oracles]
        assert [*dashed.get_ydata()] == pytest.approx([x * M * M / (M + 1) for x in above])


def test_chapter_6(figure):
    oracles = [Oracle(profile, 1) for profile in ZIPF.profiles(24, 2)]
    drawn = lines(figure(6, "excess_1").axes[0])
    for name, method in ("RCS", "rcs"), ("Nested", "nested"), ("Proposition 1", "converse"):
        assert drawn[name][24] == pytest.approx(sum(getattr(o, method)() for o in oracles) / 2 - 12)
    assert lines(figure(6, "excess_3").axes[0])["RCS"][240] == pytest.approx(2.133, abs=0.03)

    labels = [label.get_text() for label in figure(6, "shapes_nested").axes[0].get_yticklabels()]
    shapes = [label.removesuffix(" sums").split("%: ") for label in labels]
    download = sum(float(percent) / 100 * int(sums) for percent, sums in shapes)
    assert download == pytest.approx(ORACLE.nested(), abs=0.01)
    titles = [axes.get_title().split("%\n") for axes in figure(6, "matchings").axes]
    download = sum(float(percent) / 100 * int(sums[0]) for percent, sums in titles)
    assert download == pytest.approx(least_download([14, 14, 11, 1]), abs=0.005)


def test_chapter_7(figure):
    drawn, oracles = (
        lines(figure(7, "against_cache").axes[0]),
        [Oracle(PROFILE, M) for M in (1, 2, 3)],
    )
    assert drawn["MDS"] == {1: 5, 2: 4, 3: 3}
    for name, method in ("RCS", "rcs"), ("Sieve", "sieve"), ("Bound", "converse"):
        assert drawn[name] == near({o.M: getattr(o, method)() for o in oracles})


def test_chapter_8(chapter, figure):
    run = chapter(8, **SMALL[8])
    for n, total in lines(figure(8, "lookups").axes[0])["dice"].items():
        chances = 1 - (1 - run.timer.p_held) ** (1 / n)
        boxes = [[max(0, min(a, 1 - b * a)) for a in chances] for b in range(1, 1000)]
        assert total == pytest.approx(n * sum(1 - prod(1 - d for d in box) for box in boxes))
    for name in "game", "trust":
        right, luck = bars(figure(8, name)).values()
        scores = getattr(run, name).values()
        assert right == near(100 * score["Right"] for score in scores)
        assert luck == near(100 * score["With no leak"] for score in scores)


@pytest.mark.parametrize("number", SMALL)
def test_no_corner_of_a_live_cells_controls_is_an_error(chapter, number):
    function, controls = chapter(number, **SMALL[number]).live
    choices = {name: c.values() if isinstance(c, dict) else c for name, c in controls.items()}
    names = function.__code__.co_varnames[: function.__code__.co_argcount]
    corners = product(*(choices.get(name, (False, True)) for name in names))
    assert all(isinstance(function(*corner), Figure) for corner in corners)


def test_the_games_blind_score_uses_the_prior_of_the_uniform_hand(chapter):
    score = chapter(8, popularity=(100, 1, 1, 1, 1, 1), size=2).game["Uniform hand"]
    prior = Oracle([100, 1, 1, 1, 1, 1], 2).demand
    assert score["With no leak"] == pytest.approx(prior[1] + 2 * prior[2])
