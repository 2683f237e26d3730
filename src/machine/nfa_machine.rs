//! An NFA as a machine: its state is a set, and no DFA is ever built.

use std::rc::Rc;

use super::{Behaviour, Coding, Interface};
use crate::automata::{Nfa, StateId, StateSet};
use crate::logic::{Bits, Ternary};

#[derive(Clone, Debug)]
pub(crate) struct NfaMachine {
    pub nfa: Nfa,
    pub interface: Interface,
    /// For each state, whether some word leads from it to acceptance.
    pub live: Vec<bool>,
}

impl NfaMachine {
    pub(crate) fn new(nfa: &Nfa, coding: &Coding, is_mealy: bool) -> Self {
        let mut interface = Interface::acceptor(coding.clone(), nfa.patterns);
        interface.outputs[0].mealy = is_mealy;
        Self { nfa: nfa.clone(), interface, live: nfa.live() }
    }

    pub(crate) fn coding(&self) -> &Coding {
        self.interface.symbols().expect("an acceptor reads symbols")
    }

    fn closure(&self, states: &[StateId]) -> StateSet<'_> {
        let mut set = StateSet::start(&self.nfa);
        set.become_closure_of(states);
        set
    }

    fn verdict(&self, states: &[StateId]) -> Ternary {
        let mut accepted = Bits::ZERO;
        for &pattern in states.iter().flat_map(|&state| self.nfa.accepts.of(state)) {
            accepted.set_bit(pattern.into(), true);
        }
        Ternary::known(accepted)
    }
}

fn sorted(set: &StateSet<'_>) -> Rc<[StateId]> {
    let mut members = set.members().to_vec();
    members.sort_unstable();
    members.into()
}

impl Behaviour for NfaMachine {
    /// Closed under ε-moves.
    type State = Rc<[StateId]>;

    fn interface(&self) -> &Interface {
        &self.interface
    }

    fn start(&self) -> Self::State {
        sorted(&StateSet::start(&self.nfa))
    }

    fn name(&self, state: &Self::State) -> String {
        /// A larger set would not fit the comment of a test vector.
        const MAX_NAMED: usize = 8;
        match state.len() {
            0..=MAX_NAMED => self.nfa.set_name(state),
            many => format!("{many} states"),
        }
    }

    fn is_trap(&self, state: &Self::State) -> bool {
        !state.iter().any(|member| self.live[member.index()])
    }

    fn rest(&self, state: &Self::State, _input: &Bits) -> Ternary {
        if self.interface.is_mealy() { Ternary::default() } else { self.verdict(state) }
    }

    fn step(&self, state: &Self::State, input: &Bits) -> (Ternary, Option<Self::State>) {
        let mut set = self.closure(state);
        let targets = self.coding().symbol(input).map(|symbol| set.targets(symbol));
        set.become_closure_of(&targets.unwrap_or_default());
        let next = sorted(&set);
        (self.verdict(if self.interface.is_mealy() { &next } else { state }), Some(next))
    }
}
