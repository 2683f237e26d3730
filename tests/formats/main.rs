//! Reading other people's files, and writing ours.

mod conditions;
mod controllers;
mod corpus;
mod digital;
mod dot;
mod doubts;
mod expressions;
mod front_matter;
mod fuzz;
mod jflap;
mod json;
mod kiss2;
mod limits;
mod mermaid;
mod reading;
mod round_trip;
mod slips;
#[path = "../support/mod.rs"]
mod support;
mod tables;
mod text;
mod written;
