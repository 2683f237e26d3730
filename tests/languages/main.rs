//! SystemVerilog and VHDL in the real tools. RustHDL is tried in `tests/crates/`.

#[path = "../support/mod.rs"]
mod support;

mod cases;
mod choosing;
mod controllers;
mod indexes;
mod system_verilog;
mod vhdl;
mod vhdl_of_a_user;
