//! Finding the moves that a given clause makes possible, and working out their results.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::active::Active;
use super::flat::{Cell, Head, Literal, replaced, subterm};
use super::order::{dominates, greater};
use super::unifier::{Bank, FlatUnifier, Overflow, may_unify};
use crate::logic::deduction::{Move, Pick};

/// A term in an eligible literal of an active clause.
#[derive(Clone)]
struct Site {
    clause: Rc<Active>,
    literal: usize,
    position: usize,
}

impl Site {
    fn term(&self) -> &[Cell] {
        subterm(&self.clause.literals[self.literal].atom, self.position)
    }

    fn pick(&self) -> Pick {
        Pick { line: self.clause.line, literal: self.literal }
    }

    fn key(&self) -> Option<Head> {
        Some(self.term()[0]).filter(|cell| !cell.is_variable()).map(|cell| cell.head)
    }
}

/// Sites by their outermost symbol, which a variable does not have.
#[derive(Default)]
struct Sites(FxHashMap<Option<Head>, Vec<Site>>);

impl Sites {
    fn insert(&mut self, site: &Site) {
        self.0.entry(site.key()).or_default().push(site.clone());
    }

    fn unifying<'a>(&'a self, site: &'a Site) -> impl Iterator<Item = &'a Site> {
        let lists: Vec<&Vec<Site>> = match site.key() {
            Some(head) => [Some(head), None].iter().filter_map(|key| self.0.get(key)).collect(),
            None => self.0.values().collect(),
        };
        lists.into_iter().flatten().filter(|other| other.clause.is_live() && may_unify(site.term(), other.term()))
    }
}

#[derive(Default)]
pub struct Partners {
    /// Negative atoms, then positive ones.
    atoms: [Sites; 2],
    /// The sides of equations that may be replaced by the other side.
    rules: Sites,
    /// The terms that an equation may replace.
    targets: Sites,
}

impl Partners {
    /// Adds a clause, and returns the moves on it alone and with every active clause, itself included.
    pub fn meet(&mut self, clause: &Rc<Active>, has_equality: bool) -> Vec<Move> {
        let mut moves = Vec::new();
        let mut rules = Vec::new();
        let mut targets = Vec::new();
        for index in clause.eligible() {
            let literal = &clause.literals[index];
            let site = |position| Site { clause: clause.clone(), literal: index, position };
            let atom = site(0);
            let first = Pick { line: clause.line, literal: index };
            let twins = clause.literals.iter().enumerate().filter(|(other, twin)| {
                *other != index && literal.positive && twin.positive && twin.predicate() == literal.predicate()
            });
            let mut spans = Vec::new();
            if let Some([left, right]) = literal.sides() {
                for (flipped, start, side, other) in [(false, 1, left, right), (true, 1 + left.len(), right, left)] {
                    if !greater(other, side) {
                        spans.push(start..start + side.len());
                        if literal.positive {
                            rules.push(site(start));
                        }
                        let factor = |second| {
                            [false, true].map(|other| Move::FactorEquations {
                                first,
                                second,
                                flipped: [flipped, other],
                            })
                        };
                        moves.extend(twins.clone().flat_map(|(second, _)| factor(second)));
                    }
                }
                if !literal.positive {
                    moves.push(Move::Reflect { inequation: first });
                }
            } else {
                if has_equality {
                    spans.push(1..literal.atom.len());
                }
                let twins = twins.filter(|(_, twin)| may_unify(&twin.atom, &literal.atom));
                moves.extend(twins.map(|(second, _)| Move::Factor { first, second, flipped: false }));
                self.atoms[usize::from(literal.positive)].insert(&atom);
                let opposed = self.atoms[usize::from(!literal.positive)].unifying(&atom);
                moves.extend(opposed.map(|other| Move::Resolve { left: other.pick(), right: first, flipped: false }));
            }
            targets.extend(
                spans.into_iter().flatten().filter(|position| !literal.atom[*position].is_variable()).map(site),
            );
        }
        self.paramodulations(&targets, &rules, &mut moves);
        moves
    }

    fn paramodulations(&mut self, targets: &[Site], rules: &[Site], moves: &mut Vec<Move>) {
        let paramodulate = |target: &Site, rule: &Site| Move::Paramodulate {
            target: target.pick(),
            position: target.position,
            equation: rule.pick(),
            flipped: rule.position > 1,
        };
        for target in targets {
            moves.extend(self.rules.unifying(target).map(|rule| paramodulate(target, rule)));
            self.targets.insert(target);
        }
        for rule in rules {
            moves.extend(self.targets.unifying(rule).map(|target| paramodulate(target, rule)));
            self.rules.insert(rule);
        }
    }
}

/// The literals that a move gives, in the order that a [`Derivation`](crate::logic::deduction::Derivation) has them.
/// `None` if the terms do not unify, or if after unifying the order shows that the move is not needed.
pub fn conclude(step: Move, first: &Active, second: &Active, room: usize) -> Result<Option<Vec<Literal>>, Overflow> {
    let Some([one, other]) = step.picks().map(|picks| picks.map(|pick| pick.literal)) else { return Ok(None) };
    let mut unifier = FlatUnifier::new(room);
    let is_binary = step.lines().1.is_some();
    let bank = if is_binary { Bank::Second } else { Bank::First };
    let left = &first.literals[one];
    let right = &second.literals[other];
    let terms = match step {
        Move::Paramodulate { position, flipped, .. } => {
            right.facing(flipped).map(|[from, _]| [subterm(&left.atom, position), from])
        }
        Move::Reflect { .. } => left.sides(),
        Move::FactorEquations { flipped, .. } => {
            left.facing(flipped[0]).zip(right.facing(flipped[1])).map(|(s, t)| [s[0], t[0]])
        }
        _ => Some([&left.atom[..], &right.atom[..]]),
    };
    if !terms.map_or(Ok(false), |[left, right]| unifier.unify((left, Bank::First), (right, bank)))? {
        return Ok(None);
    }
    let Some(mut literals) = instance(&mut unifier, first, Bank::First, one)? else { return Ok(None) };
    if !is_binary {
        return Ok(finish_unary(step, literals, one, other));
    }
    let Some(mut more) = instance(&mut unifier, second, Bank::Second, other)? else { return Ok(None) };
    let used = more.remove(other);
    if let Move::Paramodulate { position, flipped, .. } = step {
        let Some([_, to]) = used.facing(flipped).filter(|[from, to]| from != to && !greater(to, from)) else {
            return Ok(None);
        };
        let in_right_side = left.sides().is_some_and(|[side, _]| position > side.len());
        if literals[one].facing(in_right_side).is_some_and(|[side, opposite]| greater(opposite, side)) {
            return Ok(None);
        }
        let position = shifted(&left.atom, &literals[one].atom, position);
        literals[one].atom = replaced(&literals[one].atom, position, to);
    } else {
        literals.remove(one);
    }
    literals.append(&mut more);
    Ok(Some(literals))
}

/// `None` if the literal that is used is neither selected nor still maximal.
fn instance<'a>(
    unifier: &mut FlatUnifier<'a>,
    clause: &'a Active,
    bank: Bank,
    used: usize,
) -> Result<Option<Vec<Literal>>, Overflow> {
    let instance =
        |literal: &'a Literal| Ok(Literal { positive: literal.positive, atom: unifier.instance(&literal.atom, bank)? });
    let literals: Vec<Literal> = clause.literals.iter().map(instance).collect::<Result<_, _>>()?;
    let is_dominated =
        || literals.iter().enumerate().any(|(index, other)| index != used && dominates(other, &literals[used]));
    Ok((clause.selected.is_some() || !is_dominated()).then_some(literals))
}

fn finish_unary(step: Move, mut literals: Vec<Literal>, one: usize, other: usize) -> Option<Vec<Literal>> {
    if let Move::FactorEquations { flipped, .. } = step {
        let [left, right] = literals[one].facing(flipped[0])?;
        let [_, other_right] = literals[other].facing(flipped[1])?;
        literals[one] = (!greater(right, left)).then(|| Literal::equation(false, right, other_right))?;
    } else {
        literals.remove(other);
    }
    Some(literals)
}

/// Where a position of a term has moved to in an instance of it.
fn shifted(term: &[Cell], instance: &[Cell], position: usize) -> usize {
    term[..position].iter().fold(0, |at, cell| at + if cell.is_variable() { instance[at].size as usize } else { 1 })
}
