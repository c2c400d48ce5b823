//! Lowers the language's own functions, as calls and as values.

use super::lower::Lowering;
use super::numbers::fraction;
use super::table::{How, INNER_MARK, Need, Primitive};
use crate::ir::{
    Block, Branch, Builtin, Closure, Expr, ExprKind, FunctionId, Literal, Operation, Place,
    Statement, StatementKind, VariableId, Walk,
};
use crate::source::Span;

/// More operands than this would make a tree too deep to read, or to walk.
const LONGEST_FOLD: usize = 16;

const TEXT_POINTS: i64 = 12;

impl Lowering<'_> {
    /// The number of arguments is right. `name` is the function's, as the author spelt it.
    pub fn call_primitive(
        &mut self,
        primitive: &'static Primitive,
        name: &str,
        arguments: Vec<Expr>,
        span: Span,
    ) -> Expr {
        let name = name.trim_end_matches(INNER_MARK);
        let is_plain = arguments.iter().all(is_plain);
        // Only the function of a walk is used again and again.
        let is_reusable = arguments.first().is_some_and(|it| {
            it.as_variable().is_some() || matches!(it.kind, ExprKind::Closure(..))
        });
        let checked = arguments.into_iter().enumerate().map(|(index, argument)| {
            let role = match primitive.most {
                Some(1) => format!("the argument of `{name}`"),
                _ => format!("argument {} of `{name}`", index + 1),
            };
            need(primitive.need(index), argument, &role)
        });
        let mut operands: Vec<_> = checked.collect();
        let count = operands.len();
        let core = |builtin, operands| Expr::builtin(builtin, operands, span);
        let with = |mut operands: Vec<Expr>, value| {
            operands.push(integer(value, span));
            operands
        };
        match primitive.how {
            How::Core(builtin) => core(builtin, operands),
            How::Row(operation) => row(operation, operands, span),
            How::Whole(operation) => {
                let role = format!("the result of `{name}`");
                need(
                    Some(Operation::NeedInteger),
                    row(operation, operands, span),
                    &role,
                )
            }
            How::Means(meaning) => self.call_meaning(primitive.names[0], meaning, operands, span),
            How::Painted(meaning) => {
                let color = operands.remove(count - 1);
                operands.push(self.color(color));
                self.call_meaning(primitive.names[0], meaning, operands, span)
            }
            How::Accumulate => Expr::new(ExprKind::Call(self.accumulator(span), operands), span),
            How::CoreWith(builtin, value) => core(builtin, with(operands, value)),
            How::RowWith(operation, above, below) => {
                operands.push(literal(fraction(above, below), span));
                row(operation, operands, span)
            }
            How::Fold(builtin, _) if (1..=LONGEST_FOLD).contains(&count) => {
                in_turn(builtin, operands, span)
            }
            How::TextJoin if count > 1 => core(Builtin::Join, operands),
            How::Fold(..) | How::Gather(_) | How::TextJoin | How::List | How::Compose => {
                self.over_list(primitive, list(operands, span), span)
            }
            How::Chain(builtin) if count == 2 => core(builtin, operands),
            How::Chain(builtin) if is_plain && count <= LONGEST_FOLD => {
                // A later argument of the wrong kind is an error even when the answer is known.
                let is_safe = operands[2..].iter().all(self::is_plain);
                let pairs = operands.windows(2).map(|pair| core(builtin, pair.to_vec()));
                in_turn(
                    if is_safe {
                        Builtin::And
                    } else {
                        Builtin::FullAnd
                    },
                    pairs.collect(),
                    span,
                )
            }
            How::Chain(_) => self.call_wrapper(primitive, vec![list(operands, span)], span),
            How::Square if is_plain => {
                core(Builtin::Multiply, [operands.clone(), operands].concat())
            }
            How::Walk(walk) if is_reusable => {
                let (items, item) = (operands.remove(1), self.temporary("item", span));
                operands.push(list(vec![Expr::variable(item, span)], span));
                self.walk_over(
                    walk,
                    name,
                    item,
                    items,
                    row(Operation::Apply, operands, span),
                    span,
                )
            }
            How::Square | How::Walk(_) => self.call_wrapper(primitive, operands, span),
            How::Combine => row(Operation::Apply, operands, span),
            How::Parity(builtin) => core(
                builtin,
                with(vec![core(Builtin::Modulo, with(operands, 2))], 0),
            ),
            How::Differ => core(Builtin::Not, vec![row(Operation::IsSame, operands, span)]),
            How::Empty => core(
                Builtin::Equal,
                with(vec![core(Builtin::Length, operands)], 0),
            ),
            How::Time => {
                operands.insert(0, row(Operation::Clock, Vec::new(), span));
                row(Operation::Timed, operands, span)
            }
            How::Identity => operands.remove(0),
            How::Minus if count == 1 => core(Builtin::Negate, operands),
            How::Minus => core(Builtin::Subtract, operands),
            How::Random => {
                let end = operands.remove(count - 1);
                let last = match end.as_integer().and_then(|it| it.checked_sub(1)) {
                    Some(last) => integer(last, end.span),
                    None => core(Builtin::Subtract, with(vec![end], 1)),
                };
                core(
                    Builtin::Random,
                    vec![operands.pop().unwrap_or_else(|| integer(0, span)), last],
                )
            }
            How::Range => {
                if count == 1 {
                    operands.insert(0, integer(0, span));
                }
                operands.resize(3, integer(1, span));
                row(Operation::Range, operands, span)
            }
            How::Shape(operation) => shape(operation, operands, span),
            How::TextImage if count == 1 => {
                shape(Operation::TextImage, with(operands, TEXT_POINTS), span)
            }
            How::TextImage => shape(Operation::TextImage, operands, span),
            How::Blank if count == 1 && is_plain => row(
                Operation::Blank,
                [operands.clone(), operands].concat(),
                span,
            ),
            How::Blank if count == 1 => {
                let unit = row(Operation::Blank, vec![integer(1, span); 2], span);
                row(Operation::Scale, [vec![unit], operands].concat(), span)
            }
            How::Blank => {
                operands.resize(2, integer(0, span));
                row(Operation::Blank, operands, span)
            }
        }
    }

    /// Runs `result` for each item, on behalf of the function `name`.
    pub fn walk_over(
        &mut self,
        walk: Walk,
        name: &str,
        item: VariableId,
        items: Expr,
        result: Expr,
        span: Span,
    ) -> Expr {
        let kind = (walk != Walk::Map).then_some(Operation::NeedBoolean);
        let result = need(kind, result, &format!("the result of `{name}`'s function"));
        self.each(walk, item, items, result, span)
    }

    /// Checks every item of a list of arguments for a function that takes any number.
    pub fn need_each(&mut self, primitive: &Primitive, name: &str, items: Expr) -> Expr {
        let kind = primitive.need(usize::MAX);
        if kind.is_none() {
            return items;
        }
        let span = items.span;
        let item = self.temporary("item", span);
        let checked = need(
            kind,
            Expr::variable(item, span),
            &format!("each argument of `{name}`"),
        );
        self.each(Walk::Map, item, items, checked, span)
    }

    /// Calls a function that takes any number of arguments, other than a comparison, with the
    /// checked items of a list.
    pub fn over_list(&mut self, primitive: &Primitive, items: Expr, span: Span) -> Expr {
        match primitive.how {
            How::Fold(_, operation) | How::Gather(operation) => row(operation, vec![items], span),
            How::TextJoin => row(Operation::JoinTexts, vec![items], span),
            How::Compose => self.composed(items, span),
            _ => items,
        }
    }

    pub fn primitive_value(&mut self, primitive: &'static Primitive, span: Span) -> Expr {
        let Primitive {
            names, least, most, ..
        } = *primitive;
        let closure = Closure {
            function: self.wrapper(primitive, span),
            name: names[0].to_owned(),
            least,
            most,
        };
        Expr::new(ExprKind::Closure(closure.into(), Vec::new()), span)
    }

    fn call_wrapper(
        &mut self,
        primitive: &'static Primitive,
        operands: Vec<Expr>,
        span: Span,
    ) -> Expr {
        Expr::new(
            ExprKind::Call(self.wrapper(primitive, span), operands),
            span,
        )
    }

    /// The function that does what a primitive does. Unless that takes one number of arguments,
    /// it gets them as a list.
    fn wrapper(&mut self, primitive: &'static Primitive, span: Span) -> FunctionId {
        let (name, least) = (primitive.names[0], primitive.least);
        if primitive.most == Some(least) {
            let parameters: Vec<_> = (0..least)
                .map(|index| noun(primitive.need(index)))
                .collect();
            return self.once(name, &parameters, span, |this, parameters| {
                let arguments = parameters
                    .iter()
                    .map(|&it| Expr::variable(it, span))
                    .collect();
                returning(this.call_primitive(primitive, name, arguments, span))
            });
        }
        self.once(name, &["values"], span, |this, parameters| {
            let all = Expr::variable(parameters[0], span);
            let Some(most) = primitive.most else {
                if let How::Means(clause) = primitive.how {
                    return returning(this.spread_meaning(primitive, clause, all));
                }
                let items = this.need_each(primitive, name, all);
                return match primitive.how {
                    How::Chain(builtin) => this.chain(builtin, items, span),
                    _ => returning(this.over_list(primitive, items, span)),
                };
            };
            let mut taking = |count: usize| {
                let arguments = (0..count as i64).map(|index| {
                    row(
                        Operation::Element,
                        vec![all.clone(), integer(index, span)],
                        span,
                    )
                });
                returning(this.call_primitive(primitive, name, arguments.collect(), span))
            };
            let branches = (least..most).map(|count| {
                let length = Expr::builtin(Builtin::Length, vec![all.clone()], span);
                let condition = Expr::builtin(
                    Builtin::Equal,
                    vec![length, integer(count as i64, span)],
                    span,
                );
                Branch {
                    condition,
                    body: taking(count),
                }
            });
            let branches = branches.collect();
            vec![Statement::new(
                StatementKind::If {
                    branches,
                    otherwise: taking(most),
                },
                span,
            )]
        })
    }

    /// The statements that return whether a comparison holds from each item to the next.
    fn chain(&mut self, builtin: Builtin, items: Expr, span: Span) -> Block {
        let [values, previous, next] =
            ["checked", "previous", "next"].map(|name| self.temporary(name, span));
        let read = |variable| Expr::variable(variable, span);
        let holds = Expr::builtin(builtin, vec![read(previous), read(next)], span);
        let branches = vec![Branch {
            condition: Expr::builtin(Builtin::Not, vec![holds], span),
            body: returning(literal(Literal::Boolean(false), span)),
        }];
        let body = vec![
            Statement::new(
                StatementKind::If {
                    branches,
                    otherwise: Block::new(),
                },
                span,
            ),
            assignment(previous, read(next)),
        ];
        let sequence = row(Operation::Rest, vec![read(values)], span);
        let mut block = vec![
            assignment(values, items),
            assignment(previous, row(Operation::First, vec![read(values)], span)),
            Statement::new(
                StatementKind::ForEach {
                    variable: next,
                    sequence,
                    body,
                },
                span,
            ),
        ];
        block.extend(returning(literal(Literal::Boolean(true), span)));
        block
    }

    /// The helper function of this name, which is made when it is first wanted.
    pub fn once(
        &mut self,
        name: &'static str,
        parameters: &[&str],
        span: Span,
        build: impl FnOnce(&mut Self, &[VariableId]) -> Block,
    ) -> FunctionId {
        if let Some(&id) = self.wrappers.get(name) {
            return id;
        }
        let id = self.reserve(in_words(name), span, parameters.len());
        self.functions[id.0].is_inner = true;
        self.functions[id.0].is_built_in = true;
        self.wrappers.insert(name, id);
        self.fill(id, span.start, parameters.len(), |this| {
            let variables: Vec<_> = parameters
                .iter()
                .map(|name| this.temporary(name, span))
                .collect();
            build(this, &variables)
        });
        id
    }
}

/// The value, checked to be of a kind. `role` says what it is, for the message.
pub fn need(need: Need, value: Expr, role: &str) -> Expr {
    use {Literal::*, Operation::*};
    match (need, &value.kind) {
        (None, _)
        | (Some(NeedNumber), ExprKind::Literal(Integer(_) | Fraction(..) | Decimal(_)))
        | (Some(NeedInteger), ExprKind::Literal(Integer(_)))
        | (Some(NeedText), ExprKind::Literal(Text(_)))
        | (Some(NeedList), ExprKind::List(_))
        | (Some(NeedFunction), ExprKind::Closure(..)) => value,
        (Some(operation), _) => {
            let span = value.span;
            row(operation, vec![value, text(role, span)], span)
        }
    }
}

/// Joins any operands two at a time, with an operation for which the grouping does not matter.
pub fn fold(builtin: Builtin, mut operands: Vec<Expr>, span: Span) -> Option<Expr> {
    if operands.len() > LONGEST_FOLD {
        let later = operands.split_off(operands.len() / 2);
        operands = vec![fold(builtin, operands, span)?, fold(builtin, later, span)?];
    }
    (!operands.is_empty()).then(|| in_turn(builtin, operands, span))
}

/// Joins one operand or more, from the left.
fn in_turn(builtin: Builtin, mut operands: Vec<Expr>, span: Span) -> Expr {
    let first = operands.remove(0);
    operands.into_iter().fold(first, |left, right| {
        Expr::builtin(builtin, vec![left, right], span)
    })
}

fn shape(operation: Operation, mut operands: Vec<Expr>, span: Span) -> Expr {
    let color = operands.split_off(operation.operands().len()).pop();
    let shape = row(operation, operands, span);
    match color {
        Some(color) => row(Operation::Colored, vec![shape, color], span),
        None => shape,
    }
}

/// Whether writing it twice costs nothing.
fn is_plain(expr: &Expr) -> bool {
    matches!(expr.kind, ExprKind::Literal(_) | ExprKind::Variable { .. })
}

/// A name for a parameter of this kind.
fn noun(need: Need) -> &'static str {
    match need {
        Some(Operation::NeedNumber | Operation::NeedInteger) => "number",
        Some(Operation::NeedText) => "text",
        Some(Operation::NeedList) => "items",
        Some(Operation::NeedFunction) => "f",
        Some(Operation::NeedImage) => "image",
        _ => "value",
    }
}

/// Generated code cannot name a function with a sign.
pub fn in_words(name: &str) -> &str {
    match name {
        "+" => "plus",
        "-" => "minus",
        "*" => "times",
        "/" => "divided",
        "%" => "percent",
        ">>" => "pipe",
        ">∘" => "compose-forward",
        "=" => "all-equal",
        "<" => "increasing",
        ">" => "decreasing",
        "<=" => "never-decreasing",
        ">=" => "never-increasing",
        _ => name,
    }
}

pub fn returning(value: Expr) -> Block {
    let span = value.span;
    vec![Statement::new(StatementKind::Return(Some(value)), span)]
}

pub fn assignment(variable: VariableId, value: Expr) -> Statement {
    let span = value.span;
    let place = Place::new(variable, Vec::new(), span);
    Statement::new(StatementKind::Assign { place, value }, span)
}

pub fn row(operation: Operation, operands: Vec<Expr>, span: Span) -> Expr {
    Expr::builtin(Builtin::Library(operation), operands, span)
}

pub fn list(items: Vec<Expr>, span: Span) -> Expr {
    Expr::new(ExprKind::List(items), span)
}

pub fn literal(value: Literal, span: Span) -> Expr {
    Expr::new(ExprKind::Literal(value), span)
}

pub fn text(value: impl Into<String>, span: Span) -> Expr {
    literal(Literal::Text(value.into()), span)
}

pub fn integer(value: i64, span: Span) -> Expr {
    literal(Literal::Integer(value.into()), span)
}
