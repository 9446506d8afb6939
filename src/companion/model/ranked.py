"""A profile sorted by popularity, with the sums over side sets that every formula is built on."""

from fractions import Fraction
from functools import cached_property
from typing import cast

import numpy as np

from companion.checks import ceil_div
from companion.model import exact, paths
from companion.model.arithmetic import Integers, Number, Numbers
from companion.model.series import Series


class Ranked:
    """Checked profiles in descending order, along the last axis of an array.

    A formula written against this class serves floats, Fractions and batches of profiles alike.
    Ranks count from 0 here. The sums are taken when first asked for, but too large a problem is
    refused at once.

    Attributes:
        K: As in `Problem`.
        M: As in `Problem`.
        N: As in `Problem`.
        exact: As in `Problem`.
        lam: The popularities, most popular first. Floats are scaled by a power of two.
    """

    def __init__(self, popularity: Numbers, M: int) -> None:
        self.exact = popularity.dtype == object
        self.K, self.M = int(popularity.shape[-1]), M
        self.N = ceil_div(self.K, M + 1)
        lam = np.negative(popularity)
        lam.sort(axis=-1)
        np.negative(lam, out=lam)
        if self.exact:
            exact.check_fraction_length(lam, M)
        else:  # scaling by a power of two is exact, and keeps every sum in range
            np.ldexp(lam, -np.frexp(lam[..., M : M + 1])[1], out=lam)
        lam.flags.writeable = False
        self.lam: Numbers = lam
        self._series = None if self.exact or paths.suits(self.K, M) else Series(lam, M)

    @property
    def mean_inverse(self) -> Numbers:
        """For each w, the mean of 1/(weight outside T) over the M-subsets T that avoid w."""
        return self._marks[0] if self._series else self._subset_means[0]

    @property
    def p_side_before(self) -> Numbers:
        """For each w, the chance given W = w that all of S ranks before w."""
        before = self._series.sums_before() if self._series else self._subset_means[1]
        return before / self.mean_inverse

    @property
    def p_marks_reach(self) -> Numbers:
        """In row k, for each w, the chance given W = w that the sieve marks k messages or more.

        In floats, the rows stop where that chance is below 1e-16 for every w.
        """
        return self._marks[1]

    def least_odds(self, levels: Integers) -> Numbers:
        """For each h in `levels`, the least C(K-1,M) P(S|w) with w and S among the top h.

        By Lemma 4, w and S are then the last M+1 of those h.
        """
        last = levels[:, None] + np.arange(-self.M - 1, 0)
        rest = self.lam.sum(axis=-1, keepdims=True) - self.lam[..., last].sum(axis=-1)
        for i in np.flatnonzero(last[:, 0] <= self.M):  # these may hold nearly all, and cancel
            rest[..., i] = np.delete(self.lam, last[i], axis=-1).sum(axis=-1)
        outside = rest[..., None] + self.lam[..., last]
        return cast(Numbers, 1 / (outside * self.mean_inverse[..., last]).max(axis=-1))

    def number(self, value: Number | Numbers) -> Number:
        """One value in this profile's arithmetic."""
        return Fraction(np.asarray(value, dtype=object).item()) if self.exact else float(value)

    def total(self, terms: Numbers) -> Numbers:
        """Sum along the last axis."""
        return cast(Numbers, exact.total(terms) if self.exact else terms.sum(axis=-1))

    @cached_property
    def _subset_means(self) -> tuple[Numbers, Numbers]:
        subset_means = exact.subset_means if self.exact else paths.subset_means
        return subset_means(self.lam, self.M)

    @cached_property
    def _marks(self) -> tuple[Numbers, Numbers]:
        """The sum of the series, and the share of it from each term on."""
        if self.exact:
            tails = exact.mark_terms(self.lam, self.M)
        else:
            tails = (self._series or Series(self.lam, self.M)).terms()
        for k in reversed(range(len(tails) - 1)):
            tails[k] += tails[k + 1]
        total = tails[0].copy()
        tails /= total
        return total, tails
