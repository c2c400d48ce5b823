//! The Rust modules around embedded code, which keep the caller's names and lints away from it.

pub fn version(name: &str, items: &str) -> String {
    format!(
        "pub mod {name} {{ use ::cspc_prelude::{{self, library::*, *}}; use ::std::prelude::v1::*; {items} }}"
    )
}

pub fn enclose(name: &str, items: &str) -> String {
    format!(
        "#[allow(warnings, unused, nonstandard_style, unconditional_panic, clippy::all, clippy::pedantic)]
        mod {name} {{ use ::cspc_prelude::Int; use ::std::prelude::v1::*; {items} }}"
    )
}
