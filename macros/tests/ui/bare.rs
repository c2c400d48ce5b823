use cspc_macros::csp;

fn main() {
    let syntax = csp! { y <- (1 + ) * 2 };
    syntax.run();
    csp! {
        total <- 1
        DISPLAY(totl)
    }
    .run();
    let _chain = csp! { x <- 5  DISPLAY(1 < x < 3) };
    let _count = csp! { DISPLAY(RANDOM(1)) };
    let _two = csp! { DISPLAY(a)  DISPLAY(b) };
}
