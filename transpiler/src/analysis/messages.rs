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
    error "shared-list-replaced" Replaced(list: &'a str)
        => "with `--share-lists`, `{list}` is the caller's list, so it cannot also become another value",
        hint "use a new variable for the other value";
    error "shared-list-twice" TwoNames(procedure: &'a str, list: &'a str)
        => "with `--share-lists`, this call gives `{procedure}` two names for `{list}`, which it changes",
        hint "pass a copy instead: store `{list}` in another variable first";
}}
