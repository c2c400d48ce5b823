//! Makes a program that goes beyond ASCII read and write UTF-8, whatever the system's code page.

use super::Writer;
use super::messages::Message;
use crate::ir::{Builtin, Expr, ExprKind, Literal, Operation};
use crate::source::Span;

// A notebook and IDLE put streams of their own in place, which take any character as they are.
const INPUT: &str = "    if hasattr(sys.stdin, \"reconfigure\"):
        sys.stdin.reconfigure(encoding=\"utf-8\", errors=\"replace\")
";
const OUTPUT: &str = "    if hasattr(sys.stdout, \"reconfigure\"):
        sys.stdout.reconfigure(encoding=\"utf-8\")  # Windows may use an older code page.
";

impl Writer<'_> {
    /// The lines of the entry point that set the encoding. Most programs need none.
    pub(super) fn encoding(&mut self) -> String {
        let needs = |name| self.needs.names.contains(name);
        let reads = self.program.any(|expr| expr.as_input().is_some());
        let steps = needs("step");
        if !(reads || steps || needs("print") || needs("print_value")) {
            return String::new();
        }
        let cause = self.first_beyond_ascii(reads);
        if self.plain {
            self.differences
                .extend(cause.map(|span| (span, Message::CodePage)));
            return String::new();
        }
        // The stepper's bullets are not ASCII.
        if cause.is_none() && !steps {
            return String::new();
        }
        self.needs.names.extend(["hasattr", "sys"]);
        // Input that is echoed comes out whole only if both streams have one encoding.
        [if reads { INPUT } else { "" }, OUTPUT].concat()
    }

    /// Where the program first makes a character that is neither ASCII nor from its input.
    fn first_beyond_ascii(&self, reads: bool) -> Option<Span> {
        let mut found: Vec<&Expr> = Vec::new();
        let mut places: Vec<&Expr> = Vec::new();
        for statement in self.program.functions.iter().flat_map(|it| &it.body) {
            statement.visit_expressions(&mut |expr| {
                let is_beyond = match &expr.kind {
                    ExprKind::Literal(Literal::Text(text)) => !text.is_ascii(),
                    ExprKind::Closure(closure, _) => {
                        self.reads_function_names && !closure.name.is_ascii()
                    }
                    ExprKind::Builtin(Builtin::Library(operation), _) => match operation {
                        Operation::FromCodePoint => true,
                        Operation::UpperCase | Operation::LowerCase => reads,
                        _ => false,
                    },
                    ExprKind::Builtin(Builtin::CheckSame, operands) => {
                        // A check names its file on standard error, which escapes what it lacks.
                        places.extend(operands.first());
                        false
                    }
                    _ => false,
                };
                found.extend(is_beyond.then_some(expr));
            });
        }
        found.retain(|it| !places.iter().any(|place| std::ptr::eq(*place, *it)));
        found.iter().map(|it| it.span).min()
    }
}
