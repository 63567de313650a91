//! Which outcome a query has: seen if its search ends, and otherwise as far as it can be proved.

use std::time::Duration;

use super::trial::run_through;
use crate::engine::{Query, Run, Stop};
use crate::loops::{Future, Loop, Watch, can_prove};
use crate::record::RecordView;
use crate::term::Term;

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
pub struct Analysis {
    pub query: Query,
    /// It has not stopped if a proof made that needless.
    pub run: Run,
    pub endless: Option<Loop>,
    /// Whether a time limit stopped the search for an error that would end the loop.
    pub is_late: bool,
}

impl Analysis {
    pub async fn of(query: Query) -> Analysis {
        let mut analysis = Analysis::watching(query).await;
        // An error that would end a loop may be near enough to be seen.
        let may_raise = analysis.run.stop.is_none() && analysis.endless.as_ref().is_some_and(|found| found.may_raise);
        let ending =
            if may_raise { run_through(&analysis.query.with_time_limit(ERROR_SEARCH_TIME)).await.stop } else { None };
        analysis.is_late = ending == Some(Stop::TimeLimit);
        if ending == Some(Stop::Error) {
            analysis.run.advance(MAX_RECORDED).await;
            analysis.endless.take_if(|_| analysis.run.stop.is_none_or(Stop::is_final));
        }
        if analysis.endless.is_none() && matches!(analysis.run.stop, None | Some(Stop::MemoryLimit)) {
            // Its record is freed before the second run takes memory of its own.
            analysis.run = analysis.query.recorded(false).start_keeping();
            analysis.run.advance(u64::MAX).await;
        }
        analysis.marked()
    }

    /// The same, but it takes no step without a record.
    pub async fn recorded(query: Query) -> Analysis {
        Analysis::watching(query).await.marked()
    }

    /// Up to the answer with this number, even beyond a proof.
    pub(crate) async fn of_answer(query: Query, number: u64) -> Analysis {
        let mut analysis = Analysis::watching(query.until_answer(number)).await;
        if !analysis.has_all_answers() {
            analysis.run.advance(MAX_RECORDED).await;
        }
        analysis.endless.take_if(|_| analysis.run.stop == Some(Stop::Error));
        analysis.marked()
    }

    /// For the questions about a missing answer: of the goal with that answer filled in, if that fails too, since it
    /// has fewer calls to ask about.
    pub async fn of_missing(query: Query, instance: Option<Term>) -> Analysis {
        if let Some(instance) = instance {
            let narrower = Analysis::recorded(query.asking(instance)).await;
            if narrower.outcomes() == [Outcome::Fails] {
                return narrower;
            }
        }
        Analysis::recorded(query).await
    }

    async fn watching(query: Query) -> Analysis {
        let mut run = query.recorded(true).start_keeping();
        let mut watch = Watch::default();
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
        Analysis { query, run, endless: watch.found().cloned(), is_late: false }
    }

    /// Later runs of the query read no new input, and have their own time.
    fn marked(mut self) -> Analysis {
        if let Some(found) = &self.endless {
            found.mark(&mut self.run.machine, true);
        }
        self.query.input = self.query.input.so_far();
        self.query.options.deadline = None;
        self
    }

    pub(crate) fn outcome_names(&self) -> Vec<&'static str> {
        self.outcomes().iter().map(|outcome| outcome.name()).collect()
    }

    /// The true one is always among them.
    pub fn outcomes(&self) -> Vec<Outcome> {
        Outcome::possible(self.run.stop, self.run.answers.count, self.endless.as_ref())
    }

    /// `None` for a search that was too long to record.
    pub fn reading(&self) -> Option<RecordView<'_>> {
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
    pub(crate) fn was_watched(&self) -> bool {
        can_prove(&self.query.program, &self.query.options)
    }
}
