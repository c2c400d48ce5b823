//! What is known of a value before the program runs: a set of kinds, and facts about each.

use super::Range;
use std::sync::Arc;

/// Lists nested deeper than this hold [`Type::any`], so that `x ← [x]` in a loop settles.
const DEEPEST_LIST: usize = 4;

bitflags::bitflags! {
    /// The kinds of value.
    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
    pub struct Kinds: u16 {
        const INTEGER = 1;
        const DECIMAL = 1 << 1;
        const BOOLEAN = 1 << 2;
        const TEXT = 1 << 3;
        const LIST = 1 << 4;
        /// What a procedure gives when it ends without a value. Only results have it.
        const NOTHING = 1 << 5;

        /// An exact number that is not whole.
        const FRACTION = 1 << 6;
        const FUNCTION = 1 << 7;
        const IMAGE = 1 << 8;

        /// The numbers among which a whole decimal may stand in for an integer.
        const ORDINARY = Self::INTEGER.bits() | Self::DECIMAL.bits();
        const NUMBER = Self::ORDINARY.bits() | Self::FRACTION.bits();
    }
}

/// How far from the ordinary a decimal may be.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Decimals {
    #[default]
    Finite,
    MaybeInfinite,
    MaybeNan,
}

/// A set of values. The default is the empty set. A fact keeps its default while its kind is absent.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Type {
    pub kinds: Kinds,
    /// Where its integers lie.
    pub range: Range,
    /// A number that divides all its integers.
    pub factor: u32,
    pub decimals: Decimals,
    /// Some of its texts are made while the program runs, and are not part of the source.
    pub built_text: bool,
    /// Absent with [`Kinds::LIST`] if its lists may hold anything.
    list: Option<Arc<ListFacts>>,
}

#[derive(Debug, PartialEq)]
struct ListFacts {
    item: Type,
    length: Range,
}

impl Type {
    /// Every value of these kinds.
    pub fn of(kinds: Kinds) -> Self {
        let integer = kinds.contains(Kinds::INTEGER);
        let decimal = kinds.contains(Kinds::DECIMAL);
        Self {
            kinds,
            range: if integer {
                Range::ANY
            } else {
                Range::default()
            },
            factor: integer.into(),
            decimals: if decimal {
                Decimals::MaybeNan
            } else {
                Decimals::Finite
            },
            built_text: kinds.contains(Kinds::TEXT),
            list: None,
        }
    }

    /// Every value.
    pub fn any() -> Self {
        Self::of(Kinds::all() - Kinds::NOTHING)
    }

    pub fn integer(range: Range) -> Self {
        Self {
            range,
            ..Self::of(Kinds::INTEGER)
        }
    }

    pub fn decimal(decimals: Decimals) -> Self {
        Self {
            decimals,
            ..Self::of(Kinds::DECIMAL)
        }
    }

    pub fn text(built_text: bool) -> Self {
        Self {
            built_text,
            ..Self::of(Kinds::TEXT)
        }
    }

    pub fn list(item: Type, length: Range) -> Self {
        let item = if item.depth() < DEEPEST_LIST {
            item
        } else {
            Self::any()
        };
        Self {
            list: Some(Arc::new(ListFacts { item, length })),
            ..Self::of(Kinds::LIST)
        }
    }

    fn depth(&self) -> usize {
        self.list.as_ref().map_or(0, |list| 1 + list.item.depth())
    }

    /// No value has this type: the expression fails, or is never reached.
    pub fn is_empty(&self) -> bool {
        self.kinds.is_empty()
    }

    /// It has values, and all are of these kinds.
    pub fn is(&self, kinds: Kinds) -> bool {
        !self.is_empty() && kinds.contains(self.kinds)
    }

    /// Some of its values are of one of these kinds.
    pub fn may_be(&self, kinds: Kinds) -> bool {
        self.kinds.intersects(kinds)
    }

    /// It may be a list that holds anything at any depth, so [`Type::item`] never bottoms out.
    pub fn is_bottomless(&self) -> bool {
        self.may_be(Kinds::LIST) && self.list.is_none()
    }

    /// What its lists hold.
    pub fn item(&self) -> Self {
        match &self.list {
            Some(list) => list.item.clone(),
            None if self.may_be(Kinds::LIST) => Self::any(),
            None => Self::default(),
        }
    }

    /// How long its lists and texts are.
    pub fn length(&self) -> Range {
        let known = self.list.as_ref().filter(|_| !self.may_be(Kinds::TEXT));
        known
            .and_then(|list| list.length.meet(Range::any_length()))
            .unwrap_or(Range::any_length())
    }

    /// Its values that are of these kinds.
    pub fn only(&self, kinds: Kinds) -> Self {
        let has = |kind| kinds.contains(kind);
        Self {
            kinds: self.kinds & kinds,
            range: if has(Kinds::INTEGER) {
                self.range
            } else {
                Range::default()
            },
            factor: if has(Kinds::INTEGER) { self.factor } else { 0 },
            decimals: if has(Kinds::DECIMAL) {
                self.decimals
            } else {
                Decimals::Finite
            },
            built_text: has(Kinds::TEXT) && self.built_text,
            list: self.list.clone().filter(|_| has(Kinds::LIST)),
        }
    }

    /// The values of both.
    pub fn join(&self, other: &Self) -> Self {
        self.merge(other, &Range::join)
    }

    /// Like [`Type::join`], but jumps ahead where `other` adds to a range, so that loops settle.
    pub fn widen(&self, other: &Self, stops: &[i128]) -> Self {
        self.merge(other, &|old, new| old.widen(old.join(new), stops))
    }

    /// The same kinds, with each range cut to that of `limit`.
    pub fn within(&self, limit: &Self) -> Self {
        let cut = |range: Range, limit| range.meet(limit).unwrap_or(range);
        let mut within = self.clone();
        if self.may_be(Kinds::INTEGER) && limit.may_be(Kinds::INTEGER) {
            within.range = cut(self.range, limit.range);
        }
        if let (Some(list), Some(limit)) = (&self.list, &limit.list) {
            within.list = Some(Arc::new(ListFacts {
                item: list.item.within(&limit.item),
                length: cut(list.length, limit.length),
            }));
        }
        within
    }

    /// Every value of the same kinds, at every depth.
    pub fn loosened(&self) -> Self {
        let list = self.list.as_ref().map(|list| ListFacts {
            item: list.item.loosened(),
            length: Range::any_length(),
        });
        Self {
            list: list.map(Arc::new),
            built_text: self.built_text,
            ..Self::of(self.kinds)
        }
    }

    fn merge(&self, other: &Self, ranges: &dyn Fn(Range, Range) -> Range) -> Self {
        let range = match (self.may_be(Kinds::INTEGER), other.may_be(Kinds::INTEGER)) {
            (true, true) => ranges(self.range, other.range),
            (true, false) => self.range,
            (false, _) => other.range,
        };
        let list = match (&self.list, &other.list) {
            _ if self.is_bottomless() || other.is_bottomless() => None,
            (Some(a), Some(b)) if !Arc::ptr_eq(a, b) => Some(Arc::new(ListFacts {
                item: a.item.merge(&b.item, ranges),
                length: ranges(a.length, b.length),
            })),
            (a, b) => a.as_ref().or(b.as_ref()).cloned(),
        };
        Self {
            kinds: self.kinds | other.kinds,
            range,
            factor: common_factor(self.factor, other.factor),
            decimals: self.decimals.max(other.decimals),
            built_text: self.built_text || other.built_text,
            list,
        }
    }

    /// Whether both have the same kinds at every depth. An always empty list matches any list.
    pub fn same_shape(&self, other: &Self) -> bool {
        self.is_empty()
            || other.is_empty()
            || self.kinds == other.kinds
                && match (&self.list, &other.list) {
                    (Some(a), Some(b)) => a.item.same_shape(&b.item),
                    (a, b) => a.is_none() && b.is_none(),
                }
    }
}

pub fn common_factor(a: u32, b: u32) -> u32 {
    if b == 0 { a } else { common_factor(b, a % b) }
}
