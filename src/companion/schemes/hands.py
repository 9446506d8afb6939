"""Several look-ups from one cache. It is this book's result, not the paper's."""

from collections.abc import Iterable
from fractions import Fraction

import numpy as np

from companion.checks import TooLarge, format_count, quote, whole_number
from companion.limits import MAX_DEALT, MAX_LOOKUPS
from companion.model.arithmetic import Number, Numbers
from companion.model.cache import Cache, check_cache
from companion.model.chance import Chance, as_chance
from companion.protocol.query import Query
from companion.schemes.dice import Dice


class Hands:
    """One user's cache, dealt into a hand for each of n look-ups (chapter 8).

    A second query from the same cache would leak. So each held message tosses n coins of bias
    a_i = 1 - (1 - π_i)^(1/n), given at least one head, and joins the hands that show heads. The
    hands are then independent caches with the chances a_i, and each serves one query of `Dice`.

    The queries are jointly private if the demands do not depend on the cache or on the queries.
    So ask even for a message that is held, and never deal the same cache again.

    Args:
        cache: The law of the user's cache. If it is exact, each a_i must be a fraction.
        held: The numbers of the messages that this user holds.
        lookups: n, the number of queries.
        rng: As in `Scheme.query`. It serves the deal and every query.

    Attributes:
        lookups: The number of hands, n.
        unused: The hands that are left, as sets of message numbers, the next one first.
        dice: The scheme of each look-up. `dice.problem.p_held` has the a_i.

    Examples:
        >>> hands = Hands(Cache([0.75] * 6, exact=True), held={1, 2, 4, 6}, lookups=2)
        >>> hands.download, hands.total_download
        (Fraction(63, 64), Fraction(63, 32))
        >>> first = hands.query(3)
        >>> len(hands.unused)
        1
    """

    def __init__(
        self,
        cache: Cache,
        held: Iterable[int],
        lookups: int,
        rng: np.random.Generator | Chance | None = None,
    ) -> None:
        check_cache(cache, "Hands")
        R = self.lookups = whole_number(lookups, "lookups", 1, MAX_LOOKUPS)
        members = np.array(sorted(cache.check_user(1, held)[1]), dtype=np.intp)
        if R * len(members) > MAX_DEALT:
            raise TooLarge(
                f"Dealing {format_count(len(members))} messages into {format_count(R)} hands takes "
                f"{format_count(R * len(members))} coins; the limit is {format_count(MAX_DEALT)}. "
                "Use fewer look-ups."
            )
        self._chance = as_chance(rng)
        self.dice = Dice(Cache(_p_in_hand(cache, R), cache.popularity, cache.exact))

        # With no head yet and n coins to go, the next shows one with a / (1 - (1-a)^n), which is
        # 1 over the sum of (1-a)^k for k < n. The last coin is then certain.
        a = self.dice.problem.p_held[members - 1]
        dealt = np.zeros(len(members), dtype=bool)
        self.unused: tuple[frozenset[int], ...] = ()
        for powers in ((1 - a) ** np.arange(R)[:, None]).cumsum(axis=0)[::-1]:
            heads = self._chance.flips(np.where(dealt, a, 1 / powers))
            self.unused += (frozenset(members[heads].tolist()),)
            dealt |= heads

    def __repr__(self) -> str:
        return f"<Hands K={self.dice.problem.K}, {len(self.unused)} of {self.lookups} left>"

    @property
    def download(self) -> Number:
        """The expected download of one look-up, over all users. It is that of dice for the a_i."""
        return self.dice.download

    @property
    def total_download(self) -> Number:
        """The expected download of all the look-ups."""
        return self.lookups * self.download

    def query(self, w: int) -> Query:
        """Draw a query for message `w` from the next hand. Decode it with the whole cache."""
        if not self.unused:
            raise ValueError(
                f"No hand is left of the {self.lookups} that were dealt. Another query from this "
                "cache would leak the demands, even after a new deal. Get a fresh cache, or "
                f"download all {format_count(self.dice.problem.K)} messages."
            )
        query = self.dice.query(w, self.unused[0], self._chance)
        self.unused = self.unused[1:]
        return query


def _p_in_hand(cache: Cache, R: int) -> Numbers:
    """Each a_i, such that (1 - a_i)^R = 1 - π_i."""
    if not cache.exact:
        with np.errstate(divide="ignore"):
            a: Numbers = np.minimum(-np.expm1(np.log1p(-cache.p_held) / R), cache.p_held)
        return a
    roots = [Fraction(_root(q.numerator, R), _root(q.denominator, R)) for q in 1 - cache.p_held]
    for i, (root, p) in enumerate(zip(roots, cache.p_held, strict=True), 1):
        if root**R != 1 - p:
            raise ValueError(
                f"Message {i} is held with the chance {quote(p)}, so its chance of being in one of "
                f"{R} hands is not a fraction. Leave out exact=True, or use chances of the form "
                f"1 - (1 - a)**{R}."
            )
    return np.array([1 - root for root in roots], dtype=object)


def _root(n: int, R: int) -> int:
    """The R-th root of n, rounded down, by Newton's method from above."""
    root: int = 1 << -(-n.bit_length() // R)
    while root**R > n:
        root = ((R - 1) * root + n // root ** (R - 1)) // R
    return root
