//! What running a query shows about the program.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::Muted;
use crate::engine::{Host, Limits, Machine, Options, Report, Search, Stop};
use crate::explain::Fault;
use crate::explain::flow::is_named;
use crate::explain::origin::{Origin, unbound_variables};
use crate::explain::words::counted;
use crate::program::{Class, Program};
use crate::record::{NodeId, Reading, Status};
use crate::syntax::{Ast, Diagnostic, Expr, Operators, Source, Spelling, Writer};
use crate::term::packed::{Bindings, Bound, Stored, Value, Var};
use crate::term::{Atom, Functor, Shape, Term, TermView, letters};

/// How many subterms of an answer or a goal, and how many nodes of a branch, are looked at.
const GLANCE: usize = 400;

/// A search that gives so many different answers may well be meant to go on for ever.
const ENUMERATION: usize = 20;

#[derive(Default)]
pub struct Evidence {
    /// Errors and loops that the run met.
    pub(super) reports: Vec<Report>,
    /// The operators that stand between numbers in an answer.
    pub(super) unevaluated: FxHashSet<Functor>,
    /// Whether an answer has a list that does not end in `[]`.
    pub(super) has_improper_list: bool,
    /// Whether the search ended without an answer.
    pub(super) failed: bool,
    /// By file and offset, the variables that were unbound when a test of them failed.
    unbound_in_tests: FxHashSet<(*const Source, usize)>,
    /// The query's predicate, if it accepted a last argument that it does not give when asked for one.
    pub(super) unsteady: Option<Functor>,
}

impl Evidence {
    pub fn gather(program: &Program, source: &Rc<Source>, query: &Ast, options: &Options, limits: Limits) -> Evidence {
        let host = &mut Muted::default();
        let machine = Machine::new(program.clone(), query, Options { record: true, ..options.clone() });
        let (mut evidence, mut search) = (Evidence::default(), Search::new(machine, limits));
        let mut answers = FxHashSet::default();
        let stop = loop {
            match search.next_answer(host) {
                Ok(()) => {
                    evidence.note_answer(&search.machine);
                    answers.insert(
                        answer_values(&search.machine)
                            .map(lettered)
                            .collect::<Option<Vec<_>>>()
                            .ok_or(search.answers()),
                    );
                }
                Err(stop) => break stop,
            }
        };
        if host.wanted_input() {
            // With real input the run would have gone another way.
            return Evidence::default();
        }
        query.root().subterms().filter_map(TermView::functor).for_each(|given| _ = evidence.unevaluated.remove(&given));
        evidence.failed = stop == Stop::Exhausted && answers.is_empty();
        let (machine, at_query) = (&search.machine, (source.clone(), query.root().span()));
        if let Some(error) = machine.uncaught() {
            let fault =
                Fault::new(machine.program(), &error.ball, machine.goals_at_error().map(|goal| machine.view(goal)));
            let (source, span) = fault.place.clone().unwrap_or(at_query.clone());
            evidence.reports.push(Report { source, diagnostic: fault.diagnostic(span) });
        }
        if let Some(reading) = machine.reading() {
            evidence.note_failed_tests(reading);
            if stop == Stop::AnswerLimit && (answers.len() as u64) * 2 < search.answers() {
                let message = format!("the query's first {} repeat each other", counted(search.answers(), "answer"));
                evidence.reports.extend(
                    recurring_goal(reading, &message).filter(|found| found.diagnostic.code == "repeating-goal"),
                );
            } else if matches!(stop, Stop::StepLimit | Stop::MemoryLimit) && answers.len() < ENUMERATION {
                let message = format!("the query was still running after {}", counted(machine.steps(), "step"));
                let diagnostic =
                    Diagnostic::hint("unfinished-run", at_query.1, &message).advise("--steps raises the limit");
                evidence
                    .reports
                    .push(recurring_goal(reading, &message).unwrap_or(Report { source: at_query.0, diagnostic }));
            }
        }
        if stop == Stop::Exhausted && search.answers() > 0 {
            drop(search);
            evidence.unsteady = unsteady(program, query, options, limits, host);
        }
        evidence
    }

    pub(super) fn was_tested_unbound(&self, source: &Rc<Source>, var: Expr) -> bool {
        self.unbound_in_tests.contains(&(Rc::as_ptr(source), var.span().start()))
    }

    fn note_answer(&mut self, machine: &Machine) {
        for part in answer_values(machine).flat_map(|value| value.subterms().take(GLANCE)) {
            if part.is(Functor::LIST) {
                let tail = part.arg(1);
                self.has_improper_list |=
                    !(tail.is_var() || tail.is(Functor::LIST) || tail.as_atom() == Some(Atom::NIL));
            } else if part.args().len() == 2 && part.args().all(|arg| matches!(arg.shape(), Shape::Number(_))) {
                self.unevaluated.extend(part.functor());
            }
        }
    }

    fn note_failed_tests(&mut self, reading: Reading) {
        let (program, mut looks) = (reading.program, FxHashMap::<usize, usize>::default());
        for node in (0..reading.record.node_count()).map(NodeId::new) {
            let is_test = |goal: &Value| {
                matches!(program.class(*goal), Some(Class::Negation | Class::Disunification | Class::Identity))
            };
            let Some(goal) = reading.selected(node).filter(is_test) else { continue };
            if reading.status(node, reading.last_step()) != Status::Failure {
                continue;
            }
            // A written goal that fails over and over is read again only the first few times.
            let count = looks.entry(goal.address()).or_default();
            *count += 1;
            let Some(origin) = (*count <= 3).then(|| Origin::of(program, goal)).flatten() else { continue };
            let scope = reading.scope(node);
            let unbound = origin.goal(&program.database).map(|written| unbound_variables(written, scope.view(goal)));
            let file = Rc::as_ptr(&origin.source);
            self.unbound_in_tests.extend(unbound.into_iter().flatten().map(|var| (file, var.span().start())));
        }
    }
}

/// The goal that comes back most often on the branch where the search was stopped.
fn recurring_goal(reading: Reading, message: &str) -> Option<Report> {
    let (program, database) = (reading.program, &reading.program.database);
    let mut uses: FxHashMap<usize, (Value, Vec<NodeId>)> = FxHashMap::default();
    for node in reading.ancestors(reading.node_of(reading.last_step())).take(GLANCE) {
        let has_clauses = |goal: &Value| program.callee(*goal).is_some_and(|id| database[id].builtin.is_none());
        if let Some(goal) = reading.selected(node).filter(has_clauses) {
            uses.entry(if goal.is_compound() { goal.address() } else { 0 }).or_insert((goal, Vec::new())).1.push(node);
        }
    }
    let (_, (goal, nodes)) = uses.into_iter().max_by_key(|(address, (_, nodes))| (nodes.len(), *address))?;
    let origin = Origin::of(program, goal).filter(|_| nodes.len() > GLANCE / 20)?;
    let span = origin.goal(database)?.span();
    let mut seen = FxHashSet::default();
    let repeated = nodes
        .iter()
        .filter_map(|node| lettered(reading.scope(*node).view(reading.selected(*node)?)))
        .find(|text| !seen.insert(text.clone()));
    let diagnostic = match repeated {
        Some(text) => Diagnostic::warning(
            "repeating-goal",
            span,
            format!("{message}, and this goal keeps coming back as `{text}`"),
        )
        .advise("make an argument smaller on each call, keep a list of what was visited, or use `:- table`"),
        None => Diagnostic::hint("unfinished-run", span, format!("{message}, deep in calls of this goal"))
            .advise("check that each call comes closer to a base case; if it does, --steps raises the limit"),
    };
    Some(Report { source: origin.source.clone(), diagnostic })
}

fn answer_values(machine: &Machine) -> impl Iterator<Item = Bound<'_, Machine>> {
    (0..machine.query_names().len() as u32).map(|index| machine.view(Value::var(Var(index))))
}

/// A term with its variables lettered in order, so that variants read the same. `None` unless it is small.
fn lettered<V: TermView>(term: V) -> Option<String> {
    let (term, mut names) = (term.subterms().nth(30).is_none().then_some(term)?, FxHashMap::default());
    let copy = Term::copy_with(term, |var| {
        let next = names.len();
        Term::var(&format!("_{}", letters(*names.entry(var.identity()).or_insert(next))))
    })?;
    let text = Writer::new(&Operators::default(), Spelling { max_bytes: 200, ..Spelling::WRITEQ }).write(&copy);
    (text.len() < 200).then_some(text)
}

/// Asks for the last argument instead of giving it, and sees whether the given one is among the answers.
fn unsteady(program: &Program, query: &Ast, options: &Options, limits: Limits, host: &mut dyn Host) -> Option<Functor> {
    let goal = query.to_term();
    let (functor, given) = ((&goal).functor()?, (&goal).args().next_back()?);
    if (&goal).variables().next().is_some() {
        return None;
    }
    let result = Term::var("Result");
    let asked = Term::apply(functor.name, (&goal).args().take(functor.arity() - 1).cloned().chain([result.clone()]));
    let machine =
        Machine::for_goal(program.clone(), &Stored::of(&asked), Vec::from_iter(result.as_var()), options.clone());
    let mut search = Search::new(machine, limits);
    loop {
        if let Err(stop) = search.next_answer(host) {
            return (stop == Stop::Exhausted && search.answers() > 0).then_some(functor);
        }
        Term::copy_of(search.machine.view(Value::var(Var(0))))
            .filter(|answer| answer != given && answer.variables().next().is_none())?;
    }
}
