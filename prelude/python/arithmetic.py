"""Arithmetic and comparisons on values whose kinds are known only as they run."""

import random
from typing import Any

from checks import as_number, as_whole, in_64_bits
from console import show
from nesting import lists_match, show_nested


def plus(left: Any, right: Any) -> Any:
    """Add two numbers, or join two values if either is a text."""
    if type(left) is int and type(right) is int:
        return left + right
    if isinstance(left, str) or isinstance(right, str):
        return show(left) + show(right)
    return as_number(left) + as_number(right)


def plus_nested(left: Any, right: Any) -> Any:
    """Like plus, for lists that may nest more deeply than Python can recurse."""
    if type(left) is int and type(right) is int:
        return left + right
    if isinstance(left, str) or isinstance(right, str):
        return show_nested(left) + show_nested(right)
    return as_number(left) + as_number(right)


def minus(left: Any, right: Any) -> Any:
    """Subtract one number from another."""
    return as_number(left) - as_number(right)


def multiplied(left: Any, right: Any) -> Any:
    """Multiply two numbers."""
    return as_number(left) * as_number(right)


def divided(left: float, right: float) -> float:
    """Divide, keeping the exact integer if two integers divide evenly."""
    if type(left) is int and type(right) is int and left % right == 0:
        return left // right
    return left / right


def checked_quotient(left: Any, right: Any) -> Any:
    """Divide one number by another."""
    return divided(as_number(left), as_number(right))


def whole_quotient(left: int, right: int) -> int:
    """Divide two integers and round toward zero, where // would round down."""
    size = abs(left) // abs(right)
    return in_64_bits(size if (left < 0) == (right < 0) else -size)


def modulo(left: Any, right: Any) -> Any:
    """Give the remainder of two numbers, with the divisor's sign."""
    return as_number(left) % as_number(right)


def are_equal(left: object, right: object) -> bool:
    """Compare as == does, except that a Boolean never equals a number."""
    if isinstance(left, list) and isinstance(right, list):
        return lists_match(left, right, are_equal)
    return isinstance(left, bool) == isinstance(right, bool) and left == right


def ordering(left: Any, right: Any) -> float:
    """Give -1, 0 or 1 as the left number or text is less, equal or greater."""
    if not (isinstance(left, str) and isinstance(right, str)):
        left, right = as_number(left), as_number(right)
    if left == right:
        return 0
    return -1 if left < right else 1 if left > right else float("nan")


def random_whole(low: object, high: object) -> int:
    """Pick an integer between two whole numbers, both included."""
    return random.randint(as_whole(low), as_whole(high))
