"""The MDS Code scheme of Kadhe et al., the paper's Scheme II."""

from companion.chance import Chance
from companion.query import Query
from companion.ranked import Ranked
from companion.schemes.base import ClosedForm


class MDS(ClosedForm):
    """Always ask for the same K-M coded messages. Private for every profile."""

    def draw(self, w: int, side: frozenset[int], chance: Chance) -> Query:
        return Query.mds(self.problem.K, self.problem.M)

    @staticmethod
    def _download(ranked: Ranked) -> int:
        return ranked.K - ranked.M
