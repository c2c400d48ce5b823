//! The readers that are fuzzed, and all that is done with one input.

use cspc::classroom::{self, Conversion, Pile, is_program};
use cspc::{Diagnostic, Dialect, Options, Source};
use cspc_prelude::{Goal, Report, Robot, Runner, World};

use crate::packing::{NO_TEXTS, docx, odt, xlsx, zip};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Target {
    Exam,
    RoboMind,
    Csc104,
    /// Grids, maps and goals.
    Worlds,
    Wxme,
    /// Archives, documents and sheets.
    Piles,
}

/// How far an input got.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Reach {
    Undecoded,
    Refused,
    Accepted,
    Converted,
}

impl Target {
    /// Reads an input and renders every message. If it `converts`, code is generated as well.
    pub fn read(self, input: &[u8], converts: bool) -> Reach {
        match self {
            Self::Exam => read_program("a.csp", Dialect::Exam, input, converts),
            Self::RoboMind => read_program("a.irobo", Dialect::RoboMind, input, converts),
            Self::Csc104 | Self::Wxme => read_program("a.rkt", Dialect::Csc104, input, converts),
            Self::Piles => read_piles(input, converts),
            Self::Worlds => {
                let text = World::decode(input);
                read_goal(&text).max(read_world(&text, converts))
            }
        }
    }
}

fn read_program(name: &str, dialect: Dialect, input: &[u8], converts: bool) -> Reach {
    let mut options = Options::default();
    // Now and then the dialect is left to be found from the text.
    let is_named = !input.len().is_multiple_of(8);
    options.dialect = is_named.then_some(dialect);
    options.strict = input.len().is_multiple_of(7);
    options.share_lists = input.len().is_multiple_of(3);
    options.allow_fragment = input.len().is_multiple_of(5);
    let source = match Source::decode(if is_named { name } else { "a.txt" }, input) {
        Ok(source) => source,
        Err(error) => {
            render(&[error], None);
            return Reach::Undecoded;
        }
    };
    is_program(&source);
    let drawing = classroom::draw_blocks(&source, &options);
    match &drawing {
        Ok(svg) => drop(roxmltree::Document::parse(svg).unwrap()),
        Err(findings) => assert!(findings.has_errors()),
    }
    if converts && input.len() < 400 {
        let png = classroom::draw_blocks_png(&source, &options);
        assert!(drawing.is_ok() || png.is_err());
    }
    let program = match cspc::compile(source, &options) {
        Ok(program) => program,
        Err(refusal) => {
            assert!(refusal.diagnostics().iter().any(Diagnostic::is_error));
            render(refusal.diagnostics(), Some(refusal.source()));
            return Reach::Refused;
        }
    };
    assert!(!program.warnings().iter().any(Diagnostic::is_error));
    render(program.warnings(), Some(program.source()));
    if let Some((_, warning)) = program.named_world() {
        render(&[warning], Some(program.source()));
    }
    if !converts {
        return Reach::Accepted;
    }
    convert(&program)
}

/// The input stands for a whole file, and for the markup inside one, which a checksum would guard.
fn read_piles(input: &[u8], converts: bool) -> Reach {
    let path: String = String::from_utf8_lossy(input).chars().take(60).collect();
    let files = [
        ("a.zip", input.to_vec()),
        ("a.csv", input.to_vec()),
        ("a.html", input.to_vec()),
        ("a.docx", docx(input)),
        ("a.odt", odt(input)),
        ("a.xlsx", xlsx(input, NO_TEXTS)),
        (
            "b.xlsx",
            xlsx(b"<worksheet><sheetData/></worksheet>", input),
        ),
        ("b.zip", zip(&[(&path, b"")])),
    ];
    let mut pile = Pile::new(None);
    for (name, bytes) in files {
        if let Err(refusal) = pile.add_file(name, &bytes) {
            assert!(refusal.has_errors());
        }
    }
    let (submissions, _) = pile.finish();
    let programs = submissions
        .iter()
        .filter(|it| it.answer(Options::default()).is_ok());
    match (programs.count(), converts) {
        (0, _) => Reach::Refused,
        (_, false) => Reach::Accepted,
        (_, true) => Reach::Converted,
    }
}

fn convert(program: &cspc::Program) -> Reach {
    assert!(program.to_rust().contains("fn main"));
    assert!(program.to_native().contains("fn main"));
    let plain = |target| Conversion::new(target).plain(true).program(program);
    assert!(
        plain(classroom::Target::Rust)
            .unwrap()
            .text()
            .contains("fn main")
    );
    if let Ok(python) = plain(classroom::Target::Python) {
        assert!(!python.findings().has_errors());
    }
    if let Err(error) = program.to_python() {
        render(&[error], Some(program.source()));
    }
    Reach::Converted
}

fn render(diagnostics: &[Diagnostic], source: Option<&Source>) {
    for diagnostic in diagnostics {
        assert!(!diagnostic.title().is_empty());
        assert!(!diagnostic.render(source, false).is_empty());
    }
}

fn read_world(text: &str, converts: bool) -> Reach {
    let world = match text.parse::<World>() {
        Ok(world) => world,
        Err(error) => {
            assert!(error.render("a.map", text).contains("a.map"));
            return Reach::Refused;
        }
    };
    let outcome = Runner::new().drive(Robot::new(world), |robot| {
        robot.paint_white();
        robot.forward(3);
        robot.pick_up();
    });
    let report = outcome.report();
    assert!(!report.drawing(false).is_empty());
    serde_json::from_str::<serde_json::Value>(&report.json()).unwrap();
    if !converts {
        return Reach::Accepted;
    }
    let script = Source::new("a.irobo", "forward(1)");
    let mut program = cspc::compile(script, &Options::default()).unwrap();
    program.set_world(text).unwrap();
    assert!(program.default_world().is_some());
    convert(&program)
}

fn read_goal(text: &str) -> Reach {
    // A file that `--goal` names is read as JSON, however it starts.
    let goal = match Goal::from_json("success.json", text).or_else(|_| text.parse()) {
        Ok(goal) => goal,
        Err(error) => {
            assert!(!error.to_string().is_empty());
            return Reach::Refused;
        }
    };
    let robot = Robot::new(World::default()).running(Some("Forward"));
    let outcome = Runner::new().drive(robot.judged_by(Some(&goal)), |robot| {
        robot.forward(2);
    });
    let report = outcome.report();
    let handed_over = Report::from_state(&report.state(), World::default()).unwrap();
    assert_eq!(
        goal.shortfall(&report.robot),
        goal.shortfall(&handed_over.robot)
    );
    Reach::Accepted
}
