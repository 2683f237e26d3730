//! A machine's reset and its start, and the states that are worth drawing.

use indexmap::IndexSet;

use super::flow::{Case, Term};
use super::known::Known;
use super::machine::Machine;
use crate::base::Result;
use crate::flows::hdl::fit::resembles;
use crate::logic::{BddId, Bits};

/// A condition that leads from every state to one.
struct Reset {
    set: BddId,
    to: Bits,
    name: String,
    /// Whether it is called a reset, or acts without the clock.
    is_certain: bool,
}

impl Machine<'_> {
    /// Sets the start, and assumes from here on that the reset is over. `otherwise` is the start of a
    /// machine without a reset. Returns the name of a signal that is only taken for the reset.
    pub(super) fn find_start(&mut self, otherwise: Option<&Known>) -> Result<Option<String>> {
        let mut resets = self.resets()?;
        resets.retain(|reset| reset.is_certain || otherwise.is_none());
        let Some(reset) = resets.into_iter().min_by_key(|reset| !reset.is_certain) else {
            // A VHDL signal starts with the first value of its type.
            let first = self.members().into_iter().next().filter(|_| self.flow.scope.rtl.is_vhdl);
            self.start = otherwise.or(first.as_ref()).map(|known| known.bits.value.clone());
            return Ok(None);
        };
        self.assumed = self.flow.guards.bdds.minus(self.assumed, reset.set)?;
        self.start = Some(reset.to);
        Ok((!reset.is_certain).then_some(reset.name))
    }

    fn resets(&mut self) -> Result<Vec<Reset>> {
        let cases = self.states.values().flat_map(|state| &state.next);
        let atoms = self.flow.guards.support(cases.map(|case| case.when.set));
        let atoms = Vec::from_iter(atoms.iter().map(|it| (it.guard.set, it.subject.clone())));
        let mut resets = Vec::new();
        for (set, subject) in atoms {
            let is_async =
                subject.names().any(|name| self.block.asynchronous.iter().any(|it| it == name));
            let is_certain = is_async || resembles("rst", &subject.text);
            let mut own = Vec::new();
            for set in [set, self.flow.guards.bdds.not(set)?] {
                let mut to = self.forced_by(set, is_certain)?;
                if to.is_none() && is_certain {
                    to = self.only_reached_by(set)?;
                }
                own.extend(to.map(|to| Reset { set, to, name: subject.text.clone(), is_certain }));
            }
            // A signal that decides the state at both its levels is only stored.
            resets.extend(own.pop().filter(|_| own.is_empty()));
        }
        Ok(resets)
    }

    /// The state that the first branch of the process leads to from all states, if it is taken only
    /// within `set`. A later assignment may override a reset.
    fn only_reached_by(&mut self, set: BddId) -> Result<Option<Bits>> {
        let mut targets = IndexSet::new();
        for (code, state) in &self.states {
            let Some(case) = state.next.iter().find(|case| case.origin.is_some()) else {
                return Ok(None);
            };
            let origin = case.origin.map(|it| it.assignment()).filter(|it| {
                it.branch.is_some_and(|branch| {
                    self.block
                        .branches
                        .get(branch)
                        .is_some_and(|it| it.holds && it.parent == self.block.generated)
                })
            });
            if origin.is_none() || !self.flow.guards.implies(self.assumed, case.when.set, set)? {
                return Ok(None);
            }
            targets.insert((case.target(code).cloned(), origin.map(std::ptr::from_ref)));
        }
        Ok(targets.pop().filter(|_| targets.is_empty()).and_then(|(to, _)| to))
    }

    /// The state that `set` leads to from all states. Unless it is known for a reset, one assignment
    /// must do that: a 0 also leads every state of a detector of 111 to its start.
    fn forced_by(&mut self, set: BddId, is_reset: bool) -> Result<Option<Bits>> {
        let (care, mut targets) = (self.flow.guards.bdds.and(self.assumed, set)?, IndexSet::new());
        for (code, state) in &self.states {
            for case in &state.next {
                if self.flow.guards.is_possible(care, case.when.set)? {
                    let origin = case.origin.map(|it| it.assignment()).filter(|_| !is_reset);
                    if !is_reset && origin.is_none_or(|origin| !origin.is_conditional()) {
                        return Ok(None);
                    }
                    targets.insert((case.target(code).cloned(), origin.map(std::ptr::from_ref)));
                }
            }
        }
        Ok(targets.pop().filter(|_| targets.is_empty()).and_then(|(to, _)| to))
    }

    /// Drops the cases that cannot happen, and the states that neither follow from the start nor
    /// are asked for in the text. Returns the states that are kept and follow neither from the start nor from
    /// an unused code.
    pub(super) fn prune(&mut self) -> Result<Vec<Bits>> {
        for index in 0..self.states.len() {
            let cases = std::mem::take(&mut self.states[index].next);
            let care = self.care(&cases)?;
            for case in cases {
                if self.flow.guards.is_possible(care, case.when.set)? {
                    self.states[index].next.push(case);
                }
            }
        }
        let reached = self.reached_from(self.start.iter().chain(&self.recoveries).cloned());
        let mut roots = Vec::from_iter(self.tested().into_iter().map(|known| known.bits.value));
        if self.start.is_none() {
            roots.extend(
                self.given
                    .iter()
                    .filter(|it| it.is_named || roots.is_empty())
                    .map(|it| it.bits.value.clone())
                    .collect::<Vec<_>>(),
            );
        }
        let kept = self.reached_from(roots.into_iter().chain(self.start.clone()));
        self.states.retain(|code, _| kept.contains(code));
        let is_open = |case: &Case<'_>| matches!(case.term, Term::Unknown(_));
        let is_closed =
            self.start.is_some() && !self.states.values().flat_map(|it| &it.next).any(is_open);
        Ok(self
            .states
            .keys()
            .filter(|code| is_closed && !reached.contains(*code))
            .cloned()
            .collect())
    }

    fn reached_from(&self, roots: impl IntoIterator<Item = Bits>) -> IndexSet<Bits> {
        let (mut reached, mut done) = (IndexSet::<Bits>::from_iter(roots), 0);
        while let Some(code) = reached.get_index(done).cloned() {
            let cases = self.states.get(&code).into_iter().flat_map(|state| &state.next);
            reached.extend(cases.filter_map(|case| case.target(&code).cloned()));
            done += 1;
        }
        reached
    }
}
