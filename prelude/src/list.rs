//! Lists that count from 1.

use crate::error::Result;
use crate::faults;
use crate::raise::{bad_index, bad_insertion};
use std::fmt;
use std::ops::{Deref, Index, IndexMut};

/// A list whose first item has index 1. An index outside it fails.
///
/// ```
/// use cspc_prelude::List;
///
/// let mut primes = List::from([3, 7]);
/// primes.insert(1, 2);
/// primes.append(11);
/// primes[3] = 5;
/// primes.remove(4);
/// assert_eq!(primes, [2, 3, 5]);
/// assert_eq!(primes[primes.length()], 5);
/// assert_eq!(primes.iter().sum::<i32>(), 10);
/// ```
#[derive(Clone, Eq)]
pub struct List<T>(Vec<T>);

impl<T> List<T> {
    /// An empty list.
    pub const fn new() -> Self {
        Self(Vec::new())
    }

    /// The items of all the parts. A very long list compiles much faster when written this way.
    #[inline(never)]
    #[doc(hidden)]
    pub fn from_parts(parts: &[fn() -> Self]) -> Self {
        parts.iter().flat_map(|part| part()).collect()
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
        self.0.push(item);
    }

    /// Adds an item at `index`, which may be one past the end, and shifts later ones up.
    #[track_caller]
    pub fn insert(&mut self, index: i64, item: T) {
        if offset(index) > self.0.len() {
            bad_insertion(index, self.length());
        }
        self.0.insert(offset(index), item);
    }

    /// Takes out the item at `index`, and shifts later ones down.
    #[inline]
    #[track_caller]
    pub fn remove(&mut self, index: i64) -> T {
        if index == self.length()
            && let Some(last) = self.0.pop()
        {
            return last;
        }
        self.0.remove(self.checked(index))
    }

    /// Exchanges two items.
    #[inline]
    #[track_caller]
    pub fn swap(&mut self, first: i64, second: i64) {
        let (first, second) = (self.checked(first), self.checked(second));
        self.0.swap(first, second);
    }

    /// Two items, to change both. If they are the same item, the first is a copy in `spare`.
    ///
    /// ```
    /// let (mut sums, mut spare) = (cspc_prelude::List::from([5, 7]), None);
    /// let (payer, payee) = sums.pair_mut(2, 1, &mut spare);
    /// (*payer, *payee) = (*payer - 3, *payee + 3);
    /// assert_eq!(sums, [8, 4]);
    /// ```
    #[inline]
    #[track_caller]
    pub fn pair_mut<'a>(
        &'a mut self,
        first: i64,
        second: i64,
        spare: &'a mut Option<T>,
    ) -> (&'a mut T, &'a mut T)
    where
        T: Clone,
    {
        let (first, second) = (self.checked(first), self.checked(second));
        if first == second {
            return (spare.insert(self.0[first].clone()), &mut self.0[second]);
        }
        let items = self.0.get_disjoint_mut([first, second]);
        items.expect("both are checked, and they differ").into()
    }

    /// The items in order.
    pub fn iter(&self) -> std::slice::Iter<'_, T> {
        self.0.iter()
    }

    /// The items as Rust counts them, from 0.
    pub fn as_slice(&self) -> &[T] {
        &self.0
    }

    #[inline]
    #[track_caller]
    fn checked(&self, index: i64) -> usize {
        checked(index, self.0.len())
    }
}

/// The position from 0 in a list of this length. Fails if it has none.
#[inline]
#[track_caller]
pub(crate) fn checked(index: i64, length: usize) -> usize {
    if offset(index) >= length {
        bad_index(index, length, "the list");
    }
    offset(index)
}

/// The position from 0. An index below 1 wraps past any length, so one test covers both ends.
#[inline]
pub(crate) fn offset(index: i64) -> usize {
    usize::try_from(index.wrapping_sub(1) as u64).unwrap_or(usize::MAX)
}

/// [`List::append`], which fails if there is no memory for the item.
#[inline]
pub fn append<T>(list: &mut List<T>, item: T) -> Result<()> {
    reserve(&mut list.0, 1)?;
    list.0.push(item);
    Ok(())
}

/// [`List::insert`].
pub fn insert<T>(list: &mut List<T>, index: i64, item: T) -> Result<()> {
    if offset(index) > list.0.len() {
        return Err(faults::bad_insertion(index, list.length()));
    }
    reserve(&mut list.0, 1)?;
    list.0.insert(offset(index), item);
    Ok(())
}

/// [`List::remove`].
#[inline]
pub fn remove<T>(list: &mut List<T>, index: i64) -> Result<T> {
    item_mut(list, index)?;
    Ok(list.0.remove(offset(index)))
}

/// The item at an index from 1, to change it.
#[inline]
pub fn item_mut<T>(list: &mut List<T>, index: i64) -> Result<&mut T> {
    let length = list.0.len();
    (list.0.get_mut(offset(index))).ok_or_else(|| faults::bad_index(index, length, "the list"))
}

/// Makes room for so many more items. A 32-bit target runs out of memory within seconds.
#[inline]
pub(crate) fn reserve<T>(items: &mut Vec<T>, more: usize) -> Result<()> {
    (items.try_reserve(more)).map_err(|_| faults::failure("there is no memory left for this list"))
}

impl<T> Index<i64> for List<T> {
    type Output = T;

    #[inline]
    #[track_caller]
    fn index(&self, index: i64) -> &T {
        &self.0[self.checked(index)]
    }
}

impl<T> IndexMut<i64> for List<T> {
    #[inline]
    #[track_caller]
    fn index_mut(&mut self, index: i64) -> &mut T {
        let offset = self.checked(index);
        &mut self.0[offset]
    }
}

/// A list can be passed where a slice is wanted. Its own methods and `[]` still count from 1.
impl<T> Deref for List<T> {
    type Target = [T];

    #[inline]
    fn deref(&self) -> &[T] {
        &self.0
    }
}

impl<T: Clone> From<&[T]> for List<T> {
    fn from(items: &[T]) -> Self {
        Self(items.to_vec())
    }
}

impl<T> Default for List<T> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T, const N: usize> From<[T; N]> for List<T> {
    fn from(items: [T; N]) -> Self {
        Self(items.into())
    }
}

impl<T> From<Vec<T>> for List<T> {
    fn from(items: Vec<T>) -> Self {
        Self(items)
    }
}

impl<T> From<List<T>> for Vec<T> {
    fn from(list: List<T>) -> Self {
        list.0
    }
}

impl<T> FromIterator<T> for List<T> {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        Self(items.into_iter().collect())
    }
}

impl<T> IntoIterator for List<T> {
    type Item = T;
    type IntoIter = std::vec::IntoIter<T>;

    fn into_iter(self) -> Self::IntoIter {
        self.0.into_iter()
    }
}

impl<'a, T> IntoIterator for &'a List<T> {
    type Item = &'a T;
    type IntoIter = std::slice::Iter<'a, T>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

impl<T: PartialEq> PartialEq for List<T> {
    fn eq(&self, other: &Self) -> bool {
        self.0 == other.0
    }
}

impl<T: PartialEq<U>, U, const N: usize> PartialEq<[U; N]> for List<T> {
    fn eq(&self, other: &[U; N]) -> bool {
        self.0 == other
    }
}

impl<T: PartialEq<U>, U> PartialEq<Vec<U>> for List<T> {
    fn eq(&self, other: &Vec<U>) -> bool {
        self.0 == *other
    }
}

impl<T: fmt::Debug> fmt::Debug for List<T> {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        self.0.fmt(out)
    }
}
