"""Random popularity profiles, and mean downloads over them (the paper's section VI)."""

import math
import zlib
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from companion.checks import (
    TooLarge,
    format_count,
    is_collection,
    is_finite,
    quote,
    whole_number,
    whole_numbers,
)
from companion.limits import MAX_MESSAGES, MAX_SIMULATED_POPULARITIES
from companion.model.arithmetic import Floats, Number, Numbers, sums_from
from companion.model.bounds import lower_bound
from companion.model.popularity import as_floats, check_message_count, positive_numbers
from companion.model.profile import Profile
from companion.model.ranked import Ranked
from companion.old_names import forward
from companion.reading import read_popularity
from companion.schemes.cascade import Cascade
from companion.schemes.nested import Nested
from companion.schemes.partition import PartitionAndCode
from companion.schemes.rcs import MDS, RCS
from companion.schemes.sieve import Sieve

__getattr__ = forward(__name__)
_BATCH = 1 << 15

CURVES: dict[str, Callable[[Ranked], Numbers | int]] = {
    "MDS": MDS.expected_download,
    "RCS": RCS.expected_download,
    "nested": Nested.expected_download,
    "cascade": Cascade.expected_download,
    "sieve": Sieve.expected_download,
    "converse": lower_bound,
    "N": PartitionAndCode.expected_download,
}


@dataclass(frozen=True)
class Law:
    """A distribution from which each popularity is drawn independently.

    Zipf is bounded, unlike NumPy's `zipf`: each k from 1 to `size` has the weight `k**-shape`. For
    Gamma and Weibull, `size` is the scale.

    Attributes:
        name: "Zipf", "Gamma" or "Weibull".
        shape: The law's exponent or shape.
        size: Its largest value or scale.
    """

    name: str
    shape: float
    size: float

    def __post_init__(self) -> None:
        if self.name not in ("Zipf", "Gamma", "Weibull"):
            raise ValueError(f"The law must be Zipf, Gamma or Weibull, got {quote(self.name)}.")
        if not (is_finite(self.shape) and 0.2 <= self.shape <= 20):
            raise ValueError(
                f"The law's parameter must be from 0.2 to 20, got {quote(self.shape)}."
            )
        if self.name == "Zipf":
            whole_number(self.size, "The largest value of a Zipf law", 1, MAX_MESSAGES)
        elif not (is_finite(self.size) and self.size > 0):
            raise ValueError(f"The law's scale must be a positive number, got {quote(self.size)}.")

    def draw(self, rng: np.random.Generator, shape: int | tuple[int, ...]) -> Floats:
        """An array of popularities."""
        if self.name == "Gamma":
            return rng.gamma(self.shape, self.size, shape)
        if self.name == "Weibull":
            return self.size * rng.weibull(self.shape, shape)
        values, chances = self._zipf()
        return rng.choice(values, shape, p=chances)

    def profiles(self, K: int, n_profiles: int, seed: int = 0) -> Floats:
        """A profile of K messages in each row. They depend on the seed, the law and K alone."""
        K, _, n_profiles = check_point(K, 1, n_profiles)
        entropy = [whole_number(seed, "seed", 0), zlib.crc32(self.name.encode()), K]
        return self.draw(np.random.default_rng(entropy), (n_profiles, K))

    def moments(self) -> tuple[float, float]:
        """The mean and the variance."""
        if self.name == "Zipf":
            values, chances = self._zipf()
            first, second = (float(chances @ values**n) for n in (1, 2))
        elif self.name == "Gamma":
            first, second = self.shape * self.size, self.shape * (self.shape + 1) * self.size**2
        else:
            first, second = (self.size**n * math.gamma(1 + n / self.shape) for n in (1, 2))
        return first, second - first**2

    def limit(self, curve: str, M: int) -> float:
        """What the mean download above K/(M+1) tends to, as K grows through multiples of M+1.

        The curve is "RCS", "sieve" or "converse". The limits are this book's, not the paper's.

        Examples:
            >>> [round(ZIPF.limit(curve, M=2), 3) for curve in ("RCS", "sieve", "converse")]
            [1.264, 0.316, 0.266]
        """
        M = whole_number(M, "M", 1)
        _check_curve(curve, ["RCS", "sieve", "converse"])
        infimum = 1 if self.name == "Zipf" else 0
        least = self._mean_of_least(M + 1) if curve == "converse" else infimum
        return (1 - least / self.moments()[0]) * (M**2 if curve == "RCS" else 1) / (M + 1)

    def _mean_of_least(self, draws: int) -> float:
        """The mean of the least of several draws."""
        if self.name == "Zipf":
            return float((sums_from(self._zipf()[1]) ** draws).sum())
        if self.name == "Weibull":
            return self.moments()[0] / math.pow(draws, 1 / self.shape)
        from scipy import integrate, special

        mean, _ = integrate.quad(lambda p: special.gammainccinv(self.shape, p ** (1 / draws)), 0, 1)
        return self.size * float(mean)

    def _zipf(self) -> tuple[Floats, Floats]:
        values = np.arange(1.0, self.size + 1)
        return values, values**-self.shape / (values**-self.shape).sum()


ZIPF = Law("Zipf", 1, 100)
GAMMA = Law("Gamma", 0.62, 31.22)
WEIBULL = Law("Weibull", 0.79, 16.80)
LAWS = (ZIPF, GAMMA, WEIBULL)
K_VALUES = (24, 36, 48, 60, 84, 120, 180, 240)


@dataclass(frozen=True)
class Point:
    """The download of each curve on each of many profiles of one size.

    Attributes:
        K: The number of messages.
        M: The number of side messages.
        downloads: For each curve and for the bound "N", an array with a value for each profile.
    """

    K: int
    M: int
    downloads: dict[str, Floats]

    def ratio(self, curve: str) -> tuple[float, float]:
        """The mean of the rate over the paper's upper bound, and its standard error."""
        _check_curve(curve, self.downloads)
        return _mean_and_error(self.downloads["N"] / self.downloads[curve])

    def excess(self, curve: str) -> tuple[float, float]:
        """The mean download above ceil(K/(M+1)), and its standard error."""
        _check_curve(curve, self.downloads)
        return _mean_and_error(self.downloads[curve] - self.downloads["N"])

    @property
    def narrowing(self) -> float:
        """By how many messages chapter 6 narrows the paper's interval for the least download."""
        return self.excess("RCS")[0] - self.excess("best")[0] + self.excess("converse")[0]


def evaluate(profiles: Floats, M: int, curves: Iterable[str] = tuple(CURVES)) -> Point:
    """The downloads of the profiles in the rows of an array.

    The curves are "N", "MDS", "RCS", "nested", "cascade", "sieve" and "converse". Asking for
    "nested", "cascade" or "sieve" also gives "best", the cheapest of those.
    """
    if (
        not isinstance(profiles, np.ndarray)
        or profiles.ndim != 2
        or profiles.dtype.kind not in "iuf"
    ):
        raise ValueError(f"profiles must be an array of rows of numbers, got {quote(profiles)}.")
    if not is_collection(curves):
        raise ValueError(f'curves must be a list, such as ["RCS"], got {quote(curves)}.')
    count, K = profiles.shape
    K, M, count = check_point(K, M, count)
    names = [_check_curve(name, CURVES) for name in curves]
    downloads = {name: np.empty(count) for name in (*names, "N") if name != "cascade" or M > 1}
    step = max(1, _BATCH // K)
    for start in range(0, count, step):
        ranked = Ranked(as_floats(profiles[start : start + step]), M)
        for name, values in downloads.items():
            values[start : start + step] = CURVES[name](ranked)
    if ours := [downloads[name] for name in ("nested", "cascade", "sieve") if name in downloads]:
        downloads["best"] = np.min(ours, axis=0)
    return Point(K, M, downloads)


def simulate(
    law: Law,
    K: int,
    M: int,
    n_profiles: int = 1000,
    seed: int = 0,
    curves: Iterable[str] = tuple(CURVES),
) -> Point:
    """The downloads on the law's random profiles: one point of a figure."""
    if not isinstance(law, Law):
        raise ValueError(f"law must be a Law, such as ZIPF, got {quote(law)}.")
    K, M, n_profiles = check_point(K, M, n_profiles)
    return evaluate(law.profiles(K, n_profiles, seed), M, curves)


def against_cache(counts: Iterable[Number], M_values: Iterable[int]) -> list[Point]:
    """One point for each M on the whole profile: the curves RCS, sieve, converse, MDS and N."""
    profile = as_floats(positive_numbers(counts))
    K = len(profile)
    sizes = whole_numbers(M_values, f"With K={K} messages, M", 1, K - 1)
    return [evaluate(profile[None], M, ["RCS", "sieve", "converse", "MDS"]) for M in sizes]


def spread(most: int, count: int) -> list[int]:
    """Up to `count` whole numbers from 1 to `most`, evenly spaced on a logarithmic axis."""
    return sorted({round(most ** (i / (count - 1))) for i in range(count)})


def wikipedia() -> Profile:
    """Views of 988 of the most read English Wikipedia articles in October 2023."""
    return read_popularity(Path(__file__).parent / "data" / "wikipedia-views-2023-10.csv")


def check_point(K: int, M: int, n_profiles: int) -> tuple[int, int, int]:
    """Return the three as ints, or refuse a point that is out of range or too large."""
    K = whole_number(K, "K", 2)
    check_message_count(K)
    M = whole_number(M, f"With K={K} messages, M", 1, K - 1)
    n_profiles = whole_number(n_profiles, "n_profiles", 1)
    if n_profiles * K > MAX_SIMULATED_POPULARITIES:
        raise TooLarge(
            f"{format_count(n_profiles)} profiles of K={format_count(K)} are past the limit of "
            f"{format_count(MAX_SIMULATED_POPULARITIES)} popularities for one point. "
            "Lower n_profiles."
        )
    return K, M, n_profiles


def _check_curve(curve: object, known: Iterable[str]) -> str:
    if not isinstance(curve, str) or curve not in known:
        raise ValueError(f"The curve must be one of {', '.join(known)}, got {quote(curve)}.")
    return curve


def _mean_and_error(values: Floats) -> tuple[float, float]:
    error = values.std(ddof=1) / np.sqrt(len(values)) if len(values) > 1 else 0.0
    return float(values.mean()), float(error)
