//! Each built-in as Python: the bare operation where the types show that it means the same.
//!
//! A bare operation may raise where the program fails. It must never succeed there.

use super::Writer;
use super::expressions::needs_whole_check;
use super::library::without_need;
use super::messages::Message;
use super::syntax::{Precedence, Python};
use crate::ir::{Builtin, Decimals, Expr, ExprKind, Kinds, Literal, Type};

/// One of Python's arithmetic operators.
struct Operator {
    symbol: &'static str,
    precedence: Precedence,
    /// The kinds other than numbers that Python may accept on the left and on the right.
    slips: [Kinds; 2],
    /// The helper that checks both operands after both have run.
    helper: &'static str,
}

impl Operator {
    fn of(builtin: Builtin) -> Option<Self> {
        use Precedence::{Product, Sum};
        let (none, sequence) = (Kinds::empty(), Kinds::TEXT | Kinds::LIST);
        let (symbol, precedence, left, right, helper) = match builtin {
            Builtin::Add => ("+", Sum, Kinds::LIST, none, "plus"),
            Builtin::Subtract => ("-", Sum, none, none, "minus"),
            Builtin::Multiply => ("*", Product, sequence, sequence, "multiplied"),
            Builtin::Divide => ("/", Product, none, none, "checked_quotient"),
            Builtin::FloorDivide => ("//", Product, none, none, "checked_quotient"),
            Builtin::Modulo => ("%", Product, Kinds::TEXT, none, "modulo"),
            _ => return None,
        };
        Some(Self {
            symbol,
            precedence,
            slips: [left | Kinds::BOOLEAN, right | Kinds::BOOLEAN],
            helper,
        })
    }
}

impl Writer<'_> {
    pub(super) fn builtin(&mut self, builtin: Builtin, operands: &[Expr], result: &Type) -> Python {
        match builtin {
            Builtin::Add
            | Builtin::Subtract
            | Builtin::Multiply
            | Builtin::Divide
            | Builtin::FloorDivide
            | Builtin::Modulo => self.arithmetic(builtin, operands, result),
            Builtin::Negate => self
                .checked(&operands[0], Kinds::BOOLEAN, "as_number")
                .negated(),
            Builtin::Equal => self.equality(true, operands),
            Builtin::NotEqual => self.equality(false, operands),
            Builtin::Less => self.order("<", operands),
            Builtin::LessOrEqual => self.order("<=", operands),
            Builtin::Greater => self.order(">", operands),
            Builtin::GreaterOrEqual => self.order(">=", operands),
            Builtin::Not => self.condition(&operands[0]).inverted(),
            Builtin::And => (self.condition(&operands[0])).and(self.condition(&operands[1])),
            Builtin::Or => self.logic(Precedence::Or, "or", operands),
            Builtin::Join => self.join(operands),
            Builtin::Length => {
                let sequence = self.unguarded(&operands[0], Kinds::TEXT | Kinds::LIST);
                self.call("len", vec![sequence])
            }
            Builtin::Item => {
                let index = self.index(&operands[1]);
                self.expression(&operands[0]).subscript(index)
            }
            Builtin::Copy => self.copy(&operands[0]),
            Builtin::Display => {
                let value = self.printable(&operands[0]);
                self.display(vec![value])
            }
            Builtin::Input(reading) => self.input(reading, operands.first(), result),
            Builtin::Substring if self.plain => self.plain_substring(operands),
            Builtin::Lend | Builtin::Take | Builtin::Keep => self.expression(&operands[0]),
            Builtin::Substring => self.apply("substring", operands),
            Builtin::DisplayLine if operands[0].is_empty_text() => self.call("print", Vec::new()),
            Builtin::DisplayLine => {
                let value = self.printable(&operands[0]);
                self.call("print", vec![value])
            }
            Builtin::CheckedAdd | Builtin::CheckedSubtract | Builtin::CheckedMultiply => {
                let plain = builtin.unchecked().expect("these three have unchecked kin");
                let value = self.arithmetic(plain, operands, result);
                self.call("in_64_bits", vec![value])
            }
            // Rounding down is rounding toward zero here, and Python too refuses to divide by 0.
            Builtin::CheckedDivide if operands.iter().all(|it| it.ty.range.low() >= 0) => {
                self.arithmetic(Builtin::FloorDivide, operands, result)
            }
            Builtin::CheckedDivide => self.apply("whole_quotient", operands),
            Builtin::FullAnd => self.logic(Precedence::FullAnd, "&", operands),
            Builtin::FullOr => self.logic(Precedence::FullOr, "|", operands),
            Builtin::Bit => self.apply("int", operands),
            Builtin::Robot(instruction) => self.instruction(instruction, operands),
            Builtin::Random => self.random(operands),
            Builtin::CheckSame => self.check_same(operands),
            Builtin::Library(operation) => self.operation(operation, operands, result),
        }
    }

    /// The operator and right side that apply `expr` to its own left operand in place.
    pub(super) fn in_place(&mut self, expr: &Expr) -> Option<(&'static str, Python)> {
        let ExprKind::Builtin(builtin, operands) = &expr.kind else {
            return None;
        };
        let (left, rest) = operands.split_first()?;
        if *builtin == Builtin::Join && left.ty.is(Kinds::TEXT) {
            return Some(("+", self.join(rest)));
        }
        let operator = Operator::of(*builtin)?;
        let bare = !left.ty.may_be(operator.slips[0])
            && !may_join(*builtin, operands)
            && !self.needs_exact_quotient(*builtin, operands, &expr.ty);
        bare.then(|| {
            let right = self.checked(&rest[0], operator.slips[1], "as_number");
            (operator.symbol, right)
        })
    }

    pub(super) fn apply(&mut self, name: &'static str, operands: &[Expr]) -> Python {
        let arguments = self.expressions(operands);
        self.call(name, arguments)
    }

    fn arithmetic(&mut self, builtin: Builtin, operands: &[Expr], result: &Type) -> Python {
        let operator = Operator::of(builtin).expect("only arithmetic is sent here");
        let (left, right) = (&operands[0], &operands[1]);
        if may_join(builtin, operands) {
            let terms = long_sum(operands);
            let mut all = operands.iter().chain(terms.iter().flatten().copied());
            let nests = !self.plain && all.any(|it| self.may_nest_deeply(&it.ty));
            let helper = if nests {
                "plus_nested"
            } else {
                operator.helper
            };
            if let Some(terms) = terms {
                let terms = Python::List(terms.into_iter().map(|it| self.expression(it)).collect());
                let helper = self.outside_name(helper);
                return self.call("reduce", vec![helper, terms]);
            }
            return self.apply(helper, operands);
        }
        if left.ty.may_be(operator.slips[0]) && self.may_display(right) {
            return self.apply(operator.helper, operands);
        }
        let left = without_need(left, operator.slips[0] | Kinds::TEXT);
        let right = without_need(right, operator.slips[1]);
        let left = self.checked(left, operator.slips[0], "as_number");
        let right = self.checked(right, operator.slips[1], "as_number");
        if self.needs_exact_quotient(builtin, operands, result) {
            return self.call("divided", vec![left, right]);
        }
        left.binary(operator.precedence, operator.symbol, right)
    }

    /// Whether it is a division whose result could be told from the float that `/` gives.
    fn needs_exact_quotient(&self, builtin: Builtin, operands: &[Expr], result: &Type) -> bool {
        let mut types = operands.iter().map(|operand| &operand.ty);
        if builtin != Builtin::Divide
            || !result.may_be(Kinds::INTEGER)
            || !types.clone().all(|ty| ty.may_be(Kinds::INTEGER))
        {
            return false;
        }
        result.wholeness_matters
            || !result.may_be(Kinds::DECIMAL)
            || !result.range.fits_f64()
            || !types.all(|ty| ty.range.fits_f64())
    }

    fn equality(&mut self, equal: bool, operands: &[Expr]) -> Python {
        let (left, right) = (&operands[0], &operands[1]);
        let holding = |test: Python, holds| if holds { test } else { test.inverted() };
        for (value, other) in [(left, right), (right, left)] {
            if let Some(list) = compared_with_empty(value, other) {
                let bare = without_need(list, Kinds::TEXT & self.program.kinds);
                if bare.ty.is(Kinds::LIST) || bare.id == list.id {
                    return holding(self.expression(list).emptiness(), equal);
                }
                // `len` refuses the other kinds, and much sooner than a helper.
                let (list, symbol) = (self.expression(bare), if equal { "==" } else { "!=" });
                let length = self.call("len", vec![list]);
                return length.binary(Precedence::Comparison, symbol, Python::number(0));
            }
            let ExprKind::Literal(Literal::Boolean(wanted)) = other.kind else {
                continue;
            };
            if value.ty.is(Kinds::BOOLEAN) {
                return holding(self.expression(value), equal == wanted);
            }
            if value.ty.may_be(Kinds::BOOLEAN) {
                let symbol = if equal { "is" } else { "is not" };
                let other = self.expression(other);
                return self
                    .expression(value)
                    .binary(Precedence::Comparison, symbol, other);
            }
        }
        if !self.equals_alike(&left.ty, &right.ty) {
            let helper = if self.program.semantics.inexact_decimals {
                "are_same"
            } else {
                "are_equal"
            };
            return holding(self.apply(helper, operands), equal);
        }
        self.comparison(if equal { "==" } else { "!=" }, operands)
    }

    /// Whether `==` is right. Python holds `True == 1` and that a list with a NaN equals itself,
    /// and compares functions by identity.
    pub(super) fn equals_alike(&self, left: &Type, right: &Type) -> bool {
        let confused = |a: &Type, b: &Type| a.may_be(Kinds::BOOLEAN) && b.may_be(Kinds::NUMBER);
        if confused(left, right)
            || confused(right, left)
            || (self.program.kinds).intersects(left.kinds & right.kinds & Kinds::FUNCTION)
        {
            return false;
        }
        if !left.may_be(Kinds::LIST) || !right.may_be(Kinds::LIST) {
            return true;
        }
        let (left, right) = (left.item(), right.item());
        left.decimals.min(right.decimals) != Decimals::MaybeNan && self.equals_alike(&left, &right)
    }

    fn order(&mut self, symbol: &'static str, operands: &[Expr]) -> Python {
        let (left, right) = (&operands[0].ty, &operands[1].ty);
        let both = |kinds| left.may_be(kinds) && right.may_be(kinds);
        let either = |kinds| left.may_be(kinds) || right.may_be(kinds);
        if both(Kinds::LIST) || either(Kinds::BOOLEAN) && both(Kinds::NUMBER | Kinds::BOOLEAN) {
            if self.plain {
                self.differs(Message::Orders);
                return self.comparison(symbol, operands);
            }
            let ordering = self.apply("ordering", operands);
            return ordering.binary(Precedence::Comparison, symbol, Python::number(0));
        }
        if left.is(Kinds::NUMBER) {
            let left = self.expression(&operands[0]);
            let right = self.unguarded(&operands[1], Kinds::BOOLEAN);
            return left.binary(Precedence::Comparison, symbol, right);
        }
        self.comparison(symbol, operands)
    }

    fn comparison(&mut self, symbol: &'static str, operands: &[Expr]) -> Python {
        let left = self.expression(&operands[0]);
        left.binary(
            Precedence::Comparison,
            symbol,
            self.expression(&operands[1]),
        )
    }

    /// A condition that is only tested, so that a list may stand for its not being empty.
    pub(super) fn test(&mut self, expr: &Expr) -> Python {
        let ExprKind::Builtin(builtin, operands) = &expr.kind else {
            return self.condition(expr);
        };
        match (builtin, &operands[..]) {
            (Builtin::And, [left, right]) => self.test(left).and(self.test(right)),
            (Builtin::NotEqual | Builtin::Greater, [value, other])
                if (*builtin == Builtin::NotEqual || other.as_integer().is_some())
                    && let Some(list) = compared_with_empty(value, other) =>
            {
                self.expression(list)
            }
            _ => self.condition(expr),
        }
    }

    fn logic(&mut self, precedence: Precedence, word: &'static str, operands: &[Expr]) -> Python {
        let left = self.condition(&operands[0]);
        left.binary(precedence, word, self.condition(&operands[1]))
    }

    fn copy(&mut self, operand: &Expr) -> Python {
        let value = self.expression(operand);
        let (ty, item) = (&operand.ty, operand.ty.item());
        if !ty.may_be(Kinds::LIST) {
            value
        } else if ty.is(Kinds::LIST) && !item.may_be(Kinds::LIST) {
            value.method("copy", Vec::new())
        } else if ty.is(Kinds::LIST) && item.is(Kinds::LIST) && !item.item().may_be(Kinds::LIST) {
            let row = Python::atom("row").method("copy", Vec::new());
            Python::List(vec![row.for_each("row", value, None)])
        } else {
            self.call("deep_copy", vec![value])
        }
    }

    fn random(&mut self, bounds: &[Expr]) -> Python {
        if needs_whole_check(&bounds[0]) && self.may_display(&bounds[1]) {
            return self.apply("random_whole", bounds);
        }
        let bounds = bounds.iter().map(|bound| self.whole(bound, 0)).collect();
        self.outside_name("random").method("randint", bounds)
    }
}

fn may_join(builtin: Builtin, operands: &[Expr]) -> bool {
    builtin == Builtin::Add && operands.iter().any(|it| it.ty.may_be(Kinds::TEXT))
}

/// The terms of a sum that is too long to write as calls inside one another, if none has an effect.
fn long_sum(mut operands: &[Expr]) -> Option<Vec<&Expr>> {
    const MOST_NESTED: usize = 8;
    let mut terms = vec![&operands[1]];
    while let Some(inner) = operands[0].as_builtin(Builtin::Add) {
        operands = inner;
        terms.push(&operands[1]);
    }
    terms.push(&operands[0]);
    terms.reverse();
    (terms.len() > MOST_NESTED && !terms.iter().any(|it| it.any(&Expr::may_have_effect)))
        .then_some(terms)
}

/// The list, if the two are it and `[]`, or its length and 0.
fn compared_with_empty<'a>(value: &'a Expr, other: &Expr) -> Option<&'a Expr> {
    let list = match (&other.kind, value.as_builtin(Builtin::Length)) {
        (ExprKind::List(items), _) if items.is_empty() => value,
        (_, Some([list])) if other.as_integer() == Some(0) => list,
        _ => return None,
    };
    list.ty.is(Kinds::LIST).then_some(list)
}
