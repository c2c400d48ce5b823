//! Writes the function in each version that takes a Rust caller's arguments and gives its result.

use super::exports::{Export, door};
use crate::back::rust::code::{Code, Form};
use crate::back::rust::module::{Holding, Module};
use crate::back::rust::rep::Rep;
use crate::back::rust::syntax;
use crate::ir::{
    Builtin, Expr, ExprKind, FunctionId, Kinds, Program, StatementKind, Type, VariableId,
};
use crate::signature::RustType;
use crate::source::Source;
use quote::ToTokens;
use std::collections::HashSet;
use syn::parse_quote;

/// How a result reaches the caller.
pub enum Passing<'a> {
    Typed(&'a RustType),
    /// As a `bool` or a `Value`.
    Untyped(Rep),
}

impl Passing<'_> {
    pub fn spelt(&self) -> String {
        match self {
            Self::Typed(ty) => ty.to_string(),
            Self::Untyped(Rep::Bool) => "::core::primitive::bool".to_owned(),
            Self::Untyped(_) => "::cspc_prelude::Value".to_owned(),
        }
    }
}

/// What a narrow entry takes for a parameter that has no type.
const ANY: &str = "impl ToValue";

/// The parameters of a door or an entry, each `untyped` unless there is a signature, and the same as arguments.
pub fn parameters(
    module: &Module,
    id: FunctionId,
    export: &Export,
    untyped: &str,
) -> (String, String) {
    let robot = module
        .takes_robot(id)
        .then(|| ("robot".to_owned(), "mut ::cspc_prelude::Robot".to_owned()));
    let others = (0..module.program.function(id).arity).map(|index| {
        let ty = export.signature.map(|it| it.parameters[index].to_string());
        (argument(index), ty.unwrap_or_else(|| untyped.to_owned()))
    });
    let all = robot.into_iter().chain(others);
    all.map(|(name, ty)| (format!("{name}: &{ty}, "), format!("{name}, ")))
        .collect()
}

pub fn argument(index: usize) -> String {
    format!("__argument_{index}")
}

pub fn exact(
    module: &Module,
    id: FunctionId,
    export: &Export,
    result: Option<&Passing>,
    source: &Source,
) -> String {
    let function = module.program.function(id);
    let arguments = (0..function.arity).map(|index| {
        let given = syntax::path(&argument(index));
        match export.signature {
            Some(_) => Code::new(syntax::call("ToValue::to_value", [given]), Rep::Value),
            None => Code::place(syntax::deref(given), Rep::Value, Form::Shared),
        }
    });
    let mut call = call(module, id, arguments.collect());
    if module.is_optional(id) {
        let ((line, column, width), file) = (
            source.extent(function.span),
            source.elsewhere(function.span),
        );
        let site = format!("&native::Site({line}, {column}, {width}, \"\", {file:?})");
        let site = syn::Expr::Verbatim(site.parse().unwrap_or_default());
        if result.is_some() {
            call = syntax::call(
                "embedded::returned",
                [call, syntax::string(&function.name), site],
            );
        }
    }
    let (parameters, _) = parameters(module, id, export, "Value");
    let (spelt, body) = returning(module, id, call, result);
    format!(
        "pub fn {}({parameters}) -> {spelt} {{ {body} }}",
        door(&export.name)
    )
}

/// The entry that gives nothing if its arguments are of other kinds, and the prelude's function
/// that must stand around it. That is empty if nothing in it can fail.
pub fn narrow(
    module: &Module,
    export: &Export,
    result: Option<&Passing>,
) -> Option<(String, &'static str)> {
    let id = export.entry_in(module.program)?;
    let function = module.program.function(id);
    // The caller could tell a whole decimal from the integer that it stands in for.
    let stands_in = function
        .result
        .holds(&|it| it.kinds.contains(Kinds::ORDINARY));
    if stands_in && export.signature.is_none() || result.is_some() && module.result(id).is_none() {
        return None;
    }
    let given: Vec<_> = function.given.iter().flatten().flatten().collect();
    let arguments = given.iter().enumerate().map(|(index, ty)| {
        let (name, rep) = (syntax::path(&argument(index)), module.widths.rep(ty));
        match export.signature {
            Some(_) if module.hosted.contains(&(id, VariableId::Local(index))) => Code::place(
                parse_quote!(*&#name[..]),
                module.widths.stored(&function.locals[index]),
                Form::Slice,
            ),
            Some(signature) => read(name, &signature.parameters[index], rep),
            None => {
                let ty = rep.syntax();
                Code::new(parse_quote!(<#ty as narrow::Strict>::strictly(#name)?), rep)
            }
        }
    });
    let mut call = call(module, id, arguments.collect());
    if module.is_optional(id) && result.is_some() {
        call = parse_quote!(#call?);
    }
    let (parameters, _) = parameters(module, id, export, ANY);
    let (spelt, body) = returning(module, id, call, result);
    let entry = format!(
        "#[inline(always)] pub fn {}({parameters}) -> Option<{spelt}> {{ Some({{ {body} }}) }}",
        door(&export.name)
    );
    let fits = match result {
        Some(Passing::Typed(wanted)) => {
            wanted.values().join(&function.result).range == wanted.values().range
                && wanted.values().kinds == function.result.kinds
                && !matches!(wanted, RustType::Integer(name) if name.ends_with("size"))
        }
        _ => true,
    };
    let reads_safely = export.signature.is_none() || given.iter().all(|it| is_plain(it));
    let attempt = match () {
        _ if may_recurse(module.program, id) => "quickly_recursing",
        _ if fits && reads_safely && never_fails(module, id) => "",
        _ => "quickly",
    };
    Some((entry, attempt))
}

/// A Rust value, given a reference to it, as `rep`.
fn read(reference: syn::Expr, ty: &RustType, rep: Rep) -> Code {
    let expr = match (ty, &rep) {
        (_, Rep::List(inner)) if let Some(item) = ty.item() => {
            let each = read(syntax::path("item"), item, (**inner).clone()).expr;
            parse_quote!(#reference.iter().map(|item| #each).collect::<List<_>>())
        }
        (RustType::Tuple(fields), Rep::Record(reps)) => {
            syntax::tuple(fields.iter().zip(reps).enumerate().map(|(at, (ty, rep))| {
                let field = syntax::reference(syntax::field(reference.clone(), at), false);
                read(parse_quote!((#field)), ty, rep.clone()).expr
            }))
        }
        (RustType::Reference(inner), Rep::Record(_)) => return read(reference, inner, rep),
        // It is nested more deeply than types are followed.
        (_, Rep::Value | Rep::List(_)) => {
            return Code::new(syntax::call("ToValue::to_value", [reference]), Rep::Value);
        }
        _ => syntax::call("narrow::Lent::read", [reference]),
    };
    Code::new(expr, rep)
}

fn call(module: &Module, id: FunctionId, arguments: Vec<Code>) -> syn::Expr {
    let function = module.program.function(id);
    let given = function.given.iter().flatten().flatten();
    let passed = (arguments.into_iter().zip(given).zip(module.parameters(id))).map(
        |((code, ty), (variable, holding))| {
            let code = code.convert(
                ty,
                &module
                    .widths
                    .stored(module.program.variable(function, variable)),
                module.widths,
            );
            if holding == Holding::Shared {
                code.borrowed()
            } else {
                code.owned()
            }
        },
    );
    let robot = module.takes_robot(id).then(|| syntax::path("robot"));
    let depth = module.passes_depth().then(|| syntax::integer(0));
    // A parameter may not hide the function.
    syntax::call(
        &format!("self::{}", module.name(id)),
        passed.chain(robot).chain(depth),
    )
}

/// The entry's type and its body.
fn returning(
    module: &Module,
    id: FunctionId,
    call: syn::Expr,
    result: Option<&Passing>,
) -> (String, String) {
    let function = module.program.function(id);
    let (Some(result), Some(rep)) = (result, module.result(id)) else {
        // A procedure that gives no value although its signature has one never ends.
        let rest = if result.is_some() {
            "::core::unreachable!()"
        } else {
            ""
        };
        return (
            result.map_or("()".to_owned(), Passing::spelt),
            format!("{}; {rest}", call.to_token_stream()),
        );
    };
    let (values, spelt) = (function.result.only(!Kinds::NOTHING), result.spelt());
    let code = Code::new(call, rep).settled(&values);
    let described = [syntax::string(&function.name), syntax::string(&spelt)];
    let value = match (result, &code.rep) {
        (Passing::Untyped(wanted), _) => code.convert(&values, wanted, module.widths).expr,
        (Passing::Typed(wanted), rep) if is_same(wanted, rep) => code.expr,
        (Passing::Typed(RustType::Vec(wanted)), Rep::List(item))
            if is_same(wanted, item) && !module.program.links_lists =>
        {
            syntax::call("Vec::from", [code.expr])
        }
        (Passing::Typed(RustType::Integer(_)), Rep::I64) => syntax::call(
            "embedded::integer_result",
            [code.expr].into_iter().chain(described),
        ),
        _ => {
            let value = code.convert(&values, &Rep::Value, module.widths).expr;
            syntax::call("embedded::result", [value].into_iter().chain(described))
        }
    };
    (spelt, value.to_token_stream().to_string())
}

/// Whether the two are one Rust type.
fn is_same(ty: &RustType, rep: &Rep) -> bool {
    match (ty, rep) {
        (RustType::Tuple(fields), Rep::Record(reps)) => {
            fields.len() == reps.len() && fields.iter().zip(reps).all(|(ty, rep)| is_same(ty, rep))
        }
        (_, Rep::I64 | Rep::F64 | Rep::Int | Rep::Bool | Rep::Char) => ty.to_string() == rep.name(),
        _ => false,
    }
}

fn is_plain(ty: &Type) -> bool {
    ty.is(Kinds::BOOLEAN) || ty.is(Kinds::INTEGER) && ty.range.fits_i64()
}

/// Whether it, or any function that it leads to, is recursive.
pub fn may_recurse(program: &Program, id: FunctionId) -> bool {
    let (mut seen, mut pending) = (HashSet::from([id]), vec![id]);
    while let Some(id) = pending.pop() {
        let function = program.function(id);
        if function.summary.recursive {
            return true;
        }
        for statement in &function.body {
            statement.visit_expressions(&mut |expr| {
                pending.extend(expr.callee().filter(|&it| seen.insert(it)));
            });
        }
    }
    false
}

/// Whether it only compares and divides integers, in ways that the types show to succeed.
fn never_fails(module: &Module, id: FunctionId) -> bool {
    use Builtin::*;
    let function = module.program.function(id);
    let is_integer = |it: &Expr| it.ty.is(Kinds::INTEGER) && module.widths.rep(&it.ty) == Rep::I64;
    let is_boolean = |it: &Expr| it.ty.is(Kinds::BOOLEAN);
    let is_safe = |expr: &Expr| {
        let operands = expr.operands();
        let is_done_safely = match expr.kind {
            ExprKind::Literal(_) => true,
            ExprKind::Variable { variable, .. } => {
                !module.program.variable(function, variable).maybe_unset
            }
            ExprKind::Builtin(Add | Subtract | Multiply | Negate, _) => operands
                .iter()
                .all(|it| is_integer(it) && it.ty.range.magnitude() < 1 << 31),
            ExprKind::Builtin(Modulo | FloorDivide, _) => {
                operands.iter().all(is_integer) && operands[1].ty.range.low() >= 1
            }
            ExprKind::Builtin(Not | And | Or, _) => operands.iter().all(is_boolean),
            ExprKind::Builtin(comparison, _) if comparison.opposite().is_some() => {
                operands.iter().all(is_integer)
            }
            _ => false,
        };
        is_done_safely && (is_integer(expr) || is_boolean(expr))
    };
    let mut is_sure = function
        .locals
        .iter()
        .all(|it| it.ty.is(Kinds::INTEGER) || it.ty.is(Kinds::BOOLEAN));
    for statement in &function.body {
        statement.visit_expressions(&mut |expr| is_sure &= is_safe(expr));
        statement.visit(&mut |inner| {
            is_sure &= match inner.kind {
                StatementKind::If { .. } | StatementKind::While { .. } => {
                    inner.expressions().into_iter().all(is_boolean)
                }
                _ => !inner.is_loop() && inner.edited().is_none(),
            }
        });
    }
    is_sure
}
