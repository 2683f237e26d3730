//! The limits on sizes other than the number of states. Together they keep any construction under 2
//! GB.

use crate::base::DEFAULT_MAX_STATES;

/// The most transitions in an NFA that is built here.
pub(crate) const MAX_MOVES: usize = 1 << 23;

/// The most entries in a DFA's table: 256 MiB of them.
pub(super) const MAX_TABLE_ENTRIES: usize = 1 << 26;

/// The most members that the sets of one construction may have together: 256 MiB of them.
pub(super) const MAX_MEMBERS: usize = 1 << 26;

/// The steps that a construction may take. Large sets can take minutes to fill any other limit.
pub(super) fn max_steps(max_states: usize) -> usize {
    max_states.max(DEFAULT_MAX_STATES).saturating_mul(1 << 10)
}
