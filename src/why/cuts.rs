//! What each cut does to a query's answers, found by running the query without it.

use std::collections::BTreeMap;

use super::rule::Rewriting;
use super::trial::{overhead, trial};
use super::{Analysis, OwnedClause};
use crate::engine::{Answer, Query, Stop};
use crate::loops::has_cut;
use crate::program::ClauseId;
use crate::record::{NodeId, RecordView, Site, TreeNode};
use crate::term::packed::{Bindings, Value};
use crate::term::{Atom, Fuel, Functor, Term, TermView};

/// The steps of all the runs without a cut, and the most cuts that are judged.
const FUEL: usize = 1_200_000;
const MAX_CUTS: usize = 24;
/// How many times a cut's step is searched for pruned branches, and how many of those are kept.
const LOOKS: usize = 200;
const MAX_BRANCHES: usize = 6;

/// A written cut that has run.
pub struct Cut {
    pub site: Site,
    /// Among the cuts of its clause, counted from 0, if that has several.
    pub nth: Option<usize>,
    /// The first node at which a cut of this clause pruned something, or else ran.
    pub node: NodeId,
    pub pruned: Vec<TreeNode>,
    pub colour: Colour,
}

pub enum Colour {
    /// Without it the query has no other answer. It has so many more repeats, and ends after so many steps or never.
    Green {
        repeats: u64,
        steps: Option<u64>,
    },
    /// `added` are those that the query has only with the cut. If `is_all`, there is no other difference.
    Red {
        removed: Vec<Answer>,
        added: Vec<Answer>,
        is_all: bool,
    },
    /// Without it the query raises an error before it has another answer.
    Guard,
    Undecided {
        steps: u64,
    },
}

impl Cut {
    pub(super) async fn all(analysis: &Analysis) -> Vec<Cut> {
        let query = &analysis.query;
        let fuel = Fuel::new(FUEL);
        let mut cuts = Vec::new();
        for (site, (node, pruned)) in analysis.reading().map(|reading| runs(query, &reading)).unwrap_or_default() {
            let variants: Vec<OwnedClause> = (0..MAX_CUTS).map_while(|nth| without(&query.rule(site), nth)).collect();
            for (nth, rule) in variants.iter().enumerate().take(MAX_CUTS - cuts.len()) {
                let colour = colour(analysis, query.changing(std::slice::from_ref(rule)), &fuel).await;
                cuts.push(Cut { site, nth: (variants.len() > 1).then_some(nth), node, pruned: pruned.clone(), colour });
            }
        }
        cuts.sort_by_key(|cut| !matches!(cut.colour, Colour::Red { .. }));
        cuts
    }
}

fn runs(query: &Query, reading: &RecordView) -> BTreeMap<Site, (NodeId, Vec<TreeNode>)> {
    let record = reading.record;
    let mut found = BTreeMap::<Site, (usize, NodeId, Vec<TreeNode>)>::new();
    let is_cut =
        |node: &NodeId| reading.selected(*node) == Some(Value::atom(Atom::CUT)) && reading.origin(*node).is_some();
    for node in (0..record.node_count() - 1).map(NodeId::new).filter(is_cut) {
        let (appearance, first, pruned) = found.entry(Site::of(reading, node)).or_insert((0, node, Vec::new()));
        *appearance += 1;
        if *appearance <= LOOKS && pruned.len() < MAX_BRANCHES && reading.record.shown(node) == node {
            let was_idle = pruned.is_empty();
            pruned.extend(
                reading.pruned_in(reading.made_in(NodeId::new(node.index() + 1))).take(MAX_BRANCHES - pruned.len()),
            );
            *first = if was_idle && !pruned.is_empty() { node } else { *first };
        }
    }
    found
        .into_iter()
        .filter(|(site, _)| query.has(*site))
        .map(|(site, (_, node, pruned))| (site, (node, pruned)))
        .collect()
}

/// With `true` for one of its cuts. `None` if it has fewer.
fn without(rule: &OwnedClause, nth: usize) -> Option<OwnedClause> {
    fn spare(goal: &Term, left: &mut isize, depth: usize) -> Term {
        match goal.functor() {
            Some(functor) if functor.joins_goals() && depth < 100 => {
                Term::apply(functor.name, [0, 1].map(|side| spare(goal.arg(side), left, depth + 1)))
            }
            _ if goal.as_atom() == Some(Atom::CUT) => {
                *left -= 1;
                Term::Atom(if *left == -1 { Atom::TRUE } else { Atom::CUT })
            }
            _ => goal.clone(),
        }
    }
    let mut left = nth as isize;
    let goals = rule.goals.iter().map(|goal| spare(goal, &mut left, 0)).collect();
    (left < 0).then(|| OwnedClause { goals, ..rule.clone() })
}

async fn colour(analysis: &Analysis, changed: Query, fuel: &Fuel) -> Colour {
    let steps = (20_000 + 4 * analysis.run.machine.steps()).min(fuel.left() as u64);
    if !analysis.has_all_answers() || steps == 0 {
        return Colour::Undecided { steps: analysis.run.machine.steps() };
    }
    let other = Analysis::of(changed.within(steps)).await;
    let with = &analysis.run.answers;
    let steps = other.run.machine.steps();
    fuel.burn(steps as usize + 2 * overhead(&changed));
    let removed = other.run.answers.beyond(with);
    let ends = other.run.is_exhausted();
    let added = if ends { with.beyond(&other.run.answers) } else { Vec::new() };
    let is_all = other.has_all_answers() && other.run.answers.is_whole && with.is_whole;
    match other.run.stop {
        _ if !removed.is_empty() || !added.is_empty() => {
            Colour::Red { removed, added, is_all: is_all && other.run.stop != Some(Stop::Error) }
        }
        Some(Stop::Error) if analysis.run.stop != Some(Stop::Error) => Colour::Guard,
        _ if is_all => {
            let repeats = other.run.answers.count.saturating_sub(with.count);
            Colour::Green { repeats, steps: other.endless.is_none().then_some(steps) }
        }
        _ => Colour::Undecided { steps },
    }
}

/// A call whose last argument was given, and so kept it out of a clause with a cut. A later clause accepted a result
/// that the cut would have removed.
pub struct Bypass {
    pub node: NodeId,
    pub missed: ClauseId,
    pub used: ClauseId,
    /// The same call with a variable for that argument, and its answers.
    pub open: Query,
    pub answers: Vec<Answer>,
}

impl Bypass {
    /// Those on the branches of the first answers.
    pub(super) async fn all(analysis: &Analysis) -> Vec<Bypass> {
        let mut found = Vec::<Bypass>::new();
        let fuel = Fuel::new(FUEL / 8);
        let Some(reading) = analysis.reading() else { return found };
        let answers = reading.answers(reading.last_step()).iter().take(3).map(|step| reading.node_of(*step));
        let branches = answers.flat_map(|answer| reading.record.predecessors(answer).take(2000));
        for (node, missed, used) in branches.filter_map(|child| missed_cut(&analysis.query, &reading, child)).take(40) {
            if found.iter().all(|known| known.missed != missed)
                && let Some((open, answers)) = asked_openly(&analysis.query, &reading, node, missed, &fuel).await
            {
                found.push(Bypass { node, missed, used, open, answers });
            }
        }
        found
    }
}

/// The call that gave a node, an earlier clause with a cut that its last argument clashed with, and the clause used.
fn missed_cut(query: &Query, reading: &RecordView, child: NodeId) -> Option<(NodeId, ClauseId, ClauseId)> {
    let used = reading.clause(child)?;
    let node = reading.parent(child)?;
    let database = &reading.program.database;
    let last = database[database[used].predicate].functor.arity().checked_sub(1).filter(|last| *last > 0)?;
    let mut earlier = reading.clauses_for(node, None).take(50).take_while(|clause| *clause != used);
    let is_missed = |clause: &ClauseId| {
        has_cut(reading.program, *clause)
            && query.has(Site::Clause(*clause))
            && reading.clash(node, *clause).is_some_and(|clash| clash.argument == last)
    };
    Some((node, earlier.find(is_missed)?, used))
}

async fn asked_openly(
    query: &Query,
    reading: &RecordView<'_>,
    node: NodeId,
    missed: ClauseId,
    fuel: &Fuel,
) -> Option<(Query, Vec<Answer>)> {
    let scope = reading.scope(node);
    let goal =
        Term::copy_of(Some(scope.view(reading.selected(node)?)).filter(|goal| goal.subterms().nth(2000).is_none())?)?;
    let Functor { name, arity } = goal.functor()?;
    let given = goal.args().next_back()?.clone();
    let result = Term::Var(["Result", "Result_"].map(Atom::new).into_iter().find(|name| !goal.contains_var(*name))?);
    let open = Term::apply(name, goal.args().take(arity as usize - 1).cloned().chain([result.clone()]));
    let checked = Term::apply(Atom::COMMA, [open.clone(), Term::apply(Atom::EQUALS, [result, given])]);
    let open = query.asking(open).within(10_000);
    let checked = query.asking(checked).within(10_000).until_answer(1);
    trial(&checked, fuel).await.filter(|run| run.is_exhausted() && run.answers.count == 0)?;
    let uncut = checked.changing(&[without(&query.rule(Site::Clause(missed)), 0)?]);
    trial(&uncut, fuel).await.filter(|run| run.answers.count > 0)?;
    let answers = trial(&open, fuel).await?.answers.distinct;
    Some((open, answers))
}
