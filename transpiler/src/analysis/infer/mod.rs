//! Type inference: runs the program on sets of values until nothing new turns up.
//!
//! While there is fuel, short loops are followed round by round and calls are followed with their
//! own arguments, which keeps ranges tight. Without it, and always for recursion, a function has
//! one type for each parameter and one for its result. Those types only grow, and they jump ahead
//! when they keep growing, so inference always ends.

mod facts;
mod flow;
mod frame;
mod library;
mod totals;
mod transfer;
mod trees;

pub use library::result as library_result;
pub use transfer::unchecked_range;

use super::summary::Summaries;
use super::usage::Usage;
use super::{Entry, Goal, products, quotients, shapes};
use crate::ir::{
    Builtin, Decimals, Expr, ExprKind, Function, FunctionId, Kinds, NodeId, Program, Range, Type,
    Variable, VariableId,
};
use frame::{Changes, Frame};
use std::collections::{BTreeMap, HashMap, HashSet};
use std::rc::Rc;

/// How many expressions one pass may visit before it stops following loops and calls one by one.
const FUEL: usize = 12_000;

/// A procedure used with more shapes of arguments than this shares its last copy among the rest.
const MOST_COPIES: usize = 8;

pub fn infer(mut program: Program, goal: Goal) -> Program {
    let mut found = shapes::find(&mut program, goal.static_types);
    // Dropping one tree may spoil another, but the third attempt keeps none.
    for _ in 0..2 {
        if found.trees.is_empty() {
            break;
        }
        let inferred = attempt(program.clone(), goal, &found);
        let unfit = trees::unfit(&inferred, &found.trees);
        if unfit.is_empty() {
            return inferred;
        }
        found.trees.retain(|_, (tree, _)| !unfit.contains(tree));
    }
    found.trees.clear();
    attempt(program, goal, &found)
}

fn attempt(mut program: Program, goal: Goal, found: &shapes::Found) -> Program {
    let mut engine = Engine {
        records: found.records.clone(),
        trees: found.trees.clone(),
        fields: BTreeMap::new(),
        wide_products: if goal.narrow && !goal.plain {
            products::only_displayed(&program)
        } else {
            HashSet::new()
        },
        usage: Usage::new(&program),
        summaries: Summaries::new(&program),
        even_quotients: quotients::after_remainders(&program),
        uneven_quotients: HashSet::new(),
        globals: vec![Growing::default(); program.globals.len()],
        copies: vec![Vec::new(); program.functions.len()],
        questioned: program
            .functions
            .iter()
            .map(questioned_parameters)
            .collect(),
        varied: program
            .functions
            .iter()
            .map(|it| facts::varied(it).into())
            .collect(),
        originals: std::mem::take(&mut program.functions),
        instances: Vec::new(),
        goal,
        pass: 0,
        fuel: 0,
        changed: true,
    };
    let mut roots = Vec::new();
    for id in (0..engine.originals.len()).map(FunctionId) {
        let (arity, uncalled) = (
            engine.originals[id.0].arity,
            engine.originals[id.0].summary.uncalled,
        );
        let arguments = if id == FunctionId::MAIN {
            vec![Type::any(); arity]
        } else if let Some(given) = &mut engine.originals[id.0].given {
            let mut unknown = |index| {
                if goal.narrow {
                    engine.usage.argument(id, index)
                } else {
                    Type::any()
                }
            };
            let each = given.iter_mut().enumerate();
            each.map(|(index, ty)| ty.get_or_insert_with(|| unknown(index)).clone())
                .collect()
        } else if goal.entry == Entry::MainAndUncalled && uncalled {
            (0..arity)
                .map(|index| engine.usage.parameter(id, index))
                .collect()
        } else {
            continue;
        };
        roots.push((engine.instance_for(id, &arguments), arguments));
    }
    while std::mem::take(&mut engine.changed) {
        engine.pass += 1;
        engine.fuel = FUEL;
        for (root, arguments) in &roots {
            engine.call(*root, arguments);
        }
    }
    let globals = std::mem::take(&mut program.globals)
        .into_iter()
        .zip(&engine.globals);
    let globals = globals
        .map(|(global, all)| Variable {
            ty: all.ty.clone(),
            ..global
        })
        .collect();
    let trees = (engine.fields.iter())
        .map(|(&tree, fields)| (tree, fields.iter().map(|it| it.ty.clone()).collect()))
        .collect();
    let functions = engine.finish(roots.iter().map(|root| root.0));
    Program {
        functions,
        globals,
        trees,
        ..program
    }
}

fn questioned_parameters(function: &Function) -> Vec<usize> {
    let mut questioned = Vec::new();
    for statement in &function.body {
        statement.visit_expressions(&mut |expr| {
            if let ExprKind::Builtin(Builtin::Library(operation), operands) = &expr.kind
                && operation.tests().is_some()
                && let Some(VariableId::Local(index)) = operands[0].as_variable()
                && index < function.arity
            {
                questioned.push(index);
            }
        });
    }
    questioned
}

struct Engine {
    goal: Goal,
    usage: Usage,
    /// Of the originals, and then of the instances.
    summaries: Summaries,
    /// The list literals that keep a type for each position.
    records: HashSet<NodeId>,
    /// See [`shapes::Found::trees`].
    trees: HashMap<NodeId, (usize, usize)>,
    /// What each tree's nodes hold.
    fields: BTreeMap<usize, Vec<Growing>>,
    wide_products: HashSet<NodeId>,
    even_quotients: HashSet<NodeId>,
    /// The divisions that have been seen to give a decimal.
    uneven_quotients: HashSet<NodeId>,
    originals: Vec<Function>,
    /// For each of those, the parameters whose kind it tests.
    questioned: Vec<Vec<usize>>,
    /// And its [`Frame::varied`].
    varied: Vec<Rc<HashSet<usize>>>,
    /// In a call inside an instance, the id of `instances[n]` is `originals.len() + n`.
    instances: Vec<Instance>,
    /// For each original, the shapes of arguments that it has been given, and their instances.
    copies: Vec<Vec<(Vec<Type>, usize)>>,
    globals: Vec<Growing>,
    pass: usize,
    fuel: usize,
    /// Something that this pass relied on has grown since.
    changed: bool,
}

/// A copy of a function, for one shape of arguments.
struct Instance {
    original: FunctionId,
    /// Absent while it is being run.
    function: Option<Function>,
    parameters: Vec<Growing>,
    /// What each shared parameter may hold when the call returns.
    returned: Vec<Growing>,
    result: Growing,
    /// The pass that last ran it on `parameters` as they are.
    current_in: usize,
    /// What each loop has changed so far, from which its next visit may start.
    loop_heads: HashMap<NodeId, Changes>,
    /// The most rounds that each loop has been found to start.
    rounds: HashMap<NodeId, i128>,
}

/// A type that takes in more and more values, and settles.
#[derive(Clone, Default)]
struct Growing {
    ty: Type,
    rounds: usize,
}

impl Growing {
    /// Gives whether it grew.
    fn absorb(&mut self, more: &Type) -> bool {
        self.absorb_within(more, None)
    }

    /// The same, where its integers are known to lie within `limit`.
    fn absorb_within(&mut self, more: &Type, limit: Option<Range>) -> bool {
        // The first few values are often all that there are.
        let mut grown = if self.rounds < 3 {
            self.ty.join(more)
        } else {
            self.ty.widen(more, &[])
        };
        if let Some(limit) = limit.filter(|_| self.rounds < totals::MOST_GROWTH) {
            grown = self.ty.join(&grown.within(&Type::integer(limit)));
        }
        let grew = grown != self.ty;
        self.rounds += usize::from(grew);
        self.ty = grown;
        grew
    }
}

impl Engine {
    /// Without static types, a division that is sometimes uneven gives a decimal every time. What
    /// follows must not count on an integer, even after a call or a round in which it is whole.
    fn quotient(&mut self, id: NodeId, exact: Type) -> Type {
        if self.goal.static_types {
            return exact;
        }
        if exact.may_be(Kinds::DECIMAL) {
            self.changed |= self.uneven_quotients.insert(id);
        } else if exact.may_be(Kinds::INTEGER) && self.uneven_quotients.contains(&id) {
            return exact.join(&Type::decimal(Decimals::Finite));
        }
        exact
    }

    fn instance_for(&mut self, original: FunctionId, shape: &[Type]) -> usize {
        let copies = &mut self.copies[original.0];
        let fits = |known: &[Type]| known.iter().zip(shape).all(|(a, b)| a.same_shape(b));
        let limit = if self.goal.static_types {
            MOST_COPIES
        } else {
            1
        };
        let found = copies.iter().position(|it| fits(&it.0));
        if let Some((known, copy)) = copies.get_mut(found.unwrap_or(limit - 1)) {
            for (known, ty) in known.iter_mut().zip(shape) {
                *known = known.join(ty);
            }
            return *copy;
        }
        // A recursive call that passes more kinds or fewer stays in the copy that makes it.
        let stays = self.goal.wants_few_copies() && self.originals[original.0].summary.recursive;
        let running = copies.iter().find(|(known, copy)| {
            stays
                && self.instances[*copy].function.is_none()
                && known
                    .iter()
                    .zip(shape)
                    .all(|(a, b)| a.covers_shape(b) || b.covers_shape(a))
        });
        if let Some(&(_, copy)) = running {
            copies.push((shape.to_vec(), copy));
            return copy;
        }
        copies.push((shape.to_vec(), self.instances.len()));
        self.summaries.push(&self.originals[original.0]);
        self.instances.push(Instance {
            original,
            function: Some(Function {
                original: original.0,
                ..self.originals[original.0].clone()
            }),
            parameters: vec![Growing::default(); shape.len()],
            returned: vec![Growing::default(); shape.len()],
            result: Growing::default(),
            current_in: 0,
            loop_heads: HashMap::new(),
            rounds: HashMap::new(),
        });
        self.instances.len() - 1
    }

    /// Points a call at the instance that suits all the arguments it has been seen with.
    /// `types` are this visit's, and gain those that a function value's callers may pass.
    fn resolve(
        &mut self,
        callee: &mut FunctionId,
        arguments: &[Expr],
        types: &mut Vec<Type>,
        packed: bool,
    ) -> usize {
        let before = callee.0.checked_sub(self.originals.len());
        let original = before.map_or(*callee, |instance| self.instances[instance].original);
        let mut shape: Vec<_> = arguments
            .iter()
            .map(|argument| argument.ty.clone())
            .collect();
        let open = if packed {
            Type::list(Type::any(), Range::any_length())
        } else {
            Type::any()
        };
        for types in [&mut shape, types] {
            types.resize(self.originals[original.0].arity, open.clone());
            // One function that asks what it was given reads better than a copy for each answer.
            self.questioned[original.0]
                .iter()
                .for_each(|&index| types[index] = Type::any());
        }
        let instance = self.instance_for(original, &shape);
        // The new instance has not seen the arguments of this call's earlier visits.
        self.changed |= before.is_some_and(|before| before != instance);
        *callee = FunctionId(self.originals.len() + instance);
        instance
    }

    /// What the instance returns for these arguments.
    fn call(&mut self, id: usize, arguments: &[Type]) -> Type {
        let instance = &mut self.instances[id];
        let recursive = self.originals[instance.original.0].summary.recursive;
        if !recursive
            && self.fuel > 0
            && let Some(result) = self.run(id, arguments)
        {
            return result;
        }
        let instance = &mut self.instances[id];
        for (parameter, argument) in instance.parameters.iter_mut().zip(arguments) {
            if parameter.absorb(argument) {
                instance.current_in = 0;
            }
        }
        while self.instances[id].current_in != self.pass && self.instances[id].function.is_some() {
            let instance = &mut self.instances[id];
            instance.current_in = self.pass;
            let parameters: Vec<_> = instance.parameters.iter().map(|it| it.ty.clone()).collect();
            let result = self.run(id, &parameters).unwrap_or_default();
            let (own, instance) = (
                FunctionId(self.originals.len() + id),
                &mut self.instances[id],
            );
            let function = instance.function.as_ref().filter(|_| recursive);
            let limit = function.and_then(|it| totals::recursion_limit(it, own));
            if instance.result.absorb_within(&result, limit) {
                self.changed = true;
                if recursive {
                    self.instances[id].current_in = 0;
                }
            }
        }
        self.instances[id].result.ty.clone()
    }

    /// Runs the body once, unless it is running already.
    fn run(&mut self, id: usize, arguments: &[Type]) -> Option<Type> {
        let mut function = self.instances[id].function.take()?;
        let frame = Frame::new(
            function.locals.len(),
            self.varied[function.original].clone(),
        );
        let mut result = flow::Run::new(self, id, &mut function.locals, frame)
            .function(&mut function.body, arguments);
        if function.is_result_used {
            result = self.usage.result(self.instances[id].original);
        }
        function.result = function.result.join(&result);
        for (returned, parameter) in self.instances[id].returned.iter_mut().zip(&function.locals) {
            self.changed |= parameter.shared && returned.absorb(&parameter.ty);
        }
        self.instances[id].function = Some(function);
        Some(result)
    }

    /// The instances that are still called, in the order written, with their calls renumbered.
    fn finish(mut self, roots: impl Iterator<Item = usize>) -> Vec<Function> {
        let first = self.originals.len();
        let (mut pending, mut kept): (Vec<_>, Vec<_>) = (roots.collect(), Vec::new());
        while let Some(id) = pending.pop() {
            let Some(function) = self.instances[id].function.take() else {
                continue;
            };
            for statement in &function.body {
                statement.visit_expressions(&mut |expr| {
                    pending.extend(expr.callee().map(|it| it.0 - first))
                });
            }
            kept.push((self.instances[id].original, id, function));
        }
        kept.sort_by_key(|(original, id, _)| (*original, *id));
        let numbers: HashMap<_, _> = kept
            .iter()
            .enumerate()
            .map(|(new, it)| (first + it.1, new))
            .collect();
        let mut functions: Vec<_> = kept.into_iter().map(|(_, _, function)| function).collect();
        for statement in functions.iter_mut().flat_map(|function| &mut function.body) {
            statement.visit_expressions_mut(&mut |expr| {
                if let Some(callee) = expr.callee_mut() {
                    *callee = FunctionId(numbers[&callee.0]);
                }
            });
        }
        functions
    }
}
