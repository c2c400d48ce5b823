//! Writes RoboMind scripts with their maps and goals.
//!
//! They end because each loop that could be endless takes a step in every round, and a procedure
//! calls only earlier ones, or itself with a smaller first argument.

use super::Sample;
use super::choices::{Choices, expand};

#[derive(Clone)]
struct Scope<'a> {
    choices: &'a Choices,
    variables: Vec<String>,
    /// Names, with their numbers of parameters.
    procedures: Vec<(String, usize)>,
    in_loop: bool,
    in_procedure: bool,
}

pub fn write(choices: &Choices) -> Sample {
    let mut scope = Scope {
        choices,
        variables: choices.several(1, 4, || choices.name("v", false)),
        procedures: Vec::new(),
        in_loop: false,
        in_procedure: false,
    };
    // A name that nothing sets is refused, but it may be read before it is set.
    let (mut source, mut ending) = (String::new(), String::new());
    for name in &scope.variables {
        let place = if choices.percent(30) {
            &mut ending
        } else {
            &mut source
        };
        *place += &format!("{name} = {}\n", scope.expression(1));
        if choices.percent(60) {
            ending += &format!("show({name})\n");
        }
    }
    source += &choices.several(0, 3, || scope.procedure()).concat();
    source += &choices.several(2, 6, || scope.statement(2)).concat();
    let paint = choices.several(1, 4, || {
        let (colour, stroke) = (choices.word("w b"), choices.word(". - |"));
        format!(
            "({colour},{stroke},{},{})",
            choices.below(5),
            choices.below(5)
        )
    });
    let rows = choices.rows(&[' ', ' ', ' ', ' ', 'A', '*'], '@');
    let world = format!("paint: {{{}}}\nmap:\n{rows}", paint.join(", "));
    Sample {
        source: translated(source + &ending, choices),
        trip: Some((world, choices.pick(&[400, 400, 400, 60, 7]))),
        goal: choices.percent(50).then(|| goal(choices)),
        ..Sample::default()
    }
}

/// Words on the world, on the script and on the run, under their keys in a `success.json`.
const GOAL_WORDS: [(&str, &str); 3] = [
    (
        "postRunWorld",
        "««robot|beacon|white|black»($n,$n)|beacon($n,$n,$n)|robot«HasBeacon|HasBumped|IsNorth|IsWest»»",
    ),
    (
        "postRunProgram",
        "«Repeat|RepeatWhile|If|Else|Break|End|Procedure|Return|MoveForward|RotateLeft|North|\
         GripperGet|GripperEat|RandomBool|paintWhite|FrontIsClear|LeftIsBeacon»",
    ),
    (
        "postRunUsage",
        "«robotExplored($n,$n)|«min|max»«Explored|Moves|WhitePaintUsed|BlackPaintUsed|Eats|Puts»($n)»",
    ),
];

fn goal(choices: &Choices) -> String {
    let is_file = choices.percent(25);
    let conditions = GOAL_WORDS.map(|(key, words)| {
        let shape = choices.vary("«@|not @|(@ or @)|not (@ and @)|@ and @»");
        let condition = choices.vary(&shape.replace('@', words));
        let condition = expand(&condition, |_| choices.word("0 1 2 3 5"));
        match is_file {
            true => format!("{key:?}: {condition:?}"),
            false => condition,
        }
    });
    match is_file {
        true => format!("{{\"validationCheck\": {{{}}}}}", conditions.join(", ")),
        false => conditions.join(choices.pick(&[" and ", " and ", " or "])),
    }
}

/// Puts some scripts in a further language, as far as it has words that are not the script's names.
fn translated(script: String, choices: &Choices) -> String {
    let rows: Vec<Vec<_>> = include_str!("../../../src/front/robomind/translations.tsv")
        .lines()
        .filter(|line| !line.starts_with('#'))
        .map(|line| line.split('\t').collect())
        .collect();
    let language = choices.pick(&rows)[0];
    let rows: Vec<_> = rows.iter().filter(|row| row[0] == language).collect();
    let is_gap = |it: char| !it.is_alphanumeric() && it != '_';
    let is_taken = |word: &str| {
        rows.iter()
            .any(|row| row[2].eq_ignore_ascii_case(word) && row[1] != word)
    };
    // The language is told by its commands, so the script starts with one.
    let english = format!("forward(0)\n{script}")
        .replace("vooruit", "forward")
        .replace("links", "left");
    if !choices.percent(30) || english.split(is_gap).any(is_taken) {
        return script;
    }
    let translate = |piece: &str| {
        let word = piece.trim_end_matches(is_gap);
        let row = choices.among(rows.iter().filter(|row| row[1] == word));
        [row.map_or(word, |row| row[2]), &piece[word.len()..]].concat()
    };
    english.split_inclusive(is_gap).map(translate).collect()
}

impl Scope<'_> {
    fn procedure(&mut self) -> String {
        let choices = self.choices;
        let name = choices.name("p", false);
        let mut parameters = choices.several(0, 2, || choices.name("a", false));
        if choices.percent(15) {
            parameters.push(choices.pick(&self.variables));
        }
        let mut inner = self.clone();
        inner.in_procedure = true;
        inner.variables.extend(parameters.clone());
        let mut body = String::new();
        if choices.percent(40) {
            let local = choices.name("t", false);
            body += &format!("{local} = {}\n", inner.expression(2));
            inner.variables.push(local);
        }
        if choices.percent(30) {
            let fuel = choices.name("fuel", false);
            let rest = inner.fill(&", $e".repeat(parameters.len()), 1);
            let call = format!("{name}({fuel} - 1{rest})");
            let call = inner
                .fill(choices.pick(&["@", "$v = $e + @", "return(@ * $e)"]), 1)
                .replace('@', &call);
            body += &format!("if ({fuel} > 0 and {fuel} < 5) {{ {call} }}\n");
            parameters.insert(0, fuel);
        }
        body += &choices.several(1, 3, || inner.statement(1)).concat();
        body += &inner.fill(choices.pick(&["", "return($e)\n", "return($c)\n"]), 2);
        self.procedures.push((name.clone(), parameters.len()));
        format!(
            "procedure {name}({})\n{{\n{body}}}\n",
            parameters.join(", ")
        )
    }

    /// `$e` is an expression, `$c` a condition, `$k` a count, `$v` a variable, `$m` a command, `$p` a
    /// call, `$_` a block and `$o` the block of a loop.
    fn fill(&self, template: &str, depth: usize) -> String {
        let choices = self.choices;
        expand(template, |letter| match letter {
            'e' => self.expression(depth),
            'c' => self.condition(depth),
            'k' => choices.word("1 2 3 0 -1 4 flipCoin"),
            'v' => choices.pick(&self.variables),
            'm' => self.command(depth),
            'p' => match choices.among(self.procedures.iter()) {
                Some((name, count)) => self.fill(
                    &format!("{name}({})", vec!["$e"; *count].join(", ")),
                    depth.min(1),
                ),
                None => self.command(depth),
            },
            _ => {
                let mut inner = self.clone();
                inner.in_loop |= letter == 'o';
                choices
                    .several(1, 3, || inner.statement(depth - 1))
                    .concat()
            }
        })
    }

    fn statement(&self, depth: usize) -> String {
        let choices = self.choices;
        let template = match choices.below(if depth == 0 { 11 } else { 17 }) {
            0..=2 => "$m",
            3 | 4 => "show($e)",
            5 | 6 => "$v = $e",
            7 => {
                return choices
                    .pick(&["@ = @ + 1\n", "@ = @ * 2147483647\n", "@ = @ * @ - 1\n"])
                    .replace('@', &choices.pick(&self.variables));
            }
            8 | 9 => "$p",
            10 if self.in_loop => "if ($c) { break }",
            10 if self.in_procedure => "if ($c) { return($e) }",
            10 => choices.pick(&["show($c)", "if ($c) { end }"]),
            11 => "if ($c)\n{\n$_}",
            12 => "if ($c)\n{\n$_}\nelse if ($e)\n{\n$_}\nelse\n{\n$_}",
            13 | 14 => "repeat($k)\n{\n$o}",
            15 => choices.pick(&["repeatWhile($c)\n{\nright\n$o}", "repeat($e)\n{\nleft\n$o}"]),
            _ => "repeat\n{\nforward\n$oif ($c) { break }\n}",
        };
        self.fill(template, if template.contains('\n') { depth } else { 2 }) + "\n"
    }

    fn command(&self, depth: usize) -> String {
        if self.choices.percent(40) {
            return self
                .choices
                .word("paintWhite paintBlack stopPainting pickUp putDown eatUp vooruit() links()");
        }
        let name = self
            .choices
            .word("forward backward left right north east south west");
        let count = if depth > 0 && self.choices.percent(20) {
            "$e"
        } else {
            "$k"
        };
        format!("{name}({})", self.fill(count, depth.saturating_sub(1)))
    }

    fn condition(&self, depth: usize) -> String {
        if depth == 0 || self.choices.percent(30) {
            let side = self.choices.word("front left right");
            return format!(
                "{side}Is{}",
                self.choices.word("Clear Obstacle Beacon White Black")
            );
        }
        let templates = [
            "($e < $e)",
            "($e == $e)",
            "($e ~= $e)",
            "($e >= $e)",
            "($c and $c)",
            "($c or $c)",
            "($e and $e)",
            "($c or $e)",
            "(not $c)",
            "(not $e)",
            "flipCoin",
            "$p",
            "true",
            "($c == $c)",
        ];
        self.fill(self.choices.pick(&templates), depth - 1)
    }

    fn expression(&self, depth: usize) -> String {
        let choices = self.choices;
        if depth == 0 || choices.percent(30) {
            return match choices.percent(50) {
                true => choices.pick(&self.variables),
                false => choices.word("1 2 3 0 5 10 -1 -7 2147483647 99999999999 65536 true"),
            };
        }
        let templates = [
            "($e + $e)",
            "($e - $e)",
            "($e * $e)",
            "($e / 2)",
            "($e / -1)",
            "($e / $e)",
            "(-($e))",
            "$c",
            "$m",
            "$p",
            "($v + $p)",
            "($e + 1)",
        ];
        self.fill(choices.pick(&templates), depth - 1)
    }
}
