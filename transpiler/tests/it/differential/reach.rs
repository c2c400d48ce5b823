//! Checks that the generators reach every built-in, every Python helper, and the idioms that show
//! each decision of the analysis.

use std::collections::BTreeMap;

use cspc::Program;
use cspc_prelude::{python, with_deep_stack};

use super::{CSC104, EXAM, ROBOMIND, setting};
use crate::harness::python_files;

/// No front end makes the first five, so they are among the idioms. The last needs a DrRacket file.
const NEVER_WRITTEN: &[&str] = &["FloorDivide", "Join", "Copy", "Take", "Keep", "Pasted"];

/// Pieces of generated code, parted by `|`.
const RUST_IDIOMS: &str = ": i64|: Int|: f64|: Number|: Value|: &str|: Text|List<List<|: &List<|\
    &mut List<|: &[|Option<|assigned(|returned(|.clone()|mem::swap(|.swap(|..=|.zip(|\
    .letters()|format!(|floor_divide(|divide(|modulo(|as_count(|as_index(|as_whole(|\
    input_number(|ask(|checked_add(|checked_div(|Depth::enter|.map(|.filter(|.all(|.sum|.step_by(|\
    text!(|.modulo(|.to::<f64>() * |\
    : &Slice<|.as_linked()|.to_vec()|tree_node!|\
    impl Show|Queue::from(|Queue::new(|.pair_mut(|\
    type |if let Some(|value_or(|.unless(|.letter(|.chars()|_letter) in |mem::take(| = &mut |(&mut List::new()|\
    as_rounds(|input_count(|input_whole(|input_line(|ask_for(|function(|+= |loop {|continue;";
const NATIVE_IDIOMS: &str = "mod narrow|input_integer(|input_decimal(|input_text(|ordinary(|\
    narrow::decimal(|narrow::integer(|narrow::add(|narrow::multiply(|narrow::sum(|divide_evenly(|deeper(";
const PYTHON_IDIOMS: &str = " in range(|.copy()| // |global |f\"|Fraction(|partial(|lambda|\
    sum(|all(|map(|sorted(|.append(|.insert(|elif |set_int_max_str_digits|enumerate(|.pop(|\
    ] * |).lower()| else ";

type Text = fn(&Program) -> String;

#[test]
#[ignore = "it converts 1,500 programs four times"]
fn generators_reach_everything() {
    let helpers = python::FILES.iter().flat_map(|file| file.lines());
    let helpers = helpers.filter_map(|line| {
        line.starts_with("def ")
            .then(|| line.split_inclusive('(').next())?
    });
    let pieces = |idioms: &str| Vec::from_iter(idioms.split('|').map(str::to_owned));
    let views: [(&str, Text, Vec<String>); 4] = [
        ("IR", |it| format!("{it:?}"), built_ins()),
        ("Rust", Program::to_rust, pieces(RUST_IDIOMS)),
        ("native", Program::to_native, pieces(NATIVE_IDIOMS)),
        (
            "Python",
            |it| python_files(it).unwrap().text().to_owned(),
            helpers
                .map(str::to_owned)
                .chain(pieces(PYTHON_IDIOMS))
                .collect(),
        ),
    ];
    let mut tally = BTreeMap::new();
    with_deep_stack(|| {
        for index in 0..setting("CSPC_PROGRAMS", 700) {
            let generators = [EXAM, CSC104]
                .into_iter()
                .chain((index % 10 == 0).then_some(ROBOMIND));
            for generator in generators {
                let program = generator
                    .sample(setting("CSPC_SEED", 1), index)
                    .compile()
                    .unwrap();
                for (view, text, wanted) in &views {
                    let text = text(&program);
                    for piece in wanted {
                        *tally.entry((*view, piece)).or_insert(0) +=
                            usize::from(text.contains(piece));
                    }
                }
            }
        }
    });
    let mut tally = Vec::from_iter(tally.into_iter().map(|(piece, count)| (count, piece)));
    tally.sort();
    for (count, (view, piece)) in &tally {
        println!("{count:5} {view} {piece}");
    }
    tally.retain(|&(count, _)| count == 0);
    assert!(tally.is_empty(), "no program reached {tally:?}");
}

/// How each row of the two tables looks in a program's `Debug` form.
fn built_ins() -> Vec<String> {
    let rows = |table: &'static str, start: &str| {
        let (_, rows) = table.split_once(start).unwrap();
        let rows = rows.lines().take_while(|&line| line != "}");
        rows.filter_map(|line| line.trim().split([' ', ',']).next())
            .filter(|name| name.starts_with(char::is_uppercase) && !NEVER_WRITTEN.contains(name))
    };
    let core = rows(include_str!("../../../src/ir/builtin.rs"), "\nbuiltins! {");
    let library = rows(include_str!("../../../src/ir/library.rs"), "$callback! {");
    let core = core.map(|name| format!("Builtin({name},"));
    core.chain(library.map(|name| format!("Library({name})")))
        .collect()
}
