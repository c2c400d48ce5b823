//! Texts, counted by code point from 0.

use super::{on_values, printing, ratio};
use crate::raise::raising;
use crate::{Int, Letters, List, Number, Show, Text, Value};
use unicode_properties::{
    GeneralCategory as Category, GeneralCategoryGroup as Group, UnicodeGeneralCategory,
};

/// All the texts, end to end.
pub fn join_texts(texts: &[impl Show]) -> Text {
    let mut joined = String::new();
    texts.iter().for_each(|text| text.show(&mut joined));
    joined.into()
}

/// A text for each code point.
pub fn characters(text: &str) -> List<Text> {
    text.letters().collect()
}

raising! {
    on_values:

    /// The code point at an index from 0.
    pub fn character(text: &str, index: i64) -> Text;

    /// The code points from one index, up to but without another.
    ///
    /// ```
    /// # use cspc_prelude::library::*;
    /// assert_eq!(upper_case(&sub_text("naïve", 2, 4)), "ÏV");
    /// ```
    pub fn sub_text(text: &str, from: i64, to: i64) -> Text;

    /// The number of a text's only code point.
    pub fn code_point(text: &str) -> i64;

    /// The text of one code point.
    pub fn from_code_point(code: i64) -> Text;
}

macro_rules! classes {
    ($($name:ident $what:literal $test:expr;)*) => {$(
        #[doc = concat!("Whether every code point is ", $what, ".")]
        pub fn $name(text: &str) -> bool {
            text.chars().all($test)
        }
    )*};
}

classes! {
    are_letters "a letter, or a mark that combines with one" |it| matches!(it.general_category_group(), Group::Letter | Group::Mark);
    are_digits "from 0 to 9" |it| it.is_ascii_digit();
    are_spaces "white space" char::is_whitespace;
    are_lower_case "a small letter" |it| it.general_category() == Category::LowercaseLetter;
    are_upper_case "a capital" |it| it.general_category() == Category::UppercaseLetter;
}

/// Whether `part` is somewhere in the text.
pub fn is_sub_text(part: &str, text: &str) -> bool {
    text.contains(part)
}

/// The text in capitals.
pub fn upper_case(text: &str) -> Text {
    text.to_uppercase().into()
}

/// The text without capitals.
pub fn lower_case(text: &str) -> Text {
    text.to_lowercase().into()
}

/// The number's digits, with a `/` for a fraction.
pub fn number_to_text(number: impl Into<Number>) -> Text {
    printing::number(&number.into(), false)
        .trim_start_matches("#i")
        .into()
}

/// The exact number that a text such as `-12`, `1.5` or `2/3` spells, or else false.
///
/// ```
/// # use cspc_prelude::library::*;
/// assert_eq!(text_to_number("-.25"), ratio(-1, 4));
/// assert_eq!(text_to_number("1/0"), false);
/// ```
pub fn text_to_number(text: &str) -> Value {
    let digits = |part: &str| part.bytes().all(|byte| byte.is_ascii_digit());
    let parts = match (text.split_once('/'), text.split_once('.')) {
        (Some((above, below)), _) if digits(below) => above.parse().ok().zip(below.parse().ok()),
        (None, Some((whole, part))) if digits(part) => format!("{whole}{part}")
            .parse()
            .ok()
            .zip(format!("1{}", "0".repeat(part.len())).parse().ok()),
        _ => text.parse().ok().zip(Some(1.into())),
    };
    parts
        .filter(|(_, below): &(Int, Int)| *below != 0)
        .map_or(false.into(), |(above, below)| ratio(above, below).into())
}
