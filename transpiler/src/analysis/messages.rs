//! The wording of messages about lists that procedures change.

use crate::source::{Span, messages};

messages! { Message<'a> {
    warning "lost-change" LostChange(procedure: &'a str, list: &'a str, parameter: Span)
        => "this change to `{list}` is lost when `{procedure}` ends",
        label(parameter) "a parameter is a copy of the caller's list",
        hint "end with `RETURN({list})` and store the result, or add `--share-lists` to change the caller's list";
    error "shared-list-replaced" Replaced(list: &'a str)
        => "with `--share-lists`, `{list}` is the caller's list, so it cannot also become another value",
        hint "use a new variable for the other value";
    error "shared-list-twice" TwoNames(procedure: &'a str, list: &'a str)
        => "with `--share-lists`, this call gives `{procedure}` two names for `{list}`, which it changes",
        hint "pass a copy instead: store `{list}` in another variable first";
}}
