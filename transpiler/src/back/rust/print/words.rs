//! Turns paths, types and patterns into words and nodes.

use super::flat;
use super::tree::{Form, Kind, List, Node, Word};
use quote::ToTokens;
use syn::{Pat, Type};

pub fn tokens(code: &impl ToTokens) -> String {
    code.to_token_stream().to_string()
}

pub fn word(text: impl Into<String>) -> Node {
    Kind::Word(text.into(), Word::Other).into()
}

pub fn separated(words: impl Iterator<Item = String>) -> String {
    words.collect::<Vec<_>>().join(", ")
}

fn generics(arguments: &syn::AngleBracketedGenericArguments) -> Kind {
    let items = arguments.args.iter().map(|argument| match argument {
        syn::GenericArgument::Type(it) => ty(it),
        other => word(tokens(other)),
    });
    Kind::List(
        None,
        List {
            form: Form::Generics,
            brackets: ["<", ">"],
            items: items.collect(),
            last_comma: true,
        },
    )
}

pub fn path_arguments(arguments: &syn::AngleBracketedGenericArguments) -> String {
    let colons = arguments.colon2_token.map_or("", |_| "::");
    colons.to_owned() + &flat::line(&generics(arguments).into())
}

pub fn path(path: &syn::Path) -> String {
    let mut text = String::new();
    for (position, segment) in path.segments.iter().enumerate() {
        if position > 0 || path.leading_colon.is_some() {
            text += "::";
        }
        text += &segment.ident.to_string();
        match &segment.arguments {
            syn::PathArguments::None => {}
            syn::PathArguments::AngleBracketed(it) => text += &path_arguments(it),
            other => text += &tokens(other),
        }
    }
    text
}

pub fn ty(given: &Type) -> Node {
    match given {
        Type::Path(it) if it.qself.is_none() => match it.path.segments.first() {
            Some(syn::PathSegment {
                ident,
                arguments: syn::PathArguments::AngleBracketed(arguments),
            }) if it.path.segments.len() == 1
                && it.path.leading_colon.is_none()
                && let Kind::List(_, list) = generics(arguments) =>
            {
                Kind::List(Some(word(ident.to_string()).into()), list).into()
            }
            _ => word(path(&it.path)),
        },
        Type::Reference(it) => {
            let lifetime = it
                .lifetime
                .as_ref()
                .map_or(String::new(), |it| format!("{it} "));
            let prefix = format!("&{lifetime}{}", it.mutability.map_or("", |_| "mut "));
            Kind::Prefix(prefix, ty(&it.elem).into()).into()
        }
        Type::Tuple(it) => {
            let items = it.elems.iter().map(ty).collect();
            Kind::List(
                None,
                List {
                    form: Form::TupleType,
                    brackets: ["(", ")"],
                    items,
                    last_comma: true,
                },
            )
            .into()
        }
        Type::Slice(it) => word(format!("[{}]", flat::line(&ty(&it.elem)))),
        Type::Array(it) => word(format!(
            "[{}; {}]",
            flat::line(&ty(&it.elem)),
            tokens(&it.len)
        )),
        Type::ImplTrait(it)
            if let (1, Some(syn::TypeParamBound::Trait(bound))) =
                (it.bounds.len(), it.bounds.first()) =>
        {
            word(format!("impl {}", path(&bound.path)))
        }
        other => word(tokens(other)),
    }
}

pub fn pattern(given: &Pat) -> String {
    match given {
        Pat::Reference(it) => format!(
            "&{}{}",
            it.mutability.map_or("", |_| "mut "),
            pattern(&it.pat)
        ),
        Pat::Tuple(it) if it.elems.len() == 1 => format!("({},)", pattern(&it.elems[0])),
        Pat::Tuple(it) => format!("({})", separated(it.elems.iter().map(pattern))),
        Pat::Slice(it) => format!("[{}]", separated(it.elems.iter().map(pattern))),
        Pat::TupleStruct(it) if it.qself.is_none() => {
            format!(
                "{}({})",
                path(&it.path),
                separated(it.elems.iter().map(pattern))
            )
        }
        Pat::Type(it) => flat::line(&typed("", it)),
        other => tokens(other),
    }
}

pub fn typed(keyword: &str, given: &syn::PatType) -> Node {
    Kind::Labelled(
        format!("{keyword}{}: ", pattern(&given.pat)),
        ty(&given.ty).into(),
    )
    .into()
}
