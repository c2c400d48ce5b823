//! The robot's instructions. Each is a method of the same name in both run times.

use super::{Effects, Kinds, Range, Type};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Instruction {
    /// Takes a count and gives the cells moved. A bump only ends the move. So do the next five.
    Forward,
    Backward,
    North,
    East,
    South,
    West,
    /// Takes a count of quarter turns and gives it back. So does the next.
    Left,
    Right,
    /// Gives whether it changed anything. So do the next five.
    PaintWhite,
    PaintBlack,
    StopPainting,
    PickUp,
    PutDown,
    EatUp,
    /// Whether the next cell on that side matches.
    Sees(Side, Sight),
    /// How many cells in a row match, at most 100. Never for [`Sight::Obstacle`].
    Distance(Side, Sight),
    /// Ends the run as finished, from inside a procedure. Gives no value.
    End,
    /// Counts as a look toward the step limit, in a loop that might otherwise never reach it.
    /// Gives no value.
    Wait,
    /// One cell. A bump is an error. Gives no value, and nor do the next two.
    MoveForward,
    RotateLeft,
    RotateRight,
    /// Takes one of the texts `left`, `right`, `forward` and `backward`.
    CanMove,
    GoalReached,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Side {
    Left,
    Front,
    Right,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Sight {
    Obstacle,
    Clear,
    Beacon,
    White,
    Black,
}

/// What a program needs of a world.
#[derive(Clone, Debug, Default, PartialEq)]
pub enum Stage {
    /// It has no robot.
    #[default]
    None,
    /// It cannot run until it is given one.
    Required,
    /// Without one it runs on open floor.
    OpenFloor,
    /// The text of a world file, which it uses unless it is given another.
    World(String),
}

impl super::Program {
    /// Its [`commands`](Self::commands) in lines that are short enough for generated code.
    pub fn command_lines(&self) -> Option<String> {
        let commands: Vec<_> = self.commands.as_ref()?.split_whitespace().collect();
        Some(commands.chunks(5).map(|it| it.join(" ") + "\n").collect())
    }
}

impl Instruction {
    /// Its name in CamelCase, which in snake_case is its method's.
    pub fn name(self) -> String {
        match self {
            Self::Sees(side, sight) => format!("{side:?}Is{sight:?}"),
            Self::Distance(side, sight) => format!("{side:?}{sight:?}Distance"),
            _ => format!("{self:?}"),
        }
    }

    pub fn effects(self) -> Effects {
        match self {
            Self::Sees(..) | Self::Distance(..) | Self::CanMove | Self::GoalReached => {
                Effects::SENSES
            }
            _ => Effects::ACTS,
        }
    }

    pub fn result(self, operands: &[Type]) -> Type {
        use Instruction::*;
        match self {
            Forward | Backward | North | East | South | West => Type::integer(Range::new(
                0,
                operands[0].range.magnitude().min(i64::MAX.into()),
            )),
            Left | Right => operands[0].only(Kinds::INTEGER),
            Distance(..) => Type::integer(Range::new(0, 100)),
            PaintWhite | PaintBlack | StopPainting | PickUp | PutDown | EatUp | Sees(..)
            | CanMove | GoalReached => Type::of(Kinds::BOOLEAN),
            End | Wait | MoveForward | RotateLeft | RotateRight => Type::default(),
        }
    }
}
