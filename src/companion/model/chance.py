"""The random choices open to a scheme.

A scheme makes every choice through a `Chance`. `Sampler` answers at random, and the audit's
`Replay` answers in every possible way, so the one description serves both.
"""

import math
import os
from abc import ABC, abstractmethod
from bisect import bisect_right
from collections.abc import Callable, Iterable, Sequence
from itertools import accumulate
from typing import Any

import numpy as np

from companion.checks import quote, whole_number


class Chance(ABC):
    """The source of every random choice in `Scheme.draw`."""

    def choose(self, weights: Sequence[Any]) -> int:
        """Pick an index, from 0, with probability proportional to its weight."""
        if len(weights) == 0 or not all(0 <= x < math.inf for x in weights) or not any(weights):
            raise ValueError(
                f"Weights must be finite, at least 0 and not all 0, got {quote(list(weights))}."
            )
        return self._choose(weights)

    def flip(self, probability: Any) -> bool:
        """Return True with this probability."""
        if not 0 <= probability <= 1:
            raise ValueError(f"A probability must be from 0 to 1, got {quote(probability)}.")
        return self._choose([probability, 1 - probability]) == 0

    def subset(self, items: Iterable[int], size: int) -> list[int]:
        """Pick `size` of the items uniformly. They come back sorted."""
        pool = sorted(items)
        return self._subset(pool, whole_number(size, "The subset's size", 0, len(pool)))

    def partition(self, items: Iterable[int], size: int) -> list[tuple[int, ...]]:
        """Split the items uniformly into parts of `size`, and one shorter part for any left over.

        Each part is sorted, and the order of the parts depends on the split alone.
        """
        pool = sorted(items)
        size = whole_number(size, "The size of a part", 1)
        if not len(pool) % size:
            return self._partition(pool, size)
        short = self._subset(pool, len(pool) % size)
        taken = set(short)
        return [*self._partition([i for i in pool if i not in taken], size), tuple(short)]

    @abstractmethod
    def _choose(self, weights: Sequence[Any]) -> int: ...

    @abstractmethod
    def _subset(self, pool: list[int], size: int) -> list[int]: ...

    @abstractmethod
    def _partition(self, pool: list[int], size: int) -> list[tuple[int, ...]]: ...


class Sampler(Chance):
    """Makes each choice from random bytes, with exactly the probabilities asked for."""

    def __init__(self, random_bytes: Callable[[int], bytes]) -> None:
        self._bytes = random_bytes

    def _choose(self, weights: Sequence[Any]) -> int:
        ends = list(accumulate(as_integers(weights)))
        bits = ends[-1].bit_length()
        while True:
            point = int.from_bytes(self._bytes(bits // 8 + 1)) % (1 << bits)
            if point < ends[-1]:
                return bisect_right(ends, point)

    def _subset(self, pool: list[int], size: int) -> list[int]:
        return sorted(pool[i] for i in self._permutation(len(pool))[:size])

    def _partition(self, pool: list[int], size: int) -> list[tuple[int, ...]]:
        parts = np.sort(np.array(pool)[self._permutation(len(pool))].reshape(-1, size))
        return list(zip(*parts[parts[:, 0].argsort()].T.tolist(), strict=True))

    def _permutation(self, count: int) -> Any:
        while True:  # a tie between keys would favour the given order, so draw again
            keys = np.frombuffer(self._bytes(8 * count), dtype="<u8")
            order = keys.argsort()
            if np.diff(keys[order]).all():
                return order


def as_integers(weights: Sequence[Any]) -> list[int]:
    """Whole numbers in exactly the proportions of the weights."""
    ratios = [(x.item() if isinstance(x, np.generic) else x).as_integer_ratio() for x in weights]
    common = math.lcm(*{d for _, d in ratios})
    return [n * (common // d) for n, d in ratios]


def as_chance(rng: np.random.Generator | Chance | None) -> Chance:
    """Wrap a NumPy Generator; None stands for the system's secure source."""
    if isinstance(rng, Chance):
        return rng
    if rng is None:
        return Sampler(os.urandom)
    if isinstance(rng, np.random.Generator):
        return Sampler(rng.bytes)
    raise ValueError(
        f"rng must be a NumPy Generator, got {quote(rng)}. Pass numpy.random.default_rng(seed)."
    )
