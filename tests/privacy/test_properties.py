"""Privacy of the package's schemes on generated problems."""

from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from oracle import Oracle

from companion import MDS, RCS, Cascade, Nested, Problem, Sieve, audit

seeded = settings(max_examples=20, derandomize=True, database=None, deadline=None)
popularities = st.one_of(
    st.integers(1, 3), st.integers(1, 10**12), st.fractions(Fraction(1, 50), 1, max_denominator=50)
)


@st.composite
def models(draw, least_M):
    profile = draw(st.lists(popularities, min_size=least_M + 1, max_size=6))
    return profile, draw(st.integers(least_M, len(profile) - 1))


@pytest.mark.parametrize(
    ("kind", "least_M"), [(MDS, 1), (RCS, 1), (Nested, 1), (Cascade, 2), (Sieve, 1)]
)
@seeded
@given(data=st.data())
def test_no_query_moves_the_prior_and_every_user_gets_the_bytes(kind, least_M, data):
    profile, M = data.draw(models(least_M))
    scheme, oracle = kind(Problem(profile, M, exact=True)), Oracle(profile, M)
    report = audit(scheme)
    assert all(report.posterior(query) == oracle.demand for query in report.p_query)
    assert (report.private, report.exact, report.decodable) == (True, True, True)
    assert report.download == scheme.download >= oracle.converse()


@seeded
@given(models(1), st.data())
def test_any_one_wrong_coin_is_caught(model, data):
    problem = Problem(*model, exact=True)
    unlucky = data.draw(st.sampled_from(list(problem.pairs())))
    error = Fraction(1, 10 ** data.draw(st.integers(1, 40)))

    class Wrong(RCS):
        def gamma(self, w, side):
            return super().gamma(w, side) * (1 - error * ((w, side) == unlucky))

    assert not audit(Wrong(problem)).private
