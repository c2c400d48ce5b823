//! How a text is held: within its own 16 bytes if it is short, and shared on the heap if not.

use crate::Show;
use std::fmt;
use std::ops::Range;
use std::sync::OnceLock;
use triomphe::Arc;

/// The most letters that a text holds within itself.
const SHORT: usize = 14;

#[derive(Clone)]
pub(super) enum Store {
    /// Every ASCII text that fits: its letters, then zeros, and last its length.
    Short([u8; SHORT + 1]),
    Shared(Arc<Buffer>),
}

#[derive(Clone)]
pub(super) struct Buffer {
    string: String,
    letters: usize,
    /// Where each code point starts. Made when a text that is not ASCII is first indexed.
    starts: OnceLock<Vec<usize>>,
}

impl Store {
    pub const EMPTY: Self = Self::Short([0; SHORT + 1]);

    #[inline]
    pub fn letter(code: u8) -> Self {
        let mut bytes = [0; SHORT + 1];
        (bytes[0], bytes[SHORT]) = (code, 1);
        Self::Short(bytes)
    }

    /// The text, if it is a short one.
    #[inline]
    pub fn short(text: &str) -> Option<Self> {
        (text.len() <= SHORT && text.is_ascii()).then(|| Self::from_ascii(text.as_bytes()))
    }

    #[inline]
    fn from_ascii(letters: &[u8]) -> Self {
        let mut bytes = [0; SHORT + 1];
        bytes[..letters.len()].copy_from_slice(letters);
        bytes[SHORT] = letters.len() as u8;
        Self::Short(bytes)
    }

    /// A text that is not a short one.
    pub fn shared(string: String) -> Self {
        Self::Shared(Arc::new(Buffer {
            letters: string.chars().count(),
            string,
            starts: OnceLock::new(),
        }))
    }

    /// The same from a borrowed one.
    #[inline(never)]
    pub fn copied(text: &str) -> Self {
        Self::shared(text.to_owned())
    }

    #[inline]
    pub fn letters(&self) -> usize {
        match self {
            Self::Short(bytes) => bytes[SHORT].into(),
            Self::Shared(buffer) => buffer.letters,
        }
    }

    #[inline]
    pub fn bytes(&self) -> &[u8] {
        match self {
            Self::Short(bytes) => &bytes[..usize::from(bytes[SHORT] & 15)],
            Self::Shared(buffer) => buffer.string.as_bytes(),
        }
    }

    /// Its bytes if each is a letter, and otherwise none.
    #[inline]
    pub fn ascii(&self) -> &[u8] {
        match self {
            Self::Shared(buffer) if buffer.letters != buffer.string.len() => &[],
            _ => self.bytes(),
        }
    }

    #[inline]
    pub fn ascii_letter(&self) -> Option<u8> {
        match *self {
            Self::Short([code, .., 1]) => Some(code),
            _ => None,
        }
    }

    #[inline]
    pub fn as_str(&self) -> &str {
        match self {
            Self::Short(_) => str::from_utf8(self.bytes()).expect("a short text is ASCII"),
            Self::Shared(buffer) => &buffer.string,
        }
    }

    /// The byte at which the letter at a position from 0 starts, or else the end.
    pub fn start_of(&self, position: usize) -> usize {
        match self {
            Self::Shared(buffer) if buffer.letters != buffer.string.len() => {
                let all = || buffer.string.char_indices().map(|it| it.0).collect();
                let start = buffer.starts.get_or_init(all).get(position);
                start.copied().unwrap_or(buffer.string.len())
            }
            _ => position,
        }
    }

    /// The letters at these positions from 0, which it has.
    pub fn part(&self, positions: Range<usize>) -> Self {
        match self {
            Self::Short(bytes) => Self::from_ascii(&bytes[positions]),
            Self::Shared(buffer) => {
                let part =
                    &buffer.string[self.start_of(positions.start)..self.start_of(positions.end)];
                Self::short(part).unwrap_or_else(|| Self::copied(part))
            }
        }
    }

    #[inline]
    pub fn push_ascii(&mut self, code: u8) {
        // It comes from `Show`, which anyone may implement.
        let code = code & 127;
        match self {
            Self::Short(bytes) if usize::from(bytes[SHORT]) < SHORT => {
                bytes[usize::from(bytes[SHORT])] = code;
                return bytes[SHORT] += 1;
            }
            Self::Shared(shared) => {
                if let Some(buffer) = Arc::get_mut(shared)
                    && buffer.letters == buffer.string.len()
                {
                    buffer.string.push(code.into());
                    return buffer.letters += 1;
                }
            }
            Self::Short(_) => {}
        }
        self.push_str(char::from(code).encode_utf8(&mut [0; 4]));
    }

    pub fn push_shown(&mut self, addition: &dyn Show) {
        match (addition.as_shown(), &mut *self) {
            (Some(text), _) => self.push_str(text),
            (None, Self::Short(_)) => self.push_str(&crate::show(addition)),
            (None, Self::Shared(buffer)) => Arc::make_mut(buffer).extend(|it| addition.show(it)),
        }
    }

    fn push_str(&mut self, text: &str) {
        let bytes = match self {
            Self::Short(bytes) => bytes,
            Self::Shared(buffer) => return Arc::make_mut(buffer).extend(|it| it.push_str(text)),
        };
        let (start, end) = (
            usize::from(bytes[SHORT]),
            usize::from(bytes[SHORT]) + text.len(),
        );
        if end <= SHORT && text.is_ascii() {
            bytes[start..end].copy_from_slice(text.as_bytes());
            return bytes[SHORT] = end as u8;
        }
        // A text that has grown once is likely to grow again.
        let mut string = String::with_capacity(end + SHORT);
        string.extend([self.as_str(), text]);
        *self = Self::shared(string);
    }
}

impl Buffer {
    fn extend(&mut self, add: impl FnOnce(&mut String)) {
        let end = self.string.len();
        add(&mut self.string);
        let added = &self.string[end..];
        self.letters += added.chars().count();
        if let Some(starts) = self.starts.get_mut() {
            starts.extend(added.char_indices().map(|(start, _)| end + start));
        }
    }
}

impl PartialEq for Store {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Short(a), Self::Short(b)) => a == b,
            (Self::Shared(a), Self::Shared(b)) => a.string == b.string,
            _ => false,
        }
    }
}

impl fmt::Write for Store {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.push_str(text);
        Ok(())
    }
}
