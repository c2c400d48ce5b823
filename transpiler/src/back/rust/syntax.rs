//! Builds syn nodes. Quoting tokens instead would lose the precedence of what is put in.

use proc_macro2::Span;
use quote::quote;
use syn::{BinOp, Block, Expr, Ident, Lit, Pat, Stmt, Type, UnOp, parse_quote};

pub fn ident(name: &str) -> Ident {
    Ident::new(name, Span::call_site())
}

/// A name, or several joined by `::`.
pub fn path(text: &str) -> Expr {
    let segments = text
        .split("::")
        .map(|name| syn::PathSegment::from(ident(name)))
        .collect();
    let path = syn::Path {
        leading_colon: None,
        segments,
    };
    Expr::Path(syn::ExprPath {
        attrs: Vec::new(),
        qself: None,
        path,
    })
}

fn literal(lit: Lit) -> Expr {
    Expr::Lit(syn::ExprLit {
        attrs: Vec::new(),
        lit,
    })
}

fn signed(negative: bool, magnitude: Lit) -> Expr {
    if negative {
        negate(literal(magnitude))
    } else {
        literal(magnitude)
    }
}

/// A literal that is too large for `i32`, which Rust would take it for, says that it is an `i64`.
pub fn integer(value: i64) -> Expr {
    let mut digits = value.unsigned_abs().to_string();
    if digits.len() > 5 {
        (1..digits.len())
            .rev()
            .skip(2)
            .step_by(3)
            .for_each(|place| digits.insert(place, '_'));
    }
    let suffix = if value.unsigned_abs() > i32::MAX as u64 {
        "_i64"
    } else {
        ""
    };
    signed(
        value < 0,
        Lit::Int(syn::LitInt::new(&(digits + suffix), Span::call_site())),
    )
}

pub fn decimal(value: f64) -> Expr {
    signed(
        value.is_sign_negative(),
        Lit::Float(syn::LitFloat::new(
            &format!("{:?}", value.abs()),
            Span::call_site(),
        )),
    )
}

pub fn boolean(value: bool) -> Expr {
    literal(Lit::Bool(syn::LitBool::new(value, Span::call_site())))
}

pub fn letter(letter: char) -> Expr {
    literal(Lit::Char(syn::LitChar::new(letter, Span::call_site())))
}

pub fn string(text: &str) -> Expr {
    literal(Lit::Str(syn::LitStr::new(text, Span::call_site())))
}

/// Gives the first integer literal in it the suffix `_i64`, and says whether there was one.
pub fn anchor(expr: &mut Expr) -> bool {
    match expr {
        Expr::Lit(syn::ExprLit {
            lit: Lit::Int(literal),
            ..
        }) => {
            if literal.suffix().is_empty() {
                *literal = syn::LitInt::new(&format!("{literal}_i64"), Span::call_site());
            }
            true
        }
        Expr::Binary(binary) => anchor(&mut binary.left),
        Expr::Unary(unary) => anchor(&mut unary.expr),
        Expr::Index(index) => anchor(&mut index.expr),
        Expr::MethodCall(call) => anchor(&mut call.receiver),
        Expr::Call(call) => call.args.iter_mut().rev().any(anchor),
        Expr::Array(array) => array.elems.iter_mut().any(anchor),
        _ => false,
    }
}

pub fn binary(left: Expr, op: BinOp, right: Expr) -> Expr {
    Expr::Binary(syn::ExprBinary {
        attrs: Vec::new(),
        left: left.into(),
        op,
        right: right.into(),
    })
}

fn unary(op: UnOp, expr: Expr) -> Expr {
    Expr::Unary(syn::ExprUnary {
        attrs: Vec::new(),
        op,
        expr: expr.into(),
    })
}

pub fn negate(expr: Expr) -> Expr {
    unary(UnOp::Neg(Default::default()), expr)
}

pub fn not(expr: Expr) -> Expr {
    unary(UnOp::Not(Default::default()), expr)
}

pub fn deref(expr: Expr) -> Expr {
    unary(UnOp::Deref(Default::default()), expr)
}

/// The reference in `*reference`, for a place where Rust dereferences by itself.
pub fn undereferenced(expr: Expr) -> Expr {
    match expr {
        Expr::Unary(syn::ExprUnary {
            op: UnOp::Deref(_),
            expr,
            ..
        }) => *expr,
        other => other,
    }
}

pub fn reference(expr: Expr, mutable: bool) -> Expr {
    let mutability = mutable.then(Default::default);
    Expr::Reference(syn::ExprReference {
        attrs: Vec::new(),
        and_token: Default::default(),
        mutability,
        expr: expr.into(),
    })
}

pub fn cast(expr: Expr, ty: Type) -> Expr {
    Expr::Cast(syn::ExprCast {
        attrs: Vec::new(),
        expr: expr.into(),
        as_token: Default::default(),
        ty: ty.into(),
    })
}

pub fn call(function: &str, arguments: impl IntoIterator<Item = Expr>) -> Expr {
    apply(path(function), arguments)
}

pub fn apply(function: Expr, arguments: impl IntoIterator<Item = Expr>) -> Expr {
    let args = arguments.into_iter().collect();
    Expr::Call(syn::ExprCall {
        attrs: Vec::new(),
        func: function.into(),
        paren_token: Default::default(),
        args,
    })
}

pub fn method(receiver: Expr, name: &str, arguments: impl IntoIterator<Item = Expr>) -> Expr {
    Expr::MethodCall(syn::ExprMethodCall {
        attrs: Vec::new(),
        receiver: undereferenced(receiver).into(),
        dot_token: Default::default(),
        method: ident(name),
        turbofish: None,
        paren_token: Default::default(),
        args: arguments.into_iter().collect(),
    })
}

/// `receiver.name::<ty>()`
pub fn typed_method(receiver: Expr, name: &str, ty: &Type) -> Expr {
    let mut expr = method(receiver, name, []);
    if let Expr::MethodCall(call) = &mut expr {
        call.turbofish = Some(parse_quote!(::<#ty>));
    }
    expr
}

pub fn index(list: Expr, index: Expr) -> Expr {
    Expr::Index(syn::ExprIndex {
        attrs: Vec::new(),
        expr: undereferenced(list).into(),
        bracket_token: Default::default(),
        index: index.into(),
    })
}

pub fn array(items: impl IntoIterator<Item = Expr>) -> Expr {
    Expr::Array(syn::ExprArray {
        attrs: Vec::new(),
        bracket_token: Default::default(),
        elems: items.into_iter().collect(),
    })
}

pub fn tuple(items: impl IntoIterator<Item = Expr>) -> Expr {
    let mut tuple: syn::ExprTuple = parse_quote!(());
    tuple.elems.extend(items);
    Expr::Tuple(tuple)
}

/// `tuple.position`
pub fn field(tuple: Expr, position: usize) -> Expr {
    Expr::Field(syn::ExprField {
        attrs: Vec::new(),
        base: undereferenced(tuple).into(),
        dot_token: Default::default(),
        member: syn::Member::Unnamed(position.into()),
    })
}

pub fn range(start: Expr, end: Expr, inclusive: bool) -> Expr {
    let limits = if inclusive {
        parse_quote!(..=)
    } else {
        parse_quote!(..)
    };
    Expr::Range(syn::ExprRange {
        attrs: Vec::new(),
        start: Some(start.into()),
        limits,
        end: Some(end.into()),
    })
}

pub fn format(name: syn::Path, template: &str, arguments: &[Expr]) -> Expr {
    let mut expr: syn::ExprMacro = parse_quote!(#name!());
    expr.mac.tokens = quote!(#template #(, #arguments)*);
    Expr::Macro(expr)
}

pub fn assign(place: Expr, value: Expr) -> Expr {
    Expr::Assign(syn::ExprAssign {
        attrs: Vec::new(),
        left: place.into(),
        eq_token: Default::default(),
        right: value.into(),
    })
}

pub fn returning(value: Option<Expr>) -> Expr {
    Expr::Return(syn::ExprReturn {
        attrs: Vec::new(),
        return_token: Default::default(),
        expr: value.map(Box::new),
    })
}

pub fn block(stmts: Vec<Stmt>) -> Block {
    Block {
        brace_token: Default::default(),
        stmts,
    }
}

pub fn block_expr(stmts: Vec<Stmt>) -> Expr {
    Expr::Block(syn::ExprBlock {
        attrs: Vec::new(),
        label: None,
        block: block(stmts),
    })
}

pub fn choice(condition: Expr, then: Vec<Stmt>, otherwise: Option<Expr>) -> Expr {
    Expr::If(syn::ExprIf {
        attrs: Vec::new(),
        if_token: Default::default(),
        cond: condition.into(),
        then_branch: block(then),
        else_branch: otherwise.map(|it| (Default::default(), it.into())),
    })
}

/// A `while`, or a `loop` if there is no condition.
pub fn repetition(condition: Option<Expr>, body: Vec<Stmt>) -> Expr {
    let (attrs, label, body) = (Vec::new(), None, block(body));
    match condition {
        Some(cond) => Expr::While(syn::ExprWhile {
            attrs,
            label,
            while_token: Default::default(),
            cond: cond.into(),
            body,
        }),
        None => Expr::Loop(syn::ExprLoop {
            attrs,
            label,
            loop_token: Default::default(),
            body,
        }),
    }
}

pub fn for_loop(pattern: Pat, items: Expr, body: Vec<Stmt>) -> Expr {
    Expr::ForLoop(syn::ExprForLoop {
        attrs: Vec::new(),
        label: None,
        for_token: Default::default(),
        pat: pattern.into(),
        in_token: Default::default(),
        expr: items.into(),
        body: block(body),
    })
}

pub fn binding(name: &str, mutable: bool) -> Pat {
    let (name, mutability) = (ident(name), mutable.then(|| quote!(mut)));
    parse_quote!(#mutability #name)
}

pub fn local(pattern: &Pat, ty: Option<Type>, value: Option<Expr>) -> Stmt {
    let ty = ty.map(|ty| quote!(: #ty));
    let mut statement = parse_quote!(let #pattern #ty;);
    if let Stmt::Local(local) = &mut statement {
        local.init = value.map(|it| syn::LocalInit {
            eq_token: Default::default(),
            expr: it.into(),
            diverge: None,
        });
    }
    statement
}

/// An expression and a semicolon.
pub fn statement(expr: Expr) -> Stmt {
    Stmt::Expr(expr, Some(Default::default()))
}

/// An expression with no semicolon: a block's value, or a statement that ends in a block.
pub fn bare(expr: Expr) -> Stmt {
    Stmt::Expr(expr, None)
}

pub fn closure(parameters: &[Pat], body: Expr) -> Expr {
    let mut closure: syn::ExprClosure = parse_quote!(|| {});
    closure.inputs = parameters.iter().cloned().collect();
    *closure.body = body;
    Expr::Closure(closure)
}

/// `|parameter| body`, or just `f` if the body is `f(parameter)`.
pub fn function_value(parameter: Pat, body: Expr) -> Expr {
    if let (Pat::Ident(name), Expr::Call(call)) = (&parameter, &body)
        && let (1, Some(Expr::Path(argument))) = (call.args.len(), call.args.first())
        && argument.path.is_ident(&name.ident)
        && matches!(*call.func, Expr::Path(_))
    {
        return (*call.func).clone();
    }
    closure(&[parameter], body)
}
