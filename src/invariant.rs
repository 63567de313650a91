//! What to do where something holds that the types cannot show.

pub trait Invariant<T> {
    /// The value, which is always there. Should it not be, a debug build stops, and a release goes on with `fallback`.
    #[track_caller]
    fn or_invariant(self, fallback: T) -> T;
}

impl<T> Invariant<T> for Option<T> {
    fn or_invariant(self, fallback: T) -> T {
        debug_assert!(self.is_some(), "an invariant is broken");
        self.unwrap_or(fallback)
    }
}

impl<T, E> Invariant<T> for Result<T, E> {
    fn or_invariant(self, fallback: T) -> T {
        self.ok().or_invariant(fallback)
    }
}
