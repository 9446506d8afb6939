"""The pictures of chapter 6 in Chromium, against the package and the oracle."""

from collections import Counter
from fractions import Fraction as F
from itertools import chain

import numpy as np
import pytest
from handling import close
from oracle import Oracle, least_download

from companion import RCS, Nested, Problem, Query, Scheme, audit, widgets

LAYER_HEIGHTS = (
    "(all) => all.map((g) => [...g.querySelectorAll('rect')].map((r) => r.getBBox().height))"
)


def test_layers_follow_the_profile(show):
    shown = show(widgets.Layers, {"popularity": [20, 20, 16, 4]})
    assert shown.value("least") == close(F(4207, 1919))
    oracle = Oracle([20, shown.drag("Popularity of card 2", dy=25), 16, 4], 1)
    assert oracle.lam[2] < 16 and shown.value("bound") == close(oracle.converse())
    assert shown.value("download") == shown.value("nested") == close(oracle.nested())
    shown.button("RCS: one cut").click()
    assert shown.value("download") == close(oracle.rcs())


def test_a_card_pops_out_when_its_partner_came_earlier(show):
    shown = show(widgets.Layers, {"part": "decode", "step": 0})
    pictures = "(all) => all.map((e) => e.querySelector('g').innerHTML)"
    for step in range(7):
        if step:
            wrong, right = ["I can work it out", "Tell me"][:: -1 if step in (2, 5, 6) else 1]
            shown.button(wrong).click()
            assert shown.story.startswith("No") and not shown.solved
            shown.button(right).click()
        assert shown.solved == (step == 6)
        out = [w if w <= step else 0 for w in map(max, [(1, 2), (3, 5), (4, 6)])]
        assert shown.values("slot") == out and shown.value("out") == 3 - out.count(0)
    cards = shown.page.locator(".pir-card-want:not([data-name])").evaluate_all(pictures)
    assert shown.page.locator("[data-name=slot]").evaluate_all(pictures) == cards


def yellow_runs(oracle):
    return [
        sum(p for (v, side), p in oracle.given.items() if v == w and max(side) < w)
        for w in range(1, 7)
    ]


@pytest.mark.parametrize("traits", [{"part": "solid"}, {"scheme": "bound"}])
def test_the_yellow_bars_are_laid_end_to_end_on_one_scale(show, traits):
    shown = show(widgets.Layers, {"popularity": [2, 1, 1, 1, 1, 1]} | traits)
    assert shown.value("solid") == close(F(40, 13)) and "best possible" in shown.story
    if "part" in traits:
        shown.button("popular").click()
    else:
        shown.slider("Popularity of card 2").press("ArrowUp")
    oracle = Oracle([2, 2, 1, 1, 1, 1], 1)
    runs = yellow_runs(oracle)
    assert shown.values("run") == pytest.approx(runs) and "gap" in shown.story
    zero = shown.page.locator("[data-name=rcs] rect").get_attribute("x")
    unit = (float(shown.page.locator("[data-name=N]").get_attribute("x1")) - float(zero)) / 3
    assert shown.value("N") == 3
    for name, value in {"solid": sum(runs), "rcs": oracle.rcs()}.items():
        pieces = shown.page.locator(f"[data-name={name}] rect")
        length = sum(
            pieces.evaluate_all("(all) => all.map((e) => e.getBoundingClientRect().width)")
        )
        assert shown.value(name) == close(value) and length / unit == pytest.approx(value, 1e-4)
    zoom = shown.page.get_by_label("The same, from").locator("rect")
    full, yellow, _ = zoom.evaluate_all("(all) => all.map((e) => e.getBBox().width)")
    assert yellow / full == pytest.approx((sum(runs) - 3) / float(oracle.rcs() - 3), 1e-4)


def test_each_card_has_its_share_of_yellow_beside_it(show):
    shown = show(widgets.Layers, {"part": "solid", "popularity": [2, 1, 1, 1, 1, 1]})
    runs = yellow_runs(Oracle([2, 1, 1, 1, 1, 1], 1))
    labels = shown.page.get_by_label("The chance of each hand").locator("text", has_text="%")
    assert labels.all_text_contents() == [f"{float(run):.0%}" for run in runs]


def test_the_bound_grows_card_by_card(show):
    popularity = [5, 4, 3, 2, 1, 1]
    traits = {"part": "solid", "popularity": popularity}
    shown, runs = show(widgets.Layers, traits), yellow_runs(Oracle(popularity, 1))
    for step in range(7):
        shown.slider("Cards counted").fill(str(step))
        assert shown.value("solid") == close(sum(runs[:step]))
    still = widgets.Layers(**traits).still()
    assert [bar.get_height() for bar in still.axes[0].patches] == close(runs)


def test_a_card_pops_out_for_every_wish_as_often_as_its_own_users_hold_an_earlier_one(show):
    shown, runs = show(widgets.Layers, {"part": "mix"}), yellow_runs(Oracle([2, 1, 1, 1, 1, 1], 1))
    for w, chance in enumerate(runs, 1):
        shown.button(f"Follow card {w}").click()
        assert shown.values("popping") == close([chance] * 6)
        coins = Oracle([2, 1, 1, 1, 1, 1], 1).gammas()
        falling_back = [s for (wish, (s,)), coin in coins.items() if wish == w and coin < 1]
        partners = [s for s in range(1, 7) if s != w]
        assert shown.values("held") == falling_back * (len(falling_back) == 1) + partners
        still = widgets.Layers(part="mix", want=w).still()
        assert [bar.get_height() for bar in still.axes[0].patches] == close([chance] * 6)


@pytest.mark.parametrize("scheme", ["rcs", "nested"])
def test_each_cut_is_spent_equally_by_every_wish(show, scheme):
    shown, oracle = show(widgets.Layers, {"scheme": scheme}), Oracle([10, 9, 8, 7, 1, 1], 1)
    assert shown.value("download") == close(getattr(oracle, scheme)())
    bars = shown.page.locator(".pir g:has(> title)").evaluate_all(LAYER_HEIGHTS)
    for group in np.reshape(bars, (6, 5, 4)).sum(axis=1):
        assert group / group.sum() == pytest.approx(shown.values("chance"), abs=1e-5)


def test_a_second_cut_with_equal_cover_beats_rcs_and_at_best_is_nested(show):
    shown, oracle = show(widgets.Layers, {"part": "second"}), Oracle([10, 9, 8, 7, 1, 1], 1)
    assert shown.value("download") == close(oracle.rcs())
    for notch in range(1, 9):
        assert not shown.solved
        shown.slider("The second cut").press("ArrowUp")
        assert "away from cards 5 and 6" in shown.story and not shown.solved
        shown.slider("The cover").press("ArrowUp")
        saved = (oracle.rcs() - oracle.nested()) * notch / 8  # each green query saves one sum
        assert shown.values("share") == close([saved] * 6)
        assert shown.value("download") == close(oracle.rcs() - saved)
    assert shown.solved
    assert shown.drag("The cover", dy=-30) > 8 and "points to cards 5 and 6" in shown.story
    assert shown.drag("The second cut", dy=-20) > 8 and "passes over a bar" in shown.story


@pytest.mark.parametrize("scheme", [RCS, Nested])
@pytest.mark.parametrize(
    ("popularity", "M"), [([10, 9, 8, 7, 1, 1], 1), ([9, 8, 7, 3, 2, 1, 1], 2)]
)
def test_the_kinds_of_query_are_those_that_the_audit_finds(show, scheme, popularity, M):
    traits = {"popularity": popularity, "M": M, "scheme": scheme.__name__.lower()}
    shown, kinds = show(widgets.Layers, traits), Counter()
    for query, p in audit(scheme(Problem(popularity, M, exact=True))).p_query.items():
        kinds[query.download, len(query.parts or [0])] += p
    boxes = [row.locator(".pir-fill").count() for row in shown.page.locator(".pir-kinds > *").all()]
    drawn = Counter()
    for sums, count, p in zip(shown.values("sums"), boxes, shown.values("chance"), strict=True):
        drawn[sums, count] += p
    assert +drawn == pytest.approx(kinds)


def test_too_many_bars_are_shown_one_group_at_a_time(show):
    popularity = [40, 28, 19, 13, 8, 5, 2, 1]
    shown, oracle = show(widgets.Layers, {"popularity": popularity, "M": 2}), Oracle(popularity, 2)
    shown.card(7).click()
    bars = shown.page.locator(".pir g:has(> title)")
    heights = bars.evaluate_all(LAYER_HEIGHTS)
    expected = [p for (w, _), p in oracle.given.items() if w == 7]
    scale = sum(heights[0]) / expected[0]
    assert [sum(bar) / scale for bar in heights] == pytest.approx(expected, rel=1e-4)
    stacks = shown.page.get_by_label("Each group of bars").locator("rect.pir-mds")
    shares = stacks.evaluate_all(
        "(all) => all.map((r) => r.getBBox().height / r.parentNode.getBBox().height)"
    )
    assert shares == pytest.approx([shown.values("chance")[-1]] * 8, rel=1e-4)


TREE = [4, 4, 4, 1]
PAIRS = [(1, 2), (1, 3), (2, 3), (1, 4), (2, 4), (3, 4)]
DOMINOES = """(all) => all.map(({ dataset }) =>
  [Number(dataset.value), dataset.cards.split(",").map(Number)])"""


def dominoes_of(shown):
    """Each domino's query, or 0, and its cards."""
    return shown.page.locator("[data-name=domino]").evaluate_all(DOMINOES)


def move(shown, source, q):
    for name in source, f"Query {q}:":
        shown.page.get_by_role("button", name=name).click()


def queries_of(dominoes):
    return [[pair for place, pair in dominoes if place == q] for q in range(1, 12)]


class Mix(Scheme):
    """Sends each of some lists of pairs equally often, by the coins of Theorem 2's proof."""

    def __init__(self, queries):
        super().__init__(Problem(TREE, 1, exact=True))
        self.queries = [
            Query.sums(4, [*pairs, *([w] for w in {1, 2, 3, 4} - {*chain(*pairs)})])
            for pairs in queries
        ]

    def draw(self, w, side, chance):
        paired, alone = (
            [query for query in self.queries if tuple(sorted(box)) in query.parts]
            for box in ({w, *side}, {w})
        )
        share = F(len(paired), 11) / Oracle(TREE, 1).given[w, frozenset(side)]
        options = paired if chance.flip(share) else alone
        (n,) = chance.subset(range(len(options)), 1)
        return options[n]


def test_a_pile_has_as_many_dominoes_as_the_lower_of_its_bars_allows(show):
    oracle, shown = Oracle(TREE, 1), show(widgets.Pairs, {"part": "dominoes", "step": 1})
    bar = {(w, s): 11 * p for (w, (s,)), p in oracle.given.items()}
    caps = [min(bar[s, w], bar[w, s]) for s, w in PAIRS]
    assert [round(float(D), 2) for D in (oracle.converse(), oracle.rcs())] == [2.09, 2.18]
    assert shown.values("cap") == caps and 4 - F(sum(caps), 11) == oracle.converse()
    still = widgets.Pairs(part="dominoes").still().axes[0]
    assert sorted(bar.get_height() for bar in still.patches) == close(sorted(caps))
    shown = show(widgets.Pairs, {"part": "dominoes", "step": 0})
    assert Counter(shown.values("held")) == {s: bar[1, s] for s in (2, 3, 4)}
    assert [q for q in shown.values("domino") if q] == [9, 10, 11]  # under those who hold card 4


def test_the_jam_is_undone_only_by_moving_laid_pairs_and_one_domino_stays_out(show):
    shown = show(widgets.Pairs, {"part": "dominoes"})
    assert shown.value("laid") == 16
    for pile in "Pile of heart and house", "Pile of star and tree":
        shown.page.get_by_role("button", name=pile).click()
        assert shown.page.locator(".pir-offered > .pir-box").count() == 0  # it fits nowhere
    shown.page.get_by_role("button", name=pile).click()
    for source, q in [("Query 10:", 2), ("Query 11:", 3)] + [
        (f"Pile of {pair}", q) for q in (10, 11) for pair in ("heart and house", "star and tree")
    ]:
        assert not shown.solved and "twice" not in shown.story
        move(shown, source, q)
    assert shown.solved and [pair for q, pair in dominoes_of(shown) if not q] == [[2, 3]]
    assert shown.value("download") == close(Oracle(TREE, 1).rcs()) == close(least_download(TREE))
    move(shown, "Pile of heart and house", 4)
    assert shown.solved and [pair for q, pair in dominoes_of(shown) if not q] == [[1, 2]]
    move(shown, "Pile of star and heart", 5)
    assert shown.value("laid") == 19 and not shown.solved
    assert "The star and heart cannot be asked for twice" in shown.story
    shown.button("Show the answer").click()
    assert shown.revealed


def test_either_domino_of_a_query_can_be_dragged_and_so_can_a_piles(show):
    shown = show(widgets.Pairs, {"part": "dominoes"})

    def shape(name):
        return shown.page.get_by_role("button", name=name)

    shown.carry(shape("Query 5:"), shape("Query 8:"), height=0.75)
    shown.carry(shape("Query 6:"), shape("Pile of star and house"), height=0.25)
    shown.carry(shape("Pile of star and tree"), shape("Query 5:"), height=0.5)
    queries = queries_of(dominoes_of(shown))
    assert queries[4:8] == [[[1, 4]], [[2, 4]], [[1, 3], [2, 4]], [[1, 3], [2, 4]]]


def test_however_the_dominoes_are_laid_private_coins_can_send_that_mix(show):
    shown, rng = show(widgets.Pairs, {"part": "dominoes"}), np.random.default_rng(0)
    buttons, seen = shown.page.locator(".pir-offered"), set()
    for _ in range(25):
        buttons.nth(int(rng.integers(17))).click()
        buttons.nth(int(rng.integers(6, 17))).click()
        report = audit(Mix(queries_of(dominoes_of(shown))))
        assert report.private and report.decodable
        assert shown.value("download") == close(report.download)
        seen.add(report.download)
    assert len(seen) > 3


@pytest.mark.parametrize("step", [0, 2])
def test_each_user_who_wants_the_star_stands_over_a_query_that_they_can_decode(show, step):
    shown = show(widgets.Pairs, {"part": "dominoes", "step": step})
    queries, sent = queries_of(dominoes_of(shown)), shown.values("held", "query")
    assert sorted(sent) == [*range(1, 12)]
    for held, q in zip(shown.values("held"), sent, strict=True):
        assert [pair for pair in queries[q - 1] if 1 in pair] in ([], [[1, held]])


def test_two_dominoes_of_one_query_may_not_share_a_card():
    with pytest.raises(ValueError, match="Query 1 has card 1 in 2 pairs"):
        widgets.Pairs(laid=[1, 0, 0, 0, 1] + [0] * 16)


@pytest.mark.parametrize(
    ("last", "verdict"), [(2, "parity bound"), (4, "tie"), (5, "pairs bound"), (12, "pairs bound")]
)
def test_the_larger_term_is_the_least_download(show, last, verdict):
    shown, popularity = show(widgets.Pairs, {"last": last - 1}), [4, 4, 4, last]
    shown.slider("Popularity of card 4").press("ArrowRight")
    assert shown.value("first") == pytest.approx(Oracle(popularity, 1).converse())
    assert max(map(shown.value, ["first", "parity"])) == pytest.approx(least_download(popularity))
    assert verdict in shown.story


def test_with_two_favourites_the_yellow_is_the_least_download():
    oracle = Oracle([2, 2, 1, 1, 1, 1], 1)
    assert least_download([2, 2, 1, 1, 1, 1]) == pytest.approx(sum(yellow_runs(oracle)))
    assert round(sum(yellow_runs(oracle)), 3) == F("3.101") < oracle.rcs()


def test_the_still_of_the_pairs_plots_the_same_terms():
    first, parity = (line.get_ydata() for line in widgets.Pairs().still().axes[0].lines)
    for last in (1, 5, 12):
        least = least_download([4, 4, 4, last])
        assert max(first[last - 1], parity[last - 1]) == pytest.approx(least)
    # P(s|w) is in proportion to 1 / (13 - popularity of s), which is 4 : 4 : 4 : 3.
    assert (first[0], parity[0]) == pytest.approx((4 - 21 / 11, 3 - 9 / 11))


def test_only_a_perfect_matching_of_arrows_costs_half(show):
    shown = show(widgets.Arrows)
    for w, s, cost in [(5, 4, 4), (6, 3, 4), (3, 6, 3), (1, 3, 4)]:
        shown.card(w).click()
        shown.card(s).click()
        assert shown.value("cost") == cost and ("perfect" in shown.story) == (cost == 3)
