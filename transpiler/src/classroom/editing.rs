//! What an editor needs: a program as plain text, its dialect, and the role of each token.

use std::ops::Range;

use super::Findings;
use crate::source::Snip;
use crate::{Dialect, Source, front};

/// The private characters that stand for pictures. Each is as long as [`Snip::MARK`], in UTF-8 and
/// in UTF-16, so an offset means the same in a draft and in its source.
const STAND_INS: Range<char> = '\u{e000}'..'\u{f000}';

/// The dialect that [`compile`](crate::compile) takes a source for, if it is not told.
pub fn dialect_of(source: &Source) -> Dialect {
    front::dialect_of(source)
}

/// The bytes of each token of [`Source::text`] that is not one of the author's names, in order, with
/// its role: `keyword`, `builtin`, `constant`, `number`, `text`, `comment`, `operator`, `bracket`,
/// `picture` or `invalid`. The text may have mistakes.
///
/// ```
/// use cspc::classroom::highlight;
/// use cspc::{Dialect, Source};
///
/// let roles = highlight(&Source::new("", "x MOD 2"), Dialect::Exam);
/// assert_eq!(roles, [(2..5, "keyword"), (6..7, "number")]);
/// ```
pub fn highlight(source: &Source, dialect: Dialect) -> Vec<(Range<usize>, &'static str)> {
    let roles = front::highlight(source, dialect).into_iter();
    roles
        .map(|(span, role)| (span.start..span.end, role.name()))
        .collect()
}

/// A program in a form that a plain text editor can change without losing its pasted pictures.
#[derive(Clone, Debug, Default)]
pub struct Draft {
    /// The character U+E000 + n stands for the nth picture.
    pub text: String,
    /// Each in a text that only cspc reads.
    pub pictures: Vec<String>,
}

impl Draft {
    /// DrRacket's number boxes and comment boxes become text. A box that cannot be read stays U+FFFC.
    ///
    /// # Errors
    ///
    /// If there are more than 4,096 pictures.
    pub fn of(source: &Source) -> Result<Self, Findings> {
        let (mut draft, mut stand_ins) = (Self::default(), STAND_INS);
        let touches = |it: char| !it.is_whitespace() && !"()[]{}".contains(it);
        for (offset, letter) in source.text().char_indices() {
            match source.snip(offset) {
                Some(Snip::Picture(picture)) => {
                    let too_many = || Findings::error("this file has too many pictures to edit");
                    draft.text.push(stand_ins.next().ok_or_else(too_many)?);
                    draft.pictures.push(picture.clone());
                }
                Some(Snip::Number(number)) => {
                    let after = &source.text()[offset + letter.len_utf8()..];
                    draft
                        .text
                        .extend(draft.text.ends_with(touches).then_some(' '));
                    draft.text += number;
                    draft.text.extend(after.starts_with(touches).then_some(' '));
                }
                Some(Snip::Comment(words)) => {
                    let words = words.replace("|#", "| #").replace("#|", "# |");
                    draft
                        .text
                        .extend(draft.text.ends_with(touches).then_some(' '));
                    draft.text += &format!("#| {words} |#");
                }
                Some(Snip::Unreadable(_) | Snip::Unknown(_)) | None => draft.text.push(letter),
            }
        }
        Ok(draft)
    }

    /// The source to compile, with each picture wherever its character now stands.
    pub fn source(&self, name: &str) -> Source {
        let typed = Source::new(name, &self.text);
        let (mut text, mut snips) = (String::new(), Vec::new());
        for (offset, letter) in typed.text().char_indices() {
            let index = STAND_INS
                .contains(&letter)
                .then(|| letter as usize - STAND_INS.start as usize);
            let picture = index.and_then(|it| self.pictures.get(it));
            snips.extend(picture.map(|it| (offset, Snip::Picture(it.clone()))));
            text.push(picture.map_or(letter, |_| Snip::MARK));
        }
        Source::new(name, &text).with_snips(snips)
    }
}
