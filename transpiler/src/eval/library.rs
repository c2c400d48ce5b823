//! Calls the prelude's function for each row of the library.

use crate::ir::{Operation, library};
use cspc_prelude::library::*;
use cspc_prelude::*;

macro_rules! operand {
    (Value $value:expr) => {
        $value
    };
    (Item $value:expr) => {
        $value.clone()
    };
    // A slice of a chained list would be a copy that lives as long as the list.
    (Values $value:expr) => {
        &$value.as_linked().to_vec()
    };
    (Items $value:expr) => {
        operand!(Values $value)
    };
    (Index $value:expr) => {
        as_count($value)
    };
    (Decimal $value:expr) => {
        $value.to::<f64>()
    };
    (List $value:expr) => {
        List::from($value.as_linked().to_vec())
    };
    (Numbers $value:expr) => {
        &$value.to::<Vec<Number>>()
    };
    (Lists $value:expr) => {
        &$value.to::<Vec<List<Value>>>()
    };
    (Images $value:expr) => {
        &$value.to::<Vec<Image>>()
    };
    (Number $value:expr) => {
        $value.to::<Number>()
    };
    (Int $value:expr) => {
        $value.to::<Int>()
    };
    ($class:ident $value:expr) => {
        &$value.to::<$class>()
    };
}

macro_rules! result {
    // It is a whole statement, so nothing sees this value.
    (Nothing $call:expr) => {{
        $call;
        Value::from(true)
    }};
    ($class:ident $call:expr) => {
        Value::from($call)
    };
}

macro_rules! call {
    ($values:ident $($path:ident)::+ ($($operand:ident),*) -> $result:ident) => {{
        #[allow(unused_mut, unused_variables, reason = "some rows have no operands")]
        let mut operands = $values.iter();
        result!($result $($path)::+($(operand!($operand operands.next().expect("a value for each operand"))),*))
    }};
}

/// The result of an operation that needs only part of a list, or that shares its tail.
fn in_place(operation: Operation, values: &[Value]) -> Option<Value> {
    let list = |position: usize| values[position].as_linked();
    let index = |position: usize| as_count(&values[position]);
    Some(match operation {
        Operation::First => linked::first(list(0)),
        Operation::Second => linked::second(list(0)),
        Operation::Third => linked::third(list(0)),
        Operation::Fourth => linked::fourth(list(0)),
        Operation::Rest => values[0].rest(),
        Operation::Element => linked::element(list(0), index(1)),
        Operation::SubList => linked::sub_list(list(0), index(1), index(2)).into(),
        Operation::Contains => linked::contains(values[0].clone(), list(1)).into(),
        _ => return None,
    })
}

macro_rules! dispatch {
    ($($(#[$doc:meta])* $name:ident $($path:ident)::+ ($($operand:ident),*) -> $result:ident;)*;
     $($(#[$image_doc:meta])* $image:ident $($image_path:ident)::+ ($($image_operand:ident),*) -> $image_result:ident;)*) => {
        pub fn apply_row(operation: Operation, values: &[Value]) -> Value {
            match operation {
                _ if let Some(result) = in_place(operation, values) => result,
                $(Operation::$name => call!(values $($path)::+ ($($operand),*) -> $result),)*
                $(#[cfg(feature = "image")]
                Operation::$image => call!(values $($image_path)::+ ($($image_operand),*) -> $image_result),)*
                #[cfg(not(feature = "image"))]
                _ => fail("this program makes images, which needs the feature `image` of the crate `cspc`"),
            }
        }
    };
}

library!(dispatch);
