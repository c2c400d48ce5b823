//! The Python run time's source, from which generated programs take the helpers they use.

/// The text of each file, in the order that their helpers are written out.
pub const FILES: &[&str] = &[
    include_str!("../python/console.py"),
    include_str!("../python/arithmetic.py"),
    include_str!("../python/lists.py"),
    include_str!("../python/checks.py"),
    include_str!("../python/recursion.py"),
];
