//! The working of a conversion, section by section.

use super::{implication, refinement, tables};
use crate::automata::{Dfa, Direct, Nfa, StateId, StateSet};
use crate::base::prose::visible;
use crate::base::{Error, Result, columns};
use crate::machine::Machine;

/// The working can take space that grows with the square of the states.
const MAX_STATES: usize = 500;

/// The sections so far, or `None` where nobody asked for them.
pub(super) struct Working(Option<Vec<Step>>);

/// A section of the working.
pub(crate) struct Step {
    pub heading: String,
    pub rows: Rows,
    /// Whether it is the implication table, whose headings stand under its columns.
    pub is_staircase: bool,
}

type Rows = Vec<Vec<String>>;

impl Step {
    pub(super) fn text(&self) -> String {
        let lines: String = columns(&self.rows).iter().map(|line| format!("  {line}\n")).collect();
        format!("{}\n{lines}", self.heading)
    }
}

impl Working {
    pub(super) fn hidden() -> Self {
        Self(None)
    }

    pub(super) fn shown() -> Self {
        Self(Some(Vec::new()))
    }

    pub(super) fn is_shown(&self) -> bool {
        self.0.is_some()
    }

    pub(super) fn steps(self) -> Vec<Step> {
        self.0.unwrap_or_default()
    }

    pub(super) fn check_size(&self, states: usize) -> Result<()> {
        if self.is_shown() && states > MAX_STATES {
            let message =
                format!("the working has {states} states, and is shown for up to {MAX_STATES}");
            return Err(Error::new(message).help("leave out `--steps`, or try a smaller case"));
        }
        Ok(())
    }

    fn add(
        &mut self,
        heading: &str,
        states: usize,
        rows: impl FnOnce() -> Result<Rows>,
    ) -> Result<()> {
        self.check_size(states)?;
        if let Some(sections) = &mut self.0 {
            sections.push(Step { heading: heading.to_owned(), rows: rows()?, is_staircase: false });
        }
        Ok(())
    }

    pub(super) fn nfa(&mut self, heading: &str, nfa: &Nfa) -> Result<()> {
        self.add(heading, nfa.len(), || Ok(tables::of_nfa(nfa)))
    }

    pub(super) fn dfa(&mut self, heading: &str, dfa: &Dfa) -> Result<()> {
        self.add(heading, dfa.len(), || Ok(tables::of_dfa(dfa)))
    }

    pub(super) fn machine(&mut self, heading: &str, machine: &Machine) -> Result<()> {
        self.add(heading, machine.states.len(), || tables::of_machine(machine))
    }

    /// The NFA, and the ε-closure of each state if it has ε-moves.
    pub(super) fn closures(&mut self, nfa: &Nfa) -> Result<()> {
        self.nfa("The NFA (-> marks a start state, * an accepting one)", nfa)?;
        if nfa.epsilon.all().is_empty() {
            return Ok(());
        }
        self.add("ε-closures", nfa.len(), || {
            let mut set = StateSet::start(nfa);
            let row = |state| {
                set.become_closure_of(&[state]);
                vec![visible(&nfa.name(state)), visible(&nfa.set_name(set.members()))]
            };
            Ok(nfa.states().map(row).collect())
        })
    }

    /// The table of the subset construction, with the sets that each row is the first to reach.
    pub(super) fn subsets(&mut self, nfa: &Nfa, dfa: &Dfa) -> Result<()> {
        let restart = if nfa.restarts.is_some() { "; an accepting set starts again" } else { "" };
        self.add(&format!("The subset construction, row by row{restart}"), dfa.len(), || {
            let mut rows = tables::of_dfa(dfa);
            rows[0].push("new sets".to_owned());
            let mut is_known = vec![false; dfa.len()];
            is_known[dfa.start.index()] = true;
            for (from, row) in dfa.states().zip(&mut rows[1..]) {
                let targets = dfa.symbol_runs().filter_map(|(symbol, _)| dfa.next(from, symbol));
                let new = targets.filter(|to| !std::mem::replace(&mut is_known[to.index()], true));
                row.push(new.map(|to| visible(&dfa.name(to))).collect::<Vec<_>>().join(" "));
            }
            Ok(rows)
        })
    }

    /// Each prefix of a branch, and the longest proper suffix of it that is one too.
    pub(super) fn fallbacks(&mut self, direct: &Direct) -> Result<()> {
        let Direct { dfa, fallbacks, parents } = direct;
        let is_one_branch =
            parents.iter().flatten().map(|parent| parent.0).eq(StateId::all(dfa.len() - 1));
        let heading = if is_one_branch {
            "The prefix function π: the longest proper suffix of each prefix that is a prefix too"
        } else {
            "Fallbacks: the longest proper suffix of each prefix that begins some branch"
        };
        self.add(heading, dfa.len(), || {
            let prefix = |state: StateId| {
                let steps =
                    std::iter::successors(parents[state.index()], |step| parents[step.0.index()]);
                let mut word: Vec<_> = steps.map(|(_, symbol)| symbol).collect();
                word.reverse();
                if word.is_empty() { "ε".to_owned() } else { dfa.alphabet.format_word(&word) }
            };
            let name = |state: StateId| visible(&dfa.name(state));
            let last = if is_one_branch { "π" } else { "fallback" };
            let mut rows = vec![["state", "prefix", "suffix", last].map(String::from).to_vec()];
            for (state, &fallback) in dfa.states().zip(fallbacks).skip(1) {
                let last =
                    if is_one_branch { fallback.index().to_string() } else { name(fallback) };
                rows.push(vec![name(state), prefix(state), prefix(fallback), last]);
            }
            Ok(rows)
        })
    }

    pub(super) fn refine_dfa(&mut self, dfa: &Dfa) -> Result<()> {
        self.add(refinement::HEADING, dfa.len(), || refinement::of_dfa(dfa))?;
        self.implications(dfa.len(), || implication::of_dfa(dfa))
    }

    pub(super) fn refine_machine(&mut self, machine: &Machine) -> Result<()> {
        self.add(refinement::HEADING, machine.states.len(), || refinement::of_machine(machine))?;
        self.implications(machine.states.len(), || implication::of_machine(machine))
    }

    fn implications(&mut self, states: usize, rows: impl FnOnce() -> Result<Rows>) -> Result<()> {
        const LIMIT: usize = implication::MAX_STATES;
        let Some(sections) = self.0.as_mut().filter(|_| states > 1) else { return Ok(()) };
        let (heading, rows) = match states {
            ..=LIMIT => (implication::HEADING.to_owned(), rows()?),
            _ => (
                format!("The implication table is left out for more than {LIMIT} states"),
                Vec::new(),
            ),
        };
        sections.push(Step { heading, rows, is_staircase: true });
        Ok(())
    }
}
