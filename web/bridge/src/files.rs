//! `src/cli/files.rs`, in memory.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::path::Path;

use fa2hdl::{Error, ReadOptions, Result, Source};

use super::terminal;

pub type Inputs = BTreeMap<String, Content>;

#[derive(serde::Deserialize)]
#[serde(untagged)]
pub enum Content {
    Text(String),
    /// A file that is not in UTF-8.
    Bytes(Vec<u8>),
}

thread_local! {
    static INPUTS: RefCell<Inputs> = RefCell::default();
    static OUTPUTS: RefCell<BTreeMap<String, String>> = RefCell::default();
}

pub fn provide(inputs: Inputs) {
    INPUTS.set(inputs);
}

/// The files that were written since the last call.
pub fn take() -> BTreeMap<String, String> {
    OUTPUTS.take()
}

pub fn is_stream(path: &Path) -> bool {
    path == Path::new("-")
}

pub fn file_name(path: &Path) -> Option<String> {
    (!is_stream(path)).then(|| path.to_string_lossy().into_owned())
}

pub fn read_source(path: &Path, options: &ReadOptions) -> Result<Source> {
    let name = path.to_string_lossy();
    INPUTS.with_borrow(|inputs| match inputs.get(name.as_ref()) {
        Some(Content::Text(text)) => Source::from_reader(&name, text.as_bytes(), options),
        Some(Content::Bytes(bytes)) => Source::from_reader(&name, &bytes[..], options),
        None => Err(Error::new(format!("there is no file `{name}`"))),
    })
}

pub fn write_all(files: &[(&Path, &str)], _inputs: &[&Path]) -> Result<()> {
    for &(path, text) in files {
        match file_name(path) {
            Some(name) => _ = OUTPUTS.with_borrow_mut(|files| files.insert(name, text.to_owned())),
            None => terminal::print(text)?,
        }
    }
    Ok(())
}
