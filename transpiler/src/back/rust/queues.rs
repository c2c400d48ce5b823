//! Writes the variables that are a `Queue`, which has the methods of a `List` that they need.

use super::syntax;
use super::writer::Writer;
use crate::ir::VariableId;
use quote::ToTokens;

impl Writer<'_> {
    /// A value as the variable keeps it.
    pub fn queued(&self, variable: VariableId, value: syn::Expr) -> syn::Expr {
        if !self.variable(variable).is_queue {
            return value;
        }
        if let syn::Expr::Call(call) = &value {
            let calls =
                |name: &str| call.func.to_token_stream().to_string().replace(' ', "") == name;
            match call.args.first() {
                None if calls("List::new") => return syntax::call("Queue::new", []),
                Some(items @ syn::Expr::Array(_)) if calls("List::from") => {
                    return syntax::call("Queue::from", [items.clone()]);
                }
                _ => {}
            }
        }
        syntax::call("Queue::from", [value])
    }

    /// `let mut line = Queue::from(line);` for each such parameter.
    pub fn queued_parameters(&self) -> impl Iterator<Item = syn::Stmt> {
        let parameters = (0..self.function.arity).map(VariableId::Local);
        parameters.filter(|&it| self.becomes_queue(it)).map(|it| {
            let queue = self.queued(it, syntax::path(self.name(it)));
            syntax::local(&syntax::binding(self.name(it), true), None, Some(queue))
        })
    }
}
