//! Reads the words of one condition.

use super::{Cell, Count, DEEPEST_NESTING, Heading, Part, Test};

const MARKS: [char; 3] = ['(', ')', ','];

const CONDITION: &str =
    "a condition such as `robot(x,y)`, `robotHasBeacon`, `minMoves(n)` or `Repeat`";

/// What a script may contain, besides the sensors.
const COMMANDS: &str = "forward backward north east south west left right paintwhite paintblack \
    stoppainting pickup putdown eatup flipcoin show repeat repeatwhile if else break end procedure \
    return";

const ALIASES: [(&str, &str); 12] = [
    ("moveforward", "forward"),
    ("movebackward", "backward"),
    ("movenorth", "north"),
    ("moveeast", "east"),
    ("movesouth", "south"),
    ("movewest", "west"),
    ("rotateleft", "left"),
    ("rotateright", "right"),
    ("gripperget", "pickup"),
    ("gripperput", "putdown"),
    ("grippereat", "eatup"),
    ("randombool", "flipcoin"),
];

const COUNTS: [(&str, Count); 6] = [
    ("moves", Count::Moves),
    ("whitepaintused", Count::White),
    ("blackpaintused", Count::Black),
    ("eats", Count::Eats),
    ("puts", Count::Puts),
    ("explored", Count::Explored),
];

type Parsed<T = Part> = Result<T, String>;

pub fn parse(text: &str) -> Parsed {
    let mut parser = Parser {
        text,
        read: 0,
        depth: 0,
    };
    let part = parser.any()?;
    match parser.peek() {
        "" => Ok(part),
        _ => Err(parser.expected("`and` or `or`")),
    }
}

struct Parser<'a> {
    text: &'a str,
    /// Where the last word that was taken ends.
    read: usize,
    depth: usize,
}

impl<'a> Parser<'a> {
    fn any(&mut self) -> Parsed {
        self.series("or", Test::Any, |parser| {
            parser.series("and", Test::All, Self::single)
        })
    }

    fn series(
        &mut self,
        joiner: &str,
        join: fn(Vec<Part>) -> Test,
        part: fn(&mut Self) -> Parsed,
    ) -> Parsed {
        let start = self.start();
        let mut parts = vec![part(self)?];
        while self.eat(joiner) {
            parts.push(part(self)?);
        }
        Ok(match parts.len() {
            1 => parts.remove(0),
            _ => self.since(start, join(parts)),
        })
    }

    fn single(&mut self) -> Parsed {
        self.depth += 1;
        if self.depth > DEEPEST_NESTING {
            return Err(format!("a goal may nest at most {DEEPEST_NESTING} deep"));
        }
        let (start, name) = (self.start(), self.peek().to_ascii_lowercase());
        self.skip();
        let test = match name.as_str() {
            "not" => Test::Not(Box::new(self.single()?)),
            "(" => self.any().and_then(|it| self.closed(it.test))?,
            "robot" => Test::At(self.position()?),
            "robotexplored" => Test::Explored(self.position()?),
            "white" => Test::Has(self.position()?, Cell::WHITE),
            "black" => Test::Has(self.position()?, Cell::BLACK),
            "beacon" => {
                let position = (self.number_after("(")?, self.number_after(",")?);
                let test = match self.peek() {
                    "," => Test::BeaconNear(position, self.number_after(",")?),
                    _ => Test::Has(position, Cell::BEACON),
                };
                self.closed(test)?
            }
            name => match (bound(name), plain(name)) {
                (Some((test, count)), _) => {
                    let limit = self.number_after("(")?;
                    self.closed(test(count, limit))?
                }
                (_, Some(test)) if self.eat("(") => self.closed(test)?,
                (_, Some(test)) => test,
                _ => {
                    self.read = start;
                    return Err(self.expected(CONDITION));
                }
            },
        };
        self.depth -= 1;
        Ok(self.since(start, test))
    }

    fn since(&self, start: usize, test: Test) -> Part {
        let span = start..self.read;
        Part { span, test }
    }

    fn position(&mut self) -> Parsed<(i64, i64)> {
        let position = (self.number_after("(")?, self.number_after(",")?);
        self.closed(position)
    }

    fn number_after(&mut self, mark: &str) -> Parsed<i64> {
        self.expect(mark)?;
        let number = (self.peek().parse()).map_err(|_| self.expected("a whole number"))?;
        self.skip();
        Ok(number)
    }

    fn closed<T>(&mut self, inside: T) -> Parsed<T> {
        self.expect(")").map(|()| inside)
    }

    fn expect(&mut self, mark: &str) -> Parsed<()> {
        if self.eat(mark) {
            Ok(())
        } else {
            Err(self.expected(&format!("`{mark}`")))
        }
    }

    fn eat(&mut self, word: &str) -> bool {
        let is_next = self.peek().eq_ignore_ascii_case(word);
        if is_next {
            self.skip();
        }
        is_next
    }

    fn skip(&mut self) {
        self.read = self.start() + self.peek().len();
    }

    /// Where the next word starts.
    fn start(&self) -> usize {
        self.text.len() - self.text[self.read..].trim_start().len()
    }

    /// The next word or mark, which is empty at the end.
    fn peek(&self) -> &'a str {
        let rest = &self.text[self.start()..];
        let end = rest.find(|it: char| it.is_whitespace() || MARKS.contains(&it));
        &rest[..end.map_or(rest.len(), |end| end.max(1))]
    }

    fn expected(&self, what: &str) -> String {
        let column = self.text[..self.start()].chars().count() + 1;
        match self.peek() {
            "" => format!("expected {what}, but the goal ends"),
            word => format!("expected {what}, but found `{word}` at character {column}"),
        }
    }
}

type Bound = fn(Count, i64) -> Test;

/// What a word such as `minmoves` asks of which count.
fn bound(name: &str) -> Option<(Bound, Count)> {
    let (test, counted): (Bound, _) = match name.split_at_checked(3)? {
        ("min", counted) => (Test::AtLeast, counted),
        ("max", counted) => (Test::AtMost, counted),
        _ => return None,
    };
    Some((test, COUNTS.iter().find(|it| it.0 == counted)?.1))
}

/// The test for a word that takes no numbers.
fn plain(name: &str) -> Option<Test> {
    let alias = ALIASES.iter().find(|it| it.0 == name);
    let name = alias.map_or(name, |it| it.1);
    match name.split_once("is") {
        Some(("robot", way)) => (Heading::ALL.into_iter())
            .find(|it| it.to_string() == way)
            .map(Test::Facing),
        Some(("left" | "front" | "right", "obstacle" | "clear" | "beacon" | "white" | "black")) => {
            Some(Test::Contains(name.to_owned()))
        }
        _ if name == "robothasbeacon" => Some(Test::Holding),
        _ if name == "robothasbumped" => Some(Test::Bumped),
        _ => (COMMANDS.split(' ').find(|&it| it == name)).map(|it| Test::Contains(it.to_owned())),
    }
}
