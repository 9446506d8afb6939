"""The pictures of chapters 1 to 3."""

from itertools import combinations
from typing import ClassVar

from matplotlib.figure import Figure

from companion import plots
from companion.checks import quote
from companion.limits import MAX_CARDS
from companion.model.problem import Problem
from companion.privacy.auditing import audit
from companion.protocol.query import Query
from companion.schemes.partition import PartitionAndCode
from companion.schemes.rcs import RCS
from companion.study.converse import chain, entropy
from companion.widgets.picture import Picture
from companion.widgets.pictures.common import CARDS, EXAMPLE, FALLING, YES_OR_NO, leak_of_one_query
from companion.widgets.traits import (
    Drawn,
    cards_up_to,
    chance,
    one_of,
    profile,
    several,
    whole,
)

_FOUR = [6, 3, 2, 1]  # the mosaic's profile
_PAIRS = [(1, 2), (3, 5), (4, 6)]


def _one_to_six(value: object, name: str) -> float:
    if not isinstance(value, int | float) or not 1 <= value <= 6:
        raise ValueError(f"{name} must be from 1 to 6, got {quote(value)}.")
    return float(value)


class Demand(Picture):
    """Chapter 1: the demand of a user who holds the cards `held`.

    The parts "mosaic", "bars", "guess" and "sums" have four cards of their own.
    """

    module = "demand"
    caption = "The chance that each card is wanted, by someone who holds the given hand."
    parts: ClassVar = {
        "mosaic": "The chance of each user, for the popularities 6, 3, 2 and 1.",
        "bars": "Those who want one card, split by the card that they hold.",
        "sums": "Four cards, and the sums of two boxes modulo 7.",
        "guess": "The server's guess before and after it sees two boxes.",
        "downloads": "What each scheme downloads, and the bound.",
    }
    popularity = Drawn(FALLING, profile(MAX_CARDS))
    held = Drawn([1], several(whole(1, MAX_CARDS), 1, MAX_CARDS - 1, distinct=True))
    want = Drawn(2, whole(1, 4))  # whose tiles are lit
    progress = Drawn(1.0, chance)  # how far they have slid out
    cut = Drawn(4, whole(0, 4))  # how many columns of "mosaic" are cut into wishes
    lit = Drawn(True, YES_OR_NO)  # whether "mosaic" lights any
    partner = Drawn(2, one_of(0, 2, 3, 4))  # of card 1 in "guess"; 0 asks for all four cards
    numbers = Drawn([3, 5, 6, 5], several(whole(0, 6), 4, 4))  # on the cards of "sums"

    def still(self) -> Figure:
        four = Problem(_FOUR, 1)
        if self.part == "mosaic":
            users = {user: 100 * four.p_joint(*user) for user in four.pairs()}
            hands = [frozenset({s}) for s in range(1, 5)]
            return plots.grid(users, range(1, 5), hands, "P(w, S), in %")
        if self.part == "bars":
            bars = {s: four.p_side(self.want, {s}) for s in range(1, 5) if s != self.want}
            return plots.bars({f"wants card {self.want}": bars}, "Card held", "P(S | w)")
        if self.part == "guess":
            report, box = audit(PartitionAndCode(four)), {1, self.partner or 2}
            after = report.posterior(Query.sums(4, [box, {2, 3, 4} - box]))
            series = {"prior": report.prior, "after the boxes": after}
            return plots.bars(series, "Card", "Chance that it is wanted")
        if self.part == "sums":
            cards = {str(i): x for i, x in enumerate(self.numbers, 1)}
            sums = {f"{i}+{j}": (cards[i] + cards[j]) % 7 for i, j in zip("13", "24", strict=True)}
            return plots.bars({"value": cards | sums}, "Card or sum", "Its number")
        problem = Problem(self.popularity, len(self.held))
        K, M = problem.K, problem.M
        if self.part == "downloads":
            costs = {
                "Everything": K,
                "MDS": K - M,
                "RCS": RCS(problem).download,
                "Bound": problem.N,
            }
            return plots.bars({"download": costs}, "Scheme", "Cards")
        left = {w: 0 if w in self.held else x for w, x in enumerate(self.popularity, 1)}
        wishes = {w: x / sum(left.values()) for w, x in left.items()}
        return plots.bars({"your wish": wishes}, "Card", "Chance that it is wanted")


class Coin(Picture):
    """Chapter 2: the `biases` of those who want card 1, those who hold it, and the others."""

    module = "coin"
    caption = "With no coin, the query {1,2} {3,5} {4,6} points to card 2."
    parts: ClassVar = {
        "ways": "The query {1,2} {3,5} {4,6}. Each card is unlocked by its partner.",
        "order": "With equal popularities, the query leaves the server's guess as it was.",
        "suspects": "The server's guess before and after the query {1,2} {3,5} {4,6}.",
        "level": "Every user's bar, cut at the lowest.",
        "fallback": "Every wish sends the MDS query equally often.",
    }
    biases = Drawn([1.0, 1.0, 1.0], several(chance, 3, 3))
    hint = Drawn(False, YES_OR_NO)  # whether to name the next move
    scheme = Drawn("partition", one_of("partition", "mds"))  # the query on show
    held = Drawn(2, whole(1, 6))  # in "ways"
    first = Drawn(False, YES_OR_NO)  # whether "order" sends the user's own box first
    favourite = Drawn(2.0, _one_to_six)  # the popularity of card 1 in "suspects"
    level = Drawn(None, chance)  # of the cut; None is the lowest bar
    progress = Drawn(0.0, chance)  # how far "fallback" has gathered its pieces

    def still(self) -> Figure:
        problem = Problem(EXAMPLE, 1)
        if self.part == "ways":
            return plots.graphs(6, [("Three sums", _PAIRS)])
        if self.part == "level":
            return plots.cut(problem)
        if self.part == "fallback":
            rcs, to_mds = RCS(problem), dict.fromkeys(range(1, 7), 0.0)
            for w, side in problem.pairs():
                to_mds[w] += float(problem.p_side(w, side) * (1 - rcs.gamma(w, side)))
            return plots.bars({"MDS": to_mds}, "Wish", "Chance of the MDS query")
        favourite = {"order": 1, "suspects": self.favourite}.get(self.part or "", EXAMPLE[0])
        return leak_of_one_query([favourite, *EXAMPLE[1:]])


class Converse(Picture):
    """Chapter 3: the reader's own `sums`, or a query and the demands `picked` so far.

    `sums` lists the cards of each sum, by default one sum too few. The part "rank" has
    chapter 2's six cards, of which those `picked` are known.
    """

    module = "converse"
    caption = "Each imagined user takes one card's worth out of the answer."
    parts: ClassVar = {
        "rank": "What is left of the sums {1,2} {3,5} {4,6}, as cards 1, 2, 3… become known.",
        "unlock": "A query of boxes. A card is unlocked by holding those that it is joined to.",
        "users": caption,
        "stuck": "With one box too few, the answer is used up before every card is pinned.",
    }
    K = Drawn(8, cards_up_to(MAX_CARDS))
    M = Drawn(1, whole(1))
    scheme = Drawn("own", one_of("own", "partition", "mds"))
    sums = Drawn(None, several(CARDS, 1, MAX_CARDS))
    seed = Drawn(0, whole(0))
    picked = Drawn[list[int]]([], CARDS)

    def still(self) -> Figure:
        if self.part == "rank":
            ranks = {n: entropy(Query.sums(6, _PAIRS), {*range(1, n + 1)}) for n in range(7)}
            return plots.bars({"partition": ranks}, "Cards known", "Cards left in the answer")
        cards, size = range(1, self.K + 1), min(self.M + 1, self.K)
        boxes = [cards[i : i + size] for i in range(0, self.K, size)]
        if self.part == "unlock":
            joined = [pair for box in boxes for pair in combinations(box, 2)]
            return plots.graphs(self.K, [("The boxes", joined)])
        if self.part == "stuck":
            loose = {n: self.K - n * size for n in range(len(boxes))}
            return plots.bars({"partition": loose}, "Sums used up", "Cards not yet pinned")
        steps = chain(Query.sums(self.K, boxes), self.M)
        left = dict(enumerate([steps[0].before, *(step.after for step in steps)]))
        return plots.bars({"partition": left}, "Steps taken", "Cards left in the answer")
