//! The wording of the warnings about pseudocode that a document keeps.

use crate::source::messages;

const STAYS: &str = "so it stays as it was";

messages! { Message<'a> {
    warning "block-left" Faulty(reason: &'a str) => "this block looks like pseudocode, but stays as it was ({reason})",
        hint "tag it `pseudocode` to see each mistake in full, or `nohighlight` if it is no program";
    warning "block-left" OtherTag(tag: &'a str) => "this block looks like pseudocode, but is tagged `{tag}`, {STAYS}",
        hint "tag it `csp` to have it converted";
    warning "block-left" Unfenced(first: usize, last: usize) => "this looks like pseudocode, but is in no fenced block, {STAYS}",
        hint "to have it converted, put ```csp above line {first} and ``` below line {last}";
    warning "block-left" InHtml => "this looks like pseudocode, but is inside HTML, {STAYS}",
        hint "to have it converted, put it between ```csp and ```, with a blank line between those and any HTML";
}}
