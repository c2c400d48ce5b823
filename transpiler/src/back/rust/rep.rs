//! The Rust type that stands for each set of values.

use super::syntax;
use crate::ir::{Kinds, Type};
use syn::parse_quote;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Rep {
    I64,
    F64,
    Int,
    Number,
    Bool,
    /// A text from the source, as `&'static str`.
    Str,
    Text,
    Image,
    List(Box<Rep>),
    Value,
}

/// What decides the type of a number, beside its own range.
#[derive(Clone, Copy)]
pub struct Widths {
    pub narrow: bool,
    /// An `f64` that may stand for an integer is checked to be below 2^53.
    pub guarded: bool,
    pub wholeness_matters: bool,
    /// The library tells 3 from 3.0, so not even the narrow version may keep both in an `f64`.
    pub uses_library: bool,
}

impl Widths {
    pub fn rep(self, ty: &Type) -> Rep {
        match ty.kinds - Kinds::NOTHING {
            Kinds::INTEGER if self.narrow || ty.range.fits_i64() => Rep::I64,
            Kinds::INTEGER => Rep::Int,
            Kinds::DECIMAL => Rep::F64,
            Kinds::ORDINARY if self.uses_library => Rep::Number,
            Kinds::ORDINARY if self.narrow || ty.range.fits_f64() && !self.wholeness_matters => {
                Rep::F64
            }
            kinds if !kinds.is_empty() && Kinds::NUMBER.contains(kinds) => Rep::Number,
            Kinds::IMAGE => Rep::Image,
            Kinds::BOOLEAN => Rep::Bool,
            Kinds::TEXT if ty.built_text => Rep::Text,
            Kinds::TEXT => Rep::Str,
            Kinds::LIST if !ty.is_bottomless() => Rep::List(Box::new(self.rep(&ty.item()))),
            _ => Rep::Value,
        }
    }
}

impl Rep {
    pub fn is_copy(&self) -> bool {
        matches!(self, Self::I64 | Self::F64 | Self::Bool | Self::Str)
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
        match self {
            Self::List(item) => item.holds_str(),
            _ => *self == Self::Str,
        }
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
            Self::Text => "Text",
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
            Self::List(item) => {
                let item = item.written(lifetime);
                parse_quote!(List<#item>)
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
