//! Asking for memory before it is needed, so that a large job is refused and does not abort.
//!
//! A step that may take much works out its size from what it is given. There is no fixed limit: the
//! same job goes through on a computer that has the memory.

use super::{Error, Result};

/// Less than this is not worth the asking.
const SMALL: usize = 32 << 20;

/// Refuses unless `bytes` more are there for `what`.
pub(crate) fn require(bytes: usize, what: impl FnOnce() -> String, way_out: &str) -> Result<()> {
    if has_room(bytes) {
        return Ok(());
    }
    // The largest that can be had, to within a hundredth.
    let (mut there, mut missing) = (0, bytes);
    while missing - there > missing / 100 {
        let middle = there + (missing - there) / 2;
        *(if has_room(middle) { &mut there } else { &mut missing }) = middle;
    }
    let [bytes, there] = [bytes, there].map(|bytes| bytes.div_ceil(1_000_000));
    let message = format!("{} needs about {bytes} MB more memory, and {there} MB is free", what());
    Err(Error::limit(message).help(way_out).help("or run it where there is more memory"))
}

/// Whether `bytes` more are there, both within the process's limits and in the computer.
pub(crate) fn has_room(bytes: usize) -> bool {
    if bytes < SMALL {
        return true;
    }
    // An allocation that is never touched costs nothing, and meets any limit on the address space.
    let mut trial = Vec::<u8>::new();
    let is_granted = bytes as u64 <= free() && trial.try_reserve_exact(bytes).is_ok();
    std::hint::black_box(trial);
    is_granted
}

/// Linux grants more than it has, and kills the process that then uses it.
#[cfg(all(feature = "process", target_os = "linux"))]
fn free() -> u64 {
    let mut system = sysinfo::System::new();
    system.refresh_memory();
    // A container's own figure for what is free leaves out its cache of files.
    let in_container = system.cgroup_limits().map(|own| own.total_memory.saturating_sub(own.rss));
    match system.available_memory().min(in_container.unwrap_or(u64::MAX)) {
        0 => u64::MAX,
        free => free + system.free_swap(),
    }
}

#[cfg(not(all(feature = "process", target_os = "linux")))]
fn free() -> u64 {
    u64::MAX
}
