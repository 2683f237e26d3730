//! What the `fa2hdl` program and the workbench's bridge call. It is no part of the stable API, and
//! may change in any release.

#[cfg(feature = "process")]
pub use crate::cli::main;
pub use crate::cli::{Answer, Host, commands, load, load_board, run};
pub use crate::flows::{Frame, Panel, Player, Stimulus, read_from_memory};
pub use crate::formats::{
    JsonKeys, LabelGrammar, LabelKind, quote_name, split_label, unquote_name,
};
pub use crate::picture::{BlockPicture, UnplacedDrawing};
#[cfg(feature = "process")]
pub use crate::tools::Deadline;
