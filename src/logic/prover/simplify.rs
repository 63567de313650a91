//! Deleting and shortening clauses with the help of those already given.

use std::rc::Rc;

use super::active::{Active, Features};
use super::flat::{Cell, Literal, args, is_tautology, merge_repeats, replaced, subterm};
use super::index::Index;
use super::order::greater;
use super::subsumption::{Effect, effect};
use super::unifier::Matcher;
use crate::logic::deduction::{Move, Pick};

/// Rewriting ends, but can take exponentially long and make exponentially large terms.
const MAX_REWRITES: usize = 500;
const MAX_REWRITTEN_CELLS: usize = 5000;

#[derive(Default)]
pub struct Simplifier {
    /// Each clause under its largest literal.
    clauses: Index<Rc<Active>>,
    /// Unit equations under each side that can be the greater, with whether that is the right side.
    rules: Index<(Rc<Active>, bool)>,
    /// Roughly the time spent, in comparisons of terms.
    work: std::cell::Cell<u64>,
}

struct Rewrite {
    literal: usize,
    position: usize,
    equation: Pick,
    flipped: bool,
    result: Vec<Cell>,
}

impl Simplifier {
    pub fn work(&self) -> u64 {
        self.work.get()
    }

    pub fn spend(&self, work: usize) {
        self.work.update(|done| done + work as u64);
    }

    pub fn insert(&mut self, clause: &Rc<Active>) {
        let Some(key) = clause.literals.iter().max_by_key(|literal| (literal.atom.len(), literal.predicate())) else {
            return;
        };
        self.clauses.insert(&key.atom, clause.clone());
        if let Some([left, right]) = key.facing(true) {
            self.clauses.insert(&Literal::equation(key.positive, left, right).atom, clause.clone());
        }
        for flipped in [false, true] {
            match clause.as_unit_equation().and_then(|equation| equation.facing(flipped)) {
                Some([from, to]) if !greater(to, from) => self.rules.insert(from, (clause.clone(), flipped)),
                _ => {}
            }
        }
    }

    /// `None` if the clause is redundant. Each change is a move on `line`, which `record` gives the next number.
    pub fn simplify(
        &self,
        mut literals: Vec<Literal>,
        mut line: usize,
        record: &mut impl FnMut(Move) -> usize,
    ) -> Option<(Vec<Literal>, usize)> {
        for round in 0.. {
            merge_repeats(&mut literals);
            self.spend(literals.len().pow(2) / 8);
            if is_tautology(&literals) {
                return None;
            }
            let pick = |literal| Pick { line, literal };
            let step =
                if let Some(index) = literals.iter().position(|literal| literal.sides().is_some_and(|[s, t]| s == t)) {
                    literals.remove(index);
                    Move::Reflect { inequation: pick(index) }
                } else if round < MAX_REWRITES
                    && let Some(Rewrite { literal, position, equation, flipped, result }) = self.rewrite(&literals)
                {
                    literals[literal].atom = replaced(&literals[literal].atom, position, &result);
                    Move::Paramodulate { target: pick(literal), position, equation, flipped }
                } else {
                    match self.first_effect(&literals) {
                        Some((_, Effect::Subsumes)) => return None,
                        Some((other, Effect::Shortens { literal, target, flipped })) => {
                            literals.remove(target);
                            Move::Resolve { left: pick(target), right: Pick { line: other, literal }, flipped }
                        }
                        None => break,
                    }
                };
            line = record(step);
        }
        (!literals.iter().any(|literal| self.follows_from_equation(literal))).then_some((literals, line))
    }

    /// A quick test of whether `new` could delete or change `old`.
    pub fn may_affect(&self, new: &Active, old: &Active) -> bool {
        let rewrites = |[from, to]: [&[Cell]; 2]| {
            let matches = |atom: &[Cell], at: usize| Matcher::default().matches(from, subterm(atom, at));
            self.spend(8);
            old.literals.iter().any(|literal| (1..literal.atom.len()).any(|at| matches(&literal.atom, at)))
                && !greater(to, from)
        };
        let equation = new.as_unit_equation().into_iter();
        self.effect(new, &old.literals, old.features).is_some()
            || equation.flat_map(|equation| [equation.sides(), equation.facing(true)]).flatten().any(rewrites)
    }

    fn first_effect(&self, literals: &[Literal]) -> Option<(usize, Effect)> {
        let features = Features::of(literals);
        let effect = |clause: &Rc<Active>| {
            Some((clause.line, clause.is_live().then(|| self.effect(clause, literals, features))??))
        };
        literals.iter().find_map(|literal| {
            self.spend(literal.atom.len());
            self.clauses.find(&literal.atom, effect)
        })
    }

    fn effect(&self, general: &Active, target: &[Literal], features: Features) -> Option<Effect> {
        let (effect, tries) = effect(general, target, features);
        self.spend(1 + tries);
        effect
    }

    /// The first place, innermost first, where a unit equation makes a term smaller.
    fn rewrite(&self, literals: &[Literal]) -> Option<Rewrite> {
        let worth_trying =
            |(_, literal): &(usize, &Literal)| !self.rules.is_empty() && literal.atom.len() < MAX_REWRITTEN_CELLS;
        let mut candidates = literals.iter().enumerate().filter(worth_trying);
        candidates.find_map(|(index, literal)| {
            (1..literal.atom.len()).rev().find_map(|at| self.rewrite_at(literals, index, at))
        })
    }

    fn rewrite_at(&self, literals: &[Literal], literal: usize, position: usize) -> Option<Rewrite> {
        let term = Some(subterm(&literals[literal].atom, position)).filter(|term| !term[0].is_variable())?;
        let other_side =
            literals[literal].sides().filter(|_| literals[literal].positive).and_then(|[left, right]| match position {
                1 => Some(right),
                _ => (position == 1 + left.len()).then_some(left),
            });
        self.spend(3);
        self.rules.find(term, |(rule, flipped)| {
            self.spend(3);
            let [from, to] = rule.literals[0].facing(*flipped).filter(|_| rule.is_live())?;
            let mut matcher = Matcher::default();
            let result = matcher.matches(from, term).then(|| matcher.instance(to))??;
            // At the top of an equation, the rule's instance must be smaller than the clause that it replaces.
            let is_safe = |other: &[Cell]| greater(other, &result) || (literals.len() == 1 && term.len() > from.len());
            let equation = Pick { line: rule.line, literal: 0 };
            let flipped = *flipped;
            (greater(term, &result) && other_side.is_none_or(is_safe)).then_some(Rewrite {
                literal,
                position,
                equation,
                flipped,
                result,
            })
        })
    }

    /// Whether this is `f(…s…) = f(…t…)` for an instance `s = t` of a unit equation.
    fn follows_from_equation(&self, literal: &Literal) -> bool {
        let Some([mut left, mut right]) = literal.sides().filter(|_| literal.positive) else { return false };
        while left[0].head == right[0].head {
            let mut differences = args(left).zip(args(right)).filter(|(one, other)| one != other);
            let (Some(only), None) = (differences.next(), differences.next()) else { return false };
            (left, right) = only;
            let is_instance = |(rule, flipped): &(Rc<Active>, bool)| {
                let [from, to] = rule.literals[0].facing(*flipped)?;
                let mut matcher = Matcher::default();
                (rule.is_live() && matcher.matches(from, left) && matcher.matches(to, right)).then_some(())
            };
            if self.rules.find(left, is_instance).is_some() {
                return true;
            }
        }
        false
    }
}
