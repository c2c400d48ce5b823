//! Explains what a beginner most likely meant, where the grammar only knows that it is wrong.

use super::{Hint, Kind, Message, Parse, Parser, Reported, Token, Wanted};
use crate::front::exam::sheet::BUILT_IN;
use crate::front::exam::syntax::{Expr, ExprKind};
use crate::front::spelling::nearest;
use crate::ir::{Builtin, Literal};
use crate::source::Span;

/// How many characters of the program a message repeats.
const LONGEST_EXCERPT: usize = 60;

const LINE_OPENERS: [&str; 11] = [
    "IF",
    "ELSE",
    "REPEAT",
    "WHILE",
    "FOR",
    "PROCEDURE",
    "RETURN",
    "BREAK",
    "CONTINUE",
    "END",
    "ENDIF",
];

/// Words that are meant as a keyword, but are too short or too unlike it to be found by spelling.
const STAND_INS: [(&str, &str); 6] = [
    ("FI", "IF"),
    ("IFF", "IF"),
    ("OF", "IF"),
    ("WHEN", "IF"),
    ("OTHERWISE", "ELSE"),
    ("LOOP", "REPEAT"),
];

impl<'a> Parser<'a, '_> {
    /// The start of a span's text, on one line.
    pub(super) fn excerpt(&self, span: Span) -> String {
        let text = self.source.slice(span);
        let shown: String = text
            .chars()
            .take(LONGEST_EXCERPT)
            .take_while(|&it| it != '\n')
            .collect();
        if shown.len() < text.len() {
            shown + "…"
        } else {
            shown
        }
    }

    pub(super) fn nearest_keyword(&self, word: Token) -> Option<&'static str> {
        let text = self.text(word);
        let stand_in = STAND_INS.iter().find(|it| it.0.eq_ignore_ascii_case(text));
        let found = stand_in
            .map(|it| it.1)
            .or_else(|| nearest(text, LINE_OPENERS));
        found.filter(|_| !self.context.vocabulary.defines(text))
    }

    pub(super) fn misspelt(&mut self, span: Span, keyword: &str) -> Reported {
        let error = Message::NotKeyword(self.source.slice(span)).at(span);
        self.report(error.suggest(Some(keyword)))
    }

    /// Explains a statement that starts with a name and neither assigns nor calls.
    pub(super) fn unfinished(&mut self, first: Token) -> Reported {
        let (word, span) = (self.text(first), self.since(first));
        if span == first.span
            && let Some(error) = self.habit(first)
            && (error.code() != "split-name" || self.nearest_keyword(first).is_none())
        {
            return self.report(error);
        }
        if let Some(keyword) = self.nearest_keyword(first) {
            self.context.muddled = true;
            return self.misspelt(first.span, keyword);
        }
        if self.line_goes_on()
            && self.at_arithmetic()
            && self.ahead(1).kind != self.peek().kind
            && let Some(error) = self.calculation(first)
        {
            return self.report(error);
        }
        let written = self.excerpt(span);
        let (next, second) = (self.peek(), self.ahead(1));
        let symbol = self.text(next);
        let joined = format!("{word}_{symbol}");
        let split = BUILT_IN
            .iter()
            .map(|it| it.0)
            .find(|it| it.eq_ignore_ascii_case(&joined));
        let built_in = split.or_else(|| nearest(word, BUILT_IN.iter().map(|it| it.0)));
        let error = Message::Unfinished(&written).at(span);
        let is_update = self.line_goes_on() && self.at_arithmetic();
        self.report(match (next.kind, second.kind) {
            (Kind::OpenBrace, _) => Message::StrayBlock(&written).at(span),
            (Kind::Colon, _) if second.opens_line => Message::StrayBlock(&written).at(span),
            (_, Kind::Equal) if is_update => error.hint(Hint::Update(&written, symbol, "…")),
            (one, other) if is_update && one == other => {
                error.hint(Hint::Update(&written, symbol, "1"))
            }
            (Kind::DoubleEqual | Kind::Less | Kind::LessOrEqual, _) if self.line_goes_on() => {
                error.hint(Hint::Compares(symbol, &written))
            }
            _ if span != first.span || self.context.vocabulary.defines(word) => error,
            _ => error.suggest(built_in),
        })
    }

    /// Explains a token that cannot start a statement.
    pub(super) fn misplaced(&mut self) -> Reported {
        let span = self.peek().span;
        let text = self.excerpt(span);
        let stray = if let Some(marker) = self.marker() {
            Some(Message::StrayMarker(self.source.slice(marker.span)).at(marker.span))
        } else if self.at_else() {
            Some(Message::StrayElse(&text).at(span))
        } else if self.at_keyword("UNTIL") {
            Some(Message::StrayUntil(&text).at(span))
        } else {
            None
        };
        if let Some(error) = stray {
            let is_caused =
                std::mem::replace(&mut self.context.muddled, true) || self.braces_reported;
            return if is_caused {
                Reported
            } else {
                self.report(error)
            };
        }
        let error = match (self.peek().kind, self.ahead(1).kind) {
            _ if self.at_procedure() => Message::NestedProcedure,
            (Kind::CloseParenthesis | Kind::CloseBracket, _) => Message::Unopened(&text),
            (Kind::Word, Kind::Arrow) => Message::Reserved(&text),
            (_, Kind::Arrow) => Message::NotAssignable(&text),
            _ => Message::BadStart(&text),
        };
        self.report(error.at(span))
    }

    /// Refuses what follows a statement on its line and cannot be another.
    pub(super) fn check_statement_end(&mut self, first: Token) -> Parse<()> {
        let is_lone_name = self.at_name()
            && self.ahead(1).line != self.peek().line
            && self.context.vocabulary.is_variable(self.text(self.peek()))
            && self.marker().is_none();
        if self.at_line_start()
            || !is_lone_name && !matches!(self.peek().kind, Kind::Number | Kind::Text | Kind::Arrow)
        {
            return Ok(());
        }
        let written = self.excerpt(self.since(first));
        let hint = match self.peek().kind {
            Kind::Arrow => Hint::OneAtATime,
            _ => Hint::JoinAfter(&written),
        };
        Err(self.expected(Wanted::StatementEnd, hint))
    }

    /// Refuses what follows a heading on its line and cannot start its block.
    pub(super) fn check_heading_end(&mut self) -> Parse<()> {
        let next = self.peek();
        let starts_block = match next.kind {
            Kind::OpenBrace | Kind::CloseBrace | Kind::Colon | Kind::Semicolon | Kind::Less => true,
            Kind::Word => !self.at_name() || self.at_statement_word(),
            _ => false,
        };
        if starts_block || self.at_line_start() {
            return Ok(());
        }
        let error = self.missing(Wanted::Block);
        let meant = nearest(self.text(next), ["THEN", "AND", "MOD"]);
        Err(self.report(match next.kind {
            Kind::Arrow => error.hint(Hint::ArrowStores),
            _ if let Some((word, meant)) = self.spoken_operator(self.position) => {
                error.hint(Hint::Operator(word, meant))
            }
            Kind::CloseParenthesis | Kind::CloseBracket => error.hint(Hint::Unopened),
            _ => error.hint(Hint::Condition).suggest(meant),
        }))
    }

    fn at_statement_word(&self) -> bool {
        let word = self.text(self.peek());
        self.at_assignment()
            || self.ahead(1).kind == Kind::OpenParenthesis
            || self.at_any_keyword(&["DO", "BEGIN", "SET", "CALL"])
            || self.context.vocabulary.defines(word)
            || crate::front::exam::sheet::built_in(word).is_some()
    }

    pub(super) fn extra_brace(&mut self) {
        if self.context.muddled {
            self.advance();
        } else {
            self.stray_brace(self.context.early_brace);
        }
    }

    /// Catches two symbols that were meant as one.
    pub(super) fn check_comparator(&mut self) -> Parse<()> {
        let span = self.peek().span.to(self.ahead(1).span);
        let meant = match self.source.slice(span) {
            "===" => "=",
            "!==" | "=!" => "≠",
            "=<" => "≤",
            "=>" => "≥",
            "<-" if self.ahead(2).span.start > span.end => {
                self.report(Message::LessThanMinus.at(span));
                return Ok(());
            }
            _ => return Ok(()),
        };
        Err(self.report(Message::NotOperator(self.source.slice(span), meant).at(span)))
    }

    pub(super) fn chained_comparison(&mut self, left: Span, middle: Span) -> Reported {
        let mut parts = vec![self.source.slice(left.to(middle))];
        let mut shared = middle;
        while let Some(comparator) = self.comparator() {
            self.take_comparator(&comparator);
            let Ok(next) = self.sum() else {
                return Reported;
            };
            parts.push(self.source.slice(shared.to(next.span)));
            shared = next.span;
        }
        self.report(Message::Chained(&parts).at(left.to(shared)))
    }

    /// Only warns, because the program may never get there.
    pub(super) fn check_index(&mut self, index: &Expr<'a>) {
        if let ExprKind::Literal(Literal::Integer(number)) = &index.kind
            && *number < cspc_prelude::Int::from(1)
        {
            self.report(Message::LowIndex(number).at(index.span));
        }
    }

    /// Warns of `x = 1 OR 2`.
    pub(super) fn check_logic(&mut self, operator: Builtin, left: &Expr<'a>, right: &Expr<'a>) {
        let word = match operator {
            Builtin::And => "AND",
            Builtin::Or => "OR",
            _ => return,
        };
        let Some(culprit) = [left, right].into_iter().find(|it| is_never_boolean(it)) else {
            return;
        };
        let mut comparison = left;
        while matches!(
            comparison.kind,
            ExprKind::Operator(Builtin::And | Builtin::Or)
        ) {
            comparison =
                &comparison.operands[usize::from(!is_never_boolean(&comparison.operands[1]))];
        }
        let value = self.excerpt(culprit.span);
        let warning = Message::NeverBoolean(word, &value).at(culprit.span);
        self.report(match (&comparison.kind, &comparison.operands[..]) {
            (ExprKind::Operator(kind), [subject, object]) if kind.opposite().is_some() => {
                let start = self.excerpt(Span {
                    start: subject.span.start,
                    end: object.span.start,
                });
                let first = self.excerpt(object.span);
                warning.hint(Hint::TheseComparisons(&start, &first, word, &value))
            }
            _ => warning,
        });
    }
}

fn is_never_boolean(expr: &Expr) -> bool {
    match &expr.kind {
        ExprKind::Literal(literal) => !matches!(literal, Literal::Boolean(_)),
        ExprKind::List => true,
        ExprKind::Operator(operator) => super::expressions::is_arithmetic(*operator),
        _ => false,
    }
}
