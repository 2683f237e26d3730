//! The host of the `fa2hdl` program: files on disk, standard output for results, and standard
//! error for everything else.

use std::fmt::Display;
use std::io::{ErrorKind, Write};
use std::path::Path;

use super::files;
use super::folder::Folder;
use super::host::{Host, is_stream};
use crate::{Error, Note, ReadOptions, Result, Source};

pub struct Terminal;

impl Host for Terminal {
    fn print(&self, text: &str) -> Result<()> {
        print(text)
    }

    fn tell(&self, notes: &[Note]) {
        notes.iter().for_each(tell);
    }

    fn read_source(&self, path: &Path, options: &ReadOptions) -> Result<Source> {
        if is_stream(path) {
            Source::from_reader("-", std::io::stdin().lock(), options)
        } else {
            Source::from_file(path, options)
        }
    }

    fn write_all(&self, files: &[(&Path, &str)], inputs: &[&Path]) -> Result<()> {
        files::write_all(files, inputs)
    }

    fn create_folder(&self, path: &Path) -> Result<()> {
        std::fs::create_dir_all(path).map_err(|cause| files::unwritable(path, &cause))
    }

    fn write_project(
        &self,
        folder: &Path,
        files: &[(&str, &str)],
    ) -> Result<Vec<(String, String)>> {
        let files = Vec::from_iter(files.iter().map(|&(name, text)| (name, text.as_bytes())));
        Folder::open(folder)?.renew(&files)
    }
}

/// Prints a result. A reader that has seen enough and closed the pipe is no error.
pub fn print(text: &str) -> Result<()> {
    let mut out = std::io::stdout().lock();
    match out.write_all(text.as_bytes()).and_then(|()| out.flush()) {
        Err(cause) if cause.kind() != ErrorKind::BrokenPipe => {
            Err(Error::new(format!("cannot write to standard output: {cause}"))
                .help("check where it is sent"))
        }
        _ => Ok(()),
    }
}

pub fn tell(message: impl Display) {
    // If standard error is closed there is nobody left to tell.
    _ = writeln!(std::io::stderr(), "{message}");
}
