//! Recursion whose depth follows the user's input.

/// Runs `work` on a new stack if this one is nearly full.
pub fn deep<T>(work: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(256 << 10, 4 << 20, work)
}
