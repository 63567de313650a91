//! What `call_cleanup/2` needs: a goal that runs when a choice goes, whether by backtracking, a cut or an exception.

use super::choice::Alternative;
use super::{Child, Machine, Resolution};
use crate::engine::builtins::Builtin;
use crate::program::Properties;
use crate::record::{Barrier, Goal, GoalId};
use crate::term::Atom;
use crate::term::packed::{Bindings, Stored, Value};

pub(in crate::engine) const LIBRARY: &[Builtin] = &[
    Builtin::control("$postpone", 1, Properties::RELATION, postpone),
    Builtin::control("$settle", 1, Properties::RELATION, settle),
];

fn postpone(m: &mut Machine, goal: Goal) -> Resolution {
    let [cleanup] = m.args(goal.term);
    m.push_choice(Goal { term: cleanup, ..goal }, Barrier::at(m.level()), Alternative::Cleanup);
    Ok(Some(Child::of(goal.next)))
}

/// Runs its argument in place of the postponed goal, unless a choice has been left since.
fn settle(m: &mut Machine, goal: Goal) -> Resolution {
    if m.choices.pop_if(|choice| matches!(choice.alternative, Alternative::Cleanup)).is_some() {
        m.cleanups.extend(m.args::<1>(goal.term));
    }
    Ok(Some(Child::of(m.after_cleanups(goal.next))))
}

impl Machine {
    /// Puts the cleanups that are due in front of `next`.
    #[inline(always)]
    pub(super) fn after_cleanups(&mut self, mut next: Option<GoalId>) -> Option<GoalId> {
        while let Some(term) = self.cleanups.pop() {
            next = Some(self.state.store.push(Goal { term, next, barrier: Barrier::at(self.level()) }));
        }
        next
    }

    /// The goals after `goal` stay in the list, for the `catch/3` that they may lead out of.
    pub(super) fn fail_after_cleanups(&mut self, goal: Goal) -> Option<GoalId> {
        let fail = self.state.store.push(Goal { term: Value::atom(Atom::FAIL), ..goal });
        self.after_cleanups(Some(fail))
    }

    /// Copies of the cleanups among the choices from `first` on, innermost first, which outlive their unwinding.
    pub(super) fn cleanups_from(&self, first: usize) -> impl Iterator<Item = Stored> {
        let choices = self.choices[first..].iter().rev();
        let due = choices.filter(|choice| matches!(choice.alternative, Alternative::Cleanup));
        due.map(|choice| Stored::of(self.view(choice.goal.term)))
    }
}
