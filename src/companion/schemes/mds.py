"""The MDS Code scheme of Kadhe et al., the paper's Scheme II."""

from companion.model.chance import Chance
from companion.model.ranked import Ranked
from companion.protocol.query import Query
from companion.schemes.closed_form import ClosedForm


class MDS(ClosedForm):
    """Always ask for the same K-M coded messages. Private for every profile."""

    def draw(self, w: int, side: frozenset[int], chance: Chance) -> Query:
        return Query.mds(self.problem.K, self.problem.M)

    @staticmethod
    def expected_download(ranked: Ranked) -> int:
        return ranked.K - ranked.M
