//! The wording of messages about symbols, settings and names. The parser has its own.

use crate::front::parser::DEEPEST_NESTING;
use crate::front::tokens::show_symbol;
use crate::source::{OPTIONS, Span, messages, phrases};

const VALUES: &str = "a value looks like `12`, `0.5`, `true`, `\"text\"` or `[1, 2]`; \
    put the whole setting in single quotes, as in `--set 'marks=[1, 2]'`";
pub const NO_POWER: &str = "there is no power operator; multiply instead, as in `x * x`";

messages! { Message<'a> {
    warning "comment-not-division" NotDivision => "`//` starts a comment, so this does not divide",
        hint "to divide and round down, write `(a - a MOD b) / b`";
    error "unclosed-comment" UnclosedComment => "this comment is never closed", hint "end it with `*/`";
    error "unclosed-text" UnclosedText(quote: char) => "this text has no closing quote",
        hint "end it with `{quote}` on the same line";
    error "bad-number" BadNumber(text: &'a str) => "`{text}` is not a number or a name",
        hint { instead_of_number(text) };
    error "backward-arrow" BackwardArrow => "this arrow points the wrong way",
        hint "the variable goes first and the arrow points at it, as in `total ← 5`";
    error "unknown-symbol" UnknownSymbol(symbol: char) => { show_symbol(symbol) + " has no meaning here" },
        hint { instead_of(symbol) };

    error "bad-setting-name" BadSettingName(name: &'a str) => "`{name}` cannot be a variable's name",
        hint "write a name, `=` and a value, as in `--set limit=10`";
    error "repeated-setting" RepeatedSetting(name: &'a str) => "`{name}` is set twice", hint "keep only one";
    warning "unused-setting" UnusedSetting(name: &'a str) => "the program never uses `{name}`",
        hint "check the spelling, including capital letters";
    error "bad-setting-value" BadValue(fault: Fault<'a>) => "{fault}", hint "{VALUES}";

    warning "changes-top-level" ChangesTopLevel(procedure: &'a str, name: &'a str, here: Span, there: Span)
        => "this changes the main program's `{name}`",
        label(here) "`{procedure}` sets `{name}` and never reads it", label(there) "the main program's variable",
        hint "if you meant a separate variable, give it another name";
    error "repeated-parameter" RepeatedParameter(procedure: &'a str, name: &'a str) => "`{procedure}` has two parameters named `{name}`",
        hint "give each parameter its own name";
    error "repeated-definition" RepeatedProcedure(name: &'a str, first: Span) => "there are two procedures named `{name}`",
        label(first) "the first is here", hint "give this procedure another name";
    error "reserved-name" BuiltIn(name: &'a str) => "`{name}` is already built in", hint "give this procedure another name";
    error "unknown-variable" UnknownVariable(name: &'a str) => "there is no variable named `{name}` here",
        hint "give it a value first with `{name} ← …`, or write `\"{name}\"` if it is text{OPTIONS}; `--set {name}=VALUE` can give one too";
    error "unknown-procedure" UnknownProcedure(name: &'a str) => "there is no procedure named `{name}`",
        hint "define it with `PROCEDURE {name}(…)`{OPTIONS}, here or in a file that you name with `--with FILE`";
    error "placeholder" Placeholder(text: &'a str) => "`{text}` is a gap in the program",
        hint "replace it with the code that belongs here";
    error "argument-count" WrongCount(name: &'a str, parameters: &'a [&'a str], given: usize, defined: Option<Span>)
        => { format!("`{name}` takes {}, but this call gives it {given}", values(parameters.len())) },
        label(defined) "defined here", hint { format!("call it like `{name}({})`", parameters.join(", ")) };
    error "calls-disagree" CallsDisagree(name: &'a str, count: usize, here: Span, earlier: usize, there: Span)
        => "the calls of `{name}` give it different numbers of values",
        label(here) "{count} here", label(there) "{earlier} here", hint "give it the same number each time";
    error "outside-loop" OutsideLoop(keyword: &'a str) => "`{keyword}` only works inside a loop",
        hint "move it into the block of a `REPEAT`, `FOR` or `WHILE`";
    error "outside-procedure" OutsideProcedure => "`RETURN` only works inside a procedure", hint "to show a value, use `DISPLAY`";
    error "not-assignable" NotAssignable(changer: &'a str) => "`{changer}` can only change a variable or an item of one",
        hint "store this in a variable first, then change the variable";
    error "no-value" NoValue(name: &'a str, effect: Effect) => "`{name}` does not give back a value",
        hint "{effect}, so write it as a statement of its own";
}}

phrases! {
    /// What is wrong with the value of a `--set`.
    Fault<'a> {
        Trailing => "there is more after the end of this value";
        UnclosedText => "this text has no closing quote";
        MissingItem => "an item of this list is missing";
        TooDeep => "these lists are more than {DEEPEST_NESTING} deep";
        UnclosedList => "this list lacks a `,` or its closing `]`";
        BadNumber(word: &'a str) => "`{word}` starts like a number, but is not one";
    }
}

phrases! {
    /// What a built-in without a result does.
    Effect {
        Shows => "it only shows a value";
        Moves => "it only moves the robot";
        Edits => "it changes the list itself";
    }
}

phrases! { Hint<'a> {
    FillIn => "converted code leaves this for you to fill in";
    BelongsTo(name: &'a str, owner: &'a str) => "the `{name}` in `{owner}` belongs to that procedure alone; \
        `RETURN` can hand its value out{OPTIONS}, or `--set {name}=VALUE` can give one";
    ListFirst(edit: &'a str) => "the list goes first, and must be in a variable, as in `{edit}(list, …)`";
    StartList(name: &'a str) => "make the list first, with `{name} ← []`{OPTIONS} or `--set '{name}=[…]'`";
    OneStep(name: &'a str) => "`{name}()` does one square or one quarter turn; for more, write `REPEAT 3 TIMES {{ {name}() }}`";
    Directions => "say which way to look: `CAN_MOVE(forward)`, or `left`, `right` or `backward`";
    NotOnSheet(name: &'a str, advice: &'a str) => "{advice}\n\
        the reference sheet has no `{name}`; if a question gives it, define it with `PROCEDURE`{OPTIONS} or `--with FILE`";
    IsVariable(name: &'a str) => "`{name}` is a variable; write `{name}[…]` for an item, or `{name} * (…)` to multiply";
    IsProcedure(name: &'a str, parameters: &'a [&'a str])
        => { format!("`{name}` is a procedure; call it like `{name}({})`", parameters.join(", ")) };
}}

fn instead_of(symbol: char) -> &'static str {
    match symbol {
        '&' => "write `AND`, or `+` to join texts",
        '|' => "write `OR`",
        '^' | '²' | '³' => NO_POWER,
        '√' => super::recipes::recipe("SQRT").unwrap_or_default(),
        '.' => {
            "write `LENGTH(list)` or `APPEND(list, value)` with no dot; if this is a sentence, start its line with `//`"
        }
        _ => "delete it, or put it between double quotes if it is text",
    }
}

fn instead_of_number(text: &str) -> String {
    let (digits, name) = text.split_at(text.find(char::is_alphabetic).unwrap_or(text.len()));
    if name.is_empty() || name.contains('.') || digits.parse::<f64>().is_err() {
        return "numbers look like `12` or `0.5`, names start with a letter, and `*` multiplies"
            .to_owned();
    }
    format!("to multiply, write `{digits} * {name}`; a name must start with a letter")
}

fn values(count: usize) -> String {
    match count {
        0 => "no values".to_owned(),
        1 => "1 value".to_owned(),
        _ => format!("{count} values"),
    }
}
