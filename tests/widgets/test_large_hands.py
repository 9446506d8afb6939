"""The pictures of chapter 7 in Chromium, against the package and the oracle."""

import re

import pytest
from handling import close, named, numbers
from oracle import Oracle

from companion import PartitionAndCode, Problem, Query, Scheme, audit, widgets


def test_the_sieve_marks_drops_keeps_and_sends(show):
    shown, drops = show(widgets.SieveSteps), set()
    shown.button("Next: mark").click()
    for _ in range(8):
        marked = shown.value("marked")
        suspects = set(numbers(shown.page.locator("[data-name=marked]").inner_text()))
        assert shown.page.locator(".pir-marked").count() == marked
        shown.button("Next: even out").click()
        drops.add(dropped := int(shown.value("dropped")))
        readings = shown.page.get_by_label("The number of marks").locator(".pir-strong")
        assert numbers(" ".join(readings.all_text_contents())) == [marked, dropped]
        shown.button("Next: keep").click()
        dealt, kept = (set(numbers(named(shown, row))) for row in ("Dealt:", "Kept:"))
        assert len(dealt) == len(kept) == 4 - dropped and 5 not in dealt
        assert kept <= {1, 2, 4, 8} and dealt & suspects == kept & suspects
        assert marked <= dropped == shown.page.locator(".pir-dropped").count()
        shown.button("Next: send").click()
        assert shown.value("rows") == min(5, -(-9 // (5 - dropped)))
        boxes = [set(numbers(box)) for box in re.findall(r"\{.*?\}", named(shown, "The query:"))]
        assert all(box <= {1, 2, 4, 5, 8} for box in boxes if 5 in box)
        shown.button("Run it again").click()
    assert len(drops) > 2


@pytest.mark.parametrize(
    ("popularity", "M"), [([9, 8, 6, 5, 3, 3, 2, 1, 1], 4), ([10, 1, 1, 1, 1, 1], 2)]
)
def test_a_crowd_holds_unevenly_and_keeps_evenly(show, axe, popularity, M):
    shown = show(widgets.SieveSteps, {"popularity": popularity, "M": M, "step": 4})
    oracle, K, runs = Oracle(popularity, M), len(popularity), set()
    fair = float(M - sum(k * p for k, p in enumerate(oracle.p_dropped()))) / (K - 1)
    noise = 3.5 * (0.25 / 2000) ** 0.5
    for want in (5, 5, 2):
        shown.button("Run 2,000 users").press("Enter")
        shown.card(want).click()
        held = [
            float(sum(p for (w, side), p in oracle.given.items() if w == want and i in side))
            for i in range(1, K + 1)
            if i != want
        ]
        assert max(held) - min(held) > 2 * noise and shown.value("fair") == close(fair)
        assert shown.values("share-held") == pytest.approx(held, abs=noise)
        assert shown.values("share-kept") == pytest.approx([fair] * (K - 1), abs=noise)
        runs.add(tuple(shares := shown.values("share-held") + shown.values("share-kept")))
        bars = shown.page.locator("[data-name^=share] rect")
        heights = bars.evaluate_all("(all) => all.map((e) => e.getBBox().height)")
        assert heights == pytest.approx([x * heights[0] / shares[0] for x in shares], rel=1e-4)
    assert len(runs) == 3 and axe(shown.page, ".pir") == []
    shown.button("4. Send").click()
    assert not shown.values("share-held") and shown.value("rows")


FOUR = Problem([3, 1, 1, 1], 2, exact=True)

QUERIES = [Query.sums(4, [{1, 2, 3}, {4}]), Query.sums(4, [{1, 2}, {3, 4}])]


class SieveUpTo(Scheme):
    """The sieve's first steps, written out for four cards, and then Partition-and-Code."""

    def __init__(self, step):
        super().__init__(FOUR)
        self.step = step

    def kept(self, w, side, chance):
        if self.step >= 1 and 1 in side and chance.choose([2, 2]):  # λ₁ - λ₄ against the rest
            return {1} if self.step == 3 and chance.choose([2, 1]) else side - {1}
        if self.step >= 2 and w == 1 and chance.flip(Oracle([3, 1, 1, 1], 2).p_dropped()[1]):
            return chance.subset(side, 1)
        return side

    def draw(self, w, side, chance):
        kept = self.kept(w, side, chance)
        return PartitionAndCode(Problem([1] * 4, len(kept), exact=True)).query(w, kept, chance)


def test_the_piles_start_as_the_bars_and_end_level(show):
    shown, oracle = show(widgets.FairHand), Oracle([3, 1, 1, 1], 2)
    users = sorted(oracle.given, key=lambda user: (user[0], sorted(user[1])))
    assert shown.values("keep-2") == [15 * oracle.given[user] for user in users]
    shown.button("3. Keep").click()
    for kept, p in zip((2, 1), oracle.p_dropped(), strict=False):
        assert shown.values(f"keep-{kept}") == [15 * p / 3] * 12


def test_the_guess_at_each_step_is_the_audits(show):
    shown = show(widgets.FairHand)
    for step, tab in enumerate(["Start", "1. Mark", "2. Even out", "3. Keep"]):
        shown.button(tab).click()
        report = audit(SieveUpTo(step))
        guesses = [
            report.posterior(q).values() if q in report.p_query else [0] * 4 for q in QUERIES
        ]
        assert shown.values("belief") == pytest.approx([p for guess in guesses for p in guess])
        assert (
            report.private
            == (step == 3)
            == (shown.page.locator(".pir-verdict.pir-leak").count() == 0)
        )


def test_growing_the_cache(show):
    shown = show(widgets.Cache, {"M": 90})
    shown.slider("Cards held").press("ArrowRight")
    found = [shown.value(name) for name in ("rcs", "sieve", "bound")]
    assert found == pytest.approx([60.8942, 10.000196, 10], rel=1e-6)  # an independent run's
    assert shown.drag("Cards held", dx=300) == 494
