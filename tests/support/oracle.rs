//! Random machines, and what their ports must show, worked out from the definitions alone.
//!
//! Nothing here calls fa2hdl: outputs are functions of the word that has been taken since reset.

use std::collections::BTreeSet;

use fastrand::Rng;
use serde_json::{Value, json};

use super::Sandbox;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    Dfa,
    Nfa,
    Moore,
    Mealy,
    /// Inputs `a` and `b`, an output `level` on states and an output `pulse` on transitions.
    Controller,
}

pub const KINDS: [Kind; 5] = [Kind::Dfa, Kind::Nfa, Kind::Moore, Kind::Mealy, Kind::Controller];

/// A guard over `a` (2 bits) and `b`: its text, and a bit for each value of `a * 2 + b`.
#[derive(Clone, Debug)]
struct Guard {
    text: String,
    holds: u8,
}

impl Guard {
    fn new(text: String, holds: impl Fn(u8, u8) -> bool) -> Self {
        Self { text, holds: (0..8).map(|code| u8::from(holds(code >> 1, code & 1)) << code).sum() }
    }

    fn random(random: &mut Rng, depth: u32) -> Self {
        let (n, bit) = (random.u8(..4), random.u8(..2));
        let mut operand = || Self::random(&mut random.fork(), depth.saturating_sub(1));
        if depth > 0 {
            let (x, y) = (operand(), operand());
            let (operator, holds) = match n {
                0 => ("&&", x.holds & y.holds),
                1 => ("||", x.holds | y.holds),
                2 => ("^", x.holds ^ y.holds),
                _ => ("&& !", x.holds & !y.holds),
            };
            return Self { text: format!("({}) {operator}({})", x.text, y.text), holds };
        }
        match random.u8(..9) {
            0 => Self::new("b".into(), |_, b| b == 1),
            1 => Self::new(format!("a[{bit}]"), |a, _| a >> bit & 1 == 1),
            2 => Self::new(format!("a == {n}"), |a, _| a == n),
            3 => Self::new(format!("a > {n}"), |a, _| a > n),
            4 => Self::new(format!("a <= 2'd{n}"), |a, _| a <= n),
            5 => Self::new(format!("(a & 2'b{n:02b}) != 0"), |a, _| a & n != 0),
            6 => Self::new("a != b".into(), |a, b| a != b),
            7 => Self::new("&a".into(), |a, _| a == 3),
            _ => Self::new("!a".into(), |a, _| a == 0),
        }
    }
}

#[derive(Clone, Debug)]
pub struct Arrow {
    pub from: usize,
    /// A symbol, or for a controller the index of a guard. `None` is ε.
    pub on: Option<usize>,
    pub to: usize,
    pub output: usize,
}

#[derive(Clone, Debug)]
pub struct Spec {
    pub kind: Kind,
    pub symbols: usize,
    pub starts: Vec<usize>,
    /// For each state, its output, or 1 if it accepts.
    pub marks: Vec<usize>,
    pub arrows: Vec<Arrow>,
    guards: Vec<Guard>,
}

/// The options of one design, as the command line spells them.
#[derive(Clone, Debug)]
pub struct Choices {
    pub style: &'static str,
    pub encoding: &'static str,
    pub reset: &'static str,
    pub undefined: &'static str,
    pub registered: bool,
    pub has_valid: bool,
    pub stride: usize,
    /// Further options that must not show at the ports.
    pub extra: &'static str,
}

/// Where a machine is after a word.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Position {
    states: BTreeSet<usize>,
    /// The output of the last transition.
    last: usize,
}

impl Spec {
    pub fn random(kind: Kind, random: &mut Rng) -> Self {
        // Small machines have the corner cases, and large ones the wide codes. An NFA's DFA is larger still.
        let limit = if kind == Kind::Nfa { [6, 6, 9] } else { [4, 10, 36] };
        Self::random_up_to(limit[random.usize(..3)], kind, random)
    }

    pub fn random_up_to(max_states: usize, kind: Kind, random: &mut Rng) -> Self {
        let states = random.usize(1..=max_states);
        let guard = |depth: u32| Guard::random(random, depth % 3);
        let guards = Vec::from_iter((0..if kind == Kind::Controller { 12 } else { 0 }).map(guard));
        let symbols = if kind == Kind::Controller { 8 } else { random.usize(1..=9) };
        let values = if matches!(kind, Kind::Dfa | Kind::Nfa) { 2 } else { 4 };
        let marks = (0..states).map(|_| random.usize(..values)).collect();
        let mut arrows = Vec::new();
        for from in 0..states {
            let labels: Vec<Option<usize>> = match kind {
                Kind::Nfa => (0..random.usize(..=2 * symbols))
                    .map(|_| Some(random.usize(..=symbols)).filter(|&s| s < symbols))
                    .collect(),
                Kind::Controller => {
                    (0..random.usize(1..6)).map(|_| Some(random.usize(..guards.len()))).collect()
                }
                _ => (0..symbols)
                    .filter(|&symbol| random.u8(..6) > 0 || from + symbol == 0)
                    .map(Some)
                    .collect(),
            };
            arrows.extend(labels.into_iter().map(|on| Arrow {
                from,
                on,
                to: random.usize(..states),
                output: random.usize(..4),
            }));
        }
        let starts = (0..if kind == Kind::Nfa { random.usize(1..=2) } else { 1 })
            .map(|_| random.usize(..states))
            .collect();
        Self { kind, symbols, starts, marks, arrows, guards }
    }

    pub fn json(&self) -> String {
        let state = |id: &usize| format!("s{id}");
        let symbol = |id: usize| char::from(b'a' + id as u8).to_string();
        let states = 0..self.marks.len();
        let by_state = |value: &dyn Fn(usize) -> Value| {
            states.clone().map(|id| (state(&id), value(self.marks[id]))).collect::<Value>()
        };
        let arrow = |arrow: &Arrow| {
            let mut item = json!({ "from": state(&arrow.from), "to": state(&arrow.to) });
            if self.kind == Kind::Controller {
                item["when"] = self.guards[arrow.on.unwrap()].text.as_str().into();
                item["output"] = json!({ "pulse": arrow.output });
            } else {
                item["on"] = arrow.on.map(symbol).unwrap_or_default().into();
            }
            if self.kind == Kind::Mealy {
                item["output"] = format!("out{}", arrow.output).into();
            }
            item
        };
        let mut file = json!({
            "states": states.clone().map(|id| state(&id)).collect::<Value>(),
            "start": self.starts.iter().map(state).collect::<Value>(),
            "transitions": self.arrows.iter().map(arrow).collect::<Value>(),
        });
        match self.kind {
            Kind::Dfa | Kind::Nfa => {
                file["accept"] =
                    states.clone().filter(|&id| self.marks[id] == 1).map(|id| state(&id)).collect()
            }
            Kind::Moore | Kind::Mealy => {
                file["output_alphabet"] = json!(["out0", "out1", "out2", "out3"])
            }
            Kind::Controller => {
                file["inputs"] = json!({ "a": 2, "b": 1 });
                file["outputs"] = json!({ "level": 2, "pulse": 2 });
                file["priority"] = true.into();
                file["state_outputs"] = by_state(&|mark| json!({ "level": mark }));
            }
        }
        if self.kind == Kind::Moore {
            file["state_outputs"] = by_state(&|mark| format!("out{mark}").into());
        }
        if self.kind != Kind::Controller {
            file["alphabet"] = (0..self.symbols).map(symbol).collect();
        }
        file.to_string()
    }

    pub fn input_width(&self) -> usize {
        (self.symbols.next_power_of_two().trailing_zeros() as usize).max(1)
    }

    fn is_acceptor(&self) -> bool {
        matches!(self.kind, Kind::Dfa | Kind::Nfa)
    }

    fn closure(&self, mut states: BTreeSet<usize>) -> BTreeSet<usize> {
        while let Some(arrow) = self
            .arrows
            .iter()
            .find(|a| a.on.is_none() && states.contains(&a.from) && !states.contains(&a.to))
        {
            states.insert(arrow.to);
        }
        states
    }

    pub fn start(&self) -> Position {
        Position { states: self.closure(self.starts.iter().copied().collect()), last: 0 }
    }

    fn follow(&self, at: &Position, code: usize, undefined: &str) -> Position {
        let reads = |on: usize| {
            if self.kind == Kind::Controller {
                self.guards[on].holds >> code & 1 == 1
            } else {
                on == code
            }
        };
        let taken = self
            .arrows
            .iter()
            .filter(|arrow| at.states.contains(&arrow.from) && arrow.on.is_some_and(reads));
        let taken: Vec<&Arrow> =
            taken.take(if self.kind == Kind::Nfa { usize::MAX } else { 1 }).collect();
        match (taken.first(), undefined) {
            (None, "hold") => Position { last: 0, ..at.clone() },
            (None, "reset") => self.start(),
            (first, _) => Position {
                states: self.closure(taken.iter().map(|arrow| arrow.to).collect()),
                last: first.map_or(0, |arrow| arrow.output),
            },
        }
    }

    pub fn step(&self, at: &Position, code: usize, undefined: &str) -> Position {
        if self.is_trapped(at, undefined) { at.clone() } else { self.follow(at, code, undefined) }
    }

    pub fn is_trapped(&self, at: &Position, undefined: &str) -> bool {
        if !self.is_acceptor() {
            return at.states.is_empty();
        }
        let (mut seen, mut pending) = (BTreeSet::new(), vec![at.clone()]);
        while let Some(at) = pending.pop() {
            if self.outputs(&at)[0] == 1 {
                return false;
            }
            if seen.insert(at.states.clone()) {
                pending.extend((0..self.symbols).map(|code| self.follow(&at, code, undefined)));
            }
        }
        true
    }

    /// Each output once the word is read.
    pub fn outputs(&self, at: &Position) -> Vec<usize> {
        let mark = at.states.iter().map(|&id| self.marks[id]).max().unwrap_or(0);
        match self.kind {
            Kind::Mealy => vec![at.last],
            Kind::Controller => vec![mark, at.last],
            _ => vec![mark],
        }
    }

    /// The arguments for this machine's design.
    pub fn arguments(&self, choices: &Choices) -> String {
        let Choices { style, encoding, reset, undefined, stride, extra, .. } = choices;
        let registered = if choices.registered { "--registered" } else { "" };
        let valid = match (self.kind == Kind::Controller, choices.has_valid) {
            (true, true) => "--enable",
            (false, false) => "--omit in_valid",
            _ => "",
        };
        format!(
            "--{style} --encoding {encoding} --reset {reset} --undefined {undefined} --stride {stride} {registered} {valid} {extra}"
        )
    }

    /// Drives module `fsm` in `file` with random inputs, and compares its ports with the definitions.
    pub fn assert_matches(
        &self,
        sandbox: &Sandbox,
        file: &str,
        choices: &Choices,
        random: &mut Rng,
    ) {
        let has_trap = self.kind != Kind::Controller
            || choices.undefined == "trap"
            || choices.extra.contains("--safe");
        let (data, outputs) = match self.kind {
            Kind::Controller => (".a(data[2:1]), .b(data[0])", vec![("level", 2), ("pulse", 2)]),
            Kind::Moore | Kind::Mealy => (".in_data(data)", vec![("out_data", 2)]),
            Kind::Dfa | Kind::Nfa => (".in_data(data)", vec![("accept", 1)]),
        };
        let mut ports = vec![".clk(clk)".to_owned(), data.to_owned()];
        ports.extend(choices.has_valid.then(|| ".in_valid(valid)".to_owned()));
        match choices.reset {
            "none" => {}
            low if low.ends_with("low") => ports.push(".rst_n(!reset)".to_owned()),
            _ => ports.push(".rst(reset)".to_owned()),
        }
        let (lanes, width) = (choices.stride, self.input_width());
        let mut text = format!(
            "module oracle; reg clk = 0, reset = 1; reg [{lanes}-1:0] valid = 0; reg [{lanes}*{width}-1:0] data = 0;\n"
        );
        let shown: Vec<_> = outputs
            .iter()
            .map(|&(name, width)| (name, width * lanes))
            .chain(has_trap.then_some(("trap", 1)))
            .collect();
        for (name, width) in &shown {
            text += &format!("wire [{}:0] {name};\n", width - 1);
            ports.push(format!(".{name}({name})"));
        }
        let names: Vec<&str> = shown.iter().map(|port| port.0).collect();
        text += &format!(
            "fsm dut({});\ntask cycle(input r, input [7:0] v, input [31:0] d); begin\n",
            ports.join(", ")
        );
        text += &format!(
            "#1 reset = r; valid = v; data = d; #1 $display(\"{}\", {});\n",
            "%0d ".repeat(names.len()),
            names.join(", ")
        );
        text += "#1 clk = 1; #1 clk = 0; end endtask\ninitial begin\n";
        if choices.reset != "none" {
            text += "#1 clk = 1; #1 clk = 0;\n";
        }
        let is_mealy = |place: usize| {
            choices.style == "mealy" && (self.kind != Kind::Controller || place == 1)
        };
        // What each output shows after a reset, if it passes through a flip-flop.
        let initial = |place: usize| {
            (0..lanes)
                .map(|lane| {
                    if is_mealy(place) {
                        0
                    } else {
                        self.outputs(&self.start())[place] << (lane * outputs[place].1)
                    }
                })
                .sum()
        };
        let initial: Vec<usize> = (0..outputs.len()).map(initial).collect();
        let (mut at, mut stored, mut expected) = (self.start(), initial.clone(), String::new());
        for _ in 0..150 {
            let is_stuck = self.is_trapped(&at, choices.undefined);
            let reset = choices.reset != "none" && random.u8(..if is_stuck { 3 } else { 16 }) == 0;
            if reset && choices.reset.starts_with("async") {
                (at, stored) = (self.start(), initial.clone());
            }
            let (mut next, mut valid, mut data, mut answers) =
                (at.clone(), 0, 0, vec![0; outputs.len()]);
            for lane in 0..lanes {
                let is_valid = !choices.has_valid || random.u8(..5) > 0;
                let codes = if random.u8(..12) == 0 { 1 << width } else { self.symbols };
                let code = random.usize(..codes);
                (valid, data) =
                    (valid | usize::from(is_valid) << lane, data | code << (lane * width));
                if is_valid {
                    next = self.step(&next, code, choices.undefined);
                }
                for place in (0..outputs.len()).filter(|&place| is_valid || !is_mealy(place)) {
                    answers[place] |= self.outputs(&next)[place] << (lane * outputs[place].1);
                }
            }
            text += &format!("cycle({}, {valid}, {data});\n", u8::from(reset));
            for place in 0..outputs.len() {
                expected += &format!(
                    "{} ",
                    if is_mealy(place) && !choices.registered {
                        answers[place]
                    } else {
                        stored[place]
                    }
                );
            }
            stored = if reset { initial.clone() } else { answers };
            if has_trap {
                expected += &format!("{} ", u8::from(self.is_trapped(&at, choices.undefined)));
            }
            expected += "\n";
            at = if reset { self.start() } else { next };
        }
        sandbox.write("oracle.v", text + "end endmodule\n");
        sandbox.run("iverilog", &["-g2012", "-o", "oracle.vvp", file, "oracle.v"]).ok();
        let actual = sandbox.run("vvp", &["-n", "oracle.vvp"]).ok();
        let wrong = actual.lines().zip(expected.lines()).position(|(a, b)| a != b);
        assert!(
            actual == expected,
            "cycle {wrong:?} of {}\n{choices:?}\n{}",
            self.json(),
            sandbox.read(file)
        );
    }

    /// Whether the two machines show the same at the ports on every word.
    pub fn behaves_like(&self, other: &Self, undefined: &str) -> bool {
        let (mut seen, mut pending) = (BTreeSet::new(), vec![(self.start(), other.start())]);
        while let Some((a, b)) = pending.pop() {
            if (self.outputs(&a), self.is_trapped(&a, undefined))
                != (other.outputs(&b), other.is_trapped(&b, undefined))
            {
                return false;
            }
            if seen.insert((a.clone(), b.clone())) {
                pending.extend(
                    (0..1 << self.input_width()).map(|code| {
                        (self.step(&a, code, undefined), other.step(&b, code, undefined))
                    }),
                );
            }
        }
        true
    }

    /// The machine with one target, one output or one mark changed.
    pub fn mutated(&self, random: &mut Rng) -> Self {
        let mut mutant = self.clone();
        let (state, place) = (random.usize(..self.marks.len()), random.usize(..self.arrows.len()));
        match random.u8(..4) {
            0 if self.kind != Kind::Mealy => mutant.marks[state] ^= 1,
            1 if matches!(self.kind, Kind::Mealy | Kind::Controller) => {
                mutant.arrows[place].output ^= 1
            }
            _ => mutant.arrows[place].to = state,
        }
        mutant
    }
}

impl Choices {
    /// The plainest design, in the machine's own style.
    pub fn plain(kind: Kind) -> Self {
        let style = if matches!(kind, Kind::Mealy | Kind::Controller) { "mealy" } else { "moore" };
        Self {
            style,
            encoding: "binary",
            reset: "sync-high",
            undefined: "trap",
            registered: false,
            has_valid: true,
            stride: 1,
            extra: "",
        }
    }

    /// Every style with every encoding and every reset, and the other options at random.
    pub fn all(random: &mut Rng) -> Vec<Self> {
        let mut all = Vec::new();
        for style in ["moore", "mealy"] {
            for encoding in ["binary", "one-hot", "gray"] {
                for reset in ["sync-high", "sync-low", "async-high", "async-low", "none"] {
                    all.push(Self {
                        style,
                        encoding,
                        reset,
                        undefined: random.choice(["trap", "trap", "hold", "reset"]).unwrap(),
                        registered: random.u8(..3) == 0,
                        has_valid: random.u8(..3) > 0,
                        stride: 1,
                        extra: random
                            .choice([
                                "",
                                "",
                                "--minimize",
                                "--no-minimize",
                                "--safe",
                                "--safe=reset",
                            ])
                            .unwrap(),
                    });
                }
            }
        }
        all
    }
}
