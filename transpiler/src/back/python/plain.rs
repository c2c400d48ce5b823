//! The whiteboard version: each helper gives way to Python's own operation, with a warning.

use super::Writer;
use super::syntax::{Precedence, Python};
use crate::ir::Expr;
use crate::source::Diagnostic;

const WRONG_KIND: &str =
    "Python may accept a value of the wrong kind here, where the pseudocode stops";
const ROUNDS: &str = "Python's `/` always gives a decimal, which rounds a very large quotient";
const CUTS: &str = "Python cuts off a fraction here, where the pseudocode stops";
pub const WRAPS: &str =
    "an index below 1 counts from the end in Python, where the pseudocode stops";
pub const PRINTS: &str =
    "Python writes `True`, `3.0` and `['a']` where the pseudocode writes `true`, `3` and `[\"a\"]`";
pub const RECURSES: &str = "Python stops a recursion at about 1,000 calls";

impl Writer<'_> {
    /// Notes that the statement being written may behave differently.
    pub(super) fn differs(&mut self, how: &'static str) {
        self.differences.insert((self.span, how));
    }

    /// What stands in for a call of this helper. Gives the arguments back if it is no helper.
    pub(super) fn bare(
        &mut self,
        helper: &'static str,
        mut arguments: Vec<Python>,
    ) -> Result<Python, Vec<Python>> {
        use Precedence::{Product, Sum};
        let mut next = || arguments.remove(0);
        let (python, how) = match helper {
            "as_number" | "as_boolean" => (next(), WRONG_KIND),
            "returned" => (next(), "Python goes on with `None` if no value is returned"),
            "in_64_bits" => (next(), "Python does not stop at a number beyond 64 bits"),
            "as_whole" => (self.outside_name("int").call(vec![next()]), CUTS),
            "plus" => (
                next().binary(Sum, "+", next()),
                "Python's `+` does not join a text with a number",
            ),
            "minus" => (next().binary(Sum, "-", next()), WRONG_KIND),
            "multiplied" => (next().binary(Product, "*", next()), WRONG_KIND),
            "modulo" => (next().binary(Product, "%", next()), WRONG_KIND),
            "divided" | "checked_quotient" => (next().binary(Product, "/", next()), ROUNDS),
            "whole_quotient" => (
                self.outside_name("int")
                    .call(vec![next().binary(Product, "/", next())]),
                ROUNDS,
            ),
            "are_equal" => (
                next().binary(Precedence::Comparison, "==", next()),
                "Python takes `True` to equal 1",
            ),
            "deep_copy" => return Ok(self.outside_name("deepcopy").call(arguments)),
            _ => return Err(arguments),
        };
        self.differs(how);
        Ok(python)
    }

    pub(super) fn plain_substring(&mut self, operands: &[Expr]) -> Python {
        self.differs("Python takes what there is of a substring that is out of range");
        let (text, start) = (self.expression(&operands[0]), self.whole(&operands[1], -1));
        let flat = |python: &Python| super::layout::document(python, false).flat();
        let (from, length) = (
            Python::Atom(format!("{}:", flat(&start))),
            Python::Atom(format!(":{}", flat(&self.whole(&operands[2], 0)))),
        );
        text.subscript(from).subscript(length)
    }

    pub(super) fn warnings(&self) -> Vec<Diagnostic> {
        let warning = |&(span, how)| {
            Diagnostic::warning(how, span)
                .hint("leave out `--plain` for Python that always does what the pseudocode does")
        };
        self.differences.iter().map(warning).collect()
    }
}
