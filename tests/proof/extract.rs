//! Verilog and VHDL as a source: what is read, and that it stands in for the design.

use serde_json::{Value, json};

use crate::edited;
use crate::support::{Sandbox, assert_has, project};

fn text(file: &str) -> String {
    let folders = ["tests/proof/machines", "tests/proof/designs"].map(project);
    folders.iter().find_map(|folder| std::fs::read_to_string(folder.join(file)).ok()).unwrap()
}

fn with(file: &str) -> Sandbox {
    Sandbox::with(file, text(file))
}

fn parsed(sandbox: &Sandbox, arguments: &str) -> Value {
    serde_json::from_str(&sandbox.fa2hdl(arguments).ok()).unwrap()
}

fn guards(machine: &Value, from: &str, to: &str) -> Vec<String> {
    let rules = machine["transitions"].as_array().unwrap().iter();
    let rules = rules.filter(|rule| rule["from"] == from && rule["to"] == to);
    rules.map(|rule| rule["when"].as_str().unwrap().to_owned()).collect()
}

/// Icarus runs the design `file` beside the one that is written from it, on random inputs and
/// resets. Wherever the old one's outputs are known, the new one's must be the same.
fn assert_stands_in(file: &str, flags: &str, overrides: &str) {
    let sandbox = with(file);
    let machine = parsed(&sandbox, &format!("convert {file} {flags}"));
    sandbox.write("machine.json", machine.to_string());
    sandbox.fa2hdl("machine.json --module again -o again.v").ok();
    let options = &machine["options"];
    let is_low = options["reset"].as_str().unwrap().ends_with("low");
    let port = |usual: &'static str| options["rename"][usual].as_str().unwrap_or(usual);
    let shared = format!(
        ".{}(clk), .{}(reset ^ 1'b{})",
        port("clk"),
        port(if is_low { "rst_n" } else { "rst" }),
        u8::from(is_low)
    );
    let (mut wires, mut drive, mut compare) = (String::new(), String::new(), String::new());
    let (mut old, mut new) = (shared.clone(), shared);
    for (name, width) in machine["inputs"].as_object().unwrap() {
        wires += &format!("reg [{width}-1:0] {name};");
        drive += &format!("{name} = $random;");
        old += &format!(", .{name}({name})");
        new += &format!(", .{name}({name})");
    }
    for (name, width) in machine["outputs"].as_object().unwrap() {
        wires += &format!("wire [{width}-1:0] old_{name}, new_{name};");
        let is_known = format!("cycle > 0 && ^old_{name} !== 1'bx");
        compare += &format!("if ({is_known}) if (old_{name} === new_{name}) same++; else $fatal;");
        old += &format!(", .{name}(old_{name})");
        new += &format!(", .{name}(new_{name})");
    }
    let module = machine["name"].as_str().unwrap();
    sandbox.write(
        "bench.sv",
        format!(
            "module bench; reg clk = 0, reset; integer cycle, same = 0; {wires}
           {module} {overrides} first({old}); again second({new});
           initial begin
             for (cycle = 0; cycle < 3000; cycle++) begin
               reset = cycle % 100 == 0; {drive} #1 {compare} clk = 1; #1 clk = 0;
             end
             if (same > 2900) $display(\"PASS\");
           end
         endmodule"
        ),
    );
    sandbox.run("iverilog", &["-g2012", "-o", "bench", "bench.sv", file, "again.v"]).ok();
    sandbox.run("vvp", &["bench"]).passes();
}

#[test]
fn the_style_does_not_matter() {
    for file in ["moore.v", "one_hot.v", "gates.v", "moore.vhd"] {
        with(file).fa2hdl(&format!("equiv {file} --pattern 101 --isomorphic")).ok();
    }
    let sandbox = with("casex.v");
    assert_has(&sandbox.fa2hdl("equiv casex.v --pattern 111").exits(1), "101");
}

#[test]
fn states_keep_their_names_and_codes() {
    let cases = [
        (
            "moore.v",
            json!({ "IDLE": "000", "ONE": "001", "ONE_ZERO": "011", "FOUND": "110", "SPARE": "111" }),
        ),
        (
            "one_hot.v",
            json!({ "IDLE": "0001", "ONE": "0010", "ONE_ZERO": "0100", "FOUND": "1000" }),
        ),
        ("casex.v", json!({ "A": "00", "B": "01", "C": "10" })),
        ("moore.vhd", json!({ "Idle": "00", "One": "01", "OneZero": "10", "Found": "11" })),
    ];
    for (file, codes) in cases {
        assert_eq!(parsed(&with(file), &format!("convert {file}"))["state_codes"], codes);
    }
}

#[test]
fn guards_compare_buses_and_outputs_keep_their_kind() {
    let machine = parsed(&with("vending.sv"), "convert vending.sv");
    assert_eq!(guards(&machine, "EMPTY", "FIVE"), ["coin == 5"]);
    assert_eq!(guards(&machine, "EMPTY", "JAMMED"), ["coin >= 13"]);
    assert_eq!(guards(&machine, "FIVE", "PAID"), ["coin == 5 && !cancel"]);
    assert_eq!(machine["state_outputs"]["PAID"], json!({ "vend": 1 }));
    assert_has(
        &machine["transitions"].to_string(),
        r#""when":"cancel","to":"EMPTY","output":{"change":"01"}"#,
    );
    assert_has(&machine.to_string(), r#""change":"-""#);
}

#[test]
fn what_is_written_again_stands_in() {
    for file in ["moore.v", "casex.v", "vending.sv", "pair.v"] {
        assert_stands_in(file, "", "");
    }
    assert_stands_in("serial.v", "--set TICKS=3", "#(.TICKS(3))");
}

#[test]
fn indexes_arrays_and_wires_stay_as_they_were_written() {
    let machine = parsed(&with("queue.v"), "convert queue.v");
    assert_eq!(machine["registers"]["words"], json!({ "width": 8, "depth": 16, "initial": 0 }));
    assert_eq!(machine["wires"]["last"]["value"], "at == 15");
    assert_eq!(machine["state_sets"]["FILL"]["words[at]"], "put ? d : words[at]");
    let machine = parsed(&with("shift_out.vhd"), "convert shift_out.vhd");
    assert_eq!(machine["state_outputs"]["Send"]["line"], "word[at]");
    for file in ["datapath_in_picture.v", "guards_overlap.v"] {
        assert_stands_in(file, "", "");
    }
}

#[test]
fn a_text_that_means_something_else_to_a_controller_is_not_taken() {
    // A controller's numbers are unsigned.
    let design = "module m(input clk, input rst, input signed [19:0] d, output z);
        localparam LOW = 0, HIGH = 1; reg state; reg signed [19:0] n;
        always @(posedge clk) if (rst) begin state <= LOW; n <= 0; end
          else begin n <= d; if (state == LOW && n > 5) state <= HIGH; else state <= LOW; end
        assign z = state;
      endmodule";
    let guard = &guards(&parsed(&Sandbox::with("a.v", design), "convert a.v"), "LOW", "HIGH")[0];
    assert_eq!(guard, "n >= 6 && n < 524288");
}

#[test]
fn a_register_that_the_reset_leaves_alone_keeps_its_value() {
    let sandbox = with("unreset_data.v");
    let run = sandbox.fa2hdl("info unreset_data.v");
    assert_has(&run.err, "0 is taken for the value at power-up");
    assert_has(&run.ok(), "q, 16 bits, 0 at power-up, unchanged by a reset");
    assert_stands_in("unreset_data.v", "", "");
}

#[test]
fn wide_registers_take_neither_time_nor_space() {
    let info = parsed(&with("slow_wide_compare.v"), "info slow_wide_compare.v --json");
    assert_eq!((&info["exact"], &info["states"]), (&json!(true), &json!(16)));
    let info = with("wide_unused_codes.sv").fa2hdl("info wide_unused_codes.sv").ok();
    assert_has(&info, " 2 to 257: each leads to BARRED; higher codes are not followed\n");
}

#[test]
fn a_record_is_a_register_for_each_field() {
    let reset = [("r.state <= VACANT;", "r.state <= VACANT; r.word <= (others => '0');")];
    let sandbox = Sandbox::with("a.vhd", edited(&text("record_state.vhd"), &reset));
    let machine = parsed(&sandbox, "convert a.vhd");
    assert_eq!(guards(&machine, "VACANT", "LOADED"), ["put"]);
    assert_eq!(machine["registers"], json!({ "q": 16 }));
}

#[test]
fn libraries_empty_vectors_and_parameters_without_a_default_are_read() {
    let read = |name: &str, flags: &[&str]| {
        let path = project("tests/proof/designs").join(name);
        Sandbox::new().run("fa2hdl", &[&["convert", path.to_str().unwrap()], flags].concat()).ok()
    };
    assert_has(&read("named_library", &[]), r#"["COLD", "WARM", "HOT"]"#);
    assert_has(&read("empty_vector.vhd", &["--format", "svg"]), ">s1<");
    assert_has(&read("parameter_no_default.sv", &["--set", "LENGTH=5"]), "n == 5");
    let generic = [
        ("entity shift_out is", "entity shift_out is generic (LAST : natural);"),
        ("at = 7", "at = LAST"),
    ];
    let sandbox = Sandbox::with("a.vhd", edited(&text("shift_out.vhd"), &generic));
    assert_has(&sandbox.fa2hdl("convert a.vhd --set LAST=5").ok(), "at == 5");
}

#[test]
fn another_language_keeps_the_module_and_its_ports() {
    let sandbox = with("moore.v");
    sandbox.fa2hdl("moore.v --encoding one-hot --safe -o new.vhd").ok();
    assert_has(&sandbox.read("new.vhd"), "entity detector is");
    assert!(!sandbox.read("new.vhd").contains("trap :"));
    sandbox.fa2hdl("check moore.v --design new.vhd").ok();
    sandbox.write("wrong.v", edited(&text("moore.v"), &[("x ? ONE : ONE_ZERO", "x ? ONE : IDLE")]));
    sandbox.fa2hdl("check moore.v --design wrong.v").exits(1);
}

#[test]
fn generated_designs_read_back() {
    let sandbox = Sandbox::with_examples();
    for (source, flags) in [
        ("dfa.json", "--encoding one-hot -o a.vhd"),
        ("dfa.json", "--mealy --encoding gray --reset async-low -o a.sv"),
        ("assembler_numbers.json", "--reset none -o a.v"),
        ("vending_machine.json", "-o a.v"),
        ("arbiter.json", "--encoding one-hot -o a.v"),
    ] {
        sandbox.fa2hdl(&format!("{source} {flags}")).ok();
        sandbox.fa2hdl(&format!("equiv {source} {}", flags.rsplit(' ').next().unwrap())).ok();
    }
}

#[test]
fn info_tells_of_idle_states_and_codes() {
    let info = parsed(&with("moore.v"), "info moore.v --json");
    assert_eq!(info["unreachable_states"], json!(["SPARE"]));
    let unused =
        |code, name: Option<&str>, to| json!({ "code": code, "name": name, "leads_to": [to] });
    let [a, b, c] = ["010", "100", "101"].map(|code| unused(code, None, "IDLE"));
    assert_eq!(info["unused_codes"], json!([a, b, c, unused("111", Some("SPARE"), "SPARE")]));
    let info = parsed(&with("vending.sv"), "info vending.sv --json");
    assert_eq!(info["never_left_states"], json!(["JAMMED"]));
    assert_eq!(info["equivalent_states"], json!([["PAID", "OVERPAID"]]));
}

#[test]
fn the_states_show_even_if_no_output_reads_them() {
    let sandbox = Sandbox::with("a.v", edited(&text("moore.v"), &[("current == FOUND", "0")]));
    assert_eq!(guards(&parsed(&sandbox, "convert a.v"), "ONE_ZERO", "FOUND"), ["x"]);
}

#[test]
fn an_enum_may_be_set_in_a_unique_case() {
    let design = "module m(input logic clk, rst, output logic z); enum logic [1:0] {A, B} s;
        always_ff @(posedge clk) if (rst) s <= A; else unique case (s) A: s <= B; B: s <= A; endcase
        assign z = s == B;
      endmodule";
    assert_eq!(parsed(&Sandbox::with("a.sv", design), "convert a.sv")["states"], json!(["A", "B"]));
}

#[test]
fn other_registers_are_data() {
    let machine = parsed(&with("serial.v"), "convert serial.v");
    assert_eq!(machine["states"], json!(["IDLE", "START", "BITS", "STOP"]));
    assert_eq!(guards(&machine, "BITS", "STOP"), ["sent == 7 && ticks == 49999"]);
    assert_has(&machine.to_string(), "ticks + 1");
    let sandbox = with("serial.v");
    sandbox.fa2hdl("serial.v -o new.vhd").ok();
    sandbox.fa2hdl("equiv serial.v new.vhd").ok();

    let sandbox = with("pair.v");
    assert_eq!(guards(&parsed(&sandbox, "convert pair.v"), "CALM", "HIGH"), ["level > limit"]);
    let machine = parsed(&sandbox, "convert pair.v --state-register lamp");
    assert_eq!(guards(&machine, "DARK", "LIT"), ["watch == 2"]);
    assert_has(&sandbox.fa2hdl("info pair.v --state-register lam").refused(), "`lamp`");
}

#[test]
fn an_output_that_no_reset_sets_is_open_at_first() {
    let sandbox = with("one_block.v");
    let machine = parsed(&sandbox, "convert one_block.v");
    assert_eq!(machine["state_outputs"][machine["start"].as_str().unwrap()], json!({ "z": "-" }));
    let picture = sandbox.fa2hdl("convert one_block.v --format svg").ok();
    assert!(picture.contains(">C<") && !picture.contains("A_z"), "{picture}");
}

#[test]
fn what_is_not_exact_is_only_drawn() {
    let sandbox = with("product.v");
    assert_has(&sandbox.fa2hdl("convert product.v --format svg").ok(), "count &#62;= 1000");
    assert_has(&sandbox.fa2hdl("product.v -o new.v").refused(), "the register `total`");
    for (edit, words) in [
        (
            ("x ? FOUND : IDLE;", "x ? FOUND : next;"),
            "in the state `ONE_ZERO`, a latch holds `next`",
        ),
        (("posedge clock", "negedge clock"), "falling edge"),
        (
            ("reset_n)\n    if", "reset_n or posedge x) if (x) current <= ONE; else if"),
            "between clock edges",
        ),
        (("current == FOUND", "current == FOUND ? 1'b1 : 1'bz"), "may be `z`"),
    ] {
        sandbox.write("a.v", edited(&text("moore.v"), &[edit]));
        assert_has(&sandbox.fa2hdl("convert a.v").refused(), words);
    }
}

#[test]
fn a_counter_that_no_reset_sets_is_no_dont_care() {
    for (state, output) in
        [("if (ticks == 0) state <= !state;", "state"), ("state <= !state;", "state && ticks[3]")]
    {
        let design = format!(
            "module slow(input clk, input rst, output z); reg state; reg [3:0] ticks = 0;
               always @(posedge clk) begin ticks <= ticks + 1; if (rst) state <= 0; else {state} end
               assign z = {output};
             endmodule"
        );
        assert_has(
            &Sandbox::with("a.v", design).fa2hdl("a.v").refused(),
            "no reset of the design sets `ticks`",
        );
    }
}

#[test]
fn what_is_no_machine_is_refused() {
    let cases = [
        ("assign z = a & b;", "has no clock"),
        (
            "reg p = 0, q = 0; always @(posedge a) p <= !p; always @(posedge b) q <= p; assign z = q;",
            "more than one clock: `a` and `b`",
        ),
        ("reg p; always @(posedge a) p <= p ^ b; assign z = p;", "no known start"),
        (
            "reg [31:0] n = 0; always @(posedge a) n <= {n[30:0], b}; assign z = n[31];",
            "too many states",
        ),
        ("assign z = ;", "syntax error"),
    ];
    for (body, words) in cases {
        let design = format!("module m(input a, input b, output z);\n{body}\nendmodule\n");
        assert_has(
            &Sandbox::new().pipe(&design, &["info", "-", "--max-states", "100"]).refused(),
            words,
        );
    }
    let sandbox = with("moore.v");
    let run = crate::support::finish(
        sandbox.command("fa2hdl").args(["info", "moore.v"]).env("PATH", ""),
        "",
    );
    assert_has(&run.refused(), "yosys");
}

#[test]
fn flags_choose_the_module_and_the_start() {
    let unreset = edited(
        &text("moore.v"),
        &[(" or negedge reset_n", ""), ("if (!reset_n) current <= IDLE; else", "")],
    );
    let sandbox = Sandbox::with("two.v", unreset + &text("pair.v"));
    assert_has(&sandbox.fa2hdl("info two.v").refused(), "`--top`");
    assert_has(&sandbox.fa2hdl("info two.v --top detector").refused(), "`--start IDLE`");
    assert_eq!(parsed(&sandbox, "convert two.v --top detector --start ONE")["start"], "ONE");
}

#[test]
fn a_design_that_is_written_again_keeps_the_order_of_its_ports() {
    let sandbox = Sandbox::with(
        "old.v",
        "module toggle(output y, input x, input reset, input clock);
  reg state; assign y = state;
  always @(posedge clock) state <= reset ? 0 : state ^ x;
endmodule",
    );
    let design = sandbox.fa2hdl("old.v --encoding one-hot").ok();
    let ports =
        design.lines().filter(|line| line.starts_with("  input") || line.starts_with("  output"));
    let names = ports.map(|line| line.split_whitespace().nth(2).unwrap().trim_end_matches(','));
    assert_eq!(Vec::from_iter(names), ["y", "x", "reset", "clock"]);
}
