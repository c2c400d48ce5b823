"""Lints the Rust and the Python made from every example and benchmark program.

The converted files stay in target/lint-generated, where the findings point.
"""

import argparse
import re
import shutil
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
SCRATCH = ROOT / "target/lint-generated"
EXTENSIONS = (".csp", ".irobo", ".rkt")
MANIFEST = """\
[package]
name = "generated"
edition = "2024"

[dependencies]
cspc-prelude = { path = "../../../prelude", features = ["image"] }

[workspace]
"""
# A module's `main` is private, and would be dead code without this.
ENTRY = "\npub fn lint_entry() {\n    std::hint::black_box(main);\n}\n"


def main() -> int:
    checks = {"rust": check_rust, "python": check_python}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("cspc", type=Path)
    parser.add_argument("target", nargs="?", choices=checks)
    options = parser.parse_args()
    failed = []
    for target in [options.target] if options.target else checks:
        folder = SCRATCH / target
        shutil.rmtree(folder, ignore_errors=True)
        folder.mkdir(parents=True)
        for name, command in checks[target](options.cspc.resolve(), folder).items():
            if subprocess.run(command, cwd=folder, check=False).returncode:
                failed.append(name)
    print(f"Generated code fails {', '.join(failed)}" if failed else "No findings")
    return 1 if failed else 0


def check_rust(cspc: Path, folder: Path) -> dict[str, list[str]]:
    """Makes one crate of all the programs, and gives the commands that check it."""
    source = folder / "src"
    source.mkdir()
    modules = convert(cspc, "rust", source, ".rs")
    for module in modules:
        with module.open("a", encoding="utf-8") as file:
            file.write(ENTRY)
    declarations = "".join(f"mod {module.stem};\n" for module in modules)
    calls = "".join(f"    {module.stem}::lint_entry();\n" for module in modules)
    (source / "main.rs").write_text(f"{declarations}\nfn main() {{\n{calls}}}\n")
    (folder / "Cargo.toml").write_text(MANIFEST)
    # The tools would otherwise look upwards for the project's own settings.
    (folder / "clippy.toml").touch()
    (folder / "rustfmt.toml").touch()
    shutil.copy(ROOT / "Cargo.lock", folder)
    build = f"--target-dir={SCRATCH / 'build'}"
    return {
        "clippy": ["cargo", "clippy", "--quiet", build, "--", "-D", "warnings"],
        "rustfmt": ["rustfmt", "--edition=2024", "--check", *map(str, modules)],
    }


def check_python(cspc: Path, folder: Path) -> dict[str, list[str]]:
    """Converts the programs, and gives the commands that check every file made."""
    convert(cspc, "python", folder, ".py")
    files = sorted(path.name for path in folder.glob("*.py"))
    ruff = [sys.executable, "-m", "ruff"]
    mypy = [sys.executable, "-m", "mypy", f"--cache-dir={SCRATCH / 'mypy'}"]
    return {
        "ruff check": [*ruff, "check", "--isolated", "--select=E,F,B,N,UP", *files],
        "ruff format": [*ruff, "format", "--isolated", "--check", *files],
        "mypy": [*mypy, "--config-file=", *files],
    }


def convert(cspc: Path, target: str, folder: Path, extension: str) -> list[Path]:
    outputs = []
    for name, program in programs(folder / "sources"):
        output = folder / (name + extension)
        grid = program.with_suffix(".grid")
        world = ["--world", str(grid)] if grid.exists() else []
        command = [str(cspc), target, str(program), "-o", str(output), *world]
        done = subprocess.run(command, capture_output=True, text=True, check=False)
        if done.returncode:
            sys.exit(f"{program} was not converted:\n{done.stderr}")
        outputs.append(output)
    return outputs


def programs(copies: Path) -> Iterator[tuple[str, Path]]:
    """Each program with a name for its module. Benchmarks are copied to get a size."""
    shutil.copytree(ROOT / "transpiler/bench/programs", copies / "bench")
    for path in (copies / "bench").iterdir():
        if path.suffix in EXTENSIONS:
            path.write_bytes(path.read_bytes().replace(b"SIZE", b"10000"))
    for path in sorted([*ROOT.glob("snapshots/*/*"), *copies.glob("bench/*")]):
        if path.suffix in EXTENSIONS:
            yield re.sub(r"\W", "_", f"{path.parent.name}_{path.stem}"), path


if __name__ == "__main__":
    sys.exit(main())
