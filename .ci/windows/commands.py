"""Uses cspc.exe as a teacher would, with Windows line ends and awkward file names."""

import csv
import io
import json
import os
import time
import zipfile
from xml.etree import ElementTree

from .build import write
from .wine import STAND_IN, Folder, expect, expect_in, windows_path

QUIZ = "Quiz d'été.csp"
DOUBLES = "n ← INPUT()\nDISPLAY(n * 2)\n"
GREETS = 'DISPLAY("café ← 你好")\n'
PNG = b"\x89PNG\r\n\x1a\n"
STORE_STUBS = ("WindowsApps/python3.exe", "WindowsApps/python.exe")
CASES = """\
[[case]]
name = "doublé"
input = ["5"]
output = "10"
points = 3

[[case]]
name = "two"
input = ["2"]
output = "4"
"""
# Each pupil's answer, score, and a part of the note on it.
CLASS = {
    "Zoë Müller": (DOUBLES, "4", ""),
    "李 明": (DOUBLES, "4", ""),
    "José Núñez": ("n ← INPUT()\nDISPLAY(n + 2)\n", "1", "doublé"),
    "Éric Sans Fin": ("n ← 0\nREPEAT UNTIL (n < 0) { n ← n + 1 }\n", "0", "time limit"),
    "Åsa Glupsk": ('s ← "ab"\nREPEAT UNTIL (s = "") { s ← s + s }\n', "0", "memory"),
    "Chloé Oubli": ("DISPLAY(\n", "0", "line 1"),
}


def rows(text: str) -> list[dict[str, str]]:
    return list(csv.DictReader(io.StringIO(text.removeprefix("\ufeff"))))


def mark(folder: Folder, answers: str) -> None:
    write(folder.path / "cas d'essai é.toml", CASES.replace("\n", "\r\n"))
    command = ["test", answers, "--cases", "cas d'essai é.toml", "--format=csv"]
    command += ["--timeout=1", "--max-memory=64"]
    folder.cspc(*command, "--scores", "-o", "Notes d'été.csv", status=1)
    scores = rows(folder.read("Notes d'été.csv"))
    expect(
        sorted((row["student"], row["score"]) for row in scores),
        sorted((pupil, score) for pupil, (_, score, _) in CLASS.items()),
    )
    for row in scores:
        expect_in(row["note"], CLASS[row["student"]][2])
    runs = rows(folder.cspc(*command, status=1).stdout)
    expect(sorted(row["result"] for row in runs), ["fail"] * 7 + ["pass"] * 5)


def marks_a_folder() -> None:
    files = {
        f"Période 3/{pupil}.csp": answer for pupil, (answer, _, _) in CLASS.items()
    }
    mark(Folder(files), ".\\Période 3\\")


def marks_a_folder_for_each_pupil() -> None:
    folder = Folder(
        {f"Période 3/{pupil}/main.csp": it[0] for pupil, it in CLASS.items()}
    )
    mark(folder, windows_path(folder.path / "Période 3"))


def marks_a_zip() -> None:
    folder = Folder()
    (folder.path / "Mes reçus").mkdir()
    with zipfile.ZipFile(
        folder.path / "Mes reçus/Période 3.zip", "w", zipfile.ZIP_DEFLATED
    ) as archive:
        for pupil, (answer, _, _) in CLASS.items():
            archive.writestr(f"{pupil}/réponse 1.csp", answer.replace("\n", "\r\n"))
    mark(folder, "Mes reçus\\Période 3.zip")


def marks_an_answer_with_the_map_beside_it() -> None:
    folder = Folder(
        {
            "Période 3/Zoë Müller/main.irobo": "#map: pièce.map\nforward(1)\n",
            "Période 3/Zoë Müller/pièce.map": "map:\nAAA\nA A\nA@A\nAAA\n",
            "cases.toml": '[[case]]\ngoal = "robot(1,1)"\n',
        }
    )
    scores = folder.cspc(
        "test", "Période 3", "--cases=cases.toml", "--scores", "--format=csv"
    )
    expect([row["score"] for row in rows(scores.stdout)], ["1"])


def traces() -> None:
    trace = Folder({QUIZ: DOUBLES}).cspc("trace", QUIZ, "--format=csv", stdin="21\r\n")
    expect_in(trace.stdout, "n ← INPUT()", "21", "42")
    expect(len(rows(trace.stdout)), 2)


def checks() -> None:
    folder = Folder({QUIZ: DOUBLES, "Période 3/Zoë.csp": "x ← 1\nDISPLAY(*)\n"})
    folder.cspc("check", QUIZ)
    refusal = folder.cspc("check", "Période 3\\Zoë.csp", status=2)
    expect_in(refusal.stderr, "Période 3\\Zoë.csp:2:9")
    expect_in(folder.cspc("check", "où.csp", status=2).stderr, "cannot read `où.csp`")


def expands_wildcards() -> None:
    folder = Folder({"é[1]/Zoë M.csp": "(", "é[1]/b.CSP": DOUBLES, "é1/c.csp": "("})
    write(folder.path / "cases.toml", CASES)
    checked = folder.cspc("check", "é[1]\\*.csp", status=2)
    expect_in(checked.stderr, "Zoë M.csp:1")
    runs = folder.cspc("test", "é[1]\\?.csp", "--cases=cases.toml", "--format=csv")
    expect([row["file"] for row in rows(runs.stdout)], ["é[1]\\b.CSP"] * 2)
    expect_in(
        folder.cspc("check", "*.rkt", status=2).stderr, "`*.rkt`: there is no such"
    )


def draws_blocks() -> None:
    folder = Folder({QUIZ: DOUBLES})
    folder.cspc("blocks", QUIZ, "-o", "blocs é.png")
    expect((folder.path / "blocs é.png").read_bytes()[:8], PNG)
    picture = ElementTree.fromstring(folder.cspc("blocks", QUIZ).stdout)
    expect_in("".join(picture.itertext()), "DISPLAY")


def converts_a_folder() -> None:
    folder = Folder(
        {"Période 3/Zoë M.csp": DOUBLES, "Période 3/李 明/a.rkt": "(+ 1 2)\n"}
    )
    # The second time replaces the files of the first.
    for _ in range(2):
        finished = folder.cspc("python", "Période 3", "-o", "En Python\\été")
        expect_in(finished.stderr, "Converted 2 of 2 files")
    results = folder.path / "En Python/été"
    found = [it.relative_to(results) for it in results.rglob("*") if it.is_file()]
    expect(sorted(map(str, found)), ["Zoë M.py", "李 明/a.py"])


def writes_a_crate() -> None:
    folder = Folder({QUIZ: DOUBLES})
    for _ in range(2):
        folder.cspc("rust", QUIZ, "--crate", "Mes crates é\\quiz")
    expect_in(folder.read("Mes crates é/quiz/src/main.rs"), "fn main()")
    expect_in(folder.read("Mes crates é/quiz/Cargo.toml"), "[package]")


def records_a_robot() -> None:
    folder = Folder(
        {QUIZ: "REPEAT 2 TIMES { MOVE_FORWARD() }\n", "pièce 1.grid": ">.G\n"}
    )
    saved = ["--picture=tracé 1.png", "--report=reçu 1.json", "--replay=revu é.html"]
    folder.cspc("run", QUIZ, "--world", "pièce 1.grid", *saved)
    expect((folder.path / "tracé 1.png").read_bytes()[:8], PNG)
    expect(json.loads(folder.read("reçu 1.json"))["x"], 2)
    expect_in(folder.read("revu é.html"), "MOVE_FORWARD", "</html>")


def saves_images_from_a_required_file() -> None:
    folder = Folder(
        {
            "Année 1/a.rkt": '(require "mes outils/é.rkt")\ndot\n',
            "Année 1/mes outils/é.rkt": "(define dot (circle 10))\n",
        }
    )
    folder.cspc("run", "Année 1\\a.rkt", "--images", "Mes images é")
    expect((folder.path / "Mes images é/image-1.png").read_bytes()[:8], PNG)


def runs_long_without_rust() -> None:
    folder = Folder({QUIZ: "n ← 0\nREPEAT 50000000 TIMES { n ← n + 3 }\nDISPLAY(n)\n"})
    finished = folder.cspc("run", QUIZ)
    expect((finished.stdout, finished.stderr), ("150000000 ", ""))
    refusal = folder.cspc("run", "--via=rust", QUIZ, status=2)
    expect_in(refusal.stderr, "`rustc` is not installed")


def stops_what_never_ends() -> None:
    folder = Folder(
        {
            "loop.csp": "REPEAT UNTIL (false) { n ← 1 }\n",
            "calls.csp": "PROCEDURE f(n) { RETURN(1 + f(n + 1)) }\nDISPLAY(f(1))\n",
        }
    )
    expect_in(
        folder.cspc("run", "loop.csp", "--timeout=0.5", status=1).stderr, "time limit"
    )
    expect_in(folder.cspc("run", "calls.csp", status=1).stderr, "deep")


def survives_deep_nesting() -> None:
    """The main thread has a much smaller stack on Windows."""
    for depth, status in [(60, 0), (100_000, 2)]:
        folder = Folder({QUIZ: f"DISPLAY({'[' * depth}1{']' * depth})\n"})
        for command in ["run", "rust", "python", "trace", "blocks"]:
            folder.cspc(command, QUIZ, status=status)


def spares_a_source_in_another_letter_case() -> None:
    folder = Folder({"Été.txt": DOUBLES, QUIZ: DOUBLES})
    for name, reason in [
        ("éTÉ.TXT", "the program itself"),
        (QUIZ.upper(), "a pseudocode"),
    ]:
        expect_in(folder.cspc("python", "Été.txt", "-o", name, status=2).stderr, reason)
    expect(
        [it.read_text(encoding="utf-8") for it in folder.path.iterdir()], [DOUBLES] * 2
    )


def keeps_results_apart_in_any_letter_case() -> None:
    folder = Folder({QUIZ: "MOVE_FORWARD()\n", "a.grid": ">G\n"})
    saved = ["--picture=é.svg", "--report=É.SVG"]
    refusal = folder.cspc("run", QUIZ, "--world=a.grid", *saved, status=2)
    expect_in(refusal.stderr, "--picture", "--report")


def writes_to_the_null_device() -> None:
    folder = Folder({QUIZ: DOUBLES})
    folder.cspc("python", QUIZ, "-o", "NUL")
    expect([it.name for it in folder.path.iterdir()], [QUIZ])


def says_that_python_is_missing() -> None:
    folder = Folder({QUIZ: GREETS})
    for tools in [(), STORE_STUBS]:
        give_tools(folder, *tools)
        refusal = folder.cspc("run", "--via=python", QUIZ, status=2)
        expect_in(refusal.stderr, "not installed", "install Python 3.10 or later")


def finds_python_behind_the_store_stub() -> None:
    for name in ["py.exe", "python.exe", "python3.exe"]:
        folder = Folder({QUIZ: GREETS})
        give_tools(folder, *STORE_STUBS, f"Outils é/{name}")
        finished = folder.cspc("run", "--via=python", QUIZ)
        expect((finished.stdout, finished.stderr), (f"stand-in {name}", ""))


def builds_an_exe_and_marks_its_use() -> None:
    folder = Folder({QUIZ: GREETS, "other.csp": DOUBLES})
    give_tools(folder, "Outils é/rustc.exe", "Outils é/cargo.exe")
    folder.settings["XDG_CACHE_HOME"] = windows_path(folder.path / "Caché")
    folder.cspc("build", QUIZ, "-o", "quiz")
    expect(folder.run(folder.path / "quiz.exe").stdout, "stand-in quiz.exe")
    [program] = folder.path.glob("Caché/cspc/programs/*.exe")
    [prelude] = folder.path.glob("Caché/cspc/preludes/*")
    yesterday = time.time() - 24 * 60 * 60
    for entry in [program, prelude]:
        os.utime(entry, (yesterday, yesterday))
    expect(folder.cspc("run", "--via=rust", QUIZ).stdout, f"stand-in {program.name}")
    folder.cspc("build", "other.csp", "-o", "other.exe")
    expect(
        sorted(it.name for it in folder.path.glob("*.exe*")), ["other.exe", "quiz.exe"]
    )
    expect([it for it in [program, prelude] if it.stat().st_mtime < yesterday + 60], [])


def give_tools(folder: Folder, *names: str) -> None:
    """Puts stand-ins on the `PATH`, in this order."""
    for name in names:
        write(folder.path / name, STAND_IN.read_bytes())
    places = [windows_path((folder.path / name).parent) for name in names]
    folder.settings["WINEPATH"] = ";".join(places)


MARKING = [
    marks_a_folder,
    marks_a_folder_for_each_pupil,
    marks_a_zip,
    marks_an_answer_with_the_map_beside_it,
]
OTHERS = [
    traces,
    checks,
    expands_wildcards,
    draws_blocks,
    converts_a_folder,
    writes_a_crate,
    records_a_robot,
    saves_images_from_a_required_file,
    runs_long_without_rust,
    stops_what_never_ends,
    survives_deep_nesting,
    spares_a_source_in_another_letter_case,
    keeps_results_apart_in_any_letter_case,
    writes_to_the_null_device,
]
WITH_STAND_INS = [
    says_that_python_is_missing,
    finds_python_behind_the_store_stub,
    builds_an_exe_and_marks_its_use,
]
