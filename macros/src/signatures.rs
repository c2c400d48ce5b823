//! Reads the Rust signatures that procedures are given, and writes a function for each.

use crate::arguments::ungrouped;
use crate::errors::Error;
use crate::{group, rust};
use cspc::macro_support::{Misfit, Part, RustType, Signature};
use proc_macro::{Delimiter, Ident, Span, TokenStream, TokenTree};

const PARAMETER_TYPES: &str = "a signature takes the integer types, `f64`, `bool`, `char`, `&str`, `String`, `Int`, \
    tuples of 2 to 12 of those, and slices, arrays and vectors of any of them";

/// A signature, and the tokens that it was read from.
pub struct Written {
    pub signature: Signature,
    /// From its first attribute up to its semicolon.
    tokens: Vec<TokenTree>,
    name: Span,
    parentheses: Span,
    /// With any robot first.
    parameters: Vec<(Ident, Vec<TokenTree>)>,
    result: Vec<TokenTree>,
}

/// The signatures that open the tokens, and what follows them.
pub fn parse(mut tokens: &[TokenTree]) -> Result<(Vec<Written>, &[TokenTree]), Error> {
    let mut all = Vec::new();
    while let Some(start) = keyword(tokens) {
        let Some(end) = tokens.iter().position(|it| is(it, ';')).filter(|&end| {
            !tokens[start + 2..end]
                .iter()
                .any(|it| is_block(it) || is_word(it, "fn"))
        }) else {
            return Err(Error::at(
                tokens[start + 1].span(),
                "a signature ends in `;`, and the procedure is its body",
            ));
        };
        if let Some(word) = tokens[..start].last().filter(|it| is_qualifier(it)) {
            let message = format!("a procedure cannot become a function that is `{word}`");
            return Err(Error::at(word.span(), message));
        }
        all.push(signature(&tokens[..end], start)?);
        // Between parentheses, rustfmt puts a comma after each signature but the last.
        tokens = match &tokens[end + 1..] {
            [comma, rest @ ..] if is(comma, ',') => rest,
            rest => rest,
        };
    }
    for (position, _) in tokens.iter().enumerate().filter(|it| is_block(it.1)) {
        let rest = &tokens[position + 1..];
        if let Some(start) = keyword(rest)
            && let [name, TokenTree::Group(_), mark, ..] = &rest[start + 1..]
            && (is(mark, '-') || is(mark, ';'))
        {
            return Err(Error::at(
                name.span(),
                "put signatures before the procedures",
            ));
        }
    }
    Ok((all, tokens))
}

/// Where `fn` stands, if the tokens open with attributes, a visibility, qualifiers, `fn` and a name.
pub fn keyword(tokens: &[TokenTree]) -> Option<usize> {
    let mut rest = tokens;
    while let [hash, TokenTree::Group(_), after @ ..] = rest
        && is(hash, '#')
    {
        rest = after;
    }
    rest = match rest {
        [word, TokenTree::Group(_), after @ ..] | [word, after @ ..] if is_word(word, "pub") => {
            after
        }
        _ => rest,
    };
    rest = &rest[rest.iter().take_while(|it| is_qualifier(it)).count()..];
    matches!(rest, [word, TokenTree::Ident(_), ..] if is_word(word, "fn"))
        .then(|| tokens.len() - rest.len())
}

fn signature(tokens: &[TokenTree], keyword: usize) -> Result<Written, Error> {
    let name = &tokens[keyword + 1];
    let (parentheses, result) = match &tokens[keyword + 2..] {
        [TokenTree::Group(list), rest @ ..] if list.delimiter() == Delimiter::Parenthesis => {
            match rest {
                [] => (list, rest),
                [dash, tip, result @ ..] if is(dash, '-') && is(tip, '>') && !result.is_empty() => {
                    (list, result)
                }
                _ => {
                    return Err(Error::over(
                        rest,
                        "only `-> Type` may follow the parameters",
                    ));
                }
            }
        }
        rest => {
            let place = rest.first().unwrap_or(name).span();
            return Err(Error::at(
                place,
                "a signature has its parameters in parentheses, and nothing generic",
            ));
        }
    };
    let mut parameters = Vec::new();
    for parameter in separated(&ungrouped(parentheses.stream())) {
        match parameter {
            [TokenTree::Ident(name), colon, ty @ ..]
                if is(colon, ':') && !ty.is_empty() && name.to_string() != "_" =>
            {
                parameters.push((name.clone(), ty.to_vec()))
            }
            _ => {
                return Err(Error::over(
                    parameter,
                    "write each parameter as `name: Type`",
                ));
            }
        }
    }
    let takes_robot = parameters.first().is_some_and(|(_, ty)| {
        matches!(&ty[..], [and, word, .., last] if is(and, '&') && is_word(word, "mut") && is_word(last, "Robot"))
    });
    let types = parameters[usize::from(takes_robot)..]
        .iter()
        .map(|(_, ty)| sized(ty));
    let result_type = match result {
        [] => None,
        [TokenTree::Group(unit)]
            if unit.delimiter() == Delimiter::Parenthesis && unit.stream().is_empty() =>
        {
            None
        }
        _ => Some(sized(result)?),
    };
    if result_type
        .as_ref()
        .is_some_and(|it| it.to_string().contains('&'))
    {
        return Err(Error::over(
            result,
            "a result owns its value, so write `String` for `&str` and `Vec<T>` for `&[T]`",
        ));
    }
    Ok(Written {
        signature: Signature {
            name: name.to_string().trim_start_matches("r#").to_owned(),
            takes_robot,
            parameters: types.collect::<Result<_, _>>()?,
            result: result_type,
        },
        tokens: tokens.to_vec(),
        name: name.span(),
        parentheses: parentheses.span(),
        parameters,
        result: result.to_vec(),
    })
}

/// A type that a value can have without a reference to it.
fn sized(tokens: &[TokenTree]) -> Result<RustType, Error> {
    match ty(tokens)? {
        RustType::Str | RustType::Slice(_) => Err(Error::over(tokens, "put `&` before this type")),
        sized => Ok(sized),
    }
}

fn ty(tokens: &[TokenTree]) -> Result<RustType, Error> {
    let unknown = || Error::over(tokens, PARAMETER_TYPES);
    Ok(match tokens {
        [and, word, ..] if is(and, '&') && is_word(word, "mut") => {
            return Err(Error::over(
                tokens,
                "a procedure changes only its own copy, so take this by value or with `&`, and return the result",
            ));
        }
        [and, tick, _, inner @ ..] if is(and, '&') && is(tick, '\'') && !inner.is_empty() => {
            RustType::Reference(ty(inner)?.into())
        }
        [and, inner @ ..] if is(and, '&') && !inner.is_empty() => {
            RustType::Reference(ty(inner)?.into())
        }
        [TokenTree::Group(inside)] => {
            let inner = ungrouped(inside.stream());
            match (inside.delimiter(), &separated(&inner)[..]) {
                (Delimiter::Parenthesis, fields) if (2..=12).contains(&fields.len()) => {
                    RustType::Tuple(
                        fields
                            .iter()
                            .map(|it| sized(it))
                            .collect::<Result<_, _>>()?,
                    )
                }
                (Delimiter::Bracket, [[item @ .., semicolon, length]])
                    if is(semicolon, ';') && !item.is_empty() =>
                {
                    let count = litrs::IntegerLit::try_from(length)
                        .ok()
                        .and_then(|it| it.value());
                    let count = count
                        .ok_or_else(|| Error::at(length.span(), "write the length as a number"))?;
                    RustType::Array(sized(item)?.into(), count)
                }
                (Delimiter::Bracket, [item]) => RustType::Slice(sized(item)?.into()),
                _ => return Err(unknown()),
            }
        }
        // Only the end of a path is looked at. The compiler checks the rest.
        [colon, rest @ ..] | [TokenTree::Ident(_), colon, rest @ ..]
            if is(colon, ':') && !rest.is_empty() =>
        {
            ty(rest)?
        }
        [word, open, item @ .., close]
            if is_word(word, "Vec") && is(open, '<') && is(close, '>') && !item.is_empty() =>
        {
            RustType::Vec(sized(item)?.into())
        }
        [TokenTree::Ident(name)] => match name.to_string().as_str() {
            "Int" => RustType::Int,
            "f64" => RustType::Decimal,
            "bool" => RustType::Bool,
            "char" => RustType::Char,
            "str" => RustType::Str,
            "String" => RustType::String,
            other => RustType::integer(other).ok_or_else(unknown)?,
        },
        _ => return Err(unknown()),
    })
}

/// The parts between commas, leaving alone those inside `<` and `>`.
fn separated(tokens: &[TokenTree]) -> Vec<&[TokenTree]> {
    let mut depth = 0;
    let parts = tokens.split(|token| {
        depth += i32::from(is(token, '<')) - i32::from(is(token, '>'));
        depth == 0 && is(token, ',')
    });
    parts.filter(|it| !it.is_empty()).collect()
}

fn is(token: &TokenTree, mark: char) -> bool {
    matches!(token, TokenTree::Punct(it) if it.as_char() == mark)
}

fn is_word(token: &TokenTree, word: &str) -> bool {
    matches!(token, TokenTree::Ident(it) if it.to_string() == word)
}

fn is_qualifier(token: &TokenTree) -> bool {
    let words = ["const", "async", "unsafe"];
    words.iter().any(|it| is_word(token, it))
}

/// Whether an attribute is this one, or applies it through `cfg_attr`.
fn applies(attribute: &[TokenTree], word: &str) -> bool {
    match attribute {
        [name, TokenTree::Group(parts)] if is_word(name, "cfg_attr") => {
            let parts = ungrouped(parts.stream());
            separated(&parts).iter().skip(1).any(|it| applies(it, word))
        }
        _ => attribute.first().is_some_and(|it| is_word(it, word)),
    }
}

fn is_block(token: &TokenTree) -> bool {
    matches!(token, TokenTree::Group(it) if it.delimiter() == Delimiter::Brace)
}

impl Written {
    /// The function, which passes its arguments to `door`. It keeps the author's own tokens.
    pub fn function(&self, door: &str) -> TokenStream {
        let arguments = self
            .parameters
            .iter()
            .enumerate()
            .flat_map(|(position, (name, _))| {
                let lends = position > 0 || !self.signature.takes_robot;
                let name = TokenStream::from(TokenTree::from(name.clone()));
                [rust(if lends { "&" } else { "" }), name, rust(",")]
            });
        let call = [
            rust(door),
            group(Delimiter::Parenthesis, arguments.flatten()),
        ];
        let has = |word| {
            self.tokens.windows(2).any(|pair| {
                matches!(pair, [hash, TokenTree::Group(it)] if is(hash, '#') && applies(&ungrouped(it.stream()), word))
            })
        };
        let attributes = ["track_caller", "inline"]
            .into_iter()
            .filter(|it| !has(it))
            .map(|it| rust(&format!("#[{it}]")));
        let lints = rust("#[allow(dead_code, clippy::needless_pass_by_value, clippy::ptr_arg)]");
        let body = group(Delimiter::Brace, call.into_iter().flatten());
        (attributes.chain([lints]).flatten())
            .chain(self.tokens.iter().cloned())
            .chain(body)
            .collect()
    }

    pub fn error(&self, misfit: &Misfit) -> Error {
        match misfit.part {
            Part::Name => Error::at(self.name, &misfit.message),
            Part::Parameters => Error::at(self.parentheses, &misfit.message),
            Part::Parameter(index) => Error::over(
                &self.parameters[index + usize::from(self.signature.takes_robot)].1,
                &misfit.message,
            ),
            Part::Result => Error::over(&self.result, &misfit.message),
        }
    }
}
