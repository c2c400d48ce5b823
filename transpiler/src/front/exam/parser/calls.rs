//! Calls, with parentheses or as the sheets' block notation writes them, without.

use super::{Departure, Hint, Kind, Message, Parse, Parser, Reported, Token, Wanted};
use crate::front::exam::sheet::built_in;
use crate::front::exam::syntax::{DIRECTIONS, Expr, ExprKind, Name, StatementKind};
use crate::ir::Literal;
use crate::source::Span;

/// Words that may follow a value on its line.
const JOINING_WORDS: &[&str] = &[
    "TIMES", "TIME", "TO", "DO", "STEP", "BY", "BEGIN", "MOD", "AND", "OR",
];

impl<'a> Parser<'a, '_> {
    pub(super) fn at_own_procedure(&self) -> bool {
        self.context
            .vocabulary
            .arity(self.text(self.peek()))
            .is_some()
    }

    /// The name and the number of parameters of the procedure that a word means.
    fn procedure_named(&self, word: &'a str) -> Option<(&'a str, usize)> {
        let own = self.context.vocabulary.arity(word);
        own.map(|arity| (word, arity)).or_else(|| built_in(word))
    }

    pub(super) fn at_display(&self) -> bool {
        let word = self.text(self.peek());
        matches!(self.procedure_named(word), Some(("DISPLAY", _)))
            && (word == "DISPLAY" || self.ahead(1).kind == Kind::OpenParenthesis)
            && !self.context.vocabulary.is_variable(word)
    }

    /// A statement that calls a known procedure, or any after `CALL`.
    pub(super) fn command(&mut self, is_call: bool) -> Parse<Option<StatementKind<'a>>> {
        let first = self.peek();
        let word = self.context.vocabulary.plain(self.text(first));
        let known = self.procedure_named(word);
        let is_list_argument = self.ahead(1).kind == Kind::OpenBracket
            && !self.context.vocabulary.is_variable(word)
            && word.starts_with(char::is_uppercase);
        if known.is_none() && !is_call || self.at_assignment() && !is_list_argument {
            return Ok(None);
        }
        let (start, reported) = (self.position, self.diagnostics.len());
        if self.ahead(1).kind == Kind::OpenParenthesis {
            let call = self.indexed()?;
            // In `DISPLAY (a + b) / 2` the parentheses are only the start of the value.
            let goes_on = self.at(Kind::Comma)
                || self.line_goes_on()
                    && self.operator().is_some()
                    && self.placeholder_length().is_none();
            match call.kind {
                ExprKind::Call(name)
                    if !goes_on && self.arrow_length(0).is_none() && !self.at(Kind::OpenBrace) =>
                {
                    return Ok(Some(StatementKind::Call(name, call.operands)));
                }
                _ => {}
            }
            let is_spaced = self.tokens[start + 1].span.start > first.span.end;
            let is_value = self.arrow_length(0).is_none()
                && !self.at(Kind::OpenBrace)
                && (is_spaced || matches!(known, Some(("DISPLAY", _))));
            self.position = start;
            self.diagnostics.truncate(reported);
            if !is_value {
                return Ok(None);
            }
        }
        let name = self.name(Wanted::CalledName, Hint::Call)?;
        if matches!(known, Some(("INPUT", _))) && self.line_goes_on() && self.at_name() {
            let variable = self.text(self.peek());
            return Err(self.report(Message::InputNotStored(variable).at(name.span)));
        }
        let mut arguments = Vec::new();
        let ends = matches!(self.peek().kind, Kind::Semicolon | Kind::CloseBrace);
        if self.line_goes_on() && !ends && known.is_none_or(|it| it.1 > 0) {
            arguments.push(self.expression()?);
            while self.eat(Kind::Comma) {
                arguments.push(self.expression()?);
            }
        }
        let name = self.callee(name, &mut arguments);
        self.lacks_parentheses(name.span, name.text, !arguments.is_empty());
        Ok(Some(StatementKind::Call(name, arguments)))
    }

    pub(super) fn variable_or_call(&mut self) -> Parse<(ExprKind<'a>, Vec<Expr<'a>>)> {
        self.eat_prefix("CALL", Departure::Call);
        let is_stored = self.ahead(1).kind == Kind::Arrow;
        let name = self.name(Wanted::Value, Hint::Value)?;
        let mut arguments = if self.at(Kind::OpenParenthesis) {
            self.separated(Kind::CloseParenthesis, Self::expression)?
        } else if let Some(arity) = self.bare_arity(name).filter(|_| !is_stored) {
            let arguments = self.bare_arguments(name, arity)?;
            let sheet = self.procedure_named(name.text).map_or(name.text, |it| it.0);
            self.lacks_parentheses(name.span, sheet, arity > 0);
            arguments
        } else {
            return Ok((ExprKind::Variable(name), Vec::new()));
        };
        Ok((ExprKind::Call(self.callee(name, &mut arguments)), arguments))
    }

    /// How many values follow a name, if it is a call without parentheses.
    fn bare_arity(&self, name: Name<'a>) -> Option<usize> {
        let (procedure, arity) = self.procedure_named(name.text)?;
        // A question's prose may give a variable named `input`.
        if self.context.vocabulary.is_variable(name.text)
            || name.text == "input" && !self.at(Kind::Text)
        {
            return None;
        }
        let has_prompt = procedure == "INPUT" && self.line_goes_on() && self.at(Kind::Text);
        let has_list = name.text == procedure
            && self.line_goes_on()
            && (self.at(Kind::OpenBracket) || self.at(Kind::Minus));
        (arity == 0 || has_list || self.at_operand()).then_some(arity.max(usize::from(has_prompt)))
    }

    /// Whether a value starts here, on the same line, and not another statement.
    pub(super) fn at_operand(&self) -> bool {
        let is_joining = self.at_any_keyword(JOINING_WORDS)
            || self.marker().is_some()
            || self.comparator().is_some()
            || self.at_xor()
            || self.down_to().is_some();
        let is_name = self.at_name()
            && (!is_joining || self.context.vocabulary.is_variable(self.text(self.peek())));
        self.line_goes_on()
            && (matches!(self.peek().kind, Kind::Number | Kind::Text)
                || self.at_any_keyword(&["true", "false"])
                || is_name && self.arrow_length(1).is_none() && !self.at_display())
    }

    fn bare_arguments(&mut self, name: Name<'a>, arity: usize) -> Parse<Vec<Expr<'a>>> {
        let arguments = self.nested(name.span, |parser| parser.bare_values(arity));
        let is_length = matches!(self.procedure_named(name.text), Some(("LENGTH", _)));
        if arguments.is_ok() && arity > 0 && !is_length && self.at_arithmetic() {
            return Err(self.unclear_operand(name, "(…)"));
        }
        arguments
    }

    fn bare_values(&mut self, count: usize) -> Parse<Vec<Expr<'a>>> {
        let mut values = Vec::new();
        while values.len() < count && (values.is_empty() || self.eat(Kind::Comma)) {
            values.push(if values.len() + 1 < count {
                self.sum()?
            } else {
                self.signed()?
            });
        }
        Ok(values)
    }

    /// Refuses `RANDOM 1, n + 1` or `list i + 1`, where the block notation would draw a box.
    pub(super) fn unclear_operand(&mut self, name: Name, brackets: &str) -> Reported {
        let operator = self.peek();
        let error = Message::UnclearOperand(self.text(operator), name.text, brackets);
        self.report(error.at(operator.span))
    }

    /// Gives a built-in the sheet's name, unless the program has a procedure spelt just as written.
    fn callee(&mut self, mut name: Name<'a>, arguments: &mut [Expr<'a>]) -> Name<'a> {
        if self.context.vocabulary.arity(name.text).is_some() {
            return name;
        }
        let Some((sheet, _)) = built_in(name.text) else {
            return name;
        };
        name.text = sheet;
        let span = name.span;
        match (sheet, &mut *arguments) {
            ("CONCAT" | "SUBSTRING", _) => {
                self.depart(span, Departure::Extra(sheet));
                return name;
            }
            ("DISPLAY", [_, second, ..]) => self.depart(second.span, Departure::SeveralDisplayed),
            ("DISPLAY", []) => self.depart(span, Departure::NothingDisplayed),
            ("INPUT", [prompt]) => self.depart(prompt.span, Departure::Prompt),
            ("INSERT" | "REMOVE", [_, index, ..]) => self.check_index(index),
            ("LENGTH", [list])
                if let (ExprKind::List, [only]) = (&list.kind, &list.operands[..])
                    && let ExprKind::Variable(item) = only.kind =>
            {
                self.report(Message::LengthOfOne(item.text).at(list.span));
            }
            ("CAN_MOVE", [argument]) => self.direction(argument),
            _ => {}
        }
        self.respell(span, sheet);
        name
    }

    fn direction(&mut self, argument: &mut Expr<'a>) {
        if let ExprKind::Variable(name) = argument.kind
            && let Some(direction) = DIRECTIONS
                .iter()
                .find(|it| it.eq_ignore_ascii_case(name.text))
            && (name.text == *direction || !self.context.vocabulary.is_variable(name.text))
        {
            self.respell(name.span, direction);
            argument.kind = ExprKind::Literal(Literal::Text((*direction).to_owned()));
        }
    }

    /// An expression that the sheet puts in parentheses after `keyword`.
    pub(super) fn parenthesised(&mut self, keyword: &str) -> Parse<Expr<'a>> {
        let word: Token = self.previous();
        let value = self.expression()?;
        if value.span != self.context.last_group {
            self.lacks_parentheses(word.span, keyword, true);
        }
        Ok(value)
    }

    /// The same for a condition. A list is never one, so `[ ]` around all of it only group.
    pub(super) fn condition(&mut self, keyword: Option<&str>) -> Parse<Expr<'a>> {
        let (word, mut value) = (self.previous(), self.expression()?);
        if matches!(value.kind, ExprKind::List) && value.operands.len() == 1 {
            self.depart(value.span, Departure::SquareCondition);
            return Ok(value.operands.remove(0));
        }
        if let Some(keyword) = keyword.filter(|_| value.span != self.context.last_group) {
            self.lacks_parentheses(word.span, keyword, true);
        }
        Ok(value)
    }

    pub(super) fn lacks_parentheses(&mut self, span: Span, sheet: &str, has_values: bool) {
        let inside = if has_values { "…" } else { "" };
        self.depart(span, Departure::Unparenthesised(sheet, inside));
    }
}
