//! Turns a file's bytes into text, or says what kind of file it is instead.

use super::messages::Message;
use super::{Diagnostic, Source, Span, wxme};
use encoding_rs::{DecoderResult, Encoding, MACINTOSH, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use infer::MatcherType;

const MOST_TEXT: usize = 8 << 20;
const MOST_WXME: usize = 64 << 20;

/// How much of a file's start decides what kind it is.
const SAMPLE: usize = 8192;

impl Source {
    /// [`Source::decode`] refuses any file that is longer, so a reader may stop one byte past this.
    pub const MOST_BYTES: usize = MOST_WXME;

    /// The bytes of a file: UTF-8 or UTF-16, with or without a byte order mark, or the format in
    /// which DrRacket saves a program with pictures. Other text is read as Windows-1252 or Mac
    /// Roman, and compiling it gives a warning that says which.
    ///
    /// # Errors
    ///
    /// If the file is too big, is damaged, or is not text.
    pub fn decode(name: impl Into<String>, bytes: &[u8]) -> Result<Source, Diagnostic> {
        let name = name.into();
        Self::refuse_other_formats(&name, bytes)?;
        if bytes.len() > Self::most_bytes(bytes) {
            return Err(too_big(&name, Self::most_bytes(bytes)));
        }
        if wxme::recognises(bytes) {
            return wxme::read(name, bytes);
        }
        let (encoding, mark) = marked_encoding(bytes);
        let (text, is_whole) = decode_as(encoding, &bytes[mark..]);
        // Old Windows editors end a file with Control-Z, and joining files leaves further marks.
        let tidy = |text: &str| {
            text.trim_start_matches('\u{feff}')
                .trim_end_matches('\u{1a}')
                .to_owned()
        };
        if is_whole {
            return Ok(Self::new(name, &tidy(&text)));
        }
        if encoding == UTF_8 && mark == 0 && !is_mostly_utf_8(bytes) {
            let (text, page) = legacy_text(bytes);
            let mut source = Self::new(name, &tidy(&text));
            source.warnings.extend(guess_warning(&source.text, page));
            return Ok(source);
        }
        let good = Self::new(name, &text);
        let line = good.line(good.text.len());
        Err(Message::BadEncoding(line, encoding.name())
            .at(None)
            .after(&good))
    }

    /// The size limit for a file that starts with these bytes.
    fn most_bytes(start: &[u8]) -> usize {
        if wxme::recognises(start) {
            MOST_WXME
        } else {
            MOST_TEXT
        }
    }

    /// Says what a file is, if it is no kind of text.
    pub(crate) fn refuse_other_formats(name: &str, bytes: &[u8]) -> Result<(), Diagnostic> {
        let Some(what) = other_format(bytes).filter(|_| !wxme::recognises(bytes)) else {
            return Ok(());
        };
        Err(Message::NotText(name, &what).at(None))
    }

    /// The error for a text that is over the limit, however it was made.
    pub(crate) fn excess(&self) -> Option<Diagnostic> {
        (self.text().len() > MOST_TEXT).then(|| too_big(self.name(), MOST_TEXT))
    }
}

fn too_big(name: &str, limit: usize) -> Diagnostic {
    Message::TooBig(name, limit >> 20).at(None)
}

fn other_format(bytes: &[u8]) -> Option<String> {
    let sample = &bytes[..bytes.len().min(SAMPLE)];
    let named = match sample {
        [b'%', b'P', b'D', b'F', b'-', ..] => "a PDF document",
        [b'{', b'\\', b'r', b't', b'f', ..] => "a Rich Text (RTF) document",
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => "in the UTF-32 encoding",
        // Signatures are short, and `BMI ← 20` starts as a bitmap does.
        _ if !has_control_codes(sample) => return None,
        _ => match infer::get(bytes).map(|it| (it.matcher_type(), it.extension())) {
            Some((_, "docx")) => "a Word document (.docx)",
            Some((_, "doc")) => "a Word or other Office document (.doc)",
            Some((_, "odt")) => "an OpenDocument text (.odt)",
            Some((MatcherType::Doc, kind)) => return Some(format!("an office document (.{kind})")),
            Some((MatcherType::Image, kind)) => return Some(format!("an image (.{kind})")),
            Some((MatcherType::Text, _)) | None => "a binary file",
            Some((_, kind)) => return Some(format!("a binary file (.{kind})")),
        },
    };
    Some(named.to_owned())
}

/// Whether it has too many control codes to be text. A few are left to the lexer, which can point at them.
fn has_control_codes(sample: &[u8]) -> bool {
    let (encoding, _) = marked_encoding(sample);
    let (text, _) = encoding.decode_with_bom_removal(sample);
    let codes = text
        .chars()
        .filter(|it| it.is_ascii_control() && !it.is_whitespace() && *it != '\u{1b}');
    codes.count() > 2 + sample.len() / 100
}

/// The encoding and the length of its mark. Without one, UTF-16 shows by the zero in every other
/// byte of ASCII.
fn marked_encoding(bytes: &[u8]) -> (&'static Encoding, usize) {
    let sample = &bytes[..bytes.len().min(SAMPLE)];
    let zeros = |first| {
        sample
            .iter()
            .skip(first)
            .step_by(2)
            .filter(|&&byte| byte == 0)
            .count()
    };
    let unmarked = match (zeros(0), zeros(1)) {
        (even, odd) if even.abs_diff(odd) * 16 <= sample.len() => UTF_8,
        (even, odd) if even > odd => UTF_16BE,
        _ => UTF_16LE,
    };
    Encoding::for_bom(bytes).unwrap_or((unmarked, 0))
}

/// The text up to the first bad byte, and whether that is all of it.
fn decode_as(encoding: &'static Encoding, bytes: &[u8]) -> (String, bool) {
    let mut decoder = encoding.new_decoder_without_bom_handling();
    let room = decoder.max_utf8_buffer_length_without_replacement(bytes.len());
    let mut text = String::with_capacity(room.unwrap_or_default());
    let (result, _) = decoder.decode_to_string_without_replacement(bytes, &mut text, true);
    (text, result == DecoderResult::InputEmpty)
}

/// Text in an old code page is valid UTF-8 here and there by chance, but hardly ever spells `←`.
fn is_mostly_utf_8(bytes: &[u8]) -> bool {
    let (mut good, mut bad) = (0, 0);
    for chunk in bytes.utf8_chunks() {
        if chunk.valid().contains('←') {
            return true;
        }
        good += chunk.valid().chars().filter(|it| !it.is_ascii()).count();
        bad += usize::from(!chunk.invalid().is_empty());
    }
    good > bad
}

/// The reading with more of the letters and marks that people type, and its name. Windows wins a tie.
fn legacy_text(bytes: &[u8]) -> (String, &'static str) {
    let likelihood = |text: &str| {
        let pairs = " ".chars().chain(text.chars()).zip(text.chars());
        let likely = pairs.filter(|&(before, letter)| match letter {
            'ß'..='ÿ' => true,
            'À'..='Þ' => !before.is_lowercase(),
            _ => "“”‘’–—…•€£°¿¡≠≤≥\u{a0}".contains(letter),
        });
        likely.count()
    };
    let [windows, mac] = [WINDOWS_1252, MACINTOSH].map(|page| decode_as(page, bytes).0);
    if likelihood(&mac) > likelihood(&windows) {
        (mac, "Mac Roman")
    } else {
        (windows, "Windows-1252")
    }
}

fn guess_warning(text: &str, page: &str) -> Option<Diagnostic> {
    let (start, letter) = text.char_indices().find(|it| !it.1.is_ascii())?;
    let span = Span {
        start,
        end: start + letter.len_utf8(),
    };
    Some(Message::GuessedEncoding(page, span).at(span))
}
