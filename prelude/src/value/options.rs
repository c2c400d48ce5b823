//! Options as values, where one fixed value stands for `None`.

use super::Value;

/// What is in the option, or else the value that stands for its absence.
///
/// ```
/// use cspc_prelude::*;
///
/// assert_eq!(value_or(Some(3), "not found"), 3);
/// assert_eq!(value_or(None::<i64>, "not found"), "not found");
/// ```
pub fn value_or(option: Option<impl Into<Value>>, absent: impl Into<Value>) -> Value {
    option.map_or_else(|| absent.into(), Into::into)
}

impl Value {
    /// The opposite of [`value_or`]: nothing if it equals `absent`.
    pub fn unless(&self, absent: impl Into<Value>) -> Option<Value> {
        (*self != absent.into()).then(|| self.clone())
    }
}
