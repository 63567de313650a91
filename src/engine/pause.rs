//! The ways in which a machine hands control back.

/// Why a search ended. Only [`Stop::Exhausted`] justifies saying that there are no more answers.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Stop {
    Exhausted,
    AnswerLimit,
    StepLimit,
    MemoryLimit,
    /// See [`super::Machine::uncaught`].
    Error,
    /// The program called `halt`, with this status.
    Halted(i64),
    Interrupted,
}

/// Why [`super::Machine::run`] handed control back.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Pause {
    /// The bindings are an answer until the machine runs again.
    Answer,
    /// The steps or the time it was given are used up.
    Budget,
    /// The program waits for [`super::Machine::feed`].
    Input,
    Over(Stop),
}
