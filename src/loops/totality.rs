//! Showing that every solution of a call that repeats its ancestor gives the ancestor one more, as in naive reverse.
//!
//! The goals between the two must succeed whatever they are given. That is shown by induction on a proper list, for
//! predicates such as `append/3` that have one clause for `[]` and one for `[H|T]`.

use rustc_hash::FxHashMap;

use super::branch::Branch;
use super::effects::is_defined;
use crate::program::{PredicateId, Program};
use crate::record::NodeId;
use crate::term::packed::{Bindings, Bound, Value};
use crate::term::{Atom, Fuel, Functor, TermView};

const FUEL: usize = 4000;
/// How many predicates may be inside each other.
const MAX_DEPTH: usize = 6;
const MAX_RESULTS: usize = 3;

/// What is known of a term.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Sort {
    /// An unbound variable that nothing else at hand has in it.
    Fresh,
    /// A proper list, of any items.
    List,
    Any,
}

/// By variable. One that has no entry is fresh.
type Sorts = FxHashMap<Value, Sort>;

/// A predicate with the sorts of its arguments before a call, and those after it.
struct Signature {
    predicate: PredicateId,
    before: Vec<Sort>,
    after: Vec<Sort>,
}

fn sort_of<B: Bindings>(term: Bound<B>, sorts: &Sorts) -> Sort {
    let (items, tail) = term.list_items();
    match if tail.is_var() { sorts.get(&tail.value()).copied() } else { Some(Sort::Any) } {
        _ if tail.as_atom() == Some(Atom::NIL) => Sort::List,
        Some(Sort::List) => Sort::List,
        None | Some(Sort::Fresh) if items.is_empty() => Sort::Fresh,
        _ => Sort::Any,
    }
}

struct Checker<'a> {
    program: &'a Program,
    fuel: Fuel,
}

impl Checker<'_> {
    /// The sorts of a goal's arguments. Each of its variables is then no longer fresh.
    fn arguments<B: Bindings>(&self, goal: Bound<B>, sorts: &mut Sorts) -> Option<Vec<Sort>> {
        let parts: Vec<Value> =
            goal.subterms().map(|part| self.fuel.burn(1).map(|()| part.value())).collect::<Option<_>>()?;
        let is_shared = |arg: Bound<B>| parts.iter().filter(|part| **part == arg.value()).count() > 1;
        let sort =
            |arg| Some(sort_of(arg, sorts)).filter(|sort| *sort != Sort::Fresh || !is_shared(arg)).unwrap_or(Sort::Any);
        let before = goal.args().map(sort).collect();
        for var in parts.into_iter().filter(|part| part.is_var()) {
            if sorts.get(&var) != Some(&Sort::List) {
                sorts.insert(var, Sort::Any);
            }
        }
        Some(before)
    }

    /// `Some` if the goal is sure to have one solution, and to end. `induction` is what may be assumed of a shorter list.
    fn run<B: Bindings>(
        &self,
        goal: Bound<B>,
        sorts: &mut Sorts,
        induction: Option<(&Signature, usize, Value)>,
        depth: usize,
    ) -> Option<()> {
        let predicate = self.program.callee(goal.value()).filter(|callee| is_defined(self.program, *callee))?;
        let before = self.arguments(goal, sorts)?;
        let after = match induction {
            Some((own, position, tail)) if own.predicate == predicate => {
                let fits =
                    own.before.iter().zip(&before).all(|(assumed, sort)| assumed == sort || *assumed == Sort::Any);
                (fits && goal.arg(position).value() == tail).then(|| own.after.clone())?
            }
            _ => self.total(predicate, &before, depth + 1)?,
        };
        let results = goal.args().zip(before.iter().zip(after)).filter(|(_, (sort, _))| **sort == Sort::Fresh);
        sorts.extend(results.map(|(arg, (_, sort))| (arg.value(), sort)));
        Some(())
    }

    /// The sorts of the arguments after a call that is sure to have one solution.
    fn total(&self, predicate: PredicateId, before: &[Sort], depth: usize) -> Option<Vec<Sort>> {
        (depth < MAX_DEPTH).then_some(())?;
        let lists = (0..before.len()).filter(|position| before[*position] == Sort::List);
        let results: Vec<usize> = (0..before.len()).filter(|position| before[*position] == Sort::Fresh).collect();
        // Each set of the results is supposed to be lists, the larger ones first.
        let supposed = |set: usize| {
            let mut after = before.to_vec();
            for (bit, position) in results.iter().enumerate() {
                after[*position] = if bit < MAX_RESULTS && set >> bit & 1 == 1 { Sort::List } else { Sort::Any };
            }
            Signature { predicate, before: before.to_vec(), after }
        };
        let mut signatures = (0..1 << results.len().min(MAX_RESULTS)).rev().map(supposed);
        let holds =
            |signature: &Signature| lists.clone().any(|position| self.holds(signature, position, depth).is_some());
        signatures.find(holds).map(|signature| signature.after)
    }

    /// By induction on the list in one argument.
    fn holds(&self, signature: &Signature, position: usize, depth: usize) -> Option<()> {
        self.fuel.burn(1)?;
        let Program { database, cells, .. } = self.program;
        let clauses: Vec<_> = database.current_clauses(signature.predicate).take(3).collect();
        let lists: Vec<_> = clauses.iter().map(|clause| cells.view(database[*clause].head).arg(position)).collect();
        let [one, other] = lists[..] else { return None };
        let is_empty = |list: Bound<_>| list.as_atom() == Some(Atom::NIL);
        ((is_empty(one) && other.is(Functor::LIST)) || (one.is(Functor::LIST) && is_empty(other))).then_some(())?;
        for (clause, list) in clauses.into_iter().zip(lists) {
            let head = cells.view(database[clause].head);
            let mut sorts = Sorts::default();
            // What is given must meet a variable of its own, so that the head unifies whatever it is.
            let given = head
                .args()
                .zip(&signature.before)
                .enumerate()
                .filter(|(at, (_, sort))| *at != position && **sort != Sort::Fresh);
            let parts =
                list.args().zip([Sort::Any, Sort::List]).chain(given.map(|(_, (formal, sort))| (formal, *sort)));
            for (formal, sort) in parts {
                (formal.is_var() && sorts.insert(formal.value(), sort).is_none()).then_some(())?;
            }
            let induction = list.args().next_back().map(|tail| (signature, position, tail.value()));
            for goal in database.goals(clause) {
                let goal = cells.view(*goal);
                (induction.is_some() || self.program.callee(goal.value()) != Some(signature.predicate)).then_some(())?;
                self.run(goal, &mut sorts, induction, depth)?;
            }
            let is_kept = |(formal, sort): (_, &Sort)| *sort != Sort::List || sort_of(formal, &sorts) == Sort::List;
            head.args().zip(&signature.after).all(is_kept).then_some(())?;
        }
        Some(())
    }
}

/// For an `inner` call that is a variant of an `outer` one, which gave its first solutions in the nodes `first`.
pub(super) fn leads_on(branch: &Branch, outer: NodeId, inner: NodeId, first: &[NodeId]) -> bool {
    let reading = branch.reading;
    let scope = reading.scope(inner);
    let [ancestor, call] = [outer, inner].map(|node| scope.view(branch.goal(node)));
    let is_list_at = |leaf: &NodeId, position: usize| {
        sort_of(reading.scope(*leaf).view(branch.goal(outer)).arg(position), &Sorts::default()) == Sort::List
    };
    // The arguments that are proper lists in every solution: in the first ones, and then by induction.
    let lists: Vec<usize> =
        (0..call.args().len()).filter(|at| first.iter().all(|leaf| is_list_at(leaf, *at))).collect();
    let checker = Checker { program: reading.program, fuel: Fuel::new(FUEL) };
    let mut sorts = Sorts::default();
    let mut check = || {
        checker.arguments(call, &mut sorts)?;
        sorts.extend(
            lists.iter().map(|at| call.arg(*at)).filter(|arg| arg.is_var()).map(|arg| (arg.value(), Sort::List)),
        );
        let mut next = branch.rest(inner);
        while next != branch.rest(outer) {
            let goal = reading.goal(next?);
            checker.run(scope.view(goal.term), &mut sorts, None, 0)?;
            next = goal.next;
        }
        lists.iter().all(|at| sort_of(ancestor.arg(*at), &sorts) == Sort::List).then_some(())
    };
    branch.is_prolog && check().is_some()
}
