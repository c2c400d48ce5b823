//! Compiles many generated Rust programs as the modules of one executable, which takes far less
//! time than compiling each by itself.

use std::env::consts::EXE_SUFFIX;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;
use std::time::SystemTime;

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
    pub fn compile(name: &str, programs: &[(String, String)], style: Style) -> Self {
        let programs = programs
            .iter()
            .map(|(label, text)| (&**label, &**text, style));
        let lints = match style {
            Style::Readable => "--deny=warnings",
            Style::Native | Style::Embedded => "--cap-lints=allow",
        };
        let folder = Path::new(SHARED).join("batches").join(name);
        Self::build(&folder, &Vec::from_iter(programs), "", &[lints])
            .unwrap_or_else(|errors| panic!("{errors}"))
    }

    /// Compiles in `folder`, and allows warnings.
    /// The programs may use the items in `support`, at the crate's root.
    /// The error has a line for each of rustc's, which starts with the program's index and `_`.
    pub fn try_compile(
        folder: &Path,
        programs: &[(&str, &str, Style)],
        support: &str,
    ) -> Result<Self, String> {
        let options = ["--error-format=short", "--allow=warnings"];
        Self::build(folder, programs, support, &options)
    }

    /// Only the prelude is optimised, since compiling takes far longer than running.
    /// One embedded program turns off the checks for overflow in all.
    fn build(
        folder: &Path,
        programs: &[(&str, &str, Style)],
        support: &str,
        options: &[&str],
    ) -> Result<Self, String> {
        write_binary(folder, programs, support);
        let checks = !programs.iter().any(|it| matches!(it.2, Style::Embedded));
        let libraries = LIBRARIES.display();
        let mut rustc = Command::new("rustc");
        rustc
            .current_dir(folder)
            .args(["main.rs", "--edition=2024"])
            .args(["-Cdebug-assertions=no", "-Cstrip=symbols"])
            .arg(format!("-Coverflow-checks={checks}"))
            .arg(format!("--extern=cspc_prelude={libraries}/{PRELUDE}"))
            .arg(format!("-Ldependency={libraries}"))
            .args(options);
        update(&folder.join("command"), &format!("{rustc:?}"));
        let executable = folder.join(format!("main{EXE_SUFFIX}"));
        let built = modified(&executable);
        if entries(folder).any(|it| it != executable && modified(&it) >= built) {
            let finished = run(&mut rustc);
            if finished.status != Some(0) {
                return Err(finished.stderr);
            }
        }
        Ok(Self { executable })
    }

    /// The command that runs the program with this label.
    pub fn command(&self, label: &str, folder: &Folder) -> Command {
        let mut command = folder.command(&self.executable);
        command.env(SELECTOR, label);
        command
    }
}

const PRELUDE: &str = "libcspc_prelude.rlib";

/// The prelude with images, and its dependencies. Optimising them takes a minute, so batches
/// link the copy that cspc builds in the tests' cache.
static LIBRARIES: LazyLock<PathBuf> = LazyLock::new(|| {
    // A program that no cache has seen makes today's prelude the one that was used last.
    let fresh = SystemTime::UNIX_EPOCH.elapsed().unwrap().as_micros();
    let folder = Folder::with_files(&[("prog.rkt", &format!("(width (square 1)) {fresh}"))]);
    run(&mut folder.cspc("build prog.rkt -o prog")).succeeded();
    let has_images = |it: &PathBuf| {
        fs::read_to_string(it.join("contents.txt")).is_ok_and(|names| names.contains("tiny_skia"))
    };
    let preludes = entries(&Path::new(SHARED).join("cache/cspc/preludes")).filter(has_images);
    preludes.max_by_key(|it| modified(it)).unwrap()
});

fn entries(folder: &Path) -> impl Iterator<Item = PathBuf> + use<> {
    fs::read_dir(folder).unwrap().map(|it| it.unwrap().path())
}

fn modified(path: &Path) -> Option<SystemTime> {
    fs::metadata(path).and_then(|it| it.modified()).ok()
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

/// Leaves an unchanged file alone, so that its date says whether to compile again.
fn update(path: &Path, text: &str) {
    if !fs::read_to_string(path).is_ok_and(|present| present == text) {
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }
}
