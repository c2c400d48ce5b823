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

    /// A runner on the standard streams, with any `--seed`.
    pub fn runner(&self) -> Result<Runner, String> {
        let seed = self.parsed::<Int>("--seed", "a whole number")?;
        Ok(seed.into_iter().fold(Runner::standard(), Runner::seed))
    }
}

pub(crate) fn refuse(complaint: &str) -> ExitCode {
    let _ = write!(std::io::stderr(), "{complaint}");
    ExitCode::from(2)
}
