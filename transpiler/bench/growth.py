"""Shows how cspc's time and memory grow from programs of 5,000 lines to 50,000.

Usage: python3 transpiler/bench/growth.py [CSPC]
"""

import os
import subprocess
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

# Each shape gives part number n of a program. A part may use the one before it.
SHAPES: dict[str, Callable[[int], str]] = {
    "variables.csp": lambda n: (
        f"v{n} ← {f'v{n - 1}' if n else 'INPUT()'} MOD 7 + {n}\n"
        f"IF (v{n} > 3)\n{{\n  DISPLAY(v{n})\n}}\n"
    ),
    "procedures.csp": lambda n: (
        f"PROCEDURE p{n}(xs)\n{{\n  FOR EACH x IN xs\n  {{\n    APPEND(xs, x + total)\n"
        f"  }}\n  RETURN(xs)\n}}\ntotal ← {n}\nDISPLAY(p{n}([1, {n}]))\n"
    ),
    "chain.csp": lambda n: (
        f"PROCEDURE p{n}(x)\n{{\n  RETURN({f'p{n - 1}(x)' if n else 'x'} + 1)\n}}\n"
        f"DISPLAY(p{n}(1))\n"
    ),
    "script.irobo": lambda n: (
        f"x{n} = frontIsClear\nrepeat(x{n})\n{{\n  forward right\n}}\n"
    ),
    "functions.rkt": lambda n: (
        f"(define k{n} {n})\n(define (f{n} xs)\n  (map ((fun x) (+ x k{n})) xs))\n"
        f"(f{n} (list 1 2))\n(same! (f{n} (list)) (list))\n"
    ),
}


def measure(command: list[str]) -> tuple[float, int]:
    """The CPU seconds and the peak memory of a command that must succeed."""
    child = subprocess.Popen(command, stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(child.pid, 0)
    if status:
        sys.exit(f"{command} failed")
    return usage.ru_utime + usage.ru_stime, usage.ru_maxrss


def main() -> None:
    cspc = sys.argv[1] if len(sys.argv) > 1 else "target/release/cspc"
    with tempfile.TemporaryDirectory() as folder:
        for name, part in SHAPES.items():
            path = Path(folder, name)
            for command in ("rust", "python"):
                costs = []
                for lines in (5_000, 50_000):
                    parts = map(part, range(lines // part(0).count("\n")))
                    path.write_text("".join(parts), encoding="utf-8")
                    costs.append(measure([cspc, command, str(path)]))
                (time, memory), (more_time, more_memory) = costs
                print(
                    f"{name:15} {command:7} time {more_time / time:4.1f}x"
                    f" ({more_time:.1f} s), memory {more_memory / memory:4.1f}x",
                    flush=True,
                )


if __name__ == "__main__":
    main()
