//! What is known of a value before the program runs: a set of kinds, and facts about each.

use super::{Literal, Range};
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

impl Kinds {
    /// Whether all are numbers, or all are of one other kind.
    pub fn are_alike(self) -> bool {
        Self::NUMBER.contains(self) || self.bits().is_power_of_two()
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
    /// Its integers keep their full size even in the narrow version, since they are only displayed.
    pub is_wide: bool,
    /// Its integers may reach arithmetic beyond 2^53, so a whole decimal may not stand in for one.
    pub wholeness_matters: bool,
    pub decimals: Decimals,
    /// Some of its texts are made while the program runs, and are not part of the source.
    pub built_text: bool,
    /// Some of its texts are not exactly one code point long.
    pub long_text: bool,
    /// Its one text, if it has no other. Likewise its one Boolean.
    sole_text: Option<Arc<String>>,
    sole_truth: Option<bool>,
    /// Absent with [`Kinds::LIST`] if its lists may hold anything.
    list: Option<Arc<ListFacts>>,
}

#[derive(Debug, PartialEq)]
struct ListFacts {
    item: Type,
    length: Range,
    /// The type at each position, if its lists are records: all of one length, and used by position.
    fields: Option<Vec<Type>>,
    /// See [`Type::as_tree`].
    tree: Option<usize>,
}

impl Type {
    /// Whether it may be a decimal and may be an exact number.
    pub fn mixes_exactness(&self) -> bool {
        self.may_be(Kinds::DECIMAL) && self.may_be(Kinds::INTEGER | Kinds::FRACTION)
    }

    /// Whether comparing its values with the other's may set a decimal against an exact number.
    pub fn may_differ_in_exactness(&self, other: &Self) -> bool {
        let exact = Kinds::INTEGER | Kinds::FRACTION;
        let meets = |a: &Self, b: &Self| a.may_be(Kinds::DECIMAL) && b.may_be(exact);
        meets(self, other)
            || meets(other, self)
            || self.may_be(Kinds::LIST)
                && other.may_be(Kinds::LIST)
                && self.item().may_differ_in_exactness(&other.item())
    }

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
            long_text: kinds.contains(Kinds::TEXT),
            ..Self::default()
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

    /// A text of the source.
    pub fn written(text: &str) -> Self {
        Self {
            long_text: text.chars().take(2).count() != 1,
            sole_text: Some(Arc::new(text.to_owned())),
            ..Self::text(false)
        }
    }

    /// Any text of one code point.
    pub fn letter() -> Self {
        Self {
            long_text: false,
            ..Self::text(true)
        }
    }

    pub fn truth(truth: bool) -> Self {
        Self {
            sole_truth: Some(truth),
            ..Self::of(Kinds::BOOLEAN)
        }
    }

    pub fn list(item: Type, length: Range) -> Self {
        let item = if item.depth() < DEEPEST_LIST {
            item
        } else {
            Self::any()
        };
        Self::with_facts(item, length, None)
    }

    /// The lists that hold just these, in this order.
    pub fn record(fields: Vec<Type>) -> Self {
        let item = fields.iter().fold(Self::default(), |all, it| all.join(it));
        let length = Range::exactly(fields.len() as i128);
        if fields.iter().any(|it| it.depth() >= DEEPEST_LIST) {
            return Self::list(Self::any(), length);
        }
        Self::with_facts(item, length, Some(fields))
    }

    fn with_facts(item: Type, length: Range, fields: Option<Vec<Type>>) -> Self {
        Self {
            list: Some(Arc::new(ListFacts {
                item,
                length,
                fields,
                tree: None,
            })),
            ..Self::of(Kinds::LIST)
        }
    }

    /// The lists that are empty or a node of this tree, which has so many fields.
    pub fn tree(number: usize, length: usize) -> Self {
        Self {
            list: Some(Arc::new(ListFacts {
                item: Self::any(),
                length: Range::new(0, length as i128),
                fields: None,
                tree: Some(number),
            })),
            ..Self::of(Kinds::LIST)
        }
    }

    /// The number of the tree that all its values are. Only [`super::Program::trees`] knows the
    /// fields, so to everything else it is a list that may hold anything.
    pub fn as_tree(&self) -> Option<usize> {
        self.tree_of_lists()
            .filter(|_| self.kinds - Kinds::NOTHING == Kinds::LIST)
    }

    fn tree_of_lists(&self) -> Option<usize> {
        self.list.as_ref()?.tree
    }

    fn depth(&self) -> usize {
        let deepest = self.parts().iter().map(Self::depth).max();
        deepest.map_or(0, |it| 1 + it)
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

    /// What its lists hold at each position, if they are records.
    pub fn fields(&self) -> Option<&[Type]> {
        self.list.as_ref()?.fields.as_deref()
    }

    /// What its lists hold at a position from 0, which may be unknown.
    pub fn item_at(&self, position: Option<usize>) -> Self {
        let field = self
            .fields()
            .zip(position)
            .and_then(|(all, at)| all.get(at));
        field.cloned().unwrap_or_else(|| self.item())
    }

    /// The types that are stored inside its lists: the fields, or else the one for all items.
    pub fn parts(&self) -> &[Type] {
        match &self.list {
            Some(list) => (list.fields.as_deref()).unwrap_or(std::slice::from_ref(&list.item)),
            None => &[],
        }
    }

    /// The same, with `change` applied to each of its [`Type::parts`] and that part's position.
    pub fn with_parts(&self, mut change: impl FnMut(usize, &Type) -> Type) -> Self {
        let Some(list) = self.list.as_ref().filter(|it| it.tree.is_none()) else {
            return self.clone();
        };
        let changed = match &list.fields {
            Some(fields) => {
                Self::record((0..).zip(fields).map(|(at, it)| change(at, it)).collect())
            }
            None => Self::list(change(0, &list.item), list.length),
        };
        Self {
            list: changed.list,
            ..self.clone()
        }
    }

    /// Whether it, or a type at any depth inside it, passes the test.
    pub fn holds(&self, test: &impl Fn(&Type) -> bool) -> bool {
        test(self) || self.parts().iter().any(|it| it.holds(test))
    }

    /// How long its lists and texts are.
    pub fn length(&self) -> Range {
        let known = self.list.as_ref().filter(|_| !self.may_be(Kinds::TEXT));
        known
            .and_then(|list| list.length.meet(Range::any_length()))
            .unwrap_or(Range::any_length())
    }

    /// Its one value of this kind, if that is a text, a Boolean or an integer and it has no other.
    pub fn sole(&self, kind: Kinds) -> Option<Literal> {
        match kind & self.kinds {
            Kinds::TEXT => Some(Literal::Text(self.sole_text.as_deref()?.clone())),
            Kinds::BOOLEAN => self.sole_truth.map(Literal::Boolean),
            Kinds::INTEGER => Some(Literal::Integer(
                i64::try_from(self.range.single()?).ok()?.into(),
            )),
            _ => None,
        }
    }

    /// The one value that is unlike all its others, as `"not found"` is among indexes.
    pub fn odd_one_out(&self) -> Option<Literal> {
        let kinds = self.kinds - Kinds::NOTHING;
        let odd = [Kinds::BOOLEAN, Kinds::TEXT, Kinds::INTEGER].into_iter();
        odd.filter(|&odd| !kinds.are_alike() && (kinds - odd).are_alike())
            .find_map(|odd| self.sole(odd))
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
            is_wide: has(Kinds::INTEGER) && self.is_wide,
            wholeness_matters: has(Kinds::INTEGER) && self.wholeness_matters,
            decimals: if has(Kinds::DECIMAL) {
                self.decimals
            } else {
                Decimals::Finite
            },
            built_text: has(Kinds::TEXT) && self.built_text,
            long_text: has(Kinds::TEXT) && self.long_text,
            sole_text: self.sole_text.clone().filter(|_| has(Kinds::TEXT)),
            sole_truth: self.sole_truth.filter(|_| has(Kinds::BOOLEAN)),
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
        let mut within = match (&self.list, &limit.list) {
            (Some(list), Some(limits)) if list.fields.is_none() && list.tree.is_none() => Self {
                list: Self::list(
                    list.item.within(&limits.item),
                    cut(list.length, limits.length),
                )
                .list,
                ..self.clone()
            },
            (Some(_), Some(_)) => self.with_parts(|at, it| it.within(&limit.item_at(Some(at)))),
            _ => self.clone(),
        };
        if self.may_be(Kinds::INTEGER) && limit.may_be(Kinds::INTEGER) {
            within.range = cut(self.range, limit.range);
        }
        within
    }

    /// Every value of the same kinds, at every depth.
    pub fn loosened(&self) -> Self {
        let list = self.list.as_ref();
        Self {
            list: list.and_then(|it| Self::list(it.item.loosened(), Range::any_length()).list),
            built_text: self.built_text,
            ..Self::of(self.kinds)
        }
    }

    fn merge(&self, other: &Self, ranges: &dyn Fn(Range, Range) -> Range) -> Self {
        /// The fact about a kind that holds of both sides.
        fn shared<T: Clone>(has: [bool; 2], a: &T, b: &T, both: impl Fn(&T, &T) -> T) -> T {
            match has {
                [true, true] => both(a, b),
                [true, false] => a.clone(),
                [false, _] => b.clone(),
            }
        }
        fn agreed<T: Clone + PartialEq>(a: &Option<T>, b: &Option<T>) -> Option<T> {
            if a == b { a.clone() } else { None }
        }
        let has = |kind| [self.may_be(kind), other.may_be(kind)];
        let list = match (&self.list, &other.list) {
            _ if self.is_bottomless() || other.is_bottomless() => None,
            (Some(a), Some(b)) if !Arc::ptr_eq(a, b) && (a.tree.is_none() || a.tree != b.tree) => {
                match (&a.fields, &b.fields) {
                    (Some(ours), Some(theirs)) if ours.len() == theirs.len() => Self::record(
                        ours.iter()
                            .zip(theirs)
                            .map(|(a, b)| a.merge(b, ranges))
                            .collect(),
                    ),
                    _ => Self::with_facts(
                        a.item.merge(&b.item, ranges),
                        ranges(a.length, b.length),
                        None,
                    ),
                }
                .list
            }
            (a, b) => a.as_ref().or(b.as_ref()).cloned(),
        };
        Self {
            kinds: self.kinds | other.kinds,
            range: shared(has(Kinds::INTEGER), &self.range, &other.range, |a, b| {
                ranges(*a, *b)
            }),
            factor: common_factor(self.factor, other.factor),
            is_wide: self.is_wide || other.is_wide,
            wholeness_matters: self.wholeness_matters || other.wholeness_matters,
            decimals: self.decimals.max(other.decimals),
            built_text: self.built_text || other.built_text,
            long_text: self.long_text || other.long_text,
            sole_text: shared(has(Kinds::TEXT), &self.sole_text, &other.sole_text, agreed),
            sole_truth: shared(
                has(Kinds::BOOLEAN),
                &self.sole_truth,
                &other.sole_truth,
                agreed,
            ),
            list,
        }
    }

    /// Whether both have the same kinds at every depth. An always empty list matches any list.
    pub fn same_shape(&self, other: &Self) -> bool {
        let (ours, theirs) = (self.parts(), other.parts());
        self.is_empty()
            || other.is_empty()
            || self.kinds == other.kinds
                && self.tree_of_lists() == other.tree_of_lists()
                && ours.len() == theirs.len()
                && ours.iter().zip(theirs).all(|(a, b)| a.same_shape(b))
    }

    /// Whether it has all the kinds of `other`, at every depth.
    pub fn covers_shape(&self, other: &Self) -> bool {
        self.join(other).same_shape(self)
    }
}

pub fn common_factor(a: u32, b: u32) -> u32 {
    if b == 0 { a } else { common_factor(b, a % b) }
}
