"""Checks for the places where Python would accept a value that the program must not."""

import reprlib
from typing import Any


def as_number(value: Any) -> Any:
    """Refuse anything but a number, as Python would count True as 1."""
    if type(value) is not int and type(value) is not float:
        raise TypeError(f"{reprlib.repr(value)} is not a number")
    return value


def as_whole(value: object) -> int:
    """Give the integer that a whole number stands for."""
    if type(value) is int:
        return value
    if type(value) is float and value.is_integer():
        return int(value)
    raise ValueError(f"{reprlib.repr(value)} is not a whole number")


def in_64_bits(value: int) -> int:
    """Refuse a result that is too large for the program's integers."""
    if not -(2**63) <= value < 2**63:
        raise OverflowError(f"{value} does not fit in 64 bits")
    return value


def as_boolean(value: object) -> bool:
    """Refuse a condition that is neither true nor false."""
    if not isinstance(value, bool):
        raise TypeError(f"{reprlib.repr(value)} is neither true nor false")
    return value


def returned(value: Any) -> Any:
    """Refuse the result of a procedure that gave none."""
    if value is None:
        raise TypeError("the procedure ended without returning a value")
    return value
