//! Includes text files so that they read the same from a checkout with Windows' line ends.

/// Like `include_str!`, but every line ends in `\n` alone.
#[doc(hidden)]
#[macro_export]
macro_rules! include_text {
    ($path:literal) => {
        $crate::with_line_feeds!(include_str!($path))
    };
}

/// A constant text without its carriage returns, made while compiling.
#[doc(hidden)]
#[macro_export]
macro_rules! with_line_feeds {
    ($text:expr) => {{
        const TEXT: &str = $text;
        #[allow(long_running_const_eval)]
        const CONVERTED: &str = {
            const LENGTH: usize = $crate::line_ends::converted_length(TEXT);
            const BYTES: &[u8] = &$crate::line_ends::convert::<LENGTH>(TEXT);
            match ::core::str::from_utf8(BYTES) {
                Ok(text) if !text.is_empty() => text,
                _ => TEXT,
            }
        };
        CONVERTED
    }};
}

/// The length without carriage returns, or 0 if the text needs no converting.
///
/// Git converts whole files, so the first line decides. Reading on would slow every build.
pub const fn converted_length(text: &str) -> usize {
    let (mut rest, mut length) = (text.as_bytes(), 0);
    let mut has_returns = false;
    while let [byte, after @ ..] = rest {
        match byte {
            b'\r' => has_returns = true,
            b'\n' if !has_returns => break,
            _ => length += 1,
        }
        rest = after;
    }
    if has_returns { length } else { 0 }
}

/// The first `LENGTH` bytes that are not carriage returns.
pub const fn convert<const LENGTH: usize>(text: &str) -> [u8; LENGTH] {
    let (text, mut converted) = (text.as_bytes(), [0; LENGTH]);
    let (mut from, mut to) = (0, 0);
    while to < LENGTH {
        if text[from] != b'\r' {
            converted[to] = text[from];
            to += 1;
        }
        from += 1;
    }
    converted
}

#[cfg(test)]
mod tests {
    #[test]
    fn either_kind_of_line_end_gives_the_same_text() {
        assert_eq!(with_line_feeds!("é\r\n\r\n\r\nb\r\n"), "é\n\n\nb\n");
        assert_eq!(with_line_feeds!("é\n\n\nb\n"), "é\n\n\nb\n");
        assert_eq!(with_line_feeds!("one line"), "one line");
        assert_eq!(with_line_feeds!(""), "");
    }
}
