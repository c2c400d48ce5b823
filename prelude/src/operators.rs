//! Macros that give the number types their operators, for owned and borrowed operands alike.
//!
//! A number stays in registers only while no function takes its address. So the usual cases are
//! inlined, and the functions for all others take their operands by value. Each call of one
//! has a `cold_path` too, because the optimiser ignores `#[cold]` where a call has clean-up to do.

/// An operation on two numbers.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    Modulo,
}

impl Operator {
    /// Whether it fails with a zero on the right.
    #[inline(always)]
    pub fn divides(self) -> bool {
        matches!(self, Self::Divide | Self::Modulo)
    }

    pub fn spelling(self) -> &'static str {
        ["+", "-", "*", "/", "MOD"][self as usize]
    }
}

/// Implements an operator through the inherent `with` and `update`. The right side is anything
/// that converts, and the left may also be any of the `$narrower` types.
macro_rules! operator {
    ($type:ty, $trait:ident $method:ident, $assign_trait:ident $assign:ident, $operator:ident,
     [$($narrower:ty),*]) => {
        impl<R: Into<$type>> std::ops::$trait<R> for &$type {
            type Output = $type;
            #[inline]
            #[track_caller]
            fn $method(self, right: R) -> $type {
                self.with($crate::operators::Operator::$operator, right.into())
            }
        }

        impl<R: Into<$type>> std::ops::$trait<R> for $type {
            type Output = $type;
            #[inline]
            #[track_caller]
            fn $method(mut self, right: R) -> $type {
                self.update($crate::operators::Operator::$operator, right.into());
                self
            }
        }

        impl<R: Into<$type>> std::ops::$assign_trait<R> for $type {
            #[inline]
            #[track_caller]
            fn $assign(&mut self, right: R) {
                self.update($crate::operators::Operator::$operator, right.into());
            }
        }

        $(
            impl std::ops::$trait<&$type> for $narrower {
                type Output = $type;
                #[inline]
                #[track_caller]
                fn $method(self, right: &$type) -> $type {
                    std::ops::$trait::$method(<$type>::from(self), right)
                }
            }

            impl std::ops::$trait<$type> for $narrower {
                type Output = $type;
                #[inline]
                #[track_caller]
                fn $method(self, right: $type) -> $type {
                    std::ops::$trait::$method(<$type>::from(self), right)
                }
            }
        )*
    };
}

/// Implements the five operators, negation through `negated`, and the conversion from a reference
/// that lets a borrowed operand stand on the right.
macro_rules! arithmetic {
    ($type:ty, $narrower:tt) => {
        $crate::operators::operator!($type, Add add, AddAssign add_assign, Add, $narrower);
        $crate::operators::operator!($type, Sub sub, SubAssign sub_assign, Subtract, $narrower);
        $crate::operators::operator!($type, Mul mul, MulAssign mul_assign, Multiply, $narrower);
        $crate::operators::operator!($type, Div div, DivAssign div_assign, Divide, $narrower);
        $crate::operators::operator!($type, Rem rem, RemAssign rem_assign, Modulo, $narrower);

        impl std::ops::Neg for &$type {
            type Output = $type;
            #[inline]
            #[track_caller]
            fn neg(self) -> $type {
                self.negated()
            }
        }

        impl std::ops::Neg for $type {
            type Output = $type;
            #[inline]
            #[track_caller]
            fn neg(self) -> $type {
                self.negated()
            }
        }

        impl From<&$type> for $type {
            #[inline]
            fn from(value: &$type) -> Self {
                value.clone()
            }
        }
    };
}

/// Implements `PartialOrd` through the inherent `compare`, also with narrower types on either side.
macro_rules! orderings {
    ($type:ty, [$($narrower:ty),*]) => {
        $crate::operators::orderings!(@ $type, $type, |a, b| (a, b));
        $(
            $crate::operators::orderings!(@ $type, $narrower, |a, b| (a, &<$type>::from(b.to_owned())));
            $crate::operators::orderings!(@ $narrower, $type, |a, b| (&<$type>::from(a.to_owned()), b));
        )*
    };
    (@ $left:ty, $right:ty, |$a:ident, $b:ident| $pair:expr) => {
        #[allow(clippy::non_canonical_partial_ord_impl, reason = "`cmp` calls `compare` too")]
        impl PartialOrd<$right> for $left {
            #[inline]
            #[track_caller]
            fn partial_cmp(&self, $b: &$right) -> Option<std::cmp::Ordering> {
                let $a = self;
                let pair = $pair;
                pair.0.compare(pair.1, |order| order)
            }

            $crate::operators::orderings!(@tests $right, |$a, $b| $pair, lt is_lt, le is_le, gt is_gt, ge is_ge);
        }
    };
    (@tests $right:ty, |$a:ident, $b:ident| $pair:expr, $($name:ident $test:ident),*) => {$(
        #[inline]
        #[track_caller]
        fn $name(&self, $b: &$right) -> bool {
            let $a = self;
            let pair = $pair;
            pair.0.compare(pair.1, |order| order.is_some_and(std::cmp::Ordering::$test))
        }
    )*};
}

/// `orderings!`, and equality in the same way.
macro_rules! comparisons {
    ($type:ty, [$($narrower:ty),*]) => {
        impl PartialEq for $type {
            #[inline]
            fn eq(&self, other: &Self) -> bool {
                self.compare(other, |order| order.is_some_and(std::cmp::Ordering::is_eq))
            }
        }

        $(
            impl PartialEq<$narrower> for $type {
                #[inline]
                fn eq(&self, other: &$narrower) -> bool {
                    self.compare(&<$type>::from(other.to_owned()), |order| {
                        order.is_some_and(std::cmp::Ordering::is_eq)
                    })
                }
            }

            impl PartialEq<$type> for $narrower {
                #[inline]
                fn eq(&self, other: &$type) -> bool {
                    other == self
                }
            }
        )*

        $crate::operators::orderings!($type, [$($narrower),*]);
    };
}

/// Implements `sum` and `product` over anything that converts.
macro_rules! folds {
    ($type:ty) => {
        impl<T: Into<$type>> std::iter::Sum<T> for $type {
            #[inline]
            fn sum<I: Iterator<Item = T>>(items: I) -> Self {
                items.fold(0.into(), |total, item| total + item)
            }
        }

        impl<T: Into<$type>> std::iter::Product<T> for $type {
            #[inline]
            fn product<I: Iterator<Item = T>>(items: I) -> Self {
                items.fold(1.into(), |total, item| total * item)
            }
        }
    };
}

pub(crate) use {arithmetic, comparisons, folds, operator, orderings};
