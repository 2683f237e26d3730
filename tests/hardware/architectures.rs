//! `--arch` and `--stride`: other insides, and the same ports and timing.

use fastrand::Rng;

use crate::support::oracle::{Choices, KINDS, Kind};
use crate::support::{Sandbox, assert_has, corpus, sample};
use crate::{assert_lint_clean, icarus};

/// Tries random designs against the oracle, their own testbench, the lint tools and the proof.
fn try_random(seed: u64, kinds: &[Kind], adjust: impl Fn(Choices, &mut Rng) -> Choices) {
    let mut random = Rng::with_seed(seed);
    let sandbox = Sandbox::new();
    for (place, choices) in sample::pairwise_choices(1, &mut random).into_iter().enumerate() {
        let choices = adjust(choices, &mut random);
        let kind = *random.choice(kinds).unwrap();
        let spec = sample::machine(place, kind, &choices, &mut random);
        let arguments = spec.arguments(&choices);
        sandbox.write("m.json", spec.json());
        sandbox.fa2hdl(&format!("m.json {arguments} -o fsm.v --testbench tb.v")).ok();
        spec.assert_matches(&sandbox, "fsm.v", &choices, &mut random);
        icarus(&sandbox, &["fsm.v", "tb.v"]).passes();
        assert_lint_clean(&sandbox, "fsm.v");
        sandbox.fa2hdl(&format!("check m.json {arguments}")).ok();
    }
}

fn as_nfa(choices: Choices) -> Choices {
    Choices { encoding: "one-hot", undefined: "trap", extra: "--arch nfa", ..choices }
}

#[test]
fn a_flip_flop_for_each_nfa_state() {
    try_random(1, &[Kind::Nfa], |choices, _| as_nfa(choices));
}

#[test]
fn a_table_in_memory() {
    try_random(2, &KINDS, |choices, _| Choices {
        encoding: "binary",
        registered: false,
        extra: "--arch rom",
        ..choices
    });
}

#[test]
fn gates_and_each_kind_of_flip_flop() {
    let kinds = ["--arch gates", "--flip-flop t", "--flip-flop jk", "--flip-flop sr"];
    let with_safe =
        [&kinds[..], &["--flip-flop jk --safe", "--flip-flop sr --safe=reset"]].concat();
    try_random(5, &KINDS, |choices, random| {
        // A safe one-hot design has a product for each pair of states, and keeps the tools busy.
        let extras = if choices.encoding == "one-hot" { &kinds[..] } else { &with_safe };
        Choices { registered: false, extra: extras[random.usize(..extras.len())], ..choices }
    });
}

#[test]
fn a_state_machine_with_a_stride() {
    try_random(3, &KINDS[..4], |choices, random| Choices {
        stride: 2 << random.u8(..2),
        extra: "",
        ..choices
    });
}

#[test]
fn an_nfa_with_a_stride() {
    try_random(4, &[Kind::Nfa], |choices, random| Choices {
        stride: 2 << random.u8(..3),
        ..as_nfa(choices)
    });
}

#[test]
fn every_search_mode_is_proved_against_its_dfa() {
    let sandbox = Sandbox::new();
    for mode in [
        "",
        "--search",
        "--search --no-overlap",
        "--search --sticky",
        "--no-overlap --mealy --omit trap",
    ] {
        for build in ["--arch nfa", "--arch nfa --stride 2 --registered", "--arch rom"] {
            let arguments = format!("--regex (ab)+c? --regex ^b[^a]*a --regex aba {mode} {build}");
            sandbox.fa2hdl(&format!("check {arguments}")).ok();
            sandbox.fa2hdl(&format!("{arguments} -o fsm.v --testbench tb.v")).ok();
            icarus(&sandbox, &["fsm.v", "tb.v"]).passes();
            assert_lint_clean(&sandbox, "fsm.v");
        }
    }
}

#[test]
fn the_thirtieth_symbol_from_the_end_needs_no_dfa() {
    let sandbox = Sandbox::new();
    let source = "--regex (0|1)*1(0|1){29} --max-states 1000";
    assert_has(&sandbox.fa2hdl(source).refused(), "`--arch nfa`");
    sandbox.fa2hdl(&format!("{source} --arch nfa -o fsm.v --testbench tb.v")).ok();
    assert_has(&sandbox.read("fsm.v"), "an NFA in 30 flip-flops");
    icarus(&sandbox, &["fsm.v", "tb.v"]).passes();
    sandbox.fa2hdl("--regex (0|1)*1(0|1){28} --arch nfa -o fsm.v").ok();
    icarus(&sandbox, &["fsm.v", "tb.v"]).exits(1);
}

/// A sandbox with a DFA as `m.txt`. It starts in q0, and q1 and the other even states accept.
fn with_table(
    symbols: &str,
    states: usize,
    mut targets: impl FnMut(usize) -> Vec<usize>,
) -> Sandbox {
    let row = |state: usize| {
        let targets = String::from_iter(targets(state).iter().map(|to| format!(" q{to}")));
        format!("{}q{state}{targets}\n", ["->", "*", ""][state.min(state % 2 + 1)])
    };
    Sandbox::with("m.txt", format!("state {symbols}\n{}", String::from_iter((0..states).map(row))))
}

/// Lookahead over all eight symbols would take a megabyte of text, and minutes in a simulator.
#[test]
fn a_middling_machine_looks_ahead_in_blocks() {
    let mut random = Rng::with_seed(30);
    let sandbox = with_table("0 1", 30, |state| vec![(state + 1) % 30, random.usize(..30)]);
    for options in ["", "--mealy --encoding one-hot"] {
        sandbox.fa2hdl(&format!("m.txt --stride 8 {options} -o fsm.v --testbench tb.v")).ok();
        let design = sandbox.read("fsm.v");
        assert!(design.contains("q7_3") && design.len() < 100_000, "{} bytes", design.len());
        icarus(&sandbox, &["fsm.v", "tb.v"]).passes();
        assert_lint_clean(&sandbox, "fsm.v");
        sandbox.fa2hdl(&format!("check m.txt --stride 8 {options}")).ok();
    }
}

/// Its functions of all 32 input bits are too large to list the states with.
#[test]
fn a_stride_over_many_symbols_is_proved_one_symbol_after_another() {
    let mut random = Rng::with_seed(8);
    let sandbox =
        with_table("a b c d e f g h", 24, |_| Vec::from_iter((0..8).map(|_| random.usize(..24))));
    sandbox.fa2hdl("check m.txt --stride 8").ok();
}

#[test]
fn a_strided_nfa_that_reuses_the_or_of_a_loop_is_proved() {
    let source = "--regex x+[^x]*/a --regex x[^x/]*b --search --arch nfa --stride 4";
    let sandbox = Sandbox::new();
    assert_has(&sandbox.fa2hdl(source).ok(), "(takes_is_slash_1 && s");
    sandbox.fa2hdl(&format!("check {source}")).ok();
}

/// A machine this dense gets a chain of copies of its logic, and no lookahead.
#[test]
fn a_large_machine_with_a_stride_is_proved_and_a_fault_in_one_lane_is_caught() {
    let sandbox = Sandbox::new();
    let source = "--regex (0|1)*1(0|1){7} --stride 4";
    for options in ["--encoding one-hot --mealy", "--encoding one-hot --registered", ""] {
        sandbox.fa2hdl(&format!("{source} {options} -o fsm.v")).ok();
        assert_lint_clean(&sandbox, "fsm.v");
        sandbox.fa2hdl(&format!("check {source} {options}")).ok();
    }
    sandbox.fa2hdl(&format!("{source} -o fsm.v --testbench tb.v")).ok();
    let design = sandbox.read("fsm.v");
    for lane in ["state_0", "state_2", "state_d"] {
        assert_has(&design, &format!("{lane} = q77;"));
        sandbox.write(
            "wrong.v",
            design.replacen(&format!("{lane} = q77;"), &format!("{lane} = q76;"), 1),
        );
        icarus(&sandbox, &["wrong.v", "tb.v"]).exits(1);
    }
}

#[test]
fn yosys_puts_the_table_in_block_ram() {
    let sandbox = Sandbox::new();
    sandbox.fa2hdl("--regex (0|1)*1(0|1){6} --arch rom -o fsm.v").ok();
    sandbox
        .run(
            "yosys",
            &["-q", "-p", "read_verilog fsm.v; synth_ice40; select -assert-min 1 t:SB_RAM40_4K"],
        )
        .ok();
}

#[test]
#[ignore = "needs FA2HDL_CORPUS"]
fn a_real_rule_set_passes_its_testbench() {
    for file in corpus("rules").iter().take(1) {
        Sandbox::new()
            .run("fa2hdl", &["sim", "--rules", file.to_str().unwrap(), "--search", "--arch", "nfa"])
            .passes();
    }
}

mod quick {
    use super::*;

    #[test]
    fn common_prefixes_share_their_flip_flops() {
        let made = Sandbox::new()
            .fa2hdl("--pattern carpet --pattern cargo --pattern cart --arch nfa")
            .ok();
        assert_has(&made, "an NFA in 9 flip-flops");
    }

    #[test]
    fn what_cannot_work_is_refused_with_the_reason() {
        let sandbox = Sandbox::with_examples();
        for (arguments, reason) in [
            ("dfa.json --stride 3", "1, 2, 4 or 8"),
            ("arbiter.json --stride 2", "reads signals"),
            ("dfa.json --arch rom --stride 2", "one symbol a clock"),
            ("vending_machine.json --arch nfa", "needs an acceptor"),
            ("dfa.json --arch nfa --safe", "nothing to detect"),
            ("dfa.json --arch nfa --encoding gray", "no `--encoding`"),
            ("dfa.json --arch rom --encoding one-hot", "address"),
        ] {
            assert_has(&sandbox.fa2hdl(arguments).refused(), reason);
        }
    }
}
