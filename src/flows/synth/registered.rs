//! The design with a flip-flop at each port, so that the paths from its inputs and to its outputs
//! count towards the clock rate.

use askama::Template;

use crate::design::Design;
use crate::ports::{Direction, Port};

#[derive(Template)]
#[template(path = "registered.v", escape = "none")]
pub(super) struct Registered<'a> {
    pub name: String,
    module: &'a str,
    clock: &'a str,
    /// Each other port, with the bus that it is a part of and its lowest bit there.
    ports: Vec<(&'a Port, &'static str, u32)>,
    input_bits: u32,
    output_bits: u32,
}

impl<'a> Registered<'a> {
    pub(super) const PINS: [&'static str; 2] = ["clk", "serial"];

    pub(super) fn new(design: &'a Design) -> Self {
        let (module, clock) = (design.module(), design.ports.clock.name.as_str());
        let (mut ports, mut input_bits, mut output_bits) = (Vec::new(), 0, 0);
        for port in design.ports().filter(|port| port.name != clock) {
            let (bus, bits) = match port.direction {
                Direction::Input => ("inputs", &mut input_bits),
                Direction::Output => ("results", &mut output_bits),
            };
            ports.push((port, bus, *bits));
            *bits += port.width;
        }
        Self { name: format!("{module}_registered"), module, clock, ports, input_bits, output_bits }
    }
}
