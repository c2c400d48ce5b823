//! Room for deep recursion, and an error instead of a crash when it does not end.

use crate::faults;
use crate::raise::ATTEMPTING;
use crate::session::swap_session;
use std::cell::Cell;
use std::marker::PhantomData;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::thread;

/// How many calls of recursive procedures may be open at once, on every engine.
pub const DEEPEST: u32 = 100_000;

/// Stack sizes to ask for, in MiB. Only the part that is used takes memory, but a limit on the
/// address space may still refuse the larger ones.
const STACK_SIZES: [usize; 4] = [1024, 256, 64, 16];

/// Kept free for the calls between two checks, and for raising the error.
const RESERVE: usize = 8 << 20;

/// The same on a stack that a Rust caller lends, which may be only 2 MiB.
#[cfg(feature = "stacker")]
const LENT_RESERVE: usize = 512 << 10;

/// Unwinds from a recursion that has filled a lent stack.
struct Cramped;

thread_local! {
    static IS_LENT: Cell<bool> = const { Cell::new(false) };
    static DEPTH: Cell<u32> = const { Cell::new(0) };
    /// The lowest stack address that a call may start at, or 0 on a stack that is not ours.
    static FLOOR: Cell<usize> = const { Cell::new(0) };
}

/// Counts one open call of a recursive procedure, until it is dropped.
///
/// ```
/// use cspc_prelude::*;
///
/// fn down(n: i64) -> i64 {
///     let _depth = Depth::enter();
///     1 + down(n - 1)
/// }
/// let outcome = Runner::new().run(|| display(down(1)));
/// assert!(outcome.error().is_some());
/// ```
#[must_use]
pub struct Depth {
    outer: u32,
    this_thread_only: PhantomData<*const ()>,
}

impl Depth {
    /// Fails if 100,000 calls are open already, or the stack is full.
    #[inline]
    #[track_caller]
    pub fn enter() -> Self {
        let outer = DEPTH.get();
        check(outer);
        DEPTH.set(outer + 1);
        Self {
            outer,
            this_thread_only: PhantomData,
        }
    }
}

impl Drop for Depth {
    #[inline]
    fn drop(&mut self) {
        DEPTH.set(self.outer);
    }
}

/// Fails unless there is room for another call after so many.
#[inline]
#[track_caller]
pub(crate) fn check(depth: u32) {
    if depth >= DEEPEST || stack_address() < FLOOR.get() {
        too_deep(depth);
    }
}

#[inline]
fn stack_address() -> usize {
    let marker = std::mem::MaybeUninit::<u8>::uninit();
    marker.as_ptr().addr()
}

#[cold]
#[track_caller]
fn too_deep(depth: u32) -> ! {
    if depth < DEEPEST && IS_LENT.get() {
        resume_unwind(Box::new(Cramped));
    }
    faults::too_deep(depth).raise()
}

/// Runs `program` on a stack with room for all the calls that [`Depth`] allows.
///
/// ```
/// fn depth(n: i64) -> i64 {
///     if n == 0 { 0 } else { 1 + depth(n - 1) }
/// }
/// assert_eq!(cspc_prelude::with_deep_stack(|| depth(90_000)), 90_000);
/// ```
pub fn with_deep_stack<R: Send>(program: impl FnOnce() -> R + Send) -> R {
    let (mut program, mut result) = (Some(program), None);
    switch_stacks(&mut || result = program.take().map(|program| program()));
    result.expect("the program runs exactly once")
}

/// Runs a recursion on the caller's own stack. If that fills, it starts again on a large one.
#[inline]
pub(crate) fn with_room<R: Send>(mut recursion: impl FnMut() -> R + Send) -> R {
    if FLOOR.get() != 0 {
        return recursion();
    }
    #[cfg(feature = "stacker")]
    if let Some(room) = stacker::remaining_stack().and_then(|it| it.checked_sub(LENT_RESERVE)) {
        match within(room, true, &mut recursion) {
            Ok(result) => return result,
            Err(payload) if payload.is::<Cramped>() => {}
            Err(payload) => resume_unwind(payload),
        }
    }
    on_large_stack(recursion)
}

/// Like [`with_deep_stack`], but on this thread if the crate can switch its stack.
#[cold]
pub(crate) fn on_large_stack<R: Send>(recursion: impl FnOnce() -> R + Send) -> R {
    #[cfg(feature = "stacker")]
    if FLOOR.get() == 0 {
        let size = STACK_SIZES[usize::from(usize::BITS < 64)] << 20;
        let ending = stacker::grow(size, || within(size - RESERVE, false, recursion));
        return ending.unwrap_or_else(|payload| resume_unwind(payload));
    }
    let is_attempt = ATTEMPTING.get();
    with_deep_stack(|| {
        ATTEMPTING.set(is_attempt);
        recursion()
    })
}

/// Runs a recursion that may use so many more bytes of this stack.
#[cfg(feature = "stacker")]
#[inline]
fn within<R>(room: usize, is_lent: bool, recursion: impl FnOnce() -> R) -> thread::Result<R> {
    FLOOR.set(stack_address().saturating_sub(room).max(1));
    IS_LENT.set(is_lent);
    let ending = catch_unwind(AssertUnwindSafe(recursion));
    FLOOR.set(0);
    IS_LENT.set(false);
    ending
}

fn switch_stacks(program: &mut (dyn FnMut() + Send)) {
    if FLOOR.get() != 0 {
        return program();
    }
    let mut session = swap_session(None);
    let mut ending = None;
    for size in STACK_SIZES.map(|mebibytes| mebibytes << 20) {
        // The name decides how an error is reported, so the new thread keeps it.
        let name = thread::current().name().unwrap_or("program").to_owned();
        let work = || {
            FLOOR.set(stack_address().saturating_sub(size - RESERVE).max(1));
            swap_session(session.take());
            ending = Some(catch_unwind(AssertUnwindSafe(&mut *program)));
            session = swap_session(None);
        };
        let builder = thread::Builder::new().name(name).stack_size(size);
        if thread::scope(|scope| builder.spawn_scoped(scope, work).is_ok()) {
            break;
        }
    }
    swap_session(session);
    match ending {
        Some(Ok(())) => {}
        Some(Err(payload)) => resume_unwind(payload),
        None => program(),
    }
}
