"""The converse of the paper's section V-A, run on one query with matrix ranks for entropies."""

from collections.abc import Set
from dataclasses import dataclass

from companion.checks import TooLarge, format_count
from companion.protocol import coding
from companion.protocol.field import field_for
from companion.protocol.query import Query

MAX_K = 256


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
    if K > MAX_K:
        raise TooLarge(
            f"The proof is run for K up to {MAX_K}, got K={format_count(K)}. Use a smaller K."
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
    for _ in range(-(-query.K // (M + 1))):
        w = min(set(range(1, query.K + 1)) - known)
        side = witness(query, w, M)
        given_side = entropy(query, known | side)
        known |= side | {w}
        steps.append(Step(w, side, before, given_side, entropy(query, known)))
        before = steps[-1].after
    return steps
