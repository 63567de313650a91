//! The options that make a tree look as a text prints it.

use super::label::Anonymous;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub struct TreeStyle {
    /// A branch that waits has its goals already, and not only its clause.
    pub all_children: bool,
    /// Mgus have the anonymous variables too, an outline has every one, and each answer stands under its `□`.
    pub whole_mgus: bool,
}

impl TreeStyle {
    pub(super) fn anonymous(self) -> Anonymous {
        if self.whole_mgus { Anonymous::Named } else { Anonymous::Blank }
    }
}

/// What the tree tells of the branches that Prolog has yet to take.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub enum WaitingBranches {
    #[default]
    Shown,
    /// The layout stays, so that a lecturer can show them again.
    Hidden,
    /// For an exercise. A first child also hangs straight down, so that its edge does not say whether there is another.
    /// Nor is there a warning, or the origin of a cut before it has run.
    Secret,
}
