//! `cspc completions`: teaches a shell the commands and their options.

use std::process::ExitCode;

use super::output;
use super::report::Refused;

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  cspc completions bash > ~/.local/share/bash-completion/completions/cspc
  cspc completions fish > ~/.config/fish/completions/cspc.fish
  cspc completions zsh > ~/.zfunc/_cspc
  cspc completions elvish >> ~/.config/elvish/rc.elv
  cspc completions powershell >> $PROFILE")]
pub struct Options {
    /// The shell to write them for
    shell: clap_complete::Shell,
}

pub fn completions(options: &Options, mut command: clap::Command) -> Result<ExitCode, Refused> {
    let mut script = Vec::new();
    clap_complete::generate(options.shell, &mut command, "cspc", &mut script);
    output::print(&String::from_utf8_lossy(&script)).map(|()| ExitCode::SUCCESS)
}
