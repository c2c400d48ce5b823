//! Marking: the cases, an answer's verdict on each, and the table of results.

mod answer;
mod cases;
mod judge;
mod marks;

pub use answer::Answer;
pub use cases::{Case, read_cases};
pub use judge::Verdict;
pub use marks::Marks;
