"""Private information retrieval with side information, when messages differ in popularity.

The names below are the public interface. Everything in a submodule is internal.
"""

from companion.auditing import Audit, audit
from companion.bounds import download_lower_bound
from companion.chance import Chance
from companion.problem import Problem
from companion.query import Query
from companion.reading import read_popularity
from companion.retrieval import Database, answer, decode
from companion.schemes.base import Scheme
from companion.schemes.best import best_scheme
from companion.schemes.cascade import Cascade
from companion.schemes.mds import MDS
from companion.schemes.nested import Nested
from companion.schemes.optimised import Optimised
from companion.schemes.partition import PartitionAndCode
from companion.schemes.rcs import RCS

__all__ = [
    "MDS",
    "RCS",
    "Audit",
    "Cascade",
    "Chance",
    "Database",
    "Nested",
    "Optimised",
    "PartitionAndCode",
    "Problem",
    "Query",
    "Scheme",
    "answer",
    "audit",
    "best_scheme",
    "decode",
    "download_lower_bound",
    "read_popularity",
]
