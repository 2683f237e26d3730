//! The tests that are plain strings: the user's, the shortest, and random ones.

use super::{Budget, Subject, Test, random_bits};
use crate::Result;
use crate::machine::{Bits, Kind, Regions, Stimulus};
use crate::prose::in_quotes;

const RANDOM_STRINGS: usize = 8;

/// The user's strings, the empty string, and a shortest accepted and rejected one.
pub(super) fn named(
    subject: Subject<'_>,
    regions: &mut Regions,
    words: &[String],
    budget: Budget,
) -> Result<Vec<Test>> {
    let machine = subject.machine;
    let test = |what: &str, word: Vec<Bits>| {
        let title = format!("{what}: {}", in_quotes(&machine.interface.spell_word(&word)));
        Test::new(title, word.into_iter().map(Stimulus::take).collect())
    };
    let mut tests = Vec::new();
    for word in words {
        tests.push(test("Your string", machine.interface.parse_word(word)?));
    }
    tests.push(test("The empty string", Vec::new()));
    if machine.interface.kind == Kind::Acceptor {
        for (accepted, what) in
            [(true, "A shortest accepted string"), (false, "A shortest rejected string")]
        {
            let word = machine
                .shortest_word(regions, accepted)?
                .filter(|word| word.len() <= budget.cycles);
            tests.extend(word.map(|word| test(what, word)));
        }
    }
    Ok(tests)
}

/// Random walks with idle cycles. Every other one is cut short by the reset of the next.
pub(super) fn random(
    subject: Subject<'_>,
    regions: &mut Regions,
    budget: Budget,
    random: &mut fastrand::Rng,
) -> Result<Vec<Test>> {
    let machine = subject.machine;
    let width = machine.interface.input_width();
    let longest = (4 * machine.states.len()).clamp(12, 200);
    let mut tests = Vec::new();
    for number in 0..RANDOM_STRINGS.min(budget.strings) {
        let (mut state, mut steps) = (machine.start, Vec::new());
        for _ in 0..random.usize(longest / 2..=longest) {
            let wish = random_bits(random, width);
            if subject.has_valid() && random.u8(..5) == 0 {
                steps.push(Stimulus { reset: false, valid: false, input: wish });
                continue;
            }
            // Most inputs end in the trap, where nothing more is learnt, so it is seldom chosen.
            let may_trap = random.u8(..16) == 0;
            let edges = machine.state(state).edges.iter().zip(regions.of(state));
            let mut ways: Vec<_> =
                edges.filter_map(|(edge, &region)| Some((edge.target?, region))).collect();
            if !may_trap && ways.iter().any(|&(to, _)| !machine.state(to).trap) {
                ways.retain(|&(to, _)| !machine.state(to).trap);
            }
            let Some((next, region)) = random.choice(ways) else {
                break;
            };
            steps.push(Stimulus::take(regions.sets.pick(region, &wish)));
            if machine.state(state).trap && random.bool() {
                break;
            }
            state = next;
        }
        let is_cut_short = number % 2 == 0;
        let title = if is_cut_short {
            "A random string, with a reset in the middle of it"
        } else {
            "A random string"
        };
        tests.push(Test { title: title.to_owned(), steps, is_cut_short });
    }
    Ok(tests)
}
