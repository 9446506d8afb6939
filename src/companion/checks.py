"""Argument checks shared by the whole package."""

import numbers
import reprlib
from collections.abc import Iterable
from decimal import Decimal
from typing import Any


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


def quote(value: Any) -> str:
    """Quote a value in a message, briefly."""
    return str(value) if isinstance(value, numbers.Number) else reprlib.repr(value)


def shorten(value: Any, most: int = 90) -> str:
    """Text on one line, cut to a length."""
    line = "".join(c if c.isprintable() else " " for c in str(value)[: most + 1])
    return line if len(line) <= most else line[: most - 1] + "…"


def whole_number(value: Any, name: str, low: int, high: int | None = None) -> int:
    """Return `value` as an int, or explain why it is not a whole number in the range."""
    if type(value) is int:
        is_whole = True
    else:
        is_whole = isinstance(value, numbers.Real) and not isinstance(value, bool)
        is_whole = is_whole and abs(value) < float("inf") and value % 1 == 0
    if not is_whole or value < low or (high is not None and value > high):
        span = f"of at least {low}" if high is None else f"from {low} to {high}"
        raise ValueError(f"{name} must be a whole number {span}, got {quote(value)}.")
    return int(value)


def demand_and_side(K: int, w: int, side: Iterable[int]) -> tuple[int, frozenset[int]]:
    """Check that `w` and `side` name distinct messages among 1..K."""
    w = whole_number(w, "The demand's message number", 1, K)
    members = side_set(K, side)
    if w in members:
        raise ValueError(f"The demand {w} is in the side information. Ask for another message.")
    return w, members


def side_set(K: int, side: Iterable[int]) -> frozenset[int]:
    """Check that `side` names distinct messages among 1..K."""
    if isinstance(side, str | bytes) or not isinstance(side, Iterable):
        raise ValueError(
            f"The side information must be a set of message numbers, such as {{2}}, "
            f"got {quote(side)}."
        )
    members = [whole_number(i, "A side message's number", 1, K) for i in side]
    if len(set(members)) < len(members):
        raise ValueError(
            f"The side information {quote(members)} repeats a message. Name each once."
        )
    return frozenset(members)
