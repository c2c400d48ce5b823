//! What a class does with programs: marking, converting lessons, tracing, and drawing a robot's run.
//!
//! Text and values go in, and text and values come out. Nothing here touches a file, a clock or a
//! thread, so it also works in a browser. It needs the feature `classroom`.
//!
//! ```
//! use cspc::Options;
//! use cspc::classroom::{Conversion, Findings, Target};
//!
//! let lesson = "Try this:\n\n```csp\nDISPLAY(1 + 2)\n```\n";
//! let converted = Conversion::new(Target::Python)
//!     .document("lesson.md", lesson.as_bytes(), &Options::default(), |_| Findings::default())?;
//! assert!(converted.text().starts_with("Try this:\n\n```python\n"));
//! # Ok::<(), Findings>(())
//! ```

mod blocks;
mod conversion;
mod document;
mod editing;
mod findings;
mod fitting;
mod formats;
mod marking;
mod picture;
mod recognition;
mod replay;
mod table;
mod trace;
mod values;
mod world;

pub use blocks::draw_blocks;
#[cfg(feature = "image")]
pub use blocks::draw_blocks_png;
pub use conversion::{Conversion, Converted, Target};
pub use editing::{Draft, dialect_of, highlight};
pub use findings::Findings;
pub use formats::read_program;
pub use marking::{Answer, Case, Marks, Pile, Scores, Submission, Verdict, read_cases};
pub use picture::{draw_png, draw_svg};
pub use recognition::is_program;
pub use replay::Recorder;
pub use trace::Trace;
pub use world::{edit_world, read_world};
