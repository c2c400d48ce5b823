"""Functions as values: any callable, which prints as its `__name__`."""

import inspect
import sys
import time
from collections.abc import Callable, Iterable
from functools import partial
from typing import Any

from kinds import is_number, need_boolean


def named(name: str, function: Callable[..., Any]) -> Callable[..., Any]:
    """Give a function the name by which it is printed and compared."""
    copy = partial(function)
    vars(copy).update(vars(function), __name__=name)
    return copy


def closure(name: str, function: Callable[..., Any], *captured: object) -> Any:
    """Like a named partial, through which Python 3.12 would not recurse deeply."""

    def call(*arguments: object) -> Any:
        return function(*captured, *arguments)

    call.__name__ = name
    vars(call)["__wrapped__"] = partial(function, *captured)
    return call


def every(verdicts: Iterable[bool]) -> bool:
    """Like all, through which Python 3.12 would not recurse deeply."""
    for verdict in verdicts:
        if not verdict:
            break
    else:
        return True
    return False


def variadic(function: Callable[..., Any], least: int, most: int = sys.maxsize) -> Any:
    """Turn a function of one list into a function of that list's items."""

    def call(*arguments: object) -> Any:
        if not least <= len(arguments) <= most:
            raise TypeError(f"this function cannot take {len(arguments)} arguments")
        return function(list(arguments))

    vars(call)["counts"] = range(least, most + 1)
    return call


def accepts(function: object, count: int) -> bool:
    """Tell whether a value is a function that takes so many arguments."""
    if hasattr(function, "counts"):
        return count in function.counts
    return callable(function) and len(inspect.signature(function).parameters) == count


def taking_as(function: Any, model: Any) -> Any:
    """Make a new function claim the numbers of arguments that another takes."""
    counts = getattr(model, "counts", None)
    vars(function)["counts"] = counts or [len(inspect.signature(model).parameters)]
    return function


def clock() -> int:
    """Give the milliseconds since some moment."""
    return time.perf_counter_ns() // 1_000_000


def timed(start: int, value: Any) -> Any:
    """Give the value, and write on standard error the time since the start."""
    print(f"time: {clock() - start} ms", file=sys.stderr)
    return value


def repeats(function: Callable[..., Any], start: object, count: int) -> list[Any]:
    """Give so many of start, function(start), function(function(start)) and so on."""
    if not 0 <= count <= 100_000_000:
        raise ValueError(f"cannot make a list of {count} items")
    items = [start]
    while len(items) < count:
        items.append(function(items[-1]))
    return items[:count]


def sorted_by(function: Callable[..., Any], items: list[Any]) -> list[Any]:
    """Sort by a key, or by a function that says if one item comes before another."""
    if accepts(function, 2) and not accepts(function, 1):
        return merge_sorted(function, items)
    keys = [function(item) for item in items]
    if not (all(map(is_number, keys)) or all(isinstance(key, str) for key in keys)):
        raise TypeError("the keys to sort by must be all numbers or all texts")
    return [items[index] for index in sorted(range(len(keys)), key=keys.__getitem__)]


def merge_sorted(before: Callable[..., Any], items: list[Any]) -> list[Any]:
    """Sort with one fixed result even for an order such as <=, unlike sorted()."""
    if len(items) < 2:
        return items
    middle = len(items) // 2
    left = merge_sorted(before, items[:middle])
    waiting = merge_sorted(before, items[middle:])[::-1]
    merged = []
    for item in left:
        while waiting and need_boolean(before(waiting[-1], item), "an order's result"):
            merged.append(waiting.pop())
        merged.append(item)
    return merged + waiting[::-1]
