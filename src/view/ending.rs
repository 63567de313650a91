//! How a search ended.

use super::counted;
use crate::engine::{Machine, Stop};

/// The `end` field of JSON output.
pub fn end_name(stop: Stop) -> &'static str {
    match stop {
        Stop::Exhausted => "exhausted",
        Stop::AnswerLimit => "answer-limit",
        Stop::StepLimit => "step-limit",
        Stop::MemoryLimit => "memory-limit",
        Stop::Error => "error",
        Stop::Halted(_) => "halted",
        Stop::Interrupted => "interrupted",
    }
}

/// What to say when a search was stopped with branches still open. It never says "no".
pub fn limit_note(stop: Stop, answers: u64, steps: u64, memory: usize) -> Option<String> {
    let (steps, more) = (
        counted(steps, "step"),
        if answers == 0 { "There may still be an answer" } else { "There may be more answers" },
    );
    Some(match stop {
        Stop::AnswerLimit => {
            format!("Stopped after {}. There may be more: --answers all goes on.", counted(answers, "answer"))
        }
        Stop::StepLimit => {
            format!("Stopped at the limit of {steps}. {more}, or the search may never end: --steps raises the limit.")
        }
        Stop::MemoryLimit => {
            format!(
                "Stopped at the memory limit of {} MB, after {steps}. {more}, or the search may never end: --memory raises the limit.",
                memory >> 20
            )
        }
        Stop::Interrupted => format!("Interrupted after {steps}. {more}."),
        Stop::Exhausted | Stop::Error | Stop::Halted(_) => return None,
    })
}

/// Only the limit, for a search of which more is known.
pub fn limit_reached(stop: Stop, answers: u64, steps: u64, memory: usize) -> Option<String> {
    let steps = counted(steps, "step");
    Some(match stop {
        Stop::AnswerLimit => format!("Stopped after {} (--answers).", counted(answers, "answer")),
        Stop::StepLimit => format!("Stopped at the limit of {steps} (--steps)."),
        Stop::MemoryLimit => format!("Stopped at the memory limit of {} MB (--memory), after {steps}.", memory >> 20),
        Stop::Interrupted => format!("Interrupted after {steps}."),
        Stop::Exhausted | Stop::Error | Stop::Halted(_) => return None,
    })
}

/// Why a tabled search that was stopped may have given nothing.
pub fn tables_note(machine: &Machine) -> Option<String> {
    let (tables, answers) = Some(machine.filling_tables()).filter(|(tables, _)| *tables > 0)?;
    Some(format!(
        "{} {} still filling, with {}. A table gives none until it is complete, which needs finitely many calls and answers.",
        counted(tables, "table"),
        if tables == 1 { "was" } else { "were" },
        counted(answers, "answer")
    ))
}
