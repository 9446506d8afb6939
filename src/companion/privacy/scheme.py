"""The interface that every scheme shares."""

from abc import ABC, abstractmethod
from collections.abc import Iterable
from functools import cached_property

import numpy as np

from companion.checks import quote
from companion.model.arithmetic import Number
from companion.model.chance import Chance, as_chance
from companion.model.problem import Problem, check_problem
from companion.privacy.enumeration import list_queries
from companion.protocol.query import Query


class Scheme(ABC):
    """A way to choose a query. To write your own, subclass this and define `draw`.

    Attributes:
        problem: The problem that the scheme was built for.

    Examples:
        >>> from companion import audit
        >>> class Everything(Scheme):
        ...     def draw(self, w, side, chance):
        ...         return Query.sums(self.problem.K, [[i + 1] for i in range(self.problem.K)])
        >>> scheme = Everything(Problem([3, 2, 1], M=1))
        >>> audit(scheme).private, scheme.download
        (True, 3.0)
    """

    def __init__(self, problem: Problem) -> None:
        check_problem(problem, "A scheme")
        self.problem = problem

    def __repr__(self) -> str:
        return f"{type(self).__name__}({self.problem})"

    @abstractmethod
    def draw(self, w: int, side: frozenset[int], chance: Chance) -> Query:
        """Build the query of a user who wants `w` and holds `side`.

        Every random choice must come from `chance`. The arguments are already checked.
        """

    def query(
        self, w: int, side: Iterable[int], rng: np.random.Generator | Chance | None = None
    ) -> Query:
        """Draw a query for the demand `w` and the side messages `side`.

        Args:
            w: The number of the wanted message.
            side: The numbers of the M messages that the user holds.
            rng: A NumPy Generator, for experiments that must repeat. By default, the system's
                secure source.
        """
        query = self.draw(*self.problem.check_user(w, side), as_chance(rng))
        if not isinstance(query, Query) or query.K != self.problem.K:
            raise ValueError(
                f"draw() must return a Query for K={self.problem.K}, got {quote(query)}. "
                "Use Query.sums or Query.mds."
            )
        return query

    @cached_property
    def download(self) -> Number:
        """The expected download in messages. Without a formula, every query is listed."""
        return self.problem.number(list_queries(self, self.problem).download)

    @property
    def rate(self) -> Number:
        """One message divided by the expected download."""
        return 1 / self.download
