//! Finds the parts of Markdown that are not prose: code blocks, HTML and front matter.

use std::ops::Range;

use pulldown_cmark::{CodeBlockKind, Event, Options, Parser, Tag, TagEnd};

/// Each list is in the order of the text.
#[derive(Default)]
pub(super) struct Layout {
    pub blocks: Vec<CodeBlock>,
    /// HTML that a reader sees.
    pub html: Vec<Range<usize>>,
    /// Front matter, comments, scripts and styles.
    pub hidden: Vec<Range<usize>>,
}

/// A code block as it stands in the text.
pub(super) struct CodeBlock {
    /// Absent if it is marked by indentation.
    pub info: Option<String>,
    /// With any fences.
    pub whole: Range<usize>,
    /// From the first line of code, past its margin, to the end of the last.
    pub body: Option<Range<usize>>,
    pub code: String,
}

impl CodeBlock {
    /// The language in `csp`, `csp title="a"` or `{.csp}`.
    pub fn tag(&self) -> &str {
        let info = self.info.as_deref().unwrap_or_default();
        let info = info.trim_start_matches(['{', '.', ' ']);
        info.split([' ', '\t', ',', '{', '}'])
            .next()
            .unwrap_or(info)
    }

    /// Whether it is really Markdown, indented under something that is not known here.
    pub fn holds_fences(&self) -> bool {
        self.info.is_none() && self.code.lines().any(is_fence)
    }
}

pub(super) fn is_fence(line: &str) -> bool {
    let line = line.trim_start();
    line.starts_with("```") || line.starts_with("~~~")
}

impl Layout {
    pub fn of(text: &str) -> Self {
        let common = in_common_mark(text);
        let options = Options::ENABLE_YAML_STYLE_METADATA_BLOCKS;
        let (mut layout, mut open) = (Self::default(), None);
        for (event, range) in Parser::new_ext(&common, options).into_offset_iter() {
            match (event, &mut open) {
                (Event::Start(Tag::CodeBlock(kind)), _) => {
                    let info = match kind {
                        CodeBlockKind::Fenced(info) => Some(info.into_string()),
                        CodeBlockKind::Indented => None,
                    };
                    open = Some(CodeBlock {
                        info,
                        whole: range,
                        body: None,
                        code: String::new(),
                    });
                }
                (Event::Text(code), Some(block)) => {
                    // The rest of a tab comes as spaces that the text does not have.
                    let is_verbatim = common[range.clone()] == *code;
                    block.code += if is_verbatim {
                        &text[range.clone()]
                    } else {
                        &code
                    };
                    block.body.get_or_insert(range.clone()).end = range.end;
                }
                (Event::End(TagEnd::CodeBlock), _) => layout.blocks.extend(open.take()),
                (Event::Start(Tag::MetadataBlock(_)), _) => layout.hidden.push(range),
                (Event::Start(Tag::HtmlBlock), _) => {
                    let html = text[range.clone()].trim_start();
                    let is_hidden = ["<!--", "<script", "<style"]
                        .iter()
                        .any(|it| html.starts_with(it));
                    if is_hidden {
                        &mut layout.hidden
                    } else {
                        &mut layout.html
                    }
                    .push(range);
                }
                _ => {}
            }
        }
        layout
    }
}

/// An admonition, a tab, a footnote and a definition each hold what is indented four columns under
/// their first line. CommonMark has none of them, but a list item does the same. So this makes each
/// a list item, and keeps every offset.
fn in_common_mark(text: &str) -> String {
    const ITEM: &str = "+   x";
    let mut common = String::with_capacity(text.len());
    for line in text.split_inclusive('\n') {
        let rest = line.trim_start_matches([' ', '\t', '>']);
        let start = match rest.trim_end() {
            it if it.starts_with(":   ") => "+",
            it if it.is_char_boundary(ITEM.len()) && opens_container(it) => ITEM,
            _ => "",
        };
        common.extend([
            &line[..line.len() - rest.len()],
            start,
            &rest[start.len()..],
        ]);
    }
    common
}

fn opens_container(line: &str) -> bool {
    let after = |sign| Some(line.strip_prefix(sign)?.trim_start_matches(['+', '!', ' ']));
    let is_admonition = after("!!!")
        .or(after("???"))
        .is_some_and(|it| it.starts_with(char::is_alphabetic));
    let is_tab = after("===").is_some_and(|it| it.starts_with('"'));
    is_admonition || is_tab || line.starts_with("[^") && line.contains("]:")
}
