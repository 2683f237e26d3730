//! The options that a random controller is built with.

use std::collections::BTreeSet;

use fastrand::Rng;

const RESETS: [&str; 5] = ["sync-high", "sync-low", "async-high", "async-low", "none"];

/// The options that change what the ports show.
#[derive(Clone, Copy)]
pub struct Timing {
    pub reset: &'static str,
    pub enable: bool,
    pub registered: bool,
    pub undefined: &'static str,
    /// `--moore`, `--mealy` or nothing.
    pub style: &'static str,
    /// `--safe`, with or without a value, or nothing.
    pub safe: &'static str,
}

impl Timing {
    pub const USUAL: Self = Self {
        reset: "sync-high",
        enable: false,
        registered: false,
        undefined: "hold",
        style: "",
        safe: "",
    };

    pub fn random(random: &mut Rng) -> Self {
        Self {
            reset: random.choice(RESETS).unwrap(),
            enable: random.bool(),
            registered: random.bool(),
            ..Self::USUAL
        }
    }

    pub fn arguments(self) -> String {
        let Self { reset, undefined, style, safe, .. } = self;
        let enable = if self.enable { "--enable" } else { "" };
        let registered = if self.registered { "--registered" } else { "" };
        format!("--reset {reset} --undefined {undefined} {enable} {registered} {style} {safe}")
    }

    pub(super) fn has_trap(self) -> bool {
        self.undefined == "trap" || !self.safe.is_empty()
    }

    pub(super) fn reset_port(self) -> Option<&'static str> {
        (self.reset != "none").then_some(if self.reset.ends_with("low") { "rst_n" } else { "rst" })
    }
}

/// One value from each of `DIMENSIONS`.
pub(super) type Row = [&'static str; DIMENSIONS.len()];

const DIMENSIONS: [&[&str]; 11] = [
    &["v", "sv", "vhd"],
    &["states", "stateless"],
    &RESETS,
    &["", "--enable"],
    &["", "--registered"],
    &["hold", "trap", "reset", "dont-care"],
    &["", "--moore", "--mealy"],
    &["", "--safe", "--safe=reset"],
    &["binary", "one-hot", "gray", "auto"],
    &["", "--optimize"],
    &["", "--minimize"],
];

/// Rows that have every pair of values that can stand together. Each is the best of many random ones.
pub(super) fn pairwise_rows(random: &mut Rng) -> Vec<Row> {
    let is_possible = |row: &Row| {
        !row.contains(&"stateless") || !row.iter().any(|value| value.starts_with("--safe"))
    };
    let pairs = |row: Row| {
        let places =
            (0..row.len()).flat_map(|second| (0..second).map(move |first| [first, second]));
        places.map(move |places| places.map(|place| (place, row[place])))
    };
    let drawn = std::iter::repeat_with(|| DIMENSIONS.map(|values| *random.choice(values).unwrap()));
    let candidates = Vec::from_iter(drawn.filter(is_possible).take(500));
    let mut uncovered = BTreeSet::from_iter(candidates.iter().copied().flat_map(pairs));
    let mut rows = Vec::new();
    while !uncovered.is_empty() {
        let gain = |row: &Row| pairs(*row).filter(|pair| uncovered.contains(pair)).count();
        // `--optimize` is slow, so its pairs come first, and no later row has it.
        let is_optimized = |pair: &[(usize, &str); 2]| pair.iter().any(|own| own.1 == "--optimize");
        let optimized_gain = |row: &Row| {
            pairs(*row).filter(|pair| is_optimized(pair) && uncovered.contains(pair)).count()
        };
        let rank = |row: &Row| (optimized_gain(row), !row.contains(&"--optimize"), gain(row));
        let best = candidates.iter().copied().filter(|row| gain(row) > 0).max_by_key(rank).unwrap();
        pairs(best).for_each(|pair| _ = uncovered.remove(&pair));
        rows.push(best);
    }
    rows
}
