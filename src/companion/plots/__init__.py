"""The book's figures. Each function returns a Figure whose label is its alt text."""

from companion.plots.curves import counts, excess, ratios
from companion.plots.small import by_message, by_user, entropy_chain, query_shapes, traffic

__all__ = [
    "by_message",
    "by_user",
    "counts",
    "entropy_chain",
    "excess",
    "query_shapes",
    "ratios",
    "traffic",
]
