//! The clauses that a repair may change, the edits that there are of them, and the program that each edit makes.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::clause::{Suspect, edited_part};
use super::{Change, Operation, Vocabulary, additions, clauses, goals, terms};
use crate::cause::Case;
use crate::cause::aim::Aim;
use crate::cause::observe::occurrences;
use crate::check::{SourceClause, as_written};
use crate::doc::term;
use crate::engine::{self, DIRECTIVE_STEPS, HeadlessHost, Options, Query};
use crate::job::pause;
use crate::program::{ClauseId, PredicateId, Program};
use crate::syntax::{Ast, Reader, Source, Span, edited};
use crate::term::Term;
use crate::term::packed::Bindings;

type ClauseEdits = fn(&Suspect, &Vocabulary, &mut Vec<Change>);
type PredicateEdits = fn(&Suspect, &[&Suspect], &mut Vec<Change>);

const CLAUSE_EDITS: [ClauseEdits; 16] = [
    terms::variables,
    terms::names,
    terms::constants,
    terms::lists,
    terms::structures,
    terms::swaps,
    terms::returns,
    goals::predicates,
    goals::brackets,
    goals::orders,
    goals::evaluations,
    goals::assignments,
    goals::carets,
    additions::cuts,
    additions::guards,
    additions::calls,
];
const PREDICATE_EDITS: [PredicateEdits; 3] = [clauses::rearrangements, clauses::base_cases, clauses::other_cases];

/// A predicate with more clauses is a table of data, and is left alone.
const MAX_CLAUSES: usize = 60;
const MAX_SUSPECTS: usize = 300;
/// Facts are more often right than rules, and an edit of one comes near to stating the answer.
const DATA_COST: i32 = 8;

/// A clause in one of the files that may be changed.
pub(super) struct Written {
    pub id: ClauseId,
    pub predicate: PredicateId,
    /// Among the case's sources.
    pub source: usize,
    /// With its full stop.
    pub extent: Span,
    ast: Ast,
}

pub(super) struct Draft {
    pub case: Case,
    pub clauses: Vec<Written>,
}

/// The user's predicates that a goal may come to call, nearest first.
fn reachable(program: &Program, goal: &Term) -> Vec<PredicateId> {
    let database = &program.database;
    let own = |functor| database.find_own(functor);
    let mut seen = FxHashSet::default();
    let called = database.calls(goal).into_iter().filter_map(|call| own(call.functor));
    let mut found: Vec<PredicateId> = called.filter(|id| seen.insert(*id)).collect();
    let mut next = 0;
    while let Some(predicate) = found.get(next).copied() {
        let rules = database.current_clauses(predicate).map(|id| &database[id]).filter(|it| !it.is_fact());
        let calls = rules.flat_map(|rule| database.calls(program.cells.view(rule.body)));
        found.extend(calls.filter_map(|call| own(call.functor)).filter(|id| seen.insert(*id)));
        next += 1;
    }
    found
}

/// How many named variables occur only once in a clause.
fn singletons(program: &Program, id: ClauseId) -> i32 {
    let (names, counts) = (program.database.names(id), occurrences(program, id));
    names.iter().zip(counts).filter(|(name, count)| *count == 1 && !name.name().starts_with('_')).count() as i32
}

impl Draft {
    /// With the clauses that these goals may use.
    pub fn new<'a>(case: Case, goals: impl Iterator<Item = &'a Term>) -> Draft {
        let program = &case.query.program;
        let database = &program.database;
        let dialect = as_written(program);
        let read = |id: ClauseId| {
            let place = database[id].place?;
            let source = case.own_index(program.source(place.source))?;
            let text = &case.sources[source];
            let mut reader = Reader::starting_at(text, place.span.start());
            let ast = reader.next_clause(&dialect)?.ok()?;
            let end = text.text().get(..reader.offset())?.trim_end().len();
            Some(Written {
                id,
                predicate: database[id].predicate,
                source,
                extent: Span::new(place.span.start(), end),
                ast,
            })
        };
        let mut seen = FxHashSet::default();
        let mut clauses = Vec::new();
        for predicate in goals.flat_map(|goal| reachable(program, goal)).filter(|id| seen.insert(*id)) {
            if database[predicate].clause_count() <= MAX_CLAUSES && clauses.len() < MAX_SUSPECTS {
                clauses.extend(database.current_clauses(predicate).filter_map(read));
            }
        }
        Draft { clauses, case }
    }

    /// Every edit that `is_allowed`, in no order.
    pub async fn changes(&self, aim: &Aim, is_allowed: impl Fn(&Change) -> bool) -> Vec<Change> {
        let program = &self.case.query.program;
        let suspect = |(index, clause): (usize, &'_ Written)| {
            let written =
                SourceClause::new(&program.database, &self.case.sources[clause.source], self.clauses[index].ast.root());
            Suspect::new(written, index, clause.extent)
        };
        let suspects: Vec<Suspect> = self.clauses.iter().enumerate().map(suspect).collect();
        let vocabulary = Vocabulary::new(program, &suspects, aim);
        let may_change_data = aim.doubts_facts();
        let mut all = Vec::new();
        for clause in suspects.iter().filter(|clause| clause.written.is_short()) {
            let siblings: Vec<&Suspect> =
                suspects.iter().filter(|other| self.are_siblings(clause.index, other.index)).collect();
            let mut changes = Vec::new();
            for edits in CLAUSE_EDITS {
                edits(clause, &vocabulary, &mut changes);
                pause().await;
            }
            for edits in PREDICATE_EDITS {
                edits(clause, &siblings, &mut changes);
            }
            for sibling in siblings.iter().filter(|other| other.index != clause.index).take(8) {
                additions::exclusions(clause, sibling, &mut changes);
            }
            if clause.is_data(&siblings) {
                changes.retain(|change| {
                    let is_respelling =
                        matches!(change.operation, Operation::Constant | Operation::Swap | Operation::Name);
                    change.operation == Operation::DropTwin || (may_change_data && is_respelling)
                });
                for change in &mut changes {
                    change.cost += DATA_COST;
                }
            }
            all.extend(changes.into_iter().filter(|change| !change.edits.is_empty() && is_allowed(change)));
        }
        all.extend(self.repeated(&all));
        all
    }

    fn are_siblings(&self, one: usize, other: usize) -> bool {
        let [one, other] = [one, other].map(|index| (self.clauses[index].predicate, self.clauses[index].source));
        one == other
    }

    /// A learner who takes one sign for another mostly does so throughout a predicate.
    fn repeated(&self, changes: &[Change]) -> Vec<Change> {
        let mut groups = FxHashMap::<_, Vec<&Change>>::default();
        for change in changes
            .iter()
            .filter(|change| matches!(change.operation, Operation::Is | Operation::Comparison | Operation::Tie))
        {
            let clause = &self.clauses[change.clause];
            let old = self.case.sources[clause.source].slice(change.edits[0].span).trim();
            groups
                .entry((clause.predicate, clause.source, old, change.edits[0].replacement.trim()))
                .or_default()
                .push(change);
        }
        let joined = |((_, _, old, new), group): (_, Vec<&Change>)| {
            let edits = group.iter().flat_map(|change| change.edits.clone()).collect();
            let advice = format!("write {} for {}, here and in the rest of the predicate", term(new), term(old));
            Change { cost: group[0].cost + 3, edits, advice, ..group[0].clone() }
        };
        let is_repeated = |group: &Vec<&Change>| group.iter().any(|change| change.focus != group[0].focus);
        groups.into_iter().filter(|(_, group)| is_repeated(group)).map(joined).collect()
    }

    /// The text that the clauses of a change's predicate have after it.
    pub fn predicate_text(&self, change: &Change) -> String {
        let text = self.case.sources[self.clauses[change.clause].source].text();
        let siblings = (0..self.clauses.len()).filter(|other| self.are_siblings(change.clause, *other));
        siblings.map(|index| edited_part(text, self.clauses[index].extent, &change.edits) + "\n").collect()
    }

    /// The query on the program with that text for the predicate, and how many more singletons it has.
    /// Nothing else is read again, so this is quick, but it may differ from loading the whole file.
    pub async fn sketch(&self, change: &Change, text: String) -> Option<(Query, i32)> {
        let query = &self.case.query;
        let mut program = (*query.program).clone();
        let mut more = 0;
        for index in (0..self.clauses.len()).filter(|other| self.are_siblings(change.clause, *other)) {
            more -= singletons(&program, self.clauses[index].id);
            program.database.erase(self.clauses[index].id);
        }
        let old = program.database.all_clauses().count();
        let options = Options { files: None, ..query.options.clone() };
        let source = [Rc::new(Source::new("repair", text))];
        let loaded = engine::load(program, &source, &options, DIRECTIVE_STEPS, &mut HeadlessHost::default()).await;
        if loaded.has_errors() {
            return None;
        }
        let program = loaded.program;
        more += program.database.all_clauses().skip(old).map(|(id, _)| singletons(&program, id)).sum::<i32>();
        Some((Query { program: Rc::new(program), ..query.clone() }, more))
    }

    /// The case with the whole of the changed file loaded again.
    pub async fn apply(&self, change: &Change) -> Option<Case> {
        let source = self.clauses[change.clause].source;
        self.case.with_source(source, edited(self.case.sources[source].text(), &change.edits)).await
    }
}
