"""The pictures of chapter 7 in Chromium, against the package and the oracle."""

import re
from fractions import Fraction as F
from itertools import accumulate, combinations, permutations, product
from math import comb, prod

import pytest
from handling import close, named, numbers
from oracle import Oracle, die, sieve_download

from companion import Cache, PartitionAndCode, Problem, Query, Scheme, audit, widgets

SIX, NINE = [5, 1, 1, 1, 1, 1], [12, 9, 7, 6, 5, 4, 4, 3, 3]
UNDER_THE_NEEDLES = """() => [...document.querySelectorAll(".pir-needle")].map((needle) => {
  const { x, width } = needle.querySelector("path").getBoundingClientRect();
  const tip = needle.querySelector("line").getBoundingClientRect().bottom;
  return [...document.querySelectorAll(".pir-segment")]
    .map((slice) => slice.getBoundingClientRect())
    .filter(({ top, bottom }) => top < tip && tip < bottom)
    .findLastIndex(({ left }) => left <= x + width / 2);
})"""
TRY = """(all) => all.map((drops) => {
  const widget = document.querySelector("pir-widget");
  widget.model.set("drops", drops);
  widget.model.changed();
  return [
    [...widget.querySelectorAll("[data-name=wish-2]")].map((e) => Number(e.dataset.value)),
    widget.querySelector(".pir-goal").dataset.solved === "true",
    widget.querySelector("[role=status]").textContent,
  ];
})"""
MARKED = """(count) => Array.from({ length: count }, (_, seed) => {
  const widget = document.querySelector("pir-widget");
  widget.model.set("seed", seed);
  widget.model.changed();
  return widget.querySelector("[data-name=marked]").textContent;
})"""
LENGTHS = """(all) => all.map((path) =>
  [...path.getAttribute("d").matchAll(/M(\\S+) \\d+H(.+?)v/g)]
    .reduce((n, [, a, b]) => n + (b - a), 0))"""


@pytest.mark.parametrize("line", [None, 0])
def test_the_sieve_marks_drops_keeps_and_sends(show, line):
    shown, drops, hands = show(widgets.SieveSteps, {"line": line}), set(), set()
    for _ in range(25):
        marked, dropped = shown.value("marked"), int(shown.value("dropped"))
        suspects = set(numbers(shown.page.locator("[data-name=marked]").text_content()))
        held, dealt, kept = (
            set(numbers(named(shown, row))) for row in ("Held:", "Dealt:", "Kept:")
        )
        assert shown.page.get_by_label("Held:").locator(".pir-card-marked").count() == marked
        assert shown.page.locator(".pir-back").count() == len(dealt - suspects)
        assert shown.page.evaluate(UNDER_THE_NEEDLES) == [marked, dropped]
        assert len(dealt) == len(kept) == 4 - marked and 5 not in dealt
        cover = set(numbers(shown.page.locator("[data-name=dropped]").text_content()))
        assert cover <= kept and len(cover) == dropped - marked
        assert len(held) == 4 and kept | suspects <= held and dealt & suspects == kept & suspects
        assert dropped >= marked == shown.page.get_by_label("Kept:").locator(".pir-let-go").count()
        assert shown.value("rows") == min(5, -(-9 // (5 - dropped)))
        boxes = [set(numbers(box)) for box in re.findall(r"\{.*?\}", named(shown, "The query:"))]
        assert all(box <= kept - cover | {5} for box in boxes if 5 in box)
        drops.add(dropped)
        hands.add(frozenset(held))
        shown.button("Deal again").click()
    assert len(drops) > 2 and len(hands) > 10


def test_darts_thrown_afterwards_mark_held_cards_and_stop_at_any_other(show):
    shown, ends = show(widgets.SieveSteps, {"part": "afterwards"}), set()
    for _ in range(30):
        hit = set()
        while shown.button("Throw a dart").count():
            shown.button("Throw a dart").click()
            hit |= set(numbers(shown.story)) if "marked" in shown.story else set()
        assert hit <= {1, 2, 4, 8} and shown.value("marks") == len(hit)
        ends.add(last := shown.value("last"))
        assert shown.page.get_by_text("pretend").count() == (last != 5)
        shown.button("Try again").click()
    assert {3, 5, 6} <= ends <= {3, 5, 6, 7, 9}


# The wedge under each of some points, and under the tip of each dart that has been thrown.
WEDGES = """(points) => {
  const wedges = [...document.querySelectorAll("[data-name=wedge]")];
  const under = ({ x, y }) => 1 + wedges.findIndex((wedge) => wedge.isPointInFill({ x, y }));
  const tips = [...document.querySelectorAll(".pir-dart:not(.pir-aloft)")]
    .map((dart) => new DOMMatrix(dart.style.transform).transformPoint());
  return [points.map(under), tips.map(under)];
}"""


@pytest.mark.parametrize("popularity", [NINE, [60, 9, 7, 6, 5, 4, 4, 3, 3]])
def test_each_wedge_is_as_large_as_its_card_is_popular_and_holds_its_darts(show, popularity):
    shown = show(widgets.SieveSteps, {"part": "afterwards", "popularity": popularity})
    grid = [{"x": x, "y": y} for x in range(0, 270, 2) for y in range(0, 270, 2)]
    found, _ = shown.page.evaluate(WEDGES, grid)
    areas = [found.count(w) / sum(map(bool, found)) for w in range(1, 10)]
    assert areas == pytest.approx([x / sum(popularity) for x in popularity], abs=0.005)
    for _ in range(5):
        hits = []
        while shown.button("Throw a dart").count():
            shown.button("Throw a dart").click()
            hits.append(numbers(shown.story.split("You lack")[-1])[0])
        assert shown.page.evaluate(WEDGES, [])[1] == hits
        shown.button("Try again").click()


def test_runs_of_darts_have_the_same_marks_wherever_they_end(show):
    shown = show(widgets.SieveSteps, {"part": "runs", "popularity": NINE})
    shown.button("30,000").click()
    labels = shown.page.locator("[data-name=tally]").all()
    tallies = [numbers(label.get_attribute("data-value")) for label in labels]
    held, lacked = [12, 9, 6, 3], [7, 5, 4, 4, 3]
    law = [  # the held cards that are hit, in each order, and then one that is lacked
        sum(
            prod(order) * sum(lacked) / prod(sum(NINE) - sum(order[:n]) for n in range(k + 1))
            for order in permutations(held, k)
        )
        for k in range(5)
    ]
    assert sum(map(sum, tallies)) == 30_000
    for tally, area in zip(tallies, lacked, strict=True):
        assert sum(tally) / 30_000 == pytest.approx(area / sum(lacked), abs=0.01)
        assert [n / sum(tally) for n in tally] == pytest.approx(law, abs=1.75 / sum(tally) ** 0.5)


@pytest.mark.parametrize("part", ["afterwards", "runs"])
def test_darts_that_would_never_leave_the_hand_are_refused(show, part):
    shown = show(widgets.SieveSteps, {"part": part, "popularity": [1e12] + [1] * 8})
    assert "covers over 99% of the board" in shown.page.get_by_role("alert").inner_text()


def test_keeping_by_hand_accepts_just_what_the_sieve_might_keep(show, axe):
    shown, faults = show(widgets.SieveSteps, {"chosen": []}), set()
    for _ in range(3):
        shown.button("Deal again").click()
        marked = set(numbers(shown.page.locator("[data-name=marked]").text_content()))
        held, dealt = (set(numbers(named(shown, row))) for row in ("Held:", "Dealt:"))
        assert marked and not shown.solved
        kept = set()
        for n in range(1, 16):  # a Gray code: each click gives a set that has not been tried
            card = sorted(held)[(n & -n).bit_length() - 1]
            shown.button(f"Keep card {card}").click()
            kept ^= {card}
            assert shown.solved == (len(kept) == len(dealt) and kept & marked == dealt & marked)
            if shown.solved:
                boxes = re.findall(r"\{.*?\}", named(shown, "The query:"))
                (own,) = (box for box in map(numbers, boxes) if 5 in box)
                assert set(own) <= kept | {5}
            if "too often" in shown.story:
                faults.add("often")
                assert numbers(shown.story)[0] in kept & marked - dealt
            if "too seldom" in shown.story:
                faults.add("seldom")
                assert numbers(shown.story)[0] in dealt & marked - kept
    assert faults == {"often", "seldom"} and axe(shown.page, ".pir") == []


@pytest.mark.parametrize(
    ("popularity", "M"), [([9, 8, 6, 5, 3, 3, 2, 1, 1], 4), ([10, 1, 1, 1, 1, 1], 2)]
)
def test_a_crowd_holds_unevenly_and_keeps_evenly(show, axe, popularity, M):
    oracle, K, runs = Oracle(popularity, M), len(popularity), set()
    fair = float(M - sum(k * p for k, p in enumerate(oracle.p_dropped()))) / (K - 1)
    noise = 3.5 * (0.25 / 2000) ** 0.5
    for want, presses in (5, 0), (5, 1), (2, 2):
        traits = {"part": "crowd", "popularity": popularity, "M": M, "want": want}
        shown = show(widgets.SieveSteps, traits)
        for _ in range(presses):
            shown.button("Run another 2,000 users").press("Enter")
        held = [
            float(sum(p for (w, side), p in oracle.given.items() if w == want and i in side))
            for i in range(1, K + 1)
            if i != want
        ]
        assert max(held) - min(held) > 2 * noise and shown.value("fair-kept") == close(fair)
        assert shown.values("share-held") == pytest.approx(held, abs=noise)
        assert shown.values("share-kept") == pytest.approx([fair] * (K - 1), abs=noise)
        runs.add(tuple(shares := shown.values("share-held") + shown.values("share-kept")))
        bars = shown.page.locator("[data-name^=share] rect")
        heights = bars.evaluate_all("(all) => all.map((e) => e.getBBox().height)")
        assert heights == pytest.approx([x * heights[0] / shares[0] for x in shares], rel=1e-4)
    assert len(runs) == 3 and axe(shown.page, ".pir") == []


ORACLE = Oracle([3, 1, 1, 1], 2)
QUERIES = [Query.sums(6, [{1, 2, 3}, {4, 5, 6}]), Query.sums(6, [{1, 2}, {3, 4}, {5, 6}])]


class SieveWithout(Scheme):
    """The sieve less one step, written out for six cards, and then Partition-and-Code."""

    def __init__(self, omitted):
        super().__init__(Problem(SIX, 2, exact=True))
        self.omitted, self.cover = omitted, Oracle(SIX, 2).p_dropped()[1]

    def kept(self, w, side, chance):
        if self.omitted == "Mark":
            return side
        if 1 in side and chance.choose([4, 4]):  # λ₁ - λ₆ against the cards not held
            return {1} if self.omitted != "Keep" and chance.choose([4, 1]) else side - {1}
        if self.omitted != "Even out" and w == 1 and chance.flip(self.cover):
            return chance.subset(side, 1)
        return side

    def draw(self, w, side, chance):
        kept = self.kept(w, side, chance)
        return PartitionAndCode(Problem([1] * 6, len(kept), exact=True)).query(w, kept, chance)


def users_by_hand(oracle, want, users):
    return [users * p for (w, _), p in oracle.given.items() if w == want]


def test_every_way_to_drop_cards_is_judged_and_one_is_best(show):
    shown = show(widgets.FairHand, {"part": "drop"})
    assert shown.values("wish-2") == [*users_by_hand(ORACLE, 2, 15), 0, 0, 0]
    both, one = (15 * p / 3 for p in ORACLE.p_dropped()[:2])
    losses = [
        c for c in product(range(5), range(5), range(5), range(5), (0, 1), (0, 1)) if sum(c) < 10
    ]
    moves = [[move for move, n in enumerate(counts) for _ in range(n)] for counts in losses]
    best = []
    for (a, b, c, d, e, f), (piles, solved, story) in zip(
        losses, shown.page.evaluate(TRY, moves), strict=True
    ):
        if max(a + b, c + d) > 6:
            continue
        assert piles == [6 - a - b, 6 - c - d, 3 - e - f, b + d, a + f, c + e]
        assert ("Unfair" in story) == (len({*piles[:3]}) + len({*piles[3:]}) > 2)
        assert solved == (piles == [both] * 3 + [one] * 3)
        best += [(a, b, c, d, e, f)] * solved
    assert best == [(2, 1, 2, 1, 0, 0)]


def test_a_click_drops_a_card_and_another_takes_it_back(show):
    shown = show(widgets.FairHand, {"part": "drop"})
    for other in 3, 4:
        for _ in range(3):
            shown.button(f"Drop card 1 from cards 1 and {other}").click()
    assert shown.values("wish-2") == [3, 3, 3, 0, 3, 3] and "keep the star" in shown.story
    for other in 3, 4:
        assert not shown.solved
        shown.button(f"Undo a move to card {other}").click()
        shown.button(f"Drop card {other} from cards 1 and {other}").click()
    assert shown.solved


def test_cover_must_be_as_common_as_the_drops_and_fair_as_well(show):
    for drops, words in ([], "Leaks"), ([0, 0, 2, 2, 4, 4], "Unfair"), ([0, 3, 5], "Leaks"):
        shown = show(widgets.FairHand, {"part": "cover", "drops": drops})
        assert words in shown.story and not shown.solved
    shown.button("Show the answer").click()
    both, one = (15 * p / 3 for p in ORACLE.p_dropped()[:2])
    assert shown.values("wish-1") == shown.values("wish-2") == [both] * 3 + [one] * 3
    assert shown.revealed and "Private" in shown.story


def test_only_one_star_in_three_levels_the_marked_users(show):
    shown, star = show(widgets.FairHand, {"part": "alone"}), 15 * ORACLE.p_dropped()[1] / 3
    marked = shown.page.locator(".pir-card-marked").count()
    assert marked == sum(users_by_hand(ORACLE, 2, 15)[:2]) / 2 == 3 * star
    for n, rule in enumerate(["never", "1 in 3", "2 in 3", "always"]):
        shown.button(rule).click()
        assert shown.values("wish-2") == [3, 3, 3, marked * n / 3, 3 - n, 3 - n]
        assert ("Unfair" in shown.story) == (marked * n / 3 != star)


def test_the_odds_under_the_board_are_those_of_bayes_rule(show):
    shown, lengths = show(widgets.SieveSteps, {"part": "darts", "popularity": NINE}), set()
    for _ in range(12):
        hits = []
        while True:
            # Every hand's board is the whole board, so each hand that fits is as likely as any.
            lacked = {hits[-1]} if "You want" in shown.story else set()
            fitting = [
                hand
                for hand in map(set, combinations(range(1, 10), 4))
                if {*hits} - lacked <= hand and not lacked & hand
            ]
            odds = [F(sum(i in hand for hand in fitting), len(fitting)) for i in range(1, 10)]
            assert shown.values("odds") == close(odds)
            if lacked:
                break
            shown.button("Throw a dart").click()
            hits.append(numbers(shown.story)[0])
        lengths.add(len(hits))
        shown.button("Another user").click()
    assert len(lengths) > 2


def test_the_kept_cards_are_level_only_as_in_a_deal_of_two_or_fewer(show):
    shown, fair = show(widgets.SieveSteps, {"part": "keep"}), set()
    for kept in 4, 3, 2, 1:
        shown.button(f"{kept}").click()
        knob = shown.slider("How often")
        knob.press("Home")
        for eighths in range(min(8, 4 * kept) + 1):
            chances = shown.values("kept")
            assert chances[:2] == [eighths / 8] * 2 and sum(chances) == close(kept)
            assert chances[2:] == close([chances[-1]] * 6)
            assert ("Impossible" in shown.story) == (sum(chances[2:]) > 2 + 1e-9)
            if "Level" in shown.story:
                fair.add((kept, F(eighths, 8), shown.solved))
            knob.press("ArrowUp")
    assert fair == {(2, F(7, comb(8, 2)), True), (1, F(1, 8), False)}


@pytest.mark.parametrize("kept", [1, 2, 3])
def test_the_heaps_are_all_the_deals_and_only_a_deal_of_three_cannot_be_copied(show, kept):
    shown = show(widgets.SieveSteps, {"part": "deals"})
    shown.button(f"{kept}").click()
    heaps = [comb(6, kept - marked) if marked <= kept else 0 for marked in (0, 1, 1, 2)]
    assert shown.values("deals") == heaps and sum(heaps) == comb(8, kept)
    assert shown.page.locator("[data-name=missing]").count() == (kept == 3)
    often = rf"Fair.* {comb(7, kept - 1)} times? in {comb(8, kept)}\."
    assert re.search("Impossible" if kept == 3 else often, shown.story)


def marks_by_darts(popularity, M, want, line):
    """The law of the number of marks, from each order in which darts may first hit held cards."""
    law = [F(0)] * (M + 1)
    for (w, hand), given in Oracle(popularity, M).given.items():
        if w != want:
            continue
        area = {i: max(F(popularity[i - 1]) - F(line), 0) for i in hand}
        rest = sum(x for i, x in enumerate(popularity, 1) if i not in hand)
        for order in (order for k in range(M + 1) for order in permutations(hand, k)):
            left = [rest + sum(area[i] for i in hand - {*order[:n]}) for n in range(len(order) + 1)]
            law[len(order)] += given * prod(area[i] for i in order) * rest / prod(left)
    return law


def test_one_users_darts_on_the_whole_board_mark_as_often_as_they_should(show):
    shown = show(widgets.SieveSteps, {"popularity": NINE, "line": 0, "held": [1, 2, 8, 9]})
    marked = shown.page.evaluate(MARKED, 1000)
    rest = sum(NINE) - 12 - 9 - 3 - 3  # a card is marked if a dart hits it before any of these
    for card in 1, 2, 8, 9:
        share = sum(card in numbers(words) for words in marked) / 1000
        assert share == pytest.approx(NINE[card - 1] / (NINE[card - 1] + rest), abs=0.05)


def test_one_drag_takes_the_marked_bars_all_the_way_down(show):
    assert show(widgets.SieveSteps, {"part": "keep", "dropped": 2}).drag("How often", dy=147) == 2


def test_the_line_is_fair_until_it_passes_the_rarest_card(show):
    shown = show(widgets.SieveSteps, {"part": "trim", "popularity": NINE, "line": 0})
    for line in (n / 2 for n in range(9)):
        areas = [sum(NINE) - sum(min(x, line) for x in hand) for hand in (NINE[:4], NINE[-4:])]
        fair = areas[0] == areas[1]
        assert shown.values("board") == areas and ("Unfair" in shown.story) != fair
        assert shown.values("unmarked") == close(marks_by_darts(NINE, 4, 5, line)[:1] * fair)
        assert shown.solved == (line == min(NINE))
        shown.slider("The line").press("ArrowUp")


@pytest.mark.parametrize("line", [-1, float("inf"), "3"])
def test_a_line_must_be_a_height(line):
    with pytest.raises(ValueError, match="line must be None or a number from 0 up"):
        widgets.SieveSteps(part="trim", line=line)


def test_the_title_pages_bars_are_the_downloads_and_their_lengths_say_so(show):
    popularity = [20, 10, 4, 3, 2, 1]
    shown = show(widgets.Cache, {"part": "bars", "popularity": popularity, "M": 3})
    for M in 1, 2:
        shown.slider("You hold").fill(str(M - 1))
        blue = comb(5, M) * min(Oracle(popularity, M).given.values())
        N = 6 // (M + 1)
        expected = {"mds": 6 - M, "rcs": blue * N + (1 - blue) * (6 - M), "partition": N}
        assert [shown.value(name) for name in expected] == close([*expected.values()])
        rects = [shown.page.locator(f"[data-name={name}] rect") for name in expected]
        lengths = [rect.bounding_box()["width"] for rect in rects]
        assert [N * x / lengths[-1] for x in lengths] == pytest.approx(
            [*map(float, expected.values())], rel=0.01
        )


def test_the_last_pages_bars_are_the_four_schemes_downloads(show):
    popularity = [20, 10, 4, 3, 2, 1]
    shown = show(widgets.Cache, {"part": "schemes", "popularity": popularity, "M": 2})
    oracle, timer = Oracle(popularity, 2), Cache.timer(popularity, 2)
    blue = comb(5, 2) * min(oracle.given.values())
    faces = [die(p) for p in timer.p_held]
    sent = (1 - prod(1 - d[b] for d in faces if b < len(d)) for b in range(1, len(faces[-1])))
    expected = {"partition": 2, "rcs": 2 * blue + 4 * (1 - blue), "dice": sum(sent)}
    expected["chosen"] = 2 * (1 - F(2, 3) ** 6)  # three faces, and two boxes unless empty
    expected["sieve"] = sieve_download(6, 2, oracle.p_dropped())
    assert [shown.value(name) for name in expected] == close([*expected.values()])


def test_only_the_main_picture_traces_the_curve():
    cache = widgets.Cache(part="bars", popularity=[1] * 6)
    assert cache.curve == []
    cache.part = None
    assert [point["mds"] for point in cache.curve] == [5, 4, 3]


@pytest.mark.parametrize("line", [None, 0])
def test_at_each_place_everyone_drops_what_the_most_marked_row_needs(show, line):
    shown = show(widgets.SieveSteps, {"part": "even", "popularity": NINE, "place": 1, "line": line})
    rows = [[*accumulate(marks_by_darts(NINE, 4, w, 0))] for w in range(1, 10)]
    ends = [*(map(min, *rows) if line == 0 else accumulate(Oracle(NINE, 4).p_dropped()))]
    covering = 0
    for place in range(1, 100):
        marks, drops = shown.values("marks"), shown.value("drops")
        assert drops == max(marks) == sum(100 * end < place for end in ends)
        assert ("cover" in shown.story) == (min(marks) < drops)
        covering += min(marks) < drops
        shown.slider("The place").press("ArrowRight")
    assert covering > 10


def test_cover_is_what_a_row_has_past_the_earliest_end(show):
    shown = show(widgets.SieveSteps, {"part": "even", "popularity": NINE, "line": 0})
    rows = {w: [*accumulate(marks_by_darts(NINE, 4, w, 0))] for w in range(1, 10)}
    ends, drawn = [*map(min, *rows.values())], [rows[w] for w in (1, 2, 5, 9)]
    assert [round(100 * rows[w][0]) for w in (1, 9)] == [61, 52]  # as the chapter says
    cover = [float(own - end) for row in drawn for own, end in zip(row, ends, strict=True)]
    assert shown.values("cover") == pytest.approx(cover, abs=1e-9)


def seated(shown):
    """For each wish of the line-up, the marks in its ten columns."""
    seats = shown.page.locator(".pir-seat").evaluate_all("(all) => all.map((e) => e.ariaLabel)")
    users = sorted((w, column, marks) for w, marks, column in map(numbers, seats))
    return {w: [marks for v, _, marks in users if v == w] for w in (1, 2, 5)}


def test_sorting_the_rows_of_the_line_up_drops_the_least(show):
    shown = show(widgets.SieveSteps, {"part": "lineup", "popularity": NINE, "line": 0})
    ends = {w: [*accumulate(marks_by_darts(NINE, 4, w, 0))] for w in (1, 2, 5)}
    typical = {w: [sum(e < F(n, 20) for e in ends[w]) for n in range(1, 20, 2)] for w in ends}
    assert {w: sorted(row) for w, row in seated(shown).items()} == typical
    assert sum(typical[5]) > sum(typical[2]) > sum(typical[1])  # as the chapter says

    def user(w, column):
        return shown.button(re.compile(f"Wants card {w},.* column {column}$"))

    user(1, 4).click()
    user(2, 2).click()  # in another row, so nobody moves
    assert {w: row[1:4] for w, row in seated(shown).items() if w < 5} == {
        1: [0, 0, 2],
        2: [2, 0, 0],
    }
    user(2, 2).click()
    for w, one, other in (1, 4, 8), (1, 9, 3), (2, 2, 3), (2, 5, 1):  # not sorted, but as good
        assert not shown.solved
        user(w, one).click()
        user(w, other).click()
        drops = [*map(max, *seated(shown).values())]
        assert shown.values("drops") == drops and shown.value("mean") == sum(drops) / 10
        cover = sum(3 * k for k in drops) - sum(map(sum, typical.values()))
        assert shown.page.locator(".pir-seat .pir-needless").count() == cover
    assert shown.solved and sum(drops) == sum(typical[5])  # which that row must drop anyway
    shown.button("Start again").click()
    shown.carry(user(1, 4), user(2, 8))  # it stays in its own row
    assert [seated(shown)[1][n] for n in (3, 7)] == [0, 2]
    shown.button("Show the answer").click()
    assert shown.revealed and seated(shown) == typical
    assert max(a - b for a, b in zip(typical[5], typical[1], strict=True)) == 1


def test_two_users_of_the_line_up_may_not_share_a_seat():
    with pytest.raises(ValueError, match="the columns 0 to 9"):
        widgets.SieveSteps(seats=[*range(10)] * 2 + [0] * 10)


def test_the_green_of_a_board_is_the_excess_of_its_hand(show):
    popularity, greens = [9, 5, 3, 2, 2, 2], set()
    shown = show(widgets.Cache, {"part": "board", "popularity": popularity, "M": 2})
    assert shown.value("undropped") == close(Oracle(popularity, 2).p_dropped()[0])
    for _ in range(12):
        green = shown.value("green") * 19  # 23, less 2 for each held card
        drawn = shown.page.locator("path.pir-sieve, .pir-plank").evaluate_all(LENGTHS)
        assert 19 * drawn[1] / sum(drawn) == pytest.approx(green, abs=1e-6)
        greens.add(round(green, 6))
        shown.button("Another hand").click()
    assert len(greens) > 2 and greens <= {a + b - 4 for a, b in combinations(popularity, 2)}


def test_a_step_of_the_sieve_shows_nothing_of_the_later_ones(show):
    shown = show(widgets.SieveSteps)
    for step, rows in (1, 1), (2, 3), (3, 3), (4, 4):
        shown.slider("Step").fill(str(step))
        seen = [
            shown.page.get_by_label(row).evaluate("(e) => e.checkVisibility({checkOpacity: true})")
            for row in ("Held:", "Dealt:", "Kept:", "The query:")
        ]
        assert seen == [True] * rows + [False] * (4 - rows)


def test_the_guess_without_each_step_is_the_audits(show):
    shown = show(widgets.FairHand)
    oracle = Oracle(SIX, 2)
    blue = comb(5, 2) * min(oracle.given.values())
    costs = [sieve_download(6, 2, oracle.p_dropped()), 2 * blue + 4 * (1 - blue), 4]
    assert [shown.value(name) for name in ("sieve", "rcs", "mds")] == close(costs)
    for omitted in "Mark", "Even out", "Keep", "nothing":
        shown.button(omitted).click()
        report = audit(SieveWithout(omitted))
        guesses = [
            report.posterior(q).values() if q in report.p_query else [0] * 6 for q in QUERIES
        ]
        assert shown.values("belief") == pytest.approx([p for guess in guesses for p in guess])
        assert (
            report.private
            == (omitted == "nothing")
            == (shown.page.locator(".pir-verdict.pir-leak").count() == 0)
        )


def test_growing_the_cache(show):
    shown = show(widgets.Cache, {"M": 90})
    shown.slider("Cards held").press("ArrowRight")
    found = [shown.value(name) for name in ("rcs", "sieve", "bound")]
    assert found == pytest.approx([60.8942, 10.000196, 10], rel=1e-6)  # an independent run's
    assert shown.drag("Cards held", dx=300) == 494


def test_the_price_of_dropping_cards(show):
    shown = show(widgets.Cache, {"part": "price"})
    for dropped in 0, 1, 3, 50, 99, 100:
        shown.slider("Cards dropped").fill(str(dropped))
        assert shown.value("sieve") == sieve_download(988, 100, [0] * dropped + [1])
        assert shown.page.locator(".pir-spent").count() == dropped
    assert shown.value("mds") == 888
