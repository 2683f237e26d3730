//! Telling the caller how far a long construction has come.

use std::sync::OnceLock;

/// A report is made each time this much work is done: some milliseconds' worth.
const REPORT_INTERVAL: usize = 1 << 19;

static OBSERVER: OnceLock<fn(Progress)> = OnceLock::new();

/// How far a long construction has come.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Progress {
    /// What is being done, such as `the subset construction`.
    pub stage: &'static str,
    /// The states that it has made so far.
    pub states: usize,
    /// Whether this is the stage's last report.
    pub is_over: bool,
}

/// Has `observer` called now and then during every long construction of this process. Short ones
/// report nothing. Only the first observer counts.
pub fn watch_progress(observer: fn(Progress)) {
    OBSERVER.get_or_init(|| observer);
}

/// Counts the work of one stage, and reports its end when it is dropped.
pub(crate) struct Meter {
    progress: Progress,
    pub steps: usize,
    next_report: usize,
}

impl Meter {
    pub(crate) fn new(stage: &'static str) -> Self {
        let progress = Progress { stage, states: 0, is_over: false };
        Self { progress, steps: 0, next_report: REPORT_INTERVAL }
    }

    /// A stage that makes no states, and is known to be long.
    pub(crate) fn announce(stage: &'static str) -> Self {
        let mut meter = Self::new(stage);
        meter.advance(REPORT_INTERVAL, 0);
        meter
    }

    pub(crate) fn advance(&mut self, steps: usize, states: usize) {
        self.steps += steps;
        if self.steps >= self.next_report {
            self.next_report = self.steps + REPORT_INTERVAL;
            self.progress.states = states;
            self.report();
        }
    }

    fn report(&self) {
        if let Some(observer) = OBSERVER.get() {
            observer(self.progress);
        }
    }
}

impl Drop for Meter {
    fn drop(&mut self) {
        if self.steps >= REPORT_INTERVAL {
            self.progress.is_over = true;
            self.report();
        }
    }
}
