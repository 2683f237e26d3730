//! Random expressions, as the source has them and as the oracle does.

use fastrand::Rng;

use super::Part;

/// The two differ only where Verilog has no such form, or would give `x` for an index out of range.
#[derive(Clone)]
pub(super) struct Code {
    pub source: String,
    pub verilog: String,
}

impl Code {
    pub fn same(text: impl ToString) -> Self {
        Self { source: text.to_string(), verilog: text.to_string() }
    }

    /// `template` with an operand in the place of each `@`.
    pub fn fill(template: &str, operands: &[Self]) -> Self {
        operands.iter().fold(Self::same(template), |code, operand| Self {
            source: code.source.replacen('@', &operand.source, 1),
            verilog: code.verilog.replacen('@', &operand.verilog, 1),
        })
    }

    /// `bits_N` is a function of the oracle, which gives 0 for each bit that is out of range.
    fn select(&self, part: &Part) -> Self {
        Self {
            source: format!("{}{}", self.source, part.selection),
            verilog: format!("bits_{}({}, {})", part.width, self.verilog, part.low),
        }
    }
}

/// What an expression may read.
#[derive(Clone, Default)]
pub(super) struct Scope {
    /// Each with its width, or for a wire that has none written, with 1.
    pub signals: Vec<(Code, u32)>,
    /// Each with its width and its depth.
    pub arrays: Vec<(&'static str, u32, u32)>,
    /// How many states `state` may be compared with.
    pub states: usize,
    /// The value of the parameter `WIDTH`. Without it, there are no indexes and no constant expressions.
    pub width: Option<u32>,
}

fn pick<T: Copy>(random: &mut Rng, values: &[T]) -> T {
    *random.choice(values).unwrap()
}

impl Scope {
    pub fn add(&mut self, name: &str, width: u32) {
        self.signals.push((Code::same(name), width));
    }

    fn signal(&self, random: &mut Rng) -> (Code, u32) {
        random.choice(&self.signals).unwrap().clone()
    }

    /// An index for one of `places`, which is often out of range.
    fn index(&self, random: &mut Rng, places: u32) -> Code {
        let (whole, width) = self.signal(random);
        let narrow = match width {
            3.. if random.u8(..3) > 0 => Code::fill("@[1:0]", &[whole]),
            _ => whole,
        };
        let templates =
            ["@", "@", "@", "@ + 1", "@ - 1", "@ * 3", "2 * @", "TOP - @", "@ & 1", "@ + 2'd1"];
        match random.u8(..12) {
            0 => Code::same(random.u32(..places)),
            1 if places > 1 => Code::same("SHORT % 2"),
            2 => Code::fill("@ ^ @", &[narrow, self.sized(random)]),
            _ => Code::fill(pick(random, &templates), &[narrow]),
        }
    }

    /// Some of the bits of a value of this width.
    pub fn bits(&self, random: &mut Rng, whole: u32) -> Part {
        let width = if random.bool() { 1 } else { random.u32(1..=whole.min(4)) };
        let index = self.index(random, whole - width + 1);
        let count =
            if width > 1 || random.u8(..8) == 0 { format!(" +: {width}") } else { "".into() };
        let selection = match index.source.parse::<u32>() {
            Ok(low) if random.bool() => format!("[{}:{low}]", low + width - 1),
            _ => format!("[{}{count}]", index.source),
        };
        // `$unsigned` makes its operand as wide as it is on its own.
        Part { selection, low: format!("$unsigned({})", index.verilog), width }
    }

    pub fn entry(&self, random: &mut Rng, width: u32, depth: u32) -> Part {
        let Code { source, verilog } = self.index(random, depth);
        let low = format!("$unsigned({verilog}) * 64'd{width}");
        Part { selection: format!("[{source}]"), low, width }
    }

    pub fn lookup(&self, random: &mut Rng, (name, width, depth): (&str, u32, u32)) -> Code {
        Code::same(name).select(&self.entry(random, width, depth))
    }

    /// An operand with a width of its own.
    fn sized(&self, random: &mut Rng) -> Code {
        let (signal, width) = self.signal(random);
        let (high, number) = (random.u32(..width), random.u32(..8));
        match random.u8(..if self.width.is_some() { 16 } else { 8 }) {
            0 if width > 1 => Code::fill(&format!("@[{high}:{}]", random.u32(..=high)), &[signal]),
            1 => Code::same(format!("3'd{number}")),
            8 | 9 => signal.select(&self.bits(random, width)),
            10..13 if !self.arrays.is_empty() => {
                let array = pick(random, &self.arrays);
                let entry = self.lookup(random, array);
                if number < 2 { entry.select(&self.bits(random, array.1)) } else { entry }
            }
            13 if self.states > 0 => {
                let (state, test) = (random.usize(..self.states), pick(random, &["==", "!="]));
                let source = match random.bool() {
                    true => format!("(state {test} s{state})"),
                    false => format!("(s{state} {test} state)"),
                };
                Code { source, verilog: format!("(state {test} {state})") }
            }
            14 if number == 0 => Code { source: "'L'".into(), verilog: "8'd76".into() },
            14 if number == 1 => Code::same("{(WIDTH - 2){sum[0]}}"),
            14 => Code::same(pick(random, &["word[WIDTH - 1]", "word[TOP:1]", "word[1 +: TOP]"])),
            _ => signal,
        }
    }

    fn number(&self, random: &mut Rng) -> Code {
        let computed = ["WIDTH", "NEAR", "(LIMIT / 2)", "(LIMIT % 3)", "$clog2(LIMIT + 2)"];
        Code::same(match self.width.is_some() && random.bool() {
            true => pick(random, &computed),
            false => pick(random, &["LIMIT", "1", "3", "6"]),
        })
    }

    pub fn expression(&self, random: &mut Rng, depth: u32) -> Code {
        let (choice, operator) = (random.u8(..12), random.usize(..60));
        let mut part = || self.expression(random, depth - 1);
        let infix = |operators: &[&str]| format!("(@ {} @)", operators[operator % operators.len()]);
        match choice {
            _ if depth == 0 && choice < 2 => self.number(random),
            _ if depth == 0 => self.sized(random),
            0..4 => Code::fill(&infix(&["+", "-"]), &[part(), part()]),
            4 | 5 => Code::fill(&infix(&["&", "|", "^", "<<", ">>"]), &[part(), part()]),
            6 => Code::fill("(@ ? @ : @)", &[part(), part(), part()]),
            7 => Code::fill(
                ["(~@)", "(^@)", "(!@)", "(&@)", "(|@)"][operator % 5],
                &[self.sized(random)],
            ),
            8 => Code::fill("{@, @}", &[self.sized(random), self.sized(random)]),
            9 => self.comparison(random, depth - 1),
            10 if self.width.is_some() => {
                let template = ["(@ * 3)", "(WIDTH * @)", "(@ * 3'd5)"][operator % 3];
                Code::fill(template, &[self.signal(random).0])
            }
            _ => part(),
        }
    }

    pub fn comparison(&self, random: &mut Rng, depth: u32) -> Code {
        let operator = pick(random, &["==", "!=", "<", "<=", ">", ">="]);
        let sides = [self.expression(random, depth), self.expression(random, 0)];
        Code::fill(&format!("(@ {operator} @)"), &sides)
    }

    /// The brackets keep a number from being read as a string of bits.
    pub fn value(&self, random: &mut Rng, depth: u32) -> Code {
        Code::fill("(@)", &[self.expression(random, depth)])
    }
}
