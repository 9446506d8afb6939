"""Chapter 8's pictures of a cache that is thinned, and of cards that are poured into boxes."""

from fractions import Fraction as F
from itertools import product

import pytest
from oracle import dice_law, die

from companion import widgets

TIMER = [F(4, 5), F(1, 2), F(2, 5), F(1, 3), F(1, 4), F(1, 6)]
LINE = "How often a card is kept"


def download(p_held):
    return float(sum(chance * len(boxes) for boxes, chance in dice_law(p_held).items()))


@pytest.mark.parametrize(("boxes", "faces"), list(product([4, 6, 7], [1, 4, 6, 7])))
def test_the_boxes_look_alike_only_when_every_card_is_cut_to_a_fair_share(show, boxes, faces):
    shown = show(widgets.Throws, {"part": "thin", "boxes": boxes, "level": 1 / faces})
    seen = [shown.values(f"box-{b}") for b in range(boxes)]
    assert seen[1] == pytest.approx([min(p, F(1, faces)) for p in TIMER])
    assert [sum(card) for card in zip(*seen, strict=True)] == pytest.approx([1] * 6)
    alike = all(box == pytest.approx(seen[1]) for box in seen)
    assert alike == ("All alike" in shown.story) == (boxes == faces >= 6)
    assert shown.solved == (boxes == faces == 6)


@pytest.mark.parametrize("way", ["keys", "mouse"])
def test_the_line_can_be_brought_to_exactly_a_sixth(show, way):
    shown = show(widgets.Throws, {"part": "thin"})
    shown.button("6").click()
    if way == "keys":
        while "too often" in shown.story:
            shown.slider(LINE).press("ArrowDown")
    else:
        star, *_, fish = (bar.bounding_box() for bar in shown.page.locator(".pir-vacant").all())
        shown.drag(LINE, dy=fish["y"] - star["y"] - 2)
    assert shown.solved


@pytest.mark.parametrize("p_held", [TIMER, [F(1), F(3, 10)], [F(1, 2)] * 3], ids=str)
def test_pouring_makes_each_cards_die_and_loses_nothing(show, p_held):
    shown = show(widgets.Throws, {"part": "pour", "p_held": list(map(float, p_held))})
    dice = [die(p) for p in p_held]
    count = max(map(len, dice))
    for poured in range(count + 1):
        shown.page.locator("[type=range]").fill(str(poured))
        for b in range(count):
            expected = [faces[b] for faces in dice if b < min(len(faces), poured)]
            assert shown.values(f"box-{b}") == pytest.approx(expected)
        left = sum(sum(faces[poured:]) for faces in dice)
        assert sum(shown.values("left")) == pytest.approx(left)
    assert shown.value("download") == pytest.approx(download(p_held))
    assert shown.value("level") == pytest.approx((count - 1) * (1 - (1 - 1 / count) ** len(dice)))


@pytest.mark.parametrize("box", range(6))
def test_a_cache_thinned_to_fit_a_box_brings_each_card_as_often_as_its_die(show, box):
    shown = show(widgets.Throws, {"part": "pour", "poured": 1})
    shown.button(f"Take box {box}").click()
    brought = [p * joins for p, joins in zip(TIMER, shown.values("joins"), strict=True)]
    assert brought == pytest.approx([[*die(p), *[0] * 6][box] for p in TIMER])
