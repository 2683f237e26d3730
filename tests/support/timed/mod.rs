//! Random controllers, each with its meaning written as plain Verilog.
//!
//! That Verilog is the oracle. It has the expressions word for word, so the simulator says what they
//! mean, and it counts cycles in an integer, as the manual describes `after`.

mod draw;
mod driver;
mod expressions;
mod json;
mod options;
mod trial;
mod verilog;

pub use draw::Shape;
pub use options::Timing;
#[allow(unused_imports)]
pub use trial::Trial;

use expressions::Code;
use fastrand::Rng;

use super::Sandbox;

/// Why fa2hdl refuses an expression that is legal Verilog: it does not mean what it seems to.
pub const SLIPS: [&str; 5] =
    ["would widen", "can never equal", "compares two numbers", "as signed", "does not fit"];

/// A width or a depth, and the constant expression that the source has for it, if any.
#[derive(Clone, Copy)]
struct Size(u32, Option<&'static str>);

#[derive(Clone)]
enum Contents {
    All(u32),
    Expression(&'static str),
    List(Vec<u32>),
    Hex(Vec<u32>),
}

/// A register, an array or a ROM.
struct Register {
    name: &'static str,
    width: Size,
    depth: Option<Size>,
    reset: Option<Contents>,
    initial: Option<Contents>,
    next: Option<Code>,
}

struct Wire {
    name: &'static str,
    width: Option<Size>,
    value: Code,
}

struct Output {
    name: &'static str,
    width: Size,
    is_mealy: bool,
}

/// Some bits of a register, or an entry of an array.
struct Part {
    /// What the source has after the register's name.
    selection: String,
    /// The place of its lowest bit, in Verilog. The oracle keeps an array in one vector.
    low: String,
    width: u32,
}

/// A value for an output, for a register, or for a part of one.
struct Setting {
    name: &'static str,
    part: Option<Part>,
    value: Code,
}

#[derive(Default)]
struct Actions {
    outputs: Vec<Setting>,
    sets: Vec<Setting>,
}

#[derive(Default)]
struct Rule {
    /// `None` stands for `*`.
    from: Option<usize>,
    when: Option<Code>,
    after: Option<&'static str>,
    to: usize,
    restart: bool,
    actions: Actions,
}

#[derive(Default)]
pub struct Timed {
    parameters: Vec<(&'static str, u32)>,
    /// The parameters that the file computes from others, each after those that it reads.
    derived: Vec<(&'static str, &'static str)>,
    /// The parameters that `--set` gives their values, while the file has others.
    set: Vec<&'static str>,
    inputs: Vec<(&'static str, Size)>,
    outputs: Vec<Output>,
    registers: Vec<Register>,
    wires: Vec<Wire>,
    /// What `*` does.
    everywhere: Actions,
    states: Vec<Actions>,
    rules: Vec<Rule>,
}

impl Timed {
    /// One with timers and registers alone, which fa2hdl takes.
    pub fn random(random: &mut Rng) -> Self {
        Self::random_of(Shape::PLAIN, random)
    }

    /// One of that shape, which fa2hdl takes.
    pub fn random_of(shape: Shape, random: &mut Rng) -> Self {
        let drawn = std::iter::repeat_with(|| Self::draw(shape, random));
        drawn.take(2000).find(|timed| timed.slip().is_none()).unwrap()
    }

    /// Which of `SLIPS` fa2hdl refuses it for, if any. Any other refusal fails the test.
    ///
    /// `tests/formats/slips.rs` pins how often each occurs, so that no more machines can drop out unseen.
    pub fn slip(&self) -> Option<&'static str> {
        let sandbox = self.sandbox();
        let mut options = fa2hdl::ReadOptions::default();
        options.parameters = self.set_values().map(|(name, value)| (name.into(), value)).collect();
        let error = fa2hdl::Source::from_file(sandbox.path("m.json"), &options).err()?;
        let slip = SLIPS.into_iter().find(|slip| error.message().contains(slip));
        assert!(slip.is_some(), "a valid machine is refused: {error}");
        slip
    }

    /// A sandbox with the source as `m.json`, and the files that it names.
    pub fn sandbox(&self) -> Sandbox {
        let sandbox = Sandbox::with("m.json", format!("{:#}", self.json()));
        self.hex_files().for_each(|(name, text)| sandbox.write(&name, text));
        sandbox
    }

    /// The source's name, and the `--set` options that it must be read with.
    pub fn arguments(&self) -> String {
        let sets = self.set_values().map(|(name, value)| format!(" --set {name}={value}"));
        format!("m.json{}", String::from_iter(sets))
    }

    fn set_values(&self) -> impl Iterator<Item = (&'static str, String)> {
        let set = self.parameters.iter().filter(|(name, _)| self.set.contains(name));
        set.map(|&(name, value)| (name, value.to_string()))
    }
}
