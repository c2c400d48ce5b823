//! Fits text into so many columns of a terminal.

use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

/// Shares out `room`. None gets more than it wants, and those that get less get about the same.
pub fn shares(wanted: &[usize], mut room: usize) -> Vec<usize> {
    let mut order = Vec::from_iter(0..wanted.len());
    order.sort_by_key(|&it| wanted[it]);
    let mut shares = vec![0; wanted.len()];
    for (served, index) in order.into_iter().enumerate() {
        shares[index] = wanted[index].min(room / (wanted.len() - served));
        room -= shares[index];
    }
    shares
}

/// The text, with `…` for its end if it is too wide.
pub fn without_end(text: &str, room: usize) -> String {
    shortened(text, room, 0)
}

/// The text, with `…` for its middle if it is too wide. A list often changes at its end.
pub fn without_middle(text: &str, room: usize) -> String {
    shortened(text, room, room.saturating_sub(1) / 2)
}

fn shortened(text: &str, room: usize, for_end: usize) -> String {
    if text.width() <= room {
        return text.to_owned();
    }
    let start = bytes_within(text.chars(), room.saturating_sub(for_end + 1));
    let end = text.len() - bytes_within(text[start..].chars().rev(), for_end);
    format!("{}…{}", &text[..start], &text[end..])
}

/// The length of as many of the letters as fit.
fn bytes_within(letters: impl Iterator<Item = char>, room: usize) -> usize {
    let mut used = 0;
    let fits = |letter: &char| {
        // This selector widens the letter before it.
        used += letter.width().unwrap_or(0) + usize::from(*letter == '\u{fe0f}');
        used <= room
    };
    letters.take_while(fits).map(char::len_utf8).sum()
}

/// Breaks a sentence at its spaces.
pub fn wrapped(sentence: &str, room: usize) -> String {
    let mut lines = Vec::<String>::new();
    for word in sentence.split(' ') {
        match lines.last_mut() {
            Some(line) if line.width() + 1 + word.width() <= room => line.extend([" ", word]),
            _ => lines.push(word.to_owned()),
        }
    }
    lines.join("\n")
}
