use cspc_macros::csp;

fn main() {
    let _unknown = csp! { DISPLAY(#scores + #scores) };
}
