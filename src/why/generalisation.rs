//! The most specific generalisations of a failing query that succeed.
//!
//! A generalisation hides some parts of the query: a goal is left out, and a term gives way to a new variable.

use std::collections::BTreeSet;
use std::ops::Range;

use super::Analysis;
use super::rule::Rewriting;
use super::trial::trial;
use crate::engine::{Answer, Query};
use crate::program::{Class, Database};
use crate::record::Site;
use crate::term::{Atom, Fuel, Functor, Term, TermView, letters};

const FUEL: usize = 500_000;
const MAX_PARTS: usize = 120;
const MOST: usize = 3;

pub struct Generalisation {
    /// Its query is the generalisation.
    pub query: Query,
    pub answer: Option<Answer>,
    /// The terms that gave way to variables, and the goals that were left out.
    pub replaced: Vec<Term>,
    pub dropped: Vec<Term>,
    /// Whether no part could be put back: false if a limit came first.
    pub is_tight: bool,
}

/// A goal, or a term inside one. They are in preorder.
struct Part {
    term: Term,
    is_goal: bool,
    /// It and those inside it.
    extent: Range<usize>,
}

type Hidden = BTreeSet<usize>;

struct Search<'a> {
    query: &'a Query,
    parts: Vec<Part>,
    steps: u64,
    fuel: Fuel,
    is_tight: bool,
}

impl Generalisation {
    pub(super) async fn of(analysis: &Analysis) -> Vec<Generalisation> {
        let query = &analysis.query;
        let mut parts = Vec::new();
        if query
            .rule(Site::Query)
            .goals
            .iter()
            .try_for_each(|goal| add(&query.program.database, &mut parts, goal, true))
            .is_none()
        {
            return Vec::new();
        }
        let steps = (4 * analysis.run.machine.steps()).clamp(3000, 100_000);
        let mut search = Search { query, parts, steps, fuel: Fuel::new(FUEL), is_tight: true };
        let mut found = Vec::new();
        let mut hidings = Vec::<Hidden>::new();
        for seeds in search.seeds() {
            for seed in seeds {
                let is_wider =
                    |seed: &Hidden| hidings.iter().any(|known| known.iter().all(|part| search.covers(seed, *part)));
                if found.len() == MOST || is_wider(&seed) {
                    continue;
                }
                if let Some((hidden, generalisation)) =
                    search.tightened(seed).await.filter(|(hidden, _)| !hidings.contains(hidden))
                {
                    hidings.push(hidden);
                    found.push(generalisation);
                }
            }
            if !found.is_empty() {
                break;
            }
        }
        found
    }
}

/// `None` if the query is too large. It recurses no deeper than the query has parts.
fn add(database: &Database, parts: &mut Vec<Part>, term: &Term, is_goal: bool) -> Option<()> {
    let start = Some(parts.len()).filter(|count| *count < MAX_PARTS)?;
    parts.push(Part { term: term.clone(), is_goal, extent: start..start });
    // A variable in the place of a test's argument, or of a goal, would not ask for less.
    let is_whole = is_goal
        && term
            .functor()
            .and_then(|functor| database.properties(functor))
            .is_some_and(|it| it.is_test() || it.class == Class::Connective);
    term.args().filter(|_| !is_whole).try_for_each(|arg| add(database, parts, arg, false))?;
    parts[start].extent.end = parts.len();
    Some(())
}

impl Search<'_> {
    /// In three lots: one part, smallest first; two goals or arguments; every argument, with the later goals dropped.
    fn seeds(&self) -> [Vec<Hidden>; 3] {
        let goals: Vec<usize> = (0..self.parts.len()).filter(|part| self.parts[*part].is_goal).collect();
        let can_hide = |part: &usize| self.is_constraint(*part) && (goals.len() > 1 || *part > 0);
        let mut singles: Vec<usize> = (0..self.parts.len()).filter(can_hide).collect();
        // The end of a list is seldom what was wrong.
        let rank = |Part { term, is_goal, extent }: &Part| {
            (*is_goal, term.is_var(), extent.len(), term.as_atom() == Some(Atom::NIL))
        };
        singles.sort_by_key(|part| rank(&self.parts[*part]));
        let args: Vec<usize> = goals.iter().flat_map(|goal| self.inside(*goal)).filter(can_hide).collect();
        let tops: Vec<usize> = args.iter().chain(&goals).copied().filter(can_hide).collect();
        let pairs = tops
            .iter()
            .enumerate()
            .flat_map(|(at, one)| tops[at + 1..].iter().map(move |other| Hidden::from([*one, *other])));
        let all = (1..=goals.len()).rev().map(|count| args.iter().chain(&goals[count..]).copied().collect());
        [singles.into_iter().map(|part| Hidden::from([part])).collect(), pairs.take(40).collect(), all.collect()]
    }

    /// A variable that occurs once asks for nothing.
    fn is_constraint(&self, part: usize) -> bool {
        let term = &self.parts[part].term;
        !term.is_var() || self.query.goal.subterms().filter(|other| other.is_var() && *other == term).count() > 1
    }

    fn inside(&self, part: usize) -> impl Iterator<Item = usize> {
        let extent = self.parts[part].extent.clone();
        let within = move |next: usize| Some(next).filter(|next| extent.contains(next));
        std::iter::successors(within(part + 1), move |child| within(self.parts[*child].extent.end))
    }

    fn covers(&self, hidden: &Hidden, part: usize) -> bool {
        hidden.iter().any(|outer| self.parts[*outer].extent.contains(&part))
    }

    /// Puts back one symbol after another, for as long as the query still succeeds.
    async fn tightened(&mut self, mut hidden: Hidden) -> Option<(Hidden, Generalisation)> {
        let mut best = self.attempt(&hidden).await?;
        self.is_tight = true;
        let mut next = 0;
        while let Some(part) = hidden.range(next..).next().copied() {
            let mut tighter = hidden.clone();
            tighter.remove(&part);
            tighter.extend(self.inside(part).filter(|inner| self.is_constraint(*inner)));
            if !tighter.is_empty()
                && let Some(better) = self.attempt(&tighter).await
            {
                hidden = tighter;
                best = better;
            }
            next = part + 1;
        }
        Some((hidden, Generalisation { is_tight: self.is_tight, ..best }))
    }

    async fn attempt(&mut self, hidden: &Hidden) -> Option<Generalisation> {
        let goals = (0..self.parts.len()).filter(|part| self.parts[*part].is_goal);
        let (dropped, kept): (Vec<usize>, Vec<usize>) = goals.partition(|goal| hidden.contains(goal));
        let mut names =
            (0..).map(|index| Atom::new(&letters(index))).filter(|name| !self.query.goal.contains_var(*name));

        let mut replaced = Vec::new();
        let goals: Vec<Term> = kept.iter().map(|goal| self.built(*goal, hidden, &mut names, &mut replaced)).collect();
        let query = self.query.asking(Term::conjunction(goals)).within(self.steps).until_answer(1);
        let run = if kept.is_empty() { None } else { trial(&query, &self.fuel).await };
        self.is_tight &= run.as_ref().is_some_and(|run| run.answers.count > 0 || run.is_exhausted());
        let answer = run.filter(|run| run.answers.count > 0)?.answers.distinct.pop();
        let dropped = dropped.into_iter().map(|goal| self.parts[goal].term.clone()).collect();
        Some(Generalisation { query, answer, replaced, dropped, is_tight: false })
    }

    fn built(
        &self,
        part: usize,
        hidden: &Hidden,
        names: &mut impl Iterator<Item = Atom>,
        replaced: &mut Vec<Term>,
    ) -> Term {
        let Part { term, extent, .. } = &self.parts[part];
        match term.functor().filter(|_| extent.len() > 1) {
            _ if hidden.contains(&part) => {
                replaced.push(term.clone());
                Term::Var(names.next().unwrap_or(Atom::UNDERSCORE))
            }
            Some(Functor { name, .. }) => Term::apply(
                name,
                self.inside(part).map(|inner| self.built(inner, hidden, names, replaced)).collect::<Vec<_>>(),
            ),
            None => term.clone(),
        }
    }
}
