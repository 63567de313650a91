//! Another order of goals or clauses, in which a query that loops comes to an end.

use super::rule::Rewriting;
use super::slice::on_the_way;
use super::trial::{flounders, trial};
use super::{Analysis, OwnedClause};
use crate::engine::{Query, Run};
use crate::loops::may_cut;
use crate::program::{Class, Database};
use crate::record::Site;
use crate::term::{Fuel, Functor, Term, TermView};

/// What one order may take, and all of them.
const STEPS: u64 = 10_000;
const FUEL: usize = 900_000;
/// In a longer body only one goal is moved at a time.
const SHORT: usize = 3;
const MAX_GOALS: usize = 8;

pub struct Order {
    /// Those whose goals have been moved.
    pub rules: Vec<OwnedClause>,
    /// A clause that has gone to the end of its predicate.
    pub moved_last: Option<Site>,
    pub query: Query,
    /// It has ended; or else it has given answers, where the query as it stands gives none.
    pub run: Run,
}

impl Order {
    pub(super) async fn of(analysis: &Analysis) -> Option<Order> {
        let query = &analysis.query;
        let fuel = Fuel::new(FUEL);
        let sites =
            Vec::from_iter(on_the_way(query, &analysis.reading()?, analysis.endless.as_ref()?.node)?.into_keys().rev());
        let singles: Vec<OwnedClause> =
            sites.iter().flat_map(|site| rearranged(&query.program.database, &query.rule(*site))).take(200).collect();
        let later = |(index, first): (usize, &OwnedClause)| {
            let others = singles[index..].iter().filter(|second| second.site != first.site);
            others.map(|second| vec![first.clone(), second.clone()]).collect::<Vec<_>>()
        };
        let pairs = singles.iter().enumerate().flat_map(later);
        let by_goals = singles.iter().map(|rule| vec![rule.clone()]).chain(pairs).map(|rules| (rules, None));
        let is_not_last =
            |site: &&Site| query.predicate(**site).is_some_and(|id| query.sites(id).last() != Some(**site));
        let by_clauses = sites.iter().filter(is_not_last).map(|site| (Vec::new(), Some(*site)));
        let mut second_best = None;
        let has_floundered = flounders(&analysis.run);
        for (rules, moved_last) in by_clauses.take(8).chain(by_goals) {
            let Some(changed) = moved_last.map_or_else(|| Some(query.changing(&rules)), |site| with_last(query, site))
            else {
                continue;
            };
            let Some(run) = trial(&changed.within(STEPS), &fuel).await else { break };
            let keeps_answers = analysis.run.answers.is_whole
                && run.answers.is_whole
                && analysis.run.answers.beyond(&run.answers).is_empty();
            let ends = run.is_exhausted() && keeps_answers;
            let gains = analysis.run.answers.count == 0 && run.answers.count > 0;
            if !(ends || (gains && second_best.is_none() && run.machine.uncaught().is_none())) {
                continue;
            }
            let mut run = changed.within(STEPS).recorded(true).start_keeping();
            run.advance(STEPS).await;
            let order =
                (has_floundered || !flounders(&run)).then_some(Order { rules, moved_last, query: changed, run });
            if ends && order.is_some() {
                return order;
            }
            second_best = second_best.or(order);
        }
        second_best
    }
}

/// `None` if a cut gives the clauses' order a meaning.
fn with_last(query: &Query, site: Site) -> Option<Query> {
    let predicate = query.predicate(site)?;
    let sites = query.sites(predicate).filter(|other| *other != site).chain([site]);
    let rules: Vec<OwnedClause> = sites.map(|site| query.rule(site)).collect();
    (!rules.iter().flat_map(|rule| &rule.goals).any(may_cut)).then(|| query.replacing(&[predicate], &rules))
}

/// The other orders of its goals that leave its meaning alone, as far as the text can tell.
fn rearranged(database: &Database, rule: &OwnedClause) -> Vec<OwnedClause> {
    let count = rule.goals.len();
    if count > MAX_GOALS || rule.goals.iter().any(|goal| depends_on_order(database, goal)) {
        return Vec::new();
    }
    let mut orders: Vec<Vec<usize>> = Vec::new();
    for (from, to) in (1..count).flat_map(|by| (by..count).flat_map(move |at| [(at, at - by), (at - by, at)])) {
        let mut order = Vec::from_iter(0..count);
        order.remove(from);
        order.insert(to, from);
        if !orders.contains(&order) {
            orders.push(order);
        }
    }
    if count == SHORT {
        orders.push((0..count).rev().collect());
    }
    let reordered = |order: Vec<usize>| OwnedClause {
        goals: order.iter().map(|at| rule.goals[*at].clone()).collect(),
        ..rule.clone()
    };
    orders.into_iter().map(reordered).collect()
}

/// Arithmetic that comes too early raises an error, and a negation flounders: the run shows both.
fn depends_on_order(database: &Database, goal: &Term) -> bool {
    let is_sensitive = |functor: Functor| {
        let declared = database.properties(functor).is_some_and(|properties| {
            properties.is_stateful()
                || matches!(
                    properties.class,
                    Class::Identity | Class::Test | Class::Commit | Class::Collector | Class::Fail
                )
        });
        declared || functor == Functor::IF || functor == Functor::new("repeat", 0)
    };
    let goals = goal.operands(Functor::OR).flat_map(|part| part.operands(Functor::AND));
    may_cut(goal) || goals.filter_map(TermView::functor).any(is_sensitive)
}
