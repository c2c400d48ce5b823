//! Fetches the files that a program requires, from its own folder and no other.

use std::path::{Path, PathBuf};
use std::sync::mpsc::Sender;

use cspc::Source;

use super::input::Input;
use super::report;

/// A loader for the program at this path. It sends `read` each file that it reads.
pub fn loader(
    program: &Path,
    read: Sender<Input>,
) -> impl Fn(&str) -> Result<Source, String> + use<> {
    let folder = program.with_file_name("");
    move |name| {
        let input = Input::File(find(&folder, name)?);
        let bytes = input.bytes();
        let bytes = bytes.map_err(|error| report::cannot("read", Path::new(name), &error))?;
        let source = Source::decode(input.name(), &bytes)
            .map_err(|fault| format!("cannot read `{name}`: {}", fault.title()))?;
        // Nobody listens once the program has been read.
        let _ = read.send(input);
        Ok(source)
    }
}

/// The path has no links or `..` below the folder, so each file has one name.
fn find(folder: &Path, name: &str) -> Result<PathBuf, String> {
    let cannot_read = |error| report::cannot("read", Path::new(name), &error);
    let real_folder = folder.join(".").canonicalize().map_err(cannot_read)?;
    let real = real_folder.join(name).canonicalize().map_err(cannot_read)?;
    match real.strip_prefix(&real_folder) {
        // Opening a named pipe would wait for a writer.
        Ok(_) if !real.is_file() => Err(format!("cannot read `{name}`: it is not a file")),
        Ok(inside) => Ok(folder.join(inside)),
        Err(_) => Err(format!(
            "`{name}` is outside this program's folder; copy it into that folder to use it"
        )),
    }
}
