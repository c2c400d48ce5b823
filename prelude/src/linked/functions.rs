//! The library's functions on lists, for linked ones.

use super::{List, Run, Slice};
use crate::library::checked_range;
use crate::raise::{OrRaise, bad_position, too_short};

/// The first item. Fails if there is none.
#[inline]
#[track_caller]
pub fn first<T: Clone>(items: &Slice<T>) -> T {
    let Some(item) = items.head() else {
        too_short("first", 1, 0)
    };
    item.clone()
}

macro_rules! positions {
    ($($name:ident $index:literal),*) => {$(
        #[doc = concat!("The ", stringify!($name), " item. Fails if there is none.")]
        #[inline]
        #[track_caller]
        pub fn $name<T: Clone>(items: &Slice<T>) -> T {
            let Some(item) = items.get($index) else { too_short(stringify!($name), $index + 1, items.len()) };
            item.clone()
        }
    )*};
}

positions!(second 1, third 2, fourth 3);

/// All but the first item. Fails if there is none.
#[inline]
#[track_caller]
pub fn rest<T>(items: &Slice<T>) -> &Slice<T> {
    let Some(rest) = items.tail() else {
        too_short("rest", 1, 0)
    };
    rest
}

/// The item at an index from 0.
#[inline]
#[track_caller]
pub fn element<T: Clone>(items: &Slice<T>, index: i64) -> T {
    match usize::try_from(index).ok().and_then(|it| items.get(it)) {
        Some(item) => item.clone(),
        None => bad_position("element", index, items.len()),
    }
}

/// The items from one index, up to but without another. A tail is shared, and any other part copied.
#[track_caller]
pub fn sub_list<T: Clone>(items: &Slice<T>, from: i64, to: i64) -> List<T> {
    let range = checked_range("sub-list", from, to, items.len()).or_raise();
    match items.skip(range.start) {
        Some(tail) if range.end == items.len() => tail.into(),
        Some(tail) => tail.iter().take(range.len()).cloned().collect(),
        None => List::new(),
    }
}

/// Whether some item equals `wanted`.
pub fn contains<T: PartialEq>(wanted: T, items: &Slice<T>) -> bool {
    items.runs().any(|run| run.contains(&wanted))
}

/// The list with a new first item.
#[inline]
pub fn prepend<T: Clone>(item: T, mut list: List<T>) -> List<T> {
    match list.fill_room(item) {
        Ok(()) => list,
        Err(item) => list.with_new_chunk(item),
    }
}

/// The list with a new last item.
pub fn append<T: Clone>(mut list: List<T>, item: T) -> List<T> {
    list.make_mut().append(item);
    list
}

/// The list with more items at its end. It takes time for the first list's items at most.
pub fn concatenate<T: Clone>(mut list: List<T>, more: &Slice<T>) -> List<T> {
    if list.is_empty() {
        return more.into();
    }
    if more.len() > list.len() || list.own_items().is_none() {
        return List::chained(Run::Many(Vec::from(list).into()), 0, more.into());
    }
    let items = list.make_mut();
    more.iter().for_each(|it| items.append(it.clone()));
    list
}

/// The items of all the lists. The last list is shared.
pub fn flatten<T: Clone>(lists: &Slice<List<T>>) -> List<T> {
    let before = lists.len().saturating_sub(1);
    let items = lists.iter().take(before).flatten().cloned().collect();
    match lists.get(before) {
        Some(last) => concatenate(items, last),
        None => items,
    }
}

/// The list without any item that equals `unwanted`.
pub fn remove<T: Clone + PartialEq>(unwanted: T, list: List<T>) -> List<T> {
    let mut items = Vec::from(list);
    items.retain(|item| *item != unwanted);
    items.into()
}

/// The list from its last item to its first.
pub fn reverse<T: Clone>(list: List<T>) -> List<T> {
    let mut items = Vec::from(list);
    items.reverse();
    items.into()
}
