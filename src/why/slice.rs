//! The failure slice: the least of the program that is still proved to loop.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::rule::Rewriting;
use super::trial::overhead;
use super::{Analysis, OwnedClause};
use crate::engine::Query;
use crate::loops::has_cut;
use crate::program::{Class, PredicateId};
use crate::record::{NodeId, RecordView, Selection, Site};
use crate::term::{Fuel, Term};

/// The steps of all the slices that are tried.
const FUEL: usize = 250_000;

/// For each clause that is left, and the query: how many of its goals are. `false` stands for the others.
pub(super) type Kept = BTreeMap<Site, usize>;

pub struct Slice {
    pub kept: Kept,
    /// Whether nothing in it, or beside it in its predicates, prunes or negates.
    pub is_pure: bool,
}

impl Slice {
    pub(super) async fn of(analysis: &Analysis) -> Option<Slice> {
        let query = &analysis.query;
        let reading = analysis.reading()?;
        let found = analysis.endless.as_ref()?;
        let mut kept = on_the_way(query, &reading, found.node)?;
        // What a negation or a `findall/3` on the way has used must stay, for it to give the same.
        for node in (0..found.node.index()).map(NodeId::new) {
            let beside = reading.record.is_aside(node) && !reading.record.descends_from(found.node, node);
            let used = reading.clause_used(node).filter(|clause| beside && query.has(Site::Clause(*clause)));
            kept.extend(used.map(|clause| (Site::Clause(clause), reading.program.database.goals(clause).len())));
        }
        let is_pure = kept.keys().all(|site| is_pure(query, *site));
        let fuel = Fuel::new(FUEL);
        // A proof about a counter may need more steps than the branch up to it has.
        let steps = 600 + 2 * found.node.index() as u64;
        loops(query, &kept, steps, &Fuel::new(usize::MAX)).await.then_some(())?;
        // With a cut or a negation, taking more away could make a loop that the program does not have.
        for site in Vec::from_iter(kept.keys().copied().filter(|_| is_pure)) {
            for count in [None].into_iter().chain((1..kept[&site]).map(Some)) {
                let mut smaller = kept.clone();
                match count {
                    Some(count) => _ = smaller.insert(site, count),
                    None if site == Site::Query => continue,
                    None => _ = smaller.remove(&site),
                }
                if loops(query, &smaller, steps, &fuel).await {
                    kept = smaller;
                    break;
                }
            }
        }
        Some(Slice { kept, is_pure })
    }

    pub fn rules(&self, query: &Query) -> Vec<OwnedClause> {
        rules(query, &self.kept)
    }
}

/// The goals that were selected on the branch to `end`. `None` if it uses a clause that the query has asserted.
pub(super) fn on_the_way(query: &Query, reading: &RecordView, end: NodeId) -> Option<Kept> {
    (reading.selection == Selection::Left).then_some(())?;
    let mut branch: Vec<NodeId> = reading.record.predecessors(end).collect();
    let mut kept = Kept::new();
    let mut written = FxHashMap::default();
    let database = &reading.program.database;
    while let Some(node) = branch.pop() {
        let first = reading.record.goals(node)?.index();
        let own = reading.clause_used(node).filter(|clause| database.is_own_clause(*clause));
        let made = match own {
            Some(clause) => Some((Site::Clause(clause), database.goals(clause).len())),
            None => (node == NodeId::ROOT).then_some((Site::Query, first + 1)),
        };
        if let Some((site, goals)) = made {
            query.has(site).then(|| kept.entry(site).or_default())?;
            // A body is pushed last goal first.
            written.extend((0..goals).map(|position| (first - position, (site, position + 1))));
        }
        if let Some((site, count)) = written.remove(&first) {
            kept.entry(site).and_modify(|most| *most = count.max(*most));
        }
    }
    Some(kept)
}

fn is_pure(query: &Query, site: Site) -> bool {
    let program = &query.program;
    let body = query.rule(site).body();
    let mut siblings =
        query.predicate(site).into_iter().flat_map(|predicate| query.sites(predicate)).filter_map(Site::clause);

    program
        .database
        .calls(&body)
        .iter()
        .all(|call| !call.setting.optional && !call.is(Class::Cut) && !call.is(Class::Commit))
        && !siblings.any(|clause| has_cut(program, clause))
}

fn rules(query: &Query, kept: &Kept) -> Vec<OwnedClause> {
    let shortened = |(site, count): (&Site, &usize)| {
        let mut rule = query.rule(*site);
        if *count < rule.goals.len() || *site == Site::Query {
            rule.goals.truncate(*count);
            rule.goals.push(Term::atom("false"));
        }
        rule
    };
    kept.iter().map(shortened).collect()
}

async fn loops(query: &Query, kept: &Kept, steps: u64, fuel: &Fuel) -> bool {
    if fuel.burn(steps as usize + 3 * overhead(query)).is_none() {
        return false;
    }
    let database = &query.program.database;
    let own: Vec<PredicateId> = database.own_predicates().collect();
    Analysis::of(query.replacing(&own, &rules(query, kept)).within(steps)).await.endless.is_some()
}
