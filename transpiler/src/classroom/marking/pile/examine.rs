//! Finds the program in one answer, or says what the answer is instead.

use std::collections::BTreeMap;

use cspc_prelude::PROGRAM_EXTENSIONS;

use super::files::base_name;
use super::heading;
use crate::classroom::formats::{Allowance, extension, read_html, read_within};
use crate::classroom::marking::submission::Work;
use crate::classroom::{Findings, is_program};
use crate::front::evident_dialect;
use crate::{Dialect, Options, Source, compile};

const OTHER_LANGUAGES: &[(&str, &str)] = &[
    ("py", "Python"),
    ("ipynb", "a Python notebook"),
    ("js", "JavaScript"),
    ("java", "Java"),
    ("c", "C"),
    ("cpp", "C++"),
    ("cs", "C#"),
    ("rs", "Rust"),
];

#[derive(Clone)]
pub struct Examined {
    pub work: Result<Work, String>,
    /// From a line such as `Name: Ann`.
    pub name: Option<String>,
    pub notes: Vec<String>,
    pub companions: BTreeMap<String, Work>,
}

impl Examined {
    pub fn refused(reason: String) -> Self {
        Self {
            work: Err(reason),
            name: None,
            notes: Vec::new(),
            companions: BTreeMap::new(),
        }
    }
}

pub fn file(
    path: &str,
    bytes: &[u8],
    dialect: Option<Dialect>,
    allowance: &mut Allowance,
) -> Examined {
    let name = base_name(path);
    let read = read_within(name, bytes, allowance).and_then(|it| match &*extension(name) {
        "html" | "htm" => read_html(&it),
        _ => Ok(it),
    });
    let subject = format!("`{name}`");
    match read {
        Err(errors) if PROGRAM_EXTENSIONS.contains(&&*extension(name)) => {
            Examined::refused(format!("does not parse: {}", errors.headline()))
        }
        Err(errors) => unreadable(&errors),
        Ok(_) if matches!(&*extension(name), "gdoc" | "url" | "webloc") => {
            Examined::refused(format!("{subject} is only a link; download the document"))
        }
        Ok(source) => match Work::of(&source, bytes) {
            Work::Text(_) => text(&source, &subject, dialect),
            saved => Examined {
                work: Ok(saved),
                ..Examined::refused(String::new())
            },
        },
    }
}

pub fn unreadable(errors: &Findings) -> Examined {
    Examined::refused(format!("cannot be read: {}", errors.headline()))
}

/// `subject` is what a reason calls it.
pub fn text(source: &Source, subject: &str, dialect: Option<Dialect>) -> Examined {
    let heading = heading::split(source.text());
    let source = Source::new(source.name(), &heading.rest);
    Examined {
        work: match objection(&source, dialect) {
            Some(objection) => Err(format!("{subject} {objection}")),
            None => Ok(Work::Text(heading.rest)),
        },
        name: heading.name,
        notes: heading.notes,
        companions: BTreeMap::new(),
    }
}

/// A program with mistakes gets none, since the compiler says more about it.
fn objection(source: &Source, dialect: Option<Dialect>) -> Option<String> {
    let (text, extension) = (source.text(), extension(source.name()));
    if text.trim().is_empty() {
        let is_document = matches!(&*extension, "docx" | "odt");
        let pictures = if is_document {
            ", or holds only pictures"
        } else {
            ""
        };
        return Some(format!("is empty{pictures}"));
    }
    let evident = evident_dialect(source);
    if let Some((_, language)) = OTHER_LANGUAGES.iter().find(|it| it.0 == extension) {
        // Pupils use the editor that they have, but a converted program quotes its source.
        let is_misnamed = evident == Some(Dialect::Exam) && compiles(source, dialect);
        return (!is_misnamed).then(|| format!("is {language}, not pseudocode"));
    }
    let lines = || text.lines().map(str::trim).filter(|it| !it.is_empty());
    let objection = if evident == Some(Dialect::Exam) {
        return None;
    } else if lines().any(is_python) {
        "looks like Python, not pseudocode"
    } else if matches!(&*extension, "irobo" | "robo" | "rkt") || lines().any(is_code) {
        return None;
    } else {
        "looks like prose, not a program"
    };
    let is_named = dialect.is_some() || PROGRAM_EXTENSIONS.contains(&&*extension);
    let runs = is_program(source) || is_named && compiles(source, dialect);
    (!runs).then(|| objection.to_owned())
}

pub fn compiles(source: &Source, dialect: Option<Dialect>) -> bool {
    let mut options = Options::default();
    (options.dialect, options.allow_fragment) = (dialect, !source.text().contains("print("));
    compile(source.clone(), &options).is_ok()
}

fn is_python(line: &str) -> bool {
    let starts = ["def ", "import ", "print("];
    starts.iter().any(|it| line.starts_with(it))
        || line.contains("int(input(")
        || line.contains(" in range(")
}

/// It ends as a statement does, or assigns to a name.
fn is_code(line: &str) -> bool {
    let is_name = |text: &str| !text.trim().contains(' ');
    line.ends_with(['{', '}'])
        || line.ends_with(')') && line.split_once('(').is_some_and(|it| is_name(it.0))
        || line.split_once('=').is_some_and(|it| is_name(it.0))
}
