"""The linear algebra of a query: its matrix, and how one message is solved for.

Scheme II evaluates polynomials of degree below n = K-M at the field elements 0, 1, ..., K-1.
The paper takes the powers of x as their basis. Here it is the Lagrange basis on the first n
points, which gives the same code in the form [I | P]. Positions count from 0 in this file.
"""

from collections.abc import Iterator, Set

import numpy as np

from companion.model.arithmetic import Integers
from companion.protocol.field import Field, Symbols, field_for
from companion.protocol.query import Query

Terms = list[tuple[int, int]]


def parity_columns(K: int, n: int) -> Iterator[Symbols]:
    """Yield the columns of P, a scaled Cauchy matrix."""
    field = field_for(K)
    logs = _log_products(field, np.arange(K), n)
    head = np.arange(n)
    for point in range(n, K):
        yield field.exp(logs[point] - logs[:n] - field.log[head ^ point])


def matrix(query: Query) -> Symbols:
    """The coefficients of the answer: one row for each of its rows, one column for each message."""
    rows = np.zeros((query.download, query.K), dtype=field_for(query.K).symbol)
    if query.parts is None:
        np.fill_diagonal(rows, 1)
        rows[:, query.download :] = np.array(list(parity_columns(query.K, query.download))).T
    else:
        for row, part in zip(rows, query.parts, strict=True):
            row[np.array(part) - 1] = 1
    return rows


def needed(query: Query, w: int, side: Set[int]) -> list[int] | None:
    """The side messages used to decode message w, or None if `side` is not enough."""
    if query.parts is None:
        M = query.K - query.download
        return sorted(side)[:M] if len(side) >= M else None
    for part in query.parts:
        if w in part:
            others = [i for i in part if i != w]
            return others if all(i in side for i in others) else None
    return None


def solve(query: Query, w: int, used: list[int]) -> tuple[Terms, Terms]:
    """Write message w as a sum of (answer row, factor) and (message number, factor) terms."""
    if query.parts is not None:
        row = next(j for j, part in enumerate(query.parts) if w in part)
        return [(row, 1)], [(i, 1) for i in used]
    # One polynomial of degree n-1 is 1 at w and 0 at every other unknown message. Its values
    # on the first n points weigh the rows, and its values on `used` cancel the side messages.
    field = field_for(query.K)
    points = np.array([w, *used]) - 1
    logs = _log_products(field, points, query.K)
    logs -= np.array([field.log[points ^ point].sum() for point in points])
    factors = field.exp(logs - logs[0]).tolist()
    rows = [(i, f) for i, f in zip(points.tolist(), factors, strict=True) if i < query.download]
    return rows, list(zip(used, factors[1:], strict=True))


def _log_products(field: Field, points: Integers, n: int) -> Integers:
    """For each point y, the log of the product of y - k over the k < n other than y.

    The range of k splits into one aligned block for each 1 bit of n. XOR with y maps such a
    block onto another, so its share is a difference of two running sums of the log table.
    """
    reach = 1 << int(max(points.max(), n - 1)).bit_length()
    sums = np.concatenate([[0], field.log[:reach].cumsum()])
    logs = np.zeros(len(points), dtype=np.int64)
    for bit in range(n.bit_length()):
        if n >> bit & 1:
            start = ((points >> bit) ^ ((n >> bit) - 1)) << bit
            logs += sums[start + (1 << bit)] - sums[start]
    return logs
