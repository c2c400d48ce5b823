//! The Python name of each procedure and variable.

use super::helpers::Runtime;
use super::robot::SCRIPT;
use crate::back::names::Namer;
use crate::ir::{Expr, ExprKind, Function, FunctionId, Program, Stage, VariableId};
use std::collections::{BTreeSet, HashSet};

/// Python's keywords in lower case, and `l`, which linters refuse as too like `1`.
const KEYWORDS: &str = "and as assert async await break class continue def del elif else except \
    finally for from global if import in is l lambda nonlocal not or pass raise return try while \
    with yield";

/// Python's built-in names in lower case.
const BUILTINS: &str = "abs aiter all anext any ascii bin bool breakpoint bytearray bytes callable \
    chr classmethod compile complex copyright credits delattr dict dir divmod enumerate eval exec \
    exit filter float format frozenset getattr globals hasattr hash help hex id input int \
    isinstance issubclass iter len license list locals map max memoryview min next object oct open \
    ord pow print property quit range repr reversed round set setattr slice sorted staticmethod \
    str sum super tuple type vars zip";

#[derive(PartialEq)]
pub struct Names {
    functions: Vec<String>,
    globals: Vec<String>,
    locals: Vec<Vec<String>>,
}

impl Names {
    /// Names that hide none of the `outside` names that the program's own code uses, and none
    /// that its `runtime` uses.
    pub fn new(program: &Program, outside: &BTreeSet<&str>, runtime: &Runtime) -> Self {
        let keywords: HashSet<&str> = KEYWORDS.split(' ').collect();
        let builtins: HashSet<&str> = BUILTINS.split(' ').collect();
        let everywhere = |name: &str| keywords.contains(name) || outside.contains(name);
        let top = if program.stage == Stage::None {
            "main"
        } else {
            SCRIPT
        };
        // A free name must fail until it is defined, and not find one of Python's own.
        let is_fragment = program.functions.iter().any(|it| it.missing.is_some());
        // A name that is shared with other code must not depend on what this code happens to use.
        let is_shared = program.functions.iter().any(|it| it.is_exported)
            || program.globals.iter().any(|it| it.is_exported);
        let in_module = |name: &str| {
            everywhere(name)
                || name == top
                || runtime.defines(name)
                || is_shared && Runtime::could_define(name)
                || builtins.contains(name) && (is_fragment || is_shared || runtime.mentions(name))
        };
        let mut namer = Namer::new(&in_module);
        let mut functions = vec![top.to_owned()];
        functions.extend(
            program.functions[1..]
                .iter()
                .map(|it| namer.claim(&it.name)),
        );
        let globals = program.globals.iter().map(|global| {
            let name = namer.claim(&global.name);
            // Reading it too early would find the built-in instead of failing.
            if global.maybe_unset && builtins.contains(name.as_str()) {
                namer.claim(&global.name)
            } else {
                name
            }
        });
        let mut names = Self {
            functions,
            globals: globals.collect(),
            locals: Vec::new(),
        };
        for function in &program.functions {
            let visible = names.used_by(function);
            let reserved = |name: &str| everywhere(name) || visible.contains(name);
            let locals = local_names(function, &reserved);
            names.locals.push(locals);
        }
        names
    }

    pub fn function(&self, function: FunctionId) -> &str {
        &self.functions[function.0]
    }

    pub fn variable(&self, function: FunctionId, variable: VariableId) -> &str {
        match variable {
            VariableId::Local(index) => &self.locals[function.0][index],
            VariableId::Global(index) => &self.globals[index],
        }
    }

    /// The procedures and top-level variables that `function` itself names.
    fn used_by(&self, function: &Function) -> HashSet<&str> {
        let mut used = HashSet::new();
        for statement in &function.body {
            statement.visit(&mut |inner| {
                if let Some(VariableId::Global(index)) = inner.target() {
                    used.insert(self.globals[index].as_str());
                }
            });
            statement.visit_expressions(&mut |expr| {
                if let Some(callee) = expr.callee() {
                    used.insert(self.function(callee));
                } else if let Some(VariableId::Global(index)) = expr.as_variable() {
                    used.insert(self.globals[index].as_str());
                }
            });
        }
        used
    }
}

/// A comprehension is a scope of its own, so those that stand side by side may share a name.
fn local_names(function: &Function, reserved: &dyn Fn(&str) -> bool) -> Vec<String> {
    let mut walked = HashSet::new();
    let mut mentioned: HashSet<_> = (0..function.arity).map(VariableId::Local).collect();
    let mut outermost = Vec::new();
    for statement in &function.body {
        statement.visit(&mut |inner| {
            outermost.extend(inner.expressions());
            mentioned.extend(inner.target());
        });
        statement.visit_expressions(&mut |expr| {
            mentioned.extend(expr.as_variable());
            if let ExprKind::Each(_, VariableId::Local(index), _, _) = expr.kind {
                walked.insert(index);
            }
        });
    }
    let mut namer = Namer::new(reserved);
    let locals = function.locals.iter().enumerate();
    let mut names: Vec<_> = locals
        .map(|(index, local)| {
            if walked.contains(&index) || !mentioned.contains(&VariableId::Local(index)) {
                String::new()
            } else {
                namer.claim(&local.name)
            }
        })
        .collect();
    let taken: HashSet<String> = names.iter().cloned().collect();
    for expr in outermost {
        name_items(
            expr,
            function,
            &|name| reserved(name) || taken.contains(name),
            &mut names,
        );
    }
    names
}

fn name_items(
    expr: &Expr,
    function: &Function,
    reserved: &dyn Fn(&str) -> bool,
    names: &mut [String],
) {
    if let ExprKind::Each(_, VariableId::Local(index), operands, _) = &expr.kind {
        let own = Namer::new(reserved).claim(&function.locals[*index].name);
        name_items(&operands[0], function, reserved, names);
        name_items(
            &operands[1],
            function,
            &|name| name == own || reserved(name),
            names,
        );
        names[*index] = own;
    } else {
        for operand in expr.operands() {
            name_items(operand, function, reserved, names);
        }
    }
}
