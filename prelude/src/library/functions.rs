//! Functions as values.

use super::kinds::wrong;
use super::numbers::LONGEST_LIST;
use super::{fail, is_number, is_text, need_boolean};
use crate::value::{Kind, release};
use crate::{List, Value};
use std::ops::{Bound, RangeBounds};
use std::sync::Arc;

type Body = dyn Fn(&[Value]) -> Value + Send + Sync;

pub(crate) struct Function {
    pub name: String,
    arities: (Bound<usize>, Bound<usize>),
    body: Box<Body>,
}

/// The body may have captured another function, and that one a third, without end.
impl Drop for Function {
    fn drop(&mut self) {
        release(std::mem::replace(
            &mut self.body,
            Box::new(|_| false.into()),
        ));
    }
}

/// Functions are the same if they have one name, since no two top-level ones share theirs.
impl PartialEq for Function {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}

/// A function value. `body` is only ever given one of these numbers of arguments.
///
/// ```
/// # use cspc_prelude::library::*;
/// let double = function("double", 1..=1, |arguments| &arguments[0] * 2);
/// assert!(accepts(&double, 1));
/// assert_eq!(repeats(&double, 1, 4), [1, 2, 4, 8]);
/// assert_eq!(written(double), "double");
/// ```
pub fn function(
    name: &str,
    arities: impl RangeBounds<usize>,
    body: impl Fn(&[Value]) -> Value + Send + Sync + 'static,
) -> Value {
    let arities = (arities.start_bound().cloned(), arities.end_bound().cloned());
    Value(Kind::Function(Arc::new(Function {
        name: name.to_owned(),
        arities,
        body: Box::new(body),
    })))
}

/// Whether the value is a function that takes so many arguments.
pub fn accepts(function: impl Into<Value>, count: i64) -> bool {
    matches!(&function.into().0, Kind::Function(it) if usize::try_from(count).is_ok_and(|count| it.arities.contains(&count)))
}

/// Calls a function value. Fails if it is none, or takes another number of arguments.
#[track_caller]
pub fn apply(function: impl Into<Value>, arguments: &[Value]) -> Value {
    let value = function.into();
    let Kind::Function(function) = &value.0 else {
        wrong("what is called", "a function", &value)
    };
    if !function.arities.contains(&arguments.len()) {
        let least = (0..=u8::MAX.into())
            .find(|count| function.arities.contains(count))
            .unwrap_or(0);
        let wanted = match function.arities.1 {
            Bound::Unbounded => format!("at least {least}"),
            Bound::Included(most) if most > least => format!("{least} to {most}"),
            _ => least.to_string(),
        };
        let plural = if wanted.ends_with(" 1") || wanted == "1" {
            ""
        } else {
            "s"
        };
        fail(format!(
            "`{}` takes {wanted} argument{plural}, but got {}",
            function.name,
            arguments.len()
        ));
    }
    (function.body)(arguments)
}

/// So many of `start`, `function(start)`, `function(function(start))` and so on.
#[track_caller]
pub fn repeats(function: impl Into<Value>, start: impl Into<Value>, count: i64) -> List<Value> {
    if !(0..=LONGEST_LIST as i64).contains(&count) {
        wrong(
            "argument 3 of `repeats`",
            &format!("from 0 to {LONGEST_LIST}"),
            &count.into(),
        );
    }
    let (function, mut items) = (function.into(), vec![start.into()]);
    while items.len() < count as usize {
        items.push(apply(&function, &items[items.len() - 1..]));
    }
    items.truncate(count as usize);
    items.into()
}

/// Sorts stably, by a function that gives each item a number or a text, or else by one that says
/// whether its first argument comes before its second.
#[track_caller]
pub fn sort(function: impl Into<Value>, items: &[Value]) -> List<Value> {
    let function = function.into();
    if accepts(&function, 2) && !accepts(&function, 1) {
        let before = |a: &Value, b: &Value| {
            need_boolean(
                apply(&function, &[a.clone(), b.clone()]),
                "the result of `sort`'s function",
            )
        };
        return merge_sort(items, &before).into();
    }
    let keyed: Vec<_> = items
        .iter()
        .map(|item| (apply(&function, std::slice::from_ref(item)), item))
        .collect();
    for (key, _) in &keyed {
        if !(is_number(key) && is_number(&keyed[0].0) || is_text(key) && is_text(&keyed[0].0)) {
            wrong(
                "the result of `sort`'s function",
                "always a number or always a text",
                key,
            );
        }
    }
    merge_sort(&keyed, &|a, b| a.0 < b.0)
        .into_iter()
        .map(|(_, item)| item.clone())
        .collect()
}

/// The standard sort may panic on an order that contradicts itself, and Python's would then give
/// another result.
fn merge_sort<T: Clone>(items: &[T], before: &dyn Fn(&T, &T) -> bool) -> Vec<T> {
    if items.len() < 2 {
        return items.to_vec();
    }
    let (left, right) = items.split_at(items.len() / 2);
    let (left, mut right) = (
        merge_sort(left, before),
        merge_sort(right, before).into_iter().peekable(),
    );
    let mut merged = Vec::with_capacity(items.len());
    for item in left {
        while let Some(earlier) = right.next_if(|next| before(next, &item)) {
            merged.push(earlier);
        }
        merged.push(item);
    }
    merged.extend(right);
    merged
}
