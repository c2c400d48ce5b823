//! `cspc blocks`: a picture of an exam program in the exam's block notation.

use std::path::PathBuf;
use std::process::ExitCode;

use cspc::Dialect;
use cspc::classroom::{Findings, draw_blocks, draw_blocks_png};

use super::folder::has_extension;
use super::input::Input;
use super::output::{self, Destination, Kind};
use super::report::{self, Refused};

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  cspc blocks search.csp -o search.svg
  cspc blocks search.csp -o search.png")]
pub struct Options {
    /// The program, or `-` for standard input
    #[arg(value_hint = clap::ValueHint::FilePath)]
    file: Input,
    /// The picture: an .svg or .png file [default: SVG on standard output]
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// The program's language, of which only `exam` has blocks [default: from the file]
    #[arg(long, value_name = "NAME")]
    dialect: Option<Dialect>,
}

pub fn blocks(options: &Options) -> Result<ExitCode, Refused> {
    let source = options.file.source()?;
    report::tell(&Findings::of(source.warnings(), Some(&source)));
    let mut reading = cspc::Options::default();
    reading.dialect = options.dialect;
    let Some(path) = output::named_file(options.output.as_deref()) else {
        output::print(&draw_blocks(&source, &reading)?)?;
        return Ok(ExitCode::SUCCESS);
    };
    let destination = Destination::sparing(path, [(&options.file, "the program itself")])?;
    let bytes = if has_extension(path, &["svg"]) {
        draw_blocks(&source, &reading)?.into_bytes()
    } else if has_extension(path, &["png"]) {
        let (bytes, warnings) = draw_blocks_png(&source, &reading)?;
        report::tell(&warnings);
        bytes
    } else {
        let problem = format!("`{}` does not say which kind of picture", path.display());
        return Err(Refused::new(problem).with_hint("end its name with `.svg` or `.png`"));
    };
    destination.write(&bytes, Kind::Text)?;
    Ok(ExitCode::SUCCESS)
}
