"""The door: a caller's popularities are checked here, once, and trusted from then on."""

import math
import numbers
from collections.abc import Iterable, Mapping, Set, Sized
from decimal import Decimal
from fractions import Fraction
from itertools import islice
from typing import NoReturn

import numpy as np

from companion.checks import TooLarge, format_count, is_collection, quote
from companion.limits import MAX_MESSAGES, MAX_SKEW
from companion.model.arithmetic import Floats, Numbers


def positive_numbers(popularity: Iterable[object]) -> Numbers:
    """Check that a profile is a row of at least two positive, finite numbers."""
    if not is_collection(popularity) or isinstance(popularity, Mapping | Set):
        raise ValueError(
            f"popularity must be a list of numbers, got {quote(popularity)}. "
            "For a file, use read_popularity(path)."
        )
    if isinstance(popularity, Sized) and not isinstance(popularity, range):  # len() can overflow
        check_message_count(len(popularity))
    values = np.asarray(popularity) if hasattr(popularity, "__array__") else None
    if values is None or values.dtype.kind not in "iuf":
        values = _listed(popularity)
        good = np.array(list(map(_is_positive, values)), dtype=bool)
    else:
        good = (values > 0) & (values < math.inf)
    if not good.all():
        _refuse(values[good.argmin()], int(good.argmin()))
    if len(values) < 2:
        raise ValueError(f"A profile needs at least 2 messages, got {len(values)}.")
    return values


def check_message_count(K: int) -> None:
    """Refuse more messages than a problem can have."""
    if K > MAX_MESSAGES:
        raise TooLarge(
            f"K={format_count(K)} is past the limit of {format_count(MAX_MESSAGES)}. "
            "Use fewer messages."
        )


def as_floats(values: Numbers) -> Floats:
    """Copy positive numbers into floats, if floats can hold them."""
    try:
        floats = values.astype(np.float64)
        low, high = float(floats.min()), float(floats.max())
    except OverflowError:
        low, high = 0.0, math.inf
    if not 0 < low <= high < math.inf:
        raise ValueError(
            "A popularity is not a positive number in the range of floats. Rescale the profile."
        )
    if high / low > MAX_SKEW:
        raise ValueError(
            f"The popularities run from {low:g} to {high:g}, a ratio past the limit of "
            f"{MAX_SKEW:g}. Raise the smallest ones, or leave them out."
        )
    return floats


def as_fractions(values: Numbers) -> Numbers:
    """Copy numbers into Fractions. A float is read as the decimal that it prints as."""
    return np.array([_fraction(x) for x in values], dtype=object)


def _is_positive(value: float | Decimal) -> bool:
    if isinstance(value, Decimal):  # its NaN cannot be compared
        return value.is_finite() and value > 0
    return 0 < value < math.inf


def _fraction(value: object) -> Fraction:
    if isinstance(value, numbers.Rational):
        return Fraction(int(value.numerator), int(value.denominator))
    return Fraction(str(value))


def _listed(popularity: Iterable[object]) -> Numbers:
    """Real numbers from any iterable, even one that never ends."""
    items = list(islice(popularity, MAX_MESSAGES + 1))
    if len(items) > MAX_MESSAGES:
        raise TooLarge(
            f"The profile goes on past the limit of {format_count(MAX_MESSAGES)} messages. "
            "Use fewer messages."
        )
    kinds = list(map(type, items))
    wrong = [k for k in set(kinds) if k is bool or not issubclass(k, numbers.Real | Decimal)]
    if wrong:
        first = min(map(kinds.index, wrong))
        _refuse(items[first], first)
    return np.array(items, dtype=object)


def _refuse(value: object, index: int) -> NoReturn:
    raise ValueError(
        f"The popularity of message {index + 1} is {quote(value)}, but each must be a "
        "positive, finite number. Correct it, or leave that message out."
    )
