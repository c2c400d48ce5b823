"""Times generated code beside twins: the same programs written in Rust and in Python.

Prints a Markdown table. Needs Rust and GNU time.
"""

import argparse
import json
import os
import shutil
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path
from statistics import geometric_mean

PROGRAMS = Path(__file__).resolve().parent / "programs"
ROOT = PROGRAMS.parents[2]
# Each program's size for Rust and for Python. It is the input, and it replaces SIZE.
SIZES = {
    "primes.csp": (1_500_000, 150_000),
    "fibonacci.csp": (38, 31),
    "collatz.csp": (1_000_000, 40_000),
    "insertion_sort.csp": (30_000, 3_500),
    "binary_search.csp": (3_000_001, 150_001),
    "heat_grid.csp": (10_000, 200),
    "ant.irobo": (20_000_000, 300_000),
    "map_combine.rkt": (11_000, 3_000),
    "list_recursion.rkt": (60_000, 300),
    "list_moves.csp": (10_000_000, 1_000_000),
    "text_building.csp": (20_000_000, 1_000_000),
    "display_loop.csp": (3_000_000, 300_000),
    "decimal_total.csp": (100_000_000, 2_000_000),
    "digit_sums.csp": (10_000_000, 400_000),
    "accounts.csp": (40_000_000, 700_000),
    "queens.csp": (12, 9),
    "edit_distance.csp": (8_000, 1_000),
    "word_counts.csp": (2_000_000, 150_000),
    "late_overflow.csp": (1_000_000, 40_000),
    "orbits.csp": (1_000_000, 7_000),
    "search_tree.rkt": (2_000, 200),
    "merge_lists.rkt": (20_000, 100),
}
RUNS = 3
# Generated code may not wrap on overflow, so neither may the twins.
RUSTC = "rustc --edition=2024 -Copt-level=3 -Coverflow-checks -Cpanic=abort"
HEADINGS = [
    "Program",
    "Native",
    "Readable Rust",
    "`csp!`",
    "Python",
    "Native memory",
    "Times faster than CPython",
]
# A user's crate, with the release profile that `cspc rust --crate` writes.
MANIFEST = f"""\
[package]
name = "user"
edition = "2024"
[dependencies]
cspc-macros.path = {json.dumps(str(ROOT / "macros"))}
cspc-prelude.path = {json.dumps(str(ROOT / "prelude"))}
[profile.release]
overflow-checks = true
package."*".overflow-checks = false
[workspace]
"""
EMBEDDED = """\
fn main() {{
    let program = cspc_macros::csp!(file = "{name}");
    print!("{{}}", program.input(["{size}"]){unlimited}.run().output());
}}
"""
# The machine alone would take longer over this than a build of the prelude does.
LONG_PROGRAM, LONG_SIZE = Path("collatz.csp"), 4_000_000
TEN_LINES = """\
PROCEDURE total{n}(xs)
{{
  sum ← 0
  FOR EACH x IN xs
  {{
    sum ← sum + x * {n}
  }}
  RETURN(sum)
}}
DISPLAY(total{n}([1, 2, 3]))
"""


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("cspc", nargs="?", help="default: make a release build")
    parser.add_argument(
        "--only", default="", help="programs with this in their name, or `startup`"
    )
    parser.add_argument(
        "--shrink", type=int, default=1, help="divide the sizes, for a quick trial"
    )
    options = parser.parse_args()
    names = [name for name in SIZES if options.only in name]
    with_startup = options.only in ("", "startup")
    if not names and not with_startup:
        parser.error(f"no program has `{options.only}` in its name")
    if options.shrink < 1:
        parser.error("--shrink must be at least 1")
    cspc = Path(options.cspc).resolve() if options.cspc else build_release()
    for tool in (str(cspc), "rustc", "time"):
        if not shutil.which(tool):
            parser.error(f"cannot find the program `{tool}`")

    with tempfile.TemporaryDirectory() as folder:
        bench = Bench(str(cspc), Path(folder))
        if names:
            print_row(HEADINGS)
            print_row(["---"] + ["---:"] * (len(HEADINGS) - 1))
            rows = []
            for name in names:
                rust, python = (max(1, size // options.shrink) for size in SIZES[name])
                rows.append(bench.ratios(Path(name), rust, python))
                print_ratios(f"`{name}`", rows[-1])
            means = [geometric_mean(column) for column in zip(*rows, strict=True)]
            print_ratios("**Geometric mean**", means)
        if with_startup:
            print("\n| Starting up | Ratio |\n| --- | ---: |")
            for label, ratio in (bench.startup() | bench.default_engine()).items():
                print_row([label, f"{ratio:.2f}"])


@dataclass
class Cost:
    seconds: float
    kibibytes: int


@dataclass
class Bench:
    """Builds and measures programs in a scratch folder."""

    cspc: str
    folder: Path

    def ratios(self, program: Path, rust_size: int, python_size: int) -> list[float]:
        """One program's figures, in the order of the headings."""
        unlimited = ["--max-steps", "0"] if program.suffix == ".irobo" else []
        native = ["./native", *unlimited]
        build = [self.cspc, "build", program.name, "-o", "native"]

        self.copy(program, rust_size)
        self.run(build)
        self.run([*RUSTC.split(), f"{program.stem}.rs", "-o", "twin"])
        in_crate = self.build_crate(program, rust_size, unlimited)
        rust_twin, *rusts = self.race(
            program, rust_size, [["./twin"], native, *in_crate]
        )

        self.copy(program, python_size)
        self.run(build)
        self.run([self.cspc, "python", program.name, "-o", "generated.py"])
        generated = [sys.executable, "generated.py", *unlimited]
        twin = [sys.executable, f"{program.stem}.py"]
        python, python_twin, small_rust = self.race(
            program, python_size, [generated, twin, native]
        )
        return [
            *(rust.seconds / rust_twin.seconds for rust in rusts),
            python.seconds / python_twin.seconds,
            rusts[0].kibibytes / rust_twin.kibibytes,
            python_twin.seconds / small_rust.seconds,
        ]

    def build_crate(
        self, program: Path, size: int, unlimited: list[str]
    ) -> list[list[str]]:
        """Builds the readable Rust and a use of `csp!`, and gives their commands."""
        (self.folder / "src/bin").mkdir(parents=True, exist_ok=True)
        self.write("Cargo.toml", MANIFEST)
        shutil.copy(ROOT / "Cargo.lock", self.folder)
        self.run([self.cspc, "rust", program.name, "-o", "src/bin/readable.rs"])
        steps = ".max_steps(0)" if unlimited else ""
        main = EMBEDDED.format(name=program.name, size=size, unlimited=steps)
        self.write("src/bin/embedded.rs", main)
        target = ROOT / "target/bench"
        self.run(["cargo", "build", "--quiet", "--release", f"--target-dir={target}"])
        built = target / "release"
        return [[str(built / "readable"), *unlimited], [str(built / "embedded")]]

    def startup(self) -> dict[str, float]:
        """What it costs to convert a program, and to compile and run a new one."""
        text = "".join(TEN_LINES.format(n=n) for n in range(10))
        self.write("hundred.csp", text)
        commands = [[self.cspc, target, "hundred.csp"] for target in ("rust", "python")]
        commands.append([sys.executable, "-c", "pass"])
        rounds = [[self.run(command) for command in commands] for _ in range(20)]
        rust, python, idle = map(min, zip(*rounds, strict=True))

        self.write("hello.rs", 'fn main() { println!("Hello"); }')
        ours, hello = [], []
        for _ in range(RUNS):
            # No cache has seen this number.
            self.write("new.csp", TEN_LINES.format(n=time.time_ns() // 1000))
            ours.append(self.run([self.cspc, "run", "--via", "rust", "new.csp"]))
            hello.append(self.run(["rustc", "hello.rs"]) + self.run(["./hello"]))
        return {
            "Converting 100 lines to Rust / `python3 -c pass`": rust / idle,
            "Converting 100 lines to Python / `python3 -c pass`": python / idle,
            "A new program's native run / rustc's hello world": min(ours) / min(hello),
            "Marking 1,000 answers / 1,000 times `python3 -c pass`": (
                self.marking() / (1000 * idle)
            ),
        }

    def default_engine(self) -> dict[str, float]:
        """How long the user waits for `cspc run` without `--via`, by the clock."""
        cache = self.folder / "cache"
        programs = cache / "cspc/programs"

        def wait(command: list[str], emptied: Path | None) -> float:
            if emptied:
                shutil.rmtree(emptied, ignore_errors=True)
            start = time.perf_counter()
            subprocess.run(
                command,
                cwd=self.folder,
                env=os.environ | {"XDG_CACHE_HOME": str(cache)},
                input=f"{LONG_SIZE}\n".encode(),
                capture_output=True,
                check=True,
            )
            return time.perf_counter() - start

        def ratio(
            ours: list[str], other: list[str], emptied: Path | None, runs: int = RUNS
        ) -> float:
            rounds = [(wait(ours, emptied), wait(other, emptied)) for _ in range(runs)]
            return min(it[0] for it in rounds) / min(it[1] for it in rounds)

        self.write("short.csp", TEN_LINES.format(n=1))
        self.copy(LONG_PROGRAM, LONG_SIZE)
        short, idle = [self.cspc, "run", "short.csp"], [sys.executable, "-c", "pass"]
        long = [self.cspc, "run", LONG_PROGRAM.name]
        native = [*long, "--via", "rust"]
        return {
            "A short run, empty cache / `python3 -c pass`": ratio(
                short, idle, cache, 20
            ),
            "A long run, empty cache / `--via rust`": ratio(long, native, cache),
            "A long run, new program / `--via rust`": ratio(long, native, programs),
            "A long run, cached program / `--via rust`": ratio(long, native, None),
        }

    def marking(self) -> float:
        """What it costs to mark 1,000 different answers against five cases."""
        (self.folder / "answers").mkdir()
        for n in range(1000):
            answer = TEN_LINES.format(n=n) + "doubled <- INPUT() * 2\n"
            self.write(f"answers/{n}.csp", answer)
        case = "[[case]]\ninput = [{}]\nvariables.doubled = {}\n"
        self.write("cases.toml", "".join(case.format(n, 2 * n) for n in range(5)))
        command = [self.cspc, "test", "answers", "--cases", "cases.toml"]
        return min(self.run(command) for _ in range(RUNS))

    def race(self, program: Path, size: int, commands: list[list[str]]) -> list[Cost]:
        """The least cost of each command, run in turn. All must print the same."""
        costs: list[list[Cost]] = [[] for _ in commands]
        expected = None
        for _ in range(RUNS):
            for command, runs in zip(commands, costs, strict=True):
                # A child of this process would start with Python's memory as its peak.
                watched = ["time", "--format=%M", "--output=memory", *command]
                seconds = self.run(watched, f"{size}\n", quiet=True)
                runs.append(Cost(seconds, int((self.folder / "memory").read_text())))
                output = b" ".join((self.folder / "output").read_bytes().split())
                expected = output if expected is None else expected
                if output != expected:
                    sys.exit(
                        f"{program}: {command} printed {output[:80]!r},"
                        f" but {commands[0]} printed {expected[:80]!r}"
                    )
        return [
            Cost(min(run.seconds for run in runs), min(run.kibibytes for run in runs))
            for runs in costs
        ]

    def run(self, command: list[str], given: str = "", quiet: bool = False) -> float:
        """The CPU seconds of a command that must succeed, with its children's."""
        self.write("input", given)
        with (
            (self.folder / "input").open("rb") as stdin,
            (self.folder / "output").open("wb") as stdout,
        ):
            stderr = subprocess.DEVNULL if quiet else None
            child = subprocess.Popen(
                command, cwd=self.folder, stdin=stdin, stdout=stdout, stderr=stderr
            )
            _, status, usage = os.wait4(child.pid, 0)
        if status:
            sys.exit(f"{command} failed")
        return usage.ru_utime + usage.ru_stime

    def copy(self, program: Path, size: int) -> None:
        """Copies a program, its twins and its map. Python twins read their size."""
        for path in PROGRAMS.glob(f"{program.stem}.*"):
            text = path.read_text(encoding="utf-8")
            sized = text if path.suffix == ".py" else text.replace("SIZE", str(size))
            self.write(path.name, sized)

    def write(self, name: str, text: str) -> None:
        (self.folder / name).write_text(text, encoding="utf-8")


def build_release() -> Path:
    command = ["cargo", "build", "--release", "--package=cspc", "--target-dir=target"]
    subprocess.run(command, cwd=ROOT, check=True)
    return ROOT / "target/release/cspc"


def print_ratios(label: str, ratios: list[float]) -> None:
    *over_twins, speedup = ratios
    print_row([label, *(f"{ratio:.2f}" for ratio in over_twins), f"{speedup:.0f}"])


def print_row(cells: list[str]) -> None:
    print(f"| {' | '.join(cells)} |", flush=True)


if __name__ == "__main__":
    main()
