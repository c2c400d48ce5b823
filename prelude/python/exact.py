"""Exact arithmetic. A result is a float only if an operand is, or it has to be."""

import math
import re
from collections.abc import Callable, Iterable
from fractions import Fraction
from typing import Any


def ratio(dividend: Any, divisor: Any) -> Any:
    """Divide exactly, unless either number is inexact."""
    if isinstance(dividend, float) or isinstance(divisor, float):
        return dividend / divisor
    return exact_ratio(dividend, divisor)


def exact_ratio(dividend: int | Fraction, divisor: int | Fraction) -> int | Fraction:
    """Divide exactly, giving an int if the division is even."""
    return Fraction(dividend, divisor) if dividend % divisor else dividend // divisor


def quotient(dividend: int, divisor: int) -> int:
    """Divide and round toward zero, where // would round down."""
    return (dividend - remainder(dividend, divisor)) // divisor


def remainder(dividend: int, divisor: int) -> int:
    """Give the remainder with the dividend's sign, where % takes the divisor's."""
    return dividend % abs(divisor) if dividend >= 0 else -(-dividend % abs(divisor))


def extreme(choose: Callable[[Any], Any], numbers: Iterable[Any]) -> Any:
    """Give the min or max of some numbers, which is inexact if any of them is."""
    numbers = list(numbers)
    best = choose(numbers)
    return float(best) if any(isinstance(it, float) for it in numbers) else best


def power(base: Any, exponent: Any) -> Any:
    """Raise to a power, exactly if the base is exact and the exponent an integer."""
    if not isinstance(exponent, float) and exponent * 2 == 1:
        return square_root(base)
    if isinstance(base, float) or isinstance(exponent, float) or exponent % 1:
        result = math.pow(base, exponent)
        if not math.isfinite(result):
            raise OverflowError("this power has no result of a usable size")
        return result
    bits = max(base.numerator.bit_length(), base.denominator.bit_length()) - 1
    if bits * abs(exponent) > 2**26:
        raise OverflowError("this power is too large to work out")
    return (base if exponent >= 0 else Fraction(base)) ** int(exponent)


def square_root(number: Any) -> Any:
    """Give the square root, exactly if some fraction is the root."""
    if not isinstance(number, float):
        root = Fraction(math.isqrt(number.numerator), math.isqrt(number.denominator))
        if root * root == number:
            return root.numerator if root.denominator == 1 else root
    return math.sqrt(number)


def sin(radians: Any) -> Any:
    """Give the sine, which is exact for an exact 0."""
    return math.sin(radians) if radians or isinstance(radians, float) else 0


def cos(radians: Any) -> Any:
    """Give the cosine, which is exact for an exact 0."""
    return math.cos(radians) if radians or isinstance(radians, float) else 1


def sum_in_order(terms: Iterable[Any]) -> Any:
    """Add from left to right. From Python 3.12, sum() rounds floats another way."""
    result = 0
    for term in terms:
        result += term
    return result


def within_limit(numbers: range) -> range:
    """Refuse a range that is longer than a list may be."""
    if numbers[100_000_000:]:
        raise OverflowError("this range has more than 100 million numbers")
    return numbers


def number_range(start: Any, stop: Any, stride: Any) -> list[Any]:
    """Count as range() does, with numbers that need not be integers."""
    if type(start) is type(stop) is type(stride) is int:
        return list(within_limit(range(start, stop, stride)))
    count = ratio(stop - start, stride)
    indexes = within_limit(range(math.ceil(count) if count > 0 else 0))
    return [start + stride * index if index else start for index in indexes]


def text_to_number(text: str) -> Any:
    """Read an exact number such as -12, 1.5 or 2/3, or else give False."""
    if not re.fullmatch(r"[+-]?([0-9]+(/0*[1-9][0-9]*|\.[0-9]*)?|\.[0-9]+)", text):
        return False
    number = Fraction(text)
    return number.numerator if number.denominator == 1 else number
