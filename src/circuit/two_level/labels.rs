//! What a reader calls each variable and each equation.

use std::fmt;

use super::{Equations, Role};
use crate::machine::Interface;
use crate::ports::{Port, Ports};

/// One bit. It displays as plain text: `Q1`, `Q1+` or `req[1]`.
#[derive(Clone, Debug)]
pub(crate) struct Label {
    pub name: String,
    pub index: Option<u32>,
    /// Whether it is the value after the clock edge.
    pub is_next: bool,
    is_port: bool,
}

impl Label {
    /// A bit that is no port, under a name that no port's bit has.
    fn inner(name: &str, index: u32, ports: &Ports) -> Self {
        let mut name = name.to_owned();
        let looks_like = |port: &Port, name: &str| match port.name.strip_prefix(name) {
            Some("") => port.width > 1,
            rest => rest.is_some_and(|rest| rest.parse::<u32>().is_ok()),
        };
        while ports.all().any(|port| looks_like(port, &name)) {
            name.push('_');
        }
        Self { name, index: Some(index), is_next: false, is_port: false }
    }

    fn port(name: &str, index: Option<u32>) -> Self {
        Self { name: name.to_owned(), index, is_next: false, is_port: true }
    }

    /// `Q` or `Q+`, with no index.
    pub(crate) fn of_any_flip_flop(is_next: bool) -> Self {
        Self::port("Q", None).at(is_next)
    }

    /// The same bit, after the clock edge or before it.
    pub(crate) fn at(&self, is_next: bool) -> Self {
        Self { is_next, ..self.clone() }
    }

    /// With its index lowered, as in `Q₁⁺`.
    pub(crate) fn typeset(&self) -> String {
        let digits = self.index.map(|index| index.to_string()).unwrap_or_default();
        let lowered = digits
            .chars()
            .filter_map(|digit| "₀₁₂₃₄₅₆₇₈₉".chars().nth(digit.to_digit(10)? as usize));
        self.name.chars().chain(lowered).chain(self.is_next.then_some('⁺')).collect()
    }
}

impl fmt::Display for Label {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (name, plus) = (&self.name, if self.is_next { "+" } else { "" });
        match self.index {
            None => write!(f, "{name}{plus}"),
            Some(index) if self.is_port => write!(f, "{name}[{index}]"),
            Some(index) => write!(f, "{name}{index}{plus}"),
        }
    }
}

/// The bits of one lane of `port`, from bit 0 up.
fn bits(port: &Port, ports: &Ports) -> impl DoubleEndedIterator<Item = Label> {
    let width = port.width / ports.lanes;
    (0..width).map(move |index| Label::port(&port.name, (width > 1).then_some(index)))
}

/// A status bit is a condition `C`.
pub(super) fn of_variables(interface: &Interface, ports: &Ports, state_width: u32) -> Vec<Label> {
    let inputs = ports.inputs.iter().rev().flat_map(|port| bits(port, ports));
    let status = (1..=interface.datapath.status.len() as u32).map(|k| Label::inner("C", k, ports));
    let valid = Label::port(ports.valid.as_ref().map_or("", |port| &port.name), None);
    let state = (0..state_width).map(|bit| Label::inner("Q", bit, ports));
    inputs.chain(status).chain([valid]).chain(state).collect()
}

/// All that gets an equation, in order. A control bit is an action `A`, and an output that the datapath
/// computes gets none.
pub(super) fn of_results(
    interface: &Interface,
    ports: &Ports,
    frame: &Equations,
) -> Vec<(Role, Label)> {
    let (datapath, mut results) = (&interface.datapath, Vec::new());
    for bit in (0..frame.state_width).rev() {
        for (pin, name) in frame.flip_flop.map_or(&["Q"][..], |kind| kind.pins()).iter().enumerate()
        {
            let label = Label::inner(name, bit, ports).at(frame.flip_flop.is_none());
            results.push((Role::Excitation { bit, pin }, label));
        }
    }
    for (index, (port, signal)) in ports.outputs.iter().zip(&interface.outputs).enumerate() {
        let roles = (signal.low..signal.low + signal.width).rev().map(Role::Output);
        results.extend(roles.zip(bits(port, ports).rev()).filter(|_| !datapath.computes(index)));
    }
    results.extend(ports.trap.iter().map(|port| (Role::Trap, Label::port(&port.name, None))));
    let action = |k| (Role::Output(interface.output_width() + k), Label::inner("A", k + 1, ports));
    results.extend((0..datapath.transfers.len() as u32).map(action));
    results
}
