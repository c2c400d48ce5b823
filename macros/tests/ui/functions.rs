use cspc_macros::csp;

csp! {
    PROCEDURE isOdd(n) { RETURN(n MOD = 1) }
    PROCEDURE twice(n) { RETURN(n * 2) }
}

fn main() {
    assert!(is_odd(3));
    assert_eq!(twice(2), 4);

    csp! { PROCEDURE half(n) { RETURN(m / 2) } }
    assert_eq!(half(2), 1);
}
