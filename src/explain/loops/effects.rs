//! What a goal can do besides succeed and fail. A built-in that is not listed here may do anything.

use std::iter::successors;
use std::sync::LazyLock;

use rustc_hash::{FxHashMap, FxHashSet};

use super::branch::Branch;
use super::{Future, fuel_for, refutation};
use crate::engine::value_of;
use crate::explain::flow::evaluated;
use crate::explain::pattern::Fuel;
use crate::program::{ClauseId, Owner, PredicateId, Program, Unknown};
use crate::record::{GoalId, Marker, NodeId};
use crate::term::packed::{Bindings, Bound, Value};
use crate::term::{Atom, Functor, TermView};

/// None of these changes what a later goal will do, or halts.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Kind {
    /// Succeeds once and binds nothing.
    Idle,
    Safe,
    MayRaise,
    /// Depends on the age or the name of a variable, which renaming does not keep.
    Ordering,
    /// Its arguments are goals, and their cuts are those of the clause.
    Joins,
    /// Its arguments are goals.
    Encloses,
    /// The arguments at these positions are goals, and it may raise.
    Calls(&'static [usize]),
}

const KINDS: &[(Kind, &str)] = &[
    (Kind::Idle, "true/0 nl/0 write/1 writeq/1 writeln/1 write_canonical/1 flush_output/0 print/1"),
    (
        Kind::Safe,
        "!/0 fail/0 false/0 repeat/0 =/2 \\=/2 ==/2 \\==/2 unify_with_occurs_check/2 dif/2 var/1 nonvar/1 atom/1 \
         number/1 atomic/1 compound/1 callable/1 integer/1 float/1 ground/1 is_list/1 string/1 copy_term/2",
    ),
    (
        Kind::MayRaise,
        "is/2 =:=/2 =\\=/2 </2 >/2 =</2 >=/2 succ/2 plus/3 between/3 length/2 functor/3 arg/3 =../2 throw/1 must_be/2 \
         atom_codes/2 atom_chars/2 number_codes/2 number_chars/2 char_code/2 atom_length/2 atom_concat/3 sub_atom/5 \
         atom_number/2 atomic_list_concat/2 atomic_list_concat/3 term_variables/2 clause/2 put_char/1 format/1 \
         format/2 tab/1 upcase_atom/2 char_type/2 name/2 atom_string/2 string_concat/3 string_chars/2 string_codes/2 \
         string_length/2 is_of_type/2 downcase_atom/2 code_type/2 number_string/2 string_to_atom/2 sub_string/5 \
         split_string/4 subsumes_term/2 =@=/2 \\=@=/2 numbervars/3 put_code/1 write_term/2 portray_clause/1 nb_getval/2 \
         b_getval/2 current_op/3 $free_variables/5",
    ),
    (Kind::Ordering, "@</2 @>/2 @=</2 @>=/2 compare/3 sort/2 sort/4 msort/2 keysort/2 $bags/2 term_to_atom/2"),
    (Kind::Joins, ",/2 ;/2 ->/2 *->/2"),
    (Kind::Encloses, "\\+/1 not/1 once/1 ignore/1 forall/2 call/1"),
    (Kind::Calls(&[1]), "findall/3"),
    (Kind::Calls(&[0, 2]), "catch/3"),
];

/// They run a goal that is only known once it runs, and do nothing else.
const HIGHER_ORDER: &[&str] = &["call", "phrase"];

/// Hornbook's own predicates that do nothing but call one argument: its position, and how many arguments they add.
fn closure(functor: Functor) -> Option<(usize, usize)> {
    Some(match (functor.name.name(), functor.arity()) {
        ("call" | "maplist", arity @ 2..) => (0, arity - 1),
        ("include" | "exclude", 3) => (0, 1),
        ("foldl", 4) => (0, 3),
        ("phrase", 2 | 3) => (0, 2),
        ("bagof" | "setof" | "aggregate_all", 3) | ("^", 2) => (1, 0),
        _ => return None,
    })
}

fn kind(program: &Program, goal: Value) -> Option<Kind> {
    kind_of(program, program.callee(goal)?)
}

fn kind_of(program: &Program, predicate: PredicateId) -> Option<Kind> {
    static TABLE: LazyLock<FxHashMap<Functor, Kind>> = LazyLock::new(|| {
        let rows = KINDS.iter().flat_map(|(kind, names)| names.split_whitespace().map(move |name| (name, *kind)));
        let functor = |(name, arity): (&str, &str)| Some(Functor::new(name, arity.parse().ok()?));
        rows.filter_map(|(name, kind)| Some((functor(name.rsplit_once('/')?)?, kind))).collect()
    });
    let predicate = &program.database[predicate];
    predicate.builtin.and(TABLE.get(&predicate.functor).copied())
}

/// Whether a call is resolved with the predicate's clauses, one after another.
pub(super) fn is_defined(program: &Program, predicate: PredicateId) -> bool {
    program.database[predicate].builtin.is_none()
}

pub(super) fn is_idle(program: &Program, goal: Value) -> bool {
    kind(program, goal) == Some(Kind::Idle)
}

/// Whether a node's step would be the same for any variant of its goal, at any later time.
pub(super) fn is_repeatable(branch: &Branch, node: NodeId) -> bool {
    let (program, goal) = (branch.reading.program, branch.goal(node));
    let Some(predicate) = program.callee(goal).filter(|callee| !is_defined(program, *callee)) else { return true };
    let scope = branch.reading.scope(node);
    match kind(program, goal) {
        None => HIGHER_ORDER.contains(&program.database[predicate].functor.name.name()),
        Some(Kind::Ordering) => scope.view(goal).variables().nth(1).is_none(),
        // The clock and random numbers have no value here.
        Some(_) => evaluated(scope.view(goal)).all(|expression| value_of(&scope, expression.value()).is_some()),
    }
}

/// Whether a goal is a cut, or has one among its `,`, `;` and `->`.
pub fn may_cut(goal: impl TermView) -> bool {
    let mut pending = vec![goal];
    while let Some(goal) = pending.pop() {
        match goal.functor() {
            Some(functor) if functor.joins_goals() => pending.extend(goal.args()),
            Some(functor) if functor == Atom::CUT.with_arity(0) => return true,
            _ => {}
        }
    }
    false
}

pub fn has_cut(program: &Program, clause: ClauseId) -> bool {
    may_cut(program.cells.view(program.database[clause].body))
}

/// What some goals do themselves, and what they call.
#[derive(Default)]
struct Summary {
    raises: bool,
    callees: FxHashSet<PredicateId>,
}

/// Follows calls through the program.
pub(super) struct Reach<'a> {
    program: &'a Program,
    /// `None` for a predicate that may do anything.
    known: FxHashMap<PredicateId, Option<Summary>>,
}

impl<'a> Reach<'a> {
    pub fn new(program: &'a Program) -> Reach<'a> {
        Reach { program, known: FxHashMap::default() }
    }

    /// For the goals from `first` on of a `node` that repeats `ancestor`. `Some` if they can neither prune its choices
    /// nor change the program, with what is known of their answers and whether an error may end the search.
    pub fn outlook(
        &mut self,
        branch: &Branch,
        ancestor: NodeId,
        node: NodeId,
        first: Option<GoalId>,
    ) -> Option<(Future, bool)> {
        let (store, scope, fuel) = (branch.reading.store, branch.reading.scope(node), fuel_for(branch.tip));
        let (mut raises, mut future) = (false, Future::Unknown);
        let skipped = usize::from(first != branch.reading.record[node].goals);
        let takes_a_step = |id: &GoalId| store[*id].marker().is_none_or(Marker::ends_side_tree);
        for (count, id) in (skipped..).zip(successors(first, |id| store[*id].next).filter(takes_a_step)) {
            let goal = scope.view(store[id].term);
            if store[id].marker() == Some(Marker::Findall) {
                future = Future::Barren;
                break;
            }
            if let Some(more) = self.may_raise(goal, &fuel).filter(|_| !may_cut(goal)) {
                raises |= more;
                continue;
            }
            // What could end the loop must be no part of it, and never be reached.
            (Some(id) <= branch.rest(ancestor) && refutation::has_no_solution(branch, node, count)).then_some(())?;
            future = Future::Refuted(node);
            break;
        }
        let is_caught = store.list(first).any(|goal| goal.marker() == Some(Marker::Catch));
        (!(raises && is_caught)).then_some((future, raises))
    }

    /// `None` if the goal may do anything.
    fn may_raise<B: Bindings>(&mut self, goal: Bound<B>, fuel: &Fuel) -> Option<bool> {
        let (program, mut own) = (self.program, Summary::default());
        own.add(program, goal, fuel)?;
        let (mut raises, mut pending, mut seen) = (own.raises, Vec::from_iter(own.callees.clone()), own.callees);
        while let Some(predicate) = pending.pop() {
            let summary = self.known.entry(predicate).or_insert_with(|| Summary::of(program, predicate)).as_ref()?;
            fuel.burn(1 + summary.callees.len())?;
            raises |= summary.raises;
            pending.extend(summary.callees.iter().filter(|callee| seen.insert(**callee)));
        }
        Some(raises)
    }
}

impl Summary {
    fn of(program: &Program, predicate: PredicateId) -> Option<Summary> {
        let (database, mut summary, fuel) = (&program.database, Summary::default(), Fuel::new(1 << 20));
        let mut goals = database.clauses(predicate, database.generation()).flat_map(|clause| database.goals(clause));
        goals.try_for_each(|goal| summary.add(program, program.cells.view(*goal), &fuel))?;
        Some(summary)
    }

    fn add_closure(&mut self, program: &Program, written: Functor, added: usize) -> Option<()> {
        // A grammar body such as `(a, b)` is no closure, and has no predicate with two more arguments.
        let callee = program.database.find(written.name.with_arity(written.arity() + added))?;
        match kind_of(program, callee) {
            Some(Kind::Idle | Kind::Safe | Kind::MayRaise | Kind::Ordering) => Some(()),
            _ => is_defined(program, callee).then(|| _ = self.callees.insert(callee)),
        }
    }

    fn add<B: Bindings>(&mut self, program: &Program, goal: Bound<B>, fuel: &Fuel) -> Option<()> {
        let mut pending = vec![goal];
        while let Some(goal) = pending.pop() {
            fuel.burn(1)?;
            goal.functor()?;
            let callee = program.callee(goal.value());
            let supplied = callee.map(|callee| &program.database[callee]).filter(|callee| callee.owner != Owner::User);
            if let Some((position, added)) = supplied.and_then(|callee| closure(callee.functor)) {
                self.raises = true;
                match added {
                    0 => pending.push(goal.arg(position)),
                    _ => self.add_closure(program, goal.arg(position).functor()?, added)?,
                }
                continue;
            }
            match callee {
                None => self.raises |= program.flags.unknown == Unknown::Error,
                Some(callee) if is_defined(program, callee) => _ = self.callees.insert(callee),
                Some(_) => match kind(program, goal.value())? {
                    Kind::Idle | Kind::Safe => {}
                    Kind::MayRaise | Kind::Ordering => self.raises = true,
                    Kind::Joins | Kind::Encloses => pending.extend(goal.args()),
                    Kind::Calls(positions) => {
                        self.raises = true;
                        pending.extend(positions.iter().map(|position| goal.arg(*position)));
                    }
                },
            }
        }
        Some(())
    }
}
