"""Times the playground's machine, in Chromium, beside the same machine in cspc.

Prints a Markdown table. Run `transpiler/web/build` first. Needs GNU time.
"""

import argparse
import json
import subprocess
import sys
import tempfile
from pathlib import Path
from statistics import geometric_mean

from run import ROOT, RUNS, SIZES, Bench, build_release, print_row

WEB = ROOT / "transpiler/web"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("cspc", nargs="?", help="default: make a release build")
    options = parser.parse_args()
    cspc = Path(options.cspc).resolve() if options.cspc else build_release()

    print_row(["Program", "Playground / cspc"])
    print_row(["---", "---:"])
    with tempfile.TemporaryDirectory() as folder:
        bench = Bench(str(cspc), Path(folder))
        ratios = []
        for name, (_, size) in SIZES.items():
            ratios.append(ratio(bench, Path(name), size))
            print_row([f"`{name}`", f"{ratios[-1]:.2f}"])
    print_row(["**Geometric mean**", f"{geometric_mean(ratios):.2f}"])


def ratio(bench: Bench, program: Path, size: int) -> float:
    """The processor time in the browser over that of `cspc run --via eval`."""
    bench.copy(program, size)
    unlimited = ["--max-steps", "0"] if program.suffix == ".irobo" else []
    command = [bench.cspc, "run", "--via", "eval", program.name, *unlimited]
    (native,) = bench.race(program, size, [command])
    timer = [WEB / "node_modules/.bin/tsx", WEB / "tools/time.ts"]
    arguments = [str(bench.folder / program), str(size), str(RUNS)]
    seconds, output = json.loads(subprocess.check_output([*timer, *arguments]))
    if output != (bench.folder / "output").read_text(encoding="utf-8"):
        sys.exit(f"{program}: the playground printed {output[:80]!r}")
    return float(seconds) / native.seconds


if __name__ == "__main__":
    main()
