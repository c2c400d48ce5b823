//! What each built-in does to the values of its operands.

use crate::ir::{Builtin, Reading};
use cspc_prelude::fallible::{self, Result, compare, equal, index, truth};
use cspc_prelude::{Robot, Value};
use std::cmp::Ordering;

/// Kept out of its caller, whose stack frame would otherwise hold all its locals.
#[inline(never)]
pub fn apply(builtin: Builtin, values: &[Value], robot: Option<&mut Robot>) -> Result<Value> {
    use Builtin::*;
    let checked = |operation| fallible::checked(&values[0], operation, &values[1]);
    let ordered =
        |test: fn(Ordering) -> bool| compare(&values[0], &values[1]).map(|it| it.is_some_and(test));
    let displayed = |end| fallible::write(&values[0], end).map(|()| values[0].clone());
    Ok(match builtin {
        Add => fallible::add(&values[0], &values[1])?,
        Subtract => fallible::subtract(&values[0], &values[1])?,
        Multiply => fallible::multiply(&values[0], &values[1])?,
        Divide => fallible::divide(&values[0], &values[1])?,
        FloorDivide => fallible::floor_divide(&values[0], &values[1])?,
        Modulo => fallible::modulo(&values[0], &values[1])?,
        Negate => fallible::negate(&values[0])?,
        Equal => equal(&values[0], &values[1])?.into(),
        NotEqual => (!equal(&values[0], &values[1])?).into(),
        Less => ordered(Ordering::is_lt)?.into(),
        LessOrEqual => ordered(Ordering::is_le)?.into(),
        Greater => ordered(Ordering::is_gt)?.into(),
        GreaterOrEqual => ordered(Ordering::is_ge)?.into(),
        Not => (!truth(&values[0])?).into(),
        And | FullAnd => (!any_is(false, values)?).into(),
        Or | FullOr => any_is(true, values)?.into(),
        Join => cspc_prelude::library::join_texts(values).into(),
        Length => fallible::length(&values[0])?.into(),
        Item => fallible::item(&values[0], index(&values[1])?)?,
        Copy | Lend | Take | Keep => values[0].clone(),
        Substring => {
            fallible::substring(&values[0], index(&values[1])?, index(&values[2])?)?.into()
        }
        Display => displayed(' ')?,
        DisplayLine => displayed('\n')?,
        CheckedAdd => checked(i64::checked_add)?.into(),
        CheckedSubtract => checked(i64::checked_sub)?.into(),
        CheckedMultiply => checked(i64::checked_mul)?.into(),
        CheckedDivide => checked(i64::checked_div)?.into(),
        Bit => i64::from(truth(&values[0])?).into(),
        Robot(instruction) => {
            let no_robot = || fallible::failure("this program drives a robot, so it needs a world");
            super::robot::obey(robot.ok_or_else(no_robot)?, instruction, values)?
        }
        Library(operation) => super::library::apply_row(operation, values)?,
        CheckSame => unreachable!("the machine runs a check's operands itself"),
        Input(reading) => {
            for prompt in values {
                fallible::write(prompt, ' ')?;
            }
            match reading {
                Reading::Either => fallible::input()?,
                Reading::Text => fallible::input_line()?.into(),
                Reading::Number => fallible::input_number()?.into(),
                Reading::Whole => fallible::input_whole()?.into(),
                Reading::Count => fallible::input_count()?.into(),
            }
        }
        Random => fallible::random(&values[0], &values[1])?.into(),
    })
}

/// Whether some condition has this truth. Those after the first that does may be of any kind.
fn any_is(wanted: bool, conditions: &[Value]) -> Result<bool> {
    for condition in conditions {
        if truth(condition)? == wanted {
            return Ok(true);
        }
    }
    Ok(false)
}
