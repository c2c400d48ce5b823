//! Passes each robot instruction on to the prelude's robot.

use crate::ir::{Instruction, Side, Sight};
use cspc_prelude::{Direction, Robot, Value};

pub fn obey(robot: &mut Robot, instruction: Instruction, values: &[Value]) -> Value {
    use Instruction::*;
    let count = || values[0].to();
    // An instruction that gives no value is a whole statement, so nothing sees this one.
    let done = |robot: &mut Robot, act: fn(&mut Robot)| {
        act(robot);
        Value::from(true)
    };
    match instruction {
        Forward => robot.forward(count()).into(),
        Backward => robot.backward(count()).into(),
        North => robot.north(count()).into(),
        East => robot.east(count()).into(),
        South => robot.south(count()).into(),
        West => robot.west(count()).into(),
        Left => robot.left(count()).into(),
        Right => robot.right(count()).into(),
        PaintWhite => robot.paint_white().into(),
        PaintBlack => robot.paint_black().into(),
        StopPainting => robot.stop_painting().into(),
        PickUp => robot.pick_up().into(),
        PutDown => robot.put_down().into(),
        EatUp => robot.eat_up().into(),
        Sees(side, sight) => sensors(sight)[side as usize](robot).into(),
        Distance(side, sight) => distance(robot, side, sight).into(),
        End => done(robot, Robot::end),
        Wait => done(robot, Robot::wait),
        MoveForward => done(robot, Robot::move_forward),
        RotateLeft => done(robot, Robot::rotate_left),
        RotateRight => done(robot, Robot::rotate_right),
        CanMove => robot.can_move(Direction::named(&values[0])).into(),
        GoalReached => robot.goal_reached().into(),
    }
}

/// In the order of [`Side`].
fn sensors(sight: Sight) -> [fn(&Robot) -> bool; 3] {
    match sight {
        Sight::Obstacle => [
            Robot::left_is_obstacle,
            Robot::front_is_obstacle,
            Robot::right_is_obstacle,
        ],
        Sight::Clear => [
            Robot::left_is_clear,
            Robot::front_is_clear,
            Robot::right_is_clear,
        ],
        Sight::Beacon => [
            Robot::left_is_beacon,
            Robot::front_is_beacon,
            Robot::right_is_beacon,
        ],
        Sight::White => [
            Robot::left_is_white,
            Robot::front_is_white,
            Robot::right_is_white,
        ],
        Sight::Black => [
            Robot::left_is_black,
            Robot::front_is_black,
            Robot::right_is_black,
        ],
    }
}

fn distance(robot: &Robot, side: Side, sight: Sight) -> i64 {
    let sensors = match sight {
        Sight::Obstacle => return sensors(sight)[side as usize](robot).into(),
        Sight::Clear => [
            Robot::left_clear_distance,
            Robot::front_clear_distance,
            Robot::right_clear_distance,
        ],
        Sight::Beacon => [
            Robot::left_beacon_distance,
            Robot::front_beacon_distance,
            Robot::right_beacon_distance,
        ],
        Sight::White => [
            Robot::left_white_distance,
            Robot::front_white_distance,
            Robot::right_white_distance,
        ],
        Sight::Black => [
            Robot::left_black_distance,
            Robot::front_black_distance,
            Robot::right_black_distance,
        ],
    };
    sensors[side as usize](robot)
}
