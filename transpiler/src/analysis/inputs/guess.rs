//! A rough guess at the kinds of a value. The rule for input is part of the language and rests on
//! this, so it stays the same however good inference becomes.

/// The positions that are told apart. Later ones count as every position.
const POSITIONS: usize = 12;

bitflags::bitflags! {
    #[derive(Clone, Copy, Default, PartialEq)]
    pub struct Kind: u8 {
        const INTEGER = 1;
        const DECIMAL = 1 << 1;
        const TEXT = 1 << 2;
        const OTHER = 1 << 3;
        /// It may be input, or a sum with input in it.
        const TYPED = 1 << 4;

        const NUMBER = Self::INTEGER.bits() | Self::DECIMAL.bits();
        const ANY = Self::NUMBER.bits() | Self::TEXT.bits() | Self::OTHER.bits();
    }
}

#[derive(Clone, Copy, Default, PartialEq)]
pub struct Guess {
    pub own: Kind,
    /// What its own items are.
    items: Kind,
    /// What stands at each position of it, or of any list inside it.
    inside: [Kind; POSITIONS],
}

/// How one value's guess passes to another.
#[derive(Clone, Copy)]
pub enum Passage {
    Same,
    Only(Kind),
    /// It becomes an item, at this position from 0 or at any.
    Stored(Option<usize>),
    /// An item is read from it.
    Picked(Option<usize>),
    /// Its items move.
    Shifted,
}

impl Guess {
    pub const ANY: Self = Self {
        own: Kind::ANY,
        items: Kind::ANY,
        inside: [Kind::ANY; POSITIONS],
    };

    pub fn through(self, passage: Passage) -> Self {
        let held = self.inside.into_iter().collect::<Kind>();
        match passage {
            Passage::Same => self,
            Passage::Only(kinds) => (self.own & kinds).into(),
            Passage::Stored(position) => {
                let mut inside = self.inside;
                match position.filter(|&it| it < POSITIONS) {
                    Some(position) => inside[position] |= self.own & Kind::ANY,
                    None => inside = inside.map(|it| it | self.own & Kind::ANY),
                }
                Self {
                    own: Kind::OTHER,
                    items: self.own & Kind::ANY,
                    inside,
                }
            }
            Passage::Picked(position) => {
                let item = position.and_then(|it| self.inside.get(it).copied());
                Self {
                    own: item.unwrap_or(held) & self.items | self.own & Kind::TEXT,
                    items: held,
                    ..self
                }
            }
            Passage::Shifted => Self {
                inside: [held; POSITIONS],
                ..self
            },
        }
    }

    /// Takes in another guess, and gives whether that added anything.
    pub fn absorb(&mut self, more: Self) -> bool {
        let before = *self;
        self.own |= more.own;
        self.items |= more.items;
        self.inside = std::array::from_fn(|it| self.inside[it] | more.inside[it]);
        *self != before
    }
}

impl From<Kind> for Guess {
    fn from(own: Kind) -> Self {
        Self {
            own,
            ..Self::default()
        }
    }
}
