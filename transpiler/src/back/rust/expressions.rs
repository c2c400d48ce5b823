//! Writes expressions: literals, variables, lists and calls.

use super::code::{Code, Form};
use super::module::Holding;
use super::rep::Rep;
use super::syntax;
use super::writer::Writer;
use crate::ir::{Builtin, Expr, ExprKind, FunctionId, Literal, VariableId};
use crate::source::Span;
use cspc_prelude::Int;
use proc_macro2::Literal as Token;
use syn::parse_quote;

/// The optimiser's time grows with the square of an array that is built item by item.
const LONGEST_ARRAY: usize = 100;

/// Whether the items may be written as one array.
pub fn is_short(items: &[Expr]) -> bool {
    (1..=LONGEST_ARRAY).contains(&items.len())
}

impl Writer<'_> {
    /// The expression, in whatever type it comes: a variable may be wider than its present value.
    pub fn natural(&mut self, expr: &Expr) -> Code {
        self.held(expr).settled(&expr.ty)
    }

    /// Like [`Writer::natural`], but it may be an option.
    pub fn held(&mut self, expr: &Expr) -> Code {
        if let Some(code) = self
            .shown_text(expr)
            .or_else(|| self.hosted_item(expr))
            .or_else(|| self.node_field(expr))
            .or_else(|| self.field(expr))
        {
            return code;
        }
        match &expr.kind {
            ExprKind::Literal(value) => literal(value),
            ExprKind::Variable { variable, last_use } => self.read(*variable, *last_use, expr.span),
            ExprKind::List(items) if let Some(tree) = expr.ty.as_tree() => {
                self.tree(items, tree, false)
            }
            ExprKind::List(items) if let Rep::Record(fields) = self.rep(&expr.ty) => {
                self.record(items, &fields, false)
            }
            ExprKind::List(items) => self.list(items, &self.rep(&expr.ty.item()), false),
            ExprKind::Call(callee, _) => self.result_of(expr, *callee),
            ExprKind::Choice(operands) => self.conditional(operands, &self.rep(&expr.ty)),
            ExprKind::Each(walk, variable, _, _) => self.each(*walk, *variable, expr),
            ExprKind::Closure(closure, captured) => self.closure(closure, captured),
            ExprKind::Builtin(builtin, operands) => self.builtin(*builtin, operands, expr),
        }
    }

    /// The expression, with a single value in the narrowest type that holds it.
    pub fn value(&mut self, expr: &Expr) -> Code {
        let code = self.natural(expr);
        self.narrowed(code, expr)
    }

    pub fn narrowed(&self, code: Code, expr: &Expr) -> Code {
        let narrowest = self.rep(&expr.ty);
        match narrowest {
            // These have all the operations that the narrower type has, and converting takes time.
            Rep::List(_) | Rep::Record(_) | Rep::Number | Rep::Value => code,
            Rep::Char if code.rep.is_text() => code,
            _ => self.convert(code, expr, &narrowest),
        }
    }

    /// The expression as `wanted`, where Rust knows which type to expect.
    pub fn typed(&mut self, expr: &Expr, wanted: &Rep) -> Code {
        match (&expr.kind, wanted) {
            (ExprKind::List(items), Rep::List(item)) => self.list(items, item, true),
            (ExprKind::List(items), &Rep::Tree(tree)) if expr.ty.as_tree() == Some(tree) => {
                self.tree(items, tree, true)
            }
            (ExprKind::List(items), Rep::Record(fields)) if items.len() == fields.len() => {
                self.record(items, fields, true)
            }
            _ => self.as_rep(expr, wanted),
        }
    }

    /// The expression as `wanted`.
    pub fn as_rep(&mut self, expr: &Expr, wanted: &Rep) -> Code {
        match (&expr.kind, wanted) {
            (ExprKind::List(items), Rep::List(item)) => self.list(items, item, false),
            (ExprKind::List(items), Rep::Record(fields)) if items.len() == fields.len() => {
                self.record(items, fields, false)
            }
            (ExprKind::List(_), Rep::Option(inner, _)) => Code::new(
                syntax::call("Some", [self.as_rep(expr, inner).anchored().owned()]),
                wanted.clone(),
            ),
            (ExprKind::Literal(Literal::Text(text)), Rep::Char)
                if let Ok(letter) = text.parse() =>
            {
                Code::new(syntax::letter(letter), Rep::Char)
            }
            (ExprKind::List(items), Rep::Value) if is_short(items) => {
                let (array, _) = self.array(items, &self.rep(&expr.ty.item()), false);
                Code::new(syntax::call("Value::from", [array]), Rep::Value)
            }
            (ExprKind::Literal(Literal::Text(text)), Rep::Text) if text.is_empty() => {
                Code::new(syntax::call("Text::new", []), Rep::Text)
            }
            (ExprKind::Choice(operands), _)
                if *wanted == Rep::Value || !wanted.parts().is_empty() =>
            {
                self.conditional(operands, wanted)
            }
            (ExprKind::Literal(Literal::Fraction(above, below)), Rep::F64)
                if i64::try_from(above).is_ok() =>
            {
                Code::new(
                    syntax::decimal(cspc_prelude::library::ratio(above, below).to()),
                    Rep::F64,
                )
            }
            (ExprKind::Builtin(Builtin::Copy, operands), _) if self.rep(&expr.ty) != *wanted => {
                let code = self.as_rep(&operands[0], wanted);
                Code::new(code.owned(), wanted.clone())
            }
            _ => {
                let mut code = match wanted {
                    Rep::Option(..) => self.held(expr),
                    _ => self.natural(expr),
                };
                // A decimal that stands in for an integer must not travel on as a decimal.
                if code.rep == Rep::F64 && !wanted.holds(&|it| *it == Rep::F64) {
                    code = self.convert(code, expr, &self.rep(&expr.ty));
                }
                self.convert(code, expr, wanted)
            }
        }
    }

    /// `code`, which was written for `expr`, as `wanted`.
    pub fn convert(&self, code: Code, expr: &Expr, wanted: &Rep) -> Code {
        match expr.as_integer() {
            Some(value) if *wanted == Rep::F64 && expr.ty.range.fits_f64() => {
                Code::new(syntax::decimal(value as f64), Rep::F64)
            }
            _ if *wanted == Rep::I64
                && let Some(remainder) = self.small_remainder(&code, expr) =>
            {
                remainder
            }
            _ => code.convert(&expr.ty, wanted, self.module.widths),
        }
    }

    pub fn condition(&mut self, expr: &Expr) -> syn::Expr {
        let code = self.natural(expr);
        if code.rep == Rep::Bool {
            return code.expr;
        }
        let value = self.convert(code, expr, &Rep::Value);
        syntax::method(
            self.located_code(expr.span, None, value).expr,
            "is_true",
            [],
        )
    }

    fn conditional(&mut self, operands: &[Expr], rep: &Rep) -> Code {
        let (pairs, otherwise) = operands.as_chunks();
        let pairs: Vec<_> = pairs
            .iter()
            .map(|[condition, result]| (self.condition(condition), self.as_rep(result, rep)))
            .collect();
        let mut last = self.as_rep(&otherwise[0], rep);
        if pairs.iter().all(|(_, result)| result.loose) {
            last = last.anchored();
        }
        let last = syntax::block_expr(vec![syntax::bare(last.owned())]);
        let chain = pairs.into_iter().rfold(last, |rest, (condition, result)| {
            syntax::choice(condition, vec![syntax::bare(result.owned())], Some(rest))
        });
        Code::new(chain, rep.clone())
    }

    fn read(&self, variable: VariableId, last_use: bool, span: Span) -> Code {
        let code = self.stored(variable);
        if !self.variable(variable).maybe_unset {
            if last_use && self.holding(variable) == Holding::Mutable && code.rep.has_default() {
                return Code::new(
                    syntax::call("std::mem::take", [self.lent_mutably(code.expr)]),
                    code.rep,
                );
            }
            return if last_use
                && code.form == Form::Kept
                && self.holding(variable) == Holding::Owned
            {
                Code {
                    form: Form::Spent,
                    ..code
                }
            } else {
                code
            };
        }
        if code.rep.is_copy() || code.form == Form::Fresh {
            return Code::new(self.assigned(code.expr, variable, span), code.rep);
        }
        let reference = self.assigned(syntax::method(code.expr, "as_ref", []), variable, span);
        Code::place(syntax::deref(reference), code.rep, Form::Shared)
    }

    /// The inside of an `Option` that stands for the variable.
    pub fn assigned(&self, option: syn::Expr, variable: VariableId, span: Span) -> syn::Expr {
        syntax::call(
            "assigned",
            [
                self.located(span, None, option),
                syntax::string(&self.variable(variable).name),
            ],
        )
    }

    /// `expected` says that Rust can tell the type of an empty list from where it stands.
    fn list(&mut self, items: &[Expr], item: &Rep, expected: bool) -> Code {
        let (expr, loose) = match items {
            [] if expected => (syntax::call("List::new", []), true),
            [] => {
                let item = item.local_syntax();
                (parse_quote!(List::<#item>::new()), false)
            }
            _ if !is_short(items)
                && items.iter().all(|it| {
                    !it.any(&|it| !matches!(it.kind, ExprKind::Literal(_) | ExprKind::List(_)))
                }) =>
            {
                (self.table(items, item), false)
            }
            _ => {
                let (array, loose) = self.array(items, item, expected);
                (syntax::call("List::from", [array]), loose)
            }
        };
        Code::new(expr, Rep::List(Box::new(item.clone()))).loose_if(loose)
    }

    /// A long list of constants: static data if it can be, and otherwise parts that are compiled apart.
    fn table(&mut self, items: &[Expr], rep: &Rep) -> syn::Expr {
        if rep.is_copy() {
            let (array, loose) = self.array(items, rep, false);
            let array = Code::new(array, Rep::Value).loose_if(loose).anchored().expr;
            return syntax::call("List::from", [syntax::method(array, "as_slice", [])]);
        }
        let parts = items
            .chunks(LONGEST_ARRAY / 4)
            .map(|part| syntax::closure(&[], self.list(part, rep, false).anchored().expr));
        syntax::call(
            "List::from_parts",
            [syntax::reference(syntax::array(parts), false)],
        )
    }

    /// The items as an array, and whether all of them are loose.
    pub fn array(&mut self, items: &[Expr], rep: &Rep, expected: bool) -> (syn::Expr, bool) {
        let codes: Vec<_> = items
            .iter()
            .map(|item| {
                if expected {
                    self.typed(item, rep)
                } else {
                    self.as_rep(item, rep)
                }
            })
            .collect();
        let loose = codes.iter().all(|code| code.loose);
        (syntax::array(codes.into_iter().map(Code::owned)), loose)
    }

    fn result_of(&mut self, expr: &Expr, callee: FunctionId) -> Code {
        let call = self.call(expr, callee);
        let name = syntax::string(&self.module.program.function(callee).name);
        let returned =
            |option| syntax::call("returned", [self.located(expr.span, None, option), name]);
        match self.module.result(callee) {
            Some(rep) if self.module.is_optional(callee) => Code::new(returned(call), rep),
            Some(rep) => Code::new(call, rep),
            None => {
                let failure = returned(parse_quote!(None::<Value>));
                Code::new(
                    syntax::block_expr(vec![syntax::statement(call), syntax::bare(failure)]),
                    Rep::Value,
                )
            }
        }
    }

    /// Wraps the operand that runs last before an operation that may fail, if this edition
    /// keeps track of places. `subject` is the list or text that the operation is about.
    pub fn located(
        &self,
        span: Span,
        subject: Option<VariableId>,
        operand: syn::Expr,
    ) -> syn::Expr {
        let Some(source) = self.module.edition.source() else {
            return operand;
        };
        let (line, column, width) = source.extent(span);
        let [line, column, width] = [line, column, width].map(Token::usize_unsuffixed);
        let subject = subject.map_or("", |variable| &self.variable(variable).name);
        let elsewhere: syn::Expr = match source.elsewhere(span) {
            Some((file, excerpt)) => parse_quote!(Some((#file, #excerpt))),
            None => parse_quote!(None),
        };
        syntax::call(
            "native::at",
            [
                parse_quote!(&native::Site(#line, #column, #width, #subject, #elsewhere)),
                operand,
            ],
        )
    }

    /// [`Writer::located`] for an operand that may be a place.
    pub fn located_code(&self, span: Span, subject: Option<VariableId>, code: Code) -> Code {
        if self.module.edition.source().is_none() {
            return code;
        }
        let (rep, form) = (
            code.rep.clone(),
            if code.form == Form::Slice {
                Form::Slice
            } else {
                Form::Shared
            },
        );
        if code.needs_clone() {
            return Code::place(
                syntax::deref(self.located(span, subject, code.borrowed())),
                rep,
                form,
            );
        }
        Code::new(self.located(span, subject, code.expr), rep).loose_if(code.loose)
    }
}

pub fn literal(literal: &Literal) -> Code {
    let small = if let Literal::Integer(value) = literal {
        i64::try_from(value).ok()
    } else {
        None
    };
    match (literal, small) {
        (_, Some(value)) if value != i64::MIN => {
            Code::new(syntax::integer(value), Rep::I64).loose_if(i32::try_from(value).is_ok())
        }
        (Literal::Integer(value), _) => Code::new(
            syntax::call("Int::literal", [syntax::string(&value.to_string())]),
            Rep::Int,
        ),
        (Literal::Fraction(above, below), _) => {
            let part = |it: &Int| {
                i64::try_from(it).map_or_else(
                    |_| syntax::call("Int::literal", [syntax::string(&it.to_string())]),
                    syntax::integer,
                )
            };
            Code::new(
                syntax::call("ratio", [part(above), part(below)]),
                Rep::Number,
            )
        }
        (Literal::Decimal(value), _) => Code::new(syntax::decimal(*value), Rep::F64),
        (Literal::Boolean(value), _) => Code::new(syntax::boolean(*value), Rep::Bool),
        (Literal::Text(text), _) => Code::new(syntax::string(text), Rep::Str),
    }
}
