"""Lists and texts that count from 0 and are never changed in place."""

import unicodedata
from collections.abc import Iterable
from typing import Any

from nesting import lists_match


def rest(items: list[Any]) -> list[Any]:
    """Give all but the first item, which must be there."""
    if not items:
        raise IndexError("an empty list has no rest")
    return items[1:]


def from_start(index: int) -> int:
    """Refuse a negative index, which Python would count from the end."""
    if index < 0:
        raise IndexError(f"index {index}, but the first item is number 0")
    return index


def sliced(items: Any, start: int, stop: int) -> Any:
    """Slice a list or text, refusing the indexes that Python would adjust."""
    if not 0 <= start <= stop <= len(items):
        raise IndexError(f"from {start} to {stop}, but the length is {len(items)}")
    return items[start:stop]


def flattened(lists: Iterable[list[Any]]) -> list[Any]:
    """Join lists end to end."""
    return [item for items in lists for item in items]


def are_same(left: Any, right: Any) -> bool:
    """Compare as == does, but functions by name, and neither True nor 1.0 is 1."""
    if isinstance(left, list) and isinstance(right, list):
        return lists_match(left, right, are_same)
    if callable(left) and callable(right):
        left, right = left.__name__, right.__name__
    if isinstance(left, bool | float) or isinstance(right, bool | float):
        return type(left) is type(right) and left == right
    return bool(left == right)


def is_among(wanted: object, items: Iterable[object]) -> bool:
    """Tell whether some item is the same as the wanted one."""
    return any(are_same(item, wanted) for item in items)


def without(unwanted: object, items: Iterable[object]) -> list[Any]:
    """Leave out every item that is the same as the unwanted one."""
    return [item for item in items if not are_same(item, unwanted)]


def from_code_point(code: int) -> str:
    """Like chr, but refuse half of a surrogate pair."""
    if 0xD800 <= code <= 0xDFFF:
        raise ValueError(f"{code} is not the number of a character")
    return chr(code)


def are_letters(text: str) -> bool:
    """Tell whether every character is a letter, or a mark that combines with one."""
    return all(unicodedata.category(it)[0] in "LM" for it in text)


def are_digits(text: str) -> bool:
    """Tell whether every character is from 0 to 9."""
    return all("0" <= it <= "9" for it in text)


def are_spaces(text: str) -> bool:
    """Tell whether every character is white space, as Unicode has it."""
    return all(it.isspace() and not 0x1C <= ord(it) <= 0x1F for it in text)


def are_lower_case(text: str) -> bool:
    """Tell whether every character is a small letter."""
    return all(unicodedata.category(it) == "Ll" for it in text)


def are_upper_case(text: str) -> bool:
    """Tell whether every character is a capital."""
    return all(unicodedata.category(it) == "Lu" for it in text)
