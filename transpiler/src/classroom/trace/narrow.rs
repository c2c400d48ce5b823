//! The form of a trace for a narrow terminal, with one column for all that a step did.

use unicode_width::UnicodeWidthStr;

use super::{Record, Row};
use crate::classroom::fitting::{shares, without_end, without_middle};
use crate::classroom::table::{GAP, Table, visible};

/// The place of the column of code.
const CODE: usize = 2;

const BETWEEN_CHANGES: &str = "; ";

/// A change is not cut to fewer columns than this to make room for later ones.
const NARROWEST_CHANGE: usize = 12;

/// What a step did, such as `total = ` and `7`. Only the second part is shortened from within.
type Change = (String, String);

impl Record {
    pub(super) fn narrow_table(&self, width: usize) -> Table {
        let has_depth = self.has_depth();
        let mut heading = vec!["Step", "Line", "Code"];
        heading.extend(has_depth.then_some("Depth"));
        heading.push("Changes");

        let mut wanted = Vec::from_iter(heading.iter().map(|it| it.width()));
        let (mut rows, mut robot) = (Vec::new(), "");
        for (number, row) in (1_usize..).zip(&self.rows) {
            let mut cells = vec![number.to_string(), visible(&row.line), visible(&row.code)];
            cells.extend(has_depth.then(|| row.shown_depth()));
            let has_moved = std::mem::replace(&mut robot, &row.robot) != row.robot;
            let changes = changes(row, has_moved);
            let widths = cells.iter().map(|it| it.width());
            for (most, own) in wanted
                .iter_mut()
                .zip(widths.chain([joined(&changes, usize::MAX).width()]))
            {
                *most = own.max(*most);
            }
            rows.push((cells, changes));
        }

        let gaps = GAP.len() * (wanted.len() - 1);
        // The code can be read in the program, but the changes only here.
        let for_code = (width / 3)
            .max(width.saturating_sub(wanted.iter().sum::<usize>() - wanted[CODE] + gaps));
        wanted[CODE] = wanted[CODE].min(for_code);
        let widths = shares(&wanted, width.saturating_sub(gaps));
        let mut table = Table::new(
            heading
                .iter()
                .zip(&widths)
                .map(|(it, &room)| without_end(it, room)),
        );
        for (cells, changes) in rows {
            let last = joined(&changes, widths[cells.len()]);
            let cells = cells
                .iter()
                .zip(&widths)
                .map(|(it, &room)| without_end(it, room));
            table.push(cells.chain([last]));
        }
        table
    }
}

fn changes(row: &Row, has_moved: bool) -> Vec<Change> {
    let values = row.values.iter();
    let mut changes = vec![(String::new(), &row.result)];
    changes.extend(values.map(|(variable, value)| (format!("{} = ", variable.name), value)));
    changes.extend(has_moved.then(|| ("robot ".to_owned(), &row.robot)));
    changes.push(("displays ".to_owned(), &row.output));
    let made = changes.into_iter().filter(|it| !it.1.is_empty());
    made.map(|(what, value)| (visible(&what), visible(value)))
        .collect()
}

/// The changes share the room, so that a long list hides no other.
fn joined(changes: &[Change], room: usize) -> String {
    let wanted = Vec::from_iter(
        changes
            .iter()
            .map(|(what, value)| what.width() + value.width()),
    );
    let gaps = BETWEEN_CHANGES.len() * changes.len().saturating_sub(1);
    let shares = shares(&wanted, room.saturating_sub(gaps));
    let short = changes.iter().zip(shares).map(|((what, value), share)| {
        let left = share.max(NARROWEST_CHANGE).saturating_sub(what.width());
        format!("{what}{}", without_middle(value, left.max("[…]".width())))
    });
    without_end(&Vec::from_iter(short).join(BETWEEN_CHANGES), room)
}
