//! The outside tools. No other module starts a process, and none here parses an HDL.

mod ghdl;
mod graphviz;
mod icarus;
mod modules;
mod parallel;
mod process;
mod simulate;
mod synthesis;
mod verilator;
mod yosys;

pub use simulate::{SimOptions, Simulation, Simulator};

pub(crate) use graphviz::lay_out;
pub(crate) use parallel::on_all_cores;
pub(crate) use process::Workspace;
pub(crate) use synthesis::{clock_rate, count_cells};
pub(crate) use yosys::{Bit, Cell, Gates, Remark, read_gates};

/// What a design is called in a workspace.
pub(crate) const DESIGN_FILE: &str = "design_under_test.v";
