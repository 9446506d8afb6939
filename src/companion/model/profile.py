"""A popularity profile that remembers where it came from."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import overload

import numpy as np
from numpy.typing import DTypeLike, NDArray


@dataclass(frozen=True, eq=False, repr=False)
class Profile:
    """Popularities in the order of their file. It acts as a sequence of numbers.

    Attributes:
        counts: One positive number for each message.
        names: One name for each message, or None if the file gave none.
        column: The column that held the counts, or None if the file had no columns or its rows
            were counted.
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

    @overload
    def __getitem__(self, index: int) -> float: ...
    @overload
    def __getitem__(self, index: slice) -> list[float]: ...
    def __getitem__(self, index: int | slice) -> float | list[float]:
        picked: float | list[float] = self.counts[index].tolist()
        return picked

    def __array__(
        self, dtype: DTypeLike | None = None, copy: bool | None = None
    ) -> NDArray[np.generic]:
        return np.array(self.counts, dtype=dtype, copy=copy)

    def __repr__(self) -> str:
        return f"<Profile of {len(self)} messages, column {self.column!r}>"
