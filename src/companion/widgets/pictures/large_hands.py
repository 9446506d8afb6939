"""The pictures of chapter 7."""

import math
from typing import ClassVar

from matplotlib.figure import Figure
from traitlets import observe

from companion import plots
from companion.checks import quote
from companion.limits import MAX_CARDS, MAX_DRAWN_COUNTS
from companion.model import cache
from companion.model.problem import Problem
from companion.schemes.dice import Dice
from companion.schemes.sieve import Sieve
from companion.simulation import against_cache, spread, wikipedia
from companion.widgets.picture import Picture
from companion.widgets.pictures.common import CARDS, FALLING, OneProblem, User
from companion.widgets.traits import Drawn, one_of, profile, several, whole


class Cache(Picture):
    """Chapter 7: the download at one M, on a `curve` that follows the `popularity`."""

    module = "cache"
    caption = "As the cache grows, RCS leaves the bound and the sieve stays on it."
    parts: ClassVar = {
        "bars": "With a small hand, RCS downloads little more than the boxes, which leak.",
        "schemes": "The book's four schemes, each for a user who holds as many cards.",
        "price": "The download hardly rises until most of the hand is dropped.",
        "board": "Even from a large hand, the sieve seldom drops more than a card or two.",
    }
    popularity = Drawn(FALLING, profile(MAX_DRAWN_COUNTS))
    M = Drawn(100, whole(1))
    dropped = Drawn(1, whole(0))
    seed = Drawn(0, whole(0))
    curve = Drawn[object]([])

    def __init__(self, **traits: object) -> None:
        super().__init__(**{"popularity": wikipedia(), **traits})
        self._trace()

    @observe("popularity", "part")
    def _trace(self, _: object = None) -> None:
        sizes = spread(len(self.popularity) // 2, 25)
        self._points = [] if self.part else against_cache(self.popularity, sizes)
        names = {"mds": "MDS", "rcs": "RCS", "sieve": "sieve", "bound": "converse"}
        self.curve = [
            {"M": point.M} | {key: float(point.downloads[name][0]) for key, name in names.items()}
            for point in self._points
        ]

    def still(self) -> Figure:
        K = len(self.popularity)
        M = min(self.M, K // 2)
        if self.part in ("bars", "schemes"):
            (point,) = against_cache(self.popularity, [M])
            D = {key: row[0] for key, row in point.downloads.items()}
            if self.part == "bars":
                shown = {"MDS": D["MDS"], "RCS": D["RCS"], "Bound": D["converse"], "Boxes": D["N"]}
            else:
                dice = Dice(cache.Cache.timer(self.popularity, M)).download
                shown = {"Boxes": D["N"], "RCS": D["RCS"], "Sieve": D["sieve"], "Dice": dice}
            return plots.bars({"download": shown}, f"With {M} cards held", "Download, in cards")
        if self.part == "board":
            dropped = dict(enumerate(Sieve(Problem(self.popularity, M)).p_dropped[:5]))
            return plots.bars({"sieve": dropped}, "Cards dropped", "Probability")
        if self.part == "price":
            costs = {k: min(K - M, math.ceil(K / (M + 1 - k))) for k in range(M + 1)}
            series = {"sieve": costs, "RCS": dict.fromkeys([0, M], K - M)}
            return plots.lines(series, "Cards dropped", "Download, in cards")
        names = {"MDS": "MDS", "RCS": "RCS", "sieve": "sieve", "bound": "converse"}
        series = {n: {p.M: p.downloads[key][0] for p in self._points} for n, key in names.items()}
        return plots.lines(series, "Cards held, M", "Download, in cards", log=True)


class FairHand(Picture):
    """Chapter 7: the sieve for one popular card and M=2, among six cards or, in a part, four.

    A `step` of 0, 1 or 2 leaves out the marks, the evening out or the keeping, and 3 nothing.
    """

    module = "fairhand"
    caption = "After the whole sieve, the server's guess is what it was before the query."
    parts: ClassVar = {
        "drop": "What 15 users who want card 2 hold, and what they keep.",
        "alone": "Half of those who hold card 1 mark it, and one in three of them keeps it.",
        "cover": "What 15 users who want card 1 hold, and what they keep as cover for the others.",
    }
    step = Drawn(3, whole(0, 3))
    drops = Drawn[list[int]]([], several(whole(0, 5), 0, 15))  # the reader's moves in a puzzle
    stars = Drawn[int | None](None, one_of(None, 0, 1, 2, 3))  # kept by three marked users

    def still(self) -> Figure:
        if not self.part:
            prior = {w: Problem([5, 1, 1, 1, 1, 1], 2).p_demand(w) for w in range(1, 7)}
            return plots.bars({"prior": prior, "sieve": prior}, "Card", "Chance that it is wanted")
        problem, want = Problem([3, 1, 1, 1], 2), 1 if self.part == "cover" else 2
        held = {_named(side): 15 * p for side, p in _hands(problem, want).items()}
        both, one, _ = (15 * p / 3 for p in Sieve(problem).p_dropped)
        kept = dict.fromkeys(held, both) | {str(i): one for i in range(1, 5) if i != want}
        return plots.bars({"held": dict.fromkeys(kept, 0) | held, "sieve": kept}, "Cards", "Users")


def _hands(problem: Problem, want: int) -> dict[frozenset[int], float]:
    return {side: float(problem.p_side(w, side)) for w, side in problem.pairs() if w == want}


def _named(cards: frozenset[int]) -> str:
    return " and ".join(map(str, sorted(cards)))


def _height(value: object, name: str) -> float | None:
    if value is not None and not (isinstance(value, int | float) and 0 <= value < math.inf):
        raise ValueError(f"{name} must be None or a number from 0 up, got {quote(value)}.")
    return value


_JUMBLED = [
    *(1, 2, 4, 6, 7, 9, 0, 5, 8, 3),
    *(0, 2, 3, 5, 6, 8, 4, 9, 1, 7),
    *(1, 3, 4, 6, 8, 0, 5, 9, 7, 2),
]


def _rows_of_ten(value: object, name: str) -> list[int] | None:
    if value is None:
        return None
    seats = several(whole(0, 9), 30, 30)(value, name)
    if any(len({*seats[n : n + 10]}) < 10 for n in (0, 10, 20)):
        raise ValueError(f"{name} must give each ten users the columns 0 to 9, got {quote(value)}.")
    return seats


class SieveSteps(OneProblem, User):
    """Chapter 7: one query of the sieve. The rows of one `step`, from 1 to 4, are picked out.

    In "deals", the first `step` leaves out what comes later. In "lineup", three rows of ten users,
    the least marked first, stand in the columns `seats`, or in their own order if that is None.
    If `chosen` is a list, the reader picks the cards to keep, and these are the ones so far.
    """

    module = "sieve"
    caption = "How many of the held cards the sieve drops. The law is the same for every wish."
    parts: ClassVar = {
        "darts": "A marked card is surely held. The cards that no dart hit are equally likely.",
        "afterwards": "Wherever the last dart lands, the first is as likely to make a mark.",
        "runs": "Runs that end on different cards have the same chance of a mark.",
        "keep": "With two marks in a hand of four, keeping two lets every card be kept equally.",
        "deals": "The 28 fair deals of two cards from eight, by the marked cards that they bring.",
        "lineup": "What every wish drops, with its users in the order of their marks.",
        "even": "What every wish drops, once held cards are cut down to their excess.",
        "trim": "A held card can lose as much of the board as the rarest has. The rest is excess.",
        "crowd": "Popular cards are held more often, but every card is kept equally often.",
    }
    popularity = Drawn([9.0, 8.0, 6.0, 5.0, 3.0, 3.0, 2.0, 1.0, 1.0], profile(MAX_CARDS))
    M = Drawn(4, whole(1))
    want = Drawn(5, whole(1, MAX_CARDS))
    held = Drawn([1, 2, 4, 8], CARDS)
    step = Drawn(4, whole(0, 4))
    chosen = Drawn[list[int] | None](None, several(whole(1, MAX_CARDS), 0, MAX_CARDS))
    place = Drawn(62, whole(1, 99))  # in "even", a percentage of the way along the rows
    seats = Drawn[list[int] | None](_JUMBLED, _rows_of_ten)
    picked = Drawn[int | None](None, whole(0, len(_JUMBLED) - 1))  # the user who is to swap
    darts = Drawn(0, whole(0))  # how many have been thrown
    runs = Drawn(100, whole(1, 30_000))  # how many the part of that name has thrown
    dropped = Drawn(0, whole(0, 3))  # in "keep" and "deals", from a hand of four
    eighths = Drawn(8, whole(0, 8))  # and how often a marked card is kept there
    line = Drawn[float | None](None, _height)  # a dart under it makes no mark; None for the rarest
    seed = Drawn(1, whole(0))

    def still(self) -> Figure:
        problem = self.problem
        dropped = dict(enumerate(Sieve(problem).p_dropped))
        want = min(self.want, problem.K)
        others = [i for i in range(1, problem.K + 1) if i != want]
        if self.part == "darts":
            marked = others[: min(2, self.M - 1)]
            rest = (self.M - len(marked)) / (len(others) - len(marked))
            odds = {i: 1 if i in marked else rest for i in others}
            return plots.bars({"sieve": odds}, "Card", "Chance that it is held")
        if self.part in ("afterwards", "runs"):
            share = sum(x for i, x in enumerate(self.popularity, 1) if i in self.held)
            lacked = [i for i in range(1, problem.K + 1) if i not in self.held]
            odds = dict.fromkeys(lacked, share / sum(self.popularity))
            return plots.bars({"sieve": odds}, "Where the last dart lands", "Chance of a mark")
        if self.part == "keep":
            held = {i: 1 if i in (1, 4) else 2 / 6 for i in (1, 4, 2, 3, 6, 7, 8, 9)}
            chances = {"held": held, "sieve": dict.fromkeys(held, 2 / 8)}
            return plots.bars(chances, "Card", "Chance")
        if self.part == "deals":
            heaps = {"neither": math.comb(6, 2), "only 1": 6, "only 4": 6, "1 and 4": 1}
            return plots.bars({"sieve": heaps}, "Marked cards in the deal", "Deals")
        if self.part == "trim":
            heights = dict(enumerate(self.popularity, 1))
            excess = {i: x - min(self.popularity) for i, x in heights.items()}
            return plots.bars({"popularity": heights, "excess": excess}, "Card", "Area")
        if self.part == "crowd":
            hands = _hands(problem, want)
            held = {i: sum(p for side, p in hands.items() if i in side) for i in others}
            kept = sum(p * (self.M - k) for k, p in dropped.items()) / len(others)
            fair = dict.fromkeys(others, kept)
            return plots.bars({"held": held, "sieve": fair}, "Card", "Share of users")
        return plots.bars({"sieve": dropped}, "Cards dropped", "Probability")
