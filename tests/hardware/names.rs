//! Whatever the user calls things, the HDL is legal and the names stay text.

use serde_json::{Value, json};

use crate::support::{Sandbox, assert_has};
use crate::{assert_lint_clean, icarus};

const AWKWARD: [&str; 26] = [
    "enum",
    "a-b",
    "a_b",
    "{q0,q1}",
    "偶",
    "чёт",
    "*/ x",
    "state",
    "clk",
    "state_q",
    "fsm",
    "trap",
    "TRAP",
    "0",
    "",
    "\n endmodule",
    "back\\",
    "`define",
    "verilator lint_off",
    "synopsys translate_off",
    "%d \"q\"",
    "\t",
    "IN_a_b",
    "mailbox",
    "\u{202e}",
    "(* x *)",
];

/// Generates from `m.json` in both encodings, and runs every tool on the result.
fn assert_all_is_well(sandbox: &Sandbox) {
    for options in ["--encoding one-hot --registered --safe --reset none", "--encoding binary"] {
        sandbox.fa2hdl(&format!("m.json {options} -o fsm.v --testbench tb.v")).ok();
        assert_lint_clean(sandbox, "fsm.v");
        icarus(sandbox, &["fsm.v", "tb.v"]).passes();
        sandbox.run("verilator", &["--lint-only", "--timing", "fsm.v", "tb.v"]).silent();
        sandbox.run("yosys", &["-q", "-p", "read_verilog fsm.v"]).silent();
    }
}

#[test]
fn states_symbols_and_descriptions() {
    let step = |(at, name): (usize, &&str)| {
        let symbol = if name.is_empty() { "+" } else { name };
        json!({ "from": name, "on": symbol, "to": AWKWARD[(at + 1) % AWKWARD.len()], "output": symbol })
    };
    let transitions: Value = AWKWARD.iter().enumerate().map(step).collect();
    let file =
        json!({ "description": AWKWARD.join("\n"), "start": "enum", "transitions": transitions });
    let sandbox = Sandbox::with("m.json", file.to_string());
    assert_all_is_well(&sandbox);
    for name in ["\"偶\"", "\"чёт\"", "\"*/ x\"", "\"{q0,q1}\"", "\"\\n endmodule\"", "a_b "] {
        assert_has(&sandbox.read("fsm.v"), name);
    }
}

#[test]
fn signals() {
    let inputs = [
        "in",
        "reg",
        "door-open",
        "кнопка",
        "set",
        "switch",
        "cycle",
        "row",
        "state_q",
        "fsm",
        "2fast",
        "unused",
        "100%",
    ];
    let file = json!({
        "inputs": inputs.iter().map(|&name| (name, 1)).collect::<Value>(),
        "outputs": { "out": 1, "output": 2, "out_d": 1, "illegal": 1, "first": 1 },
        "start": "in",
        "state_outputs": { "out": { "output": 2, "out_d": 1 } },
        "transitions": [
            { "from": "in", "when": "in && reg && door-open && кнопка && !2fast", "to": "out", "output": { "out": 1 } },
            { "from": "out", "when": "set || switch || fsm || 100%", "to": "in" },
        ],
    });
    let sandbox = Sandbox::with("m.json", file.to_string());
    assert_all_is_well(&sandbox);
    let made = sandbox.fa2hdl("m.json");
    assert_has(&made.err, "`door-open` cannot be a port's name, so the port is `door_open`");
    for kept in [" in,", " set,", " state_q,", " fsm,", " out,"] {
        assert_has(&made.out, kept);
    }
}

#[test]
fn the_module_is_named_by_the_option_then_the_file_then_the_source() {
    let sandbox = Sandbox::with(
        "m.json",
        r#"{ "name": "given", "start": "a", "accept": "a", "transitions": { "a": { "0": "a" } } }"#,
    );
    assert_has(&sandbox.fa2hdl("m.json").ok(), "module given (");
    for (options, file, module) in [
        ("", "stem.v", "stem"),
        ("--module chosen", "stem.v", "chosen"),
        ("", "my-fsm.1.v", "my_fsm_1"),
        ("", "wire.v", "fsm_wire"),
        ("", "accept.v", "accept_2"),
    ] {
        sandbox.fa2hdl(&format!("m.json {options} -o {file}")).ok();
        assert_has(&sandbox.read(file), &format!("module {module} ("));
        assert_lint_clean(&sandbox, file);
    }
}
