"""Calls by address in double or quadruple precision, and the oracle's values with the digits to judge either."""

import ctypes
import struct
from functools import cache
from typing import NamedTuple

import numpy as np
from flint import acb, arb

from accuracy.exact import invariants_of
from oracle import oracle

NAN = arb("nan")
# Time-like legs, so that each box has a closed form with any widths.
CHORDS = [[7, 1, 2, 3], [19, -4, 5, 2], [41, 8, -3, 1], [65, 2, 9, -7], [90, -5, 1, 4]]


class Precision(NamedTuple):
    name: str
    bits: int  # of the significand
    size: int  # in bytes
    tolerance: float

    def rounded(self, x):
        """A number near x that this precision holds exactly."""
        x = acb(x)
        return acb(*(self.decode(self.encode(part)) for part in (x.real, x.imag)))

    def encode(self, x):
        if self.size == 8:
            return struct.pack("d", float(x))
        if not x.is_finite():
            return bytes(13) + b"\x80\xff\x7f"
        mantissa, exponent = map(int, x.mid().man_exp())
        if mantissa == 0:
            return bytes(16)
        length = mantissa.bit_length()
        fraction = (abs(mantissa) << 113 >> length) - 2**112
        return ((mantissa < 0) << 127 | (exponent + length + 16382) << 112 | fraction).to_bytes(16, "little")

    def decode(self, data):
        if self.size == 8:
            return arb(struct.unpack("d", data)[0])
        word = int.from_bytes(data, "little")
        exponent = word >> 112 & 0x7FFF
        if exponent in (0, 0x7FFF):
            return NAN if exponent else arb(0)
        return (-1) ** (word >> 127) * arb(word % 2**112 + 2**112) * arb(2) ** (exponent - 16495)

    def pack(self, numbers, parts):
        """An array of reals, or with two parts of complex numbers."""
        data = b"".join(self.encode(part) for x in numbers for part in (acb(x).real, acb(x).imag)[:parts])
        return (ctypes.c_longdouble * (len(data) // 16 + 1)).from_buffer_copy(data + bytes(16))

    def each(self, numbers, parts=1):
        return [self.pack([x], parts) for x in numbers]

    def output(self, count):
        return self.pack([12345] * count, 2)

    def read(self, memory, count):
        """So many complex numbers."""
        data = bytes(memory)
        parts = [self.decode(data[at * self.size : (at + 1) * self.size]) for at in range(2 * count)]
        return np.array([acb(*pair) for pair in zip(parts[::2], parts[1::2], strict=True)], object)

    def value_of(self, function, *arguments):
        """Calls a function with a complex result, which travels as a pair of reals does."""
        part = ctypes.c_double if self.size == 8 else ctypes.c_longdouble
        function.restype = type("Pair", (ctypes.Structure,), {"_fields_": [("re", part), ("im", part)]})
        return self.read(function(*arguments), 1)[0]

    def assert_close(self, got, expected, tolerance=None):
        assert miss(got, expected) <= (tolerance or self.tolerance), (got, expected)


DOUBLE, QUADRUPLE = Precision("dp", 53, 8, 1e-11), Precision("qp", 113, 16, 1e-28)


def integer(value):
    return ctypes.byref(ctypes.c_int(value))


def miss(got, expected):
    """Relative to the largest expected number, if there is one; NaN if any is NaN."""
    got, expected = ([acb(x) for x in np.ravel(np.array(each, object))] for each in (got, expected))
    size = max(abs(x.mid()).mid() for x in expected)
    return np.max([float(abs(a - b.mid()) / (size if size > 0 else 1)) for a, b in zip(got, expected, strict=True)])


def are_nan(numbers):
    return not any(x.is_finite() for x in np.ravel(numbers))


class Point(oracle.Point):
    def finish(self, value):
        """Without the oracle's rounding to doubles."""
        double, single, finite, _ = value.c
        return (finite + double * arb.pi() ** 2 / 6).mid(), single.mid(), double.mid()


def converged(evaluate):
    """evaluate(digits), once it has settled to 31 digits."""
    previous = np.array(evaluate(36), object)
    for digits in (48, 72, 110, 170):
        current = np.array(evaluate(digits), object)
        if miss(previous, current) < 1e-31:
            return current
        previous = current
    raise ArithmeticError("the oracle does not converge")


def coefficients(invariants, masses, mu2, rank=0):
    """(label, order in eps)"""
    inputs = map(acb, (*invariants, *masses, mu2))
    return remembered(len(masses), rank, tuple(part.mid().man_exp() for x in inputs for part in (x.real, x.imag)))


@cache
def remembered(lines, rank, parts):
    reals = [arb(mantissa) * arb(2) ** exponent for mantissa, exponent in parts]
    *inputs, mu2 = map(acb, reals[::2], reals[1::2])

    def evaluate(digits):
        point = Point.from_invariants(inputs[:-lines], inputs[-lines:], mu2, digits)
        return [point.coefficient(label) for label in oracle.labels(lines, rank)]

    return converged(evaluate)


def derivatives(invariant, masses, mu2, rank=0):
    """Of a bubble's coefficients, where it is smooth."""
    step = arb(2) ** -64

    def evaluate(digits):
        ends = [Point.from_invariants([invariant + side * step], masses, mu2, digits + 20) for side in (1, -1)]
        above, below = (np.array([end.coefficient(x) for x in oracle.labels(2, rank)], object) for end in ends)
        return (above - below) / (2 * step)

    return converged(evaluate)


def sample(precision, lines, widths=False):
    """The invariants and masses of a point without infrared poles, which use every bit of the precision."""
    invariants = invariants_of(CHORDS[: lines - 1]).tolist()
    masses = [mass - widths * 1j * at for at, mass in enumerate([4, 7, 1, 10, 2][:lines], 1)]
    return [[precision.rounded(acb(x) / 3) for x in inputs] for inputs in (invariants, masses)]
