//! Draws an exam program in the exam's block notation.

use cspc_prelude::with_deep_stack;

use super::Findings;
use crate::back::blocks::{self, Message};
use crate::ir::outline::Outline;
use crate::{Diagnostic, Dialect, Options, Source, front};

/// An SVG of the program as it is written, in the reference sheet's spelling. Only its grammar
/// must be right, so a fragment is drawn too. Of the options, `dialect` and `strict` count.
///
/// ```
/// use cspc::{Options, Source};
///
/// let source = Source::new("a.csp", "IF n <= 3 THEN DISPLAY n");
/// let svg = cspc::classroom::draw_blocks(&source, &Options::default())?;
/// assert!(svg.contains(">n ≤ 3</text>"));
/// # Ok::<(), cspc::classroom::Findings>(())
/// ```
///
/// # Errors
///
/// If the program is in another dialect, cannot be parsed, or is too big for one picture.
pub fn draw_blocks(source: &Source, options: &Options) -> Result<String, Findings> {
    draw(source, options, blocks::svg::write)
}

/// The same blocks as the bytes of a PNG, with a warning if its font lacks a letter. It needs the
/// feature `image`.
///
/// # Errors
///
/// As for [`draw_blocks`], but a PNG is too big sooner.
#[cfg(feature = "image")]
pub fn draw_blocks_png(
    source: &Source,
    options: &Options,
) -> Result<(Vec<u8>, Findings), Findings> {
    let (bytes, warning) = draw(source, options, blocks::png::write)?;
    Ok((bytes, Findings::of(warning.as_slice(), Some(source))))
}

fn draw<T: Send>(
    source: &Source,
    options: &Options,
    write: fn(&Outline) -> Result<T, Diagnostic>,
) -> Result<T, Findings> {
    let picture = with_deep_stack(|| {
        let other = match options.dialect.unwrap_or_else(|| front::dialect_of(source)) {
            Dialect::Exam => {
                return write(&front::outline(source, options)?).map_err(|error| vec![error]);
            }
            Dialect::RoboMind => "RoboMind",
            Dialect::Csc104 => "CSC104",
        };
        Err(vec![Message::OtherDialect(other).at(None)])
    });
    picture.map_err(|errors| Findings::of(&errors, Some(source)))
}
