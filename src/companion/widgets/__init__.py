"""Each picture is an ipywidget. Its traits are its keyword arguments and its attributes."""

from companion.old_names import forward
from companion.widgets.pictures.beyond import Arrows, Layers, Pairs
from companion.widgets.pictures.large_hands import Cache, FairHand, SieveSteps
from companion.widgets.pictures.opening import Opening, Playground
from companion.widgets.pictures.rcs import Cut, Laws, Pigeonhole
from companion.widgets.pictures.real_cache import Growing, Overlap, Server, Throws
from companion.widgets.pictures.setting import Coin, Converse, Demand
from companion.widgets.pictures.stripes import Stripes

__all__ = [
    "Arrows",
    "Cache",
    "Coin",
    "Converse",
    "Cut",
    "Demand",
    "FairHand",
    "Growing",
    "Laws",
    "Layers",
    "Opening",
    "Overlap",
    "Pairs",
    "Pigeonhole",
    "Playground",
    "Server",
    "SieveSteps",
    "Stripes",
    "Throws",
]
__getattr__ = forward(__name__)
