//! Reads WXME, the format in which DrRacket saves a program that holds more than text.
//!
//! A file lists its classes of snip, and then holds an editor: a list of styles and a run of
//! snips. A snip is some text, a picture, a number, or a box with an editor of its own.

mod datum;
mod draft;
mod paint;
mod shapes;
mod stream;
#[cfg(test)]
mod tests;

pub use paint::{racket_color, racket_color_names};

use std::collections::HashSet;
use std::rc::Rc;

use super::messages::Message;
use super::{Diagnostic, Snip, Source};
use draft::Draft;
use stream::{Damage, Stream, wrong};

const READER: &[u8] = br#"#reader(lib"read.ss""wxme")"#;
const MAGIC: &[u8] = b"WXME01";
const VERSIONS: std::ops::RangeInclusive<usize> = 8..=11;

/// Boxes within boxes are read by recursion, and each copies its text outwards.
const DEEPEST: usize = 20;

pub fn recognises(bytes: &[u8]) -> bool {
    bytes.starts_with(READER) || bytes.starts_with(MAGIC) && bytes.get(8..11) == Some(b" ##")
}

pub fn read(name: String, bytes: &[u8]) -> Result<Source, Diagnostic> {
    let Some((version, start)) = header(bytes) else {
        return Err(Message::DrRacketVersion(&name).at(None));
    };
    let mut reader = Reader {
        stream: Stream::new(bytes, start),
        version,
        classes: Vec::new(),
        data_classes: Vec::new(),
        style_lists: HashSet::new(),
        depth: 0,
    };
    let mut draft = Draft::default();
    let outcome = reader.file(&mut draft);
    let source = draft.into_source(name);
    let Err(Damage(problem)) = outcome else {
        return Ok(source);
    };
    let offset = reader.stream.offset();
    Err(Message::Damaged(offset, &problem).at(None).after(&source))
}

/// The version of the format, and the offset of the first item.
fn header(bytes: &[u8]) -> Option<(usize, usize)> {
    let rest = bytes.strip_prefix(READER).unwrap_or(bytes);
    let (digits, rest) = rest.strip_prefix(MAGIC)?.split_at_checked(2)?;
    let version = str::from_utf8(digits).ok()?.parse().ok()?;
    let start = bytes.len() - rest.strip_prefix(b" ##")?.len();
    VERSIONS.contains(&version).then_some((version, start))
}

struct Reader<'a> {
    stream: Stream<'a>,
    version: usize,
    classes: Vec<Rc<Class>>,
    /// For each, whether it is a position, which alone is saved without a length.
    data_classes: Vec<bool>,
    style_lists: HashSet<usize>,
    depth: usize,
}

struct Class {
    name: String,
    version: usize,
    kind: Kind,
}

#[derive(Clone, Copy)]
enum Kind {
    Text,
    /// A box of code.
    Editor,
    Bitmap,
    Shapes,
    Number,
    CommentBox,
    /// An expression that is folded up to `(…)` on the screen.
    Collapsed,
    Unknown,
}

impl Kind {
    /// Most classes are named after their module, in several spellings.
    fn of(class: &str) -> Self {
        let has = |part| class.contains(part);
        match class {
            "wxtext" | "wxtab" => Self::Text,
            "wxmedia" => Self::Editor,
            "wximage" => Self::Bitmap,
            "drscheme:number" => Self::Number,
            "drscheme:sexp-snip" => Self::Collapsed,
            _ if has("\"image-core.") => Self::Shapes,
            _ if has("\"number-snip.") => Self::Number,
            _ if has("\"comment-snip.") => Self::CommentBox,
            _ if has("\"collapsed-snipclass.") => Self::Collapsed,
            _ => Self::Unknown,
        }
    }
}

impl Reader<'_> {
    fn file(&mut self, draft: &mut Draft) -> Result<(), Damage> {
        let what = "the list of things that the file may hold";
        for _ in 0..self.stream.count(what)? {
            let name = self.stream.name(what)?;
            let (kind, version) = (Kind::of(&name), self.stream.count(what)?);
            self.stream.count(what)?;
            self.classes.push(Rc::new(Class {
                name,
                version,
                kind,
            }));
        }
        for _ in 0..self.stream.count(what)? {
            self.data_classes.push(self.stream.name(what)? == "wxloc");
        }
        self.editor(draft)?;
        self.stream.finish()
    }

    fn editor(&mut self, draft: &mut Draft) -> Result<(), Damage> {
        self.extensions()?;
        self.styles()?;
        let what = "a heading";
        for _ in 0..self.stream.count(what)? {
            self.stream.count(what)?;
            self.stream.skip_block(what)?;
        }
        for _ in 0..self.stream.count("the length of the program")? {
            self.snip(draft)?;
        }
        self.extensions()
    }

    fn extensions(&mut self) -> Result<(), Damage> {
        let what = "a setting of the editor";
        for _ in 0..self.stream.count(what)? {
            self.stream.skip_block(what)?;
        }
        Ok(())
    }

    /// Editors may share a list, which is then saved once. Its first style is never saved.
    fn styles(&mut self) -> Result<(), Damage> {
        let (stream, what) = (&mut self.stream, "the list of text styles");
        if !self.style_lists.insert(stream.count(what)?) {
            return Ok(());
        }
        // Version 11 adds an opacity to each of four colours.
        let settings = if self.version < 11 { 28 } else { 32 };
        for _ in 1..stream.count(what)? {
            stream.count(what)?;
            stream.bytes(what)?;
            let is_join = stream.count(what)? != 0;
            stream.real(what)?;
            if !is_join {
                stream.bytes(what)?;
                stream.skip_reals(settings, what)?;
            }
        }
        Ok(())
    }

    fn snip(&mut self, draft: &mut Draft) -> Result<(), Damage> {
        let what = "the next piece of the program";
        let class = self.classes.get(self.stream.count(what)?).cloned();
        let class = class.ok_or_else(|| wrong(what))?;
        let end = match class.kind {
            Kind::Text | Kind::Editor => None,
            _ => Some(self.stream.extent(what)?),
        };
        self.stream.count(what)?;
        match (self.payload(&class, draft)?, end) {
            (false, Some(end)) => self.stream.skip_to(end, "a picture or box"),
            _ => self.attached_data(),
        }
    }

    fn attached_data(&mut self) -> Result<(), Damage> {
        let what = "the end of a piece of the program";
        while let Some(index) = self.stream.count(what)?.checked_sub(1) {
            match self.data_classes.get(index) {
                Some(true) => self.stream.skip_reals(2, what)?,
                Some(false) => self.stream.skip_block(what)?,
                None => return Err(wrong(what)),
            }
        }
        Ok(())
    }

    /// Gives false if it could not tell where the snip's own part ends.
    fn payload(&mut self, class: &Class, draft: &mut Draft) -> Result<bool, Damage> {
        match class.kind {
            Kind::Text => draft.write(&self.text(class.version)?),
            Kind::Editor => {
                // Its border, margins and size, and one more setting for each later version.
                let settings = 13 + class.version.clamp(1, 4);
                self.stream.skip_reals(settings, "the size of a box")?;
                draft.inline(self.nested(Self::editor)?.0);
            }
            Kind::CommentBox => {
                draft.embed(Snip::Comment(self.nested(Self::editor)?.0.into_prose()))
            }
            Kind::Collapsed => {
                let (inner, is_understood) = self.nested(Self::collapsed)?;
                if !is_understood {
                    draft.embed(unknown(class));
                    return Ok(false);
                }
                draft.inline(inner);
            }
            Kind::Bitmap => draft.embed(picture(self.bitmap(class.version)?)),
            Kind::Shapes => {
                let text = self.stream.bytes("a pasted picture")?;
                draft.embed(picture(shapes::flatten(&text, &mut self.stream.allowance)));
            }
            Kind::Number => {
                draft.embed(Snip::Number(self.stream.name("a fraction")?));
                for _ in 0..3 {
                    self.stream.bytes("the look of a fraction")?;
                }
            }
            Kind::Unknown => {
                draft.embed(unknown(class));
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn nested<T>(
        &mut self,
        read: fn(&mut Self, &mut Draft) -> Result<T, Damage>,
    ) -> Result<(Draft, T), Damage> {
        if self.depth == DEEPEST {
            return Err(Damage(format!(
                "it has boxes within boxes more than {DEEPEST} deep"
            )));
        }
        let mut inner = Draft::default();
        self.depth += 1;
        let result = read(self, &mut inner)?;
        self.depth -= 1;
        Ok((inner, result))
    }

    fn text(&mut self, version: usize) -> Result<String, Damage> {
        let what = "a piece of text";
        self.stream.count(what)?;
        let bytes = self.stream.bytes(what)?;
        match version {
            1 => Ok(bytes.iter().copied().map(char::from).collect()),
            3.. => String::from_utf8(bytes.to_vec()).map_err(|_| wrong(what)),
            _ => Err(wrong(what)),
        }
    }

    /// Its snips name their classes, and have neither a length nor a style.
    fn collapsed(&mut self, draft: &mut Draft) -> Result<bool, Damage> {
        let what = "a collapsed expression";
        self.stream.bytes(what)?;
        self.stream.bytes(what)?;
        for _ in 0..self.stream.count(what)? {
            let name = self.stream.name(what)?;
            // DrRacket lists a few dozen, and a longer search would take quadratic time.
            let mut classes = self.classes.iter().take(200);
            let class = classes.find(|it| it.name == name).cloned();
            if !class.map_or(Ok(false), |class| self.payload(&class, draft))? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn bitmap(&mut self, version: usize) -> Result<Result<String, String>, Damage> {
        const SCALED: usize = 4;
        let (stream, what) = (&mut self.stream, "a pasted picture");
        let (file, format) = (stream.name(what)?, stream.count(what)?);
        stream.skip_reals(5, what)?;
        if !file.is_empty() || format == 0 || version < 2 {
            return Ok(Err(
                "it is only a link to a file; paste the picture itself".into()
            ));
        }
        let pieces = stream.count(what)?;
        let density = if format == SCALED {
            stream.real(what)?
        } else {
            1.0
        };
        let mut png = Vec::new();
        for _ in 0..pieces {
            png.extend(&*stream.bytes(what)?);
        }
        Ok(shapes::photograph(&png, density))
    }
}

fn picture(result: Result<String, String>) -> Snip {
    result.map_or_else(Snip::Unreadable, Snip::Picture)
}

fn unknown(class: &Class) -> Snip {
    Snip::Unknown(quotable(&class.name))
}

/// A name from the file, made safe to show.
fn quotable(name: &str) -> String {
    name.chars()
        .take(100)
        .filter(|it| !it.is_control())
        .collect()
}
