//! A run-time error in a learner's words.

pub(crate) mod constraints;
pub(crate) mod flow;
mod origin;
pub(crate) mod spelling;
mod unbound;
mod unknown;

pub(crate) use origin::{Origin, body_calls, is_grammar_rule, is_single_sided, unbound_variables, written_at};
pub(crate) use unknown::{unbracketed, use_phrase};

use std::rc::Rc;

use crate::engine::{AnswerView, Machine, explain_unavailable, own_message};
use crate::program::{Class, Program};
use crate::syntax::chars::with_capital;
use crate::syntax::{Diagnostic, Expr, Source, Span, WriteOptions};
use crate::term::packed::{Arena, Bindings, Bound};
use crate::term::{Atom, Fuel, Functor, Pattern, Term, TermView};
use constraints::{counterpart, is_constraint};
use unbound::{cannot_run, inputs, is_library_call, unbound_in_clause};
use unknown::{undefined, unknown_predicate};

const BRIEF: WriteOptions = WriteOptions { max_bytes: 60, max_items: 8, ..WriteOptions::WRITEQ };
const PLAIN: WriteOptions = WriteOptions { max_bytes: 300, ..WriteOptions::WRITE };

/// How many waiting goals, and how many parts of each, are searched for a variable.
const MAX_GOALS: usize = 200;

/// A cause, and perhaps advice.
type Explanation = (String, Option<String>);

/// Both texts are phrases without a full stop, as in a [`Diagnostic`].
pub struct Fault {
    pub cause: String,
    pub advice: Option<String>,
    /// The goal that raised it, if that is in one of the user's files.
    pub place: Option<(Rc<Source>, Span)>,
}

impl Fault {
    /// `goals` starts with the one that raised the ball, and goes on with those that were to follow it.
    pub fn new<'a, B: Bindings + 'a>(
        program: &Program,
        ball: &Term,
        goals: impl Iterator<Item = Bound<'a, B>>,
    ) -> Fault {
        let goals: Vec<_> = goals.take(MAX_GOALS).collect();
        let origin = goals.first().and_then(|goal| Origin::of(program, goal.value()));
        let written = origin.as_ref().and_then(|origin| Some((origin, origin.goal(&program.database)?)));
        let (cause, advice) = explain(program, ball, written, &goals);
        Fault { cause, advice, place: written.map(|(origin, goal)| (origin.source.clone(), goal.span())) }
    }

    /// Of the error that has ended a machine's search, with the names that its answers have.
    pub fn uncaught(machine: &Machine) -> Option<Fault> {
        let named = AnswerView::new(machine, machine.query_names());
        let goals = machine.goals_at_error().map(|goal| named.view(goal));
        Some(Fault::new(machine.program(), &machine.uncaught()?.ball, goals))
    }

    /// What went wrong, on which line if that is known, and what would help.
    pub fn says(&self) -> String {
        let cause = match &self.place {
            Some((source, span)) => format!("On line {}, {}", source.line_of(span.start()), self.cause),
            None => with_capital(&self.cause),
        };
        match &self.advice {
            Some(advice) => format!("{cause}. {}.", with_capital(advice)),
            None => format!("{cause}."),
        }
    }

    pub fn diagnostic(&self, span: Span) -> Diagnostic {
        let diagnostic = Diagnostic::error("run-time-error", span, &self.cause);
        self.advice.iter().fold(diagnostic, Diagnostic::advise)
    }
}

/// From the most particular explanation to the most general. `written` is the first of the goals, as its clause has it.
fn explain<B: Bindings>(
    program: &Program,
    ball: &Term,
    written: Option<(&Origin, Expr)>,
    goals: &[Bound<B>],
) -> Explanation {
    let thrown = || (format!("the program throws {}", program.writer(BRIEF).write(ball)), None);
    if !ball.is(Atom::ERROR.with_arity(2)) {
        return thrown();
    }
    let formal = ball.arg(0);
    if let Some(unknown) = undefined(formal) {
        return unknown_predicate(program, unknown, written);
    }
    if let Some(why) = own_message(ball).or_else(|| explain_unavailable(formal)) {
        return (why, None);
    }
    let Some(&goal) = goals.first() else { return describe(program, formal, "a goal", None::<&Term>) };
    let is_thrown = program.class(goal.value()) == Some(Class::Throw) && !goal.arg(0).is_var();
    if is_thrown && !is_unmatched_rule(formal) {
        return raised_by_propagation(program, formal, goal).unwrap_or_else(thrown);
    }
    let instance = format!("`{}`", program.writer(BRIEF).write(goal));
    let lacks_value = formal.is(Functor::new("instantiation_error", 0));
    let in_clause = written.filter(|_| lacks_value && !is_library_call(program, goal));
    let quoted = in_clause.map(|(origin, written)| origin.source.quote(written.span()));
    constraints::explain(program, formal, goal, quoted.as_ref().unwrap_or(&instance))
        .or_else(|| in_clause.and_then(|(origin, written)| unbound_in_clause(program, origin, written, goals)))
        .unwrap_or_else(|| describe(program, formal, &instance, Some(goal)))
}

/// Loading ends the `=>` rules of a predicate with a clause that throws this.
fn is_unmatched_rule(formal: &Term) -> bool {
    formal.is(Functor::new("existence_error", 2)) && formal.arg(0).is(Functor::new("matching_rule", 0))
}

/// A binding cannot raise an error, so the engine makes a `throw/1` to follow it. One in a clause is in the code.
/// One in the query cannot be told from the engine's, so what is said must be true of that too.
fn raised_by_propagation<B: Bindings>(program: &Program, formal: &Term, throw: Bound<B>) -> Option<Explanation> {
    if throw.value().arena() == Arena::Code || !is_constraint(program, Functor::new("#=", 2)) {
        return None;
    }
    let kind = formal.args().next()?.as_atom()?;
    match (formal.functor()?.name.name(), kind.name(), formal.args().nth(1)) {
        ("type_error", "integer", Some(culprit)) => {
            Some(constraints::unfit_binding(culprit, &culprit_text(program, culprit, Some(throw))))
        }
        ("resource_error", "integer_size", None) => Some(describe(program, formal, "a constraint", Some(throw))),
        _ => None,
    }
}

/// A ball is a copy, whose variables have lost their names. The goal has them, if only one of its parts can be meant.
fn culprit_text<V: TermView>(program: &Program, culprit: &Term, goal: Option<V>) -> String {
    let writer = program.writer(BRIEF);
    let parts: Vec<V> = goal.into_iter().flat_map(TermView::subterms).take(MAX_GOALS).collect();
    let wanted = Pattern::of([culprit], &Fuel::new(MAX_GOALS)).filter(|_| parts.len() < MAX_GOALS);
    let is_alike = |part: &V| wanted.is_some() && Pattern::of([*part], &Fuel::new(MAX_GOALS)) == wanted;
    let mut texts: Vec<String> = parts.into_iter().filter(is_alike).map(|part| writer.write(part)).collect();
    texts.dedup();
    match <[String; 1]>::try_from(texts) {
        Ok([text]) => text,
        Err(_) => writer.write(culprit),
    }
}

fn describe<V: TermView>(program: &Program, formal: &Term, subject: &str, goal: Option<V>) -> Explanation {
    let args: Vec<String> = formal.args().map(|arg| culprit_text(program, arg, goal)).collect();
    let args: Vec<&str> = args.iter().map(String::as_str).collect();
    let advised = |cause, advice: &str| (cause, Some(advice.to_owned()));
    let cause = match (formal.functor().map_or("", |functor| functor.name.name()), &args[..]) {
        ("instantiation_error", []) => {
            let goal = goal.filter(|goal| !is_library_call(program, *goal));
            let variables = goal.into_iter().flat_map(|goal| inputs(goal).variables().take(4));
            match variables.map(|var| format!("`{}`", var.var_name())).collect::<Vec<_>>() {
                names if names.is_empty() => format!("{subject} needs a value where it has an unbound variable"),
                names => {
                    let constraint = goal.and_then(|goal| counterpart(goal.functor()?));
                    let constraint = constraint.filter(|name| is_constraint(program, Functor::new(name, 2)));
                    let advice = constraint.map(|name| format!("on integers, `{name}` needs no values yet"));
                    return (cannot_run(subject, &names), advice);
                }
            }
        }
        ("type_error", ["evaluable", culprit]) => match culprit.strip_suffix("/0") {
            _ if culprit.starts_with('[') => {
                format!("{subject} cannot be evaluated: a list is not a number")
            }
            Some(atom) => format!("{subject} cannot be evaluated: `{atom}` is not a number"),
            None => format!("{subject} cannot be evaluated: {culprit} is not an arithmetic function"),
        },
        ("type_error", ["callable", culprit]) => format!("`{culprit}` cannot be called as a goal"),
        ("type_error", [kind, culprit]) => {
            let article = if kind.starts_with(['a', 'e', 'i', 'o', 'u']) { "an" } else { "a" };
            format!("{subject} needs {article} {} where it has `{culprit}`", kind.replace('_', " "))
        }
        ("domain_error", [kind, culprit]) => {
            format!("{subject} cannot take `{culprit}` (expected: {})", kind.replace('_', " "))
        }
        ("evaluation_error", ["zero_divisor"]) => format!("{subject} divides by zero"),
        ("evaluation_error", ["undefined"]) => format!("{subject} has no defined value"),
        ("evaluation_error", ["float_overflow"]) => format!("{subject} gives a number too large for a float"),
        ("permission_error", ["modify", "static_procedure", culprit]) => {
            return advised(
                format!("{subject} cannot change {culprit}"),
                "only a predicate declared with `:- dynamic` can be changed",
            );
        }
        ("permission_error", ["access", "private_procedure", culprit]) => {
            return advised(
                format!("{subject} cannot see the clauses of {culprit}, which is built in"),
                "test for such a goal with `predicate_property(Goal, built_in)`, and call it",
            );
        }
        ("incomplete_table", [construct, culprit]) => return incomplete_table(subject, construct, culprit),
        ("format", [_]) => format!("{subject} cannot be written: {}", program.writer(PLAIN).write(formal.arg(0))),
        ("syntax_error", [_]) => {
            format!("{subject} cannot read its text: {}", program.writer(PLAIN).write(formal.arg(0)))
        }
        ("existence_error", ["matching_rule", call]) => {
            return advised(
                format!("no `=>` rule matches `{call}`"),
                "such a rule's head never binds the call's variables",
            );
        }
        ("existence_error", [kind, culprit]) => format!("{subject} finds no {} `{culprit}`", kind.replace('_', " ")),
        ("resource_error", [limit]) => format!("{subject} passes a limit: {}", limit.replace('_', " ")),
        _ => format!("{subject} raises {}", program.writer(BRIEF).write(formal)),
    };
    (cause, None)
}

fn incomplete_table(subject: &str, construct: &str, culprit: &str) -> Explanation {
    let (trouble, advice) = match construct {
        "negation" => (
            format!("it is inside a negation: {culprit} depends on its own negation, so the program is not stratified"),
            "negate only predicates that do not lead back to this one",
        ),
        "cut" => (
            "a cut follows it, which would commit to an answer before the others are known".into(),
            "remove the cut, or move it to a clause outside the recursion",
        ),
        "findall" => (
            "it is inside findall/3 or the like, which needs all its answers now".into(),
            "collect the answers outside the recursion",
        ),
        _ => (
            "it is inside a condition, which must know now whether it has an answer".into(),
            "write the cases as separate clauses, or test outside the recursion",
        ),
    };
    (format!("{subject} would have to wait for a table that is still filling, but {trouble}"), Some(advice.into()))
}
