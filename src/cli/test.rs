//! `hornbook test`: plunit tests, and their verdicts as text, JSON or JUnit XML.

use std::io::{self, IsTerminal, Write};
use std::path::PathBuf;
use std::rc::Rc;

use clap::{Args, ValueEnum};
use crossterm::{cursor, queue, terminal};

use super::console::columns;
use super::export::{WIDTH, deliver};
use super::options::SearchOptions;
use super::{Console, Exit, Failure, junit, step};
use crate::cause::{Effort, explain_test};
use crate::doc::render::json::write_object;
use crate::doc::{Line, json_types};
use crate::engine::{self, HeadlessHost, Limits, Options, Stop, TestReport, Tester};
use crate::job::{self, Job};
use crate::plunit::view::{Tally, TestWording};
use crate::plunit::{self, Runner, TestOutcome, TestStatus, TestVerdict};
use crate::program::Program;
use crate::store::{TextFile, Watched, read_sources, with_counterparts};
use crate::style::Style;
use crate::syntax::DialectName;
use crate::term::packed::Stored;
use crate::term::{Atom, Term};
use crate::tui::{Setup, Stepper};

const LIMITS: Limits = Limits { answers: None, steps: plunit::STEPS };

json_types! {
    ReportJson { tests: Vec<TestJson>, passed: usize, failed: usize, skipped: usize }
    pub(super) TestJson {
        unit: &'static str, name: String, file: String, line: usize, status: TestStatus, says: String,
        expected: Option<String>, got: Option<String>, choice_point: bool, output: String,
    }
}

#[derive(Args)]
#[command(
    after_help = "Examples:\n  hornbook test assets/testing/words.pl\n  hornbook test assets/testing/words.plt --format junit -o report.xml -- --all"
)]
#[command(mut_arg("answers", |answers| answers.hide(true)))]
#[command(mut_arg("steps", |steps| steps.help("Fail a test after N inferences [default: 200,000,000]")))]
pub struct Arguments {
    /// Programs and tests, loaded in order. Alone, x.pl brings x.plt or x_tests.plt with it, and those bring x.pl
    #[arg(value_name = "FILE", required = true)]
    files: Vec<PathBuf>,
    /// The words of the argv flag
    #[arg(value_name = "WORD", last = true)]
    argv: Vec<String>,
    /// How to print the verdicts
    #[arg(long, default_value = "text")]
    format: Format,
    /// The same as --format json
    #[arg(long, conflicts_with = "format")]
    json: bool,
    /// Write the report to this file
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Run the tests again whenever a file is saved, until Ctrl-C
    #[arg(long)]
    watch: bool,
    /// List the tests on the screen, where any of them opens in the stepper
    #[arg(long, conflicts_with_all = ["format", "json", "output", "watch"])]
    screen: bool,
    #[command(flatten)]
    search: SearchOptions,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Format {
    Text,
    Json,
    Junit,
}

pub fn run(mut arguments: Arguments, console: &mut Console) -> Result<Exit, Failure> {
    console.config.dialect.get_or_insert(DialectName::Swi);
    if arguments.json {
        arguments.format = Format::Json;
    }
    if arguments.screen {
        let documents = TextFile::open_all(&with_counterparts(&arguments.files))?;
        step::require_terminal()?;
        let usual = step::setup(&arguments.search, console);
        let setup = Setup {
            program: base(&arguments, console),
            options: options(&arguments, console.style()),
            ..(*usual).clone()
        };
        return step::show(Stepper::testing(Rc::new(setup), documents), console);
    }
    if !arguments.watch {
        return run_once(&arguments, console);
    }
    if arguments.files.iter().any(|path| path.as_os_str() == "-") {
        return Err(Failure::Message("--watch waits for files to change, so it cannot take standard input".into()));
    }
    loop {
        // Noted first, so that a file that is saved while the tests run is not missed.
        let mut watched = Watched::default();
        watched.add(&with_counterparts(&arguments.files));
        if io::stdout().is_terminal() {
            queue!(console.out, terminal::Clear(terminal::ClearType::All), cursor::MoveTo(0, 0))?;
        }
        match run_once(&arguments, console) {
            Ok(_) | Err(Failure::Reported) => {}
            Err(Failure::Message(message)) => console.error(&message),
            Err(failure) => return Err(failure),
        }
        watched.add(&[]);
        console.note("Waiting for a file to be saved. Ctrl-C stops.");
        watched.wait();
    }
}

fn base(arguments: &Arguments, console: &Console) -> Program {
    let mut program = arguments.search.empty_program(console);
    let words = Term::list(arguments.argv.iter().map(|word| Term::atom(word)));
    program.globals.flags.insert(Atom::new("argv"), Stored::of(&words));
    program
}

/// A file that runs its own tests when it is loaded would run them twice.
fn options(arguments: &Arguments, style: Style) -> Options {
    let skip = |_, _, _, _| Job::done(TestReport::Ran { text: String::new(), has_passed: true });
    Options {
        tester: Some(Tester { run: skip, steps: arguments.search.limits(LIMITS).steps }),
        ..arguments.search.engine(style)
    }
}

fn load(arguments: &Arguments, options: &Options, console: &mut Console) -> Result<Program, Failure> {
    let sources = read_sources(&with_counterparts(&arguments.files))?;
    let steps = arguments.search.limits(LIMITS).steps.max(engine::DIRECTIVE_STEPS);
    let mut host = HeadlessHost::default();
    let loaded = job::complete(engine::load(base(arguments, console), &sources, options, steps, &mut host));
    if !host.output.is_empty() {
        console.note(host.output.trim_end());
    }
    console.reports(&loaded.reports);
    let has_tests = loaded.program.has_tests();
    let message = match loaded.stop {
        _ if loaded.has_errors() => return Err(Failure::Reported),
        // As after `:- run_tests, halt.`
        None | Some(Stop::Halted(_)) if has_tests => return Ok(loaded.program),
        None => {
            "there are no tests: write them between `:- begin_tests(name).` and `:- end_tests(name).`, in these files or in a .plt file beside one"
        }
        Some(Stop::Halted(_)) => "the program called halt before any test was loaded",
        Some(_) => "the program was not loaded whole within the memory limit: --memory raises it",
    };
    Err(Failure::Message(message.into()))
}

fn run_once(arguments: &Arguments, console: &mut Console) -> Result<Exit, Failure> {
    let options = options(arguments, console.style());
    let program = Rc::new(load(arguments, &options, console)?);
    let wording = TestWording::new(&program, console.appearance.display);
    let steps = arguments.search.limits(LIMITS).steps;
    let mut runner = Runner::new(program.clone(), plunit::tests(&program), options, steps);
    let is_live = arguments.format == Format::Text && arguments.output.is_none();
    let columns = if is_live { columns(WIDTH) } else { WIDTH };
    let mut tally = Tally::default();
    let mut lines = Vec::new();
    let mut tests = Vec::new();
    let base = base(arguments, console);
    while let Some(mut outcome) = job::complete(runner.next()) {
        if let Some(effort) = Effort::after(tally.count(TestStatus::Failed)) {
            job::complete(explain_test(&mut outcome, &base, effort));
        }
        // A cause speaks of signs such as `is`, which are lost in a sentence that has no bold type.
        if arguments.format == Format::Text && !(is_live && console.appearance.colour) {
            for line in outcome.causes.iter_mut().chain(&mut outcome.repair) {
                *line = Line::plain(line.with_backticks());
            }
        }
        lines.extend(tally.add(&outcome));
        lines.extend(wording.rows(&outcome, columns));
        tests.push(test_json(wording, &outcome));
        if is_live {
            console.lines(&std::mem::take(&mut lines))?;
            console.out.flush()?;
        }
    }
    lines.extend([Line::default(), tally.summary()]);
    let [passed, failed, skipped] = TestStatus::ALL.map(|status| tally.count(status));
    let output = arguments.output.as_deref();
    match arguments.format {
        Format::Text if is_live => console.lines(&lines)?,
        Format::Text => {
            let text: String = lines.iter().map(|line| line.text(console.appearance.display.ascii) + "\n").collect();
            deliver(&text, output, console)?
        }
        Format::Json => {
            let mut text = Vec::new();
            write_object(&mut text, ReportJson { tests, passed, failed, skipped })?;
            deliver(&String::from_utf8_lossy(&text), output, console)?
        }
        Format::Junit => deliver(&junit::report(&tests)?, output, console)?,
    }
    Ok(if failed == 0 { Exit::Yes } else { Exit::No })
}

fn test_json(wording: TestWording, outcome: &TestOutcome) -> TestJson {
    let test = &outcome.test;
    let failure = if let TestVerdict::Failed(failure) = &outcome.verdict { Some(failure) } else { None };
    let remarks: Vec<_> = wording.remarks(outcome).iter().map(|(label, text)| format!("{label}: {text}")).collect();
    TestJson {
        unit: test.unit.name.name(),
        name: test.name.clone(),
        file: test.source.name().into(),
        line: test.line(),
        status: outcome.status(),
        says: remarks.join("\n"),
        expected: failure.map(|failure| wording.expected(failure).to_string()),
        got: failure.map(|failure| wording.got(failure).to_string()),
        choice_point: outcome.choice_point.is_some(),
        output: outcome.output.clone(),
    }
}
