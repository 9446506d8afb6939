"""Reading a notebook's parameters in the forms in which papermill delivers them."""

import difflib
import os
import re
from collections.abc import Collection, Iterable
from fractions import Fraction
from typing import Any

from companion.checks import quote, whole_number
from companion.reading import read_popularity
from companion.simulation import check_point


def check_names(cells: Iterable[str], known: Collection[str]) -> None:
    """Refuse an injected parameter that the notebook does not have. papermill only warns."""
    injected = [cell for cell in cells if cell.startswith("# Parameters\n")]
    for cell in injected[-1:]:
        for line in cell.splitlines():
            name, equals, _ = line.partition(" = ")
            if equals and name not in known:
                lowered = {option.lower(): option for option in known}
                close = difflib.get_close_matches(name.lower(), lowered, n=1, cutoff=0.5)
                hint = f" Did you mean {lowered[close[0]]!r}?" if close else ""
                raise ValueError(
                    f"Unknown parameter {name!r}.{hint} This notebook takes: {', '.join(known)}."
                )


def number_list(value: Any, name: str) -> list[Any]:
    """Numbers from a list, from one number, or from text such as "5, 3, 1/2" or "[5, 3]"."""
    if isinstance(value, str):
        value = re.split(r"\s*[,;]\s*|\s+", value.strip().strip("[]()").strip(", "))
    items = list(value) if isinstance(value, Iterable) else [value]
    return [_number(item, name) if isinstance(item, str) else item for item in items]


def whole_list(value: Any, name: str, low: int) -> list[int]:
    """Distinct whole numbers in ascending order, from any form that `number_list` takes."""
    values = sorted(
        {whole_number(item, f"Each of {name}", low) for item in number_list(value, name)}
    )
    if not values:
        raise ValueError(f"{name} is empty. Give at least one number.")
    return values


def grid(K_values: Any, M_values: Any, n_profiles: Any) -> tuple[list[int], list[int]]:
    """The K and M of a sweep, checked before any point is run. Each M needs some K above it."""
    Ks, Ms = whole_list(K_values, "K_values", 2), whole_list(M_values, "M_values", 1)
    for M in Ms:
        for K in [K for K in Ks[:-1] if K > M] + Ks[-1:]:
            check_point(K, M, n_profiles)
    return Ks, Ms


def profile(
    popularity: Any, column: Any = None, drop_zeros: Any = False, decimal: str | None = None
) -> Any:
    """A profile from a list of numbers or from the path of a file."""
    if str(drop_zeros).lower() not in ("true", "false"):
        raise ValueError(f"drop_zeros must be True or False, got {quote(drop_zeros)}.")
    if isinstance(popularity, os.PathLike) or (
        isinstance(popularity, str) and _is_path(popularity)
    ):
        drop = str(drop_zeros).lower() == "true"
        return read_popularity(popularity, column, drop_zeros=drop, decimal=decimal)
    if column is not None:
        raise ValueError(f"column={column!r} needs a file as the popularity. Leave it out.")
    return number_list(popularity, "popularity")


def _is_path(value: str) -> bool:
    starts_as_numbers = re.match(r"[\s\[(]*[-+\d./eE]*([,;\s\])]|$)", value)
    return os.path.exists(value) or not starts_as_numbers  # noqa: PTH110 (never raises)


def _number(item: str, name: str) -> Any:
    try:
        if "/" in item:
            return Fraction(item)
        return int(item) if item.isdecimal() else float(item)
    except (ValueError, ZeroDivisionError):
        raise ValueError(
            f"{name} holds {quote(item)}, which is not a number. Write it as 5,3,2,1."
        ) from None
