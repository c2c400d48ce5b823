//! The one table of the language's functions.

use crate::ir::{Builtin, Operation, Walk};

pub struct Primitive {
    /// Its value prints as the first.
    pub names: &'static [&'static str],
    /// How many arguments it takes.
    pub least: usize,
    pub most: Option<usize>,
    /// What each argument must be. The last stands for all further ones.
    needs: &'static [Need],
    pub how: How,
}

/// The operation that insists on an argument's kind, or `None` if any will do.
pub type Need = Option<Operation>;

/// How a call is lowered, once its arguments are checked.
#[derive(Clone, Copy)]
pub enum How {
    Core(Builtin),
    Row(Operation),
    /// Has this integer for a second operand.
    CoreWith(Builtin, i64),
    /// Has this fraction for a second operand.
    RowWith(Operation, i64, i64),
    /// Joins the arguments two at a time, or else as a list.
    Fold(Builtin, Operation),
    /// Takes the arguments as a list.
    Gather(Operation),
    /// Holds between each argument and the next.
    Chain(Builtin),
    /// Perhaps has a colour after the row's own operands.
    Shape(Operation),
    /// Compares the remainder by 2 with 0.
    Parity(Builtin),
    Walk(Walk),
    Blank,
    Combine,
    Compose,
    Empty,
    Identity,
    List,
    Minus,
    Random,
    Range,
    Square,
    TextImage,
    TextJoin,
}

impl Primitive {
    pub fn accepts(&self, count: usize) -> bool {
        self.least <= count && self.most.is_none_or(|most| count <= most)
    }

    /// What the argument at an index from 0 must be.
    pub fn need(&self, index: usize) -> Need {
        self.needs[index.min(self.needs.len() - 1)]
    }
}

/// `→` may stand for `->`, and `filled-` for `solid-`.
pub fn find(name: &str) -> Option<&'static Primitive> {
    let name = name.replace('→', "->").replace("filled-", "solid-");
    PRIMITIVES
        .iter()
        .find(|it| it.names.contains(&name.as_str()))
}

const ANY: Need = None;
const NUMBER: Need = Some(Operation::NeedNumber);
const INTEGER: Need = Some(Operation::NeedInteger);
const BOOLEAN: Need = Some(Operation::NeedBoolean);
const TEXT: Need = Some(Operation::NeedText);
const LIST: Need = Some(Operation::NeedList);
const FUNCTION: Need = Some(Operation::NeedFunction);
const IMAGE: Need = Some(Operation::NeedImage);

/// A row is `spellings (needs) least..most => how`, where `most` is included.
macro_rules! primitives {
    (@most) => { None };
    (@most $most:literal) => { Some($most) };
    ($($($name:literal)|+ ($($need:ident),+) $least:literal..$($most:literal)? => $how:expr;)*) => {
        pub static PRIMITIVES: &[Primitive] = {
            use Builtin::*;
            use How::{Chain, Core, CoreWith, Fold, Gather, Parity, Row, RowWith, Shape};
            use Operation::*;
            &[$(Primitive {
                names: &[$($name),+],
                least: $least,
                most: primitives!(@most $($most)?),
                needs: &[$($need),+],
                how: $how,
            }),*]
        };
    };
}

primitives! {
    "same?" (ANY) 2.. => Chain(Equal);
    "differ?" (ANY) 2..2 => Core(NotEqual);
    "not" (BOOLEAN) 1..1 => Core(Not);
    "identity" (ANY) 1..1 => How::Identity;
    "compose" (FUNCTION) 1.. => How::Compose;

    "number?" (ANY) 1..1 => Row(IsNumber);
    "integer?" (ANY) 1..1 => Row(IsInteger);
    "natural?" (ANY) 1..1 => Row(IsNatural);
    "boolean?" (ANY) 1..1 => Row(IsBoolean);
    "text?" (ANY) 1..1 => Row(IsText);
    "list?" (ANY) 1..1 => Row(IsList);
    "function?" (ANY) 1..1 => Row(IsFunction);
    "image?" (ANY) 1..1 => Row(IsImage);
    "unary?" (FUNCTION) 1..1 => RowWith(Accepts, 1, 1);
    "binary?" (FUNCTION) 1..1 => RowWith(Accepts, 2, 1);

    "+" (NUMBER) 0.. => Fold(Add, Sum);
    "*" | "×" (NUMBER) 0.. => Fold(Multiply, Product);
    "-" (NUMBER) 1..2 => How::Minus;
    "/" | "÷" (NUMBER) 2..2 => Row(Ratio);
    "=" (NUMBER) 2.. => Chain(Equal);
    "<" (NUMBER) 2.. => Chain(Less);
    ">" (NUMBER) 2.. => Chain(Greater);
    "<=" | "≤" (NUMBER) 2.. => Chain(LessOrEqual);
    ">=" | "≥" (NUMBER) 2.. => Chain(GreaterOrEqual);
    "inc" (NUMBER) 1..1 => CoreWith(Add, 1);
    "dec" (NUMBER) 1..1 => CoreWith(Subtract, 1);
    "minimum" (NUMBER) 1.. => Fold(Library(Minimum), Least);
    "maximum" (NUMBER) 1.. => Fold(Library(Maximum), Greatest);
    "round" (NUMBER) 1..1 => Row(Round);
    "floor" (NUMBER) 1..1 => Row(Floor);
    "ceiling" (NUMBER) 1..1 => Row(Ceiling);
    "quotient" (INTEGER) 2..2 => Row(Quotient);
    "remainder" (INTEGER) 2..2 => Row(Remainder);
    "square-of" (NUMBER) 1..1 => How::Square;
    "power" (NUMBER) 2..2 => Row(Power);
    "square-root" (NUMBER) 1..1 => Row(SquareRoot);
    "sin" (NUMBER) 1..1 => Row(Sin);
    "cos" (NUMBER) 1..1 => Row(Cos);
    "random" (INTEGER) 1..2 => How::Random;
    "zero?" (NUMBER) 1..1 => CoreWith(Equal, 0);
    "positive?" (NUMBER) 1..1 => CoreWith(Greater, 0);
    "negative?" (NUMBER) 1..1 => CoreWith(Less, 0);
    "even?" (INTEGER) 1..1 => Parity(Equal);
    "odd?" (INTEGER) 1..1 => Parity(NotEqual);

    "text-length" (TEXT) 1..1 => Core(Length);
    "text-join" (TEXT) 0.. => How::TextJoin;
    "text->list" (TEXT) 1..1 => Row(Characters);
    "character" (TEXT, INTEGER) 2..2 => Row(Character);
    "sub-text" (TEXT, INTEGER) 3..3 => Row(SubText);
    "upper-case" (TEXT) 1..1 => Row(UpperCase);
    "lower-case" (TEXT) 1..1 => Row(LowerCase);
    "number->text" (NUMBER) 1..1 => Row(NumberToText);
    "text->number" (TEXT) 1..1 => Row(TextToNumber);

    "list" (ANY) 0.. => How::List;
    "length" (LIST) 1..1 => Core(Length);
    "empty?" (LIST) 1..1 => How::Empty;
    "first" (LIST) 1..1 => Row(First);
    "second" (LIST) 1..1 => Row(Second);
    "third" (LIST) 1..1 => Row(Third);
    "fourth" (LIST) 1..1 => Row(Fourth);
    "rest" (LIST) 1..1 => Row(Rest);
    "reverse" (LIST) 1..1 => Row(Reverse);
    "range" (NUMBER) 1..3 => How::Range;
    "element" (LIST, INTEGER) 2..2 => Row(Element);
    "element?" (ANY, LIST) 2..2 => Row(Contains);
    "sub-list" (LIST, INTEGER) 3..3 => Row(SubList);
    "prepend" (ANY, LIST) 2..2 => Row(Prepend);
    "append" (LIST, ANY) 2..2 => Row(Append);
    "join" (LIST) 0.. => Fold(Library(Concatenate), Flatten);
    "remove" (ANY, LIST) 2..2 => Row(Remove);
    "map" (FUNCTION, LIST) 2..2 => How::Walk(Walk::Map);
    "select" (FUNCTION, LIST) 2..2 => How::Walk(Walk::Select);
    "all?" (FUNCTION, LIST) 2..2 => How::Walk(Walk::All);
    "combine" (FUNCTION, LIST) 2..2 => How::Combine;
    "sort" (FUNCTION, LIST) 2..2 => Row(Sort);
    "repeats" (FUNCTION, ANY, INTEGER) 3..3 => Row(Repeats);

    "circle" (NUMBER, LIST) 1..2 => Shape(Circle);
    "solid-circle" (NUMBER, LIST) 1..2 => Shape(SolidCircle);
    "square" (NUMBER, LIST) 1..2 => Shape(Square);
    "solid-square" (NUMBER, LIST) 1..2 => Shape(SolidSquare);
    "triangle" (NUMBER, LIST) 1..2 => Shape(Triangle);
    "solid-triangle" (NUMBER, LIST) 1..2 => Shape(SolidTriangle);
    "star" (NUMBER, LIST) 1..2 => Shape(Star);
    "solid-star" (NUMBER, LIST) 1..2 => Shape(SolidStar);
    "oval" (NUMBER, NUMBER, LIST) 2..3 => Shape(Oval);
    "solid-oval" (NUMBER, NUMBER, LIST) 2..3 => Shape(SolidOval);
    "rectangle" (NUMBER, NUMBER, LIST) 2..3 => Shape(Rectangle);
    "solid-rectangle" (NUMBER, NUMBER, LIST) 2..3 => Shape(SolidRectangle);
    "blank" (NUMBER) 0..2 => How::Blank;
    "text->image" (TEXT, NUMBER, LIST) 1..3 => How::TextImage;
    "above" (IMAGE) 0.. => Gather(Above);
    "above-left" (IMAGE) 0.. => Gather(AboveLeft);
    "above-right" (IMAGE) 0.. => Gather(AboveRight);
    "beside" (IMAGE) 0.. => Gather(Beside);
    "beside-top" (IMAGE) 0.. => Gather(BesideTop);
    "beside-bottom" (IMAGE) 0.. => Gather(BesideBottom);
    "overlaid" | "overlay" (IMAGE) 0.. => Gather(Overlaid);
    "mirror" (IMAGE) 1..1 => Row(Mirror);
    "flip" (IMAGE) 1..1 => Row(Flip);
    "turn" | "rotate" (IMAGE, NUMBER) 2..2 => Row(Turn);
    "clockwise" (IMAGE) 1..1 => RowWith(Turn, 90, 1);
    "anti-clockwise" (IMAGE) 1..1 => RowWith(Turn, -90, 1);
    "scale" (IMAGE, NUMBER) 2..2 => Row(Scale);
    "small" (IMAGE) 1..1 => RowWith(Scale, 1, 2);
    "large" (IMAGE) 1..1 => RowWith(Scale, 2, 1);
    "scale-width" (IMAGE, NUMBER) 2..2 => Row(ScaleWidth);
    "thin" (IMAGE) 1..1 => RowWith(ScaleWidth, 1, 2);
    "wide" (IMAGE) 1..1 => RowWith(ScaleWidth, 2, 1);
    "scale-height" (IMAGE, NUMBER) 2..2 => Row(ScaleHeight);
    "short" (IMAGE) 1..1 => RowWith(ScaleHeight, 1, 2);
    "tall" (IMAGE) 1..1 => RowWith(ScaleHeight, 2, 1);
    "width" (IMAGE) 1..1 => Row(Width);
    "height" (IMAGE) 1..1 => Row(Height);
}
