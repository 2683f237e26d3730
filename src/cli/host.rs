//! What a command needs of the place where it runs: a terminal, or the workbench's memory.

use std::path::Path;

use crate::{Note, ReadOptions, Result, Source};

/// Where a command reads its sources, and where its results and notes go.
pub trait Host {
    /// Prints a result.
    fn print(&self, text: &str) -> Result<()>;

    /// Shows notes and warnings to the user.
    fn tell(&self, notes: &[Note]);

    /// Reads the source at `path`.
    fn read_source(&self, path: &Path, options: &ReadOptions) -> Result<Source>;

    /// Writes all of `files` or none, and never over one of `inputs`.
    fn write_all(&self, files: &[(&Path, &str)], inputs: &[&Path]) -> Result<()>;

    /// Makes sure that there is the folder `path`. A host without a disk has nothing to do.
    fn create_folder(&self, _path: &Path) -> Result<()> {
        Ok(())
    }

    /// Writes a project's `files` into `folder`. Files that the user has changed may stay as they
    /// are. Those are returned, with their texts.
    fn write_project(&self, folder: &Path, files: &[(&str, &str)])
    -> Result<Vec<(String, String)>>;
}

impl dyn Host + '_ {
    pub(super) fn warn(&self, message: impl Into<String>) {
        self.tell(&[Note::warning(message)]);
    }
}

/// Whether `path` stands for a standard stream.
pub fn is_stream(path: &Path) -> bool {
    path == Path::new("-")
}

/// Whether `path` names a folder, which may be a new one if it ends in a slash.
pub fn is_folder(path: &Path) -> bool {
    path.is_dir() || path.as_os_str().to_string_lossy().ends_with(std::path::is_separator)
}

/// The name that a design is written under, unless it goes to a stream or a device.
pub fn file_name(path: &Path) -> Option<String> {
    (!is_stream(path) && !is_device(path)).then(|| path.to_string_lossy().into_owned())
}

fn is_device(path: &Path) -> bool {
    path.starts_with("/dev") && !path.starts_with("/dev/shm")
        || path.metadata().is_ok_and(|found| !found.is_file() && !found.is_dir())
}
