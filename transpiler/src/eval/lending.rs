//! Calls that change their caller's lists: each is moved into the call, and back when it returns.

use super::Machine;
use crate::ir::{Builtin, Expr, FunctionId, VariableId};
use crate::source::Span;
use cspc_prelude::{Value, as_index, assigned};

impl<'a> Machine<'a, '_> {
    pub(super) fn call_lending(
        &mut self,
        callee: FunctionId,
        arguments: &'a [Expr],
        span: Span,
    ) -> Option<Value> {
        let others = arguments.iter().map(|it| {
            if it.lent().is_some() {
                false.into()
            } else {
                self.expr(it)
            }
        });
        let (mut values, mut places) = (others.collect::<Vec<_>>(), Vec::new());
        for (position, argument) in arguments.iter().enumerate() {
            let (Some([place]), Some(root)) = (argument.as_builtin(Builtin::Lend), argument.lent())
            else {
                continue;
            };
            let indexes = self.indexes(place);
            self.site = (argument.span, None);
            std::mem::swap(&mut values[position], self.at(root, &indexes));
            places.push((position, root, indexes));
        }
        self.site = (span, None);
        let mut lists = Vec::new();
        let result = self.call_then(callee, values, |locals| {
            lists.extend(places.iter().filter_map(|it| locals[it.0].take()))
        });
        for ((_, root, indexes), list) in places.into_iter().zip(lists) {
            *self.at(root, &indexes) = list;
        }
        result
    }

    fn indexes(&mut self, place: &'a Expr) -> Vec<i64> {
        let Some([list, index]) = place.as_builtin(Builtin::Item) else {
            return Vec::new();
        };
        let mut indexes = self.indexes(list);
        indexes.push(as_index(self.located(index)));
        indexes
    }

    fn at(&mut self, root: VariableId, indexes: &[i64]) -> &mut Value {
        let name = self.name(root);
        let whole = assigned(self.slot(root).as_mut(), name);
        indexes
            .iter()
            .fold(whole, |list, &index| &mut list.list_mut()[index])
    }
}
