//! A controller with its guards as text.

use crate::base::Result;
use crate::formats::guard::format_term;
use crate::formats::names::distinct;
use crate::logic::{Bits, field};
use crate::machine::{EdgeConditions, Guard, GuardId, Machine, OutputId, Signal};

pub(in crate::formats) struct Guarded<'m> {
    pub names: Vec<String>,
    /// For each state, the outputs that are not 0.
    pub state_outputs: Vec<Vec<Setting<'m>>>,
    pub rules: Vec<Rule<'m>>,
    /// Whether guards overlap, so that their order matters.
    pub priority: bool,
}

pub(in crate::formats) type Setting<'m> = (&'m Signal, Bits);

pub(in crate::formats) struct Rule<'m> {
    pub from: usize,
    /// `None` is always.
    pub when: Option<String>,
    pub to: usize,
    /// The outputs that differ from the state's.
    pub outputs: Vec<Setting<'m>>,
}

impl<'m> Guarded<'m> {
    pub(in crate::formats) fn of(machine: &'m Machine) -> Result<Self> {
        let conditions = EdgeConditions::new(machine)?;
        let changes = |base: OutputId, output: OutputId| {
            let change = |signal: &'m Signal| {
                let value = |id| field(&machine.output(id).value, signal.low, signal.width);
                (value(base) != value(output)).then(|| (signal, value(output)))
            };
            Vec::from_iter(machine.interface.outputs.iter().filter_map(change))
        };
        let (mut rules, mut priority) = (Vec::new(), false);
        for (id, state) in machine.ids().zip(&machine.states) {
            for (index, edge) in state.edges.iter().enumerate() {
                let when = match machine.guard(edge.guard) {
                    Guard::When(term) if edge.guard != GuardId::ALWAYS => {
                        priority |= conditions.of(id)[index] != conditions.of_guard(edge.guard);
                        Some(format_term(term, &machine.interface))
                    }
                    _ => (index > 0).then(|| "else".to_owned()),
                };
                let (from, outputs) = (id.index(), changes(state.output, edge.output));
                rules.extend(edge.target.map(|to| Rule { from, when, to: to.index(), outputs }));
            }
        }
        // An output belongs to the transitions only if one of them names it.
        for signal in machine.interface.outputs.iter().filter(|signal| signal.mealy) {
            let names = |rule: &Rule<'_>| rule.outputs.iter().any(|(s, _)| s.low == signal.low);
            if !rules.iter().any(names)
                && let Some(first) = rules.first_mut()
            {
                let own = &machine.output(machine.states[first.from].output).value;
                first.outputs.push((signal, field(own, signal.low, signal.width)));
            }
        }
        Ok(Self {
            names: distinct(machine.states.iter().map(|state| state.name.clone())),
            state_outputs: machine
                .states
                .iter()
                .map(|s| changes(OutputId::default(), s.output))
                .collect(),
            rules,
            priority,
        })
    }
}
