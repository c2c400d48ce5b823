//! Draws an outline in the exam's block notation.

mod figure;
mod flow;
mod layout;
mod messages;
#[cfg(feature = "image")]
pub mod png;
pub mod svg;

pub use messages::Message;
