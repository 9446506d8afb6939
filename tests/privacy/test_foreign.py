"""Randomness that bypasses `chance` is refused, even where it never changes a query."""

import os
import random
import secrets
from concurrent.futures import ThreadPoolExecutor
from functools import cache, cached_property, partial

import numpy as np
import pytest
from numpy.random import default_rng

from companion import MDS, RCS, Problem, Query, Scheme, audit
from companion.study.leaks import leak_bits

PROBLEM = Problem([2, 1, 1, 1], 1, exact=True)
STORED, PYTHONS, SEEDS = default_rng(0), random.Random(0), np.random.SeedSequence(0)
SOURCES = {
    "`random` module": [
        random.random,
        partial(random.choice, [0.5, 0.75]),
        PYTHONS.random,
        lambda: random.Random().random(),
        lambda: random.SystemRandom().random(),
        lambda: secrets.randbelow(10) + 1,
    ],
    "np.random's functions": [np.random.rand, np.random.RandomState(0).rand],
    "NumPy Generator": [
        STORED.random,
        np.random.Generator(np.random.Philox(0)).random,
        lambda: np.random.default_rng().random(),
        lambda: default_rng().random(),
        lambda: np.random.Generator(np.random.PCG64()).random(),
        lambda: STORED.spawn(1)[0].random(),
        lambda: default_rng(SEEDS.spawn(1)[0]).random(),
    ],
    "not given `chance`": [
        lambda: RCS(PROBLEM).query(1, {2}).download,
        lambda: RCS(PROBLEM).query(1, {2}, STORED).download,
        lambda: MDS(PROBLEM).query(1, {2}).download,
        lambda: PROBLEM.sample()[0],
    ],
    "os.urandom": [lambda: len(os.urandom(1))],
    "`secrets` module": [lambda: secrets.randbits(8)],
}


class Rare(Scheme):
    """MDS. On one unlikely path of the last user it draws a number, which might reveal W."""

    def __init__(self, number):
        super().__init__(PROBLEM)
        self.number = number

    def draw(self, w, side, chance):
        if (w, side) == (4, {3}) and not chance.flip(1 - 1e-12) and self.number() < 0:
            return Query.sums(4, [[w]])
        return Query.mds(4, 1)


@pytest.mark.parametrize(
    ("cause", "number"), [(cause, number) for cause in SOURCES for number in SOURCES[cause]]
)
def test_one_draw_on_one_rare_path_is_refused_by_name(cause, number):
    for _ in range(2):
        with pytest.raises(ValueError, match=f"{cause}.*`chance` argument"):
            audit(Rare(number))


@pytest.mark.parametrize("judge", [lambda scheme: scheme.rate, leak_bits])
def test_the_rate_and_the_leak_are_refused_too(judge):
    with pytest.raises(ValueError, match="`random` module"):
        judge(Rare(random.random))


def test_a_generator_that_is_first_made_during_the_audit_is_refused():
    generator = cache(lambda: default_rng(1))
    with pytest.raises(ValueError, match="NumPy Generator"):
        audit(Rare(lambda: generator().random()))


def test_the_source_is_named_when_it_changes_the_queries():
    class Noisy(Scheme):
        def draw(self, w, side, chance):
            return Query.sums(4, [[PYTHONS.randint(1, 4)]])

    with pytest.raises(ValueError, match="`random` module"):
        audit(Noisy(PROBLEM))


def test_a_scheme_that_counts_its_calls_is_refused():
    class Counting(Scheme):
        calls = 0

        def draw(self, w, side, chance):
            self.calls += 1
            return Query.mds(4, 1 + self.calls % 2)

    with pytest.raises(ValueError, match="two different queries"):
        audit(Counting(PROBLEM))


def test_a_scheme_that_passes_chance_on_is_judged_and_idle_generators_are_no_fault():
    class Wrapper(Scheme):
        unused = default_rng(type("Local", (np.random.PCG64,), {})())

        @cached_property
        def inner(self):
            return RCS(self.problem)

        def draw(self, w, side, chance):
            return self.inner.query(w, side, chance)

    assert audit(Wrapper(PROBLEM)).p_query == audit(RCS(PROBLEM)).p_query


def test_another_threads_queries_are_not_blamed_on_the_scheme():
    def elsewhere():
        with ThreadPoolExecutor() as pool:
            return pool.submit(RCS(PROBLEM).query, 1, {2}).result().download

    assert audit(Rare(elsewhere)).private


def test_the_sources_are_left_as_they_were():
    def seen():
        return os.urandom, np.random.default_rng, random.Random.seed, random.getstate()

    before = seen()
    with pytest.raises(ZeroDivisionError):
        audit(Rare(lambda: 1 / 0))
    assert seen() == before
