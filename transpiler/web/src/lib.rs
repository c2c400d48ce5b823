//! The library behind a few functions, for the playground.
