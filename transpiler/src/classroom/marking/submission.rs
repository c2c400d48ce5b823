//! One thing that a pupil handed in, ready to be marked or with the reason why it cannot be.

use std::collections::BTreeMap;

use base64::prelude::{BASE64_STANDARD, Engine};
use serde::{Deserialize, Serialize};

use super::{Answer, Verdict};
use crate::classroom::Findings;
use crate::{Options, Source};

/// A file or a row of a [`Pile`](super::Pile).
///
/// Its serialised form is for passing it between processes, and may change with any version.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Submission {
    pub(super) file: String,
    pub(super) student: String,
    /// Submissions with one number are known to be one pupil's.
    pub(super) pupil: usize,
    /// What tells it from the pupil's others, such as `row 7`.
    pub(super) label: String,
    /// What tells the pupil from a namesake.
    pub(super) origin: String,
    pub(super) notes: Vec<String>,
    pub(super) work: Result<Work, String>,
    /// The files from its archive that the program names, by their paths from its folder.
    pub(super) companions: BTreeMap<String, Work>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Work {
    Text(String),
    /// A file with pictures, as DrRacket saved it, in base64.
    Saved(String),
}

impl Submission {
    /// What the results call it: its path, which may lead through an archive, or its place in a sheet.
    pub fn file(&self) -> &str {
        &self.file
    }

    /// The program. One from an archive finds there the files that it requires, and its world.
    ///
    /// # Errors
    ///
    /// The verdict on every case, if it is no program.
    pub fn answer(&self, mut options: Options) -> Result<Answer, Verdict> {
        let work = self.work.as_ref().map_err(Verdict::failure)?;
        let source = work.source(&self.file)?;
        let companions = self.companions.clone();
        if !companions.is_empty() {
            options.set_loader(move |path| match companions.get(path) {
                Some(work) => work.source(path).map_err(|it| it.headline()),
                None => Err(format!("cannot read `{path}`: it was not handed in")),
            });
        }
        let texts = self
            .companions
            .iter()
            .filter_map(|(name, work)| match work {
                Work::Text(text) => Some((name.to_lowercase(), text.clone())),
                Work::Saved(_) => None,
            });
        Ok(Answer::new(source, options).with_neighbours(texts.collect()))
    }
}

impl Work {
    /// `bytes` are those that `source` was read from.
    pub fn of(source: &Source, bytes: &[u8]) -> Self {
        let mut offsets = source.text().match_indices(crate::source::Snip::MARK);
        if offsets.any(|(offset, _)| source.snip(offset).is_some()) {
            return Self::Saved(BASE64_STANDARD.encode(bytes));
        }
        Self::Text(source.text().to_owned())
    }

    pub fn len(&self) -> usize {
        let (Self::Text(text) | Self::Saved(text)) = self;
        text.len()
    }

    pub fn source(&self, name: &str) -> Result<Source, Findings> {
        match self {
            Self::Text(text) => Ok(Source::new(name, text)),
            Self::Saved(text) => {
                let bytes = BASE64_STANDARD.decode(text).map_err(Findings::error)?;
                Ok(Source::decode(name, &bytes)?)
            }
        }
    }
}
