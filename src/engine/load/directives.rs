//! The `:- Goal.` lines of a source.

use super::{Loader, files, tabled};
use crate::doc::counted;
use crate::engine::{Limits, Query, Stop, explain_unavailable, own_message};
use crate::invariant::Invariant;
use crate::program::{Place, PredicateId, SourceId};
use crate::syntax::{Diagnostic, Expr, Span, WriteOptions};
use crate::term::{Atom, Functor, Term, TermView};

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
    "begin_tests",
    "end_tests",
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
    goal: Term,
    span: Span,
}

impl Directive {
    fn of(goal: Expr) -> Directive {
        // Each `_` is a variable of its own.
        let name = |var: Expr| Term::var(&format!("{}#{}", var.var_name(), var.var_index().or_invariant(0)));
        Directive { goal: Term::copy_with(goal, name).or_invariant(Term::Atom(Atom::TRUE)), span: goal.span() }
    }
}

/// What is kept while one source is read.
pub(super) struct SourceState {
    pub source: SourceId,
    /// The goals of `initialization/1`, which run when the source has been read.
    pub deferred: Vec<Directive>,
    pub branches: Vec<(Branch, Span)>,
    /// From the `module/2` header.
    pub module: Option<Atom>,
    /// The `begin_tests` that has not been ended.
    pub unit: Option<Span>,
    /// The predicates that have `=>` rules, each with its last.
    pub single_sided: Vec<(PredicateId, Place)>,
}

impl SourceState {
    pub fn new(source: SourceId) -> SourceState {
        SourceState {
            source,
            deferred: Vec::new(),
            branches: Vec::new(),
            module: None,
            unit: None,
            single_sided: Vec::new(),
        }
    }

    pub fn has_single_sided(&self, predicate: PredicateId) -> bool {
        self.single_sided.iter().any(|(each, _)| *each == predicate)
    }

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
    pub(super) async fn directive(&mut self, body: Expr<'_>, reading: &mut SourceState) -> Result<(), Diagnostic> {
        match name_and_arity(body) {
            ("if" | "elif", 1) | ("else" | "endif", 0) => self.conditional(body, reading).await,
            _ if reading.is_skipping() => Ok(()),
            _ if body.operands(Functor::AND).all(is_declaration) => {
                for goal in body.operands(Functor::AND) {
                    self.declaration(goal, reading).await?;
                }
                Ok(())
            }
            _ => self.obey_written(body, reading).await,
        }
    }

    async fn declaration(&mut self, goal: Expr<'_>, reading: &mut SourceState) -> Result<(), Diagnostic> {
        if let Some(wanted) = files::request(goal) {
            for file in wanted {
                if let Err(refusal) = Box::pin(self.file(&file)).await {
                    self.report(reading.source, refusal.at(goal.span()));
                }
            }
            return Ok(());
        }
        match name_and_arity(goal) {
            ("initialization", 2) if goal.arg(1).as_atom() == Some(Atom::new("now")) => {
                self.obey(&Directive::of(goal.arg(0))).await
            }
            ("initialization", 1 | 2) => {
                reading.deferred.push(Directive::of(goal.arg(0)));
                Ok(())
            }
            ("module", 2) => {
                reading.module = goal.arg(0).as_atom();
                let operators =
                    goal.arg(1).list_items().0.into_iter().filter(|export| name_and_arity(*export) == ("op", 3));
                for operator in operators {
                    self.obey(&Directive::of(operator)).await?;
                }
                Ok(())
            }
            ("table", 1) => tabled::declare(&mut self.loaded.program.database, goal.arg(0)),
            ("begin_tests", 1) => self.begin_tests(goal, Term::Atom(Atom::NIL), reading),
            ("begin_tests", 2) => self.begin_tests(goal, Directive::of(goal.arg(1)).goal, reading),
            ("end_tests", 1) => self.end_tests(goal, reading),
            _ => self.obey_written(goal, reading).await,
        }
    }

    async fn obey_written(&mut self, goal: Expr<'_>, reading: &SourceState) -> Result<(), Diagnostic> {
        let Directive { goal, span } = Directive::of(goal);
        let goal = self.in_unit(goal, reading);
        self.obey(&Directive { goal, span }).await
    }

    async fn conditional(&mut self, goal: Expr<'_>, reading: &mut SourceState) -> Result<(), Diagnostic> {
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
            _ if name == "else" || self.solve(&Directive::of(goal.arg(0))).await.is_ok() => Branch::Taken,
            _ => Branch::Waiting,
        };
        reading.branches.push((branch, goal.span()));
        Ok(())
    }

    /// A directive that does not succeed gets a warning.
    pub(super) async fn obey(&mut self, directive: &Directive) -> Result<(), Diagnostic> {
        match self.solve(directive).await {
            Err(message) if self.loaded.stop.is_none() => {
                Err(Diagnostic::warning("directive", directive.span, message))
            }
            _ => Ok(()),
        }
    }

    async fn solve(&mut self, directive: &Directive) -> Result<(), String> {
        let program = std::mem::take(&mut self.loaded.program);
        let mut run = Query::new(
            program,
            directive.goal.clone(),
            self.options.clone(),
            Limits { answers: None, steps: self.steps },
        )
        .start();
        let outcome = run.next_answer(self.host).await;
        let error = run.machine.uncaught().map(|error| {
            let writer = run.machine.program().writer(WriteOptions { max_bytes: 200, ..WriteOptions::WRITEQ });
            let why =
                own_message(&error.ball).or_else(|| explain_unavailable(error.formal())).map(|why| format!(": {why}"));
            writer.write(error.formal()) + &why.unwrap_or_default()
        });
        self.loaded.program = run.machine.into_program();
        outcome.map_err(|stop| match stop {
            Stop::Halted(_) | Stop::Interrupted | Stop::TimeLimit => {
                self.loaded.stop = Some(stop);
                String::new()
            }
            Stop::Exhausted => "this directive failed".into(),
            Stop::Error => format!("this directive raised {}", error.unwrap_or_default()),
            Stop::MemoryLimit => "this directive was stopped at the memory limit".into(),

            Stop::StepLimit | Stop::AnswerLimit => {
                format!("this directive was stopped after {}", counted(self.steps, "inference"))
            }
        })
    }
}
