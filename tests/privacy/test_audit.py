import math
import random
from collections import Counter
from fractions import Fraction as F

import pytest

from companion import MDS, RCS, PartitionAndCode, Problem, Query, Scheme, audit
from companion.privacy.replay import paths

EXAMPLE = Problem([2, 1, 1, 1, 1, 1], 1, exact=True)
UNIFORM = Problem([1] * 6, 1, exact=True)
Q = Query.sums(6, [{1, 2}, {3, 5}, {4, 6}])


def written(draw, problem=UNIFORM):
    return type("Mine", (Scheme,), {"draw": lambda self, *user: draw(*user)})(problem)


def test_the_papers_posteriors():
    leaky, rcs = audit(PartitionAndCode(EXAMPLE)), audit(RCS(EXAMPLE))
    assert audit(PartitionAndCode(UNIFORM)).p_query[Q] == F(1, 15)
    assert [leaky.posterior(Q)[w] for w in (1, 2)] == [F(5, 18), F(1, 6)]
    assert rcs.p_query[Q] == F(5, 78)
    assert list(rcs.posterior(Q).values()) == [F(5, 18)] + [F(13, 90)] * 5


def test_the_leak_is_the_mutual_information():
    # Every partition pairs message 1 with one other message, and four more among themselves.
    leak = math.log2((1 / 6) / (13 / 90)) / 6 + 4 * (5 / 36) * math.log2((5 / 36) / (13 / 90))
    report = audit(PartitionAndCode(EXAMPLE))
    assert not report.private
    assert report.leak_bits == pytest.approx(leak, rel=1e-12)


@pytest.mark.parametrize(("exact", "error"), [(True, F(1, 10**30)), (False, 1e-6)])
def test_a_wrong_gamma_is_caught(exact, error):
    class Wrong(RCS):
        def gamma(self, w, side):
            return super().gamma(w, side) - (error if w == 1 else 0)

    report = audit(Wrong(Problem([2, 1, 1, 1, 1, 1], 1, exact=exact)))
    assert not report.private and report.leak_bits > 0


def test_the_wanted_part_first_is_caught():
    def draw(w, side, chance):
        own = sorted({w, *side})
        return Query.sums(6, [own, *chance.partition({*range(1, 7)} - {*own}, 2)], sort=False)

    report = audit(written(draw))
    assert not report.private
    assert report.leak_bits == pytest.approx(math.log2(3))


def test_a_query_that_cannot_be_decoded_is_caught():
    assert not audit(written(lambda *_: Q)).decodable
    assert not audit(written(lambda *_: Query.mds(6, 2))).decodable


def test_a_readers_scheme_gets_its_download_and_its_leak():
    scheme = written(lambda w, side, chance: Query.sums(6, [[w]]))
    assert scheme.rate == 1
    assert audit(scheme).leak_bits == pytest.approx(math.log2(6))


def test_randomness_from_elsewhere_is_refused():
    rng = random.Random(0)
    with pytest.raises(ValueError, match="`chance` argument"):
        audit(written(lambda *_: Query.sums(6, [[rng.randint(1, 6)]])))


def test_users_may_follow_another_profile_than_the_scheme():
    # RCS for equal popularities is plain Partition-and-Code.
    assert audit(RCS(UNIFORM), EXAMPLE).posterior(Q)[2] == F(1, 6)
    assert audit(MDS(UNIFORM), EXAMPLE).private


@pytest.mark.parametrize(
    ("K", "M", "count"),
    [(14, 1, "about 1,891,890"), (1000, 1, "at least 999,000"), (700, 1, r"about \d\.\de\+\d+")],
)
def test_too_many_cases_are_refused_with_the_count(K, M, count):
    with pytest.raises(ValueError, match=f"{count} cases.*smaller problem"):
        audit(PartitionAndCode(Problem([1] * K, M)))


def test_fractions_too_long_for_the_audit_get_a_remedy_that_fits():
    with pytest.raises(ValueError, match="round the popularities"):
        audit(MDS(Problem([math.sqrt(i) for i in range(2, 42)], 3)))


@pytest.mark.parametrize(("n", "size", "count"), [(6, 2, 15), (7, 3, 70), (2, 3, 1), (0, 2, 1)])
def test_each_partition_is_one_equally_likely_path(n, size, count):
    runs = list(paths(lambda chance: chance.partition(range(n), size)))
    splits = Counter(frozenset(map(frozenset, parts)) for parts, _ in runs)
    assert len(splits) == len(runs) == count
    assert {run.probability for _, run in runs} == {F(1, count)}


@pytest.mark.parametrize(
    ("draw", "message"),
    [
        (lambda w, side, chance: [[w]], "must return a Query"),
        (lambda w, side, chance: Query.mds(5, 1), "for K=6"),
        (lambda w, side, chance: chance.flip(1.5), "from 0 to 1, got 1.5"),
        (lambda w, side, chance: chance.choose([0, 0]), "not all 0"),
        (lambda w, side, chance: chance.choose([2, -1]), "at least 0"),
        (lambda w, side, chance: chance.subset(side, 2), "from 0 to 1, got 2"),
    ],
)
def test_mistakes_in_a_readers_scheme_are_explained(draw, message):
    with pytest.raises(ValueError, match=message):
        audit(written(draw))
