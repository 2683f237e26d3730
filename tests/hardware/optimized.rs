//! `--optimize` and `synth`. `benches/area.sh` measures the sizes in full.

use fastrand::Rng;
use serde_json::Value;

use crate::support::oracle::{KINDS, Kind, Spec};
use crate::support::{Sandbox, assert_has, corpus, sample};
use crate::{assert_lint_clean, icarus};

#[test]
fn random_machines_keep_their_behaviour() {
    let mut random = Rng::with_seed(6);
    let sandbox = Sandbox::new();
    for (place, mut choices) in sample::pairwise_choices(1, &mut random).into_iter().enumerate() {
        let kind = KINDS[place / 3 % KINDS.len()];
        // The search takes seconds for all but small machines, so larger ones wait for a long run.
        let spec = match place {
            0..15 => Spec::random_up_to(if kind == Kind::Nfa { 3 } else { 5 }, kind, &mut random),
            _ => Spec::random(kind, &mut random),
        };
        let has_dont_cares = place % 4 == 0;
        choices.undefined = if has_dont_cares { "dont-care" } else { choices.undefined };
        choices.encoding = if place % 3 == 0 { choices.encoding } else { "auto" };
        let arguments = spec.arguments(&choices);
        sandbox.write("m.json", spec.json());
        let luts = ["", "--target xilinx", "--lut-inputs 5", "--target ice40", "--lut-inputs 6"]
            [place % 5];
        sandbox
            .fa2hdl(&format!("m.json {arguments} --optimize {luts} -o fsm.v --testbench tb.v"))
            .ok();
        if !has_dont_cares {
            spec.assert_matches(&sandbox, "fsm.v", &choices, &mut random);
        }
        icarus(&sandbox, &["fsm.v", "tb.v"]).passes();
        assert_lint_clean(&sandbox, "fsm.v");
        sandbox.fa2hdl(&format!("check m.json {arguments} --design fsm.v")).ok();
    }
}

/// Yosys counts the LUTs. Without `--optimize` they are 40, 29, 30 and 7, and with it 7, 9, 6 and 4.
/// The limits leave room for a search that takes another path.
#[test]
fn it_does_not_get_clearly_worse() {
    let sandbox = Sandbox::with_examples();
    for (source, most) in [
        ("river_crossing.json", 10),
        ("assembler_numbers.json", 12),
        ("--pattern 110100111010", 9),
        ("handshake.kiss2", 5),
    ] {
        let figures = sandbox.fa2hdl(&format!("synth {source} --optimize --target generic --json"));
        let figures: Value = serde_json::from_str(&figures.ok()).unwrap();
        let luts = figures["luts"].as_u64().unwrap();
        assert!((1..=most).contains(&luts), "{source} takes {luts} LUTs");
    }
}

/// No two states are equivalent, but `a` and `b` never contradict each other.
#[test]
fn dont_cares_let_states_merge() {
    let sandbox = Sandbox::with(
        "m.kiss2",
        ".i 1\n.o 1\n0 a b 0\n1 a c -\n0 b a -\n1 b c 1\n0 c c 1\n1 c a 0\n",
    );
    assert_has(&sandbox.fa2hdl("m.kiss2 --minimize").ok(), "with 3 states");
    sandbox.fa2hdl("m.kiss2 --optimize -o m.v").ok();
    assert_has(&sandbox.read("m.v"), "with 2 states");
    sandbox.fa2hdl("check m.kiss2 --design m.v").ok();
    assert_has(&sandbox.fa2hdl("m.kiss2 --optimize --no-minimize").ok(), "with 3 states");
}

#[test]
#[ignore = "needs FA2HDL_CORPUS"]
fn benchmark_machines_lose_their_spare_states() {
    let sandbox = Sandbox::new();
    let files = corpus("kiss2");
    for (name, most) in [("ex3", 5), ("lion9", 5), ("donfile", 1)] {
        let file = files.iter().find(|file| file.file_stem().unwrap() == name).unwrap();
        let file = file.to_str().unwrap();
        sandbox.run("fa2hdl", &[file, "--optimize", "-o", "m.v"]).ok();
        let states: usize = sandbox
            .read("m.v")
            .split(' ')
            .skip_while(|&word| word != "with")
            .nth(1)
            .unwrap()
            .parse()
            .unwrap();
        assert!(states <= most, "{file} has {states} states");
        sandbox.run("fa2hdl", &["check", file, "--design", "m.v"]).ok();
    }
}

/// A shift register has no LUT to share its cells with, and a search decodes its input at length.
#[test]
fn synth_counts_lone_flip_flops_and_times_the_paths_from_ports() {
    let sandbox = Sandbox::new();
    let figures = |arguments: &str| -> Value {
        serde_json::from_str(&sandbox.fa2hdl(&format!("synth {arguments} --json")).ok()).unwrap()
    };
    for target in ["ice40", "generic"] {
        let shift = figures(&format!(
            "--regex (0|1)*1(0|1){{11}} --arch nfa --omit in_valid,trap --target {target}"
        ));
        assert!(shift["luts"].as_u64().unwrap() < 2, "{shift}");
        assert!((12..=15).contains(&shift["logic_cells"].as_u64().unwrap()), "{shift}");
    }
    let search = figures("--regex [a-z][0-9A-F] --search --arch nfa");
    let rate = |key: &str| search[key].as_f64().unwrap();
    assert!(rate("fmax_registered_mhz") < rate("fmax_mhz"), "{search}");
    assert!((rate("gbit_per_s") - rate("fmax_registered_mhz") * 0.008).abs() < 0.001, "{search}");
}

#[test]
fn synth_counts_the_cells_of_each_family() {
    let sandbox = Sandbox::with_examples();
    for target in ["ice40", "ecp5", "gowin", "xilinx", "intel"] {
        let figures = sandbox
            .fa2hdl(&format!(
                "synth multiples_of_3.json --encoding one-hot --target {target} --json"
            ))
            .ok();
        let figures: Value = serde_json::from_str(&figures).unwrap();
        assert_eq!(
            (figures["flip_flops"].as_u64(), figures["block_rams"].as_u64()),
            (Some(4), Some(0)),
            "{figures}"
        );
        assert!(
            figures["luts"].as_u64() > Some(0)
                && figures["fmax_mhz"].is_f64() != figures["no_fmax_because"].is_string()
                && (figures["fmax_mhz"].is_f64() || target != "ice40"),
            "{figures}"
        );
    }
}

#[test]
fn best_writes_the_candidate_that_it_ranks_first() {
    let sandbox = Sandbox::with_examples();
    for (goal, key, sign) in
        [("area --target generic", "luts", 1.0), ("speed --encoding gray", "fmax_mhz", -1.0)]
    {
        let ranking = sandbox
            .fa2hdl(&format!(
                "synth vending_machine.json --arch fsm --best --goal {goal} --json -o best.v"
            ))
            .ok();
        let ranking: Value = serde_json::from_str(&ranking).unwrap();
        let scores: Vec<f64> = ranking["candidates"]
            .as_array()
            .unwrap()
            .iter()
            .map(|entry| sign * entry[key].as_f64().unwrap())
            .collect();
        assert!(scores.len() > 2 && scores.is_sorted(), "{ranking:#}");
        assert_has(&sandbox.read("best.v"), ranking["options"].as_str().unwrap());
        sandbox.fa2hdl("check vending_machine.json --design best.v").ok();
    }
}

#[test]
fn synth_counts_the_luts_inside_adders_and_shift_registers() {
    let sandbox = Sandbox::with(
        "m.json",
        r#"{ "inputs": { "x": 16, "y": 16 }, "outputs": { "z": 1 }, "start": "s",
        "transitions": [ { "from": "s", "when": "x > y", "to": "s", "output": { "z": 1 } } ] }"#,
    );
    let shift = "--regex (0|1)*1(0|1){29} --arch nfa --reset none --omit in_valid,trap";
    for (design, target, cell, each) in
        [("m.json", "ecp5", "CCU2C", 2), (shift, "xilinx", "SRLC32E", 1)]
    {
        let figures = sandbox.fa2hdl(&format!("synth {design} --target {target} --json")).ok();
        let figures: Value = serde_json::from_str(&figures).unwrap();
        let cells = &figures["cells"];
        let plain =
            (1..=6).filter_map(|inputs| cells[format!("LUT{inputs}")].as_u64()).sum::<u64>();
        assert_eq!(figures["luts"], plain + each * cells[cell].as_u64().unwrap(), "{figures}");
    }
}

#[test]
fn a_table_for_quartus_has_its_attribute_and_still_synthesizes() {
    let sandbox = Sandbox::new();
    sandbox.fa2hdl("synth --pattern 1011 --arch rom --target intel -o m.v").ok();
    assert_has(&sandbox.read("m.v"), "(* romstyle = ");
}

mod quick {
    use super::*;

    #[test]
    fn the_result_is_the_same_each_time_and_keeps_a_named_encoding() {
        let sandbox = Sandbox::with_examples();
        let design = |options: &str| sandbox.fa2hdl(&format!("dfa.json --optimize {options}")).ok();
        assert_eq!(design(""), design(""));
        assert_has(&design("--encoding gray"), "11 = \"got10\"");
        assert_has(&design("--encoding one-hot"), "bit 2 = \"got10\"");
    }

    #[test]
    fn gates_are_as_wide_as_the_targets_luts() {
        let comparator = r#"{ "inputs": { "x": 6 }, "outputs": { "z": 1 }, "start": "s",
            "transitions": [ { "from": "s", "when": "x == 45", "to": "s", "output": { "z": 1 } } ] }"#;
        let sandbox = Sandbox::with("m.json", comparator);
        for (options, is_one_gate) in [
            ("", false),
            ("--target xilinx", true),
            ("--target intel", true),
            ("--target intel --lut-inputs 4", false),
        ] {
            let design = sandbox.fa2hdl(&format!("m.json --optimize {options}")).ok();
            assert_eq!(!design.contains("n0"), is_one_gate, "{design}");
        }
        assert_has(&sandbox.fa2hdl("m.json --optimize --lut-inputs 7").refused(), "4, 5 or 6");
    }

    #[test]
    fn a_comparison_of_wide_buses_is_left_readable() {
        let sandbox = Sandbox::with(
            "m.json",
            r#"{ "inputs": { "x": 32, "y": 32 }, "outputs": { "z": 1 }, "start": "s",
            "transitions": [ { "from": "s", "when": "x > y", "to": "s", "output": { "z": 1 } } ] }"#,
        );
        let made = sandbox.fa2hdl("m.json --optimize");
        assert_has(&made.err, "too intricate");
        assert_has(&made.ok(), "x > y");
    }

    #[test]
    fn auto_takes_binary_for_a_shift_register_and_one_hot_for_a_long_word() {
        let sandbox = Sandbox::new();
        assert_has(
            &sandbox.fa2hdl("--regex (0|1)*1(0|1){4} --encoding auto").ok(),
            "in binary code",
        );
        assert_has(
            &sandbox.fa2hdl("--pattern hippopotamus --encoding auto").ok(),
            "in one-hot code",
        );
    }
}
