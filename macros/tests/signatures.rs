//! Procedures as ordinary typed functions, and the narrow versions that make functions and programs fast.

#![deny(warnings)]

use cspc_macros::csp;
use cspc_prelude::{Int, Robot, Runner};
use proptest::prelude::*;

csp! {
    /// How many scores pass the limit.
    #[must_use]
    pub fn count_above(scores: &[i64], limit: i64) -> usize;
    pub(crate) fn position(sorted: &[u32], wanted: u32) -> i32;
    fn name_at(names: &[String], index: u8) -> String;
    fn oldest(people: &[(&str, u8)]) -> (String, u8);
    fn factorial(n: u8) -> Int;
    fn square(n: i64) -> i64;
    fn halved(n: u128) -> f64;
    fn ends(word: &str) -> [char; 2];
    fn row_sums(rows: &[Vec<f64>]) -> Vec<f64>;
    fn pushed(flags: Vec<bool>, more: [bool; 1]) -> Vec<bool>;
    fn depth(n: u64) -> u32;
    fn greet(name: &'static str);

    PROCEDURE countAbove(scores, limit) {
        count <- 0
        FOR EACH score IN scores { IF (score > limit) { count <- count + 1 } }
        RETURN(count)
    }
    PROCEDURE position(sorted, wanted) { RETURN(search(sorted, wanted, 1, LENGTH(sorted))) }
    PROCEDURE search(sorted, wanted, low, high) {
        IF (low > high) { RETURN(-1) }
        middle <- (low + high - (low + high) MOD 2) / 2
        IF (sorted[middle] = wanted) { RETURN(middle) }
        IF (sorted[middle] < wanted) { RETURN(search(sorted, wanted, middle + 1, high)) }
        RETURN(search(sorted, wanted, low, middle - 1))
    }
    PROCEDURE nameAt(names, index) { RETURN(names[index] + "!") }
    PROCEDURE oldest(people) {
        best <- people[1]
        FOR EACH person IN people { IF (person[2] > best[2]) { best <- person } }
        RETURN(best)
    }
    PROCEDURE factorial(n) {
        IF (n = 0) { RETURN(1) }
        RETURN(n * factorial(n - 1))
    }
    PROCEDURE square(n) {
        RETURN(n * n)
    }
    PROCEDURE halved(n) { RETURN(n / 2) }
    PROCEDURE ends(word) { RETURN([word[1], word[LENGTH(word)]]) }
    PROCEDURE rowSums(rows) {
        sums <- []
        FOR EACH row IN rows {
            sum <- 0
            FOR EACH x IN row { sum <- sum + x }
            APPEND(sums, sum)
        }
        RETURN(sums)
    }
    PROCEDURE pushed(flags, more) {
        APPEND(flags, NOT more[1])
        RETURN(flags)
    }
    PROCEDURE depth(n) {
        IF (n = 0) { RETURN(0) }
        RETURN(1 + depth(n - 1))
    }
    PROCEDURE greet(name) { DISPLAY("hi " + name) }
    PROCEDURE cube(n) { RETURN(n * n * n) }
    PROCEDURE forever(n) { RETURN(forever(n + 1) + 1) }
}

csp!(
    dialect = "csc104",
    "(define (total numbers) (if (empty? numbers) 0 else (+ (first numbers) (total (rest numbers)))))
     (define (with-zero numbers) (prepend 0 numbers))
     (define (doubled numbers) (sort ((fun n) (- n)) (map ((fun n) (* 2 n)) numbers)))
     (define (nth items n) (element items n))",
    fn total(numbers: &[i32]) -> i64;
    fn with_zero(numbers: Vec<i8>) -> Vec<i8>;
    fn doubled(numbers: &[u8]) -> Vec<u16>;
    fn nth(items: &[char], n: usize) -> char;
);

csp!(
    dialect = "robomind",
    "procedure walk(n) { forward(n) return(n * 2) }",
    fn walk(robot: &mut Robot, n: u8) -> i16;
);

csp! {
    fn depth_by_helper(n: i128) -> i64;
    PROCEDURE depthByHelper(n) { RETURN(down(n)) }
    PROCEDURE loudDepth(n) { DISPLAY(n)  RETURN(down(n)) }
    PROCEDURE down(n) { IF (n <= 0) { RETURN(0) }  RETURN(1 + down(n - 1)) }
}

csp!(
    dialect = "csc104",
    "(define (step-down self n) (if (= n 0) 0 else (+ 1 (self self (- n 1)))))
     (define (depth-by-value n) (step-down step-down n))
     (define (size x) (if (text? x) (text-length x) else (+ x 1)))
     (define (leaf? x) (not (list? x)))
     (define (breadth x) (if (leaf? x) 1 else (length x)))",
    fn size(x: &str) -> u8;,
    fn breadth(x: u8) -> u8;
);

csp! {
    fn measure(x: &str, is_text: bool) -> u8;
    PROCEDURE measure(x, isText) { IF (isText) { RETURN(LENGTH(x)) }  RETURN(x * 2) }
}

csp! { #[cfg(any())] fn either(n: u8) -> u8;  PROCEDURE either(n) { RETURN(n) } }
csp! { #[cfg(all())] fn either(n: u16) -> u16;  PROCEDURE either(n) { RETURN(n) } }

macro_rules! passed_on {
    ($(#[$attribute:meta])* $visibility:vis $name:ident($ty:ty) $($procedure:tt)*) => {
        csp! { $(#[$attribute])* $visibility fn $name(inline: $ty) -> $ty; $($procedure)* }
    };
}

passed_on! {
    #[track_caller] #[cfg_attr(all(), inline(never))]
    r#type(Vec<[u8; 1]>) PROCEDURE type(n) { RETURN(n) }
}

mod without_prelude {
    #![no_implicit_prelude]

    macro_rules! tree_node {
        () => {};
    }
    tree_node!();

    ::cspc_macros::csp! {
        pub fn root(keys: &[u8]) -> u8;
        PROCEDURE with(tree, key) {
            IF (LENGTH(tree) = 0) { RETURN([[], key, []]) }
            IF (key < tree[2]) { RETURN([with(tree[1], key), tree[2], tree[3]]) }
            RETURN([tree[1], tree[2], with(tree[3], key)])
        }
        PROCEDURE root(keys) {
            tree <- []
            FOR EACH key IN keys { tree <- with(tree, key) }
            RETURN(tree[2])
        }
    }

    ::cspc_macros::csp!(
        dialect = "csc104",
        "(define (copy xs) (if (empty? xs) (list) else (prepend (first xs) (copy (rest xs)))))
         (define (tails xs) (if (empty? xs) (list) else (prepend xs (tails (rest xs)))))",
    );
}

mod answer {
    // The file goes on to display an example, which is left out.
    cspc_macros::csp!(
        file = "../snapshots/exam/count_above.csp",
        pub fn count_above(xs: &[u8], limit: u8) -> u8;
    );
}

proptest! {
    #[test]
    fn a_procedure_agrees_with_its_reference(scores: Vec<i64>, limit: i64) {
        let expected = scores.iter().filter(|&&it| it > limit).count();
        prop_assert_eq!(count_above(&scores, limit), expected);
    }

    #[test]
    fn no_product_wraps(n: i64) {
        prop_assert_eq!(cube(n), Int::from(n) * n * n);
    }
}

#[test]
fn each_type_goes_in_and_comes_out() {
    assert_eq!(name_at(&["Ann".to_owned(), "Zoë".to_owned()], 2), "Zoë!");
    assert_eq!(oldest(&[("Ann", 7), ("Bo", 9)]), ("Bo".to_owned(), 9));
    assert_eq!(factorial(5), 120);
    assert_eq!(factorial(25).to_string(), "15511210043330985984000000");
    assert_eq!([halved(7), halved(1 << 100)], [3.5, 2_f64.powi(99)]);
    assert_eq!(ends("été"), ['é', 'é']);
    assert_eq!(row_sums(&[vec![0.5, 1.0], vec![]]), [1.5, 0.0]);
    assert_eq!(pushed(vec![true], [true]), [true, false]);
    assert_eq!(answer::count_above(&[1, 5, 9], 4), 2);
    assert_eq!(Runner::new().run(|| greet("you")).output(), "hi you ");
}

#[test]
fn every_dialect_takes_signatures() {
    assert_eq!(total(&[1, 2, i32::MAX]), 3 + i64::from(i32::MAX));
    assert_eq!(with_zero(vec![-1]), [0, -1]);
    assert_eq!(doubled(&[1, 200]), [400, 2]);
    assert_eq!(nth(&['a', 'b'], 1), 'b');
    let mut robot = Robot::new(">..".parse().unwrap());
    assert_eq!((walk(&mut robot, 2), robot.position()), (4, (2, 0)));
}

/// Copying the slice in each call would move four million million bytes.
#[test]
fn a_search_does_not_copy_its_slice() {
    let sorted: Vec<u32> = (0..5_000_000).collect();
    for wanted in 0..200_000 {
        assert_eq!(position(&sorted, wanted), wanted as i32 + 1);
    }
    assert_eq!(position(&[], 1), -1);
}

#[test]
#[should_panic(
    expected = "line 49: the result of `square` must fit in `i64`, but this is the number 18446744073709551616"
)]
fn a_result_that_does_not_fit_shows_its_line() {
    assert_eq!(square(1 << 31), 1 << 62);
    square(1 << 32);
}

#[test]
#[should_panic(expected = "line 38: index 3, but `names` has only item 1")]
fn an_error_shows_its_line() {
    name_at(&[String::new()], 3);
}

#[test]
fn deep_recursion_outgrows_a_small_stack() {
    let thread = std::thread::Builder::new().stack_size(128 << 10);
    let depths = thread.spawn(|| [depth(20), depth(99_999)]).unwrap();
    assert_eq!(depths.join().unwrap(), [20, 99_999]);
    assert_eq!(depth(99_999), 99_999);
}

#[test]
#[should_panic(expected = "the recursion is 100000 calls deep")]
fn endless_recursion_is_a_panic() {
    forever(0);
}

#[test]
fn a_procedure_that_leads_to_a_recursion_has_room_for_it() {
    assert_eq!(loud_depth(90_000), 90_000);
    assert_eq!(depth_by_value(40_000), 40_000);
}

#[test]
#[should_panic(expected = "the recursion is 100000 calls deep")]
fn endless_recursion_in_a_helper_is_a_panic() {
    depth_by_helper(1 << 70);
}

#[test]
fn a_procedure_for_several_kinds_takes_a_signature_for_one() {
    assert_eq!([size("ab"), breadth(7), measure("abc", true)], [2, 1, 3]);
}

#[test]
fn the_callers_attributes_and_names_do_no_harm() {
    assert_eq!(either(300), 300);
    assert_eq!(without_prelude::root(&[5, 2, 9]), 5);
    assert_eq!(r#type(vec![[1]]), [[1]]);
    assert_eq!(without_prelude::tails([1, 2]), [vec![1, 2], vec![2]]);
}

#[test]
fn other_kinds_take_the_exact_version() {
    assert_eq!([cube(2), cube(0.5)], [8.0, 0.125]);
    assert_eq!(search(["a", "b"], "b", 1, 2), 2);
}

#[test]
fn a_program_starts_again_when_it_outgrows_64_bits() {
    let program = csp! {
        n <- 1
        REPEAT INPUT() TIMES { roll <- RANDOM(1, 1000000)  DISPLAY(roll)  n <- n * 1000 + roll }
        IF (n > 0) { DISPLAY(roll) }
    };
    for rounds in [2, 9] {
        let run = program.input([rounds]).run();
        let rolls: Vec<i64> = run
            .output()
            .split_whitespace()
            .map(|it| it.parse().unwrap())
            .collect();
        assert_eq!(rolls.len(), rounds + 1);
        assert_eq!(
            run.var("n"),
            rolls[..rounds]
                .iter()
                .fold(Int::from(1), |n, it| n * 1000 + *it)
        );
        assert_eq!(run.var("roll"), rolls[rounds]);
    }
}

/// Copying the list and the text in each round would take hours.
#[test]
fn a_list_and_a_text_grow_in_linear_time() {
    let run = csp! {
        PROCEDURE pushed(xs, v) { APPEND(xs, v)  RETURN(xs) }
        xs <- []
        text <- ""
        REPEAT 1000000 TIMES { xs <- pushed(xs, 7)  text <- text + "c" }
    }
    .run();
    assert_eq!(
        [run.var("xs").length(), run.var("text").length()],
        [1_000_000; 2]
    );
}
