//! Writes three assignments that exchange two places as one call.

use super::rep::Rep;
use super::syntax;
use super::writer::Writer;
use crate::ir::{Statement, Swap, VariableId};
use std::collections::{HashMap, HashSet};

impl Writer<'_> {
    /// The variables that serve only in swaps that can be calls, and so need not be written at all.
    pub fn find_spares(&self) -> HashSet<VariableId> {
        // The exact version must be able to say which of two indexes is wrong.
        if self.module.edition.source().is_some() {
            return HashSet::new();
        }
        let (mut swaps, mut writes) = (HashMap::<_, usize>::new(), HashMap::<_, usize>::new());
        let mut blocks = vec![&self.function.body];
        while let Some(block) = blocks.pop() {
            for (position, statement) in block.iter().enumerate() {
                blocks.extend(statement.blocks());
                if let Some(target) = statement.target() {
                    *writes.entry(target).or_default() += 1;
                }
                let declares = |it: &Statement| self.bindings.declared.contains_key(&it.id);
                if let Some(swap) = Swap::at(&block[position..]).filter(|it| self.is_call(it))
                    && !block[position + 1..position + 3].iter().any(declares)
                {
                    *swaps.entry(swap.spare).or_default() += 1;
                }
            }
        }
        let is_parameter =
            |variable| matches!(variable, VariableId::Local(it) if it < self.function.arity);
        swaps.retain(|spare, count| {
            !is_parameter(*spare) && writes[spare] == *count && self.bindings.reads[spare] == *count
        });
        swaps.into_keys().collect()
    }

    fn is_call(&self, &Swap { first, second, .. }: &Swap) -> bool {
        let (a, b) = (self.stored(first.variable), self.stored(second.variable));
        let fits = match (first.indexes.len(), second.indexes.len()) {
            (0, 0) => a.rep == b.rep,
            (1, 1) => first.variable == second.variable && matches!(a.rep, Rep::List(_)),
            _ => false,
        };
        fits && [first, second]
            .iter()
            .all(|it| !self.variable(it.variable).maybe_unset)
    }

    pub fn swap(&mut self, &Swap { first, second, .. }: &Swap) -> syn::Expr {
        let (a, b) = (
            self.stored(first.variable).expr,
            self.stored(second.variable).expr,
        );
        let ([i], [j]) = (&first.indexes[..], &second.indexes[..]) else {
            return syntax::call(
                "std::mem::swap",
                [self.lent_mutably(a), self.lent_mutably(b)],
            );
        };
        syntax::method(
            a,
            "swap",
            [
                self.index(i, first.span, None),
                self.index(j, second.span, None),
            ],
        )
    }
}
