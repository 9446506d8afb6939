"""Field arithmetic and the MDS code, against galois."""

from functools import cache

import galois
import numpy as np
import pytest

from companion import Database, Query, answer
from companion.protocol.coding import matrix
from companion.protocol.field import field_for


@cache
def reference(K):
    return galois.GF(2**8 if K <= 256 else 2**16, compile="python-calculate")


@pytest.mark.parametrize("K", [256, 257])
def test_products_agree(K):
    field, GF, rng = field_for(K), reference(K), np.random.default_rng(K)
    a, b = rng.integers(0, GF.order, (2, 40)).astype(field.symbol)
    a[0] = b[1] = 0
    expected = np.array(GF(a)[:, None] * GF(b))
    assert (field.multiply(a[:, None], b) == expected).all()
    rows = np.zeros((40, 40 * 2000), dtype=field.symbol)  # wider than one tile
    field.add_multiples(rows, a, np.tile(b, 2000))
    assert (rows == np.tile(expected, 2000)).all()


@pytest.mark.parametrize(("K", "M"), [(2, 1), (6, 1), (9, 4), (21, 2), (256, 245), (300, 287)])
def test_the_row_reduced_form_spans_the_papers_vandermonde_code(K, M):
    GF = reference(K)
    vandermonde = GF(np.arange(K)) ** np.arange(K - M)[:, None]
    assert (np.array(vandermonde.row_reduce()) == matrix(Query.mds(K, M))).all()


@pytest.mark.parametrize(("K", "M"), [(9, 3), (258, 2)])
def test_the_answer_is_the_papers_after_a_change_of_basis(K, M):
    GF, symbol, rng = reference(K), field_for(K).symbol, np.random.default_rng(0)
    database = Database([rng.bytes(3) for _ in range(K)])
    reply = np.frombuffer(answer(Query.mds(K, M), database), symbol, offset=16).reshape(K - M, -1)
    rows = GF(np.arange(K)) ** np.array([[0], [1], [K - M - 1]])
    assert (rows[:, : K - M] @ GF(reply) == rows @ GF(database.rows.view(symbol))).all()


def test_ranks_agree():
    GF, rng = reference(9), np.random.default_rng(0)
    for inner in range(1, 7):
        product = GF(rng.integers(0, 4, (5, inner))) @ GF(rng.integers(0, 4, (inner, 7)))
        assert field_for(9).rank(np.array(product)) == np.linalg.matrix_rank(product)
