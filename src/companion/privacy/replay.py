"""Running a random procedure along every path that its choices can take."""

import math
import numbers
from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from typing import Any, TypeVar

from companion.model.chance import Chance, as_integers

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

    def next_script(self) -> list[int] | None:
        """The script of the following path, or None after the last."""
        for depth in reversed(range(len(self._options))):
            if self._script[depth] + 1 < self._options[depth]:
                return [*self._script[:depth], self._script[depth] + 1]
        return None

    def _branch(self, options: int) -> int:
        if len(self._options) == len(self._script):
            self._script.append(0)
        self._options.append(options)
        return self._script[len(self._options) - 1] % options

    def _uniform(self, options: int) -> int:
        self._denominator *= options
        if self._skim:
            self.stands_for *= options
            return 0
        return self._branch(options)

    def _choose(self, weights: Sequence[Any]) -> int:
        self.exact &= all(isinstance(x, numbers.Rational) for x in weights)
        possible = [(i, x) for i, x in enumerate(as_integers(weights)) if x]
        index, weight = possible[self._branch(len(possible))]
        self._numerator *= weight
        self._denominator *= sum(x for _, x in possible)
        return index

    def _subset(self, pool: list[int], size: int) -> list[int]:
        index = self._uniform(math.comb(len(pool), size))
        chosen: list[int] = []
        for place, item in enumerate(pool):  # the index-th subset in lexicographic order
            if len(chosen) == size:
                break
            with_item = math.comb(len(pool) - place - 1, size - len(chosen) - 1)
            if index < with_item:
                chosen.append(item)
            else:
                index -= with_item
        return chosen

    def _partition(self, pool: list[int], size: int) -> list[tuple[int, ...]]:
        parts = []
        while pool:  # each split arises once: the first item left picks its companions
            parts.append((pool[0], *self._subset(pool[1:], size - 1)))
            pool = [i for i in pool if i not in parts[-1]]
        return parts


def paths(procedure: Callable[[Chance], T], skim: bool = False) -> Iterator[tuple[T, Replay]]:
    """Run `procedure` once for each path, and yield its result with the record of that run."""
    script: list[int] | None = []
    while script is not None:
        replay = Replay(script, skim)
        yield procedure(replay), replay
        script = replay.next_script()
