//! The built-ins that are plain functions of the run times, with the same name in Rust and Python.
//!
//! One row here gives an operation to the machine and the Rust back end. Its operands are already
//! of the right kind, because a front end wraps each in a `Need…`, which the analysis removes
//! where it can. Lists are never changed in place, and their indexes count from 0.

use super::{Effects, Expr, Kinds};
use cspc_prelude::library::LONGEST_LIST;

/// Passes the table to `$callback`. A row is `Variant path(how each operand is passed) -> result`.
macro_rules! library {
    ($callback:ident) => {
        $callback! {
            /// Each `Need…` gives its first operand, or fails unless that is of its kind. The
            /// second is a text that says what the operand is, such as "argument 2 of `+`".
            NeedNumber need_number(Value, Text) -> Number;
            /// Takes a whole decimal too, and gives the integer.
            NeedInteger need_integer(Value, Text) -> Int;
            NeedBoolean need_boolean(Value, Text) -> Boolean;
            NeedText need_text(Value, Text) -> Text;
            NeedList need_list(Value, Text) -> Value;
            NeedFunction need_function(Value, Text) -> Value;
            IsNumber is_number(Value) -> Boolean;
            /// False of a whole decimal. So is the next, which is true from 0 up.
            IsInteger is_integer(Value) -> Boolean;
            IsNatural is_natural(Value) -> Boolean;
            IsBoolean is_boolean(Value) -> Boolean;
            IsText is_text(Value) -> Boolean;
            IsList is_list(Value) -> Boolean;
            IsFunction is_function(Value) -> Boolean;
            IsImage is_image(Value) -> Boolean;
            /// Like [`super::Builtin::Equal`], but at no depth is a decimal the same as an exact number.
            IsSame is_same(Value, Value) -> Boolean;

            /// Divides exactly, unless an operand is a decimal.
            Ratio ratio(Number, Number) -> Number;
            /// Of integers, rounding toward zero.
            Quotient quotient(Int, Int) -> Int;
            /// Of integers, with the dividend's sign.
            Remainder remainder(Int, Int) -> Int;
            /// Gives a decimal if either operand is one. So does the next.
            Minimum minimum(Number, Number) -> Number;
            Maximum maximum(Number, Number) -> Number;
            /// Half to even. A decimal stays a decimal, as in the next two.
            Round round(Number) -> Number;
            Floor floor(Number) -> Number;
            Ceiling ceiling(Number) -> Number;
            /// Exact for an exact base and an integer exponent, and as `SquareRoot` for 1/2.
            Power power(Number, Number) -> Number;
            /// Exact if the root is.
            SquareRoot square_root(Number) -> Number;
            /// Exact for an exact 0, as is the next.
            Sin sin(Number) -> Number;
            Cos cos(Number) -> Number;
            Sum sum(Numbers) -> Number;
            Product product(Numbers) -> Number;
            /// Fails on an empty list, as does the next.
            Least least(Items) -> Item;
            Greatest greatest(Items) -> Item;
            /// From, up or down to but without, by.
            Range range(Number, Number, Number) -> Numbers;

            /// Each of the next five fails if the list is too short.
            First first(Items) -> Item;
            Second second(Items) -> Item;
            Third third(Items) -> Item;
            Fourth fourth(Items) -> Item;
            Rest rest(Items) -> Items;
            Element element(Items, Index) -> Item;
            /// From one index, up to but without another.
            SubList sub_list(Items, Index, Index) -> Items;
            Contains contains(Item, Items) -> Boolean;
            Prepend prepend(Item, List) -> List;
            Append append(List, Item) -> List;
            Concatenate concatenate(List, Items) -> List;
            /// All the lists in a list, end to end.
            Flatten flatten(Lists) -> List;
            /// Every item that equals the first operand.
            Remove remove(Item, List) -> List;
            /// `Contains` and `Remove`, comparing as `IsSame` does.
            ContainsSame contains_same(Value, Value) -> Boolean;
            RemoveSame remove_same(Value, Value) -> Value;
            Reverse reverse(List) -> List;

            /// All the texts in a list, end to end.
            JoinTexts join_texts(Items) -> Text;
            /// A text for each code point.
            Characters characters(Text) -> Texts;
            Character character(Text, Index) -> Text;
            SubText sub_text(Text, Index, Index) -> Text;
            UpperCase upper_case(Text) -> Text;
            LowerCase lower_case(Text) -> Text;
            /// A fraction is written with a `/`.
            NumberToText number_to_text(Number) -> Text;
            /// False if the text is no integer, fraction or number with a point. All are exact.
            TextToNumber text_to_number(Text) -> Value;
            /// Fails unless the text is one code point.
            CodePoint code_point(Text) -> Index;
            FromCodePoint from_code_point(Index) -> Text;
            /// Each of the next five is true if every code point is so.
            AreLetters are_letters(Text) -> Boolean;
            AreDigits are_digits(Text) -> Boolean;
            AreSpaces are_spaces(Text) -> Boolean;
            AreLowerCase are_lower_case(Text) -> Boolean;
            AreUpperCase are_upper_case(Text) -> Boolean;
            /// Whether the first text is in the second.
            IsSubText is_sub_text(Text, Text) -> Boolean;
            /// A list as it is, or the `Characters` of a text. Fails for anything else.
            AsList as_list(Value) -> Value;

            /// True, or else it fails with the text.
            Insist insist(Value, Text) -> Boolean;
            /// Milliseconds from some moment.
            Clock clock() -> Index;
            /// Gives its second operand, and notes the time since the first came from `Clock`.
            Timed timed(Index, Value) -> Value;

            /// A function that takes any number of arguments, held to those that another takes.
            TakingAs taking_as(Value, Value) -> Value;
            /// Calls a function value with a list of arguments, and fails unless it takes so many.
            Apply apply(Value, Values) -> Value;
            /// Whether a value is a function that takes so many arguments.
            Accepts accepts(Value, Index) -> Boolean;
            /// Stably, by a function that gives a number or text for an item, or that says of two
            /// items whether the first comes before the second.
            Sort sort(Value, Values) -> Values;
            /// So many of a, f(a), f(f(a)) and so on.
            Repeats repeats(Value, Value, Index) -> Values;

            /// Writes the trace of a `step` form, given as text after the definitions that it needs.
            /// Then come pairs of a name and a value: for functions and pictures, and for variables.
            Step step(Text, Values, Values) -> Nothing;
            /// Writes a value as the source would, on a line. Gives no value, nor does the next.
            Print print_value(Value) -> Nothing;
            /// Writes how many of the checks passed, and fails with their messages unless all did.
            FinishChecks finish_checks() -> Nothing;

            ;

            NeedImage need_image(Value, Text) -> Image;
            /// Takes a list of red, green, blue and perhaps opacity, each in percent.
            Colored colored(Image, Value) -> Image;
            Circle Image::circle(Decimal) -> Image;
            SolidCircle Image::solid_circle(Decimal) -> Image;
            Square Image::square(Decimal) -> Image;
            SolidSquare Image::solid_square(Decimal) -> Image;
            Triangle Image::triangle(Decimal) -> Image;
            SolidTriangle Image::solid_triangle(Decimal) -> Image;
            Star Image::star(Decimal) -> Image;
            SolidStar Image::solid_star(Decimal) -> Image;
            Oval Image::oval(Decimal, Decimal) -> Image;
            SolidOval Image::solid_oval(Decimal, Decimal) -> Image;
            Rectangle Image::rectangle(Decimal, Decimal) -> Image;
            SolidRectangle Image::solid_rectangle(Decimal, Decimal) -> Image;
            Blank Image::blank(Decimal, Decimal) -> Image;
            /// Takes the size in points.
            TextImage Image::text(Text, Decimal) -> Image;
            /// Takes the text of a [`crate::source`] picture snip.
            Pasted Image::pasted(Text) -> Image;
            Above Image::above(Images) -> Image;
            AboveLeft Image::above_left(Images) -> Image;
            AboveRight Image::above_right(Images) -> Image;
            Beside Image::beside(Images) -> Image;
            BesideTop Image::beside_top(Images) -> Image;
            BesideBottom Image::beside_bottom(Images) -> Image;
            Overlaid Image::overlaid(Images) -> Image;
            /// Takes a place across and one down, such as "left" and "baseline". Where one is
            /// empty, the images follow in turn. The last is on top.
            Aligned Image::aligned(Images, Text, Text) -> Image;
            /// Takes the left, top, width and height of what stays.
            Crop Image::crop(Image, Decimal, Decimal, Decimal, Decimal) -> Image;
            /// A list for each pixel, as `Colored` takes, row by row.
            ImageColors image_colors(Image) -> Value;
            Mirror Image::mirror(Image) -> Image;
            Flip Image::flip(Image) -> Image;
            Turn Image::turn(Image, Decimal) -> Image;
            Scale Image::scale(Image, Decimal) -> Image;
            ScaleWidth Image::scale_width(Image, Decimal) -> Image;
            ScaleHeight Image::scale_height(Image, Decimal) -> Image;
            Width Image::width(Image) -> Index;
            Height Image::height(Image) -> Index;
        }
    };
}

pub(crate) use library;

/// How an operand is passed, or a result comes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Class {
    Value,
    Values,
    Number,
    Numbers,
    Int,
    /// An integer, cut to 64 bits.
    Index,
    /// Any number, rounded to a decimal.
    Decimal,
    Boolean,
    Text,
    Texts,
    Image,
    Images,
    /// Of the one type that all this row's lists hold.
    Item,
    /// A list that is only looked at, or a part of one.
    Items,
    /// A list that is used up, or a new one.
    List,
    Lists,
    Nothing,
}

macro_rules! declare {
    ($($($(#[$doc:meta])* $name:ident $($path:ident)::+ ($($operand:ident),*) -> $result:ident;)*);*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub enum Operation {
            $($($(#[$doc])* $name,)*)*
        }

        impl Operation {
            /// The function's name, after `Image` if it belongs to that type.
            pub fn path(self) -> &'static [&'static str] {
                match self {
                    $($(Self::$name => &[$(stringify!($path)),+],)*)*
                }
            }

            pub fn operands(self) -> &'static [Class] {
                match self {
                    $($(Self::$name => &[$(Class::$operand),*],)*)*
                }
            }

            pub fn result(self) -> Class {
                match self {
                    $($(Self::$name => Class::$result,)*)*
                }
            }
        }
    };
}

library!(declare);

impl Operation {
    pub fn is_about_images(self) -> bool {
        self >= Self::NeedImage
    }

    /// Whether it calls a function value, which may be any function of the program.
    pub fn calls_back(self) -> bool {
        matches!(self, Self::Apply | Self::Sort | Self::Repeats | Self::Step)
    }

    pub fn effects(self) -> Effects {
        match self.result() {
            Class::Nothing if self.calls_back() => Effects::OUTPUT | Effects::RANDOM,
            Class::Nothing => Effects::OUTPUT,
            _ if matches!(self, Self::Clock | Self::Timed) => Effects::OUTPUT,
            _ if self.calls_back() => Effects::RANDOM,
            _ => Effects::empty(),
        }
    }

    /// The position from 0 that it reads, if its name says which.
    pub fn position(self) -> Option<usize> {
        let readers = [Self::First, Self::Second, Self::Third, Self::Fourth];
        readers.iter().position(|&it| it == self)
    }

    /// The kinds that a `Need…` lets through unchanged.
    pub fn needs(self) -> Option<Kinds> {
        Some(match self {
            Self::NeedNumber => Kinds::NUMBER,
            Self::NeedInteger => Kinds::INTEGER,
            Self::NeedBoolean => Kinds::BOOLEAN,
            Self::NeedText => Kinds::TEXT,
            Self::NeedList => Kinds::LIST,
            Self::NeedFunction => Kinds::FUNCTION,
            Self::NeedImage => Kinds::IMAGE,
            _ => return None,
        })
    }

    /// The kinds of which an `Is…` is always true, if it is false of all others.
    pub fn tests(self) -> Option<Kinds> {
        Some(match self {
            Self::IsNumber => Kinds::NUMBER,
            Self::IsBoolean => Kinds::BOOLEAN,
            Self::IsText => Kinds::TEXT,
            Self::IsList => Kinds::LIST,
            Self::IsFunction => Kinds::FUNCTION,
            Self::IsImage => Kinds::IMAGE,
            _ => return None,
        })
    }
}

/// Whether the types show that a `Range` of these three integers is never too long.
pub fn is_short_range(operands: &[Expr]) -> bool {
    let [from, to, by] = [0, 1, 2].map(|index| operands[index].ty.range);
    // A bound beyond 64 bits stands for none, and is far above any such reach.
    let reach = |step: i128| LONGEST_LIST as i128 * step.clamp(1, i32::MAX.into());
    let climbs = by.high() > 0 && to.high() - from.low() > reach(by.low());
    let falls = by.low() < 0 && from.high() - to.low() > reach(-by.high());
    !climbs && !falls
}
