//! Code as the layout sees it: every parenthesis is there, and forms that break alike are one.

pub struct Node {
    pub kind: Kind,
    /// Its bytes on one line, or `usize::MAX` if its length alone does not decide that it gets one.
    pub length: usize,
}

pub enum Kind {
    Word(String, Word),
    /// An operator such as `-` or `&mut `, and its operand.
    Prefix(String, Box<Node>),
    /// `return` with a value, or a parameter's name and its type.
    Labelled(String, Box<Node>),
    Parentheses(Box<Node>),
    /// A callee or the name of a macro or a type, and what is in the brackets after it.
    List(Option<Box<Node>>, List),
    Chain(Box<Node>, Vec<Link>),
    Index(Box<Node>, Box<Node>),
    /// Two or more operands of one operator.
    Operation(&'static str, Vec<Node>),
    Cast(Box<Node>, Box<Node>),
    Range(Box<Node>, &'static str, Box<Node>),
    /// A left side, an operator such as ` =` or ` in`, and a right side.
    Binding(Box<Node>, &'static str, Box<Node>),
    /// `let` in a condition, which holds a binding.
    Test(Box<Node>),
    /// `let … else`, which holds a binding.
    Guard(Box<Node>, Block),
    Closure(Closure),
    Block(Block),
    /// A loop, or the branches of an `if` and its last `else`.
    Control(Vec<Branch>, Option<Block>),
    Function(Function),
}

#[derive(Clone, Copy, PartialEq)]
pub enum Word {
    /// A variable or a truth value.
    Name,
    Number,
    /// A string literal, which may run past the margin.
    Text,
    Other,
}

pub struct List {
    pub form: Form,
    pub brackets: [&'static str; 2],
    pub items: Vec<Node>,
    /// Whether a comma follows the last item when the list is broken. Macros get none.
    pub last_comma: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Form {
    Call,
    /// A macro of the standard library whose first argument is a template.
    Format,
    Array,
    Tuple,
    TupleType,
    Generics,
}

/// A field, or a method and its arguments. The name starts with its dot.
pub struct Link {
    pub name: String,
    pub arguments: Option<List>,
}

pub struct Closure {
    /// Everything before the body, with the space.
    pub head: String,
    /// The body, as a block even where it needs no braces.
    pub body: Block,
    pub is_in_macro: bool,
}

pub struct Branch {
    pub keyword: String,
    pub condition: Option<Node>,
    pub body: Block,
}

pub struct Function {
    pub attributes: Vec<String>,
    pub head: String,
    pub parameters: Vec<Node>,
    pub result: Option<Box<Node>>,
    pub body: Block,
}

pub struct Block(pub Vec<Line>);

pub enum Line {
    Blank,
    Comment(String),
    Code(Statement),
}

pub struct Statement {
    pub node: Node,
    pub semicolon: bool,
    pub remark: Option<String>,
}

impl Block {
    /// The expression that is all there is in it.
    pub fn sole(&self) -> Option<&Node> {
        match &self.0[..] {
            [
                Line::Code(Statement {
                    node,
                    semicolon: false,
                    remark: None,
                }),
            ] => Some(node),
            _ => None,
        }
    }
}

impl List {
    pub fn is_tuple_of_one(&self) -> bool {
        matches!(self.form, Form::Tuple | Form::TupleType) && self.items.len() == 1
    }

    fn length(&self) -> usize {
        let commas = 2 * self.items.len().saturating_sub(1) + usize::from(self.is_tuple_of_one());
        total(2 + commas, &self.items)
    }
}

fn total<'a>(more: usize, nodes: impl IntoIterator<Item = &'a Node>) -> usize {
    nodes
        .into_iter()
        .fold(more, |sum, it| sum.saturating_add(it.length))
}

impl From<Kind> for Node {
    fn from(kind: Kind) -> Self {
        let length = match &kind {
            Kind::Word(word, _) => word.len(),
            Kind::Prefix(words, inner) | Kind::Labelled(words, inner) => {
                total(words.len(), [&**inner])
            }
            Kind::Parentheses(inner) => total(2, [&**inner]),
            Kind::List(head, list) => total(list.length(), head.as_deref()),
            Kind::Chain(root, links) => links.iter().fold(root.length, |sum, link| {
                let arguments = link.arguments.as_ref().map_or(0, List::length);
                sum.saturating_add(link.name.len())
                    .saturating_add(arguments)
            }),
            Kind::Index(list, index) => total(2, [&**list, index]),
            Kind::Operation(operator, operands) => {
                total((operator.len() + 2) * (operands.len() - 1), operands)
            }
            Kind::Cast(value, ty) => total(" as ".len(), [&**value, ty]),
            Kind::Range(start, dots, end) => total(dots.len(), [&**start, end]),
            Kind::Binding(left, operator, right) => total(operator.len() + 1, [&**left, right]),
            Kind::Closure(closure) if let Some(body) = closure.body.sole() => {
                total(closure.head.len(), [body])
            }
            _ => usize::MAX,
        };
        Self { kind, length }
    }
}

impl Node {
    /// What is under its prefix operators and casts.
    pub fn core(&self) -> &Kind {
        match &self.kind {
            Kind::Prefix(_, inner) | Kind::Cast(inner, _) => inner.core(),
            other => other,
        }
    }
}
