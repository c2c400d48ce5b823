//! Runs `cspc` and other programs, and collects what they do.

use std::env;
use std::ffi::OsString;
use std::fs;
use std::io::{Read, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::LazyLock;
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use cspc::classroom::{Conversion, Converted, Findings, Target};
use tempfile::TempDir;

/// Kept between test runs, so that they need not compile the same things again.
pub const SHARED: &str = env!("CARGO_TARGET_TMPDIR");

pub const ENGINES: [&str; 3] = ["eval", "python", "rust"];
pub const EVERY_COMMAND: [&str; 6] = ["run", "build -o out", "trace", "rust", "python", "check"];

/// These only keep a program that never ends from hanging the tests or filling the memory.
const PATIENCE: Duration = Duration::from_secs(600);
const MOST_OUTPUT: u64 = 16 << 20;

/// The file of the first Python that starts, by the names that either system gives it.
pub fn python() -> &'static Path {
    static FOUND: LazyLock<PathBuf> = LazyLock::new(|| {
        let ask = |name| {
            let mut python = Command::new(name);
            python.args(["-X", "utf8", "-c", "import sys; print(sys.executable)"]);
            let answer = python.output().ok().filter(|it| it.status.success())?;
            Some(String::from_utf8(answer.stdout).ok()?.trim().into())
        };
        let found = ["python3", "python", "py"].into_iter().find_map(ask);
        found.expect("these tests need Python")
    });
    &FOUND
}

/// A `PATH` whose Python has Pillow. The first use installs it under `target`.
pub static PATH_WITH_PILLOW: LazyLock<OsString> = LazyLock::new(|| {
    let venv = Path::new(SHARED).join("pillow");
    let tools = venv.join(if cfg!(windows) { "Scripts" } else { "bin" });
    let own = || Command::new(tools.join("python"));
    let check = own().args(["-c", "import PIL.Image"]).output();
    if !check.is_ok_and(|check| check.status.success()) {
        run(Command::new(python())
            .args(["-m", "venv", "--clear"])
            .arg(&venv))
        .succeeded();
        run(own().args(["-m", "pip", "install", "--quiet", "pillow>=10"])).succeeded();
    }
    let usual = env::var_os("PATH").unwrap_or_default();
    env::join_paths([tools].into_iter().chain(env::split_paths(&usual))).unwrap()
});

/// A text that names a path, with this system's separator.
pub fn local(text: &str) -> String {
    text.replace('/', std::path::MAIN_SEPARATOR_STR)
}

/// A temporary folder to run commands in.
pub struct Folder(TempDir);

impl Folder {
    pub fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    /// A folder that holds `prog.csp`.
    pub fn with_program(source: &str) -> Self {
        let folder = Self::new();
        folder.write("prog.csp", source);
        folder
    }

    /// A folder that holds these files, each a name and a text.
    pub fn with_files(files: &[(&str, &str)]) -> Self {
        let folder = Self::new();
        files
            .iter()
            .for_each(|(name, text)| folder.write(name, text));
        folder
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    /// The file that `cspc build -o NAME` writes.
    pub fn executable(&self, name: &str) -> PathBuf {
        self.path(&format!("{name}{}", env::consts::EXE_SUFFIX))
    }

    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        let path = self.path(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, contents).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    /// Writes a shell script as `tools/NAME` and returns that folder, to serve as the `PATH`.
    #[cfg(unix)]
    pub fn tool(&self, name: &str, script: &str) -> PathBuf {
        self.write("script", format!("#!/bin/sh\n{script}\n"));
        fs::create_dir_all(self.path("tools")).unwrap();
        // A file that this process wrote could still be open in another test's new child,
        // and an open file cannot be executed.
        let target = format!("tools/{name}");
        run(self.command("install").args(["script", &target])).succeeded();
        self.path("tools")
    }

    pub fn command(&self, program: impl AsRef<Path>) -> Command {
        let mut command = Command::new(program.as_ref());
        command
            .current_dir(self.0.path())
            .env_remove("CSPC_MAPS")
            .env("XDG_CACHE_HOME", Path::new(SHARED).join("cache"));
        command
    }

    /// `cspc` with the shared cache and these arguments, which are split at spaces.
    pub fn cspc(&self, arguments: &str) -> Command {
        let mut command = self.command(env!("CARGO_BIN_EXE_cspc"));
        command.args(arguments.split_whitespace());
        command
    }
}

/// How a process ended, and what it wrote.
#[derive(Debug)]
pub struct Finished {
    /// `None` if a signal ended it.
    pub status: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

impl Finished {
    #[track_caller]
    pub fn succeeded(self) -> Self {
        assert_eq!(self.status, Some(0), "{}", self.stderr);
        self
    }

    #[track_caller]
    pub fn displayed(self, stdout: &str) -> Self {
        assert_eq!(self.stdout, stdout, "{}", self.stderr);
        self.succeeded()
    }

    #[track_caller]
    pub fn said(self, status: i32, fragment: &str) -> Self {
        assert_eq!(self.status, Some(status), "{}", self.stderr);
        assert!(self.stderr.contains(fragment), "{}", self.stderr);
        assert!(!self.stderr.contains("panicked at"), "{}", self.stderr);
        self
    }
}

pub fn run(command: &mut Command) -> Finished {
    run_with_input(command, "")
}

pub fn run_with_input(command: &mut Command, input: &str) -> Finished {
    let mut child = command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap_or_else(|error| panic!("cannot start {command:?}: {error}"));
    let (mut stdin, input) = (child.stdin.take().unwrap(), input.to_owned());
    // A program need not read all its input, so a failure to write is no fault.
    thread::spawn(move || stdin.write_all(input.as_bytes()));
    let stdout = collect(child.stdout.take().unwrap());
    let stderr = collect(child.stderr.take().unwrap());

    let start = Instant::now();
    let status = loop {
        if let Some(status) = child.try_wait().unwrap() {
            break status;
        }
        if start.elapsed() > PATIENCE {
            child.kill().unwrap();
        }
        thread::sleep(Duration::from_millis(3));
    };
    assert!(start.elapsed() <= PATIENCE, "{command:?} did not end");
    Finished {
        status: status.code(),
        stdout: stdout.join().unwrap(),
        stderr: stderr.join().unwrap(),
    }
}

fn collect(pipe: impl Read + Send + 'static) -> JoinHandle<String> {
    thread::spawn(|| {
        let mut bytes = Vec::new();
        pipe.take(MOST_OUTPUT).read_to_end(&mut bytes).unwrap();
        String::from_utf8_lossy(&bytes).into_owned()
    })
}

/// The files with this extension in a folder named relative to this crate, in order.
pub fn files_in(folder: &str, extension: &str) -> Vec<PathBuf> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join(folder);
    let mut files: Vec<PathBuf> = fs::read_dir(&folder)
        .unwrap_or_else(|error| panic!("cannot list {}: {error}", folder.display()))
        .map(|entry| entry.unwrap().path())
        .filter(|path| path.extension().is_some_and(|found| found == extension))
        .collect();
    assert!(!files.is_empty(), "{} has none", folder.display());
    files.sort();
    files
}

pub fn stem(path: &Path) -> String {
    path.file_stem().unwrap().to_str().unwrap().to_owned()
}

/// Fails with every fault at once, so that one run shows them all.
#[track_caller]
pub fn assert_no_faults(faults: &[String]) {
    assert!(faults.is_empty(), "\n{}\n", faults.join("\n"));
}

/// The program in Python, with any large run time in modules of its own.
pub fn python_files(program: &cspc::Program) -> Result<Converted, Findings> {
    Conversion::new(Target::Python)
        .separate_modules(true)
        .program(program)
}
