//! Writes CSC104 programs.
//!
//! They end because a function calls only earlier ones, or itself on a smaller first argument.
//! In templates, `$` and a letter stand for an expression of one of the [`KINDS`], or `c` a small
//! integer, `d` a divisor, `k` a count, `q` a predicate on integers and `g` a function of two.
//! `r` is a record, `R` a list of them, and `p` a picture.

pub mod older;
mod scenes;

use super::Sample;
use super::choices::{Choices, expand};

/// Integer, number, Boolean, text, anything, a function on integers, and lists of integers,
/// numbers, texts, integer lists and anything. Last come a record and a list of records.
const KINDS: &[char] = &[
    'i', 'i', 'i', 'n', 'n', 'b', 't', 'a', 'f', 'I', 'I', 'I', 'N', 'T', 'G', 'A', 'r', 'R',
];

#[derive(Clone)]
struct Scope<'a> {
    choices: &'a Choices,
    /// The kind of each name or call in reach, and its template.
    known: Vec<(char, String)>,
    /// The chances, in percent, of an operand of the wrong kind and of a literal near an edge.
    wrong: usize,
    edgy: usize,
}

pub fn write(choices: &Choices) -> Sample {
    let is_older = choices.percent(20);
    let mut scope = Scope {
        choices,
        known: Vec::new(),
        wrong: choices.pick(&[0, 0, 0, 0, 0, 1, 3]),
        edgy: choices.pick(&[0, 3, 15]),
    };
    // Other code would hide what the analysis makes of a scene, so some programs have little.
    let is_short = choices.percent(35);
    let mut forms = choices.several(1, if is_short { 2 } else { 4 }, || {
        match is_short || choices.percent(10) {
            true => scope.scene(),
            false => scope.define(2),
        }
    });
    let (least, most) = if is_short { (0, 2) } else { (2, 6) };
    forms.extend(choices.several(least, most, || match choices.below(12) {
        0 if is_older || choices.percent(50) => {
            let rare = "«$p|$p|(list (width $p) (height $p))|(step (+ $c (length (map inc (list $c $k)))))»";
            scope.fill(&choices.vary(rare), 3)
        }
        1 if choices.percent(70) => scope.step(),
        4..=8 if scope.known.is_empty() => scope.define(2),
        0..=3 => scope.expression(choices.pick(KINDS), 3),
        4..=8 => scope.fill(&choices.pick(&scope.known).1, 2),
        9 => scope.define(2),
        _ => scope.fill(
            choices.pick(&[
                "(true! (or $b $b $b))",
                "(same! $i $n)",
                "(false! (same? $a $A))",
                "(same! $k $k $c)",
                "(same! (unwritten $i) $i)",
                "(true! (or $b (not $b $b) unwritten))",
                "(same! (map ((fun part) (unwritten part)) $I) $I)",
            ]),
            2,
        ),
    }));
    let source = forms.join("\n") + "\n";
    Sample {
        source: match is_older {
            true => older::respelt(&source, choices),
            false => source,
        },
        ..Sample::default()
    }
}

impl Scope<'_> {
    fn name(&self) -> String {
        // A program that defined `partial` would hide the built-in that other parts of it call.
        let name = self.choices.name("v", true).replace("partial", "partial_");
        match self.choices.below(12) {
            11 => format!("{name}-of?"),
            10 => format!("{name}.A!"),
            _ => name,
        }
    }

    fn bind(&mut self, kind: char) -> String {
        let name = self.name();
        self.known.push((kind, name.clone()));
        name
    }

    fn define(&mut self, depth: usize) -> String {
        let choices = self.choices;
        let kind = choices.pick(KINDS);
        if choices.percent(35) {
            let value = self.expression(kind, depth);
            return format!("(define {} {value})", self.bind(kind));
        }
        let (name, mut inner) = (self.name(), self.clone());
        let mut kinds = choices.several(1, 2, || choices.pick(KINDS));
        let mut parameters: Vec<String> = kinds.iter().map(|&it| inner.bind(it)).collect();
        let holes = |kinds: &[char]| kinds.iter().map(|it| format!(" ${it}")).collect::<String>();
        let body = if choices.percent(35) {
            let on_list = choices.percent(50);
            let first = inner.bind(if on_list { 'I' } else { 'i' });
            let base = inner.expression(kind, 1);
            let (test, smaller) = if on_list {
                inner.known.push(('i', format!("(first {first})")));
                (format!("(empty? {first})"), format!("(rest {first})"))
            } else {
                (format!("(<= {first} 0)"), format!("(- {first} 1)"))
            };
            let call = format!("({name} {smaller}{})", inner.fill(&holes(&kinds), 1));
            let step = choices.pick::<&str>(match kind {
                'i' | 'n' => &["@", "(+ $i @)", "(* @ $c)", "(maximum @ $i)"],
                't' => &["@", "(text-join $t @)"],
                'b' => &["(and $b @)", "(or @ $b)", "(not @)"],
                'I' | 'N' | 'A' => &["@", "(prepend $i @)", "(append @ $i)", "(join @ $I)"],
                _ => &["@"],
            });
            parameters.insert(0, first);
            kinds.insert(0, if on_list { 'S' } else { 'k' });
            format!(
                "(if {test} {base} else {})",
                inner.fill(step, 1).replace('@', &call)
            )
        } else {
            inner.expression(kind, depth)
        };
        self.known
            .push((kind, format!("({name}{})", holes(&kinds))));
        match (&kinds[..], kind) {
            (['i' | 'n' | 'a'], 'i') => self.known.push(('f', name.clone())),
            (['i' | 'n' | 'a'], 'b') => self.known.push(('q', name.clone())),
            _ => {}
        }
        format!("(define ({name} {})\n  {body})", parameters.join(" "))
    }

    /// A `step` form, whose definitions are its own.
    fn step(&self) -> String {
        let (choices, mut inner) = (self.choices, self.clone());
        let hide = "«||(hide if-conditions) |(hide if-introduction) |(hide compose repeats) »";
        let templates = [
            "$i",
            "$I",
            "$b",
            "(if #false $i $b $i $b $i else $i)",
            "(((fun x) (+ x (if $b $i else $c))) $c)",
            "(repeats $f $c $k)",
            "((compose $f $g) $i $c)",
            "(«map|select» (compose $q $f) $I)",
            "«(unwritten $i)|(inc $i $i)»",
        ];
        let forms = choices.several(1, 3, || match choices.percent(25) {
            true => inner.define(1),
            false => inner.fill(&choices.vary(choices.pick(&templates)), 1),
        });
        format!("(step {}{})", choices.vary(hide), forms.join(" "))
    }

    fn fill(&self, template: &str, depth: usize) -> String {
        expand(template, |kind| self.expression(kind, depth))
    }

    fn function(&self, parameters: &[char], result: char, depth: usize) -> String {
        let mut inner = self.clone();
        let names: Vec<String> = parameters.iter().map(|&it| inner.bind(it)).collect();
        format!(
            "((fun {}) {})",
            names.join(" "),
            inner.expression(result, depth)
        )
    }

    fn expression(&self, kind: char, depth: usize) -> String {
        let choices = self.choices;
        if choices.percent(self.wrong) {
            // A call of a literal, or of a known function with too many arguments, is refused.
            if "fqg".contains(kind) {
                return format!("(identity {})", choices.word("0 inc remainder"));
            }
            return choices
                .pick(&["0", "1/2", "#true", "\"7\"", "(list)", "inc", "#i2.0", "-1"])
                .to_owned();
        }
        let known = self
            .known
            .iter()
            .filter(|it| it.0 == kind && (depth > 0 || !it.1.contains('$')));
        if choices.percent(if depth == 0 { 80 } else { 35 })
            && let Some((_, template)) = choices.among(known)
        {
            return self.fill(template, depth.saturating_sub(1));
        }
        if depth == 0 {
            return self.literal(kind);
        }
        let depth = depth - 1;
        match (choices.below(16), kind) {
            (15, _) => self.fill(&format!("(if $b ${kind} else ${kind})"), depth),
            // The right kind of value, where inference cannot know it.
            (4, _) if choices.percent(70) => {
                self.fill(&format!("(first (list ${kind} $a))"), depth)
            }
            (14, _) if KINDS.contains(&kind) => {
                let mut inner = self.clone();
                let definitions = choices.several(1, 2, || inner.define(depth)).join(" ");
                format!("(with {definitions} {})", inner.expression(kind, depth + 1))
            }
            (11..=13, 'I' | 'N' | 'T' | 'G' | 'A' | 'R') => {
                let list = choices.pick(&['I', 'I', 'N', 'T', 'G', 'A', 'R']);
                let function = self.function(&[item_of(list)], item_of(kind), depth + 1);
                format!("(map {function} {})", self.expression(list, depth))
            }
            (8..=10, 'I' | 'N' | 'T' | 'G' | 'A' | 'R') => {
                let templates = [
                    "(reverse $@)",
                    "(rest (append $@ $#))",
                    "(prepend $# $@)",
                    "(remove $# $@)",
                    "(join $@ (list $#))",
                    "(sub-list (prepend $# $@) 0 1)",
                    "(rest $@)",
                ];
                let template = choices.pick(&templates).replace('@', &kind.to_string());
                self.fill(&template.replace('#', &item_of(kind).to_string()), depth)
            }
            (5..=13, 'f') => self.function(&['i'], 'i', depth + 1),
            (5..=13, 'q') => self.function(&['i'], 'b', depth + 1),
            (5..=13, 'g') => self.function(&['i', 'i'], 'i', depth + 1),
            _ => self.fill(&choices.vary(choices.pick(templates(kind))), depth),
        }
    }

    fn literal(&self, kind: char) -> String {
        let choices = self.choices;
        match kind {
            'i' | 'n' | 'd' if choices.percent(self.edgy) => {
                format!("{}{}", choices.pick(&["", "", "-"]), choices.edge())
            }
            'i' | 'c' => choices.word("0 1 2 3 4 5 10 100 -1 -7"),
            'd' => choices.word("2 3 4 10 1 -1 -3"),
            'k' => choices.word("1 2 3 0"),
            'n' => choices.word("1/2 0.1 2/3 -7/4 2.5 3 0 #i1.5 #i2.0 #i0.0 pi π"),
            'b' => choices.word("#true #false"),
            't' => format!(
                "\"{}\"",
                choices.word("a Bc 12 1/2 é😀ß {x} \\n \\\" it's ")
            ),
            'a' => self.literal(choices.pick(&['i', 'n', 'b', 't'])),
            'f' => choices.word("inc dec - identity + round"),
            'q' => choices.word("even? odd? zero? positive? natural? number?"),
            'g' => choices.word("+ - * maximum minimum"),
            'S' => self.literal('I'),
            'r' => self.fill("(list $i $t $I $b)", 0),
            'p' => choices.vary("«(«|solid-»«circle|square|triangle|star» «10|25|7.5»)|(«|solid-»«oval|rectangle» 20 9«| (list 100 0 50)»)|«(blank 4 6)|(text->image \"hi\")»»"),
            _ if choices.percent(6) => "(list)".to_owned(),
            _ => format!(
                "(list {})",
                choices
                    .several(1, 4, || self.expression(item_of(kind), 0))
                    .join(" ")
            ),
        }
    }
}

fn item_of(list: char) -> char {
    match list {
        'G' => 'I',
        _ => list.to_ascii_lowercase(),
    }
}

/// `S` is a list of integers that is short enough to recurse on.
fn templates(kind: char) -> &'static [&'static str] {
    match kind {
        'i' => &[
            "(+ $i $i)",
            "(- $i $i)",
            "(* $i $c)",
            "(* $d $i)",
            "(+ $i $i $i)",
            "(- $i)",
            "(inc $i)",
            "(quotient $i $d)",
            "(remainder $i $d)",
            "(minimum $i $i)",
            "(length $A)",
            "(text-length $t)",
            "(first «$I|$I|$r»)",
            "(«second|third|fourth» (join $I (range 4)))",
            "(* «1/2 (* 2 $i)|(/ $i 3) 3»)",
            "(combine + $I)",
            "(combine maximum $I)",
            "($f $i)",
            "($g $i $c)",
            "(random 10)",
            "(random -3 $k)",
            "(round (/ $i $d))",
            "(floor (/ $i $d))",
            "(element $I 0)",
            "(power $d $k)",
            "(combine $g (list $i $c))",
            "(accumulate (with total $i) (each next $I) ($g total (remainder next 10)))",
            "(first (accumulate (each next $t) (with (list old new) (list $i $c)) (list new (+ old new))))",
            "(«round|floor|ceiling» $n)",
            "(need! (or $b $b $b) $i)",
            "(«>>|pipe» $i $f $f)",
            "((∘ $f $g) $i $c)",
            "(character->unicode (character (text-join $t \"a\") 0))",
        ],
        'n' => &[
            "(+ $n $n)",
            "(- $n $i)",
            "(* $n $n)",
            "(/ $i $d)",
            "(/ $n $d)",
            "(/ $n $n)",
            "$i",
            "(ceiling $n)",
            "(round $n)",
            "(maximum $n $n)",
            "(minimum $n $i $n)",
            "(square-of $n)",
            "(«square-root|√» (square-of $n))",
            "(power $n $k)",
            "(power $d -2)",
            "(«sin|cos|sine|cosine» $n)",
            "(combine + $N)",
            "(combine * (list $n $i))",
            "(first $N)",
            "(- $n)",
            "(dec $n)",
            "(% $n«| $i»)",
            "(power (· $d $d $k) 1/2)",
            "(combine «minimum|maximum» $N)",
            "(«redness|greenness|blueness|opacity|α» color:«dark-green|gray|transparent»)",
        ],
        'b' => &[
            "(< $i $i)",
            "(= $n $n)",
            "(<= $n $i $n)",
            "(«>|>=» $n $n)",
            "(same? $a $a)",
            "(same? $I $N)",
            "(differ? $A $A)",
            "(same? $i $n $i)",
            "(and $b $b)",
            "(or $b $b $b)",
            "(not $b)",
            "($q $i)",
            "(empty? $A)",
            "(all? $q $I)",
            "(element? $a $A)",
            "(«element?|∈» $n $I)",
            "(integer? $n)",
            "(text? $a)",
            "(«list?|list?|function?|image?» $a)",
            "(unary? $f)",
            "(binary? $f)",
            "(«zero?|negative?» $n)",
            "(fourth $r)",
            "(same? $r $r)",
            "(< (random 10) $c)",
            "(natural? $a)",
            "(boolean? $a)",
            "(same? $t $t)",
            "(«letters?|digits?|whitespace?|lower-case?|upper-case?» $t)",
            "(«sub-text?|alphabet-order?» $t $t)",
            "(«character?|positive-natural?|color?|colors?» $a)",
            "(«nullary?|unary?|binary?» (compose $f «$f|$g»))",
            "(non-negative? $n)",
        ],
        't' => &[
            "(text-join $t $t)",
            "(number->text $n)",
            "(upper-case $t)",
            "(lower-case $t)",
            "(character $t 0)",
            "(sub-text (text-join $t \"abc\") 1 $k)",
            "(combine text-join $T)",
            "(first $T)",
            "(second $r)",
            "(unicode->character (+ 230 $k))",
            "(number->text $i)",
        ],
        'a' => &[
            "$i",
            "$n",
            "$t",
            "$b",
            "$I",
            "$f",
            "(first $A)",
            "(text->number $t)",
            "(identity $a)",
            "(time «$a|$r|$R»)",
            "(if $b $i $b $t else $n)",
        ],
        'f' => &["$f", "(compose $f $f)", "(«partial|•» $g $c)", "(>∘ $f $f)"],
        'q' => &["$q", "(compose not $q)"],
        'g' => &["$g"],
        'I' => &[
            "(list $i $i)",
            "(range $k)",
            "(range $k 6«|| 2| 3»)",
            "(range 5 $k -2)",
            "(map $f $I)",
            "(select $q $I)",
            "(sort < $I)",
            "(sort $f $I)",
            "(repeats $f $i $k)",
            "(combine join $G)",
            "(first $G)",
            "(third $r)",
            "(map first $R)",
            "(map length $G)",
            "(map text-length $T)",
            "(list-of ($f each-1) : each-1 ∈ $I«| if ($q each-1)»)",
            "(cross map $g $I (list $c $k))",
            "(parallel map $g (list $i $i) (list $c $k))",
        ],
        'N' => &[
            "(list $n $n)",
            "$I",
            "(range 0 $k 2/3)",
            "(sort > $N)",
            "(map - $N)",
            "(select positive? $N)",
            "(map round $N)",
            "(«redness|greenness|blueness|alpha» color:orange $k)",
        ],
        'T' => &[
            "(list $t $t)",
            "(text->list $t)",
            "(map number->text $N)",
            "(sort text-length $T)",
            "(list-of (each letter «$t|$T») (upper-case letter))",
        ],
        'G' => &[
            "(list $I $I)",
            "(map list $I)",
            "(map reverse $G)",
            "(repeats reverse $I $k)",
            "(sort length $G)",
        ],
        'A' => &[
            "(list $a $a $a)",
            "$I",
            "$T",
            "$G",
            "(select number? $A)",
            "(join $I $T)",
            "(list-of (list part) for part in «$r|$A|$R|(if $b $t else $I)»)",
            "(image->colors (image-top (image-left $p 3) 2))",
            "(map $q $I)",
            "(list $f $q)",
        ],
        'r' => &[
            "(list $i $t $I $b)",
            "(first $R)",
            "(prepend $i (rest $r))",
            "(with (define old $r) (list (+ (first old) $i) (second old) (prepend $i (third old)) $b))",
        ],
        'R' => &["(list $r $r)", "(sort first $R)", "(select fourth $R)"],
        'p' => &[
            "(«above|above-left|above-right|beside|beside-top|beside-bottom|overlaid» $p $p)",
            "(«mirror|flip|clockwise|anti-clockwise|small|wide|tall|shrink|thinner|taller» $p)",
            "(«align-tops|bottom-beside|align-lefts|right-above|upon» $p $p)",
            "«(render (image-top (image-left $p 3) 2))|(colors->image (list color:red (list 0 $k 50 50)) «1 2|2 1»)»",
            "(«image|cut|remove»-«left|right|top|bottom» $p «3|7.5|40»)",
            "(align-baselines $p $p)",
            "(«turn|scale|scale-width|scale-height» $p «2|30|1/2»)",
        ],
        'c' => &["$c", "(remainder $i 10)"],
        'd' => &["$d"],
        'k' => &["$k", "(remainder $i 4)", "(* 1/2 «2|4|6»)"],
        _ => &["(list $i $i $i)", "(range $k)", "(map $f (list $i $i))"],
    }
}
