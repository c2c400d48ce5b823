//! Counts what became of the blocks in documents, for the summary.

use cspc::classroom::Converted;

use crate::cli::report::{count, say};

/// What was written for one file. The default is for a file that gave no result.
#[derive(Default)]
pub struct Tally {
    pub is_changed: bool,
    is_document: bool,
    converted: usize,
    left: usize,
}

impl Tally {
    pub fn of(result: &Converted, is_document: bool) -> Self {
        Self {
            is_changed: result.is_changed(),
            is_document,
            converted: result.blocks_converted(),
            left: result.blocks_left(),
        }
    }

    /// Says nothing if there was pseudocode and all of it was converted.
    pub fn tell_of_one(&self) {
        match (self.converted, self.left) {
            (0, 0) if self.is_document => {
                say("note: this document has no pseudocode, so nothing changed")
            }
            (_, 0) => {}
            (converted, left) => say(format!("\n{}.", blocks(converted, left))),
        }
    }

    pub fn tell_of_many(tallies: &[Self]) {
        let documents = || tallies.iter().filter(|it| it.is_document);
        if documents().next().is_none() {
            return;
        }
        let (converted, left) =
            documents().fold((0, 0), |sum, it| (sum.0 + it.converted, sum.1 + it.left));
        let among = count(documents().count(), "document");
        say(format!("{}, in {among}.", blocks(converted, left)));
        match documents().filter(|it| !it.is_changed).count() {
            0 => {}
            unchanged => say(format!(
                "Copied {} unchanged.",
                count(unchanged, "document")
            )),
        }
    }
}

fn blocks(converted: usize, left: usize) -> String {
    format!(
        "Converted {} and left {left} as pseudocode",
        count(converted, "block")
    )
}
