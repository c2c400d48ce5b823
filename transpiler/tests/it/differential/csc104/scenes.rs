//! Writes the groups of definitions that real CSC104 programs have, each in many variations.

use super::Scope;
use crate::differential::choices::expand;

/// A template in which `$1`, `$2` and so on are new names, and what the rest of the program may
/// then use: each a kind, followed by a template.
const SCENES: &[(&str, &[&str])] = &[
    // Lists that share their tails, also as items of another.
    (
        "(define $1 $I)\n(define $2 (prepend $i $1))\n(define $3 (prepend $i «$1|(rest $2)|$2»))\n\
         (define $4 (list $2 «$3|(rest $3)» $1))\n\
         «(prepend $i (first $4))|(map ((fun $5) (prepend $c $5)) $4)|(prepend (rest (first $4)) (rest $4))|\
         (append (rest $2) $i)|(join (rest $3) $2)|(reverse (rest $2))|(same? (rest $2) $1)»\n(list $1 $2 $3 $4)",
        &["I$1", "I$2", "I$3", "G$4"],
    ),
    (
        "(define ($1 $2 $3)\n  (if (empty? $2) «$3|(reverse $3)»\n    «|(< (first $2) $c) ($1 (rest $2) «$3|(prepend 0 $3)»)»\n    \
         else «($1 (rest $2) (prepend (first $2) $3))|(prepend (first $2) ($1 (rest $2) $3))|($1 (rest $2) ($1 (list) (prepend (first $2) $3)))|\
         (join ($1 (rest $2) (prepend (first $2) $3)) $3)»))\n(define $4 $S)\n($1 $4 «$4|(list)|$I»)\n$4",
        &["I($1 $S $I)", "I$4"],
    ),
    (
        "(define ($1 $2)\n  (if (empty? $2) (list (list))\n    else (with (define $3 ($1 (rest $2)))\n      \
         (join «$3|(rest $3)» (map ((fun $4) (prepend (first $2) $4)) $3)))))\n($1 (list «$i $i $i|$t $t|$a $I»))",
        &["G($1 (list $i $i))"],
    ),
    // A function value that is given each tail of a list, or gives lists that share one.
    (
        "(define ($1 $2 $3) (if (empty? $3) (list) else (prepend ($2 $3) ($1 $2 (rest $3)))))\n(define $4 (prepend $i $I))\n\
         ($1 «first|length|rest|((fun $5) (prepend «$z|$t|1/2» $4))» «$4|(prepend $z $4)»)\n(append $4 $i)",
        &["I$4"],
    ),
    // Trees, each `(list)` or `(list left key right)`.
    (
        "(define ($1 $2 $3)\n  (if (empty? $2) (list (list) $3 (list))\n    \
         (< $3 (second $2)) «(list ($1 (first $2) $3) (second $2) (third $2))|(prepend ($1 (first $2) $3) (rest $2))»\n    \
         «|(= $3 (second $2)) $2» else (list (first $2) (second $2) ($1 «(third $2)|(element $2 2)» $3))))\n\
         (define ($4 $3) (if (empty? $3) (list) else ($1 ($4 (rest $3)) (first $3))))\n\
         (define ($5 $2)\n  (if (empty? $2) (list) else (join ($5 (first $2)) (prepend (second $2) ($5 (third $2))))))\n\
         (define ($6 $2)\n  (if «(empty? $2)|(same? $2 (list))|(zero? (length $2))» 0 else \
         «(inc (maximum ($6 (first $2)) ($6 (third $2))))|(+ ($6 (first $2)) (round (second $2)) ($6 (third $2)))»))\n\
         (define $7 ($4 «$S|(list $i $i $i $i)|(list $n $n)»))\n«($1 $7 $i)|($5 ($1 $7 $n))|(map list? $7)|(reverse $7)»\n«$7|($6 $7)»",
        &["N($5 $7)", "n($6 ($1 $7 $i))", "A$7"],
    ),
    (
        "(define ($1 $2)\n  (if (list? $2) «(combine + (map $1 $2))|(combine join (map list (map $1 $2)))|(map $1 (reverse $2))» else «1|$i|(random 9)»))\n\
         ($1 (list $a (list $i $G) $A))",
        &["a($1 $A)"],
    ),
    (
        "(define ($1 $2) (if (list? $2) (all? $1 $2) else «(number? $2)|(< (random 10) 9)»))\n($1 (list $a (list $i $G) $I))",
        &["a($1 $A)"],
    ),
    // Results that are a value or false, or an index or a text.
    (
        "(define ($1 $2 $3)\n  (if (empty? $2) «#false|\"not found\"» ($q (first $2)) «$3|(first $2)|$2» else ($1 (rest $2) (inc $3))))\n\
         (define $4 ($1 $S 0))\n«(if (number? $4) (inc $4) else $4)|(if (same? $4 #false) 0 else $4)|(if (text? $4) (text-length $4) else $4)|(list $4)|(+ $4 1)»",
        &["a$4", "a($1 $S $i)"],
    ),
    // Draws inside higher-order calls, whose order shows.
    (
        "(define ($1 $3) (< (random 10) 7))\n(define ($2 $3) (+ $3 (random 100)))\n\
         «(map $2 (select $1 @))|(select $1 (map $2 @))|(map $2 (map $2 @))|(all? $1 (map $2 @))|(combine + (map $2 (select $1 @)))|\
         (select $1 (select $1 @))|(sort $2 @)|(repeats $2 $i 4)|(first (map $2 @))|(element? $c (map $2 @))|(length (map $2 @))|\
         (map (compose $2 $2) @)|(reverse (map $2 @))|(map ((fun $3) (map $2 (list $3 1))) (map $2 @))»\n(random 1000)",
        &["q$1", "f$2", "q$1", "f$2"],
    ),
    // Fractions that become whole, and are then counts and indexes.
    (
        "(define $1 «(* 0.5 «2|4|6»)|(+ 1/2 3/2)|(/ 6 3)|(* 2/3 3)|(- 2.5 1/2)|(combine + (list 1/3 2/3))|(* (/ $k 2) 2)|(power 1/2 -1)|(square-root 4)|(maximum 1/2 (* 1/2 4))»)\n\
         «(sub-text \"abcdefg\" 0 $1)|(range $1)|(element (list 1 2 3 4) $1)|(repeats inc 0 $1)|(random (inc $1))|(character \"abcd\" $1)|\
         (sub-list (range 5) $1 4)|(quotient 7 (inc $1))|(even? $1)|(number->text $1)|(power 2 $1)|(range 0 6 (inc $1))»",
        &["k$1", "i$1"],
    ),
    // The characters of a text.
    (
        "(define $1 (text->list «$t|\"level\"|\"a1 é😀a\"»))\n\
         «(combine text-join (reverse $1))|(select ((fun $2) (same? $2 «\"a\"|$t»)) $1)|(same? $1 (reverse $1))|\
         (map ((fun $2) (text-join $2 (upper-case $2))) $1)|(sort identity $1)|(element? $t $1)»",
        &["T$1"],
    ),
    // Integers that grow past the edges, and recursion that is sometimes deeper than Python's own.
    (
        "(define ($1 $2 $3) (if (zero? $2) $3 else ($1 (dec $2) «(* $3 2)|(+ $3 $3 1)|(- $3 $2)|(remainder (* $3 48271) 2147483647)»)))\n\
         ($1 «3|53|62|63|64|110» «1|-1|$i|$z»)",
        &["i($1 2 $i)"],
    ),
    (
        "(define ($1 $2) (if (zero? $2) 0 else (inc «(combine + (map $1 (list (dec $2))))|($1 (dec $2))|(first (map $1 (list (dec $2))))»)))\n\
         ($1 «3|5|8|40|1500»)",
        &[],
    ),
];

impl Scope<'_> {
    /// Some forms for the top level.
    pub fn scene(&mut self) -> String {
        let choices = self.choices;
        let (template, known) = choices.pick(SCENES);
        let names: Vec<_> = (0..7).map(|_| self.name()).collect();
        let named = |letter: char| Some(names[letter.to_digit(10)? as usize - 1].clone());
        let template = choices.vary(&template.replace('@', "«(range 8)|$I»"));
        let text = expand(&template, |letter| match letter {
            'z' => choices.edge(),
            _ => named(letter).unwrap_or_else(|| self.expression(letter, 1)),
        });
        self.known.extend(known.iter().map(|it| {
            let template = expand(&it[1..], |hole| named(hole).unwrap_or(format!("${hole}")));
            (it.chars().next().unwrap(), template)
        }));
        text
    }
}
