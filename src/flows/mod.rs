//! Whole jobs that put the layers and outside programs together.

mod board;
mod check;
mod doctor;
mod extract;
mod files;
mod foreign;
mod hand;
mod hdl;
mod prover;
mod report;
mod sim;
mod synth;
mod translation;

pub use board::{Bitstream, BoardOptions, Mode, Project};
pub use check::{Check, CheckOptions, Counterexample, Mistake, Verdict};
pub use doctor::Toolbox;
pub use report::{Report, ReportOptions};
pub use sim::{SimOptions, Simulation, Simulator};
pub use synth::{BestOptions, Candidate, Goal, Ranking, SynthOptions, Synthesis};
