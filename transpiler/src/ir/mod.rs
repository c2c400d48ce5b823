//! The one tree that every dialect lowers to and every engine reads.
//!
//! A front end fills in structure, names, comments and spans. The fields marked *analysis* keep
//! their defaults until [`crate::analysis`] returns a copy of the program with them filled in.

mod builtin;
mod countdown;
mod expr;
mod idiom;
mod library;
pub mod outline;
mod phrase;
mod range;
mod robot;
mod types;
mod walk;

pub use builtin::{Builtin, Edit, Effects, Reading};
pub use countdown::Countdown;
pub use expr::{Closure, Expr, ExprKind, Literal, Marks, Pace, Walk};
pub use idiom::{Idiom, Numbered, Swap};
pub(crate) use library::library;
pub use library::{Class, Operation, is_short_range};
pub use phrase::{Chosen, Collected, Popped};
pub use range::Range;
pub use robot::{Instruction, Side, Sight, Stage};
pub use types::{Decimals, Kinds, Type, common_factor};

use crate::source::Span;

/// A whole program.
#[derive(Clone, Debug)]
pub struct Program {
    /// Comment lines that open the file and belong to no statement.
    pub header: Vec<String>,
    /// The top level, at [`FunctionId::MAIN`], then the others in the order written.
    pub functions: Vec<Function>,
    /// Top-level variables that some other function uses. The rest are the top level's locals.
    pub globals: Vec<Variable>,
    pub stage: Stage,
    /// For goals: the English names of the commands that a RoboMind script contains, with spaces between.
    pub commands: Option<String>,
    pub semantics: Semantics,
    /// *Analysis:* the kinds that a value can have where its type allows any.
    pub kinds: Kinds,
    /// *Analysis:* it may make a decimal, or be given one.
    pub has_decimals: bool,
    /// *Analysis:* an integer of thousands of digits may be turned into text.
    pub writes_huge_integers: bool,
    /// *Analysis:* with static types, its lists share their tails instead of each owning its items.
    pub links_lists: bool,
    /// *Analysis:* for each number that [`Type::as_tree`] gives, the types of a node's fields.
    pub trees: std::collections::BTreeMap<usize, Vec<Type>>,
}

/// The ways in which dialects differ that belong to no one operation. The front end fills them in.
#[derive(Clone, Copy, Debug, Default)]
pub struct Semantics {
    /// A decimal is marked as inexact, so 3.0 neither prints as 3 nor is the same value.
    pub inexact_decimals: bool,
    /// Dividing integers gives an exact fraction, which no target's own `/` does.
    pub exact_fractions: bool,
    /// No list is changed in place, so lists may share their items instead of copying them.
    pub immutable_lists: bool,
    /// The language has a name for π, so a literal with that value is written by name.
    pub names_pi: bool,
    /// Statements work as the exam's do, so the warnings about beginners' slips with them apply.
    pub has_slips: bool,
}

/// A position in [`Program::functions`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct FunctionId(pub usize);

impl FunctionId {
    /// The top level of the program.
    pub const MAIN: Self = Self(0);
}

/// Tells one statement or expression from every other in its program, so that a pass can keep facts
/// about it in a table. [`Program::number_nodes`] gives them out. A new node has none until then.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct NodeId(usize);

/// A procedure, or the top level.
#[derive(Clone, Debug, Default)]
pub struct Function {
    /// As the author spelt it. Specialised copies share it.
    pub name: String,
    /// Where the name is defined.
    pub span: Span,
    /// The comment lines directly above it, without their markers.
    pub comments: Vec<String>,
    /// It is no top-level procedure of the author's, so nothing outside the program may call it.
    pub is_inner: bool,
    /// A front end made it to stand for one of the language's own functions.
    pub is_built_in: bool,
    /// Code outside the program calls it too.
    pub is_exported: bool,
    /// The Rust around `csp!` calls it, with arguments of these types where they are known.
    /// The analysis fills in the others, with a guess in the narrow version.
    pub given: Option<Vec<Option<Type>>>,
    /// It has no body, because it stands for something that a fragment lacks. Calling it fails.
    pub missing: Option<Missing>,
    /// It is missing, and some call expects a value of it.
    pub is_result_used: bool,
    /// How many of the first [`Function::locals`] are parameters. The top level's are values
    /// from the Rust around `csp!`.
    pub arity: usize,
    pub locals: Vec<Variable>,
    pub body: Block,
    /// *Analysis:* the last values of its variables are looked at, though nothing in it reads them.
    pub is_observed: bool,
    /// *Analysis:* the same number for all specialised copies of one function.
    pub original: usize,
    /// *Analysis:* what it returns. Has [`Kinds::NOTHING`] if it may end without a value.
    pub result: Type,
    /// *Analysis:* the one result that is unlike the others, if the results are kept as an option.
    pub sentinel: Option<Literal>,
    /// *Analysis:* what calling it may touch, through any depth of calls.
    pub summary: Summary,
}

/// What a function without a body stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Missing {
    /// The first value of a global. Its one call is in an assignment that opens the top level.
    Variable,
    Procedure,
    /// A placeholder, whose text is the function's name.
    Code,
}

/// What a call may do, beside returning a value.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Summary {
    pub effects: Effects,
    /// Positions in [`Program::globals`] that it reads or changes.
    pub uses: std::collections::BTreeSet<usize>,
    /// Those of them that it changes.
    pub changes: std::collections::BTreeSet<usize>,
    /// It may call itself, directly or not.
    pub recursive: bool,
    /// *Analysis:* the most calls that are open at once, its own included, if that is known.
    pub depth: Option<usize>,
    /// It is exported, or nothing else in the program calls it, so its parameters' types come from their use.
    pub uncalled: bool,
    /// It stands for missing code, which may read and change any variable of its caller.
    pub is_placeholder: bool,
    /// It may display something. Unlike [`Effects::OUTPUT`], a prompt or missing code does not count.
    pub displays: bool,
}

/// A named store. Blocks open no scope: a local lives as long as its function's call.
#[derive(Clone, Debug, Default)]
pub struct Variable {
    /// As the author spelt it. Names that the analysis makes up may repeat another.
    pub name: String,
    /// Where it is first given a value.
    pub span: Span,
    /// A parameter that is the caller's own list. It is changed in place, and never assigned.
    pub shared: bool,
    /// A local that the front end has made up, which no trace shows.
    pub is_hidden: bool,
    /// A global that code outside the program uses too, and whose lists it may change.
    pub is_exported: bool,
    /// *Analysis:* the variable of which this is a part with a scope of its own.
    pub split_from: Option<VariableId>,
    /// *Analysis:* everything that it ever holds.
    pub ty: Type,
    /// *Analysis:* some read may come before any assignment.
    pub maybe_unset: bool,
    /// *Analysis:* a parameter or loop variable that only looks at a value kept elsewhere.
    pub borrowed: bool,
    /// *Analysis:* a parameter of any kind, whose reads give the text that it is displayed as.
    pub is_only_shown: bool,
    /// *Analysis:* its last value is looked at, or missing code may use it, so it keeps its name.
    pub is_wanted: bool,
    /// *Analysis:* its one value that is unlike the others, if it is kept as an option.
    pub sentinel: Option<Literal>,
    /// *Analysis:* a local that may stand for a list kept elsewhere, in place of a copy.
    pub view: Option<View>,
    /// *Analysis:* a view that is taken out of a list beside this other one, in the next statement or the one
    /// before. If both are the same item, this variable must be a copy.
    pub yields_to: Option<VariableId>,
    /// *Analysis:* a list that changes at its front, and is only indexed, measured, walked or shown.
    pub is_queue: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub enum View {
    /// It is only read, and these variables that own its lists do not change while it is needed.
    Reads(Vec<VariableId>),
    /// It is an item that is changed and put back. See [`Idiom::PutBack`].
    Changes,
}

/// A position in [`Function::locals`] or [`Program::globals`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum VariableId {
    Local(usize),
    Global(usize),
}

pub type Block = Vec<Statement>;

#[derive(Clone, Debug)]
pub struct Statement {
    pub id: NodeId,
    pub kind: StatementKind,
    /// The whole of a simple statement, or the first line of a compound one.
    pub span: Span,
    /// The author left a blank line above it.
    pub gap: bool,
    /// A comment at the end of its first line, without its marker.
    pub remark: Option<String>,
    /// *Analysis:* it opens a run of statements that a target may write as one.
    pub idiom: Option<Idiom>,
}

#[derive(Clone, Debug)]
pub enum StatementKind {
    /// One line of comment, without its marker.
    Comment(String),
    /// Runs the place's indexes, then the value, and only then finds the place.
    Assign {
        place: Place,
        value: Expr,
    },
    /// Changes a list in place. Runs the indexes, then the arguments, then finds the list.
    Edit {
        edit: Edit,
        place: Place,
        arguments: Vec<Expr>,
    },
    /// Runs an expression for its effect. Only here may a call give no value.
    Evaluate(Expr),
    /// Runs the first branch whose condition holds. `otherwise` is empty if there is none.
    If {
        branches: Vec<Branch>,
        otherwise: Block,
    },
    /// Tests first. `REPEAT UNTIL (c)` is `While` with `Not(c)`.
    While {
        condition: Expr,
        body: Block,
    },
    /// Reads its count once.
    Repeat {
        count: Expr,
        body: Block,
    },
    /// Walks a list or a text as it was at the start.
    ForEach {
        variable: VariableId,
        sequence: Expr,
        body: Block,
    },
    /// Counts up through both ends, which are read once and must be whole. The variable gets
    /// the next integer at the start of each round, whatever the body did to it.
    ForRange {
        variable: VariableId,
        first: Expr,
        last: Expr,
        body: Block,
    },
    Break,
    Continue,
    /// At the top level it has no value, and ends the program.
    Return(Option<Expr>),
}

#[derive(Clone, Debug)]
pub struct Branch {
    pub condition: Expr,
    pub body: Block,
}

/// A variable, or an item of one at any depth.
#[derive(Clone, Debug)]
pub struct Place {
    pub variable: VariableId,
    /// Each counts from 1.
    pub indexes: Vec<Expr>,
    pub span: Span,
    /// *Analysis:* what the variable holds just before the statement.
    pub ty: Type,
}

impl Program {
    /// A program as a front end hands it over.
    pub fn new(header: Vec<String>, functions: Vec<Function>, globals: Vec<Variable>) -> Self {
        Self {
            header,
            functions,
            globals,
            stage: Stage::None,
            commands: None,
            semantics: Semantics::default(),
            kinds: Kinds::all(),
            has_decimals: true,
            writes_huge_integers: true,
            links_lists: false,
            trees: Default::default(),
        }
    }

    pub fn function(&self, id: FunctionId) -> &Function {
        &self.functions[id.0]
    }

    /// Gives every statement and expression an identity of its own.
    pub fn number_nodes(&mut self) {
        let mut ids = (1..).map(NodeId);
        for statement in self.functions.iter_mut().flat_map(|it| &mut it.body) {
            statement.visit_mut(&mut |inner| inner.id = ids.next().unwrap_or_default());
            statement.visit_expressions_mut(&mut |expr| expr.id = ids.next().unwrap_or_default());
        }
    }

    /// Whether any expression passes the test.
    pub fn any(&self, test: impl Fn(&Expr) -> bool) -> bool {
        let mut found = false;
        for statement in self.functions.iter().flat_map(|function| &function.body) {
            statement.visit_expressions(&mut |expr| found |= test(expr));
        }
        found
    }

    /// Whether it uses a row of the library that passes the test.
    pub fn uses_operation(&self, test: impl Fn(Operation) -> bool) -> bool {
        self.any(|expr| matches!(expr.kind, ExprKind::Builtin(Builtin::Library(operation), _) if test(operation)))
    }

    /// Whether some of the function's code is missing.
    pub fn has_placeholder(&self, function: &Function) -> bool {
        let mut found = false;
        for statement in &function.body {
            statement.visit_expressions(&mut |expr| {
                found |= expr
                    .callee()
                    .is_some_and(|it| self.function(it).summary.is_placeholder)
            });
        }
        found
    }

    /// The variable that `id` means inside `function`.
    pub fn variable<'a>(&'a self, function: &'a Function, id: VariableId) -> &'a Variable {
        match id {
            VariableId::Local(index) => &function.locals[index],
            VariableId::Global(index) => &self.globals[index],
        }
    }
}

impl Function {
    pub fn parameters(&self) -> &[Variable] {
        &self.locals[..self.arity]
    }
}

impl Variable {
    pub fn new(name: impl Into<String>, span: Span) -> Self {
        Self {
            name: name.into(),
            span,
            ..Self::default()
        }
    }
}

impl Statement {
    pub fn new(kind: StatementKind, span: Span) -> Self {
        Self {
            id: NodeId::default(),
            kind,
            span,
            gap: false,
            remark: None,
            idiom: None,
        }
    }
}

impl Place {
    /// Whether the expression reads this very place, and finding it again is harmless.
    pub fn is_read_by(&self, expr: &Expr) -> bool {
        let mut inner = expr;
        for index in self.indexes.iter().rev() {
            match inner.as_builtin(Builtin::Item) {
                Some([list, read]) if read.same_as(index) && !read.any(&Expr::may_have_effect) => {
                    inner = list
                }
                _ => return false,
            }
        }
        inner.as_variable() == Some(self.variable)
    }

    pub fn new(variable: VariableId, indexes: Vec<Expr>, span: Span) -> Self {
        Self {
            variable,
            indexes,
            span,
            ty: Type::default(),
        }
    }
}
