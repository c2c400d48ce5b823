//! Passes each robot instruction on to the prelude's robot.

use crate::ir::{Instruction, Side, Sight};
use cspc_prelude::fallible::{Result, convert, robot as does};
use cspc_prelude::{Direction, Robot, Value};

pub fn obey(robot: &mut Robot, instruction: Instruction, values: &[Value]) -> Result<Value> {
    use Instruction::*;
    let count = || convert(&values[0]);
    // An instruction that gives no value is a whole statement, so nothing sees this one.
    let done = |()| Value::from(true);
    Ok(match instruction {
        Forward => does::forward(robot, count()?)?.into(),
        Backward => does::backward(robot, count()?)?.into(),
        North => does::north(robot, count()?)?.into(),
        East => does::east(robot, count()?)?.into(),
        South => does::south(robot, count()?)?.into(),
        West => does::west(robot, count()?)?.into(),
        Left => does::left(robot, count()?)?.into(),
        Right => does::right(robot, count()?)?.into(),
        PaintWhite => does::paint_white(robot)?.into(),
        PaintBlack => does::paint_black(robot)?.into(),
        StopPainting => does::stop_painting(robot)?.into(),
        PickUp => does::pick_up(robot)?.into(),
        PutDown => does::put_down(robot)?.into(),
        EatUp => does::eat_up(robot)?.into(),
        Sees(side, sight) => does::sees(robot, direction(side), sensor(sight))?.into(),
        // Obstacles have no distance sensor, so the one that sees them counts as 1 or 0.
        Distance(side, sight @ Sight::Obstacle) => {
            i64::from(does::sees(robot, direction(side), sensor(sight))?).into()
        }
        Distance(side, sight) => does::distance(robot, direction(side), sensor(sight))?.into(),
        End => does::end(robot).map(done)?,
        Wait => does::wait(robot).map(done)?,
        MoveForward => does::move_forward(robot).map(done)?,
        RotateLeft => does::rotate_left(robot).map(done)?,
        RotateRight => does::rotate_right(robot).map(done)?,
        CanMove => does::can_move(robot, does::direction(&values[0])?)?.into(),
        GoalReached => does::goal_reached(robot)?.into(),
    })
}

fn direction(side: Side) -> Direction {
    match side {
        Side::Left => Direction::Left,
        Side::Front => Direction::Forward,
        Side::Right => Direction::Right,
    }
}

fn sensor(sight: Sight) -> does::Sight {
    match sight {
        Sight::Obstacle => does::Sight::Obstacle,
        Sight::Clear => does::Sight::Clear,
        Sight::Beacon => does::Sight::Beacon,
        Sight::White => does::Sight::White,
        Sight::Black => does::Sight::Black,
    }
}
