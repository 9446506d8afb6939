"""GF(2^8) and GF(2^16): elements are integers, and addition is exclusive or."""

from functools import cache

import numpy as np
from numpy.typing import NDArray

from companion.checks import TooLarge, format_count
from companion.limits import MAX_ORDER
from companion.model.arithmetic import Integers

Symbols = NDArray[np.unsignedinteger]  # field elements

_POLYNOMIALS = {8: 0x11D, 16: 0x1002D}  # the Conway polynomials; x is primitive in both
_TILE = 1 << 16  # symbols handled at a time, to stay in the processor's cache


class Field:
    """The field with 2**bits elements. `log[0]` is 0, so a product of logs skips zeros."""

    def __init__(self, bits: int) -> None:
        self.bits = bits
        self.symbol = np.dtype(f"<u{bits // 8}")
        self.units = (1 << bits) - 1
        powers = [1]
        for _ in range(self.units - 1):
            doubled = powers[-1] << 1
            powers.append(doubled ^ _POLYNOMIALS[bits] if doubled >> bits else doubled)
        self._powers = np.array(powers, dtype=self.symbol)
        self.log = np.zeros(1 << bits, dtype=np.int64)
        self.log[self._powers] = np.arange(self.units)

    def exp(self, logs: Integers) -> Symbols:
        """The elements with these logarithms, which may be any integers."""
        return np.asarray(self._powers[logs % self.units])

    def multiply(self, a: Symbols, b: Symbols) -> Symbols:
        """The elementwise product."""
        return np.where((a == 0) | (b == 0), 0, self.exp(self.log[a] + self.log[b]))

    def add_multiples(self, rows: Symbols, factors: Symbols, row: Symbols) -> None:
        """Add factors[i] * row to rows[i] for every i, in place.

        Each 4 bits of a factor pick one of 16 multiples of the row, so the work is all XOR.
        """
        reduction = self.symbol.type(_POLYNOMIALS[self.bits] & self.units)
        for left in range(0, len(row), _TILE):
            power = row[left : left + _TILE]
            table = np.zeros((16, len(power)), dtype=self.symbol)
            height = max(1, 2 * _TILE // len(power))
            for shift in range(0, self.bits, 4):
                for size in (1, 2, 4, 8):
                    np.bitwise_xor(table[:size], power, out=table[size : 2 * size])
                    power = (power + power) ^ ((power >> (self.bits - 1)) * reduction)
                digits = (factors >> shift) & 15
                for top in range(0, len(rows), height):
                    rows[top : top + height, left : left + _TILE] ^= table.take(
                        digits[top : top + height], axis=0
                    )

    def rank(self, matrix: Symbols) -> int:
        """The rank of a matrix, by elimination."""
        rest, rank = matrix.astype(self.symbol), 0
        while rest.any():
            i, j = np.argwhere(rest)[0]
            pivot = self.multiply(rest[i], self.exp(-self.log[rest[i, j]]))
            touched = np.flatnonzero(rest[:, j])
            rest[touched] ^= self.multiply(rest[touched, j : j + 1], pivot)
            rank += 1
        return rank


_field = cache(Field)


def field_for(K: int) -> Field:
    """The smaller of the two fields that has K distinct elements."""
    if K > MAX_ORDER:
        raise TooLarge(
            f"Bytes are retrieved for K up to {format_count(MAX_ORDER)}, "
            f"got K={format_count(K)}. Use fewer messages."
        )
    return _field(8 if K <= 256 else 16)
