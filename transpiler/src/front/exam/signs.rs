//! Tells exam pseudocode from Python and from prose.

use super::lexer::{self, Kind, Token};
use super::sheet::BUILT_IN;
use crate::Options;
use crate::source::Source;

const KEYWORDS: [&str; 6] = ["PROCEDURE", "RETURN", "REPEAT", "IF", "FOR", "WHILE"];

/// Whether the text, outside its comments and quotes, has a spelling that only this dialect has.
pub fn recognises(source: &Source) -> bool {
    let whole = source.file_at(0).1;
    let tokens = lexer::lex(source, whole, &Options::default(), &mut Vec::new()).tokens;
    let mut lines = tokens.chunk_by(|_, next| !next.opens_line);
    lines.any(|line| is_sign(source, line))
}

fn is_sign(source: &Source, line: &[Token]) -> bool {
    let words: Vec<_> = line.iter().map(|it| source.slice(it.span)).collect();
    let is = |word: &str, keyword| word.eq_ignore_ascii_case(keyword);
    let opens_plainly = match words[..] {
        [first, ..] if KEYWORDS.contains(&first) => true,
        // That is how R makes a list.
        [_, "<", "-", "c", "(", ..] => false,
        [_, "<", "-", ..] => true,
        [first, _, "(", ..] if is(first, "procedure") => true,
        [first, _, third, ..] if is(first, "repeat") && is(third, "times") => true,
        [first, second, "(", ..] => is(first, "repeat") && is(second, "until"),
        _ => false,
    };
    let has_arrow =
        (line.iter().zip(&words)).any(|(it, word)| it.kind == Kind::Arrow && *word != ":=");
    let calls_built_in =
        (words.windows(2)).any(|pair| pair[1] == "(" && BUILT_IN.iter().any(|it| it.0 == pair[0]));
    opens_plainly || has_arrow || calls_built_in
}
