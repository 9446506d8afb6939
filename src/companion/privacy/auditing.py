"""The audit: what a server can learn from any scheme, by listing every case."""

import hashlib
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from companion.checks import quote
from companion.model.cache import Cache
from companion.model.problem import Problem
from companion.privacy.enumeration import Listing, User, list_queries
from companion.privacy.enumeration import check_cases as check_cases
from companion.privacy.information import dependence
from companion.privacy.scheme import Scheme
from companion.protocol.query import Query
from companion.protocol.retrieval import Database, answer, decode

TOLERANCE = 1e-9


@dataclass(frozen=True, repr=False)
class Audit:
    """The result of `audit`.

    Attributes:
        prior: P(W = w) for each message number w.
        p_query: P(Q = q) for each query that can occur.
        leak_bits: The mutual information I(W; Q). It is 0.0 if the two are independent.
        residual: The largest total variation distance between P(Q | W = w) and P(Q).
        exact: Whether all the scheme's probabilities were exact numbers, not floats.
        decodable: Whether every user got the wanted bytes from every query that they may draw.
        download: The expected download, in messages.
        cases: The number of paths (W, S, choices) that were run.
    """

    prior: Mapping[int, Fraction]
    p_query: Mapping[Query, Fraction]
    leak_bits: float
    residual: Fraction
    exact: bool
    decodable: bool
    download: Fraction
    cases: int
    _joint: Mapping[Query, Mapping[int, Fraction]]

    @property
    def private(self) -> bool:
        """Whether the residual is zero or, for a scheme that works in floats, below 1e-9."""
        return self.residual <= (0 if self.exact else TOLERANCE)

    @property
    def p_best_guess(self) -> Fraction:
        """The chance that the server's best guess of W is right, Σ_q max_w P(W = w, Q = q).

        With no leak it is the largest prior.
        """
        return sum((max(row.values()) for row in self._joint.values()), Fraction())

    def posterior(self, query: Query) -> dict[int, Fraction]:
        """P(W = w | Q = query) for each message number w."""
        if not isinstance(query, Query) or query not in self.p_query:
            raise ValueError(f"The scheme never sends {quote(str(query))}. Pick one from p_query.")
        return {w: self._joint[query].get(w, 0) / self.p_query[query] for w in self.prior}

    def __repr__(self) -> str:
        return (
            f"Audit(private={self.private}, leak_bits={self.leak_bits:.3g}, "
            f"decodable={self.decodable}, download={float(self.download):.6g}, cases={self.cases})"
        )


def audit(scheme: Scheme[Any], problem: Problem | Cache | None = None) -> Audit:
    """Run `scheme.query` for every (W, S) and every outcome of its random choices.

    The arithmetic is exact: a float that the scheme uses counts as the fraction that it is.
    Real bytes are retrieved for each user and query. A scheme that takes randomness from anywhere
    but `chance` is refused, and so is more work than 500,000 small cases.

    Args:
        scheme: Any scheme, a reader's own included.
        problem: The model that users really follow, if not the one the scheme was built for. The
            server is taken to know it.

    Examples:
        >>> from companion import RCS, PartitionAndCode
        >>> problem = Problem([2, 1, 1, 1, 1, 1], M=1, exact=True)
        >>> audit(RCS(problem)).private, audit(PartitionAndCode(problem)).private
        (True, False)
        >>> from companion import Dice
        >>> dice = Dice(Cache([0.9, 0.5, 0.4], exact=True))
        >>> audit(dice).leak_bits, audit(dice, Cache([0.9, 0.6, 0.5])).private
        (0.0, False)
    """
    if not isinstance(scheme, Scheme):
        raise ValueError(f"audit takes a scheme, such as RCS(problem), got {quote(scheme)}.")
    problem = scheme.problem if problem is None else problem
    kind, sizes = (Cache, ["K"]) if isinstance(scheme.problem, Cache) else (Problem, ["K", "M"])
    if not isinstance(problem, kind):
        raise ValueError(f"The users' model must be a {kind.__name__}, got {quote(problem)}.")
    if any(getattr(problem, size) != getattr(scheme.problem, size) for size in sizes):
        raise ValueError(
            f"The scheme is for {scheme.problem}, not {problem}. "
            f"Give a {kind.__name__} of that {' and '.join(sizes)}."
        )
    listing = list_queries(scheme, problem)
    joint: dict[Query, dict[int, Fraction]] = defaultdict(dict)
    for (w, side), law in listing.given.items():
        p_user = listing.p_user[w, side]
        for query, p in law.items():
            row = joint[query]
            row[w] = row[w] + p_user * p if w in row else p_user * p
    prior = {w: Fraction(listing.model.p_demand(w)) for w in range(1, problem.K + 1)}
    p_query = {query: sum(row.values(), Fraction()) for query, row in joint.items()}
    download = sum((p * query.download for query, p in p_query.items()), Fraction())
    leak, residual = dependence(joint)
    decodable = _retrieves(listing)
    return Audit(
        prior,
        p_query,
        leak,
        residual,
        listing.exact,
        decodable,
        download,
        listing.cases,
        dict(joint),
    )


def _retrieves(listing: Listing) -> bool:
    """Whether each query, sent as bytes and answered, gives each of its senders their message."""
    numbers = range(1, listing.model.K + 1)
    messages = {i: hashlib.sha256(b"%d" % i).digest()[: 8 + i % 9] for i in numbers}
    database = Database([messages[i] for i in numbers])
    senders: dict[Query, list[User]] = defaultdict(list)
    for user, law in listing.given.items():
        for query in law:
            senders[query].append(user)
    try:
        for query, users in senders.items():
            reply = answer(Query.from_bytes(query.to_bytes()), database)
            for w, side in users:
                if decode(query, reply, w, {i: messages[i] for i in side}) != messages[w]:
                    return False
    except ValueError:
        return False
    return True
