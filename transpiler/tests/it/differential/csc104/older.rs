//! Respells a program in the version `2018-fall`.

use crate::differential::choices::{Choices, expand};

pub const HEADER: &str = "#reader(lib \"2018-fall-reader.rkt\" \"csc104\")((modname program))\n";

/// Calls of these names, and what they become. `$*` stands for all arguments, `$1` and `$2` for
/// one, `$0` for the name without `solid-`, `$m` for the mode and `$c` for a colour.
const SPELLINGS: &[(&str, &str)] = &[
    ("combine", "apply$*"),
    ("select", "sift$*"),
    ("prepend", "adjoin$*"),
    ("square-of", "squared$*"),
    ("anti-clockwise", "counter$*"),
    ("turn", "rotate$*"),
    ("circle square triangle star", "$0$1 $m $c"),
    ("rectangle", "rectangle$1$2 $m $c"),
    ("oval", "ellipse$1$2 $m $c"),
    ("text->image", "text->image$1 «12|20» $c"),
    ("beside-top", "align-beside \"«top|center»\"$*"),
    ("beside-bottom", "align-beside \"«bottom|baseline»\"$*"),
    ("above-left", "align-above \"«left|middle»\"$*"),
    ("above-right", "align-above \"right\"$*"),
    (
        "overlaid",
        "align-overlay \"«left|center|right»\" \"«top|middle|baseline|bottom»\"$*",
    ),
];

pub fn respelt(mut program: &str, choices: &Choices) -> String {
    format!("{HEADER}{}\n", items(&mut program, choices).concat())
}

/// Takes the items up to a closing bracket or the end, each with the white space before it.
fn items(text: &mut &str, choices: &Choices) -> Vec<String> {
    let mut found = Vec::new();
    loop {
        let rest = text.trim_start();
        let space = &text[..text.len() - rest.len()];
        if rest.is_empty() || rest.starts_with(')') {
            *text = rest.get(1..).unwrap_or_default();
            return found;
        }
        if let Some(inside) = rest.strip_prefix('(') {
            *text = inside;
            found.push(format!("{space}({})", form(&items(text, choices), choices)));
            continue;
        }
        let (mut is_quoted, mut is_escaped) = (false, false);
        let end = rest.find(|letter: char| {
            is_quoted ^= letter == '"' && !is_escaped;
            is_escaped = letter == '\\' && !is_escaped;
            !is_quoted && (letter.is_whitespace() || letter == ')')
        });
        let (word, after) = rest.split_at(end.unwrap_or(rest.len()));
        found.push(format!("{space}{word}"));
        *text = after;
    }
}

/// What goes between the brackets of a form with these items.
fn form(items: &[String], choices: &Choices) -> String {
    let Some((head, parts)) = items.split_first() else {
        return String::new();
    };
    let name = head.trim_start_matches("solid-");
    match (name, parts) {
        ("if", [_, _, ..]) => {
            let branch = |pair: &[String]| format!(" [{}]", pair.concat().trim_start());
            format!("if{}", parts.chunks(2).map(branch).collect::<String>())
        }
        ("with", [definitions @ .., body]) if parts[0].trim_start().starts_with("(define ") => {
            format!("local [{}]{body}", definitions.concat().trim_start())
        }
        ("same!", [_, _]) => format!("check-expect{}", parts.concat()),
        _ => match SPELLINGS
            .iter()
            .find(|it| it.0.split(' ').any(|it| it == name))
        {
            None => items.concat(),
            Some((_, template)) => expand(&choices.vary(template), |letter| match letter {
                '*' => parts.concat(),
                '0' => name.to_owned(),
                '1' => parts[0].clone(),
                '2' => parts[1].clone(),
                'm' if name == head => "\"outline\"".to_owned(),
                'm' => "\"solid\"".to_owned(),
                _ => choices.vary("«\"darkgreen\"|\"Red\"|(list 100 0 50)|(list 0 0 100 40)»"),
            }),
        },
    }
}

#[test]
fn forms_and_calls_are_respelt_and_texts_are_not() {
    let later = "(same! (with (define a \"(if \\\" )\") (if b 1 c 2 else (combine + a))) (list))\n\
        (accumulate (with a 0) (each b c) (turn a b))\n";
    let older = "(check-expect (local [(define a \"(if \\\" )\")] (if [b 1] [c 2] [else (apply + a)])) (list))\n\
        (accumulate (with a 0) (each b c) (rotate a b))\n";
    assert_eq!(
        respelt(later, &Choices::new(1, 1)),
        [HEADER, older].concat()
    );
}
