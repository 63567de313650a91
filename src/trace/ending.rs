//! How a search ended.

use crate::doc::counted;
use crate::engine::{Machine, Run, Stop};

/// What to say when a search was stopped with branches still open. It never says "no".
pub fn limit_note(run: &Run, stop: Stop) -> Option<String> {
    let more = if run.answers.count == 0 { "There may still be an answer" } else { "There may be more answers" };
    let outlook = match stop {
        Stop::AnswerLimit => "There may be more: --answers all goes on".into(),
        Stop::StepLimit => format!("{more}, or the search may never end: --steps raises the limit"),
        Stop::MemoryLimit => format!("{more}, or the search may never end: --memory raises the limit"),
        Stop::TimeLimit => format!("{more}, or the search may never end"),
        _ => more.into(),
    };
    Some(format!("{} {outlook}.", stopped(run, stop, false)?))
}

/// Only the limit, for a search of which more is known.
pub fn limit_reached(run: &Run, stop: Stop) -> Option<String> {
    stopped(run, stop, true)
}

fn stopped(run: &Run, stop: Stop, names_flag: bool) -> Option<String> {
    let flag = |name| if names_flag { format!(" (--{name})") } else { String::new() };
    let megabytes = run.machine.options().memory >> 20;
    let steps = extent(run);
    Some(match stop {
        Stop::AnswerLimit => format!("Stopped after {}{}.", counted(run.answers.count, "answer"), flag("answers")),
        Stop::StepLimit => {
            format!("Stopped at the limit of {}{}.", counted(run.machine.steps(), "inference"), flag("steps"))
        }
        Stop::MemoryLimit => format!("Stopped at the memory limit of {megabytes} MB{}, after {steps}.", flag("memory")),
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
