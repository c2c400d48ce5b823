//! Reading a line of input.

use super::Writer;
use super::messages::Message;
use super::syntax::Python;
use crate::ir::{Expr, ExprKind, Kinds, Literal, Reading, Type};

impl Writer<'_> {
    /// A helper, or in plain Python `input` as the kind that its use implies.
    pub(super) fn input(&mut self, reading: Reading, prompt: Option<&Expr>, kind: &Type) -> Python {
        let prompt = prompt.map(|prompt| {
            if let ExprKind::Literal(Literal::Text(words)) = &prompt.kind {
                return super::text::string(&format!("{words} "));
            }
            let space = Expr {
                ty: Type::text(false),
                ..Expr::new(
                    ExprKind::Literal(Literal::Text(" ".to_owned())),
                    prompt.span,
                )
            };
            self.join(&[prompt.clone(), space])
        });
        if !self.plain {
            let helper = match reading {
                Reading::Either => "read_input",
                Reading::Text => "read_line",
                Reading::Number => "read_number",
                Reading::Whole => "read_whole",
                Reading::Count => "read_count",
            };
            return self.call(helper, prompt.into_iter().collect());
        }
        let line = self.call("input", prompt.into_iter().collect());
        let (conversion, how) = match kind.kinds {
            Kinds::INTEGER => ("int", Message::ReadsInteger),
            Kinds::ORDINARY => ("float", Message::ReadsNumber),
            _ if reading == Reading::Text => {
                self.differs(Message::KeepsSpaces);
                return line;
            }
            _ => {
                self.differs(Message::ReadsText);
                return line;
            }
        };
        self.differs(how);
        self.call(conversion, vec![line])
    }
}
