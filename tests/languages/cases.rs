//! The designs that every language is tried on.

use fastrand::Rng;
use serde_json::{Value, json};

use crate::support::oracle::{Choices, KINDS, Kind, Spec};
use crate::support::timed::{Timed, Timing};
use crate::support::{Sandbox, sample};

pub struct Case {
    /// Holds the source.
    pub sandbox: Sandbox,
    pub arguments: String,
    /// For a random machine, what its ports must show.
    pub oracle: Option<(Spec, Choices)>,
}

impl Case {
    pub fn new(machine: &Value, options: &str) -> Self {
        let sandbox = Sandbox::with("m.json", machine.to_string());
        Self { sandbox, arguments: format!("m.json {options}"), oracle: None }
    }

    pub fn of_examples(arguments: &str) -> Self {
        Self { sandbox: Sandbox::with_examples(), arguments: arguments.to_owned(), oracle: None }
    }

    /// Writes `fsm.EXTENSION` and `fsm_tb.EXTENSION`, and returns the design.
    pub fn generate(&self, extension: &str) -> String {
        let files = format!("-o fsm.{extension} --testbench fsm_tb.{extension}");
        self.sandbox.fa2hdl(&format!("{} {files}", self.arguments)).ok();
        // The harness shows this if the test fails.
        println!("{}", self.arguments);
        self.sandbox.read(&format!("fsm.{extension}"))
    }

    /// Compares module `fsm` in a Verilog file with the oracle, if there is one.
    pub fn assert_matches_oracle(&self, file: &str) {
        if let Some((spec, choices)) = &self.oracle {
            spec.assert_matches(&self.sandbox, file, choices, &mut Rng::with_seed(0));
        }
    }
}

/// Random machines with every pair of a style, an encoding and a reset, and in every architecture with every reset.
pub fn random(seed: u64) -> Vec<Case> {
    let mut random = Rng::with_seed(seed);
    let kinds = KINDS.into_iter().cycle().flat_map(|kind| [kind; 2]);
    let mut drawn: Vec<(Kind, Choices)> =
        kinds.zip(sample::pairwise_choices(1, &mut random)).collect();
    for (place, choices) in sample::pairwise_choices(1, &mut random).into_iter().enumerate() {
        let any = *random.choice(&KINDS).unwrap();
        let over_symbols = *random.choice(&KINDS[..4]).unwrap();
        let stride = 1 << random.u8(..3);
        drawn.push(match place % 3 {
            0 => {
                let (encoding, undefined, extra) = ("one-hot", "trap", "--arch nfa");
                (Kind::Nfa, Choices { encoding, undefined, extra, stride, ..choices })
            }
            1 => {
                let (encoding, registered, extra) = ("binary", false, "--arch rom");
                (any, Choices { encoding, registered, extra, ..choices })
            }
            _ => (over_symbols, Choices { stride: stride.max(2), extra: "", ..choices }),
        });
    }
    let case = |(place, (kind, choices))| {
        let spec = sample::machine(place, kind, &choices, &mut random);
        let sandbox = Sandbox::with("m.json", spec.json());
        let arguments = format!("m.json {}", spec.arguments(&choices));
        Case { sandbox, arguments, oracle: Some((spec, choices)) }
    };
    drawn.into_iter().enumerate().map(case).collect()
}

/// Random controllers with timers and registers. Another test holds their model to an oracle.
pub fn timed(seed: u64) -> Vec<Case> {
    let mut random = Rng::with_seed(seed);
    let case = |build| {
        Case::new(
            &Timed::random(&mut random).json(),
            &format!("{} {build}", Timing::random(&mut random).arguments()),
        )
    };
    ["", "--encoding one-hot", "--safe=reset"]
        .repeat(sample::rounds(1))
        .into_iter()
        .map(case)
        .collect()
}

/// What random machines do not have.
pub fn corners() -> Vec<Case> {
    let lone =
        json!({ "start": "a", "accept": "a", "transitions": { "a": { "0": "a", "1": "a" } } });
    let counter = json!({
        "inputs": {}, "outputs": { "tick": 1 }, "start": "b", "states": ["a", "b"],
        "state_outputs": { "b": { "tick": 1 } },
        "transitions": [{ "from": "a", "to": "b" }, { "from": "b", "to": "a" }],
    });
    let coded = |codes: [&str; 2]| {
        let mut machine = counter.clone();
        machine["state_codes"] = json!({ "a": codes[0], "b": codes[1] });
        machine
    };
    let wide = [format!("1{}", "0".repeat(69)), format!("{}1", "0".repeat(69))];
    let words = (0..40).map(|n| format!("--pattern {n:06b}")).collect::<Vec<_>>().join(" ");
    let mut cases = vec![
        Case::new(&lone, ""),
        Case::new(&lone, "--encoding one-hot --safe=reset --reset none"),
        Case::new(&lone, "--encoding one-hot --stride 2"),
        Case::new(&lone, "--arch rom --mealy"),
        Case::new(&counter, "--reset none"),
        Case::new(&counter, "--arch rom"),
        Case::new(&coded(["1", "0"]), "--reset async-high"),
        Case::new(&coded([&wide[0], &wide[1]]), "--safe=reset"),
        Case::new(&guards(), ""),
        Case::new(&guards(), "--encoding one-hot"),
    ];
    cases.extend(
        [
            "--regex [a-z_][a-z0-9_]*|0x[0-9a-f]+|[aeiou]! --mealy",
            "--regex (ab)+c? --regex b[^a]*a --search --no-overlap --arch nfa --stride 2",
            "--regex [a-f]+[0-9] --arch rom --mealy --target ice40",
            "--regex (0|1)* --arch nfa",
            "--regex ^c?c[bc]{36,60}a --regex =(ab){12} --regex a{20} --search --arch nfa",
            "traffic_light.json --optimize --target ice40",
            "debouncer.json --set SETTLE=5 --optimize --reset async-low",
            "crossing.json --set MAIN_TIME=8,SIDE_TIME=1,YELLOW_TIME=3 --optimize --reset none",
            "traffic_light.json --registered",
            "dfa.json --mealy --optimize --safe=reset",
            "--pattern 1011011101111011111011111101111111 --encoding one-hot --safe",
            "assembler_numbers.json --undefined dont-care --stride 2 --registered",
            "vending_machine.json --undefined dont-care --reset none",
            &format!("{words} --arch nfa --registered"),
        ]
        .map(Case::of_examples),
    );
    cases
}

/// Every operator, with operands whose widths and types the languages treat differently.
fn guards() -> Value {
    let guards = [
        "~a == 2'd2",
        "(a ^ ~b[1:0]) > 2'd1",
        "a < b",
        "3 >= b && b != 0",
        "(a == 1) == c",
        "(a > 1) > c",
        "(c ^ !d) == a",
        "(b & (a == 2)) != 0",
        "!c | b[2:1] == 2'b10 ^ d",
        "wide == 40'h80_0000_0001 || wide[39:36] == 3",
        "wide > 5000000000 && wide[33:2] != 32'hf000_0000",
        "count >= 200 || count == 17",
    ];
    let state = |place: usize| format!("s{}", place % guards.len());
    let arrows = guards.iter().enumerate().flat_map(|(place, guard)| {
        let output = json!({ "word": (1u64 << 35) + place as u64 });
        [
            json!({ "from": state(place), "when": guard, "to": state(place + 1), "output": output }),
            json!({ "from": state(place), "when": "else", "to": state(place + 5) }),
        ]
    });
    json!({
        "inputs": { "a": 2, "b": 3, "c": 1, "d": 1, "count": 8, "wide": 40 },
        "outputs": { "word": 36 }, "start": "s0", "transitions": arrows.collect::<Value>(),
    })
}

/// A tree of states with these names, which are its outputs and its description too.
pub fn named_states(names: &[&str]) -> Value {
    const SYMBOLS: [&str; 4] = ["a", "A", "чёт", "\"%"];
    let step = |place: usize| {
        let (from, on) = (names[place / SYMBOLS.len()], SYMBOLS[place % SYMBOLS.len()]);
        json!({ "from": from, "on": on, "to": names[(place + 1) % names.len()], "output": from })
    };
    let transitions: Value = (0..names.len() * SYMBOLS.len()).map(step).collect();
    json!({
        "description": names.join("\n"), "alphabet": SYMBOLS, "start": names[0],
        "transitions": transitions,
    })
}

/// A controller that copies its first input to outputs with these names.
pub fn named_ports(inputs: &[&str], outputs: &[&str]) -> Value {
    let ones = |names: &[&str]| names.iter().map(|&name| (name, 1)).collect::<Value>();
    json!({
        "inputs": ones(inputs), "outputs": ones(outputs), "start": "low",
        "state_outputs": { "high": ones(outputs) },
        "transitions": [
            { "from": "low", "when": inputs[0], "to": "high" },
            { "from": "high", "when": format!("!{}", inputs[0]), "to": "low" },
        ],
    })
}

/// Names that one language or another reserves, folds together, or cannot put in a comment.
pub fn awkward_names() -> Vec<Case> {
    let long = "long_name_".repeat(7) + "x";
    let states = "enum a-b a_b aB ab AB {q0,q1} 偶 чёт straße é */x state State state_t state_q clk \
        CLK fsm trap TRAP 0 Self self myself next in begin Wait _a a_ a__b rtl to_logic std_logic \
        true ieee fsm_encoding BITS DFF CYCLES top back\\ \"q\" ``` psl '";
    let mut states: Vec<&str> = states.split(' ').collect();
    states.extend(["\n end;", "synthesis translate_off", "    indented", "\u{202e}", &long]);
    let inputs = ["in", "input", "Go", "GO", "type", "_x", "y_", "self", "itself", "кнопка", &long];
    let outputs = ["out", "output", "next", "val", "q", "state", "wire", "a__b", "update", "high"];
    let (states, ports) = (named_states(&states), named_ports(&inputs, &outputs));
    // The machine of states has a long testbench, which a safe one-hot design is slow to run.
    vec![
        Case::new(&states, ""),
        Case::new(&states, "--encoding one-hot --registered --reset none"),
        Case::new(&ports, ""),
        Case::new(&ports, "--encoding one-hot --registered --safe --reset none"),
    ]
}
