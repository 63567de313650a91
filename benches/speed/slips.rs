//! How often the cause of a slip is found. Each of the course's solutions gets one slip at a time, of each sort that
//! it has room for, and is diagnosed against its exercise's tests.
//!
//! `SLIP_SEED` chooses other slips, and `SLIP_MISSES` lists those whose cause or repair was not found.

use std::ops::Range;
use std::time::Duration;

use fastrand::Rng;
use hornbook::cause::{Diagnosis, Effort};
use hornbook::job;
use hornbook::lesson::{Lesson, Task, course};
use hornbook::syntax::{Ast, Dialect, Expr, Notation, Reader, Source};
use hornbook::term::{Functor, Shape, TermView};

use super::{Failure, heading, timed};

/// No edit or cost was tuned on this one.
const SEED: u64 = 2;
/// How many slips of a sort are tried for one that a test notices.
const TRIES: usize = 12;
const COMPARISONS: [&[&str]; 3] =
    [&["<", "=<", ">", ">=", "=:=", "=\\="], &["=", "\\=", "==", "\\=="], &["@<", "@>", "@=<", "@>="]];

/// A part of the text, and what takes its place.
type Slip = (Range<usize>, String);
type Slips = fn(&Source, Expr) -> Vec<Slip>;

const SORTS: [(&str, Slips); 6] = [
    ("A variable", variables),
    ("A comparison", comparisons),
    ("A constant", constants),
    ("`,` for the bar", bars),
    ("A goal dropped", drops),
    ("A goal moved", moves),
];

fn goals(clause: Expr) -> Vec<Expr> {
    let body = Some(clause).filter(|clause| clause.is(Functor::new(":-", 2))).map(|rule| rule.arg(1));
    body.into_iter().flat_map(|body| body.operands(Functor::new(",", 2))).collect()
}

fn variables(_: &Source, clause: Expr) -> Vec<Slip> {
    let names: Vec<String> = clause.variables().map(TermView::var_name).filter(|name| name != "_").collect();
    let others = |var: Expr| {
        let others = names.iter().filter(|name| **name != var.var_name());
        others.map(|name| (var.span().range(), name.clone())).collect::<Vec<_>>()
    };
    clause.subterms().filter(|part| part.is_var()).flat_map(others).collect()
}

fn comparisons(source: &Source, clause: Expr) -> Vec<Slip> {
    let mut slips = Vec::new();
    for (goal, functor) in clause.subterms().filter_map(|goal| Some((goal, goal.functor().filter(|it| it.arity == 2)?)))
    {
        let family =
            COMPARISONS.iter().filter(|family| family.contains(&functor.name.name())).flat_map(|family| *family);
        let [left, right] = [0, 1].map(|side| source.slice(goal.arg(side).span()));
        slips.extend(
            family
                .filter(|sign| **sign != functor.name.name())
                .map(|sign| (goal.span().range(), format!("{left} {sign} {right}"))),
        );
    }
    slips
}

fn constants(source: &Source, clause: Expr) -> Vec<Slip> {
    let goals = goals(clause);
    let is_goal = |part: &Expr| part.span() == clause.span() || goals.iter().any(|goal| goal.span() == part.span());
    let mut slips = Vec::new();
    for part in clause.subterms().filter(|part| !is_goal(part)) {
        let text = source.slice(part.span());
        let others = match (part.shape(), text.parse::<i64>()) {
            (_, Ok(number)) => vec![(number + 1).to_string(), (number - 1).abs().to_string()],
            (Shape::Atom(_), _) if text == "[]" => vec!["0".into(), "nil".into()],
            (Shape::Atom(_), _) if text.starts_with(char::is_lowercase) => vec![format!("{text}s"), "[]".into()],
            _ => Vec::new(),
        };
        slips.extend(others.into_iter().map(|other| (part.span().range(), other)));
    }
    slips
}

fn bars(source: &Source, clause: Expr) -> Vec<Slip> {
    let cells = clause.subterms().filter(|part| !part.list_items().0.is_empty());
    let gaps = cells.map(|cell| cell.arg(0).span().end()..cell.arg(1).span().start());
    gaps.filter(|gap| source.text().get(gap.clone()).is_some_and(|text| text.trim() == "|"))
        .map(|gap| (gap, ", ".into()))
        .collect()
}

/// The clause with these goals for its own.
fn with_goals(source: &Source, clause: Expr, goals: &[Expr]) -> Slip {
    let texts: Vec<&str> = goals.iter().map(|goal| source.slice(goal.span())).collect();
    let body = if goals.is_empty() { String::new() } else { format!(" :- {}", texts.join(", ")) };
    (clause.arg(0).span().end()..clause.span().end(), body)
}

fn drops(source: &Source, clause: Expr) -> Vec<Slip> {
    let goals = goals(clause);
    (0..goals.len()).map(|place| with_goals(source, clause, &[&goals[..place], &goals[place + 1..]].concat())).collect()
}

fn moves(source: &Source, clause: Expr) -> Vec<Slip> {
    let goals = goals(clause);
    let moved = |(from, to): (usize, usize)| {
        let mut order = goals.clone();
        let goal = order.remove(from);
        order.insert(to, goal);
        with_goals(source, clause, &order)
    };
    let places = (0..goals.len()).flat_map(|from| (0..goals.len()).map(move |to| (from, to)));
    places.filter(|(from, to)| from != to).map(moved).collect()
}

/// A program with a slip that a test notices, and where its changed clause is.
fn slipped(task: &dyn Task, solution: &Source, sort: Slips, random: &mut Rng) -> Option<(String, Range<usize>)> {
    let mut reader = Reader::new(solution);
    let clauses: Vec<Ast> = std::iter::from_fn(|| reader.next_clause(&Dialect::default())).flatten().collect();
    let roots = clauses.iter().map(Ast::root).filter(|root| !root.is(Functor::new(":-", 1)));
    let mut slips: Vec<_> =
        roots.flat_map(|root| sort(solution, root).into_iter().map(move |slip| (root.span(), slip))).collect();
    random.shuffle(&mut slips);
    slips.into_iter().take(TRIES).find_map(|(clause, (part, text))| {
        let mut program = solution.text().to_owned();
        let end = clause.end() + text.len() - part.len();
        program.replace_range(part, &text);
        let is_noticed = task.mark(&[], &program).is_err_and(|objection| objection.is_wrong);
        is_noticed.then_some((program, clause.start()..end))
    })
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
    let mut tallies = vec![Tally::default(); SORTS.len() + 1];
    for source in course() {
        let lesson = Lesson::read(&source).map_err(|_| "a lesson of the course cannot be read")?;
        for exercise in lesson.exercises() {
            let task = exercise.task(Notation::default()).map_err(|mistake| mistake.message)?;
            let Some(solution) = task.starter().and_then(|_| task.suggest(&[])) else { continue };
            let solution = Source::new("yours.pl", solution);
            for (row, (_, sort)) in SORTS.into_iter().enumerate() {
                let Some((program, clause)) = slipped(&*task, &solution, sort, &mut random) else { continue };
                let case = job::complete(task.case(&program)).ok_or("an exercise has no test")?;
                let (time, diagnosis) = timed(|| job::complete(Diagnosis::of(case, Effort::Full)));
                let first = diagnosis.causes.first();
                let is_located =
                    first.and_then(|cause| cause.place).is_some_and(|place| clause.contains(&place.span.start()));
                let repair = first.and_then(|cause| cause.repair.as_ref());
                let is_repaired = repair.is_some_and(|(repair, _)| task.mark(&[], repair.after().text()).is_ok());
                if !(is_located && is_repaired) && std::env::var_os("SLIP_MISSES").is_some() {
                    let says = first.map(|cause| (cause.says.to_string(), repair.map(|(repair, _)| &repair.steps)));
                    println!(
                        "{}: located {is_located}, repaired {is_repaired}, {time:.1?}\n{}\n{says:?}\n",
                        exercise.id, &program[clause]
                    );
                }
                for tally in [row, SORTS.len()] {
                    tallies[tally].located += usize::from(is_located);
                    tallies[tally].repaired += usize::from(is_repaired);
                    tallies[tally].times.push(time);
                }
            }
        }
    }
    heading(&["Slip", "Programs", "First cause in that clause", "Its repair passes", "Median, s", "Longest, s"]);
    for (tally, name) in tallies.into_iter().zip(SORTS.iter().map(|(name, _)| *name).chain(["All"])) {
        tally.row(name);
    }
    Ok(())
}
