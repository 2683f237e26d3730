//! The tests that need no outside tool, which includes all proofs of machines.

mod errors;
mod machines;
mod meaning;
