//! How large a clausal form will be, worked out without making it.

use crate::logic::{Construct, Formula, Junctor};
use crate::stack::deep;

/// Counts stop at `u64::MAX`.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Size {
    pub clauses: u64,
    pub literals: u64,
}

impl Size {
    const LITERAL: Size = Size { clauses: 1, literals: 1 };
    pub(super) const NOTHING: Size = Size { clauses: 0, literals: 0 };

    /// The size of a conjunction or disjunction: every clause of one disjunct meets every clause of the other.
    pub(super) fn joined(self, junctor: Junctor, other: Size) -> Size {
        match junctor {
            Junctor::And => Size {
                clauses: self.clauses.saturating_add(other.clauses),
                literals: self.literals.saturating_add(other.literals),
            },
            Junctor::Or => Size {
                clauses: self.clauses.saturating_mul(other.clauses),
                literals: (self.literals.saturating_mul(other.clauses))
                    .saturating_add(other.literals.saturating_mul(self.clauses)),
            },
        }
    }
}

/// The sizes for a formula and for its negation.
#[derive(Debug, Clone, Copy)]
pub(super) struct Sizes {
    pub asserted: Size,
    pub denied: Size,
}

impl Sizes {
    pub const ATOM: Sizes = Sizes { asserted: Size::LITERAL, denied: Size::LITERAL };

    pub fn of(formula: &Formula) -> Sizes {
        deep(|| Sizes::from_parts(formula, &formula.parts().iter().map(Sizes::of).collect::<Vec<_>>()))
    }

    pub fn from_parts(formula: &Formula, parts: &[Sizes]) -> Sizes {
        let implies = |left: Sizes, right| left.negated().joined(Junctor::Or, right);
        match (formula.form(), parts) {
            (Construct::Not(_), [part]) => part.negated(),
            (Construct::Implies(_), [left, right]) => implies(*left, *right),
            (Construct::Iff(_), [left, right]) => implies(*left, *right).joined(Junctor::And, implies(*right, *left)),
            (Construct::Junction(junctor, _), [first, rest @ ..]) => {
                rest.iter().fold(*first, |all, part| all.joined(*junctor, *part))
            }
            (_, [body]) => *body,
            _ => Sizes::ATOM,
        }
    }

    pub fn negated(self) -> Sizes {
        Sizes { asserted: self.denied, denied: self.asserted }
    }

    fn joined(self, junctor: Junctor, other: Sizes) -> Sizes {
        Sizes {
            asserted: self.asserted.joined(junctor, other.asserted),
            denied: self.denied.joined(junctor.dual(), other.denied),
        }
    }
}
