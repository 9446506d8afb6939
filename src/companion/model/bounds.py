"""A converse that sees popularity. It is this book's result, not the paper's."""

from typing import Any

import numpy as np

from companion.model.problem import Problem
from companion.model.ranked import Number, Ranked


def download_lower_bound(problem: Problem) -> Number:
    """No private scheme downloads fewer messages than this, on average (chapter 6).

    It is the larger of ceil(K/(M+1)) and the sum over w of the chance, given W = w, that every
    side message ranks before w in popularity.

    Examples:
        >>> download_lower_bound(Problem([2, 1, 1, 1, 1, 1], M=1, exact=True))
        Fraction(40, 13)
    """
    return problem.number(lower_bound(problem.ranked))


def lower_bound(ranked: Ranked) -> Any:
    """`download_lower_bound` for one sorted profile or a batch."""
    return np.maximum(ranked.add(ranked.ahead), ranked.N)
