//! What the `fa2hdl` program and the workbench's bridge call. It is no part of the stable API, and
//! may change in any release.

#[cfg(feature = "process")]
pub use crate::cli::main;
pub use crate::cli::{Answer, Host, commands, load, run};
pub use crate::formats::{
    JsonKeys, LabelGrammar, LabelKind, quote_name, split_label, unquote_name,
};
pub use crate::picture::UnplacedDrawing;
#[cfg(feature = "process")]
pub use crate::tools::Deadline;
