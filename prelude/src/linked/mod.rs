//! Lists that share their tails, as Racket's do.
//!
//! Cloning a [`List`], [`prepend`], [`first`] and [`rest`] take constant time, whoever else holds
//! the list. The functions mean what those of the same name in [`library`](crate::library) do.
//!
//! ```
//! use cspc_prelude::linked::{List, Slice, first, prepend, rest};
//!
//! fn insert(number: i64, sorted: &Slice<i64>) -> List<i64> {
//!     if sorted.is_empty() || number <= first(sorted) {
//!         prepend(number, List::from(sorted))
//!     } else {
//!         prepend(first(sorted), insert(number, rest(sorted)))
//!     }
//! }
//! let odd = List::from([1, 3, 5]);
//! assert_eq!(insert(2, &odd).to_vec(), [1, 2, 3, 5]);
//! assert_eq!(odd.to_vec(), [1, 3, 5]);
//! ```

mod convert;
mod functions;
mod iter;

pub use functions::*;
pub use iter::{IntoIter, Iter};

use crate::Value;
use std::ops::Deref;
use std::sync::atomic::{Ordering, fence};
use std::sync::{Arc, OnceLock};

/// A list that grows at its front doubles the room of each new chunk, between these sizes.
const ROOM: (usize, usize) = (4, 1024);

/// A list that is never changed once it is shared: a chain of chunks of neighbouring items.
pub struct List<T> {
    chunk: Option<Arc<Chunk<T>>>,
    /// Where it starts in the chunk. Only an empty list starts at a chunk's end.
    start: usize,
}

/// A borrowed [`List`] from some item on. Taking its [`rest`] touches no reference count.
#[repr(C)]
pub struct Slice<T> {
    chunk: Option<Arc<Chunk<T>>>,
    /// Its length, which the reference carries, is where the slice starts in the chunk.
    start: [()],
}

struct Chunk<T> {
    run: Run<T>,
    next: List<T>,
    next_length: usize,
    copies: OnceLock<Box<Copies<T>>>,
}

/// A chunk's run and all that follows it, in each other form that has been asked for.
struct Copies<T> {
    flat: OnceLock<Box<[T]>>,
    values: OnceLock<List<Value>>,
}

enum Run<T> {
    One(T),
    Many(crate::List<T>),
}

impl<T> Chunk<T> {
    fn copies(&self) -> &Copies<T> {
        self.copies.get_or_init(|| {
            Box::new(Copies {
                flat: OnceLock::new(),
                values: OnceLock::new(),
            })
        })
    }

    #[inline]
    fn items(&self) -> &[T] {
        match &self.run {
            Run::One(item) => std::slice::from_ref(item),
            Run::Many(items) => items,
        }
    }
}

/// Frees a long chain in a loop.
impl<T> Drop for Chunk<T> {
    fn drop(&mut self) {
        let mut next = self.next.chunk.take();
        while let Some(mut chunk) = next.and_then(Arc::into_inner) {
            next = chunk.next.chunk.take();
        }
    }
}

impl<T> List<T> {
    /// An empty list.
    pub const fn new() -> Self {
        Self {
            chunk: None,
            start: 0,
        }
    }

    /// The items of all the parts. A very long list compiles much faster when written this way.
    #[inline(never)]
    #[doc(hidden)]
    pub fn from_parts(parts: &[fn() -> Self]) -> Self
    where
        T: Clone,
    {
        parts.iter().flat_map(|part| part()).collect()
    }

    /// All of it, borrowed.
    #[inline]
    pub fn as_slice(&self) -> &Slice<T> {
        Slice::new(&self.chunk, self.start)
    }

    #[inline]
    fn chained(run: Run<T>, start: usize, next: Self) -> Self {
        let chunk = Some(Arc::new(Chunk {
            run,
            next_length: next.len(),
            next,
            copies: OnceLock::new(),
        }));
        Self { chunk, start }
    }

    /// The first chunk, unless another list holds it too. With `Arc::get_mut`, a merge of two
    /// lists by `prepend` takes about 1.2 times as long.
    #[inline]
    #[allow(unsafe_code)]
    fn own_chunk(&mut self) -> Option<&mut Chunk<T>> {
        let chunk = self.chunk.as_mut()?;
        if Arc::strong_count(chunk) != 1 {
            return None;
        }
        fence(Ordering::Acquire);
        // SAFETY: this is `Arc::get_mut` without its locked instruction, which only guards against
        // weak pointers, and none is ever made to a chunk. The one strong pointer is borrowed
        // mutably, and the fence orders this after the release by which any other was dropped.
        Some(unsafe { &mut *Arc::as_ptr(chunk).cast_mut() })
    }

    /// Whether dropping it would free a chunk.
    #[inline]
    pub(crate) fn is_sole_owner(&self) -> bool {
        (self.chunk.as_ref()).is_some_and(|it| Arc::strong_count(it) == 1)
    }

    /// The items, to change them, if they are the whole of one chunk that nothing else holds.
    #[inline(always)]
    pub(crate) fn own_items(&mut self) -> Option<&mut crate::List<T>> {
        let is_whole = self.start == 0;
        let chunk = self.own_chunk()?;
        match &mut chunk.run {
            Run::Many(items) if is_whole && chunk.next_length == 0 => {
                if chunk.copies.get().is_some() {
                    chunk.copies.take();
                }
                Some(items)
            }
            _ => None,
        }
    }

    /// Writes into the room before the first item, or gives the item back if there is none.
    #[inline]
    fn fill_room(&mut self, item: T) -> Result<(), T> {
        let start = self.start;
        match self.own_chunk() {
            Some(Chunk {
                run: Run::Many(items),
                copies,
                ..
            }) if start > 0 && copies.get().is_none() => items[start as i64] = item,
            _ => return Err(item),
        }
        self.start -= 1;
        Ok(())
    }
}

impl<T: Clone> List<T> {
    /// Puts a new chunk in front. A list that is not shared is likely to grow further, so it gets room.
    fn with_new_chunk(self, item: T) -> Self {
        match self.chunk.as_ref().filter(|_| self.is_sole_owner()) {
            Some(chunk) => {
                let room = (2 * (chunk.items().len() - self.start)).clamp(ROOM.0, ROOM.1);
                Self::chained(Run::Many(vec![item; room].into()), room - 1, self)
            }
            None => Self::chained(Run::One(item), 0, self),
        }
    }

    /// The items, to change them.
    #[inline(always)]
    pub(crate) fn make_mut(&mut self) -> &mut crate::List<T> {
        if self.own_items().is_none() {
            self.unshare();
        }
        self.own_items().expect("nothing else holds a new chunk")
    }

    #[cold]
    fn unshare(&mut self) {
        *self = Self::chained(Run::Many(self.to_vec().into()), 0, Self::new());
    }
}

impl<T> Slice<T> {
    /// Safe code can only give such a tail as a `List`, whose reference count makes a recursive
    /// sum take about 4 times as long.
    #[inline]
    #[allow(unsafe_code)]
    fn new(chunk: &Option<Arc<Chunk<T>>>, start: usize) -> &Self {
        let wide = std::ptr::slice_from_raw_parts(std::ptr::from_ref(chunk).cast::<()>(), start);
        // SAFETY: `Slice` is `repr(C)`, and its last field takes no room at any length. So it has
        // the size and alignment of its first field, whose reference and lifetime this keeps.
        unsafe { &*(wide as *const Self) }
    }

    /// The items that lie in the first chunk.
    #[inline]
    fn run(&self) -> &[T] {
        let items = self.chunk.as_ref().map_or(&[][..], |it| it.items());
        items.get(self.start.len()..).unwrap_or_default()
    }

    /// What follows [`Slice::run`], unless that is nothing.
    #[inline]
    fn next(&self) -> Option<&Self> {
        let chunk = self.chunk.as_ref().filter(|it| it.next_length > 0)?;
        Some(&chunk.next)
    }

    fn runs(&self) -> impl Iterator<Item = &[T]> {
        std::iter::successors(Some(self), |it| it.next()).map(Self::run)
    }

    #[inline]
    fn head(&self) -> Option<&T> {
        self.chunk.as_ref()?.items().get(self.start.len())
    }

    /// All but the first item, if there is one.
    #[inline]
    pub(crate) fn tail(&self) -> Option<&Self> {
        let (chunk, start) = (self.chunk.as_ref()?, self.start.len() + 1);
        if start < chunk.items().len() {
            return Some(Self::new(&self.chunk, start));
        }
        (start == chunk.items().len()).then_some(&chunk.next)
    }

    /// All but so many items, or nothing if it has no more than those.
    #[inline]
    fn skip(&self, mut count: usize) -> Option<&Self> {
        let mut slice = self;
        while count >= slice.run().len() {
            count -= slice.run().len();
            slice = slice.next()?;
        }
        Some(Self::new(&slice.chunk, slice.start.len() + count))
    }

    /// The item at a position from 0.
    #[inline(always)]
    pub(crate) fn get(&self, position: usize) -> Option<&T> {
        (self.run().get(position)).or_else(|| self.skip(position)?.head())
    }

    /// How many items it has.
    #[inline]
    pub fn len(&self) -> usize {
        (self.chunk.as_ref()).map_or(0, |it| it.items().len() - self.start.len() + it.next_length)
    }

    /// The same as an `i64`.
    #[inline]
    pub fn length(&self) -> i64 {
        self.len() as i64
    }

    /// Whether it has no items.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.head().is_none()
    }
}

impl<T: Clone> Slice<T> {
    /// Copies of the items.
    pub fn to_vec(&self) -> Vec<T> {
        let mut items = Vec::with_capacity(self.len());
        self.runs().for_each(|run| items.extend_from_slice(run));
        items
    }

    /// The items side by side. Those of several chunks are copied once, and kept with the first.
    #[inline]
    pub(crate) fn contiguous(&self) -> &[T] {
        match self.chunk.as_ref().filter(|it| it.next_length > 0) {
            None => self.run(),
            Some(chunk) => {
                let all = || Self::new(&self.chunk, 0).to_vec().into();
                &chunk.copies().flat.get_or_init(all)[self.start.len()..]
            }
        }
    }
}

impl<T> Deref for List<T> {
    type Target = Slice<T>;

    #[inline]
    fn deref(&self) -> &Slice<T> {
        self.as_slice()
    }
}

impl<T> From<&Slice<T>> for List<T> {
    #[inline]
    fn from(slice: &Slice<T>) -> Self {
        Self {
            chunk: slice.chunk.clone(),
            start: slice.start.len(),
        }
    }
}

impl<T> From<Vec<T>> for List<T> {
    #[inline]
    fn from(items: Vec<T>) -> Self {
        if items.is_empty() {
            return Self::new();
        }
        Self::chained(Run::Many(items.into()), 0, Self::new())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Any list that is held may be changed or shared at each step, beside a `Vec` that is copied.
    #[test]
    fn no_list_sees_what_is_done_to_another() {
        let mut held = vec![(List::new(), Vec::new()); 4];
        let mut seed = 1_usize;
        for step in 0..20_000 {
            seed = seed * 48271 % 2_147_483_647;
            let (at, other) = (seed % 4, held[seed / 4 % 4].clone());
            let (mut list, mut model) = std::mem::take(&mut held[at]);
            match seed / 16 % 12 {
                0 => (list, model) = other,
                1 | 2 if !model.is_empty() => {
                    assert_eq!(first(&list), model.remove(0));
                    list = rest(&list).into();
                }
                3 if model.len() < 50 => {
                    list = concatenate(list, &other.0);
                    model.extend(other.1);
                }
                4 => {
                    list = append(list, step);
                    model.push(step);
                }
                5 if seed % 5 < 2 => assert_eq!(list.contiguous(), model),
                5 => assert_eq!(Value::from(&list), model),
                6 => {
                    let (from, to) = (model.len() / 5, model.len() - seed % 2 * model.len() / 4);
                    list = sub_list(&list, from as i64, to as i64);
                    model = model[from..to].to_vec();
                }
                _ => {
                    model.insert(0, step);
                    list = prepend(step, list);
                }
            }
            assert!(list.iter().eq(&model) && list.clone().into_iter().eq(model.clone()));
            assert_eq!(
                (list.len(), list.is_empty()),
                (model.len(), model.is_empty())
            );
            assert_eq!(list.get(seed % 9), model.get(seed % 9));
            held[at] = (list, model);
        }
    }

    #[test]
    fn a_shared_tail_is_not_copied() {
        let tail: List<_> = (0..100).collect();
        let value = Value::from(List::from([Value::from(1), Value::from(2)]));
        for item in 0..3 {
            let longer = prepend(item, tail.clone());
            assert!(std::ptr::eq(rest(&longer).run(), tail.run()));
            let longer = Value::from(prepend(Value::from(item), value.to()));
            assert!(std::ptr::eq(longer.rest().as_slice(), value.as_slice()));
        }
    }

    #[test]
    fn a_chunk_is_converted_to_values_once() {
        let tail: List<i64> = (0..100).collect();
        let longer = Value::from(prepend(7, tail.clone()));
        let (again, shorter) = (longer.rest().rest(), Value::from(rest(&tail)));
        assert!(std::ptr::eq(again.as_slice(), shorter.as_slice()));
    }

    #[test]
    fn a_long_chain_needs_no_deep_stack() {
        let chain = || (0..300_000).fold(List::new(), |list, it| prepend(it, list.clone()));
        assert!(chain() == chain() && Value::from(chain()).length() == 300_000);
    }
}
