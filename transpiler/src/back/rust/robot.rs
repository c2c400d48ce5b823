//! Writes the robot's instructions, and the `main` that sets a robot up.

use super::code::Code;
use super::names::{ROBOT, SCRIPT};
use super::rep::Rep;
use super::syntax;
use super::writer::Writer;
use crate::back::names::snake_case;
use crate::ir::{Effects, Expr, ExprKind, Instruction, Literal, Program, Stage};

impl Writer<'_> {
    pub fn instruction(
        &mut self,
        instruction: Instruction,
        operands: &[Expr],
        whole: &Expr,
    ) -> Code {
        let mut before = Vec::new();
        let argument = operands.first().map(|operand| {
            let argument = match instruction {
                Instruction::CanMove => self.direction(operand, whole),
                _ => self.as_rep(operand, &Rep::I64).expr,
            };
            if !self.borrows_robot(operand) {
                return argument;
            }
            before.push(syntax::local(
                &syntax::binding("argument", false),
                None,
                Some(argument),
            ));
            syntax::path("argument")
        });
        let mut robot = syntax::path(ROBOT);
        if instruction == Instruction::MoveForward && self.module.edition.source().is_some() {
            robot = self.located(
                whole.span,
                None,
                syntax::reference(syntax::deref(robot), true),
            );
        }
        let mut call = syntax::method(robot, &snake_case(&instruction.name()), argument);
        if !before.is_empty() {
            before.push(syntax::bare(call));
            call = syntax::block_expr(before);
        }
        let rep = if self.rep(&whole.ty) == Rep::Bool {
            Rep::Bool
        } else {
            Rep::I64
        };
        Code::new(call, rep)
    }

    /// Whether it needs the robot to itself, which it cannot have inside one of its own methods' arguments.
    fn borrows_robot(&self, expr: &Expr) -> bool {
        expr.any(&|inner| match inner.kind {
            ExprKind::Builtin(builtin, _) => builtin.effects().contains(Effects::ACTS),
            ExprKind::Call(callee, _) => self.module.takes_robot(callee),
            _ => false,
        })
    }

    fn direction(&mut self, operand: &Expr, whole: &Expr) -> syn::Expr {
        let variants = ["Forward", "Right", "Backward", "Left"];
        match &operand.kind {
            ExprKind::Literal(Literal::Text(name))
                if let Some(variant) = variants.iter().find(|it| it.to_lowercase() == *name) =>
            {
                syntax::path(&format!("Direction::{variant}"))
            }
            _ => {
                let name = self.natural(operand).operand();
                syntax::call("Direction::named", [self.located(whole.span, None, name)])
            }
        }
    }
}

/// A `Drive` for the program, if it has a robot. `constant` is what to write for a name and its text.
pub fn drive(program: &Program, constant: impl Fn(&str, &str) -> String) -> Option<String> {
    let drive = match &program.stage {
        Stage::None => return None,
        Stage::Required => "Drive::needing_world()".to_owned(),
        Stage::OpenFloor => "Drive::on_open_floor()".to_owned(),
        Stage::World(text) => format!("Drive::in_world({})", constant("WORLD", text)),
    };
    Some(match &program.commands {
        Some(commands) => format!("{drive}.containing({})", constant("COMMANDS", commands)),
        None => drive,
    })
}

/// The end of a readable program with a robot: its `main`, its commands, and its world as it was drawn.
pub fn readable_main(program: &Program) -> String {
    let Some(drive) = drive(program, |name, _| name.to_owned()) else {
        return String::new();
    };
    let mut text =
        format!("\nfn main() -> std::process::ExitCode {{\n    {drive}.main({SCRIPT})\n}}\n");
    if let Some(lines) = program.command_lines() {
        text += &format!(
            "\n/// What the script contains, for goals that ask.\nconst COMMANDS: &str = \"\\\n{lines}\";\n"
        );
    }
    if let Stage::World(world) = &program.stage {
        let escaped: Vec<_> = world
            .split('\n')
            .map(|line| line.escape_debug().to_string())
            .collect();
        // A line continuation would also swallow the white space that the world starts with.
        let opening = if world.starts_with(char::is_whitespace) {
            ""
        } else {
            "\\\n"
        };
        text += &format!(
            "\nconst WORLD: &str = \"{opening}{}\";\n",
            escaped.join("\n")
        );
    }
    text
}
