//! Displays values on the run's console.

use crate::Show;
use crate::error::Result;
use crate::raise::OrRaise;
use crate::session::with_session;

/// Writes a value and a space.
///
/// ```
/// use cspc_prelude::*;
///
/// let outcome = Runner::new().run(|| {
///     display("half:");
///     display(List::from([0.5, 1.0]));
/// });
/// assert_eq!(outcome.output(), "half: [0.5, 1] ");
/// ```
#[inline]
pub fn display(value: impl Show) {
    write(&value, ' ').or_raise();
}

/// Writes a value and a line end.
///
/// ```
/// use cspc_prelude::*;
///
/// assert_eq!(Runner::new().run(|| display_line(7)).output(), "7\n");
/// ```
#[inline]
pub fn display_line(value: impl Show) {
    write(&value, '\n').or_raise();
}

/// Writes a value and then `end`. Fails if the output is closed, or has reached its limit.
pub fn write(value: &dyn Show, end: char) -> Result<()> {
    with_session(|session| {
        let add = |out: &mut String| {
            value.show(out);
            out.push(end);
        };
        Ok(session.console.write(add)?)
    })
}
