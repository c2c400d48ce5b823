//! Drives robots through the macro.

#![deny(warnings)]

use cspc_macros::csp;
use cspc_prelude::{Heading, Paint, Robot, World, WorldError};

#[test]
fn a_script_runs_in_the_world_it_is_given() -> Result<(), WorldError> {
    let world: World = ">.G".parse()?;
    let run = csp!(dialect = "robomind", "vooruit(2)").world(world).run();
    assert_eq!(run.robot().position(), (2, 0));
    assert!(run.error().is_none());
    Ok(())
}

#[test]
fn a_script_may_be_bare_tokens_on_open_floor() {
    let run = csp!(dialect = "robomind", paintWhite steps = east(2) show(steps)).run();
    assert_eq!(
        run.robot().world().painted(Paint::White),
        [(0, 0), (1, 0), (2, 0)]
    );
    assert_eq!((run.output(), run.var("steps").to()), ("2\n", 2));
}

#[test]
fn a_file_finds_the_map_that_it_names() {
    let run = csp!(file = "tests/corridor.irobo").run();
    assert_eq!(
        (run.robot().position(), run.robot().is_holding()),
        ((3, 0), true)
    );
}

#[test]
fn a_map_is_found_by_its_file_name_in_any_letter_case() {
    let run = csp!(file = "tests/maps/fetch.irobo").run();
    assert_eq!(
        (run.robot().position(), run.robot().is_holding()),
        ((1, 0), true)
    );
}

#[test]
fn the_step_limit_asks_for_a_world_only_if_there_is_none() -> Result<(), WorldError> {
    let spin = csp!(dialect = "robomind", "repeat { right }").max_steps(3);
    let said = |program: &cspc_prelude::Program| program.run().error().unwrap().render("", "");
    assert!(said(&spin).contains("no world, so no wall stops it: give it one with `.world(…)`"));
    assert!(said(&spin.world("^.".parse()?)).contains("raise `.max_steps(…)`, or make that 0"));
    Ok(())
}

#[test]
fn failures_are_values() -> Result<(), WorldError> {
    let walk = csp! { REPEAT INPUT() TIMES { MOVE_FORWARD() } };
    let message =
        |program: cspc_prelude::Program| program.run().error().unwrap().message().to_owned();
    assert!(message(walk.input([1])).contains("needs a world"));
    let walk = walk.world(">.G".parse()?);
    assert!(walk.input([2]).run().error().is_none());
    assert_eq!(
        message(walk.input([1])),
        "the robot ended at (1, 0), which is not a goal"
    );
    assert!(message(walk.input([3])).ends_with("the edge of the grid is in the way"));
    assert!(message(walk.input([2]).max_steps(1)).contains("limit"));
    Ok(())
}

#[test]
fn a_goal_judges_the_world_the_run_and_the_script() -> Result<(), cspc_prelude::GoalError> {
    let walk = csp!(dialect = "robomind", "repeat { forward }").max_steps(3);
    let met = walk.goal("robot(0,-3) and maxMoves(3) and Repeat".parse()?);
    assert!(met.run().error().is_none());
    let missed = walk.goal("Forward and If".parse()?).run();
    assert_eq!(
        missed.error().unwrap().message(),
        "the goal `Forward and If` is not met: `If` does not hold (the script lacks that command)"
    );
    Ok(())
}

#[test]
fn a_procedure_takes_its_robot_first() -> Result<(), WorldError> {
    csp! {
        PROCEDURE face(way) {
            REPEAT UNTIL (CAN_MOVE(way)) { ROTATE_RIGHT() }
        }
    }
    let mut robot = Robot::new("^.".parse()?);
    face(&mut robot, "left");
    assert_eq!(robot.heading(), Heading::South);
    Ok(())
}
