//! From a source to the complete machine that the hardware follows.

use super::{Acceptor, Body, Source, flatten};
use crate::base::prose::{count, join, quote};
use crate::base::{Error, Note, Result, too_many_states};
use crate::logic::{Bits, field};
use crate::machine::{Interface, Kind, Machine, Signal};
use crate::options::{Options, Recovery, Reset, Style, Undefined};

impl Source {
    /// What a missing transition does under these options.
    pub(crate) fn undefined(&self, options: &Options) -> Undefined {
        options.undefined.unwrap_or(match &self.body {
            Body::Machine(machine) if machine.interface.kind == Kind::Controller => Undefined::Hold,
            Body::Machine(machine) if machine.interface.kind == Kind::Table => Undefined::DontCare,
            _ => Undefined::Trap,
        })
    }

    /// A complete machine with no unreachable state, in the style that `options` ask for. That
    /// of a system has all its instances in it.
    pub(crate) fn lower(&self, options: &Options, notes: &mut Vec<Note>) -> Result<Machine> {
        let own = self.lower_own(options, notes)?;
        if self.is_system() { self.model_around(&own, options) } else { Ok(own) }
    }

    /// The model of a system whose own machine has been lowered to `own`.
    pub(crate) fn model_around(&self, own: &Machine, options: &Options) -> Result<Machine> {
        flatten::whole(own, &self.parts, options).map_err(|error| error.in_file(&self.origin))
    }

    /// The same without the instances, whose outputs it reads as ports.
    pub(crate) fn lower_own(&self, options: &Options, notes: &mut Vec<Note>) -> Result<Machine> {
        self.validate_exact()?;
        self.lower_without_location(options, notes).map_err(|error| error.in_file(&self.origin))
    }

    fn lower_without_location(&self, options: &Options, notes: &mut Vec<Note>) -> Result<Machine> {
        let undefined = self.undefined(options);
        if undefined == Undefined::DontCare && self.is_system() {
            return Err(Error::new("with `--undefined dont-care`, a missing transition would leave all instances open too")
                .help("use `hold`, `reset` or `trap`"));
        }
        let (mut machine, is_drawn) = match &self.body {
            Body::Acceptor(acceptor) => {
                (acceptor.machine(undefined, options)?, acceptor.is_drawn())
            }
            Body::Machine(machine) => (machine.clone(), true),
        };
        if options.reset == Reset::None && !options.has_clear {
            for register in &mut machine.interface.datapath.registers {
                register.reset = register.initial.clone().unwrap_or(register.reset.clone());
            }
        }
        machine.trim();
        machine.complete(undefined)?;
        if machine.states.len() > options.max_states {
            return Err(too_many_states("the machine", options.max_states));
        }
        let was_mealy = machine.interface.is_mealy();
        if let Some(style) = options.style {
            machine.validate_restyling(style == Style::Mealy)?;
        }
        if machine.interface.kind == Kind::Controller {
            notes.extend(idle_warnings(&machine, options));
            notes.extend(unregistered_warnings(&machine.interface).filter(|_| options.registered));
        }
        match options.style {
            Some(Style::Moore) => machine.make_moore(options.max_states)?,
            Some(Style::Mealy) => {
                if machine.interface.kind == Kind::Acceptor
                    && machine.state(machine.start).output != Default::default()
                {
                    let message = "the empty string is in the language, and a Mealy machine cannot answer for it";
                    notes.push(
                        Note::remark(message)
                            .help("with `--moore`, `accept` is high straight after reset"),
                    );
                }
                machine.make_mealy();
            }
            None => {}
        }
        let became_mealy = !was_mealy && machine.interface.is_mealy();
        if options.minimize.unwrap_or(!is_drawn || became_mealy) {
            machine.minimize()?;
        } else if options.minimize.is_none() {
            notes.extend(equivalence_note(&machine)?);
        }
        Ok(machine)
    }
}

impl Acceptor {
    fn machine(&self, undefined: Undefined, options: &Options) -> Result<Machine> {
        let mut dfa = self.dfa(options.max_states)?;
        if undefined == Undefined::Reset {
            // These transitions change which states are dead.
            dfa.fill_gaps(dfa.start);
        }
        // Minimizing the table is quicker than minimizing the machine, but it fills the gaps.
        if undefined == Undefined::Trap && !self.is_drawn() && options.minimize != Some(false) {
            dfa = dfa.minimize()?;
        }
        let mut machine = Machine::from_dfa(&dfa, &self.coding)?;
        if dfa.names.is_empty() {
            let mut traps = machine.states.iter_mut().filter(|state| state.trap);
            if let (Some(only), None) = (traps.next(), traps.next()) {
                only.name = "trap".to_owned();
            }
        }
        Ok(machine)
    }
}

/// A Mealy output that is delayed by a cycle is 0 during the reset. On a line that idles at 1, such
/// as a UART's, the other end takes that for a signal.
fn idle_warnings(machine: &Machine, options: &Options) -> Vec<Note> {
    let flag = match options.style {
        // With no states, nothing idles.
        _ if machine.interface.datapath.is_stateless => return Vec::new(),
        Some(Style::Moore) => "--moore",
        _ if options.registered => "--registered",
        _ => return Vec::new(),
    };
    let becomes_mealy = options.style == Some(Style::Mealy) && !machine.interface.is_mealy();
    let idle = machine.idle_outputs();
    let warning = |signal: &Signal| {
        let value = field(&idle, signal.low, signal.width);
        if value == Bits::ZERO || !(signal.mealy || becomes_mealy) {
            return None;
        }
        let (name, start) = (quote(&signal.name), quote(&machine.state(machine.start).name));
        let warning = Note::warning(format!(
            "with `{flag}`, {name} is 0 during a reset and in the cycle after it, though it is {value} in the start state {start}"
        ));
        Some(warning.help(format!(
            "it is a Mealy output, which is delayed by a cycle; to keep it at {value}, make it a register of the same name with \"reset\": {value}, or let only states set it, from no input"
        )))
    };
    machine.interface.outputs.iter().filter_map(warning).collect()
}

fn unregistered_warnings(interface: &Interface) -> impl Iterator<Item = Note> {
    interface.outputs.iter().enumerate().filter_map(|(index, signal)| {
        let (name, read) = (quote(&signal.name), quote(interface.prevents_registering(index)?));
        let warning = Note::warning(format!(
            "`--registered` gives {name} no flip-flop: it reads {read}, whose next value is not always known ahead"
        ));
        Some(warning.help(format!("make {name} a register of the same name; it then shows its value a cycle later")))
    })
}

fn equivalence_note(machine: &Machine) -> Result<Option<Note>> {
    let groups = machine.equivalent_states()?;
    let spare: usize = groups.iter().map(|group| group.len() - 1).sum();
    let shown = groups
        .iter()
        .take(4)
        .map(|group| join(group.iter().map(|&id| quote(&machine.state(id).name))));
    let mut shown = shown.collect::<Vec<_>>().join("; ");
    if groups.len() > 4 {
        shown += "; and others";
    }
    let left = count(machine.states.len() - spare, "state");
    let note = Note::remark(format!("some states are equivalent: {shown}"));
    Ok((spare > 0).then(|| note.help(format!("`--minimize` merges them, which leaves {left}"))))
}

/// The last step of lowering. If the state register can hold a value that is no state, `--safe`
/// needs a trap to go to from there.
pub(crate) fn with_recovery_state(
    mut machine: Machine,
    has_spare_values: bool,
    options: &Options,
) -> Machine {
    if has_spare_values && options.safe == Some(Recovery::Trap) {
        machine.trap_state();
    }
    machine
}
