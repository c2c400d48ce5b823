//! Marks in processes of their own, so that an answer which must be killed takes no other with it.
//!
//! A worker is this same command with `--worker`. It reads a job a line and writes a reply a line, as
//! JSON. It serves many jobs, because starting one costs more than marking a small answer.

use std::io::{self, BufRead, BufReader, Read, Write};
use std::process::{Child, ChildStdout, Command, ExitCode, Stdio};
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::Duration;
use std::{env, iter, thread};

use cpu_time::ProcessTime;
use cspc::classroom::{Answer, Case, Verdict};
use serde::{Deserialize, Serialize};

use super::Options;
use super::gather::Handed;
use crate::cli::input::Input;
use crate::cli::limits::{Excess, Limits, mebibytes_in_use};
use crate::cli::reading::Purpose;
use crate::cli::report::{self, Refused};

/// A worker that has kept more than this retires, or the next answer would be charged for it.
const MOST_MEBIBYTES_KEPT: usize = 16;

/// How long past its time limit an answer may take over one operation before its worker is given up.
const GRACE: Duration = Duration::from_millis(100);

#[derive(Serialize, Deserialize)]
struct Reply {
    verdict: Verdict,
    is_last: bool,
}

/// For each file, its verdict on each case.
pub fn mark(files: &[Handed], cases: &[Case]) -> Result<Vec<Vec<Verdict>>, Refused> {
    let progress = report::progress(files.len() * cases.len());
    let next_file = AtomicUsize::new(0);
    let next_cases: Vec<_> = files.iter().map(|_| AtomicUsize::new(0)).collect();
    let share = || -> io::Result<Vec<((usize, usize), Verdict)>> {
        let (mut worker, mut verdicts) = (None, Vec::new());
        // A worker takes whole files, so that it compiles each once. When none is left, it helps
        // with the cases that others have not reached.
        for file in claim(&next_file, files.len()).chain(0..files.len()) {
            for case in claim(&next_cases[file], cases.len()) {
                verdicts.push(((file, case), ask(&mut worker, &files[file], &cases[case])?));
                progress.inc(1);
            }
        }
        Ok(verdicts)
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
    let mut by_file = vec![Vec::new(); files.len()];
    for ((file, _), verdict) in verdicts {
        by_file[file].push(verdict);
    }
    Ok(by_file)
}

/// Numbers below `end`, none of which another thread gets from the same counter.
fn claim(counter: &AtomicUsize, end: usize) -> impl Iterator<Item = usize> {
    iter::repeat_with(|| counter.fetch_add(1, Ordering::Relaxed)).take_while(move |&it| it < end)
}

/// Starts a worker if there is none, and leaves it in its place if it can go on.
fn ask(place: &mut Option<Worker>, file: &Handed, case: &Case) -> io::Result<Verdict> {
    let mut worker = place.take().map_or_else(Worker::start, Ok)?;
    let Some(Reply { verdict, is_last }) = worker.reply(file, case) else {
        return Ok(Verdict::failure(worker.cause_of_death()));
    };
    *place = (!is_last).then_some(worker);
    Ok(verdict)
}

struct Worker {
    child: Child,
    replies: BufReader<ChildStdout>,
    /// The number of the answer that it was last sent.
    holds: Option<usize>,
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
        Ok(Self {
            child,
            replies,
            holds: None,
        })
    }

    fn reply(&mut self, file: &Handed, case: &Case) -> Option<Reply> {
        let is_new = self.holds.replace(file.number) != Some(file.number);
        let job = serde_json::to_string(&(is_new.then_some(file), case)).ok()? + "\n";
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
    // Time is checked between instalments of a run, which the worker survives. But one instalment
    // can fill the memory, or spend minutes on a huge number, so this guard watches from outside.
    let guard = Limits {
        processor_time: options.timeout.saturating_add(GRACE),
        mebibytes: options.max_memory as usize,
    };
    let (options, at_rest) = (Arc::new(options.clone()), mebibytes_in_use());
    let (timeout, taken) = (options.timeout, move || {
        mebibytes_in_use().saturating_sub(at_rest)
    });
    // A list that grows for ever may meet either limit first, so this names the memory too.
    let out_of_time = move || match (Excess::Time(timeout), taken()) {
        (excess, taken) if taken > MOST_MEBIBYTES_KEPT => {
            format!("{excess}, and had taken {taken} MiB of memory")
        }
        (excess, _) => excess.to_string(),
    };
    let mut last: Option<Result<Answer, Verdict>> = None;
    for line in io::stdin().lines().map_while(Result::ok) {
        let Ok((file, case)) = serde_json::from_str::<(Option<Handed>, Case)>(&line) else {
            return ExitCode::FAILURE;
        };
        let (options, earlier) = (options.clone(), last.take());
        let result = guard.run(move || {
            let start = ProcessTime::now();
            let limit = |_| (start.elapsed() > timeout).then(out_of_time);
            let mut answer = file.map(|it| open(&it, &options)).or(earlier);
            let verdict = match &mut answer {
                Some(Ok(answer)) => answer.mark(&case, limit),
                Some(Err(verdict)) => verdict.clone(),
                None => unreachable!("a worker's first job has an answer"),
            };
            (verdict, answer)
        });
        let is_last = result.is_err() || taken() > MOST_MEBIBYTES_KEPT;
        let verdict;
        (verdict, last) = result.unwrap_or_else(|excess| match excess {
            Excess::Time(_) => (Verdict::failure(out_of_time()), None),
            Excess::Memory(_) => (Verdict::failure(excess), None),
        });
        let reply = serde_json::json!(Reply { verdict, is_last });
        if writeln!(io::stdout(), "{reply}").is_err() || is_last {
            break;
        }
    }
    ExitCode::SUCCESS
}

fn open(file: &Handed, options: &Options) -> Result<Answer, Verdict> {
    // An answer from an archive or a sheet has no folder in which to look for other files.
    let input = (file.path.clone()).map_or(Input::Standard, Input::from);
    let reading = options.reading.clone();
    let (how, _) = reading.options(&input, Purpose::Run).map_err(|it| it.0)?;
    Ok((file.submission.answer(how)?)
        .max_steps(options.max_steps)
        .prepared_by(move |program| reading.prepare(program, &input)))
}
