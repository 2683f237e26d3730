//! The ports of a design that takes several symbols a clock, whatever its architecture.

use super::builder::CircuitBuilder;
use crate::circuit::{Assignment, Expr, Logic, NetId, Register, Stored};

/// One symbol of a cycle, and its `in_valid` bit if there is that port.
#[derive(Clone, Copy)]
pub(super) struct Lane {
    pub symbol: NetId,
    pub valid: Option<NetId>,
}

impl CircuitBuilder {
    /// Nets for each symbol of a cycle. A single one is the ports themselves.
    pub(super) fn split_lanes(&mut self, lanes: u32) -> Vec<Lane> {
        let (data, valid) = (self.inputs[0], self.valid);
        if lanes == 1 {
            return vec![Lane { symbol: data, valid }];
        }
        let mut equations = Vec::new();
        let mut part = |name: &str, net: NetId, lane: u32| {
            let width = self.circuit.net(net).width / lanes;
            let part = self.add_net(&format!("{name}_{lane}"), width, "");
            equations.push(Assignment {
                target: Expr::Net(part),
                value: self.circuit.bits(net, lane * width, width),
            });
            part
        };
        let lane = |lane| Lane {
            symbol: part("symbol", data, lane),
            valid: valid.map(|valid| part("valid", valid, lane)),
        };
        let split = (0..lanes).map(lane).collect();
        self.circuit.logic.push(Logic::Equations(
            "The symbols of this cycle, in their order.".to_owned(),
            equations,
        ));
        split
    }

    /// Drives the output port from a value for each lane, through flip-flops unless it is a plain
    /// Mealy output. `initial` is what each lane then shows after a reset.
    pub(super) fn join_lanes(&mut self, values: Vec<Expr>, initial: Option<Expr>) {
        let port = self.outputs[0];
        let count = values.len();
        let value = Expr::concat(values.into_iter().rev());
        let comment = "The answer for each symbol, the first in the low bits.".to_owned();
        match initial {
            None => self.circuit.logic.push(Logic::Equations(
                comment,
                vec![Assignment { target: Expr::Net(port), value }],
            )),
            Some(initial) => {
                let stored = Stored {
                    net: port,
                    initial: Some(Expr::concat(vec![initial; count])),
                    values: vec![value],
                };
                self.circuit.registers.push(Register {
                    comment,
                    conditions: vec![None],
                    stored: vec![stored],
                });
            }
        }
    }
}
