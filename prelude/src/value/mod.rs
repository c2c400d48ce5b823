//! Values whose kind is known only while the program runs.

mod convert;
mod lend;
mod nesting;
pub(crate) mod operations;
mod options;
mod records;

pub use convert::FromValue;
pub use lend::{ToValue, WrongType};
pub(crate) use nesting::{Notation, release};
pub use options::value_or;

use crate::error::{Fault, Result};
use crate::library::Function;
use crate::operators::{Operator, arithmetic, orderings};
use crate::raise::OrRaise;
use crate::{Error, Int, Letters, List, Number, Show, Text, linked};
use std::cmp::Ordering;
use std::sync::Arc;

/// A number, a Boolean, a text, a list, a function or an image.
/// Cloning is cheap, and a clone never sees a later change.
///
/// The operators mean what the pseudocode's do, and fail on operands of a wrong kind.
///
/// ```
/// use cspc_prelude::Value;
///
/// let mixed = Value::from([Value::from(1), Value::from("two")]);
/// assert_eq!(mixed.item(1) + 1, 2);
/// assert_eq!(mixed.item(2) + 1, "two1");
/// assert_eq!(mixed.to_string(), r#"[1, "two"]"#);
/// assert_eq!(Value::from([[1, 2], [3, 4]]).to::<Vec<Vec<u8>>>(), [[1, 2], [3, 4]]);
/// ```
#[derive(Clone)]
pub struct Value(pub(crate) Kind);

#[derive(Clone, PartialEq)]
pub(crate) enum Kind {
    Number(Number),
    Boolean(bool),
    Text(Text),
    List(Tail),
    Function(Arc<Function>),
    #[cfg(feature = "image")]
    Image(Arc<crate::Image>),
}

/// The list in a value.
#[derive(Clone)]
pub(crate) struct Tail(pub linked::List<Value>);

impl Drop for Tail {
    #[inline]
    fn drop(&mut self) {
        if self.0.is_sole_owner() {
            release(std::mem::take(&mut self.0));
        }
    }
}

impl Tail {
    #[inline]
    pub fn as_slice(&self) -> &[Value] {
        self.0.contiguous()
    }
}

impl PartialEq for Tail {
    fn eq(&self, other: &Self) -> bool {
        nesting::lists_match(&self.0, &other.0, operations::equal).or_raise()
    }
}

impl Value {
    /// Converts it to a Rust type. Fails if it is of another kind, or does not fit.
    #[inline]
    #[track_caller]
    pub fn to<T: FromValue>(&self) -> T {
        match T::from_value(self) {
            Some(converted) => converted,
            None => WrongType::raise(self, std::any::type_name::<T>()),
        }
    }

    /// Its truth as a condition. Fails unless it is a Boolean.
    #[inline]
    #[track_caller]
    pub fn is_true(&self) -> bool {
        operations::truth(self).or_raise()
    }

    /// Gives a list a new first item, in constant time.
    #[doc(hidden)]
    #[track_caller]
    pub fn push_front(&mut self, item: Value) {
        operations::push_front(self, item).or_raise();
    }

    /// Whether it is a text.
    #[doc(hidden)]
    #[inline]
    pub fn is_text(&self) -> bool {
        matches!(self.0, Kind::Text(_))
    }

    /// How many items a list has, or code points a text.
    #[track_caller]
    #[inline]
    pub fn length(&self) -> i64 {
        operations::length(self).or_raise()
    }

    /// The item of a list or text at `index`, from 1.
    #[track_caller]
    #[inline]
    pub fn item(&self, index: i64) -> Value {
        match &self.0 {
            Kind::List(list) => list.0[index].clone(),
            Kind::Text(text) => text.item(index).into(),
            _ => self.no_items(),
        }
    }

    /// The items of a list or text as it is now.
    #[track_caller]
    pub fn items(&self) -> impl Iterator<Item = Value> + use<> {
        let (items, letters) = match &self.0 {
            Kind::List(list) => (list.0.clone(), 0),
            Kind::Text(text) => (linked::List::new(), text.length()),
            _ => self.no_items(),
        };
        let text = self.clone();
        (items.into_iter()).chain((1..letters + 1).map(move |index| text.item(index)))
    }

    /// The items of a list, from 0. Fails for any other kind.
    #[inline]
    #[track_caller]
    pub fn as_slice(&self) -> &[Value] {
        self.as_linked().contiguous()
    }

    /// The items of a list as they are stored, which never takes a copy. Fails for any other kind.
    #[inline]
    #[track_caller]
    pub fn as_linked(&self) -> &linked::Slice<Value> {
        operations::linked(self).or_raise()
    }

    /// The items, if it is a list.
    #[inline]
    pub(crate) fn list(&self) -> Option<&[Value]> {
        match &self.0 {
            Kind::List(list) => Some(list.as_slice()),
            _ => None,
        }
    }

    /// A list without its first item, which shares the others. Fails if there is none.
    #[track_caller]
    pub fn rest(&self) -> Value {
        linked::rest(self.as_linked()).into()
    }

    /// The list, to change it. Fails for any other kind.
    #[track_caller]
    #[inline]
    pub fn list_mut(&mut self) -> &mut List<Value> {
        operations::list_mut(self).or_raise()
    }

    #[cold]
    #[track_caller]
    fn no_items(&self) -> ! {
        operations::no_items(self).raise()
    }

    /// The integer that it equals. `role` names what has to be whole.
    #[inline(always)]
    #[track_caller]
    pub(crate) fn whole(self, role: &str) -> Int {
        if let Kind::Number(number) = &self.0
            && let Some(small) = number.small_whole()
        {
            // A small number has nothing to free, and dropping a `Value` would be a call.
            std::mem::forget(self);
            return small.into();
        }
        std::hint::cold_path();
        self.large_whole(role)
    }

    #[cold]
    #[track_caller]
    fn large_whole(self, role: &str) -> Int {
        self.try_whole(role).or_raise()
    }

    #[inline]
    pub(crate) fn try_whole(&self, role: &str) -> Result<Int> {
        Int::from_value(self).ok_or_else(|| self.not_whole(role))
    }

    #[cold]
    fn not_whole(&self, role: &str) -> Fault {
        let error = self.mismatch(&format!("{role} must be a whole number"));
        match (&self.0, role) {
            (Kind::Number(_), _) => error.hint("`/` keeps the fraction; `(a - a MOD b) / b` divides and rounds down"),
            (_, operations::INDEX) => error.hint(
                "give the item's position and not the item itself, as in `list[2]` or `REMOVE(list, 2)`; \
                 to find the position, compare each `list[i]` with the item in a loop",
            ),
            (Kind::List(_), _) => error.hint("`LENGTH(list)` is the number of items in a list"),
            _ => error.hint("write a number without quotes, such as `3`"),
        }
        .into()
    }

    #[cold]
    pub(crate) fn mismatch(&self, rule: &str) -> Error {
        Error::new(format!("{rule}, but this is {}", self.described()))
    }

    /// Its kind and its start, for a message.
    fn described(&self) -> String {
        const LONGEST: usize = 40;
        let kind = match self.0 {
            Kind::Number(_) => "the number",
            Kind::Boolean(_) => "the Boolean",
            Kind::Text(_) => "the text",
            Kind::List(_) => "the list",
            Kind::Function(_) => "the function",
            #[cfg(feature = "image")]
            Kind::Image(_) => "the image",
        };
        let mut shown = String::new();
        self.show_start((LONGEST + 1) * char::MAX.len_utf8(), &mut shown);
        match shown.char_indices().nth(LONGEST) {
            Some((cut, _)) => format!("{kind} {}…", &shown[..cut]),
            None => format!("{kind} {shown}"),
        }
    }

    /// The number, or else the value again.
    #[inline(always)]
    fn into_number(self) -> Result<Number, Self> {
        match self.0 {
            Kind::Number(number) => Ok(number),
            other => Err(Self(other)),
        }
    }

    #[inline(always)]
    #[track_caller]
    fn with(&self, operator: Operator, right: Self) -> Self {
        let right = match &self.0 {
            Kind::Number(left) => match right.into_number() {
                Ok(right) => return left.with(operator, right).into(),
                Err(right) => right,
            },
            _ => right,
        };
        let mut joined = self.clone();
        joined.join(operator, right);
        joined
    }

    #[inline(always)]
    #[track_caller]
    fn update(&mut self, operator: Operator, right: Self) {
        let right = match &mut self.0 {
            Kind::Number(left) => match right.into_number() {
                Ok(right) => return left.update(operator, right),
                Err(right) => right,
            },
            _ => right,
        };
        self.join(operator, right);
    }

    #[track_caller]
    fn join(&mut self, operator: Operator, right: Self) {
        operations::join(self, operator, &right).or_raise();
    }

    #[track_caller]
    fn negated(&self) -> Self {
        operations::negate(self).or_raise()
    }

    /// Orders two numbers or two texts, and fails for any other pair.
    #[inline(always)]
    #[track_caller]
    fn compare<R>(&self, other: &Self, verdict: impl Fn(Option<Ordering>) -> R) -> R {
        match (&self.0, &other.0) {
            (Kind::Number(a), Kind::Number(b)) => a.compare(b, verdict),
            _ => verdict(self.compare_texts(other)),
        }
    }

    #[track_caller]
    fn compare_texts(&self, other: &Self) -> Option<Ordering> {
        operations::compare(self, other).or_raise()
    }
}

arithmetic!(Value, [i64, f64]);
orderings!(Value, [i64, f64, bool, &str, Int, Number]);

impl Show for Value {
    fn show(&self, out: &mut String) {
        match &self.0 {
            Kind::Text(text) => text.show(out),
            _ => self.show_as_item(out),
        }
    }

    fn show_as_item(&self, out: &mut String) {
        self.show_start(usize::MAX, out);
    }

    #[inline]
    fn as_letter(&self) -> Option<u8> {
        match &self.0 {
            Kind::Text(text) => text.as_letter(),
            _ => None,
        }
    }

    fn as_shown(&self) -> Option<&str> {
        match &self.0 {
            Kind::Text(text) => Some(text),
            _ => None,
        }
    }
}

const BRACKETS: Notation = Notation {
    opening: "[",
    before_first: "",
    between: ", ",
    closing: ']',
};

impl Value {
    /// Adds it as an item, but may stop once `out` has more than `most` bytes.
    fn show_start(&self, most: usize, out: &mut String) {
        match &self.0 {
            Kind::Number(number) => number.show(out),
            Kind::Boolean(boolean) => boolean.show(out),
            Kind::Text(text) => text.show_as_item(out),
            Kind::List(list) => BRACKETS.write(&list.0, most, out, Self::show_as_item),
            Kind::Function(function) => function.name.show(out),
            #[cfg(feature = "image")]
            Kind::Image(image) => image.to_string().show(out),
        }
    }
}
