//! Reads a file of cases, and refuses any that could not be marked as its author meant.

use std::collections::{BTreeMap, HashSet};
use std::ops::Range;
use std::path::Path;

use cspc_prelude::{Goal, GoalError, World};
use serde::{Deserialize, Serialize};
use toml::{Spanned, Value};

use crate::classroom::Findings;
use crate::source::{Diagnostic, Source};

const SHAPE: &str =
    "a case is a line `[[case]]`, then lines such as `input = [\"5\"]` and `output = \"10\"`";

/// What a program is given, and what is expected of it.
///
/// Its serialised form is for passing it between processes, and may change with any version.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Case {
    pub(super) name: String,
    pub(super) input: Vec<String>,
    /// As `--set` takes them.
    pub(super) set: Vec<(String, String)>,
    pub(super) seed: Option<i64>,
    /// Overrides `--lines`.
    pub(super) lines: Option<bool>,
    /// The text of a world file.
    pub(super) world: Option<String>,
    pub(super) call: Option<String>,
    pub(super) output: Option<String>,
    pub(super) output_ends: Option<String>,
    pub(super) output_has: Vec<String>,
    pub(super) points: f64,
    pub(super) returns: Option<Literal>,
    pub(super) variables: Vec<(String, Literal)>,
    pub(super) goal: Option<WrittenGoal>,
}

/// A goal's words, or else the name and the text of its file.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) struct WrittenGoal(String, Option<String>);

impl WrittenGoal {
    pub fn read(&self) -> Result<Goal, GoalError> {
        match &self.1 {
            Some(text) => Goal::from_json(&self.0, text),
            None => self.0.parse(),
        }
    }
}

/// A value that a case spells out.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Literal {
    Boolean(bool),
    Integer(i64),
    Decimal(f64),
    Text(String),
    List(Vec<Literal>),
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct WrittenFile {
    #[serde(default)]
    case: Vec<Spanned<Written>>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Written {
    name: Option<String>,
    input: Option<Spanned<Value>>,
    output: Option<Spanned<Value>>,
    output_ends: Option<Spanned<Value>>,
    output_has: Option<Spanned<Value>>,
    points: Option<Spanned<Value>>,
    #[serde(default)]
    set: BTreeMap<String, Spanned<Value>>,
    call: Option<Spanned<String>>,
    returns: Option<Spanned<Value>>,
    #[serde(default)]
    variables: BTreeMap<String, Spanned<Value>>,
    seed: Option<i64>,
    lines: Option<bool>,
    world: Option<Spanned<String>>,
    goal: Option<Spanned<String>>,
}

/// Reads a file of cases, which is TOML.
///
/// `find_world` is given each case's `world`, and each `goal` that ends in `.json`. If that names a
/// file beside the cases, it gives the file's text.
///
/// # Errors
///
/// At the first case that could not be marked as its author meant, or if there is none.
pub fn read_cases(
    source: &Source,
    find_world: impl Fn(&str) -> Option<Result<String, Findings>>,
) -> Result<Vec<Case>, Findings> {
    let reader = Reader {
        source,
        find_world: &find_world,
    };
    let file: WrittenFile = toml::from_str(source.text()).map_err(|error| {
        let bytes = error.span().unwrap_or(0..0);
        let line = source
            .text()
            .get(bytes.start..)
            .and_then(|it| it.lines().next());
        let (cause, hint) = match line.unwrap_or_default() {
            line if line.contains(['“', '”', '‘', '’']) => (
                "this line has curly quotes",
                "replace them with straight ones",
            ),
            line if line.contains('\u{a0}') => (
                "this line has a no-break space, which looks like an ordinary one",
                "type the line again",
            ),
            _ => (error.message(), SHAPE),
        };
        reader.fault(bytes, cause, hint)
    })?;
    if file.case.is_empty() {
        return Err(
            Findings::error(format!("there are no cases in `{}`", source.name())).with_hint(SHAPE),
        );
    }
    let mut names = HashSet::new();
    let case = |(number, written): (usize, Spanned<Written>)| {
        let heading = written.span();
        let case = reader.case(number, written.into_inner())?;
        if names.insert(case.name.clone()) {
            return Ok(case);
        }
        let title = format!("there are two cases named `{}`", case.name);
        Err(reader.fault(heading, &title, "give each its own name"))
    };
    (1..).zip(file.case).map(case).collect()
}

struct Reader<'a> {
    source: &'a Source,
    find_world: &'a dyn Fn(&str) -> Option<Result<String, Findings>>,
}

impl Reader<'_> {
    fn case(&self, number: usize, written: Written) -> Result<Case, Findings> {
        if let (Some(returns), None) = (&written.returns, &written.call) {
            let hint = "say what to call, as in `call = \"double(5)\"`";
            return Err(self.fault(
                returns.span(),
                "this case has `returns` but no `call`",
                hint,
            ));
        }
        if let Some(call) = written
            .call
            .as_ref()
            .filter(|it| !has_paired_brackets(it.get_ref()))
        {
            let hint = "write it as the program would, as in `call = \"double(5)\"`";
            return Err(self.fault(
                call.span(),
                "this is not a call, because it has no brackets or they do not pair up",
                hint,
            ));
        }
        let goal = written.goal.map(|it| self.goal(it)).transpose()?;
        let set = written
            .set
            .iter()
            .map(|(name, it)| Ok((name.clone(), self.setting(it)?)));
        let variables = written
            .variables
            .iter()
            .map(|(name, it)| Ok((name.clone(), self.literal(it)?)));
        let lines =
            |value: &Option<Spanned<Value>>| value.as_ref().map(|it| self.lines(it)).transpose();
        let parts = |value: &Option<_>| value.as_ref().map(|it| self.parts(it)).transpose();
        Ok(Case {
            name: written.name.unwrap_or_else(|| format!("case {number}")),
            input: lines(&written.input)?.unwrap_or_default(),
            set: set.collect::<Result<_, Findings>>()?,
            seed: written.seed,
            lines: written.lines,
            world: written.world.map(|it| self.world(it)).transpose()?,
            call: written.call.map(Spanned::into_inner),
            output: lines(&written.output)?.map(|it| it.join("\n")),
            output_ends: parts(&written.output_ends)?.map(|it| it.join("\n")),
            output_has: parts(&written.output_has)?.unwrap_or_default(),
            points: written.points.map_or(Ok(1.0), |it| self.points(&it))?,
            returns: written.returns.map(|it| self.literal(&it)).transpose()?,
            variables: variables.collect::<Result<_, Findings>>()?,
            goal,
        })
    }

    fn literal(&self, value: &Spanned<Value>) -> Result<Literal, Findings> {
        Literal::of(value.get_ref()).ok_or_else(|| {
            let hint = "use a number, `true`, `false`, a text in quotes, or a list of these";
            self.fault(value.span(), "no program has a value like this", hint)
        })
    }

    fn setting(&self, value: &Spanned<Value>) -> Result<String, Findings> {
        self.literal(value)?.setting().ok_or_else(|| {
            let title = "`set` cannot give a text that holds both kinds of quote";
            self.fault(value.span(), title, "give it as `input` instead")
        })
    }

    /// A text of any number of lines, a number, or a list of these.
    fn lines(&self, value: &Spanned<Value>) -> Result<Vec<String>, Findings> {
        let items = match self.literal(value)? {
            Literal::List(items) => items,
            one => vec![one],
        };
        let mut lines = Vec::new();
        for item in items {
            match item {
                Literal::Text(text) if text.is_empty() => lines.push(text),
                Literal::Text(text) => lines.extend(text.lines().map(str::to_owned)),
                Literal::List(_) => {
                    let hint = "put it in quotes, as in `\"[1, 2]\"`";
                    return Err(self.fault(value.span(), "a line cannot be a list", hint));
                }
                other => lines.push(cspc_prelude::Value::from(&other).to_string()),
            }
        }
        Ok(lines)
    }

    /// Lines to look for in the output.
    fn parts(&self, value: &Spanned<Value>) -> Result<Vec<String>, Findings> {
        let mut parts = self.lines(value)?;
        parts.retain(|it| !it.trim().is_empty());
        if parts.is_empty() {
            let hint = "give the text to look for, or leave this line out";
            return Err(self.fault(value.span(), "every output would match this", hint));
        }
        Ok(parts)
    }

    fn points(&self, value: &Spanned<Value>) -> Result<f64, Findings> {
        let whole = value.get_ref().as_integer().map(|it| it as f64);
        let points = whole.or(value.get_ref().as_float());
        points.filter(|it| (0.0..=1e6).contains(it)).ok_or_else(|| {
            let title = "`points` must be a number from 0 to a million";
            self.fault(value.span(), title, "write it as in `points = 2`")
        })
    }

    fn goal(&self, written: Spanned<String>) -> Result<WrittenGoal, Findings> {
        const HINT: &str = "a goal looks like `robot(3,1) and not robotHasBumped`, or names a `success.json` beside the cases";
        let fault = |title: String| self.fault(written.span(), &title, HINT);
        let name = written.get_ref();
        let missing = || fault(format!("there is no file `{name}`"));
        let text = Goal::file_named(name).map(|_| (self.find_world)(name).ok_or_else(missing)?);
        let goal = WrittenGoal(name.clone(), text.transpose()?);
        goal.read().map_err(|cause| fault(cause.to_string()))?;
        Ok(goal)
    }

    /// The name of a file beside the cases, or else the drawing itself.
    fn world(&self, world: Spanned<String>) -> Result<String, Findings> {
        let text = world.get_ref();
        if let Some(found) = (self.find_world)(text) {
            return found;
        }
        match text.parse::<World>() {
            Ok(_) => Ok(world.into_inner()),
            Err(error) if text.contains('\n') => {
                let hint = "`.` is open, `#` a wall, `G` a goal, and one of `^ > v <` the robot";
                Err(self.fault(world.span(), &format!("in this world, {error}"), hint))
            }
            Err(_) => {
                let file = Path::new(self.source.name()).with_file_name(text);
                let hint =
                    "give the name of a `.grid` or `.map` file, from the folder of the cases";
                Err(self.fault(
                    world.span(),
                    &format!("there is no file `{}`", file.display()),
                    hint,
                ))
            }
        }
    }

    fn fault(&self, bytes: Range<usize>, title: &str, hint: &str) -> Findings {
        Findings::of(&[Diagnostic::about(bytes, title, hint)], Some(self.source))
    }
}

/// Brackets between double quotes do not count.
fn has_paired_brackets(call: &str) -> bool {
    let code: String = call.replace("\\\"", "").split('"').step_by(2).collect();
    let count = |bracket| code.matches(bracket).count();
    count('(') > 0 && count('(') == count(')') && count('[') == count(']')
}

impl Literal {
    fn of(value: &Value) -> Option<Self> {
        Some(match value {
            Value::Boolean(it) => Self::Boolean(*it),
            Value::Integer(it) => Self::Integer(*it),
            Value::Float(it) if it.is_finite() => Self::Decimal(*it),
            Value::String(it) => Self::Text(it.clone()),
            Value::Array(items) => Self::List(items.iter().map(Self::of).collect::<Option<_>>()?),
            Value::Float(_) | Value::Datetime(_) | Value::Table(_) => return None,
        })
    }

    /// As `--set` reads it. That has no escapes, so a text with both kinds of quote gives `None`.
    fn setting(&self) -> Option<String> {
        Some(match self {
            Self::Boolean(it) => it.to_string(),
            Self::Integer(it) => it.to_string(),
            Self::Decimal(it) if it.fract() == 0.0 => format!("{it:.1}"),
            Self::Decimal(it) => it.to_string(),
            Self::Text(it) if !it.contains('"') => format!("\"{it}\""),
            Self::Text(it) if !it.contains(['\'', '’']) => format!("'{it}'"),
            Self::Text(_) => return None,
            Self::List(items) => {
                let items: Option<Vec<_>> = items.iter().map(Self::setting).collect();
                format!("[{}]", items?.join(", "))
            }
        })
    }
}

impl From<&Literal> for cspc_prelude::Value {
    fn from(literal: &Literal) -> Self {
        match literal {
            Literal::Boolean(it) => (*it).into(),
            Literal::Integer(it) => (*it).into(),
            Literal::Decimal(it) => (*it).into(),
            Literal::Text(it) => it.into(),
            Literal::List(items) => items.iter().collect(),
        }
    }
}
