//! Calls the prelude's function for each row of the library.

use crate::ir::{Operation, library};
use cspc_prelude::fallible::{self, Result, Task, convert, count, failure, linked, text};
use cspc_prelude::linked::List;
use cspc_prelude::{Number, Value};

/// The task for a row that calls function values again and again: `Sort`, `Repeats` or `Step`.
pub fn task(operation: Operation, values: &[Value]) -> Result<Task> {
    let items = |position: usize| linked(&values[position]).map(|it| it.to_vec());
    Ok(match operation {
        Operation::Sort => fallible::sort(values[0].clone(), items(1)?),
        Operation::Repeats => {
            fallible::repeats(values[0].clone(), values[1].clone(), count(&values[2])?)
        }
        Operation::Step => fallible::step(text(&values[0])?, items(1)?, items(2)?),
        _ => return Err(failure(format!("`{operation:?}` is not a task"))),
    })
}

/// Converts a value as its class in the table says.
macro_rules! operand {
    (Value $value:expr) => {
        $value
    };
    (Item $value:expr) => {
        $value.clone()
    };
    (Values $value:expr) => {
        &linked($value)?.to_vec()
    };
    (Items $value:expr) => {
        linked($value)?
    };
    (List $value:expr) => {
        List::from(linked($value)?)
    };
    (Lists $value:expr) => {
        &convert::<List<List<Value>>>($value)?
    };
    (Index $value:expr) => {
        count($value)?
    };
    (Decimal $value:expr) => {
        fallible::decimal($value)?
    };
    (Text $value:expr) => {
        text($value)?
    };
    (Numbers $value:expr) => {
        &convert::<Vec<Number>>($value)?
    };
    (Image $value:expr) => {
        &convert::<cspc_prelude::Image>($value)?
    };
    (Images $value:expr) => {
        &convert::<Vec<cspc_prelude::Image>>($value)?
    };
    ($class:ident $value:expr) => {
        convert::<cspc_prelude::$class>($value)?
    };
}

/// Lets one expression take the result of a function whether or not it can fail. For a `Result`
/// Rust finds the inherent `value`, and for anything else the one of [`Infallible`].
struct Returned<T>(T);

impl<T> Returned<Result<T>> {
    fn value(self) -> Result<T> {
        self.0
    }
}

trait Infallible<T> {
    fn value(self) -> Result<T>;
}

impl<T> Infallible<T> for Returned<T> {
    fn value(self) -> Result<T> {
        Ok(self.0)
    }
}

macro_rules! call {
    ($values:ident Sort $($row:tt)*) => {
        task(Operation::Sort, $values)?.finish()
    };
    ($values:ident Repeats $($row:tt)*) => {
        task(Operation::Repeats, $values)?.finish()
    };
    ($values:ident Step $($row:tt)*) => {
        task(Operation::Step, $values)?.finish()
    };
    ($values:ident $name:ident Image :: $($row:tt)*) => {
        call!($values $name $($row)*)
    };
    // It is a whole statement, so nothing sees this value.
    ($values:ident $name:ident $function:ident $operands:tt -> Nothing) => {
        call!(@$values $function $operands).map(|()| Value::from(true))
    };
    ($values:ident $name:ident $function:ident $operands:tt -> $result:ident) => {
        call!(@$values $function $operands).map(Value::from)
    };
    (@$values:ident $function:ident ($($operand:ident),*)) => {{
        #[allow(unused_mut, unused_variables, reason = "some rows have no operands")]
        let mut operands = $values.iter();
        Returned(fallible::library::$function($(
            operand!($operand operands.next().expect("a value for each operand"))
        ),*)).value()
    }};
}

macro_rules! dispatch {
    ($($(#[$doc:meta])* $name:ident $($path:ident)::+ ($($operand:ident),*) -> $result:ident;)*;
     $($(#[$image_doc:meta])* $image:ident $($image_path:ident)::+ ($($image_operand:ident),*) -> $image_result:ident;)*) => {
        /// The result of any row. One that calls function values calls them on the native stack,
        /// so the machine gives those to [`task`] or to `callee` instead.
        pub fn apply_row(operation: Operation, values: &[Value]) -> Result<Value> {
            // A function for each row keeps the rows' locals out of one large stack frame.
            let row: fn(&[Value]) -> Result<Value> = match operation {
                $(Operation::$name => |values| call!(values $name $($path)::+ ($($operand),*) -> $result),)*
                $(#[cfg(feature = "image")]
                Operation::$image => |values| call!(values $image $($image_path)::+ ($($image_operand),*) -> $image_result),)*
                #[cfg(not(feature = "image"))]
                _ => |_| Err(failure("this program makes images, which needs the feature `image` of the crate `cspc`")),
            };
            row(values)
        }
    };
}

library!(dispatch);
