"""Runs a generated file.

The arguments are a file in which to note that this Python is too old, the program's
path, a seed or "", and then the program's own.

Python 2 must be able to read this file, so that it can be refused.
"""

import sys

OLDEST = (3, 10)


def main():
    # type: () -> None
    note = sys.argv.pop(1)
    if sys.version_info[:2] < OLDEST:
        with open(note, "w") as file:
            file.write(".".join(map(str, sys.version_info[:2])))
        sys.exit(2)

    # A student's `random.py` in the current folder must not stand in for Python's.
    sys.path[:] = [folder for folder in sys.path if folder]
    import errno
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
    # They also end a line in the same way on every system.
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(newline="\n")

    del sys.argv[0]
    seed = sys.argv.pop(1)
    if seed:
        import random
        from decimal import Decimal

        # `int` alone refuses a text of more than 4,300 digits.
        random.seed(int(Decimal(seed)))

    def leave_if_unread(error):
        # type: (BaseException | None) -> None
        """Windows has no signal for a reader that has stopped, only these errors."""
        if isinstance(error, OSError) and error.errno in (errno.EPIPE, errno.EINVAL):
            os._exit(0)

    if os.name != "nt":
        runpy.run_path(sys.argv[0], run_name="__main__")
        return

    import threading

    def end_thread(ending):
        # type: (threading.ExceptHookArgs) -> None
        leave_if_unread(ending.exc_value)
        threading.__excepthook__(ending)

    threading.excepthook = end_thread
    try:
        runpy.run_path(sys.argv[0], run_name="__main__")
        sys.stdout.flush()
    except OSError as error:
        leave_if_unread(error)
        raise


main()
