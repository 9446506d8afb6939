"""Counting the bytes of real retrievals."""

from collections.abc import Sequence
from itertools import cycle, islice
from pathlib import Path

import numpy as np

import companion
from companion.privacy.scheme import Scheme
from companion.protocol.field import field_for
from companion.protocol.query import Query
from companion.protocol.retrieval import Database, answer, decode


def source_files(K: int) -> list[bytes]:
    """K real files: this package's own modules, repeated as needed and cut to 4 MB in all."""
    field_for(K)  # refuses a K that retrieval does not serve
    files = sorted(Path(companion.__file__).parent.glob("[!_]*.py"))
    return list(islice(cycle([path.read_bytes()[: 4_000_000 // K] for path in files]), K))


def measure(
    scheme: Scheme, messages: Sequence[bytes], draws: int, rng: np.random.Generator
) -> dict[str, float]:
    """Mean bytes of one retrieval over random users, split by purpose. Each result is verified."""
    database = Database(messages)
    sizes = []
    for _ in range(draws):
        w, side = scheme.problem.sample(rng)
        wire = scheme.query(w, side, rng).to_bytes()
        query = Query.from_bytes(wire)
        reply = answer(query, database)
        if decode(query, reply, w, {i: messages[i - 1] for i in side}) != messages[w - 1]:
            raise AssertionError(f"{scheme!r} returned the wrong bytes for message {w}.")
        sizes.append((len(reply) // database.width, len(reply), len(wire)))
    rows, reply_bytes, query_bytes = np.mean(sizes, axis=0).tolist()
    lengths = [len(message) for message in messages]
    mean, longest = sum(lengths) / len(lengths), max(lengths)
    return {
        "theory": float(scheme.download) * mean,
        "data": rows * mean,
        "standard error": float(np.std(sizes, axis=0, ddof=1)[0]) / draws**0.5 * mean,
        "padding": rows * (longest - mean),
        "framing": reply_bytes - rows * longest,
        "query": query_bytes,
    }
