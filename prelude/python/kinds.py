"""Asks what kind a value is, or insists on one. A role says what the value is for."""

import reprlib
from fractions import Fraction
from numbers import Real
from typing import Any

from cspc_image import Image


def is_number(value: object) -> bool:
    """Tell a number from other values, as Python would count True as 1."""
    return not isinstance(value, bool) and isinstance(value, int | Real)


def is_integer(value: Any) -> bool:
    """Tell whether a value is an exact whole number."""
    return is_number(value) and not isinstance(value, float) and value % 1 == 0


def is_natural(value: Any) -> bool:
    """Tell whether a value is an exact whole number from 0 up."""
    return is_integer(value) and value >= 0


def need_number(value: Any, role: str) -> Any:
    """Refuse anything but a number."""
    if type(value) is not int and not is_number(value):
        raise TypeError(f"{role} must be a number, but it is {reprlib.repr(value)}")
    return value


def need_integer(value: Any, role: str) -> int:
    """Give the integer that a whole number stands for."""
    if type(value) is not int and not (is_number(value) and value % 1 == 0):
        raise TypeError(f"{role} must be an integer, but it is {reprlib.repr(value)}")
    return int(value)


def need_boolean(value: object, role: str) -> bool:
    """Refuse anything but True and False."""
    if not isinstance(value, bool):
        raise TypeError(f"{role} must be a boolean, but it is {reprlib.repr(value)}")
    return value


def need_text(value: object, role: str) -> str:
    """Refuse anything but a text."""
    if not isinstance(value, str):
        raise TypeError(f"{role} must be a text, but it is {reprlib.repr(value)}")
    return value


def need_list(value: object, role: str) -> list[Any]:
    """Refuse anything but a list."""
    if not isinstance(value, list):
        raise TypeError(f"{role} must be a list, but it is {reprlib.repr(value)}")
    return value


def need_function(value: object, role: str) -> Any:
    """Refuse anything but a function."""
    if not callable(value):
        raise TypeError(f"{role} must be a function, but it is {reprlib.repr(value)}")
    return value


def need_image(value: object, role: str) -> Image:
    """Refuse anything but an image."""
    if not isinstance(value, Image):
        raise TypeError(f"{role} must be an image, but it is {reprlib.repr(value)}")
    return value


def colored(image: Image, color: Any) -> Image:
    """Paint with a list of red, green, blue and perhaps opacity, in percent."""
    parts = color if isinstance(color, list) else []
    in_percent = all(is_number(part) and 0 <= part <= 100 for part in parts)
    if len(parts) not in (3, 4) or not in_percent:
        raise ValueError(f"{reprlib.repr(color)} is not 3 or 4 numbers from 0 to 100")
    red, green, blue, opacity = map(float, [*parts, 100][:4])
    return image.colored(red, green, blue, opacity)


def image_colors(image: Image) -> list[list[Any]]:
    """Give each pixel's red, green, blue and opacity, in percent to one decimal."""
    tenths = [(level * 1000 + 127) // 255 for level in range(256)]
    percents = [Fraction(it, 10) if it % 10 else it // 10 for it in tenths]
    return [[percents[level] for level in pixel] for pixel in image.pixels()]


def as_list(value: object) -> list[Any]:
    """Give the items of a list, or the characters of a text."""
    if not isinstance(value, list | str):
        raise TypeError(f"{reprlib.repr(value)} is neither a list nor a text")
    return list(value)


def insist(condition: bool, message: str) -> bool:
    """Fail with the message unless the condition holds."""
    if not condition:
        raise ValueError(message)
    return True
