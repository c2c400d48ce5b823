//! Register code: what the machine runs.
//!
//! A call has its variables in its first registers and its temporaries after them. The top level
//! has the globals before both. An instruction that reads a temporary also empties it, unless it
//! says otherwise, because a forgotten copy of a list would make the next change copy every item.

use super::slot::Slot;
use crate::ir::{Builtin, Closure, FunctionId, Operation, VariableId};
use crate::source::Span;
use std::cmp::Ordering;

/// A position among the registers of the running call.
pub type Register = u32;

/// A position in [`Code::instructions`].
pub type Label = u32;

/// A register, or a global as a procedure sees it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Address(i32);

impl Address {
    pub fn of_global(global: usize) -> Self {
        Self(!(global as i32))
    }

    /// The register, or else the position of the global.
    #[inline(always)]
    pub fn register(self) -> Result<Register, usize> {
        Register::try_from(self.0).map_err(|_| !self.0 as usize)
    }
}

impl From<Register> for Address {
    #[inline(always)]
    fn from(register: Register) -> Self {
        Self(register as i32)
    }
}

#[derive(Debug, Default)]
pub struct Code {
    pub instructions: Vec<Instruction>,
    /// For each instruction, where its failure is reported.
    pub sites: Vec<Site>,
    /// In the order of the program's functions.
    pub routines: Vec<Routine>,
    pub constants: Vec<Slot>,
    pub places: Vec<Place>,
    pub closures: Vec<Closure>,
    pub notices: Vec<Notice>,
    /// Some statement moves a value out of a top-level variable before it gives it the next.
    pub empties_top_level: bool,
}

/// A piece of the source, and the variable that an error there is about.
#[derive(Clone, Copy, Debug)]
pub struct Site {
    pub span: Span,
    pub subject: Option<VariableId>,
}

/// The code of one function.
#[derive(Clone, Copy, Debug, Default)]
pub struct Routine {
    pub entry: Label,
    pub arity: u32,
    /// How many registers hold variables. The state of its loops counts among them.
    pub variables: u32,
    pub registers: u32,
    /// How many of its first registers it leaves as they are, for its caller to put lent lists back.
    pub kept: u32,
    pub is_recursive: bool,
}

/// A variable, or an item of one at any depth. Using it leaves the indexes in their registers.
#[derive(Debug)]
pub struct Place {
    pub root: Address,
    pub indexes: Box<[Register]>,
}

/// What a watcher is told at one point of the code.
#[derive(Debug)]
pub struct Notice {
    pub happening: Happening,
    pub changed: Vec<VariableId>,
}

/// A [`super::Event`] whose values are still in registers.
#[derive(Clone, Copy, Debug)]
pub enum Happening {
    Ran,
    Tested(bool),
    Round(Register),
    Called,
    Returned(Option<Register>),
    Obeyed,
}

/// `to ← left … right`.
#[derive(Clone, Copy, Debug)]
pub struct Binary {
    pub to: Register,
    pub left: Register,
    /// A register, or in an instruction whose name ends in `Literal` the integer itself.
    pub right: u32,
}

/// Neighbouring registers.
#[derive(Clone, Copy, Debug)]
pub struct Run {
    pub first: Register,
    pub count: u32,
}

/// A comparison, and the result on which to jump.
#[derive(Clone, Copy, Debug)]
pub struct Test {
    /// A bit for each of less, equal and greater, set if the comparison then holds.
    holds_on: u8,
    pub wanted: bool,
}

impl Test {
    pub const AT_MOST: Self = Self {
        holds_on: 0b011,
        wanted: true,
    };

    const KINDS: [(Builtin, u8); 6] = [
        (Builtin::Less, 0b001),
        (Builtin::Equal, 0b010),
        (Builtin::LessOrEqual, 0b011),
        (Builtin::Greater, 0b100),
        (Builtin::NotEqual, 0b101),
        (Builtin::GreaterOrEqual, 0b110),
    ];

    /// The test, if the built-in is a comparison.
    pub fn new(builtin: Builtin, wanted: bool) -> Option<Self> {
        let &(_, holds_on) = Self::KINDS.iter().find(|it| it.0 == builtin)?;
        Some(Self { holds_on, wanted })
    }

    pub fn builtin(self) -> Builtin {
        Self::KINDS[usize::from(self.holds_on) - 1].0
    }

    /// Whether it is `=` or `≠`, which take values of any kinds.
    #[inline(always)]
    pub fn is_equality(self) -> bool {
        matches!(self.holds_on, 0b010 | 0b101)
    }

    #[inline(always)]
    pub fn jumps_on(self, ordering: Ordering) -> bool {
        (self.holds_on >> (ordering as i8 + 1) & 1 == 1) == self.wanted
    }
}

#[derive(Clone, Copy, Debug)]
#[rustfmt::skip]
pub enum Instruction {
    Constant { to: Register, constant: u32 },
    /// Leaves its source as it is, even a temporary.
    Copy { to: Register, from: Address },
    /// Empties its source, even a variable.
    Move { to: Register, from: Register },
    /// Moves out of a top-level variable, which the same statement is about to set.
    Vacate { to: Register, from: Address },
    SetGlobal { global: u32, from: Register },
    Clear(Run),
    /// Fails if the variable has no value yet.
    Require(Address),

    Add(Binary),
    /// Like `Add`, where nothing reads the left variable again. So a text may grow in place.
    AddOnto(Binary),
    Subtract(Binary),
    Multiply(Binary),
    Divide(Binary),
    Modulo(Binary),
    AddLiteral(Binary),
    SubtractLiteral(Binary),
    MultiplyLiteral(Binary),
    DivideLiteral(Binary),
    ModuloLiteral(Binary),
    /// Any other built-in of two operands that takes constant time on small ones.
    Pair(Builtin, Binary),
    /// The same with one operand.
    Single { builtin: Builtin, to: Register, from: Address },
    /// Any built-in.
    Operate { builtin: Builtin, to: Register, operands: Run },
    /// Fails unless the register, which it leaves as it is, has the kind that the operation needs.
    Need { operation: Operation, value: Register, role: u32 },

    MakeList { to: Register, items: Run },
    Item { to: Register, list: Address, index: Register },
    ItemLiteral { to: Register, list: Address, index: u32 },
    /// A short cut past the two instructions that follow it, which take the same item in two steps.
    InnerItem { to: Register, list: Address, outer: Register, inner: Register },
    /// The last of the place's indexes is the item's.
    SetItem { place: u32, value: Register },
    Append { place: u32, value: Register },
    Insert { place: u32, index: Register, value: Register },
    Remove { place: u32, index: Register },
    /// Moves a list out of its place, for a call to change.
    Lend { place: u32, to: Register },
    /// Follows that call.
    PutBack { place: u32, from: Register },

    Jump(Label),
    JumpIf { wanted: bool, value: Register, target: Label },
    Compare { test: Test, left: Register, right: Register, target: Label },
    CompareLiteral { test: Test, left: Register, right: u32, target: Label },
    /// Jumps if the value is the empty list, or if it is not.
    JumpIfEmpty { wanted: bool, value: Register, target: Label },
    /// Turns the register into the count of a loop.
    AsCount(Register),
    /// Turns it into an integer.
    AsWhole(Register),
    /// Takes 1 from the register and jumps, unless it has reached 0.
    CountDown { counter: Register, target: Label },
    /// Starts a walk over the list or text in the register. The next one keeps the position.
    StartWalk(Register),
    /// Takes the walk's next item and jumps, if there is one.
    Next { to: Register, walk: Register, target: Label },

    /// The arguments are the last temporaries, and become the callee's first registers.
    Call { function: u32, first: Register, to: Register, is_needed: bool },
    Return(Register),
    ReturnNothing,
    /// The body of a function that a fragment lacks.
    Gap(FunctionId),
    End,
    MakeClosure { closure: u32, to: Register, captured: Run },
    /// Calls the function value in the first register on the others, or on the items of the second.
    /// The result goes to the first. It skips the `Resume` that follows, unless it starts a task.
    Invoke { operands: Run, spreads: bool },
    /// Starts the task of an operation that calls function values. A `Resume` follows.
    Start { operation: Operation, operands: Run },
    /// Gives the newest task the result of its last call, which is in the register, as its own will be.
    Resume(Register),
    /// Until the `EndCheck` at the target, a failure goes there. The register holds the check's place.
    BeginCheck { place: Register, target: Label },
    /// Compares the two registers that follow the place's.
    EndCheck(Register),

    /// Pauses until there is a line to read.
    AwaitInput,
    /// Pauses for a watcher.
    Tell(u32),
}

impl Instruction {
    pub fn target_mut(&mut self) -> Option<&mut Label> {
        match self {
            Self::Jump(target)
            | Self::JumpIf { target, .. }
            | Self::Compare { target, .. }
            | Self::CompareLiteral { target, .. }
            | Self::JumpIfEmpty { target, .. }
            | Self::CountDown { target, .. }
            | Self::Next { target, .. }
            | Self::BeginCheck { target, .. } => Some(target),
            _ => None,
        }
    }
}
