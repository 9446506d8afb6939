"""The pictures of chapter 8: their traits and their still figures."""

import math
from typing import Any, ClassVar

import numpy as np
from matplotlib.figure import Figure
from traitlets import observe, validate

from companion.checks import quote, whole_number
from companion.limits import MAX_DRAWN_COUNTS
from companion.model.bounds import download_lower_bound
from companion.model.cache import Cache
from companion.plots import bars
from companion.plots.output import text
from companion.plots.palette import LEAK, SCHEMES, look
from companion.plots.style import canvas, plot
from companion.protocol.query import Query
from companion.schemes.dice import Dice
from companion.schemes.hands import Hands
from companion.simulation import wikipedia
from companion.widgets.picture import Picture
from companion.widgets.pictures.common import YES_OR_NO
from companion.widgets.traits import Drawn, chance, one_of, profile, several, whole

TIMER = [0.8, 0.5, 0.4, 1 / 3, 0.25, 1 / 6]  # the chances of the small cache in the pictures
_BOXES = 6  # under the dice
_MOST_LOOKUPS = 10
_MOST_ROWS = 12  # of a query in a still figure
_PLACES = 120  # for marks along such a row


class _Counts(Picture):
    """A picture of a cache that holds `size` of many cards: 100, or a ninth if that is fewer."""

    popularity = Drawn([1.0, 1.0], profile(MAX_DRAWN_COUNTS))
    size = Drawn(1, whole(1))

    def __init__(self, **traits: object) -> None:
        counts = profile(MAX_DRAWN_COUNTS)(traits.pop("popularity", wikipedia()), "popularity")
        size = min(100, math.ceil(len(counts) / 9))
        super().__init__(**{"popularity": counts, "size": size, **traits})

    @validate("popularity", "size")
    def _check_size(self, proposal: dict[str, Any]) -> object:
        traits: dict[str, Any] = {"popularity": self.popularity, "size": self.size}
        traits |= {proposal["trait"].name: proposal["value"]}
        K = len(traits["popularity"])
        whole_number(traits["size"], f"With {K} messages, size", 1, K - 1)
        return proposal["value"]


class Server(_Counts):
    """The reader picks the box with the wish, in each `setting`, and keeps the `scores`."""

    module = "server"
    caption = (
        "Some boxes of one query. Each mark is a card, and the popular ones are on the left. "
        "Only a timer cache without dice gives the user's box more than its share of them."
    )
    setting = Drawn("timer", one_of("uniform", "timer", "dice"))
    dice = Drawn(True, YES_OR_NO)  # whether the reader is offered that setting
    seed = Drawn(11, whole(0))
    picked = Drawn[object](None)  # the row that was picked in this round
    by_hand = Drawn[object](True)  # whether the reader picked it, and not the program
    scores = Drawn[object]({})  # for each setting: the rounds, the wins, and the wins if blind

    @observe("popularity", "size")
    def _start_again(self, _: object) -> None:
        self.picked, self.scores = None, {}

    def _boxes(self) -> tuple[list[int], list[np.ndarray]]:
        """The box of a user who wants the rarest card, and the other boxes."""
        rng, K = np.random.default_rng(self.seed), len(self.popularity)
        timer = Cache.timer(sorted(self.popularity, reverse=True), self.size)
        held = timer.sample(rng) - {K}
        if self.setting == "dice":
            boxes = Dice(timer).query(K, held, rng).parts or ()
            (own,) = (box for box in boxes if K in box)
            return sorted(own), [np.array(box) for box in boxes if K not in box]
        if self.setting == "uniform":
            held = frozenset((rng.permutation(K - 1)[: self.size] + 1).tolist())
        others = rng.permutation(np.setdiff1d(range(1, K), list(held)))
        size = len(held) + 1
        return sorted(held | {K}), [others[i : i + size] for i in range(0, len(others), size)]

    def still(self) -> Figure:
        K, (own, others) = len(self.popularity), self._boxes()
        boxes = others[:_MOST_ROWS]
        row = len(boxes) // 2
        boxes.insert(row, np.array(own))
        alt = f"The user's box has {len(own)} cards, and begins with the ranks {quote(own[:5])}."
        with plot("Rank by popularity", "Box", alt) as (figure, axes):
            for j, box in enumerate(boxes):
                colour = LEAK if j == row else SCHEMES["partition"]
                x = _marks(box, K)
                axes.semilogx(x, np.full_like(x, j), c=colour, lw=9, solid_capstyle="butt")
            axes.set_yticks([row], ["the user's"])
            axes.set_ymargin(0.1)
            axes.minorticks_off()
            axes.grid(False)
        return figure


def _marks(ranks: np.ndarray, K: int) -> np.ndarray:
    """One broken line along a log axis, with a dash for each rank. Dashes that touch are joined."""
    step = (K + 1) ** (1 / _PLACES)
    places = set((np.log(ranks) // np.log(step)).tolist())
    ends = np.reshape(sorted(places ^ {place + 1 for place in places}), (-1, 2))
    return np.column_stack([step**ends, np.full(len(ends), np.nan)]).ravel()


def _die_chance(value: object, name: str) -> float:
    if (p := chance(value, name)) < 1 / _BOXES:
        raise ValueError(f"{name} must be at least 1/{_BOXES} for its die to fit, got {p:g}.")
    return p


class Throws(Picture):
    """Dice for the chances `p_held`, thrown blindly.

    The part "backwards" is the throw of a user who wants `want`, up to a `step`. "tally" counts
    `throws` of each kind. "equal" has its own twelve cards, and its throw is blind if `wish` is 0.
    In "thin", no card is kept more often than the `level`, and there are so many `boxes`.
    In "pour", so many boxes are `poured` full, and the user's is `mine`.
    In "wrong", the dice assume a cache of 100 among 1,000 cards, and it has `extra` more.
    In "join", the first four of ten users hold a card. Their wishes are in box `own`, and each has
    `thrown` the card into some box. If `own` is 0, that card is itself their wish.
    """

    module = "throws"
    caption = (
        "Each card's die, laid flat, has a face over each box that it can land in. "
        "Cards that are rarely held reach far."
    )
    parts: ClassVar = {
        "timer": "A timer cache holds each card by its own chance, and popular cards most often.",
        "equal": "Twelve cards are each held one time in four. A box of a throw into four boxes "
        "has the same law as the cache. These are its sizes.",
        "thin": "Cut level with its rarest card, a cache has the same law as a box of equal dice.",
        "pour": "Each box takes as much of a card's chance as the cache has, until none is left.",
        "join": "Where ten users put another card. Only those who hold it put it in their own box.",
        "backwards": "The user throws the wish first. A held card then joins it with this chance, "
        "which is the share of the wish's box that the card's die covers.",
        "tally": "The chance that each card lands in each box. It is the same for a blind throw "
        "and for a user's throw backwards, whatever the wish.",
        "wrong": "If you hold more than the dice assume, your box is fuller than the others.",
    }
    p_held = Drawn(TIMER, several(_die_chance, 2, 6))
    want = Drawn(5, whole(1, 6))
    step = Drawn(0, whole(0, 4))
    seed = Drawn(4344, whole(0))
    extra = Drawn(25, whole(0, 50))
    throws = Drawn(1000, whole(1, 10_000))
    wish = Drawn(0, whole(0, 12))
    day = Drawn(50, whole(0, 120))  # on which "timer" looks into its cache
    unsent = Drawn(False, YES_OR_NO)  # whether "equal" shows that box 0 is not sent
    level = Drawn(1.0, chance)
    boxes = Drawn(4, whole(3, _BOXES + 1))
    poured = Drawn(_BOXES, whole(0, _BOXES))
    mine = Drawn[int | None](None, one_of(None, *range(_BOXES)))
    own = Drawn(1, whole(0, 2))
    thrown = Drawn([0, 0, 1, 2, 0, 0, 1, 1, 1, 2], several(whole(0, 2), 10, 10))

    def still(self) -> Figure:
        held = dict(enumerate(self.p_held, 1))
        if self.part == "timer":
            return bars({"held": held}, "Card", "Chance that it is held")
        if self.part == "thin":
            kept = dict.fromkeys(held, min(self.p_held))
            return bars({"held": held, "kept": kept}, "Card", "Chance")
        if self.part == "equal":
            law = {n: math.comb(12, n) * 3 ** (12 - n) / 4**12 for n in range(9)}
            return bars({"cache": law, "dice": law}, "Cards in the cache, or in one box", "Chance")
        if self.part == "wrong":
            own = 1 + 999 * (100 + self.extra) / 1000
            sizes = {"your box": own, "any other": (1000 - own) / 9}
            return bars({"dice": sizes}, "", "Mean number of cards")
        if self.part == "join":
            return self._users()
        p = np.array(self.p_held)[:, None]
        lands = np.clip(1 - p * np.arange(_BOXES), 0, p)
        if self.part == "backwards":
            joins = dict(enumerate((lands / p)[:, 2], 1))
            return bars({"dice": joins}, "Held card", "Chance of joining box 2")
        return self._tallies(lands) if self.part else self._dice()

    def _users(self) -> Figure:
        users = {0: 4, 1: 4, 2: 2}
        others = (4 - users[self.own]) / (10 - users[self.own])
        holding = {b: n if b == self.own else n * others for b, n in users.items()}
        return bars({"dice": users, "those who hold it": holding}, "Box", "Users")

    def _tallies(self, lands: np.ndarray) -> Figure:
        with plot("Box", "Card", "Each card's chance of each box.", 2.6) as (figure, axes):
            for card, row in enumerate(lands, 1):
                drawn = axes.bar(range(_BOXES), -0.8 * row, 0.95, card, color=SCHEMES["dice"])
                axes.bar_label(drawn, [f"{d:.0%}" if d > 1e-9 else "" for d in row])
            axes.set(ylim=(len(lands) + 0.2, -0.3), yticks=range(1, len(lands) + 1))
        return figure

    def _dice(self) -> Figure:
        lengths, cards = 1 / np.array(self.p_held), range(1, len(self.p_held) + 1)
        alt = f"Dice with {', '.join(text(float(x)) for x in lengths)} faces."
        with plot("Box", "Card", alt, 2.6) as (figure, axes):
            dice = axes.barh(cards, lengths, 0.6, color=SCHEMES["dice"], alpha=0.6)
            axes.bar_label(dice, [f"held {100 * p:.3g}%" for p in self.p_held], padding=4)
            boxes = np.arange(math.ceil(lengths.max()))
            axes.set_xticks(boxes + 0.5, map(str, boxes))
            axes.set_xticks(boxes + 1, minor=True)
            axes.grid(False)
            axes.grid(which="minor", axis="x")
            axes.tick_params(which="both", length=0)
            axes.set(xlim=(0, 1.3 * len(boxes)), ylim=(len(cards) + 0.6, 0.4), yticks=cards)
        return figure


class Growing(_Counts):
    """The dice's download and the hits, for a timer cache and a chosen one, up to half of K.

    The part "lookups" deals the timer cache into hands for that many `lookups`.
    """

    module = "growing"
    caption = (
        "The dice stay within one card of the bound, which is dashed. A timer cache downloads "
        "more than a chosen one, and holds more of the wishes."
    )
    parts: ClassVar = {"lookups": "The more look-ups share one cache, the more each downloads."}
    lookups = Drawn(3, whole(1, _MOST_LOOKUPS))
    steep = Drawn(False, YES_OR_NO)  # whether 1/i² stands in for the popularities

    def still(self) -> Figure:
        if self.part:
            timer = Cache.timer(self.popularity, self.size)
            held = timer.sample(np.random.default_rng(0))
            numbers = range(1, _MOST_LOOKUPS + 1)
            each = {n: Hands(timer, held, n).total_download / n for n in numbers}
            return bars({"dice": each}, "Look-ups from one cache", "Download of each")
        K = len(self.popularity)
        sizes = np.unique(np.geomspace(1, K // 2, 24).round())
        counts = [i**-2 for i in range(1, K + 1)] if self.steep else self.popularity
        caches = {
            "timer": [Cache.timer(counts, size) for size in sizes],
            "chosen": [Cache.chosen(K, size) for size in sizes],
        }
        alt = f"Download and hits for caches of 1 to {K // 2} cards. " + " ".join(
            f"At the end a {name} cache downloads {text(Dice(row[-1]).download)}."
            for name, row in caches.items()
        )
        with canvas(alt, 4.2) as figure:
            cost, hits = figure.subplots(2, sharex=True, height_ratios=[3, 2])
            for (name, row), hue in zip(caches.items(), ("dice", "grey"), strict=True):
                line = look(hue, label=name, marker="", linewidth=4)
                cost.loglog(sizes, [Dice(cache).download for cache in row], **line)
                cost.plot(sizes, list(map(download_lower_bound, row)), **look("bound", label="_"))
                hits.plot(sizes, [100 * cache.hit_rate for cache in row], **line)
            cost.set(ylabel="Download")
            cost.minorticks_off()
            hits.set(xlabel="Cards held, on average", ylabel="Hits, %", ylim=(0, 100))
        return figure


class Overlap(Picture):
    """Two queries, `slid` 0 to 100% over each other, from one cache or from hands `dealt` first.

    Until those are set, `step` 2 is slid and `step` 3 is dealt too. `revealed` adds colours.
    With a list of crossings `tried`, counted row by row from 0, the reader must find the wishes.
    The part "both" shows two independent hands among 100 cards, each a `band` of tenths.
    """

    module = "overlap"
    caption = (
        "The number of cards in each box of one query and each box of the next. From one cache, "
        "the user's two boxes all but coincide. From two hands, nothing stands out."
    )
    parts: ClassVar = {
        "both": "Two independent hands overlap on average, so together they take less cache."
    }
    band = Drawn(2, whole(1, 5))
    step = Drawn(0, whole(0, 3))
    slid = Drawn[int | None](None, lambda x, name: x if x is None else whole(0, 100)(x, name))
    dealt = Drawn[bool | None](None, one_of(None, False, True))
    tried = Drawn[list[int] | None](
        None, lambda x, name: x if x is None else several(whole(0, 15), 0, 16)(x, name)
    )
    revealed = Drawn(False, one_of(False, True))
    seed = Drawn(6, whole(0))

    def still(self) -> Figure:
        if self.part:
            shared = {10 * n: n * n for n in range(1, 6)}
            room = {hand: 2 * hand - both for hand, both in shared.items()}
            return bars({"held": room, "in both hands": shared}, "Cards in each hand", "Cards")
        rng, cache = np.random.default_rng(self.seed), Cache.chosen(96, 24)
        held = cache.sample(rng)
        wishes = sorted(set(range(1, cache.K + 1)) - held)[:2]
        hands = Hands(cache, held, 2, rng)
        tables = {
            "One cache": _shared(*(Dice(cache).query(w, held, rng) for w in wishes)),
            "Two hands": _shared(*map(hands.query, wishes)),
        }
        alt = " ".join(f"{name}: two boxes share up to {t.max()}." for name, t in tables.items())
        with canvas(alt, 2.6) as figure:
            for axes, (name, table) in zip(figure.subplots(1, 2), tables.items(), strict=True):
                for (row, column), count in np.ndenumerate(table):
                    depth = min(0.05 + count / 40, 1)
                    axes.bar(column, 0.92, 0.92, row - 0.46, color=SCHEMES["dice"], alpha=depth)
                    axes.text(column, row, count, ha="center", va="center", size=10)
                axes.set(title=name, xlabel="Second query", ylabel="First", xticks=[], yticks=[])
                axes.spines[:].set_visible(False)
        return figure


def _shared(first: Query, second: Query) -> np.ndarray:
    """How many cards each box of one query shares with each box of another."""
    return np.array([[len(set(a) & set(b)) for b in second.parts or ()] for a in first.parts or ()])
