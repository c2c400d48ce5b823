//! Python's expressions as a tree, whose constructors add only the parentheses that are needed.

/// How tightly an expression binds, loosest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Precedence {
    Lambda,
    Conditional,
    Or,
    And,
    Not,
    Comparison,
    FullOr,
    FullAnd,
    Sum,
    Product,
    Sign,
    Power,
    Primary,
}

#[derive(Clone, Debug)]
pub enum Python {
    /// A name, a number or a string.
    Atom(String),
    Parenthesized(Box<Python>),
    List(Vec<Python>),
    /// `item for variable in sequence if condition`, alone in a list or a call.
    Comprehension {
        item: Box<Python>,
        variable: String,
        sequence: Box<Python>,
        condition: Option<Box<Python>>,
    },
    /// `not list`, whose opposite is not the bare list.
    IsEmpty(Box<Python>),
    Attribute(Box<Python>, &'static str),
    Call(Box<Python>, Vec<Python>),
    Subscript(Box<Python>, Box<Python>),
    Prefix(Precedence, &'static str, Box<Python>),
    /// Operands joined by operators that all have one precedence.
    Chain(Precedence, Box<Python>, Vec<(&'static str, Python)>),
}

impl Python {
    pub fn atom(text: impl Into<String>) -> Self {
        Self::Atom(text.into())
    }

    /// A number from its digits, which may follow a minus sign.
    pub fn number(digits: impl ToString) -> Self {
        let digits = digits.to_string();
        match digits.strip_prefix('-') {
            Some(magnitude) => Self::atom(magnitude).negated(),
            None => Self::Atom(digits),
        }
    }

    pub fn call(self, arguments: Vec<Self>) -> Self {
        Self::Call(self.at_least(Precedence::Primary), arguments)
    }

    pub fn method(self, name: &'static str, arguments: Vec<Self>) -> Self {
        self.attribute(name).call(arguments)
    }

    pub fn attribute(self, name: &'static str) -> Self {
        Self::Attribute(self.at_least(Precedence::Primary), name)
    }

    pub fn for_each(self, variable: &str, sequence: Self, condition: Option<Self>) -> Self {
        Self::Comprehension {
            item: Box::new(self),
            variable: variable.to_owned(),
            sequence: sequence.at_least(Precedence::Or),
            condition: condition.map(|it| it.at_least(Precedence::Or)),
        }
    }

    /// `self if condition else otherwise`.
    pub fn provided(self, condition: Self, otherwise: Self) -> Self {
        let mut rest = vec![("if", *condition.at_least(Precedence::Or))];
        match otherwise {
            Self::Chain(Precedence::Conditional, next, more) => {
                rest.push(("else", *next));
                rest.extend(more);
            }
            last => rest.push(("else", last)),
        }
        Self::Chain(Precedence::Conditional, self.at_least(Precedence::Or), rest)
    }

    /// A function of no arguments that gives it.
    pub fn deferred(self) -> Self {
        Self::Prefix(Precedence::Lambda, "lambda: ", Box::new(self))
    }

    pub fn starred(self) -> Self {
        Self::Prefix(Precedence::Sign, "*", self.at_least(Precedence::Primary))
    }

    pub fn emptiness(self) -> Self {
        Self::IsEmpty(self.at_least(Precedence::Primary))
    }

    pub fn subscript(self, index: Self) -> Self {
        Self::Subscript(self.at_least(Precedence::Primary), Box::new(index))
    }

    pub fn negated(self) -> Self {
        Self::Prefix(Precedence::Sign, "-", self.at_least(Precedence::Primary))
    }

    /// The opposite of a Boolean.
    pub fn inverted(self) -> Self {
        match self {
            Self::Prefix(Precedence::Not, _, operand) => match *operand {
                Self::Parenthesized(inner) => *inner,
                operand => operand,
            },
            Self::IsEmpty(list) => {
                list.binary(Precedence::Comparison, "!=", Self::List(Vec::new()))
            }
            Self::Chain(Precedence::Comparison, left, mut rest)
                if let Some(opposite) = opposite_word(rest[0].0) =>
            {
                rest[0].0 = opposite;
                Self::Chain(Precedence::Comparison, left, rest)
            }
            Self::Atom(name) if name == "True" => Self::atom("False"),
            Self::Atom(name) if name == "False" => Self::atom("True"),
            // Few readers know that `not a & b` means `not (a & b)`.
            Self::Chain(Precedence::FullOr | Precedence::FullAnd, ..) => {
                Self::Prefix(Precedence::Not, "not ", self.at_least(Precedence::Primary))
            }
            _ => Self::Prefix(Precedence::Not, "not ", self.at_least(Precedence::Not)),
        }
    }

    pub fn binary(self, precedence: Precedence, operator: &'static str, right: Self) -> Self {
        let (first, mut rest) = match self {
            // Python would read `a < b == c` as `a < b and b == c`, and groups `**` from the right.
            Self::Chain(own, first, rest)
                if own == precedence
                    && !matches!(own, Precedence::Comparison | Precedence::Power) =>
            {
                (first, rest)
            }
            left => (Box::new(left.tighter_than(precedence)), Vec::new()),
        };
        match right {
            Self::Chain(own, next, more) if own == precedence && own <= Precedence::And => {
                rest.push((operator, *next));
                rest.extend(more);
            }
            right => rest.push((operator, right.tighter_than(precedence))),
        }
        Self::Chain(precedence, first, rest)
    }

    /// `self and right`, where `x >= 1 and x <= n` is `1 <= x <= n`.
    pub fn and(self, right: Self) -> Self {
        use Precedence::Comparison;
        let is_word = |text: &str| text.chars().all(|it| it.is_alphanumeric() || it == '_');
        if let (Self::Chain(Comparison, middle, low), Self::Chain(Comparison, same, high)) =
            (&self, &right)
            && let (Self::Atom(name), Self::Atom(same)) = (&**middle, &**same)
            && let ([(above @ (">" | ">="), Self::Atom(least))], [("<" | "<=", _)]) =
                (&low[..], &high[..])
            && name == same
            && is_word(name)
            && least.parse::<f64>().is_ok_and(f64::is_finite)
        {
            let below = if *above == ">" { "<" } else { "<=" };
            let rest = vec![(below, Self::atom(name)), high[0].clone()];
            return Self::Chain(Comparison, Box::new(Self::atom(least)), rest);
        }
        self.binary(Precedence::And, "and", right)
    }

    /// An integer with a constant added.
    pub fn plus(self, amount: i128) -> Self {
        match amount {
            0 => self,
            1.. => self.binary(Precedence::Sum, "+", Self::number(amount)),
            _ => self.binary(Precedence::Sum, "-", Self::number(-amount)),
        }
    }

    /// The expressions directly inside it, in the order written.
    pub fn children(&self) -> Vec<&Self> {
        match self {
            Self::Atom(_) => Vec::new(),
            Self::Parenthesized(inner)
            | Self::IsEmpty(inner)
            | Self::Attribute(inner, _)
            | Self::Prefix(_, _, inner) => {
                vec![inner]
            }
            Self::List(items) => items.iter().collect(),
            Self::Comprehension {
                item,
                sequence,
                condition,
                ..
            } => [item, sequence]
                .into_iter()
                .chain(condition)
                .map(Box::as_ref)
                .collect(),
            Self::Call(callee, arguments) => [&**callee].into_iter().chain(arguments).collect(),
            Self::Subscript(sequence, index) => vec![sequence, index],
            Self::Chain(_, first, rest) => {
                let rest = rest.iter().map(|(_, operand)| operand);
                [&**first].into_iter().chain(rest).collect()
            }
        }
    }

    fn precedence(&self) -> Precedence {
        match self {
            Self::Prefix(precedence, ..) | Self::Chain(precedence, ..) => *precedence,
            Self::IsEmpty(_) => Precedence::Not,
            _ => Precedence::Primary,
        }
    }

    fn at_least(self, needed: Precedence) -> Box<Self> {
        let loose = self.precedence() < needed;
        Box::new(self.parenthesized_if(loose))
    }

    fn tighter_than(self, outer: Precedence) -> Self {
        let loose = self.precedence() <= outer;
        self.parenthesized_if(loose)
    }

    fn parenthesized_if(self, loose: bool) -> Self {
        if loose {
            Self::Parenthesized(Box::new(self))
        } else {
            self
        }
    }
}

fn opposite_word(operator: &str) -> Option<&'static str> {
    Some(match operator {
        "in" => "not in",
        "not in" => "in",
        "is" => "is not",
        "is not" => "is",
        _ => return None,
    })
}
