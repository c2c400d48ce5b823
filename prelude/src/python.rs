//! The Python run time's source, from which generated programs take the helpers they use.

use crate::include_text;

/// The text of each file, in the order that their helpers are written out.
pub const FILES: &[&str] = &[
    include_text!("../python/console.py"),
    include_text!("../python/showing.py"),
    include_text!("../python/arithmetic.py"),
    include_text!("../python/lists.py"),
    include_text!("../python/nesting.py"),
    include_text!("../python/checks.py"),
    include_text!("../python/exact.py"),
    include_text!("../python/sequences.py"),
    include_text!("../python/functions.py"),
    include_text!("../python/kinds.py"),
    include_text!("../python/printing.py"),
    include_text!("../python/recursion.py"),
];

/// The name and text of each module that a program may import. Each follows those it imports.
///
/// Several may be joined into a program's own file, so no two may define the same name, and every
/// name that one defines starts with a capital or `_`, as an author's never does.
pub const MODULES: &[(&str, &str)] = &[
    ("cspc_world", include_text!("../python/cspc_world.py")),
    ("cspc_robot", include_text!("../python/cspc_robot.py")),
    ("cspc_goal", include_text!("../python/cspc_goal.py")),
    ("cspc_drive", include_text!("../python/cspc_drive.py")),
    (
        "cspc_image_glyphs",
        include_text!("../python/cspc_image_glyphs.py"),
    ),
    (
        "cspc_image_geometry",
        include_text!("../python/cspc_image_geometry.py"),
    ),
    (
        "cspc_image_tree",
        include_text!("../python/cspc_image_tree.py"),
    ),
    (
        "cspc_image_look",
        include_text!("../python/cspc_image_look.py"),
    ),
    (
        "cspc_image_reading",
        include_text!("../python/cspc_image_reading.py"),
    ),
    ("cspc_image", include_text!("../python/cspc_image.py")),
    ("cspc_stepper", include_text!("../python/cspc_stepper.py")),
];
