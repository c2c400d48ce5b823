//! Compiles many generated Rust programs as the modules of one executable, which takes far less
//! time than compiling each by itself.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;

use cspc_prelude::sources;

use crate::harness::{Folder, SHARED, run};

/// Tells the executable which program to be, leaving the arguments to the program.
const SELECTOR: &str = "BATCH_PROGRAM";

#[derive(Clone, Copy)]
pub enum Style {
    /// What `cspc rust` writes. It must be free of warnings, and its seed is always 1.
    Readable,
    /// What `cspc run` compiles. It takes `--seed` itself.
    Native,
    /// What `csp!` expands to. It must be right in a crate that does not check for overflow.
    Embedded,
}

pub struct Batch {
    executable: PathBuf,
}

impl Batch {
    /// Compiles `(label, text)` pairs, each text a whole program with its own `main`.
    /// Each test needs its own `name`. A batch that has not changed is not compiled again.
    /// Only the prelude is optimised, since compiling takes far longer than running.
    pub fn compile(name: &str, programs: &[(String, String)], style: Style) -> Self {
        let (root, _lock) = lock_crate();
        let programs = programs
            .iter()
            .map(|(label, text)| (&**label, &**text, style));
        write_binary(
            &root.join("src/bin").join(name),
            &Vec::from_iter(programs),
            "",
        );

        let mut cargo = cargo_in(&root);
        cargo
            .args(["rustc", "--offline", "--release", "--bin", name, "--"])
            .args(["-Copt-level=0", "-Cdebug-assertions=no"])
            .arg(match style {
                Style::Readable => "--deny=warnings",
                Style::Native | Style::Embedded => "--cap-lints=allow",
            });
        run(&mut cargo).succeeded();
        Self {
            executable: root.join("target/release").join(name),
        }
    }

    /// Compiles in `folder` without optimising, which is many times quicker. Warnings are allowed.
    /// The programs may use the items in `support`, at the crate's root.
    /// One embedded program turns off the checks for overflow in all.
    /// The error has a line for each of rustc's, which starts with the program's index and `_`.
    pub fn compile_quickly(
        folder: &Path,
        programs: &[(&str, &str, Style)],
        support: &str,
    ) -> Result<Self, String> {
        write_binary(folder, programs, support);
        let checks = !programs.iter().any(|it| matches!(it.2, Style::Embedded));
        let mut rustc = Command::new("rustc");
        rustc
            .current_dir(folder)
            .args(["main.rs", "--edition=2024", "--error-format=short"])
            .args(["-Cdebug-assertions=no", "-Cstrip=symbols"])
            .arg(format!("-Coverflow-checks={checks}"))
            .arg(format!("--extern=cspc_prelude={}", PRELUDE.display()))
            .arg(format!("-Ldependency={SHARED}/batches/target/release/deps"))
            .arg("--allow=warnings");
        let finished = run(&mut rustc);
        let executable = folder.join("main");
        match finished.status {
            Some(0) => Ok(Self { executable }),
            _ => Err(finished.stderr),
        }
    }

    /// The command that runs the program with this label.
    pub fn command(&self, label: &str, folder: &Folder) -> Command {
        let mut command = folder.command(&self.executable);
        command.env(SELECTOR, label);
        command
    }
}

/// The prelude's library, as every batch links it.
static PRELUDE: LazyLock<PathBuf> = LazyLock::new(|| {
    let (root, _lock) = lock_crate();
    update(&root.join("src/bin/empty/main.rs"), "fn main() {}");
    let arguments = ["build", "--offline", "--release", "--package=cspc-prelude"];
    run(cargo_in(&root).args(arguments).arg("--features=image")).succeeded();
    root.join("target/release/libcspc_prelude.rlib")
});

/// All batches are binaries of one crate, so that they share one build of the prelude.
fn lock_crate() -> (PathBuf, File) {
    let root = Path::new(SHARED).join("batches");
    fs::create_dir_all(&root).unwrap();
    let lock = File::create(root.join("lock")).unwrap();
    lock.lock().unwrap();
    write_crate(&root);
    (root, lock)
}

fn cargo_in(root: &Path) -> Command {
    let mut cargo = Command::new(env!("CARGO"));
    cargo
        .current_dir(root)
        .env("CARGO_TARGET_DIR", root.join("target"))
        .env("CARGO_BUILD_BUILD_DIR", root.join("target"));
    cargo
}

fn write_crate(root: &Path) {
    let manifest = r#"
        [package]
        name = "batches"
        edition = "2024"

        [dependencies]
        cspc-prelude = { path = "prelude", features = ["image"] }

        [profile.release]
        overflow-checks = true

        [workspace]
    "#;
    update(&root.join("Cargo.toml"), manifest);
    update(&root.join("Cargo.lock"), sources::LOCK);
    // A module that has since become a folder would otherwise be found twice.
    let paths = String::from_iter(sources::FILES.iter().map(|(path, _)| *path));
    let listing = root.join("prelude/files");
    if fs::read_to_string(&listing).ok().as_ref() != Some(&paths) {
        fs::remove_dir_all(root.join("prelude")).ok();
    }
    update(&listing, &paths);
    update(&root.join("prelude/Cargo.toml"), sources::MANIFEST);
    for (path, text) in sources::FILES {
        update(&root.join("prelude").join(path), text);
    }
}

/// Each program is a label, a text and its style.
fn write_binary(folder: &Path, programs: &[(&str, &str, Style)], support: &str) {
    let (mut modules, mut arms) = (support.to_owned(), String::new());
    for (index, (label, text, style)) in programs.iter().enumerate() {
        // The label goes in the file's name, so that rustc's messages say which program is wrong.
        // A text that is printed from tokens has spaces between them all.
        let mentions = |piece| text.replace(' ', "").contains(piece);
        let words = label.replace(|letter: char| !letter.is_ascii_alphanumeric(), "_");
        let file = format!("{index}_{words}.rs");
        let call = match style {
            // Without a `Drive`, only a runner can give a seed. Other programs run bare, as they do
            // for their users.
            Style::Readable if mentions("random(") && !mentions("Drive::") => {
                r#"::cspc_prelude::Runner::standard().seed(1).run(main).finish("", "")"#
            }
            _ => "::std::process::Termination::report(main())",
        };
        let entry = format!("pub fn batch_entry_point() -> ::std::process::ExitCode {{ {call} }}");
        update(&folder.join(&file), &format!("{text}\n{entry}\n"));
        modules += &format!("#[path = {file:?}]\nmod program_{index};\n");
        arms += &format!("{label:?} => program_{index}::batch_entry_point(),\n");
    }
    let main = format!(
        "{modules}
        fn main() -> std::process::ExitCode {{
            match std::env::var({SELECTOR:?}).unwrap().as_str() {{
                {arms}
                label => panic!(\"no program {{label}}\"),
            }}
        }}"
    );
    update(&folder.join("main.rs"), &main);
}

/// Leaves an unchanged file alone, because cargo goes by the time of the last change.
fn update(path: &Path, text: &str) {
    if !fs::read_to_string(path).is_ok_and(|present| present == text) {
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }
}
