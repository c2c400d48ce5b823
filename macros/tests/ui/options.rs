use cspc_macros::csp;

fn main() {
    let _missing = csp!(file = "missing.csp");
    let _dialect = csp!(dialect = "basic", "DISPLAY(1)");
    let _unquoted = csp!(dialect = exam, "DISPLAY(1)");
    let _unknown = csp!(language = "exam", "DISPLAY(1)");
    let _both = csp!(file = "a.csp", "DISPLAY(1)");
}
