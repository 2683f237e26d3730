//! Reading other people's files, and writing ours.

mod corpus;
mod dot;
mod fuzz;
mod jflap;
mod json;
mod kiss2;
mod limits;
mod reading;
mod round_trip;
#[path = "../support/mod.rs"]
mod support;
mod tables;
mod text;
