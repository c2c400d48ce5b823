//! Lists that gain and lose items at the front in constant time.

use crate::List;
use crate::list::{checked, offset};
use crate::raise::{bad_index, bad_insertion};
use std::collections::{VecDeque, vec_deque};
use std::ops::{Index, IndexMut};

/// A [`List`] whose first item is as quick to remove or insert as its last.
///
/// ```
/// use cspc_prelude::Queue;
///
/// let mut line = Queue::from(["Ann", "Bo"]);
/// line.append("Cy");
/// assert_eq!(line.remove(1), "Ann");
/// assert_eq!((line[1], line.length()), ("Bo", 2));
/// ```
#[derive(Clone, Debug)]
pub struct Queue<T>(VecDeque<T>);

impl<T> Queue<T> {
    /// An empty queue.
    pub const fn new() -> Self {
        Self(VecDeque::new())
    }

    /// How many items it has, which is also the last one's index.
    #[inline]
    pub fn length(&self) -> i64 {
        self.0.len() as i64
    }

    /// Whether it has no items.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Adds an item at the end.
    #[inline]
    pub fn append(&mut self, item: T) {
        self.0.push_back(item);
    }

    /// Adds an item at `index`, which may be one past the end.
    #[inline]
    #[track_caller]
    pub fn insert(&mut self, index: i64, item: T) {
        match offset(index) {
            0 => self.0.push_front(item),
            offset if offset <= self.0.len() => self.0.insert(offset, item),
            _ => bad_insertion(index, self.length()),
        }
    }

    /// Takes out the item at `index`.
    #[inline]
    #[track_caller]
    pub fn remove(&mut self, index: i64) -> T {
        let removed = match offset(index) {
            0 => self.0.pop_front(),
            offset => self.0.remove(offset),
        };
        let Some(item) = removed else {
            bad_index(index, self.0.len(), "the list")
        };
        item
    }

    /// Exchanges two items.
    #[inline]
    #[track_caller]
    pub fn swap(&mut self, first: i64, second: i64) {
        let length = self.0.len();
        self.0.swap(checked(first, length), checked(second, length));
    }

    /// The items in order.
    pub fn iter(&self) -> vec_deque::Iter<'_, T> {
        self.0.iter()
    }
}

impl<T> Index<i64> for Queue<T> {
    type Output = T;

    #[inline]
    #[track_caller]
    fn index(&self, index: i64) -> &T {
        &self.0[checked(index, self.0.len())]
    }
}

impl<T> IndexMut<i64> for Queue<T> {
    #[inline]
    #[track_caller]
    fn index_mut(&mut self, index: i64) -> &mut T {
        let offset = checked(index, self.0.len());
        &mut self.0[offset]
    }
}

impl<T> Default for Queue<T> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T, const N: usize> From<[T; N]> for Queue<T> {
    fn from(items: [T; N]) -> Self {
        Self(items.into())
    }
}

/// Takes constant time.
impl<T> From<List<T>> for Queue<T> {
    fn from(list: List<T>) -> Self {
        Self(Vec::from(list).into())
    }
}

impl<T> IntoIterator for Queue<T> {
    type Item = T;
    type IntoIter = vec_deque::IntoIter<T>;

    fn into_iter(self) -> Self::IntoIter {
        self.0.into_iter()
    }
}

impl<'a, T> IntoIterator for &'a Queue<T> {
    type Item = &'a T;
    type IntoIter = vec_deque::Iter<'a, T>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}
