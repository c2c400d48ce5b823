//! Lowers `step` and `steps` to a call of the run time's stepper, which gets the form as text.

use super::comments::Comments;
use super::datum::{Datum, DatumKind, Definition};
use super::library::{list, row, text};
use super::lower::Lowering;
use super::messages::Message;
use super::names::Meaning;
use super::shorthands::spelling;
use super::table::{INNER_MARK, Version};
use crate::ir::{Block, Expr, Literal, Operation, StatementKind, VariableId};
use std::collections::BTreeSet;
use std::mem;

impl Lowering<'_> {
    /// Adds to the top level what shows the steps of a whole `(step …)` form.
    pub fn step(&mut self, form: &Datum, block: &mut Block) {
        let Some(whole) = self.checked(form) else {
            return;
        };
        // After an error nothing runs. Going on would copy every definition of a repeated name into each step.
        if self.diagnostics.iter().any(|it| it.is_error()) {
            return;
        }
        let (span, names) = (form.span, self.reach(&whole));
        let pair = |name: &str, value: Expr| list(vec![text(name, span), value], span);
        let (mut script, mut literals, mut variables) = (Script::default(), Vec::new(), Vec::new());
        for name in &names {
            match self.meaning(name) {
                // The trace reports a variable that is defined later, if it gets that far.
                Some(Meaning::Global(index)) if !is_assigned(index, block) => {}
                Some(Meaning::Global(_) | Meaning::Constant) => {
                    variables.push(pair(name, self.name_value(name, span)));
                }
                // The value is ready before the call, so there is nothing left to time.
                _ if name.strip_suffix(INNER_MARK) == Some("time") => {
                    let identity = self.name_value(&format!("identity{INNER_MARK}"), span);
                    literals.push(pair(name, identity));
                }
                _ => literals.push(pair(name, self.name_value(name, span))),
            }
        }
        let reached = |it: &&Definition| it.name.name().is_some_and(|name| names.contains(name));
        let definitions: Vec<_> = self.definitions.iter().filter(reached).copied().collect();
        definitions.iter().for_each(|it| script.function(it));
        let has_brackets = self.version == Version::Fall2018;
        if has_brackets {
            script.text += "(brackets|) ";
        }
        if let Some(written) = self.written_steps.get(&span.start)
            && spelling(written) != spelling(form)
        {
            script.written(written, has_brackets);
        }
        script.datum(form);
        for (index, datum) in script.unspelt.iter().enumerate() {
            literals.push(pair(&format!("#{index}"), self.expression(datum)));
        }
        let operands = vec![
            text(script.text, span),
            list(literals, span),
            list(variables, span),
        ];
        let step = row(Operation::Step, operands, span);
        self.push(block, StatementKind::Evaluate(step), span);
    }

    /// One expression that uses and binds the same names as the form, unless something is wrong.
    fn checked(&mut self, form: &Datum) -> Option<Datum> {
        let (keyword, rest) = form.form()?;
        let (options, forms) = match rest {
            [hide, forms @ ..] if let Some(options) = hide.after("hide") => (options, forms),
            _ => (&[][..], rest),
        };
        if forms.is_empty() {
            self.error(Message::BadStep(keyword), form.span);
            return None;
        }
        let is_switch = |it: &Datum| matches!(it.name(), Some("if-conditions" | "if-introduction"));
        let options = options.iter().filter(|it| !is_switch(it));
        for option in options.clone() {
            let function = option.items().and_then(<[_]>::first).unwrap_or(option);
            let is_form = matches!(function.name(), Some("if" | "and" | "or" | "with"));
            if function.name().is_none() || is_form {
                self.error(Message::BadHide, option.span);
            }
        }
        let datum = |kind| Datum {
            kind,
            span: form.span,
        };
        let compound = |keyword: &str, mut items: Vec<Datum>| {
            items.insert(0, datum(DatumKind::Name(keyword.to_owned())));
            datum(DatumKind::List(items))
        };
        let (mut definitions, expressions): (Vec<_>, Vec<_>) = forms
            .iter()
            .cloned()
            .partition(|it| it.after("define").is_some());
        definitions.push(compound(
            "and",
            options.cloned().chain(expressions).collect(),
        ));
        let whole = compound("with", definitions);
        self.allowing_unwritten(|it| it.rehearse(&whole));
        Some(whole)
    }

    /// Reports what is wrong with an expression, and keeps nothing that lowering it makes.
    fn rehearse(&mut self, expression: &Datum) {
        let comments = mem::replace(&mut self.comments, Comments::new(self.source, &[]));
        let (frame, printed) = (mem::take(&mut self.frame), self.printed.clone());
        let count = self.functions.len();
        self.expression(expression);
        self.functions.truncate(count);
        self.signatures.truncate(count);
        self.wrappers.retain(|_, id| id.0 < count);
        (self.comments, self.frame, self.printed) = (comments, frame, printed);
    }

    /// The top-level and built-in names that the steps of an expression may show.
    fn reach(&self, expression: &Datum) -> BTreeSet<String> {
        let mut pending = Vec::new();
        expression.free_names(&mut Vec::new(), &mut pending);
        let mut pending: Vec<_> = pending.into_iter().map(|name| (name, true)).collect();
        let mut seen = BTreeSet::new();
        while let Some((name, is_shown)) = pending.pop() {
            let is_known = !matches!(self.meaning(name), None | Some(Meaning::Mistake));
            if !is_known || !seen.insert((name, is_shown)) {
                continue;
            }
            for definition in self
                .definitions
                .iter()
                .filter(|it| it.name.name() == Some(name))
            {
                let parameters = definition.parameters.unwrap_or_default();
                let mut bound = parameters.iter().filter_map(Datum::name).collect();
                let mut free = Vec::new();
                definition
                    .body
                    .iter()
                    .for_each(|it| it.free_names(&mut bound, &mut free));
                // The code behind a variable is not shown, but a function that it passes on may be.
                let shows_body = is_shown && definition.parameters.is_some();
                pending.extend(free.into_iter().map(|used| {
                    let is_function = matches!(
                        self.meaning(used),
                        Some(Meaning::Function(_) | Meaning::Primitive(_))
                    );
                    (
                        used,
                        shows_body || is_function && is_operand(used, definition.body),
                    )
                }));
            }
        }
        let shown = seen.into_iter().filter(|it| it.1);
        shown.map(|it| it.0.to_owned()).collect()
    }
}

fn is_assigned(global: usize, block: &Block) -> bool {
    block.iter().any(|statement| {
        matches!(&statement.kind, StatementKind::Assign { place, .. } if place.variable == VariableId::Global(global))
    })
}

/// Whether the name stands anywhere but right after a parenthesis.
fn is_operand(name: &str, operands: &[Datum]) -> bool {
    operands.iter().any(|datum| match datum.form() {
        Some((_, inner)) => is_operand(name, inner),
        None => datum.name() == Some(name) || is_operand(name, datum.items().unwrap_or_default()),
    })
}

/// Source in the plain form that the stepper reads.
#[derive(Default)]
struct Script<'d> {
    text: String,
    /// Pictures and inexact numbers, which the text calls `#0`, `#1` and so on.
    unspelt: Vec<&'d Datum>,
}

impl<'d> Script<'d> {
    fn function(&mut self, definition: &Definition<'d>) {
        if let (Some(parameters), [body]) = (definition.parameters, definition.body) {
            self.text += "(define ";
            self.list([definition.name].into_iter().chain(parameters));
            self.text += " ";
            self.datum(body);
            self.text += ") ";
        }
    }

    /// Adds the parts of a `step` form for the first line of each trace.
    fn written(&mut self, step: &'d Datum, has_brackets: bool) {
        self.text += "(written|";
        for form in step.items().into_iter().flatten().skip(1) {
            self.text.push(' ');
            self.as_written(form, has_brackets, false);
        }
        self.text += ") ";
    }

    fn as_written(&mut self, datum: &'d Datum, has_brackets: bool, is_square: bool) {
        let Some(items) = datum.items() else {
            return self.datum(datum);
        };
        // An `if` of one part is a clause of `list-of`.
        let square = match datum.form() {
            Some(("if", [_, _, ..])) if has_brackets && !is_square => 1..items.len(),
            Some(("local", _)) if has_brackets && !is_square => 1..2,
            _ => 0..0,
        };
        self.text += if is_square { "([ " } else { "(" };
        for (index, item) in items.iter().enumerate() {
            self.text.extend((index > 0).then_some(' '));
            self.as_written(item, has_brackets, square.contains(&index));
        }
        self.text.push(')');
    }

    fn list(&mut self, items: impl IntoIterator<Item = &'d Datum>) {
        self.text.push('(');
        for (index, item) in items.into_iter().enumerate() {
            self.text.extend((index > 0).then_some(' '));
            self.datum(item);
        }
        self.text.push(')');
    }

    fn datum(&mut self, datum: &'d Datum) {
        self.text += &match &datum.kind {
            DatumKind::List(items) => return self.list(items),
            DatumKind::Name(name) => name.clone(),
            DatumKind::Literal(Literal::Integer(value)) => value.to_string(),
            DatumKind::Literal(Literal::Fraction(above, below)) => format!("{above}/{below}"),
            DatumKind::Literal(Literal::Boolean(value)) => format!("#{value}"),
            DatumKind::Literal(Literal::Text(text)) => {
                format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\""))
            }
            DatumKind::Literal(Literal::Decimal(_))
            | DatumKind::Picture(_)
            | DatumKind::Mistake => {
                let known = self.unspelt.iter().position(|it| it.span == datum.span);
                let index = known.unwrap_or(self.unspelt.len());
                self.unspelt.extend(known.is_none().then_some(datum));
                format!("#{index}")
            }
        };
    }
}
