//! This crate's own source, which `cspc` carries so that it can build programs anywhere.
//!
//! The list lives here because a packaged crate can include only its own files. Tests in `cspc`
//! hold the list, the manifest and the lock file to the real ones.

use crate::include_text;

const LEFT_OUT: &str = "//! Empty in this copy: only cspc itself needs this module.\n";

macro_rules! files {
    ($($name:literal,)*) => {
        &[
            ("src/line_ends.rs", LEFT_OUT),
            ("src/python.rs", LEFT_OUT),
            ("src/sources.rs", LEFT_OUT),
            (
                "python/cspc_image_glyphs.py",
                include_text!("../python/cspc_image_glyphs.py"),
            ),
            $((concat!("src/", $name), include_text!($name)),)*
        ]
    };
}

/// The path within the crate and the text of each source file.
pub static FILES: &[(&str, &str)] = files![
    "arguments.rs",
    "arithmetic.rs",
    "console.rs",
    "embedded.rs",
    "error.rs",
    "fallible.rs",
    "faults.rs",
    "gallery.rs",
    "generator.rs",
    "image/bitmap.rs",
    "image/font.rs",
    "image/geometry.rs",
    "image/look.rs",
    "image/mod.rs",
    "image/node.rs",
    "image/operations.rs",
    "image/pasted.rs",
    "image/render.rs",
    "image/scene.rs",
    "image/tests.rs",
    "input.rs",
    "int.rs",
    "lib.rs",
    "library/arithmetic.rs",
    "library/checks.rs",
    "library/functions.rs",
    "library/higher_order.rs",
    "library/kinds.rs",
    "library/lists.rs",
    "library/mod.rs",
    "library/numbers.rs",
    "library/on_values.rs",
    "library/printing.rs",
    "library/stepper/mod.rs",
    "library/stepper/reader.rs",
    "library/stepper/rules.rs",
    "library/stepper/term.rs",
    "library/stepper/unfolding.rs",
    "library/stepper/values.rs",
    "library/task.rs",
    "library/tests.rs",
    "library/texts.rs",
    "library/timing.rs",
    "linked/convert.rs",
    "linked/functions.rs",
    "linked/iter.rs",
    "linked/mod.rs",
    "list.rs",
    "narrow/arguments.rs",
    "narrow/integers.rs",
    "narrow/mod.rs",
    "native.rs",
    "number.rs",
    "operators.rs",
    "output.rs",
    "program.rs",
    "queue.rs",
    "raise.rs",
    "random.rs",
    "reading.rs",
    "robot/drawing.rs",
    "robot/drive.rs",
    "robot/exam.rs",
    "robot/goal/file.rs",
    "robot/goal/mod.rs",
    "robot/goal/parser.rs",
    "robot/grid_file.rs",
    "robot/heading.rs",
    "robot/instructions.rs",
    "robot/map_file.rs",
    "robot/mod.rs",
    "robot/outcome.rs",
    "robot/report.rs",
    "robot/sensors.rs",
    "robot/tally.rs",
    "robot/world.rs",
    "robot/world_file.rs",
    "registers.rs",
    "runner.rs",
    "runner/pausing.rs",
    "session.rs",
    "shared.rs",
    "show.rs",
    "site.rs",
    "stack.rs",
    "text/mod.rs",
    "text/store.rs",
    "tree.rs",
    "value/convert.rs",
    "value/lend.rs",
    "value/mod.rs",
    "value/nesting.rs",
    "value/operations.rs",
    "value/options.rs",
    "value/records.rs",
];

/// A `Cargo.toml` that needs no workspace.
pub static MANIFEST: &str = include_text!("../standalone/manifest.toml");

/// The part of the workspace's `Cargo.lock` that concerns this crate.
pub static LOCK: &str = include_text!("../standalone/lock.toml");
