//! The testbench must catch every single wrong transition or output.

use fastrand::Rng;

use crate::icarus;
use crate::support::oracle::{Choices, Kind};
use crate::support::{Sandbox, sample};

#[test]
fn a_machine_with_one_fault_fails_exactly_when_it_behaves_differently() {
    let mut random = Rng::with_seed(1);
    let sandbox = Sandbox::new();
    let (mut caught, mut harmless) = (0, 0);
    let kinds = [Kind::Dfa, Kind::Moore, Kind::Mealy, Kind::Controller].repeat(sample::rounds(4));
    for (place, kind) in kinds.into_iter().enumerate() {
        let reset = random.choice(["sync-high", "async-low", "none"]).unwrap();
        let choices = Choices {
            reset,
            has_valid: random.bool(),
            registered: random.bool(),
            ..Choices::plain(kind)
        };
        let spec = sample::machine(place, kind, &choices, &mut random);
        let arguments = spec.arguments(&choices);
        sandbox.write("m.json", spec.json());
        sandbox.fa2hdl(&format!("m.json {arguments} -o fsm.v --testbench tb.v")).ok();
        for _ in 0..10 {
            let mutant = spec.mutated(&mut random);
            sandbox.write("mutant.json", mutant.json());
            sandbox.fa2hdl(&format!("mutant.json {arguments} -o fsm.v")).ok();
            let differs = !spec.behaves_like(&mutant, choices.undefined);
            let run = icarus(&sandbox, &["fsm.v", "tb.v"]);
            assert_eq!(
                run.status,
                i32::from(differs),
                "{arguments}\n{}\n{}",
                spec.json(),
                mutant.json()
            );
            *(if differs { &mut caught } else { &mut harmless }) += 1;
        }
    }
    assert!(caught > 53 && harmless > 13, "{caught} caught, {harmless} harmless");
}

/// A combination lock: random strings never get near its last transitions.
#[test]
fn every_edit_of_a_target_in_the_verilog_is_caught() {
    let code = "1011001110100101";
    let step = |(at, key): (usize, char)| {
        format!(r#""k{at}": {{ "0": "k0", "1": "k0" }}"#)
            .replace(&format!(r#""{key}": "k0""#), &format!(r#""{key}": "k{}""#, at + 1))
    };
    let steps: Vec<String> = code.chars().enumerate().map(step).collect();
    let sandbox = Sandbox::with(
        "lock.json",
        format!(
            r#"{{ "start": "k0", "accept": "k16", "transitions": {{ {} }} }}"#,
            steps.join(",")
        ),
    );
    sandbox.fa2hdl("lock.json -o lock.v --testbench tb.v").ok();
    let design = sandbox.read("lock.v");
    let targets: Vec<usize> =
        design.match_indices("state_d = k").map(|(at, text)| at + text.len()).collect();
    assert_eq!(targets.len(), 32);
    for at in targets {
        let end = at + design[at..].find(';').unwrap();
        let right: usize = design[at..end].parse().unwrap();
        for wrong in [(right + 1) % 17, (right + 9) % 17] {
            sandbox.write("mutant.v", format!("{}{wrong}{}", &design[..at], &design[end..]));
            icarus(&sandbox, &["mutant.v", "tb.v"]).exits(1);
        }
    }
}
