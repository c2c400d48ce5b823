//! Tells the macro's forms apart, and gets the text of each.

#![expect(
    clippy::disallowed_methods,
    reason = "the library reads no files, so this does"
)]

use crate::bare::{self, Layout};
use crate::errors::Error;
use crate::signatures::{self, Written};
use cspc::{Dialect, Options, Source};
use proc_macro::{Delimiter, Span, TokenStream, TokenTree};
use std::fmt::Display;
use std::path::{Path, PathBuf};
use std::sync::mpsc::{self, Receiver};

pub struct Input {
    pub source: Source,
    pub dialect: Option<Dialect>,
    pub lines: bool,
    pub origin: Origin,
    pub signatures: Vec<Written>,
}

/// Where the text came from, which decides how a mistake in it is shown.
pub enum Origin {
    Bare(Layout),
    Text(Span),
    File { path: String, span: Span },
}

impl Origin {
    /// The absolute path of the file, in that form.
    pub fn file(&self) -> Option<&str> {
        match self {
            Self::File { path, .. } => Some(path),
            _ => None,
        }
    }
}

/// What relative paths start from.
pub fn crate_folder() -> PathBuf {
    std::env::var_os("CARGO_MANIFEST_DIR")
        .unwrap_or_default()
        .into()
}

pub fn parse(tokens: TokenStream) -> Result<Input, Error> {
    let tokens = ungrouped(tokens);
    let (mut rest, mut dialect, mut file) = (&tokens[..], None, None);
    let mut lines = false;
    while let [
        TokenTree::Ident(key),
        TokenTree::Punct(equals),
        value,
        after @ ..,
    ] = rest
        && equals.as_char() == '='
        && after.first().is_none_or(is_comma)
    {
        let span = value.span();
        match (key.to_string().as_str(), string(value)) {
            ("dialect", Some(name)) => {
                dialect = Some(name.parse().map_err(|error| Error::at(span, error))?)
            }
            ("file", Some(path)) => file = Some((path, span)),
            (key @ ("dialect" | "file"), None) => {
                return Err(Error::at(span, format!("`{key}` takes a string in quotes")));
            }
            // With nothing after it, `lines = true` is a whole program.
            ("lines", _) if !after.is_empty() || file.is_some() => {
                let wrong = |_| Error::at(span, "`lines` takes `true` or `false`");
                lines = value.to_string().parse().map_err(wrong)?;
            }
            (other, _) if !after.is_empty() => {
                return Err(Error::at(
                    key.span(),
                    format!("`csp!` has no option `{other}`; it has `dialect`, `file` and `lines`"),
                ));
            }
            _ => break,
        }
        rest = after.get(1..).unwrap_or_default();
    }
    let value = match rest {
        [_, equals, value @ ..] if equals.to_string() == "=" => value,
        _ => rest,
    };
    if let [text, after @ ..] = value
        && string(text).is_some()
        && let Some(next) = after.first()
        && (next.to_string() == ";" || signatures::keyword(after).is_some())
    {
        return Err(Error::at(text.span(), "put a comma after this string"));
    }
    let (text, rest) = match rest {
        [first, after @ ..]
            if file.is_none()
                && after.first().is_none_or(is_comma)
                && let Some(text) = string(first) =>
        {
            (
                Some((text, first.span())),
                after.get(1..).unwrap_or_default(),
            )
        }
        _ => (None, rest),
    };
    let (signatures, rest) = signatures::parse(rest)?;
    let (source, origin) = match (file, text, rest) {
        (Some((path, span)), _, []) => read(&path, span)?,
        (Some(_), _, [extra, ..]) => {
            return Err(Error::at(
                extra.span(),
                "give either a `file` or pseudocode, not both",
            ));
        }
        (None, Some((text, span)), []) => (Source::new("csp!", &text), Origin::Text(span)),
        (None, Some(_), [extra, ..]) => {
            return Err(Error::at(
                extra.span(),
                "only signatures, such as `fn is_odd(n: u32) -> bool;`, may follow the text",
            ));
        }
        (None, None, _) => {
            let (text, layout) = bare::lay_out(rest);
            // Bare tokens are too little to go by, and the Rust file's name says nothing.
            dialect = dialect.or(Some(Dialect::Exam));
            (
                Source::new(Span::call_site().file(), &text),
                Origin::Bare(layout),
            )
        }
    };
    Ok(Input {
        source,
        dialect,
        lines,
        origin,
        signatures,
    })
}

fn read(name: &str, span: Span) -> Result<(Source, Origin), Error> {
    let path = crate_folder().join(name);
    let cannot_read = |cause| {
        Error::at(
            span,
            format!("cannot read `{name}` in this crate's folder: {cause}"),
        )
    };

    let bytes = std::fs::read(&path).map_err(cannot_read)?;
    let source =
        Source::decode(name, &bytes).map_err(|fault| Error::rendered(span, &fault, None))?;
    let path = std::path::absolute(path)
        .map_err(cannot_read)?
        .to_string_lossy()
        .into_owned();
    Ok((source, Origin::File { path, span }))
}

/// Lets a file require others in or below its folder. Their paths arrive as they are read.
pub fn allow_require(options: &mut Options, origin: &Origin, name: &str) -> Receiver<String> {
    let (sender, paths) = mpsc::channel();
    let Origin::File { path, .. } = origin else {
        return paths;
    };
    let [folder, shown] = [path, name].map(|it| Path::new(it).with_file_name(""));
    options.set_loader(move |wanted| {
        let failed = |cause: &dyn Display| format!("cannot read `{wanted}`: {cause}");
        let path = folder.join(wanted);
        let [root, real] = [&folder, &path].map(|it| it.canonicalize().map_err(|it| failed(&it)));
        let (root, real) = (root?, real?);
        let inside = real.strip_prefix(root).ok().filter(|_| real.is_file());
        let inside = inside.ok_or_else(|| failed(&"it is not a file in this program's folder"))?;
        let bytes = std::fs::read(&real).map_err(|it| failed(&it))?;
        // The path as written, so that pointing a link elsewhere also counts as a change.
        let _ = sender.send(path.to_string_lossy().into_owned());
        Source::decode(shown.join(inside).to_string_lossy(), &bytes)
            .map_err(|it| failed(&it.title()))
    });
    paths
}

/// Opens the invisible groups in which `macro_rules!` passes its fragments on.
pub fn ungrouped(tokens: TokenStream) -> Vec<TokenTree> {
    let open = |token| match token {
        TokenTree::Group(group) if group.delimiter() == Delimiter::None => {
            ungrouped(group.stream())
        }
        token => vec![token],
    };
    tokens.into_iter().flat_map(open).collect()
}

fn string(token: &TokenTree) -> Option<String> {
    litrs::StringLit::try_from(token)
        .ok()
        .map(|literal| literal.value().to_owned())
}

fn is_comma(token: &TokenTree) -> bool {
    matches!(token, TokenTree::Punct(it) if it.as_char() == ',')
}
