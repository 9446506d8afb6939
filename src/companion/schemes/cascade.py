"""The cascade scheme. It is this book's result, not the paper's.

Let δ_i = λ_i - λ_K, Δ = Σδ, Δ' = Δ - δ_1 - ... - δ_M, Y = Λ - M λ_K and a = 1/(Y Z_K). A user
spends the mass P(S|w) as follows: a on all of S; (a Δ'/Y) δ_j/(Δ - δ_T - δ_w) on each T = S - {j},
or nothing if Δ' = 0; and the rest on MDS.

The shares fit. T and w are M messages, so Δ - δ_T - δ_w >= Δ', and the shares sum to at most
a (1 + δ_S/Y). Since Z_w <= Z_K, P(S|w) >= a/(1 - δ_S/Y), which is no less.

It is private. Given w, every S gets a. Every T gets a Δ'/Y, since the δ_j outside T and w sum to
Δ - δ_T - δ_w. So the set that is used is uniform, and the two sizes have the chances
γ_M = C(K-1,M) a and γ_{M-1} = C(K-1,M-1) a Δ'/Y, whatever w is.

The sieve never downloads more. It marks the set R with the chance g(R)/Z_w for each S that holds
R. As g({}) = 1/Y, it marks nothing with a chance of at least γ_M. As g({j}) >= δ_j/Y², it marks one
with a chance of at least C(K-2,M-1) a (Δ - δ_1)/Y. That is at least γ_{M-1}, because the mean of
δ_2, ..., δ_K is at least Δ'/(K-M), the mean of the last K-M. And its cost never falls as it drops
more, nor passes K-M.
"""

from functools import cached_property

from companion.checks import ceil_div
from companion.model.arithmetic import Number, Numbers
from companion.model.chance import Chance
from companion.model.problem import Problem
from companion.model.ranked import Ranked
from companion.privacy.scheme import ClosedForm
from companion.protocol.query import Query
from companion.schemes.partition import partition_query


class Cascade(ClosedForm):
    """Before falling back to MDS, try Partition-and-Code with one side message fewer.

    It downloads γ_M N + γ_{M-1} ceil(K/M) + (1 - γ_M - γ_{M-1})(K - M), where γ_m is the chance of
    using m side messages. It needs M >= 2.

    `Sieve` never downloads more, and RCS can download less when K is small.

    Examples:
        >>> round(Cascade(Problem([8, 4, 2, 1, 1, 1, 1], M=2)).download, 6)
        3.568948
    """

    def __init__(self, problem: Problem) -> None:
        super().__init__(problem)
        if problem.M < 2:
            raise ValueError("Cascade needs M of at least 2, got M=1. Use Nested or best_scheme.")

    @cached_property
    def _table(self) -> tuple[Numbers, Number, Number]:
        excess, full, partial = _masses(self.problem.ranked)
        return excess, self.problem.number(full), self.problem.number(partial)

    def draw(self, w: int, side: frozenset[int], chance: Chance) -> Query:
        problem = self.problem
        excess, full, partial = self._table
        options, weights = [side], [full]
        for j in sorted(side):
            if partial and (delta := excess[problem.rank[j]]):
                options.append(side - {j})
                weights.append(partial * (delta / problem.sum_outside(options[-1] | {w}, excess)))
        choice = chance.choose([*weights, max(problem.side_odds(w, side) - sum(weights), 0)])
        if choice == len(options):
            return Query.mds(problem.K, problem.M)
        return partition_query(problem.K, w, options[choice], chance)

    @staticmethod
    def expected_download(ranked: Ranked) -> Numbers:
        K, M, N = ranked.K, ranked.M, ranked.N
        _, full, partial = _masses(ranked)
        p_partial = partial * M / (K - M)
        download: Numbers = N + (1 - full) * (K - M - N) - p_partial * (K - M - ceil_div(K, M))
        return download


def _masses(ranked: Ranked) -> tuple[Numbers, Numbers, Numbers]:
    """The excess over the least popularity, and the odds spent on all of S and on M-1 of it."""
    excess = ranked.lam - ranked.lam[..., -1:]
    Y = excess.sum(axis=-1) + (ranked.K - ranked.M) * ranked.lam[..., -1]
    full = 1 / (Y * ranked.mean_inverse[..., -1])
    return excess, full, full * excess[..., ranked.M :].sum(axis=-1) / Y
