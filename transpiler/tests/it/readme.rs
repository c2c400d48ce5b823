//! The README shows what cspc really writes.

use cspc::{Options, Source};

#[test]
fn the_first_example_is_converted_as_shown() {
    let readme = include_str!("../../../README.md");
    let block = |language: &str| {
        let (_, rest) = readme.split_once(&format!("```{language}\n")).unwrap();
        rest.split_once("```").unwrap().0
    };
    let program =
        cspc::compile(Source::new("odd.csp", block("text")), &Options::default()).unwrap();
    assert_eq!(program.to_rust(), block("rust"));
    assert_eq!(program.to_python().unwrap(), block("python"));
}
