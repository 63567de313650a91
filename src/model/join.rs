//! Finding the instances of a body whose literals all hold. The order in which they are written makes no difference.

use std::borrow::Borrow;
use std::ops::Range;

use super::base::{Base, Fact, Premise};

use super::relations::Runs;
use super::rules::{JoinRule, Kind, Literal, Reason, Refusal};
use super::slots::{Mark, RuleVariables};
use crate::invariant::Invariant;
use crate::term::packed::{Bindings, Cells, Value};
use crate::term::{Atom, Term, TermView};

/// Semi-naive evaluation: an instance must use a new fact, and `literal` is the first that does.
#[derive(Debug, Clone)]
pub(super) struct Delta {
    pub literal: usize,
    pub new: Range<usize>,
}

/// How far a join may go. A negation is never paused, only stopped.
#[derive(Debug, Clone, Copy)]
pub(super) struct Allowance {
    pub pause: u64,
    pub stop: u64,
}

pub(super) enum Progress {
    /// The slots hold an instance, and [`Join::premises`] says why.
    Found,
    Paused,
    Done,
}

/// A goal that cannot be decided, under the present bindings.
#[derive(Clone, Copy)]
pub(super) struct Stuck(Value, Reason);

impl Stuck {
    pub fn refusal(self, base: &mut Base, rule: &JoinRule) -> Refusal {
        base.slots.names = rule.names.clone();
        let goal = Term::copy_of(base.slots.view(self.0)).or_invariant(Term::Atom(Atom::NIL));
        base.slots.names.clear();
        Refusal { clause: rule.clause, goal, reason: self.1 }
    }
}

enum Candidates {
    Facts(Runs),
    Others(std::vec::IntoIter<Premise>),
}

struct Level {
    literal: usize,
    mark: Mark,
    candidates: Candidates,
}

/// A depth-first search through one body, which can be left and taken up again.
pub(super) struct Join {
    pub premises: Vec<Premise>,
    delta: Option<Delta>,
    levels: Vec<Level>,
    is_taken: Vec<bool>,
    /// Whether the latest level has a premise, so that the next literal is due.
    descends: bool,
}

impl Join {
    pub fn new(body: &[Literal], delta: Option<Delta>) -> Join {
        let premises = vec![Premise::Holds; body.len()];
        let is_taken = vec![false; body.len()];
        Join { premises, delta, levels: Vec::new(), is_taken, descends: true }
    }

    pub fn next(&mut self, body: &[Literal], base: &mut Base, steps: Allowance) -> Result<Progress, Stuck> {
        while base.steps < steps.pause {
            base.steps += 1;
            if self.descends && self.levels.len() == body.len() {
                self.descends = false;
                return Ok(Progress::Found);
            }
            if self.descends {
                let Some((literal, candidates)) = self.choose(body, base, steps.stop)? else { break };
                self.is_taken[literal] = true;
                self.levels.push(Level { literal, mark: base.slots.mark(), candidates });
            }
            let Some(level) = self.levels.last_mut() else { return Ok(Progress::Done) };
            base.slots.undo(level.mark);
            let premise = match &mut level.candidates {
                Candidates::Facts(runs) => base.relations.next(runs).map(Premise::Fact),
                Candidates::Others(premises) => premises.next(),
            };
            self.descends = premise.is_some_and(|it| apply(&mut base.slots, &base.facts, body[level.literal].goal, it));
            match premise {
                Some(premise) => self.premises[level.literal] = premise,
                None => {
                    self.is_taken[level.literal] = false;
                    self.levels.pop();
                }
            }
        }
        Ok(Progress::Paused)
    }

    /// Tests come as early as they can, and built-ins that enumerate as late. `None` if the steps ran out.
    fn choose(&self, body: &[Literal], base: &mut Base, stop: u64) -> Result<Option<(usize, Candidates)>, Stuck> {
        let open = || body.iter().enumerate().filter(|(index, _)| !self.is_taken[*index]);
        let enumerates =
            |literal: &Literal| matches!(literal.kind, Kind::Evaluable(evaluable) if evaluable.enumerates());
        let mut stuck = None;
        for late in [false, true] {
            for (index, literal) in open().filter(|(_, literal)| enumerates(literal) == late) {
                // An error counts only if no other literal rules this instance out.
                match decide(literal, base, stop) {
                    Ok(Some(premises)) => return Ok(Some((index, Candidates::Others(premises.into_iter())))),
                    Ok(None) if base.steps >= stop => return Ok(None),
                    Ok(None) => {}
                    Err(new @ Stuck(_, Reason::NoValue | Reason::TooLong(_))) => stuck = Some(new),
                    Err(new) => stuck = stuck.or(Some(new)),
                }
            }
            let atoms = open().filter_map(|(index, literal)| match literal.kind {
                Kind::Atom(functor) => Some((index, functor, literal.goal)),
                _ => None,
            });
            let rank = |(index, _, goal): &(usize, _, Value)| {
                let bound = base.slots.view(*goal).args().filter(|arg| !arg.value().is_var()).count();
                (self.delta.as_ref().is_none_or(|delta| delta.literal != *index), std::cmp::Reverse(bound))
            };
            if let Some((index, functor, goal)) = atoms.min_by_key(rank) {
                let numbers = match &self.delta {
                    Some(delta) if index < delta.literal => 0..delta.new.start,
                    Some(delta) if index == delta.literal => delta.new.clone(),
                    _ => 0..usize::MAX,
                };
                return Ok(Some((index, Candidates::Facts(base.candidates(functor, goal, numbers)))));
            }
        }
        stuck.map_or(Ok(None), Err)
    }
}

/// The ways in which a literal holds. `None` for an atom, or if the steps ran out.
fn decide(literal: &Literal, base: &mut Base, stop: u64) -> Result<Option<Vec<Premise>>, Stuck> {
    let stuck = |reason| Stuck(literal.goal, reason);
    match &literal.kind {
        Kind::Atom(_) => Ok(None),
        Kind::Equation => Ok(Some(vec![Premise::Equal])),
        Kind::Evaluable(evaluable) if !base.can_evaluate(*evaluable, literal.goal) => Err(stuck(Reason::NotGround)),
        Kind::Evaluable(evaluable) => base.evaluate(*evaluable, literal.goal).map(Some).map_err(stuck),
        Kind::Negation { shared, .. } if !shared.iter().all(|var| base.slots.is_ground(*var)) => {
            Err(stuck(Reason::Flounders))
        }
        Kind::Negation { ways, .. } => {
            for way in ways {
                let mark = base.slots.mark();
                let progress = Join::new(way, None).next(way, base, Allowance { pause: stop, stop });
                base.slots.undo(mark);
                match progress? {
                    Progress::Found => return Ok(Some(Vec::new())),
                    Progress::Paused => return Ok(None),
                    Progress::Done => {}
                }
            }
            Ok(Some(vec![Premise::Holds]))
        }
    }
}

/// Makes the bindings that a premise brings. Of two variables, the rule's stays unbound.
pub(super) fn apply<C: Borrow<Cells>>(
    slots: &mut RuleVariables<C>,
    facts: &[Fact],
    goal: Value,
    premise: Premise,
) -> bool {
    let (given, wanted) = match premise {
        Premise::Holds => return true,
        Premise::Fact(fact) => (slots.renamed(facts[fact.index()].atom), goal),
        Premise::Solution(solution) => (slots.renamed(solution), goal),
        Premise::Value(value) => (value, slots.cells().arg(goal, 0)),
        Premise::Equal => (slots.cells().arg(goal, 0), slots.cells().arg(goal, 1)),
    };
    slots.unify(given, wanted)
}
