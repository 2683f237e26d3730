//! Runs of inputs and outputs as people type and read them.

use super::{Interface, Signal};
use crate::base::prose::{choices, quote, visible};
use crate::base::{Error, Result};
use crate::logic::{Bits, Ternary, parse_binary};

impl Interface {
    /// The input of each cycle in `text`.
    ///
    /// For a machine over symbols that is a word. Otherwise spaces part the cycles, and each is
    /// `req=2,done` (other inputs are 0), `-` (all are 0), or the bits of all inputs in a row.
    pub(crate) fn parse_word(&self, text: &str) -> Result<Vec<Bits>> {
        if let Some(coding) = self.symbols() {
            let word = coding.alphabet.parse(text)?;
            return Ok(word.into_iter().map(|s| coding.code(s).into()).collect());
        }
        let width = self.input_width() as usize;
        let mut inputs = Vec::new();
        for cycle in text.split_whitespace().filter(|_| text != "ε") {
            let pieces: Vec<&str> = cycle.split(',').collect();
            let is_bits =
                |piece: &&str| parse_binary(piece).is_some() && piece.len().is_multiple_of(width);
            if pieces.iter().all(is_bits) {
                let bits = pieces.concat();
                let starts = (0..bits.len()).step_by(width);
                inputs.extend(starts.filter_map(|at| parse_binary(&bits[at..at + width])));
            } else {
                inputs
                    .push(self.parse_cycle(cycle).map_err(|error| error.help(self.cycle_help()))?);
            }
        }
        Ok(inputs)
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
                _ => Bits::parse_bytes(value.as_bytes(), 10),
            };
            let number = number.filter(|number| number.bits() <= u64::from(signal.width));
            let (value, name, width) = (quote(value), quote(name), signal.width);
            let unfit =
                || Error::new(format!("{value} is not a value of the {width}-bit input {name}"));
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

    /// What stands between the inputs of a word.
    pub(crate) fn separator(&self) -> &'static str {
        match self.symbols() {
            Some(coding) => coding.alphabet.separator(),
            None if self.input_width() == 1 => "",
            None => " ",
        }
    }

    pub(crate) fn format_output(&self, output: &Ternary) -> String {
        format_signals(&self.outputs, output)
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
