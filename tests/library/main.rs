//! The library as a library: its layers, and the calls that no command makes.

#[path = "../support/mod.rs"]
mod support;

mod api;
mod layers;
