//! What a topic gives in order to be stepped through, printed and exported.

/// A position among the steps that the user goes through. The start is step 0.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Default)]
pub struct Step(pub usize);
