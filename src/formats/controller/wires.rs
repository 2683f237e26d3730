//! Wires, and outputs that expressions read. Each is defined when it is first read.

use indexmap::IndexSet;

use super::{Reader, Setting, WireEntry};
use crate::base::prose::quote;
use crate::base::{Name, Result};
use crate::formats::guard::Target;
use crate::formats::syntax::Expression;
use crate::logic::{Bits, field};
use crate::machine::{Flag, MAX_HEIGHT, OutputId, Term, Transfer, Variable, Wire};

/// The longest chain of definitions that read each other. The reader recurses so deep.
const MAX_CHAIN: usize = 256;

impl<'a> Reader<'a, '_> {
    /// Notes that `name` is being defined, and refuses it if that needs `name` itself.
    pub(super) fn begin_definition(&mut self, name: &Name<'a>) -> Result<()> {
        let error = |message: String| self.text.error(name.span.clone(), message);
        if let Some(first) = self.open_definitions.iter().position(|open| open.text == name.text) {
            let names = self.open_definitions[first..].iter().chain([name]);
            let path = Vec::from_iter(names.map(|name| quote(&name.text))).join(" reads ");
            let help = match self.scope().parameter(&name.text) {
                Some(_) => "give one of them a number",
                None => "to keep a value from one cycle to the next, make it a register",
            };
            let message = format!("{} depends on itself, in a loop: {path}", quote(&name.text));
            return Err(self.text.error(name.span.clone(), message).help(help));
        } else if self.open_definitions.len() >= MAX_CHAIN {
            let message = format!("more than {MAX_CHAIN} definitions here each read the next");
            return Err(error(message).help("shorten the chain"));
        }
        self.open_definitions.push(name.clone());
        Ok(())
    }

    pub(super) fn end_definition(&mut self) {
        self.open_definitions.pop();
    }

    /// Defines the wires that nothing has read so far, so that their faults show too.
    pub(super) fn define_wires(&mut self) -> Result<()> {
        self.controller.wires.iter().try_for_each(|wire| self.define(&wire.name.text))
    }

    /// Defines the wires and the outputs that `expression` reads.
    pub(super) fn define_reads(&mut self, expression: &Expression) -> Result<()> {
        let reads = self.scope().reads(expression);
        reads.into_iter().try_for_each(|(name, _)| self.define(name))
    }

    fn define(&mut self, name: &str) -> Result<()> {
        let (controller, datapath) = (self.controller, &self.machine.interface.datapath);
        if datapath.wires.contains_key(name) || self.registers.index_of(name).is_some() {
            return Ok(());
        }
        let wire = controller.wires.iter().find(|wire| wire.name.text == name);
        // These two have meant 1 and 0 in files that also have such an output.
        let output = self.outputs.index_of(name).filter(|_| !["true", "false"].contains(&name));
        let (place, value) = match (wire, output) {
            (Some(wire), _) => {
                self.begin_definition(&wire.name)?;
                (&wire.name, self.wire_value(wire)?)
            }
            (None, Some(output)) => {
                let first = controller.output_settings().find(|(own, _)| own.name.text == name);
                let place = first.map_or(&controller.outputs[output].0, |(own, _)| &own.name);
                self.begin_definition(place)?;
                (place, self.output_as_term(output)?)
            }
            (None, None) => return Ok(()),
        };
        self.end_definition();
        let wire = Wire::new(name, value, None);
        if wire.tree_height > MAX_HEIGHT {
            let message = format!("{} is more than {MAX_HEIGHT} operators deep", quote(name));
            let help = "put a register between some of the wires that it reads";
            return Err(self.text.error(place.span.clone(), message).help(help));
        }
        self.machine.interface.datapath.wires.insert(name.to_owned(), wire);
        Ok(())
    }

    fn wire_value(&mut self, WireEntry { name, width, value }: &WireEntry<'a>) -> Result<Term> {
        let given = width.as_ref().map(|width| self.width(name, width)).transpose()?;
        let output = self.outputs.index_of(&name.text);
        if let Some((width, output)) = given.zip(output) {
            self.validate_driver("wire", name, width, output)?;
        }
        let setting = Setting { name: name.clone(), value: value.clone() };
        match given.or(output.map(|output| self.machine.interface.outputs[output].width)) {
            Some(width) => {
                Ok(self.value(Target { noun: "wire", name: &name.text, width }, &setting)?.0)
            }
            None => self.unsized_value(&setting),
        }
    }

    /// An output that states and transitions set, as a choice among its values by their flags.
    fn output_as_term(&mut self, output: usize) -> Result<Term> {
        let signal = self.machine.interface.outputs[output].clone();
        let (mut values, mut is_on_edges) = (IndexSet::new(), false);
        for (setting, is_on_edge) in self.controller.output_settings() {
            if setting.name.text != signal.name {
                continue;
            }
            let Some((value, _)) = self.output_value(setting)?.1 else {
                let message = format!(
                    "{} is a don't-care here, and an expression reads it",
                    quote(&signal.name)
                );
                return Err(self
                    .text
                    .error(setting.name.span.clone(), message)
                    .help("give it a value"));
            };
            values.insert(value);
            is_on_edges |= is_on_edge;
        }
        let zero = Term::number(0u8, signal.width);
        let datapath = &mut self.machine.interface.datapath;
        if datapath.is_stateless {
            return Ok(values.pop().unwrap_or(zero));
        }
        let mut choice = zero.clone();
        for value in values.into_iter().rev().filter(|value| *value != zero) {
            let flag = datapath.add_flag(Flag::Shows { output, value: value.clone(), is_on_edges });
            choice = match value == Term::truth(true) && choice == zero {
                true => flag,
                false => Term::Select(Box::new([flag, value, choice])),
            };
        }
        Ok(choice)
    }

    /// Refuses a guard that reads what the transition it chooses would give an output.
    pub(super) fn validate_guard(&self, guard: &Term, written: &Name<'_>) -> Result<()> {
        let interface = &self.machine.interface;
        let looped = guard.variables().find_map(|of| match of {
            Variable::Flag(index) => match interface.datapath.flags[index] {
                Flag::Shows { output, is_on_edges: true, .. } => Some(output),
                _ => None,
            },
            _ => None,
        });
        let Some(output) = looped else { return Ok(()) };
        let name = quote(&interface.outputs[output].name);
        let message = format!(
            "this guard is in a loop: it reads {name}, which depends on the transition that is taken"
        );
        let help = format!("let only states set {name}, or make it a wire or a register");
        Err(self.text.error(written.span.clone(), message).help(help))
    }

    /// Makes each state and each edge raise the flags that are true of it.
    pub(super) fn raise_flags(&mut self) {
        if self.machine.interface.datapath.flags.is_empty() {
            return;
        }
        for state in 0..self.machine.states.len() {
            let own = self.machine.states[state].clone();
            self.machine.states[state].output = self.with_flags(own.output, &own.name);
            for (index, edge) in own.edges.iter().enumerate() {
                self.machine.states[state].edges[index].output =
                    self.with_flags(edge.output, &own.name);
            }
        }
    }

    fn with_flags(&mut self, id: OutputId, state: &str) -> OutputId {
        let machine = &mut self.machine;
        let shows = |output: usize, value: &Term| {
            let signal = &machine.interface.outputs[output];
            let bits = field(&machine.output(id).value, signal.low, signal.width);
            let drive = Transfer::Drive(output, value.clone());
            bits != Bits::ZERO && *value == Term::number(bits, signal.width)
                || machine.transfers(id).iter().any(|(_, transfer)| **transfer == drive)
        };
        let holds = |(_, flag): &(usize, &Flag)| match flag {
            Flag::InState(name) => name == state,
            Flag::Shows { output, value, .. } => shows(*output, value),
        };
        let flags = machine.interface.datapath.flags.iter().enumerate();
        let raised = Vec::from_iter(flags.filter(holds).map(|(index, _)| Transfer::Raise(index)));
        raised.into_iter().fold(id, |id, raise| machine.with_transfer(id, raise, &[]))
    }
}
