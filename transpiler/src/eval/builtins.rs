//! What each built-in does to the values of its operands.

use crate::ir::Builtin;
use cspc_prelude::{Int, Value, as_index, as_whole, display, input};

/// Kept out of the evaluator's recursion, whose stack frames would otherwise hold all its locals.
#[inline(never)]
pub fn apply(builtin: Builtin, values: &[Value]) -> Value {
    use Builtin::*;
    match builtin {
        Add => &values[0] + &values[1],
        Subtract => &values[0] - &values[1],
        Multiply => &values[0] * &values[1],
        Divide => &values[0] / &values[1],
        FloorDivide => (as_whole(&values[0]) / as_whole(&values[1])).into(),
        Modulo => &values[0] % &values[1],
        Negate => -&values[0],
        Equal => (values[0] == values[1]).into(),
        NotEqual => (values[0] != values[1]).into(),
        Less => (values[0] < values[1]).into(),
        LessOrEqual => (values[0] <= values[1]).into(),
        Greater => (values[0] > values[1]).into(),
        GreaterOrEqual => (values[0] >= values[1]).into(),
        Not => (!values[0].is_true()).into(),
        And => values.iter().all(Value::is_true).into(),
        Or => values.iter().any(Value::is_true).into(),
        Join => values
            .iter()
            .map(Value::to_string)
            .collect::<String>()
            .into(),
        Length => values[0].length().into(),
        Item => values[0].item(as_index(&values[1])),
        Copy => values[0].clone(),
        Display => {
            display(&values[0]);
            values[0].clone()
        }
        Input => input(),
        Random => Int::random(as_whole(&values[0]), as_whole(&values[1])).into(),
    }
}
