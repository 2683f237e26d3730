//! The oracle: what a random controller must do, by the manual.
//!
//! Each value that the source gives has a wire as wide as its target. `taken` is the number of the
//! transition in this cycle, and chooses among them. An output is `z` where nothing is promised.

use super::{Actions, Contents, Output, Register, Setting, Timed, Timing};

/// Values of `state`: the trap, and what follows a don't-care.
const TRAP: usize = 7;
const LOST: usize = 6;

impl Register {
    fn bits(&self) -> u32 {
        self.width.0 * self.depth.map_or(1, |depth| depth.0)
    }

    fn constant(&self, contents: Option<&Contents>) -> String {
        let entries = match contents {
            None => return "0".to_owned(),
            Some(Contents::Expression(text)) => return (*text).to_owned(),
            Some(Contents::All(number)) => vec![*number; (self.bits() / self.width.0) as usize],
            Some(Contents::List(numbers) | Contents::Hex(numbers)) => numbers.clone(),
        };
        let entries = entries.iter().rev().map(|entry| format!("{}'d{entry}", self.width.0));
        format!("{{{}}}", Vec::from_iter(entries).join(", "))
    }
}

impl Timed {
    /// The module `fsm`.
    pub fn verilog(&self, timing: Timing) -> String {
        let mut text = self.declarations(timing) + &self.transition(timing);
        for wire in &self.wires {
            let own = if self.is_output(wire.name) { "_own" } else { "" };
            // One without a width is written out wherever it is read.
            if wire.width.is_some() {
                text += &format!("assign {}{own} = {};\n", wire.name, wire.value.verilog);
            }
        }
        text.extend(self.registers.iter().map(|register| self.register(register, timing)));
        text.extend(self.outputs.iter().map(|output| self.output(output, timing)));
        text + "endmodule\n"
    }

    fn is_output(&self, name: &str) -> bool {
        self.outputs.iter().any(|output| output.name == name)
    }

    fn declarations(&self, timing: Timing) -> String {
        let parameters =
            self.parameters.iter().map(|(name, value)| format!("parameter {name} = {value}"));
        let port =
            |direction, (name, width): (&str, u32)| format!("{direction} [{}:0] {name}", width - 1);
        let inputs = self.input_ports(timing).into_iter().map(|own| port("input", own));
        let outputs = self.output_ports(timing).into_iter().map(|own| port("output", own));
        let mut text = format!(
            "module fsm #({}) (input clk, {});\n",
            Vec::from_iter(parameters).join(", "),
            Vec::from_iter(inputs.chain(outputs)).join(", "),
        );
        text.extend(
            self.derived.iter().map(|(name, value)| format!("localparam {name} = {value};\n")),
        );
        for width in 1..=8 {
            text += &format!(
                "function [{width} - 1:0] bits_{width}(input [63:0] whole, input [63:0] low);
                   bits_{width} = whole >> low;
                 endfunction
                 function [63:0] put_{width}(input [63:0] whole, input [63:0] low, input [{width} - 1:0] part);
                   put_{width} = whole & ~((64'd1 << {width}) - 64'd1 << low) | part << low;
                 endfunction\n"
            );
        }
        for register in &self.registers {
            // A ROM has its contents from the start, whichever key gives them.
            let has_power_up = timing.reset == "none" || register.name == "rom";
            let power_up = match register.initial.as_ref().or(register.reset.as_ref()) {
                contents if has_power_up || register.initial.is_some() => {
                    register.constant(contents)
                }
                _ => "'bx".to_owned(),
            };
            let (name, high) = (register.name, register.bits() - 1);
            text += &format!("reg [{high}:0] {name}_now = {power_up};\n");
            if !self.is_output(name) {
                text += &format!("wire [{high}:0] {name};\n");
            }
            text += &format!("assign {name} = {name}_now;\n");
        }
        for wire in self.wires.iter().filter(|wire| !self.is_output(wire.name)) {
            text.extend(
                wire.width.map(|width| format!("wire [{}:0] {};\n", width.0 - 1, wire.name)),
            );
        }
        for Output { name, width, .. } in &self.outputs {
            text += &format!("wire [{}:0] {name}_own;\n", width.0 - 1);
        }
        let valid = if timing.enable { "in_valid" } else { "1'b1" };
        text + &format!("wire valid = {valid};\nreg [2:0] state = 0;\nreg [4:0] cycle = 1;\n")
    }

    /// The transition that is taken, the state and the timer.
    fn transition(&self, timing: Timing) -> String {
        let (mut taken, mut target, mut restarts) = (String::new(), String::new(), String::new());
        for (rule, number) in self.rules.iter().zip(1..) {
            let from = rule.from.map_or("1".to_owned(), |from| format!("state == {from}"));
            let when = rule.when.as_ref().map_or("1", |when| &when.verilog);
            let after = rule.after.unwrap_or("1");
            taken += &format!("{from} && ({when}) && cycle >= {after} ? {number} :\n");
            target += &format!("taken == {number} ? {} : ", rule.to);
            if rule.restart || rule.after.is_some() {
                restarts += &format!(" || taken == {number}");
            }
        }
        let missing = match timing.undefined {
            _ if self.states.is_empty() => "0".to_owned(),
            "hold" => "state".to_owned(),
            "reset" => "0".to_owned(),
            "trap" => TRAP.to_string(),
            _ => LOST.to_string(),
        };
        let trap = if timing.has_trap() {
            format!("assign trap = state == {LOST} ? 1'bz : state == {TRAP};\n")
        } else {
            "".into()
        };
        format!(
            "wire runs = valid && state < {LOST};
             wire [4:0] taken = !runs ? 0 : {taken} 0;
             wire [2:0] state_next = !runs ? state : {target} {missing};
             wire [4:0] cycle_next = state_next != state {restarts} ? 1 : cycle + (cycle < 16);\n{trap}"
        ) + &clocked("state", "valid", "state_next", "0", timing)
            + &clocked("cycle", "valid", "cycle_next", "1", timing)
    }

    /// Wires for what each place in the source gives `name`, and the choice among them. A transition
    /// wins over its state, that over `*`, and that over `otherwise`.
    fn choice(
        &self,
        (name, width): (&str, u32),
        settings: fn(&Actions) -> &[Setting],
        otherwise: &str,
        state: &str,
    ) -> (String, String) {
        let states = self
            .states
            .iter()
            .enumerate()
            .map(|(own, actions)| (format!("{state} == {own}"), actions));
        let rules = self
            .rules
            .iter()
            .zip(1..)
            .map(|(rule, own)| (format!("taken == {own}"), &rule.actions));
        let places = [("1".to_owned(), &self.everywhere)].into_iter().chain(states).chain(rules);
        let (mut wires, mut choice) = (String::new(), otherwise.to_owned());
        for (place, (condition, actions)) in places.enumerate() {
            let mut last = name.to_owned();
            for (step, setting) in
                settings(actions).iter().filter(|own| own.name == name).enumerate()
            {
                let value = match &setting.part {
                    Some(part) => format!(
                        "put_{}({last}, {}, {})",
                        part.width, part.low, setting.value.verilog
                    ),
                    None => setting.value.verilog.clone(),
                };
                last = format!("{name}_{place}_{step}");
                wires += &format!("wire [{}:0] {last} = {value};\n", width - 1);
            }
            if last != name {
                choice = format!("{condition} ? {last} : {choice}");
            }
        }
        (wires, choice)
    }

    fn register(&self, register: &Register, timing: Timing) -> String {
        let (name, width) = (register.name, register.bits());
        let next = register.next.as_ref().map_or(name, |next| &next.verilog);
        let usual = format!("{name}_usual");
        let (wires, mut choice) = self.choice((name, width), |own| &own.sets, &usual, "state");
        if self.is_output(name) {
            choice = format!("state_next == {TRAP} ? 0 : state_next == {LOST} ? 'bz : {choice}");
        }
        let text = format!("wire [{}:0] {usual} = {next};\n{wires}", width - 1);
        let now = format!("{name}_now");
        text + &match register.reset.is_none() && register.initial.is_some() {
            true => format!(
                "always @(posedge clk) if (runs && !({})) {now} <= {choice};\n",
                reset_test(timing)
            ),
            false => {
                clocked(&now, "runs", &choice, &register.constant(register.reset.as_ref()), timing)
            }
        }
    }

    fn output(&self, &Output { name, width, is_mealy }: &Output, timing: Timing) -> String {
        if self.registers.iter().any(|register| register.name == name) {
            return String::new();
        }
        let choice = |state| self.choice((name, width.0), |own| &own.outputs, "0", state);
        let mut text = String::new();
        if self.wires.iter().all(|wire| wire.name != name) {
            let (wires, choice) = choice("state");
            text += &format!("{wires}assign {name}_own = {choice};\n");
        }
        let (high, stored) = (width.0 - 1, format!("{name}_stored"));
        let is_early = timing.style == "--mealy" && !self.states.is_empty();
        let value = match is_early {
            true => format!("!valid ? 0 : {}", choice("state_next").1),
            false => format!("{name}_own"),
        };
        let trapped = if is_early { "state_next" } else { "state" };
        let lost = if is_mealy { "state_next" } else { trapped };
        text += &format!(
            "wire [{high}:0] {name}_shown = {lost} == {LOST} ? 'bz : {trapped} == {TRAP} ? 0 : {value};
             reg [{high}:0] {stored} = 0;\n"
        );
        let shown = format!("{name}_shown");
        let delay = match timing.style {
            "--moore" if is_mealy => Some("valid"),
            _ => (timing.registered && (is_mealy || is_early)).then_some("1"),
        };
        text.extend(delay.map(|enable| clocked(&stored, enable, &shown, "0", timing)));
        let port = match delay {
            None => shown,
            Some(_) if timing.style == "--moore" => format!("state == {TRAP} ? 0 : {stored}"),
            // What the last cycle before the trap gave still comes out of the flip-flop.
            Some(_) => stored,
        };
        text + &format!("assign {name} = {port};\n")
    }
}

fn reset_test(timing: Timing) -> &'static str {
    timing.reset_port().map_or("1'b0", |port| if port == "rst" { "rst" } else { "!rst_n" })
}

fn clocked(name: &str, enable: &str, next: &str, reset: &str, timing: Timing) -> String {
    let edge = match timing.reset {
        "async-high" => "or posedge rst",
        "async-low" => "or negedge rst_n",
        _ => "",
    };
    format!(
        "always @(posedge clk {edge}) if ({}) {name} <= {reset}; else if ({enable}) {name} <= {next};\n",
        reset_test(timing)
    )
}
