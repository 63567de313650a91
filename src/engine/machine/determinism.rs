//! What an answer leaves open. SWI-Prolog indexes on more than the first argument, so it leaves fewer choice points.

use super::Machine;
use super::choice::Alternative;
use crate::program::{Candidates, Owner, Program};
use crate::term::packed::{Bindings, Value};
use crate::term::{Atom, Functor, Term, TermView};

/// SWI-Prolog's look ahead, and leave no choice at a list's last element.
const LOOK_AHEAD: [&str; 3] = ["member", "select", "last"];

impl Machine {
    /// The goals of `call_cleanup/2` that cutting away the choices would run.
    pub(crate) fn pending_cleanups(&self) -> Vec<Term> {
        self.cleanups_from(0).map(|cleanup| cleanup.to_term()).collect()
    }

    /// Takes back an answer, and gives the newest call for which SWI-Prolog would have kept a choice point.
    pub(crate) fn undo_to_open_call(&mut self) -> Option<Functor> {
        while let Some(choice) = self.choices.pop() {
            self.restore(&choice);
            let goal = choice.goal.term;
            let is_open = match choice.alternative {
                Alternative::Nothing | Alternative::Cleanup => false,
                Alternative::Clauses { rest, .. } => {
                    !self.is_at_last_element(goal) && self.passes_indexes(goal, rest.by_first_argument())
                }
                _ => true,
            };
            if is_open {
                return self.cells().functor(goal);
            }
        }
        None
    }

    fn is_at_last_element(&self, goal: Value) -> bool {
        let program = self.program();
        let callee = program.callee(goal).map(|id| &program.database[id]);
        callee.is_some_and(|callee| callee.owner == Owner::Library && LOOK_AHEAD.contains(&callee.functor.name.name()))
            && self
                .view(goal)
                .args()
                .take(2)
                .any(|list| list.is(Functor::LIST) && list.arg(1).as_atom() == Some(Atom::NIL))
    }

    fn passes_indexes(&self, goal: Value, mut rest: Candidates) -> bool {
        let Program { database, cells, .. } = self.program();
        let goal = self.view(goal);
        std::iter::from_fn(|| rest.next(database)).any(|clause| {
            let mut pairs = cells.view(database[clause].head).args().zip(goal.args()).peekable();
            // It looks no further for a clause that takes any first argument.
            pairs.peek().is_some_and(|(own, given)| own.is_var() && !given.is_var())
                || pairs.all(|(own, given)| {
                    fit(own, given) && own.args().zip(given.args()).take(1).all(|(own, given)| fit(own, given))
                })
        })
    }
}

fn fit(own: impl TermView, given: impl TermView) -> bool {
    own.is_var() || given.is_var() || own.shape() == given.shape()
}
