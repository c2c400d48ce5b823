//! The tables of the language's functions.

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
    /// Rounds, and makes the result exact.
    Whole(Operation),
    /// Is defined by this text, which [`super::meanings`] describes.
    Means(&'static str),
    /// The same, once a colour's name in the last argument has become a list.
    Painted(&'static str),
    Accumulate,
    Blank,
    Combine,
    Compose,
    Differ,
    Empty,
    Identity,
    List,
    Minus,
    Random,
    Range,
    Square,
    TextImage,
    TextJoin,
    Time,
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

/// Which names and forms a text has.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Version {
    #[default]
    Fall2019,
    Fall2018,
    /// That of the meanings in the tables.
    Inner,
}

impl Version {
    pub fn name(self) -> &'static str {
        match self {
            Self::Fall2018 => "2018-fall",
            Self::Fall2019 | Self::Inner => "2019-fall",
        }
    }

    /// Its functions. An earlier one hides a later one of its name.
    pub fn primitives(self) -> impl Iterator<Item = &'static Primitive> {
        let own = match self {
            Self::Fall2019 => &[],
            Self::Fall2018 => FALL_2018,
            Self::Inner => INNER,
        };
        own.iter().chain(CORE).chain(FURTHER)
    }
}

/// After a name, it makes that one of [`Version::Inner`]. No name in a program can hold it.
pub const INNER_MARK: char = '|';

/// `→` may stand for `->`, and `filled-` for `solid-`.
fn plain(name: &str) -> String {
    name.replace('→', "->").replace("filled-", "solid-")
}

pub fn find(name: &str, version: Version) -> Option<&'static Primitive> {
    if let Some(name) = name.strip_suffix(INNER_MARK) {
        return find(name, Version::Inner);
    }
    let name = plain(name);
    let alias = ALIASES.iter().find(|it| it.0.contains(&name.as_str()));
    let name = alias.map_or(name.as_str(), |it| it.1);
    version.primitives().find(|it| it.names.contains(&name))
}

/// Whether it is a function that a program may not define again.
pub fn is_reserved(name: &str, version: Version) -> bool {
    let name = plain(name);
    let is_in = |table: &[Primitive]| table.iter().any(|it| it.names.contains(&name.as_str()));
    if version != Version::Fall2018 {
        return is_in(CORE);
    }
    let is_later = name.starts_with("solid-") || ONLY_2019.contains(&name.as_str());
    is_in(FALL_2018) || is_in(CORE) && !is_later
}

pub fn spellings(version: Version) -> impl Iterator<Item = &'static &'static str> {
    let aliases = ALIASES.iter().flat_map(|it| it.0);
    version.primitives().flat_map(|it| it.names).chain(aliases)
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
    ($table:ident: $($($name:literal)|+ ($($need:ident),+) $least:literal..$($most:literal)? => $how:expr;)*) => {
        #[allow(unused_imports, reason = "no table has rows of every kind")]
        static $table: &[Primitive] = {
            use Builtin::*;
            use How::{Chain, Core, CoreWith, Fold, Gather, Means, Painted, Parity, Row, RowWith, Shape, Whole};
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

primitives! { CORE:
    "same?" (ANY) 2.. => Chain(Library(IsSame));
    "differ?" (ANY) 2..2 => How::Differ;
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
    "round" (NUMBER) 1..1 => Whole(Round);
    "floor" (NUMBER) 1..1 => Whole(Floor);
    "ceiling" (NUMBER) 1..1 => Whole(Ceiling);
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
    "element?" (ANY, LIST) 2..2 => Row(ContainsSame);
    "sub-list" (LIST, INTEGER) 3..3 => Row(SubList);
    "prepend" (ANY, LIST) 2..2 => Row(Prepend);
    "append" (LIST, ANY) 2..2 => Row(Append);
    "join" (LIST) 0.. => Fold(Library(Concatenate), Flatten);
    "remove" (ANY, LIST) 2..2 => Row(RemoveSame);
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

// A program may define these names and the aliases itself.
primitives! { FURTHER:
    "%" (NUMBER) 1..2 => Means("[part] (/ part 100) [part whole] (/ (* part whole) 100)");
    "non-negative?" (NUMBER) 1..1 => CoreWith(GreaterOrEqual, 0);
    "positive-natural?" (ANY) 1..1 => Means("[value] (and (natural? value) (positive? value))");

    "character?" (ANY) 1..1 => Means("[value] (and (text? value) (= (text-length value) 1))");
    "character->unicode" (TEXT) 1..1 => Row(CodePoint);
    "unicode->character" (INTEGER) 1..1 => Row(FromCodePoint);
    "letters?" (TEXT) 1..1 => Row(AreLetters);
    "digits?" (TEXT) 1..1 => Row(AreDigits);
    "whitespace?" (TEXT) 1..1 => Row(AreSpaces);
    "lower-case?" (TEXT) 1..1 => Row(AreLowerCase);
    "upper-case?" (TEXT) 1..1 => Row(AreUpperCase);
    "sub-text?" (TEXT) 2..2 => Row(IsSubText);
    "alphabet-order?" (TEXT) 2.. => Chain(LessOrEqual);

    "nullary?" (FUNCTION) 1..1 => RowWith(Accepts, 0, 1);
    "partial" | "•" (FUNCTION, ANY) 1.. => Means("[f others…] ((fun value) (combine f (prepend value others)))");
    ">>" | "pipe" (ANY, FUNCTION) 1.. => Means("[start functions…]
        (accumulate (with value start) (each f functions) (f value))");
    ">∘" (FUNCTION) 1.. => Means("[functions…] (combine compose (reverse functions))");
    "cross" (FUNCTION, FUNCTION, LIST) 4..4 => Means("[walk f lefts rights]
        (walk ((fun pair) (combine f pair))
              (combine join (map ((fun left) (map ((fun right) (list left right)) rights)) lefts)))");
    "parallel" (FUNCTION, FUNCTION, LIST) 4..4 => Means(r#"[walk f lefts rights]
        (need! (= (length lefts) (length rights)) "`parallel` needs two lists of one length"
          (walk ((fun pair) (combine f pair))
                (map ((fun index) (list (element lefts index) (element rights index))) (range (length lefts)))))"#);

    "align-baselines" | "baseline-beside" | "beside-baseline" (IMAGE) 0.. => Means(r#"[images…] (aligned images "" "baseline")"#);
    "image-left" (IMAGE, NUMBER) 2..2 => Means("[image pixels]
        (with (define n (pixels-within pixels (width image))) (crop image 0 0 n (height image)))");
    "cut-left" | "remove-left" (IMAGE, NUMBER) 2..2 => Means("[image pixels]
        (with (define n (pixels-within pixels (width image))) (crop image n 0 (- (width image) n) (height image)))");
    "image-right" (IMAGE, NUMBER) 2..2 => Means("[image pixels]
        (with (define n (pixels-within pixels (width image))) (crop image (- (width image) n) 0 n (height image)))");
    "cut-right" | "remove-right" (IMAGE, NUMBER) 2..2 => Means("[image pixels]
        (with (define n (pixels-within pixels (width image))) (crop image 0 0 (- (width image) n) (height image)))");
    "image-top" (IMAGE, NUMBER) 2..2 => Means("[image pixels]
        (with (define n (pixels-within pixels (height image))) (crop image 0 0 (width image) n))");
    "cut-top" | "remove-top" (IMAGE, NUMBER) 2..2 => Means("[image pixels]
        (with (define n (pixels-within pixels (height image))) (crop image 0 n (width image) (- (height image) n)))");
    "image-bottom" (IMAGE, NUMBER) 2..2 => Means("[image pixels]
        (with (define n (pixels-within pixels (height image))) (crop image 0 (- (height image) n) (width image) n))");
    "cut-bottom" | "remove-bottom" (IMAGE, NUMBER) 2..2 => Means("[image pixels]
        (with (define n (pixels-within pixels (height image))) (crop image 0 0 (width image) (- (height image) n)))");
    "image->colors" (IMAGE) 1..1 => Row(ImageColors);
    "colors->image" (LIST, INTEGER) 3..3 => Means(r#"[colors across down]
        (need! (= (length colors) (* across down)) "`colors->image` needs one colour for each pixel"
          (overlaid (blank across down) (combine above (map ((fun y)
            (combine beside (map ((fun color) (solid-square 1 color)) (sub-list colors (* y across) (* (inc y) across)))))
            (range down)))))"#);
    "render" (IMAGE) 1..1 => Means("[image] (colors->image (image->colors image) (width image) (height image))");

    "color?" (ANY) 1..1 => Means("[value]
        (and (list? value) (<= 3 (length value) 4) (all? ((fun part) (and (number? part) (<= 0 part 100))) value))");
    "colors?" (ANY) 1..1 => Means("[value] (and (list? value) (all? color? value))");
    "redness" (LIST, NUMBER) 1..2 => Means("[color] (first (need-color color)) [color part] (with-part color 0 part)");
    "greenness" (LIST, NUMBER) 1..2 => Means("[color] (second (need-color color)) [color part] (with-part color 1 part)");
    "blueness" (LIST, NUMBER) 1..2 => Means("[color] (third (need-color color)) [color part] (with-part color 2 part)");
    "opacity" | "alpha" | "α" (LIST, NUMBER) 1..2 => Means("[color] (fourth (append (need-color color) 100))
        [color part] (need-color (append (sub-list (need-color color) 0 3) part))");
}

const ALIASES: &[(&[&str], &str)] = &[
    (&["·"], "*"),
    (&["√"], "square-root"),
    (&["sine"], "sin"),
    (&["cosine"], "cos"),
    (&["∈"], "element?"),
    (&["∘"], "compose"),
    (&["shrink"], "small"),
    (&["enlarge"], "large"),
    (&["thinner"], "thin"),
    (&["wider"], "wide"),
    (&["shorter"], "short"),
    (&["taller"], "tall"),
    (&["upon"], "overlaid"),
    (&["width-scale"], "scale-width"),
    (&["height-scale"], "scale-height"),
    (&["align-tops", "top-beside"], "beside-top"),
    (&["align-bottoms", "bottom-beside"], "beside-bottom"),
    (&["align-lefts", "left-above"], "above-left"),
    (&["align-rights", "right-above"], "above-right"),
];

primitives! { FALL_2018:
    "apply" (FUNCTION, LIST) 2..2 => How::Combine;
    "sift" (FUNCTION, LIST) 2..2 => How::Walk(Walk::Select);
    "adjoin" (ANY, LIST) 2..2 => Row(Prepend);
    "squared" (NUMBER) 1..1 => How::Square;
    "counter" (IMAGE) 1..1 => RowWith(Turn, -90, 1);
    "rotate" (IMAGE, NUMBER) 2..2 => Means("[image degrees] (turn image (- degrees))");
    "circle" (NUMBER, TEXT, ANY) 3..3 => Painted("[radius mode color]
        (if (solid-mode? mode) (solid-circle (* 2 radius) color) else (circle (* 2 radius) color))");
    "square" (NUMBER, TEXT, ANY) 3..3 => Painted("[side mode color]
        (if (solid-mode? mode) (solid-square side color) else (square side color))");
    "triangle" (NUMBER, TEXT, ANY) 3..3 => Painted("[side mode color]
        (if (solid-mode? mode) (solid-triangle side color) else (triangle side color))");
    "rectangle" (NUMBER, NUMBER, TEXT, ANY) 4..4 => Painted("[across down mode color]
        (if (solid-mode? mode) (solid-rectangle across down color) else (rectangle across down color))");
    "ellipse" (NUMBER, NUMBER, TEXT, ANY) 4..4 => Painted("[across down mode color]
        (if (solid-mode? mode) (solid-oval across down color) else (oval across down color))");
    // The later star leans by 27 degrees and is 1.01247 times its size across. This one is 1.61803 times.
    "star" (NUMBER, TEXT, ANY) 3..3 => Painted("[side mode color] (with (define size (* side 1.59811))
        (turn (if (solid-mode? mode) (solid-star size color) else (star size color)) -27))");
    "text->image" (TEXT, NUMBER, ANY) 3..3 => Painted("[text points color] (text->image text points color)");
    "align-beside" (TEXT, IMAGE) 1.. => Means(r#"[y images…] (aligned images "" (need-y-place y))"#);
    "align-above" (TEXT, IMAGE) 1.. => Means(r#"[x images…] (aligned images (need-x-place x) "")"#);
    "align-overlay" (TEXT, TEXT, IMAGE) 2.. => Means("[x y images…]
        (aligned (reverse images) (need-x-place x) (need-y-place y))");
}

/// What `2018-fall` has other names for, and so leaves free.
const ONLY_2019: &[&str] = &[
    "combine",
    "select",
    "prepend",
    "square-of",
    "anti-clockwise",
    "turn",
    "oval",
    "above-left",
    "above-right",
    "beside-top",
    "beside-bottom",
];

// What the meanings above and the rewritten shorthands call.
primitives! { INNER:
    "as-list" (ANY) 1..1 => Row(AsList);
    "accumulate" (FUNCTION, ANY, LIST) 3..3 => How::Accumulate;
    "need!" (BOOLEAN, TEXT) 2..2 => Row(Insist);
    "time" (ANY) 1..1 => How::Time;
    "crop" (IMAGE, NUMBER) 5..5 => Row(Crop);
    "aligned" (LIST, TEXT) 3..3 => Row(Aligned);
    "pixels-within" (NUMBER) 2..2 => Means(r#"[pixels most]
        (need! (>= pixels 0) "a number of pixels cannot be negative" (minimum (round pixels) most))"#);
    "need-color" (ANY) 1..1 => Means(r#"[color]
        (need! (color? color) "a colour must be a list of three or four numbers from 0 to 100" color)"#);
    "with-part" (LIST, INTEGER, NUMBER) 3..3 => Means("[color index part]
        (need-color (join (sub-list (need-color color) 0 index) (list part) (sub-list color (inc index) (length color))))");
    "solid-mode?" (TEXT) 1..1 => Means(r#"[mode]
        (need! (element? mode (list "solid" "outline")) "a shape's mode must be \"solid\" or \"outline\"" (same? mode "solid"))"#);
    "need-x-place" (TEXT) 1..1 => Means(r#"[place] (need! (element? place (list "left" "center" "middle" "right"))
        "a place from side to side must be \"left\", \"center\", \"middle\" or \"right\"" place)"#);
    "need-y-place" (TEXT) 1..1 => Means(r#"[place] (need! (element? place (list "top" "center" "middle" "baseline" "bottom"))
        "a place from top to bottom must be \"top\", \"center\", \"middle\", \"baseline\" or \"bottom\"" place)"#);
}
