//! Times functions from `csp!` beside the same functions in Rust, and prints a Markdown table.

use std::hint::black_box;
use std::time::{Duration, Instant};

macro_rules! procedures {
    ($($signatures:tt)*) => {
        cspc_macros::csp! {
            $($signatures)*
            PROCEDURE fib(n) {
                IF (n < 2) { RETURN(n) }
                RETURN(fib(n - 1) + fib(n - 2))
            }
            PROCEDURE isPrime(n) {
                d <- 2
                REPEAT UNTIL (d * d > n) {
                    IF (n MOD d = 0) { RETURN(false) }
                    d <- d + 1
                }
                RETURN(n > 1)
            }
            PROCEDURE bubbled(xs) {
                REPEAT LENGTH(xs) TIMES {
                    i <- 1
                    REPEAT LENGTH(xs) - 1 TIMES {
                        IF (xs[i] > xs[i + 1]) {
                            t <- xs[i]
                            xs[i] <- xs[i + 1]
                            xs[i + 1] <- t
                        }
                        i <- i + 1
                    }
                }
                RETURN(xs)
            }
            PROCEDURE isLeap(year) {
                RETURN(year MOD 4 = 0 AND (year MOD 100 != 0 OR year MOD 400 = 0))
            }
        }
    };
}

mod untyped {
    mod values {
        procedures!();
    }
    pub use values::{is_leap, is_prime};

    pub fn fib(n: i64) -> i64 {
        values::fib(n).to()
    }

    pub fn bubbled(xs: Vec<i64>) -> Vec<i64> {
        values::bubbled(xs).to()
    }
}

mod typed {
    procedures! {
        pub fn fib(n: i64) -> i64;
        pub fn is_prime(n: i64) -> bool;
        pub fn bubbled(xs: Vec<i64>) -> Vec<i64>;
        pub fn is_leap(year: i64) -> bool;
    }
}

mod twin {
    pub fn fib(n: i64) -> i64 {
        if n < 2 { n } else { fib(n - 1) + fib(n - 2) }
    }

    pub fn is_prime(n: i64) -> bool {
        let mut d = 2;
        while d * d <= n {
            if n % d == 0 {
                return false;
            }
            d += 1;
        }
        n > 1
    }

    pub fn bubbled(mut xs: Vec<i64>) -> Vec<i64> {
        for _ in 0..xs.len() {
            for i in 1..xs.len() {
                if xs[i - 1] > xs[i] {
                    xs.swap(i - 1, i);
                }
            }
        }
        xs
    }

    pub fn is_leap(year: i64) -> bool {
        year % 4 == 0 && (year % 100 != 0 || year % 400 == 0)
    }
}

/// The best time of each version over alternating runs. All must give the same result.
fn race(versions: [&dyn Fn() -> i64; 3]) -> [f64; 3] {
    let expected = versions[0]();
    let mut best = [Duration::MAX; 3];
    for _ in 0..5 {
        for (version, best) in versions.iter().zip(&mut best) {
            let start = Instant::now();
            assert_eq!(version(), expected);
            *best = start.elapsed().min(*best);
        }
    }
    best.map(|time| time.as_secs_f64())
}

/// Prints the row for `$work`, in which `$name` stands for each version of the function in turn.
macro_rules! row {
    ($name:ident, $work:expr) => {
        row!($name, $work, twin typed untyped)
    };
    ($name:ident, $work:expr, $($version:ident)*) => {{
        let [twin, typed, untyped] = race([$(&|| {
            use $version::$name;
            $work
        }),*]);
        let name = stringify!($name);
        println!("| `{name}` | {:.2} | {:.2} |", typed / twin, untyped / twin);
    }};
}

fn count(test: impl Fn(i64) -> bool) -> i64 {
    (0..200_000).filter(|&n| test(black_box(n))).count() as i64
}

fn main() {
    let mixed: Vec<i64> = (0..3_000).map(|i| i * 7_919 % 3_001).collect();
    println!("| Function | With a signature | Without |\n| --- | ---: | ---: |");
    row!(fib, fib(black_box(32_i64)));
    row!(is_prime, count(is_prime));
    row!(bubbled, bubbled(black_box(mixed.clone()))[100]);
    row!(is_leap, count(is_leap));
}
