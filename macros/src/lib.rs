//! [`csp!`]: classroom pseudocode inside Rust, compiled to native code with the rest of the crate.

mod arguments;
mod bare;
mod errors;
mod maps;
mod signatures;

use arguments::{Input, Origin};
use cspc::Options;
use cspc::macro_support::{Embedding, embed, set_host_values};
use proc_macro::{Delimiter, Group, TokenStream, TokenTree};

/// Compiles pseudocode. The crate that uses it must also depend on `cspc-prelude`.
///
/// A block of procedures alone defines Rust functions, named in snake_case:
///
/// ```
/// # use cspc_macros::csp;
/// csp! { PROCEDURE isOdd(n) { RETURN(n MOD 2 = 1) } }
/// assert!(is_odd(3));
/// ```
///
/// A procedure that is given a signature is an ordinary typed function:
///
/// ```
/// # use cspc_macros::csp;
/// csp! {
///     fn last(items: &[u8]) -> usize;
///     PROCEDURE last(items) { RETURN(items[LENGTH(items)]) }
/// }
/// assert_eq!(last(&[4, 7]), 7);
/// ```
///
/// Any other block is a `cspc_prelude::Program`, in which `#name` is a copy of a Rust value:
///
/// ```
/// # use cspc_macros::csp;
/// let scores = vec![71, 93];
/// let program = csp! { n <- INPUT()  DISPLAY(n + LENGTH(#scores)) };
/// let run = program.input(["4"]).seed(1).run();
/// assert_eq!(run.output(), "6 ");
/// assert_eq!(run.var("n"), 4);
/// assert!(run.error().is_none());
/// ```
///
/// The text may also be a string, which allows the exam's own symbols, or `file = "path"`,
/// relative to the crate. `dialect = "name",` may come first in every form, and so may
/// `lines = true,`, which ends each `DISPLAY` with a line break.
///
/// ```
/// # use cspc_macros::csp;
/// assert_eq!(csp!("x ← 1  IF (x ≠ 2) { DISPLAY(x) }").run().output(), "1 ");
/// ```
#[proc_macro]
pub fn csp(tokens: TokenStream) -> TokenStream {
    arguments::parse(tokens).map_or_else(|error| error.alone(), expand)
}

fn expand(
    Input {
        source,
        dialect,
        lines,
        origin,
        signatures,
    }: Input,
) -> TokenStream {
    let hosts = match &origin {
        Origin::Bare(layout) => &layout.hosts[..],
        _ => &[],
    };
    let mut options = Options::default();
    options.dialect = dialect;
    options.lines = lines;
    set_host_values(
        &mut options,
        hosts.iter().map(|name| format!("#{name}")).collect(),
    );
    let required = arguments::allow_require(&mut options, &origin, source.name());
    let mut program = match cspc::compile(source, &options) {
        Ok(program) => program,
        Err(refusal) => return errors::refused(&refusal, &origin, !signatures.is_empty()),
    };
    let map = match maps::supply(&mut program, &origin) {
        Ok(map) => map,
        Err(error) => return error.alone(),
    };
    // Cargo builds the crate again when a file that it includes changes, or a variable that it reads.
    let files = origin.file().map(str::to_owned).into_iter().chain(map);
    let mut tracking: String = files
        .chain(required.try_iter())
        .map(|path| {
            format!("const _: &[::core::primitive::u8] = ::core::include_bytes!({path:?});")
        })
        .collect();
    if program.named_world().is_some() {
        tracking += &format!(
            "const _: ::core::option::Option<&::core::primitive::str> = ::core::option_env!({:?});",
            cspc::maps::VARIABLE
        );
    }
    let wanted: Vec<_> = signatures.iter().map(|it| it.signature.clone()).collect();
    // Cargo builds a macro with the debug assertions of the profile that its user is built in.
    let embedding = match embed(&program, &wanted, !cfg!(debug_assertions)) {
        Ok(embedding) => embedding,
        Err(misfits) => {
            return misfits
                .iter()
                .flat_map(|it| signatures[it.signature].error(it).alone())
                .collect();
        }
    };
    match embedding {
        Embedding::Functions(items, doors) => {
            let functions = signatures
                .iter()
                .zip(&doors)
                .map(|(it, door)| it.function(door));
            [rust(&(tracking + &items))]
                .into_iter()
                .chain(functions)
                .collect()
        }
        Embedding::Program(module) => {
            let givens = hosts.iter().flat_map(|name| {
                let argument = rust("&").into_iter().chain([name.clone().into()]);
                [
                    rust("::cspc_prelude::ToValue::to_value"),
                    group(Delimiter::Parenthesis, argument),
                    rust(","),
                ]
            });
            let parts = [
                rust("let __csp_givens ="),
                group(Delimiter::Bracket, givens.flatten()),
                rust(&format!("; {tracking} {module}")),
            ];
            group(Delimiter::Brace, parts.into_iter().flatten())
        }
    }
}

fn rust(text: &str) -> TokenStream {
    text.parse().expect("generated Rust has balanced brackets")
}

fn group(delimiter: Delimiter, inside: impl IntoIterator<Item = TokenTree>) -> TokenStream {
    TokenTree::from(Group::new(delimiter, inside.into_iter().collect())).into()
}

/// Runs the examples in the manual's page on the macro.
#[cfg(doctest)]
#[doc = include_str!("../../docs/macro.md")]
struct Manual;
