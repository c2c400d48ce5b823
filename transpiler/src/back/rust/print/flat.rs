//! Prints code with no line breaks but those of its blocks.

use super::layout::Layout;
use super::text::Text;
use super::tree::{Kind, List, Node};

/// Code that has no block.
pub fn line(node: &Node) -> String {
    let mut printed = String::new();
    Layout::new(false)
        .flat(Text::default(), node, 0)
        .write(&mut printed);
    printed
}

impl Layout {
    pub fn flat(&mut self, out: Text, node: &Node, indent: usize) -> Text {
        match &node.kind {
            Kind::Word(word, _) => out.words(word),
            Kind::Prefix(words, inner) | Kind::Labelled(words, inner) => {
                self.flat(out.words(words), inner, indent)
            }
            Kind::Parentheses(inner) => self.flat(out.words("("), inner, indent).words(")"),
            Kind::List(head, list) => {
                let out = self.flat_all(out, head.as_deref(), "", indent);
                self.flat_list(out, list, indent)
            }
            Kind::Chain(root, links) => {
                let mut out = self.flat(out, root, indent);
                for link in links {
                    out = out.words(&link.name);
                    if let Some(arguments) = &link.arguments {
                        out = self.flat_list(out, arguments, indent);
                    }
                }
                out
            }
            Kind::Index(list, index) => {
                self.flat_all(out, [&**list, index], "[", indent).words("]")
            }
            Kind::Operation(operator, operands) => {
                self.flat_all(out, operands, &format!(" {operator} "), indent)
            }
            Kind::Cast(value, ty) => self.flat_all(out, [&**value, ty], " as ", indent),
            Kind::Range(start, dots, end) => self.flat_all(out, [&**start, end], dots, indent),
            Kind::Binding(left, operator, right) => {
                let out = self.flat(out, left, indent).words(operator).words(" ");
                self.flat(out, right, indent)
            }
            Kind::Test(binding) => self.flat(out, binding, indent),
            Kind::Guard(binding, block) => self
                .flat(out, binding, indent)
                .words(" else ")
                .then(&self.block(block, indent)),
            Kind::Closure(closure) => match closure.body.sole() {
                Some(body) => self.flat(out.words(&closure.head), body, indent),
                None => out
                    .words(&closure.head)
                    .then(&self.block(&closure.body, indent)),
            },
            Kind::Block(block) => out.then(&self.block(block, indent)),
            Kind::Control(branches, otherwise) => {
                let mut out = out;
                for (position, branch) in branches.iter().enumerate() {
                    out = out
                        .words(if position > 0 { " else " } else { "" })
                        .words(&branch.keyword);
                    if let Some(condition) = &branch.condition {
                        out = self.flat(out.words(" "), condition, indent);
                    }
                    out = out.words(" ").then(&self.block(&branch.body, indent));
                }
                match otherwise {
                    Some(block) => out.words(" else ").then(&self.block(block, indent)),
                    None => out,
                }
            }
            Kind::Function(function) => {
                let out = function
                    .attributes
                    .iter()
                    .fold(out, |out, it| out.words(it).newline(indent));
                let out = self.flat_all(
                    out.words(&function.head),
                    &function.parameters,
                    ", ",
                    indent,
                );
                let out = match &function.result {
                    Some(result) => self.flat(out.words(") -> "), result, indent),
                    None => out.words(")"),
                };
                out.words(" ").then(&self.block(&function.body, indent))
            }
        }
    }

    pub fn flat_all<'n>(
        &mut self,
        mut out: Text,
        nodes: impl IntoIterator<Item = &'n Node>,
        between: &str,
        indent: usize,
    ) -> Text {
        for (position, node) in nodes.into_iter().enumerate() {
            out = self.flat(
                out.words(if position > 0 { between } else { "" }),
                node,
                indent,
            );
        }
        out
    }

    fn flat_list(&mut self, out: Text, list: &List, indent: usize) -> Text {
        self.flat_all(out.words(list.brackets[0]), &list.items, ", ", indent)
            .words(if list.is_tuple_of_one() { "," } else { "" })
            .words(list.brackets[1])
    }
}
