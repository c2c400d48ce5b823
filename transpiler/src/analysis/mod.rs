//! Whole-program analysis: fills in the fields of the IR that the back ends need.

mod accumulators;
mod backtracking;
mod counting;
mod depths;
mod exactness;
mod flows;
mod idioms;
mod infer;
mod inputs;
mod kinds;
mod laziness;
mod lending;
mod letters;
mod links;
mod liveness;
mod magnitudes;
mod marks;
mod messages;
mod ownership;
mod phrases;
mod products;
mod queues;
mod quotients;
mod scopes;
mod sentinels;
mod sequence;
mod shapes;
mod shown;
mod simplify;
mod slips;
mod slots;
mod storage;
mod summary;
mod union_find;
mod usage;
mod views;
mod wholeness;

pub use inputs::classify_inputs;
pub use lending::{lend_lists, lost_changes};
pub use slips::{idle_procedure, slips};
pub use summary::summarise;

use crate::ir::Program;

/// What the analysed program is for.
#[derive(Clone, Copy, Debug, Default)]
pub struct Goal {
    /// The target gives each variable one fixed type. Procedures are copied for each shape of
    /// arguments, and a name that is reused for unrelated values becomes several variables.
    pub static_types: bool,
    /// Assume that input has the kind that its use implies, and that a quotient which is used as
    /// an integer is one. The back end must check both.
    pub narrow: bool,
    /// Nothing will start again if an assumption fails, so a quotient is not assumed to be whole.
    pub plain: bool,
    pub entry: Entry,
}

impl Goal {
    /// Whether people will read the copies of a procedure.
    fn wants_few_copies(self) -> bool {
        self.static_types && self.entry == Entry::MainAndUncalled
    }
}

/// Where the generated code may be entered. What cannot be reached from there is dropped.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Entry {
    #[default]
    Main,
    /// The top level, whose variables are looked at when it has ended or failed.
    ObservedMain,
    /// Procedures that nothing calls are kept too, for arguments guessed from their use.
    MainAndUncalled,
    /// The first copy of each procedure that is [`crate::ir::Function::given`] arguments.
    Given,
}

/// A copy of a summarised program that means the same, with every *analysis* field filled in.
pub fn analyse(program: &Program, goal: Goal) -> Program {
    let mut program = program.clone();
    exactness::relax_without_decimals(&mut program);
    if goal.entry != Entry::ObservedMain {
        backtracking::lend_restored_lists(&mut program);
    }
    program.number_nodes();
    scopes::mark_wanted(&mut program, goal.entry);
    if goal.static_types {
        scopes::drop_unused_starts(&mut program, goal.entry);
        scopes::split_variables(&mut program, goal.entry);
    }
    scopes::mark_unset(&mut program, goal.entry);
    let mut program = infer::infer(program, goal);
    // The copies of a procedure have shared its nodes' identities so far.
    program.number_nodes();
    exactness::relax_by_types(&mut program);
    wholeness::mark(&mut program);
    simplify::simplify(&mut program, goal.narrow && !goal.plain);
    if counting::use_ranges(&mut program) && goal.static_types {
        scopes::split_variables(&mut program, goal.entry);
    }
    if goal.static_types {
        letters::walk_texts(&mut program);
        program.number_nodes();
        accumulators::reassign(&mut program);
        program.number_nodes();
    }
    sequence::hoist_operands(&mut program);
    laziness::mark(&mut program);
    ownership::decide(&mut program, goal);
    if goal.static_types {
        sentinels::mark(&mut program);
        storage::unify(&mut program);
        program.links_lists = links::are_needed(&program);
        queues::mark(&mut program, goal.entry);
    }
    program.number_nodes();
    idioms::mark(&mut program);
    phrases::mark(&mut program);
    marks::mark(&mut program);
    if !goal.static_types {
        kinds::mark(&mut program);
        depths::mark(&mut program);
        magnitudes::mark(&mut program);
    }
    if goal.wants_few_copies() {
        shown::mark(&mut program);
    }
    program
}
