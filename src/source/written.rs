//! A controller as its file gave it.

use std::borrow::Cow;
use std::path::Path;
use std::sync::Arc;

use super::Source;

/// The machine has constant expressions worked out, and `*` and `next` copied into each state, so
/// a file that was written from the machine alone would no longer follow its parameters.
#[derive(Clone, Debug)]
pub(crate) struct Written {
    /// The file's keys, with `--clock` and `--set` applied. As text, they take the least memory.
    pub json: Arc<str>,
    /// What a conversion has made of it since.
    pub change: Change,
    /// Whether it will be written to its own folder, where the name of a `.hex` file still holds.
    pub keeps_file_names: bool,
    /// Whether the file itself has a `clock`.
    pub has_clock: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Change {
    Nothing,
    /// States may be merged or gone. The declarations still hold.
    States,
    /// Besides, some outputs come a cycle earlier or later.
    Timing,
}

/// A wire, with its expression as the file has it.
#[derive(Clone, Debug, serde::Serialize)]
pub(crate) struct WrittenWire {
    pub name: String,
    pub width: u32,
    pub value: String,
}

impl Source {
    /// The JSON of its file, or null.
    pub(super) fn written_keys(&self) -> serde_json::Value {
        let keys = self.written.as_ref().and_then(|own| serde_json::from_str(&own.json).ok());
        keys.unwrap_or_default()
    }

    /// The wires that the file declares, each after those that it reads.
    pub(crate) fn written_wires(&self) -> Vec<WrittenWire> {
        let keys = self.written_keys();
        let interface = self.interface();
        let wires = interface.datapath.wires.values().filter_map(|wire| {
            let entry = keys["wires"].get(&wire.name)?;
            let value = entry.get("value").unwrap_or(entry);
            let value = value.as_str().map_or_else(|| value.to_string(), str::to_owned);
            Some(WrittenWire { name: wire.name.clone(), width: wire.width, value })
        });
        wires.collect()
    }

    /// Whether its file, or that of a part, has a `clock`.
    pub(crate) fn declares_clock(&self) -> bool {
        let mut sources = self.all_parts().into_iter().map(|part| &part.source).chain([self]);
        sources.any(|source| source.written.as_ref().is_some_and(|written| written.has_clock))
    }

    pub(crate) fn is_as_written(&self) -> bool {
        self.written.as_ref().is_some_and(|written| written.change == Change::Nothing)
    }

    /// The source, for writing it to the file `path`.
    #[cfg_attr(not(feature = "cli"), expect(dead_code, reason = "only `convert` knows the file"))]
    pub(crate) fn for_file(&self, path: &Path) -> Cow<'_, Self> {
        let folder = |file: &Path| Path::new(".").join(file).parent()?.canonicalize().ok();
        let is_beside =
            || folder(path).is_some_and(|own| Some(own) == folder(self.origin.as_ref()));
        let Some(written) = self.written.clone().filter(|_| is_beside()) else {
            return Cow::Borrowed(self);
        };
        let written = Some(Written { keeps_file_names: true, ..written });
        Cow::Owned(Self { written, ..self.clone() })
    }
}
