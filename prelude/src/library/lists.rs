//! Lists as values, counted from 0.

use crate::error::Result;
use crate::raise::{OrRaise, bad_position, too_short};
use crate::{List, Value, faults};

macro_rules! positions {
    ($($name:ident $index:literal),*) => {$(
        #[doc = concat!("The ", stringify!($name), " item. Fails if there is none.")]
        #[inline]
        #[track_caller]
        pub fn $name<T: Clone>(items: &[T]) -> T {
            let Some(item) = items.get($index) else { too_short(stringify!($name), $index + 1, items.len()) };
            item.clone()
        }
    )*};
}

positions!(first 0, second 1, third 2, fourth 3);

/// All but the first item, without a copy. Fails if there is none.
#[inline]
#[track_caller]
pub fn rest<T>(items: &[T]) -> &[T] {
    let [_, rest @ ..] = items else {
        too_short("rest", 1, 0)
    };
    rest
}

/// The item at an index from 0.
#[inline]
#[track_caller]
pub fn element<T: Clone>(items: &[T], index: i64) -> T {
    match usize::try_from(index).ok().and_then(|it| items.get(it)) {
        Some(item) => item.clone(),
        None => bad_position("element", index, items.len()),
    }
}

/// The items from one index, up to but without another.
///
/// ```
/// # use cspc_prelude::library::*;
/// assert_eq!(sub_list(&[5, 6, 7, 8], 1, 3), [6, 7]);
/// ```
#[track_caller]
pub fn sub_list<T>(items: &[T], from: i64, to: i64) -> &[T] {
    &items[checked_range("sub-list", from, to, items.len()).or_raise()]
}

/// The positions from one index up to another, which must lie in order within `length`.
#[inline]
pub(crate) fn checked_range(
    function: &str,
    from: i64,
    to: i64,
    length: usize,
) -> Result<std::ops::Range<usize>> {
    if !(0 <= from && from <= to && to <= length as i64) {
        return Err(faults::failure(format!(
            "`{function}` needs two indexes in order, from 0 to the length, {length}, but got {from} and {to}"
        )));
    }
    Ok(from as usize..to as usize)
}

/// Whether some item equals `wanted`.
pub fn contains<T: PartialEq>(wanted: T, items: &[T]) -> bool {
    items.contains(&wanted)
}

/// Like [`contains`], but compares as [`is_same`](super::is_same) does.
#[track_caller]
pub fn contains_same(wanted: impl Into<Value>, list: impl Into<Value>) -> bool {
    super::on_values::contains_same(&wanted.into(), &list.into()).or_raise()
}

/// The list with a new first item.
///
/// ```
/// # use cspc_prelude::{library::*, List};
/// assert_eq!(reverse(prepend(1, append(List::from([2]), 3))), [3, 2, 1]);
/// ```
pub fn prepend<T>(item: T, mut list: List<T>) -> List<T> {
    list.insert(1, item);
    list
}

/// The list with a new last item.
pub fn append<T>(mut list: List<T>, item: T) -> List<T> {
    list.append(item);
    list
}

/// The list with more items at its end.
pub fn concatenate<T: Clone>(list: List<T>, more: &[T]) -> List<T> {
    let mut items = Vec::from(list);
    items.extend_from_slice(more);
    items.into()
}

/// The items of all the lists.
pub fn flatten<T: Clone>(lists: &[List<T>]) -> List<T> {
    lists.iter().flatten().cloned().collect()
}

/// The list without any item that equals `unwanted`.
pub fn remove<T: PartialEq>(unwanted: T, list: List<T>) -> List<T> {
    list.into_iter().filter(|item| *item != unwanted).collect()
}

/// Like [`remove`], but compares as [`is_same`](super::is_same) does.
#[track_caller]
pub fn remove_same(unwanted: impl Into<Value>, list: impl Into<Value>) -> Value {
    super::on_values::remove_same(&unwanted.into(), &list.into()).or_raise()
}

/// The list from its last item to its first.
pub fn reverse<T>(list: List<T>) -> List<T> {
    list.into_iter().rev().collect()
}
