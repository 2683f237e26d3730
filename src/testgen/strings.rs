//! The tests that are plain strings: the user's, the shortest, and random ones.

use super::data::shrunk;
use super::{Budget, MAX_CYCLES, Subject, Test, random_bits};
use crate::base::Result;
use crate::base::prose::in_quotes;
use crate::logic::Bits;
use crate::machine::{EdgeConditions, Interface, Kind, Machine, Stimulus};

/// They only add resets and idle cycles in odd places to the systematic tests, so a few do.
pub(super) const RANDOM_STRINGS: usize = 8;

pub(super) fn titled(interface: &Interface, what: &str, word: Vec<Bits>) -> Test {
    let title = format!("{what}: {}", in_quotes(&interface.format_folded(&word)));
    Test {
        in_every_lane: false,
        ..Test::new(title, word.into_iter().map(Stimulus::take).collect())
    }
}

/// The user's strings, and the empty string.
pub(super) fn given(interface: &Interface, words: &[String]) -> Result<Vec<Test>> {
    with_empty(interface, words.iter().map(|word| own(interface, word)))
}

/// The same for the `short` copy of `machine`. A string that waits for the real durations is often
/// too long to simulate, and its waits are then shortened too.
pub(super) fn given_at_full_length(
    machine: &Machine,
    short: &Machine,
    words: &[String],
) -> Result<Vec<Test>> {
    let test = |word: &String| {
        own(&short.interface, word).or_else(|error| {
            let runs = machine.interface.parse_runs(word)?;
            let inputs = shrunk(machine, short, &runs, MAX_CYCLES).ok_or(error)?;
            Ok(titled(&short.interface, "Your string, with its waits shortened", inputs))
        })
    };
    with_empty(&short.interface, words.iter().map(test))
}

fn own(interface: &Interface, word: &str) -> Result<Test> {
    Ok(titled(interface, "Your string", interface.parse_word(word)?))
}

fn with_empty(interface: &Interface, own: impl Iterator<Item = Result<Test>>) -> Result<Vec<Test>> {
    own.chain([Ok(titled(interface, "The empty string", Vec::new()))]).collect()
}

/// For an acceptor, a shortest accepted string and a shortest rejected one.
pub(super) fn shortest(
    machine: &Machine,
    conditions: &mut EdgeConditions,
    budget: Budget,
) -> Result<Vec<Test>> {
    let mut tests = Vec::new();
    if machine.interface.kind == Kind::Acceptor {
        for (accepted, what) in
            [(true, "A shortest accepted string"), (false, "A shortest rejected string")]
        {
            let word = machine
                .shortest_word(conditions, accepted)?
                .filter(|word| word.len() <= budget.cycles);
            tests.extend(word.map(|word| titled(&machine.interface, what, word)));
        }
    }
    Ok(tests)
}

/// Every other random string is cut short by the reset of the next.
pub(super) fn random_test(number: usize, steps: Vec<Stimulus>) -> Test {
    let is_cut_short = number.is_multiple_of(2);
    let title = if is_cut_short {
        "A random string, with a reset in the middle of it"
    } else {
        "A random string"
    };
    Test { is_cut_short, in_every_lane: false, ..Test::new(title.to_owned(), steps) }
}

/// Random walks with idle cycles.
pub(super) fn random(
    subject: Subject<'_>,
    conditions: &EdgeConditions,
    budget: Budget,
    random: &mut crate::base::Rng,
) -> Vec<Test> {
    let machine = subject.machine;
    let width = machine.interface.input_width();
    let longest = (4 * machine.states.len()).clamp(12, 200);
    let mut tests = Vec::new();
    for number in 0..RANDOM_STRINGS.min(budget.strings) {
        let (mut state, mut steps) = (machine.start, Vec::new());
        for _ in 0..random.usize(longest / 2..=longest) {
            let wish = random_bits(random, width);
            if subject.has_valid() && random.u8(..5) == 0 {
                steps.push(Stimulus::idle(wish));
                continue;
            }
            // Most inputs end in the trap, where nothing more is learnt, so it is seldom chosen.
            let may_trap = random.u8(..16) == 0;
            let edges = machine.state(state).edges.iter().zip(conditions.of(state));
            let mut ways: Vec<_> =
                edges.filter_map(|(edge, &condition)| Some((edge.target?, condition))).collect();
            if !may_trap && ways.iter().any(|&(to, _)| !machine.state(to).trap) {
                ways.retain(|&(to, _)| !machine.state(to).trap);
            }
            let Some((next, condition)) = random.choice(ways) else {
                break;
            };
            steps.push(Stimulus::take(conditions.bdds.pick(condition, &wish)));
            if machine.state(state).trap && random.bool() {
                break;
            }
            state = next;
        }
        tests.push(random_test(number, steps));
    }
    tests
}
