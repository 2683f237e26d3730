//! The constructions of an automata course: worked cases, and each against its definition.

#[path = "../support/mod.rs"]
mod support;

mod cases;
mod commands;
mod constructions;
mod equivalence;
mod grammars;
mod hardware;
mod kit;
mod large;
mod limits;
mod operations;
mod oracle;
mod regexes;
mod steps;
mod two_way;
