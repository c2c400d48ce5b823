//! Measures how long an expression takes.

use crate::Value;
use crate::error::Result;
use crate::raise::OrRaise;
use crate::session::with_session;
use std::sync::LazyLock;
use std::time::Instant;

/// In a browser the standard library has no clock.
const HAS_CLOCK: bool = !cfg!(all(target_family = "wasm", target_os = "unknown"));

/// Milliseconds since the first call.
pub fn clock() -> i64 {
    static START: LazyLock<Instant> = LazyLock::new(Instant::now);
    if HAS_CLOCK {
        START.elapsed().as_millis() as i64
    } else {
        0
    }
}

/// Gives the value, and writes on standard error the time since [`clock`] gave `start`.
#[track_caller]
pub fn timed(start: i64, value: impl Into<Value>) -> Value {
    try_timed(start, &value.into()).or_raise()
}

/// [`timed`].
pub fn try_timed(start: i64, value: &Value) -> Result<Value> {
    let line = match HAS_CLOCK {
        true => format!("time: {} ms", clock().saturating_sub(start)),
        false => "time: there is no clock here".to_owned(),
    };
    with_session(|session| session.console.note(&line))?;
    Ok(value.clone())
}
