"""Runs each program in the file `jobs`, and adds what it did to the file `results`."""

import io
import json
import random
import signal
import sys
import threading
import types
from pathlib import Path
from typing import Any

SECONDS = 20


def main() -> None:
    """Put back after each program all that it may have changed in the interpreter."""
    depth, path = sys.getrecursionlimit(), sys.path
    with Path("results").open("w", buffering=1) as results:
        for job in Path("jobs").read_bytes().splitlines():
            signal.alarm(SECONDS)
            sys.setrecursionlimit(depth)
            sys.path = path.copy()
            threading.stack_size(0)
            if hasattr(sys, "set_int_max_str_digits"):
                sys.set_int_max_str_digits(sys.int_info.default_max_str_digits)
            results.write(json.dumps(run(*json.loads(job))) + "\n")


def run(text: str, arguments: list[str], lines: str, names: list[str]) -> list[object]:
    """Give a program's status, its two streams, and the last values of these names."""
    module = sys.modules["__main__"] = types.ModuleType("__main__")
    module.__file__ = "program.py"
    top_level: list[types.FrameType] = []

    def catch_top_level(frame: types.FrameType, _event: str, _value: object) -> None:
        # A frame that is held keeps its variables when it returns.
        wanted = "script" if "Drive." in text else "main"
        if frame.f_code.co_name == wanted and frame.f_globals is vars(module):
            top_level.append(frame)
            sys.settrace(None)

    output, errors = io.StringIO(), io.StringIO()
    sys.stdin = io.TextIOWrapper(io.BytesIO(lines.encode()))
    sys.stdout, sys.stderr = output, errors
    sys.argv = ["program.py", *arguments]
    random.seed(1)
    if names:
        sys.settrace(catch_top_level)
        threading.settrace(catch_top_level)
    status: object = 0
    try:
        exec(compile(text, sys.argv[0], "exec"), vars(module))  # noqa: S102
    except SystemExit as stop:
        status = stop.code or 0
    except Exception as error:  # noqa: BLE001
        status = 1
        errors.write(f"{type(error).__name__}: {error}")
    finally:
        sys.settrace(None)
        threading.settrace(None)
        sys.stdout, sys.stderr = sys.__stdout__, sys.__stderr__
    if hasattr(sys, "set_int_max_str_digits"):
        sys.set_int_max_str_digits(0)
    sys.setrecursionlimit(10_000)
    variables = {**vars(module), **(top_level[0].f_locals if top_level else {})}
    values = [(name, shown(variables[name])) for name in names if name in variables]
    return [status, output.getvalue(), errors.getvalue(), values]


def shown(value: Any, quote: str = "") -> str:
    """Write a value as the machine displays it, with no help from the program."""
    match value:
        case list():
            return "[" + ", ".join([shown(item, '"') for item in value]) + "]"
        case str():
            return quote + value + quote
        case _:
            return (
                "0" if repr(value) == "-0.0" else repr(value).lower().removesuffix(".0")
            )


main()
