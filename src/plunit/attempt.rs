//! Running one of a test's goals.

use super::Got;
use crate::doc::{DisplayOptions, Line, marked};
use crate::engine::{Answer, HeadlessHost, Pause, Query, Run, Stop};
use crate::fault::Fault;
use crate::loops::{Watch, endless};
use crate::term::{Atom, Functor, Term, TermView};
use crate::trace::Wording;

/// A goal that has taken so many inferences is looked at for a loop, so that nobody waits for its limit.
const PATIENCE: u64 = 200_000;
/// How many of them are run again for that.
const RECORDED: u64 = 40_000;

/// The first answer, for the variables that the query shows. `collected` is the goal inside the query's `findall/3`, if it is one.
pub(super) async fn first_answer(
    query: &Query,
    collected: Option<&Term>,
    host: &mut HeadlessHost,
) -> (Run, Result<Answer, Got>) {
    let mut run = query.clone().start();
    let mut pause = run.next(PATIENCE, host).await;
    let mut suspicion = None;
    if matches!(pause, Pause::Budget | Pause::Over(Stop::StepLimit | Stop::MemoryLimit)) {
        match find_loop(query, collected).await {
            Some((true, says)) => return (run, Err(Got::Endless(says))),
            found => suspicion = found.map(|(_, says)| says),
        }
        pause = run.next(u64::MAX, host).await;
    }
    let machine = &run.machine;
    let result = match (pause, machine.uncaught()) {
        (Pause::Answer, _) => Ok(Answer::found_for(machine, &query.shown)),
        (_, Some(error)) => {
            let says = Fault::uncaught(machine).map(|fault| marked(&fault.says()));
            Err(Got::Error { ball: error.ball.clone(), says: says.unwrap_or_default() })
        }
        (Pause::Over(Stop::Exhausted), _) => Err(Got::Failure { goal: query.goal.clone(), values: Answer::default() }),
        _ => {
            let stop = run.stop.unwrap_or(Stop::Interrupted);
            Err(Got::Stopped { stop, inferences: machine.steps(), says: suspicion })
        }
    };
    (run, result)
}

/// Whether the loop is certain to keep the query from ever ending, and its reason.
async fn find_loop(query: &Query, collected: Option<&Term>) -> Option<(bool, Line)> {
    let query = collected.map_or(query.clone(), |goal| query.asking(goal.clone()));
    let mut run = query.within(RECORDED).recorded(true).start();
    run.advance(u64::MAX).await;
    let found = Watch::after(&run.machine).filter(|_| !run.has_ended())?;
    let [_, reason] =
        endless(Wording::new(run.machine.reading()?, DisplayOptions::default()), &found, run.answers.count);
    Some((!found.may_raise && (collected.is_some() || found.gives_no_more()), reason))
}

/// Narrows the failure of a conjunction down to its first goal that never succeeded.
pub(super) async fn failed_goal(query: &Query) -> Got {
    let goals: Vec<Term> = query.goal.operands(Functor::AND).cloned().collect();
    // So many goals have an answer, and so many have none.
    let (mut holding, mut failing) = (0, goals.len());
    let mut values = Answer::default();
    while holding + 1 < failing {
        let middle = holding.midpoint(failing);
        let mut run = query.asking(Term::conjunction(goals[..middle].to_vec())).start();
        match run.next_answer(&mut HeadlessHost::default()).await {
            Ok(()) => (holding, values) = (middle, Answer::found_for(&run.machine, &variables(&goals[middle]))),
            Err(Stop::Exhausted) => failing = middle,
            Err(_) => return Got::Failure { goal: query.goal.clone(), values: Answer::default() },
        }
    }
    Got::Failure { goal: goals[holding].clone(), values }
}

pub(super) fn variables(term: &Term) -> Vec<Atom> {
    term.var_names().collect()
}
