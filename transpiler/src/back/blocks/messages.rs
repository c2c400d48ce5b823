//! The wording of messages about what cannot be drawn as blocks.

use crate::source::messages;

messages! { Message<'a> {
    error "exam-only" OtherDialect(name: &'a str) => "only exam pseudocode has a block notation, and this program is {name}",
        hint "if it is exam pseudocode, choose the dialect `exam`";
    error "too-big-to-draw" TooBig(most: usize) => "this program needs more than {most} boxes and texts, which is too many for one picture",
        hint "draw a part of it at a time";
    error "too-big-to-draw" TooBigForPng(width: u64, height: u64) => "this program would need a PNG of {width} by {height} pixels, which is too big",
        hint "draw it as an SVG, or a part of it at a time";
    warning "missing-letter" MissingLetter(letter: char) => "the PNG's font has no `{letter}`, so a question mark stands for each letter that it lacks",
        hint "an SVG can show any letter";
}}
