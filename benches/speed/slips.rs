//! How often the cause of a slip is found. Each of the course's solutions gets one slip at a time, of each sort that
//! it has room for, and is diagnosed against its exercise's tests.
//!
//! `SLIP_SEED` chooses other slips, and `SLIP_MISSES` lists those whose cause or repair was not found.

use std::time::Duration;

use fastrand::Rng;
use hornbook::job;
use hornbook::lesson::slips::{SlipSort, Slipped};
use hornbook::lesson::{Lesson, Task, course};
use hornbook::style::Style;
use hornbook::syntax::{Dialect, Source};

use super::{Failure, heading, timed};

/// No edit or cost was tuned on this one.
const SEED: u64 = 2;
/// How many slips of a sort are tried for one that a test notices.
const TRIES: usize = 12;

/// A program with a slip that a test notices.
fn slipped(task: &dyn Task, solution: &Source, sort: SlipSort, random: &mut Rng) -> Option<Slipped> {
    let mut slips: Vec<Slipped> = sort.made_in(solution, &Dialect::default()).collect();
    random.shuffle(&mut slips);
    let is_noticed = |slip: &Slipped| task.mark(&[], &slip.program).is_err_and(|objection| objection.is_wrong);
    slips.into_iter().take(TRIES).find(is_noticed)
}

#[derive(Default, Clone)]
struct Tally {
    located: usize,
    repaired: usize,
    times: Vec<Duration>,
}

impl Tally {
    fn row(mut self, name: &str) {
        self.times.sort();
        let count = self.times.len();
        let share = |part: usize| 100.0 * part as f64 / count as f64;
        let Some((median, longest)) = self.times.get(count / 2).zip(self.times.last()) else { return };
        let [median, longest] = [median, longest].map(Duration::as_secs_f64);
        println!(
            "| {name} | {count} | {:.0}% | {:.0}% | {median:.2} | {longest:.1} |",
            share(self.located),
            share(self.repaired)
        );
    }
}

pub fn report() -> Result<(), Failure> {
    let mut random = Rng::with_seed(std::env::var("SLIP_SEED").map_or(Ok(SEED), |seed| seed.parse())?);
    let mut tallies = vec![Tally::default(); SlipSort::ALL.len() + 1];
    for source in course() {
        let lesson = Lesson::read(&source).map_err(|_| "a lesson of the course cannot be read")?;
        for exercise in lesson.exercises() {
            let task = exercise.task(Style::default()).map_err(|mistake| mistake.message)?;
            let Some(solution) = task.starter().and_then(|_| task.suggest(&[])) else { continue };
            let solution = Source::new("yours.pl", solution);
            for (row, sort) in SlipSort::ALL.into_iter().enumerate() {
                let Some(Slipped { program, clause }) = slipped(&*task, &solution, sort, &mut random) else { continue };
                let (time, diagnosis) = timed(|| job::complete(task.diagnosing(&program)));
                let diagnosis = diagnosis.ok_or("an exercise has no test")?;
                let first = diagnosis.causes.first();
                let is_located =
                    first.and_then(|cause| cause.place).is_some_and(|place| clause.contains(&place.span.start()));
                let repair = first.and_then(|cause| cause.repair.as_ref());
                let is_repaired = repair.is_some_and(|repair| task.mark(&[], repair.after().text()).is_ok());
                if !(is_located && is_repaired) && std::env::var_os("SLIP_MISSES").is_some() {
                    let says = first.map(|cause| (cause.says.to_string(), repair.map(|repair| &repair.steps)));
                    println!(
                        "{}: located {is_located}, repaired {is_repaired}, {time:.1?}\n{}\n{says:?}\n",
                        exercise.id, &program[clause]
                    );
                }
                for tally in [row, SlipSort::ALL.len()] {
                    tallies[tally].located += usize::from(is_located);
                    tallies[tally].repaired += usize::from(is_repaired);
                    tallies[tally].times.push(time);
                }
            }
        }
    }
    heading(&["Slip", "Programs", "First cause in that clause", "Its repair passes", "Median, s", "Longest, s"]);
    for (tally, name) in tallies.into_iter().zip(SlipSort::ALL.iter().map(|sort| sort.name).chain(["all"])) {
        tally.row(name);
    }
    Ok(())
}
