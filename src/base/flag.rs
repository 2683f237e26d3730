//! The values of options as words. An option's enum gets its words from its `Serialize`.

use serde::Serialize;

/// The word for `value` on the command line.
pub(crate) fn flag_value(value: impl Serialize) -> String {
    serde_json::json!(value).as_str().unwrap_or_default().to_owned()
}
