//! Checks that each kind of mistake gives one compile error, in the right place.

#[test]
fn mistakes_are_explained() {
    trybuild::TestCases::new().compile_fail("tests/ui/*.rs");
}
