"""Times cspc's machine beside CPython, and beside Lua 5.4 where there is a Lua twin.

Prints a Markdown table. Needs GNU time.
"""

import argparse
import shutil
import sys
import tempfile
from pathlib import Path
from statistics import geometric_mean

from run import PROGRAMS, SIZES, Bench, build_release, print_row

LUA = "lua5.4"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("cspc", nargs="?", help="default: make a release build")
    options = parser.parse_args()
    cspc = Path(options.cspc).resolve() if options.cspc else build_release()
    for tool in (str(cspc), LUA, "time"):
        if not shutil.which(tool):
            parser.error(f"cannot find the program `{tool}`")

    print_row(["Program", "Machine / CPython", "Machine / Lua"])
    print_row(["---", "---:", "---:"])
    with tempfile.TemporaryDirectory() as folder:
        bench = Bench(str(cspc), Path(folder))
        rows = []
        for name, (_, size) in SIZES.items():
            rows.append(ratios(bench, Path(name), size))
            print_ratios(f"`{name}`", rows[-1])
    columns = [[row[it] for row in rows if len(row) > it] for it in (0, 1)]
    print_ratios("**Geometric mean**", [geometric_mean(it) for it in columns])


def ratios(bench: Bench, program: Path, size: int) -> list[float]:
    """The machine's time over that of each twin."""
    bench.copy(program, size)
    unlimited = ["--max-steps", "0"] if program.suffix == ".irobo" else []
    commands = [
        [bench.cspc, "run", "--via", "eval", program.name, *unlimited],
        [sys.executable, f"{program.stem}.py"],
    ]
    if (lua := PROGRAMS / f"{program.stem}.lua").exists():
        commands.append([LUA, str(lua)])
    ours, *twins = bench.race(program, size, commands)
    return [ours.seconds / twin.seconds for twin in twins]


def print_ratios(label: str, ratios: list[float]) -> None:
    print_row([label, *(f"{ratio:.2f}" for ratio in ratios), ""][:3])


if __name__ == "__main__":
    main()
