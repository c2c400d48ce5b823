"""Python's own lists, used as values whose indexes count from 1."""

import reprlib
from typing import Any

from checks import as_whole


def zero_based(index: Any) -> int:
    """Turn an index that counts from 1 into Python's, which counts from 0."""
    whole = index if type(index) is int else as_whole(index)
    if whole < 1:
        raise IndexError(f"index {whole}, but the first item is number 1")
    return whole - 1


def insert_at(items: list[Any], index: object, item: object) -> None:
    """Insert at an index from 1 to one past the end."""
    offset = zero_based(index)
    if offset > len(items):
        raise IndexError(f"index {index}, but the list's length is {len(items)}")
    items.insert(offset, item)


def deep_copy(value: Any) -> Any:
    """Copy a value, with all the lists inside it."""
    if not isinstance(value, list):
        return value
    copies = [value.copy()]
    for items in copies:
        for index, item in enumerate(items):
            if isinstance(item, list):
                items[index] = item.copy()
                copies.append(items[index])
    return copies[0]


def substring(text: object, start: object, length: object) -> str:
    """Take so many characters, from an index that counts from 1."""
    first, count = zero_based(start), as_whole(length)
    if not isinstance(text, str) or not 0 <= count <= len(text) - first:
        raise IndexError(
            f"{reprlib.repr(text)} has no {length} characters from {start}"
        )
    return text[first : first + count]
