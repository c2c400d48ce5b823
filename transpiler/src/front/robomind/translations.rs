//! Reads the table of the languages beyond English and Dutch, each of which may lack words.

use std::collections::HashMap;
use std::sync::LazyLock;
use unicode_normalization::UnicodeNormalization;

pub static TRANSLATIONS: LazyLock<Vec<Translation>> = LazyLock::new(|| {
    let rows: Vec<Vec<_>> = (include_str!("translations.tsv").lines())
        .filter(|line| !line.starts_with('#'))
        .map(|line| line.split('\t').collect())
        .collect();
    let translation = |rows: &[Vec<&'static str>]| Translation {
        name: rows[0][0],
        words: rows.iter().map(|row| (row[1], row[2])).collect(),
        english: rows.iter().map(|row| (plain(row[2]), row[1])).collect(),
    };
    rows.chunk_by(|a, b| a[0] == b[0])
        .map(translation)
        .collect()
});

pub struct Translation {
    pub name: &'static str,
    /// Each English word with a spelling of it, the usual one first.
    pub words: Vec<(&'static str, &'static str)>,
    /// By the [`plain`] form of the translated word.
    english: HashMap<String, &'static str>,
}

impl Translation {
    pub fn in_english(&self, word: &str) -> Option<&'static str> {
        self.english.get(&plain(word)).copied()
    }

    pub fn spelling(&self, english: &str) -> Option<&'static str> {
        self.words.iter().find(|it| it.0 == english).map(|it| it.1)
    }
}

/// In small letters without accents. The marks of Bengali and Japanese make other letters, and stay.
fn plain(word: &str) -> String {
    let mut plain = String::new();
    for letter in word.nfd().flat_map(char::to_lowercase) {
        match letter {
            '\u{300}'..='\u{36f}' => {}
            'ß' => plain.push_str("ss"),
            'ł' => plain.push('l'),
            'ı' => plain.push('i'),
            _ => plain.push(letter),
        }
    }
    plain
}
