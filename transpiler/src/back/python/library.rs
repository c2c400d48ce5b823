//! Each row of the library as Python: the bare operation where it means the same, or a helper.

use super::Writer;
use super::syntax::{Precedence, Python};
use super::text;
use crate::ir::{Class, Decimals, Expr, ExprKind, Kinds, Operation, Type};

/// A 64-bit base to this power stays within the size that the library allows.
const LARGEST_BARE_EXPONENT: i128 = 1 << 20;

impl Writer<'_> {
    pub(super) fn operation(
        &mut self,
        operation: Operation,
        operands: &[Expr],
        result: &Type,
    ) -> Python {
        use Operation::*;
        let may_be_decimal = operands.iter().any(|it| it.ty.may_be(Kinds::DECIMAL));
        let is_decimal = operands.iter().any(|it| it.ty.is(Kinds::DECIMAL));
        let are_natural = operands.iter().all(|it| it.ty.range.low() >= 0);
        let name = operation.path()[0];
        match operation {
            IsBoolean => self.is_instance(&operands[0], "bool"),
            IsText => self.is_instance(&operands[0], "str"),
            IsList => self.is_instance(&operands[0], "list"),
            IsImage if self.program.kinds.contains(Kinds::IMAGE) => {
                self.is_instance(&operands[0], "Image")
            }
            // Naming the class would bring in its module.
            IsImage => {
                let value = self.expression(&operands[0]);
                self.call("hasattr", vec![value, text::string("png")])
            }
            IsFunction => self.apply("callable", operands),
            IsSame => self.apply("are_same", operands),

            Ratio if is_decimal || operands.iter().any(|it| it.ty.is(Kinds::FRACTION)) => {
                self.product("/", operands)
            }
            Ratio if result.is(Kinds::INTEGER) => self.product("//", operands),
            Ratio if result.is(Kinds::FRACTION) => self.apply("Fraction", operands),
            // One caller may know that the division is even, and so count on an `int`.
            Ratio if !may_be_decimal => self.apply("exact_ratio", operands),
            Quotient if are_natural => self.product("//", operands),
            Remainder if are_natural => self.product("%", operands),
            Minimum | Maximum if operands[0].ty.join(&operands[1].ty).mixes_exactness() => {
                let numbers = Python::List(self.expressions(operands));
                self.mixed_extreme(operation == Minimum, numbers)
            }
            Least | Greatest if operands[0].ty.item().mixes_exactness() => {
                let numbers = self.expression(&operands[0]);
                self.mixed_extreme(operation == Least, numbers)
            }
            // Python's own rounding gives an integer.
            NeedInteger
                if [Round, Floor, Ceiling]
                    .iter()
                    .any(|&it| operands[0].as_operation(it).is_some()) =>
            {
                self.expression(&operands[0])
            }
            IsSubText => {
                let part = self.expression(&operands[0]);
                part.binary(Precedence::Comparison, "in", self.expression(&operands[1]))
            }
            CodePoint => self.apply("ord", operands),
            Minimum | Maximum => self.extreme(operation, operands),
            Round | Floor | Ceiling => self.rounding(operation, &operands[0]),
            Power if is_plain_power(&operands[0], &operands[1]) => {
                let base = self.expression(&operands[0]);
                base.binary(Precedence::Power, "**", self.expression(&operands[1]))
            }
            SquareRoot | Sin | Cos if is_decimal => {
                let name = if operation == SquareRoot {
                    "sqrt"
                } else {
                    name
                };
                self.outside_name("math")
                    .method(name, self.expressions(operands))
            }
            Sum | Product | Least | Greatest => self.fold(operation, &operands[0]),
            Range => match self.integer_range(operands) {
                Some(range) => self.call("list", vec![range]),
                None => self.apply("number_range", operands),
            },

            First => self.position(&operands[0], Python::number(0)),
            Second => self.position(&operands[0], Python::number(1)),
            Third => self.position(&operands[0], Python::number(2)),
            Fourth => self.position(&operands[0], Python::number(3)),
            Rest if shortest(&operands[0]) >= 1 => self.position(&operands[0], Python::atom("1:")),
            Element | Character => {
                let mut index = self.expression(&operands[1]);
                if operands[1].ty.range.low() < 0 {
                    index = self.call("from_start", vec![index]);
                }
                self.position(&operands[0], index)
            }
            SubList | SubText => match (operands[1].as_integer(), operands[2].as_integer()) {
                (Some(from @ 0..), Some(to))
                    if from <= to && i128::from(to) <= shortest(&operands[0]) =>
                {
                    self.position(&operands[0], Python::Atom(format!("{from}:{to}")))
                }
                _ => self.apply("sliced", operands),
            },
            Contains => self.membership(&operands[0], &operands[1]),
            Prepend => {
                let item = self.expression(&operands[0]);
                Python::List([vec![item], self.spread(&operands[1])].concat())
            }
            Append => {
                Python::List([self.spread(&operands[0]), self.expressions(&operands[1..])].concat())
            }
            Concatenate => self.concatenation(operands),
            Flatten => match &operands[0].kind {
                ExprKind::List(lists) => self.concatenation(lists),
                _ => {
                    let lists = self.consumed(&operands[0], Kinds::TEXT);
                    self.call("flattened", vec![lists])
                }
            },
            ContainsSame => self.apply("is_among", operands),
            Remove | RemoveSame => self.apply("without", operands),
            Reverse => self.position(&operands[0], Python::atom("::-1")),

            JoinTexts => match &operands[0].kind {
                ExprKind::List(parts) => self.join(parts),
                _ => text::string("")
                    .method("join", vec![self.consumed(&operands[0], Kinds::empty())]),
            },
            Characters => self.apply("list", operands),
            UpperCase => self
                .unguarded(&operands[0], Kinds::empty())
                .method("upper", Vec::new()),
            LowerCase => self
                .unguarded(&operands[0], Kinds::empty())
                .method("lower", Vec::new()),
            NumberToText | TextToNumber => {
                let is_plain = operation == NumberToText && !may_be_decimal;
                self.apply(if is_plain { "str" } else { name }, operands)
            }

            Apply => self
                .unguarded(&operands[0], Kinds::empty())
                .call(self.spread(&operands[1])),
            Sort => self.apply("sorted_by", operands),
            Step => {
                let mut arguments = vec![self.long_text(&operands[0])];
                arguments.extend(self.expressions(&operands[1..]));
                self.call(name, arguments)
            }
            Print => self.print(&operands[0]),

            NeedNumber | NeedInteger | NeedBoolean | NeedText | NeedList | NeedFunction
            | NeedImage | IsNumber | IsInteger | IsNatural | Ratio | Quotient | Remainder
            | Power | SquareRoot | Sin | Cos | Rest | Accepts | Repeats | FinishChecks
            | Colored | FromCodePoint | AreLetters | AreDigits | AreSpaces | AreLowerCase
            | AreUpperCase | AsList | Insist | Clock | Timed | TakingAs | ImageColors => {
                self.apply(name, operands)
            }

            Circle | SolidCircle | Square | SolidSquare | Triangle | SolidTriangle | Star
            | SolidStar | Oval | SolidOval | Rectangle | SolidRectangle | Blank | TextImage
            | Pasted | Above | AboveLeft | AboveRight | Beside | BesideTop | BesideBottom
            | Overlaid | Mirror | Flip | Turn | Scale | ScaleWidth | ScaleHeight | Width
            | Height | Aligned | Crop => self.image_method(operation, operands),
        }
    }

    /// An operand without its `Need…`, unless one of the wrong kinds that the operation around it
    /// would let slip may reach it.
    pub(super) fn unguarded(&mut self, expr: &Expr, slips: Kinds) -> Python {
        self.expression(without_need(expr, slips & self.program.kinds))
    }

    /// Takes a place, and two values that run only inside the check.
    pub(super) fn check_same(&mut self, operands: &[Expr]) -> Python {
        let mut arguments = vec![self.expression(&operands[0])];
        arguments.extend(
            self.expressions(&operands[1..])
                .into_iter()
                .map(Python::deferred),
        );
        self.call("check_same", arguments)
    }

    fn is_instance(&mut self, operand: &Expr, class: &'static str) -> Python {
        let arguments = vec![self.expression(operand), self.outside_name(class)];
        self.call("isinstance", arguments)
    }

    fn product(&mut self, symbol: &'static str, operands: &[Expr]) -> Python {
        let left = self.expression(&operands[0]);
        left.binary(Precedence::Product, symbol, self.expression(&operands[1]))
    }

    fn extreme(&mut self, operation: Operation, operands: &[Expr]) -> Python {
        let (mut first, mut numbers) = (&operands[0], vec![&operands[1]]);
        while let Some([left, right]) = first.as_operation(operation) {
            numbers.push(right);
            first = left;
        }
        numbers.push(first);
        let numbers = numbers.iter().rev().map(|it| self.expression(it)).collect();
        self.call(
            if operation == Operation::Minimum {
                "min"
            } else {
                "max"
            },
            numbers,
        )
    }

    fn mixed_extreme(&mut self, is_least: bool, numbers: Python) -> Python {
        let choose = self.outside_name(if is_least { "min" } else { "max" });
        self.call("extreme", vec![choose, numbers])
    }

    fn rounding(&mut self, operation: Operation, operand: &Expr) -> Python {
        let value = self.expression(operand);
        if operand.ty.is(Kinds::INTEGER) {
            return value;
        }
        let function = match operation {
            Operation::Floor => self.outside_name("math").attribute("floor"),
            Operation::Ceiling => self.outside_name("math").attribute("ceil"),
            _ => self.outside_name("round"),
        };
        function.call(vec![value])
    }

    fn fold(&mut self, operation: Operation, numbers: &Expr) -> Python {
        let (function, slips) = match operation {
            Operation::Sum if numbers.ty.item().may_be(Kinds::DECIMAL) => {
                (self.outside_name("sum_in_order"), Kinds::BOOLEAN)
            }
            Operation::Sum => (self.outside_name("sum"), Kinds::BOOLEAN),
            Operation::Product => (self.outside_name("math").attribute("prod"), Kinds::all()),
            Operation::Least => (self.outside_name("min"), Kinds::all()),
            _ => (self.outside_name("max"), Kinds::all()),
        };
        function.call(vec![self.consumed(numbers, slips)])
    }

    fn position(&mut self, sequence: &Expr, index: Python) -> Python {
        self.unguarded(sequence, Kinds::TEXT | Kinds::LIST)
            .subscript(index)
    }

    fn membership(&mut self, wanted: &Expr, list: &Expr) -> Python {
        let item = list.ty.item();
        let (value, items) = (self.expression(wanted), self.expression(list));
        // `in` finds a NaN by its identity.
        if self.equals_alike(&wanted.ty, &item)
            && wanted.ty.decimals.min(item.decimals) != Decimals::MaybeNan
        {
            value.binary(Precedence::Comparison, "in", items)
        } else {
            self.call("is_among", vec![value, items])
        }
    }

    fn concatenation(&mut self, lists: &[Expr]) -> Python {
        Python::List(lists.iter().flat_map(|list| self.spread(list)).collect())
    }

    fn print(&mut self, operand: &Expr) -> Python {
        if operand.ty.is(Kinds::INTEGER) || operand.ty.is_empty() {
            let value = self.printable(operand);
            return self.call("print", vec![value]);
        }
        let value = self.expression(operand);
        if operand.ty.may_be(self.program.kinds & Kinds::IMAGE) {
            return self.call("print_value", vec![value]);
        }
        let text = self.call("written", vec![value]);
        self.call("print", vec![text])
    }

    fn image_method(&mut self, operation: Operation, operands: &[Expr]) -> Python {
        let (mut owner, mut arguments) = (self.outside_name("Image"), Vec::new());
        for (class, operand) in operation.operands().iter().zip(operands) {
            match class {
                Class::Image => owner = self.unguarded(operand, Kinds::empty()),
                _ => arguments.push(self.expression(operand)),
            }
        }
        owner.method(operation.path()[1], arguments)
    }
}

/// What a `Need…` guards, if every wrong kind that it may have is outside `slips`.
pub fn without_need(expr: &Expr, slips: Kinds) -> &Expr {
    let ExprKind::Builtin(crate::ir::Builtin::Library(operation), operands) = &expr.kind else {
        return expr;
    };
    match operation.needs() {
        // `NeedInteger` converts too, and mypy refuses an operand that is always wrong.
        Some(needed)
            if needed != Kinds::INTEGER
                && operands[0].ty.may_be(needed)
                && !operands[0].ty.may_be(slips - needed) =>
        {
            &operands[0]
        }
        _ => expr,
    }
}

fn shortest(sequence: &Expr) -> i128 {
    sequence.ty.length().low()
}

/// Whether `**` is exact, and too small to be refused.
fn is_plain_power(base: &Expr, exponent: &Expr) -> bool {
    base.ty.is(Kinds::INTEGER)
        && base.ty.range.fits_i64()
        && exponent.ty.is(Kinds::INTEGER)
        && exponent.ty.range.low() >= 0
        && exponent.ty.range.high() <= LARGEST_BARE_EXPONENT
}
