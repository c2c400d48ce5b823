"""Runs a generated file. The arguments are its path, a seed or "", then its own.

Python 2 must be able to read this file, so that it can be refused.
"""

import sys

OLDEST = (3, 10)
REFUSAL = """\
error: `python3` is Python {}.{}, but the program needs 3.10 or later
  = hint: install a newer Python, or run the program with `--via eval`
"""


def main():
    # type: () -> None
    if sys.version_info[:2] < OLDEST:
        sys.stderr.write(REFUSAL.format(*sys.version_info))
        sys.exit(2)

    # A student's `random.py` in the current folder must not stand in for Python's.
    sys.path[:] = [folder for folder in sys.path if folder]
    import io
    import os
    import runpy
    import signal

    # Without this, a reader that stops early, such as `head`, causes a traceback.
    # A robot program deals with that itself, as it must still hand back its state.
    if sys.platform != "win32" and "CSPC_ROBOT_STATE" not in os.environ:
        signal.signal(signal.SIGPIPE, signal.SIG_DFL)

    # The other engines read a byte that is not UTF-8 as a replacement character.
    if isinstance(sys.stdin, io.TextIOWrapper):
        sys.stdin.reconfigure(errors="replace")

    del sys.argv[0]
    seed = sys.argv.pop(1)
    if seed:
        import random
        from decimal import Decimal

        # `int` alone refuses a text of more than 4,300 digits.
        random.seed(int(Decimal(seed)))

    runpy.run_path(sys.argv[0], run_name="__main__")


main()
