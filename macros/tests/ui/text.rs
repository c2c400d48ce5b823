use cspc_macros::csp;

fn main() {
    let _string = csp!("x ← 1\nDISPLAY(x +)");
    // The crate that trybuild makes lies four folders below the workspace.
    let _file = csp!(file = "../../../../macros/tests/ui/broken.csp");
}
