//! Marks in processes of their own, so that an answer which must be killed takes no other with it.
//!
//! A worker is this same command with `--worker`. It reads a job a line and writes a reply a line, as
//! JSON. It serves many jobs, because starting one costs more than marking a small answer.

use std::ffi::OsString;
use std::io::{self, BufRead, BufReader, Read, Write};
use std::path::{Path, PathBuf};
use std::process::{Child, ChildStdout, Command, ExitCode, Stdio};
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::{env, iter, thread};

use serde::{Deserialize, Serialize};

use super::Options;
use super::cases::Case;
use super::judge::{Verdict, failure, judge};
use crate::cli::limits::{Excess, Limits, mebibytes_in_use};
use crate::cli::report::{self, Refused};

/// A worker that has kept more than this retires, or the next answer would be charged for it.
const MOST_MEBIBYTES_KEPT: usize = 16;

#[derive(Serialize, Deserialize)]
struct Reply {
    verdict: Verdict,
    is_last: bool,
}

/// The verdict on each file and case, with a file's cases together.
pub fn mark(files: &[PathBuf], cases: &[Case]) -> Result<Vec<Verdict>, Refused> {
    let (total, next) = (files.len() * cases.len(), AtomicUsize::new(0));
    let progress = report::progress(total);
    let share = || -> io::Result<Vec<(usize, Verdict)>> {
        let mut worker = None;
        let jobs = iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed));
        let run = |job: usize| {
            let verdict = ask(
                &mut worker,
                &files[job / cases.len()],
                &cases[job % cases.len()],
            )?;
            progress.inc(1);
            Ok((job, verdict))
        };
        jobs.take_while(|&job| job < total).map(run).collect()
    };
    let cores = thread::available_parallelism().map_or(1, usize::from);
    let shares: io::Result<Vec<_>> = thread::scope(|scope| {
        let threads: Vec<_> = (0..cores).map(|_| scope.spawn(share)).collect();
        let join = |it: thread::ScopedJoinHandle<_>| {
            it.join()
                .unwrap_or_else(|fault| std::panic::resume_unwind(fault))
        };
        threads.into_iter().map(join).collect()
    });
    let shares = shares
        .map_err(|error| Refused::new(format!("cannot start a process to mark in: {error}")))?;
    let mut verdicts: Vec<_> = shares.into_iter().flatten().collect();
    verdicts.sort_by_key(|(job, _)| *job);
    Ok(verdicts.into_iter().map(|(_, verdict)| verdict).collect())
}

/// Starts a worker if there is none, and leaves it in its place if it can go on.
fn ask(place: &mut Option<Worker>, file: &Path, case: &Case) -> io::Result<Verdict> {
    let mut worker = place.take().map_or_else(Worker::start, Ok)?;
    let Some(Reply { verdict, is_last }) = worker.reply(file, case) else {
        return Ok(failure(worker.cause_of_death()));
    };
    *place = (!is_last).then_some(worker);
    Ok(verdict)
}

struct Worker {
    child: Child,
    replies: BufReader<ChildStdout>,
}

impl Worker {
    fn start() -> io::Result<Self> {
        let mut child = Command::new(env::current_exe()?)
            .args(["test", "--worker"])
            .args(env::args_os().skip(2))
            .env("RUST_BACKTRACE", "0")
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()?;
        let replies = BufReader::new(child.stdout.take().ok_or(io::ErrorKind::BrokenPipe)?);
        Ok(Self { child, replies })
    }

    fn reply(&mut self, file: &Path, case: &Case) -> Option<Reply> {
        let job = serde_json::to_string(&(file.as_os_str(), case)).ok()? + "\n";
        self.child.stdin.as_mut()?.write_all(job.as_bytes()).ok()?;
        let mut line = String::new();
        self.replies.read_line(&mut line).ok()?;
        serde_json::from_str(&line).ok()
    }

    fn cause_of_death(&mut self) -> &'static str {
        drop(self.child.stdin.take());
        let mut last_words = String::new();
        if let Some(stderr) = &mut self.child.stderr {
            let _ = stderr.read_to_string(&mut last_words);
        }
        if last_words.contains("memory allocation") || last_words.contains("capacity overflow") {
            "asked for more memory than there is"
        } else {
            "stopped unexpectedly"
        }
    }
}

impl Drop for Worker {
    fn drop(&mut self) {
        // Either fails only if it has gone already.
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}

/// The worker's side. It ends when its jobs do, and so does not outlive the command by more than one.
pub fn serve(options: &Options) -> ExitCode {
    let limits = Limits {
        processor_time: Some(options.timeout),
        mebibytes: Some(options.max_memory as usize),
        ..Limits::default()
    };
    let (options, at_rest) = (Arc::new(options.clone()), mebibytes_in_use());
    for line in io::stdin().lines().map_while(Result::ok) {
        let Ok((file, case)) = serde_json::from_str::<(OsString, Case)>(&line) else {
            return ExitCode::FAILURE;
        };
        let options = options.clone();
        let result = limits.run(move || judge(file.as_ref(), &case, &options));
        let taken = mebibytes_in_use().saturating_sub(at_rest);
        let is_last = result.is_err() || taken > MOST_MEBIBYTES_KEPT;
        let explain = |excess| match excess {
            // A list that grows for ever may meet either limit first.
            Excess::Time(_) if taken > MOST_MEBIBYTES_KEPT => {
                failure(format!("{excess}, and had taken {taken} MiB of memory"))
            }
            _ => failure(excess),
        };
        let reply = serde_json::json!(Reply {
            verdict: result.unwrap_or_else(explain),
            is_last
        });
        if writeln!(io::stdout(), "{reply}").is_err() || is_last {
            break;
        }
    }
    ExitCode::SUCCESS
}
