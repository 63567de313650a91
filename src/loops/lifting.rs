//! A call that can take the same way as its ancestor did, and so comes to such a call again.
//!
//! The way is taken once more from a goal with nothing bound. An argument that is then still a variable of its own,
//! and that flows only into arguments like it, is *neutral* (Payet and Mesnard): any term would do there.

use rustc_hash::FxHashSet;

use super::Repetition;
use super::branch::Branch;
use super::effects::{has_cut, is_defined, is_idle, is_repeatable};
use super::scratch::Scratch;
use crate::program::ClauseId;
use crate::record::NodeId;
use crate::term::packed::{Bindings, Value};
use crate::term::{Atom, Fuel, Functor, Pattern, TermView};

/// The most general form of the way from one call to the next.
struct Way<'a> {
    scratch: Scratch<'a>,
    head: Value,
    call: Value,
    /// Goals that may go another way for a more general call.
    tests: Vec<Value>,
    /// Each `X is E`. If nothing looks at a new `X`, it succeeds or raises an error, whatever `E` is.
    sums: Vec<Value>,
}

/// `path` leads from a call to one of the same predicate inside it.
pub(super) fn repeats(branch: &Branch, path: &[NodeId], fuel: &Fuel) -> Option<Repetition> {
    let ancestor = *path.first()?;
    let node = *path.last()?;
    branch.is_unconstrained(ancestor, fuel).and(branch.is_unconstrained(node, fuel))?;
    let mut way = Way::along(branch, path, fuel)?;
    let neutral = way.neutral_arguments(fuel)?;
    let before = branch.reading.scope(ancestor);
    let now = branch.reading.scope(node);
    let [earlier, later] = [before.view(branch.goal(ancestor)), now.view(branch.goal(node))].map(|goal| {
        goal.args()
            .enumerate()
            .filter(|(position, _)| !neutral.contains(position))
            .map(|(_, arg)| arg)
            .collect::<Vec<_>>()
    });
    let pattern = Pattern::of(later, fuel)?;
    let holds = if way.tests.is_empty() {
        pattern.subsumes(earlier)
    } else {
        let repeatable = |index| fuel.burn(1).is_some() && is_repeatable(branch, NodeId::new(index));
        pattern == Pattern::of(earlier, fuel)? && (ancestor.index()..node.index()).all(repeatable)
    };
    holds.then(|| relation(branch, ancestor, node, &neutral, fuel))
}

/// The simplest thing to say of two calls, of which the later is as general but for the `neutral` arguments.
pub(super) fn relation(branch: &Branch, ancestor: NodeId, node: NodeId, neutral: &[usize], fuel: &Fuel) -> Repetition {
    let before = branch.reading.scope(ancestor);
    let now = branch.reading.scope(node);
    let earlier = before.view(branch.goal(ancestor));
    let later = now.view(branch.goal(node));
    let differs = |position: &usize| {
        let [one, other] = [earlier, later].map(|goal| Pattern::of([goal.arg(*position)], fuel));
        one.is_none() || one != other
    };
    match Pattern::of([later], fuel) {
        Some(pattern) if Pattern::of([earlier], fuel).as_ref() == Some(&pattern) => Repetition::Variant,
        Some(pattern) if pattern.subsumes([earlier]) => Repetition::MoreGeneral,
        _ if neutral.is_empty() => Repetition::MoreGeneral,
        _ if neutral.iter().any(differs) => Repetition::Neutral(neutral.iter().copied().filter(differs).collect()),
        _ => Repetition::Neutral(neutral.to_vec()),
    }
}

impl<'a> Way<'a> {
    /// `None` if a cut in one of the clauses beside the way might prune it.
    fn along(branch: &Branch<'a>, path: &[NodeId], fuel: &Fuel) -> Option<Way<'a>> {
        let reading = branch.reading;
        let program = branch.reading.program;
        let database = &branch.reading.program.database;
        let head_at = |node: NodeId| Some(database[reading.clause_used(node)?].head.at(reading.frame(node)));
        let mut way = Way {
            scratch: Scratch::new(&program.cells, None, FxHashSet::default()),
            head: head_at(*path.get(1)?)?,
            call: branch.goal(*path.last()?),
            tests: Vec::new(),
            sums: Vec::new(),
        };
        let mut uncut = FxHashSet::default();
        for (index, step) in path.windows(2).enumerate() {
            fuel.burn(4)?;
            let goal = branch.goal(step[0]);
            let Some(predicate) = program.callee(goal) else { continue };
            if is_defined(program, predicate) {
                let mut clauses = database.current_clauses(predicate);
                let is_free = |clause: ClauseId| {
                    database[clause].is_fact() || (fuel.burn(1).is_some() && !has_cut(program, clause))
                };
                (!uncut.insert(predicate) || clauses.all(is_free)).then_some(())?;
                (index == 0 || way.scratch.unify(head_at(step[1])?, goal)).then_some(())?;
            } else {
                // A built-in that hands over to clauses has a goal of its own for them.
                reading.clause_used(step[1]).is_none().then_some(())?;
                if !is_idle(program, goal) {
                    way.add_builtin(goal, database[predicate].functor)?;
                }
            }
        }
        Some(way)
    }

    fn add_builtin(&mut self, goal: Value, functor: Functor) -> Option<()> {
        let arg = |term, index| self.scratch.cells().arg(term, index);
        let is_arrow = |term| matches!(self.scratch.cells().functor(term), Some(Functor::IF | Functor::SOFT_IF));
        match functor {
            Functor::IS => self.sums.push(goal),
            Functor::IF | Functor::SOFT_IF => self.tests.push(arg(goal, 0)),
            Functor::OR if is_arrow(arg(goal, 0)) => self.tests.push(arg(arg(goal, 0), 0)),
            Functor::OR => {}
            _ if functor == Atom::EQUALS.with_arity(2) => {
                let left = arg(goal, 0);
                let right = arg(goal, 1);
                self.scratch.unify(left, right).then_some(())?
            }
            _ => self.tests.push(goal),
        }
        Some(())
    }

    /// Also makes a test of each sum whose result something depends on.
    fn neutral_arguments(&mut self, fuel: &Fuel) -> Option<Vec<usize>> {
        let Way { scratch, head, call, tests, sums } = self;
        let variables = |term: Value| -> Option<Vec<Value>> {
            let parts = scratch.view(term).subterms().map(|part| fuel.burn(1).map(|()| part.value()));
            parts.filter(|part| part.is_none_or(Value::is_var)).collect()
        };
        let args = |goal: Value| scratch.view(goal).args().map(|arg| arg.value()).collect::<Vec<_>>();
        let formal = args(*head);
        let passed = args(*call);
        let in_head: Vec<Value> = formal.iter().map(|arg| variables(*arg)).collect::<Option<Vec<_>>>()?.concat();
        let results: Vec<Value> = sums.iter().map(|sum| args(*sum)[0]).collect();
        let count = |var: Value, among: &[Value]| among.iter().filter(|other| **other == var).count();
        fuel.burn((formal.len() + results.len()) * (in_head.len() + results.len()) / 16)?;
        let mut neutral: Vec<usize> =
            (0..formal.len()).filter(|at| formal[*at].is_var() && count(formal[*at], &in_head) == 1).collect();
        loop {
            let fixed = (0..passed.len()).filter(|at| !neutral.contains(at)).map(|at| passed[at]);
            let watched = fixed.chain(tests.iter().copied()).map(variables).collect::<Option<Vec<_>>>()?;
            let watched: FxHashSet<Value> = watched.into_iter().flatten().collect();
            let before = (neutral.len(), sums.len());
            neutral.retain(|at| !watched.contains(&formal[*at]));
            let is_test = |sum: &mut Value| {
                let result = args(*sum)[0];
                !result.is_var()
                    || watched.contains(&result)
                    || in_head.contains(&result)
                    || count(result, &results) > 1
            };
            tests.extend(sums.extract_if(.., is_test));
            if before == (neutral.len(), sums.len()) {
                return Some(neutral);
            }
        }
    }
}
