//! Plays random inputs to a design in a simulator, and records its outputs in each cycle.

use fastrand::Rng;

use super::{Timed, Timing};
use crate::support::Sandbox;

type Ports = Vec<(&'static str, u32)>;

impl Timed {
    /// All but the clock, with their widths.
    pub(super) fn input_ports(&self, timing: Timing) -> Ports {
        let controls = timing.reset_port().into_iter().chain(timing.enable.then_some("in_valid"));
        let data = self.inputs.iter().map(|(name, width)| (*name, width.0));
        controls.map(|name| (name, 1)).chain(data).collect()
    }

    pub(super) fn output_ports(&self, timing: Timing) -> Ports {
        let outputs = self.outputs.iter().map(|output| (output.name, output.width.0));
        outputs.chain(timing.has_trap().then_some(("trap", 1))).collect()
    }
}

/// For each cycle, the bits of each output.
pub(super) type Trace = Vec<Vec<String>>;

pub(super) struct Driver {
    pub inputs: Ports,
    pub outputs: Ports,
    /// The values that the instance gives parameters.
    pub overrides: Vec<(&'static str, u32)>,
    /// For each cycle, the value of each input. The first has no clock edge, and shows the power-up.
    pub cycles: Vec<Vec<u32>>,
}

impl Driver {
    /// The second cycle resets the design. With `has_resets`, some later ones do too.
    pub fn random(timed: &Timed, timing: Timing, has_resets: bool, random: &mut Rng) -> Self {
        let inputs = timed.input_ports(timing);
        let mut cycles: Vec<Vec<u32>> = Vec::new();
        for cycle in 0..if has_resets { 300 } else { 100 } {
            let is_reset = cycle == 1 || has_resets && cycle > 1 && random.u8(..40) == 0;
            // Inputs that stay as they are let the timers run out.
            let before = cycles.last().filter(|_| cycle / 25 % 3 == 2 && random.u8(..8) > 0);
            let value = |(place, &(name, width)): (usize, &(&str, u32))| match name {
                "rst" => u32::from(is_reset),
                "rst_n" => u32::from(!is_reset),
                "in_valid" => u32::from(random.u8(..4) > 0),
                _ => before.map_or_else(|| random.u32(..1 << width), |before| before[place]),
            };
            cycles.push(inputs.iter().enumerate().map(value).collect());
        }
        Self { inputs, outputs: timed.output_ports(timing), overrides: Vec::new(), cycles }
    }

    fn ports(&self) -> impl Iterator<Item = &(&'static str, u32)> {
        self.inputs.iter().chain(&self.outputs)
    }

    /// Runs module `fsm` of a Verilog or SystemVerilog file in Icarus.
    pub fn run_verilog(&self, sandbox: &Sandbox, file: &str) -> Trace {
        let mut text = "module driver;\nreg clk = 0;\n".to_owned();
        for (kind, ports) in [("reg", &self.inputs), ("wire", &self.outputs)] {
            text.extend(
                ports.iter().map(|(name, width)| format!("{kind} [{}:0] {name};\n", width - 1)),
            );
        }
        let overrides =
            list(self.overrides.iter().map(|(name, value)| format!(".{name}({value})")));
        let overrides = if overrides.is_empty() { overrides } else { format!("#({overrides})") };
        let links = list(self.ports().map(|(name, _)| format!(".{name}({name})")));
        let formats = "%b ".repeat(self.outputs.len());
        let outputs = list(self.outputs.iter().map(|(name, _)| name.to_string()));
        text += &format!(
            "fsm {overrides} dut (.clk(clk), {links});
             task show; #1 $display(\"{formats}\", {outputs}); endtask
             initial begin #1;\n"
        );
        for (cycle, values) in self.cycles.iter().enumerate() {
            text.extend(
                self.inputs
                    .iter()
                    .zip(values)
                    .map(|((name, _), value)| format!("{name} = {value}; ")),
            );
            text += if cycle == 0 { "show;\n" } else { "show; clk = 1; #1 clk = 0;\n" };
        }
        sandbox.write("driver.v", text + "end\nendmodule\n");
        let standard = if file.ends_with(".sv") { "-g2012" } else { "-g2005" };
        // Icarus otherwise makes an expression with a plain number as wide as its value needs.
        let arguments = [standard, "-gstrict-expr-width", "-o", "driver.vvp", file, "driver.v"];
        sandbox.run("iverilog", &arguments).ok();
        self.trace(&sandbox.run("timeout", &["60", "vvp", "-n", "driver.vvp"]).ok())
    }

    /// Runs entity `fsm` of a VHDL file in GHDL.
    pub fn run_vhdl(&self, sandbox: &Sandbox, file: &str) -> Trace {
        let signals = self.ports().map(|(name, width)| {
            format!("signal {name} : std_logic_vector({width} - 1 downto 0);\n")
        });
        let overrides =
            list(self.overrides.iter().map(|(name, value)| format!("{name} => {value}")));
        let overrides =
            if overrides.is_empty() { overrides } else { format!("generic map ({overrides})") };
        let links = self.ports().map(|(name, width)| {
            format!("{name} => {name}{}", if *width == 1 { "(0)" } else { "" })
        });
        let shows =
            self.outputs.iter().map(|(name, _)| format!("write(text, to_string({name}) & ' '); "));
        let mut text = format!(
            "library ieee; use ieee.std_logic_1164.all, std.textio.all;
             entity driver is end;
             architecture sim of driver is signal clk : std_logic := '0'; {} begin
               dut : entity work.fsm {overrides} port map (clk => clk, {});
               process
                 variable text : line;
                 procedure show is begin wait for 1 ns; {} writeline(output, text); end;
                 procedure tick is begin clk <= '1'; wait for 1 ns; clk <= '0'; end;
               begin\n",
            String::from_iter(signals),
            list(links),
            String::from_iter(shows),
        );
        for (cycle, values) in self.cycles.iter().enumerate() {
            let inputs = self.inputs.iter().zip(values);
            text.extend(
                inputs.map(|((name, width), value)| format!("{name} <= {width}d\"{value}\"; ")),
            );
            text += if cycle == 0 { "show;\n" } else { "show; tick;\n" };
        }
        sandbox.write("driver.vhd", text + "wait; end process; end;\n");
        let run = ["-c", "--std=08", file, "driver.vhd", "-r", "driver", "--ieee-asserts=disable"];
        self.trace(&sandbox.run("ghdl", &run).ok())
    }

    fn trace(&self, log: &str) -> Trace {
        let cycle = |line: &str| line.split_whitespace().map(String::from).collect();
        let trace: Trace = log.lines().map(cycle).collect();
        assert_eq!(trace.len(), self.cycles.len(), "{log}");
        assert!(trace.iter().all(|cycle| cycle.len() == self.outputs.len()), "{log}");
        trace
    }
}

fn list(items: impl Iterator<Item = String>) -> String {
    Vec::from_iter(items).join(", ")
}
