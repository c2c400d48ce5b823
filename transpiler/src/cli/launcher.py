"""Runs a generated file. The arguments are its path, a seed or "", then its own."""

import os
import runpy
import signal
import sys

# Without this, a reader that stops early, such as `head`, causes a traceback.
# A robot program deals with that itself, because it must still hand back its state.
if sys.platform != "win32" and "CSPC_ROBOT_STATE" not in os.environ:
    signal.signal(signal.SIGPIPE, signal.SIG_DFL)

path, seed, *arguments = sys.argv[1:]
if seed:
    import random
    from decimal import Decimal

    # `int` alone refuses a text of more than 4,300 digits.
    random.seed(int(Decimal(seed)))

sys.argv = [path, *arguments]
runpy.run_path(path, run_name="__main__")
