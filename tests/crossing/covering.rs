//! Chooses few runs that still hold every wanted combination: a covering array, built greedily.
//!
//! A refused run says nothing about its other options. So a combination counts as covered only by a
//! run that must work, and one that must be refused gets a run with nothing else in it.

use std::collections::BTreeSet;

use fastrand::Rng;

use crate::case::{Case, flag_of};
use crate::help::Help;
use crate::support::sample::rounds;
use crate::table::{self, Command, Depth, OptionRow, Source};

/// The indices of a source and of two options, in ascending order. `None` leaves the choice open.
type Combination = (Option<usize>, Option<usize>, Option<usize>);

/// Leaving a flag out is an option too. Otherwise each run would get every flag that it can take.
#[derive(Clone, Copy)]
enum Choice {
    Given(OptionRow),
    Omitted(&'static str),
}

struct Planner<'a> {
    command: &'static Command,
    sources: &'a [&'static Source],
    options: Vec<Choice>,
    /// For each source, whether it works with each option alone.
    takes: Vec<Vec<bool>>,
    uncovered: BTreeSet<Combination>,
    /// The sources with the refusals that they have met, and the options that have been refused.
    refused_sources: BTreeSet<(usize, Vec<usize>)>,
    refused_options: BTreeSet<Vec<usize>>,
    random: Rng,
}

/// The runs of `command` on `sources`.
pub fn cases(command: &'static Command, sources: &[&'static Source], depth: Depth) -> Vec<Case> {
    let flags = Help::of(command.name()).flags;
    let is_taken = |word: &str| flags.iter().any(|flag| flag == flag_of(word));
    let options = table::options().filter(|option| option.flags.split(' ').all(is_taken));
    let options = Vec::from_iter(options);
    let given = options.iter().flat_map(|option| option.flags.split(' '));
    let omitted = BTreeSet::from_iter(given.map(flag_of)).into_iter().map(Choice::Omitted);
    let mut planner = Planner {
        command,
        sources,
        options: options.into_iter().map(Choice::Given).chain(omitted).collect(),
        takes: Vec::new(),
        uncovered: BTreeSet::new(),
        refused_sources: BTreeSet::new(),
        refused_options: BTreeSet::new(),
        random: Rng::with_seed(1),
    };
    let takes = |source| {
        Vec::from_iter((0..planner.options.len()).map(|option| planner.works(source, &[option])))
    };
    planner.takes = (0..sources.len()).map(takes).collect();
    planner.uncovered = planner.wanted(depth);
    let mut cases = Vec::new();
    while let Some(combination) = planner.uncovered.pop_last() {
        cases.extend(planner.case_for(combination));
    }
    cases
}

impl Planner<'_> {
    fn wanted(&self, usual_depth: Depth) -> BTreeSet<Combination> {
        let depth = |option: usize| match self.options[option] {
            Choice::Given(OptionRow { group: "slow", .. }) => self.command.slow_depth,
            _ => usual_depth,
        };
        let sources = || (0..self.sources.len()).map(Some);
        // The costly combinations leave out the sources that only add a way to write a machine.
        let is_long_run = rounds(1) > 1;
        let is_distinct = |&source: &usize| is_long_run || !self.sources[source].has("alike");
        let distinct = Vec::from_iter((0..self.sources.len()).filter(is_distinct).map(Some));
        let for_pairs =
            if self.command.needs_tools { distinct.clone() } else { sources().collect() };
        let mut wanted = BTreeSet::new();
        if usual_depth >= Depth::Once {
            wanted.extend(sources().map(|source| (source, None, None)));
        }
        for second in 0..self.options.len() {
            wanted.insert((None, None, Some(second)));
            if depth(second) >= Depth::Sources {
                wanted.extend(for_pairs.iter().map(|&source| (source, None, Some(second))));
            }
            for first in 0..second {
                let with = |source| (source, Some(first), Some(second));
                match depth(first).min(depth(second)) {
                    Depth::Options | Depth::Once | Depth::Sources => {}
                    Depth::Pairs => wanted.extend([with(None)]),
                    Depth::Triples => wanted.extend(distinct.iter().copied().map(with)),
                }
            }
        }
        wanted
    }

    fn case(&self, source: usize, options: &[usize]) -> Case {
        let (command, source) = (self.command, self.sources[source]);
        let mut case = Case { command, source, options: Vec::new(), omitted: Vec::new() };
        for &index in options {
            match self.options[index] {
                Choice::Given(option) => case.options.push(option),
                Choice::Omitted(flag) => case.omitted.push(flag),
            }
        }
        case
    }

    fn works(&self, source: usize, options: &[usize]) -> bool {
        let case = self.case(source, options);
        case.is_consistent() && !case.is_refused()
    }

    /// A run that has the combination, unless there is none or it would show nothing new.
    fn case_for(&mut self, (source, first, second): Combination) -> Option<Case> {
        let options = Vec::from_iter(first.into_iter().chain(second));
        let mut sources =
            source.map_or_else(|| Vec::from_iter(0..self.sources.len()), |it| vec![it]);
        // A pair shows nothing new on a source that refuses one of the two.
        sources
            .retain(|&source| first.is_none() || options.iter().all(|&it| self.takes[source][it]));
        self.random.shuffle(&mut sources);
        match sources.iter().find(|&&source| self.works(source, &options)) {
            Some(&source) => Some(self.filled(source, options)),
            None => {
                let source =
                    sources.into_iter().find(|&it| self.is_smallest_refusal(it, &options))?;
                let case = self.case(source, &options);
                let is_new_source = self.refused_sources.insert((source, case.refusals()));
                (self.refused_options.insert(options) || is_new_source).then_some(case)
            }
        }
    }

    /// Whether the run is refused, and would work without any one of its options.
    fn is_smallest_refusal(&self, source: usize, options: &[usize]) -> bool {
        let without = |at: usize| [&options[..at], &options[at + 1..]].concat();
        self.case(source, options).is_consistent()
            && (0..options.len()).all(|at| self.works(source, &without(at)))
    }

    /// The run with as many further options as cover something new, the most useful first.
    fn filled(&mut self, source: usize, mut options: Vec<usize>) -> Case {
        let mut candidates =
            Vec::from_iter((0..self.options.len()).filter(|it| !options.contains(it)));
        self.random.shuffle(&mut candidates);
        let gain_with = |planner: &Self, option, other| {
            combinations(source, option, other).filter(|it| planner.uncovered.contains(it)).count()
        };
        let mut gains = Vec::from_iter(candidates.into_iter().map(|option| {
            let others = options.iter().copied().map(Some).chain([None]);
            (option, others.map(|other| gain_with(self, option, other)).sum::<usize>())
        }));
        while let Some(best) =
            (0..gains.len()).filter(|&at| gains[at].1 > 0).max_by_key(|&at| gains[at].1)
        {
            let (added, _) = gains.swap_remove(best);
            options.push(added);
            if self.works(source, &options) && !self.case(source, &options).is_slow() {
                for (option, gain) in &mut gains {
                    *gain += gain_with(self, *option, Some(added));
                }
            } else {
                options.pop();
            }
        }
        self.uncovered.remove(&(Some(source), None, None));
        for (at, &option) in options.iter().enumerate() {
            for other in options[..at].iter().copied().map(Some).chain([None]) {
                combinations(source, option, other).for_each(|it| _ = self.uncovered.remove(&it));
            }
        }
        self.case(source, &options)
    }
}

/// One or two options, with the source and without it.
fn combinations(
    source: usize,
    option: usize,
    other: Option<usize>,
) -> impl Iterator<Item = Combination> {
    let first = other.min(Some(option));
    let second = other.max(Some(option));
    [(Some(source), first, second), (None, first, second)].into_iter()
}
