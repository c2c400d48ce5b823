//! Random recipes for an input: a seed, changes to its bytes and tokens, and an encoding.

use std::ops::Range;

use proptest::prelude::*;
use proptest::sample::Index;

use super::corpus::Corpus;
use super::target::Target;

/// Enough for deep recursion and quadratic time to show, while linear work stays quick.
const MOST_ADDED: usize = 1 << 17;

#[derive(Clone, Debug)]
pub struct Recipe {
    seed: Index,
    mutations: Vec<Mutation>,
    saving: Saving,
    pub converts: bool,
}

#[derive(Clone, Debug)]
struct Mutation {
    unit: Unit,
    place: Index,
    /// How many units it covers.
    length: usize,
    change: Change,
}

#[derive(Clone, Copy, Debug)]
enum Unit {
    Byte,
    Token,
    Number,
    /// A token, or a bracket and all up to its partner.
    Group,
    Line,
}

#[derive(Clone, Debug)]
enum Change {
    Delete,
    Truncate,
    Byte(u8),
    Insert(Index),
    Replace(Index),
    /// Takes the same kind of unit from elsewhere in this input, or from another seed.
    Splice(Option<Index>, Index),
    Repeat(usize),
    /// Repeats with a different number on each copy's first word, which makes many names.
    Enumerate(usize),
    Nest(Index, usize, bool),
}

#[derive(Clone, Copy, Debug)]
enum Saving {
    Plain,
    /// Without mending the lengths in a WXME file.
    Raw,
    Utf16 {
        is_big: bool,
        has_mark: bool,
    },
}

/// A repetition makes up to two to the power of `doublings` copies.
pub fn recipes(doublings: u32) -> impl Strategy<Value = Recipe> {
    let index = any::<Index>;
    let count = || {
        let long = (0..doublings).prop_flat_map(|power| 1_usize << power..=2 << power);
        prop_oneof![9 => 1..4_usize, 1 => long]
    };
    let unit = prop_oneof![
        2 => Just(Unit::Byte),
        3 => Just(Unit::Token),
        2 => Just(Unit::Number),
        3 => Just(Unit::Group),
        2 => Just(Unit::Line),
    ];
    let change = prop_oneof![
        6 => Just(Change::Delete),
        1 => Just(Change::Truncate),
        2 => any::<u8>().prop_map(Change::Byte),
        6 => index().prop_map(Change::Insert),
        8 => index().prop_map(Change::Replace),
        12 => any::<(Option<Index>, Index)>().prop_map(|(seed, at)| Change::Splice(seed, at)),
        3 => count().prop_map(Change::Repeat),
        1 => count().prop_map(Change::Enumerate),
        3 => (index(), count(), prop::bool::weighted(0.8))
            .prop_map(|(nest, count, closes)| Change::Nest(nest, count, closes)),
    ];
    let length = prop_oneof![4 => Just(1), 1 => 2..6_usize];
    let mutation = (unit, index(), length, change)
        .prop_map(|(unit, place, length, change)| Mutation {
            unit,
            place,
            length,
            change,
        })
        .boxed();
    let mutations = prop_oneof![
        3 => prop::collection::vec(mutation.clone(), 1..3),
        1 => prop::collection::vec(mutation, 1..10),
    ];
    let saving = prop_oneof![
        16 => Just(Saving::Plain),
        3 => Just(Saving::Raw),
        1 => any::<(bool, bool)>().prop_map(|(is_big, has_mark)| Saving::Utf16 { is_big, has_mark }),
    ];
    (index(), mutations, saving, prop::bool::weighted(0.25)).prop_map(
        |(seed, mutations, saving, converts)| Recipe {
            seed,
            mutations,
            saving,
            converts,
        },
    )
}

impl Recipe {
    pub fn input(&self, corpus: &Corpus) -> Vec<u8> {
        let mut bytes = self.seed.get(&corpus.seeds).clone();
        for mutation in &self.mutations {
            mutation.apply(&mut bytes, corpus);
        }
        match self.saving {
            Saving::Plain if corpus.target == Target::Wxme => mend_lengths(&bytes),
            Saving::Plain | Saving::Raw => bytes,
            Saving::Utf16 { is_big, has_mark } => {
                let text = String::from_utf8_lossy(&bytes);
                let units = has_mark
                    .then_some(0xfeff)
                    .into_iter()
                    .chain(text.encode_utf16());
                let order = if is_big {
                    u16::to_be_bytes
                } else {
                    u16::to_le_bytes
                };
                let mut saved: Vec<u8> = units.flat_map(order).collect();
                if let Some(Change::Byte(byte)) = self.mutations.last().map(|it| &it.change) {
                    saved.insert(self.seed.index(saved.len() + 1), *byte);
                }
                saved
            }
        }
    }
}

impl Mutation {
    fn apply(&self, bytes: &mut Vec<u8>, corpus: &Corpus) {
        let mut range = self.range(bytes, self.place);
        let old = &bytes[range.clone()];
        let most = |count: usize, size: usize| count.min(MOST_ADDED / size.max(1));
        let new = match &self.change {
            Change::Delete => Vec::new(),
            Change::Truncate => {
                range.end = bytes.len();
                Vec::new()
            }
            Change::Byte(byte) => vec![*byte],
            Change::Insert(word) => [word.get(&corpus.words).as_bytes(), old].concat(),
            Change::Replace(word) => word.get(&corpus.words).as_bytes().to_vec(),
            Change::Splice(seed, place) => {
                let donor = seed.map_or(&*bytes, |it| it.get(&corpus.seeds));
                donor[self.range(donor, *place)].to_vec()
            }
            Change::Repeat(count) => {
                let gap: &[u8] = if matches!(self.unit, Unit::Group) {
                    b" "
                } else {
                    b""
                };
                [old, gap].concat().repeat(1 + most(*count, old.len() + 1))
            }
            Change::Enumerate(count) => {
                let words = tokens(old).into_iter();
                let mut words = words.filter(|it| old[it.start].is_ascii_lowercase());
                let end = words
                    .find(|it| !is_definer(&old[it.clone()]))
                    .map_or(0, |it| it.end);
                let (head, tail) = old.split_at(end);
                (0..most(*count, old.len() + 5))
                    .flat_map(|number| [head, number.to_string().as_bytes(), tail, b" "].concat())
                    .chain(old.iter().copied())
                    .collect()
            }
            Change::Nest(nest, count, closes) => {
                let (open, close) = nest.get(corpus.nests);
                let count = most(*count, open.len() + close.len());
                let close = close.repeat(if *closes { count } else { 0 });
                [open.repeat(count).as_bytes(), old, close.as_bytes()].concat()
            }
        };
        bytes.splice(range, new);
    }

    fn range(&self, bytes: &[u8], place: Index) -> Range<usize> {
        let units = match self.unit {
            Unit::Byte => {
                let start = place.index(bytes.len() + 1);
                return start..bytes.len().min(start + self.length);
            }
            Unit::Token | Unit::Group => tokens(bytes),
            Unit::Number => {
                let tokens = tokens(bytes).into_iter();
                tokens
                    .filter(|it| bytes[it.start].is_ascii_digit())
                    .collect()
            }
            Unit::Line => pieces(bytes, |&before, _| before != b'\n').collect(),
        };
        if units.is_empty() {
            return 0..0;
        }
        let units = &units[place.index(units.len())..];
        let mut length = self.length;
        if matches!(self.unit, Unit::Group) {
            let mut depth = 0;
            let last = units.iter().position(|it| {
                depth += i32::from(b"([{".contains(&bytes[it.start]));
                depth -= i32::from(b")]}".contains(&bytes[it.start]));
                depth <= 0
            });
            length = last.map_or(1, |it| it + 1);
        }
        units[0].start..units[length.min(units.len()) - 1].end
    }
}

fn is_definer(word: &[u8]) -> bool {
    matches!(word, b"define" | b"procedure")
}

fn tokens(bytes: &[u8]) -> Vec<Range<usize>> {
    let is_word =
        |byte: u8| byte.is_ascii_alphanumeric() || byte >= 0x80 || b"_-.?!".contains(&byte);
    pieces(bytes, |&before, &after| is_word(before) && is_word(after))
        .filter(|it| bytes[it.start] != b' ')
        .collect()
}

fn pieces(bytes: &[u8], joins: impl FnMut(&u8, &u8) -> bool) -> impl Iterator<Item = Range<usize>> {
    bytes.chunk_by(joins).scan(0, |end, piece| {
        *end += piece.len();
        Some(*end - piece.len()..*end)
    })
}

/// A long string in WXME is `length\n(id length\nbytes\n)`. With a stale length, a change to a
/// pasted shape would be refused before the shape was read.
pub fn mend_lengths(bytes: &[u8]) -> Vec<u8> {
    let mut lines: Vec<Vec<u8>> = bytes.split(|&it| it == b'\n').map(Vec::from).collect();
    for at in 1..lines.len().saturating_sub(2) {
        let is_opening = matches!(lines[at][..], [b'(', b'0'..=b'9', ..]);
        if !is_opening || !lines[at + 2].starts_with(b")") {
            continue;
        }
        let length = lines[at + 1].len().to_string();
        for line in &mut lines[at - 1..=at] {
            let digits = line.iter().rev().take_while(|it| it.is_ascii_digit());
            line.truncate(line.len() - digits.count());
            line.extend(length.as_bytes());
        }
    }
    lines.join(&b'\n')
}
