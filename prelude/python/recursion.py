"""Room for programs that nest calls more deeply than Python usually allows."""

import sys
import threading
from collections.abc import Callable


def run_deep(program: Callable[[], object]) -> None:
    """Run with room for 100,000 nested calls, which needs a thread's big stack."""
    sys.setrecursionlimit(100_020)
    threading.stack_size(255 * 1024 * 1024)
    results: list[object] = []
    thread = threading.Thread(target=lambda: results.append(program()), daemon=True)
    thread.start()
    thread.join()
    if not results:
        sys.exit(1)


def run_deeper(program: Callable[[], object]) -> None:
    """Like run_deep, with room for the calls that comprehensions and helpers add."""

    def start() -> None:
        sys.setrecursionlimit(300_000)
        program()

    run_deep(start)
