//! `cspc build`: makes a stand-alone executable.

use std::env::consts::EXE_EXTENSION;
use std::fs;
use std::path::{Path, PathBuf, is_separator};
use std::process::ExitCode;

use super::folder::has_extension;
use super::input::Input;
use super::native;
use super::output::{Destination, Kind, is_device};
use super::reading::{Purpose, Reading};
use super::report::Refused;

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  cspc build quiz.csp -o quiz
  cspc build maze.irobo --world maze.map -o maze")]
pub struct Options {
    /// The program, or `-` for standard input
    #[arg(value_hint = clap::ValueHint::FilePath)]
    file: Input,
    /// Where to put the executable. On Windows its name is given `.exe`
    #[arg(short, long, value_name = "BINARY")]
    output: PathBuf,
    #[command(flatten)]
    reading: Reading,
}

pub fn build(options: &Options) -> Result<ExitCode, Refused> {
    let loaded = options.reading.compile(&options.file, Purpose::Build)?;
    let destination = Destination::new(&named(&options.output, EXE_EXTENSION), &loaded)?;
    let cached = native::executable(&loaded.program)?;
    let bytes = fs::read(&cached).map_err(|error| Refused::cannot("read", &cached, &error))?;
    destination.write(&bytes, Kind::Executable)?;
    Ok(ExitCode::SUCCESS)
}

/// The path with the extension that the system wants of an executable, if it can name a file.
fn named(path: &Path, extension: &str) -> PathBuf {
    let is_folder = path
        .to_string_lossy()
        .trim_end_matches('.')
        .ends_with(is_separator);
    if is_folder || is_device(path) || has_extension(path, &[extension]) {
        return path.to_owned();
    }
    path.with_added_extension(extension)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_executable_gets_its_extension_once() {
        for (given, written) in [
            ("quiz", "quiz.exe"),
            ("quiz.exe", "quiz.exe"),
            ("QUIZ.EXE", "QUIZ.EXE"),
            ("out/quiz.v2", "out/quiz.v2.exe"),
            ("out/", "out/"),
            ("out/.", "out/."),
            ("..", ".."),
        ] {
            assert_eq!(named(Path::new(given), "exe").as_os_str(), written);
            assert_eq!(named(Path::new(given), "").as_os_str(), given);
        }
    }
}
