//! A goal on a program, with all that decides how it runs.

use std::rc::Rc;
use std::time::{Duration, Instant};

use super::{Answers, Limits, Machine, Options, ProgramInput, Run};
use crate::program::Program;
use crate::term::packed::Stored;
use crate::term::{Atom, Term};

/// Every run of it takes the same steps.
#[derive(Clone)]
pub struct Query {
    pub program: Rc<Program>,
    pub goal: Term,
    /// The variables that an answer shows.
    pub shown: Vec<Atom>,
    pub options: Options,
    pub limits: Limits,
    pub input: Rc<ProgramInput>,
}

impl Query {
    pub fn new(program: impl Into<Rc<Program>>, goal: Term, options: Options, limits: Limits) -> Query {
        let shown = shown_variables(&goal);
        Query { program: program.into(), goal, shown, options, limits, input: Rc::default() }
    }

    /// Another goal on the same program.
    pub(crate) fn asking(&self, goal: Term) -> Query {
        Query { shown: shown_variables(&goal), goal, ..self.clone() }
    }

    /// The same with at most so many steps.
    pub fn within(&self, steps: u64) -> Query {
        Query { limits: Limits { steps: steps.min(self.limits.steps), ..self.limits }, ..self.clone() }
    }

    /// The same with at most so much time, from now, for all its runs together.
    pub fn with_time_limit(&self, time: Duration) -> Query {
        Query { options: Options { deadline: Some(Instant::now() + time), ..self.options.clone() }, ..self.clone() }
    }

    pub(crate) fn is_late(&self) -> bool {
        self.options.is_late()
    }

    pub(crate) fn until_answer(&self, count: u64) -> Query {
        Query { limits: Limits { answers: Some(count), ..self.limits }, ..self.clone() }
    }

    pub fn recorded(&self, record: bool) -> Query {
        Query { options: Options { record, ..self.options.clone() }, ..self.clone() }
    }

    /// A run that has taken no step. The program is copied unless this is the only query on it.
    pub fn start(self) -> Run {
        let names = self.goal.var_names().collect();
        let machine = Machine::new(Rc::unwrap_or_clone(self.program), &Stored::of(&self.goal), names, self.options);
        Run::new(machine, self.limits).reading_from(self.input)
    }

    /// The same, for a run that keeps its answers.
    pub(crate) fn start_keeping(self) -> Run {
        let shown = self.shown.clone();
        let mut run = self.start();
        run.answers = Answers::kept_for(&shown, run.machine.query_names());
        run
    }
}

/// Those whose names do not start with `_`.
pub fn shown_variables(goal: &Term) -> Vec<Atom> {
    goal.var_names().filter(|name| !name.name().starts_with('_')).collect()
}
