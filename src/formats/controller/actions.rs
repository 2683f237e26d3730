//! What each state and each transition of a controller does: its outputs, its loads and its timer.

use indexmap::IndexMap;

use super::{Reader, Setting, Value};
use crate::automata::StateId;
use crate::base::prose::quote;
use crate::base::{Name, Result};
use crate::formats::guard::{Meaning, Target};
use crate::formats::syntax::{Expression, Fault};
use crate::logic::{Ternary, ones};
use crate::machine::{
    Clause, Edge, GuardId, INTEGER_WIDTH, Label, OutputId, Term, Transfer, Variable,
};

impl Setting<'_> {
    fn is_dont_care(&self) -> bool {
        matches!(&self.value, Value::Text(text) if text.text.trim() == "-")
    }
}

impl Value<'_> {
    fn text(&self) -> String {
        match self {
            Self::Number(number) | Self::BitString(_, number) => number.to_string(),
            Self::Text(text) => text.text.trim().to_owned(),
        }
    }
}

impl Reader<'_, '_> {
    /// `written` as an expression, once the wires and the outputs that it reads are defined.
    pub(super) fn expression(&mut self, written: &Name<'_>) -> Result<Expression> {
        let expression = self.scope().parse(&written.text);
        let expression = expression.map_err(|fault| fault.locate(self.text, written))?;
        self.define_reads(&expression)?;
        Ok(expression)
    }

    /// The value of `setting`, as wide as Verilog makes it on its own.
    pub(super) fn unsized_value(&mut self, setting: &Setting<'_>) -> Result<Term> {
        match &setting.value {
            Value::Number(number) => {
                Ok(Term::number(number.clone(), INTEGER_WIDTH.max(number.bits() as u32)))
            }
            Value::BitString(digits, number) => {
                self.doubts.add_bit_string(self.text, digits, number, None);
                Ok(Term::number(number.clone(), digits.text.len() as u32))
            }
            Value::Text(written) => {
                let expression = self.expression(written)?;
                let meaning = self.scope().meaning(&expression);
                let meaning = meaning.map_err(|fault| fault.locate(self.text, written))?;
                self.doubts.add(self.text, written, meaning.doubts);
                Ok(meaning.term)
            }
        }
    }

    /// The value that `setting` gives `target`, and its text.
    pub(super) fn value(
        &mut self,
        target: Target<'_>,
        setting: &Setting<'_>,
    ) -> Result<(Term, String)> {
        match &setting.value {
            Value::Number(number) | Value::BitString(_, number) => {
                target.validate(self.text, number, &setting.name.span)?;
                if let Value::BitString(digits, _) = &setting.value {
                    self.doubts.add_bit_string(self.text, digits, number, Some(target.width));
                }
                Ok((Term::number(number.clone(), target.width), number.to_string()))
            }
            Value::Text(text) if setting.is_dont_care() => Err(self
                .text
                .error(text.span.clone(), "only an output can be a don't-care")
                .help("leave the register out, and it keeps its value")),
            Value::Text(text) => {
                let expression = self.expression(text)?;
                let Meaning { term, doubts } =
                    target.meaning(self.text, &mut self.scope(), text, &expression)?;
                self.doubts.add(self.text, text, doubts);
                let text = match &term {
                    Term::Number { value, .. } => value.to_string(),
                    _ => text.text.trim().to_owned(),
                };
                Ok((term, text))
            }
        }
    }

    /// The index of the output that `setting` is for, and its value unless that is a don't-care.
    pub(super) fn output_value(
        &mut self,
        setting: &Setting<'_>,
    ) -> Result<(usize, Option<(Term, String)>)> {
        let index = self.outputs.find(&setting.name)?;
        let interface = &self.machine.interface;
        let signal = &interface.outputs[index];
        let driver = if self.registers.index_of(&signal.name).is_some() {
            Some(("register", "give the register its value, with `set` or `state_sets`"))
        } else {
            let help = "remove the wire, or make its expression give this value";
            self.wires.contains(&signal.name).then_some(("wire", help))
        };
        if let Some((noun, help)) = driver {
            let message =
                format!("the output {} is driven by the {noun} of that name", quote(&signal.name));
            return Err(self.text.error(setting.name.span.clone(), message).help(help));
        }
        let target = Target { noun: "output", name: &setting.name.text, width: signal.width };
        Ok((index, (!setting.is_dont_care()).then(|| self.value(target, setting)).transpose()?))
    }

    /// Gives every state and every edge its outputs and its control bits.
    pub(super) fn add_actions(&mut self) -> Result<()> {
        let controller = self.controller;
        let is_computed = self.classify_outputs()?;
        let everywhere = self.standing_actions()?;
        let datapath = &mut self.machine.interface.datapath;
        datapath.standing_transfers = datapath.transfers.len();
        self.machine.states.iter_mut().for_each(|state| state.output = everywhere);
        // A state's own entry comes after that of `*`, and so wins.
        for (entries, are_loads) in
            [(&controller.state_outputs, false), (&controller.state_sets, true)]
        {
            let mut entries = Vec::from_iter(entries);
            entries.sort_by_key(|(state, _)| !self.is_wildcard(state));
            for (state, settings) in entries {
                for id in self.states_named(state)? {
                    let output = self.machine.state(id).output;
                    self.machine.states[id.index()].output = match are_loads {
                        true => self.with_loads(output, settings)?,
                        false => self.with_outputs(output, settings, &is_computed)?,
                    };
                }
            }
        }
        for id in self.machine.ids() {
            self.add_edge_actions(id, &is_computed)?;
        }
        if controller.is_stateless {
            let (target, only) = (Some(self.machine.start), &mut self.machine.states[0]);
            only.edges.push(Edge { guard: GuardId::ALWAYS, target, output: only.output });
        }
        Ok(())
    }

    /// What every state does: wires drive their outputs, and registers take their `next`.
    fn standing_actions(&mut self) -> Result<OutputId> {
        let mut output = OutputId::default();
        for wire in &self.controller.wires {
            let Some(index) = self.outputs.index_of(&wire.name.text) else { continue };
            let interface = &mut self.machine.interface;
            let term = Term::Wire(interface.datapath.wires[&*wire.name.text].clone());
            interface.outputs[index].mealy = interface.datapath.follows_inputs(&term);
            let clause = Clause::new(&wire.name.text, &wire.value.text());
            output = self.machine.with_transfer(output, Transfer::Drive(index, term), &[clause]);
        }
        for register in &self.controller.registers {
            if let Some(value) = register.next.clone() {
                output =
                    self.with_loads(output, &[Setting { name: register.name.clone(), value }])?;
            }
        }
        Ok(output)
    }

    /// Marks the Mealy outputs. Returns for each output whether some value of it is an expression.
    fn classify_outputs(&mut self) -> Result<Vec<bool>> {
        let mut is_computed = vec![false; self.outputs.len()];
        for (setting, is_on_edge) in self.controller.output_settings() {
            let (index, value) = self.output_value(setting)?;
            let term =
                value.map(|value| value.0).filter(|term| !matches!(term, Term::Number { .. }));
            let datapath = &self.machine.interface.datapath;
            let reads_input = term.as_ref().is_some_and(|term| datapath.follows_inputs(term));
            self.machine.interface.outputs[index].mealy |= is_on_edge || reads_input;
            is_computed[index] |= term.is_some();
        }
        Ok(is_computed)
    }

    fn add_edge_actions(&mut self, id: StateId, is_computed: &[bool]) -> Result<()> {
        let (edges, mut own) =
            (self.machine.state(id).edges.clone(), self.machine.state(id).output);
        for edge in &edges {
            if let Some(&Label { after: Some(duration), .. }) =
                self.machine.interface.datapath.labels.get(&edge.guard)
            {
                own = self.machine.with_transfer(own, Transfer::Wait(duration), &[]);
            }
        }
        self.machine.states[id.index()].output = own;
        let waits = !self.machine.waits(id).is_empty();
        for (index, rule) in self.rules_of[id.index()].clone().into_iter().enumerate() {
            let mut output = self.with_outputs(own, &rule.outputs, is_computed)?;
            output = self.with_loads(output, &rule.sets)?;
            if waits && (rule.restart || rule.after.is_some() || edges[index].target != Some(id)) {
                output = self.machine.with_transfer(output, Transfer::Restart, &[]);
            }
            self.machine.states[id.index()].edges[index].output = output;
        }
        Ok(())
    }

    fn with_outputs(
        &mut self,
        mut output: OutputId,
        settings: &[Setting<'_>],
        is_computed: &[bool],
    ) -> Result<OutputId> {
        for setting in settings {
            let (index, value) = self.output_value(setting)?;
            let machine = &mut self.machine;
            let (low, width) =
                (machine.interface.outputs[index].low, machine.interface.outputs[index].width);
            let bits = match value {
                Some((Term::Number { value, .. }, _)) if !is_computed[index] => {
                    Ternary::known(value << low)
                }
                Some((term, text)) => {
                    let clause = Clause::new(&setting.name.text, &text);
                    output = machine.with_transfer(output, Transfer::Drive(index, term), &[clause]);
                    Ternary::default()
                }
                None => {
                    output = machine.without_transfers(
                        output,
                        |transfer| matches!(transfer, Transfer::Drive(own, _) if *own == index),
                    );
                    Ternary::unknown(low + width)
                }
            };
            output =
                machine.add_output(machine.output(output).overlaid(&bits, &(ones(width) << low)));
        }
        Ok(output)
    }

    /// `output` with one load for each register that `settings` set, whole or in parts.
    fn with_loads(&mut self, mut output: OutputId, settings: &[Setting<'_>]) -> Result<OutputId> {
        let mut loads = IndexMap::<usize, (Term, Vec<Clause>)>::new();
        for setting in settings {
            let name = &self.controller.registers[self.loaded_register(&setting.name)?].name.text;
            let registers = &self.machine.interface.datapath.registers;
            let index = registers.iter().position(|own| own.name == *name).expect("it is no ROM");
            let (width, is_array) = (registers[index].width, registers[index].depth.is_some());
            let present = Term::Read { of: Variable::Register(index), low: 0, width };
            let (term, clauses) = loads.entry(index).or_insert((present, Vec::new()));
            let text;
            (*term, text) = if setting.name.text != *name {
                self.with_part(term.clone(), setting)?
            } else if is_array || !clauses.is_empty() {
                let (fault, help) = match is_array {
                    true => (
                        "is an array, and is set one entry at a time",
                        "add an index, as in `notes[i]`",
                    ),
                    false => ("is set whole after a part of it", "put the whole before its parts"),
                };
                let message = format!("{} {fault}", quote(name));
                return Err(self.text.error(setting.name.span.clone(), message).help(help));
            } else {
                self.value(Target { noun: "register", name, width }, setting)?
            };
            clauses.push(Clause::new(setting.name.text.trim(), &text));
            self.doubt_replaced_part(output, index, setting, settings);
        }
        for (index, (term, clauses)) in loads {
            output = self.machine.with_transfer(output, Transfer::Load(index, term), &clauses);
        }
        Ok(output)
    }

    /// `whole` with the value of `setting` in the part that it names, and the text of that value.
    fn with_part(&mut self, whole: Term, setting: &Setting<'_>) -> Result<(Term, String)> {
        let target = self.expression(&setting.name)?;
        let part = self.scope().loaded_part(&target);
        let part = part.map_err(|fault| fault.locate(self.text, &setting.name))?;
        let target = Target { noun: "part", name: &setting.name.text, width: part.width };
        let (value, text) = self.value(target, setting)?;
        Ok((part.replaced(whole, value), text))
    }

    /// Warns if `setting` takes the place of a load of another part of the register in `output`.
    fn doubt_replaced_part(
        &mut self,
        output: OutputId,
        register: usize,
        setting: &Setting<'_>,
        all: &[Setting<'_>],
    ) {
        let datapath = &self.machine.interface.datapath;
        let name = &datapath.registers[register].name;
        let is_own =
            |transfer: &Transfer| matches!(transfer, Transfer::Load(own, _) if *own == register);
        let replaced = self.machine.transfers(output).into_iter().filter(|entry| is_own(entry.1));
        let lost = replaced.flat_map(|(index, _)| &datapath.transfers[index]).find(|clause| {
            clause.target != *name && all.iter().all(|own| own.name.text.trim() != clause.target)
        });
        if let Some(lost) = lost.filter(|_| setting.name.text != *name) {
            let message = format!("where this applies, {} is not set", quote(&lost.target));
            let help = "the nearer `set` of a register replaces the other; to set both parts, list both here";
            let doubt = Fault::new(0..setting.name.text.len(), message, help);
            self.doubts.add(self.text, &setting.name, vec![doubt]);
        }
    }
}
