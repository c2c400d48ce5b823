//! Sorts what a class handed in into submissions, so that every pupil is in the results.

mod columns;
mod examine;
mod files;
mod heading;
mod names;
mod pupils;
mod responses;

use std::path::{MAIN_SEPARATOR, Path};

use super::Submission;
use crate::Dialect;
use crate::classroom::Findings;
use crate::classroom::formats::{Allowance, Archive, Trouble, extension};
use crate::classroom::table::visible;
use crate::classroom::values::count;
use columns::Choice;
use examine::Examined;
use files::{Content, Unpacker};

/// How many files a note names.
const MOST_NAMES: usize = 10;

/// All that a class handed in: files, folders, zip archives and sheets of form responses.
///
/// ```
/// use cspc::classroom::{Marks, Pile, read_cases};
/// use cspc::{Options, Source};
///
/// let cases = read_cases(&Source::new("cases.toml", "[[case]]\noutput = 3"), |_| None)?;
/// let mut pile = Pile::new(None);
/// pile.add_file("form.csv", b"Name,Answer\nAnn,DISPLAY(1 + 2)\nBo,\n")?;
/// let mut marks = Marks::new(&cases);
/// for submission in pile.finish().0 {
///     let verdict = match submission.answer(Options::default()) {
///         Ok(mut answer) => answer.mark(&cases[0], |_| None),
///         Err(verdict) => verdict,
///     };
///     marks.add_submission(&submission, vec![verdict]);
/// }
/// assert!(marks.scores().csv().ends_with("Ann,1,1,\r\nBo,0,1,the answer is empty\r\n"));
/// # Ok::<(), cspc::classroom::Findings>(())
/// ```
#[derive(Default)]
pub struct Pile {
    dialect: Option<Dialect>,
    choice: Choice,
    submissions: Vec<Submission>,
    remarks: Vec<String>,
}

impl Pile {
    /// A longer file is refused, so a reader may stop one byte past this.
    pub const MOST_BYTES: usize = 512 << 20;

    /// With a dialect, any text is taken for a program in it.
    pub fn new(dialect: Option<Dialect>) -> Self {
        Self {
            dialect,
            ..Self::default()
        }
    }

    /// The columns of a sheet that make up a pupil's name, and the one with the answer. Each is a
    /// heading, a part of one, or a column's letter. Those that are not given must be evident.
    #[must_use]
    pub fn columns(self, names: Vec<String>, answer: Option<String>) -> Self {
        let choice = Choice { names, answer };
        Self { choice, ..self }
    }

    /// Adds an archive, a sheet, or one pupil's file.
    ///
    /// # Errors
    ///
    /// If an archive or a sheet cannot be read whole, or holds no answer.
    pub fn add_file(&mut self, name: &str, bytes: &[u8]) -> Result<(), Findings> {
        if bytes.len() > Self::MOST_BYTES {
            let most = Self::MOST_BYTES >> 20;
            return Err(Findings::error(format!("`{name}` is over {most} MiB"))
                .with_hint("unpack it, and mark the folder"));
        }
        if responses::is_sheet(name) {
            return self.add_sheet(name, bytes, &mut Allowance::default());
        }
        let mut unpacker = Unpacker::new(self.dialect);
        if extension(name) == "zip" || extension(name).is_empty() && Archive::recognises(bytes) {
            let unpacked = unpacker.add_archive("", bytes, 0);
            unpacked.map_err(|trouble| trouble.about(name, "an archive"))?;
            return self.add_files(name, unpacker);
        }
        let examined = examine::file(name, bytes, self.dialect, &mut Allowance::default());
        let student = names::of_loose_file(name, examined.name.as_deref());
        self.push(name.to_owned(), student, None, examined);
        Ok(())
    }

    /// Adds a pupil's file whose bytes cannot be had, with the reason.
    pub fn add_unreadable(&mut self, name: &str, reason: String) {
        let student = names::of_loose_file(name, None);
        self.push(name.to_owned(), student, None, Examined::refused(reason));
    }

    /// Adds a folder, from the path inside it of each file, with its bytes or why they cannot be
    /// read. A path has `/` between its parts, and at its end if it is a folder's.
    ///
    /// # Errors
    ///
    /// If it holds no program, or its one sheet cannot be read.
    pub fn add_folder(
        &mut self,
        name: &str,
        files: impl IntoIterator<Item = (String, Result<Vec<u8>, String>)>,
    ) -> Result<(), Findings> {
        let mut unpacker = Unpacker::new(self.dialect);
        for (path, bytes) in files {
            // The limits are for each archive or document, since a folder is as large as it looks.
            unpacker.allowance = Allowance::default();
            unpacker.add(path, bytes, 0);
        }
        unpacker.allowance = Allowance::default();
        self.add_files(name, unpacker)
    }

    /// The submissions, and a line on each thing that was guessed, skipped or passed over.
    pub fn finish(mut self) -> (Vec<Submission>, Vec<String>) {
        names::drop_shared_titles(&mut self.submissions);
        for Submission { file, notes, .. } in &self.submissions {
            (self.remarks).extend(notes.iter().map(|note| format!("{file}: {note}")));
        }
        let remarks = self.remarks.iter().map(|it| visible(it)).collect();
        (self.submissions, remarks)
    }

    fn add_files(&mut self, root: &str, unpacker: Unpacker) -> Result<(), Findings> {
        let refuse = |trouble: Trouble| trouble.about(root, "an archive");
        let (files, mut allowance) = unpacker.finish().map_err(refuse)?;
        // Results name a file in the same way on every system.
        let place = |path: &str| {
            let whole = Path::new(root).join(path);
            whole.to_string_lossy().replace(MAIN_SEPARATOR, "/")
        };
        let is_program = |it: &files::File| it.program().is_some();
        let has_answers = files
            .iter()
            .any(|it| matches!(it.content, Content::Answer(_)));
        let mut sheets = files.iter().filter_map(|it| match &it.content {
            Content::Sheet(bytes) => Some((place(&it.path), bytes)),
            _ => None,
        });
        // Google Forms hands out its sheet in a zip.
        if !has_answers && let (Some((name, bytes)), None) = (sheets.next(), sheets.next()) {
            return self.add_sheet(&name, bytes, &mut allowance);
        }
        if !files.iter().any(is_program) {
            let reasons = files.iter().filter_map(|it| it.objection());
            let reasons: Vec<_> = reasons.take(MOST_NAMES).map(visible).collect();
            let hint = if reasons.is_empty() {
                "a program's name ends in `.csp`, `.irobo`, `.robo`, `.rkt`, `.txt`, `.docx` or `.odt`"
            } else {
                &reasons.join("; ")
            };
            return Err(
                Findings::error(format!("there are no programs in `{root}`")).with_hint(hint),
            );
        }
        let (pupils, passed_over) = pupils::sort(&files);
        for pupil in pupils {
            let number = Some(self.submissions.len());
            for (path, examined) in pupil.submissions {
                let label = files::base_name(&path).to_owned();
                let added = self.push(place(&path), pupil.name.clone(), number, examined);
                (added.label, added.origin) = (label, path);
            }
        }
        self.mention(passed_over.iter().map(|it| place(it)).collect());
        Ok(())
    }

    /// `pupil` is the position of the pupil's first submission, if that is known.
    fn push(
        &mut self,
        file: String,
        student: String,
        pupil: Option<usize>,
        examined: Examined,
    ) -> &mut Submission {
        let position = self.submissions.len();
        self.submissions.push(Submission {
            label: file.clone(),
            origin: file.clone(),
            file,
            student: names::tidy(&student),
            pupil: pupil.unwrap_or(position),
            notes: examined.notes,
            work: examined.work,
            companions: examined.companions,
        });
        &mut self.submissions[position]
    }

    fn mention(&mut self, passed_over: Vec<String>) {
        let total = passed_over.len();
        let names = passed_over.iter().take(MOST_NAMES);
        let mut names: Vec<_> = names.map(|it| format!("`{it}`")).collect();
        if total > MOST_NAMES {
            names.push(format!("and {} more", total - MOST_NAMES));
        }
        if total > 0 {
            let (files, names) = (count(total, "file"), names.join(", "));
            (self.remarks).push(format!("passed over {files} of another kind: {names}"));
        }
    }
}
