"""The book's widgets.

Each function displays a chapter's picture and its live panel. Each class is one picture alone, an
ipywidget whose traits Python can read and set.
"""

from companion.widgets.chapters import (
    beyond,
    converse,
    example,
    large_caches,
    playground,
    rcs,
    setup,
    simulations,
)
from companion.widgets.pictures import (
    Arrows,
    Cache,
    Coin,
    Converse,
    Cut,
    Demand,
    Laws,
    Layers,
    Opening,
    Playground,
    SieveSteps,
)

__all__ = [
    "Arrows",
    "Cache",
    "Coin",
    "Converse",
    "Cut",
    "Demand",
    "Laws",
    "Layers",
    "Opening",
    "Playground",
    "SieveSteps",
    "beyond",
    "converse",
    "example",
    "large_caches",
    "playground",
    "rcs",
    "setup",
    "simulations",
]
