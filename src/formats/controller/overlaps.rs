//! Guards that overlap and disagree, and transitions that are never taken.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Reader, Rule};
use crate::automata::StateId;
use crate::base::prose::{count, quote, visible};
use crate::base::{Error, Remedy, Result, Span, Text};
use crate::logic::{BddId, Bits, field};
use crate::machine::{
    Comparison, EdgeConditions, Formula, GuardId, Machine, Status, Term, Variable,
};

/// Guards that never hold are pointed out up to this many times.
const MAX_WARNINGS: usize = 10;

impl Reader<'_, '_> {
    /// Refuses guards that overlap and disagree, and drops those that can never be taken.
    pub(super) fn check_guards(&mut self) -> Result<()> {
        let mut exact = EdgeConditions::over_data(&self.machine)?;
        let mut warnings = Vec::new();
        // A rule for every state is at fault only if no state takes it. Each is known by its place.
        let mut refusals = FxHashMap::<Span, usize>::default();
        let mut impossible = FxHashSet::default();
        for (id, rules) in self.machine.ids().zip(&self.rules_of) {
            let edges = &self.machine.state(id).edges;
            let here = self.flags_in(&mut exact, id)?;
            let counts = self.possible_counts(&mut exact, id)?;
            let possible = exact.bdds.and(here, counts)?;
            if !self.controller.priority {
                validate_no_conflicts(self.text, &self.machine, &mut exact, (id, here), rules)?;
            }
            for (index, (edge, rule)) in edges.iter().zip(rules).enumerate() {
                let cause = if !exact.bdds.and(exact.of(id)[index], possible)?.is_empty() {
                    continue;
                } else if exact.of_guard(edge.guard).is_empty() {
                    "no input satisfies its guard"
                } else if exact.bdds.and(exact.of_guard(edge.guard), here)?.is_empty() {
                    impossible.extend((!self.reads_parameter(edge.guard)).then_some((id, index)));
                    "its guard never holds in this state"
                } else if rule.after.is_some() {
                    "another transition always leaves the state, or restarts the timer, before then"
                } else if self.controller.priority && !rule.is_else() {
                    "the guards before it cover all of its inputs"
                } else {
                    continue;
                };
                if self.is_wildcard(&rule.from) {
                    let states = refusals.entry(rule.from.span.clone()).or_default();
                    *states += 1;
                    if *states < self.machine.states.len() {
                        continue;
                    }
                }
                let fault = if rule.after.is_some() {
                    "this timer can never fire"
                } else {
                    "this transition is never taken"
                };
                warnings.extend((warnings.len() < MAX_WARNINGS).then(|| {
                    self.text.warning(
                        rule.span(),
                        format!("{fault}: {cause}"),
                        "correct the guard, or remove the transition",
                    )
                }));
            }
        }
        self.notes.extend(warnings);
        // What other values of the parameters would take stays.
        let general = if self.machine.interface.datapath.is_empty() {
            exact
        } else {
            EdgeConditions::new(&self.machine)?
        };
        for id in self.machine.ids() {
            let mut is_taken = general.of(id).iter().enumerate().map(|(index, condition)| {
                !condition.is_empty() && !impossible.contains(&(id, index))
            });
            self.machine.states[id.index()].edges.retain(|_| is_taken.next().unwrap_or(true));
        }
        Ok(())
    }

    /// The values that the flags have in a state.
    fn flags_in(&self, exact: &mut EdgeConditions, id: StateId) -> Result<BddId> {
        let machine = &self.machine;
        let level = |index| {
            let flag = Term::Read { of: Variable::Flag(index), low: 0, width: 1 };
            if machine.raises(machine.state(id).output, index) { flag } else { flag.negated() }
        };
        match machine.interface.datapath.flags.len() {
            0 => Ok(BddId::TRUE),
            flags => Term::all((0..flags).map(level)).bdd(&machine.interface, &mut exact.bdds),
        }
    }

    /// Whether a guard tests a parameter that an instance of the design may change.
    fn reads_parameter(&self, guard: GuardId) -> bool {
        let datapath = &self.machine.interface.datapath;
        let tests =
            self.machine.status_of(guard).into_iter().filter_map(|(_, status)| match status {
                Status::Holds(term) => Some(term),
                Status::Over(_) => None,
            });
        tests.flat_map(Term::variables).any(|of| {
            matches!(of, Variable::Parameter(index) if !datapath.is_fixed(&Formula::Parameter(index)))
        })
    }

    /// The values that the timer can have in a state: up to the first at which it must restart.
    fn possible_counts(&self, exact: &mut EdgeConditions, id: StateId) -> Result<BddId> {
        let (machine, datapath) = (&self.machine, &self.machine.interface.datapath);
        let mut counts = Vec::from_iter(
            machine.waits(id).into_iter().map(|index| datapath.parameters[index].cycles() - 1),
        );
        if counts.is_empty() {
            return Ok(BddId::TRUE);
        }
        let mut runs_on = exact.uncovered(id);
        for (index, _) in
            machine.state(id).edges.iter().enumerate().filter(|(_, edge)| !machine.restarts(edge))
        {
            runs_on = exact.bdds.or(runs_on, exact.of(id)[index])?;
        }
        // Guards change only where a duration ends.
        counts.push(0);
        counts.sort_unstable();
        for count in counts {
            let mut counts_that_are =
                |how| datapath.count_is(how, count).bdd(&machine.interface, &mut exact.bdds);
            let (here, so_far) =
                (counts_that_are(Comparison::Equal)?, counts_that_are(Comparison::AtMost)?);
            if exact.bdds.and(runs_on, here)?.is_empty() {
                return Ok(so_far);
            }
        }
        Ok(BddId::TRUE)
    }
}

fn validate_no_conflicts(
    text: &Text,
    machine: &Machine,
    conditions: &mut EdgeConditions,
    (state, flags): (StateId, BddId),
    rules: &[&Rule<'_>],
) -> Result<()> {
    let edges = &machine.state(state).edges;
    let first_else = rules.iter().position(|rule| rule.is_else());
    let first_resort = rules.iter().position(|rule| rule.is_last_resort());
    for (later, edge) in edges.iter().enumerate() {
        // An `else` gives way to the other guards, but not to another `else` of its kind.
        let first = [first_resort, first_else].into_iter().flatten().find(|&first| first <= later);
        let mut wanted = conditions.of_guard(edge.guard);
        for index in 0..first.unwrap_or(0) {
            wanted = conditions.bdds.minus(wanted, conditions.of(state)[index])?;
        }
        if wanted == conditions.of(state)[later] {
            continue;
        }
        for (earlier, other) in edges[..later].iter().enumerate() {
            let both = conditions.bdds.and(wanted, conditions.of(state)[earlier])?;
            let both = conditions.bdds.and(both, flags)?;
            if !both.is_empty() && (other.target, other.output) != (edge.target, edge.output) {
                return Err(conflict(
                    text,
                    machine,
                    conditions,
                    (state, both),
                    [rules[earlier], rules[later]],
                ));
            }
        }
    }
    Ok(())
}

fn conflict(
    text: &Text,
    machine: &Machine,
    conditions: &EdgeConditions,
    (state, both): (StateId, BddId),
    [first, second]: [&Rule<'_>; 2],
) -> Error {
    let input = conditions.bdds.pick(both, &Bits::ZERO);
    let interface = &machine.interface;
    let value = |variable| {
        let (name, width) = interface.variable(variable);
        (visible(&name), field(&input, interface.position(variable).unwrap_or(0), width))
    };
    let inputs = (0..interface.inputs.len()).map(Variable::Input);
    let variables = inputs.chain((0..interface.datapath.registers.len()).map(Variable::Register));
    let variables = variables.filter(|&of| !interface.datapath.is_array(of));
    let values =
        Vec::from_iter(variables.map(value).map(|(name, value)| format!("{name}={value}")));
    let mut when =
        Vec::from_iter((!values.is_empty()).then(|| format!("for {}", values.join(", "))));
    if first.after.is_some() || second.after.is_some() {
        when.push(format!(
            "after {}",
            count(usize::try_from(value(Variable::Count).1 + 1u8).unwrap_or(usize::MAX), "cycle")
        ));
    }
    let when = if when.is_empty() { "always".to_owned() } else { when.join(" ") };
    let difference = if first.to.text == second.to.text {
        match interface.datapath.is_empty() {
            true => "they give different outputs".to_owned(),
            false => "they differ in their outputs, in what they set, or in restarting the timer"
                .to_owned(),
        }
    } else {
        format!(
            "that one goes to {} and this one to {}",
            quote(&first.to.text),
            quote(&second.to.text)
        )
    };
    let (state, line) = (quote(&machine.state(state).name), text.line(&first.span()));
    text.error(second.span(), format!("two guards of state {state} overlap: both hold {when}"))
        .help(format!("the other is on line {line}; {difference}"))
        .remedy(Remedy::OrderGuards, "make them exclusive, write `else` for one, or, in JSON or Mermaid's front matter, add \"priority\": true so that the first wins")
}
