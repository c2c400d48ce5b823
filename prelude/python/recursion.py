"""Room for programs that nest calls more deeply than Python usually allows."""

import sys
import threading
from collections.abc import Callable
from functools import wraps
from typing import Any


def run_deep(task: Callable[[], object], calls: int = 100_020, mib: int = 255) -> None:
    """Run with room for 100,000 nested calls, which needs a thread's big stack."""
    sys.setrecursionlimit(calls)
    sys.tracebacklimit = 1000  # Python 3.13 would print every call.
    threading.stack_size(mib * 1024 * 1024)
    results: list[object] = []
    thread = threading.Thread(target=lambda: results.append(task()), daemon=True)
    thread.start()
    thread.join()
    if not results:
        sys.exit(1)


def run_deeper(program: Callable[[], object], *recursive: Callable[..., Any]) -> None:
    """Like run_deep, counting only these functions' calls, and not the helpers'."""
    depth = 0

    def counted(function: Callable[..., Any]) -> Callable[..., Any]:
        @wraps(function)
        def call(*arguments: object) -> Any:
            nonlocal depth
            if depth == 100_000:
                raise RecursionError("the recursion is 100000 calls deep")
            depth += 1
            try:
                return function(*arguments)
            finally:
                depth -= 1

        return call

    globals().update({function.__name__: counted(function) for function in recursive})
    try:
        run_deep(program, 1_500_000, 1024)
    except (RuntimeError, ValueError):  # The system refuses so large a stack.
        run_deep(program, 400_000)
