//! Gets a program's executable on another thread, once the run has computed enough to be worth it.

use std::path::PathBuf;
use std::sync::Arc;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::thread;
use std::time::Duration;

use cspc::Program;

use crate::cli::native::{Builder, Order};

/// After this much computing the cache is searched, which costs a conversion to Rust.
const SEARCH_AFTER: Duration = Duration::from_millis(2);
/// After this much a build starts. It is small beside the time that rustc takes.
pub const BUILD_AFTER: Duration = Duration::from_millis(40);
/// How long an abandoned build is given to remove its scratch folder.
const TIDYING: Duration = Duration::from_millis(100);

/// Dropping it stops any build.
pub struct Background(Stage);

enum Stage {
    Idle(Arc<Program>),
    Working(Worker),
    /// The executable has been handed out, or there will be none.
    Over,
}

impl Background {
    pub fn new(program: Arc<Program>) -> Self {
        Self(Stage::Idle(program))
    }

    /// For a run that must stay in the machine.
    pub fn none() -> Self {
        Self(Stage::Over)
    }

    /// Starts whatever this much processor time justifies.
    pub fn advance(&mut self, computed: Duration) {
        if let Stage::Idle(program) = &self.0
            && computed >= SEARCH_AFTER
        {
            self.0 = Worker::start(program.clone()).map_or(Stage::Over, Stage::Working);
        }
        if let Stage::Working(worker) = &mut self.0
            && computed >= BUILD_AFTER
            && let Some(permit) = worker.permit.take()
        {
            // A worker that has found the executable in the cache no longer listens.
            let _ = permit.send(());
        }
    }

    pub fn is_building(&self) -> bool {
        matches!(&self.0, Stage::Working(worker) if worker.permit.is_none())
    }

    pub fn is_over(&self) -> bool {
        matches!(self.0, Stage::Over)
    }

    /// The executable, if it is ready within this time.
    pub fn wait(&mut self, patience: Duration) -> Option<PathBuf> {
        let Stage::Working(worker) = &self.0 else {
            return None;
        };
        let result = worker.executable.recv_timeout(patience);
        if result != Err(RecvTimeoutError::Timeout) {
            self.0 = Stage::Over;
        }
        result.ok()
    }
}

struct Worker {
    /// Lets the thread build what it does not find in the cache.
    permit: Option<Sender<()>>,
    /// It closes without a message if there can be no executable, for whatever reason.
    executable: Receiver<PathBuf>,
    builder: Arc<Builder>,
}

impl Worker {
    fn start(program: Arc<Program>) -> Option<Self> {
        let (permit, permitted) = mpsc::channel();
        let (result, executable) = mpsc::channel();
        let builder = Arc::new(Builder::background());
        let worker = Self {
            permit: Some(permit),
            executable,
            builder: builder.clone(),
        };
        let work = move || {
            let order = Order::new(&program).ok()?;
            let path = order.cached().or_else(|| {
                permitted.recv().ok()?;
                order.build(&builder).ok()
            });
            result.send(path?).ok()
        };
        thread::Builder::new().spawn(work).ok().map(|_| worker)
    }
}

impl Drop for Worker {
    fn drop(&mut self) {
        self.builder.abandon();
        if self.permit.is_none() {
            let _ = self.executable.recv_timeout(TIDYING);
        }
    }
}
