//! The items that a WXME file is made of: numbers and strings of bytes.

use std::collections::HashMap;
use std::rc::Rc;

use super::datum::unescape;

/// A file may refer back to a long string any number of times, so what it unpacks to is limited.
const MOST_UNPACKED: usize = 128 << 20;

/// Why the rest of the file cannot be read, as a clause.
pub struct Damage(pub String);

pub struct Stream<'a> {
    bytes: &'a [u8],
    offset: usize,
    /// How many items have been read. The file gives lengths in items.
    items: usize,
    remembered: HashMap<usize, Rc<[u8]>>,
    /// How many more bytes may be unpacked.
    pub allowance: usize,
}

enum Item<'a> {
    Word(&'a str),
    Bytes(Rc<[u8]>),
}

impl<'a> Stream<'a> {
    pub fn new(bytes: &'a [u8], offset: usize) -> Self {
        Self {
            bytes,
            offset,
            items: 0,
            remembered: HashMap::new(),
            allowance: MOST_UNPACKED,
        }
    }

    pub fn offset(&self) -> usize {
        self.offset
    }

    /// A whole number that is not negative. `what` names it for a message.
    pub fn count(&mut self, what: &str) -> Result<usize, Damage> {
        self.parsed(what)
    }

    pub fn real(&mut self, what: &str) -> Result<f64, Damage> {
        self.parsed(what)
    }

    pub fn skip_reals(&mut self, count: usize, what: &str) -> Result<(), Damage> {
        (0..count).try_for_each(|_| self.real(what).map(drop))
    }

    pub fn bytes(&mut self, what: &str) -> Result<Rc<[u8]>, Damage> {
        let length = self.count(what)?;
        let bytes = match self.item(what)? {
            Item::Bytes(bytes) => Some(bytes),
            Item::Word(word) => word
                .parse()
                .ok()
                .and_then(|id| self.remembered.get(&id).cloned()),
        };
        let bytes = bytes
            .filter(|it| it.len() == length)
            .ok_or_else(|| wrong(what))?;
        self.allowance = self.allowance.checked_sub(length).ok_or_else(|| {
            Damage(format!(
                "it unpacks to more than {} MB",
                MOST_UNPACKED >> 20
            ))
        })?;
        Ok(bytes)
    }

    /// A string that ends in a zero byte.
    pub fn name(&mut self, what: &str) -> Result<String, Damage> {
        let bytes = self.bytes(what)?;
        Ok(String::from_utf8_lossy(bytes.strip_suffix(&[0]).unwrap_or(&bytes)).into_owned())
    }

    /// Reads a length, and gives the end of that many items for [`Stream::skip_to`].
    pub fn extent(&mut self, what: &str) -> Result<usize, Damage> {
        Ok(self.count(what)?.saturating_add(self.items))
    }

    pub fn skip_to(&mut self, end: usize, what: &str) -> Result<(), Damage> {
        if self.items > end {
            return Err(Damage(format!("{what} is longer than the file says")));
        }
        while self.items < end {
            self.item(what)?;
        }
        Ok(())
    }

    /// Skips a length and that many items.
    pub fn skip_block(&mut self, what: &str) -> Result<(), Damage> {
        let end = self.extent(what)?;
        self.skip_to(end, what)
    }

    /// Anything after the end would be lost without a word.
    pub fn finish(&mut self) -> Result<(), Damage> {
        match self.peek() {
            None => Ok(()),
            Some(_) => Err(Damage("there is more after the end of the program".into())),
        }
    }

    fn parsed<T: std::str::FromStr>(&mut self, what: &str) -> Result<T, Damage> {
        match self.item(what)? {
            Item::Word(word) => word.parse().map_err(|_| wrong(what)),
            Item::Bytes(_) => Err(wrong(what)),
        }
    }

    fn item(&mut self, what: &str) -> Result<Item<'a>, Damage> {
        self.items += 1;
        let item = match self.peek() {
            Some(b'#') => self.quoted().map(|it| Item::Bytes(it.into())),
            Some(b'(') => self.long_bytes().map(Item::Bytes),
            _ => self.word().map(Item::Word),
        };
        item.ok_or_else(|| {
            if self.offset < self.bytes.len() {
                wrong(what)
            } else {
                Damage(format!("it ends too soon, at {what}"))
            }
        })
    }

    /// `(#"…" …)`, from version 9 `(ID #"…" …)`, and from 10 `(ID SIZE` with raw bytes on new lines.
    fn long_bytes(&mut self) -> Option<Rc<[u8]>> {
        self.offset += 1;
        let id = self.leading_number();
        let mut bytes = Vec::new();
        if let Some(size) = self.leading_number() {
            let start = self.offset + 1;
            self.offset = start.saturating_add(size).min(self.bytes.len());
            bytes.extend(self.bytes.get(start..start.checked_add(size)?)?);
        }
        while self.peek()? != b')' {
            bytes.extend(self.quoted()?);
        }
        self.offset += 1;
        let bytes = Rc::from(bytes);
        self.remembered.extend(id.map(|id| (id, Rc::clone(&bytes))));
        Some(bytes)
    }

    fn leading_number(&mut self) -> Option<usize> {
        self.peek().filter(u8::is_ascii_digit)?;
        self.word()?.parse().ok()
    }

    fn quoted(&mut self) -> Option<Vec<u8>> {
        let mut rest = self.bytes[self.offset..].strip_prefix(b"#\"")?;
        let bytes = unescape(&mut rest);
        self.offset = self.bytes.len() - rest.len();
        bytes
    }

    fn word(&mut self) -> Option<&'a str> {
        let rest = &self.bytes[self.offset..];
        let is_part = |byte: &&u8| byte.is_ascii_alphanumeric() || b"+-./".contains(byte);
        let length = rest.iter().take_while(is_part).count();
        self.offset += length;
        str::from_utf8(&rest[..length])
            .ok()
            .filter(|it| !it.is_empty())
    }

    /// The next byte that is not white space or in a comment.
    fn peek(&mut self) -> Option<u8> {
        loop {
            let rest = &self.bytes[self.offset..];
            self.offset += match rest {
                [byte, ..] if byte.is_ascii_whitespace() => 1,
                [b'#', b'|', ..] => rest
                    .windows(2)
                    .position(|it| it == b"|#")
                    .map_or(rest.len(), |at| at + 2),
                _ => return rest.first().copied(),
            };
        }
    }
}

pub fn wrong(what: &str) -> Damage {
    Damage(format!("{what} makes no sense"))
}
