//! The terms of a flattened system. Each signal is made when it is first read, and only once.
//!
//! A choice by the state is a tree over the bits of the state register, so a cycle of the model looks
//! only at the guards of the present state. Guards that cannot change a value are not read for it,
//! which keeps the terms free of the loops that `machine/dependence.rs` allows for.

use super::Flattener;
use crate::automata::StateId;
use crate::base::prose::quote;
use crate::base::{Error, Result};
use crate::logic::{Bits, Ternary};
use crate::machine::{
    Arithmetic, Comparison, Connective, Edge, GuardId, Instance, MAX_HEIGHT, OutputId, Role,
    Status, Term, Transfer, Variable, Wire,
};

/// A signal of one instance.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Key {
    Input(usize),
    /// 1 in a cycle in which it steps.
    Enable,
    /// 1 in a cycle at whose end the `reset` of an instance, its own or one around it, takes effect.
    Clear,
    Output(usize),
    Trap,
    Wire(Wire),
    Status(usize),
    Flag(usize),
    Guard(GuardId),
    Transfer(usize),
}

impl Flattener<'_> {
    pub(super) fn signal(&mut self, node: usize, key: Key) -> Result<Term> {
        if let Some(known) = self.signals.get(&(node, key.clone())) {
            return Ok(known.clone());
        }
        let term = match &key {
            Key::Wire(rom) if rom.depth.is_some() => {
                // All instances of a machine share its ROM.
                let wires = &mut self.datapath.wires;
                if !wires.values().any(|known| known == rom) {
                    wires.insert(self.nodes[node].name_of(&rom.name), rom.clone());
                }
                Term::Wire(rom.clone())
            }
            _ => {
                let value = self.define(node, &key)?;
                self.shared(node, value)?
            }
        };
        self.signals.insert((node, key), term.clone());
        Ok(term)
    }

    /// `value` as a wire, so that all who read it share it.
    pub(super) fn shared(&mut self, node: usize, value: Term) -> Result<Term> {
        if matches!(value, Term::Number { .. } | Term::Read { .. } | Term::Wire(_)) {
            return Ok(value);
        }
        let wire = Wire::new(&format!("#{}", self.datapath.wires.len()), value, None);
        if wire.tree_height > MAX_HEIGHT {
            return Err(self.too_deep(node));
        }
        self.datapath.wires.insert(wire.name.clone(), wire.clone());
        Ok(Term::Wire(wire))
    }

    fn too_deep(&self, node: usize) -> Error {
        let place = match self.nodes[node].path.as_str() {
            "" => String::new(),
            path => format!(" at the instance {}", quote(path)),
        };
        Error::limit(format!(
            "the model cannot follow a signal{place} that is more than {MAX_HEIGHT} operators deep"
        ))
        .help("put a register into the chain of instances; the design can still be written and checked")
    }

    fn define(&mut self, node: usize, key: &Key) -> Result<Term> {
        let (machine, parent) = (self.nodes[node].machine, self.nodes[node].parent);
        let datapath = &machine.interface.datapath;
        match (key, parent) {
            (&Key::Input(index), None) => {
                Ok(Term::input(index, 0, machine.interface.inputs[index].width))
            }
            (&Key::Input(index), Some((parent, own))) => self.translate(parent, &own.inputs[index]),
            (Key::Enable, Some((parent, own))) => self.enable_of(parent, own),
            (Key::Clear, Some((parent, own))) => self.clear_of(parent, own),
            (Key::Enable | Key::Clear, None) => {
                unreachable!("the caller gives the top its controls")
            }
            (&Key::Output(index), _) => match self.nodes[node].delays[index] {
                Some(delay) => Ok(self.register(delay)),
                None => self.undelayed_output(node, index),
            },
            (Key::Trap, _) => {
                self.by_state(node, &mut |_, id| Ok(Term::truth(machine.state(id).trap)))
            }
            (Key::Wire(wire), _) => self.translate(node, &wire.value),
            (&Key::Status(index), _) => match &datapath.status[index] {
                Status::Holds(term) => self.translate(node, term),
                Status::Over(duration) => Ok(self.is_over(node, *duration)),
            },
            (&Key::Flag(flag), _) => {
                self.by_action(node, &mut |_, output| Ok(Term::truth(machine.raises(output, flag))))
            }
            (&Key::Guard(guard), _) => {
                self.translate(node, &machine.guard(guard).term(&machine.interface))
            }
            (&Key::Transfer(index), _) => {
                let transfer = datapath.transfers.get_index(index).and_then(|own| own.0.term());
                self.translate(node, transfer.expect("only a value is asked for"))
            }
        }
    }

    pub(super) fn enable_of(&mut self, parent: usize, instance: &Instance) -> Result<Term> {
        let own = instance.enable.as_ref().map(|term| self.translate(parent, term)).transpose()?;
        Ok(Term::all([self.signal(parent, Key::Enable)?].into_iter().chain(own)))
    }

    pub(super) fn clear_of(&mut self, parent: usize, instance: &Instance) -> Result<Term> {
        let outer = self.signal(parent, Key::Clear)?;
        let Some(reset) = &instance.reset else { return Ok(outer) };
        let own = Term::all([self.signal(parent, Key::Enable)?, self.translate(parent, reset)?]);
        Ok(select(outer, Term::truth(true), own))
    }

    /// A term of a node's machine, as one of the whole.
    pub(super) fn translate(&mut self, node: usize, term: &Term) -> Result<Term> {
        if self.depth >= MAX_HEIGHT / 2 {
            return Err(self.too_deep(node));
        }
        self.depth += 1;
        let translated = match *term {
            Term::Read { of, low, width } => self.read(node, of, low, width),
            Term::Wire(ref wire) => self.signal(node, Key::Wire(wire.clone())),
            _ => self.translate_operands(node, term),
        };
        self.depth -= 1;
        translated
    }

    fn translate_operands(&mut self, node: usize, term: &Term) -> Result<Term> {
        let operands = term.operands().iter().map(|operand| self.translate(node, operand));
        let mut operands = operands.collect::<Result<Vec<_>>>()?.into_iter();
        Ok(term.map_operands(|_| operands.next().expect("there is one for each")))
    }

    fn read(&mut self, node: usize, of: Variable, low: u32, width: u32) -> Result<Term> {
        let own = &self.nodes[node];
        let whole = match of {
            Variable::Parameter(index) => return Ok(own.parameter(index, low, width)),
            Variable::Register(index) => self.register(own.first_register + index),
            Variable::Count => unreachable!("no source can name the timer"),
            Variable::Input(index) => self.signal(node, Key::Input(index))?,
            Variable::Status(index) => self.signal(node, Key::Status(index))?,
            Variable::Flag(index) => self.signal(node, Key::Flag(index))?,
            Variable::Port(index) => self.port(node, index)?,
        };
        Ok(whole.bits(low, width))
    }

    fn port(&mut self, node: usize, index: usize) -> Result<Term> {
        let datapath = &self.nodes[node].machine.interface.datapath;
        let port = &datapath.ports[index];
        if let Some(first) = self.first_port {
            return Ok(Term::input(first + index, 0, port.width));
        }
        let child = self.nodes[node].children[port.instance];
        let output = index - datapath.instances[port.instance].ports.start;
        let is_trap = output == self.nodes[child].machine.interface.outputs.len();
        self.signal(child, if is_trap { Key::Trap } else { Key::Output(output) })
    }

    pub(super) fn register(&self, index: usize) -> Term {
        let width = self.datapath.registers[index].width;
        Term::Read { of: Variable::Register(index), low: 0, width }
    }

    /// The timer's value in the last cycle of a duration.
    fn last_count(&self, node: usize, duration: usize) -> Term {
        let width = self.nodes[node].machine.interface.datapath.timer_width();
        let cycles = self.nodes[node].parameter(duration, 0, width);
        Term::arithmetic(Arithmetic::Subtract, cycles, Term::number(1u8, width))
    }

    fn is_over(&self, node: usize, duration: usize) -> Term {
        let timer = self.register(self.nodes[node].timer.expect("a duration has a timer"));
        Term::compare(Comparison::AtLeast, timer, self.last_count(node, duration))
    }

    fn undelayed_output(&mut self, node: usize, index: usize) -> Result<Term> {
        let (machine, first_register) = (self.nodes[node].machine, self.nodes[node].first_register);
        let (interface, signal) = (&machine.interface, &machine.interface.outputs[index]);
        let mut registers = interface.datapath.registers.iter();
        if let Some(driver) = registers.position(|register| register.output == Some(index)) {
            return Ok(self.register(first_register + driver));
        }
        self.by_action(node, &mut |this, output| match machine.drive(output, index) {
            Some(transfer) => this.signal(node, Key::Transfer(transfer)),
            None => {
                let Ternary { value, free } =
                    machine.output(output).field(signal.low, signal.width);
                let known = Term::number(value, signal.width);
                let Some(input) = this.open_outputs.filter(|_| free != Bits::ZERO) else {
                    return Ok(known);
                };
                let any = Term::input(input, signal.low, signal.width);
                let open = Term::Join(Connective::And, vec![any, Term::number(free, signal.width)]);
                Ok(Term::Join(Connective::Or, vec![known, open]))
            }
        })
    }

    /// The next value of each register that can change.
    pub(super) fn loads(&mut self) -> Result<Vec<(usize, Term)>> {
        let mut loads = Vec::new();
        for node in 0..self.nodes.len() {
            let own = &self.nodes[node];
            let (machine, first_register) = (own.machine, own.first_register);
            let (state, timer, delays) = (own.state, own.timer, own.delays.clone());
            let mut stepped = Vec::new();
            if let Some(state) = state {
                let width = self.datapath.registers[state].width;
                let target = |edge: &Edge| edge.target.expect("a part has no don't-cares").index();
                let next =
                    self.by_edge(node, &mut |_, _, edge| Ok(Term::number(target(edge), width)));
                stepped.push((state, next?));
            }
            if let Some(timer) = timer {
                stepped.push((timer, self.next_count(node, timer)?));
            }
            for index in 0..machine.interface.datapath.registers.len() {
                let next = self.by_edge(node, &mut |this, _, edge| {
                    let is_own = |(_, transfer): &(usize, &Transfer)| matches!(transfer, Transfer::Load(own, _) if *own == index);
                    match machine.transfers(edge.output).into_iter().find(is_own) {
                        Some((transfer, _)) => this.signal(node, Key::Transfer(transfer)),
                        None => Ok(this.register(first_register + index)),
                    }
                });
                stepped.push((first_register + index, next?));
            }
            let enable = self.signal(node, Key::Enable)?;
            for (register, next) in &mut stepped {
                *next = select(enable.clone(), next.clone(), self.register(*register));
            }
            for (output, delay) in delays.into_iter().enumerate() {
                if let Some(delay) = delay {
                    stepped.push((delay, self.undelayed_output(node, output)?));
                }
            }
            let clear = self.signal(node, Key::Clear)?;
            for (index, next) in stepped {
                let register = &self.datapath.registers[index];
                let cleared =
                    if register.is_kept { self.register(index) } else { register.reset.clone() };
                loads.push((index, select(clear.clone(), cleared, next)));
            }
        }
        Ok(loads)
    }

    /// The timer's next value. This also gives it its role.
    fn next_count(&mut self, node: usize, timer: usize) -> Result<Term> {
        let (machine, count) = (self.nodes[node].machine, self.register(timer));
        let number = |value: u8| Term::number(value, count.width());
        let last = self.by_state(node, &mut |this, id| {
            let ends =
                machine.waits(id).into_iter().map(|duration| this.last_count(node, duration));
            let longer = |a: Term, b: Term| {
                select(Term::compare(Comparison::Greater, a.clone(), b.clone()), a, b)
            };
            let mut last = None;
            for end in Vec::from_iter(ends) {
                last = Some(this.shared(node, last.map_or(end.clone(), |last| longer(last, end)))?);
            }
            Ok(last.unwrap_or(number(0)))
        })?;
        let last = self.shared(node, last)?;
        self.datapath.registers[timer].role = Role::Timer(last.clone());
        let goes_on = Term::compare(Comparison::Less, count.clone(), last);
        let incremented = Term::arithmetic(Arithmetic::Add, count.clone(), number(1));
        let counted = self.shared(node, select(goes_on, incremented, count.clone()))?;
        self.by_edge(node, &mut |_, _, edge| {
            Ok(if machine.restarts(edge) { number(0) } else { counted.clone() })
        })
    }

    /// `value` of the outputs of the edge that is taken, or of the state's if the node does not step.
    fn by_action(
        &mut self,
        node: usize,
        value: &mut dyn FnMut(&mut Self, OutputId) -> Result<Term>,
    ) -> Result<Term> {
        let machine = self.nodes[node].machine;
        let resting = self.by_state(node, &mut |this, id| value(this, machine.state(id).output))?;
        let stepping = self.by_edge(node, &mut |this, _, edge| value(this, edge.output))?;
        if resting == stepping {
            return Ok(resting);
        }
        Ok(select(self.signal(node, Key::Enable)?, stepping, resting))
    }

    /// `value` of the edge that is taken. It also gets the index of that edge in its state.
    pub(super) fn by_edge(
        &mut self,
        node: usize,
        value: &mut dyn FnMut(&mut Self, usize, &Edge) -> Result<Term>,
    ) -> Result<Term> {
        let machine = self.nodes[node].machine;
        self.by_state(node, &mut |this, id| {
            let mut chosen = None;
            for (index, edge) in machine.state(id).edges.iter().enumerate().rev() {
                let own = value(this, index, edge)?;
                chosen = Some(match chosen {
                    Some(later) if later != own => {
                        select(this.signal(node, Key::Guard(edge.guard))?, own, later)
                    }
                    _ => own,
                });
            }
            Ok(chosen.expect("the machine is complete"))
        })
    }

    fn by_state(
        &mut self,
        node: usize,
        value: &mut dyn FnMut(&mut Self, StateId) -> Result<Term>,
    ) -> Result<Term> {
        let (machine, state) = (self.nodes[node].machine, self.nodes[node].state);
        let mut level = machine.ids().map(|id| value(self, id)).collect::<Result<Vec<_>>>()?;
        let mut bit = 0;
        while let Some(state) = state.filter(|_| level.len() > 1) {
            let is_odd = self.register(state).bits(bit, 1);
            let mut lower = std::mem::take(&mut level).into_iter();
            while let Some(even) = lower.next() {
                level.push(match lower.next() {
                    Some(odd) => select(is_odd.clone(), odd, even),
                    None => even,
                });
            }
            bit += 1;
        }
        Ok(level.swap_remove(0))
    }
}

/// A choice, unless there is nothing to choose.
fn select(condition: Term, then: Term, otherwise: Term) -> Term {
    match condition {
        _ if then == otherwise => then,
        Term::Number { value, .. } if value.bit(0) => then,
        Term::Number { .. } => otherwise,
        _ if [&then, &otherwise] == [&Term::truth(true), &Term::truth(false)] => condition,
        _ => Term::Select(Box::new([condition, then, otherwise])),
    }
}
