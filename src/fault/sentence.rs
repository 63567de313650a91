//! A run-time error as sentences.

use super::Fault;
use crate::program::Program;
use crate::syntax::chars::with_capital;
use crate::term::Term;
use crate::term::packed::{Bindings, Bound};

/// What went wrong, on which line if the goal that raised it is known, and what would help.
pub fn describe_error<'a, B: Bindings + 'a>(
    program: &Program,
    ball: &Term,
    goals: impl Iterator<Item = Bound<'a, B>>,
) -> String {
    let Fault { cause, advice, place } = Fault::new(program, ball, goals);
    let cause = match place {
        Some((source, span)) => format!("On line {}, {cause}", source.line_of(span.start())),
        None => with_capital(&cause),
    };
    advice.into_iter().fold(format!("{cause}."), |text, advice| format!("{text} {}.", with_capital(&advice)))
}
