//! The options that make a tree look as a text prints it.

#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub struct TreeStyle {
    /// A node's children appear all at once, and not as Prolog gets to them.
    pub all_children: bool,
    /// Mgus are wrapped and not shortened, and each answer stands under its `□`.
    pub whole_mgus: bool,
}
