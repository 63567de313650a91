//! A query on a program, and running it as often as an explanation needs, with no output and no new input.

use std::cell::RefCell;
use std::rc::Rc;
use std::time::{Duration, Instant};

use rustc_hash::{FxHashMap, FxHashSet};

use crate::engine::{Limits, Machine, Options, Pause, Stop};
use crate::explain::check::Muted;
use crate::explain::job::{SLICE, pause};
use crate::explain::pattern::{Fuel, Pattern};
use crate::program::Program;
use crate::term::packed::{Bindings, Stored, Value, Var};
use crate::term::{Atom, Term, TermView};

/// The symbols of all the answers that a run keeps.
const ANSWER_FUEL: usize = 400_000;

#[derive(Clone)]
pub struct Case {
    pub program: Rc<Program>,
    pub query: Term,
    /// The variables that an answer shows.
    pub shown: Vec<Atom>,
    pub options: Options,
    pub limits: Limits,
    pub input: Rc<Input>,
    /// Steps can be slow, as on ever longer lists. A run that is still going then stops as if at the step limit.
    pub deadline: Option<Instant>,
}

/// What the program reads. Each line is fetched once, and every run gets the same.
#[derive(Default)]
pub struct Input {
    /// `None` is the end of input.
    lines: RefCell<Vec<Option<String>>>,
    /// Without it, a run that wants more than the lines stops.
    source: Option<fn() -> Option<String>>,
}

impl Input {
    pub fn new(lines: Vec<Option<String>>, source: Option<fn() -> Option<String>>) -> Rc<Input> {
        Rc::new(Input { lines: RefCell::new(lines), source })
    }

    /// The same lines, and no new ones.
    pub fn so_far(&self) -> Rc<Input> {
        Input::new(self.lines.borrow().clone(), None)
    }

    fn line(&self, index: usize) -> Option<Option<String>> {
        let mut lines = self.lines.borrow_mut();
        if index >= lines.len() && lines.last() == Some(&None) {
            return Some(None);
        }
        let source = self.source.filter(|_| index == lines.len());
        lines.extend(source.map(|fetch| fetch()));
        lines.get(index).cloned()
    }
}

impl Case {
    pub fn new(program: Rc<Program>, query: Term, options: Options, limits: Limits) -> Case {
        Case { program, shown: shown(&query), query, options, limits, input: Rc::default(), deadline: None }
    }

    /// Another query on the same program.
    pub fn asking(&self, query: Term) -> Case {
        Case { shown: shown(&query), query, ..self.clone() }
    }

    /// The same with at most so many steps.
    pub fn within(&self, steps: u64) -> Case {
        Case { limits: Limits { steps: steps.min(self.limits.steps), ..self.limits }, ..self.clone() }
    }

    /// The same with at most so much time, from now, for all its runs together.
    pub fn hurried(&self, time: Duration) -> Case {
        Case { deadline: Some(Instant::now() + time), ..self.clone() }
    }

    pub fn until_answer(&self, count: u64) -> Case {
        Case { limits: Limits { answers: Some(count), ..self.limits }, ..self.clone() }
    }

    pub fn start(&self, record: bool) -> Run {
        let names: Vec<Atom> = self.query.variables().filter_map(Term::as_var).collect();
        let numbers: FxHashMap<Atom, Var> = names.iter().copied().zip((0..).map(Var)).collect();
        let number = |name: &Atom| numbers.get(name).copied();
        let shown = self.shown.iter().filter_map(number).collect();
        let options = Options { record, ..self.options.clone() };
        Run {
            machine: Machine::for_goal((*self.program).clone(), &Stored::of(&self.query), names, options),
            answers: Answers { count: 0, distinct: Vec::new(), is_whole: true, seen: FxHashSet::default() },
            stop: None,
            shown,
            limits: self.limits,
            input: self.input.clone(),
            lines_read: 0,
            deadline: self.deadline,
            fuel: Fuel::new(ANSWER_FUEL),
        }
    }

    /// Runs to the end or to a limit, without a record.
    pub async fn run(&self) -> Run {
        let mut run = self.start(false);
        run.advance(u64::MAX).await;
        run
    }

    /// The same, if there is fuel left for its steps.
    pub(super) async fn trial(&self, fuel: &Fuel) -> Option<Run> {
        fuel.burn(self.overhead()).filter(|()| self.deadline.is_none_or(|deadline| Instant::now() < deadline))?;
        let run = self.run().await;
        fuel.burn(run.machine.steps() as usize + (ANSWER_FUEL - run.fuel.left()) / 2);
        Some(run)
    }

    /// What one more run costs before its first step, in steps.
    pub(super) fn overhead(&self) -> usize {
        self.program.bytes() / 100
    }
}

fn shown(query: &Term) -> Vec<Atom> {
    query.variables().filter_map(Term::as_var).filter(|name| !name.name().starts_with('_')).collect()
}

pub struct Answers {
    pub count: u64,
    /// The values of the shown variables, and then the sides of any `dif/2` that waits.
    pub distinct: Vec<Pattern>,
    /// False if some were too large or too many to keep.
    pub is_whole: bool,
    seen: FxHashSet<Pattern>,
}

impl Answers {
    /// Those that the others lack. It is empty if they were not all kept.
    pub fn beyond(&self, others: &Answers) -> Vec<Pattern> {
        self.distinct.iter().filter(|answer| others.is_whole && !others.seen.contains(answer)).cloned().collect()
    }
}

pub struct Run {
    pub machine: Machine,
    pub answers: Answers,
    /// [`Stop::Interrupted`] if it waits for input.
    pub stop: Option<Stop>,
    shown: Vec<Var>,
    limits: Limits,
    input: Rc<Input>,
    lines_read: usize,
    deadline: Option<Instant>,
    fuel: Fuel,
}

impl Run {
    pub fn is_exhausted(&self) -> bool {
        self.stop == Some(Stop::Exhausted)
    }

    /// Goes on until it stops, or has taken so many steps in all.
    pub async fn advance(&mut self, until: u64) {
        let until = until.min(self.limits.steps);
        while self.stop.is_none() {
            let paused = self.machine.run(until, Some(Instant::now() + SLICE));
            self.machine.deliver(&mut Muted::default());
            match paused {
                Pause::Answer => self.note_answer(),
                Pause::Over(stop) => self.stop = Some(stop),
                Pause::Budget if self.machine.steps() >= self.limits.steps => self.stop = Some(Stop::StepLimit),
                Pause::Budget if self.machine.steps() >= until => return,
                Pause::Budget => {}
                Pause::Input => match self.input.line(self.lines_read) {
                    Some(line) => {
                        self.machine.feed(line.as_deref());
                        self.lines_read += 1;
                    }
                    None => self.stop = Some(Stop::Interrupted),
                },
            }
            if self.deadline.is_some_and(|deadline| Instant::now() > deadline) {
                self.stop.get_or_insert(Stop::StepLimit);
            }
            pause().await;
        }
    }

    fn note_answer(&mut self) {
        let (machine, answers) = (&self.machine, &mut self.answers);
        answers.count += 1;
        if self.limits.answers == Some(answers.count) {
            self.stop = Some(Stop::AnswerLimit);
        }
        let pattern = self.fuel.burn(1).and_then(|()| {
            let waiting = machine.constraints().into_iter().flat_map(<[Value; 2]>::from);
            let values = self.shown.iter().map(|var| Value::var(*var)).chain(waiting);
            Pattern::of(values.map(|value| machine.view(value)), &self.fuel)
        });
        answers.is_whole &= pattern.is_some();
        answers.distinct.extend(pattern.filter(|pattern| answers.seen.insert(pattern.clone())));
    }
}
