//! Random machines through every style, encoding and reset.

use fastrand::Rng;

use crate::support::oracle::{Choices, KINDS, Kind};
use crate::support::{Sandbox, sample};
use crate::{assert_lint_clean, icarus};

fn try_all_choices(kind: Kind) {
    let mut random = Rng::with_seed(kind as u64);
    let sandbox = Sandbox::new();
    for (place, choices) in sample::pairwise_choices(2, &mut random).into_iter().enumerate() {
        let spec = sample::machine(place, kind, &choices, &mut random);
        sandbox.write("m.json", spec.json());
        sandbox
            .fa2hdl(&format!("m.json {} -o fsm.v --testbench tb.v", spec.arguments(&choices)))
            .ok();
        spec.assert_matches(&sandbox, "fsm.v", &choices, &mut random);
        icarus(&sandbox, &["fsm.v", "tb.v"]).passes();
        assert_lint_clean(&sandbox, "fsm.v");
    }
}

#[test]
fn partial_dfas() {
    try_all_choices(Kind::Dfa);
}

#[test]
fn nfas_with_epsilon_and_several_starts() {
    try_all_choices(Kind::Nfa);
}

#[test]
fn moore_machines() {
    try_all_choices(Kind::Moore);
}

#[test]
fn mealy_machines() {
    try_all_choices(Kind::Mealy);
}

#[test]
fn controllers_with_priority() {
    try_all_choices(Kind::Controller);
}

#[test]
fn dont_cares_leave_the_specified_behaviour_right() {
    let mut random = Rng::with_seed(5);
    let sandbox = Sandbox::new();
    for (place, choices) in sample::pairwise_choices(2, &mut random).into_iter().enumerate() {
        let spec = sample::machine(place, KINDS[place / 3 % KINDS.len()], &choices, &mut random);
        sandbox.write("m.json", spec.json());
        let open = spec.arguments(&Choices { undefined: "dont-care", ..choices });
        sandbox.fa2hdl(&format!("m.json {open} -o fsm.v --testbench tb.v")).ok();
        icarus(&sandbox, &["fsm.v", "tb.v"]).passes();
        assert_lint_clean(&sandbox, "fsm.v");
    }
}
