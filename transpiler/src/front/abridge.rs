//! Cuts a flood of messages short.

use super::messages::Message;
use crate::source::Diagnostic;

/// Nobody reads more, and drawing each one takes a pass over the whole text.
pub const MOST_OF_A_KIND: usize = 100;

/// Keeps the first errors and the first warnings, and says where the rest of each start.
pub fn abridge(diagnostics: Vec<Diagnostic>) -> Vec<Diagnostic> {
    let (mut errors, mut warnings) = (0, 0);
    let abridged = diagnostics.into_iter().filter_map(|diagnostic| {
        let is_error = diagnostic.is_error();
        let earlier = if is_error { &mut errors } else { &mut warnings };
        *earlier += 1;
        if *earlier <= MOST_OF_A_KIND {
            return Some(diagnostic);
        }
        let notice = if is_error {
            Message::MoreErrors
        } else {
            Message::MoreWarnings
        };
        (*earlier == MOST_OF_A_KIND + 1).then(|| notice.at(diagnostic.span()))
    });
    abridged.collect()
}
