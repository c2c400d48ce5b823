"""Builds cspc.exe from the last commit, checked out as Git for Windows might do it."""

import io
import os
import re
import shutil
import subprocess
import sys
import tarfile
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[2]
WORK = ROOT / "target/windows"
CHECKOUT = WORK / "checkout"
TARGET = "x86_64-pc-windows-gnu"
MINGW = "x86_64-w64-mingw32"


def install(*packages: str) -> None:
    """Installs those Debian packages that are missing."""
    query = ["dpkg-query", "--show", "--showformat=${db:Status-Status} ", *packages]
    states = subprocess.run(query, capture_output=True, text=True, check=False).stdout
    if states.split() != ["installed"] * len(packages):
        apt = [
            *(["sudo", "--non-interactive"] if os.getuid() else []),
            "apt-get",
            "-qq",
        ]
        run(*apt, "update")
        run(*apt, "install", "--no-install-recommends", *packages)


def check_out() -> int:
    """Gives how many files got Windows line ends. Unchanged files keep their dates."""
    archive = io.BytesIO(run("git", "archive", "HEAD"))
    files = {}
    converted = 0
    with tarfile.open(fileobj=archive) as members:
        for member in members:
            if member.issym():
                # By default, Git for Windows writes a link as its target's name.
                files[CHECKOUT / member.name] = member.linkname.encode()
            elif file := members.extractfile(member):
                data = file.read()
                if b"\0" not in data and b"\r" not in data:
                    data = data.replace(b"\n", b"\r\n")
                    converted += 1
                files[CHECKOUT / member.name] = data
    for path in list(CHECKOUT.rglob("*")):
        if path.is_file() and path not in files:
            path.unlink()
    for path, data in files.items():
        if not path.is_file() or path.read_bytes() != data:
            write(path, data)
    return converted


def build() -> Path:
    cargo = ["cargo"]
    if not has_target() and shutil.which("rustup"):
        subprocess.run(["rustup", "target", "add", TARGET], check=False)
    if not has_target():
        print(f"rustup cannot add {TARGET}, so Debian's Rust is used.", file=sys.stderr)
        install("rustc-web", "cargo-web", "rust-web-src")
        cargo = ["env", "RUSTC_BOOTSTRAP=1", "RUSTC=/usr/bin/rustc", "/usr/bin/cargo"]
        cargo.append("-Zbuild-std=std,panic_unwind")
    run(
        *cargo,
        *("build", "--release", "--locked", "--package=cspc", f"--target={TARGET}"),
        f"--manifest-path={CHECKOUT / 'Cargo.toml'}",
        f"--target-dir={WORK / 'build'}",
        "--config=profile.release.strip=true",
    )
    return WORK / "build" / TARGET / "release/cspc.exe"


def has_target() -> bool:
    folder = run("rustc", "--print=target-libdir", f"--target={TARGET}")
    return Path(os.fsdecode(folder.strip())).is_dir()


def imports(program: Path) -> set[str]:
    headers = run(f"{MINGW}-objdump", "--private-headers", program).decode()
    return {name.lower() for name in re.findall(r"DLL Name: (\S+)", headers)}


def compile_c(source: str, output: Path, *options: str) -> None:
    output.parent.mkdir(parents=True, exist_ok=True)
    run(f"{MINGW}-gcc", Path(__file__).with_name(source), "-o", output, *options)


def read_toml(path: Path) -> dict[str, Any]:
    if sys.version_info >= (3, 11):
        import tomllib

        return tomllib.loads(path.read_text(encoding="utf-8"))
    sys.exit("this check needs Python 3.11 or later")


def write(path: Path, content: str | bytes) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(content.encode() if isinstance(content, str) else content)


def run(*command: str | Path) -> bytes:
    result = subprocess.run(command, cwd=ROOT, capture_output=True, check=False)
    if result.returncode:
        messages = result.stderr.decode(errors="replace")
        sys.exit(f"{' '.join(map(str, command))} failed:\n{messages}")
    return result.stdout
