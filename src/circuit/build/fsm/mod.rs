//! `--arch fsm`: a state register, and logic for the next state and the outputs.
//!
//! `storage`, `register` and `outputs` make the flip-flops. `encoded`, `one_hot`, `netlist` and
//! `stride` are each one way to make the logic, of which `inline` and `transfers` make the
//! datapath's from the values in `data`. `stateless` is the same without a state register.

mod chain;
mod data;
mod encoded;
mod flags;
mod inline;
mod instances;
mod loads;
mod lookahead;
mod matrices;
mod netlist;
mod one_hot;
mod optimized_timer;
mod outputs;
mod register;
mod stateless;
mod storage;
mod stride;
mod timer;
mod transfers;

pub(crate) use netlist::{Netlist, Wire};
pub(crate) use stateless::build_stateless;

use crate::base::Result;
use crate::circuit::{Circuit, Codes};
use crate::machine::Machine;
use crate::options::Options;
use crate::ports::Ports;
use crate::source::Source;
use outputs::Outputs;
use register::Fsm;

/// The circuit of `machine`, with readable logic unless a `netlist` is given.
pub(crate) fn build_fsm(
    source: &Source,
    machine: &Machine,
    codes: &Codes,
    netlist: Option<&Netlist>,
    ports: &Ports,
    options: &Options,
) -> Result<Circuit> {
    super::size::require_for_fsm(machine, codes, ports.lanes)?;
    let mut fsm = Fsm::new(source, machine, codes, netlist.is_some(), ports, options)?;
    if ports.lanes > 1 {
        stride::add_logic(&mut fsm, ports.lanes, options)?;
        return Ok(fsm.builder.finish());
    }
    let outputs = Outputs::new(&mut fsm, options.registered, netlist.is_none())?;
    if let Some(netlist) = netlist {
        netlist::add_logic(&mut fsm, &outputs, netlist)?;
    } else if fsm.is_one_hot {
        one_hot::add_logic(&mut fsm, &outputs)?;
    } else {
        encoded::add_logic(&mut fsm, &outputs)?;
    }
    outputs.add_gates(&mut fsm);
    Ok(fsm.builder.finish())
}
