"""Walks over lists that may nest more deeply than Python can recurse."""

from collections.abc import Callable
from typing import Any

from console import show


def lists_match(left: list[Any], right: list[Any], same: Callable[..., bool]) -> bool:
    """Compare lists at every depth, asking `same` about all but two lists."""
    unfinished = [zip(left, right, strict=True)]
    while unfinished and len(left) == len(right):
        for one, other in unfinished[-1]:
            if isinstance(one, list) and isinstance(other, list):
                left, right = one, other
                unfinished.append(zip(left, right, strict=True))
                break
            if not same(one, other):
                return False
        else:
            unfinished.pop()
    return not unfinished


def list_text(items: list[Any], marks: list[str], spell: Callable[[Any], str]) -> str:
    """Write lists at every depth, asking `spell` about all that is no list."""
    opening, before_first, between, closing = marks
    parts, unfinished = [opening], [enumerate(items)]
    while unfinished:
        for index, item in unfinished[-1]:
            parts.append(between if index else before_first)
            if isinstance(item, list):
                parts.append(opening)
                unfinished.append(enumerate(item))
                break
            parts.append(spell(item))
        else:
            parts.append(closing)
            unfinished.pop()
    return "".join(parts)


def show_nested(value: object) -> str:
    """Like show, for lists that may nest more deeply than Python can recurse."""
    if not isinstance(value, list):
        return show(value)
    return list_text(value, ["[", "", ", ", "]"], lambda item: show([item])[1:-1])
