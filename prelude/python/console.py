"""Values as they are displayed and as they are typed."""

import re
from typing import Any


def show(value: object) -> str:
    """Write a value as the program displays it: true, 3 for 3.0, [1, "a"]."""
    if isinstance(value, bool):
        return "true" if value else "false"
    if isinstance(value, float):
        return "0" if value == 0 else repr(value).removesuffix(".0")
    if isinstance(value, list):
        items = [f'"{item}"' if isinstance(item, str) else show(item) for item in value]
        return "[" + ", ".join(items) + "]"
    return str(value)


def read_input() -> Any:
    """Read a line, as a number if it looks like one."""
    line = input().removeprefix("\ufeff").strip()
    if re.fullmatch(r"[+-]?([0-9]+(\.[0-9]*)?|\.[0-9]+)", line):
        return float(line) if "." in line else int(line)
    return line


def read_number() -> float:
    """Read a line that must be a number."""
    number: float | str = read_input()
    if isinstance(number, str):
        raise TypeError(f"{number!r} is not a number")
    return number


def ask_number(prompt: object) -> float:
    """Display a prompt, and read an answer that must be a number."""
    print(prompt, end=" ")
    return read_number()


def ask(prompt: object) -> Any:
    """Display a prompt, and read the answer."""
    print(prompt, end=" ")
    return read_input()
