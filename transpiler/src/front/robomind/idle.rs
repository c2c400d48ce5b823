//! Makes every endless loop reach the step limit, even one in which the robot does nothing.

use crate::ir::{Block, Builtin, Expr, ExprKind, Instruction, Program, Statement, StatementKind};

/// Opens with a wait each conditional loop that can go round without the robot.
pub fn add_waits(program: &mut Program) {
    let mut idle = Idle(vec![false; program.functions.len()]);
    let mut changed = true;
    while std::mem::take(&mut changed) {
        for (index, function) in program.functions.iter().enumerate() {
            let exits = idle.block(&function.body);
            if exits.intersects(Exits::ONWARD | Exits::RETURN) {
                changed |= !std::mem::replace(&mut idle.0[index], true);
            }
        }
    }
    for statement in program.functions.iter_mut().flat_map(|it| &mut it.body) {
        statement.visit_mut(&mut |statement| {
            if let StatementKind::While { condition, body } = &mut statement.kind
                && idle.expression(condition)
                && idle.block(body).contains(Exits::ONWARD)
            {
                let wait = Expr::builtin(
                    Builtin::Robot(Instruction::Wait),
                    Vec::new(),
                    statement.span,
                );
                body.insert(
                    0,
                    Statement::new(StatementKind::Evaluate(wait), statement.span),
                );
            }
        });
    }
}

bitflags::bitflags! {
    /// The ways out of some code that need no instruction or sensor.
    #[derive(Clone, Copy)]
    struct Exits: u8 {
        const ONWARD = 1;
        const BREAK = 1 << 1;
        const RETURN = 1 << 2;
    }
}

/// For each function, whether a call can end without using the robot.
struct Idle(Vec<bool>);

impl Idle {
    fn block(&self, block: &Block) -> Exits {
        let mut exits = Exits::ONWARD;
        for statement in block {
            if exits.contains(Exits::ONWARD) {
                exits = (exits - Exits::ONWARD) | self.statement(statement);
            }
        }
        exits
    }

    fn statement(&self, statement: &Statement) -> Exits {
        match &statement.kind {
            StatementKind::If {
                branches,
                otherwise,
            } => {
                let mut exits = Exits::empty();
                for branch in branches {
                    if !self.expression(&branch.condition) {
                        return exits;
                    }
                    exits |= self.block(&branch.body);
                }
                exits | self.block(otherwise)
            }
            _ if !statement
                .expressions()
                .into_iter()
                .all(|it| self.expression(it)) =>
            {
                Exits::empty()
            }
            StatementKind::While { condition, body } => {
                self.repeated(body, !condition.is_true(), Exits::BREAK)
            }
            StatementKind::Repeat { count, body } => self.repeated(
                body,
                count.as_integer().is_none_or(|it| it < 1),
                Exits::BREAK | Exits::ONWARD,
            ),
            StatementKind::Break => Exits::BREAK,
            StatementKind::Return(_) => Exits::RETURN,
            _ => Exits::ONWARD,
        }
    }

    /// The exits of a loop, which ends if it has no rounds or its body takes one of `endings`.
    fn repeated(&self, body: &Block, may_skip: bool, endings: Exits) -> Exits {
        let inner = self.block(body);
        let mut exits = inner & Exits::RETURN;
        exits.set(Exits::ONWARD, may_skip || inner.intersects(endings));
        exits
    }

    fn expression(&self, expr: &Expr) -> bool {
        match &expr.kind {
            ExprKind::Builtin(Builtin::Robot(_), _) => false,
            ExprKind::Builtin(Builtin::And | Builtin::Or, operands) => {
                self.expression(&operands[0])
            }
            ExprKind::Call(callee, _) if !self.0[callee.0] => false,
            _ => expr.operands().iter().all(|it| self.expression(it)),
        }
    }
}
