//! A run that breaks an assertion or reaches a cover: as a table and as a waveform.

use std::fmt;

use serde::Serialize;

use crate::base::columns;
use crate::base::prose::visible;
use crate::emit::{self, Trace};
use crate::flows::cycle::{Cycle, briefly};
use crate::logic::Bits;
use crate::machine::{Interface, MIN_FOLDED};
use crate::source::PropertyKind;

/// A longer table loses its middle, which the JSON and the waveform still have.
const MAX_ROWS: usize = 120;

/// A waveform has each clock edge of a wait of up to so many cycles.
const MAX_DRAWN_WAIT: u64 = 1000;

/// A run that breaks an assertion, or reaches a cover. It displays as a table of cycles.
#[derive(Clone, Debug, Serialize)]
pub struct Witness {
    /// The inputs that are taken after the last reset.
    pub(super) word: String,
    pub(super) cycles: Vec<Cycle>,
    /// Whether it is known that there is no shorter one.
    pub(super) is_shortest: bool,
    /// The cycle in which the attempt begins that fails, or matches, in the last one.
    pub(super) attempt: u64,
    /// Whether `word` alone leads through it, since no later reset and no power-up value has a part.
    pub(super) is_word_enough: bool,
    #[serde(skip)]
    pub(super) kind: PropertyKind,
    /// The names of the module and of its clock.
    #[serde(skip)]
    pub(super) names: [String; 2],
}

impl Witness {
    /// `attempt` is the index of a row of one cycle.
    pub(super) fn new(
        kind: PropertyKind,
        rows: Vec<Cycle>,
        attempt: Option<usize>,
        module: &str,
        clock: &str,
    ) -> Self {
        let (before, during) =
            rows.split_at(attempt.expect("only an attempt that has begun can fail"));
        Self {
            word: String::new(),
            attempt: before.iter().map(|row| row.repeats).sum(),
            cycles: [folded(before), folded(during)].concat(),
            is_shortest: false,
            is_word_enough: false,
            kind,
            names: [module, clock].map(str::to_owned),
        }
    }

    /// `inputs` has each input with the cycles that it lasts.
    pub(super) fn set_word(
        &mut self,
        interface: &Interface,
        inputs: &[(Bits, u64)],
        is_enough: bool,
    ) {
        let runs = inputs.chunk_by(|a, b| a.0 == b.0).flat_map(|alike| {
            let (input, cycles) = (alike[0].0.clone(), alike.iter().map(|own| own.1).sum::<u64>());
            // Only a machine over signals can read a count, so it stands for symbols only if it must.
            let longest =
                if interface.symbols().is_some() { 1 << 16 } else { MIN_FOLDED as u64 - 1 };
            if cycles > longest { vec![(input, cycles)] } else { vec![(input, 1); cycles as usize] }
        });
        (self.word, self.is_word_enough) =
            (interface.format_runs(&Vec::from_iter(runs)), is_enough);
    }

    /// The inputs that are taken after the last reset, as [`crate::Source::run`] reads them.
    pub fn word(&self) -> &str {
        &self.word
    }

    /// The number of clock cycles, with the first reset and the last cycle of the attempt.
    pub fn cycles(&self) -> u64 {
        self.cycles.iter().map(|cycle| cycle.repeats).sum()
    }

    /// The cycle in which the attempt begins, counting from 0.
    pub fn attempt(&self) -> u64 {
        self.attempt
    }

    /// Whether [`Self::word`] leads a machine through the same run.
    pub(crate) fn is_word_enough(&self) -> bool {
        self.is_word_enough
    }

    /// The run as a VCD file. In a long wait, the clock is `x`.
    pub fn waveform(&self) -> String {
        let mut rows = Vec::new();
        let mut number = 0;
        for cycle in &self.cycles {
            let lengths = match cycle.repeats {
                ..=MAX_DRAWN_WAIT => vec![1; cycle.repeats as usize],
                long => vec![long],
            };
            rows.extend(lengths.into_iter().map(|length| (cycle, length, number >= self.attempt)));
            number += cycle.repeats;
        }
        let names = self.cycles[0].inputs.keys().chain(self.cycles[0].actual.keys());
        let trace = |name: &String| {
            let values =
                rows.iter().map(|(cycle, ..)| cycle.inputs.get(name).or(cycle.actual.get(name)));
            let values: Vec<String> = values.map(|bits| bits.cloned()).collect::<Option<_>>()?;
            // The state of an instance is a name, which a waveform cannot hold.
            let is_bits = |own: &String| {
                own.len() == values[0].len() && own.chars().all(|c| "01x".contains(c))
            };
            values.iter().all(is_bits).then(|| Trace {
                name: one_word(name),
                width: values[0].len() as u32,
                values: values.clone(),
            })
        };
        let mut traces = Vec::from_iter(names.filter_map(trace));
        let values = rows.iter().map(|&(.., is_in_attempt)| u8::from(is_in_attempt).to_string());
        traces.push(Trace {
            name: "in_the_attempt".to_owned(),
            width: 1,
            values: values.collect(),
        });
        let [module, clock] = self.names.each_ref().map(|name| one_word(name));
        emit::waveform(&module, &clock, &traces, rows.iter().map(|&(_, length, _)| (length, true)))
    }

    /// The heads of the table, and its rows. The last cell of a row says what the attempt does there.
    pub(crate) fn table(&self) -> (Vec<String>, Vec<Vec<String>>) {
        let has = |is_given: fn(&Cycle) -> bool| self.cycles.iter().any(is_given);
        let has_state = has(|cycle| cycle.state.is_some());
        let has_data = has(|cycle| !cycle.data.is_empty());
        let has_symbols = has(|cycle| cycle.symbol.is_some());
        let first = &self.cycles[0];
        let mut heads = vec!["cycle".to_owned()];
        heads.extend(has_state.then(|| "state".to_owned()));
        heads.extend(has_data.then(|| "values".to_owned()));
        heads.extend(first.inputs.keys().map(|name| visible(name)));
        heads.extend(has_symbols.then(|| "symbol".to_owned()));
        heads.extend(first.actual.keys().map(|name| visible(name)).chain([String::new()]));
        let end = if self.kind == PropertyKind::Cover { "matches" } else { "fails" };
        let (mut rows, mut number) = (Vec::new(), 0);
        for (at, cycle) in self.cycles.iter().enumerate() {
            let is_folded = cycle.repeats > 1;
            let last = number + cycle.repeats - 1;
            let mut row =
                vec![if is_folded { format!("{number}-{last}") } else { number.to_string() }];
            row.extend(has_state.then(|| cycle.state.as_deref().map_or("-".to_owned(), visible)));
            row.extend(
                has_data.then(|| if is_folded { "...".to_owned() } else { cycle.data.clone() }),
            );
            row.extend(cycle.inputs.values().map(|bits| briefly(bits)));
            row.extend(has_symbols.then(|| cycle.symbol.clone().unwrap_or_default()));
            row.extend(cycle.actual.values().map(|bits| visible(&briefly(bits))));
            row.push(match (number.cmp(&self.attempt), at + 1 == self.cycles.len()) {
                (std::cmp::Ordering::Less, _) => String::new(),
                (std::cmp::Ordering::Equal, false) => "<- begins".to_owned(),
                (std::cmp::Ordering::Greater, false) => " |".to_owned(),
                (_, true) => format!("<- {end}"),
            });
            rows.push(row);
            number = last + 1;
        }
        if rows.len() > MAX_ROWS {
            let gap = [vec!["...".to_owned()], vec![String::new(); heads.len() - 1]].concat();
            rows.splice(MAX_ROWS / 4..rows.len() - 3 * MAX_ROWS / 4, [gap]);
        }
        (heads, rows)
    }
}

/// A name in a VCD file ends at a space.
fn one_word(name: &str) -> String {
    name.replace(|c: char| !c.is_ascii_graphic() || c == '$', "_")
}

/// The rows, with one for the middle of each long stretch in which the table would show no change.
fn folded(rows: &[Cycle]) -> Vec<Cycle> {
    let looks_alike =
        |a: &Cycle, b: &Cycle| (&a.state, &a.inputs, &a.actual) == (&b.state, &b.inputs, &b.actual);
    let fold = |stretch: &[Cycle]| match stretch {
        [first, middle @ .., last] if middle.len() >= MIN_FOLDED => {
            let repeats = middle.iter().map(|cycle| cycle.repeats).sum();
            vec![first.clone(), Cycle { repeats, ..middle[0].clone() }, last.clone()]
        }
        _ => stretch.to_vec(),
    };
    rows.chunk_by(looks_alike).flat_map(fold).collect()
}

impl fmt::Display for Witness {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (heads, rows) = self.table();
        f.write_str(&columns(&[vec![heads], rows].concat()).join("\n"))
    }
}
