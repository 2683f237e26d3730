//! Our own designs are proved, and their mutants are judged as the definitions judge them.

use fastrand::Rng;

use crate::check;
use crate::support::oracle::{Choices, KINDS, Kind};
use crate::support::{Sandbox, assert_has, corpus, sample};

#[test]
fn random_designs_are_proved_under_every_option() {
    let mut random = Rng::with_seed(1);
    let sandbox = Sandbox::new();
    for kind in KINDS {
        for (place, mut choices) in sample::pairwise_choices(1, &mut random).into_iter().enumerate()
        {
            if random.u8(..4) == 0 {
                choices.undefined = "dont-care";
            }
            let spec = sample::machine(place, kind, &choices, &mut random);
            sandbox.write("m.json", spec.json());
            let (status, entry) = check(&sandbox, &format!("m.json {}", spec.arguments(&choices)));
            assert_eq!(status, 0, "{entry:#}\n{choices:?}\n{}", spec.json());
        }
    }
}

#[test]
fn each_mutant_that_differs_is_refuted_and_each_other_is_proved() {
    let mut random = Rng::with_seed(2);
    let sandbox = Sandbox::new();
    let (mut refuted, mut proved) = (0, 0);
    let kinds = [Kind::Dfa, Kind::Moore, Kind::Mealy, Kind::Controller].repeat(sample::rounds(4));
    for (place, kind) in kinds.into_iter().enumerate() {
        let spec = sample::machine(place, kind, &Choices::plain(kind), &mut random);
        sandbox.write("m.json", spec.json());
        for _ in 0..4 {
            let reset = random.choice(["sync-high", "async-low", "none"]).unwrap();
            let choices = Choices {
                reset,
                has_valid: random.bool(),
                registered: random.bool(),
                ..Choices::plain(kind)
            };
            let encoding = random.choice(["binary", "one-hot", "gray"]).unwrap();
            let mutant = spec.mutated(&mut random);
            sandbox.write("mutant.json", mutant.json());
            sandbox
                .fa2hdl(&format!(
                    "mutant.json {} -o mutant.v",
                    spec.arguments(&Choices { encoding, ..choices.clone() })
                ))
                .ok();
            let (status, entry) = check(
                &sandbox,
                &format!(
                    "m.json {} --design mutant.v --testbench replay.v",
                    spec.arguments(&choices)
                ),
            );
            let differs = !spec.behaves_like(&mutant, choices.undefined);
            assert_eq!(status, i32::from(differs), "{entry:#}\n{}\n{}", spec.json(), mutant.json());
            if differs {
                // Icarus must see the fault too, and in the same cycle.
                sandbox.run("iverilog", &["-o", "replay.vvp", "mutant.v", "replay.v"]).silent();
                let cycles = entry["counterexample"]["cycles"].as_array().unwrap().len();
                let last = cycles - 1 - usize::from(reset != "none");
                assert_has(
                    &sandbox.run("vvp", &["-n", "replay.vvp"]).exits(1),
                    &format!("in cycle {last}\n"),
                );
            }
            *(if differs { &mut refuted } else { &mut proved }) += 1;
        }
    }
    assert!(refuted > 21 && proved > 5, "{refuted} refuted, {proved} proved");
}

#[test]
fn dont_cares_are_free_and_the_rest_is_not() {
    let sandbox = Sandbox::with("m.kiss2", ".i 1\n.o 2\n1 a b 1-\n0 a a 00\n1 b a 01\n");
    let design = |in_a: &str| {
        format!(
            "
        module m(input clk, rst, in_data, output [1:0] out_data);
          reg [1:0] s;
          always @(posedge clk) s <= rst ? 0 : s == 0 ? in_data : s == 1 && in_data ? 0 : 2'bxx;
          assign out_data = s == 0 ? (in_data ? {in_a} : 2'b00) : in_data ? 2'b01 : 2'bxx;
        endmodule"
        )
    };
    for (in_a, status) in [("2'b10", 0), ("2'b11", 0), ("2'b1x", 0), ("2'b01", 1), ("2'bx1", 1)] {
        sandbox.write("m.v", design(in_a));
        assert_eq!(check(&sandbox, "m.kiss2 --design m.v").0, status, "{in_a}");
    }
    // A reset must still work from wherever a don't-care has led.
    sandbox.write(
        "m.v",
        design("2'b10")
            .replace("rst ? 0", "rst && s != 3 ? 0")
            .replace("reg [1:0] s;", "reg [1:0] s = 0;"),
    );
    assert_eq!(check(&sandbox, "m.kiss2 --design m.v").0, 1);
}

#[test]
fn one_wrong_value_among_all_of_64_bits_is_found() {
    let sandbox = Sandbox::with(
        "m.json",
        r#"{ "inputs": { "x": 32, "y": 32 }, "outputs": { "hit": 1 }, "start": "s",
        "transitions": [ { "from": "s", "when": "x > y", "to": "s", "output": { "hit": 1 } } ] }"#,
    );
    let design = |hit: &str| {
        format!(
            "module m(input clk, rst, input [31:0] x, y, output hit); assign hit = {hit}; endmodule"
        )
    };
    sandbox.write("m.v", design("!(y >= x)"));
    assert_eq!(check(&sandbox, "m.json --design m.v").0, 0);
    sandbox.write("m.v", design("x > y && {x, y} != 64'h00000100_00000007"));
    assert_eq!(check(&sandbox, "m.json --design m.v").1["counterexample"]["word"], "x=256,y=7");
}

fn prove_the_benchmarks(encoding: &str) {
    let sandbox = Sandbox::new();
    for file in corpus("kiss2") {
        let run = sandbox.run(
            "fa2hdl",
            &["check", file.to_str().unwrap(), "--encoding", encoding, "--timeout", "600"],
        );
        assert!(run.ok().starts_with("proved"), "{}", file.display());
    }
}

#[test]
#[ignore = "needs FA2HDL_CORPUS"]
fn the_lgsynth91_machines_are_proved_in_binary() {
    prove_the_benchmarks("binary");
}

#[test]
#[ignore = "needs FA2HDL_CORPUS"]
fn the_lgsynth91_machines_are_proved_in_one_hot() {
    prove_the_benchmarks("one-hot");
}
