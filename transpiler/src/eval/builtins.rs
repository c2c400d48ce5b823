//! What each built-in does to the values of its operands.

use crate::ir::{Builtin, Reading};
use cspc_prelude::{
    Int, Value, as_index, as_whole, checked_add, checked_div, checked_mul, checked_sub, display,
    display_line, input, input_count, input_line, input_number, input_whole, substring,
};

/// Kept out of the evaluator's recursion, whose stack frames would otherwise hold all its locals.
#[inline(never)]
pub fn apply(builtin: Builtin, values: &[Value], robot: Option<&mut cspc_prelude::Robot>) -> Value {
    use Builtin::*;
    let checked = |operation: fn(i64, i64) -> i64| operation(values[0].to(), values[1].to()).into();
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
        And | FullAnd => values.iter().all(Value::is_true).into(),
        Or | FullOr => values.iter().any(Value::is_true).into(),
        Join => values
            .iter()
            .map(Value::to_string)
            .collect::<String>()
            .into(),
        Length => values[0].length().into(),
        Item => values[0].item(as_index(&values[1])),
        Copy | Lend | Take | Keep => values[0].clone(),
        Substring => substring(&values[0], &values[1], &values[2]).into(),
        Display => {
            display(&values[0]);
            values[0].clone()
        }
        DisplayLine => {
            display_line(&values[0]);
            values[0].clone()
        }
        CheckedAdd => checked(checked_add),
        CheckedSubtract => checked(checked_sub),
        CheckedMultiply => checked(checked_mul),
        CheckedDivide => checked(checked_div),
        Bit => i64::from(values[0].is_true()).into(),
        Robot(instruction) => super::robot::obey(
            robot.expect("a robot's program is run with one"),
            instruction,
            values,
        ),
        Library(operation) => super::library::apply_row(operation, values),
        CheckSame => unreachable!("the machine runs a check's operands itself"),
        Input(reading) => {
            values.iter().for_each(display);
            match reading {
                Reading::Either => input(),
                Reading::Text => input_line().into(),
                Reading::Number => input_number().into(),
                Reading::Whole => input_whole().into(),
                Reading::Count => input_count().into(),
            }
        }
        Random => Int::random(&values[0], &values[1]).into(),
    }
}
