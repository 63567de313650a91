//! How an explanation writes terms, answers and clauses.

use std::fmt::Display;

use crate::doc::{Condition, DisplayOptions, Line, Printer, Role, counted, listed_few, term};
use crate::engine::{Answer, Query};
use crate::program::ClauseId;
use crate::record::{NodeId, RecordView, Site};
use crate::syntax::{Source, Span};
use crate::term::Term;
use crate::trace::marks::ClauseMark;
use crate::trace::marks::span_of;
use crate::trace::naming::written_names;
use crate::trace::{Wording, kept_answer};
use crate::why::rule::Rewriting;
use crate::why::{Analysis, OwnedClause};

/// The columns that a goal may take in a sentence, and in a row of its own.
pub(super) const GOAL: usize = 70;
pub(super) const ROW: usize = 200;
/// How many answers a sentence names.
const NAMED: usize = 4;

#[derive(Clone, Copy)]
pub struct AnalysisWording<'a> {
    pub analysis: &'a Analysis,
    display: DisplayOptions,
}

impl<'a> AnalysisWording<'a> {
    pub fn new(analysis: &'a Analysis, display: DisplayOptions) -> AnalysisWording<'a> {
        AnalysisWording { analysis, display }
    }

    /// `None` for a search that was too long to record.
    pub fn wording(&self) -> Option<Wording<'a>> {
        Some(Wording::new(self.analysis.reading()?, self.display))
    }

    fn printer(&self) -> Printer<'a> {
        self.display.printer(&self.analysis.query.program.dialect.operators)
    }

    pub(super) fn write(&self, term: &Term, priority: u16) -> String {
        self.printer().term(term, priority, ROW)
    }

    /// Without `?-` or the full stop.
    pub(super) fn goals(&self, goals: &[Term]) -> String {
        self.printer().goals(goals, 2 * ROW)
    }

    pub fn query(&self, query: &Query) -> String {
        self.goals(&query.rule(Site::Query).goals)
    }

    pub(super) fn rule(&self, rule: &OwnedClause) -> String {
        let program = &self.analysis.query.program;
        let clause = rule.site.clause().filter(|clause| program.database.get(*clause).is_some());
        let names = clause.map(|clause| (program.database.names(clause), written_names(program, clause)));
        let written = |name| {
            let (stored, written) = names.as_ref()?;
            Some(Term::Var(written[stored.iter().position(|own| *own == name)?]))
        };
        let goals: Vec<Term> = rule.goals.iter().map(|goal| goal.substitute(written)).collect();
        self.printer().clause(rule.head.as_ref().map(|head| head.substitute(written)).as_ref(), &goals, 3 * ROW)
    }

    /// With the number of its line before it.
    pub(super) fn rule_row(&self, rule: &OwnedClause) -> Line {
        let tag = rule.site.clause().zip(self.wording()).map(|(clause, wording)| wording.clause_tag(clause));
        margin(tag.unwrap_or_default()).and(self.rule(rule))
    }

    pub(super) fn answer(&self, answer: &Answer) -> String {
        kept_answer(self.printer(), answer, ROW)
    }

    pub(super) fn answers(&self, answers: &[Answer]) -> Vec<String> {
        answers.iter().take(100).map(|answer| self.answer(answer)).collect()
    }

    /// `the answer X = a`, `the answers X = a and X = b`.
    pub(super) fn the_answers(&self, answers: &[Answer]) -> String {
        let name = |answer: &Answer| {
            let values = answer.values.iter().map(|(name, value)| (*name, value));
            let parts = self.printer().answer_parts(values, answer.constraints.iter().map(Condition::goal), ROW);
            match parts.len() {
                0 => term("true"),
                2.. if answers.len() > 1 => format!("({})", term(parts.join(", "))),
                _ => term(parts.join(", ")),
            }
        };
        let names = listed_few(answers.iter().map(name), answers.len(), NAMED);
        format!("the answer{} {names}", if answers.len() == 1 { "" } else { "s" })
    }
}

pub(super) fn line_of(reading: &RecordView, site: Site) -> Option<usize> {
    Some(reading.program.line_of(site.clause()?)?.1)
}

/// The clause that has a node's selected goal, with that goal lit.
pub(super) fn lit_goal(reading: &RecordView, node: NodeId) -> Option<(ClauseId, ClauseMark)> {
    let clause = Site::of(reading, node).clause()?;
    Some((clause, ClauseMark::Used(span_of(reading.program, clause, reading.selected(node)?))))
}

pub(super) fn counted_answers(count: u64) -> String {
    if count == 0 { "no answer".into() } else { counted(count, "answer") }
}

/// What starts a row that shows a clause: the number of its line, or whatever else marks it.
pub fn margin(tag: impl Display) -> Line {
    Line::new(Role::Clause, format!("{tag:>2} "))
}

/// A part of a source, as a term in a sentence.
pub fn excerpt(source: &Source, span: Span) -> String {
    term(source.quote(span).trim_matches('`'))
}
