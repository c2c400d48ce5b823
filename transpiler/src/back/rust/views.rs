//! Writes a view as a reference, where the types let Rust borrow the place that it stands for.

use super::code::Code;
use super::module::Holding;
use super::rep::Rep;
use super::syntax;
use super::writer::Writer;
use crate::ir::{Builtin, Expr, Idiom, Place, Statement, StatementKind, VariableId, View};
use std::collections::HashMap;

impl Writer<'_> {
    /// How each view is held. Any other is a copy, which is always right.
    pub fn find_views(&self) -> HashMap<VariableId, Holding> {
        let mut views = HashMap::new();
        for (index, local) in self.function.locals.iter().enumerate() {
            let rep = self.rep(&local.ty);
            match &local.view {
                _ if self.module.slices || rep.is_copy() || rep == Rep::Value => None,
                Some(View::Reads(_)) => views.insert(VariableId::Local(index), Holding::Shared),
                Some(View::Changes) => views.insert(VariableId::Local(index), Holding::Mutable),
                None => None,
            };
        }
        let (mut looks, mut walks) = (Vec::new(), HashMap::<_, Vec<_>>::new());
        for statement in self.function.body.iter().filter(|_| !views.is_empty()) {
            statement.visit(&mut |inner| match &inner.kind {
                StatementKind::Assign { place, value } if inner.idiom == Some(Idiom::Look) => {
                    looks.push((place.variable, value))
                }
                StatementKind::ForEach { variable, .. } => {
                    walks.entry(*variable).or_default().push(inner)
                }
                _ => {}
            });
        }
        views.retain(|&view, _| {
            let mut sources = looks.iter().filter(|it| it.0 == view);
            sources.all(|(_, value)| self.place_rep(value, &walks) == Some(self.stored(view).rep))
        });
        // Two that are out of one list at once are references together or not at all.
        for (view, value) in looks {
            let Some(other) = self.variable(view).yields_to else {
                continue;
            };
            let list = &value.operands()[0];
            // The exact version must be able to say which of two indexes is wrong.
            let is_possible = self.module.edition.source().is_none()
                && matches!(self.place_rep(list, &walks), Some(Rep::List(_)))
                && list
                    .as_variable()
                    .is_some_and(|it| !self.variable(it).is_queue);
            if !(is_possible && views.contains_key(&view) && views.contains_key(&other)) {
                views.remove(&view);
                views.remove(&other);
            }
        }
        views
    }

    /// The two references that these statements open with and their items, the one that yields first.
    pub fn pair_at(&self, statements: &[Statement]) -> Option<[(VariableId, Place); 2]> {
        let look = |statement: &Statement| {
            let view = statement.target().filter(|&it| {
                statement.idiom == Some(Idiom::Look) && self.holding(it) == Holding::Mutable
            })?;
            Some((view, statement.expressions()[0].as_place()?))
        };
        let (a, b) = (look(statements.first()?)?, look(statements.get(1)?)?);
        if self.variable(a.0).yields_to == Some(b.0) {
            return Some([a, b]);
        }
        (self.variable(b.0).yields_to == Some(a.0)).then_some([b, a])
    }

    /// `let (payer, payee) = accounts.pair_mut(a, b, &mut spare);`
    pub fn look_at_pair(&mut self, pair: &[(VariableId, Place); 2], out: &mut Vec<syn::Stmt>) {
        let spare = self.spare("spare");
        let none = Some(syntax::path("None"));
        out.push(syntax::local(&syntax::binding(&spare, true), None, none));
        let item = &pair[0].1;
        let (list, _) = self.target(&Place::new(item.variable, Vec::new(), item.span), out);
        let [i, j] = pair
            .each_ref()
            .map(|(_, it)| self.index(&it.indexes[0], it.span, None));
        let [a, b] = pair.each_ref().map(|it| syntax::ident(self.name(it.0)));
        let spare = syntax::reference(syntax::path(&spare), true);
        let both = syntax::method(list, "pair_mut", [i, j, spare]);
        out.push(syntax::local(
            &syn::parse_quote!((#a, #b)),
            None,
            Some(both),
        ));
    }

    /// The type of the place that the expression reads, if a reference to it lasts as long as its owner.
    fn place_rep(&self, expr: &Expr, walks: &HashMap<VariableId, Vec<&Statement>>) -> Option<Rep> {
        if let Some([list, index]) = expr.as_builtin(Builtin::Item) {
            return match self.place_rep(list, walks)? {
                Rep::List(item) => Some(*item),
                Rep::Record(fields) => fields.get(index.as_position()?).cloned(),
                Rep::Tree(tree) => self
                    .module
                    .node_fields(tree)
                    .get(index.as_position()?)
                    .cloned(),
                _ => None,
            };
        }
        let variable = expr.as_variable()?;
        let rep = self.stored(variable).rep;
        let lasts = match walks.get(&variable).map(Vec::as_slice) {
            None => self.module.cell(variable).is_none() && !self.is_hosted(variable),
            Some(
                [
                    Statement {
                        id,
                        kind: StatementKind::ForEach { sequence, .. },
                        ..
                    },
                ],
            ) => {
                self.place_rep(sequence, walks) == Some(Rep::List(Box::new(rep.clone())))
                    && self.borrows_items(*id, variable, &rep)
                    && !rep.is_copy()
            }
            Some(_) => false,
        };
        lasts.then_some(rep)
    }

    /// The reference that a view is given, if the variable is held as one.
    pub fn look(
        &mut self,
        variable: VariableId,
        value: &Expr,
        out: &mut Vec<syn::Stmt>,
    ) -> Option<syn::Expr> {
        self.variable(variable).view.as_ref()?;
        match self.holding(variable) {
            Holding::Owned => None,
            Holding::Shared => Some(self.natural(value).borrowed()),
            Holding::Mutable => Some(syntax::reference(
                self.target(&value.as_place()?, out).0,
                true,
            )),
        }
    }

    /// Whether the statement has nothing left to do, because its variable is the item itself.
    pub fn is_put_back(&self, statement: &Statement) -> bool {
        let view = statement
            .expressions()
            .last()
            .and_then(|it| it.as_variable());
        statement.idiom == Some(Idiom::PutBack)
            && view.is_some_and(|it| self.holding(it) == Holding::Mutable)
    }

    /// The list in a place that is about to be replaced, without a copy if its type has an empty value.
    pub fn take(&mut self, expr: &Expr) -> Code {
        let mut before = Vec::new();
        match (expr.as_place(), self.place_rep(expr, &HashMap::new())) {
            (Some(place), Some(rep)) if rep.has_default() && !rep.is_copy() => {
                let (target, _) = self.target(&place, &mut before);
                let taken = syntax::call("std::mem::take", [self.lent_mutably(target)]);
                Code::new(taken, rep)
            }
            _ => self.natural(expr),
        }
    }
}
