"""The pictures of the title page and the playground."""

from matplotlib.figure import Figure

from companion import plots
from companion.limits import MAX_CARDS, MAX_DRAWN_COUNTS
from companion.simulation import wikipedia
from companion.study.comparison import downloads_and_bounds
from companion.widgets.pictures.common import CARDS, YES_OR_NO, OneProblem, User, leak_of_one_query
from companion.widgets.traits import (
    Drawn,
    one_of,
    profile,
    whole,
)


class Opening(User):
    """The trick, the leak, a safe way and the coin, for M=1. `rcs` turns the coin on.

    Without the coin, `stage` is what is on show: "card" asks for the wanted card alone, and "crowd"
    is the last tab with its coin taken away. None is the trick or, if popularities differ, the
    leak.
    """

    module = "opening"
    caption = (
        "Card 1 is ten times as popular as the others. Without the coin, a query that pairs it "
        "with card 2 makes card 2 twice as likely."
    )
    popularity = Drawn([1.0] * 6, profile(MAX_CARDS))
    held = Drawn([4], CARDS)
    stage = Drawn(None, one_of("trick", "card", "leak", "mixtures", "crowd"))
    asked = Drawn(True, YES_OR_NO)
    rcs = Drawn(False, YES_OR_NO)
    seed = Drawn(2, whole(0))

    def still(self) -> Figure:
        return leak_of_one_query([10, 1, 1, 1, 1, 1])


class Playground(OneProblem, User):
    """Every scheme on up to 2,000 counts. With `hand="timer"`, M is a timer cache's mean size."""

    module = "playground"
    caption = "The mean download of each scheme, and the bounds."
    popularity = Drawn([10.0, 5.0, 3.0, 2.0, 1.0, 1.0], profile(MAX_DRAWN_COUNTS))
    scheme = Drawn("rcs", one_of("partition", "mds", "rcs", "nested", "sieve"))
    seed = Drawn(2, whole(0))
    hand = Drawn("uniform", one_of("uniform", "timer"))
    view = Drawn("downloads", one_of("downloads", "query"))  # the half that a phone shows
    text = Drawn("")  # as typed
    error = Drawn("")  # what is wrong with the text
    wikipedia = Drawn(list(wikipedia()))

    def still(self) -> Figure:
        costs = downloads_and_bounds(self.problem)
        return plots.bars({"download": costs}, "", "Download, in cards")
