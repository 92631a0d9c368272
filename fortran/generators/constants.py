"""Constants for each arithmetic, computed exactly when the templates are expanded."""

from __future__ import annotations

from decimal import Decimal, localcontext
from fractions import Fraction
from functools import cache
from math import comb, cos, factorial, floor, pi

LIMB_BITS = 28
MAX_LIMBS = 48
GUARDED_BITS = LIMB_BITS * (MAX_LIMBS + 3)

LOG_STEPS = 32  # log is tabulated at multiples of 1/32 in [3/4, 3/2]
ATAN_STEPS = 16  # atan is tabulated at multiples of 1/16 in [0, 1]


def odd_series(x: Fraction, sign: int) -> Fraction:
    """Return atanh(x) for sign 1 and atan(x) for sign -1, for 0 <= x <= 1/2."""
    total, power, k = 0, (x.numerator << GUARDED_BITS) // x.denominator, 0
    while power:
        total += sign**k * (power // (2 * k + 1))
        power, k = power * x.numerator**2 // x.denominator**2, k + 1
    return Fraction(total, 1 << GUARDED_BITS)


def logarithm(x: Fraction) -> Fraction:
    return 2 * odd_series((x - 1) / (x + 1), 1) if x >= 1 else -logarithm(1 / x)


def arctangent(x: Fraction) -> Fraction:
    half = Fraction(1, 2)
    return odd_series(x, -1) if x <= half else arctangent(half) + arctangent((x - half) / (1 + x * half))


def bernoulli_numbers(count: int) -> list[Fraction]:
    """Return B_0, B_2, .. B_(2 count)."""
    even = [Fraction(1)]
    for n in range(2, 2 * count + 1, 2):
        even.append(Fraction(1, 2) - sum((comb(n + 1, 2 * k) * b for k, b in enumerate(even)), Fraction(0)) / (n + 1))
    return even


def series_terms(bits: int) -> dict[str, int]:
    """Return the terms that each series needs, from the bits that a term gains at the edge of its range."""
    return {"odd": max(bits // 10 + 1, 10), "dilog": bits // 5}


@cache
def table(bits: int) -> tuple[dict[str, int], list[Fraction]]:
    """Return where each group of constants starts, counted from 1, and the constants."""
    terms = series_terms(bits)
    half_turn = 4 * arctangent(Fraction(1))
    bernoulli = bernoulli_numbers(terms["dilog"])
    groups = {
        "pi": [half_turn],
        "zeta2": [half_turn**2 / 6],
        "log2": [logarithm(Fraction(2))],
        "logs": [logarithm(Fraction(k, LOG_STEPS)) for k in range(3 * LOG_STEPS // 4, 3 * LOG_STEPS // 2 + 1)],
        "atans": [arctangent(Fraction(k, ATAN_STEPS)) for k in range(ATAN_STEPS + 1)],
        "odd_series": [Fraction(1, 2 * k + 3) for k in range(terms["odd"])],
        "dilog_series": [b / factorial(2 * k + 3) for k, b in enumerate(bernoulli[1:])],
    }
    starts: dict[str, int] = {}
    values: list[Fraction] = []
    for name, group in groups.items():
        starts[name] = len(values) + 1
        values += group
    return starts, values


def double(x: Fraction | float) -> str:
    """Return the Fortran literal of the nearest double."""
    return f"{float(x):.17e}_dp"


def remainder(x: Fraction) -> Fraction:
    """Return what the nearest double leaves over."""
    return x - Fraction(float(x))


def limbs(x: Fraction) -> list[int]:
    """Return the sign, the exponent and the limbs of x = sign * sum(limb[i] * radix**(exponent - 1 - i))."""
    if x == 0:
        return [0] * (MAX_LIMBS + 2)
    radix, size = 1 << LIMB_BITS, abs(x)
    exponent = (size.numerator.bit_length() - size.denominator.bit_length()) // LIMB_BITS - 1
    while size >= Fraction(radix) ** exponent:
        exponent += 1
    digits = floor(size * Fraction(radix) ** (MAX_LIMBS - exponent))
    return [1 if x > 0 else -1, exponent] + [digits // radix**i % radix for i in reversed(range(MAX_LIMBS))]


def gauss_legendre(count: int) -> list[tuple[float, float]]:
    """Return the nodes and weights on [0, 1], correctly rounded."""
    rule = []
    with localcontext() as context:
        context.prec = 40
        for k in range(count):
            x, slope = Decimal(-cos(pi * (k + 0.75) / (count + 0.5))), Decimal(1)
            for _ in range(8):
                previous, value = Decimal(1), x
                for n in range(2, count + 1):
                    previous, value = value, ((2 * n - 1) * x * value - (n - 1) * previous) / n
                slope = count * (x * value - previous) / (x * x - 1)
                x -= value / slope
            rule.append((float((1 + x) / 2), float(1 / ((1 - x * x) * slope * slope))))
    return rule
