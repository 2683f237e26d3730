//! Checkers and proofs agree with the oracle, on random properties and runs.

use fa2hdl::{
    CheckerOptions, ErrorKind, Options, PropertyKind, PropertyVerdict, ProveOptions, Source,
};
use fastrand::Rng;
use serde_json::json;

use crate::oracle::SIGNALS;
use crate::random::{self, RUN_CYCLES};
use crate::support::sample::rounds;
use crate::support::source;

fn checker(properties: &[String], prefers_dfa: bool) -> fa2hdl::Result<Source> {
    let mut options = CheckerOptions::default();
    options.signals = Some(SIGNALS.join(","));
    options.prefers_dfa = prefers_dfa;
    Source::from_properties(properties, &options)
}

/// The cycle at whose end the checker enters its trap.
fn trapped_at(checker: &Source, run: &[u8]) -> Option<usize> {
    let run = checker.run(&[random::word(run)], &Options::default()).unwrap().remove(0);
    run.states()[1..].iter().position(|state| state == "failed")
}

#[test]
fn a_checker_traps_in_the_first_cycle_in_which_an_attempt_has_failed() {
    let mut random = Rng::with_seed(1);
    let (mut late_failures, mut passes, mut with_counters, mut too_large) = (0, 0, 0, 0);
    for round in 0..rounds(300) {
        let count = if round % 10 == 0 { 2 } else { 1 };
        let properties =
            Vec::from_iter((0..count).map(|_| random::property(&mut random, round % 2 == 1)));
        let texts = Vec::from_iter(properties.iter().map(ToString::to_string));
        let checker = match checker(&texts, round % 4 < 2) {
            Err(error) if error.kind() == ErrorKind::Limit => {
                too_large += 1;
                continue;
            }
            checker => checker.unwrap_or_else(|error| panic!("{texts:?}: {error}")),
        };
        let json = checker.write(fa2hdl::Format::Json, &Options::default()).unwrap();
        with_counters += usize::from(json.contains("\"after\"") || json.contains("waited"));
        for _ in 0..5 {
            let run = random::run(&mut random);
            let expected =
                properties.iter().filter_map(|own| own.first_failure(&run)).map(|own| own.0).min();
            assert_eq!(
                trapped_at(&checker, &run),
                expected,
                "{texts:?} on {}\n{json}",
                random::word(&run)
            );
            late_failures += usize::from(expected > Some(5));
            passes += usize::from(expected.is_none());
        }
    }
    assert!(
        late_failures > 200 && passes > 200 && with_counters > 20,
        "{late_failures} {passes} {with_counters}"
    );
    assert!(too_large * 50 <= rounds(300), "{too_large}");
}

#[test]
fn the_usual_long_waits_share_one_counter_among_all_attempts() {
    use crate::oracle::{Body, Condition, Counts, Property, Sequence};
    let [a, b, c] = [0, 1, 2].map(|bit| Sequence::Is(Condition::Signal(bit)));
    let repeat =
        |own: &Sequence, min, max| Sequence::Repeat(Box::new(own.clone()), Counts(min, max));
    let then = |left, right: &Sequence| {
        Sequence::Delay(Box::new([left, right.clone()]), Counts(1, Some(1)))
    };
    let later = |min, own: &Sequence| Sequence::Later(Counts(min, Some(9)), Box::new(own.clone()));
    let rose = Sequence::Is(Condition::Rose(Box::new(Condition::Signal(0))));
    let not_a = Sequence::Is(Condition::Not(Box::new(Condition::Signal(0))));
    let mut random = Rng::with_seed(2);
    for (left, right) in [
        (a.clone(), later(0, &b)),
        (a.clone(), later(1, &b)),
        (a.clone(), later(3, &b)),
        (a.clone(), repeat(&b, 9, Some(9))),
        (a.clone(), then(repeat(&b, 1, Some(9)), &c)),
        (rose, then(repeat(&a, 9, Some(9)), &not_a)),
        (then(repeat(&a, 9, Some(9)), &b), c.clone()),
        (then(a.clone(), &repeat(&b, 9, None)), c.clone()),
        (Sequence::Delay(Box::new([a.clone(), b.clone()]), Counts(1, Some(9))), c.clone()),
        (a.clone(), Sequence::Throughout(Condition::Signal(2), Box::new(later(1, &b)))),
        (a.clone(), Sequence::And(Box::new([later(1, &b), later(1, &c)]))),
    ] {
        let property =
            Property { disable: None, body: Body::Implies(left, Box::new(Body::Matches(right))) };
        let text = property.to_string();
        let long = checker(&[text.replace('9', "3000000000")], false);
        long.unwrap_or_else(|error| panic!("{text}: {error}"));
        let (checker, mut failures) = (checker(std::slice::from_ref(&text), false).unwrap(), 0);
        for _ in 0..60 {
            let run = random::run(&mut random);
            let expected = property.first_failure(&run).map(|own| own.0);
            assert_eq!(trapped_at(&checker, &run), expected, "{text} on {}", random::word(&run));
            failures += usize::from(expected.is_some());
        }
        assert!((1..60).contains(&failures), "{text}: {failures}");
    }
}

/// A machine whose outputs are `run`, and which is in the state `S3` in cycle 3 of it.
fn player(run: &[u8]) -> Source {
    let outputs = run.iter().enumerate().map(|(at, cycle)| {
        (format!("S{at}"), json!({ "a": cycle & 1, "b": cycle >> 1 & 1, "c": cycle >> 2 & 1 }))
    });
    let steps =
        (0..run.len()).map(|at| json!({ "from": format!("S{at}"), "to": format!("S{}", at + 1) }));
    let keys = json!({
        "inputs": {}, "outputs": { "a": 1, "b": 1, "c": 1 }, "start": "S0",
        "state_outputs": serde_json::Map::from_iter(outputs), "transitions": Vec::from_iter(steps),
        "assume": { "within_the_run": format!("state != S{}", run.len()) },
    });
    source(&keys.to_string())
}

#[test]
fn a_proof_finds_the_same_cycle_and_attempt_and_an_assumption_ends_the_run_there() {
    let mut random = Rng::with_seed(3);
    let mut refuted = 0;
    for round in 0..rounds(80) {
        let (property, run) =
            (random::property(&mut random, round % 2 == 1), random::run(&mut random));
        let (player, expected) = (player(&run), property.first_failure(&run));
        let case = format!("{property} on {}", random::word(&run));
        let prove = |properties: Vec<(PropertyKind, String)>| {
            let mut options = ProveOptions::default();
            options.properties = properties;
            player
                .prove(&Options::default(), &options)
                .unwrap_or_else(|error| panic!("{case}: {error}"))
        };
        let proof = prove(vec![(PropertyKind::Assert, property.to_string())]);
        let result = &proof.properties()[0];
        match (&expected, result.witness()) {
            // The reset is cycle 0.
            (Some((cycle, attempts)), Some(witness)) => {
                assert_eq!(witness.cycles() as usize, cycle + 2, "{case}");
                assert!(attempts.contains(&(witness.attempt() as usize - 1)), "{case}\n{witness}");
                refuted += 1;
            }
            _ => assert_eq!(
                (&expected, result.verdict()),
                (&None, PropertyVerdict::Proved),
                "{case}"
            ),
        }
        let end = expected.map_or(RUN_CYCLES, |own| own.0);
        let covers =
            [end.saturating_sub(1), end].map(|at| (PropertyKind::Cover, format!("state == S{at}")));
        let proof =
            prove([vec![(PropertyKind::Assume, property.to_string())], covers.into()].concat());
        let is_reached = Vec::from_iter(
            proof.properties().iter().map(|own| own.verdict() == PropertyVerdict::Reached),
        );
        assert_eq!(is_reached, [end > 0, false], "{case}");
    }
    assert!(refuted > 20 && refuted < rounds(80), "{refuted}");
}
