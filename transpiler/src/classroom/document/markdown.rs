//! Finds the code blocks in Markdown, and puts converted code in their place.

use std::ops::Range;

use pulldown_cmark::{CodeBlockKind, Event, Options, Parser, Tag, TagEnd};

use super::{Block, Blocks, Claim, splice};
use crate::classroom::recognition::dialect_of_block;

/// A code block as it stands in the text.
struct Found {
    /// Absent if it is marked by indentation.
    info: Option<String>,
    /// With any fences.
    whole: Range<usize>,
    /// From the first line of code, past its margin, to the end of the last.
    body: Option<Range<usize>>,
    code: String,
}

pub(super) fn convert(text: &str, file: &str, blocks: &mut Blocks) -> String {
    let (mut edits, mut counted, mut lines_above) = (Vec::new(), 0, 0);
    // The parser does not take a lone carriage return for a line end, so it is given line feeds,
    // which leave every offset as it is.
    let lone_returns = !text.contains('\n') && text.contains('\r');
    let with_line_feeds = lone_returns.then(|| text.replace('\r', "\n"));
    let plain = with_line_feeds.as_deref().unwrap_or(text);
    for found in code_blocks(plain) {
        let tag = found.info.as_deref().map_or("", tag_of);
        let (Some(claim), Some(body)) = (Claim::of(tag), found.body.clone()) else {
            continue;
        };
        lines_above += plain[counted..body.start].matches('\n').count();
        counted = body.start;
        let block = Block {
            claim,
            text: &found.code,
            file,
            lines_above,
            shared_words: None,
        };
        if let Some(code) = blocks.convert(&block, || dialect_of_block(block.text)) {
            let (range, new) =
                replacement(plain, &found, body, &code, blocks.conversion.target.tag());
            edits.push((
                range,
                if lone_returns {
                    new.replace('\n', "\r")
                } else {
                    new
                },
            ));
        }
    }
    splice(text, edits)
}

fn code_blocks(text: &str) -> Vec<Found> {
    let options = Options::ENABLE_YAML_STYLE_METADATA_BLOCKS;
    let (mut all, mut open) = (Vec::new(), None);
    for (event, range) in Parser::new_ext(text, options).into_offset_iter() {
        match (event, &mut open) {
            (Event::Start(Tag::CodeBlock(kind)), _) => {
                let info = match kind {
                    CodeBlockKind::Fenced(info) => Some(info.into_string()),
                    CodeBlockKind::Indented => None,
                };
                open = Some(Found {
                    info,
                    whole: range,
                    body: None,
                    code: String::new(),
                });
            }
            (Event::Text(code), Some(found)) => {
                found.code += &code;
                found.body.get_or_insert(range.clone()).end = range.end;
            }
            (Event::End(TagEnd::CodeBlock), _) => all.extend(open.take()),
            _ => {}
        }
    }
    all
}

/// The language in `csp`, `csp title="a"` or `{.csp}`.
fn tag_of(info: &str) -> &str {
    let info = info.trim_start_matches(['{', '.', ' ']);
    info.split([' ', '\t', ',', '{', '}'])
        .next()
        .unwrap_or(info)
}

/// New lines get the block's own line ends, and the margin of any list or quotation around it.
fn replacement(
    text: &str,
    found: &Found,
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
    let Some(info) = &found.info else {
        let end = start + text[start..body.end].trim_end_matches(['\r', '\n']).len();
        let (first, rest) = code.split_once('\n').unwrap_or((code, ""));
        return (start..end, format!("{first}{}", lines(rest)));
    };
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
    let heading = heading.replacen(tag_of(info), tag, 1);
    let end = start + old.trim_end_matches(['\r', '\n']).len();
    (
        start..end,
        format!("{fence}{heading}{}{}", lines(code), lines(&fence)),
    )
}
