//! Finds the procedure or variable that a name means, or says what was probably meant.

use super::Lowering;
use crate::front::exam::fragments::misspelt;
use crate::front::exam::messages::{Hint, Message};
use crate::front::exam::recipes::recipe;
use crate::front::exam::sheet::{BUILT_IN, Callee, EXTRAS};
use crate::front::exam::syntax::{File, Name};
use crate::front::spelling::MOST_SUGGESTIONS;
use crate::ir::{Builtin, Effects, FunctionId, Instruction, Stage, VariableId};
use crate::source::{Diagnostic, Span};
use std::collections::BTreeMap;

pub struct Signature<'a> {
    callee: Callee,
    parameters: Vec<&'a str>,
    /// Absent for a built-in.
    defined: Option<Span>,
}

pub fn signatures<'a>(
    file: &File<'a>,
    diagnostics: &mut Vec<Diagnostic>,
) -> BTreeMap<&'a str, Signature<'a>> {
    let mut table = BTreeMap::new();
    for &(name, callee, parameters) in BUILT_IN {
        table.insert(
            name,
            Signature {
                callee,
                parameters: parameters.to_vec(),
                defined: None,
            },
        );
    }
    for (index, procedure) in file.procedures.iter().enumerate() {
        let Name { text, span } = procedure.name;
        let signature = Signature {
            callee: Callee::Procedure(FunctionId(index + 1)),
            parameters: procedure.parameters.iter().map(|it| it.text).collect(),
            defined: Some(span),
        };
        if EXTRAS.contains(&text) && table[text].defined.is_none() {
            table.remove(text);
        }
        let error = match table.entry(text).or_insert(signature).defined {
            Some(first) if first == span => continue,
            Some(first) => Message::RepeatedProcedure(text, first),
            None => Message::BuiltIn(text),
        };
        diagnostics.push(error.at(span));
    }
    table
}

impl<'a> Lowering<'a, '_> {
    pub(super) fn callee(&mut self, name: Name<'a>, given: usize, call: Span) -> Option<Callee> {
        let Some(signature) = self.procedures.get(name.text) else {
            return self.unknown_procedure(name, given);
        };
        let Signature {
            callee,
            ref parameters,
            defined,
        } = *signature;
        if parameters.len() != given && !callee.also_takes(given) {
            let error = Message::WrongCount(name.text, parameters, given, defined).at(call);
            return self.refuse(match callee {
                Callee::Builtin(it) if it.effects() == Effects::ACTS => {
                    error.hint(Hint::OneStep(name.text))
                }
                Callee::Builtin(Builtin::Robot(Instruction::CanMove)) => {
                    error.hint(Hint::Directions)
                }
                _ => error,
            });
        }
        if let Callee::Builtin(Builtin::Robot(_)) = callee {
            self.stage = Stage::Required;
        }
        Some(callee)
    }

    fn unknown_procedure(&mut self, name: Name<'a>, given: usize) -> Option<Callee> {
        let Name { text, span } = name;
        if self.unknown_procedures.contains(text) {
            return None;
        }
        let candidates = self.procedures.keys().copied().chain(["RETURN", "NOT"]);
        let error = Message::UnknownProcedure(text).at(span);
        let error = match self.suggestion(text, candidates) {
            None if self.is_free(text) => {
                return self.gaps.procedure(name, given).map(Callee::Procedure);
            }
            None => match recipe(text) {
                // In `max ← max(a, b)` the name is not meant as the variable's.
                Some(advice) => error.hint(Hint::NotOnSheet(text, advice)),
                None => error.hint(Hint::IsVariable(text)),
            },
            meant => error.suggest(meant),
        };
        self.unknown_procedures.insert(text);
        self.refuse(error)
    }

    pub(super) fn variable(&mut self, name: Name<'a>) -> Option<VariableId> {
        self.variable_or_list(name, false)
    }

    pub(super) fn variable_or_list(
        &mut self,
        Name { text, span }: Name<'a>,
        is_list: bool,
    ) -> Option<VariableId> {
        let found = self.scopes.functions[self.current.0]
            .names
            .get(text)
            .copied()
            .or_else(|| self.gaps.known_variable(text));
        if found.is_some() || self.unknown_variables.contains(text) {
            return found;
        }
        let mut owners = self.file.procedures.iter().zip(&self.scopes.functions[1..]);
        let owner = owners.find(|(_, scope)| scope.names.contains_key(text));
        let owner = owner.map(|(procedure, _)| procedure.name.text);
        let may_be_slip = owner.is_none() && !self.scopes.given.contains(text);
        let Some(error) = self.slip(text, span).filter(|_| may_be_slip) else {
            let hint = owner.map(|it| Hint::BelongsTo(text, it));
            let hint = hint.or(is_list.then_some(Hint::StartList(text)));
            return Some(self.gaps.variable(Name { text, span }, hint));
        };
        self.unknown_variables.insert(text);
        self.refuse(error)
    }

    pub(super) fn is_free(&self, name: &str) -> bool {
        !self.scopes.functions[self.current.0]
            .names
            .contains_key(name)
    }

    /// The error, if the name is a slip and not one that a question gives.
    fn slip(&self, text: &str, span: Span) -> Option<Diagnostic> {
        let error = Message::UnknownVariable(text).at(span);
        let scopes = &self.scopes.functions;
        let visible = scopes[self.current.0]
            .names
            .keys()
            .chain(scopes[0].names.keys());
        if let Some(signature) = self.procedures.get(text) {
            return Some(error.hint(Hint::IsProcedure(text, &signature.parameters)));
        }
        let meant = self.suggestion(text, visible.copied().chain(["true", "false"]))?;
        Some(error.suggest(Some(meant)))
    }

    fn suggestion(&self, text: &str, names: impl Iterator<Item = &'a str>) -> Option<&'a str> {
        let unknown =
            self.unknown_procedures.len() + self.unknown_variables.len() + self.gaps.count();
        (unknown <= MOST_SUGGESTIONS).then(|| misspelt(text, names))?
    }
}
