"""Runs each program in jobs.json in a fork of one interpreter, and prints the statuses."""

import importlib
import json
import os
import random
import signal
import sys
import traceback
from pathlib import Path


def run(index: int, arguments: list[str]) -> int:
    """Run a program on its own files, and give its exit status."""
    signal.alarm(60)
    for stream, suffix in enumerate(["in", "out", "err"]):
        os.dup2(os.open(f"{index}.{suffix}", os.O_RDWR | os.O_CREAT), stream)
    sys.argv = [f"{index}.py", *arguments]
    random.seed(1)
    module = sys.modules["__main__"] = type(sys)("__main__")
    module.__file__ = sys.argv[0]
    try:
        exec(compile(Path(sys.argv[0]).read_text(), sys.argv[0], "exec"), vars(module))
    except SystemExit as ending:
        return ending.code if isinstance(ending.code, int) else int(bool(ending.code))
    except Exception:
        traceback.print_exc()
        return 1
    return 0


def main() -> None:
    """Import what the programs share, so that no fork has to, and run them."""
    shared = ["dataclasses", "fractions", "inspect", "threading", "typing"]
    for name in shared + [path.stem for path in Path().glob("cspc_*.py")]:
        importlib.import_module(name)
    statuses = []
    for index, arguments in json.loads(Path("jobs.json").read_text()):
        if os.fork() == 0:
            status = run(index, arguments)
            sys.stdout.flush()
            sys.stderr.flush()
            os._exit(status)
        statuses.append(os.waitstatus_to_exitcode(os.wait()[1]))
    print(statuses)


main()
