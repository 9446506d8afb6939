"""`make bench`: each speed target as a ratio of two things measured in this run."""

import platform
import sys
import time
import tracemalloc
from itertools import chain, combinations

import galois
import numpy as np
import zfec

import companion as c
from companion.simulation import ZIPF, evaluate

rng = np.random.default_rng(0)


def ratio(first, second, rounds=9):
    """The best time of one over the best time of the other. They take turns, after a warm-up."""
    times = np.empty((rounds, 2))
    for row in times:
        for i, work in enumerate((first, second)):
            work()
            start = time.perf_counter()
            work()
            row[i] = time.perf_counter() - start
    return times[:, 0].min() / times[:, 1].min()


def peak(work):
    tracemalloc.start()
    work()
    size = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return size


def rates(name, make):
    large, small = make(10**6), make(10**5)

    def rate(lam, scheme=c.RCS):
        return lambda: scheme(c.Problem(lam, M=3)).rate

    yield f"RCS rate, K=10⁶, {name}: time ÷ `np.cumsum`", ratio(rate(large), large.cumsum), "≤", 100
    yield "… peak memory, MB", peak(rate(large)) / 1e6, "≤", 500
    yield "… time ÷ the time at K=10⁵", ratio(rate(large), rate(small)), "≤", 15
    others = {
        "Nested": rate(small, c.Nested),
        "Cascade": rate(small, c.Cascade),
        "download_lower_bound": lambda: c.download_lower_bound(c.Problem(small, M=3)),
    }
    for label, work in others.items():
        yield f"… `{label}` ÷ RCS, at K=10⁵", ratio(work, rate(small)), "≤", 10


def batch(K=240, M=3):
    profiles = ZIPF.draw(rng, (1000, K))
    subsets = np.fromiter(chain.from_iterable(combinations(range(K), M)), np.intp)
    subsets = subsets.reshape(-1, M).T.copy()
    last = range(K - M - 1, K)
    holding = [np.flatnonzero((subsets == w).any(axis=0)) for w in last]

    def direct():
        """One profile, with the subsets listed beforehand and only Lemma 4's M+1 sums taken."""
        lam = np.sort(profiles[0])[::-1]
        terms = 1 / (lam.sum() - sum(lam[row] for row in subsets))
        Z = terms.sum() - np.array([terms[rows].sum() for rows in holding])
        gamma = (len(terms) - len(holding[0])) / ((lam[: last[0]].sum() + lam[last]) * Z).max()
        return gamma * K / (M + 1) + (1 - gamma) * (K - M)

    def ours():
        return evaluate(profiles, M, ["RCS"]).downloads["RCS"]

    np.testing.assert_allclose(ours()[0], direct(), rtol=1e-9)
    yield (
        "1000 profiles, K=240, M=3: direct sum ÷ ours, for each",
        1000 * ratio(direct, ours),
        "≥",
        100,
    )


def answers(K=60, M=2, length=1 << 16):
    messages = [rng.bytes(length) for _ in range(K)]
    database, GF = c.Database(messages), galois.GF(2**8)
    vandermonde = GF(np.arange(K)) ** np.arange(K - M)[:, None]
    symbols = GF(np.frombuffer(b"".join(messages), np.uint8).reshape(K, -1))
    encoder = zfec.Encoder(K, 2 * K - M)
    partition = c.PartitionAndCode(c.Problem([1] * K, M)).query(1, {2, 3}, rng)

    def mds():
        return c.answer(c.Query.mds(K, M), database)

    by_zfec = ratio(lambda: encoder.encode(messages, list(range(K, 2 * K - M))), mds)
    yield "Scheme II answer, K=60, M=2, 64 KiB: zfec ÷ ours", by_zfec, "≥", 10
    yield "… galois ÷ ours", ratio(lambda: vandermonde @ symbols, mds, rounds=3), "≥", 100
    by_join = ratio(lambda: c.answer(partition, database), lambda: b"".join(messages))
    yield 'Scheme I answer, the same messages: ours ÷ `b"".join`', by_join, "≤", 5


def retrieval(scheme, K, length):
    messages = [rng.bytes(length) for _ in range(K)]
    database, scheme = c.Database(messages), scheme(c.Problem(ZIPF.draw(rng, K), 2))

    def work():
        wire = scheme.query(1, {2, 3}).to_bytes()
        reply = c.answer(c.Query.from_bytes(wire), database)
        return c.decode(c.Query.from_bytes(wire), reply, 1, {2: messages[1], 3: messages[2]})

    assert work() == messages[0]
    return work


def scaling():
    for name, scheme in [("I", c.PartitionAndCode), ("II", c.MDS)]:
        for what, small, large in [
            ("K from 60 to 600, 64 KiB", (60, 65_536), (600, 65_536)),
            ("K from 600 to 6000, 1 KiB", (600, 1024), (6000, 1024)),
            ("K from 6000 to 60,000, 64 bytes", (6000, 64), (60_000, 64)),
            ("6.4 to 64 KiB, K=60", (60, 6554), (60, 65_536)),
            ("64 to 640 KiB, K=60", (60, 65_536), (60, 655_360)),
        ]:
            before, after = retrieval(scheme, *small), retrieval(scheme, *large)
            yield f"Scheme {name} retrieval, {what}: time", ratio(after, before), "≤", 15
            yield "… memory", peak(after) / peak(before), "≤", 15


def main():
    print(f"Python {platform.python_version()}, NumPy {np.__version__}, {platform.machine()}\n")
    print("| Work | Measured | Target | Met |\n|---|--:|--:|---|")
    missed = 0
    for label, value, sign, target in chain(
        rates("Zipf(100, 1) draws", lambda K: ZIPF.draw(rng, K)),
        rates("λᵢ = 1/i", lambda K: rng.permutation(1 / np.arange(1, K + 1))),
        batch(),
        answers(),
        scaling(),
    ):
        met = value <= target if sign == "≤" else value >= target
        missed += not met
        print(
            f"| {label} | {value:,.1f} | {sign} {target} | {'yes' if met else 'NO'} |", flush=True
        )
    return missed


if __name__ == "__main__":
    sys.exit(main())
