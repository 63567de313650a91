//! The judgement of an edit that passes every test: what is still wrong with it, and what each such flaw comes to.

use rustc_hash::FxHashSet;

use super::draft::Draft;
use super::foregone::Bodies;
use super::trials::Trials;
use super::{Change, Operation};
use crate::cause::Verdict;
use crate::cause::aim::has_values;
use crate::engine::{Answer, Query};
use crate::program::ClauseId;
use crate::term::packed::Bindings;
use crate::term::{Term, TermView, instance_of};

/// For a changed clause that no answer uses, and for each query whose answers change.
const IDLE_COST: i32 = 14;
const DISTURBANCE_COST: i32 = 10;

#[derive(Clone, Copy)]
enum Flaw {
    /// Every test that was not met is met by a new fact that says just that.
    StatesAnswers,
    /// It leaves a fact that passes every test of success, and means nothing.
    HoldsOfAnything,
    /// It makes a test that is always true or always false, which is a goal's or a clause's removal in disguise.
    TestsNothing,
    /// A query like the first no longer has the answer that it had.
    LosesAnswer,
    /// Another of the file's queries now ends in an error, or does not end.
    BreaksExample,
    /// So many queries have other answers.
    Disturbs(usize),
    /// No answer uses the changed clause, so the edit is that clause's removal in disguise.
    DisablesRule,
    DisablesFact,
    /// No answer uses so many of the predicate's rules.
    LeavesIdle(usize),
    /// It lets in so many answers that nobody has asked for, and so had as many more chances to hit the wanted one.
    LetsIn(usize),
    /// An answer lacks one of the query's values, though their loss was the reason to try an edit.
    LosesValue,
}

#[derive(Default)]
pub(super) struct Merit {
    /// On top of the edit's own.
    pub cost: i32,
    /// The queries whose answers are no longer the same.
    pub disturbed: Vec<Term>,
    /// Those that an expectation does not name.
    pub surplus: Vec<Answer>,
}

pub(super) struct Review<'a> {
    pub trials: &'a Trials<'a>,
    /// The program before this change.
    pub draft: &'a Draft,
    pub change: &'a Change,
    /// Whether no other edit has been made before it.
    pub is_first: bool,
}

impl Review<'_> {
    /// `None` if the flaw rules this edit out.
    fn price(&self, flaw: Flaw) -> Option<i32> {
        use Operation as Op;
        let aim = self.trials.aim;
        match (flaw, self.change.operation) {
            (Flaw::StatesAnswers, Op::Name)
            | (Flaw::HoldsOfAnything | Flaw::DisablesFact, Op::DropClause | Op::DropTwin)
            | (Flaw::DisablesRule, Op::Table) => Some(0),
            (Flaw::StatesAnswers | Flaw::HoldsOfAnything | Flaw::BreaksExample | Flaw::LosesValue, _)
            | (Flaw::TestsNothing, _)
            | (Flaw::LosesAnswer, Op::Cut | Op::Guard) => None,
            // Every goal still runs. That the clause may now fail and leave the call to another is the point.
            (Flaw::DisablesRule, Op::MoveGoal) if self.is_of_cut() => Some(0),
            (Flaw::DisablesRule, operation) => {
                let may_be_meant = if self.is_first { !aim.is_error() } else { operation == Op::Guard };
                (may_be_meant && !aim.is_supposed).then_some(IDLE_COST)
            }
            (Flaw::DisablesFact, _) => Some(IDLE_COST),
            (Flaw::LosesAnswer, _) => Some(2 * DISTURBANCE_COST),
            (Flaw::Disturbs(queries), _) => Some(DISTURBANCE_COST * queries.min(2) as i32),
            (Flaw::LetsIn(answers), _) => Some((1 + answers).ilog2() as i32),
            (Flaw::LeavesIdle(rules), _) => Some(rules.min(3) as i32),
        }
    }

    fn is_of_cut(&self) -> bool {
        self.draft.case.sources[self.draft.clauses[self.change.clause].source].slice(self.change.focus) == "!"
    }

    fn total(&self, flaws: impl IntoIterator<Item = (bool, Flaw)>) -> Option<i32> {
        flaws.into_iter().filter(|(has, _)| *has).map(|(_, flaw)| self.price(flaw)).sum()
    }

    /// `query` is on the changed program. `None` if the edit is refused. What takes more runs to see is looked at later.
    pub async fn of(&self, query: &Query) -> Option<Merit> {
        let is_vacuous = self.clauses(query).any(|id| self.is_changed(query, id) && holds_of_anything(query, id));
        let [before, after] = [&self.draft.case.query, query].map(|query| Bodies::of(query, self.clauses(query)));
        let in_text = self.total([
            (self.states_the_answers(query), Flaw::StatesAnswers),
            (is_vacuous, Flaw::HoldsOfAnything),
            (after.has_more_foregone_tests(&before), Flaw::TestsNothing),
        ])?;
        let mut merit = self.other_queries(query).await?;
        merit.cost += in_text + self.idleness(query).await?;
        merit.surplus = self.trials.surplus(query).await;
        let kept = &self.trials.aim.kept_values;
        let loses_value =
            !kept.is_empty() && !self.trials.run(query, 0).await.answers.distinct.iter().all(|it| has_values(it, kept));
        merit.cost += self.total([(loses_value, Flaw::LosesValue), (true, Flaw::LetsIn(merit.surplus.len()))])?;
        Some(merit)
    }

    async fn other_queries(&self, query: &Query) -> Option<Merit> {
        let mut merit = Merit::default();
        for known in &self.trials.aim.known {
            if self.trials.verdict(known, query).await != Verdict::Met {
                merit.cost += self.price(Flaw::LosesAnswer)?;
                merit.disturbed.push(known.goal.clone());
                break;
            }
        }
        for example in &self.trials.aim.examples {
            match self.trials.verdict(example, query).await {
                Verdict::Met => {}
                Verdict::Error | Verdict::Stopped(_) => merit.cost += self.price(Flaw::BreaksExample)?,
                _ => merit.disturbed.push(example.goal.clone()),
            }
        }
        merit.cost += self.price(Flaw::Disturbs(merit.disturbed.len()))?;
        Some(merit)
    }

    async fn idleness(&self, query: &Query) -> Option<i32> {
        let used = self.trials.used_clauses(query).await;
        let (facts, rules): (Vec<ClauseId>, Vec<ClauseId>) =
            self.clauses(query).filter(|id| !used.contains(id)).partition(|id| query.program.database[*id].is_fact());
        let has_changed = |idle: &[ClauseId]| !used.is_empty() && idle.iter().any(|id| self.is_changed(query, *id));
        self.total([
            (has_changed(&rules), Flaw::DisablesRule),
            (has_changed(&facts), Flaw::DisablesFact),
            (true, Flaw::LeavesIdle(rules.len())),
        ])
    }

    /// Those that the changed predicate now has.
    fn clauses(&self, query: &Query) -> impl Iterator<Item = ClauseId> {
        let functor = self.draft.case.query.program.database[self.draft.clauses[self.change.clause].predicate].functor;
        let database = &query.program.database;
        database.find(functor).into_iter().flat_map(|id| database.current_clauses(id))
    }

    fn is_changed(&self, query: &Query, clause: ClauseId) -> bool {
        let start = self.draft.clauses[self.change.clause].extent.start();
        query.program.database[clause].place.is_some_and(|place| place.span.start() == start)
    }

    fn states_the_answers(&self, query: &Query) -> bool {
        let stated = |query: &Query, goal: &Term| {
            let program = &query.program;
            let database = &program.database;
            let predicate = goal.functor().and_then(|functor| database.find_own(functor));
            let facts = predicate.into_iter().flat_map(|id| database.current_clauses(id)).map(|id| &database[id]);
            let mut heads = facts.filter(|fact| fact.is_fact()).map(|fact| program.cells.view(fact.head));
            heads.any(|head| {
                let copy = Term::copy_with(head, |var| Term::var(&format!("_{:?}", var.value().as_var())));
                copy.is_some_and(|head| instance_of(&head, goal).is_some() && !is_base_case(&head))
            })
        };
        let mut unmet = self.trials.aim.tests.iter().filter(|(_, before)| before.verdict != Verdict::Met);
        unmet.all(|(test, before)| {
            let goals: Vec<Term> = test.lacking(&before.found).map(|wanted| test.instance(wanted)).collect();
            !goals.is_empty() && goals.iter().all(|goal| stated(query, goal) && !stated(&self.draft.case.query, goal))
        })
    }
}

fn holds_of_anything(query: &Query, clause: ClauseId) -> bool {
    let clause = &query.program.database[clause];
    let head = query.program.cells.view(clause.head);
    let variables: FxHashSet<_> = head.args().filter_map(|arg| arg.value().as_var()).collect();
    clause.is_fact() && !variables.is_empty() && variables.len() == head.args().len()
}

/// Whether a fact is about an empty list or zero, or ties two of its arguments together.
fn is_base_case(head: &Term) -> bool {
    let is_end = |arg: &Term| *arg == Term::atom("[]") || *arg == Term::int(0);
    head.args().any(is_end) || head.variables().count() < head.subterms().filter(|part| part.is_var()).count()
}
