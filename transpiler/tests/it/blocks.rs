//! `cspc blocks`, and the library functions behind it.

use std::fs;

use cspc::classroom::{draw_blocks, draw_blocks_png};
use cspc::{Options, Source};
use roxmltree::{Document, Node};

use crate::harness::{Folder, files_in, run, run_with_input};

const EVERY_CONSTRUCT: &str = r#"# As people type it.

total <- 0   // running sum
marks = [93.50, -4, [1, 2], [], 'say "hi"', “two  spaces”]
// Gives the larger
procedure larger(a, b)
{
  if (a >= b && !(b == 0) || done) { return a }
  else if a != b { RETURN }
  ELSE { IF (x) { <MISSING CODE> } ELSE { } }
}
FOR EACH mark IN marks  # each one
{
  grid[i][LEN(row) - 1] ← (total + mark) * -(2 - x) % larger(1, 6)
}
REPEAT UNTIL (<MISSING CONDITION>)
{
  REPEAT n + 1 TIMES { MOVE_FORWARD() }
  IF (CAN_MOVE(Left)) { rotate_left }
}

FOR i FROM 1 TO 10
{
  WHILE (i <= 3) { BREAK }
  CONTINUE
}
PRINT("año", TRUE, INPUT())
"#;

#[test]
fn every_construct_is_as_recorded() {
    let svg = draw(EVERY_CONSTRUCT);
    assert_boxes_hold_their_contents(&svg);
    insta::assert_snapshot!(format!("{EVERY_CONSTRUCT}-----\n{}", sketch(&svg)));
}

#[test]
fn the_manual_shows_what_its_program_becomes() {
    let page = include_str!("../../../docs/blocks.md");
    let program = page.split("```").nth(1).unwrap().strip_prefix("text\n");
    assert_eq!(
        draw(program.unwrap()),
        include_str!("../../../docs/blocks.svg")
    );
}

#[test]
fn parentheses_and_numbers_stay_as_written() {
    for value in [
        "(a + b) * c",
        "a - (b - c)",
        "(a * b) + c",
        "((a + b) * c)",
        "-(-3) + (-007) * (1.50)",
        "(a < b) = (c)",
    ] {
        let line = format!("x ← {value}");
        assert_eq!(texts(&draw(&line)), [line]);
    }
}

/// The description is made of the same pieces as the picture, and is itself a program.
#[test]
fn every_example_keeps_its_meaning_and_fits_a_page() {
    let python = |text: &str| {
        let program = cspc::compile(Source::new("a.csp", text), &Options::default()).unwrap();
        let python = program.to_python().unwrap();
        String::from_iter(python.lines().filter(|it| !it.is_empty()))
    };
    for path in files_in("../snapshots/exam", "csp") {
        let text = fs::read_to_string(&path).unwrap();
        let svg = draw(&text);
        assert_boxes_hold_their_contents(&svg);
        let document = Document::parse(&svg).unwrap();
        let description = document.descendants().find(|it| it.has_tag_name("desc"));
        let description = description.unwrap().text().unwrap();
        assert_eq!(python(description), python(&text), "{}", path.display());
        assert_eq!(draw(description), svg, "{}", path.display());
        let letters = |text: &str| text.replace([' ', '\n', '(', ')', '[', ']', '{', '}'], "");
        assert_eq!(
            letters(&texts(&svg).concat()).len(),
            letters(description).len()
        );
        assert!(number(document.root_element(), "width") < 900.0);
    }
}

#[test]
fn long_lines_are_broken() {
    let numbers: Vec<_> = (1..200).map(|it| it.to_string()).collect();
    let (list, sum) = (numbers.join(", "), numbers.join(" + "));
    let test = ["count > limit"; 20].join(" AND ");
    let svg = draw(&format!(
        "x ← [{list}] # {list}\nIF ({test} OR y) {{ DISPLAY({sum}) }}"
    ));
    assert_boxes_hold_their_contents(&svg);
    assert!(number(Document::parse(&svg).unwrap().root_element(), "width") <= 790.0);
}

#[test]
fn text_stays_text() {
    let svg = draw("x ← \"</text><b a='1'>&lt;]]>\u{1}\u{202e}\u{ffff}\" # </desc><i>\u{1b}");
    assert_eq!(
        texts(&svg),
        [
            "x ← \"</text><b a='1'>&lt;]]>␁\u{fffd}\u{fffd}\"",
            "# </desc><i>␛"
        ]
    );
    let document = Document::parse(&svg).unwrap();
    let elements = document.descendants().filter(Node::is_element);
    let names: Vec<_> = elements.map(|it| it.tag_name().name()).collect();
    assert_eq!(
        names,
        ["svg", "title", "desc", "rect", "rect", "text", "text"]
    );
}

#[test]
fn a_text_is_as_wide_as_its_columns() {
    let width = |text: &str| {
        let svg = draw(&format!("DISPLAY(\"{text}\")"));
        number(Document::parse(&svg).unwrap().root_element(), "width")
    };
    assert_eq!(width("你好"), width("abcd"));
    assert_eq!(width("e\u{301}"), width("e"));
    assert!(width("ab") > width("a"));
}

#[test]
fn a_right_to_left_text_cannot_reorder_its_neighbours() {
    assert_eq!(texts(&draw("x ← \"שלום\" + 1")), ["x ←", "\"שלום\"", "+ 1"]);
}

#[test]
fn only_the_grammar_must_be_right() {
    assert_eq!(texts(&draw("RETURN(RANDOM(n))")), ["RETURN", "RANDOM", "n"]);
    assert!(texts(&draw("")).is_empty());
    let folder = Folder::with_program("DISPLAY(1\n");
    run(&mut folder.cspc("blocks prog.csp -o a.svg")).said(2, "prog.csp:1:");
    assert!(!folder.path("a.svg").exists());
}

#[test]
fn the_command_writes_either_format() {
    let folder = Folder::with_program(EVERY_CONSTRUCT);
    let svg = draw(EVERY_CONSTRUCT);
    run_with_input(&mut folder.cspc("blocks -"), EVERY_CONSTRUCT).displayed(&svg);
    run(&mut folder.cspc("blocks prog.csp -o a.SVG")).displayed("");
    assert_eq!(folder.read("a.SVG"), svg);
    let finished = run(&mut folder.cspc("blocks prog.csp -o a.png")).displayed("");
    assert_eq!(finished.stderr, "");
    let png = tiny_skia::Pixmap::load_png(folder.path("a.png")).unwrap();
    let is_grey = |it: &tiny_skia::PremultipliedColorU8| {
        it.red() == it.green() && it.red() == it.blue() && it.is_opaque()
    };
    assert!(png.pixels().iter().all(is_grey));
    run(&mut folder.cspc("blocks prog.csp -o a.pdf")).said(2, "`.svg` or `.png`");
}

#[test]
fn a_png_has_every_sign_and_names_a_letter_that_it_lacks() {
    let png = |text: &str| {
        let source = Source::new("a.csp", &format!("DISPLAY(\"{text}\")"));
        draw_blocks_png(&source, &Options::default()).unwrap()
    };
    let mut pictures = Vec::new();
    for sign in ["←", "≠", "≤", "≥", "=", "é"] {
        let (picture, warnings) = png(sign);
        assert!(
            warnings.is_empty() && !pictures.contains(&picture),
            "{sign}"
        );
        pictures.push(picture);
    }
    assert!(png("e\u{301}").0 == png("é").0);
    assert!(png("a你").1.render(false).contains("has no `你`"));
}

#[test]
fn other_dialects_are_refused() {
    let folder = Folder::with_files(&[("a.irobo", "forward(1)"), ("a.rkt", "(+ 1 2)")]);
    run(&mut folder.cspc("blocks a.irobo")).said(2, "this program is RoboMind");
    run(&mut folder.cspc("blocks a.rkt -o a.png")).said(2, "this program is CSC104");
    run(&mut folder.cspc("blocks a.irobo --dialect exam")).succeeded();
}

#[test]
fn the_source_is_never_overwritten() {
    let folder = Folder::with_files(&[("a.svg", "x ← 1"), ("b.csp", "x ← 2")]);
    run(&mut folder.cspc("blocks a.svg -o ./a.svg")).said(2, "the program itself");
    run(&mut folder.cspc("blocks a.svg -o b.csp")).said(2, "is a pseudocode program");
    assert_eq!(folder.read("a.svg") + &folder.read("b.csp"), "x ← 1x ← 2");
}

#[test]
fn huge_programs_get_a_picture_or_a_limit() {
    for deepest in [
        format!("{}x ← 1{}", "IF (a) {\n".repeat(199), "}\n".repeat(199)),
        format!("x ← {}{}", "[".repeat(199), "]".repeat(199)),
        format!("x ← {}a", "NOT ".repeat(1999)),
        format!("x ← 1{}", " + 1".repeat(1999)),
    ] {
        assert!(Document::parse(&draw(&deepest)).is_ok());
    }
    let folder = Folder::with_program(&"x ← 1\n".repeat(1000));
    run(&mut folder.cspc("blocks prog.csp -o a.svg")).succeeded();
    run(&mut folder.cspc("blocks prog.csp -o a.png")).said(2, "draw it as an SVG");
    folder.write("prog.csp", "x ← 1\n".repeat(25_001));
    run(&mut folder.cspc("blocks prog.csp")).said(2, "more than 50000 boxes");
}

fn draw(text: &str) -> String {
    draw_blocks(&Source::new("a.csp", text), &Options::default()).unwrap()
}

fn texts(svg: &str) -> Vec<String> {
    let document = Document::parse(svg).unwrap();
    let texts = document.descendants().filter(|it| it.has_tag_name("text"));
    texts.map(|it| it.text().unwrap().to_owned()).collect()
}

fn number(node: Node, attribute: &str) -> f64 {
    node.attribute(attribute)
        .map_or(0.0, |it| it.parse().unwrap())
}

/// Each box and text, with its left, top, right and bottom. The paper comes first.
fn marks<'a>(document: &'a Document) -> impl Iterator<Item = (Node<'a, 'a>, [f64; 4])> {
    document.descendants().filter_map(|it| {
        let (x, y) = (number(it, "x"), number(it, "y"));
        let edges = match it.tag_name().name() {
            "rect" => [x, y, x + number(it, "width"), y + number(it, "height")],
            "text" => [x, y - 12.0, x + number(it, "textLength"), y + 3.0],
            _ => return None,
        };
        Some((it, edges))
    })
}

fn holds(outer: [f64; 4], inner: [f64; 4]) -> bool {
    outer[0] < inner[0] && outer[1] < inner[1] && inner[2] < outer[2] && inner[3] < outer[3]
}

/// Two marks are apart, unless the earlier is a box around the later.
fn assert_boxes_hold_their_contents(svg: &str) {
    let document = Document::parse(svg).unwrap();
    let marks: Vec<_> = marks(&document).collect();
    for (index, &(later, b)) in marks.iter().enumerate().skip(1) {
        assert!(holds(marks[0].1, b), "{later:?} is off the paper");
        for &(earlier, a) in &marks[..index] {
            let is_apart = a[2] <= b[0] || b[2] <= a[0] || a[3] <= b[1] || b[3] <= a[1];
            let is_around = earlier.has_tag_name("rect") && holds(a, b);
            assert!(is_apart || is_around, "{earlier:?} crosses {later:?}");
        }
    }
}

/// What is inside what, judged by the picture's geometry alone.
fn sketch(svg: &str) -> String {
    let document = Document::parse(svg).unwrap();
    let (mut open, mut lines) = (Vec::new(), String::new());
    for (node, edges) in marks(&document).skip(1) {
        open.retain(|&outer| holds(outer, edges));
        let shape = match number(node, "rx") as u32 {
            _ if node.attribute("fill") == Some("#dddddd") => "shaded:",
            0 => "square:",
            1..=7 => "rounded:",
            _ => "pill:",
        };
        let indent = "  ".repeat(open.len());
        lines += &format!("{indent}{}\n", node.text().unwrap_or(shape));
        open.push(edges);
    }
    lines
}
