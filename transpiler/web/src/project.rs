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
    pictures: Vec<String>,
    files: BTreeMap<String, String>,
    strict: bool,
    share_lists: bool,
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
        options.values = self.values.clone();
        let with = self.with.iter().map(|it| load(it).map_err(Findings::error));
        options.with = with.collect::<Result<_, _>>()?;
        options.set_loader(load);
        Ok(options)
    }

    /// The program with its robot's world set, and its warnings.
    pub fn compile(&self) -> Result<(Program, Findings), Findings> {
        let mut program = cspc::compile(self.source(), &self.options()?)?;
        let mut warnings = Findings::of(program.warnings(), Some(program.source()));
        let mut world = self.world.as_ref().filter(|it| !it.trim().is_empty());
        if let Some((name, missing)) = program.named_world().filter(|_| world.is_none()) {
            world = self.files.get(name);
            if world.is_none() {
                warnings.append(Findings::of(&[missing], Some(program.source())));
            }
        }
        if let Some(text) = world.filter(|_| program.has_robot()) {
            let (text, _) = read_world("the world", text.as_bytes())?;
            program.set_world(&text).map_err(Findings::error)?;
        }
        Ok((program, warnings))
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
            Robot::new(world).max_steps(self.max_steps.unwrap_or(DEFAULT_STEPS)),
        ))
    }

    pub fn goal(&self) -> Result<Option<Goal>, Findings> {
        let goal = self.goal.as_deref().map(str::parse).transpose();
        goal.map_err(Findings::error)
    }
}
