//! The home of the `csp!` macro.
