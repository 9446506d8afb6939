"""Making a large bytes object without a copy."""

import ctypes
import io
import mmap
import sys
from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray

_FRESH_PAGES = 1 << 25  # from this size on, glibc takes new pages from the kernel every time


def filled(header: bytes, size: int, fill: Callable[[NDArray[Any]], None]) -> bytes:
    """The header, then `size` bytes that `fill` writes in place through an array."""
    buffer = io.BytesIO(bytes(len(header) + size))
    buffer.write(header)
    body = np.asarray(buffer.getbuffer()[len(header) :])
    if size >= _FRESH_PAGES and sys.platform == "linux":
        # Faulting in small pages takes longer than computing an answer. NumPy gives the same
        # hint for its own arrays; if the kernel declines it, nothing else changes.
        skip = -body.ctypes.data % mmap.PAGESIZE
        start, length = ctypes.c_void_p(body.ctypes.data + skip), ctypes.c_size_t(size - skip)
        ctypes.CDLL(None).madvise(start, length, getattr(mmap, "MADV_HUGEPAGE", mmap.MADV_NORMAL))
    fill(body)
    del body  # with no view left, getvalue hands over the buffer itself
    return buffer.getvalue()
