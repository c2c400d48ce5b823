//! Writes exam programs.
//!
//! They end because only its loop changes a counter, a procedure calls only earlier ones or itself
//! with a smaller first argument, and nothing that is stored can double in size again and again.

mod expressions;
mod records;
mod scenes;

use super::Sample;
use super::choices::{Choices, expand};

/// The kinds of value, as the letters that stand for them in templates: `i` integer, `n` number,
/// `b` Boolean, `t` text, `a` any of those, and the [`records`] `r` and `m`. A capital is a list of
/// that kind, and `G` one of integer lists. A program keeps to one mix, so that its variables meet.
const KINDS: &[&str] = &[
    "iiiinnbtaIIINTGA",
    "iiiinnbtaIIINTGAr",
    "iitrrrRRR",
    "irrRRmmMI",
    "iIIIGG",
    "iiinnIN",
    "itttTb",
];

#[derive(Clone)]
struct Variable {
    name: String,
    kind: char,
    /// Nothing may assign it, because a loop or a recursion relies on it.
    is_fixed: bool,
}

#[derive(Clone)]
struct Procedure {
    name: String,
    parameters: Vec<char>,
    result: Option<char>,
}

/// What is known at one place in the program.
#[derive(Clone)]
struct Scope<'a> {
    choices: &'a Choices,
    kinds: &'static str,
    /// The kinds of the fields of a record.
    shape: String,
    variables: Vec<Variable>,
    procedures: Vec<Procedure>,
    /// The procedure that this place is in.
    inside: Option<Procedure>,
    loops: usize,
    may_continue: bool,
    /// How often this place is reached may depend on the length of a list or text.
    may_snowball: bool,
    has_robot: bool,
    /// The program displays nothing, so only the last values of its variables show what it did.
    is_silent: bool,
    /// The chances, in percent, of an operand of the wrong kind and of a literal near an edge.
    wrong: usize,
    edgy: usize,
    /// The chance of an operand whose kind is known only when the program runs.
    veiled: usize,
    /// The chance that a change to a record alters its shape.
    reshaping: usize,
}

pub fn write(choices: &Choices) -> Sample {
    let mut scope = Scope {
        choices,
        kinds: choices.pick(KINDS),
        shape: choices.word("it ii in itb iti itI itnb"),
        variables: Vec::new(),
        procedures: Vec::new(),
        inside: None,
        loops: 0,
        may_continue: false,
        may_snowball: false,
        has_robot: choices.percent(4),
        is_silent: choices.percent(25),
        wrong: choices.pick(&[0, 0, 0, 0, 0, 1, 3]),
        veiled: choices.pick(&[0, 0, 0, 5, 20]),
        edgy: choices.pick(&[0, 0, 3, 10, 30]),
        reshaping: choices.pick(&[0, 0, 15]),
    };
    let (shares_lists, input) = (choices.percent(25), input(choices));
    let trip = scope.has_robot.then(|| {
        let world = choices.rows(&['.', '.', '.', '.', '.', '.', '#', 'G'], '>');
        (world, choices.pick(&[1000, 5]))
    });
    let mut source = String::from(if scope.has_robot {
        "ROTATE_LEFT()\n"
    } else {
        ""
    });
    // Other code would hide what the analysis makes of a scene, so some programs have little.
    let is_short = choices.percent(35);
    if is_short {
        source += &choices.several(1, 2, || scope.scene()).concat();
    } else {
        source += &choices.several(2, 5, || scope.declare()).concat();
        source += &choices.several(0, 3, || scope.procedure()).concat();
    }
    let shared = scope.variables.len();
    for _ in 0..if is_short {
        choices.below(2)
    } else {
        2 + choices.below(6)
    } {
        source += &match choices.percent(8) {
            true => scope.scene(),
            false => scope.statement(2),
        };
        if scope.variables.len() > shared && choices.percent(10) {
            source += &scope.reuse_last_name();
        }
    }
    if scope.is_silent {
        source = expand(&source.replace("DISPLAY(", "$v ← ("), |_| {
            choices.name("shown", true)
        });
    }
    for variable in scope
        .variables
        .iter()
        .filter(|_| !scope.is_silent && choices.percent(70))
    {
        source += &format!("DISPLAY({})\n", variable.name);
    }
    Sample {
        source,
        input,
        trip,
        shares_lists,
        ..Sample::default()
    }
}

fn input(choices: &Choices) -> Vec<String> {
    let odd = choices.pick(&[0, 0, 10, 50]);
    let mut lines = choices.several(10, 40, || match choices.percent(odd) {
        false => choices.word("0 1 1 1 2 2 3 4 5 6 7 8 9 10 11"),
        true if choices.percent(40) => choices.edge(),
        true => choices.word("-3 2.5 4.0 -0.0 .5 +7 0042 abc  true 1e3 é -9223372036854775808"),
    });
    if choices.percent(3) {
        lines[0].insert(0, '\u{feff}');
    }
    lines
}

impl Scope<'_> {
    fn kind(&self) -> char {
        self.choices.among(self.kinds.chars()).unwrap()
    }

    fn add(&mut self, kind: char, is_fixed: bool) -> String {
        let name = self.choices.name("v", true);
        self.variables.push(Variable {
            name: name.clone(),
            kind,
            is_fixed,
        });
        name
    }

    fn declare(&mut self) -> String {
        let kind = self.kind();
        let value = self.expression(kind, 2);
        format!("{} ← {value}\n", self.add(kind, false))
    }

    fn reuse_last_name(&mut self) -> String {
        let kind = self.kind();
        let value = self.expression(kind, 2);
        let variable = self.variables.last_mut().unwrap();
        variable.kind = kind;
        format!("{} ← {value}\n", variable.name)
    }

    fn procedure(&mut self) -> String {
        let choices = self.choices;
        let mut procedure = Procedure {
            name: choices.name("p", true),
            parameters: choices.several(0, 3, || self.kind()),
            result: (!choices.percent(20)).then(|| self.kind()),
        };
        let mut inner = self.clone();
        inner.may_snowball = true;
        inner.inside = Some(procedure.clone());
        if choices.percent(30) {
            inner.variables.clear();
        }
        let mut names: Vec<String> = procedure
            .parameters
            .iter()
            .map(|&it| inner.add(it, false))
            .collect();
        let mut body = String::new();
        if choices.percent(30) {
            let fuel = inner.add('i', true);
            body += &format!("IF ({fuel} ≤ 0) {{ {} }}\n", inner.leave());
            inner.loops = 1;
            body += &choices.several(0, 1, || inner.declare()).concat();
            let mut arguments = vec![format!("{fuel} - 1")];
            arguments.extend(
                procedure
                    .parameters
                    .iter()
                    .map(|&it| inner.expression(it, 1)),
            );
            let call = format!("{}({})", procedure.name, arguments.join(", "));
            body += &match procedure.result {
                Some(kind) => format!("{} ← {call}\n", inner.add(kind, false)),
                None => format!("{call}\n"),
            };
            inner.loops = 0;
            names.insert(0, fuel);
            procedure.parameters.insert(0, 'k');
        }
        if choices.percent(40) {
            body += &(self.change_from_procedure() + "\n");
        }
        body += &choices.several(0, 3, || inner.statement(1)).concat();
        if !choices.percent(6) {
            body += &inner.leave();
        }
        let text = format!(
            "PROCEDURE {}({})\n{{\n{body}\n}}\n",
            procedure.name,
            names.join(", ")
        );
        self.procedures.push(procedure);
        text
    }

    /// Changes a top-level variable, which is read first so that it does not become a local.
    fn change_from_procedure(&self) -> String {
        let mut inner = self.clone();
        inner.may_snowball = true;
        inner.variables = vec![self.choices.pick(&self.variables)];
        format!("DISPLAY({})\n{}", inner.variables[0].name, inner.change())
    }

    fn leave(&self) -> String {
        match self.inside.as_ref().and_then(|it| it.result) {
            Some(kind) => format!("RETURN({})", self.expression(kind, 2)),
            None => "RETURN\n".to_owned(),
        }
    }

    /// A block, of whose new variables a few stay in use though they may have no value.
    fn block(&mut self, mut inner: Self, depth: usize) -> String {
        let known = inner.variables.len();
        let body = self
            .choices
            .several(1, 3, || inner.statement(depth - 1))
            .concat();
        let kept = inner
            .variables
            .drain(known..)
            .filter(|_| self.choices.percent(15));
        self.variables.extend(kept);
        body
    }

    fn statement(&mut self, depth: usize) -> String {
        let choices = self.choices;
        let text = match choices.below(if depth == 0 { 14 } else { 22 }) {
            // A variable is read on both sides of a call that may change it.
            0 if let Some(procedure) =
                choices.among(self.procedures.iter().filter(|it| it.result.is_some()))
                && let Some(Variable { name, .. }) = choices.among(self.variables.iter()) =>
            {
                format!("DISPLAY([{name}, {}, {name}])", self.call(procedure, 1))
            }
            1 if !self.is_silent && choices.percent(30) => {
                self.fill(choices.pick::<&str>(&["DISPLAY()", "DISPLAY($s, $s)"]), 2)
            }
            0 | 1 => self.fill("DISPLAY($s)", 2),
            2 | 3 => return self.declare(),
            4..=9 => self.change(),
            10 | 11 => match choices.among(self.procedures.iter()) {
                Some(procedure) if procedure.result.is_some() && choices.percent(70) => {
                    format!("DISPLAY({})", self.call(procedure, 2))
                }
                Some(procedure) => self.call(procedure, 2),
                None => self.change(),
            },
            12 | 13 => self.jump(),
            14..=16 => {
                let condition = self.expression('b', 2);
                let mut text = format!(
                    "IF ({condition})\n{{\n{}}}",
                    self.block(self.clone(), depth)
                );
                if choices.percent(20) {
                    text += &self.fill("\nELSE IF ($b)", 2);
                    text += &format!("\n{{\n{}}}", self.block(self.clone(), depth));
                }
                if choices.percent(50) {
                    text += &format!("\nELSE\n{{\n{}}}", self.block(self.clone(), depth));
                }
                text
            }
            _ => self.repeat(depth),
        };
        text + "\n"
    }

    fn jump(&self) -> String {
        let jump = match self.choices.below(3) {
            _ if self.has_robot => {
                let moves = [
                    "IF (CAN_MOVE(forward)) { MOVE_FORWARD() }",
                    "ROTATE_RIGHT()",
                    "MOVE_FORWARD()",
                ];
                return self.choices.pick(&moves).to_owned();
            }
            0 if self.may_continue => "CONTINUE".to_owned(),
            0 | 1 if self.loops > 0 => "BREAK".to_owned(),
            _ if self.inside.is_some() => self.leave(),
            _ => return self.change(),
        };
        format!("IF ({}) {{ {jump} }}", self.expression('b', 2))
    }

    /// Changes a variable, which is `$v` in the templates. `$e` is an item for it, `$x` an index,
    /// `$=` a new value, `$w` another variable of its kind, and `$y` a spare one.
    fn change(&self) -> String {
        let choices = self.choices;
        let open = || self.variables.iter().filter(|it| !it.is_fixed);
        let Some(Variable { name, kind, .. }) = choices.among(open()) else {
            return self.fill("DISPLAY($s)", 2);
        };
        let of_record = "rm".contains(*kind) || "RM".contains(*kind) && choices.percent(60);
        let template = choices.pick::<&str>(match kind {
            'i' => &[
                "$v ← $=",
                "$v ← $v + 1",
                "IF ($v < $c AND $b) { $v ← $v + $c } ELSE { $v ← $c - $v }",
                "$y ← $I\nIF ($v ≥ 1 AND $v ≤ LENGTH($y) AND $b) { $v ← $y[$v] }",
                "$y ← $I\nIF (NOT ($v < 1 OR $v > LENGTH($y))) { $v ← $v - $k\nDISPLAY($y[$v]) }",
                "$v ← $v + $i",
                "$v ← $v - $i",
                "$v ← $v * $c",
                "$v ← $v * $c + $i",
                "$v ← ($v * $i) MOD $d",
                "$y ← $v\n$v ← $w\n$w ← $y",
                "IF ($i > $v) { $v ← $i }",
                "IF ($v MOD 2 = 0) { $v ← $v / 2 } ELSE { $v ← 3 * $v + 1 }",
                "$v ← ($v - $v MOD 10) / 10",
                "$y ← $v MOD 3\nDISPLAY($i)\n$v ← ($v - $y) / 3",
                "$y ← $v\n$v ← $w\n$w ← $y\nIF ($b) { $y ← $w\n$w ← $v\n$v ← $y }",
                "$y ← INPUT()\n$v ← 1\nIF ($v > $y) { DISPLAY($y) }",
                "$y ← INPUT()\nFOR $v ← 1 TO $y { DISPLAY($v) IF ($v > 3) { BREAK } }",
                "$y ← $k\nFOR EACH $v IN $I { DISPLAY($y + $v) $y ← $y + 1 }",
                "$y ← INPUT()\nREPEAT UNTIL ($y = 0) { $v ← $y MOD 7\n$y ← 0 }",
                "IF ($v ≥ 2 AND $v ≤ 7) { $v ← $i }",
            ],
            'n' => &[
                "$v ← $=",
                "$v ← $v + $n",
                "$v ← $v / $d",
                "$v ← $v * $c",
                "IF ($v ≥ 0 AND $v < 3) { $v ← $n }",
            ],
            't' => &[
                "$v ← $=",
                "$v ← $v + $l",
                "$v ← $l + $v",
                "IF ($v = \"\") { $v ← $l }",
            ],
            'G' if choices.percent(50) => &[
                "$v[$x][1] ← $i",
                "APPEND($v[$x], $c)",
                "$v[1][1] ← $v[$x][1] + $i",
                "INSERT($v[$x], 1, $i)",
                "$y ← $v[$x]\n$y[1] ← $i\nDISPLAY($y)",
                "IF (LENGTH($v[1]) > 1) { REMOVE($v[1], 1) }",
            ],
            'A'..='Z' => &[
                "$v ← $=",
                "APPEND($v, $e)",
                "APPEND($v, $e)",
                "$v[$x] ← $e",
                "$v[$x] ← $e",
                "INSERT($v, $x, $e)",
                "INSERT($v, LENGTH($v) + 1, $e)",
                "IF (LENGTH($v) > 1) { REMOVE($v, $x) }",
                "$v[$x] ← $w[1]",
                "$v[$x] ← $v[$x]",
                "$y ← $x\nIF (LENGTH($v) > 1) { REMOVE($v, 1) }\nDISPLAY($v[$y])",
                "$y ← $v[1]\n$v[1] ← $v[LENGTH($v)]\n$v[LENGTH($v)] ← $y",
                "$y ← $v\n$v ← $w\n$w ← $y",
                "$y ← $v\n$v[$x] ← $e\nDISPLAY($y)",
                "$v ← []\nAPPEND($v, $e)",
                "IF (LENGTH($v) > 0) { DISPLAY($v[1]) }",
                "$y ← LENGTH($v) MOD 2\nDISPLAY($s)\nDISPLAY((LENGTH($v) - $y) / 2)",
            ],
            _ => &["$v ← $=", "$v ← $=", "IF ($v = $t OR $v ≠ $i) { $v ← $= }"],
        });
        let template = match of_record {
            true => &self.change_of_record(*kind),
            false => template,
        };
        let other = choices.among(open().filter(|it| it.kind == *kind)).unwrap();
        let spare = choices.name("spare", true);
        let text = expand(template, |letter| match letter {
            'v' => name.clone(),
            'w' => other.name.clone(),
            'y' => spare.clone(),
            'x' => self.index(name),
            'e' => self.expression(item_of(*kind), 2),
            '=' => self.expression(*kind, 3),
            _ => self.expression(letter, 1),
        });
        if self.may_snowball && (*kind == 't' || text.contains("APPEND") || text.contains("INSERT"))
        {
            let row = if *kind == 'G' {
                format!(" + LENGTH({name}[1])")
            } else {
                String::new()
            };
            return format!("IF (LENGTH({name}){row} < 12)\n{{\n{text}\n}}");
        }
        text
    }

    /// A loop. In the templates `$v` is its variable, `$w` a list or text, and `$_` its body.
    fn repeat(&mut self, depth: usize) -> String {
        let choices = self.choices;
        let mut inner = self.clone();
        inner.loops += 1;
        let sequences = self
            .variables
            .iter()
            .filter(|it| it.kind.is_uppercase() || it.kind == 't');
        let sequence = choices
            .among(sequences)
            .cloned()
            .filter(|_| choices.percent(45));
        let template = choices.pick::<&str>(match sequence {
            Some(_) => &[
                "FOR EACH $v IN $w\n{\n$_}",
                "FOR EACH $v IN $w\n{\n$_}",
                "FOR $v ← 1 TO LENGTH($w)\n{\nDISPLAY($w[$v])\n$_}",
                "FOR $v ← LENGTH($w) DOWN TO 1\n{\nDISPLAY($w[$v])\n$_}",
                "$v ← 1\nREPEAT UNTIL ($v > LENGTH($w))\n{\nDISPLAY($w[$v])\nIF ($v > 9) { BREAK }\n$_$v ← $v + 1\n}",
                "$v ← LENGTH($w)\nREPEAT UNTIL ($v < 1)\n{\n$_DISPLAY($w[$v])\n$v ← $v - 1\n}",
            ],
            // More rounds than inference follows one by one.
            None if self.loops == 0 && self.inside.is_none() && depth == 2 && choices.percent(25) => {
                inner.procedures.retain(|it| !it.parameters.contains(&'k'));
                inner.may_snowball = true;
                &["FOR $v ← 1 TO 130\n{\n$_}", "$v ← 0\nREPEAT 105 TIMES\n{\n$v ← $v + 1\n$_}"]
            }
            None => &[
                "$v ← $c\nREPEAT $k TIMES\n{\n$_}",
                "FOR $v ← $k TO $k + 2\n{\n$_}",
                "FOR $v ← $k + 2 DOWN TO $k\n{\n$_}",
                "FOR $v ← $z - 2 TO $z\n{\n$_}",
                "$v ← 1\nREPEAT UNTIL ($v > $k)\n{\n$_$v ← $v + 1\n}",
                "$y ← $k\n$v ← 0\nREPEAT UNTIL ($v ≥ $y)\n{\n$_$v ← $v + 1\n}",
                "$y ← $k\n$v ← 1\nREPEAT UNTIL ($v > $y)\n{\n$_$y ← $y - 1\n$v ← $v + 1\n}",
                "$v ← $z - 2\nREPEAT UNTIL ($v > $z)\n{\n$_$v ← $v + 1\n}",
                "$v ← 0\nREPEAT UNTIL ($v = 3)\n{\n$v ← $v + 1\n$_}",
                "$v ← $k\nREPEAT UNTIL ($v ≤ 0 OR $b)\n{\n$_$v ← $v - 1\n}",
                "$v ← $k\nWHILE ($v < 7)\n{\n$v ← $v + 2\n$_}",
                "$v ← 1\nREPEAT UNTIL ($v > $k + 0.5)\n{\n$_$v ← $v + 1\n}",
                "$v ← 1\nWHILE ($v ≤ $z)\n{\n$v ← $v * 100000\n$_}",
            ],
        });
        let is_each = template.starts_with("FOR EACH");
        let kind = sequence
            .as_ref()
            .filter(|_| is_each)
            .map_or('i', |it| item_of(it.kind));
        let name = inner.add(kind, !is_each);
        inner.may_continue = template.ends_with("$_}");
        inner.may_snowball |= sequence.is_some();
        let (edge, spare) = (choices.edge(), choices.name("limit", true));
        let before = self.clone();
        let text = expand(template, |letter| match letter {
            'v' => name.clone(),
            'w' => sequence.as_ref().unwrap().name.clone(),
            'y' => spare.clone(),
            'z' => edge.clone(),
            '_' => self.block(inner.clone(), depth),
            _ => before.expression(letter, 1),
        });
        if template.starts_with('$') && choices.percent(40) || choices.percent(5) {
            self.variables.push(Variable {
                name,
                kind,
                is_fixed: false,
            });
        }
        text
    }
}

fn item_of(sequence: char) -> char {
    match sequence {
        'G' => 'I',
        _ => sequence.to_ascii_lowercase(),
    }
}
