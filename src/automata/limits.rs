//! The limits that turn a blow-up into a refusal, and the errors for them.
//!
//! Together they keep any construction under 2 GB.

use crate::Error;

/// The most transitions in an NFA that is built here.
pub(crate) const MAX_MOVES: usize = 1 << 23;

/// The most entries in a DFA's table: 256 MiB of them.
pub(super) const MAX_TABLE_ENTRIES: usize = 1 << 26;

/// The most members that the sets of one construction may have together: 256 MiB of them.
pub(super) const MAX_MEMBERS: usize = 1 << 26;

/// The steps that a construction may take. Large sets can take minutes to fill any other limit.
pub(super) fn max_steps(max_states: usize) -> usize {
    max_states.max(crate::DEFAULT_MAX_STATES).saturating_mul(1 << 10)
}

const RAISE: &str = "raise the limit with `--max-states`, or simplify the source";

/// The error for a construction that passed the limit on states.
pub(crate) fn too_many_states(what: &str, max_states: usize) -> Error {
    blow_up(what, max_states, "states", RAISE)
}

/// The error for a construction that passed [`max_steps`].
pub(super) fn too_many_steps(what: &str, max_states: usize) -> Error {
    blow_up(what, max_steps(max_states), "steps", RAISE)
}

/// The error for a construction that passed a fixed limit on `things`.
pub(crate) fn too_large(what: &str, limit: usize, things: &str) -> Error {
    blow_up(what, limit, things, "simplify the source, or split it into several")
}

fn blow_up(what: &str, limit: usize, things: &str, way_out: &str) -> Error {
    Error::new(format!("{what} needs more than {limit} {things}")).help(way_out)
}
