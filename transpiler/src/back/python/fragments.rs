//! What a fragment lacks. Given names stay free, and a comment lists them.

use super::Writer;
use crate::ir::{Expr, Function, FunctionId, Missing, Statement, VariableId};

impl<'a> Writer<'a> {
    /// The top level's opening statements that stand for given variables, and the function's own.
    pub(super) fn split_givens(
        &self,
        function: &'a Function,
    ) -> (&'a [Statement], &'a [Statement]) {
        let is_given = |expr: &Expr| {
            let callee = expr.callee().map(|it| self.program.function(it));
            callee.is_some_and(|it| it.missing == Some(Missing::Variable))
        };
        let supplies = |it: &&Statement| it.expressions().iter().any(|it| it.any(&is_given));
        function
            .body
            .split_at(function.body.iter().take_while(supplies).count())
    }

    pub(super) fn given_variables(&self) -> Vec<VariableId> {
        let (givens, _) = self.split_givens(self.program.function(FunctionId::MAIN));
        givens.iter().filter_map(Statement::target).collect()
    }

    /// The comment that lists the free names, or nothing if there are none.
    pub(super) fn givens_comment(&mut self) -> String {
        let variables = self.given_variables().into_iter();
        let mut listed: String = variables.map(|it| self.described(it) + "\n").collect();
        // A name in a comment needs no import.
        let needs = std::mem::take(&mut self.needs);
        for (index, function) in self.program.functions.iter().enumerate() {
            if function.missing == Some(Missing::Procedure) {
                listed += &self
                    .stub_signature(FunctionId(index))
                    .replace(":\n", ": ...\n");
            }
        }
        self.needs = needs;
        if listed.is_empty() {
            return listed;
        }
        let lines: String = listed
            .lines()
            .map(|line| format!("#     {line}\n"))
            .collect();
        format!("# The program uses these names without defining them. Define them here:\n{lines}")
    }

    /// The function that stands for a placeholder.
    pub(super) fn placeholder(&mut self, id: FunctionId) -> String {
        self.output = self.stub_signature(id);
        self.indent = super::document::INDENT;
        let text = super::text::string(&self.program.function(id).name);
        let error = self.call("NotImplementedError", vec![text]);
        self.line("raise ", &error, "");
        std::mem::take(&mut self.output)
    }

    fn described(&self, variable: VariableId) -> String {
        let hint = self.hints.variable(FunctionId::MAIN, variable);
        format!("{}: {hint}", self.variable_name(variable))
    }

    fn stub_signature(&mut self, id: FunctionId) -> String {
        let function = self.program.function(id);
        (self.function, self.returns_values) = (id, function.is_result_used);
        self.signature(function);
        std::mem::take(&mut self.output)
    }
}
