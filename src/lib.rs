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
//! | run words, and get facts | [`Source::run`], [`Source::info`] |
//! | convert, combine, compare, write | [`Source::convert`], [`Source::apply`], [`Source::equivalent`], [`Source::write`] |
//! | test, prove, measure | [`Design::simulate`], [`Design::check`], [`Design::synthesize`], [`Source::best`] |
//!
//! Nothing here prints or panics on bad input. An [`Error`] names the place, the cause and the way
//! out, and warnings come back as [`Note`]s.

mod automata;
mod circuit;
mod conflicts;
mod design;
mod diagnostic;
mod emit;
mod formats;
mod language;
mod machine;
mod optimize;
mod options;
mod picture;
mod proof;
mod prose;
mod report;
mod source;
mod synth;
mod tools;
mod verify;

pub use automata::{Progress, watch_progress};
pub use design::{Design, Testbench};
pub use diagnostic::{Error, Note, Result};
pub use formats::{Format, Labels, ReadOptions};
pub use language::{Pattern, PatternOptions, Syntax};
pub use options::{
    Architecture, DEFAULT_MAX_STATES, Encoding, Lang, Options, Recovery, Reset, Style, Target,
    Undefined,
};
pub use picture::PictureOptions;
pub use proof::{Check, CheckOptions, Counterexample, Mistake, Verdict};
pub use report::{Report, ReportOptions};
pub use source::{
    Comparison, ConvertOptions, Form, Info, Matching, Method, Operation, Run, Source,
};
pub use synth::{Candidate, Goal, Ranking, SearchOptions, SynthOptions, Synthesis};
pub use tools::{SimOptions, Simulation, Simulator};
pub use verify::TestOptions;
