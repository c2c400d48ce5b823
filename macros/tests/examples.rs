//! Runs every example program through the macro, and compares it with the machine.

#![expect(clippy::disallowed_methods, reason = "the examples are files")]

use cspc_macros::csp;
use cspc_prelude::{Program, Robot, Runner};
use std::fs;
use std::path::Path;

macro_rules! examples {
    ($($path:literal,)*) => { [$(($path, csp!(file = $path)),)*] };
}

#[test]
fn every_example_agrees_with_the_machine() {
    let examples: [(&str, Program); _] = examples![
        "../snapshots/exam/average_rainfall.csp",
        "../snapshots/exam/big_factorial.csp",
        "../snapshots/exam/binary_search.csp",
        "../snapshots/exam/bubble_sort.csp",
        "../snapshots/exam/caesar_cipher.csp",
        "../snapshots/exam/capitals_quiz.csp",
        "../snapshots/exam/cash_machine.csp",
        "../snapshots/exam/coin_flips.csp",
        "../snapshots/exam/count_above.csp",
        "../snapshots/exam/decimal_to_binary.csp",
        "../snapshots/exam/dice_tally.csp",
        "../snapshots/exam/filter_evens.csp",
        "../snapshots/exam/gradebook.csp",
        "../snapshots/exam/greatest_common_divisor.csp",
        "../snapshots/exam/guessing_game.csp",
        "../snapshots/exam/hidden_word.csp",
        "../snapshots/exam/insertion_sort.csp",
        "../snapshots/exam/largest_and_smallest.csp",
        "../snapshots/exam/league_table.csp",
        "../snapshots/exam/letter_grades.csp",
        "../snapshots/exam/linear_search.csp",
        "../snapshots/exam/merge_sort.csp",
        "../snapshots/exam/mixed_record.csp",
        "../snapshots/exam/noughts_and_crosses.csp",
        "../snapshots/exam/palindrome.csp",
        "../snapshots/exam/pascals_triangle.csp",
        "../snapshots/exam/prime_sieve.csp",
        "../snapshots/exam/random_walk.csp",
        "../snapshots/exam/remove_duplicates.csp",
        "../snapshots/exam/remove_in_place.csp",
        "../snapshots/exam/report_card.csp",
        "../snapshots/exam/reverse_list.csp",
        "../snapshots/exam/rice_on_a_chessboard.csp",
        "../snapshots/exam/robot_lookout.csp",
        "../snapshots/exam/robot_maze.csp",
        "../snapshots/exam/robot_staircase.csp",
        "../snapshots/exam/run_length_encoding.csp",
        "../snapshots/exam/running_total.csp",
        "../snapshots/exam/seating_chart.csp",
        "../snapshots/exam/shopping_total.csp",
        "../snapshots/exam/snack_shop.csp",
        "../snapshots/exam/snakes_and_ladders.csp",
        "../snapshots/exam/step_tracker.csp",
        "../snapshots/exam/swap_variables.csp",
        "../snapshots/exam/ticket_desk.csp",
        "../snapshots/exam/ticket_queue.csp",
        "../snapshots/exam/towers_of_hanoi.csp",
        "../snapshots/exam/treasure_cave.csp",
    ];
    for file in fs::read_dir("../snapshots/exam").unwrap() {
        let path = file.unwrap().path();
        let listed = examples.iter().any(|(name, _)| Path::new(name) == path);
        assert!(
            listed || path.extension().unwrap() != "csp",
            "{path:?} is not listed"
        );
    }
    for (path, program) in examples {
        let input = fs::read_to_string(Path::new(path).with_extension("in")).unwrap_or_default();
        let source = cspc::Source::decode(path, &fs::read(path).unwrap()).unwrap();
        let reference = cspc::compile(source, &cspc::Options::default()).unwrap();
        let (runner, mut program) = (
            Runner::new().input(input.lines()).seed(1),
            program.input(input.lines()).seed(1),
        );
        let expected = match fs::read_to_string(Path::new(path).with_extension("grid")) {
            Ok(grid) => {
                program = program.world(grid.parse().unwrap());
                reference.drive(runner, Robot::new(grid.parse().unwrap()))
            }
            Err(_) => reference.evaluate(runner),
        };
        let run = program.run();
        assert_eq!(
            (run.output(), run.error()),
            (expected.output(), expected.error()),
            "{path}"
        );
    }
}
