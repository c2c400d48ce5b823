//! Work that calls function values, and can pause at each call so that a machine may make it.
//!
//! Such work is an `async fn` that makes its calls through a [`Caller`]. Generated code and the
//! machine run the same function: the first never sees it pause, and the second holds it as a [`Task`].

use super::functions::call_now;
use crate::Value;
use crate::error::Result;
use crate::faults::failure;
use crate::session::{catch, with_session};
use std::cell::Cell;
use std::pin::{Pin, pin};
use std::rc::Rc;
use std::task::{Context, Poll, Waker};

pub(super) type Work = Pin<Box<dyn Future<Output = Result<Value>>>>;

/// Work that is paused, before its start or in a call.
pub struct Task {
    /// Gone once it has ended.
    work: Option<Work>,
    mailbox: Rc<Mailbox>,
}

/// Why a task has paused.
pub enum Demand {
    /// It needs the result of this function for these arguments.
    Call(Value, Vec<Value>),
    /// It has ended.
    Done(Result<Value>),
}

#[derive(Default)]
pub(super) struct Mailbox {
    demand: Cell<Option<Demand>>,
    answer: Cell<Option<Result<Value>>>,
}

impl Task {
    pub(super) fn new(start: impl FnOnce(Caller) -> Work) -> Self {
        let mailbox = Rc::<Mailbox>::default();
        let work = Some(start(Caller::Owner(mailbox.clone())));
        Self { work, mailbox }
    }

    /// Goes on until the next pause. It takes `None` the first time, and after that the result of
    /// the call that it demanded. It passes a fault on, or catches it, as its work requires.
    pub fn resume(&mut self, answer: Option<Result<Value>>) -> Demand {
        self.mailbox.answer.set(answer);
        if let Some(Poll::Ready(result)) = self.work.as_mut().map(|it| poll(it.as_mut())) {
            self.work = None;
            return Demand::Done(result);
        }
        let misuse = || Demand::Done(Err(failure("a task was resumed out of turn")));
        self.mailbox.demand.take().unwrap_or_else(misuse)
    }

    /// Runs it to its end where there is no machine, making each call on the native stack.
    pub fn finish(mut self) -> Result<Value> {
        let mut answer = None;
        loop {
            match self.resume(answer) {
                Demand::Call(function, arguments) => answer = Some(call_now(&function, &arguments)),
                Demand::Done(result) => return result,
            }
        }
    }
}

/// Who makes the calls that some work needs.
pub(super) enum Caller {
    /// The work itself, on the native stack.
    Direct,
    /// The owner of its [`Task`].
    Owner(Rc<Mailbox>),
}

impl Caller {
    pub async fn call(&self, function: &Value, arguments: &[Value]) -> Result<Value> {
        let Self::Owner(mailbox) = self else {
            return call_now(function, arguments);
        };
        let demand = Demand::Call(function.clone(), arguments.to_vec());
        mailbox.demand.set(Some(demand));
        std::future::poll_fn(|_| mailbox.answer.take().map_or(Poll::Pending, Poll::Ready)).await
    }

    /// Like [`Caller::call`], but an error that generated code raises is given back too.
    pub async fn attempt(&self, function: &Value, arguments: &[Value]) -> Result<Value> {
        if !matches!(self, Self::Direct) {
            return self.call(function, arguments).await;
        }
        // The narrow version may fail only because its assumptions do not hold. So its error must
        // end it, and the exact version runs instead.
        if with_session(|session| session.console.is_recording()) {
            return Ok(super::apply(function, arguments));
        }
        let result = catch(|| call_now(function, arguments)).flatten();
        result.inspect_err(|_| _ = crate::site::take_site())
    }
}

/// Runs work whose caller is [`Caller::Direct`], and which therefore never pauses.
#[inline]
pub(super) fn at_once<T>(work: impl Future<Output = T>) -> T {
    match poll(pin!(work)) {
        Poll::Ready(result) => result,
        Poll::Pending => unreachable!("only a task's owner is waited for"),
    }
}

#[inline]
fn poll<F: Future + ?Sized>(work: Pin<&mut F>) -> Poll<F::Output> {
    work.poll(&mut Context::from_waker(Waker::noop()))
}
