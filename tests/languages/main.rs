//! SystemVerilog, VHDL and RustHDL in the real tools.

#[path = "../support/mod.rs"]
mod support;

mod cases;
mod choosing;
mod rust_hdl;
mod system_verilog;
mod vhdl;
mod vhdl_of_a_user;
