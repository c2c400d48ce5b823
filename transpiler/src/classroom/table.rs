//! Lays out rows of text for a terminal, for Markdown or for a spreadsheet. A cell stays text in each.

use unicode_width::UnicodeWidthStr;

/// A column is padded to this at most, so that one long cell does not widen every row.
const WIDEST_COLUMN: usize = 80;

/// What parts two columns on a terminal.
pub const GAP: &str = "  ";

/// The heading, then the rows.
pub struct Table(Vec<Vec<String>>);

impl Table {
    pub fn new(heading: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self(vec![heading.into_iter().map(Into::into).collect()])
    }

    pub fn push(&mut self, row: impl IntoIterator<Item = impl Into<String>>) {
        let mut row: Vec<String> = row.into_iter().map(Into::into).collect();
        row.resize(self.0[0].len(), String::new());
        self.0.push(row);
    }

    pub fn into_rows(self) -> Vec<Vec<String>> {
        self.0
    }

    pub fn text(&self) -> String {
        let lines = self.aligned(visible, 1).into_iter();
        lines
            .map(|cells| cells.join(GAP).trim_end().to_owned() + "\n")
            .collect()
    }

    pub fn markdown(&self) -> String {
        let lines = self
            .aligned(|cell| markdown_text(&visible(cell)), 3)
            .into_iter();
        lines
            .map(|cells| format!("| {} |\n", cells.join(" | ")))
            .collect()
    }

    pub fn csv(&self) -> String {
        let mut builder = csv::WriterBuilder::new();
        let mut writer = builder
            .terminator(csv::Terminator::CRLF)
            .from_writer(Vec::new());
        for row in &self.0 {
            let cells = row.iter().map(|cell| spreadsheet_text(cell));
            writer
                .write_record(cells)
                .expect("the rows are equally long, and go to memory");
        }
        let bytes = writer.into_inner().unwrap_or_default();
        // Without the mark, Excel reads the file in a legacy code page.
        let mark = if bytes.is_ascii() { "" } else { "\u{feff}" };
        format!("{mark}{}", String::from_utf8_lossy(&bytes))
    }

    /// The padded cells, with a row of dashes under the heading.
    fn aligned(&self, escape: impl Fn(&str) -> String, narrowest: usize) -> Vec<Vec<String>> {
        let escape_row = |row: &Vec<String>| row.iter().map(|cell| escape(cell)).collect();
        let mut rows: Vec<Vec<String>> = self.0.iter().map(escape_row).collect();
        let widest = |column: usize| rows.iter().map(|row| row[column].width()).max();
        let widths: Vec<usize> = (0..rows[0].len())
            .map(|column| widest(column).unwrap_or(0).clamp(narrowest, WIDEST_COLUMN))
            .collect();
        for (cell, width) in rows.iter_mut().flat_map(|row| row.iter_mut().zip(&widths)) {
            *cell += &" ".repeat(width.saturating_sub(cell.width()));
        }
        rows.insert(1, widths.iter().map(|&it| "-".repeat(it)).collect());
        rows
    }
}

/// Spells out what would break a row or command a terminal.
pub fn visible(text: &str) -> String {
    let mut shown = String::new();
    for letter in text.chars() {
        if letter.is_control()
            || matches!(letter, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
        {
            shown.extend(letter.escape_default());
        } else {
            shown.push(letter);
        }
    }
    shown
}

/// Escapes only what could be markup where it stands, so that the table also reads well unrendered.
fn markdown_text(text: &str) -> String {
    let letters: Vec<char> = format!(" {text} ").chars().collect();
    let mut escaped = String::new();
    for &[before, letter, after] in letters.array_windows() {
        match letter {
            '<' if !matches!(after, ' ' | '=') => escaped += "&lt;",
            '&' if after != ' ' => escaped += "&amp;",
            '*' if before == ' ' && after == ' ' => escaped.push(letter),
            '_' if before.is_alphanumeric() && after.is_alphanumeric() => escaped.push(letter),
            '(' | '[' if before == ']' => escaped.extend(['\\', letter]),
            '\\' | '|' | '`' | '*' | '_' | '~' | '$' => escaped.extend(['\\', letter]),
            _ => escaped.push(letter),
        }
    }
    escaped
}

/// Puts an apostrophe before what a spreadsheet would run as a formula, or turn into something else.
fn spreadsheet_text(cell: &str) -> String {
    const FORMULA_SIGNS: [char; 8] = ['=', '+', '-', '@', '＝', '＋', '－', '＠'];
    // Where `;` parts the columns, a spreadsheet would start a new cell after one.
    let parts = visible(cell);
    let parts = parts.split(';').enumerate().map(|(position, part)| {
        let start = part.trim_start_matches(|it: char| it.is_whitespace() || it == '"');
        let is_risky = start.starts_with(FORMULA_SIGNS) || position == 0 && is_date_or_number(part);
        let mark = if is_risky && !is_plain_number(cell) {
            "'"
        } else {
            ""
        };
        format!("{mark}{part}")
    });
    parts.collect::<Vec<_>>().join(";")
}

/// Whether a spreadsheet would show it unchanged. It keeps 15 digits, and shows 11 of a whole number.
fn is_plain_number(cell: &str) -> bool {
    let longest = if cell.contains('.') { 16 } else { 11 };
    let survives = |number: f64| number.is_finite() && number.to_string() == cell;
    cell.len() <= longest && cell.parse().is_ok_and(survives)
}

/// Such as `007`, `1/2`, `1e5`, `12:30`, `(5)` and `Mar-1`.
fn is_date_or_number(cell: &str) -> bool {
    const WORDS: &str = "e am pm sept january february march april may june july august september \
                         october november december";
    let cell = cell.to_lowercase();
    let is_known = |word: &str| {
        WORDS
            .split(' ')
            .any(|it| it == word || it.get(..3) == Some(word))
    };
    let mut words = cell.split(|it: char| it.is_ascii_digit() || " -+/:.,%$€£()".contains(it));
    cell.contains(|it: char| it.is_ascii_digit()) && words.all(|it| it.is_empty() || is_known(it))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_spreadsheet_gets_text_that_it_will_neither_run_nor_change() {
        for cell in [
            "=1+1",
            " @x",
            "-1+2",
            "+A1",
            "＝1",
            "007",
            "1/2",
            "1e5",
            "Mar-1",
            "12:30",
            "1.50",
            "123456789012345678",
        ] {
            assert_eq!(spreadsheet_text(cell), format!("'{cell}"));
        }
        for cell in [
            "", "12", "-5", "0.25", "case 1", "x = 1", "[1, 2]", "a; b", "may",
        ] {
            assert_eq!(spreadsheet_text(cell), cell);
        }
        assert_eq!(spreadsheet_text("a;=1"), "a;'=1");
        assert_eq!(spreadsheet_text("\t=1\r\n"), r"\t=1\r\n");
    }

    #[test]
    fn markdown_gets_no_markup() {
        assert_eq!(markdown_text("a < b * c_d [1]"), "a < b * c_d [1]");
        assert_eq!(
            markdown_text("<b>|*x* [a](b) &lt; `_"),
            r"&lt;b>\|\*x\* [a]\(b) &amp;lt; \`\_"
        );
    }

    #[test]
    fn columns_line_up_by_their_width_on_screen() {
        let mut table = Table::new(["a", "b"]);
        table.push(["日本", "\x1b[2J"]);
        assert_eq!(table.text(), "a     b\n----  ---------\n日本  \\u{1b}[2J\n");
    }
}
