//! The files that mutation starts from, and the words that it inserts.

use std::fs;

use super::mutation::mend_lengths;
use super::target::Target;
use crate::harness::files_in;
use crate::packing::{OPEN_CONTENT, WORD_BODY, docx, worksheet, zip};

pub struct Corpus {
    pub target: Target,
    pub seeds: Vec<Vec<u8>>,
    pub words: Vec<&'static str>,
    /// Text that opens a level of nesting, and the text that closes it.
    pub nests: &'static [(&'static str, &'static str)],
}

impl Corpus {
    pub fn of(target: Target) -> Self {
        let (mut seeds, words, nests) = match target {
            Target::Exam => (seeds("exam", &["csp"]), EXAM, EXAM_NESTS),
            Target::RoboMind => (seeds("robomind", &["irobo"]), ROBOMIND, ROBOMIND_NESTS),
            Target::Csc104 => (csc104_seeds(), CSC104, CSC104_NESTS),
            Target::Worlds => (world_seeds(), WORLDS, WORLD_NESTS),
            Target::Piles => (pile_seeds(), PILES, PILE_NESTS),
            Target::Wxme => (wxme_seeds(), WXME, WXME_NESTS),
        };
        seeds.retain(|seed| seed.starts_with(b"#reader(lib\"read") == (target == Target::Wxme));
        let words = words.split_whitespace().chain(NUMBERS.split_whitespace());
        Self {
            target,
            seeds,
            words: words.chain(AWKWARD.iter().copied()).collect(),
            nests,
        }
    }
}

/// The examples in a folder, and the files of the cases, that have one of these extensions.
fn seeds(folder: &str, extensions: &[&str]) -> Vec<Vec<u8>> {
    let mut seeds = files(&format!("../snapshots/{folder}"), extensions[0]);
    let is_wanted = |name: &str| extensions.iter().any(|it| name.ends_with(it));
    for path in files_in("tests/cases", "toml") {
        let suite: toml::Table = fs::read_to_string(path).unwrap().parse().unwrap();
        for case in suite["case"].as_array().unwrap() {
            let name = case.get("file").or(case.get("extension"));
            let name = name.or(suite.get("extension")).and_then(|it| it.as_str());
            let source = case.get("source").map(|it| (name.unwrap_or(".csp"), it));
            let others = case.get("files").and_then(|it| it.as_table());
            let others = others.into_iter().flatten();
            let all = others
                .map(|(name, text)| (name.as_str(), text))
                .chain(source);
            let wanted = all.filter(|(name, _)| is_wanted(name));
            seeds.extend(wanted.filter_map(|(_, text)| Some(text.as_str()?.into())));
        }
    }
    seeds
}

fn files(folder: &str, extension: &str) -> Vec<Vec<u8>> {
    let paths = files_in(folder, extension).into_iter();
    paths.map(|path| fs::read(path).unwrap()).collect()
}

fn csc104_seeds() -> Vec<Vec<u8>> {
    let lines = include_str!("../../cases/csc104-calls.txt").lines();
    let calls: Vec<_> = lines
        .filter_map(|line| line.split_once(" => "))
        .filter(|(call, _)| !call.starts_with(';'))
        .map(|(call, _)| format!("({})\n", call.replace(" | ", " ").replace('~', "")))
        .collect();
    let mut seeds = seeds("csc104", &["rkt"]);
    seeds.extend(calls.chunks(4).map(|it| it.concat().into_bytes()));
    seeds
}

fn wxme_seeds() -> Vec<Vec<u8>> {
    let mut seeds = files("tests/drracket", "rkt");
    seeds.push(raw_bitmaps());
    seeds
}

/// A file of version 11, whose lengths are mended after a change, with raw bitmaps for its shapes.
fn raw_bitmaps() -> Vec<u8> {
    let bitmap = br#"(#(struct:translate 1 1 #(struct:bitmap #(#"\377\377\0\0\200\0\377\0" 2 1) 0 1 1 #hash())) #(struct:bb 2 1 1) #f)"#;
    let lines = include_bytes!("../../drracket/pasted-shapes.rkt").split(|&it| it == b'\n');
    let lines = lines.map(|it| match it.starts_with(b"(#(struct:") {
        true => &bitmap[..],
        false => it,
    });
    mend_lengths(&lines.collect::<Vec<_>>().join(&b'\n'))
}

#[test]
fn the_seed_of_raw_bitmaps_is_a_program() {
    let reach = Target::Wxme.read(&raw_bitmaps(), false);
    assert_eq!(reach, super::target::Reach::Accepted);
}

fn world_seeds() -> Vec<Vec<u8>> {
    let written = [
        "# both sections\npaint:\n(w,.,1,1)\n(b,-,2,1)(w,|,1,2)\nextra:\ntree@1,2\nmap:\nAAAAA\nA @*A\nA   A\nAAAAA\n",
        "paint: (w,-,0,0)\nmap:\n@ *\n",
        "robot(1,1) and not robotHasBeacon",
        "not (white(1,3) or black(-2, 0)) and beacon(0,0)",
        "(robotIsNorth or robotIsWest) and not not robotHasBumped",
        "minMoves(2) and not (robotExplored(0,-1) or beacon(1,1,2)) and Repeat and MoveForward()",
        r#"{"validationCheck": {"postRunWorld": "robot(0,\u00301)", "postRunProgram": "If", "postRunUsage": null}, "hints": [1.5e3, true, "\"\n"]}"#,
        "\u{feff}{\r\n  \"title\": \"Één \\ud83e\\udd16\",\r\n  \"validationCheck\": {\r\n    \"postRunProgram\": \"RepeatWhile and not GripperEat\",\r\n    \
         \"postRunUsage\": \"maxBlackPaintUsed(4) or minPuts(1)\"\r\n  }\r\n}\r\n",
    ];
    let mut seeds = seeds("robomind", &["map", "grid"]);
    seeds.extend(files("../snapshots/exam", "grid"));
    // Repeated so that the many plain worlds do not crowd them out.
    seeds.extend(written.repeat(5).into_iter().map(Vec::from));
    seeds
}

fn pile_seeds() -> Vec<Vec<u8>> {
    let inner = zip(&[("a.rkt", b"(require \"b.rkt\")"), ("b.rkt", b"(+ 1 2)")]);
    let cells = [
        ("A1", "Name"),
        ("B1", "Code"),
        ("A2", "Ann"),
        ("B2", "DISPLAY(1)"),
    ];
    vec![
        WORD_BODY.into(),
        OPEN_CONTENT.into(),
        worksheet(&cells).into(),
        r#"<sst uniqueCount="1"><si><t>Ann</t></si></sst>"#.into(),
        "Email,Name,Code\na@b,Ann,\"Name: Ann\nx ← 1\"\na@b,Ann,\n".into(),
        "Ann Lee_101_assignsubmission_file/leeann_101_202_a - b.txt".into(),
        zip(&[("ann/a.zip", &inner), ("bo.docx", &docx(b"<w:p/>"))]),
    ]
}

const PILES: &str = r#"<w:p> </w:p> <w:del> </w:del> <w:tc> </w:tc> <text:s/> text:c="9999" <row>
    <c/> r="XFD9" t="s" <v>7</v> &#0; &#xF0AC; &a; <!-- <![CDATA[ <pre> sep=; Name: ../ / .zip"#;

const PILE_NESTS: &[(&str, &str)] = &[
    ("<w:tc>", "</w:tc>"),
    ("<text:list>", "</text:list>"),
    ("<text:span>", "</text:span>"),
    ("a/", ""),
    ("\"", "\""),
];

const NUMBERS: &str = "0 1 -1 2 255 256 65536 2147483648 4294967296 9223372036854775807
    -9223372036854775808 9223372036854775808 18446744073709551615 99999999999999999999999999
    0.5 -0.0 .5 1. 1e308 1e999 1e-999 1e999999999 1/0 1/3 007";

const AWKWARD: &[&str] = &[
    " ", "\n", "\r", "\r\n", "\t", "\0", "\u{b}", "\u{c}", "\u{1b}", "\u{85}", "\u{a0}", "\u{301}",
    "\u{200b}", "\u{2028}", "\u{202e}", "\u{3000}", "\u{feff}", "\u{fffc}", "\"", "'", "\\", "“",
    "”", "‘", "’", "é", "İ", "ß", "ﬁ", "²", "٣", "名", "🤖", "_", "self", "main", "None", "(", ")",
    "[", "]", "{", "}", ",", ":", ";", "#", ".",
];

const EXAM: &str = "IF ELSE REPEAT TIMES UNTIL FOR EACH IN PROCEDURE RETURN DISPLAY INPUT() RANDOM
    LENGTH APPEND INSERT REMOVE MOD AND OR NOT true false if else THEN END DO SET TO FROM FUNCTION FOREACH ELIF WHILE MOVE_FORWARD()
    ROTATE_LEFT() CAN_MOVE(left) forward ← <- <-- ⟵ → -> := = == ≠ != <> ≤ <= ≥ >= < > + - – − * × /
    ÷ % ^ && || ! // /* */ ... … <MISSING> <condition> x xs[1] [] \"\" f(x) Line 1: ```";

const EXAM_NESTS: &[(&str, &str)] = &[
    ("(", ")"),
    ("[", "]"),
    ("xs[", "]"),
    ("LENGTH(", ")"),
    ("NOT ", ""),
    ("-", ""),
    ("1 + ", ""),
    ("true AND ", ""),
    ("", "[1]"),
    ("IF (true) {\n", "\n}"),
    ("IF true\n ", ""),
    ("IF (false) {} ELSE ", ""),
    ("REPEAT 2 TIMES {\n", "\n}"),
    ("PROCEDURE f() {\n", "\n}"),
];

const ROBOMIND: &str = "als anders herhaal herhaalZolang procedure retourneer doorbreekLus einde
    niet en of waar onwaar vooruit links verfWit pakOp voorIsVrij gooiMunt toon if else repeat
    repeatWhile return break end not and or true false forward right frontIsClear flipCoin show
    = == ~= != < <= > >= + - * / % ~ & | () x f(x) #map: a.map
    adelante atrás repetir si sino y o no procedimiento kedepan ulangi jika lain vorwärts maleWeiß wenn
    avance est andarFrente se senão endavant naprzód jeżeli vpřed dopredu ak framåt előre ha İLERİ bırak
    вперед すすむ সামনে রং_বন্ধ foarút as oars proseduere jouwWerom";

const ROBOMIND_NESTS: &[(&str, &str)] = &[
    ("(", ")"),
    ("vooruit(", ")"),
    ("niet ", ""),
    ("~", ""),
    ("-", ""),
    ("1 + ", ""),
    ("waar en ", ""),
    ("als (waar) {\n", "\n}"),
    ("als (voorIsVrij) {} anders ", ""),
    ("herhaal (2) {\n", "\n}"),
    ("procedure f {\n", "\n}"),
];

const CSC104: &str = r##"define if else and or not same! true! false! step hide require provide list
    map combine select first rest text-join length + - * / = < #true #false #t #; #| |# #lang #reader
    #\a #i1.5 #e1e9 #x10 ` ,@ | () "" "a.rkt" "\u{41}" "\x" x f (f) (list) circle above λ lambda fun
    steps if-conditions if-introduction repeats compose star
    list-of : ∈ for in each accumulate with need! time % partial >> ∘ cross render cut-left opacity
    color:dark-green csc104/2018-fall local check-expect sift align-beside "solid" round
    apply adjoin squared counter rotate ellipse align-above align-overlay "outline" "baseline" "darkgreen"
    · √ π • pipe >∘ parallel sub-text? letters? unicode->character image->colors colors->image color? upon"##;

const CSC104_NESTS: &[(&str, &str)] = &[
    ("(", ")"),
    ("[", "]"),
    ("(list ", ")"),
    ("(+ 1 ", ")"),
    ("(not ", ")"),
    ("(and #true ", ")"),
    ("(if #true ", " else 0)"),
    ("(if #false 0 else ", ")"),
    ("(step ", ")"),
    ("(step (hide if-introduction) (define x 1) ", " x)"),
    ("(same! 1 (unwritten ", ") 2)"),
    ("(compose inc ", ")"),
    ("(list-of ", " : x ∈ (list 1) if #true)"),
    (
        "(accumulate (with (list a b) (list 0 1)) (each x \"ab\") ",
        ")",
    ),
    ("(need! ", " 1)"),
    ("(if [#false 0] [else ", "])"),
    ("(local [(define x 1)] ", ")"),
    ("(define (f x) ", ")"),
    ("#;", " 1"),
    ("#|", "|#"),
    ("'", ""),
];

const WORLDS: &str =
    "map: paint: extra: MAP: (w,.,1,1) (b,-,0,0) w b | - @ * A Z G ^ > v < tree@1,1
    robot beacon white black robot(0,0) robotHasBeacon robotIsEast and or not
    robotExplored maxExplored(1) minWhitePaintUsed minEats Procedure FrontIsClear GripperGet
    { } [ ] : null \\u \\ud83e true \"validationCheck\" \"postRunWorld\" \"postRunProgram\" \"postRunUsage\"";

const WORLD_NESTS: &[(&str, &str)] = &[
    ("(", ")"),
    ("not ", ""),
    ("{\"a\": [", "]}"),
    ("robotIsNorth and ", ""),
    ("(robotIsNorth or ", ")"),
];

const WXME: &str = r##"#" #"" #"\0" \377 \0 \n #| |# #f #t #( +inf.0 -inf.0 +nan.0 1e30 3 4 8 9 29 WXME0108
    struct:overlay struct:translate struct:scale struct:crop struct:polygon struct:ellipse struct:text
    struct:flip struct:bitmap struct:color struct:pen struct:bb struct:point struct:line-segment
    struct:curve-segment solid outline "red" #0= #0# #(#"\377\0\0\0" #hash() 65536 4294967296"##;

const WXME_NESTS: &[(&str, &str)] = &[
    ("(", ")"),
    ("#(", ")"),
    ("#|", "|#"),
    ("#(struct:translate 1 1 ", ")"),
    ("#(struct:scale 2 2 ", ")"),
];
