//! The macros with which each stage declares and words its messages, in its file `messages.rs`.

/// Declares an enum of messages, whose method `at` makes a [`super::Diagnostic`]. Each row is
///
/// ```text
/// error "code" Variant(field: Type, …) => "title", label(span) "words", …, hint "advice";
/// ```
///
/// or the same with `warning`. A text is a format string over the fields, or a block that gives a
/// `String`. A label whose span is `None` is left out. Rows that mean the same share a code.
macro_rules! messages {
    ($(#[$attribute:meta])* $name:ident $(<$life:lifetime>)? {$(
        $severity:ident $code:literal $variant:ident $(($($field:ident: $ty:ty),+))?
            => $title:tt $(, label($place:expr) $label:tt)* $(, hint $hint:tt)?;
    )+}) => {
        $(#[$attribute])*
        pub enum $name $(<$life>)? {
            $($variant $(($($ty),+))?,)+
        }

        impl $(<$life>)? $name $(<$life>)? {
            /// The message at a span, or at `None` if it is about no one place.
            pub fn at(self, span: impl Into<Option<$crate::source::Span>>) -> $crate::source::Diagnostic {
                use $crate::source::{Diagnostic, words};
                match self {$(
                    Self::$variant $(($($field),+))? => Diagnostic::$severity($code, words!($title), span.into())
                        $(.label($place, words!($label)))*
                        $(.hint(words!($hint)))?,
                )+}
            }
        }

        #[test]
        fn codes_are_stable() {
            $crate::source::check_codes(module_path!(), &[$(($code, stringify!($variant))),+]);
        }
    };
}

/// Declares an enum of hints or other parts of messages, for a caller to choose among. Each row is
/// `Variant(field: Type, …) => "words";`.
macro_rules! phrases {
    ($(#[$attribute:meta])* $name:ident $(<$life:lifetime>)? {$(
        $variant:ident $(($($field:ident: $ty:ty),+))? => $text:tt;
    )+}) => {
        $(#[$attribute])*
        #[derive(Clone, Copy)]
        pub enum $name $(<$life>)? {
            $($variant $(($($ty),+))?,)+
        }

        impl $(<$life>)? std::fmt::Display for $name $(<$life>)? {
            fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
                out.write_str(&match *self {
                    $(Self::$variant $(($($field),+))? => $crate::source::words!($text),)+
                })
            }
        }
    };
}

macro_rules! words {
    ($template:literal) => {
        format!($template)
    };
    ($block:block) => {
        $block
    };
}

pub(crate) use {messages, phrases, words};

/// Editors and scripts rely on the codes, so a snapshot keeps those of each stage.
#[cfg(test)]
pub(crate) fn check_codes(module: &str, rows: &[(&str, &str)]) {
    let mut list = String::new();
    for (code, variant) in rows {
        let is_word = |it: &str| !it.is_empty() && it.bytes().all(|it| it.is_ascii_lowercase());
        assert!(code.split('-').all(is_word), "`{code}` is not kebab-case");
        list += &format!("{code} {variant}\n");
    }
    let stage = module.replace("cspc::", "").replace("::", "_");
    insta::assert_snapshot!(stage, list);
}
