//! The functions of the library that call a function value again and again.

use super::arithmetic::LONGEST_LIST;
use super::functions::rust_body;
use super::kinds::needed::need_boolean;
use super::kinds::wrong;
use super::task::{Caller, Task, at_once};
use super::{accepts, is_number, is_text};
use crate::error::Result;
use crate::raise::OrRaise;
use crate::value::operations::compare;
use crate::{List, Value, list};
use std::cmp::Ordering;
use std::slice::from_ref;

/// So many of `start`, `function(start)`, `function(function(start))` and so on.
#[track_caller]
pub fn repeats(function: impl Into<Value>, start: impl Into<Value>, count: i64) -> List<Value> {
    repeats_now(&function.into(), start.into(), count).or_raise()
}

/// Sorts stably, by a function that gives each item a number or a text, or else by one that says
/// whether its first argument comes before its second.
#[track_caller]
pub fn sort(function: impl Into<Value>, items: &[Value]) -> List<Value> {
    sort_now(&function.into(), items).or_raise()
}

/// It is not generic, so that it is compiled with the prelude and not with each program.
fn repeats_now(function: &Value, start: Value, count: i64) -> Result<List<Value>> {
    at_once(repeated(&Caller::Direct, function, start, count))
}

fn sort_now(function: &Value, items: &[Value]) -> Result<List<Value>> {
    at_once(sorted(&Caller::Direct, function, items))
}

/// [`repeats`] for a machine.
pub fn repeats_task(function: Value, start: Value, count: i64) -> Task {
    Task::new(|caller| {
        Box::pin(async move { Ok(repeated(&caller, &function, start, count).await?.into()) })
    })
}

/// [`sort`] for a machine.
pub fn sort_task(function: Value, items: Vec<Value>) -> Task {
    Task::new(|caller| {
        Box::pin(async move { Ok(sorted(&caller, &function, &items).await?.into()) })
    })
}

async fn repeated(
    caller: &Caller,
    function: &Value,
    start: Value,
    count: i64,
) -> Result<List<Value>> {
    if !(0..=LONGEST_LIST as i64).contains(&count) {
        let wanted = format!("from 0 to {LONGEST_LIST}");
        return Err(wrong("argument 3 of `repeats`", &wanted, &count.into()));
    }
    let (count, mut items) = (count as usize, Vec::new());
    list::reserve(&mut items, count)?;
    items.extend((count > 0).then_some(start));
    // A body in Rust never pauses, and a cheap one takes less time than awaiting it would.
    let body = rust_body(function, 1);
    for last in 0..count.saturating_sub(1) {
        let last = from_ref(&items[last]);
        items.push(match body {
            Some(body) => body(last),
            None => caller.call(function, last).await?,
        });
    }
    Ok(items.into())
}

async fn sorted(caller: &Caller, function: &Value, items: &[Value]) -> Result<List<Value>> {
    const ROLE: &str = "the result of `sort`'s function";
    let order = if accepts(function, 2) && !accepts(function, 1) {
        merge_sort(items.len(), async |a, b| {
            let pair = [items[a].clone(), items[b].clone()];
            need_boolean(&caller.call(function, &pair).await?, ROLE)
        })
        .await?
    } else {
        let mut keys = Vec::with_capacity(items.len());
        for item in items {
            keys.push(caller.call(function, from_ref(item)).await?);
        }
        let fits = |key| is_number(key) && is_number(&keys[0]) || is_text(key) && is_text(&keys[0]);
        if let Some(key) = keys.iter().find(|&key| !fits(key)) {
            return Err(wrong(ROLE, "always a number or always a text", key));
        }
        merge_sort(items.len(), async |a, b| {
            Ok(compare(&keys[a], &keys[b])? == Some(Ordering::Less))
        })
        .await?
    };
    Ok(order.into_iter().map(|it| items[it].clone()).collect())
}

/// The positions of so many items, in their sorted order.
///
/// The standard sort may panic on an order that contradicts itself, and Python's would then give
/// another result. This makes the same comparisons in the same order as the Python run time.
async fn merge_sort(
    count: usize,
    before: impl AsyncFn(usize, usize) -> Result<bool>,
) -> Result<Vec<usize>> {
    let (mut order, mut left) = (Vec::from_iter(0..count), Vec::new());
    let mut pending = vec![(0, count, false)];
    while let Some((start, end, has_sorted_halves)) = pending.pop() {
        let middle = start + (end - start) / 2;
        if !has_sorted_halves && end - start > 2 {
            pending.extend([
                (start, end, true),
                (middle, end, false),
                (start, middle, false),
            ]);
            continue;
        }
        left.clear();
        left.extend_from_slice(&order[start..middle]);
        let (mut place, mut right) = (start, middle);
        for &item in &left {
            while right < end && before(order[right], item).await? {
                order[place] = order[right];
                (place, right) = (place + 1, right + 1);
            }
            order[place] = item;
            place += 1;
        }
    }
    Ok(order)
}
