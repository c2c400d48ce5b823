//! Puts converted code in place of the code blocks in Markdown.

use std::ops::Range;

use super::layout::{CodeBlock, Layout};
use super::messages::Message;
use super::unfenced::{self, Passage};
use super::{Block, Blocks, Claim, Place, splice};
use crate::classroom::recognition::dialect_of_block;

/// How many indented blocks deep a fence is looked for.
const DEEPEST: usize = 8;

pub(super) fn convert(text: &str, place: Place, blocks: &mut Blocks) -> String {
    // The parser does not take a lone carriage return for a line end.
    if !text.contains('\n') && text.contains('\r') {
        return convert_at(0, &text.replace('\r', "\n"), place, blocks).replace('\n', "\r");
    }
    convert_at(0, text, place, blocks)
}

fn convert_at(depth: usize, text: &str, place: Place, blocks: &mut Blocks) -> String {
    let layout = Layout::of(text);
    let mut passages = unfenced::passages(text, &layout).into_iter().peekable();
    let (mut edits, mut counted, mut here, mut unfenced_end) = (Vec::new(), 0, place, 0);
    for found in &layout.blocks {
        while let Some(passage) = passages.next_if(|it| it.bytes.start <= found.whole.start) {
            unfenced_end = passage.bytes.end;
            leave(&passage, text, place, blocks);
        }
        let Some(body) = found.body.clone().filter(|it| it.start >= unfenced_end) else {
            continue;
        };
        here = here.below(text[counted..body.start].matches('\n').count());
        counted = body.start;
        if let Some(code) = new_code(found, depth, here, blocks) {
            edits.push(replacement(
                text,
                found,
                body,
                &code,
                blocks.conversion.target.tag(),
            ));
        }
    }
    passages.for_each(|it| leave(&it, text, place, blocks));
    splice(text, edits)
}

/// `None` if the block is to stay as it is.
fn new_code(found: &CodeBlock, depth: usize, place: Place, blocks: &mut Blocks) -> Option<String> {
    let text = &found.code;
    if found.holds_fences() {
        let converted = (depth < DEEPEST).then(|| convert_at(depth + 1, text, place, blocks));
        return converted.filter(|it| it != text);
    }
    let Some(claim) = Claim::of(found.tag()) else {
        blocks.pass_over(found.tag(), text, place);
        return None;
    };
    let block = Block {
        claim,
        text,
        place,
        shared_words: None,
    };
    blocks.convert(&block, || dialect_of_block(text))
}

/// `start` is the place of the whole `text`.
fn leave(passage: &Passage, text: &str, start: Place, blocks: &mut Blocks) {
    let number = |line| start.lines_above + line + 1;
    let reason = if passage.is_in_html {
        Message::InHtml
    } else {
        Message::Unfenced(number(passage.first_line), number(passage.last_line))
    };
    blocks.leave(
        &text[passage.bytes.clone()],
        start.below(passage.first_line),
        reason,
    );
}

/// New lines get the block's own line ends, and the margin of any list or quotation around it.
fn replacement(
    text: &str,
    found: &CodeBlock,
    body: Range<usize>,
    code: &str,
    tag: &str,
) -> (Range<usize>, String) {
    let start = found.whole.start;
    let before = &text[text[..start].rfind('\n').map_or(0, |it| it + 1)..start];
    let margin = before.replace(|it: char| !it.is_whitespace() && it != '>', " ");
    let line_end = if text[found.whole.clone()].contains('\r') {
        "\r\n"
    } else {
        "\n"
    };
    let lines = |code: &str| -> String {
        let line = |line: &str| {
            let margin = if line.is_empty() {
                margin.trim_end()
            } else {
                &margin
            };
            format!("{line_end}{margin}{line}")
        };
        code.lines().map(line).collect()
    };
    if found.info.is_none() {
        let end = start + text[start..body.end].trim_end_matches(['\r', '\n']).len();
        let (first, rest) = code.split_once('\n').unwrap_or((code, ""));
        return (start..end, format!("{first}{}", lines(rest)));
    }
    let old = &text[found.whole.clone()];
    let sign = if old.starts_with('~') { "~" } else { "`" };
    let opening_run =
        |line: &str| line.trim_start().len() - line.trim_start().trim_start_matches(sign).len();
    // A line of the code must not close the block.
    let length = code
        .lines()
        .map(|it| opening_run(it) + 1)
        .fold(opening_run(old), usize::max);
    let fence = sign.repeat(length);
    let heading = old
        .lines()
        .next()
        .unwrap_or_default()
        .trim_start_matches(sign);
    let heading = heading.replacen(found.tag(), tag, 1);
    let end = start + old.trim_end_matches(['\r', '\n']).len();
    (
        start..end,
        format!("{fence}{heading}{}{}", lines(code), lines(&fence)),
    )
}
