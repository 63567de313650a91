//! What `run` says after its answers: where a negation floundered, and why a search that was stopped never ends.
//!
//! A run records nothing, so its start is run again with a record, with no output and on the input that it has read.

use std::rc::Rc;
use std::time::{Duration, Instant};

use super::Console;
use crate::engine::{Machine, Search, Stop};
use crate::explain::Origin;
use crate::explain::floundering::{Negation, has_negation};
use crate::explain::job::Job;
use crate::explain::loops::{Loop, Watch};
use crate::explain::why::{Case, Input, Study};
use crate::program::Program;
use crate::syntax::Diagnostic;
use crate::view::why::{self, Teller};
use crate::view::{Line, Wording, to_ascii};

/// A larger program is not kept for a second run.
const MAX_BYTES: usize = 16 << 20;
/// For the second run, while the first still holds its own.
const MEMORY: usize = 96 << 20;
/// The steps that are run again of a search that ended, beside one in 500 of the rest; and of one that was stopped.
const STEPS: [u64; 2] = [20_000, 140_000];
const PATIENCE: Duration = Duration::from_secs(2);
const MAX_WARNINGS: usize = 5;

/// To be called before the first step.
pub fn keep(machine: &Machine) -> Option<Rc<Program>> {
    (machine.program().bytes() <= MAX_BYTES).then(|| Rc::new(machine.program().clone()))
}

pub fn is_limit(stop: Stop) -> bool {
    matches!(stop, Stop::StepLimit | Stop::MemoryLimit | Stop::AnswerLimit | Stop::Interrupted)
}

/// Prints the warnings. It gives the reason if the search is proved never to end.
pub fn review(
    case: Case,
    input: Vec<Option<String>>,
    search: &Search,
    stop: Stop,
    console: &mut Console,
) -> Option<String> {
    (is_limit(stop) || has_negation(&case.program, &case.query)).then_some(())?;
    let (taken, start) = (search.machine.steps(), Instant::now());
    let wanted = STEPS[usize::from(is_limit(stop) && stop != Stop::AnswerLimit)] + taken / 500;
    // One more lets it try the goal at which the run ended.
    let mut case =
        Case { input: Input::new(input, None), ..case.within(wanted.min(taken + u64::from(!is_limit(stop)))) };
    case.options.memory = case.options.memory.min(MEMORY);
    let study = Job::new(Study::recorded(case)).finish_while(|| start.elapsed() < PATIENCE)?;
    let wording = Teller::new(&study, console.looks.voice()).wording()?;
    let negations = Negation::all(&wording.reading);
    negations
        .iter()
        .filter(|negation| negation.flounders())
        .take(MAX_WARNINGS)
        .for_each(|it| warn(&wording, it, console));
    let found = study.endless.as_ref().filter(|_| is_limit(stop))?;
    Some(reason(wording, found, study.run.answers.count.max(search.answers()), console))
}

/// For a search that has its own record. With `shorten`, a drawing of it ends at the `∞`.
pub fn mark(search: &mut Search, stop: Stop, shorten: bool, console: &Console) -> Option<String> {
    let found = is_limit(stop).then(|| Watch::after(&search.machine))??;
    found.mark(&mut search.machine, shorten);
    let wording = console.looks.wording(search.machine.reading()?);
    let drawn = if shorten { " The tree is drawn up to there; --steps N draws N steps." } else { "" };
    Some(reason(wording, &found, search.answers(), console) + drawn)
}

fn reason(wording: Wording, found: &Loop, answers: u64, console: &Console) -> String {
    why::endless(wording, found, answers).map(|line| text(&line, console)).join(" ")
}

fn text(line: &Line, console: &Console) -> String {
    line.to_string().chars().map(|c| if console.looks.theme.ascii { to_ascii(c) } else { c }).collect()
}

fn warn(wording: &Wording, negation: &Negation, console: &mut Console) {
    let ([what, meaning, advice], program) =
        (why::floundering(wording, negation).map(|line| text(&line, console)), wording.reading.program);
    let origin = Origin::of(program, negation.goal);
    match origin.as_ref().and_then(|origin| Some((&origin.source, origin.goal(&program.database)?.span()))) {
        Some((source, span)) => console
            .diagnostic(source, &Diagnostic::warning("floundering", span, format!("{what}\n{meaning}")).advise(advice)),
        None => console.note(&format!("warning: {what} {meaning} {advice}")),
    }
}
