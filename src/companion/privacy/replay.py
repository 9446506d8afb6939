"""Running a random procedure along every path that its choices can take."""

import math
from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from functools import lru_cache
from typing import TypeVar

from companion.checks import TooLarge, format_count
from companion.limits import MAX_CHOICES
from companion.model.chance import Chance

T = TypeVar("T")


class Replay(Chance):
    """Answers the choices of one run from a script, and with the first option past its end.

    With `skim`, a choice among equally likely options offers only the first, and `stands_for`
    counts the paths that were passed over. That sizes up a procedure without running it all.
    """

    def __init__(self, script: list[int], skim: bool) -> None:
        self._script, self._skim = script, skim
        self._options: list[int] = []
        self._numerator = self._denominator = 1
        self.stands_for = 1
        self.exact = True

    @property
    def probability(self) -> Fraction:
        """The probability of the path taken."""
        return Fraction(self._numerator, self._denominator)

    @property
    def bits(self) -> int:
        """The length of the path's probability, before it is reduced."""
        return self._denominator.bit_length()

    @property
    def choices(self) -> int:
        """The number of choices made."""
        return len(self._options)

    def next_script(self) -> list[int] | None:
        """The script of the following path, or None after the last."""
        for depth in reversed(range(self.choices)):
            if self._script[depth] + 1 < self._options[depth]:
                return [*self._script[:depth], self._script[depth] + 1]
        return None

    def _branch(self, options: int) -> int:
        depth = self.choices
        if depth == MAX_CHOICES:
            raise TooLarge(
                f"One query took more than {format_count(MAX_CHOICES)} random choices, the audit's "
                "limit. A loop that draws until it succeeds has paths without end: replace it "
                "with one chance.choose among the outcomes that it accepts."
            )
        if depth == len(self._script):
            self._script.append(0)
        self._options.append(options)
        return self._script[depth] % options

    def _uniform(self, options: int) -> int:
        self._denominator *= options
        if self._skim:
            self.stands_for *= options
        return self._branch(1 if self._skim else options)

    def _choose(self, weights: list[int], exact: bool) -> int:
        self.exact &= exact
        possible = [i for i, weight in enumerate(weights) if weight]
        index = possible[self._branch(len(possible))]
        self._numerator *= weights[index]
        self._denominator *= sum(weights)
        return index

    def _subset(self, pool: list[int], size: int) -> list[int]:
        return _nth_subset(pool, size, self._uniform(math.comb(len(pool), size)))

    def _partition(self, pool: list[int], size: int) -> list[tuple[int, ...]]:
        full = len(pool) // size
        splits = math.prod(math.comb(i * size - 1, size - 1) for i in range(1, full + 1))
        index = self._uniform(splits * math.comb(len(pool), len(pool) % size))
        places = _nth_partition(len(pool), size, index)
        return [tuple([pool[i] for i in part]) for part in places]


def _nth_subset(pool: Sequence[int], size: int, index: int) -> list[int]:
    """The subset with this index, from 0, in lexicographic order."""
    chosen: list[int] = []
    for place, item in enumerate(pool):
        if len(chosen) == size:
            break
        with_item = math.comb(len(pool) - place - 1, size - len(chosen) - 1)
        if index < with_item:
            chosen.append(item)
        else:
            index -= with_item
    return chosen


@lru_cache(maxsize=4096)  # every user of an audit asks for the same ones
def _nth_partition(count: int, size: int, index: int) -> list[list[int]]:
    """The split of range(count) with this index. Each split has one index."""
    index, pick = divmod(index, math.comb(count, count % size))
    last = _nth_subset(range(count), count % size, pick)
    parts, left = [], sorted(set(range(count)).difference(last))
    while left:  # the first item left picks its companions
        index, pick = divmod(index, math.comb(len(left) - 1, size - 1))
        parts.append([left[0], *_nth_subset(left[1:], size - 1, pick)])
        left = sorted(set(left).difference(parts[-1]))
    return [*parts, last] if last else parts


def paths(procedure: Callable[[Chance], T], skim: bool = False) -> Iterator[tuple[T, Replay]]:
    """Run `procedure` once for each path, and yield its result with the record of that run."""
    script: list[int] | None = []
    while script is not None:
        replay = Replay(script, skim)
        yield procedure(replay), replay
        script = replay.next_script()
