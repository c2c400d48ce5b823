//! Says whose each file of a folder or an archive is.

use std::collections::{HashMap, HashSet};

use super::examine::Examined;
use super::files::{Content, File, base_name};
use super::names;

pub struct Pupil {
    pub name: String,
    /// By path. There is at least one.
    pub submissions: Vec<(String, Examined)>,
}

/// What shows some files to be one pupil's.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Owner<'a> {
    /// The name and the number that a course site gives.
    Account(String, String),
    Folder(&'a str),
    /// Their paths differ only in the extension.
    Stem(&'a str),
}

/// The pupils in the order of their files, and the paths of the files that are not marked.
pub fn sort(files: &[File]) -> (Vec<Pupil>, Vec<&str>) {
    let folders = pupils_folders(files);
    let (mut positions, mut groups) = (HashMap::new(), Vec::<(Owner, Vec<&File>)>::new());
    for file in files {
        let owner = owner(&file.path, &folders);
        let position = *positions.entry(owner.clone()).or_insert(groups.len());
        if position == groups.len() {
            groups.push((owner, Vec::new()));
        }
        groups[position].1.push(file);
    }
    let with_programs = groups.iter().filter(|(owner, files)| {
        matches!(owner, Owner::Folder(_)) && files.iter().any(|it| it.program().is_some())
    });
    let has_folder_each = with_programs.count() > 1;
    let (mut pupils, mut passed_over) = (Vec::new(), Vec::new());
    for (owner, files) in groups {
        let mut submissions = submissions(&files, &mut passed_over);
        if submissions.is_empty() {
            let path = match owner {
                Owner::Account(..) => &files[0].path,
                Owner::Folder(path) if has_folder_each => path,
                _ => continue,
            };
            let nothing = Examined::refused("no answer was handed in".to_owned());
            submissions.push((path.to_owned(), nothing));
        }
        let name = match owner {
            Owner::Account(name, _) => name,
            Owner::Folder(path) => without_zip(base_name(path)).to_owned(),
            // Two programs may be two pupils', so each keeps its row.
            Owner::Stem(_) => {
                pupils.extend(submissions.into_iter().map(|it| Pupil {
                    name: names::of_file(&it.0, it.1.name.as_deref()),
                    submissions: vec![it],
                }));
                continue;
            }
        };
        pupils.push(Pupil { name, submissions });
    }
    (pupils, passed_over)
}

/// One pupil's programs, or failing that one submission with every reason why there is none.
fn submissions<'a>(files: &[&'a File], passed_over: &mut Vec<&'a str>) -> Vec<(String, Examined)> {
    let (mut programs, mut others) = (Vec::new(), Vec::new());
    for file in files {
        match &file.content {
            Content::Answer(it) if it.work.is_ok() => {
                programs.push((file.path.clone(), it.clone()))
            }
            Content::Answer(it) => others.push((file.path.clone(), it.clone())),
            Content::Sheet(_) => passed_over.push(&file.path),
            _ => {}
        }
    }
    let reasons: Vec<_> = files.iter().filter_map(|it| it.objection()).collect();
    if let Some((_, first)) = programs.first_mut() {
        (first.notes).extend(reasons.iter().map(|it| format!("not marked: {it}")));
        return programs;
    }
    others.truncate(1);
    for (_, only) in &mut others {
        only.work = Err(reasons.join("; "));
    }
    others
}

fn owner<'a>(path: &'a str, folders: &HashSet<&str>) -> Owner<'a> {
    if let Some((name, number)) = path.split('/').find_map(names::from_course_site) {
        return Owner::Account(name, number);
    }
    if let Some(folder) = folders_around(path).find(|it| folders.contains(it)) {
        return Owner::Folder(folder);
    }
    let start = path.len() - base_name(path).len();
    Owner::Stem(&path[..start + names::stem(path).len()])
}

/// Outermost first.
fn folders_around(path: &str) -> impl Iterator<Item = &str> {
    /// Deeper folders are no pupil's, and would make a long path slow.
    const DEEPEST: usize = 16;
    let ends = path.match_indices('/').take(DEEPEST);
    ends.map(|(end, _)| &path[..end])
}

/// The folders that each hold one pupil's work, unlike those of a whole class or of a period.
fn pupils_folders(files: &[File]) -> HashSet<&str> {
    let (mut inside, mut places) = (HashMap::<_, Vec<_>>::new(), HashMap::<_, usize>::new());
    let mut answers = 0;
    for file in files {
        let is_answer = matches!(file.content, Content::Answer(_));
        answers += usize::from(is_answer);
        for folder in folders_around(&file.path) {
            (inside.entry(folder).or_default()).extend(is_answer.then_some(file));
        }
        *places.entry(base_name(&file.path)).or_default() += 1;
    }
    let is_one_pupils = |folder: &str, files: &[&File]| {
        let programs: Vec<_> = files.iter().filter(|it| it.program().is_some()).collect();
        let names: HashSet<_> = programs.iter().map(|it| base_name(&it.path)).collect();
        let homes = programs
            .iter()
            .map(|it| it.path.rsplit_once('/').map(|it| it.0));
        let is_in_one_place = homes.collect::<HashSet<_>>().len() <= 1;
        // The names of pupils' own files recur from folder to folder, or say nothing of a pupil.
        let is_work = |name: &&str| places[name] > 1 || names::is_work(names::stem(name));
        let works = names.iter().copied().filter(is_work).count();
        let own_name = without_zip(base_name(folder));
        !(names::is_group(own_name) || names::is_work(own_name))
            && (files.len() < answers || answers == 1)
            && is_in_one_place
            && (programs.len() <= 1 || 2 * works >= programs.len())
    };
    let folders = inside.into_iter();
    folders
        .filter(|(folder, files)| is_one_pupils(folder, files))
        .map(|it| it.0)
        .collect()
}

fn without_zip(name: &str) -> &str {
    name.strip_suffix(".zip").unwrap_or(name)
}
