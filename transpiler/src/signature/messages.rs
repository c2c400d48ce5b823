//! The wording of messages about a signature that does not suit its procedure.

use super::RustType;
use crate::ir::{Kinds, Type};
use crate::source::messages;

messages! { Message<'a> {
    error "signature-unknown" Unknown(name: &'a str, known: Vec<&'a str>) => {
        match known.is_empty() {
            true => format!("there is no procedure for `{name}`"),
            false => format!("there is no procedure for `{name}`; in snake_case there is `{}`", known.join("`, `")),
        }
    };
    error "signature-repeated" Repeated(name: &'a str) => "`{name}` has a signature already";
    error "signature-top-level" UsesGlobal(name: &'a str, variable: &'a str)
        => "`{name}` uses the top-level variable `{variable}`, which a function cannot have; make it a parameter";
    error "signature-robot" NeedsRobot(name: &'a str) => "`{name}` drives a robot, so its first parameter must be `robot: &mut Robot`";
    error "signature-robot" NoRobot(name: &'a str) => "`{name}` drives no robot, so it takes no `robot: &mut Robot`";
    error "signature-count" WrongCount(name: &'a str, parameters: Vec<&'a str>, given: usize) => {
        let plural = if given == 1 { "" } else { "s" };
        format!("the procedure is `{name}({})`, but this gives it {given} value{plural}", parameters.join(", "))
    };
    error "signature-parameter" WrongParameter(name: &'a str, variable: &'a str, needed: Kinds, given: &'a RustType) => {
        let needed = if needed == Kinds::INTEGER { "an integer" } else { named(needed) };
        format!("`{name}` uses `{variable}` as {needed}, so it cannot be `{given}`")
    };
    error "signature-result" NoResult(name: &'a str, given: &'a RustType) => "`{name}` returns no value, so leave out `-> {given}`";
    error "signature-result" WrongResult(name: &'a str, values: Type, given: &'a RustType)
        => { format!("`{name}` returns {}, which never fits in `{given}`", described(&values)) };
}}

fn named(kinds: Kinds) -> &'static str {
    match kinds {
        _ if kinds == Kinds::LIST | Kinds::TEXT => "a list or a text",
        _ if kinds == Kinds::NUMBER | Kinds::TEXT => "a number or a text",
        _ if Kinds::NUMBER.contains(kinds) => "a number",
        Kinds::BOOLEAN => "a Boolean",
        Kinds::TEXT => "a text",
        Kinds::LIST => "a list",
        Kinds::FUNCTION => "a function",
        Kinds::IMAGE => "an image",
        _ => "another kind of value",
    }
}

fn described(ty: &Type) -> String {
    match ty.fields() {
        Some(fields) if ty.is(Kinds::LIST) => {
            format!(
                "[{}]",
                fields.iter().map(described).collect::<Vec<_>>().join(", ")
            )
        }
        _ if ty.is(Kinds::LIST) && !ty.is_bottomless() && !ty.item().is_empty() => {
            format!("a list that holds {}", named(ty.item().kinds))
        }
        _ => named(ty.kinds).to_owned(),
    }
}
