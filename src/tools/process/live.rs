//! The processes and temporary folders that exist now, so that any thread can end them all.

use std::collections::BTreeMap;
use std::io;
use std::path::{Path, PathBuf};
use std::process::{Command, ExitStatus};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use process_wrap::std::{ChildWrapper, CommandWrap};

struct Live {
    trees: BTreeMap<u32, Box<dyn ChildWrapper>>,
    folders: Vec<PathBuf>,
}

static LIVE: Mutex<Live> = Mutex::new(Live { trees: BTreeMap::new(), folders: Vec::new() });

fn live() -> MutexGuard<'static, Live> {
    LIVE.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Ends every tool that this process runs, with all that it started, removes the temporary folders,
/// and calls `exit`. Until that returns, threads that wait for a tool go on waiting.
///
/// Tools run in process groups of their own, which Ctrl-C does not reach. So a program calls this
/// when it is told to stop, from an ordinary thread and not from within a signal handler.
pub fn stop_tools(exit: impl FnOnce()) {
    let mut live = live();
    live.trees.values_mut().for_each(|tree| kill(tree.as_mut()));
    live.folders.iter().for_each(|folder| remove(folder));
    exit();
}

fn kill(tree: &mut dyn ChildWrapper) {
    // It fails if no process is left.
    if tree.start_kill().is_ok() {
        _ = tree.wait();
    }
}

fn remove(folder: &Path) {
    /// A process that was just killed may still add a file, or on Windows hold one open.
    const ATTEMPTS: u32 = 10;
    for _ in 0..ATTEMPTS {
        if std::fs::remove_dir_all(folder).is_ok() || !folder.exists() {
            return;
        }
        std::thread::sleep(Duration::from_millis(20));
    }
}

/// A temporary folder, which is removed when this is dropped.
pub(super) struct Folder(PathBuf);

impl Folder {
    pub(super) fn new() -> io::Result<Self> {
        let mut live = live();
        let parent = Some(std::env::temp_dir()).filter(|parent| parent != Path::new(""));
        let parent = std::path::absolute(parent.unwrap_or_else(|| "/tmp".into()))?;
        let path = tempfile::Builder::new().prefix("fa2hdl-").tempdir_in(parent)?.keep();
        live.folders.push(path.clone());
        Ok(Self(path))
    }

    pub(super) fn path(&self) -> &Path {
        &self.0
    }

    pub(super) fn write(&self, name: &str, content: &[u8]) -> io::Result<()> {
        // This must not bring back a folder that `stop_tools` has removed.
        let _live = live();
        let path = self.0.join(name);
        std::fs::create_dir_all(path.parent().unwrap_or(&self.0))?;
        std::fs::write(path, content)
    }
}

impl Drop for Folder {
    fn drop(&mut self) {
        remove(&self.0);
        live().folders.retain(|folder| *folder != self.0);
    }
}

/// A process and all that it starts, which are killed when this is dropped.
pub(super) struct Tree {
    pub root: u32,
}

impl Tree {
    pub(super) fn spawn(command: Command) -> io::Result<Self> {
        let mut command = CommandWrap::from(command);
        #[cfg(unix)]
        command.wrap(process_wrap::std::ProcessGroup::leader());
        // For the ends that no handler sees, such as SIGKILL.
        #[cfg(target_os = "linux")]
        command.wrap(process_wrap::std::PropagateThreadDeath::default());
        #[cfg(windows)]
        command.wrap(process_wrap::std::JobObject);
        let mut live = live();
        let child = command.spawn()?;
        let root = child.id();
        live.trees.insert(root, child);
        Ok(Self { root })
    }

    /// How the first process ended, if it has.
    pub(super) fn status(&self) -> io::Result<Option<ExitStatus>> {
        live().trees.get_mut(&self.root).map_or(Ok(None), |tree| tree.try_wait())
    }
}

impl Drop for Tree {
    fn drop(&mut self) {
        let mut live = live();
        if let Some(mut tree) = live.trees.remove(&self.root) {
            kill(tree.as_mut());
        }
    }
}
