"""Each chapter's experiment with no kernel: every control is moved by keyboard."""

import re
from fractions import Fraction as F

import pytest
from oracle import Oracle
from playwright.sync_api import expect


class Experiment:
    def __init__(self, page):
        self.box = page.locator(".pir-guided")
        self.frame = self.box.locator(".pir-frame")
        expect(self.frame).to_be_visible()

    def press(self, label, key):
        before = self.frame.inner_text()
        name = self.box.page.get_by_text(label, exact=True)
        control = self.box.locator(".widget-slider, .widget-dropdown").filter(has=name)
        control.locator(".noUi-handle, select").press(key)
        expect(self.frame).not_to_have_text(before, use_inner_text=True)

    def numbers(self):
        return [float(text) for text in self.frame.locator("output").all_inner_texts()]

    def says(self, text):
        expect(self.frame).to_contain_text(text)


def shown(values):
    return pytest.approx([float(value) for value in values], rel=6e-4)


def test_setup(visit):
    widget = Experiment(visit("notebooks/01_setup.html"))
    for label, key, skew, M in [("Skew", "ArrowRight", 2, 2), ("M", "ArrowLeft", 2, 1)]:
        widget.press(label, key)
        popularity = [F(1, i**skew) for i in range(1, 7)]
        oracle = Oracle(popularity, M)
        assert widget.numbers()[::2] == shown(x / sum(popularity) for x in popularity)
        assert widget.numbers()[1::2] == shown(oracle.demand.values())
    widget.says(f"{float(oracle.joint[1, frozenset({2})]):.2g}")


def test_example(visit):
    widget = Experiment(visit("notebooks/02_example.html"))
    oracle = Oracle([3, 1, 1, 1, 1, 1], 1)
    for label, key in [("λ₁", "ArrowLeft"), ("Query", "Home")]:
        widget.press(label, key)
        pairs = re.findall(r"\{(\d),(\d)\}", widget.frame.inner_text())
        partner = {int(a): int(b) for pair in pairs for a, b in (pair, pair[::-1])}
        weights = [oracle.joint[w, frozenset({partner[w]})] for w in range(1, 7)]
        assert widget.numbers()[1::2] == shown(x / sum(weights) for x in weights)
    widget.says("leaks 0.0")
    widget.press("Scheme", "ArrowDown")
    widget.says("leaks 0 bits")
    assert widget.numbers()[1::2] == widget.numbers()[::2] == shown(oracle.demand.values())


def test_converse(visit):
    widget = Experiment(visit("notebooks/03_converse.html"))
    widget.press("Step", "ArrowRight")
    widget.says("3 of 3 messages")
    widget.says("left in the answer: 0")
    widget.press("Query", "End")
    widget.says("3 of 7 messages")
    widget.says("left in the answer: 4")
    assert widget.frame.locator(".pir-decoded").all_inner_texts() == ["1", "4", "5", "decoded"]


def test_rcs(visit):
    widget = Experiment(visit("notebooks/04_rcs.html"))
    gammas = Oracle([8, 4, 2, 1, 1, 1], 1).gammas()
    for label, w, s in [("Demand", 3, 1), ("Side message", 3, 2), ("Draw", 3, 2)]:
        widget.press(label, "ArrowRight")
        widget.says(f"Γ = {float(gammas[w, frozenset({s})]):.4f}")
        widget.says("reads “moon”")
    widget.press("Side message", "ArrowRight")
    widget.says("already holds message 3")


def test_simulations(visit):
    widget = Experiment(visit("notebooks/05_simulations.html"))
    widget.press("M", "ArrowRight")
    widget.says(f"MDS {60 / 237:.1%}")
    widget.says(f"RCS reaches {60 / 62.12:.1%}")  # an independent run put RCS 2.12 above N
    widget.press("Distribution", "ArrowDown")
    widget.says("Gamma(0.62), M=3")
    widget.press("Parameter", "ArrowRight")
    widget.says("Gamma(1.24), M=3")
    expect(widget.frame.locator("svg")).to_be_visible()


def test_beyond(visit):
    widget = Experiment(visit("notebooks/06_beyond.html"))
    moves = [("Skew", "ArrowRight", 24, 1), ("K", "ArrowLeft", 6, 1), ("M", "ArrowRight", 6, 2)]
    for label, key, K, M in moves:
        widget.press(label, key)
        oracle = Oracle([F(1, i**3) for i in range(1, K + 1)], M)
        rcs, upper, best, bound = widget.numbers()
        assert [rcs, upper, bound] == shown([1 / oracle.rcs(), 1 / oracle.N, 1 / oracle.converse()])
        assert 1 / oracle.nested() - 1e-6 <= best <= bound
