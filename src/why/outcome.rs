//! Which outcome a query has: seen if its search ends, and otherwise as far as it can be proved.

use std::time::Duration;

use super::trial::run_through;
use crate::engine::{Query, Run, Stop};
use crate::loops::{Future, Loop, Watch, can_prove};
use crate::record::Reading;

/// A longer search is run again without a record, to see whether it ends.
const MAX_RECORDED: u64 = 2_100_000;
/// The last resort for running a loop that may raise an error, to see whether it does.
const ERROR_SEARCH_TIME: Duration = Duration::from_secs(5);

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Outcome {
    /// The search ends, with an answer.
    Terminates,
    Fails,
    InfinitelyManyAnswers,
    /// Some answers, and then an endless search that gives none.
    PotentiallyDiverges,
    Diverges,
    Error,
}

impl Outcome {
    pub const ALL: [Outcome; 6] = [
        Outcome::Terminates,
        Outcome::Fails,
        Outcome::InfinitelyManyAnswers,
        Outcome::PotentiallyDiverges,
        Outcome::Diverges,
        Outcome::Error,
    ];

    pub fn name(self) -> &'static str {
        ["terminates", "fails", "infinitely-many-answers", "potentially-diverges", "diverges", "error"][self as usize]
    }

    /// Those that are not ruled out for a search with so many answers so far.
    pub fn possible(stop: Option<Stop>, answers: u64, endless: Option<&Loop>) -> Vec<Outcome> {
        let is_possible = |outcome: &Outcome| match (stop, endless, outcome) {
            (Some(Stop::Error), ..) => *outcome == Outcome::Error,
            (_, _, Outcome::Fails | Outcome::Diverges) if answers > 0 => false,
            (Some(Stop::Exhausted), ..) => *outcome == if answers > 0 { Outcome::Terminates } else { Outcome::Fails },
            (_, None, _) => true,
            (_, Some(_), Outcome::Terminates | Outcome::Fails) => false,
            (_, Some(found), Outcome::Error) => found.may_raise,
            (_, Some(found), Outcome::InfinitelyManyAnswers) => !found.gives_no_more(),
            (_, Some(found), Outcome::Diverges) => found.future != Future::Endless,
            (_, Some(found), Outcome::PotentiallyDiverges) => {
                found.future == Future::Unknown || (found.gives_no_more() && answers > 0)
            }
        };
        Outcome::ALL.into_iter().filter(is_possible).collect()
    }
}

/// A recorded run, taken as far as it takes to know its outcome.
pub struct Study {
    pub case: Query,
    /// It has not stopped if a proof made that needless.
    pub run: Run,
    pub endless: Option<Loop>,
    /// Whether a time limit stopped the search for an error that would end the loop.
    pub is_late: bool,
}

impl Study {
    pub async fn of(case: Query) -> Study {
        let mut study = Study::watching(case).await;
        // An error that would end a loop may be near enough to be seen.
        let may_raise = study.run.stop.is_none() && study.endless.as_ref().is_some_and(|found| found.may_raise);
        let ending =
            if may_raise { run_through(&study.case.with_time_limit(ERROR_SEARCH_TIME)).await.stop } else { None };
        study.is_late = ending == Some(Stop::TimeLimit);
        if ending == Some(Stop::Error) {
            study.run.advance(MAX_RECORDED).await;
            study.endless.take_if(|_| study.run.stop.is_none_or(Stop::is_final));
        }
        if study.endless.is_none() && matches!(study.run.stop, None | Some(Stop::MemoryLimit)) {
            study.run = study.case.recorded(false).start_keeping();
            study.run.advance(u64::MAX).await;
        }
        study.marked()
    }

    /// The same, but it takes no step without a record.
    pub async fn recorded(case: Query) -> Study {
        Study::watching(case).await.marked()
    }

    /// Up to the answer with this number, even beyond a proof.
    pub async fn of_answer(case: Query, number: u64) -> Study {
        let mut study = Study::watching(case.until_answer(number)).await;
        if !study.has_all_answers() {
            study.run.advance(MAX_RECORDED).await;
        }
        study.endless.take_if(|_| study.run.stop == Some(Stop::Error));
        study.marked()
    }

    async fn watching(case: Query) -> Study {
        let (mut run, mut watch) = (case.recorded(true).start_keeping(), Watch::default());
        while run.stop.is_none() && !watch.is_settled() && run.machine.steps() < MAX_RECORDED {
            run.advance(watch.due().min(MAX_RECORDED)).await;
            match run.stop {
                None => watch.look(&run.machine),
                Some(Stop::StepLimit | Stop::MemoryLimit | Stop::AnswerLimit | Stop::TimeLimit) => {
                    watch.look_last(&run.machine)
                }
                Some(_) => watch = Watch::default(),
            }
        }
        Study { case, run, endless: watch.found().cloned(), is_late: false }
    }

    /// Later runs of the case read no new input, and have their own time.
    fn marked(mut self) -> Study {
        self.endless.iter().for_each(|found| found.mark(&mut self.run.machine, true));
        (self.case.input, self.case.options.deadline) = (self.case.input.so_far(), None);
        self
    }

    pub fn outcome_names(&self) -> Vec<&'static str> {
        self.outcomes().iter().map(|outcome| outcome.name()).collect()
    }

    /// The true one is always among them.
    pub fn outcomes(&self) -> Vec<Outcome> {
        Outcome::possible(self.run.stop, self.run.answers.count, self.endless.as_ref())
    }

    /// `None` for a search that was too long to record.
    pub fn reading(&self) -> Option<Reading<'_>> {
        self.run.machine.reading()
    }

    /// Whether the search came to its own end.
    pub fn has_ended(&self) -> bool {
        self.run.has_ended()
    }

    /// Whether the query is known to have no answer besides those found.
    pub fn has_all_answers(&self) -> bool {
        self.has_ended() || self.endless.as_ref().is_some_and(Loop::gives_no_more)
    }

    /// Whether a proof of an infinite branch was looked for.
    pub fn was_watched(&self) -> bool {
        can_prove(&self.case.program, &self.case.options)
    }
}
