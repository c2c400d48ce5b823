"""Installs cspc in each of its three ways, and uses each copy outside the checkout.

It checks the last commit, makes three release builds, and takes some minutes.
"""

import argparse
import os
import shutil
import subprocess
import sys
import tarfile
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
PROGRAM = "FOR EACH n IN [6, 7] { DISPLAY(n * n) }\n"
OUTPUT = "36 49 "
MACRO_MANIFEST = """\
[package]
name = "uses-macro"
edition = "2024"

[dependencies]
cspc-macros = "*"
cspc-prelude = "*"
"""
MACRO_MAIN = """\
fn main() {
    print!("{}", cspc_macros::csp!(file = "squares.csp").run().output());
}
"""


def main() -> None:
    ways = {"git": from_git, "crates": from_crates, "wheel": from_wheel}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("way", nargs="?", choices=ways)
    chosen = parser.parse_args().way
    with tempfile.TemporaryDirectory() as scratch:
        # One build folder spares the later ways from compiling every dependency again.
        os.environ["CARGO_TARGET_DIR"] = str(Path(scratch, "target"))
        for name in [chosen] if chosen else ways:
            folder = Path(scratch, name)
            folder.mkdir()
            (folder / "squares.csp").write_text(PROGRAM)
            use(ways[name](folder), folder)
            print(f"{name}: installed, converted and ran", flush=True)


def from_git(folder: Path) -> Path:
    return install(folder, "--git", ROOT.as_uri(), "cspc")


def from_crates(folder: Path) -> Path:
    """Builds from the packaged files alone, as a registry's user would."""
    published = ["--workspace", "--exclude=cspc-web"]
    run(clone(folder), "cargo", "package", *published, "--locked", "--no-verify")
    shutil.rmtree(folder / "checkout")
    crates = {}
    for archive in Path(os.environ["CARGO_TARGET_DIR"], "package").glob("*.crate"):
        with tarfile.open(archive) as files:
            files.extractall(folder, filter="data")
        crates[archive.stem.rpartition("-")[0]] = folder / archive.stem

    def patches(*names: str) -> list[str]:
        return [f"--config=patch.crates-io.{it}.path='{crates[it]}'" for it in names]

    user = folder / "user"
    (user / "src").mkdir(parents=True)
    (user / "Cargo.toml").write_text(MACRO_MANIFEST)
    (user / "src/main.rs").write_text(MACRO_MAIN)
    (user / "squares.csp").write_text(PROGRAM)
    expect(run(user, "cargo", "run", *patches(*crates)).stdout, OUTPUT)
    return install(folder, "--path", crates["cspc"], *patches("cspc-prelude"))


def from_wheel(folder: Path) -> Path:
    run(folder, sys.executable, "-m", "venv", "venv")
    tools = folder / "venv/bin"
    run(folder, tools / "pip", "wheel", clone(folder) / "transpiler", "-w", "wheels")
    shutil.rmtree(folder / "checkout")
    run(folder, tools / "pip", "install", "--no-index", "--find-links=wheels", "cspc")
    no_rust = {"PATH": str(tools), "XDG_CACHE_HOME": str(folder / "other-cache")}
    fallback = run(folder, "cspc", "run", "squares.csp", settings=no_rust)
    expect(fallback.stdout, OUTPUT)
    expect(fallback.stderr, "")
    return tools / "cspc"


def use(cspc: Path, folder: Path) -> None:
    """Converts and natively runs a program, with an empty cache."""
    cache = {"XDG_CACHE_HOME": str(folder / "cache")}
    native = run(folder, cspc, "run", "--via", "rust", "squares.csp", settings=cache)
    expect(native.stdout, OUTPUT)
    run(folder, cspc, "python", "squares.csp", "-o", "squares.py")
    expect(run(folder, sys.executable, "-I", "squares.py").stdout, OUTPUT)
    run(folder, cspc, "rust", "squares.csp", "--crate", "squares")
    expect(run(folder / "squares", "cargo", "run", "--locked").stdout, OUTPUT)


def install(folder: Path, *source: str | Path) -> Path:
    run(folder, "cargo", "install", "--locked", "--root", "installed", *source)
    return folder / "installed/bin/cspc"


def clone(folder: Path) -> Path:
    run(folder, "git", "clone", ROOT, "checkout")
    return folder / "checkout"


def run(
    folder: Path, *command: str | Path, settings: dict[str, str] | None = None
) -> subprocess.CompletedProcess[str]:
    environment = os.environ | (settings or {})
    result = subprocess.run(
        command,
        cwd=folder,
        env=environment,
        capture_output=True,
        text=True,
        check=False,
    )
    if result.returncode:
        sys.exit(f"{' '.join(map(str, command))} failed:\n{result.stderr}")
    return result


def expect(actual: str, expected: str) -> None:
    if actual != expected:
        sys.exit(f"expected {expected!r}, but got {actual!r}")


if __name__ == "__main__":
    main()
