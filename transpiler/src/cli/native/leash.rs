//! Runs the tools of a build so that neither they nor their children outlive cspc.

use std::io::{self, BufRead, BufReader};
use std::process::{Child, Command, ExitStatus, Stdio};
use std::sync::{Mutex, MutexGuard, PoisonError};

/// Runs one tool at a time, which any thread may stop.
#[derive(Default)]
pub struct Leash(Mutex<State>);

#[derive(Default)]
struct State {
    is_cut: bool,
    tool: Option<Child>,
    /// See [`join_keeper`].
    keeper: Option<Child>,
}

impl Leash {
    /// Runs a tool to its end, and passes on each line of its standard output and error.
    /// The error is `Interrupted` if the leash has been cut.
    pub fn run(&self, command: Command, mut each: impl FnMut(&str)) -> io::Result<ExitStatus> {
        let output = self.start(command)?;
        for line in BufReader::new(output).split(b'\n').map_while(Result::ok) {
            each(&String::from_utf8_lossy(&line));
        }
        let tool = self.state().tool.take();
        match tool.map(|mut tool| tool.wait()) {
            Some(status) if !self.is_cut() => status,
            _ => Err(io::ErrorKind::Interrupted.into()),
        }
    }

    /// The command holds the pipe's other end, so it must be dropped for the output to end.
    fn start(&self, mut command: Command) -> io::Result<io::PipeReader> {
        let mut state = self.state();
        if state.is_cut {
            return Err(io::ErrorKind::Interrupted.into());
        }
        join_keeper(&mut command, &mut state.keeper);
        let (output, sink) = io::pipe()?;
        // Standard input is for the user's program.
        command.stdin(Stdio::null());
        state.tool = Some(command.stdout(sink.try_clone()?).stderr(sink).spawn()?);
        Ok(output)
    }

    /// Kills the tool that is running, and lets no other start.
    pub fn cut(&self) {
        let mut state = self.state();
        state.is_cut = true;
        if let Some(mut keeper) = state.keeper.take() {
            // Waiting closes its standard input first.
            let _ = keeper.wait();
        }
        if let Some(mut tool) = state.tool.take() {
            let _ = tool.kill();
            let _ = tool.wait();
        }
    }

    pub fn is_cut(&self) -> bool {
        self.state().is_cut
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Drop for Leash {
    fn drop(&mut self) {
        self.cut();
    }
}

/// Puts the tool in the process group of a shell, which kills that group when its standard input
/// ends. cspc holds the only other end, so this works even for a signal that cannot be handled.
#[cfg(unix)]
fn join_keeper(tool: &mut Command, keeper: &mut Option<Child>) {
    use std::os::unix::process::CommandExt;
    if keeper.is_none() {
        *keeper = Command::new("/bin/sh")
            .args(["-c", "read line; kill -s KILL 0"])
            .process_group(0)
            .stdin(Stdio::piped())
            .stdout(Stdio::null())
            .stderr(Stdio::null())
            .spawn()
            .ok();
    }
    if let Some(group) = keeper.as_ref().and_then(|it| it.id().try_into().ok()) {
        tool.process_group(group);
    }
}

/// On Windows, Ctrl-C reaches every process of the console, and cargo and rustup take their
/// children with them when they are killed.
#[cfg(not(unix))]
fn join_keeper(_: &mut Command, _: &mut Option<Child>) {}
