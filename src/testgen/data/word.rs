//! A string of cycles in run-length form, so that a wait costs the same however long it is.

use crate::logic::Bits;
use crate::machine::Stimulus;

#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Word {
    /// Each stimulus with the cycles that it lasts. Neighbours differ.
    runs: Vec<(Stimulus, u64)>,
    cycles: u64,
}

impl Word {
    pub(super) fn cycles(&self) -> u64 {
        self.cycles
    }

    pub(super) fn runs(&self) -> impl Iterator<Item = (Bits, u64)> {
        self.runs.iter().map(|(step, cycles)| (step.input.clone(), *cycles))
    }

    pub(super) fn steps(&self) -> impl Iterator<Item = Stimulus> {
        self.runs.iter().flat_map(|(step, cycles)| (0..*cycles).map(|_| step.clone()))
    }

    pub(super) fn inputs(&self) -> Vec<Bits> {
        self.steps().map(|step| step.input).collect()
    }

    pub(super) fn push(&mut self, step: Stimulus, cycles: u64) {
        let cycles = cycles.min(u64::MAX - self.cycles);
        self.cycles += cycles;
        match self.runs.last_mut() {
            // `==` would call `memcmp` on the empty digits of a 0, at an address that is not mapped.
            // With AVX-512 that takes a hundred times as long.
            Some(last) if last.0.cmp(&step).is_eq() => last.1 += cycles,
            _ if cycles == 0 => {}
            _ => self.runs.push((step, cycles)),
        }
    }

    pub(super) fn then(&self, more: &Self) -> Self {
        let mut word = self.clone();
        more.runs.iter().for_each(|(step, cycles)| word.push(step.clone(), *cycles));
        word
    }

    /// The first `limit` cycles.
    pub(super) fn truncated(&self, limit: u64) -> Self {
        let mut word = Self::default();
        for (step, cycles) in &self.runs {
            word.push(step.clone(), (limit - word.cycles).min(*cycles));
        }
        word
    }

    /// All but the first `count` cycles.
    pub(super) fn skipping(&self, mut count: u64) -> Self {
        let mut word = Self::default();
        for (step, cycles) in &self.runs {
            word.push(step.clone(), cycles.saturating_sub(count));
            count = count.saturating_sub(*cycles);
        }
        word
    }

    pub(super) fn starts_with(&self, prefix: &Self) -> bool {
        let Some((last, lead)) = prefix.runs.split_last() else { return true };
        self.runs.get(lead.len()).is_some_and(|run| run.1 >= last.1 && run.0 == last.0)
            && self.runs.starts_with(lead)
    }
}

/// Inputs that are taken, each with the cycles that it lasts.
impl FromIterator<(Bits, u64)> for Word {
    fn from_iter<I: IntoIterator<Item = (Bits, u64)>>(runs: I) -> Self {
        let mut word = Self::default();
        runs.into_iter().for_each(|(input, cycles)| word.push(Stimulus::take(input), cycles));
        word
    }
}
