"""The mathematics by brute force, in fractions. It shares no code with the package."""

from fractions import Fraction
from functools import cache
from itertools import accumulate, combinations, pairwise
from math import ceil, comb

import numpy as np


class Oracle:
    """The paper's definitions for a profile in any order. Messages are numbered from 1."""

    def __init__(self, popularity, M):
        self.lam = {i: Fraction(x) for i, x in enumerate(popularity, 1)}
        self.K, self.M = len(self.lam), M
        self.N = ceil(Fraction(self.K, M + 1))
        self.order = sorted(self.lam, key=lambda i: -self.lam[i])
        self.joint = {}
        for side in map(frozenset, combinations(self.lam, M)):
            rest = [i for i in self.lam if i not in side]
            weight = sum(self.lam[i] for i in rest) * comb(self.K, M)
            self.joint.update({(w, side): self.lam[w] / weight for w in rest})
        self.demand = dict.fromkeys(self.lam, 0)
        for (w, _), p in self.joint.items():
            self.demand[w] += p
        self.given = {(w, side): p / self.demand[w] for (w, side), p in self.joint.items()}

    def gammas(self):
        least = min(self.given.values())
        return {user: least / p for user, p in self.given.items()}

    def rcs(self):
        return sum(
            self.joint[user] * (g * self.N + (1 - g) * (self.K - self.M))
            for user, g in self.gammas().items()
        )

    def converse(self):
        place = self.order.index
        ahead = [p for (w, S), p in self.given.items() if max(map(place, S)) < place(w)]
        return max(self.N, sum(ahead))

    def nested(self):
        K, M = self.K, self.M
        levels = sorted({*range(M + 1, K, M + 1), K})
        least = [
            min(p for (w, S), p in self.given.items() if S | {w} <= set(self.order[:h]))
            for h in levels
        ]
        shares = [
            comb(h - 1, M) * (c - after)
            for h, c, after in zip(levels, least, [*least[1:], 0], strict=True)
        ]
        costs = [ceil(Fraction(h, M + 1)) + K - h for h in levels]
        return sum(p * c for p, c in zip(shares, costs, strict=True)) + (1 - sum(shares)) * (K - M)

    def cascade(self):
        K, M, last = self.K, self.M, self.order[-1]
        X = sum(self.lam.values()) - M * self.lam[last]
        Z = self.demand[last] * comb(K, M) / self.lam[last]
        spare = sum(self.lam[i] - self.lam[last] for i in self.order[M:])
        full, partial = comb(K - 1, M) / (X * Z), comb(K - 1, M - 1) * spare / (X * X * Z)
        return full * self.N + partial * ceil(Fraction(K, M)) + (1 - full - partial) * (K - M)

    def p_dropped(self):
        """The sieve's law, from running the marking of every user along every path."""
        least = min(self.lam.values())

        @cache
        def marks(unmarked, stop):
            total = stop + sum(self.lam[j] - least for j in unmarked)
            law = [stop / total] + [0] * len(unmarked)
            for j in unmarked:
                for k, p in enumerate(marks(unmarked - {j}, stop), 1):
                    law[k] += p * (self.lam[j] - least) / total
            return law

        laws = {w: [0] * (self.M + 1) for w in self.lam}
        for (w, side), p in self.given.items():
            stop = sum(x for i, x in self.lam.items() if i not in side)
            laws[w] = [a + p * b for a, b in zip(laws[w], marks(side, stop), strict=True)]
        return evened(laws.values())

    def sieve(self):
        return sieve_download(self.K, self.M, self.p_dropped())


def evened(laws):
    """The law whose distribution function is the least of theirs."""
    least = [min(column) for column in zip(*map(accumulate, laws), strict=True)]
    return [b - a for a, b in pairwise([0, *least])]


def sieve_download(K, M, p_dropped):
    return sum(p * min(K - M, ceil(Fraction(K, M + 1 - k))) for k, p in enumerate(p_dropped))


def two_level(K, M, hits, high, low):
    """P(W = w) for a hit and for another message, and the RCS download, at any K.

    The profile has `hits` messages of popularity `high`; all others have `low`.
    """
    high, low = Fraction(high), Fraction(low)
    total = hits * high + (K - hits) * low

    def outside(j):
        return total - j * high - (M - j) * low

    p_demand, least = [], []
    for lam, highs, lows in [(high, hits - 1, K - hits), (low, hits, K - hits - 1)]:
        possible = range(max(0, M - lows), min(M, highs) + 1)
        Z = sum(comb(highs, j) * comb(lows, M - j) / outside(j) for j in possible)
        p_demand.append(lam * Z / comb(K, M))
        least.append(1 / (outside(possible[0]) * Z))
    gamma = comb(K - 1, M) * min(least)
    return *p_demand, gamma * ceil(Fraction(K, M + 1)) + (1 - gamma) * (K - M)


def profile(K, seed):
    """Unsorted whole numbers; every other seed has many ties."""
    rng = np.random.default_rng([K, seed])
    return rng.integers(1, 4 if seed % 2 else 100, K).tolist()


def sizes(most):
    """Every K up to `most`, with every M."""
    return [(K, M) for K in range(2, most + 1) for M in range(1, K)]
