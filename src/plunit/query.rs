//! `run_tests` in a query.

use std::rc::Rc;

use super::test::one_or_more;
use super::view::{Tally, TestWording};
use super::{Runner, Test, TestStatus, tests};
use crate::doc::{DisplayOptions, Line};
use crate::engine::{self, DIRECTIVE_STEPS, HeadlessHost, Options, TestReport, WantedTests};
use crate::job::Job;
use crate::program::Program;
use crate::syntax::{Source, WriteOptions};
use crate::term::{Atom, Term, TermView};

const COLUMNS: usize = 100;

pub fn run_tests(program: Program, options: Options, steps: u64, wanted: WantedTests) -> Job<'static, TestReport> {
    Job::new(report(program, options, steps, wanted))
}

async fn report(mut program: Program, options: Options, steps: u64, wanted: WantedTests) -> TestReport {
    let mut host = HeadlessHost::default();
    if program.units.is_empty() {
        let beside = [Rc::new(Source::new("run_tests", ":- load_test_files([])."))];
        let loaded = engine::load(program, &beside, &options, DIRECTIVE_STEPS, &mut host).await;
        if let Some(report) = loaded.reports.first() {
            let text = format!("The tests cannot be loaded: {}\n", report.diagnostic.message);
            return TestReport::Ran { text, has_passed: false };
        }
        program = loaded.program;
    }
    let chosen = match wanted {
        WantedTests::All => tests(&program),
        WantedTests::Named(names) => match named(&program, &names) {
            Ok(chosen) => chosen,
            Err(unit) => return TestReport::NoSuchUnit(unit.clone()),
        },
    };
    let program = Rc::new(program);
    let wording = TestWording::new(&program, DisplayOptions::default());
    let mut runner = Runner::new(program.clone(), chosen, options, steps);
    let mut tally = Tally::default();
    let mut lines = Vec::new();
    while let Some(outcome) = runner.next().await {
        lines.extend(tally.add(&outcome));
        lines.extend(wording.rows(&outcome, COLUMNS));
    }
    lines.push(tally.summary());
    let has_passed = tally.count(TestStatus::Failed) == 0;
    let has_strings =
        program.units.iter().any(|unit| program.source(unit.place.source).slice(unit.place.span).contains('"'));
    if !has_passed && has_strings && !program.dialect.is_chosen {
        lines.push(Line::plain(
            "If the tests were written for SWI-Prolog, where \"text\" is a string, add --dialect swi.",
        ));
    }
    host.output.extend(lines.iter().map(|line| format!("{line}\n")));
    TestReport::Ran { text: host.output, has_passed }
}

/// The error is a unit that there is not.
fn named<'a>(program: &Program, names: &'a Term) -> Result<Vec<Test>, &'a Term> {
    let all = tests(program);
    let mut chosen = Vec::new();
    for name in one_or_more(names) {
        let (unit, only) = if name.is(Atom::COLON.with_arity(2)) {
            (name.arg(0), one_or_more(name.arg(1)))
        } else {
            (name, Vec::new())
        };
        let unit = unit.as_atom().filter(|name| program.units.iter().any(|each| each.name == *name)).ok_or(unit)?;
        let only: Vec<String> = only.into_iter().map(|name| program.writer(WriteOptions::WRITE).write(name)).collect();
        let is_wanted = |test: &&Test| test.unit.name == unit && (only.is_empty() || only.contains(&test.name));
        chosen.extend(all.iter().filter(is_wanted).cloned());
    }
    Ok(chosen)
}
