"""Decoding and the byte formats, on generated queries and messages."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from companion import Query, answer, decode

seeded = settings(max_examples=100, derandomize=True, database=None, deadline=None)
sizes = st.integers(2, 12) | st.sampled_from([256, 257])


@st.composite
def retrievals(draw):
    """A query, a user who can decode it, and the messages."""
    K = draw(sizes)
    named = draw(st.lists(st.integers(1, K), min_size=2, max_size=12, unique=True))
    contents = draw(st.lists(st.binary(max_size=40), min_size=1, max_size=7))
    messages = [contents[i % len(contents)] for i in range(K)]
    if draw(st.booleans()):
        return Query.mds(K, len(named) - 1), named[0], named[1:], messages
    ends = sorted(draw(st.sets(st.integers(1, len(named)), min_size=1)))
    parts = [named[a:b] for a, b in zip([0, *ends], ends, strict=False)]
    w, *side = draw(st.permutations(draw(st.sampled_from(parts))))
    return Query.sums(K, parts, sort=draw(st.booleans())), w, side, messages


@seeded
@given(retrievals())
def test_the_wanted_message_comes_back_and_needs_every_side_message(retrieval):
    query, w, side, messages = retrieval
    reply, held = answer(query, messages), {i: messages[i - 1] for i in side}
    assert decode(query, reply, w, held) == messages[w - 1]
    for lost in side:
        with pytest.raises(ValueError, match="cannot be decoded"):
            decode(query, reply, w, {i: held[i] for i in side if i != lost})


@seeded
@given(retrievals())
def test_queries_and_replies_have_the_documented_lengths_and_survive_the_wire(retrieval):
    query, _, _, messages = retrieval
    symbols = sum(1 + len(part) for part in query.parts or ())
    assert len(query.to_bytes()) == 18 + symbols * (1 if query.K <= 256 else 2)
    assert Query.from_bytes(query.to_bytes()) == query
    width = 24 + (max(map(len, messages)) + 7) // 8 * 8
    assert len(answer(query, messages)) == 16 + query.download * width


@seeded
@given(retrievals(), st.data())
def test_damage_to_a_query_is_refused(retrieval, data):
    wire = bytearray(retrieval[0].to_bytes())
    wire[data.draw(st.integers(0, len(wire) - 1))] ^= data.draw(st.integers(1, 255))
    with pytest.raises(ValueError, match="cannot be read"):
        Query.from_bytes(wire)


@seeded
@given(retrievals(), st.data())
def test_damage_to_a_reply_gives_the_right_bytes_or_an_error(retrieval, data):
    query, w, side, messages = retrieval
    reply = bytearray(answer(query, messages))
    at = data.draw(st.integers(0, len(reply)))
    reply[at : at + data.draw(st.integers(0, 30))] = data.draw(st.binary(max_size=30))
    try:
        found = decode(query, reply, w, {i: messages[i - 1] for i in side})
    except ValueError as error:
        assert "Ask again" in str(error) or "version" in str(error)
    else:
        assert found == messages[w - 1]
