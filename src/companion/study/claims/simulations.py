"""Section VI: the three laws, and the trends of the paper's two figures.

A finite run cannot show a limit, so "tends to" is held to a prediction that implies it. With
N = K/(M+1), RCS should download N + c, where c is `Law.limit`, and MDS should download K - M.
A mean over n profiles may miss c, or M, by the share 2/N + 5/sqrt(nN). The first term covers the
next order in 1/K, which measures under 1/N, and the second covers sampling.
"""

import math
from collections import defaultdict
from collections.abc import Mapping, Sequence
from fractions import Fraction
from itertools import combinations

from companion.simulation import LAWS, ZIPF, Law, Point
from companion.study import paper
from companion.study.claims.claim import Claim

Sweep = Mapping[tuple[Law, int], Sequence[Point]]
_TRENDS = "05_simulations#the-trends"


def moments() -> list[Claim]:
    """Section VI: the three laws' means and variances, held to 1%."""
    return [
        Claim(
            f"The three laws share their {name}",
            "equal",
            ", ".join(f"{value:.2f}" for value in values) + " (held to 1%)",
            max(values) < 1.01 * min(values),
            "05_simulations#the-three-laws",
        )
        for name, *values in zip(
            ("mean", "variance"), *(law.moments() for law in LAWS), strict=True
        )
    ]


def trends(sweep: Sweep) -> list[Claim]:
    """Section VI: the trends, on those points of the sweep that are in Theorem 1's range."""
    claims = []
    zipf_by_K: dict[int, list[Point]] = defaultdict(list)
    for law, M in sorted(sweep, key=lambda setting: (setting[1], _listed(setting[0]))):
        points = [point for point in sweep[law, M] if paper.in_theorem(point.K, M)]
        points.sort(key=lambda point: point.K)
        for point in points if law == ZIPF else ():
            zipf_by_K[point.K].append(point)
        if len(points) < 2:
            continue
        for curve, limit in [("RCS", Fraction(1)), ("MDS", Fraction(1, M + 1))]:
            text = f"{law.name}, M={M}: {curve} over the bound, as K grows"
            ratios = [point.ratio(curve)[0] for point in points]
            holds = all(_as_predicted(law, point, curve) for point in points)
            claims.append(Claim(text, f"tends to {limit}", _span(ratios), holds, _TRENDS))
        if law == ZIPF and (rises := _rises(points)):
            text, gains = f"Zipf, M={M}: RCS over MDS, as K grows", list(map(_gain, points))
            claims.append(Claim(text, "grows", _span(gains), all(rises), _TRENDS))
    if at_K := [all(rises) for points in zipf_by_K.values() if (rises := _rises(points))]:
        found = f"at {sum(at_K)} of {len(at_K)} values of K"
        claims.append(Claim("Zipf: RCS over MDS, as M grows", "grows", found, all(at_K), _TRENDS))
    return claims


def _as_predicted(law: Law, point: Point, curve: str) -> bool:
    """Whether the curve's mean download, and the bound that it is set against, are as predicted."""
    N = point.K // (point.M + 1)
    leading, offset = (N, law.limit("RCS", point.M)) if curve == "RCS" else (point.K, -point.M)
    miss = float(point.downloads[curve].mean() - leading) / offset - 1
    return abs(miss) <= 2 / N + _sampling(point) and bool((point.downloads["N"] == N).all())


def _sampling(point: Point) -> float:
    return 5 / math.sqrt(len(point.downloads["RCS"]) * point.K / (point.M + 1))


def _rises(points: Sequence[Point]) -> list[bool]:
    """Whether the gain rises, for each two Zipf points that sampling alone could not swap."""

    def predicted(point: Point, luck: int) -> float:
        excess = ZIPF.limit("RCS", point.M) * max(1 - luck * _sampling(point), 0)
        return (point.K - point.M) / (point.K / (point.M + 1) + excess)

    return [
        _gain(earlier) < _gain(later)
        for earlier, later in combinations(points, 2)
        if predicted(earlier, luck=1) < predicted(later, luck=-1)
    ]


def _gain(point: Point) -> float:
    return point.ratio("RCS")[0] / point.ratio("MDS")[0]


def _listed(law: Law) -> int:
    """A law's place in the paper's list. Any other comes last."""
    return [*LAWS, law].index(law)


def _span(values: Sequence[float]) -> str:
    return f"{values[0]:.3f} → {values[-1]:.3f}"
