//! The options that make a tree look as a text prints it.

#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub struct TreeStyle {
    /// A branch that waits has its goals already, and not only its clause.
    pub all_children: bool,
    /// Mgus have the anonymous variables too, an outline has every one, and each answer stands under its `□`.
    pub whole_mgus: bool,
}
