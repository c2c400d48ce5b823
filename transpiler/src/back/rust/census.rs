//! Holds the exam examples to a share of variables that have a static type in the generated Rust.

use super::edition::Edition;
use super::module::Module;
use super::rep::Rep;
use crate::ir::{Program, Variable};
use std::collections::{BTreeMap, BTreeSet};

/// Each variable of `written` by name, and whether it is free of `Value` in `analysed`.
/// One that was split or copied counts once, and is static only if all its parts are.
pub fn variables(written: &Program, analysed: &Program) -> Vec<(String, bool)> {
    let widths = Module::new(analysed, Edition::Readable).widths;
    let names: BTreeSet<_> = with_owners(written).map(|(_, it)| &it.name).collect();
    let mut found = BTreeMap::new();
    for (owner, variable) in with_owners(analysed) {
        // A variable that never holds anything is not declared.
        if names.contains(&variable.name) && !variable.ty.kinds.is_empty() {
            *found.entry((owner, &variable.name)).or_insert(true) &=
                !widths.stored(variable).holds(&|it| *it == Rep::Value);
        }
    }
    let found = found.into_iter();
    found.map(|((_, name), it)| (name.clone(), it)).collect()
}

/// Every variable, with the number that all copies of its function share.
fn with_owners(program: &Program) -> impl Iterator<Item = (Option<usize>, &Variable)> {
    let locals = program.functions.iter().flat_map(|function| {
        let owner = Some(function.original);
        function.locals.iter().map(move |local| (owner, local))
    });
    locals.chain(program.globals.iter().map(|global| (None, global)))
}

mod figures {
    use crate::{Options, Source, compile};
    use std::fs;

    fn variables(text: &str) -> Vec<(String, bool)> {
        let program = compile(Source::new("example.csp", text), &Options::default());
        program.unwrap().rust_variables()
    }

    #[test]
    #[expect(clippy::disallowed_methods, reason = "the examples are files")]
    fn nearly_all_variables_have_a_static_rust_type() {
        let (mut total, mut dynamic) = (0, Vec::new());
        let paths = fs::read_dir("../snapshots/exam")
            .unwrap()
            .map(|it| it.unwrap().path());
        for path in paths.filter(|it| it.extension().is_some_and(|it| it == "csp")) {
            for (variable, is_static) in variables(&fs::read_to_string(&path).unwrap()) {
                total += 1;
                dynamic.extend((!is_static).then(|| format!("{}: {variable}", path.display())));
            }
        }
        let count = total - dynamic.len();
        let percent = 100 * count / total;
        println!(
            "{count} of {total} ({percent}%) variables have a static Rust type. The rest: {dynamic:#?}"
        );
        assert!(percent >= 95, "fewer than 95%");
    }

    #[test]
    fn a_list_of_mixed_kinds_is_not_static() {
        let text =
            "count ← 1\nmixed ← [[count, \"a\"], [\"b\"]]\nDISPLAY(mixed[1][RANDOM(1, 2)] + 1)";
        let expected = [("count".to_owned(), true), ("mixed".to_owned(), false)];
        assert_eq!(variables(text), expected);
    }
}
