//! What running a query shows about the program.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::doc::DisplayOptions;
use crate::engine::{Answer, Answers, HeadlessHost, Machine, Query, Report, Run, Stop};
use crate::fault::{Fault, Origin, unbound_variables, written_at};
use crate::loops::{Future, Watch, endless};
use crate::program::Class;
use crate::record::{NodeId, RecordView, Status};
use crate::syntax::{Diagnostic, Expr, Source, Span};
use crate::term::packed::{Bindings, Bound, Value, Var};
use crate::term::{Atom, Functor, Shape, Term, TermView};
use crate::trace::floundering::{Negation, is_constrained};
use crate::trace::{Wording, extent};

/// How many subterms of an answer are looked at.
const GLANCE: usize = 400;

/// A search that gives so many different answers may well be meant to go on for ever.
const ENUMERATION: usize = 20;

#[derive(Default)]
pub struct Observations {
    /// Errors and loops that the run met.
    pub(super) reports: Vec<Report>,
    /// The operators that stand between numbers in an answer.
    pub(super) unevaluated: FxHashSet<Functor>,
    /// Whether an answer has a list that does not end in `[]`.
    pub(super) has_improper_list: bool,
    /// Whether the search ended without an answer.
    pub(super) failed: bool,
    /// By file and offset, the variables that were unbound when a test of them failed, and whether it had constraints.
    unbound_in_tests: FxHashMap<(*const Source, usize), bool>,
    /// The query's predicate, if it accepted a last argument that it does not give when asked for one.
    pub(super) unsteady: Option<Functor>,
}

impl Observations {
    pub async fn gather(query: Query, source: &Rc<Source>, written: Expr<'_>) -> Observations {
        let mut host = HeadlessHost::default();
        let mut evidence = Observations::default();
        let mut run = query.recorded(true).start_keeping();
        while run.next_answer(&mut host).await.is_ok() {
            evidence.note_answer(&run.machine);
        }
        if host.wanted_input {
            // With real input the run would have gone another way.
            return Observations::default();
        }
        for given in written.subterms().filter_map(TermView::functor) {
            evidence.unevaluated.remove(&given);
        }
        evidence.failed = run.is_exhausted() && run.answers.count == 0;
        let machine = &run.machine;
        let at_query = (source.clone(), written.span());
        if let Some(fault) = Fault::uncaught(machine) {
            let (source, span) = fault.place.clone().unwrap_or(at_query.clone());
            evidence.reports.push(Report { source, diagnostic: fault.diagnostic(span) });
        }
        if let Some(reading) = machine.reading() {
            evidence.note_failed_tests(reading);
        }
        if run.stop.is_some_and(Stop::is_limit) {
            evidence.reports.extend(unfinished(&run, at_query));
        }
        if run.is_exhausted() && run.answers.count > 0 {
            drop(run);
            evidence.unsteady = unsteady(&query).await;
        }
        evidence
    }

    pub(super) fn was_tested_unbound(&self, source: &Rc<Source>, var: Expr) -> bool {
        self.unbound_in_tests.contains_key(&(Rc::as_ptr(source), var.span().start()))
    }

    pub(super) fn was_tested_constrained(&self, source: &Rc<Source>, var: Expr) -> bool {
        self.unbound_in_tests.get(&(Rc::as_ptr(source), var.span().start())) == Some(&true)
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

    fn note_failed_tests(&mut self, reading: RecordView) {
        let program = reading.program;
        let mut appearance = FxHashMap::<usize, usize>::default();
        for node in (0..reading.record.node_count()).map(NodeId::new) {
            let is_test = |goal: &Value| {
                matches!(program.class(*goal), Some(Class::Negation | Class::Disunification | Class::Identity))
            };
            let Some(goal) = reading.selected(node).filter(is_test) else { continue };
            if reading.status(node, reading.last_step()) != Status::Failure {
                continue;
            }
            // A written goal that fails over and over is read again only the first few times.
            let count = appearance.entry(goal.address()).or_default();
            *count += 1;
            let Some(origin) = (*count <= 3).then(|| Origin::of(program, goal)).flatten() else { continue };
            let scope = reading.scope(node);
            let vars: Vec<Var> =
                scope.view(goal).subterms().take(GLANCE).filter_map(|it| it.value().as_var()).collect();
            let is_constrained = is_constrained(&reading, node, &vars);
            if is_constrained && program.class(goal) != Some(Class::Identity) && Negation::at(&reading, node).is_none()
            {
                continue;
            }
            let unbound = origin.goal(&program.database).map(|written| unbound_variables(written, scope.view(goal)));
            let file = Rc::as_ptr(&origin.source);
            let places = unbound.into_iter().flatten().map(|var| (file, var.span().start()));
            self.unbound_in_tests.extend(places.map(|place| (place, is_constrained)));
        }
    }
}

/// What there is to say of a search that a limit stopped. Only what is proved is a warning.
fn unfinished(run: &Run, (query, span): (Rc<Source>, Span)) -> Option<Report> {
    let reading = run.machine.reading()?;
    let Answers { count, distinct, is_whole, .. } = &run.answers;
    let only_repeats = *is_whole && (distinct.len() as u64) * 2 < *count;
    let at_goal = |node: NodeId| written_at(reading.program, reading.selected(reading.record.shown(node))?);
    if let Some(found) = Watch::after(&run.machine) {
        // A query that goes on giving new answers may well be meant to.
        let is_barren = found.gives_no_more() || (*count == 0 && found.future != Future::Endless);
        if !is_barren && !only_repeats && (run.stop == Some(Stop::AnswerLimit) || distinct.len() >= ENUMERATION) {
            return None;
        }
        let [verdict, reason] = endless(Wording::new(reading, DisplayOptions::default()), &found, *count);
        let (source, span) = at_goal(found.node).unwrap_or((query, span));
        let message = format!("{verdict} {}", reason.with_backticks()).replacen("The", "the", 1);
        let diagnostic = Diagnostic::warning("repeating-goal", span, message.trim_end_matches('.'))
            .advise("`hornbook why` shows the clauses that are enough for the loop");
        return Some(Report { source, diagnostic });
    }
    if run.stop == Some(Stop::AnswerLimit) || distinct.len() >= ENUMERATION {
        return None;
    }
    let message = format!("the query was still running after {}, and no loop is proved", extent(run));
    let diagnostic =
        Diagnostic::hint("unfinished-run", span, message).advise("it may only be long: --steps raises the limit");
    Some(Report { source: query, diagnostic })
}

fn answer_values(machine: &Machine) -> impl Iterator<Item = Bound<'_, Machine>> {
    (0..machine.query_names().len() as u32).map(|index| machine.view(Value::var(Var(index))))
}

/// Asks for the last argument instead of giving it, and sees whether the given one is among the answers.
async fn unsteady(query: &Query) -> Option<Functor> {
    let goal = &query.goal;
    let functor = goal.functor().filter(|_| goal.is_ground())?;
    let given = goal.args().next_back()?;
    let asked = Term::apply(functor.name, goal.args().take(functor.arity() - 1).cloned().chain([Term::var("Result")]));
    let mut run = query.asking(asked).start();
    while run.next_answer(&mut HeadlessHost::default()).await.is_ok() {
        let answer = Answer::found(&run.machine);
        if answer.terms().any(|result| result == given || result.variables().next().is_some()) {
            return None;
        }
    }
    (run.is_exhausted() && run.answers.count > 0).then_some(functor)
}
