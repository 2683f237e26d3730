//! Whole jobs that put the layers and outside programs together.

mod board;
mod check;
mod cycle;
mod doctor;
mod extract;
mod files;
mod foreign;
mod hand;
mod hdl;
mod prove;
mod prover;
mod report;
mod sim;
mod synth;
mod translation;

pub use board::{Bitstream, BoardOptions, Mode, Project};
#[cfg(feature = "cli")]
pub use board::{Frame, Panel, Player, Stimulus};
pub use check::{Check, CheckOptions, Counterexample, Mistake, Verdict};
pub use doctor::Toolbox;
#[cfg(feature = "cli")]
pub use files::read_from_memory;
pub use prove::{Proof, PropertyResult, PropertyVerdict, ProveOptions, Witness};
pub use report::{Report, ReportOptions};
pub use sim::{SimOptions, Simulation, Simulator};
pub use synth::{BestOptions, Candidate, Goal, Ranking, SynthOptions, Synthesis};
