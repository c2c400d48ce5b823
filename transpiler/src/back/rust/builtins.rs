//! Writes each built-in.

use super::code::{Code, Form};
use super::operators::detached;
use super::rep::Rep;
use super::syntax;
use super::writer::Writer;
use crate::ir::{Builtin, Expr, ExprKind, Kinds, Literal, Reading, VariableId};
use crate::source::Span;
use syn::parse_quote;

impl Writer<'_> {
    pub fn builtin(&mut self, builtin: Builtin, operands: &[Expr], whole: &Expr) -> Code {
        use Builtin::*;
        let boolean = |expr| Code::new(expr, Rep::Bool);
        match builtin {
            Add | Subtract | Multiply | Divide | FloorDivide | Modulo => {
                self.arithmetic(builtin, &operands[0], &operands[1], whole)
            }
            Negate => self.negation(&operands[0], whole),
            Equal | NotEqual if let Some(test) = self.presence(whole) => boolean(test),
            Equal | NotEqual | Less | LessOrEqual | Greater | GreaterOrEqual => {
                boolean(self.comparison(builtin, &operands[0], &operands[1], whole))
            }
            Not if operands[0].ty.is(Kinds::BOOLEAN) => {
                boolean(syntax::not(self.condition(&operands[0])))
            }
            Not => {
                let value = self.as_rep(&operands[0], &Rep::Value);
                boolean(syntax::not(syntax::method(
                    self.located_code(whole.span, None, value).expr,
                    "is_true",
                    [],
                )))
            }
            And | Or if let Some(test) = self.range_test(builtin, operands) => boolean(test),
            And | Or | FullAnd | FullOr => {
                let operator = match builtin {
                    And => parse_quote!(&&),
                    Or => parse_quote!(||),
                    FullAnd => parse_quote!(&),
                    _ => parse_quote!(|),
                };
                boolean(syntax::binary(
                    self.condition(&operands[0]),
                    operator,
                    self.condition(&operands[1]),
                ))
            }
            Join => Code::new(self.joined(operands), Rep::Text),
            Length
                if let Some(variable) = operands[0].as_variable()
                    && let Rep::Record(fields) = self.stored(variable).rep
                    && !self.variable(variable).maybe_unset
                    && self.bindings.reads[&variable] > 1 =>
            {
                Code::new(syntax::integer(fields.len() as i64), Rep::I64).loose_if(true)
            }
            Length if let Some(tree) = self.as_tree(&operands[0]) => {
                Code::new(syntax::method(tree.expr, "length", []), Rep::I64)
            }
            Length => match self.sequence(&operands[0], whole.span) {
                list if list.form == Form::Slice => Code::new(
                    syntax::cast(syntax::method(list.expr, "len", []), parse_quote!(i64)),
                    Rep::I64,
                ),
                sequence => Code::new(syntax::method(sequence.expr, "length", []), Rep::I64),
            },
            Library(operation) => self.operation(operation, operands, whole),
            CheckSame => self.check(operands),
            Item => self.item(&operands[0], &operands[1], whole.span),
            Copy => {
                let code = self.natural(&operands[0]);
                let (rep, loose) = (code.rep.clone(), code.loose);
                Code::new(code.owned(), rep).loose_if(loose)
            }
            Display => Code::new(
                syntax::call("display", [self.shown(&operands[0])]),
                Rep::Value,
            ),
            DisplayLine => Code::new(
                syntax::call("display_line", [self.shown(&operands[0])]),
                Rep::Value,
            ),
            CheckedAdd | CheckedSubtract | CheckedMultiply | CheckedDivide => {
                self.checked(builtin, &operands[0], &operands[1], whole)
            }
            Bit => Code::new(
                syntax::call("i64::from", [self.condition(&operands[0])]),
                Rep::I64,
            ),
            Robot(instruction) => self.instruction(instruction, operands, whole),
            Input(reading) => self.input(reading, operands.first(), whole),
            Lend => self.natural(&operands[0]),
            Keep => {
                let (name, value) = (
                    self.natural(&operands[0]).expr,
                    self.natural(&operands[1]).anchored(),
                );
                Code::new(
                    syntax::call("embedded::keep", [name, value.borrowed()]),
                    Rep::Value,
                )
            }
            Take => self.take(&operands[0]),
            Substring => {
                let [text, start, length] =
                    [0, 1, 2].map(|position| self.natural(&operands[position]).operand());
                let length = self.located(whole.span, None, length);
                Code::new(syntax::call("substring", [text, start, length]), Rep::Text)
            }
            Random => self.random(&operands[0], &operands[1], whole),
        }
    }

    /// Something that implements `Show`.
    pub fn shown(&mut self, expr: &Expr) -> syn::Expr {
        match expr.as_builtin(Builtin::Join) {
            Some(parts) => self.formatted(parts),
            None if let Some(parameter) = self.showable(expr) => parameter,
            None => self.natural(expr).operand(),
        }
    }

    /// The parts as they are displayed, in something that implements `Show`.
    pub fn formatted(&mut self, parts: &[Expr]) -> syn::Expr {
        if let Some(text) = constant(parts) {
            return syntax::string(&text);
        }
        match only_value(parts) {
            Some(part) => self.shown(part),
            None => self.template(parts, "format", parse_quote!(::std::format)),
        }
    }

    /// The same as a `Text`.
    fn joined(&mut self, parts: &[Expr]) -> syn::Expr {
        if let Some(text) = constant(parts) {
            return syntax::call("Text::from", [syntax::string(&text)]);
        }
        match only_value(parts).filter(|it| it.ty.is(Kinds::TEXT)) {
            Some(part) => self.as_rep(part, &Rep::Text).owned(),
            None => self.template(parts, "text", parse_quote!(::cspc_prelude::text)),
        }
    }

    /// A call of a macro that takes what `format!` takes.
    fn template(&mut self, parts: &[Expr], name: &str, full_name: syn::Path) -> syn::Expr {
        let (mut template, mut arguments) = (String::new(), Vec::new());
        for part in parts {
            if let Some(text) = as_text(part) {
                template += &text.replace('{', "{{").replace('}', "}}");
                continue;
            }
            let code = self.natural(part);
            let argument = match code.rep {
                _ if let Some(parameter) = self.showable(part) => syntax::call("show", [parameter]),
                Rep::F64 | Rep::Record(_) => syntax::call("show", [code.operand()]),
                _ if part.as_builtin(Builtin::Copy).is_some() => detached(code, part),
                _ => syntax::undereferenced(code.expr),
            };
            match &argument {
                syn::Expr::Path(path) if let Some(name) = path.path.get_ident() => {
                    template += &format!("{{{name}}}")
                }
                _ => {
                    template += "{}";
                    arguments.push(argument);
                }
            }
        }
        // The crate around an embedded program may have a macro of that name.
        let name = if self.module.is_embedded {
            full_name
        } else {
            syntax::ident(name).into()
        };
        syntax::format(name, &template, &arguments)
    }

    /// A list, a text, or a `Value` that is checked to be one at `span`.
    pub fn sequence(&mut self, expr: &Expr, span: Span) -> Code {
        let code = self.natural(expr);
        if matches!(code.rep, Rep::List(_)) || code.rep.is_text() {
            return code.anchored();
        }
        if code.rep == Rep::Char {
            return self.convert(code, expr, &Rep::Text);
        }
        let value = self.convert(code, expr, &Rep::Value);
        self.located_code(span, None, value)
    }

    fn item(&mut self, sequence: &Expr, index: &Expr, span: Span) -> Code {
        let code = self.sequence(sequence, span);
        let index = self.index(index, span, sequence.as_variable());
        match code.rep {
            Rep::List(item) => Code::place(syntax::index(code.expr, index), *item, Form::Kept),
            Rep::Value => Code::new(syntax::method(code.expr, "item", [index]), Rep::Value),
            _ => Code::new(syntax::method(code.expr, "letter", [index]), Rep::Char),
        }
    }

    /// An `i64` for the operation at `span` to use as an index into `subject`.
    pub fn index(&mut self, expr: &Expr, span: Span, subject: Option<VariableId>) -> syn::Expr {
        let code = self.value(expr);
        let code = self.located_code(span, subject, code);
        self.whole(code, "as_index")
    }

    /// An `i64`, through `checker` unless it is one already.
    pub fn whole(&self, code: Code, checker: &str) -> syn::Expr {
        match code.rep {
            Rep::I64 => code.expr,
            Rep::F64 if self.module.widths.guarded => syntax::call("narrow::integer", [code.expr]),
            _ => syntax::call(checker, [code.operand()]),
        }
    }

    /// An `Int` or an `i64`, for a bound that must be whole and may be of any size.
    pub fn bound(&mut self, expr: &Expr, span: Span) -> Code {
        let code = self.value(expr);
        if code.rep.is_integer() {
            return code;
        }
        let rep = if code.rep == Rep::F64 && self.module.widths.guarded {
            Rep::I64
        } else {
            Rep::Int
        };
        let code = self.located_code(span, None, code);
        Code::new(self.whole(code, "as_whole"), rep)
    }

    fn input(&mut self, reading: Reading, prompt: Option<&Expr>, whole: &Expr) -> Code {
        let rep = self.rep(&whole.ty);
        let function = match rep {
            _ if reading == Reading::Count => "input_count",
            _ if reading == Reading::Text => "input_line",
            Rep::Int => "input_whole",
            Rep::I64 => "input_integer",
            Rep::F64 => "input_decimal",
            Rep::Number => "input_number",
            Rep::Text => "input_text",
            _ => "input",
        };
        let call = match prompt.map(|prompt| self.shown(prompt)) {
            Some(prompt) if rep == Rep::Value => {
                syntax::call("ask", [self.located(whole.span, None, prompt)])
            }
            Some(prompt) => syntax::call(
                "ask_for",
                [
                    prompt,
                    self.located(whole.span, None, syntax::path(function)),
                ],
            ),
            None => syntax::apply(self.located(whole.span, None, syntax::path(function)), []),
        };
        Code::new(call, rep)
    }

    fn random(&mut self, low: &Expr, high: &Expr, whole: &Expr) -> Code {
        // Both bounds run before either is checked, unless failing only means starting again.
        let [low, high] = [low, high].map(|it| {
            if self.module.widths.guarded {
                self.bound(it, whole.span)
            } else {
                self.value(it)
            }
        });
        let small = low.rep == Rep::I64 && high.rep == Rep::I64;
        let (function, rep) = if small {
            ("random", Rep::I64)
        } else {
            ("Int::random", Rep::Int)
        };
        Code::new(
            syntax::call(
                function,
                [
                    low.operand(),
                    self.located(whole.span, None, high.operand()),
                ],
            ),
            rep,
        )
    }
}

fn as_text(expr: &Expr) -> Option<&str> {
    match &expr.kind {
        ExprKind::Literal(Literal::Text(text)) => Some(text),
        _ => None,
    }
}

/// The parts joined, if all are literal texts.
fn constant(parts: &[Expr]) -> Option<String> {
    parts.iter().map(as_text).collect()
}

/// The one part that is not an empty text.
fn only_value(parts: &[Expr]) -> Option<&Expr> {
    let mut others = parts.iter().filter(|it| as_text(it) != Some(""));
    others.next().filter(|_| others.next().is_none())
}
