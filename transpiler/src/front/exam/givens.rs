//! What is supplied from outside the program's own text: values by `--set`, and files by `--with`.

use super::lexer::plain_name;
use super::messages::{Fault, Message};
use super::syntax::{Expr, ExprKind, File, Name, Statement, StatementKind};
use crate::Options;
use crate::front::parser::DEEPEST_NESTING;
use crate::front::syntax::Node;
use crate::ir::{self, FunctionId, Literal, VariableId};
use crate::source::{Diagnostic, Source, Span};
use std::collections::BTreeSet;
use unicode_ident::{is_xid_continue, is_xid_start};

/// Where each setting's name and value lie in the source.
pub struct Settings(Vec<(Span, Span)>);

impl Settings {
    /// Adds each to the source as a file of its own, so that messages can show it.
    pub fn append(source: &mut Source, options: &Options) -> Self {
        let settings = options.values.iter().map(|(name, value)| {
            let name = Source::new("", &plain_name(name.trim()));
            let text = format!("{}={value}", name.text());
            let whole = source.append(Source::new("--set", &text));
            let equals = whole.start + name.text().len();
            (
                Span {
                    end: equals,
                    ..whole
                },
                Span {
                    start: equals + 1,
                    ..whole
                },
            )
        });
        Self(settings.collect())
    }

    /// A file that assigns each setting its value.
    pub fn file<'a>(&self, source: &'a Source, diagnostics: &mut Vec<Diagnostic>) -> File<'a> {
        let (mut file, mut seen) = (File::new(Vec::new()), BTreeSet::new());
        for &(span, value) in &self.0 {
            let text = source.slice(span);
            let is_name = text.starts_with(|it| it == '_' || is_xid_start(it))
                && text.chars().all(is_xid_continue);
            let literal = if !is_name {
                Err(Message::BadSettingName(text).at(span))
            } else if !seen.insert(text) {
                Err(Message::RepeatedSetting(text).at(span))
            } else {
                Reader {
                    rest: source.slice(value),
                    span: value,
                }
                .whole()
            };
            // After a fault the name still gets a value, so that it does not seem to be missing too.
            let literal = literal.unwrap_or_else(|error| {
                diagnostics.push(error);
                Node::new(ExprKind::List, Vec::new(), value)
            });
            let target = Node::new(ExprKind::Variable(Name { text, span }), Vec::new(), span);
            let assignment = StatementKind::Assign {
                target,
                value: literal,
            };
            file.body
                .push(Statement::new(assignment, span.to(value), false));
        }
        file
    }

    /// A warning for each setting that nothing reads.
    pub fn unused(&self, source: &Source, program: &ir::Program) -> Vec<Diagnostic> {
        let mut read = BTreeSet::new();
        for (index, function) in program
            .functions
            .iter()
            .enumerate()
            .filter(|_| !self.0.is_empty())
        {
            let mut note = |variable: Option<VariableId>| {
                let is_top = |it: &VariableId| {
                    index == FunctionId::MAIN.0 || matches!(it, VariableId::Global(_))
                };
                read.extend(
                    variable
                        .filter(is_top)
                        .map(|it| program.variable(function, it).name.as_str()),
                );
            };
            for statement in &function.body {
                statement.visit(&mut |inner| note(inner.edited()));
                statement.visit_expressions(&mut |expr| note(expr.as_variable()));
            }
        }
        let names = self.0.iter().map(|&(span, _)| (source.slice(span), span));
        let warn = |(name, span)| Message::UnusedSetting(name).at(span);
        names.filter(|it| !read.contains(it.0)).map(warn).collect()
    }
}

/// Puts the procedures and statements of `earlier` ahead of the file's own.
pub fn preceded<'a>(mut file: File<'a>, earlier: File<'a>) -> File<'a> {
    if let Some(first) = file.body.first_mut() {
        first.gap |= !earlier.body.is_empty();
    }
    file.header.extend(earlier.header);
    file.procedures.splice(..0, earlier.procedures);
    file.body.splice(..0, earlier.body);
    file
}

/// Reads a value. A shell removes quotes, so whatever looks like nothing else is a text.
struct Reader<'a> {
    rest: &'a str,
    span: Span,
}

impl Reader<'_> {
    fn whole<'a>(mut self) -> Result<Expr<'a>, Diagnostic> {
        let value = self.value(0)?;
        if self.rest.trim().is_empty() {
            return Ok(value);
        }
        Err(self.fault(Fault::Trailing))
    }

    fn value<'a>(&mut self, depth: usize) -> Result<Expr<'a>, Diagnostic> {
        if self.eat(&['[']) {
            return self.list(depth + 1);
        }
        let literal = if let Some(closers) = self.opening_quote() {
            let (text, rest) =
                (self.rest.split_once(closers)).ok_or_else(|| self.fault(Fault::UnclosedText))?;
            self.rest = rest;
            Literal::Text(text.to_owned())
        } else {
            let end = self.rest.find([',', '[', ']']).filter(|_| depth > 0);
            let (word, rest) = self.rest.split_at(end.unwrap_or(self.rest.len()));
            if word.is_empty() && depth > 0 {
                return Err(self.fault(Fault::MissingItem));
            }
            self.rest = rest;
            self.bare(word.trim_end())?
        };
        Ok(Node::new(ExprKind::Literal(literal), Vec::new(), self.span))
    }

    fn list<'a>(&mut self, depth: usize) -> Result<Expr<'a>, Diagnostic> {
        if depth > DEEPEST_NESTING {
            return Err(self.fault(Fault::TooDeep));
        }
        let mut items = Vec::new();
        while !self.eat(&[']']) {
            if !items.is_empty() && !self.eat(&[',']) {
                return Err(self.fault(Fault::UnclosedList));
            }
            items.push(self.value(depth)?);
        }
        Ok(Node::new(ExprKind::List, items, self.span))
    }

    /// What starts like a number must be one, so that `1,5` or `1 2` is not quietly a text.
    fn bare(&self, word: &str) -> Result<Literal, Diagnostic> {
        let number = word.replacen(['–', '−'], "-", 1);
        let digits = number.strip_prefix(['-', '+']).unwrap_or(&number);
        if !digits
            .trim_start_matches('.')
            .starts_with(|it: char| it.is_ascii_digit())
        {
            let boolean = word.to_ascii_lowercase().parse();
            return Ok(boolean.map_or_else(|_| Literal::Text(word.to_owned()), Literal::Boolean));
        }
        let decimal = || number.parse().ok().filter(|it: &f64| it.is_finite());
        let literal = match digits.replace(|it: char| it.is_ascii_digit(), "").as_str() {
            "" => number.parse().ok().map(Literal::Integer),
            "." => decimal().map(Literal::Decimal),
            _ => None,
        };
        literal.ok_or_else(|| self.fault(Fault::BadNumber(word)))
    }

    /// Passes over an opening quote, and gives the marks that may close it.
    fn opening_quote(&mut self) -> Option<&'static [char]> {
        const QUOTES: [(&[char], &[char]); 3] = [
            (&['"'], &['"']),
            (&['“'], &['”', '"']),
            (&['\'', '‘'], &['\'', '’']),
        ];
        QUOTES.into_iter().find(|it| self.eat(it.0)).map(|it| it.1)
    }

    fn eat(&mut self, symbols: &[char]) -> bool {
        self.rest = self.rest.trim_start();
        self.rest
            .strip_prefix(symbols)
            .map(|rest| self.rest = rest)
            .is_some()
    }

    fn fault(&self, fault: Fault) -> Diagnostic {
        Message::BadValue(fault).at(self.span)
    }
}
