//! Native builds: the cache, and computers with missing tools or unhelpful settings.

use std::process::Command;
#[cfg(unix)]
use std::{env, path::Path};
use std::{fs, thread};

use crate::harness::{Folder, run};

const PROGRESS: &str = "This happens only once";
/// It computes for long enough to start a build.
const LONG_RUN: &str = "REPEAT 3000000 TIMES { n ← 1 }\nDISPLAY(n)";

/// One test, because each cold cache costs a build of the prelude.
#[test]
fn a_cold_cache_survives_interruption_parallel_runs_and_the_users_settings() {
    let folder = Folder::new();
    folder.write("rust-toolchain.toml", "not a toolchain file");
    folder.write(".cargo/config.toml", "not a configuration");
    folder.write("Cargo.toml", "[workspace]");
    let cspc = |number: usize| {
        let mut command = with_own_cache(&folder, &format!("run {number}.csp --via rust"));
        command
            .env("RUSTFLAGS", "--no-such-flag")
            .env("CARGO_TARGET_DIR", folder.path("their-target"))
            .env("CARGO_BUILD_TARGET", "no-such-target")
            .env("CARGO_PROFILE_RELEASE_PANIC", "abort")
            .env_remove("RUSTUP_TOOLCHAIN");
        command
    };
    for number in 0..2 {
        folder.write(&format!("{number}.csp"), format!("DISPLAY({number})"));
    }

    // This stand-in kills the cspc that started it, in the middle of the build and holding the lock.
    #[cfg(unix)]
    {
        let tools = folder.tool("cargo", "kill -9 $PPID");
        let interrupted = run(cspc(0).env("PATH", with_real_tools(&tools)));
        assert_eq!(interrupted.status, None, "{interrupted:?}");
    }

    let runs = thread::scope(|scope| {
        let start =
            |number| scope.spawn(move || run(&mut cspc(number)).displayed(&format!("{number} ")));
        [0, 1, 0, 1].map(start).map(|run| run.join().unwrap())
    });
    let builders = runs.iter().filter(|run| run.stderr.contains(PROGRESS));
    assert_eq!(builders.count(), 1, "{runs:#?}");
    let count = |name| fs::read_dir(folder.path(name)).unwrap().count();
    assert_eq!(count("cache/cspc/preludes"), 1);
    assert_eq!(count("cache/cspc/programs"), 2);
    assert!(!folder.path("their-target").exists());
}

#[test]
#[cfg(unix)]
fn a_second_run_needs_no_tools_and_an_edit_is_seen() {
    let folder = Folder::with_program("DISPLAY(\"first\")");
    run(&mut folder.cspc("run prog.csp --via rust")).displayed("first ");
    let tools = folder.tool("rustc", "echo called > \"$0.log\"");
    let again = run(folder.cspc("run prog.csp --via rust").env("PATH", tools)).displayed("first ");
    assert_eq!(again.stderr, "");
    assert!(!folder.path("tools/rustc.log").exists());

    folder.write("prog.csp", "DISPLAY(\"second\")");
    run(&mut folder.cspc("run prog.csp --via rust")).displayed("second ");
}

#[test]
fn a_built_program_stands_alone_and_takes_a_seed() {
    let folder = Folder::with_program("DISPLAY(RANDOM(1, 100))");
    run(&mut folder.cspc("build prog.csp -o dice")).displayed("");
    let mut dice = folder.command(folder.executable("dice"));
    run(dice.env_clear().args(["--seed", "42"])).displayed("82 ");
}

#[test]
fn without_rust_a_plain_run_stays_in_the_machine_and_the_rest_say_why_they_cannot() {
    let folder = Folder::with_program(LONG_RUN);
    let cspc =
        |arguments| run(with_own_cache(&folder, arguments).env("PATH", folder.path("tools")));
    let check = |reason| {
        assert_eq!(cspc("run prog.csp").displayed("1 ").stderr, "");
        cspc("run prog.csp --via rust").said(2, reason);
        cspc("build prog.csp -o out").said(2, reason);
    };
    check("`rustc` is not installed");
    #[cfg(unix)]
    {
        folder.tool("rustc", "echo no toolchain >&2; exit 1");
        check("no toolchain");
        folder.tool("rustc", "echo host: some-computer");
        check("`cargo` is not installed");
    }
}

#[test]
#[cfg(unix)]
fn cargo_is_tried_offline_first_and_its_failure_is_shown() {
    let folder = Folder::with_program("DISPLAY(1)");
    folder.tool("rustc", "echo host: some-computer");
    let tools = folder.tool(
        "cargo",
        "echo \"$@\" >> \"$0.log\"; echo no linker >&2; exit 1",
    );
    run(with_own_cache(&folder, "build prog.csp -o out").env("PATH", tools)).said(2, "no linker");
    let log = folder.read("tools/cargo.log");
    let offline: Vec<bool> = log.lines().map(|call| call.contains("--offline")).collect();
    assert_eq!(offline, [true, false]);
    assert!(!folder.path("out").exists());
}

#[test]
fn an_unusable_cache_is_explained() {
    let folder = Folder::with_program(LONG_RUN);
    folder.write("cache", "a file, where the folder should be");
    run(&mut with_own_cache(&folder, "run prog.csp --via rust")).said(2, "XDG_CACHE_HOME");
    let plain = run(&mut with_own_cache(&folder, "run prog.csp")).displayed("1 ");
    assert_eq!(plain.stderr, "");
}

fn with_own_cache(folder: &Folder, arguments: &str) -> Command {
    let mut command = folder.cspc(arguments);
    command.env("XDG_CACHE_HOME", folder.path("cache"));
    command
}

/// The `PATH`, with `first` in front.
#[cfg(unix)]
fn with_real_tools(first: &Path) -> std::ffi::OsString {
    let usual = env::var_os("PATH").unwrap();
    env::join_paths(
        [first.to_owned()]
            .into_iter()
            .chain(env::split_paths(&usual)),
    )
    .unwrap()
}
