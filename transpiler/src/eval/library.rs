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
    (Values $value:expr) => {
        $value.as_slice()
    };
    (Items $value:expr) => {
        $value.as_slice()
    };
    (Index $value:expr) => {
        as_count($value)
    };
    (Decimal $value:expr) => {
        $value.to::<f64>()
    };
    (List $value:expr) => {
        List::from($value.as_slice())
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

macro_rules! dispatch {
    ($($(#[$doc:meta])* $name:ident $($path:ident)::+ ($($operand:ident),*) -> $result:ident;)*;
     $($(#[$image_doc:meta])* $image:ident $($image_path:ident)::+ ($($image_operand:ident),*) -> $image_result:ident;)*) => {
        pub fn apply_row(operation: Operation, values: &[Value]) -> Value {
            match operation {
                // A slice could not outlive this call, but a `Value` shares its items.
                _ if operation == Operation::Rest => values[0].rest(),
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
