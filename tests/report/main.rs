//! Pictures, and the report in a real browser.

mod browser;
mod contents;
mod data;
mod gates;
mod layout;
mod pictures;
mod stepping;
#[path = "../support/mod.rs"]
mod support;
mod viewer;
