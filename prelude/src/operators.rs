//! Macros that give the number types their operators, for owned and borrowed operands alike.

/// Implements an operator through the inherent `fn $function(&self, &Self) -> Self`. The right
/// side is anything that converts, and the left may also be any of the `$narrower` types.
macro_rules! operator {
    ($type:ty, $trait:ident $method:ident, $assign_trait:ident $assign:ident, $function:ident,
     [$($narrower:ty),*]) => {
        impl<R: Into<$type>> std::ops::$trait<R> for &$type {
            type Output = $type;
            #[inline]
            #[track_caller]
            fn $method(self, right: R) -> $type {
                self.$function(&right.into())
            }
        }

        impl<R: Into<$type>> std::ops::$trait<R> for $type {
            type Output = $type;
            #[inline]
            #[track_caller]
            fn $method(self, right: R) -> $type {
                self.$function(&right.into())
            }
        }

        impl<R: Into<$type>> std::ops::$assign_trait<R> for $type {
            #[inline]
            #[track_caller]
            fn $assign(&mut self, right: R) {
                *self = self.$function(&right.into());
            }
        }

        $crate::operators::reversed_operator!($type, $trait $method, $function, [$($narrower),*]);
    };
}

macro_rules! reversed_operator {
    ($type:ty, $trait:ident $method:ident, $function:ident, [$($narrower:ty),*]) => {$(
        impl std::ops::$trait<&$type> for $narrower {
            type Output = $type;
            #[inline]
            #[track_caller]
            fn $method(self, right: &$type) -> $type {
                <$type>::from(self).$function(right)
            }
        }

        impl std::ops::$trait<$type> for $narrower {
            type Output = $type;
            #[inline]
            #[track_caller]
            fn $method(self, right: $type) -> $type {
                <$type>::from(self).$function(&right)
            }
        }
    )*};
}

/// Implements `-`, `*`, `/`, `%` and negation through `minus`, `times`, `over`, `modulo` and
/// `negated`, and the conversion from a reference that lets a borrowed operand stand on the right.
macro_rules! arithmetic {
    ($type:ty, $narrower:tt) => {
        $crate::operators::operator!($type, Sub sub, SubAssign sub_assign, minus, $narrower);
        $crate::operators::operator!($type, Mul mul, MulAssign mul_assign, times, $narrower);
        $crate::operators::operator!($type, Div div, DivAssign div_assign, over, $narrower);
        $crate::operators::operator!($type, Rem rem, RemAssign rem_assign, modulo, $narrower);

        impl std::ops::Neg for &$type {
            type Output = $type;
            #[track_caller]
            fn neg(self) -> $type {
                self.negated()
            }
        }

        impl std::ops::Neg for $type {
            type Output = $type;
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

/// Lets `$type` be compared with narrower types, on either side.
macro_rules! comparisons {
    ($type:ty, [$($narrower:ty),*]) => {$(
        impl PartialEq<$narrower> for $type {
            #[inline]
            fn eq(&self, other: &$narrower) -> bool {
                self.eq(&<$type>::from(*other))
            }
        }

        impl PartialEq<$type> for $narrower {
            #[inline]
            fn eq(&self, other: &$type) -> bool {
                other == self
            }
        }

        $crate::operators::orderings!($type, [$narrower]);
    )*};
}

/// The half of `comparisons!` that is not equality.
macro_rules! orderings {
    ($type:ty, [$($narrower:ty),*]) => {$(
        impl PartialOrd<$narrower> for $type {
            #[inline]
            #[track_caller]
            fn partial_cmp(&self, other: &$narrower) -> Option<std::cmp::Ordering> {
                self.partial_cmp(&<$type>::from(*other))
            }
        }

        impl PartialOrd<$type> for $narrower {
            #[inline]
            #[track_caller]
            fn partial_cmp(&self, other: &$type) -> Option<std::cmp::Ordering> {
                <$type>::from(*self).partial_cmp(other)
            }
        }
    )*};
}

/// Implements `sum` and `product` over anything that converts.
macro_rules! folds {
    ($type:ty) => {
        impl<T: Into<$type>> std::iter::Sum<T> for $type {
            fn sum<I: Iterator<Item = T>>(items: I) -> Self {
                items.fold(0.into(), |total, item| total + item)
            }
        }

        impl<T: Into<$type>> std::iter::Product<T> for $type {
            fn product<I: Iterator<Item = T>>(items: I) -> Self {
                items.fold(1.into(), |total, item| total * item)
            }
        }
    };
}

pub(crate) use {arithmetic, comparisons, folds, operator, orderings, reversed_operator};
