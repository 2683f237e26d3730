//! Indexes and arrays in the forms that one tool or another misreads or warns of.

use serde_json::{Value, json};

use crate::cases::Case;
use crate::controllers::{assert_verilog_is_clean, assert_vhdl_is_clean};
use crate::support::assert_has;

/// A module with no states, whose output `y` has `value`.
fn module(registers: Value, value: &str, sets: Value) -> Value {
    json!({
        "parameters": { "WIDTH": 8, "TOP": "WIDTH - 1", "PATTERN": 13 },
        "inputs": { "i": 2, "data": "WIDTH" }, "outputs": { "y": 3 }, "registers": registers,
        "wires": { "y": value }, "state_sets": { "*": sets },
    })
}

#[test]
fn a_sum_wraps_in_the_index_of_an_array() {
    let rom = json!({ "rom": { "width": 3, "depth": 4, "initial": [5, 1, 2, 3] } });
    let case = Case::new(&module(rom, "rom[i + 2'd1]", json!({})), "");
    case.generate("v");
    case.sandbox.write(
        "show.v",
        r#"module show; reg [1:0] i = 3; wire [2:0] y; fsm dut (.i(i), .y(y)); initial #1 $write("%d", y); endmodule"#,
    );
    case.sandbox.run("iverilog", &["-o", "show.vvp", "fsm.v", "show.v"]).ok();
    assert_eq!(case.sandbox.run("vvp", &["-n", "show.vvp"]).ok(), "5");
}

#[test]
fn icarus_runs_a_wire_that_shifts_an_entry() {
    let rom = json!({ "rom": { "width": 3, "depth": 2, "initial": [5, 1] } });
    let case = Case::new(&module(rom, "rom[0] >> i", json!({})), "");
    case.sandbox.fa2hdl("sim m.json").passes();
}

#[test]
fn ghdl_synthesizes_an_array_of_one_entry() {
    let mem = json!({ "mem": { "width": 1, "depth": 1, "initial": 0 } });
    let sets = json!({ "mem[i]": "data", "mem[data]": "i" });
    let case = Case::new(&module(mem, "mem[i]", sets), "");
    case.generate("vhd");
    assert_vhdl_is_clean(&case.sandbox, "fsm.vhd");
}

#[test]
fn ghdl_synthesizes_a_slice_at_any_index() {
    for index in ["i", "i + 1", "i * 3", "i ^ data[1:0]", "data[2:0]"] {
        let sets = json!({ format!("word[{index} +: 3]"): format!("data[{index} +: 3]") });
        let machine = module(json!({ "word": 11 }), "word[i * 3 +: 3]", sets);
        let case = Case::new(&machine, "--set WIDTH=11");
        case.generate("vhd");
        assert_vhdl_is_clean(&case.sandbox, "fsm.vhd");
    }
}

#[test]
fn an_array_that_cannot_be_a_memory_draws_no_warning() {
    for (entry, options) in [("mem[i]", "--reset async-low"), ("mem[1]", "--reset none")] {
        let mem = json!({ "mem": { "width": 3, "depth": 4 } });
        let case = Case::new(&module(mem, "mem[i]", json!({ entry: "data" })), options);
        case.generate("v");
        assert_verilog_is_clean(&case.sandbox, "fsm.v");
    }
}

#[test]
fn a_parameter_that_comes_of_a_wider_one_draws_no_warning() {
    let case = Case::new(
        &module(json!({ "at": { "width": 3, "reset": "TOP" } }), "at", json!({ "at": "i" })),
        "",
    );
    case.generate("v");
    assert_verilog_is_clean(&case.sandbox, "fsm.v");
}

mod quick {
    use super::*;

    #[test]
    fn a_wire_reads_entries_without_helper_wires() {
        let mem = json!({ "mem": { "width": 3, "depth": 4 } });
        let design = Case::new(&module(mem, "mem[0] ^ mem[i]", json!({ "mem[i]": "data" })), "")
            .generate("v");
        assert_has(&design, "y = mem[0] ^ mem[i];");
    }

    #[test]
    fn a_registered_output_may_index_what_a_parameter_resets() {
        let registers =
            json!({ "word": { "width": 8, "reset": "PATTERN" }, "at": { "width": 2, "reset": 2 } });
        let machine = module(registers, "word[at +: 3]", json!({ "word": "data", "at": "i" }));
        assert_has(&Case::new(&machine, "--registered").generate("v"), "y <= PATTERN[4:2];");
    }
}
