//! Walks linked lists.

use super::{List, Slice};

/// The items of a list, borrowed.
pub struct Iter<'a, T> {
    run: std::slice::Iter<'a, T>,
    next: Option<&'a Slice<T>>,
}

impl<T> Slice<T> {
    /// The items in order.
    #[inline]
    pub fn iter(&self) -> Iter<'_, T> {
        Iter {
            run: self.run().iter(),
            next: self.next(),
        }
    }
}

impl<'a, T> Iterator for Iter<'a, T> {
    type Item = &'a T;

    #[inline]
    fn next(&mut self) -> Option<&'a T> {
        self.run.next().or_else(|| {
            *self = self.next?.iter();
            self.run.next()
        })
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        let length = self.run.len() + self.next.map_or(0, Slice::len);
        (length, Some(length))
    }

    #[inline]
    fn fold<B, F: FnMut(B, &'a T) -> B>(self, start: B, mut step: F) -> B {
        let later = self.next.into_iter().flat_map(Slice::runs).flatten();
        later.fold(self.run.fold(start, &mut step), step)
    }
}

impl<T> ExactSizeIterator for Iter<'_, T> {}

impl<T> List<T> {
    /// Takes off the first item, if there is one.
    #[inline]
    pub(crate) fn advance(&mut self) {
        match (self.run().len(), self.next()) {
            (0, _) => {}
            (1, Some(next)) => *self = next.into(),
            _ => self.start += 1,
        }
    }
}

/// Copies of the items of a list.
pub struct IntoIter<T>(List<T>);

impl<T: Clone> Iterator for IntoIter<T> {
    type Item = T;

    #[inline]
    fn next(&mut self) -> Option<T> {
        let item = self.0.head()?.clone();
        self.0.advance();
        Some(item)
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        self.0.iter().size_hint()
    }

    #[inline]
    fn fold<B, F: FnMut(B, T) -> B>(self, start: B, step: F) -> B {
        self.0.iter().cloned().fold(start, step)
    }
}

impl<T: Clone> IntoIterator for List<T> {
    type Item = T;
    type IntoIter = IntoIter<T>;

    fn into_iter(self) -> IntoIter<T> {
        IntoIter(self)
    }
}

impl<'a, T> IntoIterator for &'a List<T> {
    type Item = &'a T;
    type IntoIter = Iter<'a, T>;

    fn into_iter(self) -> Iter<'a, T> {
        self.iter()
    }
}

impl<'a, T> IntoIterator for &'a Slice<T> {
    type Item = &'a T;
    type IntoIter = Iter<'a, T>;

    fn into_iter(self) -> Iter<'a, T> {
        self.iter()
    }
}

impl<T> FromIterator<T> for List<T> {
    #[inline]
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        Vec::from_iter(items).into()
    }
}
