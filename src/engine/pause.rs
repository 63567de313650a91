//! The ways in which a machine hands control back.

/// Why a search ended. Only [`Stop::Exhausted`] justifies saying that there are no more answers.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Stop {
    Exhausted,
    AnswerLimit,
    StepLimit,
    MemoryLimit,
    /// The last resort against steps that are slow in themselves.
    TimeLimit,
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

impl Stop {
    /// Whether the search ended by itself, with nothing left that Prolog would try.
    pub(crate) fn is_final(self) -> bool {
        matches!(self, Stop::Exhausted | Stop::Error | Stop::Halted(_))
    }

    pub(crate) fn is_limit(self) -> bool {
        !self.is_final()
    }

    /// The `end` field of JSON output.
    pub fn name(self) -> &'static str {
        match self {
            Stop::Exhausted => "exhausted",
            Stop::AnswerLimit => "answer-limit",
            Stop::StepLimit => "step-limit",
            Stop::MemoryLimit => "memory-limit",
            Stop::TimeLimit => "time-limit",
            Stop::Error => "error",
            Stop::Halted(_) => "halted",
            Stop::Interrupted => "interrupted",
        }
    }
}
