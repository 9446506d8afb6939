"""Schemes whose download has a formula."""

from abc import abstractmethod
from functools import cached_property

from companion.model.arithmetic import Number, Numbers
from companion.model.ranked import Ranked
from companion.privacy.scheme import Scheme


class ClosedForm(Scheme):
    """A scheme with one formula for its download, which serves the simulations too."""

    @staticmethod
    @abstractmethod
    def expected_download(ranked: Ranked) -> Numbers | int:
        """The expected download for one sorted profile, or for each of a batch."""

    @cached_property
    def download(self) -> Number:
        """The expected download in messages."""
        return self.problem.number(self.expected_download(self.problem.ranked))
