//! Running a tool in a folder of its own, with limits on its time and its output.

use std::collections::VecDeque;
use std::io::{ErrorKind, Read};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::mpsc;
use std::time::Duration;

use tempfile::TempDir;
use wait_timeout::ChildExt;

use crate::diagnostic::ToolFault;
use crate::prose::quote;
use crate::{Error, Result};

/// Only the last this many bytes of a tool's output are kept.
const MOST_OUTPUT: usize = 1 << 20;

/// A program, and the Debian package that has it.
#[derive(Clone, Copy)]
pub(crate) struct Tool<'a> {
    pub program: &'a str,
    pub package: &'static str,
}

/// A temporary folder for tools to work in. Its files have plain names that we chose, so no name of
/// the user's ever reaches a command line or a script.
pub(crate) struct Workspace {
    folder: TempDir,
    timeout: Duration,
}

pub(crate) struct Finished {
    pub succeeded: bool,
    /// Standard output and standard error together.
    pub output: String,
}

impl Workspace {
    /// `timeout` is the limit for each run of a tool.
    pub(crate) fn new(timeout: Duration) -> Result<Self> {
        let folder = tempfile::Builder::new().prefix("fa2hdl-").tempdir().map_err(no_room)?;
        Ok(Self { folder, timeout })
    }

    pub(crate) fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    pub(crate) fn write(&self, name: &str, content: impl AsRef<[u8]>) -> Result<()> {
        std::fs::write(self.path(name), content).map_err(no_room)
    }

    pub(crate) fn read(&self, name: &str) -> Result<String> {
        let bytes = std::fs::read(self.path(name)).map_err(no_room)?;
        Ok(String::from_utf8_lossy(&bytes).into_owned())
    }

    /// Copies the user's file in as `name`. What it includes is then found under `include`.
    pub(crate) fn import(&self, file: &Path, name: &str) -> Result<()> {
        let bytes = crate::formats::read_file(file)?;
        // Editors on Windows add a byte-order mark, which no Verilog tool takes.
        match encoding_rs::Encoding::for_bom(&bytes) {
            Some((encoding, _)) => self.write(name, encoding.decode(&bytes).0.as_bytes())?,
            None => self.write(name, bytes)?,
        }
        #[cfg(unix)]
        if let Some(folder) = std::path::absolute(file).ok().as_deref().and_then(Path::parent) {
            std::os::unix::fs::symlink(folder, self.path("include")).map_err(no_room)?;
        }
        Ok(())
    }

    pub(crate) fn run(&self, tool: Tool<'_>, arguments: &[&str]) -> Result<Finished> {
        let program = tool.program;
        let failed = |cause: std::io::Error| match cause.kind() {
            ErrorKind::NotFound => {
                Error::new(format!("{} is not installed, or is not on the PATH", quote(program)))
                    .caused_by(ToolFault::Missing)
                    .help(format!("on Debian or Ubuntu: sudo apt-get install {}", tool.package))
            }
            _ => Error::new(format!("cannot run {}: {cause}", quote(program)))
                .help(format!("install {} again", tool.package)),
        };
        let (reader, writer) = std::io::pipe().map_err(failed)?;
        let mut child = Command::new(program)
            .args(arguments)
            .current_dir(self.folder.path())
            .stdin(Stdio::null())
            .stdout(writer.try_clone().map_err(failed)?)
            .stderr(writer)
            .spawn()
            .map_err(failed)?;
        let (sender, receiver) = mpsc::channel();
        std::thread::spawn(move || sender.send(read_tail(reader)));
        let Some(status) = child.wait_timeout(self.timeout).map_err(failed)? else {
            child.kill().and_then(|()| child.wait()).map_err(failed)?;
            let message =
                format!("{} did not finish in {} s", quote(program), self.timeout.as_secs_f32());
            return Err(Error::new(message)
                .caused_by(ToolFault::Timeout)
                .help("look for a loop that never ends, or allow more time with `--timeout`"));
        };
        // A process that the tool left behind could keep the pipe open for ever.
        let output = receiver.recv_timeout(self.timeout).unwrap_or_default();
        Ok(Finished { succeeded: status.success(), output })
    }
}

fn read_tail(mut reader: impl Read) -> String {
    let (mut tail, mut buffer) = (VecDeque::new(), [0; 8192]);
    while let Ok(count @ 1..) = reader.read(&mut buffer) {
        tail.extend(&buffer[..count]);
        tail.drain(..tail.len().saturating_sub(MOST_OUTPUT));
    }
    String::from_utf8_lossy(tail.make_contiguous()).into_owned()
}

fn no_room(cause: std::io::Error) -> Error {
    Error::new(format!("cannot use a temporary folder: {cause}"))
        .help("free some space, or set TMPDIR to a folder that can be written")
}

impl Finished {
    /// The output if the tool succeeded, and otherwise `failure` with the tool's own words.
    pub(crate) fn or_fail(self, failure: &str) -> Result<String> {
        const MOST_LINES: usize = 20;
        if self.succeeded {
            return Ok(self.output);
        }
        let said: Vec<&str> = self.output.lines().take(MOST_LINES).collect();
        Err(Error::new(failure).help(format!("the tool said:\n{}", said.join("\n"))))
    }
}
