"""The random choices open to a scheme.

A scheme makes every choice through a `Chance`. `Sampler` answers at random, and the audit's
`Replay` answers in every possible way, so the one description serves both.
"""

import math
import os
from abc import ABC, abstractmethod
from bisect import bisect_right
from collections.abc import Callable, Iterable, Mapping, Sequence, Set, Sized
from itertools import accumulate
from numbers import Rational

import numpy as np

from companion.checks import quote, whole_number
from companion.model.arithmetic import Integers, Number


class Chance(ABC):
    """The source of every random choice in `Scheme.draw`."""

    def choose(self, weights: Sequence[Number]) -> int:
        """Pick an index, from 0, with probability proportional to its weight."""
        ordered = isinstance(weights, Sized) and not isinstance(weights, Set | Mapping)
        try:
            integers = as_integers(weights) if ordered else []
        except (TypeError, ValueError, OverflowError, AttributeError):
            integers = []
        if not any(integers) or min(integers) < 0:
            raise ValueError(
                "Weights must be a list of finite numbers, at least 0 and not all 0, "
                f"got {quote(weights)}."
            )
        return self._choose(integers, all(issubclass(k, Rational) for k in set(map(type, weights))))

    def flip(self, probability: Number) -> bool:
        """Return True with this probability."""
        try:
            heads, total = _ratio(probability)
        except (ValueError, OverflowError, AttributeError):
            heads, total = -1, 1
        if not 0 <= heads <= total:
            raise ValueError(f"A probability must be from 0 to 1, got {quote(probability)}.")
        return self._choose([heads, total - heads], isinstance(probability, Rational)) == 0

    def subset(self, items: Iterable[int], size: int) -> list[int]:
        """Pick `size` of the items uniformly. They come back sorted."""
        pool = _sorted(items)
        return self._subset(pool, whole_number(size, "The subset's size", 0, len(pool)))

    def partition(self, items: Iterable[int], size: int) -> list[tuple[int, ...]]:
        """Split the items uniformly into parts of `size`, and one shorter part for any left over.

        Each part is sorted, and the order of the parts depends on the split alone.
        """
        return self._partition(_sorted(items), whole_number(size, "The size of a part", 1))

    @abstractmethod
    def _choose(self, weights: list[int], exact: bool) -> int:
        """`exact` says whether the weights came as exact numbers, and not as floats."""

    @abstractmethod
    def _subset(self, pool: list[int], size: int) -> list[int]: ...

    @abstractmethod
    def _partition(self, pool: list[int], size: int) -> list[tuple[int, ...]]:
        """The full parts in the order of their first items, and then the short part."""


class Sampler(Chance):
    """Makes each choice from random bytes, with exactly the probabilities asked for."""

    def __init__(self, random_bytes: Callable[[int], bytes]) -> None:
        self._bytes = random_bytes

    def _choose(self, weights: list[int], exact: bool) -> int:
        ends = list(accumulate(weights))
        bits = ends[-1].bit_length()
        while True:
            point = int.from_bytes(self._bytes(bits // 8 + 1)) % (1 << bits)
            if point < ends[-1]:
                return bisect_right(ends, point)

    def _subset(self, pool: list[int], size: int) -> list[int]:
        return [pool[i] for i in np.sort(self._permutation(len(pool))[:size]).tolist()]

    def _partition(self, pool: list[int], size: int) -> list[tuple[int, ...]]:
        if len(pool) <= size:
            return [tuple(pool)] if pool else []
        short, full = np.split(self._permutation(len(pool)), [len(pool) % size])
        places = np.sort(full.reshape(-1, size))
        items = np.fromiter(pool, dtype=object, count=len(pool))
        parts = list(map(tuple, items[places[places[:, 0].argsort()]].tolist()))
        return [*parts, tuple(items[np.sort(short)])] if len(short) else parts

    def _permutation(self, count: int) -> Integers:
        while True:  # a tie between keys would favour the given order, so draw again
            keys = np.frombuffer(self._bytes(8 * count), dtype="<u8")
            order = keys.argsort()
            if np.diff(keys[order]).all():
                return order


def as_integers(weights: Sequence[Number]) -> list[int]:
    """Whole numbers in exactly the proportions of the weights."""
    ratios = list(map(_ratio, weights))
    common = math.lcm(*{d for _, d in ratios})
    return [n * (common // d) for n, d in ratios]


def _ratio(number: Number) -> tuple[int, int]:
    plain = number.item() if isinstance(number, np.generic) else number
    return plain.as_integer_ratio()


def _sorted(items: Iterable[int]) -> list[int]:
    try:
        return sorted(items)
    except TypeError as error:
        raise ValueError(f"items must be message numbers, got {quote(items)}.") from error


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
