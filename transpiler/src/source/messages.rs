//! The wording of messages about a file's bytes.

use super::{Span, messages};

const SAVE_AS: &str = "in your editor, choose Save As and pick plain text with the UTF-8 encoding";

messages! { Message<'a> {
    error "bad-encoding" BadEncoding(line: usize, encoding: &'a str) => "line {line} of this file is not {encoding} text",
        hint "{SAVE_AS}";
    warning "guessed-encoding" GuessedEncoding(page: &'a str, letter: Span) => "this file is not saved as UTF-8, so cspc reads it as {page}",
        label(letter) "check that this looks right", hint "{SAVE_AS}";
    error "not-text" NotText(file: &'a str, format: &'a str) => "`{file}` is {format}, which cspc cannot read",
        hint "copy or type the text into a plain text editor, and save it from there as UTF-8";
    error "file-too-big" TooBig(file: &'a str, mebibytes: usize) => "`{file}` is over {mebibytes} MiB, which is too big to be a program",
        hint "check that this is the file you meant";
    error "drracket-version" DrRacketVersion(file: &'a str) => "`{file}` was saved by a version of DrRacket that cspc cannot read",
        hint "cspc reads versions 08 to 11 of DrRacket's format; \
              File > Save Other > Save Definitions As Text also works, but loses the pictures";
    error "damaged-file" Damaged(offset: usize, problem: &'a str) => "this DrRacket file is damaged near byte {offset}: {problem}",
        hint "download or copy the file again, or open it in DrRacket and save it";
    error "bad-cases" BadData(title: &'a str, advice: &'a str) => "{title}", hint "{advice}";
}}
