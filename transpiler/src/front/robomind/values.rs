//! Converts between RoboMind's integers and the IR's Booleans, and decides what procedures give.

use crate::ir::{
    Builtin, Expr, ExprKind, Function, Instruction, Literal, Program, Statement, StatementKind,
};
use crate::source::Span;

/// Gives each procedure one kind of result on every way out, or none, and folds what is left.
pub fn settle(program: &mut Program) {
    let used = used_results(program);
    let boolean = boolean_results(program, &used);
    for (index, function) in program.functions.iter_mut().enumerate() {
        if used[index] || !results(function).is_empty() {
            complete_results(function, boolean[index]);
        }
        for statement in &mut function.body {
            statement.visit_expressions_mut(&mut |expr| fold(expr, &boolean));
        }
    }
}

pub fn integer(value: i64, span: Span) -> Expr {
    Expr::new(ExprKind::Literal(Literal::Integer(value.into())), span)
}

pub fn truth(value: bool, span: Span) -> Expr {
    Expr::new(ExprKind::Literal(Literal::Boolean(value)), span)
}

/// A Boolean as an integer.
pub fn bit(mut boolean: Expr) -> Expr {
    boolean.wrap(Builtin::Bit);
    boolean
}

/// An integer as a Boolean.
pub fn condition(mut value: Expr) -> Expr {
    let span = value.span;
    if let Some(number) = value.as_integer() {
        return truth(number != 0, span);
    }
    match &mut value.kind {
        ExprKind::Builtin(Builtin::Bit, operands) => operands[0].take(),
        ExprKind::Builtin(Builtin::Robot(Instruction::Distance(side, sight)), _) => Expr::builtin(
            Builtin::Robot(Instruction::Sees(*side, *sight)),
            Vec::new(),
            span,
        ),
        _ => Expr::builtin(Builtin::NotEqual, vec![value, integer(0, span)], span),
    }
}

/// Runs an integer expression for its effect alone.
pub fn discard(value: Expr) -> StatementKind {
    StatementKind::Evaluate(if is_bit(&value) || is_distance(&value) {
        condition(value)
    } else {
        value
    })
}

/// Applies an operator to integers, and gives an integer.
pub fn operation(operator: Builtin, mut operands: Vec<Expr>, span: Span) -> Expr {
    use Builtin::*;
    match operator {
        Negate if let Some(value) = operands[0].as_integer() => integer(-value, span),
        Negate => {
            operands.insert(0, integer(0, span));
            Expr::builtin(CheckedSubtract, operands, span)
        }
        Not | FullAnd | FullOr => {
            let operands: Vec<_> = operands.into_iter().map(condition).collect();
            let operator = match operator {
                FullAnd if !operands[1].any(&must_run) => And,
                FullOr if !operands[1].any(&must_run) => Or,
                _ => operator,
            };
            bit(Expr::builtin(operator, operands, span))
        }
        _ if operator.opposite().is_some() => bit(Expr::builtin(operator, operands, span)),
        _ => Expr::builtin(operator, operands, span),
    }
}

/// Whether skipping it could show, because it may act, flip a coin, print or fail.
fn must_run(expr: &Expr) -> bool {
    use Builtin::*;
    match expr.kind {
        ExprKind::Builtin(
            Robot(Instruction::Sees(..) | Instruction::Distance(..)) | Bit | Not | And | Or,
            _,
        ) => false,
        ExprKind::Builtin(builtin, _) => builtin.opposite().is_none(),
        _ => expr.callee().is_some(),
    }
}

fn is_bit(expr: &Expr) -> bool {
    expr.as_builtin(Builtin::Bit).is_some()
}

fn is_distance(expr: &Expr) -> bool {
    matches!(
        expr.kind,
        ExprKind::Builtin(Builtin::Robot(Instruction::Distance(..)), _)
    )
}

/// The integer, if the expression asks whether one is not zero.
fn tested(expr: &Expr) -> Option<&Expr> {
    match expr.as_builtin(Builtin::NotEqual)? {
        [value, zero] if zero.as_integer() == Some(0) => Some(value),
        _ => None,
    }
}

fn statements(function: &Function) -> Vec<&Statement> {
    let mut all = Vec::new();
    for statement in &function.body {
        statement.visit(&mut |it| all.push(it));
    }
    all
}

fn results(function: &Function) -> Vec<&Expr> {
    let returns = statements(function)
        .into_iter()
        .filter(|it| matches!(it.kind, StatementKind::Return(_)));
    returns.flat_map(Statement::expressions).collect()
}

/// For each function, whether some call of it is more than a statement.
fn used_results(program: &Program) -> Vec<bool> {
    let mut used = vec![false; program.functions.len()];
    for statement in program.functions.iter().flat_map(statements) {
        let roots = match &statement.kind {
            StatementKind::Evaluate(expr) => expr.operands().iter().collect(),
            _ => statement.expressions(),
        };
        for root in roots {
            root.visit(&mut |expr| {
                if let Some(callee) = expr.callee() {
                    used[callee.0] = true;
                }
            });
        }
    }
    used
}

/// For each function, whether it only answers yes or no, and is only asked that.
fn boolean_results(program: &Program, used: &[bool]) -> Vec<bool> {
    let mut boolean = vec![true; used.len()];
    // A function that returns another's result must give the same kind.
    let mut ties = Vec::new();
    for (index, function) in program.functions.iter().enumerate() {
        let results = results(function);
        boolean[index] &= !results.is_empty();
        for result in results {
            match result.callee() {
                Some(callee) => ties.push((index, callee.0)),
                None => boolean[index] &= is_bit(result) || is_distance(result) && used[index],
            }
        }
        let mut counts = |expr: &Expr| {
            if let Some(callee) = expr.callee() {
                boolean[callee.0] = false;
            }
        };
        for statement in statements(function) {
            for root in statement.expressions() {
                if !matches!(
                    statement.kind,
                    StatementKind::Evaluate(_) | StatementKind::Return(_)
                ) {
                    counts(root);
                }
                root.visit(&mut |expr| {
                    if tested(expr).is_none() {
                        expr.operands().iter().for_each(&mut counts);
                    }
                });
            }
        }
    }
    while let Some(&(caller, callee)) = ties.iter().find(|it| boolean[it.0] != boolean[it.1]) {
        (boolean[caller], boolean[callee]) = (false, false);
    }
    boolean
}

fn complete_results(function: &mut Function, boolean: bool) {
    if !function.body.iter().any(Statement::diverges) {
        function
            .body
            .push(Statement::new(StatementKind::Return(None), function.span));
    }
    for statement in &mut function.body {
        statement.visit_mut(&mut |statement| {
            if let StatementKind::Return(result) = &mut statement.kind {
                let value = result.take().unwrap_or_else(|| integer(0, statement.span));
                *result = Some(if boolean { condition(value) } else { value });
            }
        });
    }
}

/// Drops a conversion that is not needed after all. The operands are already folded.
fn fold(expr: &mut Expr, boolean: &[bool]) {
    if tested(expr)
        .and_then(Expr::callee)
        .is_some_and(|it| boolean[it.0])
    {
        *expr = expr.operands_mut()[0].take();
    } else if let Some([inner]) = expr.as_builtin(Builtin::Bit)
        && let ExprKind::Literal(Literal::Boolean(value)) = inner.kind
    {
        *expr = integer(value.into(), expr.span);
    } else if let Some([inner]) = expr.as_builtin(Builtin::Not)
        && let Some(operands) = inner.as_builtin(Builtin::NotEqual)
    {
        *expr = Expr::builtin(Builtin::Equal, operands.to_vec(), expr.span);
    }
}
