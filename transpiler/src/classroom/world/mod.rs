//! Reads a robot's world file, and edits it.

mod editing;
mod sketch;

use cspc_prelude::World;

use super::Findings;
use crate::Source;
pub use editing::edit_world;

/// The text of a `.grid` or `.map` file, for [`Program::set_world`](crate::Program::set_world), and
/// the world that it draws.
///
/// # Errors
///
/// If the file is not text, or its text is not a world.
pub fn read_world(name: &str, bytes: &[u8]) -> Result<(String, World), Findings> {
    Source::refuse_other_formats(name, bytes)?;
    let text = World::decode(bytes);
    match text.parse() {
        Ok(world) => Ok((text, world)),
        Err(fault) => Err(Findings::in_world(&fault, name, &text)),
    }
}
