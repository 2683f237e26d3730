//! Runs of inputs and outputs as people type and read them.

use super::{Interface, Quantity, Signal, parse_number};
use crate::base::prose::{choices, quote, visible};
use crate::base::{Error, Result};
use crate::logic::{Bits, Ternary, parse_binary};

/// A simulator takes several seconds for so many cycles.
const MAX_LISTED_CYCLES: u128 = 1 << 20;

/// Fewer equal cycles than this read better one by one than with a count.
pub(crate) const MIN_FOLDED: usize = 5;

impl Interface {
    /// The input of each cycle in `text`.
    pub(crate) fn parse_word(&self, text: &str) -> Result<Vec<Bits>> {
        let runs = self.parse_runs(text)?;
        if text.contains('*')
            && runs.iter().map(|run| u128::from(run.1)).sum::<u128>() > MAX_LISTED_CYCLES
        {
            return Err(Error::limit(format!("the word {} has more than {MAX_LISTED_CYCLES} cycles", quote(text)))
                .help("`fa2hdl run` takes any length; for a testbench, shorten the timers with `--set NAME=CYCLES`"));
        }
        Ok(runs
            .into_iter()
            .flat_map(|(input, cycles)| std::iter::repeat_n(input, cycles as usize))
            .collect())
    }

    /// Each input in `text`, with the number of cycles that it lasts.
    ///
    /// For a machine over symbols that is a word. Otherwise spaces part the cycles, and each is
    /// `req=2,done` (other inputs are 0), `-` (all are 0), or the bits of all inputs in a row. `*5`
    /// or `*20ms` after one repeats it.
    pub(crate) fn parse_runs(&self, text: &str) -> Result<Vec<(Bits, u64)>> {
        if let Some(coding) = self.symbols() {
            let word = coding.alphabet.parse(text)?;
            return Ok(word.into_iter().map(|s| (coding.code(s).into(), 1)).collect());
        }
        let mut runs = Vec::new();
        for part in &self.parts(text) {
            // A signal's own name may have a star in it.
            match (self.parse_cycles(part), part.rsplit_once('*')) {
                (Err(_), Some((cycle, count))) => match &self.parse_cycles(cycle)?[..] {
                    [input] => runs.push((input.clone(), self.parse_count(count)?)),
                    _ => {
                        let error = Error::new(format!("{} repeats several cycles", quote(part)));
                        return Err(error.help("put a space before the one cycle that is repeated"));
                    }
                },
                (inputs, _) => runs.extend(inputs?.into_iter().map(|input| (input, 1))),
            }
        }
        runs.retain(|run| run.1 > 0);
        Ok(runs)
    }

    /// The pieces of `text` between spaces. The unit in `-*10 s` stays with its number, unless an
    /// input has that name.
    fn parts(&self, text: &str) -> Vec<String> {
        let mut parts = Vec::<String>::new();
        for part in text.split_whitespace().filter(|_| text != "ε") {
            let is_its_unit = |before: &&mut String| {
                let count = before.rsplit_once('*').map(|(_, count)| format!("{count} {part}"));
                count.is_some_and(|count| Quantity::time(&count).is_some())
                    && self.parse_cycles(part).is_err()
            };
            match parts.last_mut().filter(is_its_unit) {
                Some(before) => before.push_str(part),
                None => parts.push(part.to_owned()),
            }
        }
        parts
    }

    fn parse_cycles(&self, text: &str) -> Result<Vec<Bits>> {
        let (width, pieces) = (self.input_width() as usize, Vec::from_iter(text.split(',')));
        let is_bits =
            |piece: &&str| parse_binary(piece).is_some() && piece.len().is_multiple_of(width);
        if !pieces.iter().all(is_bits) {
            return Ok(vec![
                self.parse_cycle(text).map_err(|error| error.help(self.cycle_help()))?,
            ]);
        }
        let bits = pieces.concat();
        let starts = (0..bits.len()).step_by(width);
        Ok(starts.filter_map(|at| parse_binary(&bits[at..at + width])).collect())
    }

    /// A number of cycles, a time or a parameter.
    fn parse_count(&self, text: &str) -> Result<u64> {
        let datapath = &self.datapath;
        let parameter = datapath.parameters.iter().find(|parameter| parameter.name == text);
        let time = Quantity::time(text)
            .zip(datapath.clock.as_ref())
            .map(|(time, clock)| time.cycles(clock).0);
        let cycles = parameter
            .map(|parameter| parameter.value.clone())
            .or(time)
            .or(Bits::parse_bytes(text.as_bytes(), 10));
        cycles.and_then(|cycles| u64::try_from(cycles).ok()).ok_or_else(|| {
            Error::new(format!("{} is not a number of cycles", quote(text)))
                .help("after `*`, write a number, a parameter or, if there is a clock, a time such as `20ms`")
        })
    }

    fn parse_cycle(&self, cycle: &str) -> Result<Bits> {
        let (mut input, mut given) = (Bits::ZERO, Vec::new());
        for setting in cycle.split(',').filter(|_| cycle != "-") {
            let (name, value) = setting.split_once('=').unwrap_or((setting, "1"));
            let Some(signal) = self.inputs.iter().find(|signal| signal.name == name) else {
                let known: Vec<&String> = self.inputs.iter().map(|signal| &signal.name).collect();
                return Err(Error::new(format!("{} is not an input", quote(name)))
                    .help(choices(name, "inputs", &known)));
            };
            if given.contains(&name) {
                let (name, cycle) = (quote(name), quote(cycle));
                return Err(Error::new(format!("{name} is set twice in the cycle {cycle}")));
            }
            given.push(name);
            let number = match value.split_at_checked(2) {
                Some(("0b", digits)) => Bits::parse_bytes(digits.as_bytes(), 2),
                Some(("0x", digits)) => Bits::parse_bytes(digits.as_bytes(), 16),
                _ => parse_number(value).map(|(number, _)| number),
            };
            let number = number.filter(|number| number.bits() <= u64::from(signal.width));
            let (value, name, width) = (quote(value), quote(name), signal.width);
            let unfit = || {
                Error::new(format!("{value} is not a value of the {width}-bit input {name}"))
                    .help("plain digits are decimal; write others as in 0b1100, 0x1f, 8'h1f or 'A'")
            };
            input |= number.ok_or_else(unfit)? << signal.low;
        }
        Ok(input)
    }

    fn cycle_help(&self) -> String {
        match self.inputs.first() {
            None => {
                "the machine has no inputs: write `-` for each cycle, with spaces between".into()
            }
            Some(first) => format!(
                "put spaces between cycles; write each as `{}=1,...`, as `-` for all 0, or as {} in a row",
                visible(&first.name),
                crate::base::prose::count(self.input_width() as usize, "bit"),
            ),
        }
    }

    /// One cycle's input, as [`Self::parse_word`] reads it. An unused code is `<3>`.
    pub(crate) fn format_input(&self, input: &Bits) -> String {
        match &self.inputs[..] {
            [] => "-".to_owned(),
            signals => format_signals(signals, &Ternary::known(input.clone())),
        }
    }

    pub(crate) fn format_word(&self, word: &[Bits]) -> String {
        let inputs: Vec<String> = word.iter().map(|input| self.format_input(input)).collect();
        inputs.join(self.separator())
    }

    /// The same, with a count in place of many equal cycles where the machine reads signals.
    pub(crate) fn format_folded(&self, word: &[Bits]) -> String {
        let is_long = |run: &[Bits]| run.len() >= MIN_FOLDED && self.symbols().is_none();
        let runs = word.chunk_by(|a, b| a == b).flat_map(|run| match is_long(run) {
            true => vec![(run[0].clone(), run.len() as u64)],
            false => vec![(run[0].clone(), 1); run.len()],
        });
        self.format_runs(&Vec::from_iter(runs))
    }

    /// The same, with a count after each input that lasts several cycles.
    pub(crate) fn format_runs(&self, runs: &[(Bits, u64)]) -> String {
        let separator = if runs.iter().any(|run| run.1 > 1) { " " } else { self.separator() };
        Vec::from_iter(
            runs.iter().map(|(input, cycles)| repeated(self.format_input(input), *cycles)),
        )
        .join(separator)
    }

    /// What stands between the inputs of a word.
    pub(crate) fn separator(&self) -> &'static str {
        match self.symbols() {
            Some(coding) => coding.alphabet.separator(),
            None if self.input_width() == 1 => "",
            None => " ",
        }
    }

    /// A checker has no outputs, and only says that it is not in its trap.
    pub(crate) fn format_output(&self, output: &Ternary) -> String {
        if self.datapath.has_trap { "ok".to_owned() } else { format_signals(&self.outputs, output) }
    }
}

/// A lone signal as its symbol or its bits; several as `name=value,...`.
fn format_signals(signals: &[Signal], packed: &Ternary) -> String {
    if let [signal] = signals {
        let Some(coding) = signal.symbols.as_ref().filter(|_| packed.free == Bits::ZERO) else {
            return packed.digits(signal.width);
        };
        return match coding.symbol(&packed.value) {
            Some(symbol) => visible(coding.alphabet.name(symbol)),
            None => format!("<{}>", packed.value),
        };
    }
    let setting = |signal: &Signal| {
        let value = packed.field(signal.low, signal.width);
        let name = visible(&signal.name);
        if value.free == Bits::ZERO {
            format!("{name}={}", value.value)
        } else {
            format!("{name}={}", value.digits(signal.width))
        }
    };
    signals.iter().map(setting).collect::<Vec<_>>().join(",")
}

/// `text*5`, or for one cycle `text`.
pub(crate) fn repeated(text: String, cycles: u64) -> String {
    if cycles == 1 { text } else { format!("{text}*{cycles}") }
}
