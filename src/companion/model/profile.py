"""A popularity profile that remembers where it came from."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import DTypeLike, NDArray

MAX_MESSAGES = 1_000_000


@dataclass(frozen=True, eq=False, repr=False)
class Profile:
    """Popularities in the order of their file. It acts as a sequence of numbers.

    Attributes:
        counts: One positive number for each message.
        names: One name for each message, or None if the file gave none.
        column: The column that held the counts, or None if the file had no columns.
        notices: What the reader left out or assumed, one sentence each.
    """

    counts: NDArray[np.float64]
    names: tuple[str, ...] | None = None
    column: str | None = None
    notices: tuple[str, ...] = ()

    def __len__(self) -> int:
        return len(self.counts)

    def __iter__(self) -> Iterator[float]:
        return map(float, self.counts)

    def __getitem__(self, index: int | slice) -> Any:
        return self.counts[index].tolist()

    def __array__(self, dtype: DTypeLike | None = None, copy: bool | None = None) -> NDArray[Any]:
        return np.array(self.counts, dtype=dtype, copy=copy)

    def __repr__(self) -> str:
        return f"<Profile of {len(self)} messages, column {self.column!r}>"
