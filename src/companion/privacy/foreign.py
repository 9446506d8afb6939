"""Catching randomness that does not come through a `Chance`, which a replay cannot follow.

Comparing results would miss a rare branch. But a scheme must draw a number to decide on the
branch, so the draw itself is caught: as a call for fresh entropy, or as a generator that moved.
"""

import gc
import os
import pickle
import random
import secrets
import threading
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager

import numpy as np

from companion.model.chance import Sampler

Source = random.Random | np.random.RandomState | np.random.BitGenerator | np.random.SeedSequence

_RANDOM = "Python's `random` module"
_LEGACY = "np.random's functions or a RandomState"
_GENERATOR = "a NumPy Generator, such as np.random.default_rng()"
# Where fresh entropy comes in: the owner of a function, its name, and what to tell the reader.
_DOORS: list[tuple[object, str, str]] = [
    (Sampler, "__init__", "a call of query() or sample() that was not given `chance` as `rng`"),
    (np.random, "default_rng", _GENERATOR),
    (np.random.bit_generator, "randbits", _GENERATOR),
    (random.Random, "seed", _RANDOM),
    (random.SystemRandom, "random", _RANDOM),
    (random.SystemRandom, "getrandbits", _RANDOM),
    (random.SystemRandom, "randbytes", _RANDOM),
    (secrets, "randbits", "the `secrets` module"),
    (os, "urandom", "os.urandom"),
]
# What keeps a state. A RandomState holds a BitGenerator, so it comes first, to be named first.
_SOURCES: list[tuple[type[Source], str]] = [
    (random.Random, _RANDOM),
    (np.random.RandomState, _LEGACY),
    (np.random.BitGenerator, _GENERATOR),
    (np.random.SeedSequence, _GENERATOR),
]
_ONE_AT_A_TIME = threading.RLock()  # so that the doors are restored in the order of their watching


@contextmanager
def only_chance(who: str) -> Iterator[None]:
    """Raise a ValueError at the end of the block if `who` drew from any other source in it."""
    causes: list[str] = []
    with _ONE_AT_A_TIME, ExitStack() as watching:
        # The sources are kept alive, so that no new one can take the id of an old one.
        before = {id(source): (source, _state(source)) for source, _ in _live_sources()}
        for owner, name, cause in _DOORS:
            watching.enter_context(_watch(owner, name, cause, causes))
        try:
            yield
        finally:  # foreign randomness may be why the block failed, so it is named even then
            causes += [
                cause
                for source, cause in _live_sources()
                if id(source) not in before or before[id(source)][1] != _state(source)
            ]
            if causes:
                raise ValueError(
                    f"{who} took randomness from {causes[0]}, so its queries cannot be listed. "
                    "Make every random choice through the `chance` argument of draw(), and pass "
                    "it on, as in other.query(w, side, chance)."
                )


@contextmanager
def _watch(owner: object, name: str, cause: str, causes: list[str]) -> Iterator[None]:
    """Note the cause when this thread calls the function, which otherwise works as ever."""
    function: Callable[..., object] = getattr(owner, name)
    thread = threading.get_ident()

    def watched(*args: object, **kwargs: object) -> object:
        if not causes and threading.get_ident() == thread:
            causes.append(cause)
        return function(*args, **kwargs)

    setattr(owner, name, watched)
    try:
        yield
    finally:
        setattr(owner, name, function)


def _live_sources() -> Iterator[tuple[Source, str]]:
    """Every generator in this process, wherever it is stored."""
    kinds = {kind for base, _ in _SOURCES for kind in _with_subclasses(base)}
    found = [item for item in gc.get_objects() if type(item) in kinds]
    for base, cause in _SOURCES:
        yield from ((source, cause) for source in found if isinstance(source, base))


def _with_subclasses(base: type) -> set[type]:
    return {base}.union(*map(_with_subclasses, base.__subclasses__()))


def _state(source: Source) -> object:
    if isinstance(source, random.Random):
        return random.Random.getstate(source)
    if isinstance(source, np.random.RandomState):
        return pickle.dumps(source.get_state(legacy=False))  # as bytes, its arrays compare simply
    return pickle.dumps(source.state)
