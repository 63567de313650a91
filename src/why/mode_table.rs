//! What a predicate does for each pattern of given arguments, tried on some of its own answers.

use std::cmp::Reverse;

use super::trial::{flounders, run_through, trial};
use super::{Analysis, Outcome};
use crate::engine::{Answer, Options, Query, Stop, Strategy};
use crate::record::{NodeId, RecordView};
use crate::term::packed::Bindings;
use crate::term::{Atom, Fuel, Functor, Pattern, Term, TermView, letters};

/// What one query may take.
const STEPS: u64 = 20_000;
const SAMPLES: usize = 5;
/// How many answers the samples are chosen from, and the most symbols in one.
const ANSWERS: u64 = 40;
const MAX_SIZE: usize = 60;
const MIDDLING: usize = 8;

pub struct ModeTable {
    /// Ground goals that succeed.
    pub samples: Vec<Term>,
    pub rows: Vec<ModeRow>,
}

/// The worst that happened for one pattern.
pub struct ModeRow {
    pub given: Vec<bool>,
    pub analysis: Analysis,
    pub flounders: bool,
    /// The search ended without an answer that the query was made from.
    pub misses: bool,
    /// For how many of the different queries nothing went wrong, and how many there were.
    pub good: (usize, usize),
}

impl ModeTable {
    pub(crate) const MAX_ARITY: usize = 7;

    /// `None` if no answer is found. The calls that the query solves count as answers.
    pub async fn of(query: Query, functor: Functor) -> Option<ModeTable> {
        let query = query.within(STEPS);
        let samples = samples(&query, functor).await;
        samples.first()?;
        let mut patterns: Vec<Vec<bool>> = (0..1usize << functor.arity())
            .map(|bits| (0..functor.arity()).map(|at| bits >> at & 1 == 1).collect())
            .collect();
        patterns.sort_by_key(|given| Reverse((given.iter().filter(|given| **given).count(), given.clone())));
        let mut rows = Vec::new();
        for given in patterns {
            let mut worst = None::<ModeRow>;
            let mut asked = Vec::new();
            let mut good = 0;
            for sample in &samples {
                let goal = opened(sample, &given);
                if asked.contains(&goal) {
                    continue;
                }
                let alike: Vec<&Term> = samples.iter().filter(|other| opened(other, &given) == goal).collect();
                let row = ModeRow::of(query.asking(goal.clone()), &alike, &given).await;
                asked.push(goal);
                good += usize::from(row.badness() == 0);
                worst = worst.filter(|worst| worst.badness() >= row.badness()).or(Some(row));
            }
            rows.extend(worst.map(|row| ModeRow { good: (good, asked.len()), ..row }));
        }
        Some(ModeTable { samples, rows })
    }
}

impl ModeRow {
    async fn of(query: Query, samples: &[&Term], given: &[bool]) -> ModeRow {
        let analysis = Analysis::of(query).await;
        let flounders = flounders(&analysis.run);
        let answers = &analysis.run.answers;
        let is_found = |sample: &&Term| {
            let wanted = || sample.args().zip(given).filter(|(_, given)| !**given).map(|(arg, _)| arg);
            // An answer with a constraint is not judged.
            let covers = |answer: &Answer| answer.pattern().is_some_and(|pattern| pattern.subsumes(wanted()));
            answers.distinct.iter().any(|answer| !answer.constraints.is_empty() || covers(answer))
        };
        let misses = analysis.run.is_exhausted() && answers.is_whole && !samples.iter().all(is_found);
        ModeRow { given: given.to_vec(), analysis, flounders, misses, good: (0, 0) }
    }

    fn badness(&self) -> usize {
        match self.analysis.outcomes()[..] {
            [Outcome::Terminates | Outcome::Fails] => usize::from(self.misses) * 4,
            [Outcome::InfinitelyManyAnswers] => 1,
            [Outcome::Error] => 7,
            _ if self.analysis.endless.is_none() => 2,
            _ if !self.analysis.has_all_answers() => 3,
            _ => 5 + usize::from(self.analysis.run.answers.count == 0),
        }
    }
}

/// With a variable for each argument that is not given.
fn opened(sample: &Term, given: &[bool]) -> Term {
    let arg = |(at, (arg, given)): (usize, (&Term, &bool))| if *given { arg.clone() } else { Term::var(&letters(at)) };
    Term::apply(
        sample.functor().map_or(Atom::NIL, |functor| functor.name),
        sample.args().zip(given).enumerate().map(arg),
    )
}

/// The most telling first.
async fn samples(query: &Query, functor: Functor) -> Vec<Term> {
    let open = Term::most_general(functor);
    let mut found = Vec::new();
    // Depth-first search alone may never leave the first clause, or never get to it.
    for strategy in [Strategy::Deepening, Strategy::Depth] {
        let options = Options { strategy, ignore_cuts: strategy == Strategy::Deepening, ..query.options.clone() };
        let run = run_through(&Query { options, ..query.asking(open.clone()).until_answer(ANSWERS) }).await;
        let goal = |answer: &Answer| Term::apply(functor.name, answer.terms().cloned());
        found.extend(run.answers.distinct.iter().map(goal));
    }
    let mut own = query.until_answer(3).recorded(true).start_keeping();
    own.advance(STEPS).await;
    found.extend(own.machine.reading().map(|reading| solved_calls(&reading, functor)).unwrap_or_default());
    found.retain(|goal| size(goal) <= MAX_SIZE);
    let mut fillers: Vec<Term> =
        found.iter().flat_map(|goal| goal.args()).filter(|arg| arg.is_ground()).cloned().collect();
    fillers.sort_by_key(size);
    fillers.dedup();
    let mut proved = Vec::<Term>::new();
    let fuel = Fuel::new(600_000);
    for (nth, goal) in
        found.iter().enumerate().map(|(nth, goal)| (nth, grounded(goal, &fillers, nth))).take(3 * ANSWERS as usize)
    {
        let is_new = !proved.contains(&goal) && (nth == 0 || size(&goal) <= MAX_SIZE);
        if is_new
            && trial(&query.asking(goal.clone()).until_answer(1), &fuel)
                .await
                .is_some_and(|run| run.stop == Some(Stop::AnswerLimit))
        {
            proved.push(goal);
        }
    }
    // Arguments that differ and are no base case tell the most, and a middling size is easiest to read.
    let is_rich = |arg: &Term| arg.args().len() > 0 || matches!(arg, Term::Number(number) if number.to_f64() > 1.0);
    let variety = |goal: &Term| {
        goal.args()
            .enumerate()
            .filter(|(at, arg)| is_rich(arg) && goal.args().take(*at).all(|other| other != *arg))
            .count()
    };
    proved.sort_by_key(|goal| (Reverse(variety(goal)), size(goal).abs_diff(MIDDLING)));
    let smallest = proved.iter().min_by_key(|goal| size(goal)).cloned();
    let mut chosen: Vec<Term> = proved.iter().step_by(proved.len().div_ceil(SAMPLES - 1).max(1)).cloned().collect();
    chosen.extend(smallest.filter(|smallest| !chosen.contains(smallest)));
    chosen
}

fn size(term: &Term) -> usize {
    Pattern::of([term], &Fuel::new(usize::MAX)).map_or(usize::MAX, |pattern| pattern.size())
}

fn solved_calls(reading: &RecordView, functor: Functor) -> Vec<Term> {
    let mut calls = Vec::new();
    for answer in reading.answers(reading.last_step()).iter().map(|step| reading.node_of(*step)) {
        let scope = reading.scope(answer);
        let goals =
            reading.ancestors(answer).filter_map(|node: NodeId| reading.selected(node)).map(|goal| scope.view(goal));
        let small = goals.filter(|goal| goal.is(functor) && goal.subterms().nth(MAX_SIZE).is_none());
        calls.extend(small.filter_map(Term::copy_of).take(ANSWERS as usize / 4));
    }
    calls
}

/// A list's elements become letters and its tail `[]`. Any other variable takes an argument of another answer.
fn grounded(goal: &Term, fillers: &[Term], nth: usize) -> Term {
    let variables: Vec<&Term> = goal.variables().collect();
    goal.substitute(|name| {
        let at = variables.iter().position(|var| var.as_var() == Some(name))?;
        let is_it = |term: &Term| term.as_var() == Some(name);
        let stands_as = |side: usize| goal.subterms().any(|part| part.is(Functor::LIST) && is_it(part.arg(side)));
        let letter = Term::atom(&letters(at).to_lowercase());
        Some(match fillers.get((nth + at) % fillers.len().clamp(1, 4)) {
            _ if stands_as(0) => letter,
            _ if stands_as(1) => Term::list((nth % 2 == 1).then_some(letter)),
            filler => filler.cloned().unwrap_or(letter),
        })
    })
}
