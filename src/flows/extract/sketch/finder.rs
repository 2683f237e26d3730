//! Trying each candidate of a module, and keeping those that are machines.

use super::drivers::Drivers;
use super::find::{self, Candidate, Likeness};
use super::flow::Flow;
use super::known::Known;
use super::machine::Machine;
use super::not_drawn;
use super::scope::Scope;
use crate::base::prose::{choices, list, quote};
use crate::base::{Error, ErrorKind, Note, Result};
use crate::flows::hdl::rtl::{Expr, Module, Rtl};
use crate::logic::Bits;

pub(super) struct Finder<'a> {
    pub rtl: &'a Rtl,
    pub module: &'a Module,
    pub drivers: &'a Drivers<'a>,
    /// The values of `--state-register`, `--start` and `--set`.
    pub wanted: Option<&'a str>,
    pub start: Option<&'a str>,
    pub settings: &'a [(String, Bits)],
    /// Whether parameters are numbers, and no conditions.
    pub fixes_parameters: bool,
}

pub(super) struct Finding<'a> {
    pub machine: Machine<'a>,
    pub likeness: Likeness,
    pub notes: Vec<Note>,
}

impl<'a> Finder<'a> {
    /// `failures` gets the reason why a register that looks like a state register is not among them.
    pub(super) fn machines(&self, failures: &mut Vec<Note>) -> Result<Vec<Finding<'a>>> {
        let suffix = self.wanted.map(|wanted| format!(".{}", self.rtl.key(wanted)));
        // The name may have the module's before it, and may lack that of a record.
        let is_wanted = |signal: &Expr| {
            let full = format!(
                ".{}.{}",
                self.rtl.key(&self.module.name),
                signal.path().unwrap_or_default()
            );
            suffix.as_ref().is_some_and(|suffix| full.ends_with(suffix))
        };
        let mut found = Vec::<Finding<'a>>::new();
        let mut candidates =
            find::candidates(self.module, self.drivers, self.wanted.map(|_| &is_wanted as _));
        let scope = Scope::new(self.rtl, self.module, self.settings);
        candidates.sort_by_cached_key(|candidate| !scope.builds(candidate.block));
        for candidate in candidates {
            let is_same = |it: &&mut Finding<'_>| {
                it.machine.flow.register.path() == candidate.register.path()
            };
            if let Some(drawn) = found.iter_mut().find(is_same).filter(|_| !candidate.is_variable())
            {
                if !scope.builds(candidate.block) {
                    let message = format!(
                        "a `generate` has another machine for {}, which these parameters do not build",
                        drawn.machine.register_name()
                    );
                    drawn.notes.push(Note::remark(message).help("`--set NAME=VALUE` gives others"));
                }
                continue;
            }
            match self.machine(&candidate) {
                Ok(finding) => found.extend(finding),
                Err(error) if error.kind() != ErrorKind::Limit => return Err(error),
                Err(error)
                    if self.wanted.is_some() || find::is_called_state(candidate.register) =>
                {
                    failures.push(not_drawn(&candidate.register.text, error.message()));
                }
                Err(_) => {}
            }
        }
        // A register that only holds another's next state is no machine of its own.
        let carriers =
            Vec::from_iter(found.iter().flat_map(|it| it.machine.carriers.iter().skip(1).cloned()));
        let is_carrier =
            |it: &Machine<'_>| it.flow.register.path().is_some_and(|path| carriers.contains(&path));
        found.retain(|it| it.machine.reads_itself || !is_carrier(&it.machine));
        Ok(found)
    }

    fn machine(&self, candidate: &Candidate<'a>) -> Result<Option<Finding<'a>>> {
        let mut scope = Scope::new(self.rtl, self.module, self.settings);
        scope.fixes_parameters = self.fixes_parameters;
        let mut machine =
            Machine::probe(Flow::new(scope, self.drivers, candidate.register), candidate)?;
        let (register, mut notes) = (machine.register_name(), Vec::new());
        if let Some(feeder) = machine.pass_through_feeder()? {
            let message = format!(
                "{} is a register too, so {register} follows each arrow a cycle later",
                quote(&feeder.text)
            );
            notes.push(Note::remark(message));
        }
        if self.wanted.is_none() && !machine.is_promising() {
            return Ok(None);
        }
        let initial = machine.initial().or_else(|| start_of_instance(&machine, candidate));
        machine.explore(initial.as_ref())?;
        let chosen = machine
            .states
            .values()
            .find(|it| Some(&*machine.name(&it.known.bits.value)) == self.start);
        let start = initial.or(chosen.map(|state| state.known.clone()));
        if let Some(reset) = machine.find_start(start.as_ref())? {
            let message = format!(
                "{} is taken for the reset of {register}, since it acts as one",
                quote(&reset)
            );
            notes.push(Note::remark(message));
        }
        let unreached = machine.prune()?;
        let Some(likeness) = self.judge(&machine, candidate) else { return Ok(None) };
        if let Some(name) = self.start.filter(|_| machine.start.is_none()) {
            let known = Vec::from_iter(machine.states.keys().map(|code| machine.name(code)));
            return Err(Error::new(format!("`--start`: there is no state {}", quote(name)))
                .help(choices(name, "states", &known)));
        }
        if let Some(instance) = candidate.instance {
            let (next, module) =
                (quote(&candidate.next.text), quote(instance.module.trim_start_matches('`')));
            notes.push(Note::remark(format!(
                "{module} is taken to load {next} into {register} in every cycle"
            )));
        }
        if !unreached.is_empty() {
            let names = list(unreached.iter().map(|code| machine.name(code)));
            let warning =
                Note::warning(format!("no arrows lead from the start of {register} to {names}"));
            notes.push(warning.help("look for a missing transition or a misspelt name"));
        }
        Ok(Some(Finding { machine, likeness, notes }))
    }

    /// `None` if it is no machine. A guess at its flip-flops needs more than a name to support it.
    fn judge(&self, machine: &Machine<'_>, candidate: &Candidate<'_>) -> Option<Likeness> {
        let least =
            if candidate.instance.is_some() { Likeness::Numbered } else { Likeness::Called };
        let is_copy = !machine.reads_itself && machine.feeder.is_some();
        let likeness = machine.likeness().filter(|&likeness| likeness >= least && !is_copy);
        likeness.or((self.wanted.is_some() && machine.is_closed()).then_some(least))
    }
}

/// An instance of a flip-flop is given the start as a parameter.
fn start_of_instance(machine: &Machine<'_>, candidate: &Candidate<'_>) -> Option<Known> {
    let (names, parts) =
        (machine.names(), candidate.instance?.connections.iter().flat_map(Expr::parts));
    let mut constants = parts.filter_map(|part| machine.flow.scope.constant(part));
    constants.find(|known| known.is_named && names.iter().any(|state| state.text == known.text))
}
