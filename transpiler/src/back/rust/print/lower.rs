//! Turns syn nodes into the layout's tree, adding the parentheses that precedence calls for.
//!
//! A form that the layout does not know is printed from its tokens, which is valid but not tidy.

use super::precedence::{Rank, before_less, enclosed, is_braced, operator, rank};
use super::tree::{
    Block, Branch, Closure, Form, Function, Kind, Line, Link, List, Node, Statement, Word,
};
use super::words::{path, path_arguments, pattern, separated, tokens, ty, typed, word};
use super::{Note, Notes, PLACEHOLDER, comment};
use syn::punctuated::Punctuated;
use syn::visit_mut::{self, VisitMut};
use syn::{Expr, Item, Lit, Pat, Stmt, Token, UnOp};

fn binding(left: Node, operator: &'static str, right: Node) -> Node {
    Kind::Binding(left.into(), operator, right.into()).into()
}

/// Tokens have no way to hold a comment.
fn unknown(mut statement: Stmt) -> Node {
    struct WithoutNotes;
    impl VisitMut for WithoutNotes {
        fn visit_block_mut(&mut self, block: &mut syn::Block) {
            block
                .stmts
                .retain(|it| !matches!(it, Stmt::Macro(it) if it.mac.path.is_ident(PLACEHOLDER)));
            visit_mut::visit_block_mut(self, block);
        }
    }
    WithoutNotes.visit_stmt_mut(&mut statement);
    word(tokens(&statement))
}

fn code(node: Node, semicolon: bool) -> Statement {
    Statement {
        node,
        semicolon,
        remark: None,
    }
}

#[derive(Clone, Copy)]
pub struct Lowering<'a> {
    notes: &'a Notes,
    /// Whether the arguments of macros are worth parsing.
    tidy: bool,
    is_in_macro: bool,
}

impl<'a> Lowering<'a> {
    pub fn new(notes: &'a Notes, tidy: bool) -> Self {
        Self {
            notes,
            tidy,
            is_in_macro: false,
        }
    }

    pub fn item(self, item: &Item) -> Statement {
        let public = |it: &syn::Visibility| match it {
            syn::Visibility::Inherited => String::new(),
            other => tokens(other) + " ",
        };
        match item {
            Item::Fn(it) if it.sig.generics.where_clause.is_none() => {
                let parameters = it.sig.inputs.iter().map(|parameter| match parameter {
                    syn::FnArg::Typed(it) => typed("", it),
                    other => word(tokens(other)),
                });
                let function = Function {
                    attributes: it
                        .attrs
                        .iter()
                        .map(|it| format!("#[{}]", tokens(&it.meta)))
                        .collect(),
                    head: format!(
                        "{}fn {}{}(",
                        public(&it.vis),
                        it.sig.ident,
                        tokens(&it.sig.generics)
                    ),
                    parameters: parameters.collect(),
                    result: match &it.sig.output {
                        syn::ReturnType::Default => None,
                        syn::ReturnType::Type(_, result) => Some(ty(result).into()),
                    },
                    body: self.block(&it.block),
                };
                code(Kind::Function(function).into(), false)
            }
            Item::Type(it) if it.attrs.is_empty() && it.generics.params.is_empty() => {
                let name = word(format!("{}type {}", public(&it.vis), it.ident));
                code(binding(name, " =", ty(&it.ty)), true)
            }
            other => code(unknown(Stmt::Item(other.clone())), false),
        }
    }

    fn block(self, block: &syn::Block) -> Block {
        let inside = Self {
            is_in_macro: false,
            ..self
        };
        let (mut lines, mut remark) = (Vec::new(), None);
        for statement in &block.stmts {
            let Some(note) = self.notes.get(statement) else {
                lines.push(Line::Code(Statement {
                    remark: remark.take(),
                    ..inside.statement(statement)
                }));
                continue;
            };
            lines.extend(remark.take().map(Line::Comment));
            match note {
                Note::Blank if matches!(lines.last(), None | Some(Line::Blank)) => {}
                Note::Blank => lines.push(Line::Blank),
                Note::Comment(words) => lines.push(Line::Comment(comment(words))),
                Note::Remark(words) => remark = Some(comment(words)),
            }
        }
        lines.extend(remark.map(Line::Comment));
        lines.pop_if(|it| matches!(it, Line::Blank));
        Block(lines)
    }

    fn as_block(self, expr: &Expr) -> Block {
        match expr {
            Expr::Block(it) if it.label.is_none() => self.block(&it.block),
            other => Block(vec![Line::Code(code(self.expr(other), false))]),
        }
    }

    fn statement(self, statement: &Stmt) -> Statement {
        match statement {
            Stmt::Local(local) => code(self.local(local), true),
            Stmt::Item(item) => self.item(item),
            Stmt::Macro(it) => code(self.invocation(&it.mac), it.semi_token.is_some()),
            Stmt::Expr(expr, semicolon) => {
                let semicolon = match expr {
                    Expr::Return(_) | Expr::Break(_) | Expr::Continue(_) => true,
                    Expr::ForLoop(_) | Expr::While(_) | Expr::Loop(_) => false,
                    _ => semicolon.is_some() || rank(expr) == Rank::Assignment,
                };
                code(self.expr(expr), semicolon)
            }
        }
    }

    fn local(self, local: &syn::Local) -> Node {
        let left = match &local.pat {
            Pat::Type(it) => typed("let ", it),
            other => word(format!("let {}", pattern(other))),
        };
        let Some(init) = &local.init else { return left };
        let value = self.expr(&init.expr);
        let Some((_, otherwise)) = &init.diverge else {
            return binding(left, " =", value);
        };
        let may_end_in_brace = rank(&init.expr) < Rank::Prefix
            || is_braced(&init.expr)
            || matches!(value.core(), Kind::Block(_) | Kind::Control(..));
        let value = enclosed(value, may_end_in_brace);
        Kind::Guard(binding(left, " =", value).into(), self.as_block(otherwise)).into()
    }

    /// An operand that needs parentheses unless it holds tighter than `rank`.
    fn above(self, expr: &Expr, limit: Rank) -> Node {
        enclosed(self.expr(expr), rank(expr) <= limit)
    }

    /// The same for an operand that comes first, and so may start a statement.
    fn leading(self, expr: &Expr, limit: Rank) -> Node {
        enclosed(self.expr(expr), rank(expr) <= limit || is_braced(expr))
    }

    fn list<'e>(self, form: Form, items: impl IntoIterator<Item = &'e Expr>) -> List {
        List {
            form,
            brackets: if form == Form::Array {
                ["[", "]"]
            } else {
                ["(", ")"]
            },
            items: items.into_iter().map(|it| self.expr(it)).collect(),
            last_comma: !self.is_in_macro,
        }
    }

    fn expr(self, expr: &Expr) -> Node {
        let prefix = |words: &str, operand| {
            Kind::Prefix(words.to_owned(), self.above(operand, Rank::Cast).into())
        };
        let kind = match expr {
            Expr::Lit(it) => {
                let class = match it.lit {
                    Lit::Str(_) => Word::Text,
                    Lit::Bool(_) => Word::Name,
                    _ => Word::Number,
                };
                Kind::Word(tokens(it), class)
            }
            Expr::Path(it) if it.qself.is_none() => {
                let class = if it.path.segments.len() == 1 {
                    Word::Name
                } else {
                    Word::Other
                };
                Kind::Word(path(&it.path), class)
            }
            Expr::Group(it) => return self.expr(&it.expr),
            Expr::Paren(it) => Kind::Parentheses(self.expr(&it.expr).into()),
            Expr::Unary(it) if matches!(it.op, UnOp::Deref(_)) => prefix("*", &it.expr),
            Expr::Unary(it) => prefix(&tokens(&it.op), &it.expr),
            Expr::Reference(it) => prefix(it.mutability.map_or("&", |_| "&mut "), &it.expr),
            Expr::Return(it) if let Some(value) = &it.expr => {
                Kind::Labelled("return ".to_owned(), self.expr(value).into())
            }
            Expr::Binary(it) if let Some((symbol, rank)) = operator(&it.op) => {
                return self.operation(it, symbol, rank);
            }
            Expr::Assign(it) => {
                return binding(
                    self.leading(&it.left, Rank::Range),
                    " =",
                    self.expr(&it.right),
                );
            }
            Expr::Cast(it) => Kind::Cast(
                self.leading(&it.expr, Rank::Product).into(),
                ty(&it.ty).into(),
            ),
            Expr::Range(it) => self.range(it),
            Expr::Let(it) => {
                let left = word(format!("let {}", pattern(&it.pat)));
                Kind::Test(binding(left, " =", self.above(&it.expr, Rank::Let)).into())
            }
            Expr::Index(it) => Kind::Index(
                self.leading(&it.expr, Rank::Prefix).into(),
                self.expr(&it.index).into(),
            ),
            Expr::Array(it) => Kind::List(None, self.list(Form::Array, &it.elems)),
            Expr::Tuple(it) => Kind::List(None, self.list(Form::Tuple, &it.elems)),
            Expr::Call(it) => {
                let callee = enclosed(
                    self.leading(&it.func, Rank::Prefix),
                    matches!(*it.func, Expr::Field(_)),
                );
                Kind::List(Some(callee.into()), self.list(Form::Call, &it.args))
            }
            Expr::Macro(it) => return self.invocation(&it.mac),
            Expr::MethodCall(_) | Expr::Field(_) => self.chain(expr),
            Expr::Closure(it) if matches!(it.output, syn::ReturnType::Default) => {
                let parameters = separated(it.inputs.iter().map(pattern));
                Kind::Closure(Closure {
                    head: format!("{}|{parameters}| ", it.capture.map_or("", |_| "move ")),
                    body: self.as_block(&it.body),
                    is_in_macro: self.is_in_macro,
                })
            }
            Expr::Block(it) if it.label.is_none() => Kind::Block(self.block(&it.block)),
            Expr::If(it) => self.choice(it),
            Expr::Loop(it) => self.repetition(&it.label, "loop", None, &it.body),
            Expr::While(it) => self.repetition(
                &it.label,
                "while",
                Some(self.above(&it.cond, Rank::Loose)),
                &it.body,
            ),
            Expr::ForLoop(it) => {
                let walk = binding(
                    word(pattern(&it.pat)),
                    " in",
                    self.above(&it.expr, Rank::Loose),
                );
                self.repetition(&it.label, "for", Some(walk), &it.body)
            }
            other => return unknown(Stmt::Expr(other.clone(), None)),
        };
        kind.into()
    }

    fn operation(self, whole: &syn::ExprBinary, symbol: &'static str, own: Rank) -> Node {
        if own == Rank::Assignment {
            return binding(
                self.leading(&whole.left, Rank::Range),
                symbol,
                self.expr(&whole.right),
            );
        }
        // `&&` and `||` mean the same however they are grouped, and a `let` may not be enclosed.
        let regroups = matches!(own, Rank::And | Rank::Or);
        let (mut pending, mut operands) = (vec![&*whole.right, &*whole.left], Vec::new());
        while let Some(operand) = pending.pop() {
            let is_first = operands.is_empty();
            match operand {
                Expr::Binary(it)
                    if operator(&it.op) == Some((symbol, own))
                        && (regroups || is_first && own != Rank::Comparison) =>
                {
                    pending.extend([&*it.right, &*it.left]);
                }
                _ if is_first && rank(operand) == own && own != Rank::Comparison => {
                    operands.push(self.expr(operand))
                }
                _ if is_first => operands.push(self.leading(operand, own)),
                _ => operands.push(self.above(operand, own)),
            }
            if matches!(symbol, "<" | "<<") && !pending.is_empty() {
                let last = operands.pop().map(before_less);
                operands.extend(last);
            }
        }
        Kind::Operation(symbol, operands).into()
    }

    fn range(self, range: &syn::ExprRange) -> Kind {
        let start = range
            .start
            .as_ref()
            .map_or(word(""), |it| self.leading(it, Rank::Range));
        // A block after the dots would pass for the body of a `for`.
        let end = range.end.as_ref().map_or(word(""), |it| {
            enclosed(self.above(it, Rank::Range), matches!(**it, Expr::Block(_)))
        });
        let dots = match range.limits {
            syn::RangeLimits::HalfOpen(_) => "..",
            syn::RangeLimits::Closed(_) => "..=",
        };
        Kind::Range(start.into(), dots, end.into())
    }

    fn chain(self, mut expr: &Expr) -> Kind {
        let mut links = Vec::new();
        loop {
            let (name, arguments, inner) = match expr {
                Expr::Field(it) => (format!(".{}", tokens(&it.member)), None, &it.base),
                Expr::MethodCall(it) => {
                    let types = it.turbofish.as_ref().map_or(String::new(), path_arguments);
                    (
                        format!(".{}{types}", it.method),
                        Some(self.list(Form::Call, &it.args)),
                        &it.receiver,
                    )
                }
                _ => break,
            };
            links.push(Link { name, arguments });
            expr = inner;
        }
        links.reverse();
        Kind::Chain(self.leading(expr, Rank::Prefix).into(), links)
    }

    fn invocation(self, invocation: &syn::Macro) -> Node {
        let name = path(&invocation.path) + "!";
        let (form, open, close) = match invocation.delimiter {
            syn::MacroDelimiter::Paren(_)
                if ["format!", "print!", "println!", "panic!"].contains(&&*name) =>
            {
                (Form::Format, "(", ")")
            }
            syn::MacroDelimiter::Paren(_) => (Form::Call, "(", ")"),
            syn::MacroDelimiter::Bracket(_) => (Form::Array, "[", "]"),
            syn::MacroDelimiter::Brace(_) => {
                return word(format!("{name} {{ {} }}", invocation.tokens));
            }
        };
        let parse = || invocation.parse_body_with(Punctuated::<Expr, Token![,]>::parse_terminated);
        let Some(Ok(arguments)) = self.tidy.then(parse) else {
            return word(format!("{name}{open}{}{close}", invocation.tokens));
        };
        let is_in_macro = self.is_in_macro || name != "vec!";
        let list = Self {
            is_in_macro,
            ..self
        }
        .list(form, &arguments);
        Kind::List(Some(word(name).into()), list).into()
    }

    fn choice(self, mut choice: &syn::ExprIf) -> Kind {
        let mut branches = Vec::new();
        loop {
            branches.push(Branch {
                keyword: "if".to_owned(),
                condition: Some(self.above(&choice.cond, Rank::Loose)),
                body: self.block(&choice.then_branch),
            });
            match choice.else_branch.as_ref().map(|it| &*it.1) {
                Some(Expr::If(next)) => choice = next,
                last => return Kind::Control(branches, last.map(|it| self.as_block(it))),
            }
        }
    }

    fn repetition(
        self,
        label: &Option<syn::Label>,
        keyword: &str,
        condition: Option<Node>,
        body: &syn::Block,
    ) -> Kind {
        let keyword = label
            .as_ref()
            .map_or(keyword.to_owned(), |it| format!("{}: {keyword}", it.name));
        Kind::Control(
            vec![Branch {
                keyword,
                condition,
                body: self.block(body),
            }],
            None,
        )
    }
}
