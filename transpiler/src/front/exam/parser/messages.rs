//! The wording of messages about the grammar.

use crate::front::exam::messages::NO_POWER;
use crate::source::{Span, messages, phrases};

messages! { Message<'a> {
    error "missing-block" NoBlock(word: &'a str) => "this `{word}` has no block";
    error "unclear-block" UnclearBlock(word: &'a str) => "it is not clear which statements belong to this `{word}`";
    error "unclear-indentation" UnclearLine(outer: Span, inner: Span) => "it is not clear which block this line is in",
        label(outer) "it is further right than this", label(inner) "and further left than this",
        hint "line it up with one of them";
    error "unclear-else" UnclearElse => "it is not clear which `IF` this `ELSE` belongs to", hint "line it up with its `IF`";
    error "stray-block" StrayBlock(written: &'a str) => "a block cannot follow `{written}`",
        hint "start the line with `PROCEDURE`, `IF`, `REPEAT` or `FOR EACH`";
    error "stray-end" StrayMarker(words: &'a str) => "this `{words}` has no block to end",
        hint "line it up with the statement that it ends, and indent every line between them";
    error "stray-else" StrayElse(word: &'a str) => "this `{word}` has no `IF`",
        hint "`ELSE` goes straight after the block of an `IF`, lined up with the `IF`";
    error "stray-until" StrayUntil(word: &'a str) => "this `{word}` has no `REPEAT` before it",
        hint "write `REPEAT UNTIL (condition)` above the block";
    error "missing-until" NoUntil => "this `REPEAT` does not say when to stop",
        hint "write `REPEAT 3 TIMES` or `REPEAT UNTIL (condition)`, or line up `UNTIL (condition)` with it after the block";
    error "else-with-condition" ElseWithCondition => "`ELSE` takes no condition", hint "write `ELSE IF (condition)`, or `ELSE` alone";
    error "for-with-step" ForWithStep => "`FOR` always counts in steps of 1",
        hint "count down with `FOR i ← 10 DOWN TO 1`; for other steps use `REPEAT UNTIL`, and change the counter in its block";
    error "three-part-for" ThreePartFor => "`FOR` does not take three parts with `;` between them",
        hint "write `FOR i ← 1 TO 10`, `REPEAT 10 TIMES` or `FOR EACH item IN list`; a list's first item has index 1";
    error "nested-procedure" NestedProcedure => "a procedure cannot be defined inside a block", hint "move it outside every block";

    error "misspelt-keyword" NotKeyword(word: &'a str) => "`{word}` is not a keyword";
    error "unfinished-statement" Unfinished(written: &'a str) => "`{written}` is not a whole statement",
        hint "store a value with `name ← value`, call a procedure with `name(…)`, or start a comment with `//`";
    error "declared-variable" Declared(word: &'a str, name: &'a str) => "a variable needs no `{word}` before it",
        hint "write only `{name} ← …`, which makes the variable and gives it a value";
    error "split-name" SplitName(written: &'a str, joined: &'a str) => "a name must be one word, so it cannot be `{written}`",
        hint "write `{joined}`, here and wherever you use it";
    error "braced-list" BracedList => "a list does not go between `{{` and `}}`", hint { Hint::SquareList };
    error "missing-block" CallWithKeyword(name: &'a str) => "`PROCEDURE` only defines a procedure, and `{name}` is defined already",
        hint "to run it, leave out `PROCEDURE` and write only `{name}(…)`";
    warning "length-of-one" LengthOfOne(name: &'a str) => "`[{name}]` is a new list with one item, so its length is always 1",
        hint "write `LENGTH({name})`";
    error "missing-star" NoStar(value: &'a str) => "multiplying needs a `*`", hint "write `{value} * (…)`";
    error "bad-statement-start" BadStart(text: &'a str) => "a statement cannot start with `{text}`",
        hint "statements look like `total ← 0`, `DISPLAY(total)` or `IF (total > 9)`";
    error "reserved-name" Reserved(word: &'a str) => "`{word}` is a keyword, so it cannot be a variable", hint "choose another name";
    error "not-assignable" NotAssignable(text: &'a str) => "`{text}` cannot be given a value",
        hint "the variable goes before the arrow, as in `total ← 5`";
    error "input-not-stored" InputNotStored(variable: &'a str) => "`INPUT` does not store what it reads",
        hint "write `{variable} ← INPUT()`";
    error "comma-between-statements" CommaBetween => "a comma cannot separate two statements", hint "put each on a line of its own";

    error "unopened-bracket" Unopened(bracket: &'a str) => "this `{bracket}` has nothing to close", hint { Hint::Unopened };
    error "unclear-operand" UnclearOperand(operator: &'a str, name: &'a str, brackets: &'a str)
        => "it is not clear whether this `{operator}` is part of what `{name}` is given",
        hint "show where that ends, as in `{name}{brackets}`";
    error "number-or-list" NumberOrList(written: &'a str) => "`{written}` could be one number or a list",
        hint "write a number without commas, as in `1000` or `2.5`, and a list as `[{written}]`";
    error "number-too-large" HugeDecimal => "this number is too large for a decimal",
        hint "without a decimal point, a number can be any size";
    error "unknown-operator" NotOperator(written: &'a str, meant: &'a str) => "`{written}` is not an operator", hint "write `{meant}`";
    error "unclear-operand" XorWithOr => "it is not clear whether `XOR` or `OR` comes first",
        hint "add parentheses, as in `(a XOR b) OR c`";
    error "chained-comparison" Chained(pairs: &'a [&'a str]) => "a comparison takes two values at a time",
        hint { format!("write `{}`", pairs.join(" AND ")) };
    warning "less-than-minus" LessThanMinus => "here `<-` means \"is less than minus\"",
        hint "write `< -` if you meant that; an assignment is a statement of its own";
    warning "index-below-one" LowIndex(index: &'a cspc_prelude::Int) => "there is never an item {index}, because counting starts at 1",
        hint "the first item is `list[1]`, and the last is `list[LENGTH(list)]`";
    warning "never-boolean" NeverBoolean(operator: &'a str, value: &'a str)
        => "`{operator}` needs `true` or `false` on each side, and `{value}` is neither",
        hint "write a whole comparison on each side, as in `x = 1 {operator} x = 2`";
}}

phrases! { Label<'a> {
    EndsOther => "this ends something else";
    StillOpen(bracket: &'a str) => "this `{bracket}` is still open";
}}

phrases! { Hint<'a> {
    Block(marker: &'a str) => "put its statements between `{{` and `}}`, indent them on lines of their own, or write `{marker}` after them";
    Procedure => "a procedure starts like `PROCEDURE area(width, height)`";
    For => "write `FOR EACH item IN list`, or `FOR i ← 1 TO 10`";
    Repeat => "write `REPEAT 3 TIMES`, or `REPEAT UNTIL (condition)`";
    RepeatUntil(condition: &'a str) => "to stop when this is true, write `REPEAT UNTIL {condition}`";
    RepeatTimes(count: &'a str) => "write `REPEAT {count} TIMES`";
    Condition => "compare with `=`, `≠`, `<` or `>`; if this is a sentence, start its line with `//`";

    Forever => "to repeat without end, write `REPEAT UNTIL (false)`";
    Define(name: &'a str) => "to define a procedure, write `PROCEDURE {name}(…)`";
    Parameter => "write a name here, as in `PROCEDURE area(width, height)`; values go in the call, as in `area(3, 4)`";

    Store(target: &'a str, value: &'a str) => "to keep the result, write `{target} ← {value}`";
    Call => "write `name(value)`";
    Assignment => "write `name ← value`";
    Update(target: &'a str, operator: &'a str, amount: &'a str) => "write `{target} ← {target} {operator} {amount}`";
    Compares(symbol: &'a str, target: &'a str) => "`{symbol}` compares; to give `{target}` a value, write `{target} ← …` or `{target} <- …`";
    ArrowStores => "`←` stores a value; to compare two values, write `=`";
    OneAtATime => "give a value to one variable at a time";

    Value => "a value can be a number, a \"text\", a variable, a list or a call";
    Percent => "`%` means `MOD`; for 15 percent, write `0.15` or `15 / 100`";
    Between(word: &'a str) => "`{word}` goes between its two values, as in `a {word} b`";
    Operator(written: &'a str, meant: &'a str) => "write `{meant}` in place of `{written}`";
    SquareList => "put a list between square brackets, as in `[1, 2, 3]`";
    OneIndex => "each index has its own brackets, as in `grid[1][2]`";
    Quote(words: &'a str) => "to show these words, put them between double quotes: `\"{words}\"`";
    NoPower => "{NO_POWER}";
    WholeComparisons => "write each comparison in full, as in `x > 1 AND x < 9`";
    TheseComparisons(start: &'a str, first: &'a str, operator: &'a str, second: &'a str)
        => "write each comparison in full: `{start}{first} {operator} {start}{second}`";
    EncloseNot => "put parentheses around it, as in `(NOT done)`";
    JoinAfter(written: &'a str) => "a comma or an operator may be missing after `{written}`";
    JoinText(before: &'a str, after: &'a str) => "join a text and a value with `+`: `{before} + {after}`";
    JoinBefore => "a comma or an operator may be missing before it; text needs double quotes";
    Unclosed => "every bracket needs a partner of the same shape";
    Unopened => "delete it, or add the bracket that opens it";
}}
