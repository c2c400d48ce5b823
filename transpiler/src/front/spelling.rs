//! Finds the word that an author most likely meant.

/// How many unknown names get a suggestion, since each is a search through every name.
pub const MOST_SUGGESTIONS: usize = 100;

/// Comparing two words takes the product of their lengths.
const LONGEST_WORD: usize = 100;

/// The candidate closest to `word`, if a slip of the fingers or of letter case explains it.
pub fn nearest<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let word = word.to_lowercase();
    let length = word.chars().count();
    if length > LONGEST_WORD {
        return None;
    }
    let allowed = (length / 3).min(3);
    candidates
        .into_iter()
        .filter(|candidate| candidate.chars().count().abs_diff(length) <= allowed)
        .map(|candidate| {
            (
                strsim::osa_distance(&word, &candidate.to_lowercase()),
                candidate,
            )
        })
        .filter(|&(distance, _)| distance <= allowed)
        .min()
        .map(|(_, candidate)| candidate)
}
