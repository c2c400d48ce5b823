//! The wording of strict mode's errors, for forms that the reference sheet does not have.

use crate::source::messages;

const LACKS: &str = "the reference sheet does not use";
const BRACES: &str = "put the block between `{` and `}`";

messages! { Departure<'a> {
    error "strict-spelling" Spelling(written: &'a str, sheet: &'a str) => "{LACKS} `{written}`", hint "write `{sheet}`";
    error "strict-fence" Fence => "{LACKS} code fences", hint "delete this line";
    error "strict-line-break" LineBreak => "{LACKS} `<br>`", hint "start a new line instead";
    error "strict-line-number" LineNumber => "{LACKS} line numbers", hint "delete the number";
    error "strict-space" Space(shown: &'a str) => "{LACKS} {shown}", hint "delete it, or type an ordinary space";
    error "strict-comment" Comment => "{LACKS} comments", hint "delete the comment";
    error "strict-semicolon" Semicolon => "{LACKS} semicolons", hint "end the statement with a new line";
    error "strict-quotes" Quotes => "{LACKS} these quotes", hint "put text between straight double quotes";
    error "strict-markup" Bullet => "{LACKS} bullets", hint "delete the bullet";
    error "strict-markup" Backslash => "{LACKS} `\\` at the end of a line", hint "delete it";
    error "strict-markup" Tag(tag: &'a str) => "{LACKS} `{tag}`", hint "delete this HTML tag";

    error "strict-xor" Xor => "{LACKS} `XOR`", hint "write `(a OR b) AND NOT (a AND b)`";
    error "strict-in" Among(words: &'a str) => "{LACKS} `{words}` as a test",
        hint "search with `found ← false  FOR EACH item IN list {{ IF (item = value) {{ found ← true }} }}`";
    error "strict-update" Update(symbol: &'a str, target: &'a str, operator: &'a str) => "{LACKS} `{symbol}`",
        hint "write `{target} ← {target} {operator} (…)`";
    error "strict-down-to" DownTo => "{LACKS} `FOR … DOWN TO`",
        hint "set the counter, then use `REPEAT n TIMES` and take 1 from it in the block";
    error "strict-until" LateUntil => "{LACKS} `UNTIL` after a block",
        hint "write the block's statements once, and then again in the block of `REPEAT UNTIL (condition)`";
    error "strict-parentheses" SquareCondition => "{LACKS} `[ ]` around a condition", hint "write `(condition)`";
    error "strict-heading" GapHeading => "{LACKS} a gap as the first line of a block",
        hint "write `IF (condition)`, `REPEAT n TIMES`, `REPEAT UNTIL (condition)` or `FOR EACH item IN list`";

    error "strict-block" Opener(word: &'a str) => "{LACKS} `{word}`", hint "{BRACES}";
    error "strict-block" Unbraced => "{LACKS} blocks without braces", hint "{BRACES}";
    error "strict-block" Marker(words: &'a str) => "{LACKS} `{words}`", hint "end the block with `}}`";
    error "strict-else-if" ElseIf(words: &'a str) => "{LACKS} `{words}`", hint "write `ELSE {{ IF (condition) {{ … }} }}`";
    error "strict-while" While => "{LACKS} `WHILE`", hint "write `REPEAT UNTIL (NOT (condition))`";
    error "strict-for-to" ForTo => "{LACKS} `FOR … TO`",
        hint "set the counter, then use `REPEAT n TIMES` and add 1 to it in the block";
    error "strict-for-each" ForAlone => "{LACKS} `FOR` without `EACH`", hint "write `FOR EACH`";
    error "strict-for-each" ForEnclosed => "{LACKS} parentheses here", hint "write `FOR EACH item IN list`";
    error "strict-break" Break => "{LACKS} `BREAK`", hint "put the reason to stop in the condition of a `REPEAT UNTIL`";
    error "strict-continue" Continue => "{LACKS} `CONTINUE`", hint "put the rest of the loop's block in an `IF`";
    error "strict-return" BareReturn => "{LACKS} `RETURN` without a value", hint "write `RETURN(value)`";
    error "strict-set" Set => "{LACKS} `SET`", hint "write `name ← value`";
    error "strict-call" Call => "{LACKS} `CALL`", hint "write only the call, as in `name(value)`";

    error "strict-procedure" Extra(name: &'a str) => "{LACKS} `{name}`",
        hint "a question that needs it defines it as a procedure";
    error "strict-display" SeveralDisplayed => "{LACKS} `DISPLAY` with several values", hint "write a `DISPLAY(value)` for each";
    error "strict-display" NothingDisplayed => "{LACKS} `DISPLAY` without a value", hint "delete it; the sheet has no way to end a line";
    error "strict-prompt" Prompt => "{LACKS} `INPUT` with a prompt", hint "write `DISPLAY(prompt)`, then `INPUT()`";
    error "strict-parentheses" Unparenthesised(words: &'a str, inside: &'a str) => "{LACKS} `{words}` without parentheses",
        hint "write `{words}({inside})`";
    error "strict-brackets" BareIndex(list: &'a str, index: &'a str) => "{LACKS} an index without brackets",
        hint "write `{list}[{index}]`";
    error "strict-brackets" BareList => "{LACKS} lists without brackets", hint "put the items between `[` and `]`";
}}
