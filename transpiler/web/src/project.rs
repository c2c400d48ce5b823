//! A program as the page sends it, and the way from there to a machine.

use std::collections::BTreeMap;

use cspc::classroom::{Draft, Findings, read_world};
use cspc::{Options, Program, Source};
use cspc_prelude::{DEFAULT_STEPS, Goal, Int, Robot, Runner};
use serde::Deserialize;

/// The protocol's `Program`.
#[derive(Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub struct Project {
    text: String,
    name: Option<String>,
    dialect: Option<String>,
    world: Option<String>,
    world_name: Option<String>,
    pictures: Vec<String>,
    files: BTreeMap<String, String>,
    strict: bool,
    share_lists: bool,
    lines: bool,
    values: Vec<(String, String)>,
    with: Vec<String>,
}

impl Project {
    pub fn source(&self) -> Source {
        let (text, pictures) = (self.text.clone(), self.pictures.clone());
        Draft { text, pictures }.source(self.name.as_deref().unwrap_or("program"))
    }

    pub fn options(&self) -> Result<Options, Findings> {
        let files = self.files.clone();
        let load = move |path: &str| match files.get(path) {
            Some(text) => Ok(Source::new(path, text)),
            None => Err(format!(
                "cannot read `{path}`, because the playground has no such file"
            )),
        };
        let mut options = Options::default();
        let dialect = self.dialect.as_deref().map(str::parse).transpose();
        options.dialect = dialect.map_err(Findings::error)?;
        options.strict = self.strict;
        options.share_lists = self.share_lists;
        options.lines = self.lines;
        options.values = self.values.clone();
        let with = self.with.iter().map(|it| load(it).map_err(Findings::error));
        options.with = with.collect::<Result<_, _>>()?;
        options.set_loader(load);
        Ok(options)
    }

    /// The program with its robot's world set, and its warnings. A bad world adds an error to those.
    pub fn read(&self) -> Result<(Program, Findings), Findings> {
        let mut program = cspc::compile(self.source(), &self.options()?)?;
        let mut findings = Findings::of(program.warnings(), Some(program.source()));
        findings.append(self.set_world(&mut program).err().unwrap_or_default());
        Ok((program, findings))
    }

    /// The program, if neither it nor its world has an error.
    pub fn compile(&self) -> Result<Program, Findings> {
        match self.read()? {
            (_, findings) if findings.has_errors() => Err(findings),
            (program, _) => Ok(program),
        }
    }

    fn set_world(&self, program: &mut Program) -> Result<(), Findings> {
        let given = self.world.as_ref().filter(|it| !it.trim().is_empty());
        let (name, text) = match (given, program.named_world()) {
            (Some(text), _) if program.has_robot() => {
                (self.world_name.as_deref().unwrap_or("the world"), text)
            }
            (None, Some((name, missing))) => {
                let warning = || Findings::of(&[missing], Some(program.source()));
                (name, self.files.get(name).ok_or_else(warning)?)
            }
            _ => return Ok(()),
        };
        let (text, _) = read_world(name, text.as_bytes())?;
        program.set_world(&text).map_err(Findings::error)
    }
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Setting {
    seed: String,
    #[serde(default)]
    input: Vec<String>,
    max_steps: Option<u64>,
    goal: Option<String>,
}

impl Setting {
    /// Gives a runner the seed and the input.
    pub fn prepare(&self, runner: Runner) -> Result<Runner, Findings> {
        let refusal = |_| Findings::error("a seed is a whole number, such as 42");
        let seed: Int = self.seed.parse().map_err(refusal)?;
        Ok(runner.seed(seed).input(&self.input))
    }

    pub fn robot(&self, program: &Program) -> Result<Option<Robot>, Findings> {
        if !program.has_robot() {
            return Ok(None);
        }
        let world = program.default_world().ok_or_else(|| {
            Findings::error("this program drives a robot, so it needs a world")
                .with_hint("draw a grid, or open a `.grid` file")
        })?;
        Ok(Some(
            Robot::new(world)
                .max_steps(self.max_steps.unwrap_or(DEFAULT_STEPS))
                .judged_by(self.goal()?.as_ref()),
        ))
    }

    pub fn goal(&self) -> Result<Option<Goal>, Findings> {
        let goal = self.goal.as_deref().map(str::parse).transpose();
        goal.map_err(|cause| Findings::error(format!("the goal cannot be read: {cause}")))
    }
}
