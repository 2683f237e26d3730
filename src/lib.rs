//! Turns a finite automaton into readable, tested hardware.
//!
//! Read a [`Source`], choose [`Options`], and build a [`Design`]:
//!
//! ```
//! use fa2hdl::{Design, Options, ReadOptions, Source, Style, TestOptions};
//!
//! let json = r#"{
//!     "start": "even", "accept": ["odd"],
//!     "transitions": { "even": { "0": "even", "1": "odd" }, "odd": { "0": "odd", "1": "even" } }
//! }"#;
//! let source = Source::from_reader("parity.json", json.as_bytes(), &ReadOptions::default())?;
//!
//! let mut options = Options::default();
//! assert_eq!(source.run(&["0111"], &options)?[0].accepted(), Some(true));
//!
//! options.style = Some(Style::Mealy);
//! options.module = Some("parity".into());
//! let design = Design::new(&source, &options)?;
//! assert!(design.hdl().contains("module parity ("));
//! assert!(design.testbench(&TestOptions::default())?.hdl().contains("module parity_tb;"));
//! # Ok::<(), fa2hdl::Error>(())
//! ```
//!
//! A design can be made at build time, from a `build.rs` with fa2hdl under
//! `[build-dependencies]`:
//!
//! ```no_run
//! use fa2hdl::{Design, Options, ReadOptions, Source};
//!
//! fn main() -> Result<(), Box<dyn std::error::Error>> {
//!     println!("cargo::rerun-if-changed=dfa.json");
//!     let source = Source::from_file("dfa.json", &ReadOptions::default())?;
//!     let design = Design::new(&source, &Options::default())?;
//!     for note in source.notes().iter().chain(design.notes()) {
//!         println!("cargo::warning={}", note.message());
//!     }
//!     let folder = std::path::PathBuf::from(std::env::var("OUT_DIR")?);
//!     Ok(std::fs::write(folder.join("fsm.v"), design.hdl())?)
//! }
//! ```
//!
//! | to | call |
//! |---|---|
//! | read a file or a stream | [`Source::from_file`], [`Source::from_reader`] |
//! | make an automaton in code, and walk one | [`AutomatonBuilder`], [`Source::graph`] |
//! | run words, and get facts | [`Source::run`], [`Source::info`] |
//! | convert, combine, compare, write | [`Source::convert`], [`Source::apply`], [`Source::equivalent`], [`Source::write`] |
//! | test, prove, measure | [`Design::simulate`], [`Design::check`], [`Design::synthesize`], [`Source::best`] |
//! | prove properties, and make their checker | [`Source::prove`], [`Proof::of_design`], [`Source::from_properties`] |
//! | put a machine on a board | [`Board::named`], [`Project::new`], [`Project::build`] |
//!
//! Nothing here prints or panics on bad input. An [`Error`] names the place, the cause and the way
//! out, and warnings come back as [`Note`]s. A program with controls of its own can word a way out
//! for them, where it has a [`Remedy`].
//!
//! # Features
//!
//! Both are on by default. With `default-features = false` the API is the same, less `ValueEnum`.
//!
//! | feature | adds |
//! |---|---|
//! | `process` | running simulators, Yosys and Graphviz; without it each is a [missing tool](ErrorKind::MissingTool) |
//! | `cli` | `clap::ValueEnum` for the enums of the options, and with `process` the `fa2hdl` command |

mod analysis;
mod automata;
mod base;
mod circuit;
#[cfg(feature = "cli")]
mod cli;
mod design;
mod emit;
mod flows;
mod formats;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod frontend;
mod grammar;
mod logic;
mod machine;
mod options;
mod picture;
mod ports;
mod property;
mod regex;
mod source;
mod testgen;
mod tools;

pub use analysis::{Comparison, ConvertOptions, Form, Info, Method, Operation, Run, SignalInfo};
pub use base::{
    DEFAULT_MAX_STATES, Error, ErrorKind, Location, Note, Progress, Remedy, Result, watch_progress,
};
pub use design::{Design, Testbench};
pub use flows::{
    BestOptions, Candidate, Check, CheckOptions, Counterexample, Goal, Mistake, Ranking, Report,
    ReportOptions, SimOptions, Simulation, Simulator, SynthOptions, Synthesis, Verdict,
};
pub use flows::{Bitstream, BoardOptions, Mode, Project, Toolbox};
pub use flows::{Proof, PropertyResult, PropertyVerdict, ProveOptions, Witness};
pub use formats::{
    AutomatonBuilder, Format, Labels, ReadOptions, StandardPart, State, StateGraph, Transition,
    Trigger,
};
pub use formats::{Board, CheckerOptions};
pub use options::{
    Architecture, Encoding, FlipFlop, Lang, Options, Recovery, Reset, Style, Target, Undefined,
};
pub use picture::{Detail, PictureOptions};
pub use ports::{Direction, Port};
pub use regex::{Pattern, PatternOptions, Syntax};
pub use source::{Matching, PropertyKind, Source};
pub use testgen::TestOptions;
pub use tools::stop_tools;

/// Another name for [`BestOptions`].
pub use flows::BestOptions as SearchOptions;
