//! Draws an outline in the exam's block notation.

mod figure;
mod flow;
mod layout;
#[cfg_attr(
    not(feature = "image"),
    allow(dead_code, reason = "some messages are about a PNG")
)]
mod messages;
#[cfg(feature = "image")]
pub mod png;
pub mod svg;

pub use messages::Message;
