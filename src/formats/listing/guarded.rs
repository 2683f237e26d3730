//! A controller with its guards and its values as text.

use crate::base::Result;
use crate::formats::names::distinct;
use crate::logic::{Bits, Ternary, binary};
use crate::machine::{EdgeConditions, Guard, GuardId, Label, Machine, OutputId, Term, Transfer};

pub(in crate::formats) struct Guarded<'m> {
    /// Those of the states. One more than the machine has is `*`, for every state.
    pub names: Vec<String>,
    /// For each state, the outputs that are not 0.
    pub state_outputs: Vec<Vec<Setting<'m>>>,
    /// For each state, the registers that it loads in every cycle.
    pub state_sets: Vec<Vec<Setting<'m>>>,
    pub rules: Vec<Rule<'m>>,
    /// Whether guards overlap, so that their order matters.
    pub priority: bool,
}

/// The value of an output or a register.
#[derive(PartialEq)]
pub(in crate::formats) struct Setting<'m> {
    pub name: &'m str,
    pub value: Value<'m>,
}

#[derive(PartialEq)]
pub(in crate::formats) enum Value<'m> {
    /// With their width.
    Bits(Bits, u32),
    Number(Bits),
    /// An expression, or `-` for a don't-care.
    Text(&'m str),
}

pub(in crate::formats) struct Rule<'m> {
    pub from: usize,
    /// Of two rules that hold, the one with the lower rank is taken.
    pub rank: usize,
    /// `None` is always.
    pub when: Option<String>,
    /// The parameter of its duration.
    pub after: Option<usize>,
    pub to: usize,
    /// The outputs and the loads that differ from the state's.
    pub outputs: Vec<Setting<'m>>,
    pub sets: Vec<Setting<'m>>,
    /// Whether it restarts the timer, where that does not go without saying.
    pub restart: bool,
}

impl std::fmt::Display for Value<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::Bits(bits, width) => f.write_str(&binary(bits, *width)),
            Self::Number(number) => write!(f, "{number}"),
            Self::Text(text) => f.write_str(text),
        }
    }
}

impl<'m> Value<'m> {
    pub(in crate::formats) fn of_term(term: &'m Term, text: &'m str) -> Self {
        if let Term::Number { value, .. } = term {
            Self::Number(value.clone())
        } else {
            Self::Text(text)
        }
    }
}

/// The value of each output under `id`. One that a wire drives is left at 0.
fn outputs(machine: &Machine, id: OutputId) -> Vec<Setting<'_>> {
    let (signals, datapath) = (&machine.interface.outputs, &machine.interface.datapath);
    let mut outputs = Vec::from_iter(signals.iter().map(|signal| Setting {
        name: &signal.name,
        value: match machine.output(id).field(signal.low, signal.width) {
            Ternary { value, free } if free == Bits::ZERO => Value::Bits(value, signal.width),
            _ => Value::Text("-"),
        },
    }));
    for (index, transfer) in machine.transfers(id) {
        if let Transfer::Drive(output, term) = transfer
            && index >= datapath.standing_transfers
        {
            outputs[*output].value = Value::of_term(term, &datapath.transfers[index][0].value);
        }
    }
    outputs
}

/// The outputs and the loads of `id` that `base` does not have. Without a base they are those of a
/// state, where the `next` of a register goes without saying.
fn changes(machine: &Machine, base: Option<OutputId>, id: OutputId) -> [Vec<Setting<'_>>; 2] {
    let datapath = &machine.interface.datapath;
    let (mut own, usual) = (outputs(machine, id), outputs(machine, base.unwrap_or_default()));
    own.retain(|setting| !usual.contains(setting));
    let implied = match base {
        Some(base) => Vec::from_iter(machine.transfers(base).into_iter().map(|(index, _)| index)),
        None => Vec::from_iter(0..datapath.standing_transfers),
    };
    let mut loads = Vec::new();
    for (index, transfer) in machine.transfers(id) {
        if matches!(transfer, Transfer::Load(..)) && !implied.contains(&index) {
            let clauses = datapath.transfers[index].iter();
            loads.extend(
                clauses.map(|own| Setting { name: &own.target, value: Value::Text(&own.value) }),
            );
        }
    }
    [own, loads]
}

/// Whether a wire drives the output, or some state gives it a value that follows the inputs.
fn follows_inputs(machine: &Machine, output: usize) -> bool {
    let datapath = &machine.interface.datapath;
    let mut transfers = machine.states.iter().flat_map(|state| machine.transfers(state.output));
    transfers.any(|(index, transfer)| match transfer {
        Transfer::Drive(own, term) if *own == output => {
            index < datapath.standing_transfers || datapath.follows_inputs(term)
        }
        _ => false,
    })
}

impl<'m> Guarded<'m> {
    pub(in crate::formats) fn of(machine: &'m Machine) -> Result<Self> {
        let (conditions, datapath) = (EdgeConditions::new(machine)?, &machine.interface.datapath);
        let (mut rules, mut priority) = (Vec::new(), false);
        for (id, state) in machine.ids().zip(&machine.states) {
            for (index, edge) in state.edges.iter().enumerate() {
                let Label { when, after } = match machine.guard(edge.guard) {
                    Guard::When(term) if edge.guard != GuardId::ALWAYS => {
                        priority |= conditions.of(id)[index] != conditions.of_guard(edge.guard);
                        match datapath
                            .labels
                            .get(&edge.guard)
                            .filter(|_| datapath.shows_labels || !datapath.is_empty())
                        {
                            Some(label) => label.clone(),
                            None => {
                                Label { when: Some(machine.interface.term_text(term)), after: None }
                            }
                        }
                    }
                    _ => Label { when: (index > 0).then(|| "else".to_owned()), after: None },
                };
                let [outputs, sets] = changes(machine, Some(state.output), edge.output);
                let restart = machine.restarts(edge) && edge.target == Some(id) && after.is_none();
                rules.extend(edge.target.map(|to| Rule {
                    from: id.index(),
                    rank: index,
                    when,
                    after,
                    to: to.index(),
                    outputs,
                    sets,
                    restart,
                }));
            }
        }
        // An output belongs to the transitions only if one of them names it.
        for (index, signal) in
            machine.interface.outputs.iter().enumerate().filter(|(_, signal)| signal.mealy)
        {
            let names =
                |rule: &Rule<'_>| rule.outputs.iter().any(|setting| setting.name == signal.name);
            if !rules.iter().any(names)
                && !follows_inputs(machine, index)
                && let Some(first) = rules.first_mut()
            {
                let mut own = outputs(machine, machine.states[first.from].output);
                first.outputs.push(own.swap_remove(index));
            }
        }
        let own = machine.states.iter().map(|state| changes(machine, None, state.output));
        let (state_outputs, state_sets) = own.map(|[outputs, sets]| (outputs, sets)).unzip();
        Ok(Self {
            names: distinct(machine.states.iter().map(|state| state.name.clone())),
            state_outputs,
            state_sets,
            rules,
            priority: priority && (datapath.is_empty() || datapath.has_priority),
        })
    }
}
