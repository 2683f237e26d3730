//! Running a tool in a folder of its own, with limits on its time and its output.

use std::collections::VecDeque;
use std::io::{self, Read};
use std::path::PathBuf;
use std::process::{Command, Stdio};
use std::sync::mpsc;
use std::time::Duration;

use tempfile::TempDir;
use wait_timeout::ChildExt;

use super::{Finished, Tool, no_room};
use crate::base::prose::quote;
use crate::base::{Error, ErrorKind, Result};

/// Only the last this many bytes of a tool's output are kept.
const MAX_OUTPUT: usize = 1 << 20;

/// A temporary folder for tools to work in. Its files have plain names that we chose, so no name of
/// the user's ever reaches a command line or a script.
pub(crate) struct Workspace {
    folder: TempDir,
    timeout: Duration,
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

    pub(crate) fn run(&self, tool: Tool<'_>, arguments: &[&str]) -> Result<Finished> {
        let program = tool.program;
        let failed = |cause: std::io::Error| match cause.kind() {
            io::ErrorKind::NotFound => {
                Error::new(format!("{} is not installed, or is not on the PATH", quote(program)))
                    .of_kind(ErrorKind::MissingTool)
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
                .of_kind(ErrorKind::Timeout)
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
        tail.drain(..tail.len().saturating_sub(MAX_OUTPUT));
    }
    String::from_utf8_lossy(tail.make_contiguous()).into_owned()
}
