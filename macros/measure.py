"""Times the clean build of a crate that uses `csp!`, and the cost of 100 uses."""

import json
import subprocess
import tempfile
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
EXAMPLE = ROOT / "snapshots/exam/binary_search.csp"


def build(crate: Path, uses: int) -> float:
    run = f"assert!(cspc_macros::csp!(file = {json.dumps(str(EXAMPLE))})"
    tests = (
        f"#[test] fn t{n}() {{ {run}.run().error().is_none()); }}" for n in range(uses)
    )
    (crate / "src/lib.rs").write_text("\n".join(tests))
    start = time.perf_counter()
    subprocess.run(["cargo", "test", "--quiet", "--no-run"], cwd=crate, check=True)
    return time.perf_counter() - start


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        crate = Path(folder)
        (crate / "src").mkdir()
        (crate / "src/lib.rs").touch()
        (crate / "Cargo.toml").write_text(
            '[package]\nname = "user"\nedition = "2024"\n[dev-dependencies]\n'
            f"cspc-macros.path = {json.dumps(str(ROOT / 'macros'))}\n"
            f"cspc-prelude.path = {json.dumps(str(ROOT / 'prelude'))}\n"
            "[profile.dev]\nincremental = false\n"
        )
        subprocess.run(["cargo", "fetch", "--quiet"], cwd=crate, check=True)
        clean, one, hundred = (build(crate, uses) for uses in (1, 1, 100))
    print(f"clean build, 1 use: {clean:.1f} s")
    print(f"rebuild, 1 use: {one:.1f} s")
    print(f"rebuild, 100 uses: {hundred:.1f} s, {hundred / one:.0f} times 1 use")


if __name__ == "__main__":
    main()
