//! Goals, written as RoboMind Academy writes them.

use super::world::Cell;
use super::{Heading, Robot};
use std::fmt;
use std::iter::Peekable;
use std::str::FromStr;

const DEEPEST_NESTING: usize = 100;

/// A condition on a robot and its world.
///
/// It is made of `robot(x,y)`, `beacon(x,y)`, `white(x,y)`, `black(x,y)`, `robotHasBeacon`,
/// `robotHasBumped` and `robotIsNorth` to `robotIsWest`, with `and`, `or`, `not` and parentheses.
///
/// ```
/// use cspc_prelude::*;
///
/// let mut robot = Robot::new(World::default());
/// robot.east(2);
/// assert!("robot(2,0) and not robotIsNorth".parse::<Goal>()?.is_met_by(&robot));
/// # Ok::<(), GoalError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Goal {
    text: String,
    test: Test,
}

#[derive(Clone, Debug)]
enum Test {
    Any(Vec<Test>),
    All(Vec<Test>),
    Not(Box<Test>),
    At((i64, i64)),
    Has((i64, i64), Cell),
    Holding,
    Bumped,
    Facing(Heading),
}

impl Goal {
    /// Whether it holds now.
    pub fn is_met_by(&self, robot: &Robot) -> bool {
        self.test.holds(robot)
    }
}

impl Test {
    fn holds(&self, robot: &Robot) -> bool {
        match self {
            Self::Any(tests) => tests.iter().any(|it| it.holds(robot)),
            Self::All(tests) => tests.iter().all(|it| it.holds(robot)),
            Self::Not(test) => !test.holds(robot),
            Self::At(position) => robot.position() == *position,
            Self::Has(position, feature) => robot.world.cell(*position).has(*feature),
            Self::Holding => robot.holding,
            Self::Bumped => robot.bumped,
            Self::Facing(heading) => robot.heading == *heading,
        }
    }
}

impl fmt::Display for Goal {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(&self.text)
    }
}

impl FromStr for Goal {
    type Err = GoalError;

    fn from_str(text: &str) -> Result<Self, GoalError> {
        let spaced = text
            .replace('(', " ( ")
            .replace(')', " ) ")
            .replace(',', " , ");
        let mut parser = Parser {
            words: spaced.split_whitespace().peekable(),
            depth: 0,
        };
        let test = parser.any()?;
        match parser.words.next() {
            None => Ok(Self {
                text: text.to_owned(),
                test,
            }),
            extra => Err(GoalError::expected("`and` or `or`", extra)),
        }
    }
}

struct Parser<'a> {
    words: Peekable<std::str::SplitWhitespace<'a>>,
    depth: usize,
}

type Parsed<T = Test> = Result<T, GoalError>;

impl Parser<'_> {
    fn any(&mut self) -> Parsed {
        self.series("or", |parser| {
            parser.series("and", Self::single).map(Test::All)
        })
        .map(Test::Any)
    }

    fn series(&mut self, joiner: &str, part: impl Fn(&mut Self) -> Parsed) -> Parsed<Vec<Test>> {
        let mut parts = vec![part(self)?];
        while self.eat(joiner) {
            parts.push(part(self)?);
        }
        Ok(parts)
    }

    fn single(&mut self) -> Parsed {
        self.depth += 1;
        if self.depth > DEEPEST_NESTING {
            return Err(GoalError(format!(
                "a goal may nest at most {DEEPEST_NESTING} deep"
            )));
        }
        let word = self.words.next();
        let test = match word.unwrap_or_default().to_lowercase().as_str() {
            "not" => Test::Not(Box::new(self.single()?)),
            "(" => self
                .any()
                .and_then(|test| self.expect(")").map(|()| test))?,
            "robot" => Test::At(self.position()?),
            "beacon" => Test::Has(self.position()?, Cell::BEACON),
            "white" => Test::Has(self.position()?, Cell::WHITE),
            "black" => Test::Has(self.position()?, Cell::BLACK),
            name => {
                let facing = Heading::ALL
                    .into_iter()
                    .find(|it| name == format!("robotis{it}"));
                let test = match name {
                    "robothasbeacon" => Test::Holding,
                    "robothasbumped" => Test::Bumped,
                    _ => Test::Facing(facing.ok_or_else(|| GoalError::expected(CONDITIONS, word))?),
                };
                if self.eat("(") {
                    self.expect(")")?;
                }
                test
            }
        };
        self.depth -= 1;
        Ok(test)
    }

    fn position(&mut self) -> Parsed<(i64, i64)> {
        let mut after = |mark| {
            self.expect(mark)?;
            let word = self.words.next();
            word.and_then(|it| it.parse().ok())
                .ok_or_else(|| GoalError::expected("a whole number", word))
        };
        let position = (after("(")?, after(",")?);
        self.expect(")").map(|()| position)
    }

    fn eat(&mut self, word: &str) -> bool {
        self.words
            .next_if(|next| next.eq_ignore_ascii_case(word))
            .is_some()
    }

    fn expect(&mut self, mark: &str) -> Parsed<()> {
        if self.eat(mark) {
            Ok(())
        } else {
            Err(GoalError::expected(&format!("`{mark}`"), self.words.next()))
        }
    }
}

const CONDITIONS: &str = "`robot(x,y)`, `beacon(x,y)`, `white(x,y)`, `black(x,y)`, `robotHasBeacon`, \
                          `robotHasBumped` or a heading such as `robotIsNorth`";

/// A text is not a goal.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct GoalError(String);

impl GoalError {
    fn expected(what: &str, found: Option<&str>) -> Self {
        let found = found.map_or("the goal ends".to_owned(), |word| format!("found `{word}`"));
        Self(format!("expected {what}, but {found}"))
    }
}

impl fmt::Display for GoalError {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(&self.0)
    }
}

impl std::error::Error for GoalError {}
