//! Compiles the IR to register code, with no type inference to trust.

mod calls;
mod conditions;
mod expressions;
mod last_uses;
mod statements;

use super::code::{
    Address, Code, Happening, Instruction, Label, Notice, Register, Routine, Run, Site,
};
use super::slot::Slot;
use crate::ir::{Block, Function, FunctionId, Program, VariableId};
use crate::source::Span;
use last_uses::LastUses;

/// How many registers a loop has for its state.
const LOOP_REGISTERS: u32 = 3;

/// With `is_watched`, the code pauses after each step.
pub fn compile(program: &Program, is_watched: bool) -> Code {
    let mut code = Code::default();
    for (index, function) in program.functions.iter().enumerate() {
        let is_main = index == FunctionId::MAIN.0;
        let first_local = if is_main { program.globals.len() } else { 0 } as Register;
        let loop_state = first_local + function.locals.len() as Register;
        let variables = loop_state + LOOP_REGISTERS * loop_depth(&function.body);
        let entry = code.instructions.len() as Label;
        let mut compiler = Compiler {
            program,
            function,
            code: &mut code,
            is_main,
            is_watched: is_watched && !function.is_built_in,
            first_local,
            loop_state,
            first_temporary: variables,
            free: variables,
            registers: variables,
            assigned: (0..function.arity).map(VariableId::Local).collect(),
            newly_assigned: Vec::new(),
            loops: Vec::new(),
            last_uses: LastUses::default(),
        };
        compiler.body(FunctionId(index));
        let (registers, arity) = (compiler.registers, function.arity as u32);
        code.routines.push(Routine {
            entry,
            arity,
            variables,
            registers,
            kept: if is_lent_lists(function) { arity } else { 0 },
            is_recursive: function.summary.recursive,
        });
    }
    code
}

fn is_lent_lists(function: &Function) -> bool {
    function.parameters().iter().any(|it| it.shared)
}

fn loop_depth(block: &Block) -> u32 {
    let depths = block.iter().map(|statement| {
        let inner = statement.blocks().into_iter().map(loop_depth).max();
        inner.unwrap_or(0) + u32::from(statement.is_loop())
    });
    depths.max().unwrap_or(0)
}

/// Jumps whose target is not known yet, by their positions.
type Jumps = Vec<Label>;

#[derive(Default)]
struct Loop {
    breaks: Jumps,
    continues: Jumps,
}

/// Compiles one function.
struct Compiler<'a> {
    program: &'a Program,
    function: &'a Function,
    code: &'a mut Code,
    is_main: bool,
    is_watched: bool,
    first_local: Register,
    /// The first register of the outermost loop's state.
    loop_state: Register,
    first_temporary: Register,
    /// The first temporary that is not in use.
    free: Register,
    registers: u32,
    /// The variables that surely have a value here, and the order in which they joined.
    assigned: std::collections::HashSet<VariableId>,
    newly_assigned: Vec<VariableId>,
    loops: Vec<Loop>,
    last_uses: LastUses,
}

impl Compiler<'_> {
    fn body(&mut self, id: FunctionId) {
        let function = self.function;
        if function.missing.is_some() {
            return self.emit(Instruction::Gap(id), function.span);
        }
        if !self.is_main {
            let parameters = (0..function.arity).map(VariableId::Local);
            self.tell(Happening::Called, parameters, function.span);
        }
        self.block(&function.body);
        self.leave(function.span);
    }

    /// Ends the function without a value.
    fn leave(&mut self, span: Span) {
        if self.is_main {
            self.emit(Instruction::End, span);
        } else {
            self.emit(Instruction::ReturnNothing, span);
        }
    }

    fn here(&self) -> Label {
        self.code.instructions.len() as Label
    }

    fn emit(&mut self, instruction: Instruction, span: Span) {
        self.emit_about(instruction, span, None);
    }

    fn emit_about(&mut self, instruction: Instruction, span: Span, subject: Option<VariableId>) {
        self.code.instructions.push(instruction);
        self.code.sites.push(Site { span, subject });
    }

    /// Emits a jump whose target is filled in later.
    fn jump(&mut self, instruction: Instruction, span: Span) -> Jumps {
        self.emit(instruction, span);
        vec![self.here() - 1]
    }

    fn aim(&mut self, jumps: Jumps, label: Label) {
        for jump in jumps {
            if let Some(target) = self.code.instructions[jump as usize].target_mut() {
                *target = label;
            }
        }
    }

    /// Makes the jumps lead to the next instruction.
    fn land(&mut self, jumps: Jumps) {
        self.aim(jumps, self.here());
    }

    fn tell(
        &mut self,
        happening: Happening,
        changed: impl IntoIterator<Item = VariableId>,
        span: Span,
    ) {
        if self.is_watched {
            let changed = changed.into_iter().collect();
            let notice = push(&mut self.code.notices, Notice { happening, changed });
            self.emit(Instruction::Tell(notice), span);
        }
    }

    fn constant(&mut self, value: Slot, to: Register, span: Span) {
        let constant = push(&mut self.code.constants, value);
        self.emit(Instruction::Constant { to, constant }, span);
    }

    fn clear(&mut self, first: Register, count: u32, span: Span) {
        self.emit(Instruction::Clear(Run { first, count }), span);
    }

    fn temporary(&mut self) -> Register {
        self.free += 1;
        self.registers = self.registers.max(self.free);
        self.free - 1
    }

    /// Frees the temporaries that `part` takes, once it is compiled.
    fn scoped<R>(&mut self, part: impl FnOnce(&mut Self) -> R) -> R {
        let free = self.free;
        let result = part(self);
        self.free = free;
        result
    }

    /// Compiles code that may not run, so what it assigns does not count afterwards.
    fn perhaps<R>(&mut self, part: impl FnOnce(&mut Self) -> R) -> R {
        let known = self.newly_assigned.len();
        let result = part(self);
        for variable in self.newly_assigned.drain(known..) {
            self.assigned.remove(&variable);
        }
        result
    }

    /// Notes that the variable has a value from here on. Gives whether that is news.
    fn note_assigned(&mut self, variable: VariableId) -> bool {
        let is_new = self.assigned.insert(variable);
        self.newly_assigned.extend(is_new.then_some(variable));
        is_new
    }

    fn address(&self, variable: VariableId) -> Address {
        match variable {
            VariableId::Local(local) => (self.first_local + local as Register).into(),
            VariableId::Global(global) if self.is_main => (global as Register).into(),
            VariableId::Global(global) => Address::of_global(global),
        }
    }

    /// The address of a variable that is about to be read.
    fn read(&mut self, variable: VariableId, span: Span) -> Address {
        let address = self.address(variable);
        if self.note_assigned(variable) {
            self.emit_about(Instruction::Require(address), span, Some(variable));
        }
        address
    }

    /// Sets a variable. `fill` must write the register that it is given, as its last act.
    fn write(&mut self, variable: VariableId, span: Span, fill: impl FnOnce(&mut Self, Register)) {
        match self.address(variable).register() {
            Ok(register) => fill(self, register),
            Err(global) => self.scoped(|it| {
                let (global, from) = (global as u32, it.temporary());
                fill(it, from);
                it.emit(Instruction::SetGlobal { global, from }, span);
            }),
        }
        self.note_assigned(variable);
    }
}

/// Adds an entry to a table, and gives its position.
fn push<T>(table: &mut Vec<T>, entry: T) -> u32 {
    table.push(entry);
    table.len() as u32 - 1
}
