//! Building a source in every way that its options leave open, and ranking the results.

use std::fmt;
use std::sync::atomic::{AtomicUsize, Ordering};

use serde_json::json;

use super::{SynthOptions, Synthesis, nextpnr};
use crate::base::{Error, Result, columns, flag_value, on_all_cores};
use crate::design::{Design, conflicts};
use crate::options::{Architecture, Encoding, Options};
use crate::source::Source;

/// The searches of `--optimize` that are tried.
const VARIANTS: u32 = 3;

/// A block RAM is worth this many LUTs: an iCE40 HX8K has one for every 240, and small designs
/// should not spend one to save a handful.
const LUTS_FOR_A_RAM: usize = 60;

/// What the best design has the most or the least of.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Goal {
    /// The fewest LUTs
    #[default]
    Area,
    /// The highest clock rate
    Speed,
}

/// How to search. Start from `BestOptions::default()` and set the fields that matter.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct BestOptions {
    /// What to rank by.
    pub goal: Goal,
    /// Tries no architecture but that of the design's options.
    pub keep_architecture: bool,
    /// How to synthesize each candidate.
    pub synthesis: SynthOptions,
}

/// One way to build a source.
#[derive(Clone, Debug)]
pub struct Candidate {
    flags: String,
    design: Design,
    synthesis: Synthesis,
}

/// The candidates, best first. It displays as a table.
#[derive(Clone, Debug)]
pub struct Ranking {
    candidates: Vec<Candidate>,
    /// The flags of each way that could not be built, and the cause.
    failures: Vec<(String, String)>,
}

impl Source {
    /// Synthesizes every encoding and architecture that `options` leave open, on all cores.
    /// `progress` hears how many of how many are done.
    pub fn best(
        &self,
        options: &Options,
        search: &BestOptions,
        progress: impl Fn(usize, usize) + Sync,
    ) -> Result<Ranking> {
        if search.goal == Goal::Speed && nextpnr::tool(options.target).is_none() {
            return Err(Error::new(
                "`--goal speed` needs a clock rate, which only `--target ice40`, `ecp5` and `gowin` give",
            )
            .help("use one of those, or `--goal area`"));
        }
        if let Some(tool) = nextpnr::tool(options.target).filter(|_| search.goal == Goal::Speed)
            && !tool.is_installed()
        {
            return Err(tool.missing());
        }
        let interface = self.interface();
        conflicts::validate(options, &interface)?;
        let mut ways = ways(options, search.keep_architecture);
        ways.retain(|(_, options)| conflicts::validate(options, &interface).is_ok());
        if interface.datapath.is_stateless {
            // The ways differ only in how they build the states.
            ways.truncate(1);
        }
        let done = AtomicUsize::new(0);
        progress(0, ways.len());
        let results = on_all_cores(&ways, |(flags, options)| {
            let candidate = Design::new(self, options).and_then(|design| {
                let synthesis = design.synthesize(&search.synthesis)?;
                Ok(Candidate { flags: flags.clone(), design, synthesis })
            });
            progress(done.fetch_add(1, Ordering::Relaxed) + 1, ways.len());
            candidate
        });
        let (mut candidates, mut errors) = (Vec::new(), Vec::new());
        for ((flags, _), result) in ways.into_iter().zip(results) {
            match result {
                Ok(candidate) => candidates.push(candidate),
                Err(error) => errors.push((flags, error)),
            }
        }
        if candidates.is_empty() {
            return Err(errors.swap_remove(0).1);
        }
        // The sort is stable, and so a tie goes to the more readable design.
        candidates.sort_by_key(|candidate| {
            let Synthesis { luts, block_rams, fmax_mhz, .. } = candidate.synthesis;
            let slowness = fmax_mhz
                .filter(|_| search.goal == Goal::Speed)
                .map_or(0, |rate| -(rate * 10.0) as i64);
            (slowness, luts + LUTS_FOR_A_RAM * block_rams)
        });
        Ok(Ranking {
            candidates,
            failures: errors
                .into_iter()
                .map(|(flags, error)| (flags, error.message().to_owned()))
                .collect(),
        })
    }
}

/// Each way to build, the most readable first, with the flags that choose it. There is at least one.
fn ways(given: &Options, keep_architecture: bool) -> Vec<(String, Options)> {
    let mut ways = Vec::new();
    let named = given.encoding.filter(|&encoding| encoding != Encoding::Auto);
    if given.architecture == Architecture::Fsm {
        let encodings = named
            .map_or(vec![Encoding::Binary, Encoding::Gray, Encoding::OneHot], |named| vec![named]);
        for encoding in encodings.into_iter().filter(|_| !given.optimize) {
            ways.push((
                format!("--encoding {}", flag_value(encoding)),
                Options { encoding: Some(encoding), ..given.clone() },
            ));
        }
        for variant in 0..VARIANTS {
            let flags = if variant == 0 {
                "--optimize".to_owned()
            } else {
                format!("--optimize --variant {variant}")
            };
            ways.push((flags, Options { optimize: true, variant, ..given.clone() }));
        }
    }
    let is_open = given.architecture == Architecture::Fsm && !keep_architecture;
    let others = [Architecture::Nfa, Architecture::Rom, Architecture::Gates].into_iter();
    // Gates are for learning, and are measured only if they are asked for.
    let is_tried =
        |&other: &_| is_open && other != Architecture::Gates || other == given.architecture;
    for architecture in others.filter(is_tried) {
        ways.push((
            format!("--arch {}", flag_value(architecture)),
            Options { architecture, optimize: false, ..given.clone() },
        ));
    }
    ways
}

impl Candidate {
    /// The options that choose this way, as the command line spells them.
    pub fn flags(&self) -> &str {
        &self.flags
    }

    /// The design.
    pub fn design(&self) -> &Design {
        &self.design
    }

    /// What it costs.
    pub fn synthesis(&self) -> &Synthesis {
        &self.synthesis
    }
}

impl Ranking {
    /// The best candidate.
    pub fn winner(&self) -> &Candidate {
        &self.candidates[0]
    }

    /// All candidates, best first.
    pub fn candidates(&self) -> &[Candidate] {
        &self.candidates
    }

    /// The winner's figures as a JSON object, with its `options`, all `candidates` and the `failures`.
    pub fn to_json(&self) -> String {
        let entry = |candidate: &Candidate| {
            let mut entry = json!(candidate.synthesis);
            entry["options"] = candidate.flags.as_str().into();
            entry
        };
        let mut all = entry(self.winner());
        all["candidates"] = self.candidates.iter().map(entry).collect();
        all["failures"] = self
            .failures
            .iter()
            .map(|(flags, cause)| json!({ "options": flags, "error": cause }))
            .collect();
        format!("{all:#}")
    }
}

impl fmt::Display for Ranking {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let titles = [
            "options",
            "LUTs",
            "flip-flops",
            "block RAMs",
            "Fmax",
            "ports registered",
            "logic cells",
        ];
        let mut rows = vec![titles.map(String::from).to_vec()];
        for Candidate { flags, synthesis, .. } in &self.candidates {
            let counts = [synthesis.luts, synthesis.flip_flops, synthesis.block_rams]
                .map(|count| count.to_string());
            let rates = [synthesis.fmax_mhz, synthesis.fmax_registered_mhz]
                .map(|rate| rate.map_or("-".to_owned(), |rate| format!("{rate:.1} MHz")));
            let cells = synthesis.logic_cells.to_string();
            rows.push(
                [flags.clone()].into_iter().chain(counts).chain(rates).chain([cells]).collect(),
            );
        }
        rows[1].push("<- best".to_owned());
        f.write_str(&columns(&rows).join("\n"))?;
        self.failures
            .iter()
            .try_for_each(|(flags, cause)| write!(f, "\n{flags} was not built: {cause}"))
    }
}
