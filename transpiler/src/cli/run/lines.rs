//! Reads standard input for the machine, and keeps it for a native program that may take over.

use std::io::{self, BufRead, ErrorKind};
use std::time::{Duration, Instant};

use cspc::machine::Machine;

#[derive(Default)]
pub struct Lines {
    /// What has been taken from standard input.
    taken: Vec<u8>,
    /// How much of that the machine has been given.
    given: usize,
    waited: Duration,
}

impl Lines {
    /// Answers a machine that needs input.
    pub fn serve(&mut self, machine: &mut Machine) {
        let mut searched = self.given;
        let end = loop {
            if let Some(at) = self.taken[searched..].iter().position(|&it| it == b'\n') {
                break searched + at + 1;
            }
            searched = self.taken.len();
            // The user must see a question before answering it.
            machine.flush();
            match self.take_more() {
                Ok(0) if self.given == searched => return machine.end_input(),
                // A terminal may give more after an end of input, and that starts a new line.
                Ok(0) => self.taken.push(b'\n'),
                Err(cause) if cause.kind() != ErrorKind::Interrupted => {
                    return machine.stop(&format!("the input cannot be read: {cause}"));
                }
                _ => {}
            }
        };
        machine.give_line(&String::from_utf8_lossy(&self.taken[self.given..end]));
        self.given = end;
    }

    /// It empties the standard library's buffer, which another process could not read.
    fn take_more(&mut self) -> io::Result<usize> {
        let (start, mut stdin) = (Instant::now(), io::stdin().lock());
        let bytes = stdin.fill_buf()?;
        let count = bytes.len();
        self.taken.extend_from_slice(bytes);
        stdin.consume(count);
        self.waited += start.elapsed();
        Ok(count)
    }

    /// Frees the lines that have been given, once no other program will need them.
    pub fn forget(&mut self) {
        self.taken.drain(..std::mem::take(&mut self.given));
    }

    pub fn taken(&self) -> &[u8] {
        &self.taken
    }

    /// How long the run has waited for input in all.
    pub fn waited(&self) -> Duration {
        self.waited
    }
}
