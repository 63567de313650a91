//! How a search ended.

use crate::doc::counted;
use crate::engine::{Machine, Run, Stop};

/// What to say when a search was stopped with branches still open. It never says "no".
pub fn limit_note(run: &Run, stop: Stop) -> Option<String> {
    let answers = run.answers.count;
    let memory = run.machine.options().memory;
    let limit = counted(run.machine.steps(), "inference");
    let steps = extent(run);
    let more = if answers == 0 { "There may still be an answer" } else { "There may be more answers" };
    Some(match stop {
        Stop::AnswerLimit => {
            format!("Stopped after {}. There may be more: --answers all goes on.", counted(answers, "answer"))
        }
        Stop::StepLimit => {
            format!("Stopped at the limit of {limit}. {more}, or the search may never end: --steps raises the limit.")
        }
        Stop::MemoryLimit => {
            format!(
                "Stopped at the memory limit of {} MB, after {steps}. {more}, or the search may never end: --memory raises the limit.",
                memory >> 20
            )
        }
        Stop::TimeLimit => format!("Stopped at the time limit, after {steps}. {more}, or the search may never end."),
        Stop::Interrupted => format!("Interrupted after {steps}. {more}."),
        Stop::Exhausted | Stop::Error | Stop::Halted(_) => return None,
    })
}

/// Only the limit, for a search of which more is known.
pub fn limit_reached(run: &Run, stop: Stop) -> Option<String> {
    let answers = run.answers.count;
    let memory = run.machine.options().memory;
    let limit = counted(run.machine.steps(), "inference");
    let steps = extent(run);
    Some(match stop {
        Stop::AnswerLimit => format!("Stopped after {} (--answers).", counted(answers, "answer")),
        Stop::StepLimit => format!("Stopped at the limit of {limit} (--steps)."),
        Stop::MemoryLimit => format!("Stopped at the memory limit of {} MB (--memory), after {steps}.", memory >> 20),
        Stop::TimeLimit => format!("Stopped at the time limit, after {steps}."),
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

/// How far a run has got. A step is always one that the screen counts, so a run without a record has only inferences.
pub fn extent(run: &Run) -> String {
    match run.machine.reading() {
        Some(reading) => counted(reading.last_step().0, "step"),
        None => counted(run.machine.steps(), "inference"),
    }
}
