//! The wording of messages about a CSC104 program.

use crate::front::parser::DEEPEST_NESTING;
use crate::source::{Span, messages, phrases};

const RENUMBER: &str = "write another number";
const UNPASTE: &str = "delete it in DrRacket, or put it in a comment";
const IF_SHAPE: &str =
    "write `(if condition result else result)`, with any more conditions and results before `else`";

messages! { Message<'a> {
    error "other-language" OtherLanguage(name: &'a str) => "this file is in the language `{name}`, and cspc reads only CSC104's `2019-fall` and `2018-fall`",
        hint "in DrRacket, choose one of those in the Language menu, and save the file again";
    error "mixed-versions" MixedVersions(theirs: &'a str, ours: &'a str) => "this file is in `{theirs}`, but the program that requires it is in `{ours}`",
        hint "write all the files of a program in one version";
    error "unknown-symbol" Comma => "the mark , has no meaning in this language",
        hint "put only spaces between arguments, as in `(list 1 2 3)`";
    error "unknown-symbol" Quote(mark: char) => "the mark {mark} has no meaning in this language",
        hint "write a text in double quotes, as in `\"hi\"`, and a list as `(list 1 2 3)`";
    error "unknown-symbol" BadWord(word: &'a str, advice: Hint<'a>) => "`{word}` has no meaning in this language", hint "{advice}";
    error "unclosed-comment" UnclosedComment => "this comment never ends", hint "put `|#` at its end";
    error "unclosed-text" UnclosedText => "this text has no closing quote", hint "put `\"` at its end";
    error "bad-escape" BadEscape(escape: &'a str) => "`{escape}` has no meaning in a text",
        hint "for a backslash itself, write two: `\\\\`";
    error "picture-in-text" PictureInText => "a picture or a box cannot be inside a text", hint "move it outside the quotes";
    error "lost-picture" LostPicture => "a picture was here, but it was lost when the program was copied as text",
        hint "use the file that DrRacket saved";
    error "unreadable-picture" UnreadablePicture(reason: &'a str) => "this pasted picture cannot be read, because {reason}", hint "{UNPASTE}";
    error "unknown-box" UnknownBox(class: &'a str) => "this is something that DrRacket calls `{class}`, which cspc cannot read", hint "{UNPASTE}";
    error "number-too-large" HugeExponent(word: &'a str) => "the exponent of `{word}` is too large", hint "{RENUMBER}";
    error "number-too-large" HugeInexact(word: &'a str) => "`{word}` is too large for an inexact number", hint "{RENUMBER}";
    error "number-too-long" LongFraction(most: usize) => "this fraction or decimal is more than {most} characters long", hint "{RENUMBER}";
    error "bad-number" ZeroDivisor(word: &'a str) => "`{word}` divides by zero", hint "{RENUMBER}";

    error "nested-too-deeply" TooDeep => "more than {DEEPEST_NESTING} parentheses are open here",
        hint "give some of the inner parts names with `define`";
    error "unopened-bracket" Unopened(bracket: char) => "this `{bracket}` has nothing to close",
        hint "remove it, or look for an opening one that is missing before it";
    error "unclosed-bracket" Unclosed(bracket: &'a str, closer: char) => "this `{bracket}` is never closed",
        hint "add `{closer}` where what it starts should end";
    error "mismatched-bracket" Mismatched(found: char, opener: &'a str, opened: Span, closer: char) => "`{found}` cannot close `{opener}`",
        label(opened) "opened here", hint "write `{closer}` here";
    error "missing-expression" NothingToSkip => "`#;` needs an expression after it, to make into a comment",
        hint "for a comment of words, write `;` alone";

    error "bad-require" BadRequire => "`require` can read only a file of your own",
        hint "write its name in quotes, as in `(require \"shapes.rkt\")`";
    error "circular-require" Circle(chain: &'a [String], last: &'a str)
        => { format!("these files go round in a circle: `{}` requires `{last}`", chain.join("` requires `")) },
        hint "move what they share to a file that requires none of them";
    error "too-many-requires" LongChain(most: usize) => "more than {most} files require one another in a row";
    error "unreadable-require" NotLoaded(reason: &'a str) => "{reason}";

    error "missing-name" NoName => "a name must stand here", hint "write a word with no quotes or parentheses, such as `size`";
    error "missing-name" NamelessDefinition => "this definition has no name",
        hint "write `(define name value)` or `(define (name parameter) body)`";
    error "too-many-names" TooManyNames(most: usize) => "more than {most} parameters and local names are in use here",
        hint "pass the values as one list";
    error "repeated-definition" Repeated(name: &'a str, first: Span) => "`{name}` is defined twice",
        label(first) "first defined here", hint "a name keeps its first meaning, so choose another for this one";
    error "reserved-name" Reserved(name: &'a str) => "`{name}` already has a meaning in this language",
        hint "choose another name, such as `my-{name}`";
    error "unsupported" Unsupported(name: &'a str) => "cspc cannot run `{name}`", hint "run this program in DrRacket";
    error "misplaced-keyword" Misplaced(keyword: &'a str, is_top_level: bool) => "`{keyword}` cannot stand here",
        hint { place_of(keyword, is_top_level) };
    error "unknown-name" Undefined(name: &'a str) => "`{name}` is not defined",
        hint "define it with `define`, or write `\"{name}\"` if it is a text";

    error "empty-parentheses" EmptyParentheses => "these parentheses have nothing in them", hint "the empty list is written `(list)`";
    error "not-callable" NotFunction => "a function must come after an opening parenthesis",
        hint "remove the parentheses, or start with `list` to make a list";
    error "argument-count" WrongCount(name: &'a str, least: usize, most: Option<usize>, given: usize, defined: Option<Span>)
        => { format!("`{name}` takes {}, but got {given}", arguments(least, most)) }, label(defined) "defined here";
    error "missing-expression" NoBody(form: Form) => "{form} has no expression to give its value", hint "add one before the last parenthesis";
    error "extra-expression" LongBody(form: Form) => "{form} has more than one expression",
        hint "check the parentheses before this one: a call is written `(f x)`";
    error "bracketed-branches" BracketedBranches => "this `if` has brackets around its branches, as in the language `2018-fall`", hint "{IF_SHAPE}";
    error "missing-else" NoElse => "this `if` has no `else`", hint "{IF_SHAPE}";
    error "missing-condition" NoCondition => "this `if` has no condition", hint "{IF_SHAPE}";
    error "missing-expression" NoResult => "this condition has no result after it", hint "{IF_SHAPE}";
    error "missing-expression" EmptyElse => "`else` needs a result after it", hint "{IF_SHAPE}";
    error "extra-expression" LongElse => "only one result can follow `else`", hint "{IF_SHAPE}";
    error "bad-form" BadForm(keyword: &'a str, example: &'a str) => "this `{keyword}` does not have the right parts", hint "write it like `{example}`";
    error "bad-assertion" BadSame => "`same!` needs at least two expressions to compare", hint "write it like `(same! (+ 1 1) 2)`";
    error "bad-assertion" BadAssertion(keyword: &'a str) => "`{keyword}` needs exactly one expression",
        hint "write it like `({keyword} (even? n))`";
    error "bad-step" BadStep(keyword: &'a str) => "`{keyword}` needs an expression or a definition",
        hint "write `({keyword} (f 1))`, or `({keyword} (hide g) (f 1))` to skip the steps of `g`";
    error "bad-hide" BadHide => "`hide` takes only the names of functions, calls of them, `if-conditions` and `if-introduction`", hint "write it like `(hide f (g 1))`";
}}

phrases! {
    /// What has a body of one expression.
    Form {
        Definition => "this definition";
        Function => "this function";
        With => "this `with`";
    }
}

phrases! { Hint<'a> {
    Number => "write a number with no space in it, as in `1.5`";
    Character => "write one character as a text, as in `\"a\"`";
    Hash => "the booleans are `#true` and `#false`, and a comment starts with `;`";
    StraightQuotes => "a text needs straight quotes, as in `\"hi\"`";
    PlainName => "a name cannot have `|` or `\\` in it";
    OurSpelling(ours: &'a str) => "in this language, write `{ours}`";
    FunctionFirst(name: &'a str) => "the function comes first: `({name} …)`";
    InnerDefinitions => "put inner definitions in `(with (define …) body)`";
}}

fn place_of(keyword: &str, is_top_level: bool) -> String {
    match keyword {
        "else" => "it comes before the last result of an `if`".into(),
        "fun" => "write a function with no name as `((fun x) (+ x 1))`".into(),
        "hide" => "it comes first in a `step`, as in `(step (hide f) (f 1))`".into(),
        "define" => {
            "put a definition at the top level, or first in `(with (define …) body)`".into()
        }
        _ if is_top_level => {
            format!("write `({keyword} …)` by itself, outside all other parentheses")
        }
        _ => format!(
            "it is not a function, and must come right after a parenthesis: `({keyword} …)`"
        ),
    }
}

fn arguments(least: usize, most: Option<usize>) -> String {
    let plural = if most.unwrap_or(least) == 1 { "" } else { "s" };
    match most {
        None => format!("at least {least} argument{plural}"),
        Some(most) if most == least => format!("{least} argument{plural}"),
        Some(most) if most == least + 1 => format!("{least} or {most} argument{plural}"),
        Some(most) => format!("{least} to {most} argument{plural}"),
    }
}
