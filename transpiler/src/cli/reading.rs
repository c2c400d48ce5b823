//! The options that say how to read a program, which every command shares.

use std::path::PathBuf;
use std::sync::mpsc::{self, Receiver};

use cspc::classroom::Findings;
use cspc::{Dialect, Program};
use cspc_prelude::Int;

use super::input::Input;
use super::maps;
use super::report::{self, Refused};
use super::required;
use super::world_file::WorldFile;

#[derive(Clone, clap::Args)]
#[command(next_help_heading = "How to read the program")]
pub struct Reading {
    /// The program's language: `exam`, `robomind` or `csc104` [default: from the file]
    #[arg(long, value_name = "NAME")]
    dialect: Option<Dialect>,
    /// The robot's world: a .grid or .map file
    #[arg(long, value_name = "FILE")]
    world: Option<PathBuf>,
    /// A folder of the maps that scripts name, such as RoboMind's own [default: $CSPC_MAPS]
    #[arg(long, value_name = "DIR", value_parser = maps::parse_folder)]
    maps: Option<PathBuf>,
    /// Give a variable a value from the start, such as `limit=10` or `'marks=[71, 93]'`
    #[arg(long = "set", value_name = "NAME=VALUE", value_parser = parse_setting)]
    values: Vec<(String, String)>,
    /// Put this file's procedures and statements ahead of the program's
    #[arg(long, value_name = "FILE")]
    with: Vec<PathBuf>,
    /// Let a procedure change the list that its caller passed, and not a copy
    #[arg(long)]
    share_lists: bool,
    /// End each DISPLAY with a line break, and not a space
    #[arg(long)]
    lines: bool,
}

/// What the program is read for.
#[derive(Clone, Copy, PartialEq)]
pub enum Purpose {
    /// The world stays out of the program, so that one cached executable serves every world.
    Run,
    Build,
    Convert,
    Check {
        strict: bool,
    },
}

/// A program, with the files that it was read from.
pub struct Loaded {
    pub program: Program,
    pub input: Input,
    pub required: Vec<Input>,
    pub world: Option<WorldFile>,
}

impl Reading {
    /// The files that the options name, which every program is read with.
    pub fn files(&self) -> impl Iterator<Item = &PathBuf> {
        self.with.iter().chain(&self.world)
    }

    /// Refuses at once a file that would otherwise be blamed on each of many programs.
    pub fn check_files(&self) -> Result<(), Refused> {
        for path in self.files() {
            if path.exists() && !path.is_file() {
                return Err(Refused::new(format!(
                    "`{}` is read again for each program, so it must be a plain file",
                    path.display()
                )));
            }
        }
        maps::folder(self.maps.as_deref())?;
        for path in &self.with {
            Input::File(path.clone()).source()?;
        }
        self.world
            .clone()
            .map(WorldFile::read)
            .transpose()
            .map(drop)
    }

    /// The dialect that the user has named.
    pub fn dialect(&self) -> Option<Dialect> {
        self.dialect
    }

    /// Compiles the program with its world as the built-in default, and prints its warnings.
    pub fn compile(&self, input: &Input, purpose: Purpose) -> Result<Loaded, Refused> {
        let mut warnings = Findings::default();
        let loaded = self.read(input, purpose, &mut warnings);
        report::tell(&warnings);
        loaded
    }

    /// The same, but adds the warnings to `log`.
    pub fn read(
        &self,
        input: &Input,
        purpose: Purpose,
        log: &mut Findings,
    ) -> Result<Loaded, Refused> {
        let source = input.source()?;
        let (options, required) = self.options(input, purpose)?;
        let mut program = cspc::compile(source, &options).map_err(Findings::from)?;
        log.append(Findings::of(program.warnings(), Some(program.source())));
        let world = self.find_world(&mut program, input, purpose, log)?;
        let with = self.with.iter().cloned().map(Input::File);
        Ok(Loaded {
            program,
            input: input.clone(),
            required: required.try_iter().chain(with).collect(),
            world,
        })
    }

    /// The library's options for a program from `input`, and a channel that names each file it requires.
    pub fn options(
        &self,
        input: &Input,
        purpose: Purpose,
    ) -> Result<(cspc::Options, Receiver<Input>), Refused> {
        let with = self.with.iter().map(|it| Input::File(it.clone()).source());
        let mut options = cspc::Options::default();
        options.dialect = self.dialect;
        options.values.clone_from(&self.values);
        options.with = with.collect::<Result<_, _>>()?;
        options.share_lists = self.share_lists;
        options.lines = self.lines;
        options.strict = purpose == Purpose::Check { strict: true };
        options.allow_fragment = !matches!(purpose, Purpose::Run | Purpose::Build);
        let (sender, required) = mpsc::channel();
        if let Input::File(path) = input {
            options.set_loader(required::loader(path, sender));
        }
        Ok((options, required))
    }

    /// Gives its world to a program that the library has compiled from `input`.
    pub fn prepare(&self, program: &mut Program, input: &Input) -> Findings {
        let mut log = Findings::default();
        if let Err(Refused(errors)) = self.find_world(program, input, Purpose::Build, &mut log) {
            log.append(errors);
        }
        log
    }

    /// The map that the file `asker` names.
    pub fn find_map(&self, name: &str, asker: &Input) -> Result<Option<PathBuf>, Refused> {
        maps::find(name, asker, self.maps.as_deref())
    }

    /// Reads the world that `--world` or a comment names, and builds it in if the purpose allows.
    fn find_world(
        &self,
        program: &mut Program,
        input: &Input,
        purpose: Purpose,
        log: &mut Findings,
    ) -> Result<Option<WorldFile>, Refused> {
        let mut path = self.world.clone();
        if let (None, Some((name, warning))) = (&path, program.named_world()) {
            path = self.find_map(name, input)?;
            if path.is_none() {
                log.append(Findings::of(&[warning], Some(program.source())));
            }
        }
        let world = path.map(WorldFile::read).transpose()?;
        if let Some(file) = world.as_ref().filter(|_| purpose != Purpose::Run) {
            program.set_world(&file.text).map_err(Refused::new)?;
        }
        Ok(world)
    }
}

pub fn parse_seed(text: &str) -> Result<Int, &'static str> {
    text.parse()
        .map_err(|_| "a seed is a whole number, such as 42")
}

fn parse_setting(text: &str) -> Result<(String, String), &'static str> {
    let (name, value) = text
        .split_once('=')
        .ok_or("write a name, `=` and a value with no spaces, as in `--set limit=10`")?;
    Ok((name.to_owned(), value.to_owned()))
}
