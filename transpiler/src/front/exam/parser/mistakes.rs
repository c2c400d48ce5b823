//! Explains what a beginner most likely meant, where the grammar only knows that it is wrong.

use super::{Kind, Parse, Parser, Reported, Token};
use crate::front::exam::sheet::BUILT_IN;
use crate::front::exam::syntax::{Expr, ExprKind};
use crate::front::spelling::nearest;
use crate::ir::{Builtin, Literal};
use crate::source::{Diagnostic, Span};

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
        let swapped = ["FI", "IFF", "OF"]
            .iter()
            .any(|it| it.eq_ignore_ascii_case(text));
        let found = if swapped {
            Some("IF")
        } else {
            nearest(text, LINE_OPENERS)
        };
        found.filter(|_| !self.context.vocabulary.defines(text))
    }

    pub(super) fn misspelt(&mut self, span: Span, keyword: &str) -> Reported {
        let title = format!("`{}` is not a keyword", self.source.slice(span));
        self.report(Diagnostic::error(title, span).hint(format!("did you mean `{keyword}`?")))
    }

    /// Explains a statement that starts with a name and neither assigns nor calls.
    pub(super) fn unfinished(&mut self, first: Token) -> Reported {
        let (word, span) = (self.text(first), self.since(first));
        if let Some(keyword) = self.nearest_keyword(first) {
            self.context.muddled = true;
            return self.misspelt(first.span, keyword);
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
        let hint = if self.at(Kind::OpenBrace) || self.at(Kind::Colon) && second.opens_line {
            let error = Diagnostic::error(format!("a block cannot follow `{written}`"), span);
            return self.report(
                error.hint("start the line with `PROCEDURE`, `IF`, `REPEAT` or `FOR EACH`"),
            );
        } else if self.line_goes_on()
            && self.at_arithmetic()
            && (second.kind == Kind::Equal || second.kind == next.kind)
        {
            let amount = if second.kind == Kind::Equal {
                "…"
            } else {
                "1"
            };
            format!("write `{written} ← {written} {symbol} {amount}`")
        } else if self.line_goes_on()
            && matches!(
                next.kind,
                Kind::DoubleEqual | Kind::Less | Kind::LessOrEqual
            )
        {
            format!(
                "`{symbol}` compares; to give `{written}` a value, write `{written} ← …` or `{written} <- …`"
            )
        } else if let Some(meant) =
            built_in.filter(|_| span == first.span && !self.context.vocabulary.defines(word))
        {
            format!("did you mean `{meant}`?")
        } else {
            "store a value with `name ← value`, call a procedure with `name(…)`, or start a comment with `//`".to_owned()
        };
        self.report(
            Diagnostic::error(format!("`{written}` is not a whole statement"), span).hint(hint),
        )
    }

    /// Explains a token that cannot start a statement.
    pub(super) fn misplaced(&mut self) -> Reported {
        let span = self.peek().span;
        let text = self.excerpt(span);
        let stray = if let Some(marker) = self.marker() {
            let title = format!(
                "this `{}` has no block to end",
                self.source.slice(marker.span)
            );
            Some(Diagnostic::error(title, marker.span).hint(
                "line it up with the statement that it ends, and indent every line between them",
            ))
        } else if self.at_else() {
            let error = Diagnostic::error(format!("this `{text}` has no `IF`"), span);
            Some(
                error.hint(
                    "`ELSE` goes straight after the block of an `IF`, lined up with the `IF`",
                ),
            )
        } else if self.at_keyword("UNTIL") {
            let error = Diagnostic::error(format!("this `{text}` has no `REPEAT` before it"), span);
            Some(error.hint("write `REPEAT UNTIL (condition)` above the block"))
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
        let error = if self.at_procedure() {
            Diagnostic::error("a procedure cannot be defined inside a block", span)
                .hint("move it outside every block")
        } else if self.at(Kind::CloseParenthesis) || self.at(Kind::CloseBracket) {
            Diagnostic::error(format!("this `{text}` has nothing to close"), span)
                .hint("delete it, or add the bracket that opens it")
        } else if self.ahead(1).kind == Kind::Arrow && self.at(Kind::Word) {
            Diagnostic::error(
                format!("`{text}` is a keyword, so it cannot be a variable"),
                span,
            )
            .hint("choose another name")
        } else if self.ahead(1).kind == Kind::Arrow {
            Diagnostic::error(format!("`{text}` cannot be given a value"), span)
                .hint("the variable goes before the arrow, as in `total ← 5`")
        } else {
            Diagnostic::error(format!("a statement cannot start with `{text}`"), span)
                .hint("statements look like `total ← 0`, `DISPLAY(total)` or `IF (total > 9)`")
        };
        self.report(error)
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
        let hint = if self.at(Kind::Arrow) {
            "give a value to one variable at a time".to_owned()
        } else {
            format!(
                "a comma or an operator may be missing after `{}`",
                self.excerpt(self.since(first))
            )
        };
        Err(self.expected("the end of the statement", &hint))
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
        let hint = match (next.kind, nearest(self.text(next), ["THEN", "AND", "MOD"])) {
            (Kind::Arrow, _) => "`←` stores a value; to compare two values, write `=`".to_owned(),
            (Kind::CloseParenthesis | Kind::CloseBracket, _) => {
                "delete it, or add the bracket that opens it".to_owned()
            }
            (_, Some(keyword)) => format!("did you mean `{keyword}`?"),
            _ => {
                "compare with `=`, `≠`, `<` or `>`; if this is a sentence, start its line with `//`"
                    .to_owned()
            }
        };
        Err(self.expected("a block", &hint))
    }

    fn at_statement_word(&self) -> bool {
        let word = self.text(self.peek());
        self.at_assignment()
            || self.ahead(1).kind == Kind::OpenParenthesis
            || self.at_any_keyword(&["DO", "BEGIN", "SET", "CALL"])
            || self.context.vocabulary.defines(word)
            || crate::front::exam::sheet::built_in(word).is_some()
    }

    pub(super) fn else_with_condition(&mut self) -> Reported {
        let error = Diagnostic::error("`ELSE` takes no condition", self.peek().span);
        self.report(error.hint("write `ELSE IF (condition)`, or `ELSE` alone"))
    }

    pub(super) fn extra_brace(&mut self) {
        if self.context.muddled {
            self.advance();
        } else if let Some(culprit) = self.context.early_brace {
            self.advance();
            let error = Diagnostic::error("this `}` has no `{` to close", culprit);
            self.report_brace(error.hint("delete it, or add the missing `{` above"));
        } else {
            self.stray_brace();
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
                let warning = Diagnostic::warning("here `<-` means \"is less than minus\"", span);
                self.report(warning.hint(
                    "write `< -` if you meant that; an assignment is a statement of its own",
                ));
                return Ok(());
            }
            _ => return Ok(()),
        };
        let title = format!("`{}` is not an operator", self.source.slice(span));
        Err(self.report(Diagnostic::error(title, span).hint(format!("write `{meant}`"))))
    }

    pub(super) fn chained_comparison(&mut self, left: Span, middle: Span) -> Reported {
        let mut parts = vec![self.source.slice(left.to(middle))];
        let mut shared = middle;
        while self.comparator().is_some() {
            self.advance();
            let Ok(next) = self.sum() else {
                return Reported;
            };
            parts.push(self.source.slice(shared.to(next.span)));
            shared = next.span;
        }
        let error = Diagnostic::error("a comparison takes two values at a time", left.to(shared));
        self.report(error.hint(format!("write `{}`", parts.join(" AND "))))
    }

    /// Only warns, because the program may never get there.
    pub(super) fn check_index(&mut self, index: &Expr<'a>) {
        if let ExprKind::Literal(Literal::Integer(number)) = &index.kind
            && *number < cspc_prelude::Int::from(1)
        {
            let warning = Diagnostic::warning(
                format!("there is never an item {number}, because counting starts at 1"),
                index.span,
            );
            self.report(
                warning.hint("the first item is `list[1]`, and the last is `list[LENGTH(list)]`"),
            );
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
        let hint = match (&comparison.kind, &comparison.operands[..]) {
            (ExprKind::Operator(kind), [subject, object]) if kind.opposite().is_some() => {
                let start = self.excerpt(Span {
                    start: subject.span.start,
                    end: object.span.start,
                });
                let first = self.excerpt(object.span);
                format!("write each comparison in full: `{start}{first} {word} {start}{value}`")
            }
            _ => format!("write a whole comparison on each side, as in `x = 1 {word} x = 2`"),
        };
        let title =
            format!("`{word}` needs `true` or `false` on each side, and `{value}` is neither");
        self.report(Diagnostic::warning(title, culprit.span).hint(hint));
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
