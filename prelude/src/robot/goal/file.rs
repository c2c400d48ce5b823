//! Reads the Academy's `success.json`. A crate for JSON would lengthen the build of every program.

use super::{DEEPEST_NESTING, Goal, GoalError, parser};
use crate::World;
use std::io::Read;
use std::path::Path;

const SECTION: &str = "validationCheck";
const CONDITIONS: [&str; 3] = ["postRunWorld", "postRunProgram", "postRunUsage"];
const MOST_BYTES: usize = 1 << 20;

impl Goal {
    /// The file that an option or a case names in place of a goal's words, if it does.
    #[doc(hidden)]
    pub fn file_named(text: &str) -> Option<&Path> {
        let is_file = text.to_ascii_lowercase().ends_with(".json");
        is_file.then(|| Path::new(text))
    }

    /// The goal that is the value of `--goal`: its words, or the name of its file.
    #[doc(hidden)]
    #[allow(
        clippy::disallowed_methods,
        clippy::disallowed_types,
        reason = "the run was given this file"
    )]
    pub fn from_option(text: &str) -> Result<Self, GoalError> {
        let Some(path) = Self::file_named(text) else {
            return text.parse();
        };
        let mut bytes = Vec::new();
        std::fs::File::open(path)
            .and_then(|it| it.take(MOST_BYTES as u64 + 1).read_to_end(&mut bytes))
            .map_err(|cause| GoalError(format!("cannot read `{text}`: {cause}")))?;
        if bytes.len() > MOST_BYTES {
            return Err(GoalError(format!("`{text}` is too big to be a goal")));
        }
        Self::from_json(text, &World::decode(&bytes))
    }

    /// The goal in the text of a `success.json` with this name.
    #[doc(hidden)]
    pub fn from_json(name: &str, text: &str) -> Result<Self, GoalError> {
        let text = text.trim_start_matches('\u{feff}');
        let conditions = conditions(text).map_err(|(offset, cause)| {
            let lines = || text[..offset].split('\n');
            let column = lines().next_back().map_or(0, |it| it.chars().count()) + 1;
            GoalError(format!("{name}:{}:{column}: {cause}", lines().count()))
        })?;
        let name = name.to_owned();
        Ok(Self { name, conditions })
    }
}

/// An error is an offset and a cause.
type Found<T> = Result<T, (usize, String)>;

fn conditions(text: &str) -> Found<Vec<(String, super::Part)>> {
    let mut reader = Reader { text, read: 0 };
    let whole = reader.value(0)?;
    if !reader.rest().is_empty() {
        return Err(reader.expected("the end of the file"));
    }
    let Some(section @ Json(_, Kind::Object(_))) = whole.get(SECTION) else {
        let cause = format!("expected an object `{SECTION}`, which holds the goal");
        return Err((whole.get(SECTION).unwrap_or(&whole).0, cause));
    };
    let mut conditions = Vec::new();
    for key in CONDITIONS {
        match section.get(key) {
            None | Some(Json(_, Kind::Null)) => {}
            Some(Json(_, Kind::Text(words))) if words.trim().is_empty() => {}
            Some(Json(offset, Kind::Text(words))) => {
                let part = parser::parse(words)
                    .map_err(|cause| (*offset, format!("in `{key}`, {cause}")))?;
                conditions.push((words.clone(), part));
            }
            Some(Json(offset, _)) => return Err((*offset, format!("`{key}` must be a string"))),
        }
    }
    Ok(conditions)
}

/// A value, and where it starts.
struct Json(usize, Kind);

enum Kind {
    Object(Vec<(String, Json)>),
    Text(String),
    Null,
    Other,
}

impl Json {
    fn get(&self, key: &str) -> Option<&Self> {
        let Kind::Object(members) = &self.1 else {
            return None;
        };
        members.iter().rfind(|it| it.0 == key).map(|it| &it.1)
    }
}

struct Reader<'a> {
    text: &'a str,
    read: usize,
}

impl<'a> Reader<'a> {
    fn value(&mut self, depth: usize) -> Found<Json> {
        let (rest, start) = (self.rest(), self.read);
        if depth > DEEPEST_NESTING {
            let cause = format!("the file may nest at most {DEEPEST_NESTING} deep");
            return Err((start, cause));
        }
        let kind = if self.eat("{") {
            Kind::Object(self.items("}", |reader| {
                let key = reader.string()?;
                if !reader.eat(":") {
                    return Err(reader.expected("`:`"));
                }
                Ok((key, reader.value(depth + 1)?))
            })?)
        } else if self.eat("[") {
            self.items("]", |reader| reader.value(depth + 1))?;
            Kind::Other
        } else if rest.starts_with('"') {
            Kind::Text(self.string()?)
        } else if self.eat("null") {
            Kind::Null
        } else if self.eat("true") || self.eat("false") {
            Kind::Other
        } else {
            let mut numerals = rest.split(|it| !"0123456789+-.eE".contains(it));
            let number = numerals.next().filter(|it| it.parse::<f64>().is_ok());
            self.read += number.ok_or_else(|| self.expected("a value"))?.len();
            Kind::Other
        };
        Ok(Json(start, kind))
    }

    fn items<T>(&mut self, close: &str, item: impl Fn(&mut Self) -> Found<T>) -> Found<Vec<T>> {
        let mut items = Vec::new();
        while !self.eat(close) {
            if !items.is_empty() && !self.eat(",") {
                return Err(self.expected(&format!("`,` or `{close}`")));
            }
            items.push(item(self)?);
        }
        Ok(items)
    }

    fn string(&mut self) -> Found<String> {
        if !self.eat("\"") {
            return Err(self.expected("a name in double quotes"));
        }
        let (mut string, mut letters) = (String::new(), self.text[self.read..].chars());
        loop {
            let offset = self.text.len() - letters.as_str().len();
            string.push(match letters.next() {
                None => return Err((self.read - 1, "this string is never closed".to_owned())),
                Some('"') => {
                    self.read = offset + 1;
                    return Ok(string);
                }
                Some('\\') => escaped(&mut letters)
                    .ok_or_else(|| (offset, "this is not an escape of JSON".to_owned()))?,
                Some(letter) => letter,
            });
        }
    }

    fn eat(&mut self, word: &str) -> bool {
        let is_next = self.rest().starts_with(word);
        self.read += if is_next { word.len() } else { 0 };
        is_next
    }

    /// Skips white space, and gives what follows.
    fn rest(&mut self) -> &'a str {
        let rest = self.text[self.read..].trim_start_matches([' ', '\t', '\r', '\n']);
        self.read = self.text.len() - rest.len();
        rest
    }

    fn expected(&self, what: &str) -> (usize, String) {
        let cause = match self.text[self.read..].chars().next() {
            Some(found) => format!("expected {what}, but found `{}`", found.escape_debug()),
            None => format!("expected {what}, but the file ends"),
        };
        (self.read, cause.replace("`\\\"`", "`\"`"))
    }
}

fn escaped(letters: &mut std::str::Chars) -> Option<char> {
    Some(match letters.next()? {
        letter @ ('"' | '\\' | '/') => letter,
        'b' => '\u{8}',
        'f' => '\u{c}',
        'n' => '\n',
        'r' => '\r',
        't' => '\t',
        'u' => {
            let code = (0..4).try_fold(0, |sum, _| Some(sum * 16 + letters.next()?.to_digit(16)?));
            // No word of a goal needs a pair of surrogates.
            char::from_u32(code?).unwrap_or(char::REPLACEMENT_CHARACTER)
        }
        _ => return None,
    })
}
