//! The words of each natural language, and what they mean.

use super::translations::{TRANSLATIONS, Translation};
use crate::ir::{Instruction, Side, Sight};

#[derive(Clone, Copy)]
pub enum Language {
    /// A column of [`WORDS`].
    Whole(usize),
    Further(&'static Translation),
}

/// The first is taken for a script that shows no preference.
const LANGUAGE_NAMES: [&str; 2] = ["English", "Dutch"];

#[rustfmt::skip]
const WORDS: &[(Meaning, [&str; LANGUAGE_NAMES.len()])] = &[
    (keyword(Keyword::Repeat), ["repeat", "herhaal"]),
    (keyword(Keyword::RepeatWhile), ["repeatWhile", "herhaalZolang"]),
    (keyword(Keyword::If), ["if", "als"]),
    (keyword(Keyword::Else), ["else", "anders"]),
    (keyword(Keyword::Break), ["break", "doorbreekLus"]),
    (keyword(Keyword::End), ["end", "einde"]),
    (keyword(Keyword::Procedure), ["procedure", "procedure"]),
    (keyword(Keyword::Return), ["return", "retourneer"]),
    (keyword(Keyword::Not), ["not", "niet"]),
    (keyword(Keyword::And), ["and", "en"]),
    (keyword(Keyword::Or), ["or", "of"]),
    (keyword(Keyword::True), ["true", "waar"]),
    (keyword(Keyword::False), ["false", "onwaar"]),
    (robot(Instruction::Forward), ["forward", "vooruit"]),
    (robot(Instruction::Backward), ["backward", "achteruit"]),
    (robot(Instruction::Left), ["left", "links"]),
    (robot(Instruction::Right), ["right", "rechts"]),
    (robot(Instruction::North), ["north", "noord"]),
    (robot(Instruction::East), ["east", "oost"]),
    (robot(Instruction::South), ["south", "zuid"]),
    (robot(Instruction::West), ["west", "west"]),
    (robot(Instruction::PaintWhite), ["paintWhite", "verfWit"]),
    (robot(Instruction::PaintBlack), ["paintBlack", "verfZwart"]),
    (robot(Instruction::StopPainting), ["stopPainting", "stopVerven"]),
    (robot(Instruction::PickUp), ["pickUp", "pakOp"]),
    (robot(Instruction::PutDown), ["putDown", "zetNeer"]),
    (robot(Instruction::EatUp), ["eatUp", "eetOp"]),
    (Meaning::Command(Command::FlipCoin), ["flipCoin", "kopOfMunt"]),
    (Meaning::Command(Command::Show), ["show", "toon"]),
    (sensor(Side::Left, Sight::Obstacle), ["leftIsObstacle", "linksIsObstakel"]),
    (sensor(Side::Left, Sight::Clear), ["leftIsClear", "linksIsVrij"]),
    (sensor(Side::Left, Sight::Beacon), ["leftIsBeacon", "linksIsBaken"]),
    (sensor(Side::Left, Sight::White), ["leftIsWhite", "linksIsWit"]),
    (sensor(Side::Left, Sight::Black), ["leftIsBlack", "linksIsZwart"]),
    (sensor(Side::Front, Sight::Obstacle), ["frontIsObstacle", "voorIsObstakel"]),
    (sensor(Side::Front, Sight::Clear), ["frontIsClear", "voorIsVrij"]),
    (sensor(Side::Front, Sight::Beacon), ["frontIsBeacon", "voorIsBaken"]),
    (sensor(Side::Front, Sight::White), ["frontIsWhite", "voorIsWit"]),
    (sensor(Side::Front, Sight::Black), ["frontIsBlack", "voorIsZwart"]),
    (sensor(Side::Right, Sight::Obstacle), ["rightIsObstacle", "rechtsIsObstakel"]),
    (sensor(Side::Right, Sight::Clear), ["rightIsClear", "rechtsIsVrij"]),
    (sensor(Side::Right, Sight::Beacon), ["rightIsBeacon", "rechtsIsBaken"]),
    (sensor(Side::Right, Sight::White), ["rightIsWhite", "rechtsIsWit"]),
    (sensor(Side::Right, Sight::Black), ["rightIsBlack", "rechtsIsZwart"]),
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Meaning {
    Keyword(Keyword),
    Command(Command),
}

/// A word that shapes the script.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Keyword {
    Repeat,
    RepeatWhile,
    If,
    Else,
    Break,
    End,
    Procedure,
    Return,
    Not,
    And,
    Or,
    True,
    False,
}

/// A built-in that is called as a procedure is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Command {
    Robot(Instruction),
    FlipCoin,
    Show,
}

const fn keyword(keyword: Keyword) -> Meaning {
    Meaning::Keyword(keyword)
}

const fn robot(instruction: Instruction) -> Meaning {
    Meaning::Command(Command::Robot(instruction))
}

const fn sensor(side: Side, sight: Sight) -> Meaning {
    robot(Instruction::Sees(side, sight))
}

impl Language {
    pub const ENGLISH: Self = Self::Whole(0);

    /// Those that any script may mix.
    pub fn whole() -> impl DoubleEndedIterator<Item = Self> {
        (0..LANGUAGE_NAMES.len()).map(Self::Whole)
    }

    pub fn further() -> impl DoubleEndedIterator<Item = Self> {
        TRANSLATIONS.iter().map(Self::Further)
    }

    /// This one, and then those that a script in it may borrow from.
    pub fn mixture(self) -> impl Iterator<Item = Self> {
        std::iter::once(self).chain(Self::whole())
    }

    /// What the word means in a script that is in this language.
    pub fn any_meaning(self, word: &str) -> Option<Meaning> {
        self.mixture().find_map(|language| language.meaning(word))
    }

    pub fn meaning(self, word: &str) -> Option<Meaning> {
        let (column, word) = match self {
            Self::Whole(column) => (column, word),
            Self::Further(translation) => (0, translation.in_english(word)?),
        };
        let row = WORDS
            .iter()
            .find(|row| row.1[column].eq_ignore_ascii_case(word));
        row.map(|row| row.0)
    }

    pub fn words(self) -> impl Iterator<Item = &'static str> {
        WORDS.iter().filter_map(move |row| self.spelling(&row.1))
    }

    /// The usual spelling of a word that has a meaning in this language.
    pub fn usual_spelling(self, word: &str) -> Option<&'static str> {
        let meaning = self.meaning(word)?;
        self.spelling(&WORDS.iter().find(|row| row.0 == meaning)?.1)
    }

    fn spelling(self, row: &[&'static str]) -> Option<&'static str> {
        match self {
            Self::Whole(column) => Some(row[column]),
            Self::Further(translation) => translation.spelling(row[0]),
        }
    }

    /// Says which languages the script's instructions may be in.
    pub fn choices(self) -> String {
        match self {
            Self::Whole(_) => LANGUAGE_NAMES.join(" or "),
            Self::Further(it) => format!("{}, or in English where cspc lacks the word", it.name),
        }
    }

    /// Translates each `$word` of a message, which is written in English, into this language.
    pub fn speak(self, message: &str) -> String {
        let mut pieces = message.split('$');
        let mut spoken = pieces.next().unwrap_or_default().to_owned();
        for piece in pieces {
            let rest = piece.trim_start_matches(char::is_alphabetic);
            let word = &piece[..piece.len() - rest.len()];
            let row = WORDS.iter().find(|row| row.1[0] == word);
            spoken.extend([
                row.and_then(|row| self.spelling(&row.1)).unwrap_or(word),
                rest,
            ]);
        }
        spoken
    }
}

impl Command {
    /// Whether it is a move or a turn, whose count may be left out.
    pub fn is_counted(self) -> bool {
        use Instruction::*;
        matches!(
            self,
            Self::Robot(Forward | Backward | North | East | South | West | Left | Right)
        )
    }

    pub fn accepts(self, arguments: usize) -> bool {
        arguments == usize::from(self == Self::Show) || arguments == 1 && self.is_counted()
    }
}
