//! The wording of messages that belong to no one dialect.

use super::abridge::MOST_OF_A_KIND;
use super::parser::{DEEPEST_EXPRESSION, DEEPEST_NESTING};
use crate::source::{messages, phrases};

messages! { Message<'a> {
    error "more-errors" MoreErrors => "there are more errors from here on",
        hint "fix the first {MOST_OF_A_KIND}, then try again to see the rest";
    warning "more-warnings" MoreWarnings => "there are more warnings from here on",
        hint "fix the first {MOST_OF_A_KIND}, then try again to see the rest";
    error "exam-only" HostValue(name: &'a str) => "only exam pseudocode can take `{name}` from the code around it",
        hint "write the value in the program, or define a procedure and call it with the value";
    error "exam-only" Supplied => "`--set` and `--with` are only for exam pseudocode",
        hint "leave them out, or add `--dialect exam` if that is what this file holds";

    error "nested-too-deeply" TooDeep => "more than {DEEPEST_NESTING} blocks and brackets are open here",
        hint "move the inner part into a procedure or a variable";
    error "expression-too-long" TooLong => "this expression is more than {DEEPEST_EXPRESSION} steps long",
        hint "work out a part of it first, and keep that in a variable";
    error "missing-part" Missing(wanted: Wanted<'a>, last: &'a str) => "{wanted} is missing after `{last}`";
    error "unexpected" Unexpected(wanted: Wanted<'a>, found: &'a str) => "expected {wanted} here, but found `{found}`";
    error "unclosed-bracket" UnclosedBrace => "this `{{` is never closed",
        hint "add `}}` after the last statement of its block";
    error "unopened-bracket" UnopenedBrace => "this `}}` has no `{{` to close",
        hint "delete it, or add the missing `{{` above";
}}

phrases! {
    /// What a parser needs next.
    Wanted<'a> {
        Token(spelling: &'a str) => "`{spelling}`";
        Value => "a value";
        Variable => "a variable";
        Comma => "a comma";
        Block => "a block";
        CountOrUntil => "a count or `UNTIL`";
        StatementEnd => "the end of the statement";
        CalledName => "a procedure's name";
        ProcedureName => "the procedure's name";
        ParameterName => "a parameter's name";
        ItemName => "a name for each item";
    }
}
