//! All that needs no hardware: `run`, `info`, `convert`, `op` and `equiv`.

mod compare;
mod convert;
mod info;
mod operation;
mod run;

pub use compare::Comparison;
pub use convert::{ConvertOptions, Form, Method};
pub(crate) use info::InstanceInfo;
pub use info::{Info, SignalInfo};
pub use operation::Operation;
pub use run::Run;
