//! Sizes the machine's slices of fuel, and the rests between them that leave the processor to a build.

use std::num::NonZero;
use std::sync::LazyLock;
use std::thread;
use std::time::Duration;

/// A unit of fuel may stand for any amount of work, so slices are sized to take about this long.
const SLICE: Duration = Duration::from_millis(1);
const FIRST_FUEL: u64 = 1 << 8;
const MOST_FUEL: u64 = 1 << 16;

/// A build that takes longer than this is probably the prelude's, which can use every core.
const SHORT_BUILD: Duration = Duration::from_secs(1);
/// The machine then takes at most one part in so many of all the cores' time.
const SHARES: u32 = 4;

pub struct Pace {
    fuel: u64,
    /// How long the last slice took.
    last: Duration,
}

impl Pace {
    pub fn new() -> Self {
        Self {
            fuel: FIRST_FUEL,
            last: Duration::ZERO,
        }
    }

    pub fn fuel(&self) -> u64 {
        self.fuel
    }

    /// Learns from the time that a slice took.
    pub fn adjust(&mut self, took: Duration) {
        self.last = took;
        if took < SLICE / 2 {
            self.fuel = (self.fuel * 2).min(MOST_FUEL);
        } else if took > SLICE * 2 {
            self.fuel = self.fuel.div_ceil(4);
        }
    }

    /// How long to rest after the last slice, beside a build, when the run has computed for so long.
    pub fn rest(&self, computed: Duration) -> Duration {
        static CORES: LazyLock<usize> =
            LazyLock::new(|| thread::available_parallelism().map_or(1, NonZero::get));
        let cores = u32::try_from(*CORES).unwrap_or(SHARES);
        if cores > 1 && computed < SHORT_BUILD {
            return Duration::ZERO;
        }
        // A longer slice has probably waited for input or output.
        self.last.min(SLICE * 2) * SHARES.saturating_sub(cores) / cores
    }
}
