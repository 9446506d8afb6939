"""The paper's claims, each beside the value computed now. Only the paper's values are typed."""

from companion.study.claims.claim import Claim, require
from companion.study.claims.example import (
    EXAMPLE_QUERY,
    rcs_example,
    skewed_example,
    uniform_example,
)
from companion.study.claims.proofs import theorem
from companion.study.claims.simulations import moments, trends

__all__ = [
    "EXAMPLE_QUERY",
    "Claim",
    "moments",
    "rcs_example",
    "require",
    "skewed_example",
    "theorem",
    "trends",
    "uniform_example",
]
