//! The circuit: every decision about the hardware, made once and in no particular language.
//!
//! A circuit is plain register-transfer logic (`rtl`) with names and comments, which a template only
//! spells out. `encode` gives the states their codes, `two_level` finds minimal equations, `build` has a builder for each architecture,
//! and `optimize` searches for smaller logic. `simulate` runs a circuit in software. None of them changes the machine that it is given.

mod build;
mod encode;
mod optimize;
mod rtl;
#[cfg(feature = "cli")]
mod simulate;
mod two_level;

pub(crate) use build::{
    Assembly, Bit, Bus, Connection, Netlist, Wire, bit_pattern, build_fsm, build_gates, build_nfa,
    build_rom, build_stateless,
};
pub(crate) use encode::Codes;
pub(crate) use optimize::{optimized_fsm, smaller_encoding};
pub(crate) use rtl::*;
#[cfg(feature = "cli")]
pub(crate) use simulate::{PortBit, Simulator};
pub(crate) use two_level::{Equation, Equations, Label, Purpose, Role, literals, recovery_state};
