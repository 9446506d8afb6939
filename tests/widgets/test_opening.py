"""The title page's pictures in Chromium, against the brute-force oracle."""

from fractions import Fraction as F

import pytest
from handling import PHONE, close, decoded, numbers, parts
from oracle import Oracle
from playwright.sync_api import expect

from companion import widgets

HIT = [6, 1, 1, 1, 1, 1]


def test_the_trick_recovers_each_card_and_leaves_the_guess(show):
    shown = show(widgets.Opening, viewport={"width": 1136, "height": 900})
    assert parts(shown)[0] == {2, 4} and decoded(shown) == 2
    assert shown.page.locator(".pir").bounding_box()["height"] <= 540
    assert shown.page.get_by_role("slider").count() == shown.button("hold").count() == 0
    for w in (1, 3, 5, 6):
        shown.card(w).click()
        assert {4, w} in parts(shown) and (shown.value("rows"), decoded(shown)) == (3, w)
        assert shown.values("belief") == close([F(1, 6)] * 6) and "nothing" in shown.story


def test_the_place_of_a_box_does_not_show_that_it_is_yours(show):
    shown, places = show(widgets.Opening, {"held": [1]}), []
    for w in range(2, 7):
        shown.card(w).click()
        places.append(parts(shown).index({1, w}))
    assert places[0] == 1 and set(places) == {0, 1, 2}


def test_the_coin_credits_privacy_to_equal_chances_and_solves_from_every_mixture(show):
    shown = show(widgets.Opening, {"held": [1]}, viewport={"width": 1136, "height": 900})
    shown.button("Cure that with a coin").click()
    used = shown.page.get_by_role("img", name="Decoding leaves").locator(".pir-sum")
    seen = set()
    for _ in range(12):
        assert "equally often" in shown.story
        seen.add((shown.value("rows"), used.count()))
        shown.button("Toss again").click()
    assert seen == {(3, 1), (5, 5)}


def test_the_servers_button_leads_through_the_whole_story(show):
    shown = show(widgets.Opening, {"held": [1]}, viewport={"width": 1136, "height": 900})
    for verdict in "A leak", "equally often", "Caught", "have not moved":
        shown.page.locator(".pir-watcher").get_by_role("button").click()
        assert verdict in shown.story
        assert shown.page.get_by_text("×1.7").count() == (verdict == "A leak")


def test_asking_for_the_card_alone_is_caught(show):
    shown = show(widgets.Opening)
    shown.button("Just ask for it").click()
    shown.card(6).click()
    assert parts(shown) == [{6}] and decoded(shown) == 6 and "Caught" in shown.story
    assert shown.values("belief") == [0, 0, 0, 0, 0, 1]
    shown.button("Hide it in a pair").click()
    assert shown.values("belief") == close([F(1, 6)] * 6)


def test_the_star_gives_its_partner_away_whichever_of_them_is_wanted(show):
    shown = show(widgets.Opening, {"held": [1]})
    shown.button("Make the star popular").click()
    for want in 2, 1:
        shown.card(want).click()
        assert decoded(shown) == want
        assert shown.values("belief", "prior") == close(Oracle(HIT, 1).demand.values())
        assert shown.values("belief")[1] == close(F(1, 6)) and "from 10% to 17%" in shown.story
        assert ("false lead" in shown.story) == (want == 1)


def test_the_trick_leaks_on_a_profile_until_the_coin_is_on(show):
    tenfold = [10, 1, 1, 1, 1, 1]
    shown = show(widgets.Opening, {"popularity": [2] + [1] * 5})
    prior = Oracle(tenfold, 1).demand.values()
    shown.button("hold").click()
    shown.card(1).press("Enter")
    assert shown.drag("Popularity of card 1", dy=-200) == 10 and {1, 2} in parts(shown)
    assert shown.values("belief", "prior") == close(prior)
    assert shown.values("belief")[1] == close(F(1, 6)) and "heart goes from" in shown.story

    shown, rows = show(widgets.Opening, {"popularity": tenfold, "held": [1], "rcs": True}), set()
    for _ in range(4):
        assert shown.values("belief") == close(prior) and decoded(shown) == 2
        rows.add(shown.value("rows"))
        shown.button("Toss again").click()
    assert rows == {3, 5}


@pytest.mark.parametrize("hit", [1, 2, 10, 20])
def test_the_leak_and_its_crowd_follow_the_popularity(show, hit):
    oracle = Oracle([hit, 1, 1, 1, 1, 1], 1)
    leak, crowd = (show(widgets.Opening, {"part": part}) for part in ("leak", "crowd"))
    leak.button("Suspect card 5").click()
    for shown in leak, crowd:
        shown.slider("Star’s popularity").fill(str(hit))
    senders = [oracle.joint[w, frozenset({s})] for w, s in enumerate([5, 6, 4, 3, 1, 2], 1)]
    assert leak.values("belief") == close([p / sum(senders) for p in senders])
    assert leak.values("belief", "prior") == close(oracle.demand.values())
    assert ("No leak" in leak.story) == (hit == 1)
    assert crowd.values("row") == close([p for (w, _), p in oracle.given.items() if w == 2])
    assert crowd.page.locator("[data-name=row] > .pir-leak").count() == hit - 1


@pytest.mark.parametrize("hit", [1, 10, 20])
def test_every_row_of_the_town_splits_by_the_papers_law_of_the_wish(show, hit):
    shown = show(widgets.Opening, {"part": "crowd", "gathered": False, "hit": hit})
    joint, size = Oracle([hit, 1, 1, 1, 1, 1], 1).joint, 5 * (hit + 4)
    users = [(w, s) for s in (1, 3, 4, 5, 6, 2) for w in (2, 1, 3, 4, 5, 6) if w != s]
    assert shown.values("wish") == [6 * size * joint[w, frozenset({s})] for w, s in users]
    assert shown.page.locator("g:has(> path.pir-fill)").count() == 6 * size
    expect(shown.page.get_by_text(f"{size} people hold each card")).to_be_visible()
    shown.button("those who want the heart").click()
    assert f"{hit + 4} hold the star" in shown.story


def test_the_server_must_find_the_stars_partner_with_the_other_bars_covered(show):
    shown = show(widgets.Opening, {"part": "leak"})
    for count, w in enumerate([1, 2, 3, 4, 6]):
        assert len(shown.values("belief")) == count
        shown.button(f"Suspect card {w}").click()
        assert not shown.solved and shown.story.startswith("No.")
        assert ("no likelier" in shown.story) == (w == 1)
    shown.button("Suspect card 5").click()
    assert shown.solved and "lift the moon from 10% to 17%" in shown.story


def test_the_coin_cures_the_openings_leak_whichever_way_it_falls(show):
    shown, rows = show(widgets.Opening, {"held": [1]}), set()
    shown.button("Cure that with a coin").click()
    for _ in range(6):
        assert shown.values("belief") == close(Oracle(HIT, 1).demand.values())
        assert decoded(shown) == 2
        assert shown.value("bias") == close(Oracle(HIT, 1).gammas()[2, frozenset({1})])
        rows.add(shown.value("rows"))
        shown.button("Toss again").click()
    shown.button("Make the star popular").click()
    assert rows == {3, 5} and "A leak" in shown.story


def test_any_held_card_solves_the_mixtures(show):
    shown = show(widgets.Opening, {"part": "mixtures"})
    assert shown.values("amount") == [i**j % 13 for j in range(5) for i in range(1, 7)]
    for w in range(1, 7):
        shown.card(w).click()
        unknown = [i for i in range(1, 7) if i != w]
        for step in range(10):
            shown.slider("Solve").fill(str(step))
            solved = {i: found for i, found in enumerate(shown.values("solved"), 1) if found}
            assert all(i == found for i, found in solved.items())
            if step < 2:
                assert set(solved) == {w}
            else:  # an amount that happens to be 0 modulo 13 can free a card early
                assert set(solved) >= {w, *unknown[9 - step :]}
        assert shown.values("amount") == [i == own for own in unknown for i in range(1, 7)]


def test_only_the_papers_coin_levels_the_rows(show):
    shown = show(widgets.Opening, {"part": "coin"})
    for sent in (0, 4, 6, 10, 5):
        shown.slider("Send").fill(str(sent))
        assert ("Level" in shown.story) == (sent == 5)
        assert ("Too many" in shown.story) == (sent < 5)
    assert shown.value("coin") == close(Oracle(HIT, 1).gammas()[2, frozenset({1})])
    assert "5 times in 10" in shown.story
    assert shown.values("row") == close([F(5, 30)] * 5)
    people = [shown.page.locator(f"[data-name=row] > .pir-{hue}") for hue in ("partition", "mds")]
    assert [found.count() for found in people] == [25, 5]


@pytest.mark.parametrize(("sent", "words"), [(3, "above"), (5, "look at the star"), (8, "below")])
def test_the_server_watches_the_rows_being_levelled(show, sent, words):
    shown, oracle = show(widgets.Opening, {"part": "coin", "sent": sent}), Oracle(HIT, 1)
    partner = {1: 2, 2: 1, 3: 6, 6: 3, 4: 5, 5: 4}
    senders = [
        oracle.demand[w] * oracle.given[w, frozenset({s})] * (1 - F(sent, 10) * (s == 1))
        for w, s in sorted(partner.items())
    ]
    assert shown.values("belief") == close([p / sum(senders) for p in senders])
    assert words in shown.page.locator(".pir-watcher").inner_text()


@pytest.mark.parametrize(("part", "right"), [("coin", 5), ("cover", 25)])
def test_a_click_sends_a_person_to_mixtures_and_another_calls_one_back(show, part, right):
    shown = show(widgets.Opening, {"part": part, "sent": right - 1})
    going, coming = (shown.page.locator(f".pir-willing.pir-{hue}") for hue in ("partition", "mds"))
    for person, sent in (going.last, right), (coming.first, right - 1):
        person.click()
        assert shown.slider("Send").input_value() == str(sent) and shown.solved == (sent == right)


def test_only_the_papers_second_coin_ends_the_leak(show):
    shown, oracle = show(widgets.Opening, {"part": "cover", "sent": 0}), Oracle(HIT, 1)
    assert shown.values("belief") == close([0] + [F(1, 5)] * 5)
    crowds = [shown.page.get_by_label(f"who want card {w}") for w in range(1, 7)]
    people = [crowd.locator("path.pir-fill").count() for crowd in crowds]
    assert people == [300 * p for p in oracle.demand.values()]
    none, fifth = (shown.page.get_by_text(p, exact=True).first for p in ("0%", "20%"))
    assert none.bounding_box()["y"] > fifth.bounding_box()["y"], "0% is on the tallest outline."
    for sent in (0, 5, 24, 26, 60, 25):
        shown.slider("Send").fill(str(sent))
        level = shown.values("belief") == close(oracle.demand.values())
        assert level == (sent == 25) == ("No leak" in shown.story)
        assert ("away from" in shown.story) == (sent in (0, 24))
        assert ("too few" in shown.story) == (sent == 5)
    assert shown.values("fallback") == close([1 - oracle.gammas()[1, frozenset({2})]] * 6)
    assert shown.value("download") == close(oracle.rcs()) and "3.33" in shown.story
    assert crowds[0].locator(".pir-mds:has(path)").count() == 25


@pytest.mark.parametrize("hit", [2, 10, 20])
def test_cover_can_be_found_where_it_is_no_whole_number_of_people(show, hit):
    oracle = Oracle([hit, 1, 1, 1, 1, 1], 1)
    sent = round(25 * hit * (1 - oracle.gammas()[1, frozenset({2})]))
    shown = show(widgets.Opening, {"part": "cover", "hit": hit, "sent": sent})
    assert shown.solved and shown.values("belief") == close(oracle.demand.values())


def test_noise_in_the_held_card_hides_the_wish_until_it_is_subtracted(show):
    shown, sums = show(widgets.Opening, {"part": "noise"}), {}
    for noise in 0, 50, 100:
        shown.slider("Noise").fill(str(noise))
        assert shown.page.get_by_label("is the picture of card 2").count() == 1
        sums[noise] = numbers(shown.page.locator("[data-pixels]").get_attribute("data-pixels"))
    star, heart = ([c == "#" for c in row] for row in (".....#.....", "..##...##.."))
    assert sums[0][:11] == [a != b for a, b in zip(star, heart, strict=True)]
    changed = [sum(a != b for a, b in zip(sums[0], sums[n], strict=True)) for n in (50, 100)]
    assert changed == pytest.approx([121 / 4, 121 / 2], abs=15)  # three standard deviations


def test_the_tabs_of_the_opening_draw_a_chance_at_one_scale(show):
    shown, scales = (
        show(widgets.Opening, {"held": [1]}, viewport={"width": 1136, "height": 900}),
        [],
    )
    for tab in "Hide it in a pair", "Make the star popular":
        shown.button(tab).click()
        bar = shown.page.locator("[data-name=belief] .pir-posterior").first
        scales.append(float(bar.get_attribute("height")) / shown.values("belief")[0])
    assert scales[0] == close(scales[1])


def test_a_finger_drags_a_bar_without_scrolling_the_page(show):
    shown = show(widgets.Opening, {"popularity": [2] + [1] * 5}, **PHONE)
    shown.card(1).tap()
    box = shown.slider("Popularity of card 3").locator(".pir-knob").bounding_box()
    touch = shown.page.context.new_cdp_session(shown.page)
    for kind, dy in [("touchStart", 0), ("touchMove", -20), ("touchMove", -90), ("touchEnd", None)]:
        points = [] if dy is None else [{"x": box["x"] + 10, "y": box["y"] + 4 + dy}]
        touch.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})
    expect(shown.slider("Popularity of card 3")).to_have_attribute("aria-valuetext", "10")
    assert shown.page.evaluate("scrollY") == 0
    assert {1, 4} in parts(shown)


@pytest.mark.parametrize("motion", ["reduce", "no-preference"])
def test_cards_move_unless_the_reader_asks_for_less_motion(show, motion):
    shown = show(widgets.Opening, {"asked": False}, reduced_motion=motion)
    moving = shown.button("Ask the server").evaluate(
        "(b) => (b.click(), document.getAnimations().length)"
    )
    assert (moving > 0) == (motion == "no-preference")


def test_the_coins_axis_stands_still_so_the_stars_bar_is_seen_to_rise(show):
    shown, heights = show(widgets.Opening, {"part": "coin", "sent": 0}), []
    star = shown.page.locator("[data-name=belief]").first
    for sent in 0, 5, 10:
        shown.slider("Send").fill(str(sent))
        bars = [star.locator(kind) for kind in (".pir-prior", ".pir-posterior")]
        heights.append([bar.evaluate("(e) => e.getBBox().height") for bar in bars])
    before, after = zip(*heights, strict=True)
    assert len(set(before)) == 1 and after[0] < after[1] < after[2]


def test_six_users_send_the_same_boxes_and_each_decodes_their_own_wish(show):
    shown = show(widgets.Opening, {"held": [1], "other": 0})
    boxes = parts(shown)
    for want in 3, 6, 1, 4, 5, 2:
        shown.card(want).click()
        (held,) = next(box for box in boxes if want in box) - {want}
        assert shown.card(held).get_attribute("aria-label").endswith("hold")
        assert parts(shown) == boxes and decoded(shown) == want
        assert shown.values("belief") == close([F(1, 6)] * 6)
        assert shown.page.get_by_text("Someone else").count() == (want != 2)
    shown.button("Just ask for it").click()
    shown.card(5).click()
    assert parts(shown) == [{5}]


@pytest.mark.parametrize("hit", [1, 10, 20])
def test_the_heaps_of_suspects_stand_as_their_chances_do(show, hit):
    joint = Oracle([hit, 1, 1, 1, 1, 1], 1).joint
    chances = [joint[w, frozenset({s})] for w, s in enumerate([2, 1, 6, 5, 4, 3], 1)]
    shown = show(widgets.Opening, {"part": "count", "hit": hit})
    assert shown.values("suspects") == [5 * p / chances[-1] for p in chances]
    assert shown.page.locator("[data-name=suspects] .pir-fill").count() == shown.value("total")
