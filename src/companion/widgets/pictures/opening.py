"""The pictures of the title page and the playground."""

from typing import ClassVar

from matplotlib.figure import Figure

from companion import plots
from companion.limits import MAX_CARDS, MAX_DRAWN_COUNTS
from companion.model.problem import Problem
from companion.schemes.rcs import RCS
from companion.simulation import wikipedia
from companion.study.comparison import downloads_and_bounds
from companion.widgets.pictures.common import CARDS, YES_OR_NO, OneProblem, User, leak_of_one_query
from companion.widgets.traits import (
    Drawn,
    chance,
    one_of,
    profile,
    several,
    whole,
)


class Opening(User):
    """One whole retrieval for M=1, beside the server's guess. `rcs` turns the coin on.

    Without the coin, a `stage` of "card" asks for the wanted card alone, and "mixtures" for MDS.
    On an even profile, "leak" makes card 1 `hit` times as popular, as it is in the parts.
    There, `sent` people of a crowd ask for MDS, and the mixtures are solved up to a `step`.
    """

    module = "opening"
    caption = "With equal popularities, a query of three pairs leaves the server's guess as it was."
    parts: ClassVar = {
        "noise": "Add a random pixel to a white one or a black one. Half the sums are black.",
        "leak": "Card 1 is the popular one. A query that pairs it with card 5 points to card 5.",
        "crowd": "Of those who want card 2, too many hold card 1.",
        "count": "Of those who could box card 2 with card 1, too many want card 2.",
        "mixtures": "How much of each card goes into each of the five mixtures, modulo 13.",
        "coin": "The coin sends all that is above the lowest bar to MDS.",
        "cover": "Every wish asks for mixtures equally often.",
    }
    popularity = Drawn([1.0] * 6, profile(MAX_CARDS))
    held = Drawn([4], CARDS)
    stage = Drawn(None, one_of("trick", "card", "leak", "mixtures", "crowd"))
    asked = Drawn(True, YES_OR_NO)
    rcs = Drawn(False, YES_OR_NO)
    cure = Drawn(True, YES_OR_NO)  # whether there is a tab for the coin
    # Unless it is None, a click on a card shows who else sends the same boxes. 0 is the reader.
    other = Drawn[int | None](None, one_of(None, *range(MAX_CARDS + 1)))
    seed = Drawn(2, whole(0))
    hit = Drawn(6, whole(1, 20))
    suspects = Drawn[list[int]]([], several(whole(1, 6), 0, 6))  # the cards tried in "leak"
    gathered = Drawn(True, YES_OR_NO)  # whether "crowd" leaves out those with other wishes
    rows = Drawn(None, one_of("star", "others"))  # the rows of "crowd" to light, if not all
    sent = Drawn(3, whole(0))
    step = Drawn(0, whole(0, 9))
    noise = Drawn(1.0, chance)  # the share of the held card's pixels that are random

    def still(self) -> Figure:
        problem, cards = Problem([self.hit, 1, 1, 1, 1, 1], 1), range(1, 7)
        match self.part:
            case "noise":
                sums = {"white": [0 ^ 0, 0 ^ 1], "black": [1 ^ 0, 1 ^ 1]}
                odds = {pixel: sum(row) / len(row) for pixel, row in sums.items()}
                return plots.bars({"partition": odds}, "Your wish's pixel", "Its sum is black")
            case "leak":
                return leak_of_one_query(problem.popularity, [{1, 5}, {2, 6}, {3, 4}])
            case "count":
                return leak_of_one_query(problem.popularity, [{1, 2}, {3, 6}, {4, 5}])
            case "crowd":
                rows = {s: problem.p_side(2, {s}) for s in cards if s != 2}
                return plots.bars({"partition": rows}, "Card held", "Share of the crowd")
            case "mixtures":
                amounts = {f"mixture {j + 1}": {i: i**j % 13 for i in cards} for j in range(5)}
                return plots.bars(amounts, "Card", "Amount")
            case "coin":
                return plots.cut(problem)
            case "cover":
                coin = RCS(problem).gamma
                shares = dict.fromkeys(cards, 0.0)
                for w, side in problem.pairs():
                    shares[w] += problem.p_side(w, side) * (1 - coin(w, side))
                return plots.bars({"MDS": shares}, "Wish", "Share that asks for mixtures")
        return leak_of_one_query([1] * 6)


class Playground(OneProblem, User):
    """Every scheme on up to 2,000 counts. If the `hand` is a cache, M is its mean size."""

    module = "playground"
    caption = "The mean download of each scheme, and the bounds."
    popularity = Drawn([10.0, 5.0, 3.0, 2.0, 1.0, 1.0], profile(MAX_DRAWN_COUNTS))
    scheme = Drawn("rcs", one_of("partition", "mds", "rcs", "nested", "sieve"))
    seed = Drawn(2, whole(0))
    hand = Drawn("uniform", one_of("uniform", "timer", "chosen"))
    view = Drawn("downloads", one_of("downloads", "query"))  # the half that a phone shows
    challenge = Drawn(0, whole(0, 4))  # the page's challenge that is being tried, if any
    played = Drawn("")  # the counts and size on which the server was last asked to guess
    text = Drawn("")  # as typed
    error = Drawn("")  # what is wrong with the text
    wikipedia = Drawn(list(wikipedia()))

    def still(self) -> Figure:
        costs = downloads_and_bounds(self.problem)
        return plots.bars({"download": costs}, "", "Download, in cards")
