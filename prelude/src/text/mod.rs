//! Text that counts by code point, from 1, in constant time.

mod store;

use crate::error::{Fault, Result};
use crate::list::offset;
use crate::raise::{OrRaise, bad_index};
use crate::value::Kind;
use crate::{Show, Value, as_index, faults};
use std::cmp::Ordering;
use std::fmt;
use std::ops::{AddAssign, Deref};
use store::Store;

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

/// Builds a [`Text`] as `format!` builds a `String`. A short one takes no allocation.
///
/// ```
/// let seat = 12;
/// assert_eq!(cspc_prelude::text!("{}{seat}", 'B'), "B12");
/// ```
#[macro_export]
macro_rules! text {
    ($($template:tt)+) => {
        $crate::Text::formatted(::core::format_args!($($template)+))
    };
}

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
        if self.is_ascii() {
            self.len() as i64
        } else {
            self.chars().count() as i64
        }
    }

    #[inline]
    fn item(&self, index: i64) -> Text {
        self.letter(index).into()
    }

    #[inline]
    fn letter(&self, index: i64) -> char {
        // For a literal, the compiler answers `is_ascii`.
        match self.as_bytes().get(offset(index)) {
            Some(&byte) if self.is_ascii() => byte.into(),
            _ => counted_letter(self, index),
        }
    }

    fn letters(&self) -> impl Iterator<Item = Text> {
        self.chars().map(Text::from)
    }
}

#[track_caller]
fn counted_letter(text: &str, index: i64) -> char {
    let Some(letter) = text.chars().nth(offset(index)) else {
        bad_index(index, text.chars().count(), "the text")
    };
    letter
}

impl Letters for Text {
    #[inline]
    fn length(&self) -> i64 {
        self.0.letters() as i64
    }

    #[inline]
    fn item(&self, index: i64) -> Text {
        self.letter(index).into()
    }

    #[inline]
    fn letter(&self, index: i64) -> char {
        match self.0.ascii().get(offset(index)) {
            Some(&byte) => byte.into(),
            None => {
                std::hint::cold_path();
                self.wide_letter(index)
            }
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
    try_substring(&text.into(), as_index(start), as_index(length)).or_raise()
}

/// [`substring`], once its indexes are known to be whole.
#[inline(always)]
pub fn try_substring(value: &Value, start: i64, length: i64) -> Result<Text> {
    let Kind::Text(text) = &value.0 else {
        return Err(value.mismatch("only a text has a substring").into());
    };
    if start < 1 || length < 0 || length > text.length() - (start - 1) {
        return Err(bad_substring(text, start, length));
    }
    let start = offset(start);
    Ok(Text(text.0.part(start..start + length as usize)))
}

#[cold]
fn bad_substring(text: &Text, start: i64, length: i64) -> Fault {
    faults::hinted(
        format!(
            "this asks for {length} characters from index {start}, but the text has {}",
            text.length()
        ),
        "give the index of the first character, from 1, and then how many to take",
    )
}

impl Text {
    /// The empty text.
    #[inline]
    pub const fn new() -> Self {
        Self(Store::EMPTY)
    }

    /// Whether it has no letters.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.0.letters() == 0
    }

    /// What [`text!`](crate::text!) calls.
    #[doc(hidden)]
    pub fn formatted(parts: fmt::Arguments) -> Self {
        let mut store = Store::EMPTY;
        // A store takes all that is written to it.
        let _ = fmt::write(&mut store, parts);
        Self(store)
    }

    #[cold]
    #[track_caller]
    fn wide_letter(&self, index: i64) -> char {
        if offset(index) >= self.0.letters() {
            bad_index(index, self.0.letters(), "the text");
        }
        counted_letter(&self[self.0.start_of(offset(index))..], 1)
    }

    /// The ASCII letter that it consists of, if it does.
    #[inline]
    pub(crate) fn ascii_letter(&self) -> Option<u8> {
        self.0.ascii_letter()
    }
}

/// Adds the value as it is displayed.
impl<T: Show> AddAssign<T> for Text {
    #[inline]
    fn add_assign(&mut self, addition: T) {
        match addition.as_letter() {
            Some(code) => self.0.push_ascii(code),
            None => self.0.push_shown(&addition),
        }
    }
}

impl Deref for Text {
    type Target = str;

    #[inline]
    fn deref(&self) -> &str {
        self.0.as_str()
    }
}

impl Default for Text {
    #[inline]
    fn default() -> Self {
        Self::new()
    }
}

impl From<String> for Text {
    fn from(string: String) -> Self {
        Self(Store::short(&string).unwrap_or_else(|| Store::shared(string)))
    }
}

impl From<&str> for Text {
    #[inline]
    fn from(text: &str) -> Self {
        Self(Store::short(text).unwrap_or_else(|| Store::copied(text)))
    }
}

impl From<char> for Text {
    #[inline]
    fn from(letter: char) -> Self {
        Self(if letter.is_ascii() {
            Store::letter(letter as u8)
        } else {
            Store::copied(letter.encode_utf8(&mut [0; 4]))
        })
    }
}

impl From<&Text> for Text {
    #[inline]
    fn from(text: &Text) -> Self {
        text.clone()
    }
}

impl From<Text> for String {
    fn from(text: Text) -> Self {
        text.to_string()
    }
}

impl PartialEq for Text {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.0 == other.0
    }
}

/// UTF-8 sorts as code points do, so the order of the bytes is the pseudocode's.
impl PartialOrd for Text {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        self.0.bytes().partial_cmp(other.0.bytes())
    }
}

macro_rules! compare_with {
    ($($other:ty),*) => {$(
        impl PartialEq<$other> for Text {
            #[inline]
            fn eq(&self, other: &$other) -> bool {
                self.0.bytes() == other.as_bytes()
            }
        }

        impl PartialEq<Text> for $other {
            #[inline]
            fn eq(&self, other: &Text) -> bool {
                other == self
            }
        }

        impl PartialOrd<$other> for Text {
            #[inline]
            fn partial_cmp(&self, other: &$other) -> Option<Ordering> {
                self.0.bytes().partial_cmp(other.as_bytes())
            }
        }

        impl PartialOrd<Text> for $other {
            #[inline]
            fn partial_cmp(&self, other: &Text) -> Option<Ordering> {
                self.as_bytes().partial_cmp(other.0.bytes())
            }
        }
    )*};
}

compare_with!(&str, String);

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

    #[test]
    fn a_text_is_the_same_however_it_was_made() {
        for whole in [
            "a\0cdefghijklmnopqrs",
            "abcdefghijklmnoé🙂q",
            "éabcdefghijklmnopq",
        ] {
            let letters: Vec<char> = whole.chars().collect();
            for (start, end) in
                (0..letters.len()).flat_map(|a| (a..=letters.len()).map(move |b| (a, b)))
            {
                let string: String = letters[start..end].iter().collect();
                let (mut grown, mut halves) = (Text::new(), Text::new());
                string.chars().for_each(|letter| grown += letter);
                let middle = start.midpoint(end);
                halves += String::from_iter(&letters[start..middle]);
                halves += Value::from(String::from_iter(&letters[middle..end]));
                let cut = substring(whole, start + 1, end - start);
                for text in [grown, halves, cut, text!("{string}"), string.clone().into()] {
                    assert_eq!((&*text, text.length()), (&*string, (end - start) as i64));
                    assert_eq!(text, Text::from(&*string));
                    assert_ne!(text, text!("{string}\0"));
                    assert!(text < text!("{string}\0"));
                    assert!(
                        (1..=text.length())
                            .map(|it| text.letter(it))
                            .eq(string.chars())
                    );
                }
            }
        }
    }
}
