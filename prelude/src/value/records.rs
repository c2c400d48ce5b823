//! Tuples as records: lists of a fixed length, with a type for each position.

use super::{FromValue, ToValue, Value};
use crate::Show;
use crate::narrow::Lent;

macro_rules! records {
    ($($length:literal: $($field:ident $position:tt)+;)*) => {$(
        impl<$($field: Show),+> Show for ($($field,)+) {
            fn show(&self, out: &mut String) {
                [$(&self.$position as &dyn Show),+].show(out);
            }
        }

        impl<$($field: Into<Value>),+> From<($($field,)+)> for Value {
            fn from(record: ($($field,)+)) -> Self {
                [$(record.$position.into()),+].into()
            }
        }

        impl<$($field: Clone + Into<Value>),+> From<&($($field,)+)> for Value {
            fn from(record: &($($field,)+)) -> Self {
                record.clone().into()
            }
        }

        impl<$($field: ToValue),+> ToValue for ($($field,)+) {
            fn to_value(&self) -> Value {
                [$(self.$position.to_value()),+].into()
            }
        }

        impl<$($field: Lent),+> Lent for ($($field,)+) {
            type Narrow = ($($field::Narrow,)+);

            #[inline(always)]
            fn read(&self) -> Self::Narrow {
                ($(self.$position.read(),)+)
            }
        }

        impl<$($field: FromValue),+> FromValue for ($($field,)+) {
            fn from_value(value: &Value) -> Option<Self> {
                let items: &[Value; $length] = value.list()?.try_into().ok()?;
                Some(($($field::from_value(&items[$position])?,)+))
            }
        }
    )*};
}

records! {
    2: A 0 B 1;
    3: A 0 B 1 C 2;
    4: A 0 B 1 C 2 D 3;
    5: A 0 B 1 C 2 D 3 E 4;
    6: A 0 B 1 C 2 D 3 E 4 F 5;
    7: A 0 B 1 C 2 D 3 E 4 F 5 G 6;
    8: A 0 B 1 C 2 D 3 E 4 F 5 G 6 H 7;
    9: A 0 B 1 C 2 D 3 E 4 F 5 G 6 H 7 I 8;
    10: A 0 B 1 C 2 D 3 E 4 F 5 G 6 H 7 I 8 J 9;
    11: A 0 B 1 C 2 D 3 E 4 F 5 G 6 H 7 I 8 J 9 K 10;
    12: A 0 B 1 C 2 D 3 E 4 F 5 G 6 H 7 I 8 J 9 K 10 L 11;
}
