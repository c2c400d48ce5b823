//! Reads a value as Racket writes it, which is how a pasted shape is saved.

use std::collections::HashMap;

/// Some ten times the values of a picture that DrRacket can still save in good time.
const MOST_VALUES: usize = 8_000_000;

/// An index into [`Data`]. Values that the text shares with `#1=` and `#1#` have the same one.
pub type Id = usize;

/// Values in one flat table, so that no depth of nesting makes anything recurse.
pub struct Data(Vec<Datum>);

pub enum Datum {
    Number(f64),
    /// A symbol or a Boolean.
    Word(String),
    /// A string or a string of bytes.
    Text(Vec<u8>),
    /// A list, a vector or a table.
    List(Vec<Id>),
}

impl Data {
    /// The first value in `text`. A label counts once its value is whole, so there are no cycles.
    pub fn read(mut text: &[u8]) -> Option<(Self, Id)> {
        let mut data = Self(Vec::new());
        let mut labels = HashMap::new();
        let (mut open, mut label, mut work) = (Vec::new(), None, 0);
        loop {
            work += 1;
            if work > MOST_VALUES {
                return None;
            }
            let id = match token(&mut text)? {
                Token::Open => {
                    open.push((label.take(), Vec::new()));
                    continue;
                }
                Token::Label(name) => {
                    label = Some(name);
                    continue;
                }
                Token::Reference(name) => *labels.get(name)?,
                Token::Atom(datum) => data.add(datum),
                Token::Close => {
                    let mut items: Vec<Id>;
                    (label, items) = open.pop()?;
                    // Lists that end alike share that end, after a dot.
                    if let [.., dot, tail] = items[..]
                        && data.word(dot) == Some(".")
                        && let Some(tail) = data.list(tail)
                    {
                        work += tail.len();
                        items.truncate(items.len() - 2);
                        items.extend(tail);
                    }
                    data.add(Datum::List(items))
                }
            };
            labels.extend(label.take().map(|name| (name, id)));
            match open.last_mut() {
                Some((_, items)) => items.push(id),
                None => return Some((data, id)),
            }
        }
    }

    pub fn number(&self, id: Id) -> Option<f64> {
        match self.0[id] {
            Datum::Number(number) if number.is_finite() => Some(number),
            _ => None,
        }
    }

    pub fn word(&self, id: Id) -> Option<&str> {
        match &self.0[id] {
            Datum::Word(word) => Some(word),
            _ => None,
        }
    }

    pub fn text(&self, id: Id) -> Option<&[u8]> {
        match &self.0[id] {
            Datum::Text(bytes) => Some(bytes),
            _ => None,
        }
    }

    pub fn list(&self, id: Id) -> Option<&[Id]> {
        match &self.0[id] {
            Datum::List(items) => Some(items),
            _ => None,
        }
    }

    /// The name and the fields of `#(struct:NAME FIELD …)`.
    pub fn structure(&self, id: Id) -> Option<(&str, &[Id])> {
        let (&tag, fields) = self.list(id)?.split_first()?;
        Some((self.word(tag)?.strip_prefix("struct:")?, fields))
    }

    fn add(&mut self, datum: Datum) -> Id {
        self.0.push(datum);
        self.0.len() - 1
    }
}

enum Token<'a> {
    Open,
    Close,
    Label(&'a [u8]),
    Reference(&'a [u8]),
    Atom(Datum),
}

fn token<'a>(text: &mut &'a [u8]) -> Option<Token<'a>> {
    *text = text.trim_ascii_start();
    if let [b'#', rest @ ..] = *text
        && let digits @ 1.. = rest.iter().take_while(|it| it.is_ascii_digit()).count()
    {
        let (name, (&sign, rest)) = (&rest[..digits], rest[digits..].split_first()?);
        *text = rest;
        return match sign {
            b'=' => Some(Token::Label(name)),
            b'#' => Some(Token::Reference(name)),
            _ => None,
        };
    }
    let is_part = |byte: &&u8| !byte.is_ascii_whitespace() && !b"()\"".contains(byte);
    let word = text.split_off(..text.iter().take_while(is_part).count())?;
    let is_prefix = word.is_empty() || word == b"#" || word.starts_with(b"#hash");
    if !is_prefix {
        let word = str::from_utf8(word).ok()?;
        let datum = number(word).map_or_else(|| Datum::Word(word.to_owned()), Datum::Number);
        return Some(Token::Atom(datum));
    }
    match text.split_off_first()? {
        b'(' => Some(Token::Open),
        b')' => Some(Token::Close),
        b'"' => Some(Token::Atom(Datum::Text(unescape(text)?))),
        _ => None,
    }
}

fn number(word: &str) -> Option<f64> {
    let (above, below) = word.split_once('/').unwrap_or((word, "1"));
    Some(above.parse::<f64>().ok()? / below.parse::<f64>().ok()?)
}

/// Takes the rest of a quoted string, whose opening quote is gone, from the front of `text`.
pub fn unescape(text: &mut &[u8]) -> Option<Vec<u8>> {
    let mut bytes = Vec::new();
    loop {
        match *text.split_off_first()? {
            b'"' => return Some(bytes),
            b'\\' if matches!(text.first(), Some(b'0'..=b'7')) => {
                bytes.push(digits(text, 8, 3)?.try_into().ok()?);
            }
            b'\\' => match *text.split_off_first()? {
                b'x' => bytes.push(digits(text, 16, 2)?.try_into().ok()?),
                escape @ (b'u' | b'U') => {
                    let most = if escape == b'u' { 4 } else { 8 };
                    let letter = char::from_u32(digits(text, 16, most)?)?;
                    bytes.extend(letter.encode_utf8(&mut [0; 4]).bytes());
                }
                escape => {
                    let index = b"abtnvfre\"'\\".iter().position(|&it| it == escape)?;
                    bytes.push(b"\x07\x08\t\n\x0b\x0c\r\x1b\"'\\"[index]);
                }
            },
            byte => bytes.push(byte),
        }
    }
}

fn digits(text: &mut &[u8], radix: u32, most: usize) -> Option<u32> {
    let is_digit = |&&byte: &&u8| char::from(byte).is_digit(radix);
    let digits = text.split_off(..text.iter().take(most).take_while(is_digit).count())?;
    u32::from_str_radix(str::from_utf8(digits).ok()?, radix).ok()
}
