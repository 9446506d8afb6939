"""Retrieving real bytes: the server's answer and the user's decoding."""

import hashlib
import struct
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from companion.checks import TooLarge, demand_and_side, format_count, quote
from companion.protocol import coding
from companion.protocol.buffers import filled
from companion.protocol.field import field_for
from companion.protocol.query import Query

MAX_BYTES = 1 << 31
MAX_WORK = 1 << 35

_MAGIC, _VERSION = b"PIRA", 1
_HEADER = struct.Struct("<4sB3xQ")  # magic, version, bytes in a row
_FRAME = struct.Struct("<Q16s")  # a message's length and hash


class Database:
    """Messages prepared once for many queries: each framed, hashed and padded to one width.

    Attributes:
        K: The number of messages.
        width: The bytes in each row of an answer.
    """

    def __init__(self, messages: Iterable[bytes]) -> None:
        if isinstance(messages, str | bytes | Mapping) or not isinstance(messages, Iterable):
            raise ValueError(f"messages must be a list of bytes objects, got {quote(messages)}.")
        items = [_as_bytes(m, f"Message {i}") for i, m in enumerate(messages, 1)]
        self.K = len(items)
        if self.K < 2:
            raise ValueError(f"A database needs at least 2 messages, got {self.K}.")
        field_for(self.K)  # refuses a K that no field here serves
        self.width = _FRAME.size + -(-max(map(len, items)) // 8) * 8
        if self.K * self.width > MAX_BYTES:
            raise TooLarge(
                f"Padded to the longest, these {self.K} messages take {format_count(self.K * self.width)} "
                f"bytes; the limit is {format_count(MAX_BYTES)}. Use fewer or shorter messages."
            )
        self._rows = np.zeros((self.K, self.width), dtype=np.uint8)
        for number, message in enumerate(items, 1):
            _frame(self._rows[number - 1], number, message)

    def __len__(self) -> int:
        return self.K


def answer(query: Query, messages: Iterable[bytes] | Database) -> bytes:
    """The server's reply to a query.

    Args:
        query: What the user sent.
        messages: The K messages in order, of any lengths, or a `Database` of them.

    Examples:
        >>> messages = [b"first", b"", b"third", b"4"]
        >>> query = Query.sums(4, [{1, 3}, {2, 4}])
        >>> decode(query, answer(query, messages), 3, {1: b"first"})
        b'third'
    """
    _check_query(query)
    database = messages if isinstance(messages, Database) else Database(messages)
    if query.K != database.K:
        raise ValueError(
            f"The query is for K={query.K} messages, but the database holds {database.K}. "
            "Make the query from this database's profile."
        )
    n, size = query.download, query.download * database.width
    if query.parts is None and (work := size * (query.K - n)) > MAX_WORK:
        raise TooLarge(
            f"This MDS answer takes {format_count(work)} byte products; the limit is {format_count(MAX_WORK)}. "
            "Use a smaller M, or fewer or shorter messages."
        )
    header = _HEADER.pack(_MAGIC, _VERSION, database.width)
    return filled(header, size, lambda out: _combine(query, database._rows, out.reshape(n, -1)))


def _combine(query: Query, rows: NDArray[Any], out: NDArray[Any]) -> None:
    if query.parts is not None:
        for row, (first, *others) in zip(out, query.parts, strict=True):
            row[:] = rows[first - 1]
            for i in others:
                row ^= rows[i - 1]
        return
    field, n = field_for(query.K), query.download
    out[:] = rows[:n]
    for column, row in zip(coding.parity_columns(query.K, n), rows[n:], strict=True):
        field.add_multiples(out.view(field.symbol), column, row.view(field.symbol))


def decode(query: Query, reply: bytes, w: int, side: Mapping[int, bytes]) -> bytes:
    """Recover message `w` from the reply.

    The result is checked against a hash. Damage or wrong side information that reaches it
    raises a ValueError; wrong bytes are not returned.

    Args:
        query: The query that the reply answers.
        reply: The result of `answer`.
        w: The number of the wanted message.
        side: The messages that the user holds, by number.
    """
    _check_query(query)
    if not isinstance(side, Mapping):
        raise ValueError(f"side must map message numbers to their bytes, got {quote(side)}.")
    w, held = demand_and_side(query.K, w, side)
    used = coding.needed(query, w, held)
    if used is None:
        raise ValueError(
            f"Message {w} cannot be decoded from this query with the side messages "
            f"{quote(sorted(held))}. Pass the w and the side messages that the query was drawn for."
        )
    rows = _reply_rows(query, _as_bytes(reply, "The reply"))
    width = rows.shape[1]
    wrong = ValueError(
        f"Message {w} fails its hash: the reply is damaged or answers another query, or a side "
        f"message among {quote(used)} is not the server's. Check them, and ask again."
    )
    field = field_for(query.K)
    result = np.zeros(width, dtype=np.uint8)

    def add(row: NDArray[Any], factor: int) -> None:
        total, symbols = result.view(field.symbol), row.view(field.symbol)
        if factor == 1:
            total ^= symbols
        else:
            field.add_multiples(total[None], np.array([factor]), symbols)

    row_terms, side_terms = coding.solve(query, w, used)
    for j, factor in row_terms:
        add(rows[j], factor)
    for i, factor in side_terms:
        message = _as_bytes(side[i], f"Side message {i}")
        if _FRAME.size + len(message) > width:
            raise wrong
        add(_frame(np.zeros(width, dtype=np.uint8), i, message), factor)

    length, digest = _FRAME.unpack_from(result.data)
    body = result[_FRAME.size :]
    if length > len(body) or body[length:].any() or _digest(w, body[:length].data) != digest:
        raise wrong
    return body[:length].tobytes()


def payloads(query: Query, reply: bytes) -> list[bytes]:
    """The rows of a reply without their lengths and hashes, for display."""
    return [row[_FRAME.size :].tobytes() for row in _reply_rows(query, memoryview(reply))]


def _frame(row: NDArray[Any], number: int, message: memoryview) -> NDArray[Any]:
    _FRAME.pack_into(row.data, 0, len(message), _digest(number, message))
    row.data[_FRAME.size : _FRAME.size + len(message)] = message
    return row


def _digest(number: int, message: memoryview) -> bytes:
    # With the number inside, another message's valid frame cannot pass for this one's.
    state = hashlib.sha256(number.to_bytes(4, "little"))
    state.update(message)
    return state.digest()[:16]


def _reply_rows(query: Query, reply: memoryview) -> NDArray[Any]:
    if len(reply) < _HEADER.size or reply[:4] != _MAGIC:
        raise ValueError(f"The reply does not start with a {_MAGIC!r} header. Ask again.")
    _, version, width = _HEADER.unpack_from(reply)
    if version != _VERSION:
        raise ValueError(
            f"The reply has format version {version}, and this release reads version {_VERSION}. "
            "Upgrade the package."
        )
    body = np.frombuffer(reply, dtype=np.uint8, offset=_HEADER.size)
    if width < _FRAME.size or width % 8 or len(body) != query.download * width:
        raise ValueError(
            f"The reply's {len(body)} bytes are not {query.download} rows of {width}: it is cut "
            "off, damaged, or answers another query. Ask again."
        )
    return body.reshape(query.download, width)


def _as_bytes(value: Any, name: str) -> memoryview:
    if not isinstance(value, bytes | bytearray | memoryview):
        raise ValueError(f"{name} must be bytes, got {quote(value)}. For text, use .encode().")
    return memoryview(bytes(value))


def _check_query(query: Query) -> None:
    if not isinstance(query, Query):
        raise ValueError(f"query must be a Query, got {quote(query)}. Use Query.from_bytes(wire).")
