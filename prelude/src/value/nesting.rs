//! Compares, writes and frees values that may nest more deeply than any stack allows.

use super::{Kind, Value};
use crate::error::Result;
use crate::linked::Slice;
use std::any::Any;
use std::cell::{Cell, RefCell};
use std::mem::ManuallyDrop;

/// Whether two lists match at every depth. It asks `equal` about all but two lists, in the order
/// that they are written.
pub(super) fn lists_match(
    left: &Slice<Value>,
    right: &Slice<Value>,
    equal: impl Fn(&Value, &Value) -> Result<bool>,
) -> Result<bool> {
    if left.len() != right.len() {
        return Ok(false);
    }
    let (mut pairs, mut outer) = (left.iter().zip(right), Vec::new());
    loop {
        match pairs.next() {
            Some((Value(Kind::List(left)), Value(Kind::List(right)))) => {
                let (left, right) = (&left.0, &right.0);
                if left.len() != right.len() {
                    return Ok(false);
                }
                let unfinished = std::mem::replace(&mut pairs, left.iter().zip(right));
                if unfinished.len() > 0 {
                    outer.push(unfinished);
                }
            }
            Some((left, right)) if !equal(left, right)? => return Ok(false),
            Some(_) => {}
            None => match outer.pop() {
                Some(unfinished) => pairs = unfinished,
                None => return Ok(true),
            },
        }
    }
}

/// How a list is written.
pub(crate) struct Notation {
    pub opening: &'static str,
    pub before_first: &'static str,
    pub between: &'static str,
    pub closing: char,
}

impl Notation {
    /// Adds a list to `out`, with `write_item` for all that is not itself a list. It stops once
    /// `out` has more than `most` bytes, as lists that share items may be exponentially long.
    #[inline]
    pub fn write(
        &self,
        list: &Slice<Value>,
        most: usize,
        out: &mut String,
        write_item: impl Fn(&Value, &mut String),
    ) {
        let (mut items, mut outer) = (list.iter().enumerate(), Vec::new());
        *out += self.opening;
        while out.len() <= most {
            let Some((position, item)) = items.next() else {
                out.push(self.closing);
                let Some(unfinished) = outer.pop() else { break };
                items = unfinished;
                continue;
            };
            *out += if position == 0 {
                self.before_first
            } else {
                self.between
            };
            if let Kind::List(inner) = &item.0 {
                *out += self.opening;
                outer.push(std::mem::replace(&mut items, inner.0.iter().enumerate()));
            } else {
                write_item(item, out);
            }
        }
    }
}

/// How many calls of [`release`] may be open on one thread's stack.
const DEEPEST_RELEASE: u32 = 50;

thread_local! {
    static RELEASING: Cell<u32> = const { Cell::new(0) };
    /// It has no destructor, so that it still works while a thread's other locals are dropped.
    static POSTPONED: RefCell<ManuallyDrop<Vec<Box<dyn Any>>>> =
        const { RefCell::new(ManuallyDrop::new(Vec::new())) };
}

/// Drops what a list or a function holds. What lies too deep is left to the outermost call.
#[inline]
pub(crate) fn release(contents: impl Any) {
    let depth = RELEASING.get();
    if depth == DEEPEST_RELEASE {
        return POSTPONED.with_borrow_mut(|postponed| postponed.push(Box::new(contents)));
    }
    RELEASING.set(depth + 1);
    let _level = Level(depth);
    drop(contents);
}

/// Ends a call of [`release`], even if a function from Rust has captured something that panics.
struct Level(u32);

impl Drop for Level {
    #[inline]
    fn drop(&mut self) {
        while self.0 == 0 && POSTPONED.with_borrow(|postponed| !postponed.is_empty()) {
            drop(ManuallyDrop::into_inner(POSTPONED.take()));
        }
        RELEASING.set(self.0);
    }
}

#[cfg(test)]
mod tests {
    use crate::Value;
    use crate::library::{function, written};

    const DEPTH: usize = 300_000;

    fn nested(core: i64, wrap: impl Fn(Value) -> Value) -> Value {
        (0..DEPTH).fold(core.into(), |inner, _| wrap(inner))
    }

    /// A test's thread has a small stack, which is all that a caller of the library may have.
    #[test]
    fn deep_lists_need_no_deep_stack() {
        let chain = |core| nested(core, |inner| [inner, 1.into()].into());
        assert!(chain(7) == chain(7) && chain(7) != chain(8));
        let shown = "[".repeat(DEPTH) + "7" + &", 1]".repeat(DEPTH);
        assert!(crate::show(chain(7)) == shown);
        assert!(written(chain(7)) == "(list ".repeat(DEPTH) + "7" + &" 1)".repeat(DEPTH));
    }

    #[test]
    fn a_deep_chain_of_functions_is_freed_to_its_end() {
        let token = std::sync::Arc::new(());
        drop(nested(0, |inner| {
            let held = (inner, token.clone());
            function("f", .., move |_| Clone::clone(&held).0)
        }));
        assert_eq!(std::sync::Arc::strong_count(&token), 1);
    }

    #[test]
    fn a_message_writes_only_the_start_of_a_list() {
        let doubled = nested(0, |inner| [inner.clone(), inner].into());
        assert_eq!(doubled.described(), format!("the list {}…", "[".repeat(40)));
    }
}
