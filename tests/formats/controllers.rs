//! Constant expressions, indexes, arrays, wires and `*`: what they mean, and what is refused.

use fa2hdl::{Design, Options, ReadOptions, Source};
use serde_json::{Value, json};

use crate::reading::{notes, read, refuses};
use crate::support::{Sandbox, assert_has};

/// A module with no states, with the inputs `i`, `x` and `go`, the output `y`, and the keys of `more`.
fn module(more: Value) -> Value {
    let mut file = json!({ "inputs": { "i": 3, "x": 6, "go": 1 }, "outputs": { "y": 8 } });
    file.as_object_mut().unwrap().extend(more.as_object().unwrap().clone());
    file
}

/// The same with the states `A` and `B`, where `go` leads from each to the other.
fn machine(more: Value) -> Value {
    let mut file = module(json!({ "start": "A", "transitions": [
        { "from": "A", "when": "go", "to": "B" }, { "from": "B", "when": "go", "to": "A" }] }));
    file.as_object_mut().unwrap().extend(more.as_object().unwrap().clone());
    file
}

/// The first values that the only output takes.
fn values_of(source: &Source, word: &str) -> Vec<u32> {
    let run = source.run(&[word], &Options::default()).unwrap().remove(0);
    let outputs = run.outputs().iter().take(word.split(' ').count());
    outputs.map(|bits| u32::from_str_radix(bits, 2).unwrap()).collect()
}

fn values(file: &Value, word: &str) -> Vec<u32> {
    values_of(&read("a.json", file.to_string()), word)
}

fn verilog(file: &Value) -> String {
    Design::new(&read("a.json", file.to_string()), &Options::default()).unwrap().hdl()
}

#[test]
fn expressions_have_the_values_that_the_manual_gives() {
    let parameters = json!({ "HALF": "N / 2", "N": 7 });
    let rom = json!({ "rom": { "width": 8, "depth": 3, "initial": ["'L'", "N * 2", "8'hf5"] } });
    for (expression, inputs, expected) in [
        ("HALF + N % 4 * 10", "-", 33),
        ("{$clog2(1) == N - 7, $clog2(N + 1) == HALF, $clog2(N + 2) == HALF}", "-", 0b110),
        ("'\\n' + '\\''", "-", 49),
        ("x", "x='0'", 48),
        ("x[i]", "x=6'h20,i=5", 1),
        ("x[i]", "x=63,i=6", 0),
        ("x[i + 1]", "x=1,i=7", 0),
        ("x[i + 3'd1]", "x=1,i=7", 1),
        ("x[i +: 4]", "x=48,i=4", 3),
        ("x[i * 3 +: 3]", "x=40,i=1", 5),
        ("x[N-2:HALF]", "x=40", 5),
        ("{HALF{go}}", "go=1", 7),
        ("rom[i]", "i=0", 76),
        ("rom[i]", "i=3", 0),
        ("rom[2][7:4] + rom[1][i]", "i=1", 16),
    ] {
        let wires = json!({ "y": expression });
        let file = module(json!({ "parameters": parameters, "registers": rom, "wires": wires }));
        assert_eq!(values(&file, inputs), [expected], "{expression}");
    }
}

#[test]
fn a_wire_is_as_wide_as_verilog_makes_it_unless_it_says_otherwise() {
    for (sum, expected) in [
        (json!("i + i"), 6),
        (json!("i + i + 0"), 14),
        (json!({ "width": 4, "value": "i + i" }), 14),
    ] {
        let file = module(json!({ "wires": { "y": "sum", "sum": sum } }));
        assert_eq!(values(&file, "i=7"), [expected], "{sum}");
    }
}

#[test]
fn the_nearest_set_wins_and_a_part_keeps_the_other_bits() {
    let mut file = machine(json!({ "registers": { "y": { "width": 8, "next": "y + 1" } },
        "state_sets": { "B": { "y": 16 } } }));
    file["transitions"][0]["set"] = json!({ "y[7:6]": 3, "y[i]": 0 });
    assert_eq!(values(&file, "- - go=1,i=7 - -"), [0, 1, 2, 0b0100_0010, 16]);
    file["state_sets"] = json!({ "B": { "y": 16 }, "*": { "y": "y + 2" } });
    assert_eq!(values(&file, "- go=1 - -"), [0, 2, 0b1100_0010, 16]);
}

#[test]
fn a_star_is_every_state_unless_a_state_is_called_so() {
    let outputs = json!({ "B": { "y": 2 }, "*": { "y": 1 } });
    let mut file = machine(json!({ "state_outputs": outputs, "priority": true }));
    let rules = file["transitions"].as_array_mut().unwrap();
    rules.insert(0, json!({ "from": "*", "when": "i == 1", "to": "B" }));
    assert_eq!(values(&file, "i=1 i=1,go=1 go=1 -"), [1, 2, 2, 1]);
    assert_eq!(notes(&read("a.json", file.to_string())), "");
    file["transitions"][1]["to"] = json!("*");
    assert_eq!(values(&file, "i=1 go=1 i=1 -"), [0, 0, 1, 2]);
}

#[test]
fn expressions_read_the_state_and_the_outputs() {
    let mut file = machine(json!({ "wires": { "y": "{state == B, A != state, state == A}" } }));
    assert_eq!(values(&file, "go=1 -"), [0b001, 0b110]);
    // An output may have the name of a state, or be called `state`.
    file["outputs"] = json!({ "state": 1 });
    file["wires"] = json!({});
    file["state_outputs"] = json!({ "*": { "state": "state == B" } });
    assert_eq!(values(&file, "go=1 -"), [0, 1]);
    let own = machine(
        json!({ "inputs": { "state": 2, "go": 1, "A": 2 }, "wires": { "y": "state == A" } }),
    );
    assert_eq!(values(&own, "state=1,A=2 state=2,A=2"), [0, 1]);
}

#[test]
fn guards_on_the_state_or_on_an_entry_are_known_to_exclude_each_other() {
    let file = machine(json!({ "registers": { "m": { "width": 2, "depth": 4 } },
        "state_sets": { "A": { "m[i]": "x[1:0]" } }, "state_outputs": { "B": { "y": 1 } },
        "transitions": [{ "from": "*", "when": "state == B && go", "to": "A" },
            { "from": "A", "when": "m[i] == 1", "to": "B" }, { "from": "A", "when": "m[i] == 2", "to": "A" }] }));
    assert_eq!(notes(&read("a.json", file.to_string())), "");
    assert_eq!(values(&file, "x=1,i=2 i=2 go=1 -"), [0, 0, 1, 0]);
    let mut overlapping = file;
    overlapping["transitions"][2]["when"] = json!("m[0] == 2");
    refuses("a.json", &overlapping.to_string(), 1, "two guards of state `A` overlap");
}

#[test]
fn only_what_shapes_the_hardware_is_fixed() {
    let file = module(json!({ "parameters": { "N": 6, "W": "N + 2", "K": 3, "TWICE": "2 * K" },
        "registers": { "y": { "width": "W", "next": "{y[W-2:0], x[i]} + TWICE" } } }));
    let text = verilog(&file).split_whitespace().collect::<Vec<_>>().join(" ");
    for part in [
        "#( parameter K = 3 )",
        "localparam N = 6; localparam W = N + 2; localparam TWICE = 2 * K;",
        "reg [W-1:0] y_q;",
        "y_q[W-2:0]",
        "(i < 3'd6) ? x[i] : 1'b0",
    ] {
        assert_has(&text, part);
    }
    assert!(!text.contains("case") && !text.contains("state_q"), "{text}");
}

#[test]
fn a_sum_of_products_of_several_bits_is_written_bit_by_bit() {
    let file = module(json!({ "wires": { "y": "x | (x << 1 & 12)" } }));
    assert!(!verilog(&file).contains("||"), "{}", verilog(&file));
}

#[test]
fn a_register_that_nothing_sets_gets_a_warning() {
    let file = machine(json!({ "registers": { "y": 8 } }));
    assert_has(&notes(&read("a.json", file.to_string())), "nothing sets the register `y`");
}

#[test]
fn wires_that_double_at_each_step_take_no_longer_than_a_chain() {
    let mut wires = json!({ "w0": "{x, go, go}", "y": "w200" });
    for step in 1..=200 {
        wires[format!("w{step}")] = json!(format!("w{0} + w{0} + w0", step - 1));
    }
    let mut file = machine(json!({ "wires": wires }));
    file["transitions"][0]["when"] = json!("y == 3");
    assert_eq!(values(&file, "x=1"), [252]);
    assert!(verilog(&file).len() < 20_000);
}

#[test]
fn faults_name_their_place_and_their_cause() {
    let wire = |value: &str| json!({ "wires": { "y": value } });
    let register =
        |register: Value| json!({ "registers": { "m": register }, "wires": { "y": "m[i]" } });
    let set = |target: &str| json!({ "registers": { "m": { "width": 2, "depth": 4 } }, "state_sets": { "*": { target: 1 } } });
    for (more, cause) in [
        (json!({ "wires": { "y": "a", "a": "b", "b": "a + 1" } }), "`a` reads `b` reads `a`"),
        (
            json!({ "state_outputs": { "A": { "y": "a" } }, "wires": { "a": "y" } }),
            "`a` reads `y` reads `a`",
        ),
        (json!({ "parameters": { "P": "Q + 1", "Q": "2 * P" } }), "`P` reads `Q` reads `P`"),
        (
            json!({ "transitions": [{ "from": "A", "when": "y", "to": "A", "output": { "y": 1 } }] }),
            "in a loop",
        ),
        (json!({ "state_outputs": { "A": { "y": "-" } }, "wires": { "a": "y" } }), "don't-care"),
        (
            json!({ "state_outputs": { "A": { "y": 1 } }, "wires": { "y": 2 } }),
            "driven by the wire",
        ),
        (
            json!({ "wires": { "y": { "width": 3, "value": 1 } } }),
            "the output that it drives has 8",
        ),
        (json!({ "wires": { "go": 1 } }), "both an input and a wire"),
        (wire("state == C"), "there is no state `C`"),
        (wire("state + 1"), "`state` is not declared"),
        (wire("x[6]"), "no such bits"),
        (wire("x[4 +: 3]"), "no such bits"),
        (wire("x[i:0]"), "must be constant"),
        (wire("x[i << 1 +: 2]"), "drops the bits"),
        (wire("x * i"), "must be constant"),
        (wire("x / 2"), "must be constant"),
        (wire("1 / 0"), "divides by 0"),
        (wire("$log(2)"), "no function"),
        (wire("'é'"), "not a number"),
        (register(json!("i")), "a width must be constant"),
        (register(json!("$clog2(1)")), "this width is 0"),
        (register(json!("2 * 1 - 3")), "2 - 3 is negative"),
        (register(json!("1 << 99999")), "too large"),
        (register(json!({ "width": 8, "initial": [1] })), "no array"),
        (register(json!({ "width": 8, "initial": "x" })), "not a constant"),
        (register(json!({ "width": 1, "depth": 0 })), "this depth is 0"),
        (register(json!({ "width": 1, "depth": 65_537 })), "from 1 to 65536"),
        (register(json!({ "width": 4096, "depth": 65_536 })), "bits in all"),
        (register(json!({ "width": 2, "depth": 2, "initial": [1] })), "has 1 value"),
        (register(json!({ "width": 2, "depth": 2, "initial": [1, 4] })), "4 does not fit"),
        (register(json!({ "width": 2, "depth": 2, "next": 1 })), "cannot have a `next`"),
        (register(json!({ "width": 2, "depth": 2, "initial": "a.hex" })), "not a file on a disk"),
        (set("m"), "one entry at a time"),
        (set("m[4]"), "has no entry 4"),
        (set("m[i][0]"), "only one index"),
        (set("n[i]"), "`n` is not declared"),
    ] {
        refuses("a.json", &machine(more).to_string(), 1, cause);
    }
}

#[test]
fn a_hex_file_is_read_from_beside_its_source() {
    let rom = json!({ "width": 8, "depth": 4, "initial": "rom.hex" });
    let file = module(json!({ "registers": { "rom": rom }, "wires": { "y": "rom[i]" } }));
    let sandbox = Sandbox::with("a.json", file.to_string());
    let open = || Source::from_file(sandbox.path("a.json"), &ReadOptions::default());
    assert_has(&open().unwrap_err().to_string(), "there is no file");
    sandbox.write("rom.hex", "// a table\r\n@2 F_f/* last */0a\n@0 1 2//first");
    assert_eq!(values_of(&open().unwrap(), "i=0 i=1 i=2 i=3"), [1, 2, 255, 10]);
    for (contents, place, cause) in [
        ("1 2 3", "a.json:1:", "has 3 values, and the depth is 4"),
        ("1 2\n3 100", "rom.hex:2:3", "does not fit in 8 bits"),
        ("1 2 3 4\n5", "rom.hex:2:1", "beyond the array"),
        ("@ffffffffffffffffff 1", "rom.hex:1:21", "beyond the array"),
        ("1 2 0x3 4", "rom.hex:1:5", "not a hexadecimal number"),
        ("1 / 2", "rom.hex:1:3", "not a hexadecimal number"),
        ("1 /* 2", "rom.hex:1:3", "never ends"),
    ] {
        sandbox.write("rom.hex", contents);
        let error = open().unwrap_err().to_string();
        [place, cause, "help: "].iter().for_each(|part| assert_has(&error, part));
    }
}
