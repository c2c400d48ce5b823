//! Lowers the functions that the tables define in the language itself.
//!
//! A meaning is one or more clauses, `[parameter …] body`, for different numbers of arguments.
//! A last parameter that ends in `…` is the list of all further arguments.

use super::colors::{self, Color};
use super::comments::Comments;
use super::datum::{Datum, DatumKind};
use super::library::{in_words, integer, list, need, row};
use super::lower::Lowering;
use super::table::{Primitive, Version};
use super::{reader, shorthands};
use crate::ir::{Expr, ExprKind, FunctionId, Literal, Operation};
use crate::source::{Source, Span};
use std::mem;
use std::sync::LazyLock;

/// The text of a clause, from its `[`.
fn clauses(meaning: &'static str) -> impl Iterator<Item = &'static str> {
    let starts = meaning.match_indices('[').map(|it| it.0);
    starts.map(|start| match meaning[start + 1..].find('[') {
        Some(length) => &meaning[start..=start + length],
        None => &meaning[start..],
    })
}

/// How many parameters take one argument each, and whether a last one takes the others.
fn parameters(clause: &str) -> (usize, bool) {
    let header = clause[1..].split(']').next().unwrap_or_default();
    let gathers = header.ends_with('…');
    let count = header.split_whitespace().count();
    (count - usize::from(gathers), gathers)
}

impl Lowering<'_> {
    /// The operands are checked, and some clause takes so many.
    pub fn call_meaning(
        &mut self,
        name: &str,
        meaning: &'static str,
        mut operands: Vec<Expr>,
        span: Span,
    ) -> Expr {
        let fits = |it: &&str| parameters(it).1 || parameters(it).0 == operands.len();
        let clause = clauses(meaning).find(fits).unwrap_or(meaning);
        if let (fixed, true) = parameters(clause) {
            let others = operands.split_off(fixed);
            operands.push(list(others, span));
        }
        self.call_clause(name, clause, operands, span)
    }

    /// Calls a function that takes any number of arguments with the unchecked items of a list.
    pub fn spread_meaning(
        &mut self,
        primitive: &Primitive,
        clause: &'static str,
        all: Expr,
    ) -> Expr {
        let (name, span, fixed) = (primitive.names[0], all.span, parameters(clause).0);
        let (mut operands, mut others) = (Vec::new(), all.clone());
        for index in 0..fixed {
            let place = vec![all.clone(), integer(index as i64, span)];
            let role = format!("argument {} of `{name}`", index + 1);
            let argument = row(Operation::Element, place, span);
            operands.push(need(primitive.need(index), argument, &role));
            others = row(Operation::Rest, vec![others], span);
        }
        operands.push(self.need_each(primitive, name, others));
        self.call_clause(name, clause, operands, span)
    }

    /// A colour as a list, where the program may have given its name as a text.
    pub fn color(&mut self, color: Expr) -> Expr {
        static LOOKUP: LazyLock<String> = LazyLock::new(colors::lookup);
        let span = color.span;
        match &color.kind {
            ExprKind::Literal(Literal::Text(name)) => Color::of_text(name).value(span),
            ExprKind::List(_) => color,
            _ => self.call_clause("as-color", &LOOKUP, vec![color], span),
        }
    }

    fn call_clause(
        &mut self,
        name: &str,
        clause: &'static str,
        operands: Vec<Expr>,
        span: Span,
    ) -> Expr {
        let id = match self.wrappers.get(clause) {
            Some(&id) => id,
            None => self.lower_clause(name, clause, span),
        };
        Expr::new(ExprKind::Call(id, operands), span)
    }

    /// Nothing of the program is in sight of the clause.
    fn lower_clause(&mut self, name: &str, clause: &'static str, span: Span) -> FunctionId {
        let source = Source::new(name, &clause.replace('…', ""));
        let text = reader::read(&source, source.file_at(0).1, self.diagnostics);
        let mut forms = text.unwrap_or_default().forms;
        forms.iter_mut().for_each(|it| place(it, span));
        shorthands::expand(&mut forms, Version::Inner, self.diagnostics);
        let parameters = forms[0].items().unwrap_or_default();
        let id = self.reserve(in_words(name), span, parameters.len());
        self.wrappers.insert(clause, id);
        let comments = mem::replace(&mut self.comments, Comments::new(self.source, &[]));
        let version = mem::replace(&mut self.version, Version::Inner);
        let scope = mem::take(&mut self.scope);
        self.function(id, parameters, &forms[1], span);
        (self.comments, self.version, self.scope) = (comments, version, scope);
        for function in &mut self.functions[id.0..] {
            (function.is_inner, function.is_built_in) = (true, true);
        }
        id
    }
}

/// Puts every part of a datum at one place in the program.
fn place(datum: &mut Datum, span: Span) {
    datum.span = span;
    if let DatumKind::List(items) = &mut datum.kind {
        items.iter_mut().for_each(|it| place(it, span));
    }
}
