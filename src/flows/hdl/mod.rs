//! Having other programs read and simulate HDL. For them it is only split into tokens, to find its
//! modules and to reword what a tool is known to stumble over. [`rtl`] parses it, for pictures and names.
//!
//! [`sources::Sources`] are a design's files, [`hardware::Hardware`] is their gates and ports,
//! [`controls::Controls`] its clock and reset, and [`netlist::Netlist`] the logic of one cycle.

pub(super) mod controls;
mod declarations;
pub(super) mod fit;
pub(super) mod ghdl;
mod ghdl_netlist;
pub(super) mod hardware;
pub(super) mod hierarchy;
pub(super) mod icarus;
pub(super) mod legality;
pub(super) mod modules;
pub(super) mod netlist;
mod numbers;
pub(super) mod own_values;
mod parameters;
pub(super) mod reword;
pub(super) mod rtl;
mod sensitivity;
pub(super) mod sources;
pub(super) mod switches;
pub(super) mod syntax;
mod testers;
pub(super) mod tokens;
mod units;
pub(super) mod unreadable;
pub(super) mod verilator;
pub(super) mod yosys;

/// What a generated design is called in a workspace.
pub(super) const DESIGN_FILE: &str = "design_under_test.v";

/// The file that [`sources::Sources::stage`] writes to be simulated before a user's Verilog. With it
/// every module has a time unit: Verilator refuses a mix of modules with one and without.
const TIMESCALE_FILE: &str = "timescale.v";
