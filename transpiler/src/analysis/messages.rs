//! The wording of messages about slips, and about lists that procedures change.

use crate::source::{OPTIONS, Span, messages};

messages! { Message<'a> {
    warning "lost-change" LostChange(procedure: &'a str, list: &'a str, parameter: Span)
        => "this change to `{list}` is lost when `{procedure}` ends",
        label(parameter) "a parameter is a copy of the caller's list",
        hint "end with `RETURN({list})` and store the result{OPTIONS}, or add `--share-lists` to change the caller's list";
    warning "never-called" NeverCalled(procedure: &'a str, call: &'a str, values: &'a str)
        => "nothing calls `{procedure}`, so its statements never run",
        hint "add a line such as `{call}` below the procedure{values}";
    warning "stuck-loop" StuckLoop(names: &'a str, first: &'a str)
        => "nothing in this loop changes {names}, so once it repeats it never stops",
        hint "give `{first}` a new value inside the loop's block, as in `{first} ← {first} + 1` or `{first} ← INPUT()`";
    warning "stuck-loop" StillRobot => "the robot never moves or turns in this loop, so once it repeats it never stops",
        hint "put `MOVE_FORWARD()`, `ROTATE_LEFT()` or `ROTATE_RIGHT()` inside the loop's block";
    warning "changed-item" ChangedItem(item: &'a str, list: &'a str)
        => "this does not change `{list}`, because `{item}` is only a copy of the item",
        hint "count the positions instead: `i ← 1  REPEAT LENGTH({list}) TIMES {{ {list}[i] ← …  i ← i + 1 }}`";
    warning "hidden-variable" Hidden(procedure: &'a str, name: &'a str, there: Span)
        => "this `{name}` belongs to `{procedure}` alone, so the main program's `{name}` does not change",
        label(there) "the main program's variable",
        hint "end the procedure with `RETURN({name})` and call it as `{name} ← {procedure}(…)`; \
            if you meant a separate variable, give it another name";
    warning "dropped-result" DroppedResult(procedure: &'a str, values: &'a str)
        => "`{procedure}` gives back a value, and this line throws it away",
        hint "keep it with `result ← {procedure}({values})`, or show it with `DISPLAY({procedure}({values}))`";
    warning "case-twin" CaseTwin(name: &'a str, twin: &'a str, there: Span)
        => "`{name}` is not the same variable as `{twin}`, and nothing reads it",
        label(there) "`{twin}` starts here", hint "capital letters matter in a name; write `{twin}`";
    warning "restarted-total" Restarted(name: &'a str)
        => "`{name}` starts again in every round, so only the last round counts", hint "move this line above the loop";
    warning "quoted-name" QuotedName(name: &'a str) => "this shows the word \"{name}\", and not the variable's value",
        hint "leave out the quotes: `DISPLAY({name})`";
    warning "after-return" AfterReturn(end: Span) => "this never runs", label(end) "the procedure ends here",
        hint "move it above the `RETURN`; to give back several values, return a list, as in `RETURN([a, b])`";
    warning "settled-condition" NeverTrue => "this is never true, because no value passes the tests on both sides of `AND`",
        hint "if passing one is enough, write `OR`; otherwise check which way each comparison points";
    warning "settled-condition" AlwaysTrue => "this is always true, because every value passes a test on one side of `OR`",
        hint "if it must pass both, write `AND`";
    warning "shadowed-branch" Shadowed(earlier: Span) => "this block never runs",
        label(earlier) "every value that would pass is caught here first",
        hint "put the narrower test first, as in `IF (x ≥ 90) {{ … }} ELSE IF (x ≥ 60) {{ … }}`";
    warning "backward-loop" WrongWay(name: &'a str, direction: &'a str, meant: &'a str, step: Span)
        => "this loop either never starts or never stops", label(step) "`{name}` only goes {direction}",
        hint "`REPEAT UNTIL` says when to stop, and `WHILE` when to go on; write `{name} {meant} …`, or count the other way";
    warning "backward-loop" NeverStarts(start: Span) => "this loop never starts", label(start) "this value already stops it",
        hint "`REPEAT UNTIL` says when to stop, and `WHILE` when to go on; turn the condition round, or start with `INPUT()`";
    warning "early-return" OneRound(heading: Span) => "this `RETURN` ends the procedure in the loop's first round",
        label(heading) "so this never repeats", hint "move it below the loop's block";
    warning "lost-swap" LostSwap(first: Span) => "this does not swap the two values",
        label(first) "the old value is lost here", hint "keep it in a third variable: `temp ← a  a ← b  b ← temp`";
    warning "partial-average" PartialAverage(count: i64) => "only the last value is divided, because `/` comes before `+`",
        hint "put the sum in parentheses: `(… + …) / {count}`";
    warning "quoted-boolean" QuotedBoolean(word: &'a str) => "this is a text, so it never equals the value `{word}`",
        hint "leave out the quotes: `{word}`";
    warning "quoted-name" BracedName(name: &'a str) => "this shows `{{{name}}}` as it stands, and not the variable's value",
        hint "join the parts with `+`, as in `\"Hello \" + {name}`";
    warning "item-as-index" ItemAsIndex(item: &'a str, list: &'a str) => "`{item}` is an item of `{list}`, and not a position in it",
        hint "write only `{item}` in place of `{list}[{item}]`";
    error "shared-list-replaced" Replaced(list: &'a str)
        => "with `--share-lists`, `{list}` is the caller's list, so it cannot also become another value",
        hint "use a new variable for the other value";
    error "shared-list-twice" TwoNames(procedure: &'a str, list: &'a str)
        => "with `--share-lists`, this call gives `{procedure}` two names for `{list}`, which it changes",
        hint "pass a copy instead: store `{list}` in another variable first";
}}
