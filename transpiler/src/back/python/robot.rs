//! The robot's instructions, its parameter, and the lines that set it up.

use super::Writer;
use super::document::WIDTH;
use super::syntax::Python;
use super::text;
use crate::back::names::snake_case;
use crate::ir::{Effects, Expr, FunctionId, Instruction, Program, Stage};
use unicode_width::UnicodeWidthStr;

/// The parameter through which a function reaches the robot.
pub const ROBOT: &str = "robot";

/// The name of a robot program's top level.
pub const SCRIPT: &str = "script";

impl Writer<'_> {
    pub(super) fn instruction(&mut self, instruction: Instruction, operands: &[Expr]) -> Python {
        let method = Python::atom(format!("{ROBOT}.{}", snake_case(&instruction.name())));
        method.call(self.expressions(operands))
    }

    pub(super) fn takes_robot(&self, function: FunctionId) -> bool {
        let effects = self.program.function(function).summary.effects;
        effects.intersects(Effects::ROBOT)
            || function == FunctionId::MAIN && self.program.stage != Stage::None
    }

    /// The last parameter of the function being written, if it takes the robot.
    pub(super) fn robot_parameter(&mut self) -> Option<String> {
        self.takes_robot(self.function).then(|| {
            self.needs.names.extend([ROBOT, "Robot"]);
            format!("{ROBOT}: Robot")
        })
    }

    /// The call that runs a robot's program.
    pub(super) fn drive(&mut self) -> Option<String> {
        let drive = match self.program.stage {
            Stage::None => return None,
            Stage::Required => "needing_world()",
            Stage::OpenFloor => "on_open_floor()",
            Stage::World(_) => "in_world(WORLD)",
        };
        self.needs.names.insert("Drive");
        let commands = match self.program.commands {
            Some(_) => ".containing(COMMANDS)",
            None => "",
        };
        Some(format!("Drive.{drive}{commands}.main({SCRIPT})"))
    }
}

/// The constant that lists a RoboMind script's commands.
pub fn commands(program: &Program) -> Option<String> {
    let lines = program.command_lines()?;
    Some(format!(
        "# What the script contains, for goals that ask.\nCOMMANDS = \"\"\"\\\n{lines}\"\"\"\n"
    ))
}

/// The constant that holds the default world, as it was drawn.
pub fn world(stage: &Stage) -> Option<String> {
    let Stage::World(world) = stage else {
        return None;
    };
    let lines: Vec<_> = world.split('\n').map(|it| text::escape(it, '"')).collect();
    let code = format!("WORLD = \"\"\"\\\n{}\"\"\"", lines.join("\n"));
    // A row cannot be broken without spoiling the picture.
    let is_wide = code.lines().any(|line| line.width() > WIDTH);
    Some(code + if is_wide { "  # noqa: E501\n" } else { "\n" })
}
