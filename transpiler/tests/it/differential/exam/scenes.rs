//! Writes the longer passages that real exam programs are made of, each in many variations.

use super::{Scope, Variable};
use crate::differential::choices::expand;

/// The kinds of the variables `$1`, `$2` and so on, and a template.
///
/// Other statements may use and change a variable, unless its kind is `.` or is left out. `$8` and
/// `$9` name procedures, which stand before any `§`. `$_` is any statement, `$!` may end a loop,
/// and `$z` is an integer at an edge.
const SCENES: &[(&str, &str)] = &[
    // Numbers and texts that outgrow their small forms while a copy is kept.
    (
        "",
        "$1 ← $z\n$2 ← «\"\"|\"twelve signs\"|\"é\"»\nREPEAT UNTIL (LENGTH($2) > «13|14|30»)\n{\n$3 ← [$1, $2]\n\
         $1 ← «$1 * 1000003|$1 + $z|$z - $1|$1 * $z + 1»\n$2 ← «$2 + $1 MOD 7|\"a\" + $2|$2 + \"bc\"|\"\" + $2 + $1 MOD -10»\n\
         DISPLAY(«$3|$3[2] = $2|\"\" + $1|$2[LENGTH($2)]»)\n}\nDISPLAY(«$1 * 0.5|2.5 - $1|$1 / 2 < $1|[$1 MOD 10, $2]»)",
    ),
    // An operand of the wrong kind, which is an error only once the other has run.
    (
        "",
        "PROCEDURE $9($3)\n{\nDISPLAY($3)\nRETURN($3)\n}\n§\
         $1 ← «[$i, $t, true]|[2, 0.5, 3, $i, true]»\nDISPLAY($1[«1|1|2|3»] «*|/|-|MOD» $9(«$i|$1[1]»))",
    ),
    // Lists that are aliased, moved and changed in a loop that ends early.
    (
        "III",
        "$1 ← $I\n$2 ← «$I|$1»\nFOR EACH $4 IN «[$1, $2]|[$1, $2]|[$2, $1, $1]|[[$1], [$2]]|$1»\n{\n\
         «$3 ← $1|$3 ← $1|$3 ← $2|$3 ← $1\n$1 ← $2|$3 ← [$1, $2][1]»\n\
         «APPEND($3, $c)|$3[1] ← $c|INSERT($3, 1, $c)|APPEND($1, $c)»\n\
         «DISPLAY($4)|DISPLAY([$4, $3])»\n«BREAK\n|BREAK\n|$!|$_»}",
    ),
    (
        "GII",
        "$1 ← $G\n$2 ← $I\nREPEAT $k TIMES\n{\n«APPEND($1, $2)|$1[1] ← $2|$1 ← [$2, $2]|$2 ← $1[1]»\n\
         $!«$3 ← $2|$3 ← $1[1]»\n«APPEND($2, $c)|APPEND($1[1], $c)|$3[1] ← $c»\n«|$_|$!»«|$2 ← $3\n»}",
    ),
    (
        "II",
        "PROCEDURE $9($3, $4)\n{\n«APPEND($3, $4)|INSERT($3, 1, $4)|$5 ← $3\nAPPEND($5, $4)\n$3 ← $5|\
         IF ($4 > 2) { RETURN($3) }\nAPPEND($3, $4)|$3[$4] ← 0»\nRETURN($3)\n}\n§\
         $1 ← «[]|$I»\n$2 ← $1\nFOR $6 ← 1 TO «4|$k»\n{\n\
         $1 ← $9(«$1|$1|$2|$9($1, 1)», «$6|$6|$i|LENGTH($1)»)\n«||$2 ← $1\n|$!|$_»}",
    ),
    (
        "G",
        "$1 ← []\n«$2 ← []\n|»FOR $3 ← 1 TO 3\n{\n«$2 ← []\n|$2 ← [$3]\n»REPEAT 3 TIMES { APPEND($2, «0|$c|$3») }\n\
         APPEND($1, $2)\n}\n«|$_»FOR $4 ← 1 TO 3\n{\nFOR $5 ← «1|$4» TO 3\n{\n\
         «$1[$4][$5] ← $1[$5][$4] + $i|$6 ← $1[$4][$5]\n$1[$4][$5] ← $1[$5][$4]\n$1[$5][$4] ← $6|\
         $6 ← $1[$4]\n$6[$5] ← $i\n«$1[$4] ← $6|$1[$5] ← $6|DISPLAY($6)»»\n«|$!»}\n}",
    ),
    (
        "II",
        "$1 ← $I\n$2 ← $I\nFOR EACH $4 IN [$1, $2]\n{\n$3 ← «$1|$2|$4»\n«APPEND($3, $c)|$3[1] ← $c»\n\
         DISPLAY(«$4|$4|$3»)\n«BREAK\n|BREAK\n|$!»}\n«$1 ← $I\n$2 ← $I|$1 ← $2|$2 ← $1»",
    ),
    // Trees, each `[]` or `[left, key, right]`, and chains of `[head, tail]`.
    (
        "..",
        "PROCEDURE $9($3, $4)\n{\nIF («LENGTH($3) = 0|$3 = []|[] = $3») { RETURN([[], $4, []]) }\n\
         «IF ($4 < $3[2]) { RETURN([$9($3[1], $4), $3[2], $3[3]]) }\nRETURN([$3[1], $3[2], $9($3[3], $4)])|\
         IF ($4 < $3[2]) { $3[1] ← $9($3[1], $4) } ELSE { $3[3] ← $9($3[3], $4) }\nRETURN($3)»\n}\n§\
         $1 ← []\nFOR EACH $5 IN «$I|[$c, $c, $c]|[$c, $z, 2.5]|[$t, $t]» { $1 ← $9($1, $5) }\n$2 ← $1\n\
         «|$1[2] ← $1[2] + $i\n|$1[3][2] ← $c\n|$1[1] ← $1\n|$1[3] ← []\n|APPEND($1, 1)\n|$1[1] ← $a\n|$6 ← $1[3]\n$6[2] ← $i\n$1[3] ← $6\n»\
         DISPLAY(«$1|[$1, $2]|$1 = $2|LENGTH($1[1])|$1[3][2]|$t + $1»)\n\
         REPEAT UNTIL ($2 = [])\n{\nDISPLAY($2[2])\n$2 ← $2[«1|3»]\n}",
    ),
    (
        "..",
        "$1 ← []\nREPEAT $k TIMES { $1 ← [«$i|$t|$a|[$i, $t]», $1] }\n$2 ← $1\n«|$1[1] ← $i\n|$1 ← $1[2]\n|$_»\
         REPEAT UNTIL (LENGTH($2) = 0)\n{\nDISPLAY($2[1])\n$2 ← $2[2]\n}\nDISPLAY($1)",
    ),
    // A procedure that changes its list, which is the caller's with `--share-lists`.
    (
        "IG",
        "PROCEDURE $9($3, $4)\n{\n«APPEND($3, $4)|$3[1] ← $4|INSERT($3, 1, LENGTH($3))»\n«|RETURN(LENGTH($3))\n»}\n§\
         $1 ← $I\n$2 ← [$1, $I]\nFOR EACH $5 IN «$1|$2[1]|[1, 2]»\n{\n$9(«$1|$2[1]|$2[2]», «$5|$1[1]|$i»)\n«|$!|$_»}",
    ),
    // A procedure that only shows what it is given, and one that recurses with other kinds.
    (
        "",
        "PROCEDURE $9($3, $4)\n{\n«DISPLAY($3)|DISPLAY(\"is \" + $3 + $3)|$5 ← \"\" + $3\n$5 ← $5 + $3\nDISPLAY($5)»\n\
         «DISPLAY($4)|DISPLAY([$4])|RETURN($4)»\n}\n§$1 ← «$I|$t|$r|$a|$G|$z»\n$9($1, «$1|$i»)\n\
         $9(«$i|$z * $z|$b|[]|$t + $i|[$i, $t]|$a», «$1|$i»)\n$9(«$r|$T|$t|$1», $i)",
    ),
    (
        "",
        "PROCEDURE $9($3, $4)\n{\nIF ($4 < 1) { RETURN($3) }\nRETURN($9(«$3 / 2|$3 - 1|[$3, $t][$4 MOD 2 + 1]|$4», $4 - 1))\n}\n§\
         $1 ← $9(«$i|$r|$a», 3)\n$2 ← $9(«$i|$r», 2)",
    ),
    // An operand of a doubtful kind, whose error must wait for what the other operand displays.
    (
        "",
        "PROCEDURE $9($3)\n{\nDISPLAY($3)\nRETURN($3)\n}\n§$1 ← [«2|2.0|2.5|true|\"2\"|[2]», 3, $a, true][«1|2|$k MOD 2 + 1»]\n\
         $2 ← «$9(4)|$9($1)|$9($a)|$1»\n«DISPLAY($1 «+|-|<» «$2|$9(4)|$9($2)»)|DISPLAY([$1 / $9(4), $1 * $9($2), $1 MOD $9(3)])|DISPLAY(RANDOM($1, $9(4)))|\
         FOR $4 ← $1 TO $9(4) { DISPLAY($4) }|DISPLAY([5, 6, 7][$1] + $9(4))»",
    ),
    // Two texts whose letters are compared by index.
    (
        "",
        "$1 ← $t + «\"ab\"|\"é1\"|$c»\n$2 ← «\"ba\"|$1»\nFOR $3 ← 1 TO LENGTH($1)\n{\n$4 ← 1\nREPEAT LENGTH($2) TIMES\n{\n\
         IF ($1[$3] «=|<|≠» $2[$4]) { DISPLAY(«$3|[$3, $4]|$2[$4]») }\n«|||$!|$2 ← $2 + \"a\"\n»$4 ← $4 + 1\n}\n«||$_|$1 ← \"xyz\" + $1\n»}«||\nDISPLAY($3)»",
    ),
    // A queue, which a procedure may serve from the top level or be given.
    (
        "",
        "PROCEDURE $9($3)\n{\n«REMOVE($3, 1)|INSERT($3, 1, $3[1])»\nRETURN(«$3[1]|LENGTH($3)|$3»)\n}\n\
         PROCEDURE $8()\n{\n«$5 ← $1[1]\nREMOVE($1, 1)\nRETURN($5)|RETURN(LENGTH($1))|RETURN(0)»\n}\n$1 ← [1]\n§\
         $1 ← «[]|[]|$I|[[$t, $i]]»\nREPEAT RANDOM(3, 40) TIMES { «APPEND($1, |INSERT($1, 1, »«$c|$c|$i|$a|[$t, $c]|[$c]») }\n\
         «||DISPLAY($9($1))\n|DISPLAY($8())\n|$2 ← $1\nDISPLAY($9($2))\n|FOR EACH $4 IN $1 { APPEND($1, $4) }\n|$_»\
         REPEAT UNTIL («$1 = []|LENGTH($1) = 0|LENGTH($1) < 2»)\n{\n\
         «DISPLAY($1[1])|DISPLAY(\"q\" + $1)|$6 ← $1[1]\n$1[1] ← $1[LENGTH($1)]\n$1[LENGTH($1)] ← $6|$1[1] ← $c|FOR EACH $4 IN $1 { DISPLAY($4) }»\n\
         REMOVE($1, «1|1|1|2»)\n«||$!»}\nDISPLAY($1)",
    ),
    // Two records that are out of one list at once, and may be the same one.
    (
        "",
        "$1 ← [[$t, $c, [$c]], [$t, $c, []]]\nREPEAT 4 TIMES\n{\n$2 ← RANDOM(1, 2)\n$3 ← RANDOM(1, «2|2|2|3»)\n\
         $4 ← $1[$2]\n«|||DISPLAY($2)\n»$5 ← $1[$3]\n«APPEND($4[3], $5[2])\n|$4[2] ← $4[2] - 1\n|»«||$1[$2] ← $4\n»\
         «APPEND($5[3], $4[2])|$5[2] ← $5[2] + LENGTH($4[3])|$5[3] ← $4[3]»\n«|||$!»\
         «$1[$2] ← $4\n$1[$3] ← $5|$1[$3] ← $5\n$1[$2] ← $4|$1[$3] ← $5|$1[$3] ← $5\nIF ($b) { $1[$2] ← $4 }»\n\
         «||DISPLAY([$4, $5])\n»}\nDISPLAY($1)",
    ),
    // A search that undoes each choice, or fails to.
    (
        "I",
        "PROCEDURE $9($5, $3)\n{\nIF ($3 ≤ 0) { RETURN(«1|LENGTH($5)|$5») }\nFOR EACH $4 IN «[1, 2]|[1, 2]|$5»\n{\n\
         APPEND($5, «$4|$3|\"a\"»)\n«||IF ($4 = 2) { RETURN(0) }\n|IF ($4 = 1) { CONTINUE }\n»DISPLAY(«$9($5, $3 - 1)|[$9($5, $3 - 1), $5]»)\n\
         REMOVE($5, «LENGTH($5)|LENGTH($5)|LENGTH($5)|1»)\n}\nRETURN(«0|$5»)\n}\n§$1 ← $I\nDISPLAY($9(«$1|[]|$1», 2))\nDISPLAY($1)",
    ),
    // A record with a list in it, which is read out, changed and perhaps put back.
    (
        "",
        "PROCEDURE $9($5, $6)\n{\n«APPEND($5[3], $6)|$5[2] ← $5[2] + $6|APPEND($5[3], LENGTH($5[3]))»\nRETURN($5)\n}\n§\
         $1 ← [[$t, $i, $I], [$t, $c, []]]\n$7 ← $1[1]\nFOR $2 ← 1 TO 2\n{\n$3 ← $1[«$2|$2|1»]\n\
         «APPEND($3[3], $2)\n|$3[2] ← $3[2] * 2\n|$3 ← $9($3, $2)\n|IF ($3[2] > $7[2]) { $7 ← $3 }\n|$4 ← $3\nAPPEND($3[3], 1)\nDISPLAY($4)\n»\
         «|||$!|DISPLAY($1)\n|$_»«$1[$2] ← $3|$1[$2] ← $3|IF ($b) { $1[$2] ← $3 }|$1[$2] ← $9($1[$2], 1)|DISPLAY($3)»\n«||DISPLAY($3)\n»}\nDISPLAY([$1, «0|$7»])",
    ),
    // A product that is only displayed, after a loop that stays small.
    (
        "",
        "$1 ← «0|1|$i»\n$2 ← 1\nREPEAT «25|$k» TIMES\n{\n$1 ← $1 + «100000|$i»\n$2 ← $2 * «7|$1|$c»\n}\n\
         $3 ← $1 * $1 * $1 * «$1|$z|$r»\nDISPLAY(«$3|$3 + $2|$3 MOD 7|$2 - 0.5|$3 - $r|-$2|$3 + $t»)",
    ),
    // Swaps and counting loops, whose variables are then left alone.
    (
        "",
        "«$1 ← $i\n$2 ← $i|$1 ← $t\n$2 ← $t|$1 ← $I\n$2 ← $I|$1 ← $r\n$2 ← $r»\n«|$3 ← $1\n»$3 ← $1\n$1 ← $2\n$2 ← $3",
    ),
    (
        "",
        "$1 ← «0|1|$k»\n$2 ← «0|1|$z»\nREPEAT UNTIL ($1 «>|≥|=» «5|$k + 4»)\n{\n\
         $2 ← $2 «+|-|*» $1\n«||$_|IF ($b) { BREAK }\n»$1 ← $1 + 1\n}",
    ),
    (
        "",
        "$1 ← «$I|$T|$N»\n$2 ← 1\nREPEAT «UNTIL ($2 ≥ LENGTH($1))|LENGTH($1) - 1 TIMES»\n{\n\
         IF ($1[$2] > $1[$2 + 1])\n{\n$3 ← $1[$2]\n$1[$2] ← $1[$2 + 1]\n$1[$2 + 1] ← $3\n}\n$2 ← $2 + 1\n}",
    ),
    (
        "I",
        "$1 ← $I\n$2 ← 1\n$3 ← 0\nFOR EACH $4 IN $1\n{\n$3 ← $3 + $4 * $2\n«|$!|$_»$2 ← $2 + 1\n}",
    ),
    (
        "",
        "$1 ← «0|$z»\n$2 ← 1\nREPEAT «$k|5|91|92|93|120» TIMES\n{\n$3 ← $1 + $2\n$1 ← $2\n$2 ← $3\n}",
    ),
    // Results that are an index or a text, or a value or false.
    (
        "I.a",
        "PROCEDURE $9($4, $5)\n{\nFOR $6 ← 1 TO LENGTH($4)\n{\nIF ($4[$6] «=|>» $5) { RETURN($6) }\n}\n\
         RETURN(\"not found\")\n}\n§$1 ← $I\n$2 ← $9($1, «$c|$1[1]|$i»)\n\
         «IF ($2 ≠ \"not found\") { DISPLAY($1[$2]) }|IF ($2 = \"«not found|none»\") { $2 ← 0 }\nDISPLAY($2 + 1)|\
         DISPLAY(\"at \" + $2)|DISPLAY($2 + 1)|DISPLAY($2 = $9($I, $c))|APPEND($1, $2)|DISPLAY($2 > 0)|\
         DISPLAY(LENGTH($2))»\n$3 ← $2",
    ),
    (
        "",
        "PROCEDURE $9($4)\n{\nFOR EACH $5 IN $4\n{\nIF («$b|$5 ≠ $4[1]») { RETURN($5) }\n}\nRETURN(«false|false|-1|\"none\"|[]»)\n}\n§\
         $1 ← $9(«$I|$T|$R|$N|$G|[true, false]|[0, 0]»)\n«|$2 ← [$1, $9($I)]\n»\
         IF («$1 = false|$1 ≠ false|NOT ($1 = false)|$1 = 0») { DISPLAY($1) } ELSE { $1 ← «$i|$t|false» }",
    ),
    (
        "",
        "$1 ← «\"not found\"|false»\nFOR EACH $2 IN $I\n{\n\
         IF («$1 = \"not found\" OR |$1 = false OR |»$2 > $c) { $1 ← $2 }\n«|$!»}\nDISPLAY(«$1|$1 + $l|[$1]»)",
    ),
    // The characters of a text.
    (
        "tt",
        "$1 ← «$t|\"level\"|\"a1 é😀a\"|INPUT()»\n$2 ← \"\"\n$3 ← 0\nFOR EACH $4 IN $1\n{\n\
         IF («$4 = \"a\"|$4 ≠ \" \"|$4 ≥ \"a\" AND $4 ≤ \"z\"|$4 = $1[1]|$4 < $l|$4 = $t|$4 = 1|$4 = $1»)\n\
         {\n«$2 ← $2 + $4|$2 ← $4 + $2|$2 ← $4 + $4|$2 ← $4|$4 ← $4 + $c\n$2 ← $2 + $4|$3 ← $3 + LENGTH($4)|$3 ← $3 + $4»\n}\n«||$!|$_»}",
    ),
    (
        "tT",
        "$1 ← $t + «\"abba\"|\"é😀é\"»\n$2 ← []\nFOR $3 ← 1 TO LENGTH($1)«| - 1»\n{\n$4 ← $1[$3]\n\
         IF ($4 «=|≠|<» $1[LENGTH($1) + 1 - $3])\n{\nAPPEND($2, «$4|$4 + $1[1]|$4[1]|SUBSTRING($1, $3, «1|2»)|CONCAT($4, $3)»)\n}\n}",
    ),
    // Input as a choice, a count, a bound and a text.
    (
        "",
        "$2 ← 0\nREPEAT 3 TIMES\n{\n$1 ← INPUT(«||\"choice?\"»)\nIF ($1 = «\"1\"|\"0042\"|1») { $2 ← $2 + «1|INPUT()» }\n\
         ELSE IF ($1 «=|≠|>» \"2\") { DISPLAY(«$1|$l + $1|LENGTH($1)|$1 + 1») }\n«|ELSE { BREAK }\n»}",
    ),
    (
        "..I",
        "$1 ← INPUT(«|\"how many?\"»)\n$2 ← «0|0|0.0|$z»\n$3 ← []\n«REPEAT $1 TIMES|FOR $4 ← 1 TO $1|FOR $4 ← $1 TO $1 + 2»\n{\n\
         «$2 ← $2 + INPUT()|$2 ← $2 + 100000|$2 ← $2 + $1|$2 ← $2 + $z|$2 ← $2 - $1 * $1|$5 ← INPUT()\nIF ($5 > $2) { $2 ← $5 }»\n\
         APPEND($3, «$2|$c»)\nIF (LENGTH($3) > 8) { BREAK }\n}\nDISPLAY(«$2|$2 / $1|$2 MOD 7»)",
    ),
    (
        "i",
        "$1 ← «INPUT()|$z|$i»\n$2 ← 0\nREPEAT UNTIL ($1 «≤ 0|< 1»)\n{\n$2 ← $2«| * 10» + $1 MOD 10\n$1 ← ($1 - $1 MOD 10) / 10\n}",
    ),
    // Quotients that are sometimes whole, and are then counts and indexes.
    (
        "I",
        "$1 ← [$i, $i, $i, $i]\n$2 ← «LENGTH($1) / 2|(LENGTH($1) + $k) / 2|$k / 2 * 2 + 1|0.5 * 4|1.5 + 1.5|(INPUT() MOD 3 + 1) / 1|$z / $z»\n\
         «DISPLAY($1[$2])|REPEAT $2 TIMES { APPEND($1, $2) }|FOR $3 ← 1 TO $2 { DISPLAY($3 / 2) }|DISPLAY(RANDOM(1, $2))|\
         REMOVE($1, $2)|INSERT($1, $2, $2)|DISPLAY(SUBSTRING(\"abcdef\", $2, $2))|DISPLAY($2 * $z + 1)»",
    ),
    (
        "i",
        "$1 ← «$z|$z - 3|-$z + 3|1»\n$2 ← «$c|$d|INPUT()»\nREPEAT «3|7|70|110» TIMES\n{\n\
         $1 ← «$1 + 1|$1 - 1|$1 + $2|$1 * 2|$1 * 2 + 1|($1 * 48271) MOD «2147483647|$z»|-$1|$1 * 2 / 2»\n}\n\
         DISPLAY(«$1 / 1|$1 / $d|$1 + 0.0|$1 = $1 + 0.0|$1 MOD $d|$1 > 9007199254740992.0»)",
    ),
    // Records in a list, of which one is chosen, changed or passed on.
    (
        "Rr",
        "$1 ← «$R|[$r, $r, $r]»\n$2 ← $1[1]\nFOR EACH $3 IN $1\n{\nIF ($3[1] «>|<|=» $2[1]) { $2 ← $3 }\n\
         «|$3[1] ← $i\n|$1[1][1] ← $3[1] + 1\n|$!|$_»}\n«$2[1] ← $i|$1[1][1] ← $i|APPEND($1, $2)»",
    ),
    (
        "Rr",
        "PROCEDURE $9($3, $4)\n{\n$3[1] ← $3[1] + $4\n«||IF ($4 < 0) { RETURN([$4]) }\n»RETURN($3)\n}\n\
         PROCEDURE $8($3, $4)\n{\n$5 ← $3[$4]\n«$3[$4] ← $9($5, $4)|$5[1] ← $5[1] * 2\n$3[$4] ← $5|$3[$4][1] ← 0\nAPPEND($3, $5)»\nRETURN($3)\n}\n§\
         $1 ← $R\n$2 ← $1[1]\nFOR $6 ← 1 TO LENGTH($1)\n{\n«$1 ← $8($1, $6)|$1[$6] ← $9($1[$6], $c)|$2 ← $9($2, $6)\n$1[$6] ← $2»\n«|$!|$_»}",
    ),
    // Statements that may be one expression: a comprehension, a choice, a pop or one print.
    (
        "II",
        "$1 ← $I\n$2 ← []\n«FOR EACH $3 IN $1|FOR $3 ← 1 TO $k|$3 ← 1\nREPEAT $k TIMES»\n{\n\
         «APPEND($2, «$3|$c|$3 * $i|LENGTH($2)|$1[$3]»)|IF («$b|$3 > 1|LENGTH($2) = 0») { APPEND($2, $3) }»\n}\n«||DISPLAY($3)\n»\
         «$4 ← $c\nIF («$b|$4 > 0|LENGTH($2) > 0») { $4 ← «$i|$4 + 1» }|IF ($b) { $4 ← $i } ELSE { $4 ← $i }|\
         $4 ← $1[LENGTH($1)]\nREMOVE($1, LENGTH(«$1|$1|$2»))|$4 ← $2[1]\nREMOVE($2, «1|1|2»)»\n\
         DISPLAY($4)\nDISPLAY(«LENGTH($2)|$2[2]|$4 / 2|[$4 / 2]|$T»)",
    ),
    (
        "",
        "$1 ← 0\n«FOR EACH $2 IN «$I|$I|$N»|FOR $2 ← 1 TO $k»\n{\n\
         «$1 ← $1 + «$2|$2 * $i|$z|$1|$2 / 2»|IF («$b|$2 ≥ 1 AND $2 < $i|$1 < 2») { $1 ← $1 + 1 }»\n}",
    ),
    // Recursion on either side of Python's own limit, and integers on either side of 4,300 digits.
    (
        "",
        "PROCEDURE $9($3, $4)\n{\nIF ($3 «≤|≤|=» 0) { RETURN($4) }\n\
         RETURN(«$9($3 - 1, $4 + 1)|$9($3 - 1, $4 * 100000)|$9($3 - 2, $4) + 1|$9(($3 - $3 MOD 2) / 2, $4)|$9($4 MOD $3, $3)»)\n}\n§\
         $1 ← $9(«6|40|880|1100», «1|$z»)\nDISPLAY(«$1|$1 MOD 7|LENGTH(\"\" + $1 * $1)»)",
    ),
    // Lists that nest more deeply than a type can say, and sometimes than Python's calls may.
    (
        "",
        "$1 ← []\nFOR $2 ← 1 TO «3|3|5|9|9|1200» { $1 ← [$2, $1] }\n$3 ← $1\n\
         «DISPLAY($1 = $3)|$3[2][1] ← 0|REPEAT UNTIL (LENGTH($3) = 0) { $3 ← $3[2] }»",
    ),
];

impl Scope<'_> {
    /// A passage for the top level. It may stand in a procedure of its own.
    pub fn scene(&mut self) -> String {
        let choices = self.choices;
        let (kinds, template) = choices.pick(SCENES);
        let names: Vec<_> = (0..9).map(|_| choices.name("v", true)).collect();
        let (mut inner, mut variables, mut mentioned) = (self.clone(), Vec::new(), Vec::new());
        inner.loops = 1;
        inner.may_snowball = true;
        let text = expand(&choices.vary(template), |letter| match letter {
            '1'..='9' => {
                let index = letter as usize - '1' as usize;
                let kind = kinds.chars().nth(index).filter(|&it| it != '.');
                if !mentioned.contains(&index) {
                    mentioned.push(index);
                    variables.extend(kind.map(|kind| Variable {
                        name: names[index].clone(),
                        kind,
                        is_fixed: false,
                    }));
                }
                names[index].clone()
            }
            '_' => {
                let mut body = inner.clone();
                body.variables.extend(variables.clone());
                body.change() + "\n"
            }
            '!' => inner.fill("IF ($b) { BREAK }\n", 1),
            'z' => choices.edge(),
            _ => inner.expression(letter, 1),
        });
        let (procedures, body) = text.split_once('§').unwrap_or(("", &text));
        let mut body = format!("{body}\n");
        // The first two variables have a value however the passage went.
        for &index in mentioned.iter().filter(|&&it| it < 2 && !self.is_silent) {
            if choices.percent(60) {
                body += &format!("DISPLAY({})\n", names[index]);
            }
        }
        if choices.percent(20) {
            let name = choices.name("p", true);
            return format!("{procedures}PROCEDURE {name}()\n{{\n{body}}}\n{name}()\n");
        }
        self.variables
            .extend(variables.into_iter().filter(|_| choices.percent(50)));
        format!("{procedures}{body}")
    }
}
