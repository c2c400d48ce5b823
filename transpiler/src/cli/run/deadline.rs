//! `--timeout` for a run in the machine.

use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use crate::cli::child;

/// The run is meant to ask whether this has passed. If it is stuck in one long operation, or in
/// reading or writing, a thread ends the process instead.
pub struct Deadline {
    limit: Option<Duration>,
    /// How long past the limit the thread waits.
    grace: Duration,
    start: Instant,
    guard: Option<(Sender<()>, JoinHandle<()>)>,
}

impl Deadline {
    pub fn start(limit: Option<Duration>, grace: Duration) -> Self {
        let mut deadline = Self {
            limit,
            grace,
            start: Instant::now(),
            guard: None,
        };
        deadline.arm();
        deadline
    }

    /// The limit, if it has passed.
    pub fn passed(&self) -> Option<Duration> {
        self.limit.filter(|&limit| self.start.elapsed() > limit)
    }

    /// Does something whose time does not count.
    pub fn excluding<T>(&mut self, action: impl FnOnce() -> T) -> T {
        self.disarm();
        let paused = Instant::now();
        let result = action();
        self.start += paused.elapsed();
        self.arm();
        result
    }

    fn arm(&mut self) {
        let Some(limit) = self.limit else { return };
        let left = (limit.saturating_sub(self.start.elapsed())).saturating_add(self.grace);
        let (armed, disarmed) = mpsc::channel();
        let guard = thread::spawn(move || {
            if disarmed.recv_timeout(left) == Err(RecvTimeoutError::Timeout) {
                child::stopped(limit);
                std::process::exit(1);
            }
        });
        self.guard = Some((armed, guard));
    }

    /// Stops the thread. If it is already ending the process this never returns, so only one ending is reported.
    pub fn disarm(&mut self) {
        if let Some((armed, guard)) = self.guard.take() {
            drop(armed);
            let _ = guard.join();
        }
    }
}

impl Drop for Deadline {
    fn drop(&mut self) {
        self.disarm();
    }
}
