"""The pictures of chapter 7."""

import math
from typing import ClassVar

from matplotlib.figure import Figure
from traitlets import observe

from companion import plots
from companion.limits import MAX_CARDS, MAX_DRAWN_COUNTS
from companion.model.problem import Problem
from companion.schemes.sieve import Sieve
from companion.simulation import against_cache, spread, wikipedia
from companion.widgets.picture import Picture
from companion.widgets.pictures.common import CARDS, FALLING, YES_OR_NO, OneProblem, User
from companion.widgets.traits import (
    Drawn,
    profile,
    whole,
)


class Cache(Picture):
    """Chapter 7: the download at one M, on a `curve` that follows the `popularity`."""

    module = "cache"
    caption = "As the cache grows, RCS leaves the bound and the sieve stays on it."
    parts: ClassVar = {"price": "The download hardly rises until most of the hand is dropped."}
    popularity = Drawn(FALLING, profile(MAX_DRAWN_COUNTS))
    M = Drawn(100, whole(1))
    dropped = Drawn(1, whole(0))
    curve = Drawn[object]([])

    def __init__(self, **traits: object) -> None:
        super().__init__(**{"popularity": wikipedia(), **traits})
        self._trace()

    @observe("popularity")
    def _trace(self, _: object = None) -> None:
        self._points = against_cache(self.popularity, spread(len(self.popularity) // 2, 25))
        names = {"mds": "MDS", "rcs": "RCS", "sieve": "sieve", "bound": "converse"}
        self.curve = [
            {"M": point.M} | {key: float(point.downloads[name][0]) for key, name in names.items()}
            for point in self._points
        ]

    def still(self) -> Figure:
        if self.part == "price":
            K = len(self.popularity)
            M = min(self.M, K // 2)
            costs = {k: min(K - M, math.ceil(K / (M + 1 - k))) for k in range(M + 1)}
            series = {"sieve": costs, "RCS": dict.fromkeys([0, M], K - M)}
            return plots.lines(series, "Cards dropped", "Download, in cards")
        names = {"MDS": "MDS", "RCS": "RCS", "sieve": "sieve", "bound": "converse"}
        series = {n: {p.M: p.downloads[key][0] for p in self._points} for n, key in names.items()}
        return plots.lines(series, "Cards held, M", "Download, in cards", log=True)


class FairHand(Picture):
    """Chapter 7: the sieve on the profile 3, 1, 1, 1 with M=2.

    A `step` of 0, 1 or 2 leaves out the marks, the evening out or the deal, and 3 leaves out none.
    In the part "whole", it is the number of steps that have been taken. In "excess", card 1 has the
    popularity `hit`.
    """

    module = "fairhand"
    caption = "After the whole sieve, the server's guess is what it was before the query."
    parts: ClassVar = {
        "layers": "The hands of 15 users who want card 2: a level layer, and one with card 1.",
        "mark": "A user who wants card 2 marks card 1 as often as it was planted in that hand.",
        "even": "Of 15 users with each wish, as many lose a card as the most marked wish needs.",
        "keep": "The card that each of six marked users keeps. The imagined deal makes it fair.",
        "whole": "What 15 users who want card 2 keep. The hands of each size are equally common.",
        "excess": "The spinner for cards 1 and 3. Its slices are in the ratio of their layers.",
    }
    step = Drawn(3, whole(0, 3))
    apart = Drawn(0, whole(0, 100))  # how far the planted layer has moved, in percent
    pile = Drawn(0, whole(0, 2))
    seed = Drawn(5, whole(0))
    evened = Drawn(2, whole(0, 15))  # the users of each wish who are past the line
    dealing = Drawn(True, YES_OR_NO)
    hit = Drawn(3, whole(1, 5))

    def still(self) -> Figure:
        if self.part == "excess":
            return plots.bars({"sieve": {"stop": 2, "mark": self.hit - 1}}, "Slice", "Weight")
        problem = Problem([3, 1, 1, 1], 2)
        piles = {f"1 and {i}": 15 * problem.p_side(2, {1, i}) for i in (3, 4)}
        level = piles["3 and 4"] = 15 * problem.p_side(2, {3, 4})
        planted = {hand: users - level for hand, users in piles.items()}
        marked = sum(planted.values())
        if self.part == "layers":
            series = {"nothing planted": dict.fromkeys(piles, level), "sieve": planted}
            return plots.bars(series, "Hand", "Users")
        if self.part == "mark":
            chances = {hand: planted[hand] / piles[hand] for hand in piles}
            return plots.bars({"sieve": chances}, "Hand", "Chance of a mark")
        if self.part == "even":
            marks = {w: marked * (w != 1) for w in range(1, 5)}
            rows = {"marked": marks, "sieve": dict.fromkeys(marks, marked)}
            return plots.bars(rows, "Wish", "Users who lose a card")
        if self.part == "keep":
            naive = {1: 0, 3: planted["1 and 3"], 4: planted["1 and 4"]}
            rules = {"always drop card 1": naive, "sieve": dict.fromkeys(naive, marked / 3)}
            return plots.bars(rules, "Card kept", "Users")
        if self.part == "whole":
            kept = dict.fromkeys(piles, level) | dict.fromkeys("134", marked / 3)
            return plots.bars({"sieve": kept}, "Cards kept", "Users")
        prior = {w: problem.p_demand(w) for w in range(1, 5)}
        return plots.bars({"prior": prior, "sieve": prior}, "Card", "Chance that it is wanted")


class SieveSteps(OneProblem, User):
    """Chapter 7: one query of the sieve. The rows after `step`, which runs to 4, are faint."""

    module = "sieve"
    caption = "How many of the held cards the sieve drops. The law is the same for every wish."
    parts: ClassVar = {
        "crowd": "Popular cards are held more often, but every card is kept equally often.",
        "spinner": "The weights of the first spin: one for each held card, and one for stopping.",
    }
    popularity = Drawn([9.0, 8.0, 6.0, 5.0, 3.0, 3.0, 2.0, 1.0, 1.0], profile(MAX_CARDS))
    M = Drawn(4, whole(1))
    want = Drawn(5, whole(1, MAX_CARDS))
    held = Drawn([1, 2, 4, 8], CARDS)
    step = Drawn(4, whole(0, 4))
    seed = Drawn(1, whole(0))
    spin = Drawn(0, whole(0))

    def still(self) -> Figure:
        problem, lam = self.problem, dict(enumerate(self.popularity, 1))
        dropped = dict(enumerate(Sieve(problem).p_dropped))
        want = min(self.want, problem.K)
        others = [i for i in lam if i != want]
        if self.part == "crowd":
            hands = {side: problem.p_side(w, side) for w, side in problem.pairs() if w == want}
            held = {i: sum(p for side, p in hands.items() if i in side) for i in others}
            kept = sum(p * (self.M - k) for k, p in dropped.items()) / len(others)
            series = {"held": held, "sieve": dict.fromkeys(others, kept)}
            return plots.bars(series, "Card", "Share of users")
        if self.part == "spinner":
            given = [i for i in self.held if i in others][-self.M :]
            hand = [*given, *(i for i in others if i not in given)][: self.M]
            weights = {f"card {i}": lam[i] - min(lam.values()) for i in hand}
            weights["stop"] = sum(x for i, x in lam.items() if i not in hand)
            return plots.bars({"sieve": weights}, "Slice", "Weight")
        return plots.bars({"sieve": dropped}, "Cards dropped", "Probability")
