"""The pictures of chapters 1 to 3."""

from matplotlib.figure import Figure

from companion import plots
from companion.limits import MAX_CARDS
from companion.model.problem import Problem
from companion.protocol.query import Query
from companion.study.converse import chain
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


class Demand(Picture):
    """Chapter 1: the demand of a user who holds the cards `held`, and of all users."""

    module = "demand"
    caption = "The chance that each card is wanted, against its share of the popularity."
    popularity = Drawn(FALLING, profile(MAX_CARDS))
    held = Drawn([1], several(whole(1, MAX_CARDS), 1, MAX_CARDS - 1, distinct=True))

    def still(self) -> Figure:
        problem = Problem(self.popularity, len(self.held))
        shares = dict(enumerate(problem.popularity / problem.popularity.sum(), 1))
        series = {"prior": {w: problem.p_demand(w) for w in shares}, "popularity": shares}
        return plots.bars(series, "Card", "Chance that it is wanted")


class Coin(Picture):
    """Chapter 2: the `biases` of those who want card 1, those who hold it, and the others."""

    module = "coin"
    caption = "With no coin, the query {1,2} {3,5} {4,6} points to card 2."
    biases = Drawn([1.0, 1.0, 1.0], several(chance, 3, 3))
    hint = Drawn(False, YES_OR_NO)  # whether to name the next move

    def still(self) -> Figure:
        return leak_of_one_query(EXAMPLE)


class Converse(Picture):
    """Chapter 3: the reader's own `sums`, or a query and the demands `picked` so far.

    `sums` lists the cards of each sum. None starts with one sum too few.
    """

    module = "converse"
    caption = "Each imagined user takes one card's worth out of the answer."
    K = Drawn(8, cards_up_to(MAX_CARDS))
    M = Drawn(1, whole(1))
    scheme = Drawn("own", one_of("own", "partition", "mds"))
    sums = Drawn(None, several(CARDS, 1, MAX_CARDS))
    seed = Drawn(0, whole(0))
    picked = Drawn[list[int]]([], CARDS)

    def still(self) -> Figure:
        cards, size = range(1, self.K + 1), min(self.M + 1, self.K)
        steps = chain(
            Query.sums(self.K, [cards[i : i + size] for i in range(0, self.K, size)]), self.M
        )
        left = dict(enumerate([steps[0].before, *(step.after for step in steps)]))
        return plots.bars({"partition": left}, "Steps taken", "Cards left in the answer")
