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
        // The prompt has been displayed already.
        Input(Reading::Either) => fallible::input()?,
        Input(Reading::Text) => fallible::input_line()?.into(),
        Input(Reading::Number) => fallible::input_number()?.into(),
        Input(Reading::Whole) => fallible::input_whole()?.into(),
        Input(Reading::Count) => fallible::input_count()?.into(),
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::ir::{Instruction, Operation, Side, Sight, library};
    use cspc_prelude::library::{function, ratio};
    use cspc_prelude::{Int, Runner};
    use std::panic::{AssertUnwindSafe, catch_unwind};

    macro_rules! operations {
        ($($($(#[$doc:meta])* $name:ident $($path:ident)::+ ($($operand:ident),*) -> $result:ident;)*);*) => {
            [$($(Operation::$name,)*)*]
        };
    }

    /// Values of every kind, and those at which some operation reaches a limit.
    fn operands() -> Vec<Value> {
        let huge = || Int::literal(&"9".repeat(320));
        let mut values = Vec::from_iter([0, -1, 2, i64::MIN, i64::MAX].map(Value::from));
        values.extend([0.0, -0.5, 1e300, f64::INFINITY, f64::NAN].map(Value::from));
        values.extend(["", "left", "é/0", "(step ())"].map(Value::from));
        values.extend([
            huge().into(),
            ratio(huge(), 2).into(),
            ratio(1, huge()).into(),
        ]);
        values.extend([true.into(), Value::from([0; 0]), [[1], [2]].into()]);
        values.push([huge().into(), 0.5.into(), Value::from(0)].into());
        values.push([Value::from("a"), 1.into()].into());
        values.push(function("same", 1..=1, |it| it[0].clone()));
        values.push(fallible::closure("ended", .., 0, Vec::new()));
        #[cfg(feature = "image")]
        {
            use cspc_prelude::Image;
            // The last two have one size, and are too large to draw and so to compare.
            let images = [Image::star(3.0), Image::circle(1e15), Image::square(1e15)];
            values.extend(images.iter().map(Value::from));
            values.push(Value::from(&images[1..]));
        }
        values
    }

    /// Applies each built-in to every choice of so many operands, or beyond three to a spread of them.
    fn assert_none_unwinds(builtins: impl IntoIterator<Item = (Builtin, usize)> + Send) {
        let lines = ["1.5", "x", "", "99999999999999999999"].repeat(20);
        let outcome = Runner::keeping_at_most(100_000).input(lines).run(|| {
            let pool = operands();
            for (builtin, count) in builtins {
                let mut robot = Robot::new(">.#".parse().unwrap()).max_steps(10);
                // One without operands is repeated, to pass the limit on steps.
                let choices = 0..pool.len().pow(count as u32).max(20);
                for choice in choices.step_by(if count > 3 { 97 } else { 1 }) {
                    let digit = |place| choice / pool.len().pow(place as u32) % pool.len();
                    let values = Vec::from_iter((0..count).map(|it| pool[digit(it)].clone()));
                    let call = || drop(apply(builtin, &values, Some(&mut robot)));
                    let ending = catch_unwind(AssertUnwindSafe(call));
                    assert!(ending.is_ok(), "{builtin:?} unwinds for {values:?}");
                }
            }
        });
        assert_eq!(outcome.error(), None);
    }

    #[test]
    fn no_row_of_the_library_unwinds() {
        let rows = library!(operations);
        assert_none_unwinds(rows.map(|it| (Builtin::Library(it), it.operands().len())));
    }

    #[test]
    fn no_robot_instruction_unwinds() {
        use Instruction::*;
        let with_operand = [
            Forward, Backward, North, East, South, West, Left, Right, CanMove,
        ];
        let mut without = vec![PaintWhite, PaintBlack, StopPainting, PickUp, PutDown, EatUp];
        without.extend([End, Wait, MoveForward, RotateLeft, RotateRight, GoalReached]);
        for side in [Side::Left, Side::Front, Side::Right] {
            use Sight::*;
            for sight in [Obstacle, Clear, Beacon, White, Black] {
                without.extend([Sees(side, sight), Distance(side, sight)]);
            }
        }
        assert_none_unwinds(with_operand.map(|it| (Builtin::Robot(it), 1)));
        assert_none_unwinds(without.into_iter().map(|it| (Builtin::Robot(it), 0)));
    }

    #[test]
    fn no_other_builtin_unwinds() {
        use Builtin::*;
        use Reading::*;
        let unary = [Negate, Not, Length, Display, DisplayLine, Bit];
        let binary = [
            Add,
            Subtract,
            Multiply,
            Divide,
            FloorDivide,
            Modulo,
            Equal,
            NotEqual,
            Less,
            LessOrEqual,
            Greater,
            GreaterOrEqual,
            FullAnd,
            FullOr,
            Join,
            Item,
            CheckedAdd,
            CheckedSubtract,
            CheckedMultiply,
            CheckedDivide,
            Random,
        ];
        assert_none_unwinds(unary.map(|it| (it, 1)));
        assert_none_unwinds(binary.map(|it| (it, 2)));
        assert_none_unwinds([(Substring, 3)]);
        for reading in [Either, Text, Number, Whole, Count] {
            assert_none_unwinds([(Input(reading), 0); 5]);
        }
    }
}
