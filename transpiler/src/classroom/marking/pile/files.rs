//! Turns a folder or an archive, with the archives inside it, into a list of examined files.

use std::collections::{BTreeMap, HashMap};

use cspc_prelude::WORLD_EXTENSIONS;

use super::examine::{self, Examined};
use super::responses::is_sheet;
use crate::classroom::formats::{Allowance, Archive, Trouble, extension};
use crate::classroom::marking::submission::Work;
use crate::{Dialect, Source};

/// How many archives may lie one inside another.
const DEEPEST: usize = 3;

/// Enough of a file to tell a photo or a PDF, which need not be unpacked further.
const SAMPLE: usize = 8192;

pub struct File {
    /// From the top, with `/` between its parts. An archive inside counts as a folder.
    pub path: String,
    pub content: Content,
    is_packed: bool,
}

pub enum Content {
    Answer(Examined),
    Sheet(Vec<u8>),
    /// It has its text if it came from an archive.
    World(Option<Work>),
    /// It belongs beside programs, as a file of cases does.
    Aside,
    Folder,
}

impl File {
    fn is_answer(&self) -> bool {
        matches!(self.content, Content::Answer(_) | Content::Sheet(_))
    }

    pub fn program(&self) -> Option<&Work> {
        match &self.content {
            Content::Answer(examined) => examined.work.as_ref().ok(),
            _ => None,
        }
    }

    /// Why it is no program, if it may have been meant as one.
    pub fn objection(&self) -> Option<&str> {
        match &self.content {
            Content::Answer(examined) => examined.work.as_ref().err().map(String::as_str),
            _ => None,
        }
    }
}

pub struct Unpacker {
    dialect: Option<Dialect>,
    files: Vec<File>,
    pub allowance: Allowance,
}

impl Unpacker {
    pub fn new(dialect: Option<Dialect>) -> Self {
        Self {
            dialect,
            files: Vec::new(),
            allowance: Allowance::default(),
        }
    }

    /// `depth` is the number of archives around it.
    pub fn add(&mut self, path: String, bytes: Result<Vec<u8>, String>, depth: usize) {
        if is_litter(&path) {
            return;
        }
        let (name, extension) = (base_name(&path), extension(&path));
        let is_packed = depth > 0;
        let refused = |reason| Content::Answer(Examined::refused(reason));
        let content = match bytes {
            _ if path.ends_with('/') => Content::Folder,
            _ if extension == "toml" || is_readme(name) => Content::Aside,
            bytes if WORLD_EXTENSIONS.contains(&&*extension) => {
                let bytes = bytes.ok().filter(|_| is_packed);
                Content::World(bytes.map(|it| Work::Text(cspc_prelude::World::decode(&it))))
            }
            Err(reason) => refused(reason),
            Ok(bytes) if is_sheet(name) => Content::Sheet(bytes),
            Ok(_) if extension == "zip" && depth == DEEPEST => {
                refused(format!("`{name}` lies inside too many other archives"))
            }
            Ok(bytes) if extension == "zip" => {
                let before = self.files.len();
                match self.add_archive(&format!("{path}/"), &bytes, depth) {
                    Ok(()) if self.files[before..].iter().any(File::is_answer) => return,
                    Ok(()) => refused(format!("`{name}` holds no answer")),
                    Err(trouble) => {
                        self.files.truncate(before);
                        Content::Answer(examine::unreadable(&trouble.about(name, "an archive")))
                    }
                }
            }
            Ok(bytes) => Content::Answer(examine::file(
                &path,
                &bytes,
                self.dialect,
                &mut self.allowance,
            )),
        };
        self.files.push(File {
            path,
            content,
            is_packed,
        });
    }

    /// `prefix` is put before the path of each entry.
    pub fn add_archive(&mut self, prefix: &str, bytes: &[u8], depth: usize) -> Result<(), Trouble> {
        let mut archive = Archive::open(bytes, &mut self.allowance)?;
        let mut entries: Vec<_> = (0..archive.len())
            .map(|index| (inner_path(&archive.name(index)), index))
            .filter(|(path, _)| !path.is_empty() && !is_litter(path))
            .collect();
        entries.sort_by(|a, b| a.0.split('/').cmp(b.0.split('/')));
        for (path, index) in entries {
            let bytes = self.unpack(&mut archive, index).map_err(|trouble| {
                let errors = trouble.about(base_name(&path), "a file");
                format!("cannot be read: {}", errors.headline())
            });
            let path = format!("{prefix}{path}");
            self.allowance.spend(path.len())?;
            self.add(path, bytes, depth + 1);
            self.allowance.check()?;
        }
        Ok(())
    }

    fn unpack(&mut self, archive: &mut Archive, index: usize) -> Result<Vec<u8>, Trouble> {
        let start = archive.start_of(index, SAMPLE, &mut self.allowance)?;
        let is_no_text = || Source::refuse_other_formats("", &start).is_err();
        if start.len() < SAMPLE || !Archive::recognises(&start) && is_no_text() {
            return Ok(start);
        }
        archive.read(index, Source::MOST_BYTES, &mut self.allowance)
    }

    /// The files, each program from an archive with the others that it names.
    pub fn finish(mut self) -> Result<(Vec<File>, Allowance), Trouble> {
        let mut nameable = HashMap::new();
        for file in self.files.iter().filter(|it| it.is_packed) {
            if let Content::World(Some(work)) | Content::Answer(Examined { work: Ok(work), .. }) =
                &file.content
            {
                nameable.insert(file.path.to_lowercase(), work.clone());
            }
        }
        for file in self.files.iter_mut().filter(|it| it.is_packed) {
            if let Content::Answer(Examined {
                work: Ok(work),
                companions,
                ..
            }) = &mut file.content
            {
                let folder = &file.path[..file.path.len() - base_name(&file.path).len()];
                let find = |path: &str| nameable.get(&format!("{folder}{path}").to_lowercase());
                *companions = companions_of(work, find, &mut self.allowance)?;
            }
        }
        Ok((self.files, self.allowance))
    }
}

/// What a program may name, and what those files name in turn. To take one too many does no harm.
fn companions_of<'a>(
    program: &Work,
    find: impl Fn(&str) -> Option<&'a Work>,
    allowance: &mut Allowance,
) -> Result<BTreeMap<String, Work>, Trouble> {
    let mut companions = BTreeMap::new();
    let mut unread = vec![(String::new(), program)];
    while let Some((path, work)) = unread.pop() {
        let Ok(source) = work.source("") else {
            continue;
        };
        let folder = &path[..path.len() - base_name(&path).len()];
        let required = source.text().split('"').filter(|it| it.ends_with(".rkt"));
        let required = required.map(|it| inner_path(&format!("{folder}{it}")));
        let worlds = source.text().lines().filter_map(|it| it.split_once(':'));
        let worlds = worlds.map(|it| base_name(it.1.trim()).to_owned());
        for path in required.chain(worlds) {
            if let Some(found) = find(&path).filter(|_| !companions.contains_key(&path)) {
                allowance.spend(found.len())?;
                companions.insert(path.clone(), found.clone());
                unread.push((path, found));
            }
        }
    }
    Ok(companions)
}

pub fn base_name(path: &str) -> &str {
    path.rsplit(['/', '\\']).next().unwrap_or(path)
}

/// Without `.`, `..` or a leading `/`, which would make a pupil's file look hidden or lead outside.
fn inner_path(path: &str) -> String {
    let mut parts = Vec::new();
    for part in path.split('/') {
        match part {
            "" | "." => {}
            ".." => drop(parts.pop()),
            _ => parts.push(part),
        }
    }
    parts.extend((path.ends_with('/') && !parts.is_empty()).then_some(""));
    parts.join("/")
}

/// What systems and editors leave behind.
fn is_litter(path: &str) -> bool {
    const NAMES: [&str; 5] = [
        "__macosx",
        "__pycache__",
        "thumbs.db",
        "desktop.ini",
        "icon\r",
    ];
    path.split('/').any(|part| {
        part.starts_with('.')
            || part.starts_with("~$")
            || part.ends_with('~')
            || NAMES.iter().any(|it| part.eq_ignore_ascii_case(it))
    })
}

fn is_readme(name: &str) -> bool {
    let stem = name.split('.').next().unwrap_or(name);
    let is_text = matches!(&*extension(name), "" | "md" | "txt");
    is_text && (stem.eq_ignore_ascii_case("readme") || stem.eq_ignore_ascii_case("license"))
}
