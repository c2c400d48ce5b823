//! Stops generated code with an error, by unwinding to whoever waits for it.
//!
//! An operation that can fail is written once, to give a [`Result`]. What generated code calls is
//! a wrapper that raises the fault.

use crate::error::{Error, Fault, Result};
use crate::faults;
use std::cell::Cell;
use std::io::Write as _;
use std::panic::{Location, resume_unwind};

thread_local! {
    /// Whether this thread's session has something waiting to catch an error.
    pub(crate) static SUPERVISED: Cell<bool> = const { Cell::new(false) };
    /// A narrow procedure is being tried, and its caller is waiting to catch an error.
    pub(crate) static ATTEMPTING: Cell<bool> = const { Cell::new(false) };
}

impl Error {
    /// Stops the program.
    #[cold]
    #[track_caller]
    pub(crate) fn raise(self) -> ! {
        if ATTEMPTING.get() || SUPERVISED.get() {
            // Unlike `panic!`, this passes the panic hook by, so nothing is printed.
            resume_unwind(Box::new(self));
        }
        if std::thread::current().name() != Some("main") {
            panic!("{self}");
        }
        // If the streams are closed there is nobody left to tell.
        let _ = std::io::stdout().flush();
        if self.is_failure() {
            let _ = writeln!(
                std::io::stderr(),
                "\nerror: {self}\n --> {}",
                Location::caller()
            );
        }
        std::process::exit(self.is_failure().into())
    }
}

/// Stops the program with this fault.
#[cold]
#[inline(never)]
#[track_caller]
#[expect(clippy::boxed_local, reason = "inlined callers pass one word")]
pub fn raise(fault: Fault) -> ! {
    fault.raise()
}

pub(crate) trait OrRaise<T> {
    /// The value, or else stops the program with the fault.
    #[track_caller]
    fn or_raise(self) -> T;
}

impl<T> OrRaise<T> for Result<T> {
    #[inline(always)]
    fn or_raise(self) -> T {
        match self {
            Ok(value) => value,
            Err(fault) => {
                std::hint::cold_path();
                raise(fault)
            }
        }
    }
}

/// Gives each signature a body that calls the function of the same name in the module `$core`,
/// with any `self` as the first argument, and raises its fault.
macro_rules! raising {
    ($core:ident: $($(#[$attribute:meta])* pub fn $name:ident $parameters:tt $(-> $result:ty)?;)*) => {$(
        $(#[$attribute])*
        #[track_caller]
        pub fn $name $parameters $(-> $result)? {
            $crate::raise::OrRaise::or_raise($crate::raise::raising!(@call $core $name $parameters))
        }
    )*};
    (@call $core:ident $name:ident (&mut $this:ident $(, $argument:ident: $type:ty)*)) => {
        $core::$name($this $(, $argument)*)
    };
    (@call $core:ident $name:ident (&$this:ident $(, $argument:ident: $type:ty)*)) => {
        $core::$name($this $(, $argument)*)
    };
    (@call $core:ident $name:ident ($($argument:ident: $type:ty),*)) => {
        $core::$name($($argument),*)
    };
}

pub(crate) use raising;

/// Declares functions that build a fault and raise it, so that inlined code fails in one call.
macro_rules! raise_faults {
    ($($name:ident($($argument:ident: $type:ty),*);)*) => {$(
        #[cold]
        #[track_caller]
        pub(crate) fn $name($($argument: $type),*) -> ! {
            raise(faults::$name($($argument),*))
        }
    )*};
}

raise_faults! {
    unassigned(name: &str);
    nothing_returned(procedure: &str);
    bad_index(index: i64, length: usize, stand_in: &'static str);
    bad_insertion(index: i64, length: i64);
    too_short(function: &str, wanted: usize, length: usize);
    bad_position(function: &str, index: i64, length: usize);
    zero_divisor();
    no_result(right: i64);
}

/// The value of a variable that may not have been given one yet.
///
/// ```
/// let best = [70, 81].into_iter().find(|&mark| mark > 75);
/// assert_eq!(cspc_prelude::assigned(best, "best"), 81);
/// ```
#[inline]
#[track_caller]
pub fn assigned<T>(variable: Option<T>, name: &str) -> T {
    let Some(value) = variable else {
        unassigned(name)
    };
    value
}

/// The result of a procedure that may have ended without one.
///
/// ```
/// let sign = |n: i64| (n > 0).then_some(1);
/// assert_eq!(cspc_prelude::returned(sign(2), "sign"), 1);
/// ```
#[inline]
#[track_caller]
pub fn returned<T>(result: Option<T>, procedure: &str) -> T {
    let Some(value) = result else {
        nothing_returned(procedure)
    };
    value
}
