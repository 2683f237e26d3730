//! Reading other people's files, and writing ours.

mod round_trip;
#[path = "../support/mod.rs"]
mod support;
