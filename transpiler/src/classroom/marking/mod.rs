//! Marking: what was handed in, the cases, an answer's verdict on each, and the table of results.

mod answer;
mod cases;
mod judge;
mod marks;
mod output;
mod pile;
mod scores;
mod submission;

pub use answer::Answer;
pub use cases::{Case, read_cases};
pub use judge::Verdict;
pub use marks::Marks;
pub use pile::Pile;
pub use scores::Scores;
pub use submission::Submission;
