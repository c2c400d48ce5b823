//! Writes what a program does with records: lists of a fixed shape, whose items differ in kind.
//!
//! The kind `r` has the program's own shape, which starts with an integer. `m` holds an `r`.

use super::{Scope, item_of};

impl Scope<'_> {
    /// The kinds of a record's fields. Any other kind has none.
    pub fn fields(&self, kind: char) -> Vec<char> {
        match kind {
            'r' => self.shape.chars().collect(),
            'm' => vec!['i', 'r', 't'],
            _ => Vec::new(),
        }
    }

    pub fn record(&self, kind: char, depth: usize) -> String {
        let fields = self.fields(kind).into_iter();
        let fields: Vec<_> = fields.map(|it| self.expression(it, depth)).collect();
        format!("[{}]", fields.join(", "))
    }

    /// A field of this kind in some variable, however deep it lies.
    pub fn field_of_kind(&self, wanted: char) -> Option<String> {
        let mut places: Vec<_> = (self.variables.iter())
            .filter(|it| "rRmM".contains(it.kind))
            .map(|it| match it.kind.is_uppercase() {
                true => (item_of(it.kind), it, "[$x]".to_owned()),
                false => (it.kind, it, String::new()),
            })
            .collect();
        let (mut next, roots) = (0, places.len());
        while let Some((kind, variable, path)) = places.get(next).cloned() {
            let fields = self.fields(kind).into_iter().zip(1..);
            places.extend(fields.map(|(kind, at)| (kind, variable, format!("{path}[{at}]"))));
            next += 1;
        }
        let fields = places.drain(roots..).filter(|it| it.0 == wanted);
        let (_, variable, path) = self.choices.among(fields)?;
        let index = self
            .choices
            .pick(&["1", "LENGTH(@)", "RANDOM(1, LENGTH(@))"]);
        Some(variable.name.clone() + &path.replace("$x", &index.replace('@', &variable.name)))
    }

    /// A template for [`Scope::change`], for a record or a list of them.
    pub fn change_of_record(&self, kind: char) -> String {
        let choices = self.choices;
        let fields = self.fields(item_of(kind));
        let at = choices.below(fields.len());
        let template = match (choices.percent(self.reshaping), kind.is_uppercase()) {
            (true, _) => {
                "«APPEND(@, $c)|REMOVE(@, 2)|INSERT(@, 1, $c)|@[#] ← $a|@ ← [$i]|@[$k MOD 2 + 1] ← $c|\
                 $y ← @[1]\n@[1] ← @[2]\n@[2] ← $y»"
            }
            (false, true) if choices.percent(50) => {
                "$y ← $v[«1|LENGTH($v)»]\n«$y[#] ← $?|$y[1] ← $y[1] + $i|$v[1][#] ← $?»\n\
                 «$v[$x] ← $y|$v[1] ← $y|APPEND($v, $y)|DISPLAY($y)»"
            }
            _ => {
                "«@[#] ← $?|@[#] ← $?|@[1] ← @[1] + $i|@[1] ← @[1] * $c|$y ← @\n@[#] ← $?\nDISPLAY($y)|\
                 FOR EACH $y IN @ { DISPLAY($y) }|DISPLAY(@[$k MOD LENGTH(@) + 1])|@ ← $e|\
                 IF (@ = $e) { @[1] ← 0 }|$y ← $v\n$v ← $w\n$w ← $y»"
            }
        };
        let template = match fields[at] {
            'I' if choices.percent(40) => "«APPEND(@[#], $c)|@[#][1] ← $i»",
            'r' if choices.percent(40) => "«@[#][1] ← $i|$y ← @[#]\n$y[1] ← $i«|\n@[#] ← $y»»",
            _ => template,
        };
        (choices.vary(template))
            .replace('@', if kind.is_uppercase() { "$v[$x]" } else { "$v" })
            .replace('#', &(at + 1).to_string())
            .replace('?', &fields[at].to_string())
    }
}
