//! The `:- Goal.` lines of a source.

use super::{Loader, files, tabled};
use crate::engine::{Limits, Machine, Search, Stop, explain_unavailable};
use crate::program::SourceId;
use crate::syntax::{Diagnostic, Expr, Span, Spelling};
use crate::term::packed::Stored;
use crate::term::{Atom, Functor, TermView};

/// After `?-` these are obeyed, and so is loading a file. Any other goal there is an example query.
const DECLARATIONS: &[&str] = &[
    "op",
    "dynamic",
    "discontiguous",
    "multifile",
    "set_prolog_flag",
    "style_check",
    "module",
    "table",
    "initialization",
];

pub(super) fn is_declaration(goal: Expr) -> bool {
    files::request(goal).is_some() || goal.functor().is_some_and(|goal| DECLARATIONS.contains(&goal.name.name()))
}

/// Where reading is in an `:- if(Goal).` … `:- endif.`
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Branch {
    Taken,
    /// A later one may be taken.
    Waiting,
    Done,
}

/// A goal to run, and where it was written.
pub(super) struct Directive {
    goal: Stored,
    names: Vec<Atom>,
    span: Span,
}

impl Directive {
    fn of(goal: Expr) -> Directive {
        let (stored, variables) = Stored::with_variables(goal);
        Directive {
            goal: stored,
            names: variables.into_iter().map(|var| Atom::new(&var.var_name())).collect(),
            span: goal.span(),
        }
    }
}

/// What is kept while one source is read.
pub(super) struct Reading {
    pub source: SourceId,
    /// The goals of `initialization/1`, which run when the source has been read.
    pub deferred: Vec<Directive>,
    pub branches: Vec<(Branch, Span)>,
    /// From the `module/2` header.
    pub module: Option<Atom>,
}

impl Reading {
    pub fn has_module(&self, name: Expr) -> bool {
        name.as_atom().is_some_and(|name| Some(name) == self.module || name.name() == "user")
    }

    pub fn is_skipping(&self) -> bool {
        self.branches.last().is_some_and(|(branch, _)| *branch != Branch::Taken)
    }
}

fn name_and_arity(goal: Expr) -> (&'static str, usize) {
    goal.functor().map_or(("", 0), |functor| (functor.name.name(), functor.arity()))
}

impl Loader<'_> {
    pub(super) fn directive(&mut self, body: Expr, reading: &mut Reading) -> Result<(), Diagnostic> {
        match name_and_arity(body) {
            ("if" | "elif", 1) | ("else" | "endif", 0) => self.conditional(body, reading),
            _ if reading.is_skipping() => Ok(()),
            _ if body.operands(Functor::AND).all(is_declaration) => {
                body.operands(Functor::AND).try_for_each(|goal| self.declaration(goal, reading))
            }
            _ => self.obey(&Directive::of(body)),
        }
    }

    fn declaration(&mut self, goal: Expr, reading: &mut Reading) -> Result<(), Diagnostic> {
        if let Some(wanted) = files::request(goal) {
            for file in wanted {
                if let Err(refusal) = self.file(&file) {
                    self.report(reading.source, refusal.at(goal.span()));
                }
            }
            return Ok(());
        }
        match name_and_arity(goal) {
            ("initialization", 2) if goal.arg(1).as_atom() == Some(Atom::new("now")) => {
                self.obey(&Directive::of(goal.arg(0)))
            }
            ("initialization", 1 | 2) => {
                reading.deferred.push(Directive::of(goal.arg(0)));
                Ok(())
            }
            ("module", 2) => {
                reading.module = goal.arg(0).as_atom();
                let operators =
                    goal.arg(1).list_items().0.into_iter().filter(|export| name_and_arity(*export) == ("op", 3));
                operators.into_iter().try_for_each(|operator| self.obey(&Directive::of(operator)))
            }
            ("table", 1) => tabled::declare(&mut self.loaded.program.database, goal.arg(0)),
            _ => self.obey(&Directive::of(goal)),
        }
    }

    fn conditional(&mut self, goal: Expr, reading: &mut Reading) -> Result<(), Diagnostic> {
        let (name, _) = name_and_arity(goal);
        let before = match name {
            "if" if reading.is_skipping() => Branch::Done,
            "if" => Branch::Waiting,
            _ => {
                let stray = || Diagnostic::error("unmatched-if", goal.span(), "no `:- if(Goal).` comes before this");
                reading.branches.pop().ok_or_else(stray)?.0
            }
        };
        let branch = match (name, before) {
            ("endif", _) => return Ok(()),
            (_, Branch::Taken | Branch::Done) => Branch::Done,
            _ if name == "else" || self.solve(&Directive::of(goal.arg(0))).is_ok() => Branch::Taken,
            _ => Branch::Waiting,
        };
        reading.branches.push((branch, goal.span()));
        Ok(())
    }

    /// A directive that does not succeed gets a warning.
    pub(super) fn obey(&mut self, directive: &Directive) -> Result<(), Diagnostic> {
        match self.solve(directive) {
            Err(message) if self.loaded.stop.is_none() => {
                Err(Diagnostic::warning("directive", directive.span, message))
            }
            _ => Ok(()),
        }
    }

    fn solve(&mut self, directive: &Directive) -> Result<(), String> {
        let program = std::mem::take(&mut self.loaded.program);
        let machine = Machine::for_goal(program, &directive.goal, directive.names.clone(), self.options.clone());
        let mut search = Search::new(machine, Limits { answers: None, steps: self.steps });
        let outcome = search.next_answer(self.host);
        let error = search.machine.uncaught().map(|error| {
            let writer = search.machine.program().writer(Spelling { max_bytes: 200, ..Spelling::WRITEQ });
            let why = explain_unavailable(error.formal()).map(|why| format!(": {why}"));
            writer.write(error.formal()) + &why.unwrap_or_default()
        });
        self.loaded.program = search.machine.into_program();
        outcome.map_err(|stop| match stop {
            Stop::Halted(_) | Stop::Interrupted => {
                self.loaded.stop = Some(stop);
                String::new()
            }
            Stop::Exhausted => "this directive failed".into(),
            Stop::Error => format!("this directive raised {}", error.unwrap_or_default()),
            Stop::MemoryLimit => "this directive was stopped at the memory limit".into(),
            Stop::StepLimit | Stop::AnswerLimit => format!("this directive was stopped after {} steps", self.steps),
        })
    }
}
