//! The answers to a query that a model makes true.

use rustc_hash::FxHashMap;

use super::base::Premise;
use super::join::{Allowance, Join, Progress};
use super::rules::{Kind, Literal, Translation, written};
use super::slots::Mark;
use super::{Base, FactId, Model, Refusal};
use crate::engine::shown_variables;
use crate::syntax::anonymous_names;
use crate::term::packed::{Arena, Interned, Stored};
use crate::term::{Atom, Term, TermView};

const MAX_ANSWERS: usize = 10_000;
const MAX_STEPS: u64 = 2_000_000;
/// Among more answers with variables than this, one may be left that another covers.
const MAX_GENERAL: usize = 200;

#[derive(Debug, Clone)]
pub struct Truth {
    /// One for each of the [`shown_variables`].
    pub values: Vec<Term>,
    /// The atoms that make it true soonest.
    pub premises: Vec<FactId>,
    pub(super) tuple: Interned,
}

#[derive(Debug, Clone, Default)]
pub struct Truths {
    /// In the order in which they come to be true.
    pub answers: Vec<Truth>,
    /// Whether every instance of the query was tried on the atoms that the model has.
    pub all_tried: bool,
    /// Whether no further iteration could add an answer either.
    pub complete: bool,
}

impl Truth {
    /// The last atom that it needs.
    pub(crate) fn since(&self) -> Option<FactId> {
        self.premises.iter().copied().max()
    }
}

impl Base {
    /// The arguments of an answer.
    pub(super) fn values(&self, tuple: Interned) -> Vec<Term> {
        let names: Vec<Atom> = anonymous_names().take(tuple.var_count()).collect();
        written(&self.slots.cells, &names, tuple.skeleton).args().cloned().collect()
    }
}

impl Model {
    /// For a model that has stopped growing.
    pub fn truths(&mut self, query: &Term) -> Result<Truths, Refusal> {
        let head = Term::apply("yes", shown_variables(query).into_iter().map(Term::Var));
        let clause = Term::apply(Atom::NECK, [head, query.clone()]);
        let names: Vec<Atom> = clause.var_names().collect();
        let clause = Stored::of(&clause).place(&mut self.base.slots.cells, Arena::Code);
        let database = &self.base.theory.program.database;
        let cells = &self.base.slots.cells;
        let translation = Translation { database, cells, clause: None, names: &names };
        let rules = translation.rules(cells.arg(clause, 0), cells.arg(clause, 1))?;

        let is_complete = |literal: &Literal| literal.predicates().into_iter().all(|used| self.is_complete(used));
        let literals = || rules.iter().flat_map(|rule| &rule.body);
        // An atom that has not been found yet is not thereby false.
        if !literals().filter(|literal| matches!(literal.kind, Kind::Negation { .. })).all(is_complete) {
            return Ok(Truths::default());
        }
        let complete = literals().all(is_complete);
        let base = &mut self.base;
        let stop = base.steps + MAX_STEPS;
        let mut all_tried = true;
        let mut found: FxHashMap<Interned, (usize, Vec<FactId>)> = FxHashMap::default();
        for rule in &rules {
            base.slots.new_frame(names.len());
            let mut join = Join::new(&rule.body, None);
            let outcome = loop {
                let tuple = match join.next(&rule.body, base, Allowance { pause: stop, stop }) {
                    Ok(Progress::Found) if found.len() < MAX_ANSWERS => base.intern(rule.head),
                    Ok(progress) => break Ok(matches!(progress, Progress::Done)),
                    Err(stuck) => break Err(stuck.refusal(base, rule)),
                };
                let fact = |premise: &Premise| if let Premise::Fact(fact) = premise { Some(*fact) } else { None };
                let order = found.len();
                let premises = join.premises.iter().filter_map(fact).collect::<Vec<_>>();
                let Some(tuple) = tuple else { continue };
                let (_, known) = found.entry(tuple).or_insert_with(|| (order, premises.clone()));
                if premises.iter().max() < known.iter().max() {
                    *known = premises;
                }
            };
            base.slots.undo(Mark::default());
            all_tried &= outcome?;
        }
        let mut found: Vec<_> = found.into_iter().collect();
        found.sort_by_key(|(_, (order, premises))| (premises.iter().max().copied(), *order));
        let mut answers = Vec::new();
        let mut general = Vec::new();
        for (tuple, (_, premises)) in found {
            if !general.iter().take(MAX_GENERAL).any(|earlier| base.slots.covers(*earlier, tuple)) {
                if !tuple.is_ground() {
                    general.push(tuple);
                }
                answers.push(Truth { values: base.values(tuple), premises, tuple });
            }
        }
        Ok(Truths { answers, all_tried, complete: complete && all_tried })
    }
}
