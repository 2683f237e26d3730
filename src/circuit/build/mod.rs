//! A builder for each architecture, and the parts that they share.

mod assembly;
mod builder;
mod conditions;
mod fsm;
mod gates;
mod header;
mod indexes;
mod lanes;
mod nfa;
mod rom;
mod shifts;
mod size;
mod terms;

pub(crate) use assembly::{Assembly, Bit, Bus, Connection, bit_pattern};
pub(crate) use fsm::{Netlist, Wire, build_fsm, build_stateless};
pub(crate) use gates::build_gates;
pub(crate) use nfa::build_nfa;
pub(crate) use rom::build_rom;
