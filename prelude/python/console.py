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


def read_line(prompt: str = "") -> str:
    """Read a line, without the spaces around it."""
    return input(prompt).removeprefix("\ufeff").strip()


def read_input(prompt: str = "") -> Any:
    """Read a line, as a number if it looks like one."""
    line = input(prompt).removeprefix("\ufeff").strip()
    if re.fullmatch(r"[+-]?([0-9]+(\.[0-9]*)?|\.[0-9]+)", line):
        return float(line) if "." in line else int(line)
    return line


def read_number(prompt: str = "") -> float:
    """Read a line that must be a number."""
    line = input(prompt).removeprefix("\ufeff").strip()
    if line.strip("+-.0123456789"):
        raise ValueError(f"{line!r} is not a number")
    return float(line) if "." in line else int(line)


def read_whole(prompt: str = "") -> int:
    """Read a line that must be a whole number."""
    line = input(prompt).removeprefix("\ufeff").strip()
    if line.strip("+-.0123456789") or ("." in line and float(line) % 1):
        raise ValueError(f"{line!r} is not a whole number")
    return int(float(line) if "." in line else line)


def read_count(prompt: str = "") -> int:
    """Read a line that must be a whole number, up to a thousand trillion."""
    line = input(prompt).removeprefix("\ufeff").strip()
    if line.strip("+-.0123456789") or float(line) % 1 or abs(float(line)) > 1e15:
        raise ValueError(f"{line!r} is not a count")
    return int(float(line))
