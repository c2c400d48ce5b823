"""Turns the case suites and the examples' snapshots into checks.

`transpiler/tests/it/cases.rs` and `examples.rs` describe their formats.
"""

import difflib
import json
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from typing import Any

from .build import CHECKOUT, read_toml, write
from .wine import Fault, Folder, expect, expect_in

Check = tuple[str, Callable[[], None]]
REPORT = "compte rendu é.json"


@dataclass
class Case:
    name: str
    file: str
    source: str | None = None
    source_file: str | None = None
    encoding: str = "utf-8"
    bom: bool = False
    crlf: bool = False
    files: dict[str, str] = field(default_factory=dict)
    world: str | None = None
    args: list[str] = field(default_factory=list)
    stdin: str = ""
    stdout: str = ""
    stdout_has: list[str] | None = None
    exit: int = 0
    stderr_has: list[str] = field(default_factory=list)
    report: dict[str, Any] | None = None

    def check(self, suite: Path) -> None:
        folder = Folder()
        # The name keeps its end, for the cases that look for it in a message.
        file = f"Zoë à {self.file}"
        write(folder.path / file, self.program(suite))
        for name, text in self.files.items():
            write(folder.path / name, text)
        arguments = ["run", "--via", "eval", file, *self.args]
        if self.world:
            world = suite.parent / self.world
            write(folder.path / world.name, world.read_bytes())
            arguments += ["--world", world.name]
        if self.report is not None:
            arguments += ["--report", REPORT]
        finished = folder.cspc(*arguments, stdin=self.stdin, status=self.exit)
        if self.stdout_has is None:
            expect(finished.stdout.rstrip(), self.stdout.rstrip())
        else:
            expect_in(finished.stdout, *self.stdout_has)
        expect_in(finished.stderr.lower(), *map(str.lower, self.stderr_has))
        for name, value in (self.report or {}).items():
            found = json.loads(folder.read(REPORT)).get(name)
            expect({name: in_order(found)}, {name: in_order(value)})

    def program(self, suite: Path) -> bytes:
        if self.source_file:
            return (suite.parent / self.source_file).read_bytes()
        assert self.source is not None, "a case needs `source` or `source_file`"
        text = self.source.replace("\n", "\r\n") if self.crlf else self.source
        return ("\ufeff" * self.bom + text).encode(self.encoding)


def in_order(value: object) -> object:
    return sorted(value, key=json.dumps) if isinstance(value, list) else value


def cases() -> Iterator[Check]:
    for path in sorted(CHECKOUT.glob("transpiler/tests/cases/*.toml")):
        suite = read_toml(path)
        for fields in suite["case"]:
            case = Case(**{"file": f"prog{suite['extension']}"} | fields)
            yield f"{path.stem}/{case.name}", partial(case.check, path)


def snapshots(kind: str) -> Iterator[Check]:
    """`kind` is `python`, `rust` or `output`."""
    for path in sorted(CHECKOUT.glob("snapshots/*/*")):
        if path.suffix in (".csp", ".irobo", ".rkt"):
            yield path.name, partial(check_snapshot, path, kind)


def check_snapshot(example: Path, kind: str) -> None:
    """The example, its world and its input all have Windows line ends."""
    folder = Folder()
    for path in example.parent.glob(f"{example.stem}.*"):
        write(folder.path / path.name, path.read_bytes())
    arguments = [example.name]
    if (grid := example.with_suffix(".grid")).exists():
        arguments += ["--world", grid.name]
    snapshot = example.with_suffix(f".{kind}.snap").read_text(encoding="utf-8")
    recorded = snapshot.partition(f"\n----- {kind}\n")[2]
    if kind == "python":
        folder.cspc("python", *arguments, "-o", "program.py")
        result = folder.read("program.py")
    elif kind == "rust":
        result = folder.cspc("rust", *arguments).stdout
    else:
        result = transcript(
            folder, example, arguments, status=int(recorded.split()[-1])
        )
    # Snapshots do not keep the white space at their end.
    lines = [text.rstrip().splitlines(keepends=True) for text in (recorded, result)]
    if difference := "".join(
        difflib.unified_diff(lines[0], lines[1], "recorded", "found")
    ):
        raise Fault(difference)


def transcript(folder: Folder, example: Path, arguments: list[str], status: int) -> str:
    typed = example.with_suffix(".in")
    given = folder.read(typed.name) if typed.exists() else ""
    if "--world" in arguments or example.suffix == ".irobo":
        arguments = [*arguments, "--report", REPORT]
    finished = folder.cspc(
        "run", "--via=eval", "--seed=1", *arguments, stdin=given, status=status
    )
    parts = {"given": given.replace("\r\n", "\n"), "messages": finished.stderr}
    extras = "".join(
        f"----- {title}\n{text}\n" for title, text in parts.items() if text
    )
    return f"{finished.stdout}\n{extras}----- status {status}"
