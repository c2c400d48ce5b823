//! Stops waiting for work that takes too much time or memory, even in the middle of one operation.

use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;
use std::{fmt, panic, thread};

use cpu_time::ProcessTime;

/// How often a limit is checked. A program can fill a few gigabytes a second, so it may pass a
/// limit on memory by tens of megabytes.
pub const POLL: Duration = Duration::from_millis(5);

#[derive(Clone, Copy)]
pub struct Limits {
    /// Unlike the clock, this is fair on a busy machine, and stands still during input.
    pub processor_time: Duration,
    /// Of the whole process.
    pub mebibytes: usize,
}

/// The limit that was passed. It displays as the rest of a sentence about the program.
#[derive(Clone, Copy)]
pub enum Excess {
    Time(Duration),
    Memory(usize),
}

impl Limits {
    /// A thread cannot be killed, so after an error the work goes on until the process exits.
    pub fn run<T: Send + 'static>(
        self,
        work: impl FnOnce() -> T + Send + 'static,
    ) -> Result<T, Excess> {
        let start = ProcessTime::now();
        let (running, ended) = mpsc::channel::<()>();
        let worker = thread::spawn(move || {
            let _running = running;
            work()
        });
        while ended.recv_timeout(POLL) == Err(RecvTimeoutError::Timeout) {
            if mebibytes_in_use() > self.mebibytes {
                return Err(Excess::Memory(self.mebibytes));
            }
            if start.elapsed() > self.processor_time {
                return Err(Excess::Time(self.processor_time));
            }
        }
        Ok(worker
            .join()
            .unwrap_or_else(|fault| panic::resume_unwind(fault)))
    }
}

impl fmt::Display for Excess {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match *self {
            Self::Time(limit) => {
                let seconds = limit.as_secs_f64();
                let plural = if seconds == 1.0 { "" } else { "s" };
                write!(
                    out,
                    "did not end within the time limit of {seconds} second{plural}"
                )
            }
            Self::Memory(limit) => write!(out, "used more than {limit} MiB of memory"),
        }
    }
}

pub fn mebibytes_in_use() -> usize {
    memory_stats::memory_stats().map_or(0, |it| it.physical_mem >> 20)
}

pub fn parse_seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text
        .parse()
        .ok()
        .and_then(|it| Duration::try_from_secs_f64(it).ok());
    seconds
        .filter(|it| !it.is_zero())
        .ok_or("a time limit is a number of seconds above 0, such as 5 or 0.5")
}
