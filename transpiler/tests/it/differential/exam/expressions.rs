//! Writes the expressions of exam programs.
//!
//! Beside the kinds, templates have letters for values of a bounded size: `c` an integer, `d` a
//! divisor, `k` a count and `l` a text. `s` is a value of any size, which is never stored.

use super::{Procedure, Scope, item_of};
use crate::differential::choices::expand;

impl Scope<'_> {
    pub fn fill(&self, template: &str, depth: usize) -> String {
        expand(template, |kind| self.expression(kind, depth))
    }

    pub fn expression(&self, kind: char, depth: usize) -> String {
        let choices = self.choices;
        if choices.percent(self.wrong) {
            return match choices.percent(50) || "cdkl".contains(kind) {
                true => choices.word("0 2.5 true \"7\" [1] [] -1 2.0"),
                false => self.leaf(choices.pick(&['a', 'n', 'b'])),
            };
        }
        // The right kind of value, where inference cannot know it.
        if depth > 0 && choices.percent(self.veiled) {
            return self.fill(&format!("[${kind}, $a][1]"), depth - 1);
        }
        if "intbIr".contains(kind)
            && choices.percent(30)
            && let Some(field) = self.field_of_kind(kind)
        {
            return field;
        }
        if depth == 0 || choices.percent(25) && kind != 's' {
            return self.leaf(kind);
        }
        let callable = self.procedures.iter().filter(|it| it.result == Some(kind));
        if self.loops < 2
            && choices.percent(35)
            && let Some(procedure) = choices.among(callable)
        {
            return self.call(procedure, depth - 1);
        }
        let lists = self.variables.iter().filter(|it| item_of(it.kind) == kind);
        let lists = lists.filter(|it| it.kind.is_uppercase() || it.kind == 't');
        if choices.percent(20)
            && let Some(list) = choices.among(lists)
        {
            return format!("{}[{}]", list.name, self.index(&list.name));
        }
        if kind == 'i' && choices.percent(8) {
            let (dividend, divisor) = (self.leaf('i'), self.leaf('d'));
            return format!("(({dividend} - {dividend} MOD {divisor}) / {divisor})");
        }
        let template = choices.pick::<&str>(match kind {
            'r' | 'm' => return self.record(kind, depth - 1),
            'R' => &["[$r, $r]", "[$r]"],
            'M' => &["[$m, $m]", "[$m]"],
            'i' => &[
                "($i + $i)",
                "$i + $i",
                "($i - $i)",
                "($i * $c)",
                "($c * $i)",
                "($i MOD $d)",
                "(($i * $i) MOD $d)",
                "(-$i)",
                "LENGTH($I)",
                "LENGTH($t)",
                "LENGTH($G)",
                "RANDOM(1, 6)",
                "RANDOM(-$k, $d)",
                "INPUT()",
                "($i * 6 / 3)",
                "($i - ($i - $i))",
            ],
            'n' => &[
                "($n + $n)",
                "($n - $i)",
                "($n * $c)",
                "($i / $d)",
                "($n / $d)",
                "($n MOD $d)",
                "($n * 0.5)",
                "$i",
                "(-$n)",
                "INPUT()",
                "($n MOD 1.5)",
                "($c / 0.25)",
                "(($i + $i) / 2)",
            ],
            'b' => &[
                "($i < $i)",
                "($i = $i)",
                "($n ≥ $n)",
                "($i ≤ $n)",
                "($n ≠ $i)",
                "($i > $c)",
                "($t < $t)",
                "($t = $t)",
                "($a = $a)",
                "($I = $I)",
                "($N ≠ $I)",
                "($A = $A)",
                "($s = $s)",
                "(NOT $b)",
                "($b AND $b)",
                "($b OR $b)",
                "($i MOD 2 = 0)",
                "($b = $b)",
                "(($t + \"a\")[1] = $l)",
                "(NOT ($n < $n))",
            ],
            't' => &[
                "($t + $l)",
                "($l + $t)",
                "($l + $c)",
                "($t + $k)",
                "(\"\" + $n)",
                "($b + $l)",
                "($l + INPUT())",
                "CONCAT($t, $c)",
                "SUBSTRING($t + \"abcd\", $k + 1, $k MOD 2)",
            ],
            'a' => &["$i", "$n", "$l", "$b", "INPUT()"],
            'I' => &["[$i, $i, $i]", "[$i]", "[$i, $i]"],
            'N' => &["[$n, $n]", "$I", "[$i, $n, $n]"],
            'T' => &["[$t, $t]", "[$t]"],
            'G' => &["[$I, $I]", "[$I]"],
            'A' => &["[$a, $a]", "[$a, $I, $t]", "$I", "$T", "$G", "$N"],
            'c' => &["($i MOD 10)", "RANDOM(0, 9)", "$c"],
            'd' => &["$d", "($i MOD 5 + 1)"],
            'k' => &["$k", "($i MOD 4)", "RANDOM(0, 3)", "(6 / 2)"],
            'l' => &["$l"],
            _ if choices.percent(70) => return self.expression(self.kind(), depth),
            _ => &[
                "($i * $i)",
                "($n * $n)",
                "($t + $t)",
                "($t + $A)",
                "($n / $n)",
                "($i / $i)",
                "($a + $a)",
                "[$s, $s]",
            ],
        });
        let text = self.fill(template, depth - 1);
        // Only a sum is left bare, to mix with the operators around it.
        if template.starts_with("$i +") && choices.percent(70) {
            format!("({text})")
        } else {
            text
        }
    }

    pub fn call(&self, procedure: &Procedure, depth: usize) -> String {
        let arguments = procedure.parameters.iter().map(|&kind| match kind {
            'k' => self.fill("($i) MOD 4", 0),
            _ => self.expression(kind, depth),
        });
        format!(
            "{}({})",
            procedure.name,
            arguments.collect::<Vec<_>>().join(", ")
        )
    }

    /// An index that is nearly always inside the list.
    pub fn index(&self, list: &str) -> String {
        match self.choices.below(20) {
            0..=6 => "1".to_owned(),
            7..=10 => format!("LENGTH({list})"),
            11..=15 => format!("({}) MOD LENGTH({list}) + 1", self.expression('i', 1)),
            16 | 17 => format!("RANDOM(1, LENGTH({list}))"),
            18 => self.choices.word("2 2/2 1.0"),
            _ => self.leaf(self.choices.pick(&['k', 'i', 'n'])),
        }
    }

    fn leaf(&self, kind: char) -> String {
        let choices = self.choices;
        let variables = self.variables.iter().filter(|it| it.kind == kind);
        if choices.percent(75)
            && let Some(variable) = choices.among(variables)
        {
            return variable.name.clone();
        }
        match kind {
            'i' | 'c' | 'd' | 'n' if choices.percent(self.edgy) => match kind {
                'd' => choices.edge(),
                _ => format!("{}{}", choices.pick(&["", "", "-"]), choices.edge()),
            },
            'i' | 'c' => choices.word("0 1 2 3 4 5 7 10 12 100 1000 -1 -7"),
            'd' => choices.word("2 2 3 4 5 7 10 10 1 97 -1 -3"),
            'k' => choices.word("1 2 3 4 0"),
            'n' => choices.word("0.5 1.5 2.0 0.1 -2.25 3 0.0 0.00001 9007199254740992.0"),
            'b' if self.has_robot => choices.word("CAN_MOVE(left) CAN_MOVE(forward) GoalReached()"),
            'b' => choices.word("true false"),
            't' | 'l' => {
                let texts = [
                    "a", "bc", "Hello, ", "12", "é😀", "{x}", "\\n", "it's", "%s", " ", "a", "",
                ];
                format!("\"{}\"", choices.pick(&texts))
            }
            'r' | 'm' => self.record(kind, 0),
            'a' | 's' => self.leaf(choices.pick(&['i', 'n', 'b', 'l'])),
            _ if choices.percent(4) => "[]".to_owned(),
            _ => format!(
                "[{}]",
                choices
                    .several(1, 3, || self.leaf(item_of(kind)))
                    .join(", ")
            ),
        }
    }
}
