"""Runs each program in jobs.json in a fork of this process, and prints the statuses."""

import gc
import importlib
import json
import os
import random
import runpy
import signal
import sys
from pathlib import Path


def main() -> None:
    """Import what the programs share, so that no fork has to, and run them."""
    shared = ["dataclasses", "fractions", "inspect", "pkgutil", "threading", "typing"]
    for name in shared + [path.stem for path in Path().glob("cspc_*.py")]:
        importlib.import_module(name)
    gc.freeze()
    statuses = []
    for index, arguments in json.loads(Path("jobs.json").read_text()):
        if os.fork() == 0:
            run(index, arguments)
            return
        statuses.append(os.waitstatus_to_exitcode(os.wait()[1]))
    print(statuses)


def run(index: int, arguments: list[str]) -> None:
    """Run a program with its own files as the standard streams."""
    signal.alarm(60)
    for stream, suffix in enumerate(["in", "out", "err"]):
        os.dup2(os.open(f"{index}.{suffix}", os.O_RDWR | os.O_CREAT), stream)
    sys.argv = [f"{index}.py", *arguments]
    random.seed(1)
    runpy.run_path(sys.argv[0], run_name="__main__")


main()
