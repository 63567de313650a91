//! `hornbook check`: the mistakes in a program, and the repairs that are certain.

use std::io::Write;
use std::path::Path;
use std::rc::Rc;

use clap::Args;

use super::console::argument;
use super::options::QueryArguments;
use super::{Console, Exit, Failure};
use crate::cause::view::{CauseJson, DiagnosisWording};
use crate::cause::{Case, Diagnosis, Effort, kept};
use crate::check::{Observations, TriedQuery, check, repaired};
use crate::doc::{DisplayOptions, counted, json_types, render_diagnostic, tally};
use crate::engine::{self, HeadlessHost, Limits, Loaded, Query, Report};
use crate::job;
use crate::program::Program;
use crate::store::TextFile;
use crate::style::Style;
use crate::syntax::{Diagnostic, Severity, Source, pasted_characters, printable, read_query};

const LIMITS: Limits = Limits { answers: Some(100), steps: 1_000_000 };
const MAX_ERRORS: usize = 20;
/// Of warnings and hints together.
const MAX_OTHERS: usize = 100;

json_types! {
    CheckJson { diagnostics: Vec<ReportJson>, omitted: usize, fixed: Vec<ReportJson>, causes: Vec<CauseJson> }
    ReportJson {
        file: String, line: usize, column: usize, end_line: usize, end_column: usize,
        severity: &'static str, code: &'static str, message: String, fix: Option<String>, certain: bool,
    }
}

#[derive(Args)]
#[command(after_help = "Example:\n  hornbook check family.pl -q \"ancestor(X,ann)\" --fix")]
#[command(mut_arg("files", |files| files.required(true)))]
#[command(mut_arg("query", |query| query.help("Run this query too, and use what happens as evidence")))]
pub struct Arguments {
    /// Make the repairs that are certain, in the files themselves
    #[arg(long)]
    fix: bool,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    task: QueryArguments,
}

pub fn run(Arguments { fix, json, task }: Arguments, console: &mut Console) -> Result<Exit, Failure> {
    let mut documents = TextFile::open_all(&task.files)?;
    let base = task.search.empty_program(console);
    let fixed = if fix { fix_files(&task, &base, &mut documents)? } else { Vec::new() };
    let sources: Vec<_> = documents.iter().map(|document| document.source.clone()).collect();
    let (reports, causes) = findings(&task, &base, &sources);
    let mut errors = 0;
    let mut others = 0;
    let is_shown = |report: &&Report| {
        let (count, limit) =
            if report.diagnostic.is_error() { (&mut errors, MAX_ERRORS) } else { (&mut others, MAX_OTHERS) };
        *count += 1;
        *count <= limit
    };
    let shown: Vec<_> = reports.iter().filter(is_shown).collect();
    if json {
        let diagnostics = shown.iter().map(|report| report_json(report)).collect();
        let omitted = reports.len() - shown.len();
        console.json(CheckJson { diagnostics, omitted, fixed: fixed.iter().map(report_json).collect(), causes })?;
    } else {
        print(console, &fixed, &shown, &reports)?;
    }
    Ok(if reports.iter().any(|report| report.diagnostic.severity > Severity::Hint) { Exit::No } else { Exit::Yes })
}

fn load(task: &QueryArguments, base: &Program, sources: &[Rc<Source>]) -> Loaded {
    let mut host = HeadlessHost::default();
    let mut loaded = job::complete(engine::load(
        base.clone(),
        sources,
        &task.search.engine(Style::default()),
        LIMITS.steps,
        &mut host,
    ));
    loaded.excuse_directives(&host);
    loaded
}

fn findings(task: &QueryArguments, base: &Program, sources: &[Rc<Source>]) -> (Vec<Report>, Vec<CauseJson>) {
    let loaded = load(task, base, sources);
    let query = task.query.as_deref().or_else(|| kept::first_query(sources));
    let Some(query) = query.filter(|_| !loaded.has_errors()) else {
        return (check(&loaded, None), Vec::new());
    };
    let source = Rc::new(argument("query", query));
    let in_query = |diagnostic| Report { source: source.clone(), diagnostic };
    let mut causes = Vec::new();
    let mut reports = match read_query(&source, &loaded.program.dialect) {
        Ok(query) => {
            let asked = Query::new(
                loaded.program.clone(),
                query.to_term(),
                task.search.engine(Style::default()),
                task.search.limits(LIMITS),
            );
            let (case, unread) = Case::new(base.clone(), asked.clone());
            let evidence = job::complete(Observations::gather(asked, &source, query.root()));
            let span = query.root().span();
            let mut reports = check(&loaded, Some(&TriedQuery { source: source.clone(), query, evidence }));
            let diagnosis = job::complete(Diagnosis::of(case, Effort::Full));
            let words = DiagnosisWording::new(&diagnosis, DisplayOptions::default());
            words.merge_into(&mut reports);
            if diagnosis.is_as_expected() == Some(false)
                && diagnosis.unmet.is_some()
                && diagnosis.faults().all(|cause| cause.place.is_none())
            {
                let symptom = words.symptom().with_backticks();
                reports.push(in_query(Diagnostic::warning("unmet-expectation", span, symptom.trim_end_matches('.'))));
            }
            causes = words.json().causes;
            [reports, unread].concat()
        }
        Err(diagnostic) => [check(&loaded, None), vec![in_query(diagnostic)]].concat(),
    };
    reports.extend(pasted_characters(&source).into_iter().map(in_query));
    (reports, causes)
}

/// Only the files that were named are changed.
fn fix_files(task: &QueryArguments, base: &Program, documents: &mut [TextFile]) -> Result<Vec<Report>, Failure> {
    let paths: Option<Vec<_>> = documents.iter().map(|document| document.path().map(Path::to_owned)).collect();
    let paths = paths.ok_or(Failure::Message("--fix changes files, so it cannot take standard input".into()))?;
    let sources = documents.iter().map(|document| document.source.clone()).collect();
    let (sources, fixed) = repaired(sources, |sources| check(&load(task, base, sources), None));
    for ((document, source), path) in documents.iter_mut().zip(sources).zip(paths) {
        if source.text() != document.source.text() {
            document.save_as(&path, source.text())?;
        }
    }
    Ok(fixed)
}

fn report_json(Report { source, diagnostic }: &Report) -> ReportJson {
    let start = source.position(diagnostic.span.start());
    let end = source.position(diagnostic.span.end());
    ReportJson {
        file: source.name().into(),
        line: start.line,
        column: start.column,
        end_line: end.line,
        end_column: end.column,
        severity: diagnostic.severity.name(),
        code: diagnostic.code,
        message: diagnostic.message.clone(),
        fix: diagnostic.fix.as_ref().map(|fix| fix.advice.clone()),
        certain: !diagnostic.edits().is_empty(),
    }
}

fn print(console: &mut Console, fixed: &[Report], shown: &[&Report], all: &[Report]) -> Result<(), Failure> {
    let theme = console.appearance.theme();
    let out = &mut console.out;
    for Report { source, diagnostic } in fixed.iter().take(MAX_OTHERS) {
        let line =
            format!("fixed {}:{}: {}", source.name(), source.line_of(diagnostic.span.start()), diagnostic.message);
        writeln!(out, "{}", printable(&line))?;
    }
    if !fixed.is_empty() {
        writeln!(out, "Made {}.\n", counted(fixed.len(), "repair"))?;
    }
    for Report { source, diagnostic } in shown {
        writeln!(out, "{}", render_diagnostic(source, diagnostic, theme.colour, theme.ascii))?;
    }
    let counts = tally(all.iter().map(|report| report.diagnostic.severity));
    let mut summary = if all.is_empty() { "No mistakes found.".into() } else { format!("Found {counts}.") };
    if shown.len() < all.len() {
        summary += &format!(" Only {} are shown.", shown.len());
    }
    match all.iter().filter(|report| !report.diagnostic.edits().is_empty() && report.source.name() != "query").count() {
        0 => {}
        certain => summary += &format!(" --fix makes {}.", counted(certain, "certain repair")),
    }
    Ok(writeln!(out, "{summary}")?)
}
