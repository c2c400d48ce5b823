//! The options that say how to read a program, which every command shares.

use std::path::PathBuf;
use std::sync::mpsc;

use cspc::{Dialect, Program, Source};

use super::input::Input;
use super::report::{self, Refused};
use super::required;
use super::world_file::WorldFile;

#[derive(clap::Args)]
pub struct Reading {
    /// The program's language: `exam`, `robomind` or `csc104` [default: from the file]
    #[arg(long, value_name = "NAME")]
    dialect: Option<Dialect>,
    /// The robot's world: a .grid or .map file
    #[arg(long, value_name = "FILE")]
    world: Option<PathBuf>,
}

/// A program, with the files that it was read from.
pub struct Loaded {
    pub program: Program,
    pub input: Input,
    pub required: Vec<Input>,
    pub world: Option<WorldFile>,
}

impl Reading {
    /// Compiles the program with its world as the built-in default, and prints its warnings.
    pub fn compile(&self, input: &Input) -> Result<Loaded, Refused> {
        let mut loaded = self.load(input)?;
        if let Some(file) = &loaded.world {
            loaded.program.set_world(&file.text).map_err(Refused::new)?;
        }
        Ok(loaded)
    }

    /// The same, but leaves the world out of the program.
    pub fn load(&self, input: &Input) -> Result<Loaded, Refused> {
        let source = Source::decode(input.name(), &input.read("program")?)
            .map_err(|diagnostic| Refused::because_of(&[diagnostic], None))?;
        let mut options = cspc::Options::default();
        options.dialect = self.dialect;
        let (sender, required) = mpsc::channel();
        if let Input::File(path) = input {
            options.set_loader(required::loader(path, sender));
        }
        let program = cspc::compile(source, &options).map_err(|refusal| {
            Refused::because_of(refusal.diagnostics(), Some(refusal.source()))
        })?;

        let mut warnings = program.warnings().to_vec();
        let world = self.world.clone().or_else(|| {
            let (name, warning) = program.named_world()?;
            let found = input.neighbour(name);
            warnings.extend(found.is_none().then_some(warning));
            found
        });
        report::warn(&warnings, program.source());
        Ok(Loaded {
            program,
            input: input.clone(),
            required: required.try_iter().collect(),
            world: world.map(WorldFile::read).transpose()?,
        })
    }
}
