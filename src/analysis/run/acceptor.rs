//! Running a word through an acceptor.

use super::{Answer, Run};
use crate::automata::{Nfa, StateSet, Symbol};
use crate::base::prose::visible;
use crate::options::Undefined;
use crate::source::Matching;

/// A larger set of states is shown by its size, or a long word would take gigabytes.
const MAX_SHOWN_SET: usize = 100;

/// Follows all paths of an NFA at once, so that no DFA is built.
pub(super) struct Runner<'a> {
    pub nfa: &'a Nfa,
    pub is_deterministic: bool,
    pub undefined: Undefined,
    pub matching: Matching,
}

impl Runner<'_> {
    fn name(&self, set: &StateSet<'_>) -> String {
        match set.members() {
            [] if self.is_deterministic => "trap".to_owned(),
            &[only] if self.is_deterministic => visible(&self.nfa.name(only)),
            many if many.len() > MAX_SHOWN_SET => format!("{{{} states}}", many.len()),
            members => visible(&self.nfa.set_name(members)),
        }
    }

    pub(super) fn run(&self, word: &[Symbol]) -> Run {
        let nfa = self.nfa;
        let mut set = StateSet::start(nfa);
        let (mut states, mut ends, mut accepted) = (Vec::new(), Vec::new(), Vec::new());
        let mut so_far = Vec::new();
        for at in 0..=word.len() {
            if at > 0 {
                let targets = set.targets(word[at - 1]);
                match self.undefined {
                    Undefined::Hold if targets.is_empty() => {}
                    Undefined::Reset if targets.is_empty() => set = StateSet::start(nfa),
                    _ => _ = set.become_closure_of(&targets),
                }
            }
            states.push(self.name(&set));
            let before = std::mem::replace(&mut accepted, set.accepted());
            so_far.push(!accepted.is_empty());
            // A sticky pattern that goes on accepting has not matched again.
            let is_match =
                |pattern: &u32| !self.matching.sticky || before.binary_search(pattern).is_err();
            let matched: Vec<u32> = accepted.iter().copied().filter(is_match).collect();
            ends.extend((!matched.is_empty()).then_some((at, matched)));
        }
        let ends = self.matching.search.then_some(ends);
        Run {
            word: nfa.alphabet.format_word(word),
            cycles: Vec::new(),
            has_states: true,
            data: Vec::new(),
            guards: Vec::new(),
            clock_hz: None,
            inputs: word.iter().map(|&symbol| nfa.alphabet.format_word(&[symbol])).collect(),
            separator: nfa.alphabet.separator(),
            states,
            answer: Answer::Verdict { accepted, patterns: nfa.patterns, so_far, ends },
        }
    }
}
