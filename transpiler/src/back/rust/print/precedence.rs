//! Says where an operand needs parentheses.

use super::tree::{Kind, Node};
use super::words::tokens;
use syn::{BinOp, Expr};

/// How tightly an expression holds together, loosest first.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Rank {
    Loose,
    Assignment,
    Range,
    Or,
    And,
    Let,
    Comparison,
    BitOr,
    BitXor,
    BitAnd,
    Shift,
    Sum,
    Product,
    Cast,
    Prefix,
    Whole,
}

pub fn operator(op: &BinOp) -> Option<(&'static str, Rank)> {
    Some(match op {
        BinOp::Mul(_) => ("*", Rank::Product),
        BinOp::Div(_) => ("/", Rank::Product),
        BinOp::Rem(_) => ("%", Rank::Product),
        BinOp::Add(_) => ("+", Rank::Sum),
        BinOp::Sub(_) => ("-", Rank::Sum),
        BinOp::Shl(_) => ("<<", Rank::Shift),
        BinOp::Shr(_) => (">>", Rank::Shift),
        BinOp::BitAnd(_) => ("&", Rank::BitAnd),
        BinOp::BitXor(_) => ("^", Rank::BitXor),
        BinOp::BitOr(_) => ("|", Rank::BitOr),
        BinOp::Eq(_) => ("==", Rank::Comparison),
        BinOp::Ne(_) => ("!=", Rank::Comparison),
        BinOp::Lt(_) => ("<", Rank::Comparison),
        BinOp::Le(_) => ("<=", Rank::Comparison),
        BinOp::Gt(_) => (">", Rank::Comparison),
        BinOp::Ge(_) => (">=", Rank::Comparison),
        BinOp::And(_) => ("&&", Rank::And),
        BinOp::Or(_) => ("||", Rank::Or),
        BinOp::AddAssign(_) => (" +=", Rank::Assignment),
        BinOp::SubAssign(_) => (" -=", Rank::Assignment),
        BinOp::MulAssign(_) => (" *=", Rank::Assignment),
        BinOp::DivAssign(_) => (" /=", Rank::Assignment),
        BinOp::RemAssign(_) => (" %=", Rank::Assignment),
        _ => return None,
    })
}

pub fn rank(expr: &Expr) -> Rank {
    match expr {
        Expr::Assign(_) => Rank::Assignment,
        Expr::Range(_) => Rank::Range,
        Expr::Binary(it) => operator(&it.op).map_or(Rank::Loose, |it| it.1),
        Expr::Let(_) => Rank::Let,
        Expr::Cast(_) => Rank::Cast,
        Expr::Unary(_) | Expr::Reference(_) => Rank::Prefix,
        Expr::Lit(it) if tokens(it).starts_with('-') => Rank::Prefix,
        Expr::Group(it) => rank(&it.expr),
        Expr::Array(_)
        | Expr::Call(_)
        | Expr::Field(_)
        | Expr::Index(_)
        | Expr::Lit(_)
        | Expr::Macro(_)
        | Expr::MethodCall(_)
        | Expr::Paren(_)
        | Expr::Path(_)
        | Expr::Repeat(_)
        | Expr::Tuple(_) => Rank::Whole,
        _ if is_braced(expr) => Rank::Whole,
        _ => Rank::Loose,
    }
}

/// Whether it would end a statement that it started.
pub fn is_braced(expr: &Expr) -> bool {
    match expr {
        Expr::Macro(it) => matches!(it.mac.delimiter, syn::MacroDelimiter::Brace(_)),
        Expr::Group(it) => is_braced(&it.expr),
        Expr::Block(_)
        | Expr::If(_)
        | Expr::ForLoop(_)
        | Expr::Loop(_)
        | Expr::While(_)
        | Expr::Match(_) => true,
        _ => false,
    }
}

pub fn enclosed(node: Node, is_needed: bool) -> Node {
    if is_needed {
        Kind::Parentheses(node.into()).into()
    } else {
        node
    }
}

/// Encloses a cast at the end, whose type would take a `<` after it for the start of arguments.
pub fn before_less(node: Node) -> Node {
    match node.kind {
        Kind::Cast(..) => enclosed(node, true),
        Kind::Operation(operator, mut operands) => {
            let last = operands.pop().map(before_less);
            operands.extend(last);
            Kind::Operation(operator, operands).into()
        }
        _ => node,
    }
}
