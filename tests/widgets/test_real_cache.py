"""Chapter 8's pictures in Chromium, against the package."""

import re
from collections import Counter
from fractions import Fraction as F

import numpy as np
import pytest
from oracle import cache_converse, dice_law, die

from companion import Cache, Dice, Hands, Problem, download_lower_bound, widgets
from companion.checks import TooLarge
from companion.plots import svg
from companion.plots.palette import LEAK
from companion.simulation import wikipedia

PHONE = {"viewport": {"width": 375, "height": 667}}
RICHEST = "Play 200 for me"


def rows(shown):
    """The cards that lead each box of the game."""
    names = shown.page.locator(".pir-tile").evaluate_all("(all) => all.map((e) => e.ariaLabel)")
    return [[int(rank) for rank in name.split("ranks ")[1].split(", ")] for name in names]


def score(shown):
    return [shown.value(key) for key in ("rounds", "wins", "blind")]


def scrub(shown, to):
    shown.page.locator("[type=range]").fill(str(to))


def change(shown, **traits):
    shown.page.locator("pir-widget").evaluate(
        """({ model }, traits) => {
          Object.entries(traits).forEach(([name, value]) => model.set(name, value));
          model.changed();
        }""",
        traits,
    )


@pytest.mark.parametrize("setting", ["uniform", "timer", "dice"])
def test_a_bet_is_scored_against_the_prior_of_its_cards(show, setting):
    counts = [9, 5, 3, 2, 1]
    shown = show(widgets.Server, {"popularity": [3, 9, 1, 5, 2], "size": 2, "setting": setting})
    model = Problem(counts, 2) if setting == "uniform" else Cache.timer(counts, 2)
    wins = blind = 0
    for _ in range(8):
        boxes = rows(shown)
        assert sorted(card for box in boxes for card in box) == [1, 2, 3, 4, 5]
        shown.card(1).click()
        right = shown.value("want") in boxes[0]
        assert shown.story.startswith("Right" if right else "Wrong")
        wins, blind = wins + right, blind + sum(map(model.p_demand, boxes[0]))
        shown.button("Next user").click()
    assert 0 < wins < 8 and score(shown) == pytest.approx([8, wins, blind])


@pytest.mark.parametrize(("wins", "leaks"), [(0, True), (9, False), (22, False), (40, True)])
def test_far_too_few_wins_are_a_leak_as_far_too_many_are(show, wins, leaks):
    shown = show(widgets.Server)
    change(shown, scores={"timer": {"rounds": 200, "wins": wins, "blind": 15}})
    assert ("leaks" in shown.story, "Luck can explain" in shown.story) == (leaks, not leaks)


def test_only_the_timer_cache_without_dice_gives_the_box_away(show):
    shown, timer = show(widgets.Server), Cache.timer(wikipedia(), 100)
    scores = {}
    for user in "Paper’s hand", "Timer cache", "Timer and dice":
        shown.button(user).click()
        shown.button(RICHEST).click()
        assert ("leaks" in shown.story) == (user == "Timer cache")
        assert ("Luck can explain" in shown.story) == (user != "Timer cache")
        assert shown.story.startswith("Rounds won:")
        scores[user] = score(shown)
        bars = shown.page.get_by_label("Won:").locator("rect")
        lengths = np.array(bars.evaluate_all("(all) => all.map((e) => e.getBBox().width)"))
        assert 200 * lengths / lengths[0] == pytest.approx(scores[user], rel=1e-4)
    rounds, wins, _ = scores["Timer cache"]
    assert wins > 0.98 * rounds
    rounds, wins, blind = scores["Timer and dice"]
    rng, dice, luck = np.random.default_rng(0), Dice(timer), []
    for _ in range(400):  # the chapter's own game
        boxes = [np.array(box) - 1 for box in dice.query(1, timer.sample(rng), rng).parts]
        box = max(boxes, key=lambda b: (timer.p_held[b] - 100 / timer.K).sum() / len(b) ** 0.5)
        luck.append(timer.popularity[box].sum() / timer.popularity.sum())
    error = np.std(luck) * (1 / rounds + 1 / len(luck)) ** 0.5
    assert blind / rounds == pytest.approx(np.mean(luck), abs=3 * error)
    assert abs(wins - blind) < 3 * blind**0.5
    shown.button("Next user").click()
    assert shown.button(re.compile("Not sent")).count() == 1


def test_the_game_can_keep_the_dice_for_later(show):
    for dice in True, False:
        assert show(widgets.Server, {"dice": dice}).button("Timer and dice").count() == dice


def test_the_game_opens_on_a_box_that_gives_itself_away(show):
    shown = show(widgets.Server)
    large = shown.page.locator("[aria-label='The query'] > g").evaluate_all(
        "(all) => all.map((e) => e.querySelectorAll('.pir-card').length)"
    )
    assert sum(large) == 20 and max(large) > 10
    shown.card(large.index(max(large)) + 1).click()
    assert shown.story.startswith("Right! Rounds won: 1 of 1.")


def test_the_size_suits_the_counts_and_new_counts_clear_the_score():
    assert widgets.Server().size == 100 and widgets.Growing(popularity=[3, 2, 1]).size == 1
    game = widgets.Server()
    game.scores = {"dice": {"rounds": 1, "wins": 1, "blind": 0.2}}
    game.size = 50
    assert game.scores == {}


@pytest.mark.parametrize(
    ("kind", "traits", "error", "message"),
    [
        (widgets.Server, {"popularity": [1] * 2001}, TooLarge, "up to 2000"),
        (widgets.Growing, {"popularity": [1e13, 1]}, TooLarge, "factor"),
        (widgets.Server, {"popularity": [3, 2, 1], "size": 3}, ValueError, "from 1 to 2, got 3"),
        (widgets.Server, {"size": 988}, ValueError, "from 1 to 987"),
        (widgets.Throws, {"p_held": [0.5, 0.1]}, ValueError, "at least 1/6"),
    ],
)
def test_what_cannot_be_drawn_is_refused(kind, traits, error, message):
    with pytest.raises(error, match=message):
        kind(**traits)


@pytest.mark.parametrize("kind", [widgets.Server, widgets.Growing])
@pytest.mark.parametrize(
    ("popularity", "size"), [([1, 1], 1), ([1e12, 1, 1], 2), ([1 / i for i in range(1, 301)], 1)]
)
def test_extreme_counts_are_drawn(show, kind, popularity, size):
    shown = show(kind, {"popularity": popularity, "size": size}, **PHONE)
    for tab in shown.page.locator(".pir-choice button").all():
        tab.click()
        if kind is widgets.Server:
            shown.card(1).click()
        assert shown.story
        assert not re.search("NaN|Infinity", shown.page.locator(".pir").inner_html())
    assert shown.values("timer-download" if kind is widgets.Growing else "rounds")


def test_a_dies_faces_are_as_wide_as_they_are_likely_and_one_comes_up(show):
    shown = show(widgets.Throws, {"p_held": [0.4, 1 / 6]})
    read = """(all) => all.map((face) => [face.querySelector(":scope > rect").getBBox().width,
      face.querySelectorAll("circle").length, face.classList.contains("pir-thrown")])"""
    for _ in range(5):
        widths, pips, up = zip(*shown.page.locator(".pir-die").evaluate_all(read), strict=True)
        assert [x / widths[0] for x in widths] == pytest.approx([1, 1, 0.5] + [1] * 6, abs=1e-4)
        assert pips == (0, 1, 2, *range(6))
        assert shown.page.locator(".pir-missing").all_text_contents() == [""]  # a knob is there
        assert [n for n, lit in zip(pips, up, strict=True) if lit] == shown.values("face")
        shown.button("Throw again").click()
    shown = show(widgets.Throws, {"part": "backwards"})
    assert shown.page.locator(".pir-missing").all_text_contents() == ["¼", "½"]


def test_the_timeline_holds_each_card_by_its_chance_and_where_its_bars_are(show):
    p_held = [0.8, 0.4, 0.2]
    shown = show(widgets.Throws, {"part": "timer", "p_held": p_held})
    under = """() => {
      const x = new DOMMatrix(document.querySelector(".pir-prompt").style.transform).e;
      return [...document.querySelectorAll("[data-name=held] .pir-chances")].map((bars) => {
        const { y, height } = bars.getBBox();
        return Number(bars.isPointInFill(new DOMPoint(x, y + height / 2)));
      });
    }"""
    looks = []
    for seed in range(400):
        change(shown, seed=seed, day=1 + seed % 119)
        looks.append(shown.values("held"))
        assert shown.page.evaluate(under) == looks[-1] and shown.value("size") == sum(looks[-1])
    assert np.mean(looks, axis=0) == pytest.approx(p_held, abs=3.5 * (0.25 / 400) ** 0.5)


def test_dragging_a_die_changes_the_download_and_the_bound(show):
    shown = show(widgets.Throws, {"p_held": [0.8, 0.5, 0.25]})
    assert shown.drag("Die of card 3", dx=900) == 6
    shown.slider("Die of card 2").press("ArrowRight")
    p_held = [F(4, 5), F(4, 9), F(1, 6)]
    download = sum(len(boxes) * p for boxes, p in dice_law(p_held).items())
    assert shown.value("download") == pytest.approx(download)
    assert shown.value("bound") == pytest.approx(cache_converse(p_held))


def test_a_cache_becomes_a_box_and_the_throw_stays_fair(show):
    shown, faces, wishes = show(widgets.Throws, {"part": "equal"}), [], []
    shown.button(re.compile("Want card 7")).click()
    for seed in range(300):
        change(shown, seed=seed)
        names = shown.button(re.compile("which you hold")).evaluate_all(
            "(all) => all.map((e) => e.textContent)"
        )
        held = set(map(int, names))
        faces += (thrown := shown.values("face"))
        wishes.append(thrown[6])
        assert {i for i, face in enumerate(thrown, 1) if face == thrown[6]} == {7, *held}
        assert (thrown[6] == 0) == (7 in held)
    for counted in faces, wishes:
        shares = np.bincount(np.array(counted, int)) / len(counted)
        noise = 3.5 * (3 / 16 / len(counted)) ** 0.5
        assert shares == pytest.approx([float(d) for d in die(F(1, 4)) if d], abs=noise)


@pytest.mark.parametrize("band", [1, 2, 5])
def test_two_hands_overlap_as_independent_coins_do(show, band):
    shown = show(widgets.Overlap, {"part": "both"})
    scrub(shown, band)
    coin = F(band, 10)
    law = {0: (1 - coin) ** 2, 1: 2 * coin * (1 - coin), 2: coin**2}
    assert Counter(shown.values("hands")) == {n: 100 * p for n, p in law.items()}
    assert (shown.value("shared"), shown.value("held")) == (100 * law[2], 100 * (1 - law[0]))


def standing(shown):
    """How many users put the card in each box: those who hold it, and all of them."""
    holds, lacks = shown.values("holds"), shown.values("lacks")
    return Counter(holds), Counter(holds + lacks)


@pytest.mark.parametrize("own", [1, 2])
def test_only_holders_join_your_box_and_no_box_gains_or_loses(show, own):
    shown = show(widgets.Throws, {"part": "join"})
    forwards = {b: 10 * d for b, d in enumerate(die(F(2, 5)))}
    shown.button(f"box {own}").click()
    assert standing(shown)[1] == forwards and "cannot decode" in shown.story
    for words, verdict in ("lacks", "too seldom"), ("holds", "Private"):
        assert not shown.solved
        place = own if words == "lacks" else f"[^{own}]"
        users = shown.button(re.compile(f"{words} the card, and puts it in box {place}"))
        while users.count() and not shown.solved:
            users.first.press("Enter")
        assert verdict in shown.story
    for by_hand in True, False:
        assert shown.solved if by_hand else shown.revealed
        holding, everyone = standing(shown)
        assert everyone == forwards and holding[own] == everyone[own]
        shown.button("Start again").click()
        shown.button(f"box {own}").click()
        shown.button("Show the answer").click()


def test_a_click_on_an_empty_box_moves_the_card_to_that_box(show):
    shown = show(widgets.Throws, {"part": "join", "own": 0})
    for box in 1, 2, 0, 2, 1:
        shown.button(re.compile("User 5 ")).locator(".pir-box").nth(box).click()
        assert shown.values("lacks")[0] == box


def test_box_0_is_for_just_those_who_hold_their_wish(show):
    shown = show(widgets.Throws, {"part": "join", "own": 0})
    assert "2 users cannot decode" in shown.story
    for user in 5, 6, 3, 4:
        assert not shown.solved
        shown.button(re.compile(f"User {user} ")).press("Enter")
    for by_hand in True, False:
        assert shown.solved if by_hand else shown.revealed
        assert shown.values("holds") == [0] * 4
        assert standing(shown)[1] == {b: 10 * d for b, d in enumerate(die(F(2, 5)))}
        shown.button("Start again").click()
        shown.button("Show the answer").click()


def test_every_wish_ends_with_the_same_throw_and_can_decode_it(show):
    plain, shown = show(widgets.Throws), show(widgets.Throws, {"part": "backwards"})
    throws = set()
    for _ in range(3):
        throws.add(tuple(faces := plain.values("face")))
        assert plain.value("rows") == len(set(faces) - {0})
        scrub(shown, 1)
        assert len(shown.values("face")) == 1
        scrub(shown, 3)
        for w in range(1, 7):
            shown.button(f"Want card {w}").click()
            assert shown.values("face") == faces
            own = shown.page.locator(f"[data-name=face][data-value='{faces[w - 1]:.0f}']")
            assert own.locator("xpath=self::*[contains(@class, 'plain')]").count() == 0
        plain.button("Throw again").click()
        shown.button("Another user").click()
    assert len(throws) == 3


def test_each_held_card_is_told_how_often_it_joins(show):
    p_held = [F(4, 5), F(1, 2), F(2, 5), F(1, 3), F(1, 4), F(1, 6)]
    shown = show(widgets.Throws, {"part": "backwards", "step": 2})
    joins = {i: [*die(p), 0][2] / p for i, p in enumerate(p_held, 1)}  # the wish is in box 2
    words = {0: "never joins", F(1, 2): "joins 50%", 1: "always joins"}
    rules = shown.page.locator("[data-name=rule]").all_text_contents()
    assert rules == [words[joins[i]] for i in (1, 3, 4)]


def test_the_walk_backwards_is_a_miss_and_ends_with_the_card(show):
    shown, hits = show(widgets.Throws, {"part": "backwards", "want": 1, "step": 4}), 0
    for _ in range(12):
        shown.button("Another user").click()
        want = shown.page.locator("[data-name=face].pir-card-want").text_content()
        assert shown.page.get_by_label(f"Decoding leaves the picture of card {want}").count() == 1
        if 0 in (faces := shown.values("face")):
            shown.button(f"Want card {faces.index(0) + 1}").click()
            assert "nothing to decode" in shown.story
            assert not shown.page.get_by_label("Decoding").count()
            hits += 1
    assert hits


def test_both_tallies_settle_on_the_dice_for_every_wish(show):
    p_held = [F(4, 5), F(2, 5), F(1, 6)]
    shown = show(widgets.Throws, {"part": "tally", "p_held": [float(p) for p in p_held]})
    expected = [float(d) for p in p_held for d in [*die(p), *[0] * 6][:6]]
    shown.page.locator("[type=range]").press("End")
    for w in 1, 2, 3:
        shown.button(f"Want card {w}").click()
        assert shown.values("forwards") != shown.values("backwards")
        for kind in "forwards", "backwards":
            assert shown.values(kind) == pytest.approx(expected, abs=0.02)


@pytest.mark.parametrize("options", [{}, PHONE])
@pytest.mark.parametrize("size", [1, 4, 30, 100, 494])
def test_no_reading_lies_on_the_squares_or_leaves_its_half(show, size, options):
    clear = show(widgets.Growing, {"size": size}, **options).page.evaluate(
        """() => [...document.querySelectorAll(".pir text")].map((words) => {
          const [svg, a] = [words.ownerSVGElement, words.getBBox()];
          const b = svg.querySelector(".pir-dice").getBBox();
          const apart = a.y + a.height <= b.y || a.y >= b.y + b.height;
          return apart && a.x > -2 && a.x + a.width < svg.width.baseVal.value + 2;
        })"""
    )
    assert clear and all(clear)


def test_the_still_of_the_game_is_small():
    assert 2 * len(svg.inline(widgets.Server().still(), 6.6)) < 25_000


@pytest.mark.parametrize("setting", ["uniform", "timer", "dice"])
def test_in_the_still_only_a_bare_timer_cache_fills_the_users_box_with_favourites(setting):
    def favourites(seed):
        lines = widgets.Server(setting=setting, seed=seed).still().axes[0].lines
        (own,) = (line for line in lines if line.get_color() == LEAK)
        return sum(own.get_xdata()[::3] < 20.5)

    assert (np.mean([favourites(seed) for seed in range(8)]) > 6) == (setting == "timer")


def test_growing_the_cache(show):
    shown = show(widgets.Growing)
    assert shown.value("timer-download") == pytest.approx(18.728802)  # an independent run's
    shown.page.locator("[type=range]").press("ArrowLeft")
    size = int(shown.page.locator(".pir-slider").inner_text().split()[0])
    assert size < 100
    caches = {"timer": Cache.timer(wikipedia(), size), "chosen": Cache.chosen(988, size)}
    for name, cache in caches.items():
        found = [shown.value(f"{name}-{key}") for key in ("download", "bound", "hits", "rarest")]
        costs = [Dice(cache).download, download_lower_bound(cache)]
        assert found == pytest.approx([*costs, cache.hit_rate, cache.p_held.min()])


def test_a_steep_tail_is_where_each_card_needs_a_die_of_its_own(show):
    shown = show(widgets.Growing)
    for button, stated in ("these counts", [19, 18.7]), ("a steep tail", [275, 190]):
        shown.button(button).click()
        found = [shown.value("one-die"), shown.value("timer-download")]
        assert found == pytest.approx(stated, rel=2e-3)  # test_dice.py works them out


def test_the_price_of_more_lookups(show):
    shown = show(widgets.Growing, {"part": "lookups"})
    for n, total in (1, 18.7), (2, 74.4), (3, 166.5), (5, 455.0), (10, 1728.8):  # another run's
        shown.slider("Look-ups").fill(str(n))
        assert shown.value("total") == pytest.approx(total, abs=0.05)
        lengths = shown.page.locator(".pir-layer").evaluate_all(
            "(all) => all.map((e) => e.getBBox().width)"
        )
        catalogue = float(shown.page.locator(".pir-bound").get_attribute("x1"))
        assert sum(lengths) / catalogue == pytest.approx(total / 988, rel=0.003)
    for n in 7, 8:
        shown.slider("Look-ups").fill(str(n))
        assert ("more than the whole catalogue" in shown.story) == (n == 8)


def test_the_overlap_names_the_cache_and_each_wish_that_is_not_held(show):
    shown, counts = show(widgets.Overlap, {"revealed": True}), set()
    assert "Leaks" not in shown.story
    scrub(shown, 100)
    for seed in range(12):
        change(shown, seed=seed)
        wishes = set(map(int, shown.page.locator(".pir-card-want text").all_text_contents()))
        caught, held = shown.values("caught"), shown.page.locator(".pir-card-hold").count()
        assert set(caught) <= wishes and shown.value("shared") == held + 2 - len(caught)
        counts.add(len(caught))
    assert {1, 2} <= counts


def test_the_hunt_is_won_only_by_clicking_both_wishes(show):
    told = show(widgets.Overlap, {"revealed": True})
    wishes = sorted(told.page.locator(".pir-card-want text").all_text_contents()[:2])
    shown, replies = show(widgets.Overlap, {"tried": [], "slid": 100}), Counter()
    named = shown.page.locator(".pir-card-want text")
    assert not shown.solved and named.count() == 0
    crossings = shown.button(re.compile("^Row"))
    lone = crossings.and_(shown.button(re.compile(": 1 card$")))
    for crossing in crossings.all():
        if not crossing.and_(lone).count():
            crossing.click()
            replies[shown.story.split()[0]] += 1
    assert not shown.solved and replies["That"] == 1 and set(replies) == {"That", "No."}
    lone.first.click()
    assert not shown.solved and named.count() == 1
    lone.last.click()
    assert shown.solved and sorted(named.all_text_contents()) == wishes


def test_hands_hide_the_overlap_at_a_price(show):
    shown, cache = show(widgets.Overlap), Cache.chosen(96, 24)
    assert shown.value("download") == pytest.approx(2 * Dice(cache).download)
    shown.button("Deal the cache into hands first").click()
    scrub(shown, 100)
    hands, shared = Hands(cache, [], 2), []
    assert shown.value("download") == pytest.approx(hands.total_download)
    for seed in range(20):
        change(shown, seed=seed)
        shared.append(shown.value("shared"))
    assert sum(shared) / 20 == pytest.approx(96 * hands.dice.problem.p_held[0] ** 2, abs=0.9)


@pytest.mark.parametrize(
    "name", ["Throws", "Growing", "Overlap", "FairHand", "Pigeonhole", "Pairs"]
)
def test_a_picture_fits_one_screen_of_a_phone(show, name):
    page = show(getattr(widgets, name), **PHONE).page
    assert page.locator(".pir").bounding_box()["height"] <= PHONE["viewport"]["height"]


@pytest.mark.parametrize(
    ("name", "traits"),
    [
        ("Server", {"setting": "dice"}),
        ("Throws", {"part": "backwards", "step": 3}),
        ("Throws", {"part": "backwards", "step": 4}),
        ("Throws", {"part": "thin"}),
        ("Throws", {"part": "pour", "mine": 2}),
        ("Overlap", {"step": 2}),
        ("SieveSteps", {"step": 3}),
        ("Layers", {"scheme": "bound"}),
    ],
)
def test_a_wide_page_is_accessible_too(show, axe, name, traits):
    assert axe(show(getattr(widgets, name), traits).page, ".pir") == []


@pytest.mark.parametrize("extra", [0, 25, 50])
def test_a_cache_larger_than_the_dice_assume_makes_the_fullest_box(show, extra):
    shown, rng = show(widgets.Throws, {"part": "wrong"}), np.random.default_rng(0)
    scrub(shown, extra)
    own = 1 + rng.binomial(999, (100 + extra) / 1000, 20_000)
    fullest = rng.multinomial(1000 - own, [1 / 9] * 9).max(axis=1)
    won = np.mean(own > fullest) + np.mean(own == fullest) / 2
    assert shown.value("won") == pytest.approx(won, abs=3.5 * (won * (1 - won) / 200) ** 0.5 + 0.01)
    assert shown.value("luck") == pytest.approx(np.maximum(own, fullest).mean() / 1000, abs=0.003)
    assert shown.value("own") + sum(shown.values("other")) == 1000
    assert ("Leaks" in shown.story) == (extra > 0)
