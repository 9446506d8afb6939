"""The figures draw the right numbers, in the book's colours."""

from fractions import Fraction as F
from itertools import combinations

import pytest
from IPython.core.formatters import DisplayFormatter
from matplotlib.colors import to_hex
from matplotlib.figure import Figure
from oracle import Oracle

from companion import Problem, plots
from companion.checks import TooLarge
from companion.plots.labels import label_lines
from companion.plots.output import SITE_VARIABLE, figure_bundle
from companion.plots.palette import INK, LEAK, SCHEMES
from companion.simulation import ZIPF, simulate

EXAMPLE = Problem([2, 1, 1, 1, 1, 1], 1, exact=True)


def bars(figure, colour):
    return [bar for bar in figure.axes[0].patches if to_hex(bar.get_facecolor()) == colour]


def test_only_the_excess_over_the_prior_is_drawn_as_a_leak():
    prior = dict(enumerate([F(5, 18)] + [F(13, 90)] * 5, start=1))
    posterior = dict(enumerate([F(5, 18), F(1, 6)] + [F(5, 36)] * 4, start=1))
    (leak,) = bars(plots.beliefs(EXAMPLE, prior, posterior), LEAK)
    assert (*leak.get_center(), leak.get_height()) == pytest.approx((1, 14 / 90, 2 / 90))
    assert not bars(plots.beliefs(EXAMPLE, prior, prior), LEAK)


def test_the_cut_gives_the_papers_coins():
    figure = plots.cut(EXAMPLE)
    below = [bar.get_height() for bar in bars(figure, SCHEMES["partition"])]
    assert below == pytest.approx([5 / 26] * 30)
    coins = [below[0] / (below[0] + bar.get_height()) for bar in bars(figure, SCHEMES["mds"])]
    assert coins == pytest.approx([25 / 26] * 5 + [5 / 6] * 5)


def test_the_layers_add_up_to_the_download_of_nested():
    popularity = [40, 28, 19, 13, 8, 5]  # with M=2, the one lower level downloads 4, as MDS does
    figure = plots.cut(Problem(popularity, 2), layers=True)
    for w in range(6):
        spent = {
            name: sum(b.get_height() for b in bars(figure, colour) if round(b.get_x()) == w)
            for name, colour in SCHEMES.items()
        }
        download = 2 * spent["partition"] + 4 * spent["nested"] + 4 * spent["mds"]
        assert download == pytest.approx(float(Oracle(popularity, 2).nested()))


def test_every_demand_spends_the_same_on_the_levels():
    popularity = [9, 40, 19, 3]  # with M=1, the one lower level downloads 3, and a partition 2
    figure = plots.cut(Problem(popularity, 1), layers=True)
    levels = bars(figure, SCHEMES["nested"])
    spent = [sum(b.get_height() for b in levels if round(b.get_x()) == w) for w in range(4)]
    assert spent[0] > 0 and spent == pytest.approx([spent[0]] * 4)


def test_a_cut_with_too_many_bars_is_refused():
    with pytest.raises(TooLarge, match="smaller K or M"):
        plots.cut(Problem([1] * 30, 1))


def test_the_papers_figure_has_the_limit_and_labels_that_do_not_collide():
    groups = {
        f"M={M}": [simulate(ZIPF, K, M, 5, 0, ["RCS", "MDS"]) for K in (24, 240)] for M in (1, 3)
    }
    figure = plots.ratios(groups, laws=dict.fromkeys(groups, ZIPF))
    (limit,) = (line for line in figure.axes[-1].lines if line.get_label() == "limit")
    mean = 100 / sum(1 / k for k in range(1, 101))
    assert limit.get_ydata()[0] == pytest.approx(1 / (1 + 9 * (1 - 1 / mean) / 24))
    assert not figure.legends
    assert {label.get_text() for label in figure.axes[0].texts} == {"RCS", "MDS", "bound"}
    for axes in figure.axes:
        boxes = [label.get_window_extent() for label in axes.texts]
        assert len(axes.lines) <= 4 and not any(a.overlaps(b) for a, b in combinations(boxes, 2))


@pytest.mark.parametrize("shaded", [0, 5], ids=["below", "above"])
def test_a_lines_name_stays_out_of_the_shade_beside_it(shaded):
    axes = Figure().subplots()
    axes.plot([0, 4], [4, 1], label="name")
    axes.fill_between([0, 4], [4, 1], shaded)
    (name,) = label_lines(axes.figure)
    x, y = name.get_position()
    assert (y > 4 - 0.75 * x) == (shaded == 0)


def test_a_figure_follows_the_pages_text_colour_on_the_site(monkeypatch):
    monkeypatch.setenv(SITE_VARIABLE, "1")
    output = figure_bundle(plots.counts([3, 2, 1]), "<caption>")
    assert set(output) == {"text/html", "image/png", "text/plain"}
    assert "currentColor" in output["text/html"] and INK not in output["text/html"]
    assert "&lt;caption&gt;" in output["text/html"]


@pytest.mark.parametrize("draw", [plots.bars, plots.lines])
def test_a_figure_shows_as_a_picture_without_pyplot(draw):
    shown, _ = DisplayFormatter().format(draw({"RCS": {1: 3, 2: 4}}, "x", "y"))
    assert shown["image/png"].startswith(b"\x89PNG")


def test_lines_are_named_at_both_widths_and_described(monkeypatch):
    monkeypatch.setenv(SITE_VARIABLE, "1")
    figure = plots.lines({"RCS": {1: 30, 100: 4}, "$MDS$": {1: 50, 100: 9}}, "M", "D", log=True)
    output = figure_bundle(figure, "")
    html = output["text/html"]
    assert html.count(">RCS</text>") == html.count(">$MDS$</text>") == html.count("<svg") == 2
    assert ">100</text>" in html and "mathdefault" not in html
    assert "RCS: from 30 to 4." in output["text/plain"] and not figure.axes[0].texts
