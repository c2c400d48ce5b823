//! Reads the file that holds a robot's world.

use std::path::PathBuf;

use cspc_prelude::World;

use super::input::Input;
use super::report::Refused;

pub struct WorldFile {
    pub input: Input,
    pub text: String,
    pub world: World,
}

impl WorldFile {
    pub fn read(path: PathBuf) -> Result<Self, Refused> {
        let input = Input::File(path);
        let text = World::decode(&input.read("world")?);
        match text.parse::<World>() {
            Ok(world) => Ok(Self { input, text, world }),
            Err(fault) => Err(Refused::worded(&fault.render(&input.name(), &text))),
        }
    }
}
