//! The whiteboard version: each helper gives way to Python's own operation, with a warning.

use super::Writer;
use super::messages::Message;
use super::syntax::{Precedence, Python};
use crate::ir::Expr;
use crate::source::Diagnostic;

impl Writer<'_> {
    /// Notes that the statement being written may behave differently.
    pub(super) fn differs(&mut self, how: Message) {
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
            "as_number" | "as_boolean" => (next(), Message::WrongKind),
            "returned" => (next(), Message::NoResult),
            "in_64_bits" => (next(), Message::Unbounded),
            "as_whole" => (self.outside_name("int").call(vec![next()]), Message::Cuts),
            "plus" => (next().binary(Sum, "+", next()), Message::Joins),
            "minus" => (next().binary(Sum, "-", next()), Message::WrongKind),
            "multiplied" => (next().binary(Product, "*", next()), Message::WrongKind),
            "modulo" => (next().binary(Product, "%", next()), Message::WrongKind),
            "divided" | "checked_quotient" => {
                (next().binary(Product, "/", next()), Message::Rounds)
            }
            "whole_quotient" => (
                self.outside_name("int")
                    .call(vec![next().binary(Product, "/", next())]),
                Message::Rounds,
            ),
            "are_equal" => (
                next().binary(Precedence::Comparison, "==", next()),
                Message::TrueIsOne,
            ),
            "deep_copy" => return Ok(self.outside_name("deepcopy").call(arguments)),
            _ => return Err(arguments),
        };
        self.differs(how);
        Ok(python)
    }

    pub(super) fn plain_substring(&mut self, operands: &[Expr]) -> Python {
        self.differs(Message::Substring);
        let (text, start) = (self.expression(&operands[0]), self.whole(&operands[1], -1));
        let flat = |python: &Python| super::layout::document(python, false).flat();
        let (from, length) = (
            Python::Atom(format!("{}:", flat(&start))),
            Python::Atom(format!(":{}", flat(&self.whole(&operands[2], 0)))),
        );
        text.subscript(from).subscript(length)
    }

    pub(super) fn warnings(&self) -> Vec<Diagnostic> {
        let warning = |&(span, how): &(_, Message)| how.at(span);
        self.differences.iter().map(warning).collect()
    }
}
