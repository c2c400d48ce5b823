"""Builds cspc.exe on Debian, checks it under Wine, and packs it in a zip in `target`.

It checks the last commit, installs what it needs, and takes some minutes.
"""

import argparse
import os
import shutil
import sys
import zipfile
from collections.abc import Callable, Iterable
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from windows import build, commands, suites, wine

PLAYGROUND = "playground/index.html"

# Windows 10 comes with all of these.
SYSTEM_LIBRARIES = {
    "api-ms-win-core-synch-l1-2-0.dll",
    "bcryptprimitives.dll",
    "kernel32.dll",
    "msvcrt.dll",
    "ntdll.dll",
    "psapi.dll",
    "userenv.dll",
    "ws2_32.dll",
}


def main() -> None:
    parts: dict[str, Callable[[], Iterable[suites.Check]]] = {
        "cases": suites.cases,
        "python": lambda: suites.snapshots("python"),
        "rust": lambda: suites.snapshots("rust"),
        "output": lambda: suites.snapshots("output"),
        "marking": lambda: named(commands.MARKING),
        "commands": lambda: named(commands.OTHERS),
        "tools": lambda: named(commands.WITH_STAND_INS),
    }
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "part", nargs="?", choices=parts, help="check only this, and make no zip"
    )
    chosen = parser.parse_args().part

    build.install("gcc-mingw-w64-x86-64-win32", "wine", "wine64")
    print(f"checkout: {build.check_out()} files with Windows line ends", flush=True)
    version = build.read_toml(build.CHECKOUT / "Cargo.toml")["workspace"]["package"][
        "version"
    ]
    archive = build.ROOT / f"target/cspc-{version}-windows-x86_64.zip"
    if not chosen:
        archive.unlink(missing_ok=True)
    program = build.build()
    libraries = build.imports(program)
    if not libraries or libraries - SYSTEM_LIBRARIES:
        sys.exit(
            f"cspc.exe may import only Windows' libraries, but has {sorted(libraries)}"
        )
    print(
        f"build: cspc.exe imports {len(libraries)} libraries, all Windows' own",
        flush=True,
    )

    with wine.session(program):
        print(f"wine: {wine.version()}", flush=True)
        results = [
            passes(name, parts[name]()) for name in ([chosen] if chosen else parts)
        ]
    if not all(results):
        sys.exit(1)
    if not chosen:
        pack(program, archive)
        print(f"zip: target/{archive.name}, {archive.stat().st_size / 1e6:.1f} MB")


def named(functions: Iterable[Callable[[], None]]) -> list[suites.Check]:
    return [(function.__name__, function) for function in functions]


def passes(part: str, checks: Iterable[suites.Check]) -> bool:
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        runs = [(name, pool.submit(check)) for name, check in checks]
        try:
            faults = [(name, run.exception()) for name, run in runs if run.exception()]
        finally:
            pool.shutdown(cancel_futures=True)
    for name, fault in faults:
        print(f"{part}: {name}: {type(fault).__name__}: {fault}", file=sys.stderr)
    print(f"{part}: {len(runs) - len(faults)} of {len(runs)} passed", flush=True)
    return bool(runs) and not faults


def pack(program: Path, archive: Path) -> None:
    """Adds the playground, which a teacher without Rust cannot build."""
    if not shutil.which("npm"):
        build.install("npm")
    build.run("transpiler/web/build")
    manual = sorted(build.CHECKOUT.glob("docs/**/*"))
    with zipfile.ZipFile(archive, "w", zipfile.ZIP_DEFLATED) as files:
        files.write(program, program.name)
        files.write(build.ROOT / "target" / PLAYGROUND, PLAYGROUND)
        for path in [build.CHECKOUT / "LICENSE", build.CHECKOUT / "README.md", *manual]:
            files.write(path, path.relative_to(build.CHECKOUT))


if __name__ == "__main__":
    main()
