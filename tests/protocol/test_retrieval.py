import hashlib
import struct

import numpy as np
import pytest
from oracle import profile, sizes

import companion
from companion import MDS, Database, PartitionAndCode, Problem, Query, answer, decode
from companion.protocol import retrieval

MESSAGES = [b"", b"\0", b"tail\0\0\0", b"x" * 41, b"same", b"same", bytes(range(256))]
QUERIES = [Query.sums(7, [(1, 2), (3, 4, 7), (5, 6)]), Query.mds(7, 2)]


def held(side, messages=MESSAGES):
    return {i: messages[i - 1] for i in side}


def retrieve(scheme, w, side, messages, database, rng):
    wire = scheme.query(w, side, rng).to_bytes()
    reply = answer(Query.from_bytes(wire), database)
    return decode(Query.from_bytes(wire), reply, w, held(side, messages))


@pytest.mark.parametrize(("K", "M"), sizes(7))
def test_every_user_of_every_scheme_gets_the_message(K, M):
    problem, rng = Problem(profile(K, 0), M), np.random.default_rng(0)
    names = ["MDS", "PartitionAndCode", "RCS", "Nested", "Optimised"] + ["Cascade"] * (M > 1)
    for scheme in (getattr(companion, name)(problem) for name in names):
        for w, side in problem.pairs():
            assert retrieve(scheme, w, side, MESSAGES, MESSAGES[:K], rng) == MESSAGES[w - 1]


@pytest.mark.parametrize(("K", "M"), [(256, 3), (257, 3), (300, 150), (1000, 999), (65_536, 3)])
@pytest.mark.parametrize("kind", [MDS, PartitionAndCode])
def test_both_fields_up_to_the_largest_K(K, M, kind):
    rng = np.random.default_rng(K)
    messages = [bytes([i % 251, i % 7, 0]) * (i % 6) for i in range(K)]
    scheme, database = kind(Problem(np.ones(K), M)), Database(messages)
    for w, side in [(K, range(1, M + 1)), (1, range(K - M + 1, K + 1)), scheme.problem.sample(rng)]:
        assert retrieve(scheme, w, side, messages, database, rng) == messages[w - 1]


def test_version_1_of_the_reply_is_the_documented_layout():
    digest = hashlib.sha256(b"\2\0\0\0abc").digest()[:16]
    reply = b"PIRA\1\0\0\0" + struct.pack("<QQ", 32, 3) + digest + b"abc" + bytes(5)
    query = Query.sums(2, [[2]])
    assert answer(query, [b"", b"abc"]) == reply
    assert decode(query, reply, 2, {1: b""}) == b"abc"


@pytest.mark.parametrize("query", QUERIES)
@pytest.mark.parametrize(
    "side",
    [
        {4: b"y" + b"x" * 40, 7: MESSAGES[6]},
        {4: MESSAGES[3] + b"\0", 7: MESSAGES[6]},
        {4: MESSAGES[6], 7: MESSAGES[3]},
        {4: MESSAGES[2], 7: MESSAGES[6]},
        {4: bytes(999), 7: MESSAGES[6]},
    ],
)
def test_wrong_side_information_is_an_error(query, side):
    with pytest.raises(ValueError, match="fails its hash"):
        decode(query, answer(query, MESSAGES), 3, side)


@pytest.mark.parametrize("query", QUERIES)
def test_a_damaged_reply_never_gives_wrong_bytes(query):
    reply, caught = answer(query, MESSAGES), 0
    for at in range(len(reply)):
        damaged = bytearray(reply)
        damaged[at] ^= 0x10
        try:
            assert decode(query, damaged, 3, held({4, 7})) == MESSAGES[2]
        except ValueError:
            caught += 1
    assert caught >= Database(MESSAGES).width
    for cut in (0, 10, len(reply) - 1):
        with pytest.raises(ValueError, match="Ask again"):
            decode(query, reply[:cut], 3, held({4, 7}))


def test_an_mds_answer_past_the_limit_says_not_to_draw_again():
    # 64,881 rows x 655 parity messages x 808 bytes is the most under 2**35; a frame takes 24.
    with pytest.raises(ValueError, match=r"MDS query.*Do not draw again.*leak.*at most 784 bytes"):
        answer(Query.mds(65_536, 655), [bytes(785)] + [b""] * 65_535)


def test_the_remedy_for_a_long_mds_answer_works(monkeypatch):
    monkeypatch.setattr(retrieval, "MAX_BYTE_PRODUCTS", 5 * 2 * 130)
    with pytest.raises(ValueError, match="at most 104 bytes"):
        answer(QUERIES[1], MESSAGES)
    cuts = [[message[at : at + 104] for message in MESSAGES] for at in (0, 104, 208)]
    found = [decode(QUERIES[1], answer(QUERIES[1], cut), 7, held({1, 4}, cut)) for cut in cuts]
    assert b"".join(found) == MESSAGES[6]


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: answer(Query.mds(8, 1), MESSAGES), "K=8 messages, but the database holds 7"),
        (lambda: answer(QUERIES[0].to_bytes(), MESSAGES), "from_bytes"),
        (lambda: answer(Query.mds(2, 1), [b"a", "b"]), "Message 2 must be bytes"),
        (lambda: Database([b""] * 65_537), "up to 65,536"),
        (lambda: Database([bytes(1 << 20)] + [b""] * 4000), "the limit is 2,147,483,648"),
        (lambda: decode(QUERIES[0], b"", 3, held({1, 2})), "cannot be decoded"),
        (lambda: decode(QUERIES[1], b"", 3, held({1})), "cannot be decoded"),
        (lambda: decode(QUERIES[1], b"", 3, [b"", b""]), "must map"),
        (lambda: decode(QUERIES[1], b"PIRA\2" + bytes(11), 3, held({1, 2})), "version 2"),
    ],
)
def test_errors_name_the_cause(call, message):
    with pytest.raises(ValueError, match=message):
        call()
