//! How an explanation writes terms, answers and clauses.

use crate::explain::pattern::Pattern;
use crate::explain::why::{Case, Rule, Site, Study};
use crate::program::ClauseId;
use crate::record::{NodeId, Reading};
use crate::syntax::{Operator, Spelling};
use crate::term::{Term, letters};
use crate::view::listing::Mark;
use crate::view::marks::span_of;
use crate::view::narration::term;
use crate::view::{Line, Role, Voice, Wording, clip, counted, listed};

/// The columns that a goal may take in a sentence, and in a row of its own.
pub(super) const GOAL: usize = 70;
pub(super) const ROW: usize = 200;
/// How many answers a sentence names.
const NAMED: usize = 4;

#[derive(Clone, Copy)]
pub struct Teller<'a> {
    pub study: &'a Study,
    voice: Voice,
}

impl<'a> Teller<'a> {
    pub fn new(study: &'a Study, voice: Voice) -> Teller<'a> {
        Teller { study, voice }
    }

    /// `None` for a search that was too long to record.
    pub fn wording(&self) -> Option<Wording<'a>> {
        Some(self.voice.wording(self.study.reading()?))
    }

    pub(super) fn write(&self, term: &Term, priority: u16) -> String {
        let spelling = Spelling { priority, max_bytes: 4 * ROW, ..self.voice.spelling };
        clip(&self.study.case.program.writer(spelling).write(term), ROW)
    }

    /// Without `?-` or the full stop.
    pub(super) fn goals(&self, goals: &[Term]) -> String {
        let goals: Vec<String> = goals.iter().take(ROW).map(|goal| self.write(goal, Operator::ARGUMENT)).collect();
        clip(&goals.join(", "), 2 * ROW)
    }

    pub fn query(&self, case: &Case) -> String {
        self.goals(&case.rule(Site::Query).goals)
    }

    pub(super) fn rule(&self, rule: &Rule) -> String {
        match rule.head.as_ref().map(|head| self.write(head, Operator::ARGUMENT)) {
            Some(head) if rule.goals.is_empty() => format!("{head}."),
            Some(head) => format!("{head} :- {}.", self.goals(&rule.goals)),
            None => format!("?- {}.", self.goals(&rule.goals)),
        }
    }

    /// With the number of its line before it.
    pub(super) fn rule_row(&self, rule: &Rule) -> Line {
        let tag = rule.site.clause().zip(self.wording()).map(|(clause, wording)| wording.clause_tag(clause));
        Line::new(Role::Clause, format!("{:>2} ", tag.unwrap_or_default())).and(self.rule(rule))
    }

    /// `X = a, Y = b`, or `true`.
    pub(super) fn answer(&self, case: &Case, answer: &Pattern) -> String {
        let terms = answer.terms(|index| Term::var(&format!("_{}", letters(index))));
        let is_lone = |value: &Term| {
            value.as_var().is_some_and(|name| terms.iter().filter(|it| it.contains_var(name)).count() == 1)
        };
        let (values, sides) = terms.split_at(case.shown.len().min(terms.len()));
        let bindings = case.shown.iter().zip(values).filter(|(_, value)| !is_lone(value));
        let bindings = bindings.map(|(name, value)| format!("{} = {}", name.name(), self.write(value, 699)));
        let waiting =
            sides.chunks(2).map(|sides| self.write(&Term::apply("dif", sides.iter().cloned()), Operator::ARGUMENT));
        let parts: Vec<String> = bindings.chain(waiting).take(ROW).collect();
        if parts.is_empty() { "true".into() } else { clip(&parts.join(", "), ROW) }
    }

    pub(super) fn answers(&self, case: &Case, answers: &[Pattern]) -> Vec<String> {
        answers.iter().take(100).map(|answer| self.answer(case, answer)).collect()
    }

    /// `the answer X = a`, `the answers X = a and X = b`.
    pub(super) fn the_answers(&self, case: &Case, answers: &[Pattern]) -> String {
        let name = |answer| match self.answer(case, answer) {
            text if text.contains(", ") && answers.len() > 1 => format!("({})", term(text)),
            text => term(text),
        };
        let mut names: Vec<String> = answers.iter().take(NAMED).map(name).collect();
        names.extend((answers.len() > NAMED).then(|| counted(answers.len() - NAMED, "other")));
        format!("the answer{} {}", if answers.len() == 1 { "" } else { "s" }, listed(&names))
    }
}

/// `on line 5`, `in the query`.
pub(super) fn place(wording: &Wording, site: Site) -> String {
    match site.clause().map(|clause| wording.clause_name(clause)) {
        Some(name) if name.starts_with("line") => format!("on {name}"),
        name => format!("in {}", name.as_deref().unwrap_or("the query")),
    }
}

pub(super) fn line_of(reading: &Reading, site: Site) -> Option<usize> {
    Some(reading.program.line_of(site.clause()?)?.1)
}

/// The clause that has a node's selected goal, with that goal lit.
pub(super) fn lit_goal(reading: &Reading, node: NodeId) -> Option<(ClauseId, Mark)> {
    let clause = Site::of(reading, node).clause()?;
    Some((clause, Mark::Used(span_of(reading.program, clause, reading.selected(node)?))))
}
