//! Projects for Vivado and Quartus, and loading a board. Scripts stand in for those tools.

#![cfg(unix)]

use std::collections::BTreeSet;
use std::os::unix::fs::PermissionsExt;

use serde_json::Value;

use crate::support::{Outcome, Sandbox, assert_has, finish};
use crate::verilog_files;

fn run(sandbox: &Sandbox, arguments: &str, slack: &str) -> Outcome {
    std::fs::create_dir_all(sandbox.path("bin")).unwrap();
    sandbox.write("vendor.tcl", include_str!("vendor.tcl"));
    let vendor = "exec tclsh \"$HERE/vendor.tcl\" \"$@\"";
    let loader = "echo \"$@\" >\"$HERE/loaded\"; for last; do :; done; test -s \"$last\"";
    for (name, script) in
        [("bin/vivado", vendor), ("bin/quartus_sh", vendor), ("bin/openFPGALoader", loader)]
    {
        sandbox.write(name, format!("#!/bin/sh\n{script}\n"));
        std::fs::set_permissions(sandbox.path(name), PermissionsExt::from_mode(0o755)).unwrap();
    }
    let mut command = sandbox.command("fa2hdl");
    command.args(format!("board {arguments} -o lab").split_whitespace());
    command.env("PATH", format!("bin:{}", std::env::var("PATH").unwrap())).env("SLACK", slack);
    finish(command.env("HERE", sandbox.path("")).env("NOTES", sandbox.path("notes")), "")
}

/// The name of each bit of each port of `top`, after Yosys has synthesized it.
fn port_bits(sandbox: &Sandbox, flow: &str) -> BTreeSet<String> {
    let script = format!(
        "read_verilog -sv {}; {flow} -top top; write_json top.json",
        verilog_files(sandbox).join(" ")
    );
    sandbox.run("yosys", &["-q", "-p", &script]).ok();
    let netlist: Value = serde_json::from_str(&sandbox.read("top.json")).unwrap();
    let mut names = BTreeSet::new();
    for (name, port) in netlist["modules"]["top"]["ports"].as_object().unwrap() {
        let (low, width) = (port["offset"].as_u64(), port["bits"].as_array().unwrap().len() as u64);
        names.extend((0..width).map(|bit| match (low, width) {
            (None, 1) => name.clone(),
            _ => format!("{name}[{}]", low.unwrap_or(0) + bit),
        }));
    }
    names
}

/// Each case has the arguments, a flow of Yosys, a constraint, and the loader's arguments.
fn assert_ports_have_pins_and_scripts_run(period: &str, cases: &[(&str, &str, &str, &str)]) {
    for &(arguments, flow, known, loaded) in cases {
        let sandbox = Sandbox::with_examples();
        assert_has(&run(&sandbox, &format!("{arguments} --flash"), "1.5").ok(), "built lab/top.");
        assert_eq!(sandbox.read("loaded").trim(), loaded);
        let (notes, ports) = (sandbox.read("notes"), port_bits(&sandbox, flow));
        for kind in ["pin ", "standard "] {
            let named = notes.lines().filter_map(|line| line.strip_prefix(kind)?.split(' ').next());
            assert_eq!(BTreeSet::from_iter(named.map(str::to_owned)), ports, "{arguments}");
        }
        assert_has(&notes, known);
        assert_has(&notes, &format!("-period {period}"));
    }
}

#[test]
fn each_port_has_a_pin_and_a_standard_in_vivado() {
    // `synth_xilinx` takes seconds to load its cells and gives the same ports, so once is enough.
    assert_ports_have_pins_and_scripts_run(
        "10.000",
        &[
            ("crossing.json --board basys3", "synth_xilinx", "pin clk W5", "-b basys3 top.bit"),
            (
                "dfa.json --board nexys-a7-100t --connect accept=JA[7],in_data=JA[1],rst=SW[8]",
                "synth",
                "standard SW[8] LVCMOS18",
                "-b nexys_a7_100 top.bit",
            ),
            (
                "--pattern hi --board arty-a7-35t --lang sv",
                "synth",
                "pin uart_txd_in A9",
                "-b arty_a7_35t top.bit",
            ),
        ],
    );
}

#[test]
fn each_port_has_a_pin_and_a_standard_in_quartus() {
    assert_ports_have_pins_and_scripts_run(
        "20.000",
        &[
            (
                "coffee.json --board de10-lite --connect valve=GPIO[5]",
                "synth_intel -family max10",
                "pin GPIO[5] W8",
                "-b de10lite top.svf",
            ),
            (
                "arbiter.json --board de1-soc --lang sv",
                "synth_intel_alm",
                "pin KEY[3] Y16",
                "-b de1Soc --index-chain 1 top.rbf",
            ),
        ],
    );
}

#[test]
fn negative_slack_fails_the_build_and_nothing_is_loaded() {
    for board in ["basys3", "de10-lite"] {
        let sandbox = Sandbox::with_examples();
        let error =
            run(&sandbox, &format!("dfa.json --board {board} --lang vhdl --flash"), "-0.25")
                .refused();
        assert_has(&error, "timing is not met, by -0.25 ns");
        assert!(!sandbox.path("loaded").exists());
    }
}

#[test]
fn a_max_10_is_set_up_to_load_a_rom() {
    let setting = "setting INTERNAL_FLASH_UPDATE_MODE SINGLE IMAGE WITH ERAM";
    for (board, is_set) in [("de10-lite", true), ("de1-soc", false)] {
        let sandbox = Sandbox::with_examples();
        run(&sandbox, &format!("dfa.json --arch rom --board {board} --build"), "1.5").ok();
        assert_eq!(sandbox.read("notes").contains(setting), is_set, "{board}");
    }
}

#[test]
fn a_flash_that_the_loader_cannot_write_is_refused_with_the_way_that_works() {
    for (board, flag, file, way) in [
        ("de10-lite", "-f", "top.pof", "quartus_pgm -m jtag -o \"p;top.pof\""),
        ("de10-lite", "-vf", "top.pof", "quartus_pgm"),
        ("de1-soc", "--write-flash", "top.sof", "`.jic`"),
    ] {
        let sandbox = Sandbox::with_examples();
        let arguments = format!("dfa.json --board {board} --flash --loader-arg={flag}");
        assert_has(&run(&sandbox, &arguments, "1.5").refused(), way);
        assert_has(&sandbox.read("lab/README.md"), way);
        assert!(sandbox.path("lab").join(file).exists() && !sandbox.path("loaded").exists());
    }
    for flags in [
        "basys3 --loader-arg=-f",
        "de10-lite --loader-arg=--freq=1000000 --loader-arg=-cft232",
        "de1-soc --loader-arg=-f --loader-arg=--bridge=/mine.rbf",
    ] {
        run(&Sandbox::with_examples(), &format!("dfa.json --flash --board {flags}"), "1.5").ok();
    }
}

#[test]
fn a_usb_blaster_ii_gets_its_firmware_from_quartus() {
    let sandbox = Sandbox::with_examples();
    std::fs::create_dir(sandbox.path("linux64")).unwrap();
    sandbox.write("linux64/blaster_6810.hex", ":00000001FF\n");
    let firmware = sandbox.path("linux64/blaster_6810.hex").canonicalize().unwrap();
    let given_firmware = || {
        let loaded = sandbox.read("loaded");
        let mut words = loaded.split(' ').skip_while(|&word| word != "--probe-firmware");
        words.nth(1).map(|path| std::fs::canonicalize(path).unwrap())
    };
    let flash = |flags: &str| {
        run(&sandbox, &format!("dfa.json --flash --board {flags}"), "1.5").ok();
        given_firmware()
    };
    assert_eq!(flash("de10-lite"), None);
    assert_eq!(flash("de1-soc"), Some(firmware.clone()));
    assert_eq!(flash("de1-soc --loader-arg=--probe-firmware=/mine.hex"), None);

    let readme = sandbox.read("lab/README.md");
    let commands = readme.split("```sh").nth(1).unwrap().split("```").next().unwrap();
    let script =
        format!("export HERE=$PWD PATH=$PWD/bin:$PATH SLACK=1 NOTES=notes; cd lab{commands}");
    sandbox.run("sh", &["-ec", &script]).ok();
    assert_eq!(given_firmware(), Some(firmware));
}

mod quick {
    use super::*;

    #[test]
    fn without_the_vendors_tool_the_project_is_still_written() {
        let sandbox = Sandbox::with_examples();
        let run = |flags: &str| {
            let line = format!("board dfa.json -o lab --board {flags}");
            finish(sandbox.command("fa2hdl").args(line.split(' ')).env("PATH", ""), "")
        };
        let built = run("basys3 --build");
        assert_has(&built.err, "no bitstream was made: `vivado` is not installed");
        assert!(built.status == 0 && sandbox.path("lab/build.tcl").exists());
        assert_has(&run("basys3 --flash").refused(), "`vivado` is not installed");
        assert_has(&run("icebreaker --build").refused(), "`yosys` is not installed");
    }
}
