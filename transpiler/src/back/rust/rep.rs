//! The Rust type that stands for each set of values.

use super::syntax;
use crate::ir::{Kinds, Literal, Type, Variable};
use syn::parse_quote;

#[derive(Clone, Debug, PartialEq)]
pub enum Rep {
    I64,
    F64,
    Int,
    Number,
    Bool,
    /// A text from the source, as `&'static str`.
    Str,
    /// A text of one code point.
    Char,
    Text,
    Image,
    List(Box<Rep>),
    /// A tuple.
    Record(Vec<Rep>),
    /// See [`Type::as_tree`].
    Tree(usize),
    /// Only a variable or a result has this type. `None` stands for the literal.
    Option(Box<Rep>, Literal),
    Value,
}

/// What decides the type of a number, beside its own range.
#[derive(Clone, Copy)]
pub struct Widths {
    pub narrow: bool,
    /// An `f64` that may stand for an integer is checked to be below 2^53.
    pub guarded: bool,
    /// 3 differs from 3.0, so not even the narrow version may keep both in an `f64`.
    pub inexact_decimals: bool,
}

impl Widths {
    pub fn rep(self, ty: &Type) -> Rep {
        match ty.kinds - Kinds::NOTHING {
            Kinds::INTEGER if self.narrow && !ty.is_wide || ty.range.fits_i64() => Rep::I64,
            Kinds::INTEGER => Rep::Int,
            Kinds::DECIMAL => Rep::F64,
            Kinds::ORDINARY if self.inexact_decimals => Rep::Number,
            Kinds::ORDINARY if self.narrow || ty.range.fits_f64() && !ty.wholeness_matters => {
                Rep::F64
            }
            kinds if !kinds.is_empty() && Kinds::NUMBER.contains(kinds) => Rep::Number,
            Kinds::IMAGE => Rep::Image,
            Kinds::BOOLEAN => Rep::Bool,
            Kinds::TEXT if ty.built_text && ty.long_text => Rep::Text,
            Kinds::TEXT if ty.built_text => Rep::Char,
            Kinds::TEXT => Rep::Str,
            Kinds::LIST if let Some(tree) = ty.as_tree() => Rep::Tree(tree),
            Kinds::LIST if let Some(fields) = ty.fields() => {
                Rep::Record(fields.iter().map(|it| self.rep(it)).collect())
            }
            Kinds::LIST if !ty.is_bottomless() => Rep::List(Box::new(self.rep(&ty.item()))),
            _ => Rep::Value,
        }
    }

    /// The type of a variable or a result, which is an option if it has a sentinel.
    pub fn kept(self, ty: &Type, sentinel: Option<&Literal>) -> Rep {
        match sentinel {
            Some(sentinel) => Rep::Option(
                Box::new(self.rep(&ty.only(!sentinel.kind()))),
                sentinel.clone(),
            ),
            None => self.rep(ty),
        }
    }

    pub fn stored(self, variable: &Variable) -> Rep {
        self.kept(&variable.ty, variable.sentinel.as_ref())
    }
}

impl Rep {
    /// The types directly inside it.
    pub fn parts(&self) -> &[Rep] {
        match self {
            Self::List(inner) | Self::Option(inner, _) => std::slice::from_ref(inner),
            Self::Record(fields) => fields,
            _ => &[],
        }
    }

    /// Whether it, or a type at any depth inside it, passes the test.
    pub fn holds(&self, test: &impl Fn(&Rep) -> bool) -> bool {
        test(self) || self.parts().iter().any(|it| it.holds(test))
    }

    pub fn is_primitive(&self) -> bool {
        matches!(self, Self::I64 | Self::F64 | Self::Bool | Self::Str)
    }

    pub fn is_copy(&self) -> bool {
        match self {
            Self::Record(_) | Self::Option(..) => self.parts().iter().all(Self::is_copy),
            _ => self.is_primitive() || *self == Self::Char,
        }
    }

    pub fn has_default(&self) -> bool {
        match self {
            Self::Record(fields) => fields.iter().all(Self::has_default),
            _ => !matches!(self, Self::Number | Self::Image | Self::Value),
        }
    }

    pub fn is_integer(&self) -> bool {
        matches!(self, Self::I64 | Self::Int)
    }

    pub fn is_number(&self) -> bool {
        self.is_integer() || matches!(self, Self::F64 | Self::Number)
    }

    pub fn is_text(&self) -> bool {
        matches!(self, Self::Str | Self::Text)
    }

    pub fn holds_str(&self) -> bool {
        self.holds(&|it| *it == Self::Str)
    }

    /// Whether a parameter that only reads it takes a reference. Numbers go by value.
    pub fn is_lent(&self) -> bool {
        !self.is_copy() && !self.is_number()
    }

    /// The name of the type, without what it holds.
    pub fn name(&self) -> &'static str {
        match self {
            Self::I64 => "i64",
            Self::F64 => "f64",
            Self::Int => "Int",
            Self::Number => "Number",
            Self::Bool => "bool",
            Self::Str => "str",
            Self::Char => "char",
            Self::Text => "Text",
            Self::Record(_) => "record",
            Self::Tree(_) => "Tree",
            Self::Option(..) => "Option",
            Self::Image => "Image",
            Self::List(_) => "List",
            Self::Value => "Value",
        }
    }

    /// The type as it is written in a signature, where a result's lifetime must be given.
    pub fn syntax(&self) -> syn::Type {
        self.written(true)
    }

    /// The type as it is written inside a function.
    pub fn local_syntax(&self) -> syn::Type {
        self.written(false)
    }

    fn written(&self, lifetime: bool) -> syn::Type {
        match self {
            Self::Str if lifetime => parse_quote!(&'static str),
            Self::Str => parse_quote!(&str),
            Self::List(inner) | Self::Option(inner, _) => {
                let (name, inner) = (syntax::ident(self.name()), inner.written(lifetime));
                parse_quote!(#name<#inner>)
            }
            Self::Tree(tree) => {
                let node = syntax::ident(&node_name(*tree));
                parse_quote!(Tree<#node>)
            }
            Self::Record(fields) => {
                let fields = fields.iter().map(|it| it.written(lifetime));
                parse_quote!((#(#fields),*))
            }
            _ => {
                let name = syntax::ident(self.name());
                parse_quote!(#name)
            }
        }
    }

    /// A word for it in the name of a specialised function.
    pub fn word(&self) -> String {
        match self {
            Self::I64 | Self::Int => "int".to_owned(),
            Self::F64 => "decimal".to_owned(),
            Self::Str => "text".to_owned(),
            Self::List(item) => format!("{}_list", item.word()),
            _ => self.name().to_lowercase(),
        }
    }
}

const NODE: &str = "Node";

/// The name of the struct for the nodes of the tree with this number.
pub fn node_name(tree: usize) -> String {
    match tree {
        0 => NODE.to_owned(),
        _ => format!("{NODE}{}", tree + 1),
    }
}

/// Whether [`node_name`] can give this name.
pub fn is_node_name(name: &str) -> bool {
    (name.strip_prefix(NODE)).is_some_and(|it| it.bytes().all(|it| it.is_ascii_digit()))
}
