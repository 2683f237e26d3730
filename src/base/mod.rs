//! What every layer uses: diagnostics, text and spans, prose, limits, memory, progress and parallel work.

mod columns;
mod decode;
mod diagnostic;
mod flag;
mod folder;
mod limits;
pub(crate) mod memory;
mod name_map;
mod parallel;
mod progress;
pub(crate) mod prose;
mod random;
mod text;

pub use diagnostic::{Error, ErrorKind, Location, Note, Remedy, Result};
pub use limits::DEFAULT_MAX_STATES;
pub use progress::{Progress, watch_progress};

pub(crate) use columns::{Columns, columns};
pub(crate) use flag::flag_value;
pub(crate) use folder::Folder;
pub(crate) use limits::{too_large, too_many_states, too_many_steps};
pub(crate) use name_map::NameMap;
pub(crate) use parallel::on_all_cores;
pub(crate) use progress::Meter;
pub(crate) use random::Rng;
pub(crate) use text::{Name, Span, Text, base_name, read_file, read_limited};
