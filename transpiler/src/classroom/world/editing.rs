//! Applies one click of the viewer's editor to the text of a world.

use cspc_prelude::{Robot, World};
use serde::Deserialize;
use serde_json::json;

use super::sketch::{Kind, Sketch, Thing};
use crate::classroom::Findings;
use crate::classroom::replay::scenery::{Scene, Survey};

/// The viewer shows no more columns and rows at once.
const LONGEST_SIDE: i64 = 40;

#[derive(Deserialize)]
#[serde(tag = "action", rename_all = "lowercase")]
enum Edit {
    Put { thing: Thing, x: i64, y: i64 },
    Remove { thing: Thing, x: i64, y: i64 },
    Turn,
    Resize { width: i64, height: i64 },
    New { kind: Kind },
}

/// A world's text after an edit, and how to draw it. An empty text is open floor.
///
/// The edit and the result are JSON: an `Edit` and a `Plan` of the viewer's `types.js`.
/// An edited map keeps its meaning and its lines of comment, but not its kinds of obstacle or its decorations.
///
/// ```
/// let edit = r#"{"action": "put", "thing": "wall", "x": 1, "y": 0}"#;
/// let plan = cspc::classroom::edit_world(">..", Some(edit))?;
/// assert!(plan.contains(r#""text":">#.\n""#));
/// # Ok::<(), cspc::classroom::Findings>(())
/// ```
///
/// # Errors
///
/// If the text is not a world, or the edit cannot be made in it.
pub fn edit_world(text: &str, edit: Option<&str>) -> Result<String, Findings> {
    let text = match edit.map(serde_json::from_str) {
        None => text.to_owned(),
        Some(Ok(edit)) => apply(text, &edit)?.text(),
        Some(Err(cause)) => return Err(Findings::error(format!("this is not an edit: {cause}"))),
    };
    let robot = start(&text)?;
    let (world, kind) = (robot.world(), Kind::of(robot.world()));
    let plan = json!({
        "text": text,
        "scene": Scene::of(&robot),
        "tiles": Survey::default().look(world, robot.position()),
        "things": if is_editable(world) { kind.things() } else { &[] },
        "canTurn": kind == Kind::Grid,
        "sides": [kind.shortest_side(), LONGEST_SIDE],
    });
    Ok(plan.to_string())
}

fn apply(text: &str, edit: &Edit) -> Result<Sketch, Findings> {
    if let Edit::New { kind } = *edit {
        return Ok(Sketch::new(kind));
    }
    let robot = start(text)?;
    let (world, kind) = (robot.world(), Kind::of(robot.world()));
    let refuse = |message: &str| Err(Findings::error(message));
    if !is_editable(world) {
        return refuse(&format!(
            "only a grid or map of at most {LONGEST_SIDE} cells each way can be changed by clicking"
        ));
    }
    let (mut sketch, least) = (Sketch::of(&robot, text), kind.shortest_side());
    match *edit {
        Edit::Put { thing, .. } if !kind.things().contains(&thing) => {
            return refuse("goals belong in a grid, and beacons and paint in a map");
        }
        Edit::Put { x, y, .. } if !world.is_drawn((x, y)) => {
            return refuse(&format!("({x}, {y}) is outside this world"));
        }
        Edit::Turn if kind == Kind::Map => {
            return refuse("the robot in a map always starts facing north");
        }
        Edit::Resize { width, height }
            if width.min(height) < least || width.max(height) > LONGEST_SIDE =>
        {
            return refuse(&format!(
                "the width and the height must be from {least} to {LONGEST_SIDE}"
            ));
        }
        Edit::Put { thing, x, y } => sketch.put(thing, (x, y)),
        Edit::Remove { thing, x, y } => sketch.remove(thing, (x, y)),
        Edit::Turn => sketch.turn(),
        Edit::Resize { width, height } => sketch.resize((width, height)),
        Edit::New { .. } => {}
    }
    Ok(sketch)
}

fn start(text: &str) -> Result<Robot, Findings> {
    let world = match text.trim() {
        "" => World::default(),
        _ => (text.parse()).map_err(|fault| Findings::in_world(&fault, "world", text))?,
    };
    Ok(Robot::new(world))
}

fn is_editable(world: &World) -> bool {
    let (width, height) = world.size();
    (1..=LONGEST_SIDE).contains(&(width.max(height) as i64))
}
