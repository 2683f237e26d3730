//! `src/cli/folder.rs`, in memory. The folder is always new, and nothing can be built in it.

use std::path::{Path, PathBuf};

use fa2hdl::Result;

use super::files;

pub struct Folder(PathBuf);

impl Folder {
    pub fn open(path: &Path) -> Result<Self> {
        Ok(Self(path.to_owned()))
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.join(name)
    }

    /// Writes the files. None has changes of the user's.
    pub fn renew(&mut self, files: &[(&str, &[u8])]) -> Result<Vec<(String, String)>> {
        self.add_products(files).map(|()| Vec::new())
    }

    pub fn add_products(&mut self, files: &[(&str, &[u8])]) -> Result<()> {
        files.iter().try_for_each(|(name, bytes)| {
            files::write_all(&[(&self.path(name), &String::from_utf8_lossy(bytes))], &[])
        })
    }

    pub fn remove_products(&self) -> Result<()> {
        Ok(())
    }
}
