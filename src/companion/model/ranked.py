"""A profile sorted by popularity, with the subset sums that every formula here is built on."""

import math
from fractions import Fraction
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from companion.model import exact, quadrature

Number = float | Fraction


class Ranked:
    """Profiles in descending order, along the last axis of an array.

    A formula written against this class serves floats, Fractions and batches of profiles alike.
    Ranks count from 0 here.
    """

    def __init__(self, popularity: NDArray[Any], M: int) -> None:
        self.exact = popularity.dtype == object
        self.K, self.M = int(popularity.shape[-1]), M
        self.N = -(-self.K // (M + 1))
        lam = np.negative(popularity)
        lam.sort(axis=-1)
        np.negative(lam, out=lam)
        if not self.exact:  # scaling by a power of two is exact, and keeps every sum in range
            np.ldexp(lam, -np.frexp(lam[..., M : M + 1])[1], out=lam)
        self.lam: NDArray[Any] = lam

    @cached_property
    def _means(self) -> tuple[NDArray[Any], NDArray[Any]]:
        avoiding, before = (exact if self.exact else quadrature).subset_sums(self.lam, self.M)
        count = self.number(math.comb(self.K - 1, self.M))
        avoiding /= count
        before /= count
        return avoiding, before

    @property
    def z(self) -> NDArray[Any]:
        """For each w, the mean of 1/(weight outside T) over the M-subsets T that avoid w."""
        return self._means[0]

    @property
    def ahead(self) -> NDArray[Any]:
        """For each w, the chance given W = w that all of S ranks before w."""
        chances: NDArray[Any] = self._means[1] / self.z
        return chances

    def least_odds(self, levels: NDArray[np.intp]) -> NDArray[Any]:
        """For each h in `levels`, the least C(K-1,M) P(S|w) with w and S among the top h.

        By Lemma 4, w and S are then the last M+1 of those h.
        """
        start = levels - self.M - 1
        rest = self._sum_before(self.lam, start) + self._sum_before(
            self.lam[..., ::-1], self.K - levels
        )
        block = np.arange(self.M + 1)[:, None] + start
        odds: NDArray[Any] = 1 / (
            (rest[..., None, :] + self.lam[..., block]) * self.z[..., block]
        ).max(axis=-2)
        return odds

    def number(self, value: int) -> Number:
        """An integer in this profile's arithmetic."""
        return Fraction(value) if self.exact else float(value)

    def add(self, terms: NDArray[Any]) -> Any:
        """Sum along the last axis."""
        return exact.add(terms) if self.exact else terms.sum(axis=-1)

    @staticmethod
    def _sum_before(values: NDArray[Any], ends: NDArray[np.intp]) -> NDArray[Any]:
        if len(ends) == 1:
            return np.asarray(values[..., : ends[0]].sum(axis=-1, keepdims=True))
        return np.where(ends > 0, quadrature.running_sum(values)[..., ends - 1], 0)
