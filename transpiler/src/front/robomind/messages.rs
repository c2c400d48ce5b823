//! The wording of messages about a script. After the lexer, each `$word` is put in the script's language.

use super::language::Language;
use crate::front::tokens::show_symbol;
use crate::source::{OPTIONS, Span, messages, phrases};

messages! { Message<'a> {
    error "bad-number" BadNumber(text: &'a str) => "`{text}` is not a whole number",
        hint "the robot only knows whole numbers, such as `2`";
    error "unknown-symbol" UnknownSymbol(first: char, text: &'a str) => { shown(first, text) + " has no meaning here" },
        hint { instead_of(first) };
    error "split-word" SplitWord(written: &'a str, whole: &'a str) => "`{written}` must be one word", hint "write `{whole}`";
    error "unknown-name" UnknownWord(word: &'a str, language: Language) => "the robot does not know the word `{word}`",
        hint { format!(
            "instructions are in {}; define a name of your own with `$procedure {word} {{ }}` or `{word} = 0`",
            language.choices()
        ) };

    error "reserved-name" Reserved(word: &'a str) => "`{word}` already has a meaning, so it cannot be a name", hint "choose another name";
    error "assignment-in-condition" AssignmentCompares => "`=` gives a variable a value, and cannot compare",
        hint "write `==` to ask whether two values are equal";
    warning "not-returned" NotReturned(word: &'a str) => "`{word}` is not given back, and never runs",
        hint "put the value in parentheses, as in `$return(steps)`";
    error "stray-else" StrayElse(word: &'a str) => "`{word}` has no `$if` before it",
        hint "`$else` comes straight after the `}}` that closes an `$if`";
    error "stray-block" StrayBlock => "`{{` opens a block that belongs to nothing",
        hint "put `$repeat(2)`, `$if (…)` or `$procedure name` before it, or delete both braces";
    error "stray-number" StrayNumber(number: &'a str) => "`{number}` is a number on its own",
        hint "put it in parentheses after its instruction, as in `$forward(2)`";
    error "unopened-bracket" Unopened => "`)` has no `(` to close", hint "delete it, or add the missing `(`";
    error "bad-statement-start" BadStart(text: &'a str) => "`{text}` cannot start an instruction",
        hint "an instruction looks like `$forward(2)` or `steps = 2`";
    error "missing-condition" NoCondition(keyword: &'a str) => "`{keyword}` needs a condition in parentheses",
        hint "write it like `{keyword} ($frontIsClear) {{ $forward }}`";
    error "extra-expression" SeveralValues(keyword: &'a str) => "`{keyword}` takes only one value",
        hint "join conditions with `$and` or `$or`, not with a comma";

    warning "hidden-procedure" HiddenByInstruction(name: &'a str) => "`{name}` is already an instruction, so this procedure is never used",
        hint "give it another name";
    warning "hidden-procedure" HiddenByEarlier(name: &'a str, first: Span) => "there are two procedures named `{name}`, and this one is never used",
        label(first) "this one is used", hint "give it another name";
    error "repeated-parameter" RepeatedParameter(name: &'a str) => "there are two parameters named `{name}`", hint "give each its own name";
    error "reserved-name" InstructionAssigned(name: &'a str) => "`{name}` is an instruction, so it cannot be a variable",
        hint "choose another name";
    error "outside-loop" OutsideLoop => "`$break` is not inside a loop", hint "`$return` leaves a procedure, and `$end` stops the script";
    error "no-value" NoValue(name: &'a str) => "`{name}` gives no value", hint "write it as an instruction of its own";
    error "not-callable" VariableCalled(name: &'a str) => "`{name}` is a variable, not an instruction",
        hint "give it a value with `{name} = 2`, or use it as in `$forward({name})`";
    error "unknown-variable" ForeignParameter(name: &'a str) => "`{name}` is a parameter, and is only known inside its own procedure",
        hint "give it a value here first, as in `{name} = 2`";
    error "argument-count" WrongCount(name: &'a str, given: usize, example: &'a str) => {
            match given {
                0 => format!("`{name}` is missing what goes in its parentheses"),
                1 => format!("`{name}` cannot be given 1 value"),
                _ => format!("`{name}` cannot be given {given} values"),
            }
        },
        hint "write it like `{name}({example})`";
    warning "missing-world" MissingWorld(file: &'a str) => "there is no map `{file}` beside this script, so the robot is on open floor",
        hint "put the map beside the script{OPTIONS}, name its folder (such as RoboMind's own) with `--maps DIR` or `CSPC_MAPS`, or give another with `--world FILE`";
}}

phrases! { Hint<'a> {
    Procedure => "a procedure looks like `$procedure walk(steps) {{ $forward(steps) }}`";
    Value => "a value can be a number, a variable, or a question such as `$frontIsClear`";
    CloseFirst => "close the parentheses first, or join two conditions with `$and` or `$or`";
    Unclosed => "every `(` needs a `)`";
    EncloseCondition => "put one pair of parentheses around the whole condition";
    EncloseCount => "put the number in parentheses, as in `$repeat(4) {{ $forward }}`";
    ElseIf => "write `$else $if (…)` to test another condition";
    Block(owner: &'a str) => "put the instructions that belong to `{owner}` between `{{` and `}}`";
}}

fn shown(first: char, text: &str) -> String {
    match text.get(..2) {
        Some(pair) if first.is_ascii() => format!("`{pair}`"),
        _ => show_symbol(first),
    }
}

fn instead_of(symbol: char) -> &'static str {
    match symbol {
        '/' => "start a comment with `#`",
        '!' => "write `~` for \"not\", and `~=` for \"is not equal to\"",
        '&' | '|' => "write it only once",
        '[' | ']' => "put instructions between `{` and `}`, and numbers between `(` and `)`",
        ':' => "put the instructions of a block between `{` and `}`",
        ';' => "delete it; a space or a new line is enough between instructions",
        '%' => "the remainder of `a / b` is `a - a / b * b`",
        '"' | '\'' => "the robot only knows whole numbers, not texts",
        _ => "delete it, or put `#` before it if it is part of a comment",
    }
}
