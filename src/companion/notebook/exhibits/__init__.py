"""The figures, tables and computed sentences of each chapter.

Each method shows one exhibit with its caption, keeps its numbers for results.json, and says so
if the problem is too large for it. A notebook calls it in a cell of one line.
"""

from companion.notebook.exhibits.beyond import BeyondChapter
from companion.notebook.exhibits.converse import ConverseChapter
from companion.notebook.exhibits.example import ExampleChapter
from companion.notebook.exhibits.large_caches import LargeCachesChapter
from companion.notebook.exhibits.rcs import RcsChapter
from companion.notebook.exhibits.setup import SetupChapter
from companion.notebook.exhibits.simulations import SimulationsChapter

__all__ = [
    "BeyondChapter",
    "ConverseChapter",
    "ExampleChapter",
    "LargeCachesChapter",
    "RcsChapter",
    "SetupChapter",
    "SimulationsChapter",
]
