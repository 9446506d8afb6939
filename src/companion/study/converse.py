"""The converse of the paper's section V-A, run on one query with matrix ranks for entropies."""

from collections.abc import Iterator, Set
from dataclasses import dataclass
from itertools import accumulate, combinations, pairwise

import numpy as np

from companion.checks import TooLarge, ceil_div, format_count
from companion.limits import MAX_K_RANKED, MAX_K_SEARCHED
from companion.protocol import coding
from companion.protocol.field import field_for
from companion.protocol.query import Query


@dataclass(frozen=True)
class Step:
    """One use of Lemma 2. Entropies are of the answer, in messages."""

    w: int
    side: frozenset[int]
    before: int  # given U_i
    given_side: int  # given U_i and S_i
    after: int  # given U_i, S_i and W_i


def check_size(K: int) -> None:
    """Refuse matrices too large to eliminate at every step."""
    if K > MAX_K_RANKED:
        raise TooLarge(
            f"The proof is run for K up to {MAX_K_RANKED}, got K={format_count(K)}. "
            "Use a smaller K."
        )


def entropy(query: Query, known: Set[int] = frozenset()) -> int:
    """H(A | Q = query, the known messages) in messages: the rank of the other columns."""
    check_size(query.K)
    columns = [i for i in range(query.K) if i + 1 not in known]
    return field_for(query.K).rank(coding.matrix(query)[:, columns])


def witness(query: Query, w: int, M: int) -> frozenset[int]:
    """Lemma 1: M messages with which w can be decoded."""
    others = [i for i in range(1, query.K + 1) if i != w]
    used = coding.needed(query, w, set(others))
    if used is None or len(used) > M:
        raise ValueError(
            f"No set of M={M} messages decodes message {w}, so no private scheme sends this query."
        )
    return frozenset([*used, *(i for i in others if i not in used)][:M])


def chain(query: Query, M: int) -> list[Step]:
    """The ceil(K/(M+1)) steps of the argument, each taking the first message not yet known."""
    steps: list[Step] = []
    known: frozenset[int] = frozenset()
    before = entropy(query)
    for _ in range(ceil_div(query.K, M + 1)):
        w = min(set(range(1, query.K + 1)) - known)
        side = witness(query, w, M)
        given_side = entropy(query, known | side)
        known |= side | {w}
        steps.append(Step(w, side, before, given_side, entropy(query, known)))
        before = steps[-1].after
    return steps


def meets_lemma_1(query: Query, M: int) -> bool:
    """Whether some M messages decode each message. Ranks alone decide it."""
    _check_search(query.K)
    matrix, field = coding.matrix(query), field_for(query.K)

    def rank_without(known: tuple[int, ...]) -> int:
        return field.rank(np.delete(matrix, known, axis=1))

    def decodes(side: tuple[int, ...], w: int) -> bool:
        return rank_without(side) == rank_without((*side, w)) + 1

    def is_decodable(w: int) -> bool:
        # The messages that share a row with w are the likeliest to help, so they are tried first.
        shared = matrix[matrix[:, w] != 0].any(axis=0)
        others = [i for i in np.argsort(~shared, kind="stable").tolist() if i != w]
        return bool(shared.any()) and any(decodes(side, w) for side in combinations(others, M))

    return all(map(is_decodable, reversed(range(query.K))))


def shape(query: Query) -> tuple[int, ...] | int:
    """A query without its messages' numbers: its parts' sizes, or MDS's rows."""
    return tuple(sorted(map(len, query.parts))) if query.parts else query.download


def admissible(K: int, M: int) -> list[Query]:
    """Of one query of every shape, those that pass Lemma 1. A private scheme sends no others."""
    _check_search(K)
    queries = [Query.mds(K, fewer) for fewer in range(1, K)]
    for asked in range(1, K + 1):
        for sizes in _ways_to_add_up(asked):
            ends = accumulate(sizes, initial=1)
            queries.append(Query.sums(K, (range(*span) for span in pairwise(ends))))
    return [query for query in queries if meets_lemma_1(query, M)]


def _ways_to_add_up(total: int, least: int = 1) -> Iterator[tuple[int, ...]]:
    """Each ascending list of whole numbers, from `least` up, with this total."""
    yield (total,)
    for first in range(least, total // 2 + 1):
        yield from ((first, *rest) for rest in _ways_to_add_up(total - first, first))


def _check_search(K: int) -> None:
    if K > MAX_K_SEARCHED:
        raise TooLarge(
            f"Every side set is tried for K up to {MAX_K_SEARCHED}, got K={format_count(K)}. "
            "Use a smaller K."
        )
