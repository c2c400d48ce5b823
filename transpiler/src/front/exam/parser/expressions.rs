//! The grammar of expressions, from the loosest operator to the tightest.

use super::{Kind, Parse, Parser, Reported, Token};
use crate::front::exam::syntax::{DIRECTIONS, Expr, ExprKind, Node};
use crate::ir::{Builtin, Literal};
use crate::source::{Diagnostic, Span};

const VALUE_HINT: &str = "a value can be a number, a \"text\", a variable, a list or a call";

type Production<'a, P> = fn(&mut P) -> Parse<Expr<'a>>;

impl<'a> Parser<'a, '_> {
    pub(super) fn expression(&mut self) -> Parse<Expr<'a>> {
        self.chain(&[Builtin::Or], Self::conjunction)
    }

    fn conjunction(&mut self) -> Parse<Expr<'a>> {
        self.chain(&[Builtin::And], Self::negation)
    }

    fn negation(&mut self) -> Parse<Expr<'a>> {
        self.prefixed(
            Builtin::Not,
            |parser| parser.eat_keyword("NOT"),
            Self::comparison,
        )
    }

    fn comparison(&mut self) -> Parse<Expr<'a>> {
        let left = self.sum()?;
        let Some(operator) = self.comparator() else {
            return Ok(left);
        };
        self.check_comparator()?;
        self.advance();
        let right = self.sum()?;
        if self.comparator().is_some() {
            return Err(self.chained_comparison(left.span, right.span));
        }
        self.binary(operator, left, right)
    }

    fn sum(&mut self) -> Parse<Expr<'a>> {
        self.chain(&[Builtin::Add, Builtin::Subtract], Self::product)
    }

    fn product(&mut self) -> Parse<Expr<'a>> {
        self.chain(
            &[Builtin::Multiply, Builtin::Divide, Builtin::Modulo],
            Self::signed,
        )
    }

    fn signed(&mut self) -> Parse<Expr<'a>> {
        self.prefixed(
            Builtin::Negate,
            |parser| parser.eat(Kind::Minus),
            Self::indexed,
        )
    }

    pub(super) fn indexed(&mut self) -> Parse<Expr<'a>> {
        let first = self.peek();
        let mut value = self.primary()?;
        while self.at(Kind::OpenBracket) && !self.at_line_start() {
            let index = self.enclosed(Kind::CloseBracket, Self::expression)?;
            value = self.node(
                ExprKind::Operator(Builtin::Item),
                vec![value, index],
                self.since(first),
            )?;
        }
        Ok(value)
    }

    fn primary(&mut self) -> Parse<Expr<'a>> {
        let first = self.peek();
        if self.at(Kind::OpenParenthesis) {
            let mut inner = self.enclosed(Kind::CloseParenthesis, Self::expression)?;
            inner.span = self.since(first);
            return Ok(inner);
        }
        let (kind, operands) = if self.at(Kind::OpenBracket) {
            (
                ExprKind::List,
                self.separated(Kind::CloseBracket, Self::expression)?,
            )
        } else if let Some(name) = self.placeholder() {
            (ExprKind::Placeholder(name), Vec::new())
        } else if self.at_name() {
            self.variable_or_call()?
        } else {
            (ExprKind::Literal(self.literal()?), Vec::new())
        };
        self.node(kind, operands, self.since(first))
    }

    fn variable_or_call(&mut self) -> Parse<(ExprKind<'a>, Vec<Expr<'a>>)> {
        let name = self.name("a value", VALUE_HINT)?;
        if !self.at(Kind::OpenParenthesis) {
            return Ok((ExprKind::Variable(name), Vec::new()));
        }
        let mut arguments = self.separated(Kind::CloseParenthesis, Self::expression)?;
        if let ("CAN_MOVE", [argument]) = (name.text, &mut arguments[..])
            && let ExprKind::Variable(direction) = argument.kind
            && DIRECTIONS.contains(&direction.text)
        {
            argument.kind = ExprKind::Literal(Literal::Text(direction.text.to_owned()));
        }
        Ok((ExprKind::Call(name), arguments))
    }

    fn literal(&mut self) -> Parse<Literal> {
        let text = self.text(self.peek());
        if self.eat(Kind::Number) {
            self.number(text)
        } else if self.eat(Kind::Text) {
            Ok(Literal::Text(text[1..text.len() - 1].to_owned()))
        } else if self.eat_keyword("true") {
            Ok(Literal::Boolean(true))
        } else if self.eat_keyword("false") {
            Ok(Literal::Boolean(false))
        } else if self.at(Kind::Invalid) {
            Err(Reported)
        } else if self.at_keyword("NOT") {
            Err(self.expected("a value", "put parentheses around it, as in `(NOT done)`"))
        } else {
            Err(self.expected("a value", VALUE_HINT))
        }
    }

    fn number(&mut self, digits: &str) -> Parse<Literal> {
        let number = if digits.contains('.') {
            digits
                .parse()
                .ok()
                .filter(|it: &f64| it.is_finite())
                .map(Literal::Decimal)
        } else {
            digits.parse().ok().map(Literal::Integer)
        };
        number.ok_or_else(|| {
            let error = Diagnostic::error(
                "this number is too large for a decimal",
                self.previous().span,
            );
            self.report(error.hint("without a decimal point, a number can be any size"))
        })
    }

    /// Operands joined by operators of one strength, grouped from the left.
    fn chain(&mut self, operators: &[Builtin], operand: Production<'a, Self>) -> Parse<Expr<'a>> {
        let mut left = operand(self)?;
        while let Some(operator) = self.operator().filter(|it| operators.contains(it)) {
            self.advance();
            let right = operand(self)?;
            left = self.binary(operator, left, right)?;
        }
        Ok(left)
    }

    /// Loops where it could recurse, so that a long run of prefixes cannot exhaust the stack.
    fn prefixed(
        &mut self,
        operator: Builtin,
        eat: fn(&mut Self) -> bool,
        operand: Production<'a, Self>,
    ) -> Parse<Expr<'a>> {
        let mut prefixes = Vec::new();
        while eat(self) {
            prefixes.push(self.previous().span);
        }
        if self.at_fresh_statement() {
            return Err(self.expected("a value", VALUE_HINT));
        }
        let value = operand(self)?;
        prefixes
            .into_iter()
            .try_rfold(value, |value, prefix| self.unary(operator, prefix, value))
    }

    fn unary(&mut self, operator: Builtin, prefix: Span, value: Expr<'a>) -> Parse<Expr<'a>> {
        let span = prefix.to(value.span);
        let folded = match (operator, &value.kind) {
            (Builtin::Negate, ExprKind::Literal(Literal::Integer(number))) => {
                Literal::Integer(-number.clone())
            }
            (Builtin::Negate, ExprKind::Literal(Literal::Decimal(number))) => {
                Literal::Decimal(-number)
            }
            _ => return self.node(ExprKind::Operator(operator), vec![value], span),
        };
        self.node(ExprKind::Literal(folded), Vec::new(), span)
    }

    fn binary(&mut self, operator: Builtin, left: Expr<'a>, right: Expr<'a>) -> Parse<Expr<'a>> {
        let span = left.span.to(right.span);
        self.node(ExprKind::Operator(operator), vec![left, right], span)
    }

    fn node(&mut self, kind: ExprKind<'a>, operands: Vec<Expr<'a>>, span: Span) -> Parse<Expr<'a>> {
        let depth = 1 + operands.iter().map(|it| it.depth).max().unwrap_or(0);
        self.check_depth(depth)?;
        Ok(Box::new(Node {
            kind,
            operands,
            span,
            depth,
        }))
    }

    fn operator(&self) -> Option<Builtin> {
        Some(match self.peek().kind {
            Kind::Plus => Builtin::Add,
            Kind::Minus => Builtin::Subtract,
            Kind::Star => Builtin::Multiply,
            Kind::Slash => Builtin::Divide,
            Kind::Equal => Builtin::Equal,
            Kind::NotEqual => Builtin::NotEqual,
            Kind::Less => Builtin::Less,
            Kind::LessOrEqual => Builtin::LessOrEqual,
            Kind::Greater => Builtin::Greater,
            Kind::GreaterOrEqual => Builtin::GreaterOrEqual,
            _ if self.at_keyword("MOD") => Builtin::Modulo,
            _ if self.at_keyword("AND") => Builtin::And,
            _ if self.at_keyword("OR") => Builtin::Or,
            _ => return None,
        })
    }

    fn comparator(&self) -> Option<Builtin> {
        let gap = self.at_line_start() && self.placeholder_length().is_some();
        self.operator().filter(|it| it.opposite().is_some() && !gap)
    }

    /// Catches two symbols that were meant as one.
    fn check_comparator(&mut self) -> Parse<()> {
        let (first, second) = (self.peek(), self.ahead(1));
        let span = first.span.to(second.span);
        let meant = match self.source.slice(span) {
            "==" => "=",
            "<>" => "≠",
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

    fn chained_comparison(&mut self, left: Span, middle: Span) -> Reported {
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

    /// Items with commas between, inside the bracket that is next and its `closing` partner.
    pub(super) fn separated<T>(
        &mut self,
        closing: Kind,
        item: fn(&mut Self) -> Parse<T>,
    ) -> Parse<Vec<T>> {
        self.enclosed(closing, |parser| {
            let mut items = Vec::new();
            while if items.is_empty() {
                !parser.at(closing)
            } else {
                parser.eat(Kind::Comma)
            } {
                items.push(item(parser)?);
            }
            Ok(items)
        })
    }

    fn enclosed<T>(
        &mut self,
        closing: Kind,
        inside: impl FnOnce(&mut Self) -> Parse<T>,
    ) -> Parse<T> {
        let opening = self.advance();
        self.check_nesting(opening.span)?;
        self.brackets += 1;
        let result = inside(self);
        self.brackets -= 1;
        if result.is_ok() && !self.eat(closing) {
            return Err(self.unclosed(opening, closing));
        }
        result
    }

    fn unclosed(&mut self, opening: Token, closing: Kind) -> Reported {
        let wanted = if closing == Kind::CloseBracket {
            "`]`"
        } else {
            "`)`"
        };
        let hint = match self.peek().kind {
            Kind::Arrow => "`←` stores a value; to compare two values, write `=`",
            Kind::Word | Kind::Number | Kind::Text if !self.at_line_start() => {
                "a comma or an operator may be missing before it; text needs double quotes"
            }
            _ => "every bracket needs a partner of the same shape",
        };
        let label = format!("this `{}` is still open", self.text(opening));
        self.report(self.missing(wanted).label(opening.span, label).hint(hint))
    }
}
