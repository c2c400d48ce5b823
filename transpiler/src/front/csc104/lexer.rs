//! Cuts one file into brackets, atoms and comments, and checks the language that it names.

use super::datum::DatumKind;
use super::messages::{Hint, Message};
use super::numbers;
use super::table::Version;
use crate::ir::Literal;
use crate::source::{Diagnostic, Snip, Source, Span};
use unicode_normalization::UnicodeNormalization;

pub struct Token {
    pub kind: TokenKind,
    pub span: Span,
    /// In code points, from 0.
    pub column: usize,
    pub starts_line: bool,
}

pub enum TokenKind {
    /// Holds the bracket that closes it.
    Open(char),
    Close(char),
    /// `#;`, which makes a comment of the next datum.
    Skip,
    /// Makes a mistake of the next datum, and has been reported.
    Quote,
    Atom(DatumKind),
}

#[derive(Default)]
pub struct Lexed {
    pub tokens: Vec<Token>,
    pub comments: Vec<Span>,
    /// The version that the file names, and where.
    pub header: Option<(Version, Span)>,
}

/// `None` if nothing more can be said of it after an error.
pub fn lex(source: &Source, file: Span, diagnostics: &mut Vec<Diagnostic>) -> Option<Lexed> {
    let mut lexer = Lexer {
        source,
        at: file.start,
        end: file.end,
        column: 0,
        long_text: None,
        header: None,
        tokens: Vec::new(),
        comments: Vec::new(),
        diagnostics,
    };
    match lexer.run() {
        Ok(()) => Some(Lexed {
            tokens: lexer.tokens,
            comments: lexer.comments,
            header: lexer.header,
        }),
        Err(error) => {
            diagnostics.push(*error);
            None
        }
    }
}

/// An error that leaves the rest of the file unreadable.
type Fatal<T> = Result<T, Box<Diagnostic>>;

struct Lexer<'a> {
    source: &'a Source,
    at: usize,
    end: usize,
    column: usize,
    /// The opening quote of the first text that runs over a line end.
    long_text: Option<Span>,
    header: Option<(Version, Span)>,
    tokens: Vec<Token>,
    comments: Vec<Span>,
    diagnostics: &'a mut Vec<Diagnostic>,
}

impl<'a> Lexer<'a> {
    fn run(&mut self) -> Fatal<()> {
        let mut starts_line = true;
        loop {
            starts_line |= self.take_while(is_space).contains('\n');
            let (start, column) = (self.at, self.column);
            let Some(letter) = self.next() else {
                return Ok(());
            };
            if let Some(kind) = self.token(letter, start)? {
                let (span, starts_line) = (self.since(start), std::mem::take(&mut starts_line));
                self.tokens.push(Token {
                    kind,
                    span,
                    column,
                    starts_line,
                });
            }
        }
    }

    fn token(&mut self, letter: char, start: usize) -> Fatal<Option<TokenKind>> {
        let atom = match letter {
            '(' => return Ok(Some(TokenKind::Open(')'))),
            '[' => return Ok(Some(TokenKind::Open(']'))),
            '{' => return Ok(Some(TokenKind::Open('}'))),
            ')' | ']' | '}' => return Ok(Some(TokenKind::Close(letter))),
            '#' if self.eat(";") => return Ok(Some(TokenKind::Skip)),
            ';' => {
                self.take_while(|it| it != '\n');
                self.comments.push(self.since(start));
                return Ok(None);
            }
            '#' if self.eat("|") => return self.block_comment(start).map(|()| None),
            '#' if self.tokens.is_empty() && (self.eat("lang ") || self.eat("reader")) => {
                return self.language(start).map(|()| None);
            }
            '"' => self.text(start)?,
            ',' => {
                self.mistake(start, Message::Comma);
                return Ok(None);
            }
            '\'' | '`' => {
                self.mistake(start, Message::Quote(letter));
                return Ok(Some(TokenKind::Quote));
            }
            Snip::MARK => match self.source.snip(start) {
                Some(Snip::Comment(_)) => {
                    self.comments.push(self.since(start));
                    return Ok(None);
                }
                Some(Snip::Picture(picture)) => DatumKind::Picture(picture.clone()),
                Some(Snip::Number(number)) => self.word(number, start),
                Some(Snip::Unreadable(why)) => self.mistake(start, Message::UnreadablePicture(why)),
                Some(Snip::Unknown(class)) => self.mistake(start, Message::UnknownBox(class)),
                None => self.mistake(start, Message::LostPicture),
            },
            _ => {
                if letter == '#' && self.eat("\\") {
                    self.next();
                }
                self.take_while(|it| {
                    !is_space(it) && !"()[]{}\";'`,".contains(it) && it != Snip::MARK
                });
                self.word(self.source.slice(self.since(start)), start)
            }
        };
        Ok(Some(TokenKind::Atom(atom)))
    }

    fn word(&mut self, word: &str, start: usize) -> DatumKind {
        let hint = match (word, numbers::parse(word)) {
            (_, Some(Ok(number))) => return DatumKind::Literal(number),
            (_, Some(Err(error))) => return self.mistake(start, error),
            ("#t" | "#T" | "#true", _) => return DatumKind::Literal(Literal::Boolean(true)),
            ("#f" | "#F" | "#false", _) => return DatumKind::Literal(Literal::Boolean(false)),
            (".", _) => Hint::Number,
            _ if word.starts_with("#\\") => Hint::Character,
            _ if word.starts_with('#') => Hint::Hash,
            _ if word.contains(['“', '”']) => Hint::StraightQuotes,
            _ if word.contains(['|', '\\']) => Hint::PlainName,
            _ => return DatumKind::Name(word.nfc().collect()),
        };
        self.mistake(start, Message::BadWord(word, hint))
    }

    fn block_comment(&mut self, start: usize) -> Fatal<()> {
        let opening = self.since(start);
        let mut depth = 1_usize;
        while depth > 0 {
            if self.eat("|#") {
                depth -= 1;
            } else if self.eat("#|") {
                depth += 1;
            } else if self.next().is_none() {
                return Err(Message::UnclosedComment.at(opening).into());
            }
        }
        self.comments.push(self.since(start));
        Ok(())
    }

    /// The rest of a `#lang` or `#reader` line.
    fn language(&mut self, start: usize) -> Fatal<()> {
        let after = self.at;
        while !["\n", ";", "#|", "#;"]
            .iter()
            .any(|it| self.rest().starts_with(it))
            && self.next().is_some()
        {}
        let line = self.source.slice(self.since(after)).trim();
        let is_header = line.starts_with('(');
        let path = line.split_once(')').map_or(line, |it| it.0);
        let name = path.split('"').nth(1).unwrap_or(path);
        let name = name
            .trim_end_matches(".rkt")
            .trim_end_matches(".ss")
            .trim_end_matches("-reader");
        let names = |it: &Version| path.contains("csc104") && path.contains(it.name());
        let version = [Version::Fall2019, Version::Fall2018]
            .into_iter()
            .find(names);
        if let Some(version) = version.or((name == "csc104").then_some(Version::Fall2019)) {
            self.header = Some((version, self.since(start)));
            if is_header {
                if self.rest().starts_with(';') {
                    self.take_while(|it| it != '\n');
                }
                // DrRacket's own two lines about the header are no part of the program.
                self.comments.clear();
            }
            return Ok(());
        }
        Err(Message::OtherLanguage(name).at(self.since(start)).into())
    }

    fn text(&mut self, start: usize) -> Fatal<DatumKind> {
        let opening = self.since(start);
        let mut text = String::new();
        loop {
            let at = self.at;
            match self.next() {
                Some('"') => return Ok(DatumKind::Literal(Literal::Text(text))),
                Some('\\') if self.eat("\n") => {}
                Some('\\') => match self.escape() {
                    Some(letter) => text.push(letter),
                    None => {
                        let escape = self.source.slice(self.since(at));
                        self.mistake(at, Message::BadEscape(escape));
                    }
                },
                Some(Snip::MARK) if self.source.snip(at).is_some() => {
                    self.mistake(at, Message::PictureInText);
                }
                Some(letter) => {
                    if letter == '\n' {
                        self.long_text.get_or_insert(opening);
                    }
                    text.push(letter);
                }
                // One missing quote turns every later text inside out, so the last is seldom at fault.
                None => {
                    let culprit = self.long_text.unwrap_or(opening);
                    return Err(Message::UnclosedText.at(culprit).into());
                }
            }
        }
    }

    /// What the characters after a backslash stand for.
    fn escape(&mut self) -> Option<char> {
        if let Some(code) = self.digits(8, 3) {
            return u8::try_from(code).ok().map(char::from);
        }
        Some(match self.next()? {
            'a' => '\x07',
            'b' => '\x08',
            't' => '\t',
            'n' => '\n',
            'v' => '\x0b',
            'f' => '\x0c',
            'r' => '\r',
            'e' => '\x1b',
            'x' => char::from_u32(self.digits(16, 2)?)?,
            'U' => char::from_u32(self.digits(16, 8)?)?,
            'u' => {
                let mut units = vec![self.digits(16, 4)? as u16];
                if (0xd800..0xdc00).contains(&units[0]) && self.eat("\\u") {
                    units.push(self.digits(16, 4)? as u16);
                }
                char::decode_utf16(units).next()?.ok()?
            }
            letter @ ('"' | '\'' | '\\') => letter,
            _ => return None,
        })
    }

    fn digits(&mut self, radix: u32, most: usize) -> Option<u32> {
        let start = self.at;
        while self.at - start < most && self.rest().starts_with(|it: char| it.is_digit(radix)) {
            self.next();
        }
        u32::from_str_radix(self.source.slice(self.since(start)), radix).ok()
    }

    fn mistake(&mut self, start: usize, error: Message) -> DatumKind {
        self.diagnostics.push(error.at(self.since(start)));
        DatumKind::Mistake
    }

    fn next(&mut self) -> Option<char> {
        let letter = self.rest().chars().next()?;
        self.at += letter.len_utf8();
        self.column = if letter == '\n' { 0 } else { self.column + 1 };
        Some(letter)
    }

    fn eat(&mut self, wanted: &str) -> bool {
        self.rest().starts_with(wanted) && wanted.chars().all(|_| self.next().is_some())
    }

    fn take_while(&mut self, test: impl Fn(char) -> bool) -> &'a str {
        let start = self.at;
        while self.rest().starts_with(&test) {
            self.next();
        }
        self.source.slice(self.since(start))
    }

    fn rest(&self) -> &'a str {
        self.source.slice(Span {
            start: self.at,
            end: self.end,
        })
    }

    fn since(&self, start: usize) -> Span {
        Span {
            start,
            end: self.at,
        }
    }
}

fn is_space(letter: char) -> bool {
    letter.is_whitespace() || letter == '\u{feff}'
}
