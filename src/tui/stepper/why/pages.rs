//! What each page says, and what can be done from it.

use std::rc::Rc;

use super::Standpoint;
use super::causes::{cause_page, invitation};
use crate::cause::Diagnosis;
use crate::cause::view::DiagnosisWording;
use crate::doc::{DisplayOptions, Step, grouped};
use crate::engine::{Detour, Query};

use crate::program::Owner;
use crate::record::{NodeId, RecordView, Status};
use crate::syntax::{Source, indicator};
use crate::term::{Functor, Term};
use crate::trace::marks::ClauseMark;
use crate::trace::strategy;

use crate::tui::widgets::turned;
use crate::why::view::{self, AnalysisWording, Finding, FindingKind};
use crate::why::{Analysis, Dialogue, Explanations, ModeTable, Proof, Variation};

const PROOF_ROWS: usize = 400;
/// How many of the first nodes are searched for predicates to offer a table of, and how many are offered.
const GLANCE: usize = 2000;
const TABLES: usize = 4;
/// How many of the places that a dialogue blames are offered for editing.
const EDITS: usize = 3;

pub(super) struct FindingPage {
    pub finding: Finding,
    /// Its word in the row of tabs. A page that takes another's place keeps that one's.
    pub tab: &'static str,
    /// The moment at which the tree is drawn.
    pub step: Step,
    pub offers: Vec<(String, Offer)>,
}

#[derive(Clone)]
pub(super) enum Offer {
    Visit,
    Open(Detour, String),
    Compare(Box<[Query; 2]>, [String; 2]),
    Table(Functor),
    /// The proof of this answer, counted from 0.
    Proof(usize),
    Doubt(usize),
    Reply(bool),
    TakeBack,
    Expect,
    /// The same of another query.
    ExpectOf(String),
    Keep,
    /// One of the files, repaired.
    Apply(usize, Rc<Source>),
    Ask(String),
    /// One of the files, and an offset in it.
    Edit(usize, usize),
    /// The questions about a missing answer, with the goal that asks for it; a reply to one; and taking that back.
    Missing(Option<Term>),
    Lacks(bool),
    Unsay,
}

impl FindingPage {
    pub fn new(finding: Finding, analysis: &Analysis) -> FindingPage {
        let Some(reading) = analysis.reading() else { return FindingPage::plain(finding, Vec::new()) };
        let step = match (finding.node, finding.topic) {
            (Some(_), FindingKind::Outcome) if analysis.has_ended() => reading.last_step(),
            (Some(node), FindingKind::DeadEnd | FindingKind::Floundering | FindingKind::Negation) => {
                failure_or_birth(&reading, node)
            }
            (Some(node), _) => reading.made_in(node),
            (None, _) => analysis.endless.as_ref().map(|found| reading.made_in(found.node)).unwrap_or_default(),
        };
        let open = |(spot, name): &(_, String)| {
            Some((format!("Open the pruned branch: {name}"), Offer::Open(Detour::to(&reading, *spot)?, name.clone())))
        };
        let visit = finding.node.map(|_| (format!("Go to step {}", grouped(step.0)), Offer::Visit));
        let offers = finding.branches.iter().filter_map(open).chain(visit).collect();
        FindingPage { step, ..FindingPage::plain(finding, offers) }
    }

    /// For a page of a dialogue: the two replies, or at its end the places that are blamed.
    pub fn dialogue_offers(&self, analysis: &Analysis, reply: fn(bool) -> Offer) -> Vec<(String, Offer)> {
        if self.finding.is_question() {
            return vec![("Yes (y)".into(), reply(true)), ("No (n)".into(), reply(false))];
        }
        let program = &analysis.query.program;
        let edit = |(clause, mark): &(_, ClauseMark)| {
            let place = program.database.get(*clause)?.place?;
            let source = program.source(place.source);
            let file = program.named_sources.iter().position(|named| named.name() == source.name())?;
            let offset = if let ClauseMark::Used(Some(goal)) = mark { goal.start() } else { place.span.start() };
            let name = if file == 0 { String::new() } else { format!("{} ", source.short_name()) };
            Some((format!("Edit {name}line {}", source.line_of(offset)), Offer::Edit(file, offset)))
        };
        let marks = &self.finding.marks;
        let goals = marks.iter().take_while(|(_, mark)| matches!(mark, ClauseMark::Used(Some(_)))).count();
        marks.iter().take(goals.clamp(1, EDITS)).filter_map(edit).collect()
    }

    /// At the first step.
    pub fn plain(finding: Finding, offers: Vec<(String, Offer)>) -> FindingPage {
        FindingPage { tab: finding.topic.word(), finding, step: Step(0), offers }
    }
}

fn failure_or_birth(reading: &RecordView, node: NodeId) -> Step {
    let mut later = (reading.made_in(node).0..=reading.last_step().0).take(GLANCE).map(Step);
    later.find(|step| reading.status(node, *step) == Status::Failure).unwrap_or(reading.made_in(node))
}

fn comparing(what: &str, queries: [&Query; 2], names: [&str; 2]) -> (String, Offer) {
    (format!("Compare with {what}"), Offer::Compare(Box::new(queries.map(Query::clone)), names.map(String::from)))
}

/// Writes the pages on one query's explanations.
#[derive(Clone, Copy)]
pub(super) struct PageWriter<'a> {
    pub report: &'a Explanations,
    pub display: DisplayOptions,
}

impl PageWriter<'_> {
    /// With the one to open at.
    pub fn all(
        self,
        diagnosis: &Diagnosis,
        standpoint: &Standpoint,
        before_edit: Option<&Query>,
    ) -> (Vec<FindingPage>, usize) {
        let report = self.report;
        let causes = DiagnosisWording::new(diagnosis, self.display);
        let page = |(nth, finding): (usize, Finding)| match finding.topic {
            FindingKind::Cause => cause_page(finding, nth, causes, standpoint.kept_text.is_some()),
            _ => FindingPage::new(finding, &report.analysis),
        };
        let mut pages: Vec<FindingPage> =
            causes.before(view::findings(report, self.display)).into_iter().enumerate().map(page).collect();
        let has_no_cause = pages.first().is_some_and(|first| first.finding.topic == FindingKind::Outcome);
        if has_no_cause {
            pages[0].offers.push(("Not what I expected: find the cause…".into(), Offer::Expect));
            pages.insert(0, invitation());
        }
        for (page, order) in pages.iter_mut().filter(|page| page.finding.topic == FindingKind::Order).zip(&report.order)
        {
            page.offers.push(comparing(
                "this order",
                [&report.analysis.query, &order.query],
                ["your order", "the new order"],
            ));
        }
        let reading = report.analysis.reading();
        // The user may have stepped further than the study needed to go.
        let here = reading.zip(standpoint.node).filter(|(reading, node)| node.index() < reading.record.node_count());
        let parent = here.and_then(|(reading, node)| reading.parent(node));
        let is_here = |page: &FindingPage| match (page.finding.topic, page.finding.node) {
            _ if diagnosis.unmet.is_some() => false,
            (FindingKind::Outcome | FindingKind::Cause, _) | (_, None) => false,
            (topic, node) => node == standpoint.node || (topic == FindingKind::Floundering && node == parent),
        };
        let first = pages.iter().position(is_here).unwrap_or(has_no_cause.into());
        pages.extend(self.proof(standpoint.answer).or_else(|| self.proof(0)));
        pages.extend(self.modes(Finding::new(FindingKind::Mode, "Modes")));
        pages.push(self.comparison(before_edit));
        (pages, first)
    }

    pub fn proof(self, nth: usize) -> Option<FindingPage> {
        let report = self.report;
        let words = AnalysisWording::new(&report.analysis, self.display);
        let reading = report.analysis.reading()?;
        let mut page =
            FindingPage::new(view::proof(&words, &Proof::of(&reading, nth)?, nth, PROOF_ROWS)?, &report.analysis);
        let count = reading.answers(reading.last_step()).len();
        page.offers = vec![("This answer is wrong: find the clause at fault".into(), Offer::Doubt(nth))];
        if count > 1 {
            page.offers.push(("Another answer".into(), Offer::Proof(turned(nth, 1, count))));
        }
        Some(page)
    }

    pub fn dialogue(self, dialogue: &Dialogue, is_on_cause: bool) -> Option<FindingPage> {
        let report = self.report;
        let mut page = FindingPage::new(
            view::dialogue(&AnalysisWording::new(&report.analysis, self.display), dialogue)?,
            &report.analysis,
        );
        if page.finding.is_question() {
            page.offers.clear();
        }
        page.offers.extend(page.dialogue_offers(&report.analysis, Offer::Reply));
        let back = match dialogue.replies.is_empty() {
            true if is_on_cause => "Back to the cause",
            true => "Back to the proof",
            false => "Take back the last reply",
        };
        page.offers.push((back.into(), Offer::TakeBack));
        Some(page)
    }

    fn comparison(self, before_edit: Option<&Query>) -> FindingPage {
        let report = self.report;
        let query = &report.analysis.query;
        let mut finding = Finding::new(FindingKind::Comparison, "Two runs side by side");
        finding.say(match before_edit {
            Some(_) => "Step through this query in two ways at once, and see where they first differ.",
            None => {
                "Step through this query in two searches at once. After an edit, the program before it is offered too."
            }
        });
        let mut page = FindingPage::new(finding, &report.analysis);
        let before = before_edit
            .iter()
            .map(|old| comparing("the program before the edit", [old, query], ["the old program", "the new program"]));
        let own = strategy::name(&query.options);
        let has_cuts = !report.cuts.is_empty();
        let others = Variation::ALL
            .into_iter()
            .filter(|other| has_cuts || *other != Variation::NoCuts)
            .map(|other| other.of(query));
        let others =
            others.filter(|other| strategy::name(&other.options) != own && strategy::objection(other).is_none());
        let searches = others.map(|other| {
            let name = strategy::name(&other.options);
            comparing(&name, [query, &other], [&own, &name])
        });
        page.offers = before.chain(searches).collect();
        page
    }

    /// `None` if the query calls no predicate of the user's that has arguments.
    pub fn modes(self, mut finding: Finding) -> Option<FindingPage> {
        let report = self.report;
        let reading = report.analysis.reading()?;
        let mut functors = Vec::new();
        let called = |node| reading.program.callee(reading.selected(node)?).map(|id| &reading.program.database[id]);
        for predicate in (0..reading.record.node_count().min(GLANCE)).map(NodeId::new).filter_map(called) {
            let fits =
                predicate.owner == Owner::User && (1..=ModeTable::MAX_ARITY).contains(&predicate.functor.arity());
            if fits && functors.len() < TABLES && !functors.contains(&predicate.functor) {
                functors.push(predicate.functor);
            }
        }
        if finding.paragraphs.is_empty() {
            finding.say(
                "Which arguments must be given for a predicate to work? Each pattern is tried on its own answers.",
            );
        }
        let offer = |functor: &Functor| (format!("Try the modes of {}", indicator(*functor)), Offer::Table(*functor));
        let offers = functors.iter().map(offer).collect();
        functors.first().map(|_| FindingPage { offers, tab: "Modes", ..FindingPage::new(finding, &report.analysis) })
    }
}
