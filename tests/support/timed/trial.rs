//! A random controller with its options, and the comparisons with its oracle.

use fastrand::Rng;

use super::driver::{Driver, Trace};
use super::options::{Row, pairwise_rows};
use super::{Shape, Timed, Timing};
use crate::support::Sandbox;
use crate::support::sample::rounds;

pub struct Trial {
    pub timed: Timed,
    timing: Timing,
    /// Holds the source.
    pub sandbox: Sandbox,
    /// The source and its options.
    pub arguments: String,
    /// That of the language to write.
    pub extension: &'static str,
    seed: u64,
}

impl Trial {
    /// In each round, controllers with all features under every pair of options and languages.
    pub fn pairwise(seed: u64) -> impl Iterator<Item = Self> {
        let mut random = Rng::with_seed(seed);
        let rows = Vec::from_iter((0..rounds(1)).flat_map(|_| pairwise_rows(&mut random)));
        rows.into_iter().map(move |row| Self::of_row(row, random.u64(..)))
    }

    fn of_row(row: Row, seed: u64) -> Self {
        let [
            extension,
            states,
            reset,
            enable,
            registered,
            undefined,
            style,
            safe,
            encoding,
            rest @ ..,
        ] = row;
        let (enable, registered) = (!enable.is_empty(), !registered.is_empty());
        let timing = Timing { reset, enable, registered, undefined, style, safe };
        let shape = Shape {
            has_states: states == "states",
            is_small: rest.contains(&"--optimize"),
            timing,
            ..Shape::RICH
        };
        let build = format!("--encoding {encoding} {}", rest.join(" "));
        Self { extension, ..Self::new(shape, &build, seed) }
    }

    /// `build` has options that change nothing at the ports.
    pub fn new(shape: Shape, build: &str, seed: u64) -> Self {
        let (timing, mut random) = (shape.timing, Rng::with_seed(seed));
        // The manual says which values a flip-flop cannot take at a reset.
        let can_be_reset = |timed: &Timed| {
            let arguments = format!("{} {}", timed.arguments(), timing.arguments());
            !timing.registered
                || !timed.sandbox().fa2hdl(&arguments).err.contains("too intricate for a flip-flop")
        };
        let drawn = std::iter::repeat_with(|| Timed::random_of(shape, &mut random));
        let timed = drawn.take(10).find(can_be_reset).unwrap();
        let arguments = format!("{} {} {build}", timed.arguments(), timing.arguments());
        Self { sandbox: timed.sandbox(), timed, timing, arguments, extension: "v", seed }
    }

    fn expected(&self, driver: &Driver, timing: Timing) -> Trace {
        self.sandbox.write("oracle.v", self.timed.verilog(timing));
        driver.run_verilog(&self.sandbox, "oracle.v")
    }

    /// Compares `fsm` in a Verilog, SystemVerilog or VHDL file with the oracle, across resets.
    /// With `overrides_parameters`, the instance gives other values to those that are not fixed.
    pub fn assert_matches(&self, file: &str, overrides_parameters: bool) {
        let (timing, mut random) = (self.timing, Rng::with_seed(self.seed));
        let mut driver = Driver::random(&self.timed, timing, true, &mut random);
        if overrides_parameters {
            let ranges = [("SHORT", 1..7), ("LONG", 2..17), ("LIMIT", 0..40)];
            driver.overrides = ranges.map(|(name, range)| (name, random.u32(range))).into();
        }
        let actual = match file.ends_with(".vhd") {
            true => driver.run_vhdl(&self.sandbox, file),
            false => driver.run_verilog(&self.sandbox, file),
        };
        // Before the first reset only `initial` is promised, where no unknown state can hide it.
        let shows_power_up = !timing.has_trap() && !timing.registered && timing.style.is_empty();
        for (cycle, (actual, expected)) in
            actual.iter().zip(self.expected(&driver, timing)).enumerate()
        {
            let is_before_reset = cycle < 2 && timing.reset != "none";
            for (((name, _), actual), expected) in driver.outputs.iter().zip(actual).zip(expected) {
                if is_before_reset && !(shows_power_up && ["sum", "stash"].contains(name)) {
                    continue;
                }
                let is_open = |bit| bit == 'z' || is_before_reset && bit == 'x';
                let agrees = |(own, wanted)| is_open(wanted) || own == wanted && own != 'x';
                assert!(
                    actual.chars().zip(expected.chars()).all(agrees),
                    "in cycle {cycle}, `{name}` is {actual}, and the oracle has {expected}\n{:?} = {:?}, with {:?}",
                    driver.inputs,
                    driver.cycles[cycle],
                    driver.overrides,
                );
            }
        }
    }

    /// Compares `fa2hdl run` with the oracle.
    pub fn assert_model_matches(&self) {
        let Timing { undefined, style, .. } = self.timing;
        let timing = Timing { undefined, style, ..Timing::USUAL };
        let driver = Driver::random(&self.timed, timing, false, &mut Rng::with_seed(self.seed));
        let step = |values: &Vec<u32>| {
            let inputs = driver.inputs.iter().zip(values).skip(1);
            Vec::from_iter(inputs.map(|((name, _), value)| format!("{name}={value}"))).join(",")
        };
        // A repeated input is written with `*`, so that the model skips the waits.
        let runs = driver.cycles[2..].chunk_by(|first, second| first == second);
        let word =
            Vec::from_iter(runs.map(|run| format!("{}*{}", step(&run[0]), run.len()))).join(" ");
        let options = format!("run {} --undefined {undefined} {style}", self.timed.arguments());
        let arguments = Vec::from_iter(options.split_whitespace().chain([word.as_str()]));
        let log = self.sandbox.run("fa2hdl", &arguments).ok();
        let steps = log.split_once(": ").unwrap().1.split_whitespace().flat_map(|run| {
            let (shown, count) = run.split_once('*').unwrap_or((run, "1"));
            std::iter::repeat_n(shown, count.parse().unwrap())
        });
        let (steps, expected) = (Vec::from_iter(steps), self.expected(&driver, timing));
        assert!(steps.len() >= expected.len() - 2, "{log}");
        for (cycle, (shown, expected)) in steps.into_iter().zip(&expected[2..]).enumerate() {
            if expected.iter().any(|bits| bits.contains('z')) {
                return;
            } else if shown == "trap" {
                // A Mealy machine's step says so a cycle before the port does.
                let ends = driver.cycles.len() - 1;
                let later = &self.expected(&driver, timing)[ends.min(cycle + 3)];
                return assert!(
                    cycle + 3 > ends || later.last().unwrap() == "1",
                    "trapped in cycle {cycle}"
                );
            }
            for ((name, _), bits) in driver.outputs.iter().zip(expected) {
                let wanted = format!("{name}={}", u128::from_str_radix(bits, 2).unwrap());
                // A lone output is shown as its bits.
                let agrees =
                    wanted == "trap=0" || shown.split(',').any(|own| own == wanted || own == bits);
                assert!(agrees, "in cycle {cycle}, `run` has {shown}, and the oracle {wanted}");
            }
        }
    }
}
