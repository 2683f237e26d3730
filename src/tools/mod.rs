//! The outside tools. No other module starts a process, and none here parses Verilog.

mod icarus;
mod modules;
mod process;
mod simulate;
mod verilator;

pub use simulate::{SimOptions, Simulation, Simulator};
