"""The model of the paper's section II: K messages, their popularities, and M side messages."""

import math
import numbers
from collections.abc import Iterable, Iterator, Mapping, Set
from decimal import Decimal
from fractions import Fraction
from functools import cached_property
from itertools import combinations
from typing import Any

import numpy as np
from numpy.typing import NDArray

from companion.checks import (
    TooLarge,
    ceil_div,
    demand_and_side,
    format_count,
    quote,
    side_set,
    whole_number,
)
from companion.model import exact as exact_mode
from companion.model.chance import Chance, as_chance
from companion.model.profile import MAX_MESSAGES, Profile
from companion.model.ranked import Number, Ranked

MAX_SKEW = 1e100
MAX_WORK = 10 * MAX_MESSAGES


class Problem:
    """A popularity profile and the number of messages that the user already holds.

    Messages are numbered from 1 to K in the order given, sorted or not.

    Args:
        popularity: K positive numbers, or a profile from `read_popularity`.
        M: The number of side messages, from 1 to K-1.
        exact: Compute in Fractions, by listing subsets. A float is then read as the decimal
            that it prints as, so 0.1 is 1/10.

    Attributes:
        K: The number of messages.
        M: The number of side messages.
        popularity: The profile, as a read-only array.
        names: The items' names if the profile came with any, else None.

    Examples:
        >>> problem = Problem([2, 1, 1, 1, 1, 1], M=1, exact=True)
        >>> problem.p_demand(1), problem.p_joint(1, {2})
        (Fraction(5, 18), Fraction(1, 18))
    """

    def __init__(self, popularity: Iterable[Any], M: int, exact: bool = False) -> None:
        values = _numbers(popularity)
        self.K = len(values)
        self.M = whole_number(M, f"With K={self.K} messages, M", 1, self.K - 1)
        self.N = ceil_div(self.K, self.M + 1)
        self.exact = bool(exact)
        self.names = popularity.names if isinstance(popularity, Profile) else None
        check_size(self.K, self.M)
        if exact:
            exact_mode.check_count(self.K, self.M)
            values = np.array([_fraction(x) for x in values], dtype=object)
        else:
            values = as_floats(values)
        values.flags.writeable = False
        self.popularity = values
        self.ranked = Ranked(values, self.M)
        if exact:
            exact_mode.check_size(self.ranked.lam, self.M)

    def __repr__(self) -> str:
        return f"<Problem K={self.K}, M={self.M}, {'exact' if self.exact else 'floats'}>"

    @property
    def rate_upper_bound(self) -> Number:
        """Theorem 1's bound on the rate of any scheme, which is 1/ceil(K/(M+1))."""
        return 1 / self.ranked.number(self.ranked.N)

    def p_demand(self, w: int) -> Number:
        """P(W = w), equation (4)."""
        rank = self.rank[whole_number(w, "The demand's message number", 1, self.K)]
        ranked = self.ranked
        return self.number(ranked.lam[rank] * ranked.z[rank] * (self.K - self.M) / self.K)

    def p_joint(self, w: int, side: Iterable[int]) -> Number:
        """P(W = w, S = side), equation (3)."""
        w, side = self.check_user(w, side)
        given_side = self.ranked.lam[self.rank[w]] / self.weight_outside(side)
        return self.number(given_side / self.ranked.number(math.comb(self.K, self.M)))

    def p_side(self, w: int, side: Iterable[int]) -> Number:
        """P(S = side | W = w): how likely this side set is among those who want `w`."""
        odds = self.side_odds(*self.check_user(w, side))
        return self.number(odds / self.ranked.number(math.comb(self.K - 1, self.M)))

    def pairs(self) -> Iterator[tuple[int, frozenset[int]]]:
        """Yield each of the K C(K-1,M) possible pairs (w, side), lazily."""
        for w in range(1, self.K + 1):
            others = [i for i in range(1, self.K + 1) if i != w]
            yield from ((w, frozenset(side)) for side in combinations(others, self.M))

    def sample(self, rng: np.random.Generator | Chance | None = None) -> tuple[int, frozenset[int]]:
        """Draw a user (w, side): the side messages uniformly, then the demand by popularity."""
        chance = as_chance(rng)
        side = side_set(self.K, chance.subset(range(1, self.K + 1), self.M))
        weights = self.popularity.tolist()
        for i in side:
            weights[i - 1] = 0
        return chance.choose(weights) + 1, side

    @cached_property
    def ranking(self) -> NDArray[np.intp]:
        """Message numbers, most popular first. Ties keep the caller's order."""
        return np.argsort(-self.popularity, kind="stable") + 1

    @cached_property
    def rank(self) -> NDArray[np.intp]:
        """The rank, from 0, of each message number."""
        rank = np.zeros(self.K + 1, dtype=np.intp)
        rank[self.ranking] = np.arange(self.K)
        return rank

    def check_user(self, w: int, side: Iterable[int]) -> tuple[int, frozenset[int]]:
        w, side = demand_and_side(self.K, w, side)
        if len(side) != self.M:
            raise ValueError(
                f"The side information must hold M={self.M} of the messages, "
                f"got {len(side)}: {quote(sorted(side))}."
            )
        return w, side

    def weight_outside(self, members: Iterable[int], weights: NDArray[Any] | None = None) -> Any:
        """The weight of all other messages. They are summed: a difference would cancel."""
        others = np.ones(self.K, dtype=bool)
        others[self.rank[list(members)]] = False
        return (self.ranked.lam if weights is None else weights)[others].sum()

    def side_odds(self, w: int, side: frozenset[int]) -> Any:
        """P(S = side | W = w) against the uniform 1/C(K-1,M)."""
        return 1 / (self.weight_outside(side) * self.ranked.z[self.rank[w]])

    def number(self, value: Any) -> Number:
        return Fraction(value) if self.exact else float(value)


def check_size(K: int, M: int) -> None:
    """Refuse a K and M that floats do not serve."""
    if K > MAX_MESSAGES:
        raise TooLarge(
            f"K={format_count(K)} is past the limit of {format_count(MAX_MESSAGES)}. Use fewer messages."
        )
    if K * M > MAX_WORK or math.comb(K, M) > 10**300:
        raise TooLarge(
            f"K={format_count(K)} with M={format_count(M)} is past the limit: K*M up to {format_count(MAX_WORK)}, and at "
            "most 1e300 side sets. Lower M: any M up to 10 works, and any M at all for K <= 1000."
        )


def as_floats(values: NDArray[Any]) -> NDArray[np.float64]:
    """Copy positive numbers into floats, if floats can hold them."""
    try:
        floats = values.astype(np.float64)
        low, high = float(floats.min()), float(floats.max())
    except OverflowError:
        low, high = 0.0, math.inf
    if not 0 < low <= high < math.inf:
        raise ValueError("A popularity is out of the range of floats. Rescale the profile.")
    if high / low > MAX_SKEW:
        raise ValueError(
            f"The popularities run from {low:g} to {high:g}, a ratio past the limit of "
            f"{MAX_SKEW:g}. Raise the smallest ones, or leave them out."
        )
    return floats


def _numbers(popularity: Iterable[Any]) -> NDArray[Any]:
    """Check that the profile is a row of at least two positive, finite numbers."""
    if (
        isinstance(popularity, str | bytes | Mapping | Set)
        or not isinstance(popularity, Iterable)
        or getattr(popularity, "ndim", 1) != 1
    ):
        raise ValueError(
            f"popularity must be a list of numbers, got {quote(popularity)}. "
            "For a file, use read_popularity(path)."
        )
    values = np.asarray(popularity) if hasattr(popularity, "__array__") else None
    if values is None or values.dtype.kind not in "iuf":
        items = list(popularity)
        for kind in set(map(type, items)):
            if kind is bool or not issubclass(kind, numbers.Real | Decimal):
                _refuse(items, [type(x) for x in items].index(kind))
        values = np.array(items, dtype=object)
        good = np.array([x == x and 0 < x < math.inf for x in items], dtype=bool)
    else:
        good = (values > 0) & (values < math.inf)
    if not good.all():
        _refuse(values, int(good.argmin()))
    if len(values) < 2:
        raise ValueError(f"A profile needs at least 2 messages, got {len(values)}.")
    return values


def _refuse(values: Any, index: int) -> None:
    raise ValueError(
        f"The popularity of message {index + 1} is {quote(values[index])}, but each must be a "
        "positive, finite number. Correct it, or leave that message out."
    )


def _fraction(value: Any) -> Fraction:
    if isinstance(value, numbers.Rational):
        return Fraction(int(value.numerator), int(value.denominator))
    return Fraction(str(value))
