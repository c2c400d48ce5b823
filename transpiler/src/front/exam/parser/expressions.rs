//! The grammar of expressions, from the loosest operator to the tightest.

use super::{Departure, Hint, Kind, Label, Message, Parse, Parser, Reported, Token, Wanted};
use crate::front::exam::syntax::{Expr, ExprKind, Name};
use crate::ir::{Builtin, Literal};
use crate::source::Span;

type Production<'a, P> = fn(&mut P) -> Parse<Expr<'a>>;

impl<'a> Parser<'a, '_> {
    pub(super) fn expression(&mut self) -> Parse<Expr<'a>> {
        let left = self.chain(&[Builtin::Or], Self::conjunction)?;
        self.exclusions(left)
    }

    pub(super) fn conjunction(&mut self) -> Parse<Expr<'a>> {
        self.chain(&[Builtin::And], Self::negation)
    }

    fn negation(&mut self) -> Parse<Expr<'a>> {
        self.prefixed(
            Builtin::Not,
            |parser| {
                parser.eat(Kind::Exclamation) || !parser.at_name() && parser.eat_keyword("NOT")
            },
            Self::comparison,
        )
    }

    fn comparison(&mut self) -> Parse<Expr<'a>> {
        let left = self.sum()?;
        let Some(comparator) = self.comparator() else {
            return Ok(left);
        };
        if self.previous().kind == Kind::CloseParenthesis
            && self.brackets == 0
            && self
                .placeholder_length()
                .is_some_and(|it| self.ahead(it).opens_line)
        {
            return Ok(left);
        }
        self.check_comparator()?;
        self.take_comparator(&comparator);
        let right = self.sum()?;
        if self.comparator().is_some() {
            return Err(self.chained_comparison(left.span, right.span));
        }
        let span = left.span.to(right.span);
        self.node(comparator.kind, vec![left, right], span)
    }

    pub(super) fn sum(&mut self) -> Parse<Expr<'a>> {
        self.chain(&[Builtin::Add, Builtin::Subtract], Self::product)
    }

    fn product(&mut self) -> Parse<Expr<'a>> {
        self.chain(
            &[Builtin::Multiply, Builtin::Divide, Builtin::Modulo],
            Self::signed,
        )
    }

    pub(super) fn signed(&mut self) -> Parse<Expr<'a>> {
        self.prefixed(
            Builtin::Negate,
            |parser| parser.eat(Kind::Minus),
            Self::indexed,
        )
    }

    pub(super) fn indexed(&mut self) -> Parse<Expr<'a>> {
        self.items_of_primary(Self::at_operand)
    }

    /// What an arrow may point at.
    pub(super) fn target(&mut self) -> Parse<Expr<'a>> {
        if self.at_assignment() && self.ahead(1).kind != Kind::OpenBracket {
            let name = self.name(Wanted::Variable, Hint::Value)?;
            return self.node(ExprKind::Variable(name), Vec::new(), name.span);
        }
        self.items_of_primary(Self::line_goes_on)
    }

    fn items_of_primary(&mut self, may_be_index: fn(&Self) -> bool) -> Parse<Expr<'a>> {
        let first = self.peek();
        let mut value = self.primary()?;
        loop {
            let index = if self.at(Kind::OpenBracket) && self.line_goes_on() {
                self.enclosed(Kind::CloseBracket, Self::expression)?
            } else if let ExprKind::Variable(list) = value.kind
                && self.at_bare_index(list)
                && may_be_index(self)
            {
                self.bare_index(list)?
            } else {
                self.check_product(value.span)?;
                return Ok(value);
            };
            self.check_index(&index);
            value = self.node(
                ExprKind::Operator(Builtin::Item),
                vec![value, index],
                self.since(first),
            )?;
        }
    }

    /// The block notation's `list i` looks like a missing comma, so the name must be used as a list elsewhere.
    fn at_bare_index(&self, list: Name) -> bool {
        let (next, vocabulary) = (self.peek(), self.context.vocabulary);
        next.span.start == list.span.end + 1
            && (next.kind == Kind::Number
                || self.at_name()
                    && vocabulary.is_variable(self.text(next))
                    && !vocabulary.is_list(self.text(next)))
            && vocabulary.is_list(list.text)
            && !matches!(
                self.ahead(1).kind,
                Kind::OpenParenthesis | Kind::OpenBracket
            )
            && self.operator().is_none()
            && !self.at_any_keyword(&["TIMES", "TO", "DO"])
    }

    fn bare_index(&mut self, list: Name<'a>) -> Parse<Expr<'a>> {
        let index = self.primary()?;
        if self.at_arithmetic() {
            return Err(self.unclear_operand(list, "[…]"));
        }
        let written = self.source.slice(index.span);
        self.depart(index.span, Departure::BareIndex(list.text, written));
        Ok(index)
    }

    fn primary(&mut self) -> Parse<Expr<'a>> {
        let first = self.peek();
        self.check_braced_list()?;
        if self.at(Kind::OpenParenthesis) {
            let mut inner = self.enclosed(Kind::CloseParenthesis, Self::expression)?;
            inner.span = self.since(first);
            self.context.last_group = inner.span;
            return Ok(inner);
        }
        let (kind, operands) = if let Some(name) = self.placeholder() {
            (ExprKind::Placeholder(name), Vec::new())
        } else if self.at(Kind::OpenBracket) {
            (
                ExprKind::List,
                self.separated(Kind::CloseBracket, Self::expression)?,
            )
        } else if self.at_name() {
            self.variable_or_call()?
        } else {
            (ExprKind::Literal(self.literal()?), Vec::new())
        };
        self.node(kind, operands, self.since(first))
    }

    fn literal(&mut self) -> Parse<Literal> {
        let text = self.text(self.peek());
        if self.eat(Kind::Number) {
            self.number(text)
        } else if self.eat(Kind::Text) {
            let mut inside = text.chars();
            inside.next();
            inside.next_back();
            Ok(Literal::Text(inside.as_str().to_owned()))
        } else if self.eat_keyword("true") {
            Ok(Literal::Boolean(true))
        } else if self.eat_keyword("false") {
            Ok(Literal::Boolean(false))
        } else if self.at(Kind::Invalid) {
            Err(Reported)
        } else {
            Err(self.expected(Wanted::Value, self.value_hint()))
        }
    }

    fn value_hint(&self) -> Hint<'a> {
        let previous = self.text(self.previous());
        let follows_logic = ["AND", "OR"]
            .iter()
            .any(|it| it.eq_ignore_ascii_case(previous));
        match self.peek().kind {
            Kind::Star if self.previous().kind == Kind::Star => Hint::NoPower,
            _ if previous == "%" => Hint::Percent,
            Kind::Word
                if self.operator().is_some() && self.ahead(1).kind == Kind::OpenParenthesis =>
            {
                Hint::Between(self.text(self.peek()))
            }
            _ if follows_logic && self.comparator().is_some() => Hint::WholeComparisons,
            kind if kind == Kind::Exclamation || self.at_keyword("NOT") => Hint::EncloseNot,
            _ => Hint::Value,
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
        number.ok_or_else(|| self.report(Message::HugeDecimal.at(self.previous().span)))
    }

    /// Operands joined by operators of one strength, grouped from the left.
    fn chain(&mut self, operators: &[Builtin], operand: Production<'a, Self>) -> Parse<Expr<'a>> {
        let mut left = operand(self)?;
        while let Some(operator) = self.operator().filter(|it| operators.contains(it)) {
            let token = self.advance();
            if token.kind == Kind::Word {
                self.respell(token.span, &self.text(token).to_uppercase());
            }
            let right = operand(self)?;
            self.check_logic(operator, &left, &right);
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
            return Err(self.expected(Wanted::Value, self.value_hint()));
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

    pub(super) fn operator(&self) -> Option<Builtin> {
        Some(match self.peek().kind {
            Kind::Plus => Builtin::Add,
            Kind::Minus => Builtin::Subtract,
            Kind::Star => Builtin::Multiply,
            Kind::Slash => Builtin::Divide,
            Kind::Percent => Builtin::Modulo,
            Kind::Ampersands => Builtin::And,
            Kind::Bars => Builtin::Or,
            Kind::Equal | Kind::DoubleEqual => Builtin::Equal,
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

    pub(super) fn at_arithmetic(&self) -> bool {
        self.operator().is_some_and(is_arithmetic)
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
        let result = self.nested(opening.span, inside);
        if result.is_ok() && !self.eat(closing) {
            return Err(self.unclosed(opening, closing));
        }
        result
    }

    fn unclosed(&mut self, opening: Token, closing: Kind) -> Reported {
        let wanted = Wanted::Token(if closing == Kind::CloseBracket {
            "]"
        } else {
            ")"
        });
        let words = self.unquoted_words(opening);
        let hint = match self.peek().kind {
            Kind::Arrow => Hint::ArrowStores,
            _ if let Some(words) = &words => Hint::Quote(words),
            _ if let Some((word, meant)) = self.spoken_operator(self.position) => {
                Hint::Operator(word, meant)
            }
            Kind::Comma if closing == Kind::CloseBracket => Hint::OneIndex,
            Kind::Comma => Hint::SquareList,
            Kind::Word | Kind::Text
                if closing != Kind::CloseBracket && self.at_text_beside_variable() =>
            {
                Hint::JoinText(self.text(self.previous()), self.text(self.peek()))
            }
            Kind::Word | Kind::Number | Kind::Text if self.line_goes_on() => Hint::JoinBefore,
            _ => Hint::Unclosed,
        };
        let label = Label::StillOpen(self.text(opening));
        let error = self.missing(wanted).label(opening.span, label).hint(hint);
        self.report(error)
    }
}

pub fn is_arithmetic(operator: Builtin) -> bool {
    use Builtin::{Add, Divide, Modulo, Multiply, Negate, Subtract};
    matches!(
        operator,
        Add | Subtract | Multiply | Divide | Modulo | Negate
    )
}
