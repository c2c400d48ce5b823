//! The one table of built-in operations. Every engine matches on it without a wildcard.

use super::{Instruction, Operation};

bitflags::bitflags! {
    /// What running something may do to the world outside the program's variables.
    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
    pub struct Effects: u8 {
        const OUTPUT = 1;
        const INPUT = 1 << 1;
        const RANDOM = 1 << 2;
        const SENSES = 1 << 3;
        const ACTS = 1 << 4;

        const CONSOLE = Self::INPUT.bits() | Self::OUTPUT.bits();
        const ROBOT = Self::SENSES.bits() | Self::ACTS.bits();
    }
}

macro_rules! builtins {
    ($($(#[$doc:meta])* $name:ident $(does $effect:ident)?,)*) => {
        /// An operation on values. Operands of a wrong kind are an error when it is reached.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub enum Builtin {
            $($(#[$doc])* $name,)*
            /// Displays its operand, if it has one. Then reads a line.
            Input(Reading),
            Robot(Instruction),
            Library(Operation),
        }

        impl Builtin {
            pub fn effects(self) -> Effects {
                match self {
                    $(Self::$name => Effects::empty() $(| Effects::$effect)?,)*
                    Self::Input(_) => Effects::CONSOLE,
                    Self::Robot(instruction) => instruction.effects(),
                    Self::Library(operation) => operation.effects(),
                }
            }
        }
    };
}

builtins! {
    /// Adds two numbers, or joins if either side is a text.
    Add,
    Subtract,
    Multiply,
    /// The exact integer if two integers divide evenly, otherwise the nearest decimal.
    Divide,
    /// Divides two integers and rounds down. The analysis makes it from [`Builtin::Divide`].
    FloorDivide,
    /// The remainder, with the divisor's sign.
    Modulo,
    Negate,
    /// Takes two integers that fit in 64 bits, and fails unless the result does. So do the next
    /// three. The analysis makes each its unchecked kin where it cannot fail.
    CheckedAdd,
    CheckedSubtract,
    CheckedMultiply,
    /// Rounds toward zero.
    CheckedDivide,
    /// 1 for true and 0 for false.
    Bit,
    /// Numbers by exact value, lists item by item. Different kinds are unequal.
    Equal,
    NotEqual,
    /// Two numbers, or two texts by code point. So are the next three.
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    Not,
    /// Skips the right side if the left is false.
    And,
    /// Skips the right side if the left is true.
    Or,
    /// Takes two Booleans and always runs both.
    FullAnd,
    /// Takes two Booleans and always runs both.
    FullOr,
    /// Any number of values, each as displayed, in one text. The analysis makes it from `Add`.
    Join,
    /// Items of a list, or code points of a text.
    Length,
    /// The item of a list or text at a whole index, from 1.
    Item,
    /// Its operand, sharing nothing with it. The analysis puts it wherever a back end that
    /// passes lists by reference would let a later change show. The operand may be of any kind.
    Copy,
    /// A variable or an item of one, which the statement goes on to replace and nothing reads
    /// before that. So its list may be used up. The analysis puts it in.
    Take,
    /// Takes a top-level variable's name and its last value, for the Rust around `csp!`. Gives no value.
    Keep does OUTPUT,
    /// Writes one value and a space. Gives no value, so it is always a whole statement.
    Display does OUTPUT,
    /// Like `Display`, with a line end for the space.
    DisplayLine does OUTPUT,
    /// Takes a text that names a place, and two values that should pass [`Operation::IsSame`]. If they are not, or
    /// either fails, the run goes on and [`Operation::FinishChecks`] reports it. Gives no value.
    CheckSame does OUTPUT,
    /// So many code points of a text, from a whole index. Fails unless the text has them all.
    Substring,
    /// A variable or an item of one, as the argument for a [`super::Variable::shared`] parameter.
    /// The place is found after the other arguments have run, and the call may change it.
    Lend,
    /// An integer between two whole bounds, both included.
    Random does RANDOM,
}

impl Builtin {
    /// The operation that gives the same as a checked one wherever that succeeds.
    pub fn unchecked(self) -> Option<Self> {
        Some(match self {
            Self::CheckedAdd => Self::Add,
            Self::CheckedSubtract => Self::Subtract,
            Self::CheckedMultiply => Self::Multiply,
            _ => return None,
        })
    }

    /// The comparison that holds exactly when this one does not, NaN aside.
    pub fn opposite(self) -> Option<Self> {
        Some(match self {
            Self::Equal => Self::NotEqual,
            Self::NotEqual => Self::Equal,
            Self::Less => Self::GreaterOrEqual,
            Self::LessOrEqual => Self::Greater,
            Self::Greater => Self::LessOrEqual,
            Self::GreaterOrEqual => Self::Less,
            _ => return None,
        })
    }
}

/// What a line of input is taken for. Each refuses a line that is no such thing.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Reading {
    /// A number if it looks like one, and otherwise a text.
    Either,
    Text,
    Number,
    /// An integer, which may be typed with a point.
    Whole,
    /// The same, no further from 0 than [`cspc_prelude::LARGEST_COUNT`].
    Count,
}

/// A change to a list in place.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Edit {
    /// Takes the new last item.
    Append,
    /// Takes a whole index from 1 to one past the end, and the new item.
    Insert,
    /// Takes the whole index of the item.
    Remove,
}
