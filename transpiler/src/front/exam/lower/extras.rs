//! Writes the forms that the IR lacks, such as `DOWN TO` and `+=`, with those that it has.

use super::Lowering;
use crate::front::exam::syntax::{Expr, Name, Statement};
use crate::ir::{self, Builtin, Literal, Operation, Place, StatementKind, Variable, VariableId};
use crate::source::Span;

impl<'a> Lowering<'a, '_> {
    /// An index with a call gets a variable, so that it runs once.
    pub(super) fn update(
        &mut self,
        written: &Statement<'a>,
        target: &Expr<'a>,
        operator: Builtin,
        value: &Expr<'a>,
    ) -> Option<ir::Block> {
        let (place, value) = (self.place(target, "←"), self.expression(value));
        let (mut place, mut block) = (place?, Vec::new());
        if place
            .indexes
            .iter()
            .any(|it| it.any(&ir::Expr::may_have_effect))
        {
            for index in &mut place.indexes {
                let kept = self.hidden_variable("the index".to_owned(), index.span);
                let value = std::mem::replace(index, ir::Expr::variable(kept, index.span));
                block.push(assignment(kept, value));
            }
        }
        let item = |list, index: &ir::Expr| {
            ir::Expr::builtin(Builtin::Item, vec![list, index.clone()], target.span)
        };
        let old =
            (place.indexes.iter()).fold(ir::Expr::variable(place.variable, target.span), item);
        let value = ir::Expr::builtin(operator, vec![old, value?], written.span);
        block.push(written.lowered(StatementKind::Assign { place, value }));
        Some(block)
    }

    /// Counts up through the negatives of the ends.
    pub(super) fn count_down(
        &mut self,
        name: Name<'a>,
        ends: [ir::Expr; 2],
        mut body: ir::Block,
    ) -> Option<StatementKind> {
        let variable = self.hidden_variable(format!("minus {}", name.text), name.span);
        let value = negative(ir::Expr::variable(variable, name.span));
        body.insert(0, assignment(self.variable(name)?, value));
        let [first, last] = ends.map(negative);
        Some(StatementKind::ForRange {
            variable,
            first,
            last,
            body,
        })
    }

    /// `name` has a space, so that it is none of the author's.
    fn hidden_variable(&mut self, name: String, span: Span) -> VariableId {
        let locals = &mut self.scopes.functions[self.current.0].locals;
        locals.push(Variable {
            is_hidden: true,
            ..Variable::new(name, span)
        });
        VariableId::Local(locals.len() - 1)
    }
}

/// An endless loop with a test at the end of its block, and before each `CONTINUE`.
pub fn until_after(goal: ir::Expr, mut body: ir::Block) -> StatementKind {
    let span = goal.span;
    let branch = ir::Branch {
        condition: goal,
        body: vec![ir::Statement::new(StatementKind::Break, span)],
    };
    let test = StatementKind::If {
        branches: vec![branch],
        otherwise: Vec::new(),
    };
    let test = ir::Statement::new(test, span);
    put_before_continues(&mut body, &test);
    body.push(test);
    let condition = ir::Expr::new(ir::ExprKind::Literal(Literal::Boolean(true)), span);
    StatementKind::While { condition, body }
}

fn put_before_continues(block: &mut ir::Block, test: &ir::Statement) {
    for statement in block.iter_mut().filter(|it| !it.is_loop()) {
        for inner in statement.blocks_mut() {
            put_before_continues(inner, test);
        }
    }
    if let Some(index) = block
        .iter()
        .position(|it| matches!(it.kind, StatementKind::Continue))
    {
        block.insert(index, test.clone());
    }
}

/// Negating both sides keeps the result, and refuses what is not a Boolean.
pub fn exclusive_or(mut sides: Vec<ir::Expr>) -> ir::ExprKind {
    let is_boolean = |side: &ir::Expr| match side.kind {
        ir::ExprKind::Builtin(Builtin::Not | Builtin::And | Builtin::Or, _) => true,
        ir::ExprKind::Builtin(builtin, _) => builtin.opposite().is_some(),
        _ => false,
    };
    if !sides.iter().all(is_boolean) {
        sides.iter_mut().for_each(|it| it.wrap(Builtin::Not));
    }
    ir::ExprKind::Builtin(Builtin::NotEqual, sides)
}

/// Takes the value and the list.
pub fn membership(mut sides: Vec<ir::Expr>, span: Span) -> ir::Expr {
    let role = Literal::Text(r#"what follows `IN`, as in `x IN ["a", "b"]`,"#.to_owned());
    let list = sides.remove(1);
    let place = list.span;
    let checked = vec![list, ir::Expr::new(ir::ExprKind::Literal(role), place)];
    sides.push(ir::Expr::builtin(
        Builtin::Library(Operation::NeedList),
        checked,
        place,
    ));
    ir::Expr::builtin(Builtin::Library(Operation::Contains), sides, span)
}

fn negative(mut value: ir::Expr) -> ir::Expr {
    match &mut value.kind {
        ir::ExprKind::Literal(Literal::Integer(number)) => *number = -number.clone(),
        _ => value.wrap(Builtin::Negate),
    }
    value
}

fn assignment(variable: VariableId, value: ir::Expr) -> ir::Statement {
    let span = value.span;
    let place = Place::new(variable, Vec::new(), span);
    ir::Statement::new(StatementKind::Assign { place, value }, span)
}
