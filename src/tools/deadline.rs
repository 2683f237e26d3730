//! The time by which a whole job must end, however many tools and searches it takes.

use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Duration;
#[cfg(not(target_family = "wasm"))]
use std::time::Instant;

// The standard library has no clock in a browser.
#[cfg(target_family = "wasm")]
use web_time::Instant;

use crate::base::{Error, ErrorKind};

/// A stopwatch that stands still while any thread has paused it.
struct Clock {
    elapsed: Duration,
    last_read: Option<Instant>,
    pauses: usize,
}

static CLOCK: Mutex<Clock> =
    Mutex::new(Clock { elapsed: Duration::ZERO, last_read: None, pauses: 0 });

/// The clock, brought up to date.
fn clock() -> MutexGuard<'static, Clock> {
    let mut clock = CLOCK.lock().unwrap_or_else(PoisonError::into_inner);
    let now = Instant::now();
    if let Some(last_read) = clock.last_read.replace(now).filter(|_| clock.pauses == 0) {
        clock.elapsed += now - last_read;
    }
    clock
}

/// Does `job`, whose time counts towards no deadline.
#[cfg(feature = "process")]
pub(super) fn off_the_clock<T>(job: impl FnOnce() -> T) -> T {
    clock().pauses += 1;
    let result = job();
    clock().pauses -= 1;
    result
}

/// The time by which a job must end.
#[derive(Clone, Copy, Debug)]
pub struct Deadline {
    /// What the clock shows then.
    end: Duration,
    /// The time that the whole job was given, which messages name.
    timeout: Duration,
}

impl Deadline {
    /// The deadline of a job that begins now.
    pub fn after(timeout: Duration) -> Self {
        Self { end: clock().elapsed.saturating_add(timeout), timeout }
    }

    /// The deadline of a step that may take `time`, if so much is left.
    pub(crate) fn at_most(self, time: Duration) -> Self {
        Self { end: self.end.min(Self::after(time).end), ..self }
    }

    /// Zero once it has passed.
    pub fn time_left(self) -> Duration {
        self.end.saturating_sub(clock().elapsed)
    }

    pub(crate) fn has_passed(self) -> bool {
        self.time_left().is_zero()
    }

    /// The error for a `step` that was under way when the time ran out.
    pub fn missed_by(self, step: &str) -> Error {
        let seconds = (self.timeout.as_secs_f32() * 10.0).round() / 10.0;
        Error::new(format!("{step} did not finish in {seconds} s"))
            .of_kind(ErrorKind::Timeout)
            .help("allow more time with `--timeout`")
    }

    /// Waits for the next message, until a little after the deadline. Work that watches the
    /// deadline itself ends in that time, and can say better how far it came.
    pub fn receive<T>(self, messages: &Receiver<T>) -> Result<T, RecvTimeoutError> {
        const USUAL_GRACE: Duration = Duration::from_millis(200);
        let grace = USUAL_GRACE.clamp(self.timeout / 40, self.timeout / 12);
        let last_moment = Self { end: self.end.saturating_add(grace), ..self };
        loop {
            match messages.recv_timeout(last_moment.time_left()) {
                // The clock stood still for a while.
                Err(RecvTimeoutError::Timeout) if !last_moment.has_passed() => {}
                received => return received,
            }
        }
    }

    /// The result of `job`, which runs on a thread of its own so that no step of it can hold up the
    /// caller. If the time runs out, this returns the last result that `job` has handed to its
    /// argument, if any. The thread is then left to end at its next look at the deadline.
    pub(crate) fn supervise<T: Send + 'static>(
        self,
        job: impl FnOnce(&dyn Fn(T)) -> T + Send + 'static,
    ) -> Option<T> {
        /// As much as a program's main thread has.
        const STACK_BYTES: usize = 8 << 20;
        let (sender, results) = mpsc::channel();
        let work = move || {
            let hand_in = |result| _ = sender.send(result);
            hand_in(job(&hand_in));
        };
        let worker = std::thread::Builder::new().stack_size(STACK_BYTES).spawn(work);
        let worker = worker.expect("the system can start a thread");
        let mut latest = None;
        loop {
            match self.receive(&results) {
                Ok(result) => latest = Some(result),
                Err(RecvTimeoutError::Timeout) => return latest,
                Err(RecvTimeoutError::Disconnected) => {
                    worker.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic));
                    return latest;
                }
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_job_that_overruns_leaves_what_it_has_handed_in() {
        let (_keeps_it_waiting, never) = mpsc::channel::<()>();
        let result = Deadline::after(Duration::from_secs(1)).supervise(move |hand_in| {
            hand_in("the verdict");
            _ = never.recv();
            "the verdict and its cause"
        });
        assert_eq!(result, Some("the verdict"));
        assert_eq!(Deadline::after(Duration::MAX).supervise(|_| 1), Some(1));
    }
}
