//! Lets a narrow procedure read a Rust caller's slice where it lies, converting each item that it picks.

use super::exports::Export;
use crate::back::rust::code::Code;
use crate::back::rust::module::{Module, Parameter};
use crate::back::rust::rep::Rep;
use crate::back::rust::syntax;
use crate::back::rust::writer::Writer;
use crate::ir::{Builtin, Expr, ExprKind, Function, Operation, StatementKind, VariableId};
use std::collections::HashSet;

/// The parameters that take such a slice: those of signatures, and all that they are passed on to.
pub fn parameters(module: &Module, exports: &[Export]) -> HashSet<Parameter> {
    let mut hosted = HashSet::new();
    for export in exports
        .iter()
        .filter(|it| it.signature.is_some() && !module.program.links_lists)
    {
        let Some(id) = export.entry_in(module.program) else {
            continue;
        };
        for (index, given) in module
            .program
            .function(id)
            .given
            .iter()
            .flatten()
            .flatten()
            .enumerate()
        {
            let rep = module.widths.rep(given);
            if matches!(&rep, Rep::List(item) if !item.holds(&|it| matches!(it, Rep::List(_) | Rep::Value)))
            {
                hosted.extend(
                    readers(module, (id, VariableId::Local(index)), &rep)
                        .into_iter()
                        .flatten(),
                );
            }
        }
    }
    hosted
}

/// The parameter and all that it is passed to, if each has this type and only reads items.
fn readers(module: &Module, first: Parameter, rep: &Rep) -> Option<HashSet<Parameter>> {
    let (mut found, mut pending) = (HashSet::new(), vec![first]);
    while let Some((id, variable)) = pending.pop() {
        let function = module.program.function(id);
        let declared = module.program.variable(function, variable);
        (declared.borrowed && module.widths.stored(declared) == *rep).then_some(())?;
        if found.insert((id, variable)) {
            pending.extend(passed_on(function, variable)?);
        }
    }
    Some(found)
}

/// The parameters that it is passed to, unless it is used for more than that, its length and its items.
fn passed_on(function: &Function, variable: VariableId) -> Option<Vec<Parameter>> {
    let is_it = |expr: &Expr| expr.as_variable() == Some(variable);
    let (mut mentions, mut reads, mut parameters) = (0, 0, Vec::new());
    for statement in &function.body {
        statement.visit_variables(&mut |it| mentions += usize::from(it == variable));
        statement.visit(&mut |inner| {
            reads += usize::from(
                matches!(&inner.kind, StatementKind::ForEach { sequence, .. } if is_it(sequence)),
            );
        });
        statement.visit_expressions(&mut |expr| match &expr.kind {
            ExprKind::Builtin(
                Builtin::Length | Builtin::Item | Builtin::Library(Operation::Element),
                operands,
            ) => reads += usize::from(is_it(&operands[0])),
            ExprKind::Call(callee, arguments) => {
                let positions = (0..arguments.len()).filter(|&it| is_it(&arguments[it]));
                parameters.extend(positions.map(|it| (*callee, VariableId::Local(it))));
            }
            _ => {}
        });
    }
    (mentions == reads + parameters.len()).then_some(parameters)
}

impl Writer<'_> {
    /// The slice that the expression is, and the type that its items are read as.
    fn hosted(&self, expr: &Expr) -> Option<(syn::Expr, Rep)> {
        let code = self.stored(expr.as_variable().filter(|&it| self.is_hosted(it))?);
        let item = code.rep.parts().first()?.clone();
        Some((code.borrowed(), item))
    }

    /// The item, if the expression picks one from such a slice.
    pub fn hosted_item(&mut self, expr: &Expr) -> Option<Code> {
        let from_zero = expr.as_operation(Operation::Element);
        let operands = from_zero.or(expr.as_builtin(Builtin::Item))?;
        let (slice, item) = self.hosted(&operands[0])?;
        let mut index = self.index(&operands[1], expr.span, None);
        if from_zero.is_some() {
            index = syntax::call("narrow::add", [index, syntax::integer(1)]);
        }
        Some(Code::new(
            syntax::call("narrow::item", [slice, index]),
            item,
        ))
    }

    /// An iterator over the items, if the expression is such a slice. Its `rep` is its items'.
    pub fn hosted_items(&self, expr: &Expr) -> Option<Code> {
        let (slice, item) = self.hosted(expr)?;
        let items = syntax::method(
            syntax::method(slice, "iter", []),
            "map",
            [syntax::path("narrow::Lent::read")],
        );
        Some(Code::new(items, item))
    }
}
