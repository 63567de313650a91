//! Mistakes in a program that loads: what it says, but its writer is unlikely to mean.
//!
//! A new kind of mistake is a function and a row of [`CHECKS`]. An error is certain, a warning is very
//! likely a mistake, and a hint is a mistake only for some ways of calling the predicate.

mod accumulators;
mod arithmetic;
mod base_cases;
mod clause;
mod constraints;
mod cuts;
mod database;
mod dialect;
mod evidence;
mod layout;
mod left_recursion;
mod letter_case;
mod lists;
mod negation;
mod repair;
mod singletons;
mod subject;
mod unevaluated;
mod unknown;

use std::collections::BTreeMap;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::engine::{Loaded, Report};
use crate::syntax::{Ast, Diagnostic, Severity, Source};
use clause::SourceGoal;
pub(crate) use clause::{SourceClause, as_written};
use subject::{CheckedProgram, Definition, Texts};

pub use evidence::Observations;
pub use negation::TEST_BEFORE_BINDING;
pub use repair::repaired;
pub(crate) use unevaluated::arithmetic_operator;

/// What a check looks at.
#[derive(Clone, Copy)]
enum Check {
    Goal(fn(&CheckedProgram, &SourceClause, &SourceGoal) -> Option<Diagnostic>),
    Clause(fn(&CheckedProgram, &SourceClause) -> Option<Diagnostic>),
    Predicate(fn(&CheckedProgram, &Definition) -> Option<Report>),
    Program(fn(&CheckedProgram) -> Vec<Report>),
}

/// Whether a check would be misled by clauses that could not be read.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Needs {
    Clause,
    Whole,
}

/// Causes come before their symptoms: what is underlined once is not reported again.
const CHECKS: &[(Check, Needs)] = &[
    (Check::Program(layout::full_stop_for_comma), Needs::Whole),
    (Check::Clause(layout::comma_for_full_stop), Needs::Whole),
    (Check::Clause(layout::swallowed_directive), Needs::Clause),
    (Check::Clause(layout::operator_for_neck), Needs::Whole),
    (Check::Clause(letter_case::lowercase_variable), Needs::Whole),
    (Check::Predicate(letter_case::variable_in_fact), Needs::Whole),
    (Check::Goal(constraints::arithmetic_for_constraint), Needs::Clause),
    (Check::Goal(arithmetic::reversed_is), Needs::Clause),
    (Check::Goal(arithmetic::reassignment), Needs::Clause),
    (Check::Goal(arithmetic::not_a_number), Needs::Clause),
    (Check::Goal(arithmetic::unbound_operand), Needs::Clause),
    (Check::Goal(arithmetic::computed_too_late), Needs::Clause),
    (Check::Goal(unevaluated::equals_for_is), Needs::Whole),
    (Check::Goal(unevaluated::expression_as_argument), Needs::Whole),
    (Check::Clause(unevaluated::expression_in_head), Needs::Whole),
    (Check::Goal(negation::test_before_binding), Needs::Whole),
    (Check::Goal(database::changes_static), Needs::Whole),
    (Check::Goal(database::tables_nothing), Needs::Whole),
    (Check::Program(unknown::unknown_predicates), Needs::Whole),
    (Check::Goal(unknown::refused_goal), Needs::Whole),
    (Check::Goal(unknown::misspelt_atom), Needs::Whole),
    (Check::Predicate(unknown::stray_clause), Needs::Whole),
    (Check::Clause(lists::comma_for_bar), Needs::Whole),
    (Check::Clause(lists::doubled_brackets), Needs::Whole),
    (Check::Goal(lists::tail_in_brackets), Needs::Whole),
    (Check::Clause(lists::tail_is_no_list), Needs::Whole),
    (Check::Program(left_recursion::left_recursion), Needs::Whole),
    (Check::Goal(left_recursion::no_progress), Needs::Whole),
    (Check::Predicate(base_cases::missing_base_case), Needs::Whole),
    (Check::Predicate(base_cases::missing_guard), Needs::Whole),
    (Check::Predicate(accumulators::not_returned), Needs::Whole),
    (Check::Predicate(cuts::cut_before_test), Needs::Whole),
    (Check::Predicate(cuts::output_before_cut), Needs::Whole),
    (Check::Predicate(database::discontiguous), Needs::Whole),
    (Check::Program(constraints::missing_label), Needs::Whole),
    (Check::Program(singletons::singletons), Needs::Clause),
    (Check::Program(dialect::double_quotes), Needs::Clause),
];

/// A query, and what came of running it.
pub struct TriedQuery {
    pub source: Rc<Source>,
    pub query: Ast,
    pub evidence: Observations,
}

/// What the loader reported and what the checks find, file by file and in the order of the text.
pub fn check(loaded: &Loaded, trial: Option<&TriedQuery>) -> Vec<Report> {
    let texts = Texts::read(&loaded.program);
    let subject = CheckedProgram::new(loaded, &texts, trial);
    let is_whole = !loaded.has_errors() && texts.are_whole();
    let mut findings = Findings::default();
    findings.reports.extend(loaded.reports.iter().filter(|report| !is_symptom(report)).cloned());
    let usable = CHECKS.iter().filter(|(_, needs)| is_whole || *needs == Needs::Clause);
    for (check, _) in usable {
        findings.add(run(*check, &subject));
    }
    findings.add(loaded.reports.iter().filter(|report| is_symptom(report)).cloned().collect());
    findings.add(subject.evidence().reports.clone());
    let mut reports = findings.reports;
    let order: FxHashMap<_, _> = loaded.program.sources().map(|(id, source)| (source.name(), id)).collect();
    reports.sort_by_cached_key(|report| {
        let file = order.get(report.source.name()).copied();
        (file.is_none(), file, report.diagnostic.span.start())
    });
    reports
}

/// For a check that nobody asked for, and that must keep nobody waiting: a program of more bytes gives only what the
/// loader reported.
pub fn check_up_to(loaded: &Loaded, bytes: usize) -> Vec<Report> {
    let size: usize = loaded.program.own_sources().iter().map(|source| source.text().len()).sum();
    if size <= bytes { check(loaded, None) } else { loaded.reports.clone() }
}

/// The warnings, and the hint that the program may have been written for the other dialect.
pub fn is_shown_unasked(report: &Report) -> bool {
    report.diagnostic.severity == Severity::Warning || report.diagnostic.code == dialect::DOUBLE_QUOTES
}

/// Whether one of the checks may know what lies behind this report of the loader's.
fn is_symptom(report: &Report) -> bool {
    matches!(report.diagnostic.code, "directive" | "redefines-builtin")
}

fn run(check: Check, subject: &CheckedProgram) -> Vec<Report> {
    let clauses = subject.clauses.iter().filter(|clause| clause.is_short());
    match check {
        Check::Goal(check) => clauses
            .flat_map(|clause| {
                clause.calls.iter().filter_map(move |goal| Some(clause.report(check(subject, clause, goal)?)))
            })
            .collect(),
        Check::Clause(check) => clauses.filter_map(|clause| Some(clause.report(check(subject, clause)?))).collect(),
        Check::Predicate(check) => {
            let short = subject.definitions().filter(|definition| definition.is_short);
            short.filter_map(|definition| check(subject, definition)).collect()
        }
        Check::Program(check) => check(subject),
    }
}

#[derive(Default)]
struct Findings {
    reports: Vec<Report>,
    /// The end of each underlined part, by file and start.
    underlined: BTreeMap<(*const Source, usize), usize>,
}

impl Findings {
    fn add(&mut self, reports: Vec<Report>) {
        for report in reports {
            let file = Rc::as_ptr(&report.source);
            let span = report.diagnostic.span;
            let nearest = self.underlined.range((file, 0)..(file, span.end())).next_back();
            if nearest.is_some_and(|(_, end)| *end > span.start()) {
                continue;
            }
            // A hint must not hide something worse.
            if report.diagnostic.severity > Severity::Hint {
                self.underlined.insert((file, span.start()), span.end());
            }
            self.reports.push(report);
        }
    }
}
