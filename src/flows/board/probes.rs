//! How `top_tb` reaches the ports of the machine inside `top`.
//!
//! At the pins, a wire to or from the machine shows only if the machine happens to use it, and a
//! lock opens only for its code. So the testbench reads the machine's inputs and sets its outputs
//! itself. Verilog can name them from outside. VHDL-93 cannot, and there the testbench gives the
//! machine a second architecture, which copies the ports to and from the signals of a package.

use super::plan::{Plan, Purpose};
use super::rig::shortened;
use super::wiring::{Wire, Wiring};
use crate::circuit::{Argument, Assembly, Bit, Bus};
use crate::emit;
use crate::logic::{Bits, ones};
use crate::machine::Formula;

/// A port of the machine, and the part of a probe that goes with it.
pub(super) struct Tap {
    pub port: String,
    pub probe: String,
    pub width: usize,
}

pub(super) struct Probes {
    /// The name of the machine's instance in `top`.
    pub instance: String,
    pub input_taps: Vec<Tap>,
    /// Their probes are parts of the net `outputs`.
    pub output_taps: Vec<Tap>,
    /// Each of the machine's durations, with the cycles that it must be given.
    pub durations: Vec<Argument>,
    pub inputs: Bus,
    /// 1 while the reset is active.
    pub reset: Option<Bit>,
    pub enable: Option<Bit>,
    /// For each signal that the machine drives, its lowest bit in `outputs`.
    offsets: Vec<Option<u32>>,
    pub output_width: u32,
    /// The outputs that `top` must read only at a step.
    pub held: Bits,
}

impl Probes {
    pub(super) fn new(
        plan: &Plan<'_>,
        wiring: &Wiring,
        assembly: &mut Assembly,
        instance: &str,
    ) -> Self {
        let (ports, circuit) = (&plan.design.ports, &plan.design.circuit);
        let mut probe = |name: &str, width: u32| match width {
            0 => Vec::new(),
            _ => assembly.input(name, width),
        };
        let clock = probe("machine_clk", 1);
        let reset = probe("machine_reset", ports.reset.is_some().into());
        let enable = probe("machine_enable", ports.valid.is_some().into());
        let inputs = probe("machine_inputs", plan.interface.input_width());
        let mut read = vec![(&ports.clock, &clock[..])];
        read.extend(ports.reset.iter().map(|port| (port, &reset[..])));
        read.extend(ports.valid.iter().map(|port| (port, &enable[..])));
        for (port, input) in ports.inputs.iter().zip(&plan.interface.inputs) {
            read.push((port, &inputs[input.low as usize..][..input.width as usize]));
        }

        let mut driven = Vec::new();
        let mut offsets = Vec::new();
        let mut held = Bits::ZERO;
        let mut width = 0;
        for signal in &plan.signals {
            let port = match signal.purpose {
                Purpose::Output(index) => Some(&ports.outputs[index].name),
                Purpose::Trap => ports.trap.as_ref().map(|port| &port.name),
                // That port was the last net to be added.
                Purpose::State if wiring.shows_state(plan) => {
                    circuit.nets.last().map(|net| &net.name)
                }
                _ => None,
            };
            offsets.push(port.map(|_| width));
            let Some(port) = port else { continue };
            driven.push((port, width as usize..(width + signal.width) as usize));
            if signal.is_held {
                held |= ones(signal.width) << width;
            }
            width += signal.width;
        }
        let output_width = width.max(1).next_multiple_of(4);
        let outputs = probe("outputs", output_width);

        let tap = |port: &str, bits: &[Bit]| Tap {
            port: port.to_owned(),
            probe: emit::expression(&assembly.circuit, &assembly.expr(bits)),
            width: bits.len(),
        };
        let short = shortened(plan).parameters;
        let durations = plan.durations.iter().map(|&(index, _)| {
            let parameter = &circuit.parameters[index];
            let value = Formula::Number(short[index].value.clone());
            Argument { name: parameter.name.clone(), value, width: parameter.width }
        });
        let is_active_low = plan.design.options.reset.is_active_low();
        Self {
            instance: instance.to_owned(),
            input_taps: read.iter().map(|(port, bits)| tap(&port.name, bits)).collect(),
            output_taps: driven.into_iter().map(|(port, bits)| tap(port, &outputs[bits])).collect(),
            durations: durations.collect(),
            reset: reset.first().map(|bit| bit.inverted_if(is_active_low)),
            enable: enable.first().copied(),
            inputs,
            offsets,
            output_width,
            held,
        }
    }

    /// Where a bit of a signal is in `outputs`, if the machine drives it.
    pub(super) fn output_bit(&self, signal: usize, bit: u32) -> Option<u32> {
        Some(self.offsets[signal]? + bit)
    }

    /// The value of `outputs` in which only these wires are 1.
    pub(super) fn outputs_with(&self, wires: impl IntoIterator<Item = Wire>) -> Bits {
        let bits = wires.into_iter().filter_map(|wire| self.output_bit(wire.signal, wire.bit));
        bits.fold(Bits::ZERO, |all, bit| all | Bits::from(1u8) << bit)
    }
}
