"""The picture of privacy in Chromium, against the oracle."""

import numpy as np
import pytest
from handling import parts
from oracle import Oracle, dice_law

from companion import widgets

STAR = [6, 1, 1, 1, 1, 1]
# Where the picked stripe lies in each row, as shares of the row.
DRAWN = """(stripe) => {
  const { x, width } = document.querySelector(".pir-stripes").getBBox();
  return [...document.querySelectorAll("[data-name=chance]")].map((label) => {
    const y = Number(label.getAttribute("y")) - 5;
    const inside = Array.from({ length: 2000 }, (_, n) => x + (n + 0.5) * width / 2000)
      .filter((px) => stripe.isPointInFill({ x: px, y }));
    return inside.length / 2000;
  });
}"""


def along(shown, presses):
    """Each query that the keyboard comes to, with its chance for each wish."""
    found = {}
    shown.slider("The query").press("Home")
    for _ in range(presses):
        boxes = frozenset(map(frozenset, parts(shown)))
        if boxes not in found:
            found[boxes] = shown.values("chance")
            drawn = shown.page.locator(".pir-picked-stripe").evaluate(DRAWN)
            assert drawn == pytest.approx(found[boxes], abs=1e-3)
        shown.slider("The query").press("ArrowRight")
    return found


@pytest.mark.parametrize(
    ("traits", "popularity", "ways"),
    [
        ({"part": "four", "case": "star"}, [6, 3, 2, 1], 1),
        ({"part": "four"}, [1] * 4, 1),
        ({"case": "star"}, STAR, 3),
        ({}, [1] * 6, 3),
    ],
)
def test_a_stripe_of_boxes_is_as_wide_as_the_chance_of_holding_the_partner(
    show, traits, popularity, ways
):
    shown, oracle = show(widgets.Stripes, traits), Oracle(popularity, 1)
    found = along(shown, 51)
    assert len(found) == ways * (oracle.K - 1)
    for boxes, chances in found.items():
        bars = {w: oracle.given[w, box - {w}] for box in boxes for w in box}
        assert chances == pytest.approx([float(bars[w] / ways) for w in sorted(bars)])
    assert ("Leaks" in shown.story) == (len({*popularity}) > 1)


def test_rcs_trims_each_stripe_to_the_lowest_bar_and_gives_mds_the_rest(show):
    shown, oracle = show(widgets.Stripes, {"case": "rcs"}), Oracle(STAR, 1)
    found, cut = along(shown, 51), float(min(oracle.given.values()))
    assert found.pop(frozenset()) == pytest.approx([1 - 5 * cut] * 6)
    assert [*found.values()] == [pytest.approx([cut / 3] * 6)] * 15
    assert "Private" in shown.story and shown.value("download") == pytest.approx(oracle.rcs())


def test_coins_that_were_made_for_another_profile_bend_the_stripes(show):
    shown, coins = show(widgets.Stripes, {"case": "wrong"}), Oracle(STAR, 1).gammas()
    real, found = Oracle([20, 1, 1, 1, 1, 1], 1).given, along(shown, 51)
    assert len(found) == 16 and "Leaks" in shown.story
    for boxes in filter(None, found):
        users = {w: (w, box - {w}) for box in boxes for w in box}
        sent = [float(real[users[w]] * coins[users[w]] / 3) for w in sorted(users)]
        assert found[boxes] == pytest.approx(sent)


def test_the_sieves_stripes_share_out_its_drops(show):
    shown, oracle = show(widgets.Stripes, {"case": "sieve"}), Oracle(STAR, 2)
    none, one, _ = oracle.p_dropped()
    found = along(shown, 51)
    for boxes, chances in found.items():
        assert chances == pytest.approx([float({2: none / 10, 3: one / 15}[len(boxes)])] * 6)
    assert len(found) == 25 and shown.value("download") == pytest.approx(oracle.sieve())


def test_the_dices_stripes_are_those_of_a_blind_throw(show):
    shown = show(widgets.Stripes, {"case": "dice"})
    law = {frozenset(map(frozenset, q)): p for q, p in dice_law(widgets.Throws().p_held).items()}
    found = along(shown, 51)
    assert len(found) > 40 and "Private" in shown.story
    for boxes, chances in found.items():
        assert chances == pytest.approx([float(law[boxes])] * 6, abs=1e-8)


def test_only_a_bulge_is_red(show):
    shown = show(widgets.Stripes, {"case": "star"})
    assert {1, 2} in parts(shown)  # as the page says
    assert shown.page.locator("text.pir-leak").all_text_contents() == ["11%"]
    shown.button("RCS").click()
    assert shown.page.locator("text.pir-leak").count() == 0


def test_the_still_has_the_same_stripes():
    given = Oracle([6, 3, 2, 1], 1).given
    widths = [
        bar.get_width() for bar in widgets.Stripes(part="four", case="star").still().axes[0].patches
    ]
    partners = [2, 1, 4, 3], [3, 4, 1, 2], [4, 3, 2, 1]
    expected = [[float(given[w, frozenset({s})]) for w, s in enumerate(row, 1)] for row in partners]
    assert np.reshape(widths, (3, 4)) == pytest.approx(np.array(expected))
