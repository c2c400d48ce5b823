//! Functions as values.

use super::kinds::wrong;
use super::task::{Caller, Task, Work, at_once};
use crate::Value;
use crate::error::{Fault, Result};
use crate::faults::failure;
use crate::raise::OrRaise;
use crate::value::{Kind, release};
use std::ops::{Bound, RangeBounds};
use std::sync::Arc;

pub(crate) struct Function {
    pub name: String,
    pub(super) arities: (Bound<usize>, Bound<usize>),
    body: Body,
}

pub(super) enum Body {
    Rust(Box<RustBody>),
    /// The number of some code in a machine, and the values that it has captured.
    Code(usize, Vec<Value>),
    /// Work that calls function values in its turn.
    Resumable(Box<Start>),
}

type RustBody = dyn Fn(&[Value]) -> Value + Send + Sync;
type Start = dyn Fn(Vec<Value>, Caller) -> Work + Send + Sync;

/// The body may have captured another function, and that one a third, without end.
impl Drop for Function {
    fn drop(&mut self) {
        release(std::mem::replace(&mut self.body, Body::Code(0, Vec::new())));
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
    with_body(name, arities, Body::Rust(Box::new(body)))
}

/// A function value whose body is in a machine, which alone can call it. See [`callee`].
pub fn closure(
    name: &str,
    arities: impl RangeBounds<usize>,
    code: usize,
    captured: Vec<Value>,
) -> Value {
    with_body(name, arities, Body::Code(code, captured))
}

pub(super) fn with_body(name: &str, arities: impl RangeBounds<usize>, body: Body) -> Value {
    Value(Kind::Function(Arc::new(Function {
        name: name.to_owned(),
        arities: (arities.start_bound().cloned(), arities.end_bound().cloned()),
        body,
    })))
}

/// Whether the value is a function that takes so many arguments.
pub fn accepts(function: impl Into<Value>, count: i64) -> bool {
    matches!(&function.into().0, Kind::Function(it) if usize::try_from(count).is_ok_and(|count| it.arities.contains(&count)))
}

/// A function that takes any number of arguments, held to the numbers that `model` takes.
pub fn taking_as(function: impl Into<Value>, model: impl Into<Value>) -> Value {
    let (function, model) = (function.into(), model.into());
    let (Kind::Function(inner), Kind::Function(model)) = (&function.0, &model.0) else {
        return function;
    };
    let body = match &inner.body {
        Body::Code(code, captured) => Body::Code(*code, captured.clone()),
        _ => {
            let function = function.clone();
            Body::Rust(Box::new(move |arguments| apply(&function, arguments)))
        }
    };
    with_body(&inner.name, model.arities, body)
}

/// Calls a function value. Fails if it is none, or takes another number of arguments.
#[track_caller]
pub fn apply(function: impl Into<Value>, arguments: &[Value]) -> Value {
    let function = function.into();
    match rust_body(&function, arguments.len()) {
        // Passing this result through a `Result` would cost a copy of it at each call.
        Some(body) => body(arguments),
        None => call_now(&function, arguments).or_raise(),
    }
}

/// [`apply`]. A body in Rust raises its own errors.
pub fn call_now(function: &Value, arguments: &[Value]) -> Result<Value> {
    match body(function, arguments.len())? {
        Body::Rust(body) => Ok(body(arguments)),
        Body::Code(..) => Err(failure("this function belongs to a run that has ended")),
        Body::Resumable(start) => at_once(start(arguments.to_vec(), Caller::Direct)),
    }
}

/// What a machine must do to call a function value.
pub enum Callee<'a> {
    /// Run the code and captured values that were given to [`closure`].
    Code(usize, &'a [Value]),
    /// Run this task to its end.
    Task(Task),
    /// Nothing: the body is in Rust, and this is its result.
    Done(Value),
}

/// Starts a call. Fails unless the value is a function that takes so many arguments.
#[inline]
pub fn callee<'a>(function: &'a Value, arguments: &[Value]) -> Result<Callee<'a>> {
    Ok(match body(function, arguments.len())? {
        Body::Rust(body) => Callee::Done(body(arguments)),
        Body::Code(code, captured) => Callee::Code(*code, captured),
        Body::Resumable(start) => Callee::Task(Task::new(|it| start(arguments.to_vec(), it))),
    })
}

/// The body of a function that is written in Rust and takes so many arguments.
#[inline]
pub(super) fn rust_body(function: &Value, count: usize) -> Option<&RustBody> {
    match &function.0 {
        Kind::Function(it) if let Body::Rust(body) = &it.body => {
            it.arities.contains(&count).then_some(body)
        }
        _ => None,
    }
}

#[inline]
fn body(function: &Value, count: usize) -> Result<&Body> {
    match &function.0 {
        Kind::Function(function) if function.arities.contains(&count) => Ok(&function.body),
        Kind::Function(function) => Err(function.wrong_count(count)),
        _ => Err(wrong("what is called", "a function", function)),
    }
}

impl Function {
    #[cold]
    fn wrong_count(&self, count: usize) -> Fault {
        let least = (0..=u8::MAX.into())
            .find(|count| self.arities.contains(count))
            .unwrap_or(0);
        let wanted = match self.arities.1 {
            Bound::Unbounded => format!("at least {least}"),
            Bound::Included(most) if most > least => format!("{least} to {most}"),
            _ => least.to_string(),
        };
        let plural = if wanted.ends_with(" 1") || wanted == "1" {
            ""
        } else {
            "s"
        };
        let name = &self.name;
        failure(format!(
            "`{name}` takes {wanted} argument{plural}, but got {count}"
        ))
    }
}
