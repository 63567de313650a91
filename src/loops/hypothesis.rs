//! What a round takes for granted about a test of a term that is left open, such as that a list is a proper one.
//!
//! Each hypothesis is true of the call that Prolog is at, where it is worked out. It is true of every later round if
//! the next one, with the hypotheses alone, finds the same of the larger terms that it has.

use rustc_hash::FxHashMap;

use super::family::Family;
use crate::term::packed::{Bindings, Value, Var};
use crate::term::{Term, TermView};

const MAX_HYPOTHESES: usize = 8;
const MAX_SYMBOLS: usize = 200;

/// A goal whose variables are all left open, and whether it has one solution or none.
#[derive(Clone)]
pub(super) struct Hypothesis {
    goal: Term,
    holds: bool,
}

#[derive(Default)]
pub(super) struct Hypotheses {
    taken: Vec<Hypothesis>,
    /// During the next round: those of its terms that it has yet to show.
    due: Option<Vec<Hypothesis>>,
}

/// A term whose variables all stand for ground terms. `None` for any other.
pub(super) fn ground(family: &Family, term: Value) -> Option<Term> {
    let view = family.view(term);
    view.subterms().nth(MAX_SYMBOLS).is_none().then_some(())?;
    view.variables().all(|var| family.stands_for_ground(var.value())).then_some(())?;
    Term::copy_with(view, |var| Term::var(&name(var.value().as_var())))
}

fn name(var: Option<Var>) -> String {
    format!("{var:?}")
}

impl Hypotheses {
    pub fn is_empty(&self) -> bool {
        self.taken.is_empty()
    }

    pub fn about(&self, goal: &Term) -> Option<bool> {
        self.taken.iter().find(|taken| taken.goal == *goal).map(|taken| taken.holds)
    }

    pub fn has_room(&self) -> bool {
        self.due.is_none() && self.taken.len() < MAX_HYPOTHESES
    }

    pub fn take(&mut self, goal: Term, holds: bool) {
        self.taken.push(Hypothesis { goal, holds });
    }

    pub fn is_checking(&self) -> bool {
        self.due.is_some()
    }

    /// Starts the next round, in which each open variable has its image.
    pub fn start_check(&mut self, images: impl Iterator<Item = (Var, Term)>) {
        let images: FxHashMap<_, _> = images.map(|(var, image)| (name(Some(var)), image)).collect();
        let later = |taken: &Hypothesis| Hypothesis {
            goal: taken.goal.substitute(|var| images.get(var.name()).cloned()),
            holds: taken.holds,
        };
        let is_known = |due: &Hypothesis| self.about(&due.goal) == Some(due.holds);
        self.due = Some(self.taken.iter().map(later).filter(|due| !is_known(due)).collect());
    }

    pub fn is_due(&self, goal: &Term) -> bool {
        self.due.iter().flatten().any(|due| due.goal == *goal)
    }

    /// Takes note of what the next round has found.
    pub fn show(&mut self, goal: &Term, holds: bool) {
        if let Some(due) = &mut self.due {
            due.retain(|due| due.goal != *goal || due.holds != holds);
        }
    }

    pub fn are_shown(&self) -> bool {
        self.due.as_ref().is_some_and(Vec::is_empty)
    }

    /// Whether all were shown.
    pub fn end_check(&mut self) -> bool {
        self.due.take().is_some_and(|due| due.is_empty())
    }
}
