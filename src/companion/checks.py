"""Argument checks shared by the whole package."""

import math
import numbers
import reprlib
from collections.abc import Iterable
from decimal import Decimal
from itertools import islice
from typing import TypeGuard, cast

from companion.limits import MAX_MESSAGES


class TooLarge(ValueError):
    """The work asked for is past a stated limit. The message gives the count and the remedy."""


def ceil_div(numerator: int, denominator: int) -> int:
    """The quotient, rounded up."""
    return -(-numerator // denominator)


def format_count(count: int) -> str:
    """Write a count for a message, however many digits it has.

    >>> format_count(1234567), format_count(10**400)
    ('1,234,567', '1.0e+400')
    """
    return f"{count:,}" if count < 10**15 else f"{Decimal(count):.1e}"


def quote(value: object) -> str:
    """Quote a value in a message, briefly."""
    try:
        return shorten(value) if isinstance(value, numbers.Number) else reprlib.repr(value)
    except ValueError:  # Python will not print an int of thousands of digits
        return "a number too long to print"


def shorten(value: object, most: int = 90) -> str:
    """Text on one line, cut to a length."""
    line = "".join(c if c.isprintable() else " " for c in str(value)[: most + 1])
    return line if len(line) <= most else line[: most - 1] + "…"


def whole_number(value: object, name: str, low: int, high: int | None = None) -> int:
    """Return `value` as an int, or explain why it is not a whole number in the range."""
    number = cast(float, value)
    is_whole = type(value) is int or (is_finite(value) and number % 1 == 0)
    if not is_whole or number < low or (high is not None and number > high):
        span = f"of at least {low}" if high is None else f"from {low} to {high}"
        raise ValueError(f"{name} must be a whole number {span}, got {quote(value)}.")
    return int(number)


def is_finite(value: object) -> bool:
    """Whether `value` is a finite real number. True and False are not."""
    is_real = isinstance(value, numbers.Real) and not isinstance(value, bool)
    return is_real and abs(cast(float, value)) < math.inf


def is_collection(value: object) -> TypeGuard[Iterable[object]]:
    """Whether `value` has members to go through, and is not text."""
    is_text = isinstance(value, str | bytes | bytearray)
    return isinstance(value, Iterable) and not is_text and getattr(value, "ndim", 1) == 1


def whole_numbers(values: object, name: str, low: int, high: int | None = None) -> list[int]:
    """Check a list with `whole_number`. `name` describes one member."""
    if not is_collection(values):
        raise ValueError(f"{name} must come in a list, such as [{low}], got {quote(values)}.")
    found = [whole_number(x, name, low, high) for x in islice(values, MAX_MESSAGES + 1)]
    if len(found) > MAX_MESSAGES:
        raise TooLarge(f"{name} comes in a list of over {format_count(MAX_MESSAGES)}. Shorten it.")
    return found


def demand_and_side(K: int, w: int, side: Iterable[int]) -> tuple[int, frozenset[int]]:
    """Check that `w` and `side` name distinct messages among 1..K."""
    w = whole_number(w, "The demand's message number", 1, K)
    members = side_set(K, side)
    if w in members:
        raise ValueError(f"The demand {w} is in the side information. Ask for another message.")
    return w, members


def side_set(K: int, side: Iterable[int]) -> frozenset[int]:
    """Check that `side` names distinct messages among 1..K."""
    if not is_collection(side):
        raise ValueError(
            f"The side information must be a set of message numbers, such as {{2}}, "
            f"got {quote(side)}."
        )
    members = [whole_number(i, "A side message's number", 1, K) for i in islice(side, K + 1)]
    if len(set(members)) < len(members):
        raise ValueError(
            f"The side information {quote(members)} repeats a message. Name each once."
        )
    return frozenset(members)
