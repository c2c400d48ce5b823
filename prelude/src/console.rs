//! The streams of a run: its buffered output, and its queue of input.

use crate::error::{Error, Stop};
use std::collections::VecDeque;
use std::io::{self, BufRead, IsTerminal, Write};

const BUFFER: usize = 1 << 15;

/// A part of what a run has shown.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Piece {
    /// What it has displayed.
    Text(String),
    /// An image that it has printed, as a PNG file.
    Png(Vec<u8>),
    /// A line that would go to standard error.
    Note(String),
}

pub(crate) struct Console {
    /// Output that has not been passed on. Captured output never is.
    pending: String,
    /// How much may be pending.
    capacity: usize,
    /// How many of the first bytes are pushed out as they come, with no line end needed.
    eager: usize,
    /// It writes standard output.
    standard: bool,
    /// It reads standard input once the queue is empty.
    pub reads_standard: bool,
    queued: VecDeque<String>,
    /// Bytes passed on since the run, or its repeat, began.
    drained: usize,
    /// Bytes that an earlier attempt at this run has already written.
    already_written: usize,
    /// The same two counts for the lines written on standard error.
    noted: usize,
    already_noted: usize,
    /// What another process took from standard input for this run. It is read first.
    inherited: io::Cursor<Vec<u8>>,
    /// The lines read, while the run may still have to be repeated.
    recorded: Option<Vec<String>>,
    /// What came before the pending output, if a captured run keeps its images and notes too.
    pub pieces: Option<Vec<Piece>>,
    /// A copy of standard output, if one is kept, and how much of `pending` has been copied.
    copy: Option<(String, usize)>,
}

impl Console {
    pub fn captured() -> Self {
        Self::new(false, usize::MAX)
    }

    /// For code that runs without a runner, so that nothing flushes the console at its end. It
    /// passes everything on to standard output's own buffer, which is emptied at exit.
    pub fn unbuffered() -> Self {
        Self {
            eager: if is_terminal() { usize::MAX } else { 0 },
            ..Self::new(true, 0)
        }
    }

    pub fn buffered() -> Self {
        if is_terminal() || std::env::var_os(crate::TIMEOUT_VARIABLE).is_some() {
            return Self::killable();
        }
        Self::new(true, BUFFER)
    }

    /// For a program that may be killed. Only a flood of output is buffered, and so may be lost.
    pub fn killable() -> Self {
        Self {
            eager: if is_terminal() {
                usize::MAX
            } else {
                8 * BUFFER
            },
            ..Self::new(true, 0)
        }
    }

    fn new(standard: bool, capacity: usize) -> Self {
        Self {
            pending: String::new(),
            capacity,
            eager: 0,
            standard,
            reads_standard: standard,
            queued: VecDeque::new(),
            drained: 0,
            already_written: 0,
            noted: 0,
            already_noted: 0,
            inherited: io::Cursor::default(),
            recorded: None,
            pieces: None,
            copy: None,
        }
    }

    pub fn queue(&mut self, lines: impl Iterator<Item = String>) {
        self.queued.extend(lines);
    }

    /// Displays what `add` appends to the string that it is given.
    #[inline]
    pub fn write(&mut self, add: impl FnOnce(&mut String)) -> Result<(), Error> {
        add(&mut self.pending);
        if self.pending.len() > self.capacity {
            self.drain()
        } else {
            Ok(())
        }
    }

    pub fn queued(&self) -> impl Iterator<Item = &String> {
        self.queued.iter()
    }

    pub fn take_output(&mut self) -> String {
        let Some((copy, copied)) = &mut self.copy else {
            return std::mem::take(&mut self.pending);
        };
        copy.push_str(&self.pending[std::mem::replace(copied, self.pending.len())..]);
        std::mem::take(copy)
    }

    /// Makes [`Console::take_output`] give a copy of what goes to standard output.
    pub fn keep_copy(&mut self) {
        self.copy = self.standard.then(Default::default);
    }

    /// If pieces are kept, adds the pending output to them, and then this one.
    pub fn keep(&mut self, piece: Option<Piece>) {
        if let Some(pieces) = &mut self.pieces {
            let text = Some(std::mem::take(&mut self.pending)).filter(|it| !it.is_empty());
            pieces.extend(text.map(Piece::Text).into_iter().chain(piece));
        }
    }

    /// Makes a captured run fail once it has displayed more than so many bytes.
    pub fn limit(&mut self, bytes: usize) {
        self.capacity = bytes;
    }

    /// Starts keeping what [`Console::rewind`] needs.
    pub fn record(&mut self) {
        self.recorded = Some(Vec::new());
    }

    pub fn is_recording(&self) -> bool {
        self.recorded.is_some()
    }

    #[cfg(feature = "image")]
    pub fn is_standard(&self) -> bool {
        self.standard
    }

    /// Prepares for the same run again: it reads the same lines, and repeats no output.
    pub fn rewind(&mut self) {
        for line in self.recorded.take().into_iter().flatten().rev() {
            self.queued.push_front(line);
        }
        self.pending.clear();
        self.copy = None;
        self.already_written = self.already_written.max(std::mem::take(&mut self.drained));
        self.already_noted = self.already_noted.max(std::mem::take(&mut self.noted));
    }

    /// The bytes passed on to standard output, and the lines written on standard error.
    pub fn progress(&self) -> (usize, usize) {
        (self.drained, self.noted)
    }

    /// Prepares to repeat a run that made this progress in another process, and took this input.
    pub fn take_over(&mut self, progress: (usize, usize), input: Vec<u8>) {
        (self.already_written, self.already_noted) = progress;
        self.inherited = io::Cursor::new(input);
    }

    fn drain(&mut self) -> Result<(), Error> {
        if !self.standard {
            return Err(Error::new("the program displays more than can be kept"));
        }
        let repeated = self
            .already_written
            .saturating_sub(self.drained)
            .min(self.pending.len());
        let mut stdout = io::stdout().lock();
        let mut result = stdout.write_all(&self.pending.as_bytes()[repeated..]);
        if self.drained < self.eager {
            result = result.and_then(|()| stdout.flush());
        } else if self.eager > 0 {
            self.capacity = BUFFER;
        }
        if let Some((copy, copied)) = &mut self.copy {
            copy.push_str(&self.pending[std::mem::take(copied)..]);
        }
        self.drained += self.pending.len();
        self.pending.clear();
        result.map_err(write_error)
    }

    pub fn flush(&mut self) -> Result<(), Error> {
        if !self.standard {
            return Ok(());
        }
        self.drain()?;
        io::stdout().flush().map_err(write_error)
    }

    /// Writes a line on standard error, after the output so far. A captured run has no such stream.
    pub fn note(&mut self, line: &str) -> Result<(), Error> {
        self.flush()?;
        self.noted += 1;
        self.keep(Some(Piece::Note(line.to_owned())));
        if self.standard && self.noted > self.already_noted {
            // If standard error is closed there is nobody to tell.
            let _ = writeln!(io::stderr(), "{line}");
        }
        Ok(())
    }

    pub fn read_line(&mut self) -> Result<String, Error> {
        let line = match self.queued.pop_front() {
            Some(line) => line,
            None => self.read_standard_input()?,
        };
        if let Some(recorded) = &mut self.recorded {
            recorded.push(line.clone());
        }
        Ok(line)
    }

    fn read_standard_input(&mut self) -> Result<String, Error> {
        let mut bytes = Vec::new();
        if self.reads_standard {
            self.flush()?;
            let read = io::Read::chain(&mut self.inherited, io::stdin().lock())
                .read_until(b'\n', &mut bytes);
            read.map_err(|cause| Error::new(format!("the input cannot be read: {cause}")))?;
        }
        if bytes.is_empty() {
            return Err(
                Error::new("the program asks for input, but there is none left")
                    .hint("give one line of input for each `INPUT` that runs"),
            );
        }
        Ok(String::from_utf8_lossy(&bytes).into_owned())
    }
}

fn is_terminal() -> bool {
    static IS_TERMINAL: std::sync::OnceLock<bool> = std::sync::OnceLock::new();
    *IS_TERMINAL.get_or_init(|| io::stdout().is_terminal())
}

fn write_error(cause: io::Error) -> Error {
    let stop = if cause.kind() == io::ErrorKind::BrokenPipe {
        Stop::ClosedPipe
    } else {
        Stop::Fault
    };
    Error::new(format!("the output cannot be written: {cause}")).stopping(stop)
}
