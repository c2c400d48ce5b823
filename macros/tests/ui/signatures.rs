mod unknown {
    cspc_macros::csp! { fn is_even(n: i64) -> bool;  PROCEDURE isOdd(n) { RETURN(n MOD 2 = 1) } }
}

mod count {
    cspc_macros::csp! { fn is_odd(n: i64, m: i64) -> bool;  PROCEDURE isOdd(n) { RETURN(n MOD 2 = 1) } }
}

mod parameter {
    cspc_macros::csp! { fn is_odd(n: &str) -> bool;  PROCEDURE isOdd(n) { RETURN(n MOD 2 = 1) } }
}

mod result {
    cspc_macros::csp! { fn is_odd(n: i64) -> Vec<u8>;  PROCEDURE isOdd(n) { RETURN(n MOD 2 = 1) } }
}

mod no_result {
    cspc_macros::csp! { fn greet() -> bool;  PROCEDURE greet() { DISPLAY("hi") } }
}

mod other_type {
    cspc_macros::csp! { fn same(n: &[Option<u8>]) -> u8;  PROCEDURE same(n) { RETURN(n) } }
}

mod changed {
    cspc_macros::csp! { fn same(n: &mut [u8]);  PROCEDURE same(n) { RETURN(n) } }
}

mod borrowed {
    cspc_macros::csp!("PROCEDURE same(n) { RETURN(n) }", fn same(n: &str) -> &str;);
}

mod body {
    cspc_macros::csp! { fn same(n: u8) -> u8 { n }  PROCEDURE same(n) { RETURN(n) } }
}

mod global {
    cspc_macros::csp! { fn over(n: u8) -> bool;  limit <- 3  PROCEDURE over(n) { RETURN(n > limit) } }
}

mod qualified {
    cspc_macros::csp! { pub const fn same(n: u8) -> u8;  PROCEDURE same(n) { RETURN(n) } }
}

mod late {
    cspc_macros::csp! { PROCEDURE same(n) { RETURN(n) }  fn same(n: u8) -> u8; }
}

mod unended {
    cspc_macros::csp!("PROCEDURE same(n) { RETURN(n) }", fn same(n: u8) -> u8  fn other(););
}

mod no_comma {
    cspc_macros::csp!(file = "answer.csp" fn same(n: u8) -> u8;);
    cspc_macros::csp!("PROCEDURE same(n) { RETURN(n) }"; fn same(n: u8) -> u8;);
}

fn main() {
    assert!(count::is_odd(1, 2));
}
