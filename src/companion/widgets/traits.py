"""Traits that the browser shares. A bad value is refused with a ValueError, as everywhere else."""

from collections.abc import Callable, Iterable
from numbers import Real
from typing import TypeVar, cast

from traitlets import HasTraits, TraitType

from companion.checks import TooLarge, quote, whole_number
from companion.limits import MAX_DRAWN_SKEW
from companion.model.problem import Problem

T = TypeVar("T")
Check = Callable[[object, str], T]  # takes a value and the trait's name


class Drawn(TraitType[T, object]):
    """A trait that a picture is drawn from. What the picture itself fills in has no `check`."""

    def __init__(self, default: T, check: Check[T] | None = None) -> None:
        super().__init__(default, allow_none=default is None)
        self._check = check
        self.tag(sync=True, drawn=True)

    def validate(self, owner: HasTraits, value: object) -> T:
        return self._check(value, str(self.name)) if self._check else cast(T, value)


def whole(low: int, high: int | None = None) -> Check[int]:
    """A whole number in a range."""
    return lambda value, name: whole_number(value, name, low, high)


def cards_up_to(most: int) -> Check[int]:
    """A number of messages that fit on the page."""

    def check(value: object, name: str) -> int:
        if (count := whole_number(value, name, 2)) > most:
            raise TooLarge(f"This picture draws up to {most} messages. It was given {count}.")
        return count

    return check


def chance(value: object, name: str) -> float:
    """A number from 0 to 1."""
    if not isinstance(value, Real) or not 0 <= float(value) <= 1:
        raise ValueError(f"{name} must be from 0 to 1, got {quote(value)}.")
    return float(value)


def one_of(*options: T) -> Check[T]:
    """One of a few values."""

    def check(value: object, name: str) -> T:
        for option in options:
            if option == value:
                return option
        raise ValueError(f"{name} must be one of {options}, got {quote(value)}.")

    return check


def several(each: Check[T], fewest: int, most: int, distinct: bool = False) -> Check[list[T]]:
    """A list of values that each pass a check."""

    def check(value: object, name: str) -> list[T]:
        items = (
            [each(item, f"Each of {name}") for item in value]
            if isinstance(value, Iterable)
            else None
        )
        if items is None or not fewest <= len(items) <= most:
            raise ValueError(
                f"{name} must list from {fewest} to {most} values, got {quote(value)}."
            )
        if distinct and len(set(items)) < len(items):
            raise ValueError(f"{name} repeats a value in {quote(value)}. Give each once.")
        return items

    return check


def profile(most: int) -> Check[list[float]]:
    """Popularities that a browser can compute with and draw."""

    def check(value: object, name: str) -> list[float]:
        values: list[float] = Problem(value, 1).popularity.tolist()  # type: ignore[arg-type]
        if len(values) > most or max(values) > MAX_DRAWN_SKEW * min(values):
            raise TooLarge(
                f"This picture draws up to {most} messages, whose popularities differ by a factor "
                f"of up to {MAX_DRAWN_SKEW:g}. It was given {len(values)}, from {min(values):g} "
                f"to {max(values):g}."
            )
        return values

    return check
