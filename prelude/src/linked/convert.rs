//! The standard traits of linked lists, and their ways to and from other types.

use super::{List, Run, Slice};
use crate::raise::bad_index;
use crate::value::{Kind, Tail};
use crate::{FromValue, Show, ToValue, Value};
use std::any::Any;
use std::fmt;
use std::ops::Index;

impl<T> Clone for List<T> {
    #[inline]
    fn clone(&self) -> Self {
        self.as_slice().into()
    }
}

impl<T> Default for List<T> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T, const N: usize> From<[T; N]> for List<T> {
    #[inline]
    fn from(items: [T; N]) -> Self {
        let mut items = items.into_iter();
        match (N == 1).then(|| items.next()).flatten() {
            Some(item) => Self::chained(Run::One(item), 0, Self::new()),
            None => items.collect(),
        }
    }
}

impl<T: Clone> From<&[T]> for List<T> {
    fn from(items: &[T]) -> Self {
        items.to_vec().into()
    }
}

impl<T> From<crate::List<T>> for List<T> {
    fn from(items: crate::List<T>) -> Self {
        Vec::from(items).into()
    }
}

impl<T: Clone> From<List<T>> for Vec<T> {
    fn from(mut list: List<T>) -> Self {
        match list.own_items() {
            Some(items) => std::mem::take(items).into(),
            None => list.to_vec(),
        }
    }
}

/// It counts from 1, as [`crate::List`] does.
impl<T> Index<i64> for Slice<T> {
    type Output = T;

    #[track_caller]
    fn index(&self, index: i64) -> &T {
        match self.get(crate::list::offset(index)) {
            Some(item) => item,
            None => bad_index(index, self.len(), "the list"),
        }
    }
}

impl<T: Clone + Into<Value>> List<T> {
    /// Each chunk keeps what it is converted to, so that passing a list or its tails to a function
    /// value again and again takes no more time than it took to make the list.
    fn to_values(&self) -> List<Value> {
        let (mut list, mut waiting, mut values) = (self, Vec::new(), List::new());
        while let Some(chunk) = &list.chunk {
            if let Some(known) = chunk.copies().values.get() {
                values = known.clone();
                values.start = list.start;
                break;
            }
            waiting.push((chunk, list.start));
            list = &chunk.next;
        }
        for (chunk, start) in waiting.into_iter().rev() {
            let run = chunk.items().iter().cloned().map(T::into).collect();
            let whole = || List::chained(Run::Many(run), 0, values);
            values = chunk.copies().values.get_or_init(whole).clone();
            values.start = start;
        }
        values
    }
}

/// A list of values is shared with the value, and any other is converted.
impl<T: Clone + Into<Value> + 'static> From<List<T>> for Value {
    #[inline]
    fn from(mut list: List<T>) -> Self {
        if let Some(values) = (&mut list as &mut dyn Any).downcast_mut::<List<Value>>() {
            return Self(Kind::List(Tail(std::mem::take(values))));
        }
        match list.own_items() {
            Some(items) => std::mem::take(items).into(),
            None => Self(Kind::List(Tail(list.to_values()))),
        }
    }
}

impl<T: FromValue + 'static> FromValue for List<T> {
    #[inline]
    fn from_value(value: &Value) -> Option<Self> {
        let Kind::List(Tail(values)) = &value.0 else {
            return None;
        };
        match (values as &dyn Any).downcast_ref::<Self>() {
            Some(same) => Some(same.clone()),
            None => values.iter().map(T::from_value).collect(),
        }
    }
}

impl<T: Clone + Into<Value> + 'static> Slice<T> {
    /// Converts it to another type, as [`Value::to`] does.
    #[track_caller]
    pub fn to<U: FromValue>(&self) -> U {
        Value::from(self).to()
    }
}

macro_rules! both {
    ($($type:ident),*) => {$(
        impl<T: Clone + Into<Value> + 'static> From<&$type<T>> for Value {
            #[inline]
            fn from(list: &$type<T>) -> Self {
                let slice: &Slice<T> = list;
                List::from(slice).into()
            }
        }

        impl<T: Clone + Into<Value> + 'static> ToValue for $type<T> {
            fn to_value(&self) -> Value {
                self.into()
            }
        }

        impl<T: PartialEq> PartialEq for $type<T> {
            fn eq(&self, other: &Self) -> bool {
                self.len() == other.len() && self.iter().eq(other)
            }
        }

        impl<T: Show> Show for $type<T> {
            fn show(&self, out: &mut String) {
                let items: Vec<&dyn Show> = self.iter().map(|it| it as _).collect();
                items.show(out);
            }
        }

        impl<T: Show> fmt::Display for $type<T> {
            fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
                out.pad(&crate::show(self))
            }
        }

        impl<T: fmt::Debug> fmt::Debug for $type<T> {
            fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
                out.debug_list().entries(self).finish()
            }
        }
    )*};
}

both!(List, Slice);
