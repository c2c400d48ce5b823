//! Respells the syntax tree as the reference sheet would, and keeps all else as it was written.

use super::lexer::{self, Kind, Token};
use super::parser;
use super::syntax::{
    Block, Direction, Expr, ExprKind, File, Loop, Procedure, Statement, StatementKind,
};
use crate::Options;
use crate::front::Parsed;
use crate::ir::outline::{Entry, EntryKind, Group, Outline, Piece};
use crate::ir::{Builtin, Literal};
use crate::source::{Diagnostic, Source};

/// Only the grammar is checked, so a fragment has an outline, and so has a program with a bug to find.
pub fn outline(source: &Source, options: &Options) -> Result<Outline, Vec<Diagnostic>> {
    if let Some(error) = source.excess() {
        return Err(vec![error]);
    }
    let mut diagnostics = Vec::new();
    let lexed = lexer::lex(source, source.file_at(0).1, options, &mut diagnostics);
    let tokens = lexed.tokens.clone();
    let mut vocabulary = parser::Vocabulary::default();
    vocabulary.learn(source, &tokens);
    let file = parser::parse(
        source,
        lexed,
        &vocabulary,
        &mut parser::Doubts::default(),
        options.strict,
        &mut diagnostics,
    );
    if diagnostics.iter().any(Diagnostic::is_error) {
        return Err(Parsed::new(None, diagnostics, false).diagnostics);
    }
    Ok(Speller { source, tokens }.file(&file))
}

struct Speller<'a> {
    source: &'a Source,
    /// The tree has neither parentheses nor the spelling of a literal.
    tokens: Vec<Token>,
}

impl Speller<'_> {
    fn file(&self, file: &File) -> Outline {
        // A procedure is set apart from whatever is around it.
        let mut sections = vec![file.header.iter().map(|it| comment(it)).collect()];
        let mut rest = &file.body[..];
        for procedure in &file.procedures {
            let count = rest.partition_point(|it| it.span < procedure.name.span);
            sections.push(self.block(&rest[..count]).0);
            sections.push(self.procedure(procedure));
            rest = &rest[count..];
        }
        sections.push(self.block(rest).0);
        let mut entries = Vec::new();
        for mut section in sections {
            if let Some(first) = section.first_mut() {
                first.gap = !entries.is_empty();
            }
            entries.append(&mut section);
        }
        Outline(entries)
    }

    fn procedure(&self, procedure: &Procedure) -> Vec<Entry> {
        let mut heading = words(&["PROCEDURE", procedure.name.text]);
        let parameters = procedure.parameters.iter().map(|it| vec![text(it.text)]);
        heading.push(Piece::Group(Group::Values, with_commas(parameters)));
        let definition = Entry {
            kind: EntryKind::Compound(vec![(heading, self.block(&procedure.body))]),
            gap: false,
            remark: None,
        };
        let comments = procedure.comments.iter().map(|it| comment(it));
        comments.chain([definition]).collect()
    }

    fn block(&self, block: &[Statement]) -> Outline {
        let mut entries = Vec::new();
        for statement in block {
            entries.push(Entry {
                kind: self.statement(&statement.kind),
                gap: statement.gap,
                remark: statement.remark.clone(),
            });
            if let StatementKind::Loop(Loop::UntilAfter(goal), _) = &statement.kind {
                entries.push(Entry {
                    kind: EntryKind::Simple(self.test("UNTIL", goal)),
                    gap: false,
                    remark: None,
                });
            }
        }
        Outline(entries)
    }

    fn statement(&self, kind: &StatementKind) -> EntryKind {
        EntryKind::Simple(match kind {
            StatementKind::Comment(text) => return EntryKind::Comment(text.clone()),
            StatementKind::If {
                branches,
                otherwise,
            } => return self.selection(branches, otherwise.as_ref()),
            StatementKind::Loop(heading, body) => {
                return EntryKind::Compound(vec![(self.loop_heading(heading), self.block(body))]);
            }
            StatementKind::Assign { target, value } => {
                spaced([self.written(target), words(&["←"]), self.written(value)])
            }
            StatementKind::Update {
                target,
                operator,
                value,
            } => {
                let sign = sign(*operator).unwrap_or_default().replace("MOD", "%") + "=";
                spaced([self.written(target), words(&[&sign]), self.written(value)])
            }
            StatementKind::Call(name, arguments) => {
                vec![text(name.text), self.group(Group::Values, arguments)]
            }
            StatementKind::Break => words(&["BREAK"]),
            StatementKind::Continue => words(&["CONTINUE"]),
            StatementKind::Return(value) => {
                let value = value.as_ref().map(|it| self.bare(it)).unwrap_or_default();
                vec![text("RETURN"), Piece::Group(Group::Values, value)]
            }
            StatementKind::Placeholder(name) => vec![text(name.text)],
        })
    }

    fn selection(&self, branches: &[(Expr, Block)], otherwise: Option<&Block>) -> EntryKind {
        let mut parts = Vec::new();
        for (condition, body) in branches {
            let keyword = if parts.is_empty() { "IF" } else { "ELSE IF" };
            let heading = match condition.kind {
                ExprKind::Heading(_) => self.bare(condition),
                _ => self.test(keyword, condition),
            };
            parts.push((heading, self.block(body)));
        }
        parts.extend(otherwise.map(|body| (words(&["ELSE"]), self.block(body))));
        EntryKind::Compound(parts)
    }

    fn loop_heading(&self, heading: &Loop) -> Vec<Piece> {
        match heading {
            Loop::Times(count) => {
                spaced([words(&["REPEAT"]), self.written(count), words(&["TIMES"])])
            }
            Loop::Until(goal) => self.test("REPEAT UNTIL", goal),
            Loop::While(condition) => self.test("WHILE", condition),
            Loop::Each(name, list) => {
                spaced([words(&["FOR EACH", name.text, "IN"]), self.written(list)])
            }
            Loop::UntilAfter(_) => words(&["REPEAT"]),
            Loop::Range(name, [first, last], direction) => spaced([
                words(&["FOR", name.text, "←"]),
                self.written(first),
                words(&[if *direction == Direction::Up {
                    "TO"
                } else {
                    "DOWN TO"
                }]),
                self.written(last),
            ]),
        }
    }

    fn test(&self, keyword: &str, condition: &Expr) -> Vec<Piece> {
        vec![text(keyword), Piece::Space, self.condition(condition)]
    }

    fn condition(&self, expr: &Expr) -> Piece {
        Piece::Group(Group::Condition, self.bare(expr))
    }

    fn group(&self, group: Group, values: &[Expr]) -> Piece {
        Piece::Group(group, with_commas(values.iter().map(|it| self.written(it))))
    }

    /// With its author's parentheses, which include all that the meaning needs.
    fn written(&self, expr: &Expr) -> Vec<Piece> {
        let mut pieces = self.bare(expr);
        if self.is_parenthesised(expr) {
            pieces.insert(0, text("("));
            pieces.push(text(")"));
        }
        pieces
    }

    fn bare(&self, expr: &Expr) -> Vec<Piece> {
        let infix = |word| {
            let [left, right] = [0, 1].map(|it| self.written(&expr.operands[it]));
            spaced([left, words(&[word]), right])
        };
        match &expr.kind {
            ExprKind::Xor => infix("XOR"),
            ExprKind::In => infix("IN"),
            ExprKind::NotIn => infix("NOT IN"),
            ExprKind::Literal(literal) => vec![Piece::Text(self.literal(literal, expr))],
            ExprKind::Variable(name) | ExprKind::Placeholder(name) | ExprKind::Heading(name) => {
                vec![text(name.text)]
            }
            ExprKind::List => vec![self.group(Group::Items, &expr.operands)],
            ExprKind::Call(name) => {
                vec![text(name.text), self.group(Group::Values, &expr.operands)]
            }
            ExprKind::Operator(operator) => self.operation(*operator, &expr.operands),
        }
    }

    fn operation(&self, operator: Builtin, operands: &[Expr]) -> Vec<Piece> {
        let (first, last) = (&operands[0], &operands[operands.len() - 1]);
        let is_logic = matches!(operator, Builtin::And | Builtin::Or);
        let continues_chain = matches!(first.kind, ExprKind::Operator(it) if it == operator)
            && !self.is_parenthesised(first);
        let mut pieces = match operator {
            Builtin::Not => return self.test("NOT", first),
            Builtin::Negate => vec![text("-")],
            _ if is_logic && !continues_chain => vec![self.condition(first)],
            _ => self.written(first),
        };
        if let Some(sign) = sign(operator) {
            pieces.extend([Piece::Space, text(sign), Piece::Space]);
        }
        match operator {
            Builtin::Item => pieces.push(self.group(Group::Items, &operands[1..])),
            _ if is_logic => pieces.push(self.condition(last)),
            _ => pieces.extend(self.written(last)),
        }
        pieces
    }

    fn literal(&self, literal: &Literal, expr: &Expr) -> String {
        let mut tokens = self.tokens_of(expr);
        while let [first, inner @ .., _] = tokens
            && first.kind == Kind::OpenParenthesis
        {
            tokens = inner;
        }
        let spelling = |token: &Token| match (token.kind, literal) {
            (Kind::Minus, _) => "-".to_owned(),
            (Kind::Text, Literal::Text(text)) if !text.contains('"') => format!("\"{text}\""),
            (Kind::Word, Literal::Text(direction)) => direction.clone(),
            (Kind::Word, Literal::Boolean(value)) => value.to_string(),
            _ => self.source.slice(token.span).to_owned(),
        };
        tokens.iter().map(spelling).collect()
    }

    /// In `(a) + b` the first parenthesis is the first operand's.
    fn is_parenthesised(&self, expr: &Expr) -> bool {
        let first = self.tokens_of(expr).first();
        first.is_some_and(|it| it.kind == Kind::OpenParenthesis)
            && (expr.operands.first()).is_none_or(|it| it.span.start > expr.span.start)
    }

    fn tokens_of(&self, expr: &Expr) -> &[Token] {
        let before = |offset| self.tokens.partition_point(|it| it.span.start < offset);
        &self.tokens[before(expr.span.start)..before(expr.span.end)]
    }
}

/// What stands between the operands, if anything does.
fn sign(operator: Builtin) -> Option<&'static str> {
    Some(match operator {
        Builtin::Add => "+",
        Builtin::Subtract => "-",
        Builtin::Multiply => "*",
        Builtin::Divide => "/",
        Builtin::Modulo => "MOD",
        Builtin::And => "AND",
        Builtin::Or => "OR",
        Builtin::Equal => "=",
        Builtin::NotEqual => "≠",
        Builtin::Less => "<",
        Builtin::LessOrEqual => "≤",
        Builtin::Greater => ">",
        Builtin::GreaterOrEqual => "≥",
        _ => return None,
    })
}

fn comment(words: &str) -> Entry {
    Entry {
        kind: EntryKind::Comment(words.to_owned()),
        gap: false,
        remark: None,
    }
}

fn text(text: &str) -> Piece {
    Piece::Text(text.to_owned())
}

fn words(words: &[&str]) -> Vec<Piece> {
    spaced(words.iter().map(|it| vec![text(it)]))
}

fn spaced(parts: impl IntoIterator<Item = Vec<Piece>>) -> Vec<Piece> {
    joined(parts, None)
}

fn with_commas(parts: impl IntoIterator<Item = Vec<Piece>>) -> Vec<Piece> {
    joined(parts, Some(","))
}

fn joined(parts: impl IntoIterator<Item = Vec<Piece>>, mark: Option<&str>) -> Vec<Piece> {
    let mut pieces = Vec::new();
    for part in parts {
        if !pieces.is_empty() {
            pieces.extend(mark.map(text));
            pieces.push(Piece::Space);
        }
        pieces.extend(part);
    }
    pieces
}
