//! Lowers `step` and `steps`.

use super::datum::Datum;
use super::lower::Lowering;
use crate::ir::Block;

impl Lowering<'_> {
    /// Adds to the top level what shows the steps of a whole `(step …)` form.
    pub fn step(&mut self, form: &Datum, _block: &mut Block) {
        self.error(
            "cspc cannot run `step`",
            form.span,
            "run this program in DrRacket",
        );
    }
}
