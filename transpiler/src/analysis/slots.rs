//! Numbers every place that keeps a value: each variable, and each function's result.

use crate::ir::{FunctionId, Program, VariableId};

pub struct Slots {
    /// Each function's result. Its locals follow that, and the globals come first of all.
    results: Vec<usize>,
    pub count: usize,
}

impl Slots {
    pub fn new(program: &Program) -> Self {
        let mut count = program.globals.len();
        let mut results = Vec::new();
        for function in &program.functions {
            results.push(count);
            count += 1 + function.locals.len();
        }
        Self { results, count }
    }

    pub fn result(&self, function: FunctionId) -> usize {
        self.results[function.0]
    }

    pub fn variable(&self, function: FunctionId, variable: VariableId) -> usize {
        match variable {
            VariableId::Global(index) => index,
            VariableId::Local(index) => self.result(function) + 1 + index,
        }
    }
}
