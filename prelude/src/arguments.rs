//! The command line of a built program. Linking clap into each would cost more than the program.

use crate::{Int, Runner};
use std::ffi::{OsStr, OsString};
use std::io::Write;
use std::process::ExitCode;
use std::str::FromStr;

/// Options with their values. Each error is a whole message.
pub(crate) struct Arguments(Vec<(String, OsString)>);

impl Arguments {
    pub fn read(known: &[&str]) -> Result<Self, String> {
        let usage = format!("Options, each with a value: {}\n", known.join(", "));
        let (mut words, mut options) = (std::env::args_os().skip(1), Vec::new());
        while let Some(word) = words.next() {
            let word = word.to_string_lossy();
            let (option, attached) = word
                .split_once('=')
                .map_or((&*word, None), |(a, b)| (a, Some(b.into())));
            if option == "--help" || option == "-h" {
                let _ = write!(std::io::stdout(), "{usage}");
                std::process::exit(0);
            }
            if !known.contains(&option) {
                return Err(format!(
                    "error: this program has no option `{option}`\n{usage}"
                ));
            }
            let value = attached.or_else(|| words.next());
            options.push((
                option.to_owned(),
                value.ok_or(format!("error: `{option}` needs a value\n"))?,
            ));
        }
        Ok(Self(options))
    }

    pub fn get(&self, option: &str) -> Option<&OsStr> {
        self.0
            .iter()
            .rfind(|(name, _)| name == option)
            .map(|(_, value)| value.as_os_str())
    }

    pub fn parsed<T: FromStr>(&self, option: &str, wanted: &str) -> Result<Option<T>, String> {
        let parse = |value: &OsStr| {
            let value = value.to_string_lossy();
            value
                .parse()
                .map_err(|_| format!("error: `{option}` takes {wanted}, but got `{value}`\n"))
        };
        self.get(option).map(parse).transpose()
    }

    /// A runner on the standard streams, with any `--seed` and any [`Handover`].
    pub fn runner(&self) -> Result<Runner, String> {
        let seed = self.parsed::<Int>("--seed", "a whole number")?;
        let runner = seed.into_iter().fold(Runner::standard(), Runner::seed);
        Ok(match std::env::var_os(Handover::VARIABLE) {
            Some(path) => {
                let Handover { progress, input } = Handover::collect(&path)?;
                runner.taking_over(progress, input)
            }
            None => runner,
        })
    }
}

/// How far a run has come in cspc's machine. The native program that takes it over starts from the
/// top with the same seed, reads this input first, and leaves out what has been written already.
pub struct Handover {
    /// See [`Runner::progress`].
    pub progress: (usize, usize),
    /// Every byte taken from standard input, whether the program has read it yet or not.
    pub input: Vec<u8>,
}

impl Handover {
    /// The environment variable that names a file of [`Handover::into_bytes`].
    pub const VARIABLE: &str = "CSPC_HANDOVER";

    /// A heading, a line for each count, and then the input.
    pub fn into_bytes(self) -> Vec<u8> {
        let (written, noted) = self.progress;
        let head = format!("{}\n{written}\n{noted}\n", Self::VARIABLE);
        [head.into_bytes(), self.input].concat()
    }

    fn from_bytes(bytes: &[u8]) -> Option<Self> {
        let mut parts = bytes.splitn(4, |&byte| byte == b'\n');
        parts.next().filter(|&it| it == Self::VARIABLE.as_bytes())?;
        let mut count = || str::from_utf8(parts.next()?).ok()?.parse().ok();
        Some(Self {
            progress: (count()?, count()?),
            input: parts.next()?.to_vec(),
        })
    }

    /// Reads the file and removes it, since a cspc that is interrupted cannot.
    #[allow(clippy::disallowed_methods, reason = "the run was given this file")]
    fn collect(path: &OsStr) -> Result<Self, String> {
        let bytes = std::fs::read(path).unwrap_or_default();
        let handover = Self::from_bytes(&bytes)
            .ok_or_else(|| format!("error: `{}` holds no run to take over\n", path.display()))?;
        let _ = std::fs::remove_file(path);
        Ok(handover)
    }
}

pub(crate) fn refuse(complaint: &str) -> ExitCode {
    let _ = write!(std::io::stderr(), "{complaint}");
    ExitCode::from(2)
}
