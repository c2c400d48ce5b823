//! Turns mistakes into compile errors, one for each and no more.

use crate::arguments::Origin;
use crate::rust;
use cspc::macro_support::is_library;
use cspc::{Diagnostic, Refusal, Source};
use proc_macro::{Delimiter, Group, Literal, Span, TokenStream, TokenTree};

pub struct Error {
    message: String,
    first: Span,
    last: Span,
}

impl Error {
    pub fn at(span: Span, message: impl ToString) -> Self {
        Self {
            message: message.to_string(),
            first: span,
            last: span,
        }
    }

    /// An error that underlines these tokens.
    pub fn over(tokens: &[TokenTree], message: impl ToString) -> Self {
        let span = |token: Option<&TokenTree>| token.map_or_else(Span::call_site, TokenTree::span);
        Self {
            last: span(tokens.last()),
            ..Self::at(span(tokens.first()), message)
        }
    }

    /// rustc cannot underline part of a string, or another file, so the excerpt is in the message.
    pub fn rendered(span: Span, diagnostic: &Diagnostic, source: Option<&Source>) -> Self {
        let text = diagnostic.render(source, false);
        Self::at(span, text.strip_prefix("error: ").unwrap_or(&text))
    }

    fn of(diagnostic: &Diagnostic, source: &Source, origin: &Origin) -> Self {
        match origin {
            Origin::Text(span) | Origin::File { span, .. } => {
                Self::rendered(*span, diagnostic, Some(source))
            }
            Origin::Bare(layout) => {
                let spans = diagnostic.range().and_then(|range| layout.spans(range));
                let (first, last) = spans.unwrap_or((Span::call_site(), Span::call_site()));
                let hint = cspc::macro_support::hint(diagnostic)
                    .map_or(String::new(), |it| format!("\nhint: {it}"));
                // rustc would refuse the exam's symbols, so advice must not ask for them.
                let symbols = [("←", "<-"), ("≠", "!="), ("≤", "<="), ("≥", ">=")];
                let message = format!("{}{hint}", diagnostic.title());
                let message = symbols
                    .iter()
                    .fold(message, |text, (from, to)| text.replace(from, to));
                Self {
                    message,
                    first,
                    last,
                }
            }
        }
    }

    /// A `compile_error!`, which may stand for items or an expression. rustc underlines
    /// from its first token to its last.
    pub fn alone(&self) -> TokenStream {
        let name = rust("::core::compile_error!").into_iter().map(|mut token| {
            token.set_span(self.first);
            token
        });
        let mut message = Group::new(
            Delimiter::Brace,
            TokenTree::from(Literal::string(&self.message)).into(),
        );
        message.set_span(self.last);
        name.chain([message.into()]).collect()
    }
}

/// rustc says nothing of unknown names in a scope where a macro has failed, so calls of the
/// functions that were not defined add no errors.
pub fn refused(refusal: &Refusal, origin: &Origin, has_signatures: bool) -> TokenStream {
    let diagnostics = refusal.diagnostics().iter().filter(|it| it.is_error());
    let errors = diagnostics.flat_map(|it| Error::of(it, refusal.source(), origin).alone());
    if is_library(refusal) || has_signatures {
        errors.collect()
    } else {
        crate::group(Delimiter::Brace, errors)
    }
}
