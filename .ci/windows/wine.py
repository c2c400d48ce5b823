"""A private Wine, and folders in it where cspc.exe is run."""

import itertools
import os
import shutil
import subprocess
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from .build import WORK, compile_c, write

PREFIX = WORK / "wine"
DRIVE = PREFIX / "drive_c"
HOME = DRIVE / "Élèves de Zoë"
CSPC = HOME / "Outils 工具/cspc.exe"
STAND_IN = WORK / "stand-in.exe"
# This only keeps a program that never ends from hanging the check.
PATIENCE_SECONDS = 300
SETTINGS = {
    "PATH": os.defpath,
    "LANG": "C.UTF-8",
    "HOME": str(PREFIX),
    "WINEPREFIX": str(PREFIX),
    "WINEDEBUG": "-all,err+all",
    # No offers to download .NET or a browser, and no entries in the desktop's menus.
    "WINEDLLOVERRIDES": "mscoree,mshtml,winemenubuilder.exe=",
}


class Fault(Exception):
    """cspc.exe did something other than what was expected."""


def expect(actual: object, expected: object) -> None:
    if actual != expected:
        raise Fault(f"expected {expected!r}, but got {actual!r}")


def expect_in(text: str, *fragments: str) -> None:
    for fragment in fragments:
        if fragment not in text:
            raise Fault(f"expected {fragment!r} in {text!r}")


@contextmanager
def session(program: Path) -> Iterator[None]:
    """Installs cspc.exe, and keeps one server running, as a start takes seconds."""

    def wine(*command: str, check: bool = True) -> None:
        # Wine's services outlive the command, and would keep a pipe open.
        quiet = subprocess.DEVNULL
        subprocess.run(
            command, env=SETTINGS, check=check, stdin=quiet, stdout=quiet, stderr=quiet
        )

    def stop() -> None:
        # It finds the server by the prefix, and so touches no other.
        wine("wineserver", "--kill", check=False)
        wine("wineserver", "--wait")

    PREFIX.mkdir(parents=True, exist_ok=True)
    stop()
    with suppress(FileNotFoundError):
        shutil.rmtree(HOME)
    wine("wineserver", "--persistent")
    try:
        wine(*launcher(), "wineboot")
        # This link to the whole file system would mislead whatever searches `target`.
        (PREFIX / "dosdevices/z:").unlink(missing_ok=True)
        library = DRIVE / "windows/system32/bcryptprimitives.dll"
        if not library.exists():
            compile_c("bcryptprimitives.c", library, "-shared")
        compile_c("stand_in.c", STAND_IN, "-municode")
        write(CSPC, program.read_bytes())
        yield
    finally:
        stop()


@cache
def launcher() -> list[str]:
    """Wine cannot start a program if the heap lands by chance on a page that it needs.

    So addresses are fixed, unless a container forbids that.
    """
    fixed = ["setarch", "--addr-no-randomize"]
    trial = subprocess.run([*fixed, "true"], capture_output=True, check=False)
    return ["wine"] if trial.returncode else [*fixed, "wine"]


def version() -> str:
    return subprocess.check_output(
        ["wine", "--version"], env=SETTINGS, text=True
    ).strip()


def windows_path(path: Path) -> str:
    return "\\".join(["C:", *path.relative_to(DRIVE).parts])


@dataclass
class Finished:
    status: int
    stdout: str
    stderr: str


class Folder:
    """A new folder, with spaces and accents in its path."""

    numbers = itertools.count(1)

    def __init__(self, files: dict[str, str] | None = None) -> None:
        self.path = HOME / f"Leçon n° {next(self.numbers)}"
        self.path.mkdir()
        self.settings = SETTINGS.copy()
        for name, text in (files or {}).items():
            write(self.path / name, text.replace("\n", "\r\n"))

    def read(self, name: str) -> str:
        return (self.path / name).read_bytes().decode()

    def run(self, program: Path, *arguments: str, stdin: str = "") -> Finished:
        result = subprocess.run(
            [*launcher(), windows_path(program), *arguments],
            cwd=self.path,
            env=self.settings,
            input=stdin.encode(),
            capture_output=True,
            timeout=PATIENCE_SECONDS,
            check=False,
        )
        return Finished(
            result.returncode, result.stdout.decode(), result.stderr.decode()
        )

    def cspc(self, *arguments: str, stdin: str = "", status: int = 0) -> Finished:
        finished = self.run(CSPC, *arguments, stdin=stdin)
        if finished.status != status or "panicked at" in finished.stderr:
            raise Fault(
                f"expected status {status} from {arguments}, but got {finished}"
            )
        if status and not (finished.stderr.strip() or arguments[0] == "test"):
            raise Fault(f"{arguments} failed without a message")
        return finished
