//! A clause that has been given, with the literals that inferences may use.

use std::cell::Cell as Flag;

use super::flat::{Cell, Literal, cells};
use super::order::dominates;

/// Any choice among a clause's negative literals keeps the search complete.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum LiteralSelection {
    /// Only the order decides. This works back from goals, and often saturates.
    Maximal,
    /// The most specific negative literal. This works forward from facts.
    Negative,
}

/// Bits for the symbols of a clause. One clause can only subsume another that has all its bits.
#[derive(Debug, Clone, Copy, Default)]
pub struct Features {
    pub symbols: u64,
    pub signed_predicates: u64,
}

impl Features {
    pub fn of(literals: &[Literal]) -> Features {
        let bit = |number: i32| 1u64 << (number % 64);
        let symbols = cells(literals).filter(|cell| !cell.is_variable()).fold(0, |bits, cell| bits | bit(cell.head));
        let signed = literals.iter().map(|literal| bit(2 * literal.predicate() + i32::from(literal.positive)));
        Features { symbols, signed_predicates: signed.fold(0, |bits, bit| bits | bit) }
    }
}

pub struct Active {
    /// Its number among all the clauses that were derived.
    pub line: usize,
    pub literals: Vec<Literal>,
    pub features: Features,
    pub selected: Option<usize>,
    /// For each literal, whether it has all the variables of the clause.
    pub covers_variables: Vec<bool>,
    /// Once a later clause has made it redundant, the indexes pass over it.
    pub is_retired: Flag<bool>,
}

impl Active {
    pub fn new(line: usize, literals: Vec<Literal>, selection: LiteralSelection) -> Active {
        let count = |literals: &[Literal]| {
            cells(literals).filter_map(Cell::variable).collect::<rustc_hash::FxHashSet<_>>().len()
        };
        let all = count(&literals);
        let covers_variables = literals.chunks(1).map(|one| count(one) == all).collect();
        let features = Features::of(&literals);
        let selected = select(&literals, selection);
        Active { line, literals, features, selected, covers_variables, is_retired: Flag::new(false) }
    }

    pub fn is_live(&self) -> bool {
        !self.is_retired.get()
    }

    /// The selected literal, or else those that no other dominates.
    pub fn eligible(&self) -> Vec<usize> {
        let is_maximal = |index: &usize| !self.literals.iter().any(|other| dominates(other, &self.literals[*index]));
        self.selected.map_or_else(|| (0..self.literals.len()).filter(is_maximal).collect(), |selected| vec![selected])
    }

    pub fn as_unit_equation(&self) -> Option<&Literal> {
        self.literals.first().filter(|only| self.literals.len() == 1 && only.positive && only.sides().is_some())
    }
}

/// `X ≠ t` is always chosen, since resolving it away only makes the clause simpler.
fn select(literals: &[Literal], selection: LiteralSelection) -> Option<usize> {
    let negatives = || literals.iter().enumerate().filter(|(_, literal)| !literal.positive);
    let is_assignment = |literal: &Literal| {
        let mut both_ways = [literal.sides(), literal.facing(true)].into_iter().flatten();
        both_ways.any(|[left, right]| left[0].is_variable() && !right.contains(&left[0]))
    };
    let specificity = |literal: &Literal| {
        let variables = literal.atom.iter().filter(|cell| cell.is_variable()).count();
        (variables == 0, literal.atom.len() - variables, variables)
    };
    let most_specific = || {
        negatives().max_by_key(|(_, literal)| specificity(literal)).filter(|_| selection == LiteralSelection::Negative)
    };
    negatives().find(|(_, literal)| is_assignment(literal)).or_else(most_specific).map(|(index, _)| index)
}
