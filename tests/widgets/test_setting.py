"""The pictures of chapters 1 to 3 in Chromium, against the paper and the oracle."""

from fractions import Fraction as F

import pytest
from handling import PHONE, close, decoded, parts
from oracle import Oracle
from playwright.sync_api import expect

from companion import Query, widgets
from companion.study import converse

FOUR = Oracle([6, 3, 2, 1], 1)
EXAMPLE = Oracle([2, 1, 1, 1, 1, 1], 1)


def test_each_mixture_shows_its_own_amounts(show):
    shown = show(widgets.Playground, {"popularity": [1] * 6, "view": "query", "scheme": "mds"})
    bars = shown.page.locator(".pir-amount")
    heights = bars.evaluate_all("(all) => all.map((bar) => bar.getBBox().height)")
    assert heights == close([heights[0] * (i**j % 13) for j in range(5) for i in range(1, 7)])


def test_holding_cards_renormalises_the_demand(show):
    shown = show(widgets.Demand, {"popularity": [4, 3, 2, 1]})
    shown.card(3).click()
    assert shown.values("given") == close([0, F(3, 4), 0, F(1, 4)])
    assert shown.values("given", "prior") == close([0, F(3, 6), F(2, 6), F(1, 6)])
    shown.slider("Popularity of card 4").press("ArrowUp")
    assert shown.values("given") == close([0, F(3, 5), 0, F(2, 5)])
    assert "cards 1 and 3 in hand, you want card 2 with chance 3 in 5" in shown.story


def test_the_mosaics_areas_are_the_users_chances(show):
    shown = show(widgets.Demand, {"part": "mosaic"})
    tiles = shown.page.locator("[data-name=tile] rect")
    areas = tiles.evaluate_all("(all) => all.map((e) => e.getBBox().width * e.getBBox().height)")
    chances = [float(p) for p in FOUR.joint.values()]
    assert [area / sum(areas) for area in areas] == pytest.approx(chances, rel=1e-5)
    assert shown.values("tile") == close(chances)
    for w, s in (1, 2), (2, 1), (3, 1), (4, 3):
        shown.page.get_by_label(f"Wants {w}, holds {s}").click()
        assert shown.value("prior") == close(FOUR.demand[w])
        assert shown.value("share") == close(FOUR.lam[w] / 12)


@pytest.mark.parametrize("want", [1, 2, 4])
def test_a_wishs_tiles_slide_out_as_its_bars(show, want):
    shown = show(widgets.Demand, {"part": "bars", "want": want})
    assert shown.values("bar") == close([p for (w, _), p in FOUR.given.items() if w == want])
    shown.slider("Slide the tiles out").fill("0")
    bar, hole = (shown.page.locator(kind).last.bounding_box() for kind in (".pir-lit", ".pir-gone"))
    assert bar == pytest.approx(hole, abs=0.1)


def test_the_subtraction_leaves_card_1_whatever_the_numbers(show):
    shown = show(widgets.Demand, {"part": "sums"})
    for clicks in range(1, 8):
        shown.card(1).click()
        assert shown.values("sum") == [(8 + clicks) % 7, 4]
        assert shown.value("decoded") == (3 + clicks) % 7


def test_two_boxes_move_the_guess_and_all_four_cards_do_not(show):
    shown = show(widgets.Demand, {"part": "guess"})
    shown.button("{1,3} {2,4}").click()
    senders = [FOUR.joint[w, frozenset({s})] for w, s in [(1, 3), (2, 4), (3, 1), (4, 2)]]
    assert shown.values("belief") == close([p / sum(senders) for p in senders])
    shown.button("all four").click()
    assert shown.values("belief") == close(FOUR.demand.values()) and "Private" in shown.story


def test_the_downloads_follow_the_popularities(show):
    traits = {"part": "downloads", "popularity": [4, 3, 2, 1, 1, 1], "held": [1, 2]}
    shown = show(widgets.Demand, traits)
    shown.slider("Popularity of card 4").press("ArrowUp")
    costs = [shown.value(name) for name in ("everything", "mds", "rcs")]
    assert costs == close([6, 4, Oracle([4, 3, 2, 2, 1, 1], 2).rcs()])


def test_the_papers_coin_can_be_found_by_hand(show):
    shown = show(widgets.Coin)
    assert shown.values("belief")[:2] == close([F(5, 18), F(1, 6)])
    for name, presses, found in [("Holds card 1", 17, "5/6"), ("Wants card 1", 4, "25/26")]:
        assert "Leaks" in shown.story
        for _ in range(presses):
            shown.slider(name).press("ArrowLeft")
        expect(shown.slider(name)).to_have_attribute("aria-valuetext", found)
    assert "as cheap as" in shown.story and shown.value("download") == close(F(40, 13))
    assert shown.drag("Everyone else", dx=-60) < 0.9 and "Leaks" in shown.story
    shown.button("Show the answer").click()
    assert shown.values("belief") == close([F(5, 18)] + [F(13, 90)] * 5)


def test_the_coins_last_leak_is_magnified(show):
    shown = show(widgets.Coin, {"biases": [1, 5 / 6, 1]})
    pairs = zip(shown.values("belief"), shown.values("belief", "prior"), strict=True)
    assert shown.values("change") == close([100 * (after - before) for after, before in pairs])
    assert shown.page.locator("[data-name=change]").first.bounding_box()["height"] > 15


def test_a_held_card_unlocks_its_partner_or_every_mixed_card(show):
    shown = show(widgets.Coin, {"part": "ways"})
    shown.card(5).click()
    assert "solve for card 3." in shown.story
    shown.button("mixtures").click()
    assert shown.values("weight") == [i**j % 7 for j in range(5) for i in range(1, 7)]
    assert "cards 1, 2, 3, 4 and 6" in shown.story


def test_sending_ones_own_box_first_leaves_two_suspects(show):
    shown = show(widgets.Coin, {"part": "order"})
    assert shown.values("belief") == close([F(1, 6)] * 6)
    shown.button("own box first").click()
    assert shown.values("belief") == close([F(1, 2)] * 2 + [0] * 4)


def test_the_six_suspects_follow_bayes_rule(show):
    shown = show(widgets.Coin, {"part": "suspects"})
    users = [(1, 2), (2, 1), (3, 5), (5, 3), (4, 6), (6, 4)]
    for favourite in 1, 2, 6:
        shown.slider("Popularity of card 1").fill(str(10 * favourite))
        oracle = Oracle([favourite, 1, 1, 1, 1, 1], 1)
        chances = [oracle.joint[w, frozenset({s})] for w, s in users]
        assert shown.values("belief") == close([p / sum(chances) for p in chances])
        assert shown.values("belief", "prior") == close([oracle.demand[w] for w, _ in users])


def test_the_level_cut_gives_the_papers_coins(show):
    shown = show(widgets.Coin, {"part": "level"})
    assert shown.values("coin", "height") == close([F(1, 5), F(3, 13), F(5, 26)])
    assert shown.values("coin") == close([F(25, 26), F(5, 6), 1])
    for key, verdict in [("Right", "Leaks"), ("Left", "cut level"), ("Left", "wasteful")]:
        shown.slider("The cut").press(f"Arrow{key}")
        assert verdict in shown.story


def test_every_wish_falls_back_equally_often(show):
    shown, coins = show(widgets.Coin, {"part": "fallback"}), EXAMPLE.gammas()
    lost = [
        sum(p * (1 - coins[user]) for user, p in EXAMPLE.given.items() if user[0] == w)
        for w in range(1, 7)
    ]
    assert shown.values("fallback") == close(lost) and lost == [F(1, 26)] * 6


def test_the_readers_own_sums_rule_cards_out_until_there_are_enough(show):
    shown = show(widgets.Converse, {"K": 6})
    assert "rules out cards 5 and 6" in shown.story
    for name, out in [("Card 5 in sum 2", 4), ("Card 3 in sum 2", 2), ("Add a sum", 2)]:
        shown.button(name).click()
        assert shown.value("ruled") == out
    assert "rules out cards 3 and 6" in shown.story
    for w in (3, 6):
        shown.button(f"Card {w} in sum 3").press("Enter")
    assert "No card is ruled out" in shown.story
    shown.button("Take a sum away").click()
    assert shown.value("ruled") == 2


def test_sums_that_nobody_can_decode_are_useless_and_not_a_leak(show):
    shown = show(widgets.Converse, {"K": 8, "sums": [[1, 2, 7], [3, 4, 7], [5, 6, 8]]})
    assert shown.value("ruled") == 8
    assert "Nobody can decode" in shown.story and "Leaks" not in shown.story


def test_the_proof_gets_stuck_on_the_readers_own_sums(show):
    shown = show(widgets.Converse, {"K": 6, "part": "stuck"})
    assert shown.value("covered") == 4 and "Stuck after 2 users" in shown.story
    shown.button("Card 5 in sum 2").click()
    assert shown.value("covered") == 2 and "Stuck after 1 user" in shown.story


@pytest.mark.parametrize(
    ("scheme", "ranks"), [("boxes", [3, 2, 2, 2, 1, 0]), ("mixtures", [5, 4, 3, 2, 1, 0])]
)
def test_known_cards_lower_the_rank(show, scheme, ranks):
    shown = show(widgets.Converse, {"part": "rank"})
    shown.button(scheme).click()
    for w, rank in enumerate(ranks, 1):
        shown.card(w).click()
        assert shown.value("rank") == rank


@pytest.mark.parametrize(("K", "M"), [(6, 1), (7, 2)])
def test_every_card_is_unlocked_by_its_box(show, K, M):
    shown = show(widgets.Converse, {"part": "unlock", "K": K, "M": M})
    before = parts(shown)
    shown.button("Other boxes").click()
    assert len(before) == 3 and parts(shown) != before
    for w in range(1, K + 1):
        shown.card(w).click()
        assert decoded(shown) == w


@pytest.mark.parametrize(("K", "M"), [(8, 1), (7, 2)])
def test_what_is_left_of_the_mixtures_is_their_entropy_given_the_pinned_cards(show, K, M):
    shown = show(widgets.Converse, {"K": K, "M": M, "part": "users", "scheme": "mds"})
    for w in range(1, K + 1):
        shown.card(w).click()
        pinned = shown.page.locator("[role=button] :is(.pir-card-want, .pir-card-hold) > text")
        known = set(map(int, pinned.all_text_contents()))
        assert shown.value("left") == converse.entropy(Query.mds(K, M), known)
    assert shown.value("left") == 0


@pytest.mark.parametrize(
    ("sums", "left"), [([[1, 2], [1, 2]], 0), ([[1, 2], []], 0), ([[1, 2], [3, 4, 5]], 1)]
)
def test_a_sum_that_tells_nothing_new_is_not_left_in_the_answer(show, sums, left):
    assert show(widgets.Converse, {"K": 6, "part": "stuck", "sums": sums}).value("left") == left


@pytest.mark.parametrize("scheme", ["boxes", "mixtures"])
@pytest.mark.parametrize(("K", "M", "steps"), [(8, 1, 4), (7, 2, 3), (9, 5, 2)])
def test_the_converse_takes_the_same_steps_in_any_order(show, scheme, K, M, steps):
    shown = show(widgets.Converse, {"K": K, "M": M, "part": "users"})
    for order in (range(1, K + 1), range(K, 0, -1)):
        shown.button(scheme).click()
        for w in order:
            shown.card(w).click()
        assert shown.value("steps") == steps and "Every card is pinned" in shown.story


@pytest.mark.parametrize("options", [{}, PHONE], ids=["desk", "phone"])
@pytest.mark.parametrize(
    ("kind", "traits", "buttons"),
    [
        (widgets.Coin, {}, ["Hint", "Show the answer"]),
        (widgets.Converse, {}, ["Add a sum"]),
        (widgets.Converse, {"part": "users"}, ["mixtures", "Card 1"]),
    ],
)
def test_a_picture_keeps_its_height(show, kind, traits, buttons, options):
    shown = show(kind, traits, **options)
    height = shown.page.locator(".pir").bounding_box()["height"]
    for name in buttons:
        shown.button(name).click()
        assert shown.page.locator(".pir").bounding_box()["height"] == height


def test_a_fallen_bars_number_does_not_stand_on_its_outline(show):
    bar = show(widgets.Demand, {"part": "guess"}).page.locator("[data-name=belief]").nth(3)
    outline, solid, words = (
        bar.locator(part).bounding_box() for part in (".pir-prior", ".pir-posterior", "text")
    )
    assert outline["y"] + 4 < solid["y"] < words["y"] + words["height"] / 2
