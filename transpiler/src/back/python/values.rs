//! Function values.

use super::Writer;
use super::syntax::Python;
use super::text;
use crate::ir::{Builtin, Class, Closure, Expr, ExprKind, Kinds, Operation, Program, Type};

impl Writer<'_> {
    /// The plain function, wrapped only in what the program could tell was missing.
    pub(super) fn closure(&mut self, closure: &Closure, captured: &[Expr]) -> Python {
        let name = self.names.function(closure.function);
        let mut value = Python::atom(name);
        let is_wrapped = !captured.is_empty() || self.reads_function_names && name != closure.name;
        if is_wrapped && !closure.packs_arguments() && self.recursion.calls_back(closure.function) {
            let arguments = [
                vec![text::string(&closure.name), value],
                self.expressions(captured),
            ];
            return self.call("closure", arguments.concat());
        }
        if !captured.is_empty() {
            let arguments = [vec![value], self.expressions(captured)].concat();
            value = self.call("partial", arguments);
        }
        if closure.packs_arguments() {
            let counts = [closure.least].into_iter().chain(closure.most);
            let arguments = [value].into_iter().chain(counts.map(Python::number));
            value = self.call("variadic", arguments.collect());
        }
        let has_its_name = matches!(value, Python::Atom(_)) && name == closure.name;
        if self.reads_function_names && !has_its_name {
            value = self.call("named", vec![text::string(&closure.name), value]);
        }
        value
    }
}

/// Whether a function value may be printed or compared.
pub fn reads_function_names(program: &Program) -> bool {
    program.any(|expr| {
        let ExprKind::Builtin(builtin, operands) = &expr.kind else {
            return false;
        };
        let holds = |operand: &Expr| holds_functions(&operand.ty);
        match builtin {
            Builtin::Equal
            | Builtin::NotEqual
            | Builtin::Library(
                Operation::IsSame
                | Operation::Contains
                | Operation::ContainsSame
                | Operation::Remove
                | Operation::RemoveSame,
            ) => operands.iter().all(holds),
            Builtin::CheckSame => operands.iter().any(holds),
            Builtin::Library(operation) => {
                operation.result() == Class::Nothing && operands.iter().any(holds)
            }
            _ => false,
        }
    })
}

fn holds_functions(ty: &Type) -> bool {
    ty.may_be(Kinds::FUNCTION) || ty.may_be(Kinds::LIST) && holds_functions(&ty.item())
}
