//! Drawing a controller. Each signal reads only those that are drawn before it, so there is no loop.

use fastrand::Rng;

use super::expressions::{Code, Scope};
use super::{Actions, Contents, Output, Register, Rule, Setting, Size, Timed, Timing, Wire};

#[derive(Clone, Copy)]
pub struct Shape {
    /// Whether it has constant expressions, indexes, arrays, wires, `*`, `next` and `initial`.
    pub is_rich: bool,
    pub has_states: bool,
    /// Whether it has few states and guards, since `--optimize` takes its time over each gate.
    pub is_small: bool,
    /// It is drawn so that these options take it, and so that it is seldom trapped.
    pub timing: Timing,
}

impl Shape {
    pub const PLAIN: Self =
        Self { is_rich: false, has_states: true, is_small: false, timing: Timing::USUAL };
    pub const RICH: Self = Self { is_rich: true, ..Self::PLAIN };
}

struct Drawing<'a> {
    shape: Shape,
    random: &'a mut Rng,
    timed: Timed,
    scope: Scope,
}

impl Timed {
    /// Any one, with or without a slip.
    pub fn draw(shape: Shape, random: &mut Rng) -> Self {
        let mut drawing =
            Drawing { shape, random, timed: Self::default(), scope: Scope::default() };
        drawing.add_parameters();
        drawing.add_registers();
        drawing.add_states();
        drawing.add_moore_outputs();
        drawing.add_inputs();
        drawing.add_rules();
        drawing.add_pulse();
        drawing.add_loads();
        drawing.timed
    }
}

impl Drawing<'_> {
    fn one_in(&mut self, count: u8) -> bool {
        self.random.u8(..count) == 0
    }

    /// `--moore` and `--mealy` cannot move an output that is computed.
    fn may_compute(&self, is_mealy: bool) -> bool {
        match self.shape.timing.style {
            "--moore" => !is_mealy,
            "--mealy" => !self.shape.has_states,
            _ => true,
        }
    }

    fn add_parameters(&mut self) {
        let Self { timed, random, .. } = self;
        let ranges = [("SHORT", 1..5), ("LONG", 4..17), ("LIMIT", 0..20)];
        timed.parameters.extend(ranges.map(|(name, range)| (name, random.u32(range))));
        if !self.shape.is_rich {
            return;
        }
        let width = random.u32(3..=8);
        self.scope.width = Some(width);
        timed.parameters.extend([("WIDTH", width), ("DEPTH", random.u32(1..=6))]);
        timed.set = ["WIDTH", "DEPTH", "SHORT"].into_iter().filter(|_| random.bool()).collect();
        let near = ["LIMIT + 1", "WIDTH > 5 ? LIMIT + 2 : PAUSE", "(LIMIT << 1) % 7", "LIMIT >> 1"];
        timed.derived = vec![
            ("TOP", "WIDTH - 1"),
            ("PAUSE", "2 * SHORT + 1"),
            ("NEAR", random.choice(near).unwrap()),
        ];
    }

    fn contents(&mut self, width: u32, depth: Option<Size>) -> Contents {
        let choice = self.random.u8(..4);
        let mut number = || self.random.u32(..1 << width);
        match (depth, choice) {
            (Some(Size(depth, _)), 0 | 1) => Contents::List((0..depth).map(|_| number()).collect()),
            (Some(Size(depth, _)), 2) => Contents::Hex((0..depth).map(|_| number()).collect()),
            (None, 0) if width >= 3 => Contents::Expression("SHORT + 1"),
            (None, 1) if width >= 3 => Contents::Expression("TOP"),
            _ => Contents::All(number()),
        }
    }

    fn add_register(&mut self, name: &'static str, width: Size, depth: Option<Size>) {
        let mut register = Register { name, width, depth, reset: None, initial: None, next: None };
        if self.shape.is_rich {
            let has_initial = self.random.bool();
            let must_reset = self.shape.timing.undefined == "dont-care" && has_initial;
            let has_reset = self.random.bool() || must_reset || name == "rom" && !has_initial;
            register.initial = has_initial.then(|| self.contents(width.0, depth));
            let is_rom_filled = name == "rom" && has_initial;
            register.reset = (has_reset && !is_rom_filled).then(|| self.contents(width.0, depth));
        } else if name == "bits" {
            register.reset = Some(Contents::All(5));
        }
        match depth {
            Some(depth) => self.scope.arrays.push((name, width.0, depth.0)),
            None => self.scope.add(name, width.0),
        }
        self.timed.registers.push(register);
    }

    fn add_registers(&mut self) {
        self.add_register("sum", Size(5, None), None);
        self.add_register("bits", Size(3, None), None);
        let Some(width) = self.scope.width else { return };
        self.add_register("word", Size(width, Some("WIDTH")), None);
        self.add_register("at", Size((width - 1).ilog2() + 1, Some("$clog2(WIDTH)")), None);
        self.add_register("flag", Size(1, None), None);
        let depth = self.timed.parameters.iter().find(|(name, _)| *name == "DEPTH").unwrap().1;
        let is_listed = self.random.bool();
        let depths = [Size(depth, Some("DEPTH")), Size(self.random.u32(1..=8), None)];
        for (name, depth) in [("mem", depths[0]), ("rom", depths[usize::from(is_listed)])] {
            let widths = [Size(1, None), Size(4, None), Size(width, Some("WIDTH"))];
            let width = self.random.choice(widths).unwrap();
            self.add_register(name, width, Some(depth));
        }
    }

    fn add_states(&mut self) {
        let most = if self.shape.is_small { 2 } else { 4 };
        let count = if self.shape.has_states { self.random.usize(2..=most) } else { 0 };
        self.timed.states.resize_with(count, Actions::default);
        self.scope.states = count;
    }

    /// A wire that later expressions may read.
    fn add_wire(&mut self, name: &'static str) {
        let Some(width) = self.scope.width else { return };
        let widths = [None, None, Some(Size(1, None)), Some(Size(width - 1, Some("TOP")))];
        let width = self.random.choice(widths).unwrap();
        let value = self.scope.value(self.random, 1);
        match width {
            Some(width) => self.scope.add(name, width.0),
            None => {
                let verilog = format!("$unsigned{}", value.verilog);
                self.scope.signals.push((Code { source: name.to_owned(), verilog }, 1));
            }
        }
        self.timed.wires.push(Wire { name, width, value });
    }

    /// An output that later expressions may read. The oracle has their value in `NAME_own`.
    fn add_output(&mut self, name: &'static str, width: u32, is_mealy: bool) {
        self.timed.outputs.push(Output { name, width: Size(width, None), is_mealy });
        if self.shape.is_rich {
            let code = Code { source: name.to_owned(), verilog: format!("{name}_own") };
            self.scope.signals.push((code, width));
        }
    }

    fn output_value(&mut self, name: &'static str, is_mealy: bool) -> Setting {
        let value = match self.may_compute(is_mealy) && !self.one_in(5) {
            true => self.scope.value(self.random, 1),
            // `--moore` copies a state for each of these values.
            false if is_mealy => Code::same(self.random.choice(["4'd0", "4'd5", "4'd9"]).unwrap()),
            false => Code::same(format!("4'd{}", self.random.u8(..16))),
        };
        Setting { name, part: None, value }
    }

    /// Lets `*` and most states give the output a value.
    fn show_in_states(&mut self, name: &'static str, is_mealy: bool) {
        if self.shape.is_rich && (self.random.bool() || !self.shape.has_states) {
            let setting = self.output_value(name, is_mealy);
            self.timed.everywhere.outputs.push(setting);
        }
        for state in 0..self.timed.states.len() {
            if state == 1 || !self.one_in(3) {
                let setting = self.output_value(name, is_mealy);
                self.timed.states[state].outputs.push(setting);
            }
        }
    }

    fn add_moore_outputs(&mut self) {
        self.add_wire("calm");
        self.show_in_states("level", false);
        self.add_output("level", 4, false);
        self.add_wire("still");
        if !self.may_compute(false) {
            return;
        }
        self.timed.outputs.push(Output { name: "sum", width: Size(5, None), is_mealy: false });
        let Some(width) = self.scope.width else { return };
        // A wrong load must not go unseen, so this output shows all that is stored.
        let (_, entry_width, depth) = self.scope.arrays[0];
        let entries = (0..depth).map(|entry| Code {
            source: format!("mem[{entry}]"),
            verilog: format!("bits_{entry_width}(mem, {})", entry * entry_width),
        });
        let template = format!("{{bits, word, at, flag{}}}", ", @".repeat(depth as usize));
        let value = Code::fill(&template, &Vec::from_iter(entries));
        let total = Size(3 + width + (width - 1).ilog2() + 2 + depth * entry_width, None);
        self.timed.wires.push(Wire { name: "stash", width: Some(total), value });
        self.timed.outputs.push(Output { name: "stash", width: total, is_mealy: false });
    }

    fn add_inputs(&mut self) {
        let mut inputs = vec![("a", Size(4, None)), ("b", Size(3, None)), ("go", Size(1, None))];
        inputs.extend(self.scope.width.map(|width| ("data", Size(width, Some("WIDTH")))));
        inputs.iter().for_each(|(name, width)| self.scope.add(name, width.0));
        self.timed.inputs = inputs;
        self.add_wire("first");
        self.add_wire("second");
        if self.shape.is_rich && self.may_compute(true) {
            // A Mealy output that no transition sets, so that guards may read it.
            self.show_in_states("mixed", true);
            let Timed { states, everywhere, .. } = &mut self.timed;
            let setting = states.get_mut(1).unwrap_or(everywhere).outputs.last_mut().unwrap();
            setting.value = Code::fill("@ + a", std::slice::from_ref(&setting.value));
            self.add_output("mixed", 4, true);
        }
    }

    fn rule(&mut self, from: Option<usize>, to: usize, fallback: Option<&str>) -> Rule {
        let when = match self.random.u8(..3) {
            0 => fallback.map(Code::same),
            1 if from.is_some() => Some(Code::same("go")),
            _ => Some(self.scope.comparison(self.random, 1)),
        };
        let durations = [Some("SHORT"), None, Some("LONG"), None, Some("PAUSE"), Some("LONG / 2")];
        let after = durations[self.random.usize(..if self.shape.is_rich { 6 } else { 3 })];
        Rule { from, when, after, to, restart: self.one_in(3), actions: Actions::default() }
    }

    fn add_rules(&mut self) {
        let count = self.timed.states.len();
        let mut rules = Vec::new();
        for own in 0..count {
            let any = self.random.usize(..count);
            rules.push(self.rule(Some(own), own, Some("!go && b == 2")));
            rules.push(self.rule(Some(own), any, Some("a > 11")));
            rules.push(self.rule(Some(own), (own + 1) % count, None));
        }
        if count == 0 {
            return;
        }
        // Each duration is used.
        (rules[2].after, rules[5].after) = (Some("SHORT"), Some("LONG"));
        if self.shape.is_small {
            rules = vec![rules.remove(5), rules.remove(2)];
            rules[0].when = None;
        }
        if self.shape.is_rich {
            let to = self.random.usize(..count);
            let mut rule = self.rule(None, to, Some("go"));
            rule.after = rule.after.filter(|_| !self.shape.is_small);
            rule.when = rule.when.map(|when| Code::fill("(@ ? b : 3'd0) == 5", &[when]));
            rules.insert(self.random.usize(..=rules.len()), rule);
        }
        if ["trap", "dont-care"].contains(&self.shape.timing.undefined) {
            let when = Some(Code::same("a + b < 21"));
            let stay =
                |own| Rule { from: Some(own), when: when.clone(), to: own, ..Rule::default() };
            rules.extend((0..count).map(stay));
        }
        self.timed.rules = rules;
    }

    /// The output that transitions set, and what reads it.
    fn add_pulse(&mut self) {
        if self.shape.has_states && self.shape.timing.style != "--mealy" {
            if self.shape.is_rich && self.random.bool() {
                self.show_in_states("pulse", true);
            }
            for rule in 0..self.timed.rules.len() {
                if rule == 0 || self.random.bool() {
                    let setting = self.output_value("pulse", true);
                    self.timed.rules[rule].actions.outputs.push(setting);
                }
            }
            self.add_output("pulse", 6, true);
        }
        self.add_wire("late");
        if let Some(width) = self.scope.width.filter(|_| self.may_compute(true)) {
            let width = Size(width, Some("WIDTH"));
            let value = Code::fill("@ + data", &[self.scope.value(self.random, 1)]);
            self.timed.wires.push(Wire { name: "echo", width: Some(width), value });
            self.timed.outputs.push(Output { name: "echo", width, is_mealy: true });
        }
    }

    /// Loads of each register with the chance of one in `rarity`. They are sorted, as JSON will be.
    fn loads(&mut self, rarity: u8) -> Vec<Setting> {
        let Self { timed, random, scope, shape } = self;
        let mut loads = Vec::new();
        for &Register { name, width: Size(width, _), depth, .. } in &timed.registers {
            if name == "rom" || random.u8(..rarity) > u8::from(name == "mem") {
                continue;
            }
            let has_parts = depth.is_some() || shape.is_rich && random.bool();
            if !has_parts || depth.is_none() && random.u8(..4) == 0 {
                let value = scope.value(random, if shape.is_rich { 1 } else { 2 });
                loads.push(Setting { name, part: None, value });
            }
            for _ in 0..if has_parts { random.u8(1..=2) } else { 0 } {
                let part = match depth {
                    Some(depth) => scope.entry(random, width, depth.0),
                    None => scope.bits(random, width),
                };
                // Adding an input keeps the data lively, and a number from being too large for the part.
                let input = Code::same(random.choice(["a", "go", "data"]).unwrap());
                let value = Code::fill("@ + @", &[scope.value(random, 0), input]);
                loads.push(Setting { name, part: Some(part), value });
            }
        }
        loads.sort_by_key(Setting::target);
        loads.dedup_by_key(|load| load.target());
        loads
    }

    fn add_loads(&mut self) {
        let rarity = if self.shape.is_rich { 8 } else { 2 };
        for rule in 0..self.timed.rules.len() {
            self.timed.rules[rule].actions.sets = self.loads(rarity);
        }
        for state in 0..self.timed.states.len() {
            self.timed.states[state].sets = self.loads(rarity + 2);
        }
        if !self.shape.is_rich {
            return;
        }
        // An array that nothing sets would be a ROM.
        while self.timed.everywhere.sets.iter().all(|load| load.name != "mem") {
            self.timed.everywhere.sets = self.loads(if self.shape.has_states { 5 } else { 2 });
            if self
                .timed
                .rules
                .iter()
                .flat_map(|rule| &rule.actions.sets)
                .any(|load| load.name == "mem")
            {
                break;
            }
        }
        for register in &mut self.timed.registers {
            if register.depth.is_none() && (!self.shape.has_states || self.random.u8(..3) == 0) {
                register.next = Some(self.scope.value(self.random, 2));
            }
        }
    }
}
