"""The book's figures. Each function returns a Figure whose label is its alt text."""

from companion.plots.chances import beliefs, by_message, by_user, cut
from companion.plots.curves import against_cache, counts, excess, ratios
from companion.plots.queries import entropy_chain, query_shapes, traffic

__all__ = [
    "against_cache",
    "beliefs",
    "by_message",
    "by_user",
    "counts",
    "cut",
    "entropy_chain",
    "excess",
    "query_shapes",
    "ratios",
    "traffic",
]
