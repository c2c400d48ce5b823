//! Follows a robot cell by cell, and finds what it changes in its world.

use std::collections::HashMap;

use cspc_prelude::{Robot, World};
use serde::Serialize;

use super::scenery::{Pose, Position, Survey, Tile, contents, in_sight, pose};

pub struct Film {
    start: World,
    pose: Pose,
    /// The contents of the cells that have changed since the start.
    changed: HashMap<Position, u8>,
    survey: Survey,
    tiles: Vec<Tile>,
}

/// What one frame changes.
#[derive(Default, PartialEq, Serialize)]
pub struct Shot {
    #[serde(skip_serializing_if = "Option::is_none")]
    robot: Option<Pose>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    cells: Vec<(i64, i64, u8)>,
}

impl Film {
    pub fn new(robot: &Robot) -> Self {
        let mut survey = Survey::default();
        Self {
            start: robot.world().clone(),
            pose: pose(robot.position(), robot),
            changed: HashMap::new(),
            tiles: survey.look(robot.world(), robot.position()),
            survey,
        }
    }

    pub fn position(&self) -> Position {
        (self.pose.0, self.pose.1)
    }

    /// Goes at most one cell toward where the robot is.
    pub fn advance(&mut self, robot: &Robot) -> Shot {
        let (goal, (x, y)) = (robot.position(), self.position());
        let (x, y) = (x + (goal.0 - x).signum(), y + (goal.1 - y).signum());
        // It paints the cell that it is on, and reaches the beacon next to that.
        let around = [(x - 1, y), (x + 1, y), (x, y - 1), (x, y + 1)];
        let reach = around.into_iter().filter(|_| (x, y) == goal);
        self.shoot((x, y), robot, reach.chain([(x, y)]))
    }

    /// Goes straight to where the robot is, with all that can be seen from there.
    pub fn jump(&mut self, robot: &Robot) -> Shot {
        let (x, y) = robot.position();
        let cells = in_sight(y).flat_map(|y| in_sight(x).map(move |x| (x, y)));
        self.shoot((x, y), robot, cells)
    }

    pub fn take_tiles(&mut self) -> Vec<Tile> {
        std::mem::take(&mut self.tiles)
    }

    fn shoot(
        &mut self,
        position: Position,
        robot: &Robot,
        cells: impl Iterator<Item = Position>,
    ) -> Shot {
        if position != self.position() {
            self.tiles.extend(self.survey.look(&self.start, position));
        }
        let pose = pose(position, robot);
        let mut shot = Shot {
            robot: (std::mem::replace(&mut self.pose, pose) != pose).then_some(pose),
            cells: Vec::new(),
        };
        for cell in cells {
            let before = self.changed.get(&cell).copied();
            let before = before.unwrap_or_else(|| contents(&self.start, cell));
            let after = contents(robot.world(), cell);
            if before != after {
                self.changed.insert(cell, after);
                shot.cells.push((cell.0, cell.1, after));
            }
        }
        shot
    }
}
