//! The tests of a controller with timers or registers.
//!
//! Its configurations are far too many to try each. So `goals` lists the cycles that are worth a test,
//! `search` finds a way to each, `observe` adds what makes a fault there show at the ports, and `plan`
//! keeps the strings that fit. `carry` follows the registers that outlast a reset from one string to
//! the next, and `exercise` adds a long run through the entries of arrays.

mod accesses;
mod carry;
mod coverage;
mod exercise;
mod goals;
mod inner;
mod inputs;
mod never;
mod novelty;
mod observe;
mod plan;
mod registers;
mod search;
mod shorten;
mod sightings;
mod stretch;
mod unroll;
mod vary;
mod walks;
mod word;

pub(crate) use coverage::Reach;
pub(crate) use shorten::{Change, long_behind, long_parameters};
pub(super) use stretch::shrunk;
pub(crate) use walks::walks;

use rustc_hash::FxHashSet;

use super::strings::{RANDOM_STRINGS, random_test};
use super::{MAX_EFFORT, Pace, Subject, Test};
use crate::automata::StateId;
use crate::base::{Result, Rng};
use crate::logic::Bits;
use crate::machine::{Behaviour, Machine, Stimulus};
use crate::options::Reset;
use crate::ports::Ports;

use carry::Sequence;
use coverage::Coverage;
use exercise::Exercise;
use plan::{Budget, Plan};
use search::{Search, Way};
use shorten::{Shortening, shortened};
use word::Word;

/// A state, and the index of one of its edges.
type EdgeId = (StateId, usize);

/// Transitions behind waits that cannot be shortened may take so many times the usual cycles.
/// That is at most about ten seconds in Icarus.
const PATIENCE: u64 = 15;

/// The same where shortened tests can reach the rest.
const PATIENCE_BEFORE_SHORTENING: u64 = 4;

/// Tests that only back up a proof get the usual cycles divided by this.
const HASTE: u64 = 4;

/// Limits keep their values if each transition is within so many cycles of the reset.
const MAX_FULL_LENGTH: u64 = 2000;

/// A wait that cannot be finished is begun for so many cycles, in which a counter of 16 bits wraps around.
const MAX_UNFINISHED_WAIT: u64 = 66_000;

/// The model copies all arrays in each cycle, and so many bits cost as much as the rest of a cycle.
const ARRAY_BITS_OF_A_CYCLE: u32 = 1 << 15;

/// Without a reset, the copies of the design have at most so many bits of arrays and ROMs in all.
const MAX_COPIED_BITS: u32 = 1 << 23;

/// The machine with the parameters that the tests use, the tests, and what they cover. The first
/// tests are those that `given` makes for that machine.
pub(super) fn tests(
    subject: Subject<'_>,
    pace: Pace,
    given: impl FnOnce(&Machine) -> Result<Vec<Test>>,
    random: &mut Rng,
) -> Result<(Machine, Vec<Test>, Coverage)> {
    let datapath = &subject.machine.interface.datapath;
    let mut usual = subject.budget(subject.machine.states.len(), MAX_EFFORT);
    usual.cycles /= 1 + (datapath.array_bits() / ARRAY_BITS_OF_A_CYCLE) as usize;
    if subject.reset == Reset::None {
        usual.strings =
            usual.strings.min((MAX_COPIED_BITS / datapath.memory_bits().max(1)) as usize);
    }
    let (cycles, patience) = match pace {
        Pace::Usual => (usual.cycles as u64, PATIENCE),
        Pace::BeforeShortening => (usual.cycles as u64, PATIENCE_BEFORE_SHORTENING),
        Pace::Brief => (usual.cycles as u64 / HASTE, 1),
    };
    let cycles_for_transitions = cycles * patience;
    let budget =
        Budget { cycles, cycles_for_transitions, strings: usual.strings, longest: u64::MAX };
    let never = never::never_taken(subject.machine);
    let (search, too_long) = match pace {
        Pace::BeforeShortening => {
            search_as_is(subject.machine, &never, cycles_for_transitions, random)
        }
        _ => (best_search(subject, &never, cycles_for_transitions, random), None),
    };
    let plan = Plan::new(&search, budget, subject.has_valid(), random);
    let mut tests = given(&search.machine)?;
    let (is_tested, at) = if datapath.keeps_registers() {
        let sequence = Sequence::new(&search, tests, &plan, budget, random);
        tests = sequence.tests;
        (sequence.is_tested, sequence.at)
    } else {
        tests.extend(plan.tests(&search));
        (plan.is_tested, search.machine.start())
    };
    let mut memories = Vec::new();
    if exercise::is_needed(datapath) {
        let exercise = Exercise::run(subject, &search, at, cycles, random.fork());
        memories = exercise.memories.clauses();
        tests.extend(split_at_resets(&exercise.word));
    }
    tests.extend(too_long.map(|word| {
        let steps = word.truncated(MAX_UNFINISHED_WAIT.min(cycles)).steps().collect();
        Test::new("The beginning of a wait that is too long to finish".to_owned(), steps)
    }));
    let is_near = |way: &&Way| way.cycles < MAX_FULL_LENGTH.min(cycles / RANDOM_STRINGS as u64);
    let ways = Vec::from_iter(search.ways.iter().flatten().filter(is_near));
    for number in 0..RANDOM_STRINGS.min(budget.strings) {
        let way = random.choice(&ways).map_or(Vec::new(), |way| search.word(way).inputs());
        tests.push(random_test(number, random_walk(subject, &search, &way, random)));
    }
    let changes = shorten::changes(subject.machine, &search.machine, subject.ports);
    let coverage = Coverage::new(&search, &is_tested, &never, changes, memories);
    Ok((search.machine, tests, coverage))
}

fn split_at_resets(word: &Word) -> Vec<Test> {
    let string = |title: &str, reset_input| Test {
        is_cut_short: true,
        reset_input,
        ..Test::new(title.to_owned(), Vec::new())
    };
    let mut tests = vec![string("A long run on random data", None)];
    for step in word.steps() {
        if step.reset {
            tests.push(string("The same run goes on after a reset", Some(step.input)));
        } else {
            tests.last_mut().expect("there is a first").steps.push(step);
        }
    }
    tests
}

/// The search with the parameters as they are, and the way to the nearest transition beyond `max_cycles`.
fn search_as_is(
    machine: &Machine,
    never: &FxHashSet<EdgeId>,
    max_cycles: u64,
    random: &mut Rng,
) -> (Search, Option<Word>) {
    // To skip a wait that is too long costs far less than to look for a way around it.
    let mut search = Search::run(machine.clone(), goals::of(machine, never), u64::MAX, random);
    let ways = search.ways.iter_mut().zip(&search.goals);
    let too_long = Vec::from_iter(ways.filter_map(|(way, goal)| {
        way.take_if(|way| way.cycles > max_cycles).filter(|_| goal.is_transition)
    }));
    let nearest = too_long.iter().min_by_key(|way| way.cycles).map(|way| search.word(way));
    (search, nearest)
}

/// The search, under one of a few sets of parameters, that reaches the most transitions.
///
/// A limit is shortened only if that helps, since its real value also tests the width of its counter.
/// And a short time-out may cut off what comes before it, so longer ones are tried too.
fn best_search(
    subject: Subject<'_>,
    never: &FxHashSet<EdgeId>,
    max_cycles: u64,
    random: &mut Rng,
) -> Search {
    let shortcomings = |search: &Search| {
        let mut ways = search.goals.iter().zip(&search.ways);
        let is_long = ways.any(|(goal, way)| {
            goal.is_transition && way.as_ref().is_some_and(|way| way.cycles > MAX_FULL_LENGTH)
        });
        (search.lacking_transitions(), is_long)
    };
    let mut tried = FxHashSet::default();
    let shortest = shortened(subject.machine, subject.ports, Shortening::ALL);
    let changes = shorten::changes(subject.machine, &shortest, subject.ports);
    let mut attempt = |how: Shortening| {
        let machine = shortened(subject.machine, subject.ports, how);
        let values = machine.interface.datapath.parameters.iter().map(|own| own.value.clone());
        tried.insert(Vec::from_iter(values)).then(|| {
            let parameters = &machine.interface.datapath.parameters;
            let is_out_of_reach =
                |change: &Change| change.is_limit && parameters[change.index].cycles() > max_cycles;
            if changes.iter().any(is_out_of_reach) {
                return search_as_is(&machine, never, max_cycles, random).0;
            }
            let goals = goals::of(&machine, never);
            Search::run(machine, goals, max_cycles, random)
        })
    };
    let mut best = attempt(Shortening::DURATIONS).expect("nothing was tried before");
    for (how, is_shorter) in
        [(Shortening::ALL, true), (Shortening::MILD, false), (Shortening::NONE, false)]
    {
        let (lacking, is_long) = shortcomings(&best);
        if (lacking > 0 || (is_long && is_shorter))
            && let Some(search) = attempt(how)
            && (search.lacking_transitions() < lacking
                || (is_shorter && is_long && search.lacking_transitions() == lacking))
        {
            best = search;
        }
    }
    best
}

/// Strings for the machine with its parameters as they are, each to follow a reset. Those that take the
/// transitions come first. One that would be longer than `max_cycles` is cut short.
pub(crate) fn full_length_runs(
    subject: Subject<'_>,
    max_cycles: usize,
) -> impl Iterator<Item = Vec<Stimulus>> {
    let machine = subject.machine;
    let never = never::never_taken(machine);
    let longest = max_cycles as u64;
    let words = move |machine: Machine, max_cycles: u64| {
        let mut random = Rng::with_seed(0);
        let goals = goals::of(&machine, &never);
        let search = Search::run(machine, goals, max_cycles, &mut random);
        let budget = Budget {
            cycles: u64::MAX,
            cycles_for_transitions: u64::MAX,
            strings: usize::MAX,
            longest,
        };
        let mut entries = Plan::new(&search, budget, false, &mut random).entries;
        entries.sort_by_key(|entry| (entry.purpose, entry.word.cycles()));
        let mut words = Vec::new();
        if exercise::is_needed(&search.machine.interface.datapath) {
            let at = search.machine.start();
            words.push(Exercise::run(subject, &search, at, longest, random.fork()).word);
        }
        words.extend(entries.into_iter().map(|entry| entry.word));
        for _ in 0..RANDOM_STRINGS {
            let steps = random_walk(subject, &search, &[], &mut random);
            words.push(steps.into_iter().map(|step| (step.input, 1)).collect());
        }
        (words, search.lacking_transitions())
    };
    let (direct, lacking) = words(machine.clone(), u64::MAX);
    // The solver sees through short waits only, so it may find more with those.
    let stretched = std::iter::once(()).filter(move |()| lacking > 0).flat_map(move |()| {
        let names = machine
            .interface
            .datapath
            .parameters
            .iter()
            .map(|own| own.is_settable().then(|| own.name.clone()));
        let ports = Ports { parameters: names.collect(), ..subject.ports.clone() };
        let short = shortened(machine, &ports, Shortening::DURATIONS);
        let is_shorter = !shorten::changes(machine, &short, &ports).is_empty();
        let found = if is_shorter { words(short.clone(), MAX_FULL_LENGTH).0 } else { Vec::new() };
        found
            .into_iter()
            .map(move |word| Word::from_iter(stretch::stretched(machine, &short, &word.inputs())))
    });
    // One more cycle shows what the last step did.
    let last_look = Stimulus::take(Bits::ZERO);
    let cycles =
        move |word: Word| word.steps().chain([last_look.clone()]).take(max_cycles).collect();
    direct.into_iter().chain(stretched).map(cycles)
}

/// `way`, and then inputs that each last a while, so that timers run out now and then.
fn random_walk(
    subject: Subject<'_>,
    search: &Search,
    way: &[Bits],
    random: &mut Rng,
) -> Vec<Stimulus> {
    /// Long enough for a few short durations in a row.
    const CYCLES: usize = 60;
    let machine = &search.machine;
    let mut steps = Vec::from_iter(way.iter().cloned().map(Stimulus::take));
    let mut at = way.iter().try_fold(machine.start(), |at, input| machine.step(&at, input).1);
    let mut input = search.inputs.any(random);
    while let Some(now) = at.as_ref().filter(|_| steps.len() < way.len() + CYCLES) {
        if random.u8(..3) == 0 {
            input = search.inputs.any(random);
        }
        if subject.has_valid() && random.u8(..5) == 0 {
            steps.push(Stimulus::idle(search.inputs.any(random)));
        } else {
            steps.push(Stimulus::take(input.clone()));
            at = machine.step(now, &input).1;
        }
    }
    steps
}
