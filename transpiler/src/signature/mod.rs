//! The Rust signature that `csp!` may give a procedure, and the ways in which it may not suit it.

mod messages;

pub(crate) use messages::Message;

use crate::ir::{
    self, Builtin, Effects, Expr, ExprKind, Function, FunctionId, Kinds, Range, Type, VariableId,
};
use std::fmt;

/// A function's signature, as written in the macro.
#[derive(Clone, Debug)]
pub struct Signature {
    /// The procedure's name in snake_case.
    pub name: String,
    /// Its first parameter is a `&mut Robot`, which is not among the others.
    pub takes_robot: bool,
    pub parameters: Vec<RustType>,
    pub result: Option<RustType>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum RustType {
    /// One of Rust's own, by name.
    Integer(String),
    Int,
    Decimal,
    Bool,
    Char,
    Str,
    String,
    Tuple(Vec<RustType>),
    Slice(Box<RustType>),
    Array(Box<RustType>, usize),
    Vec(Box<RustType>),
    Reference(Box<RustType>),
}

/// Why a signature cannot be had.
#[derive(Debug)]
pub struct Misfit {
    /// The position of the signature, and the part of it that is at fault.
    pub signature: usize,
    pub part: Part,
    pub code: &'static str,
    pub message: String,
}

impl Misfit {
    pub(crate) fn new(signature: usize, (part, message): (Part, Message)) -> Self {
        let worded = message.at(None);
        Self {
            signature,
            part,
            code: worded.code(),
            message: worded.title().to_owned(),
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub enum Part {
    Name,
    Parameters,
    Parameter(usize),
    Result,
}

impl RustType {
    /// The integer type of this name.
    pub fn integer(name: &str) -> Option<Self> {
        bits(name).map(|_| Self::Integer(name.to_owned()))
    }

    /// The values that it has.
    pub(crate) fn values(&self) -> Type {
        match self {
            Self::Integer(name) => Type::integer(match bits(name).unwrap_or(i128::BITS).min(100) {
                bits if name.starts_with('u') => Range::new(0, (1 << bits) - 1),
                bits => Range::new(-(1 << (bits - 1)), (1 << (bits - 1)) - 1),
            }),
            Self::Int => Type::of(Kinds::INTEGER),
            Self::Decimal => Type::of(Kinds::DECIMAL),
            Self::Bool => Type::of(Kinds::BOOLEAN),
            Self::Char => Type::letter(),
            Self::Str | Self::String => Type::text(true),
            Self::Tuple(fields) => Type::record(fields.iter().map(Self::values).collect()),
            Self::Slice(item) | Self::Vec(item) => Type::list(item.values(), Range::any_length()),
            Self::Array(item, length) => Type::list(item.values(), Range::exactly(*length as i128)),
            Self::Reference(inner) => inner.values(),
        }
    }

    /// The type of its items, if it is a slice, an array or a vector, or a reference to one.
    pub(crate) fn item(&self) -> Option<&Self> {
        match self {
            Self::Slice(item) | Self::Vec(item) | Self::Array(item, _) => Some(item),
            Self::Reference(inner) => inner.item(),
            _ => None,
        }
    }

    /// Whether some value of the type `ty` converts to it.
    fn may_hold(&self, ty: &Type) -> bool {
        match self {
            _ if ty.is_empty() => true,
            Self::Integer(_) | Self::Int | Self::Decimal => ty.may_be(Kinds::NUMBER),
            Self::Tuple(fields) => {
                let mut each = fields.iter().enumerate();
                ty.may_be(Kinds::LIST)
                    && ty.only(Kinds::LIST).length().contains(fields.len() as i128)
                    && each.all(|(at, it)| it.may_hold(&ty.item_at(Some(at))))
            }
            _ => {
                ty.may_be(self.values().kinds)
                    && self.item().is_none_or(|it| it.may_hold(&ty.item()))
            }
        }
    }
}

/// The most bits that an integer type of this name has on any target.
fn bits(name: &str) -> Option<u32> {
    match name.strip_prefix(['i', 'u'])? {
        "size" => Some(64),
        bits @ ("8" | "16" | "32" | "64" | "128") => bits.parse().ok(),
        _ => None,
    }
}

impl fmt::Display for RustType {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Integer(name) => out.write_str(name),
            Self::Int => out.write_str("Int"),
            Self::Decimal => out.write_str("f64"),
            Self::Bool => out.write_str("bool"),
            Self::Char => out.write_str("char"),
            Self::Str => out.write_str("str"),
            Self::String => out.write_str("String"),
            Self::Tuple(fields) => {
                write!(
                    out,
                    "({})",
                    fields
                        .iter()
                        .map(Self::to_string)
                        .collect::<Vec<_>>()
                        .join(", ")
                )
            }
            Self::Slice(item) => write!(out, "[{item}]"),
            Self::Array(item, length) => write!(out, "[{item}; {length}]"),
            Self::Vec(item) => write!(out, "Vec<{item}>"),
            Self::Reference(inner) => write!(out, "&{inner}"),
        }
    }
}

impl Signature {
    /// What is wrong with it for a procedure as it is written.
    pub(crate) fn misfit_as_written<'a>(
        &self,
        program: &'a ir::Program,
        id: FunctionId,
    ) -> Option<(Part, Message<'a>)> {
        let function = program.function(id);
        let name = &function.name;
        if let Some(&global) = function.summary.uses.first() {
            return Some((
                Part::Name,
                Message::UsesGlobal(name, &program.globals[global].name),
            ));
        }
        let message = match (
            function.summary.effects.intersects(Effects::ROBOT),
            self.takes_robot,
        ) {
            (true, false) => Message::NeedsRobot(name),
            (false, true) => Message::NoRobot(name),
            _ if self.parameters.len() == function.arity => return None,
            _ => {
                let wanted = function.parameters().iter().map(|it| it.name.as_str());
                Message::WrongCount(name, wanted.collect(), self.parameters.len())
            }
        };
        Some((Part::Parameters, message))
    }

    /// What is wrong with it for the procedure's copy that has been analysed with its types.
    pub(crate) fn misfit_in_use<'a>(
        &'a self,
        function: &'a Function,
    ) -> Option<(Part, Message<'a>)> {
        let name = &function.name;
        for (index, parameter) in self.parameters.iter().enumerate() {
            if let Some(needed) = unmet_need(function, VariableId::Local(index)) {
                let variable = &function.locals[index].name;
                let message = Message::WrongParameter(name, variable, needed, parameter);
                return Some((Part::Parameter(index), message));
            }
        }
        let (result, values) = (self.result.as_ref()?, function.result.only(!Kinds::NOTHING));
        let message = if function.result.is(Kinds::NOTHING) {
            Message::NoResult(name, result)
        } else if !result.may_hold(&values) {
            Message::WrongResult(name, values, result)
        } else {
            return None;
        };
        Some((Part::Result, message))
    }
}

/// The kind that some operation needs a variable to be, which it never is there. A procedure that
/// asks what the variable is, or that uses it as another kind elsewhere, may take several kinds.
fn unmet_need(function: &Function, variable: VariableId) -> Option<Kinds> {
    use Builtin::*;
    let (mut unmet, mut met, mut is_questioned) = (Vec::new(), Vec::new(), false);
    let mut check = |operand: &Expr, kinds: Kinds| {
        if operand.as_variable() == Some(variable) && !operand.ty.is_empty() {
            match operand.ty.may_be(kinds) {
                true => met.push(kinds),
                false => unmet.push(kinds),
            }
        }
    };
    for statement in &function.body {
        statement.visit(&mut |inner| {
            let kinds = match inner.kind {
                ir::StatementKind::If { .. } | ir::StatementKind::While { .. } => Kinds::BOOLEAN,
                ir::StatementKind::ForEach { .. } => Kinds::LIST | Kinds::TEXT,
                _ if inner.is_loop() => Kinds::NUMBER,
                _ => return,
            };
            inner
                .expressions()
                .into_iter()
                .for_each(|it| check(it, kinds));
        });
        statement.visit_expressions(&mut |expr| {
            let asks = match expr.kind {
                ExprKind::Builtin(Library(operation), _) => operation.tests().is_some(),
                ExprKind::Call(..) => expr.ty.is(Kinds::BOOLEAN),
                _ => false,
            };
            is_questioned |=
                asks && (expr.operands().iter()).any(|it| it.as_variable() == Some(variable));
            let ExprKind::Builtin(builtin, operands) = &expr.kind else {
                return;
            };
            for (position, operand) in operands.iter().enumerate() {
                let kinds = match builtin {
                    Length | Item if position == 0 => Kinds::LIST | Kinds::TEXT,
                    Substring if position == 0 => Kinds::TEXT,
                    Subtract | Multiply | Divide | Modulo | Negate | Random | Item | Substring => {
                        Kinds::NUMBER
                    }
                    CheckedAdd | CheckedSubtract | CheckedMultiply | CheckedDivide => {
                        Kinds::INTEGER
                    }
                    Less | LessOrEqual | Greater | GreaterOrEqual => {
                        match &operands[1 - position].ty {
                            other if other.is(Kinds::NUMBER) => Kinds::NUMBER,
                            other if other.is(Kinds::TEXT) => Kinds::TEXT,
                            _ => Kinds::NUMBER | Kinds::TEXT,
                        }
                    }
                    Not | And | Or => Kinds::BOOLEAN,
                    Library(need)
                        if position == 0
                            && let Some(kinds) = need.needs() =>
                    {
                        if kinds == Kinds::INTEGER {
                            Kinds::NUMBER
                        } else {
                            kinds
                        }
                    }
                    _ => continue,
                };
                check(operand, kinds);
            }
        });
    }
    unmet.retain(|&kinds| !is_questioned && met.iter().all(|it| it.intersects(kinds)));
    unmet.pop()
}
