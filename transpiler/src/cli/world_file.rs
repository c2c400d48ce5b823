//! Reads the file that holds a robot's world.

use std::path::PathBuf;

use cspc::Location;
use cspc_prelude::World;

use super::findings::Finding;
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
        let text = World::decode(&input.whole_bytes("a world")?);
        match text.parse::<World>() {
            Ok(world) => Ok(Self { input, text, world }),
            Err(fault) => {
                let (file, error) = (&input.name(), fault.error());
                let (column, hint) = error.details();
                let start = (fault.line(), column);
                let place = Location {
                    file,
                    start,
                    end: (start.0, column + 1),
                };
                let finding = Finding::error(error.message(), hint, Some(place));
                Err(Refused::worded(&fault.render(file, &text)).found(finding))
            }
        }
    }
}
