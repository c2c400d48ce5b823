//! The Python run time's source, from which generated programs take the helpers they use.

/// The text of each file, in the order that their helpers are written out.
pub const FILES: &[&str] = &[
    include_str!("../python/console.py"),
    include_str!("../python/showing.py"),
    include_str!("../python/arithmetic.py"),
    include_str!("../python/lists.py"),
    include_str!("../python/nesting.py"),
    include_str!("../python/checks.py"),
    include_str!("../python/exact.py"),
    include_str!("../python/sequences.py"),
    include_str!("../python/functions.py"),
    include_str!("../python/kinds.py"),
    include_str!("../python/printing.py"),
    include_str!("../python/recursion.py"),
];

/// The name and text of each module that a program may import. Each follows those it imports.
///
/// Several may be joined into a program's own file, so no two may define the same name, and every
/// name that one defines starts with a capital or `_`, as an author's never does.
pub const MODULES: &[(&str, &str)] = &[
    ("cspc_world", include_str!("../python/cspc_world.py")),
    ("cspc_robot", include_str!("../python/cspc_robot.py")),
    ("cspc_goal", include_str!("../python/cspc_goal.py")),
    ("cspc_drive", include_str!("../python/cspc_drive.py")),
    (
        "cspc_image_glyphs",
        include_str!("../python/cspc_image_glyphs.py"),
    ),
    (
        "cspc_image_geometry",
        include_str!("../python/cspc_image_geometry.py"),
    ),
    (
        "cspc_image_tree",
        include_str!("../python/cspc_image_tree.py"),
    ),
    (
        "cspc_image_look",
        include_str!("../python/cspc_image_look.py"),
    ),
    (
        "cspc_image_reading",
        include_str!("../python/cspc_image_reading.py"),
    ),
    ("cspc_image", include_str!("../python/cspc_image.py")),
    ("cspc_stepper", include_str!("../python/cspc_stepper.py")),
];
