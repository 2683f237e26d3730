//! Where the files are that a source names: the parts of a system, and the contents of arrays.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::{Error, Result, Text};

#[derive(Clone)]
pub(crate) enum Folder {
    Disk(PathBuf),
    /// The workbench's files, by their names. It has no folders inside it.
    #[cfg_attr(not(feature = "cli"), expect(dead_code, reason = "only the workbench has one"))]
    Memory(Arc<BTreeMap<String, Vec<u8>>>),
}

impl Folder {
    /// The path of a file that is named in this folder, as messages show it.
    pub(crate) fn join(&self, name: &str) -> PathBuf {
        match self {
            Self::Disk(folder) => folder.join(name),
            Self::Memory(_) => name.trim_start_matches("./").into(),
        }
    }

    /// The path that all spellings of `path` lead to, if it is a file's.
    pub(crate) fn find(&self, path: &Path) -> Option<PathBuf> {
        match self {
            Self::Disk(_) => path.canonicalize().ok().filter(|found| found.is_file()),
            Self::Memory(files) => files.contains_key(path.to_str()?).then(|| path.to_owned()),
        }
    }

    /// What to do about a file that is not found.
    pub(crate) fn help_for_missing(&self) -> &'static str {
        match self {
            Self::Disk(_) => "give its path from the folder that this file is in",
            Self::Memory(_) => {
                "open that file too, or drop it on the page; name it here without any folder"
            }
        }
    }

    pub(crate) fn open(&self, path: &Path) -> Result<Text> {
        let Self::Memory(files) = self else { return Text::open(path) };
        let name = path.to_string_lossy();
        let missing = || Error::new(format!("there is no file `{name}`"));
        let text = Text::decode(&name, files.get(name.as_ref()).ok_or_else(missing)?.to_vec())?;
        Ok(Text { folder: Some(self.clone()), ..text })
    }
}
