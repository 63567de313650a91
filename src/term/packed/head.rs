//! What can be known of a clause's head before any goal meets it.

use super::{Bindings, Cells, Value, Var};
use crate::term::TermView;

/// A wider compound in a head is data, and is left to the unifier.
const MAX_OPENED_ARITY: usize = 16;

/// A term in the top two layers of a head, which are nearly all of it.
#[derive(Debug, Clone, Copy)]
pub enum HeadPart {
    /// The first occurrence of a variable, by its offset in the frame. It takes whatever it meets.
    FirstOccurrence(Var),
    /// An atom, a string or a small integer, which equals only the same word.
    Constant(Value),
    /// An argument that is a compound. The parts for its own arguments start at `inner` among the head's.
    Compound {
        inner: u32,
        skeleton: Value,
        header: Value,
    },
    Other(Value),
}

impl HeadPart {
    /// Appends those of a head: one for each argument, and then those inside the arguments.
    pub fn append_all(head: Value, cells: &Cells, parts: &mut Vec<HeadPart>) {
        let args = cells.skeleton_args(head);
        let first = parts.len();
        parts.extend(args.iter().map(|arg| HeadPart::Other(*arg)));
        let mut unmet = Var(0);
        for (position, &arg) in args.iter().enumerate() {
            let inside = cells.skeleton_args(arg);
            parts[first + position] = if (1..=MAX_OPENED_ARITY).contains(&inside.len()) {
                let inner = (parts.len() - first) as u32;
                parts.extend(inside.iter().map(|arg| HeadPart::unopened(*arg, cells, &mut unmet)));
                HeadPart::Compound { inner, skeleton: arg, header: cells.header(arg) }
            } else {
                HeadPart::unopened(arg, cells, &mut unmet)
            };
        }
    }

    /// No variable from `unmet` on has occurred so far.
    fn unopened(term: Value, cells: &Cells, unmet: &mut Var) -> HeadPart {
        if let Some(var) = term.as_var().filter(|var| var >= unmet) {
            *unmet = Var(var.0 + 1);
            return HeadPart::FirstOccurrence(var);
        }
        if term.is_compound() && term.may_hold_vars() {
            let last = cells.view(term).variables().filter_map(|var| var.value().as_var()).max();
            *unmet = last.map_or(*unmet, |last| Var(last.0 + 1).max(*unmet));
        }
        if term.is_var() || term.is_compound() || term.is_boxed() {
            HeadPart::Other(term)
        } else {
            HeadPart::Constant(term)
        }
    }
}
