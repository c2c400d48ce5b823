//! Text that counts by code point, from 1, in constant time.

use crate::error::bad_index;
use crate::list::offset;
use crate::value::Kind;
use crate::{Error, Show, Value, as_index};
use std::cmp::Ordering;
use std::fmt;
use std::ops::{AddAssign, Deref};
use std::sync::OnceLock;
use triomphe::Arc;

/// A text that is cheap to clone, to extend and to index. It dereferences to `str`.
///
/// ```
/// use cspc_prelude::*;
///
/// let mut word = Text::from("hé");
/// word += "llo ";
/// word += 2.0;
/// assert_eq!(word, "héllo 2");
/// assert_eq!(word.length(), 7);
/// assert_eq!(word.item(2), "é");
/// ```
#[derive(Clone)]
pub struct Text(Store);

#[derive(Clone)]
enum Store {
    Empty,
    /// One ASCII letter, so that walking a text allocates nothing.
    Letter(u8),
    Shared(Arc<Buffer>),
}

#[derive(Clone)]
struct Buffer {
    string: String,
    letters: usize,
    /// Where each code point starts. Made when a text that is not ASCII is first indexed.
    starts: OnceLock<Vec<usize>>,
}

const ASCII: &str = {
    const BYTES: [u8; 128] = {
        let (mut bytes, mut code) = ([0; 128], 0);
        while code < 128 {
            bytes[code] = code as u8;
            code += 1;
        }
        bytes
    };
    match std::str::from_utf8(&BYTES) {
        Ok(text) => text,
        Err(_) => unreachable!(),
    }
};

/// Reading a text as pseudocode does, for [`Text`] and for `str`.
///
/// ```
/// use cspc_prelude::Letters;
///
/// assert_eq!("naïve".length(), 5);
/// assert_eq!("naïve".item(3), "ï");
/// assert_eq!("ok".letters().collect::<Vec<_>>(), ["o", "k"]);
/// ```
pub trait Letters: sealed::Sealed {
    /// How many code points it has.
    fn length(&self) -> i64;

    /// The code point at `index`, from 1. Fails if there is none.
    #[track_caller]
    fn item(&self, index: i64) -> Text;

    /// The same as a `char`.
    #[track_caller]
    fn letter(&self, index: i64) -> char;

    /// Each code point in turn.
    fn letters(&self) -> impl Iterator<Item = Text>;
}

/// Keeps other crates from implementing [`Letters`], so that it may gain methods.
mod sealed {
    pub trait Sealed {}
    impl Sealed for str {}
    impl Sealed for super::Text {}
}

impl Letters for str {
    #[inline]
    fn length(&self) -> i64 {
        self.chars().count() as i64
    }

    fn item(&self, index: i64) -> Text {
        self.letter(index).into()
    }

    fn letter(&self, index: i64) -> char {
        let Some(letter) = self.chars().nth(offset(index)) else {
            bad_index(index, self.chars().count(), "the text")
        };
        letter
    }

    fn letters(&self) -> impl Iterator<Item = Text> {
        self.chars().map(Text::from)
    }
}

impl Letters for Text {
    #[inline]
    fn length(&self) -> i64 {
        match &self.0 {
            Store::Empty => 0,
            Store::Letter(_) => 1,
            Store::Shared(buffer) => buffer.letters as i64,
        }
    }

    #[inline]
    fn item(&self, index: i64) -> Text {
        self.letter(index).into()
    }

    #[inline]
    fn letter(&self, index: i64) -> char {
        match &self.0 {
            Store::Shared(buffer) if offset(index) < buffer.letters => buffer.letter(offset(index)),
            _ => (**self).letter(index),
        }
    }

    fn letters(&self) -> impl Iterator<Item = Text> {
        (**self).letters()
    }
}

/// So many code points of a text, from an index that counts from 1. Fails unless it has them all.
///
/// ```
/// assert_eq!(cspc_prelude::substring("notebook", 3, 4), "tebo");
/// ```
#[track_caller]
pub fn substring(
    text: impl Into<Value>,
    start: impl Into<Value>,
    length: impl Into<Value>,
) -> Text {
    let (value, start, length) = (text.into(), as_index(start), as_index(length));
    let Kind::Text(text) = &value.0 else {
        value.mismatch("only a text has a substring").raise()
    };
    if start < 1 || length < 0 || length > text.length() - (start - 1) {
        Error::new(format!(
            "this asks for {length} characters from index {start}, but the text has {}",
            text.length()
        ))
        .hint("give the index of the first character, from 1, and then how many to take")
        .raise();
    }
    if length == 1 {
        return text.item(start);
    }
    let mut part = Text::new();
    (start..start + length).for_each(|index| part += text.item(index));
    part
}

impl Buffer {
    #[inline]
    fn letter(&self, position: usize) -> char {
        if self.letters == self.string.len() {
            self.string.as_bytes()[position].into()
        } else {
            self.wide_letter(position)
        }
    }

    #[cold]
    fn wide_letter(&self, position: usize) -> char {
        let starts = self
            .starts
            .get_or_init(|| self.string.char_indices().map(|it| it.0).collect());
        self.string[starts[position]..].letter(1)
    }
}

impl Text {
    /// The empty text.
    pub const fn new() -> Self {
        Self(Store::Empty)
    }

    #[cold]
    fn wide(letter: char) -> Self {
        letter.to_string().into()
    }

    /// The ASCII letter that it consists of, if it is known to.
    #[inline]
    pub(crate) fn ascii_letter(&self) -> Option<u8> {
        if let Store::Letter(code) = self.0 {
            Some(code)
        } else {
            None
        }
    }

    fn push(&mut self, addition: &dyn Show) {
        let Store::Shared(buffer) = &mut self.0 else {
            let mut string = self.to_string();
            addition.show(&mut string);
            return *self = string.into();
        };
        let buffer = Arc::make_mut(buffer);
        let end = buffer.string.len();
        addition.show(&mut buffer.string);
        let added = &buffer.string[end..];
        buffer.letters += added.chars().count();
        if let Some(starts) = buffer.starts.get_mut() {
            starts.extend(added.char_indices().map(|(start, _)| end + start));
        }
    }
}

/// Adds the value as it is displayed.
impl<T: Show> AddAssign<T> for Text {
    #[inline]
    fn add_assign(&mut self, addition: T) {
        if let (Some(code), Store::Shared(shared)) = (addition.as_letter(), &mut self.0)
            && let Some(buffer) = Arc::get_mut(shared).filter(|it| it.letters == it.string.len())
        {
            buffer.string.push(char::from(code & 127));
            return buffer.letters += 1;
        }
        self.push(&addition);
    }
}

impl Deref for Text {
    type Target = str;

    #[inline]
    fn deref(&self) -> &str {
        match &self.0 {
            Store::Empty => "",
            &Store::Letter(code) => &ASCII[usize::from(code & 127)..][..1],
            Store::Shared(buffer) => &buffer.string,
        }
    }
}

impl Default for Text {
    fn default() -> Self {
        Self::new()
    }
}

impl From<String> for Text {
    fn from(string: String) -> Self {
        let letters = string.chars().count();
        Self(Store::Shared(Arc::new(Buffer {
            string,
            letters,
            starts: OnceLock::new(),
        })))
    }
}

impl From<&str> for Text {
    #[inline]
    fn from(text: &str) -> Self {
        match text.as_bytes() {
            [] => Self::new(),
            &[byte] => char::from(byte).into(),
            _ => text.to_owned().into(),
        }
    }
}

impl From<char> for Text {
    #[inline]
    fn from(letter: char) -> Self {
        if letter.is_ascii() {
            Self(Store::Letter(letter as u8))
        } else {
            Self::wide(letter)
        }
    }
}

impl From<&Text> for Text {
    fn from(text: &Text) -> Self {
        text.clone()
    }
}

impl From<Text> for String {
    fn from(text: Text) -> Self {
        text.to_string()
    }
}

/// UTF-8 sorts as code points do, so `str`'s order is the pseudocode's.
macro_rules! compare_as_str {
    ($($left:ty, $right:ty;)*) => {$(
        impl PartialEq<$right> for $left {
            #[inline]
            fn eq(&self, other: &$right) -> bool {
                match (self.as_letter(), other.as_letter()) {
                    (Some(a), Some(b)) => a == b,
                    _ => self[..] == other[..],
                }
            }
        }

        impl PartialOrd<$right> for $left {
            #[inline]
            fn partial_cmp(&self, other: &$right) -> Option<Ordering> {
                self[..].partial_cmp(&other[..])
            }
        }
    )*};
}

compare_as_str! {
    Text, Text;
    Text, &str;
    &str, Text;
    Text, String;
    String, Text;
}

impl Eq for Text {}

impl fmt::Display for Text {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        (**self).fmt(out)
    }
}

impl fmt::Debug for Text {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        fmt::Debug::fmt(&**self, out)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn indexes_stay_right_as_a_text_grows() {
        let mut text = Text::new();
        for (index, letter) in (1..).zip(["a", "é", "b", "🙂", "c"]) {
            let before = text.clone();
            text += letter;
            assert_eq!(text.item(index), letter);
            assert_eq!(before.length(), index - 1);
        }
    }
}
