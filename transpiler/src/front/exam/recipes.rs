//! How the reference sheet does what other languages have a procedure for.

use super::sheet::same_letters;

/// The names, and advice in which each part between backticks is code that works.
pub const RECIPES: &[(&[&str], &str)] = &[
    (
        &["ROUND"],
        "to round `x` to a whole number, write `x ← x + 0.5 - (x + 0.5) MOD 1`",
    ),
    (
        &["FLOOR", "TRUNC", "TRUNCATE", "ROUND_DOWN"],
        "to round `x` down, write `x ← x - x MOD 1`",
    ),
    (
        &["CEIL", "CEILING", "ROUND_UP"],
        "to round `x` up, write `x ← x + (-x) MOD 1`",
    ),
    (
        &["INT", "INTEGER", "FLOAT", "PARSE_INT", "NUMBER"],
        "`INPUT()` gives a number by itself; to round `x` down, write `x ← x - x MOD 1`",
    ),
    (
        &["STR", "STRING", "TO_STRING"],
        "`+` joins a text and a number by itself, as in `DISPLAY(\"score: \" + x)`",
    ),
    (
        &["ABS", "ABSOLUTE"],
        "to take the minus sign off `x`, write `IF (x < 0) { x ← -x }`",
    ),
    (
        &["POW", "POWER"],
        "for `x` to the power `n`, write `result ← 1  REPEAT n TIMES { result ← result * x }`",
    ),
    (
        &["SQRT", "SQUARE_ROOT"],
        "improve a guess at the root of `x`: `result ← x + 1  REPEAT 100 TIMES { result ← (result + x / result) / 2 }`",
    ),
    (
        &["DIV"],
        "to divide `x` by `n` and round down, write `result ← (x - x MOD n) / n`",
    ),
    (
        &["MAX", "MAXIMUM"],
        "for the largest in `list`, write `result ← list[1]  FOR EACH item IN list { IF (item > result) { result ← item } }`",
    ),
    (
        &["MIN", "MINIMUM"],
        "for the smallest in `list`, write `result ← list[1]  FOR EACH item IN list { IF (item < result) { result ← item } }`",
    ),
    (
        &["SUM"],
        "to add up `list`, write `result ← 0  FOR EACH item IN list { result ← result + item }`",
    ),
    (
        &["AVERAGE", "AVG", "MEAN"],
        "for the average of `list`, write `total ← 0  FOR EACH item IN list { total ← total + item }  result ← total / LENGTH(list)`",
    ),
    (
        &["CONTAINS", "INCLUDES"],
        "to look for `x` in `list`, write `result ← false  FOR EACH item IN list { IF (item = x) { result ← true } }`",
    ),
    (
        &["REVERSE"],
        "to reverse `list`, write `result ← []  FOR EACH item IN list { INSERT(result, 1, item) }`",
    ),
    (
        &["SORT", "SORTED"],
        "to sort `list`, write `result ← []  FOR EACH item IN list { i ← 1  \
         REPEAT UNTIL (i > LENGTH(result) OR result[i] > item) { i ← i + 1 }  INSERT(result, i, item) }`",
    ),
    (
        &["RANGE"],
        "to count from 1 to `n`, write `i ← 1  REPEAT n TIMES { DISPLAY(i)  i ← i + 1 }`",
    ),
    (
        &["SIZE", "COUNT"],
        "to count the items of `list`, write `result ← LENGTH(list)`",
    ),
    (
        &["ADD", "PUSH", "APPEND_ITEM"],
        "to add `x` to the end of `list`, write `APPEND(list, x)`",
    ),
    (
        &["POP", "DELETE", "DEL", "REMOVE_ITEM"],
        "to take out the item at position `n`, write `REMOVE(list, n)`",
    ),
    (
        &[
            "RANDINT",
            "RAND",
            "RANDRANGE",
            "RANDOM_NUMBER",
            "MATH_RANDOM",
            "PICK_RANDOM",
        ],
        "for a random number from 1 to `n`, write `result ← RANDOM(1, n)`",
    ),
    (
        &[
            "SHOW",
            "SAY",
            "WRITE",
            "PRINTLN",
            "ECHO",
            "ALERT",
            "CONSOLE_LOG",
            "SYSTEM_OUT",
        ],
        "to show `x`, write `DISPLAY(x)`",
    ),
    (
        &["READ", "ASK", "PROMPT", "READLINE", "GET_INPUT"],
        "to read what the user types, write `result ← INPUT()`",
    ),
    (
        &["TURN_LEFT", "LEFT"],
        "to turn the robot, write `ROTATE_LEFT()`",
    ),
    (
        &["TURN_RIGHT", "RIGHT"],
        "to turn the robot, write `ROTATE_RIGHT()`",
    ),
    (
        &["TURN", "ROTATE"],
        "to turn the robot, write `ROTATE_LEFT()` or `ROTATE_RIGHT()`",
    ),
    (
        &["TURN_AROUND"],
        "turn twice: `ROTATE_LEFT()  ROTATE_LEFT()`",
    ),
    (
        &["MOVE", "FORWARD", "GO_FORWARD"],
        "to move one square, write `MOVE_FORWARD()`",
    ),
    (
        &["MOVE_LEFT"],
        "turn first: `ROTATE_LEFT()  MOVE_FORWARD()`",
    ),
    (
        &["MOVE_RIGHT"],
        "turn first: `ROTATE_RIGHT()  MOVE_FORWARD()`",
    ),
    (
        &["MOVE_BACKWARD", "MOVE_BACK", "BACKWARD"],
        "turn round first: `ROTATE_LEFT()  ROTATE_LEFT()  MOVE_FORWARD()`",
    ),
];

/// What to write in place of a call of `name`.
pub fn recipe(name: &str) -> Option<&'static str> {
    let is_named = |names: &[&str]| names.iter().any(|it| same_letters(name, it));
    RECIPES.iter().find(|it| is_named(it.0)).map(|it| it.1)
}

/// What to write in place of `owner.method`, where `rest` is all that follows the dot.
pub fn method_recipe(owner: &str, rest: &str) -> Option<&'static str> {
    let method = rest
        .split(|it: char| !it.is_alphanumeric() && it != '_')
        .next()?;
    recipe(&format!("{owner}_{method}")).or_else(|| recipe(method))
}
