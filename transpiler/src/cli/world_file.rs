//! Reads the file that holds a robot's world.

use std::path::PathBuf;

use cspc::classroom::read_world;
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
        let (text, world) = read_world(&input.name(), &input.whole_bytes("a world")?)?;
        Ok(Self { input, text, world })
    }
}
