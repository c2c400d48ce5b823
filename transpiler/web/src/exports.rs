//! The module's exports. The worker writes a request where `make_room` says, calls `answer`, and
//! reads the reply. After a trap the reply is the panic's message, if there was one.

#![expect(
    unsafe_code,
    reason = "exports need fixed names, and no other symbol has one of these"
)]

use std::cell::{Cell, RefCell};

use crate::running::Run;

thread_local! {
    static REQUEST: RefCell<Vec<u8>> = const { RefCell::new(Vec::new()) };
    static REPLY: RefCell<String> = const { RefCell::new(String::new()) };
    static RUN: Cell<Option<Run>> = const { Cell::new(None) };
}

#[unsafe(no_mangle)]
extern "C" fn make_room(length: usize) -> *mut u8 {
    REPLY.take();
    REQUEST.set(vec![0; length]);
    REQUEST.with_borrow_mut(Vec::as_mut_ptr)
}

#[unsafe(no_mangle)]
extern "C" fn answer() {
    std::panic::set_hook(Box::new(|panic| REPLY.set(panic.to_string())));
    let mut run = RUN.take();
    let reply = crate::answer(&REQUEST.take(), &mut run).expect("the page keeps to the protocol");
    RUN.set(run);
    REPLY.set(reply.to_string());
}

#[unsafe(no_mangle)]
extern "C" fn reply_address() -> *const u8 {
    REPLY.with_borrow(|it| it.as_ptr())
}

#[unsafe(no_mangle)]
extern "C" fn reply_length() -> usize {
    REPLY.with_borrow(String::len)
}

/// Whether that caused the trap. A failed allocation aborts without a panic, and one that could never
/// fit in the address space panics.
#[unsafe(no_mangle)]
extern "C" fn is_out_of_memory() -> bool {
    REPLY.with_borrow(|it| it.is_empty() || it.ends_with("capacity overflow"))
}
